//! The paper's list V, kept as one short list for each row of the traffic.
//!
//! A switching takes few pairs of a row, and only one unless its zone has several channels. So the walk down V need
//! only meet each row's next pair that fits, and a [`Tournament`] among the rows says which of those comes first. The pairs taken, and their order,
//! are those of a walk down the whole list.

use super::free_capacity::FreeCapacity;
use super::order::{ByTrafficLeft, PairOrder};
use super::tournament::Tournament;
use super::zone_set::ZoneSet;
use crate::pause::Pace;
use crate::{Burst, Matrix, Pair, Zone, limits};

/// A pair's whole place in one number: 40 bits of level, 16 for its rank by the tie-breaks, and 8 for a zone. The
/// zone is the column in a row's list, and the row in the tournament.
type Key = u64;

const LEVEL_SHIFT: u32 = 24;
const RANK_SHIFT: u32 = 8;
const ZONE_MASK: Key = 0xff;
const _: () = assert!(limits::ZONES <= 256, "a key has 8 bits for a zone");

fn zone_of(key: Key) -> Zone {
    Zone((key & ZONE_MASK) as u16)
}

#[derive(Clone, Default)]
struct Row {
    keys: Vec<Key>,
    /// The columns of those keys.
    columns: ZoneSet,
    /// The walk has passed the keys before this one.
    next: usize,
}

impl Row {
    /// The row's entry in the tournament: the key of its next pair, with the row in place of the column.
    fn entry(&self, from: Zone) -> Key {
        self.keys.get(self.next).map_or(Tournament::OUT, |key| key & !ZONE_MASK | Key::from(from.0))
    }
}

pub(super) struct PairList {
    rows: Vec<Row>,
    left: Matrix,
    /// What one slot sent adds to a key, wrapping.
    key_change_per_slot: Key,
    tournament: Tournament,
    taken: Vec<Burst>,
}

impl PairList {
    /// `steps_per_pair` is the cost of asking the order for a pair's key.
    pub async fn new(left: &Matrix, order: &dyn PairOrder, steps_per_pair: usize) -> Self {
        let key_change_per_slot: Key = match order.by_traffic_left() {
            ByTrafficLeft::MostFirst => 1 << LEVEL_SHIFT,
            ByTrafficLeft::LeastFirst => Key::MAX << LEVEL_SHIFT,
            ByTrafficLeft::Ignored => 0,
        };
        let (mut pairs, mut pace) = (Vec::new(), Pace::default());
        for (pair, slots) in left.cells().filter(|&(_, slots)| slots > 0) {
            let (level, tie) = order.sort_key(pair);
            let level = (level + u64::from(limits::SLOTS)) << LEVEL_SHIFT;
            let key = level.wrapping_sub(key_change_per_slot.wrapping_mul(slots.into()));
            let position = u128::from(pair.from.0) << 8 | u128::from(pair.to.0);
            pairs.push(u128::from(tie) << 64 | position << 48 | u128::from(key >> LEVEL_SHIFT));
            pace.after(steps_per_pair).await;
        }
        pairs.sort_unstable();

        let mut rows = vec![Row::default(); left.size()];
        for (packed, rank) in pairs.into_iter().zip(0..) {
            let (from, to) = (zone_of((packed >> 56) as Key), zone_of((packed >> 48) as Key));
            let row = &mut rows[from.index()];
            row.keys.push((packed as Key) << LEVEL_SHIFT | rank << RANK_SHIFT | Key::from(to.0));
            row.columns.insert(to);
        }
        for row in &mut rows {
            row.keys.sort_unstable();
        }
        Self {
            tournament: Tournament::new(rows.len()),
            rows,
            left: left.clone(),
            key_change_per_slot,
            taken: Vec::new(),
        }
    }

    /// Every pair, with all the traffic that it has left.
    pub fn in_order(&self) -> Vec<Burst> {
        let rows = self.rows.iter().zip(0_u8..=u8::MAX);
        let mut all: Vec<u128> = rows
            .flat_map(|(row, from)| row.keys.iter().map(move |&key| u128::from(key) << 8 | u128::from(from)))
            .collect();
        all.sort_unstable();
        let pair = |packed: u128| Pair { from: zone_of(packed as Key), to: zone_of((packed >> 8) as Key) };
        all.into_iter().map(pair).map(|pair| Burst { pair, slots: self.left[pair] }).collect()
    }

    /// The pairs that a walk down the list finds room for, each with all the traffic that it has left. A pair takes as many
    /// channels as it has room for, up to `most_channels`, and shares that traffic among them, the longer bursts first.
    pub fn take_what_fits(&mut self, free: &mut FreeCapacity, most_channels: u32) -> Vec<Burst> {
        self.tournament.start(self.rows.iter_mut().zip(0..).map(|(row, from)| {
            row.next = 0;
            row.entry(Zone(from))
        }));
        self.taken.clear();
        let mut first = self.tournament.winner();
        while first != Tournament::OUT {
            let from = zone_of(first);
            let (row, open) = (&mut self.rows[from.index()], free.open_receivers(from));
            let to = zone_of(row.keys[row.next]);
            let entry = if open.contains(to) {
                let pair = Pair { from, to };
                let left = self.left[pair];
                if free.take(pair) {
                    let (mut bursts, mut can_send) = (1, true);
                    while can_send
                        && bursts < left.min(most_channels)
                        && free.open_receivers(from).contains(to)
                    {
                        (bursts, can_send) = (bursts + 1, free.take(pair));
                    }
                    self.taken.extend(
                        (0..bursts).map(|burst| Burst { pair, slots: (left - burst).div_ceil(bursts) }),
                    );
                    row.next += 1;
                    if can_send { row.entry(from) } else { Tournament::OUT }
                } else {
                    self.taken.push(Burst { pair, slots: left });
                    Tournament::OUT
                }
            } else if open.intersects(&row.columns) {
                // What did not fit earlier does not fit now, so any pair that does is further on.
                while row.keys.get(row.next).is_some_and(|&key| !open.contains(zone_of(key))) {
                    row.next += 1;
                }
                row.entry(from)
            } else {
                Tournament::OUT
            };
            first = self.tournament.replace(from.index(), entry);
        }
        self.taken.clone()
    }

    /// Sends some traffic of a pair that the last walk took, and moves the pair to its new place or off the list.
    pub fn send(&mut self, Burst { pair, slots }: Burst) {
        let Row { keys, columns, next } = &mut self.rows[pair.from.index()];
        self.left[pair] -= slots;
        if keys.get(*next).is_none_or(|&key| zone_of(key) != pair.to) {
            *next = keys
                .iter()
                .position(|&key| zone_of(key) == pair.to)
                .expect("a pair that sends is on the list");
        }
        if self.left[pair] == 0 {
            keys.remove(*next);
            return columns.remove(pair.to);
        }
        let (keys, mut place) = (&mut keys[..], *next);
        let key = keys[place].wrapping_add(self.key_change_per_slot.wrapping_mul(slots.into()));
        while place + 1 < keys.len() && keys[place + 1] < key {
            keys[place] = keys[place + 1];
            place += 1;
        }
        while place > 0 && keys[place - 1] > key {
            keys[place] = keys[place - 1];
            place -= 1;
        }
        keys[place] = key;
    }
}
