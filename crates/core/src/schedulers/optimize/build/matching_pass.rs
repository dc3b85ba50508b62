//! A pass for traffic that only the uplinks and downlinks limit, as on one satellite. A switching is then a matching of
//! rows to columns, so the best one for a duration can be found exactly.
//!
//! A cell with v slots left is expected to take about log v more bursts, since a switching seldom does better than to
//! take a large part off it. That is the cell's **difficulty**. So a burst that leaves very little is nearly as good as
//! one that leaves nothing. The pass is a beam search for the partial schedules that leave the least difficulty, and each
//! new pass has three times as wide a beam as the last.

use super::hungarian::{FORBIDDEN, Hungarian};
use crate::schedulers::optimize::context::Context;
use crate::schedulers::optimize::plan::{Plan, PlannedSwitching};
use crate::schedulers::optimize::problem::{Cell, Problem};
use crate::schedulers::optimize::tuning;
use crate::{Resource, limits};

/// The beam holds at most this many cells in all.
const MOST_CELLS_IN_BEAM: usize = 4_000_000;

/// A wider beam tries more durations for each switching, up to this many.
const MOST_DURATIONS_TRIED: usize = 16;

const NO_CELL: Cell = Cell::MAX;

/// A switching, after those of its parent in the level before.
struct Step {
    parent: u32,
    duration: u32,
    /// For each column, the row that it is matched with.
    rows: Box<[u8]>,
}

const _: () = assert!(limits::ZONES <= 1 << u8::BITS, "a step's rows must fit in a byte");

/// A partial schedule in the beam.
struct Partial {
    /// The traffic that it leaves, row by row.
    left: Vec<u32>,
    slots_to_go: u64,
    /// No switching can be longer than this.
    longest: u32,
}

/// A step that may join the beam. Lower scores are better, and equal fingerprints mean equal traffic left.
struct Candidate {
    score: f32,
    fingerprint: u64,
    longest: u32,
    step: Step,
}

pub struct MatchingPass<'a> {
    problem: &'a Problem,
    size: usize,
    /// For each place in the square, its cell and a random number for fingerprints.
    cells: Vec<Cell>,
    keys: Vec<u64>,
    width: usize,
    levels: Vec<Vec<Step>>,
    beam: Vec<Partial>,
    /// The candidates for the next level, and how many of the beam's partial schedules have given theirs.
    candidates: Vec<Candidate>,
    extended: usize,
    hungarian: Hungarian,
}

/// The logarithm is an estimate from the bits of a float, which are the same on every platform.
fn difficulty(slots: u32) -> f32 {
    let log = (slots as f32).to_bits() as i32 as f32 / (1 << 23) as f32 - 127.0;
    if slots == 0 {
        0.0
    } else {
        tuning::DIFFICULTY_OF_A_CELL + log + tuning::DIFFICULTY_OF_SQUARE * log * log
    }
}

impl<'a> MatchingPass<'a> {
    /// There is none if anything but an uplink or a downlink can run out, or if they are too many.
    pub fn new(problem: &'a Problem, context: &mut Context) -> Option<Self> {
        let (mut lines, mut counts) = (problem.per_resource(0), [0, 0]);
        for (line, resource) in lines.iter_mut().zip(&problem.resources).skip(1) {
            let side = match resource {
                Some(Resource::Uplink(_)) => 0,
                Some(Resource::Downlink(_)) => 1,
                _ => return None,
            };
            (*line, counts[side]) = (counts[side], counts[side] + 1);
        }
        let size = Some(counts[0].max(counts[1])).filter(|&size| size <= limits::ZONES)?;
        let mut cells = vec![NO_CELL; size * size];
        for cell in problem.cells() {
            let [row, column] = problem.ends(cell).map(|end| lines[end.beam]);
            cells[row * size + column] = cell;
        }
        let mut half = || context.random_below(u32::MAX as usize) as u64;
        Some(Self {
            problem,
            size,
            keys: cells.iter().map(|_| half() << 32 | half()).collect(),
            cells,
            width: 0,
            levels: Vec::new(),
            beam: Vec::new(),
            candidates: Vec::new(),
            extended: 0,
            hungarian: Hungarian::new(size),
        })
    }

