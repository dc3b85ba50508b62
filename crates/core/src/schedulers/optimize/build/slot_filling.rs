//! Fills a frame one slot of one cell at a time, by a local search. It suits relayed traffic, whose bursts each hold many
//! links. It takes no care for the number of switchings, so it is of no use with guard time.
//!
//! The frame starts at its bound. A waiting slot of traffic takes the place where it displaces the least, and what it
//! displaces waits in turn. A cell gains weight each time it has to wait, so the hard ones come to be left alone. The frame
//! grows by a slot whenever some traffic still waits after a while.

use std::cmp::Reverse;
use std::ops::Range;

use oorandom::Rand32;

use crate::pause::Pace;
use crate::schedulers::ports::{Piece, Ports};
use crate::{Burst, Pair, PerResource, Resource, Scenario};

/// The most slots times resources in use, and the most slots, of a frame that is searched for.
const MOST_PLACES: u64 = 16_000_000;
const LONGEST_FRAME: u64 = 1_000;

/// The moves that are made before the frame is lengthened, and the lengths that are tried before giving up.
const MOVES_AT_EACH_LENGTH: usize = 6_000;
const MOST_LENGTHS: usize = 32;

/// Where only one length will do, each cell may have this many moves.
const MOVES_FOR_EACH_CELL: usize = 6;

/// With fewer cells, the usual search reaches the same frame, and in fewer switchings than [`fill_slots`].
pub const FEWEST_CELLS_TO_FILL: usize = 300;

const WORK_PER_WAITING_SLOT: u64 = 30;

/// A position in the list of cells. Position 0 stands for no cell.
type Cell = u32;

/// One resource over the frame.
struct Row {
    capacity: u32,
    used: Vec<u32>,
    /// For each slot in which it is full, the last cell that took a unit.
    blockers: Vec<Cell>,
}

struct Frame {
    rows: Vec<Row>,
    /// The rows that each cell holds, in the order of its route. The first is its sender's port, which no other cell holds in the same slot.
    held: Vec<Vec<usize>>,
    weights: Vec<u32>,
    waiting: Vec<Cell>,
    /// The slot that each cell was last displaced from.
    last_lost: Vec<usize>,
    random: Rand32,
}

/// Whether a frame of this length can be filled slot by slot.
pub fn can_fill(scenario: &Scenario, length: u64) -> bool {
    scenario.guard_slots() == 0 && (1..=LONGEST_FRAME).contains(&length)
}

/// The switchings of a frame whose length is in `lengths`, on the scenario's present routes. There are none if no such
/// frame is found, or it is too large for this method. The cost is added to `work`.
pub async fn fill_slots(
    scenario: &Scenario,
    lengths: Range<u64>,
    seed: u64,
    work: &mut u64,
) -> Option<Vec<Vec<Burst>>> {
    if lengths.is_empty() || !can_fill(scenario, lengths.start) {
        return None;
    }
    let (mut frame, pairs) = Frame::empty(scenario, seed).await;
    if lengths.start * frame.rows.len() as u64 > MOST_PLACES {
        return None;
    }
    let is_only_length = lengths.start + 1 == lengths.end;
    let moves = MOVES_AT_EACH_LENGTH.max(if is_only_length { MOVES_FOR_EACH_CELL * pairs.len() } else { 0 });
    let mut pace = Pace::default();
    for length in lengths.take(MOST_LENGTHS) {
        frame.lengthen(length as usize);
        *work += frame.waiting.len() as u64 * WORK_PER_WAITING_SLOT;
        frame.fill_gaps().await;
        for _ in 0..moves {
            if frame.waiting.is_empty() {
                return Some(frame.switchings(&pairs));
            }
            let rows = frame.displace();
            pace.after(rows * length as usize).await;
            *work += length;
        }
    }
    None
}

impl Frame {
    /// A frame of no slots in which all the traffic waits, and the pair of each cell.
    async fn empty(scenario: &Scenario, seed: u64) -> (Self, Vec<Pair>) {
        let (mut rows, mut row_of) = (Vec::new(), PerResource::<Option<usize>>::new(scenario));
        let (mut pairs, mut held, mut waiting) = (vec![Pair::new(0, 0)], vec![Vec::new()], Vec::new());
        let (loads, mut difficulty) = (scenario.capped_loads(u32::MAX).await, vec![0]);
        let mut pace = Pace::default();
        let Ports { zones, pieces } = Ports::for_each_channel(scenario, scenario.demands());
        let mut port_rows = vec![[None; 2]; zones.len()];
        for Piece { pair, slots, ports } in pieces {
            let route: Vec<_> = scenario.resources_along(pair).collect();
            pace.after(4 * route.len()).await;
            difficulty.push(
                route
                    .iter()
                    .map(|&resource| (loads[resource] / u64::from(scenario.capacity_of(resource))).pow(2))
                    .sum(),
            );
            let row = |resource| {
                let (row, capacity) = match resource {
                    Resource::Uplink(_) => (&mut port_rows[ports[0]][0], 1),
                    Resource::Downlink(_) => (&mut port_rows[ports[1]][1], 1),
                    _ => (&mut row_of[resource], scenario.capacity_of(resource)),
                };
                *row.get_or_insert_with(|| {
                    rows.push(Row { capacity, used: Vec::new(), blockers: Vec::new() });
                    rows.len() - 1
                })
            };
            waiting.extend(std::iter::repeat_n(pairs.len() as Cell, slots as usize));
            held.push(route.into_iter().map(row).collect());
            pairs.push(pair);
        }
        waiting.sort_by_key(|&cell| Reverse(difficulty[cell as usize]));
        let weights = held.iter().map(|rows| rows.len() as u32).collect();
        (
            Self {
                rows,
                last_lost: vec![usize::MAX; held.len()],
                held,
                weights,
                waiting,
                random: Rand32::new(seed),
            },
            pairs,
        )
    }

