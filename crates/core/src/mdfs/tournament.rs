//! The least of some numbers that change one at a time. Unlike a heap's, its steps do not branch on the numbers.

/// A binary tree in an array. The leaves are the players' entries, and every other node is the least below it.
pub(super) struct Tournament {
    nodes: Box<[u64; Self::NODES]>,
    leaves: usize,
}

impl Tournament {
    /// The entry of a player that has left.
    pub const OUT: u64 = u64::MAX;

    const NODES: usize = 2 * crate::limits::ZONES;

    pub fn new(players: usize) -> Self {
        Self { nodes: Box::new([Self::OUT; Self::NODES]), leaves: players.next_power_of_two() }
    }

    pub fn start(&mut self, entries: impl Iterator<Item = u64>) {
        for (leaf, entry) in self.nodes[self.leaves..].iter_mut().zip(entries) {
            *leaf = entry;
        }
        for node in (1..self.leaves).rev() {
            self.nodes[node] = self.nodes[2 * node].min(self.nodes[2 * node + 1]);
        }
    }

    pub fn winner(&self) -> u64 {
        self.nodes[1]
    }

    /// Changes one player's entry, and returns the winner's.
    #[inline]
    pub fn replace(&mut self, player: usize, mut entry: u64) -> u64 {
        // The remainder changes nothing but spares the bounds checks.
        let mut node = (self.leaves + player) % Self::NODES;
        while node > 1 {
            self.nodes[node] = entry;
            entry = entry.min(self.nodes[node ^ 1]);
            node /= 2;
        }
        entry
    }
}