    /// Roughly the share of the best partial schedule that is made, and its bursts.
    pub fn progress(&self) -> (f64, usize) {
        let left: f32 =
            self.beam.first().map_or(0.0, |best| best.left.iter().map(|&slots| difficulty(slots)).sum());
        let all: f32 = self.problem.traffic.iter().map(|&slots| difficulty(slots)).sum();
        (f64::from(1.0 - left / all), self.levels.len() * self.size)
    }

    /// Whether the next pass would only repeat the last.
    pub fn is_widest(&self) -> bool {
        self.width == MOST_CELLS_IN_BEAM / self.cells.len()
    }

    fn traffic(&self) -> Vec<u32> {
        self.cells.iter().map(|&cell| self.problem.traffic.get(cell as usize).copied().unwrap_or(0)).collect()
    }

    /// Extends one partial schedule, and returns the plan when a pass ends. The next pass then aims at `length`, which must
    /// be at least Theorem 1's bound.
    pub fn advance(&mut self, length: u64, context: &mut Context) -> Option<Plan> {
        if self.beam.is_empty() {
            self.width = (3 * self.width).clamp(1, MOST_CELLS_IN_BEAM / self.cells.len());
            self.beam = vec![Partial { left: self.traffic(), slots_to_go: length, longest: u32::MAX }];
        }
        let parent = self.extended;
        if self.beam[parent].left.iter().all(|&slots| slots == 0) {
            let plan = self.plan(parent);
            (self.levels, self.beam, self.candidates, self.extended) = Default::default();
            return Some(plan);
        }
        self.extend(parent, context);
        self.extended += 1;
        if self.extended == self.beam.len() {
            self.next_level(context);
        }
        None
    }

    /// Adds a candidate for each of the longest few durations that are safe.
    fn extend(&mut self, parent: usize, context: &mut Context) {
        let (size, Partial { left, slots_to_go, longest }) = (self.size, &self.beam[parent]);
        let difficulties: Vec<f32> = left.iter().map(|&slots| difficulty(slots)).collect();
        // The rows come first in these, and then the columns.
        let (mut slack, mut line_difficulties) = (vec![*slots_to_go; 2 * size], vec![0.0; 2 * size]);
        let places = || (0..size).flat_map(|row| (size..2 * size).map(move |column| [row, column]));
        for ((lines, &slots), difficulty) in places().zip(left).zip(&difficulties) {
            for line in lines {
                slack[line] -= u64::from(slots);
                line_difficulties[line] += difficulty;
            }
        }
        // A place can be matched for as long as its traffic lasts, and then as long as its row and column can idle.
        let reach = |([row, column], &slots): ([usize; 2], &u32)| {
            (u64::from(slots) + slack[row].min(slack[column])).min(u32::MAX.into()) as u32
        };
        let reaches: Vec<u32> = places().zip(left).map(reach).collect();
        let mut line_reaches = vec![0; 2 * size];
        for (lines, &reach) in places().zip(&reaches) {
            for line in lines {
                line_reaches[line] = line_reaches[line].max(reach);
            }
        }
        let mut longest = line_reaches.into_iter().chain(left.iter().copied().max()).fold(*longest, u32::min);

        // A line whose difficulty is above the mean counts for more, as the most difficult line ends last.
        let mean = line_difficulties.iter().sum::<f32>() / (2 * size) as f32;
        let balance = tuning::BALANCE_WEIGHT;
        let weight = |[row, column]: [usize; 2]| {
            (1.0 + balance * (line_difficulties[row] + line_difficulties[column] - 2.0 * mean))
                .clamp(0.1, 10.0)
        };
        let idle_price =
            |[row, column]: [usize; 2]| 1.0 / (1 + slack[row]) as f32 + 1.0 / (1 + slack[column]) as f32;
        let prices: Vec<(f32, f32)> = places().map(|lines| (weight(lines), idle_price(lines))).collect();
        let fingerprint = left
            .iter()
            .zip(&self.keys)
            .fold(0_u64, |sum, (&slots, key)| sum.wrapping_add(key.wrapping_mul(slots.into())));
        let cells_left = left.iter().filter(|&&slots| slots > 0).count() as f32;
        context.add_work(100 + 8 * left.len());

        let (first, mut costs) = (self.candidates.len(), vec![0; left.len()]);
        let tries = (2 + 3 * self.width.ilog2() as usize / 2).min(MOST_DURATIONS_TRIED);
        let durations = left.iter().chain(&reaches);
        while let duration @ 1.. =
            durations.clone().map(|&slots| if slots <= longest { slots } else { 0 }).max().unwrap_or(0)
        {
            longest = duration - 1;
            let whole = difficulty(duration);
            for (place, cost) in costs.iter_mut().enumerate() {
                let (slots, (weight, idle_price)) = (left[place], prices[place]);
                let reduction = weight * (difficulties[place] - difficulty(slots.saturating_sub(duration)));
                let idling = idle_price * whole * duration.saturating_sub(slots) as f32;
                *cost =
                    if reaches[place] < duration { FORBIDDEN } else { (32.0 * (idling - reduction)) as i32 };
            }
            context.add_work(20 + left.len());
            if !self.hungarian.solve(&costs, &mut context.work) {
                longest = self.hungarian.blocking().map(|place| reaches[place]).max().unwrap_or(0);
                continue;
            }
            let (mut after, mut fingerprint, mut idling) = (line_difficulties.clone(), fingerprint, 0.0);
            for (column, &row) in self.hungarian.rows.iter().enumerate() {
                let (place, slots) = (row * size + column, left[row * size + column]);
                let reduction = difficulties[place] - difficulty(slots.saturating_sub(duration));
                (after[row], after[size + column]) =
                    (after[row] - reduction, after[size + column] - reduction);
                fingerprint =
                    fingerprint.wrapping_sub(self.keys[place].wrapping_mul(slots.min(duration).into()));
                idling += prices[place].1 * whole * duration.saturating_sub(slots) as f32;
            }
            let sum = after.iter().sum::<f32>() / 2.0;
            let spread: f32 =
                after.iter().map(|line| (line - sum / size as f32) * (line - sum / size as f32)).sum();
            let time_left = difficulty((slots_to_go - u64::from(duration)).min(u32::MAX.into()) as u32);
            let score =
                sum + idling + balance / 2.0 * spread + tuning::TIME_LEFT_WEIGHT * time_left * cells_left;
            let longest = self.candidates.get(first).map_or(duration, |candidate| candidate.longest);
            let rows = self.hungarian.rows.iter().map(|&row| row as u8).collect();
            self.candidates.push(Candidate {
                score,
                fingerprint,
                longest,
                step: Step { parent: parent as u32, duration, rows },
            });
            context.add_work(50 + 4 * size);
            if self.candidates.len() - first >= tries {
                break;
            }
        }
    }