    fn length(&self) -> usize {
        self.rows.first().map_or(0, |row| row.used.len())
    }

    fn lengthen(&mut self, length: usize) {
        for row in &mut self.rows {
            row.used.resize(length, 0);
            row.blockers.resize(length, 0);
        }
    }

    /// Puts whatever fits into its first free slot, in the order that it waits.
    async fn fill_gaps(&mut self) {
        let (mut last, mut pace) = ((0, 0), Pace::default());
        for cell in std::mem::take(&mut self.waiting) {
            let is_free = |&slot: &usize| {
                self.held[cell as usize].iter().all(|&row| self.rows[row].blockers[slot] == 0)
            };
            let slot = (if last.0 == cell { last.1 } else { 0 }..self.length()).find(is_free);
            last = (cell, slot.unwrap_or(self.length()));
            match slot {
                Some(slot) => self.put(cell, slot),
                None => self.waiting.push(cell),
            }
            pace.after(self.length() * self.held[cell as usize].len()).await;
        }
    }

    fn put(&mut self, cell: Cell, slot: usize) {
        for &row in &self.held[cell as usize] {
            let row = &mut self.rows[row];
            row.used[slot] += 1;
            row.blockers[slot] = if row.used[slot] == row.capacity { cell } else { 0 };
        }
    }

    /// The slot in which a cell would displace the least weight, and that weight. Ties go to the next from `first` on.
    fn cheapest_slot(&self, cell: Cell, first: usize) -> Option<(usize, u32)> {
        let rows = self.held[cell as usize].iter().map(|&row| &self.rows[row].blockers[..]);
        let (blockers, last_lost): (Vec<&[Cell]>, _) = (rows.collect(), self.last_lost[cell as usize]);
        let (sender, receiver) = (blockers.first()?, blockers.last()?);
        let (mut cheapest, mut least) = (None, u32::MAX);
        for slot in (first..self.length()).chain(0..first) {
            // Most slots are ruled out by the two beams alone, which no other one cell can both hold.
            let at_beams = self.weights[sender[slot] as usize] + self.weights[receiver[slot] as usize];
            if at_beams >= least || sender[slot] == cell || slot == last_lost {
                continue;
            }
            // A cell that shares a stretch of the route blocks several rows in turn, and counts once.
            let (mut cost, mut last) = (0, 0);
            for blocker in blockers.iter().map(|row| row[slot]) {
                cost += if blocker == last { 0 } else { self.weights[blocker as usize] };
                last = if blocker == 0 { last } else { blocker };
                if cost >= least {
                    break;
                }
            }
            if cost < least {
                (cheapest, least) = (Some((slot, cost)), cost);
            }
        }
        cheapest
    }

    /// Gives one waiting slot of traffic its cheapest place, and returns the number of rows that it holds.
    fn displace(&mut self) -> usize {
        let cell = self.waiting.swap_remove(self.random.rand_range(0..self.waiting.len() as u32) as usize);
        let (index, first) = (cell as usize, self.random.rand_range(0..self.length() as u32) as usize);
        let Some((slot, cost)) = self.cheapest_slot(cell, first) else {
            self.waiting.push(cell);
            return self.held[index].len();
        };
        for place in 0..self.held[index].len() {
            let displaced = self.rows[self.held[index][place]].blockers[slot];
            for &row in &self.held[displaced as usize] {
                self.rows[row].used[slot] -= 1;
                self.rows[row].blockers[slot] = 0;
            }
            if displaced != 0 {
                self.waiting.push(displaced);
                self.last_lost[displaced as usize] = slot;
            }
        }
        self.weights[index] += u32::from(cost > 0);
        self.put(cell, slot);
        self.held[index].len()
    }

    /// Each slot is followed by the one that shares the most cells with it, so that bursts go on where they can. Slots that
    /// hold the same cells then become one switching.
    fn switchings(&self, pairs: &[Pair]) -> Vec<Vec<Burst>> {
        let cells_in = |slot: usize| -> Vec<usize> {
            (1..pairs.len())
                .filter(|&cell| self.rows[self.held[cell][0]].blockers[slot] as usize == cell)
                .collect()
        };
        let mut slots: Vec<Vec<usize>> =
            (0..self.length()).map(cells_in).filter(|cells| !cells.is_empty()).collect();
        let mut is_held = vec![false; pairs.len()];
        for place in 1..slots.len() {
            slots[place - 1].iter().for_each(|&cell| is_held[cell] = true);
            let unlikeness = |&other: &usize| {
                slots[other].iter().map(|&cell| if is_held[cell] { -1 } else { 1 }).sum::<i32>()
            };
            let nearest = (place..slots.len()).min_by_key(unlikeness).unwrap_or(place);
            slots.swap(place, nearest);
            slots[place - 1].iter().for_each(|&cell| is_held[cell] = false);
        }
        let bursts = |same: &[Vec<usize>]| {
            same[0].iter().map(|&cell| Burst { pair: pairs[cell], slots: same.len() as u32 }).collect()
        };
        slots.chunk_by(|one, next| one == next).map(bursts).collect()
    }
}
