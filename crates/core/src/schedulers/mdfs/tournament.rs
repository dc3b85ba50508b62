//! A tournament tree, which tracks the least of some numbers that change one at a time. It is faster here
//! than a heap, because its steps do not branch on the numbers.

/// A binary tree in an array. Each leaf is the entry of one row of the traffic, and every other node is the
/// least entry below it.
pub(super) struct Tournament {
    nodes: Box<[u64; Self::NODES]>,
    leaves: usize,
}

impl Tournament {
    /// The entry of a row that has nothing more to offer.
    pub const OUT: u64 = u64::MAX;

    const NODES: usize = 2 * crate::limits::ZONES;

    pub fn new(rows: usize) -> Self {
        Self { nodes: Box::new([Self::OUT; Self::NODES]), leaves: rows.next_power_of_two() }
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

    /// Changes one row's entry, and returns the least entry.
    #[inline]
    pub fn replace(&mut self, row: usize, mut entry: u64) -> u64 {
        // The remainder changes nothing but spares the bounds checks.
        let mut node = (self.leaves + row) % Self::NODES;
        while node > 1 {
            self.nodes[node] = entry;
            entry = entry.min(self.nodes[node ^ 1]);
            node /= 2;
        }
        entry
    }
}