    /// Makes the best distinct candidates the new beam.
    fn next_level(&mut self, context: &mut Context) {
        let mut best = std::mem::take(&mut self.candidates);
        context.add_work(20 * best.len());
        best.sort_unstable_by(|one, other| {
            let rest = |candidate: &Candidate| {
                (candidate.fingerprint, candidate.step.parent, candidate.step.duration)
            };
            one.score.total_cmp(&other.score).then_with(|| rest(one).cmp(&rest(other)))
        });
        let mut seen = std::collections::BTreeSet::new();
        best.retain(|candidate| seen.len() < self.width && seen.insert(candidate.fingerprint));
        let partial = |Candidate { step, longest, .. }: &Candidate| {
            let parent = &self.beam[step.parent as usize];
            let mut left = parent.left.clone();
            self.send(step, &mut left);
            Partial { left, slots_to_go: parent.slots_to_go - u64::from(step.duration), longest: *longest }
        };
        (self.beam, self.extended) = (best.iter().map(partial).collect(), 0);
        self.levels.push(best.into_iter().map(|candidate| candidate.step).collect());
    }

    /// Takes a step's bursts off the traffic, and returns them.
    fn send(&self, step: &Step, left: &mut [u32]) -> Vec<(Cell, u32)> {
        let burst = |(column, &row): (usize, &u8)| {
            let place = usize::from(row) * self.size + column;
            let slots = left[place].min(step.duration);
            left[place] -= slots;
            (slots > 0).then_some((self.cells[place], slots))
        };
        step.rows.iter().enumerate().filter_map(burst).collect()
    }

    /// The plan that leads to a partial schedule of the beam.
    fn plan(&self, mut place: usize) -> Plan {
        let mut steps = Vec::new();
        for level in self.levels.iter().rev() {
            steps.push(&level[place]);
            place = level[place].parent as usize;
        }
        let mut left = self.traffic();
        let switchings =
            steps.into_iter().rev().map(|step| PlannedSwitching::new(self.send(step, &mut left)));
        switchings.filter(|switching| switching.duration > 0).collect()
    }
}
