//! Reads the durations off the traffic, where that is itself the sum of a few switchings.
//!
//! A cell of such traffic is one of their durations, or the sum of a few. So the durations are the values that explain the
//! most cells. Once they are known, each cell has only a few sets of them that add up to it, and a backtracking search
//! chooses one set for each.

use std::collections::BTreeMap;

use crate::schedulers::optimize::context::{Context, OutOfWork};
use crate::schedulers::optimize::plan::{self, Plan};
use crate::schedulers::optimize::problem::{Cell, Problem, total};

/// The sets of durations are bit masks, and the sets of each half of them are listed.
const MOST_DURATIONS_INFERRED: usize = 26;

/// Each cell takes a level of the stack.
const MOST_CELLS: usize = 1500;

/// The durations change this many times before the search gives up.
const MOST_CHANGES: usize = 5 * MOST_DURATIONS_INFERRED;

const MOST_SETS_FOR_A_CELL: usize = 64;
const WORK_TO_PLACE_A_CELL: u64 = 20_000;

/// A cell that is neither a duration nor the sum of two is taken to need this many bursts.
const MANY_BURSTS: u64 = 3;

/// A schedule of exactly this length in which every burst fills its switching, if one is found.
pub async fn schedule(problem: &Problem, length: u64, context: &mut Context) -> Option<Plan> {
    let mut counts = BTreeMap::<u32, u64>::new();
    problem.traffic.iter().take(MOST_CELLS).for_each(|&slots| *counts.entry(slots).or_default() += 1);
    let cells = problem.pairs.len();
    // Small values repeat by chance, and say nothing.
    if cells > MOST_CELLS
        || 10 * counts.len() > 9 * cells
        || (*counts.last_key_value()?.0 as usize) < 2 * cells
    {
        return None;
    }
    let (counts, mut durations, mut dropped): (Vec<_>, _, _) =
        (counts.into_iter().collect(), Vec::new(), Vec::new());
    for _ in 0..MOST_CHANGES {
        context.pause_if_due().await;
        if total(&durations) == length
            && let Some(plan) = place(problem, &durations, context)
        {
            return with_two_joined(problem, &durations, context).or(Some(plan));
        }
        if total(&durations) < length && durations.len() < MOST_DURATIONS_INFERRED {
            let recently_dropped = &dropped[dropped.len().saturating_sub(3)..];
            durations.push(best_addition(&counts, &durations, length, recently_dropped, context)?);
        } else {
            let bursts_without = |&place: &usize| {
                let others = [&durations[..place], &durations[place + 1..]].concat();
                counts
                    .iter()
                    .zip(bursts(&counts, &others, context))
                    .map(|((_, count), bursts)| count * bursts)
                    .sum::<u64>()
            };
            let least_useful = (0..durations.len().max(2) - 1).min_by_key(bursts_without)?;
            dropped.push(durations.remove(least_useful));
        }
    }
    None
}

/// A duration that is hardly ever a cell by itself may be a part of a true one. This joins it to each other in turn.
fn with_two_joined(problem: &Problem, durations: &[u32], context: &mut Context) -> Option<Plan> {
    let is_repeated = |value: u32| problem.traffic.iter().filter(|&&slots| slots == value).count() > 1;
    let mut others = durations.to_vec();
    let part = others.swap_remove(durations.iter().position(|&duration| !is_repeated(duration))?);
    (0..others.len()).filter(|&other| is_repeated(others[other] + part)).find_map(|other| {
        let mut joined = others.clone();
        joined[other] += part;
        place(problem, &joined, context)
    })
}

/// For each value, how many of the durations add up to it.
fn bursts(counts: &[(u32, u64)], durations: &[u32], context: &mut Context) -> Vec<u64> {
    let mut bursts = vec![MANY_BURSTS; counts.len()];
    let mut explain = |value: u32, count: u64| {
        if let Ok(place) = counts.binary_search_by_key(&value, |&(counted, _)| counted) {
            bursts[place] = bursts[place].min(count);
        }
    };
    for (place, &duration) in durations.iter().enumerate() {
        explain(duration, 1);
        durations[..place].iter().for_each(|other| explain(duration + other, 2));
    }
    context.add_work(counts.len() + 3 * durations.len() * durations.len());
    bursts
}

/// The duration that would save the most bursts. One that completes the length counts double.
fn best_addition(
    counts: &[(u32, u64)],
    durations: &[u32],
    length: u64,
    barred: &[u32],
    context: &mut Context,
) -> Option<u32> {
    let (mut savings, rest) = (Vec::new(), length - total(durations));
    // A second switching of the same duration explains no more cells, so only the length shows it.
    if let Some(&twin) =
        durations.iter().find(|&duration| u64::from(*duration) == rest && !barred.contains(duration))
    {
        return Some(twin);
    }
    for (&(value, count), bursts) in counts.iter().zip(bursts(counts, durations, context)) {
        savings.push((value, count * (bursts - 1)));
        if bursts == MANY_BURSTS {
            savings.extend(
                durations
                    .iter()
                    .filter(|&&duration| duration < value)
                    .map(|duration| (value - duration, count)),
            );
        }
    }
    savings.sort_unstable();
    context.add_work(10 * savings.len());
    let score = |same: &[(u32, u64)]| {
        let (duration, saving) = (same[0].0, same.iter().map(|(_, saving)| saving).sum::<u64>());
        if u64::from(duration) == rest { (2 * saving + 1, duration) } else { (saving, duration) }
    };
    let scores = savings.chunk_by(|one, next| one.0 == next.0).map(score);
    let best = scores
        .filter(|(_, duration)| !barred.contains(duration))
        .max_by_key(|&(score, duration)| (score, !duration));
    Some(best?.1)
}

fn place(problem: &Problem, durations: &[u32], context: &mut Context) -> Option<Plan> {
    let sums_of = |places: std::ops::Range<usize>| {
        let mut sums = vec![(0_u64, 0_u32)];
        for place in places {
            sums = sums
                .iter()
                .flat_map(|&(sum, set)| [(sum, set), (sum + u64::from(durations[place]), set | 1 << place)])
                .collect();
        }
        sums.sort_unstable();
        sums
    };
    let (one_half, other_half) =
        (sums_of(0..durations.len() / 2), sums_of(durations.len() / 2..durations.len()));
    let sets_for = |&slots: &u32| {
        let mut sets = Vec::new();
        for &(sum, set) in one_half.iter().take_while(|(sum, _)| *sum <= slots.into()) {
            let rest = u64::from(slots) - sum;
            let from_rest = other_half[other_half.partition_point(|(sum, _)| *sum < rest)..].iter();
            sets.extend(
                from_rest
                    .take_while(|(sum, _)| *sum == rest)
                    .take(MOST_SETS_FOR_A_CELL)
                    .map(|(_, other)| set | other),
            );
            context.add_work(8);
        }
        context.add_work(10 * sets.len());
        sets.sort_by_key(|&set: &u32| set.count_ones() << MOST_DURATIONS_INFERRED | set);
        sets.truncate(MOST_SETS_FOR_A_CELL);
        (!sets.is_empty()).then_some(sets)
    };
    let sets = problem.traffic.iter().map(sets_for).collect::<Option<_>>()?;
    let mut search = SetSearch {
        problem,
        sets,
        chosen: problem.per_cell(0),
        used: problem.per_resource([0; MOST_DURATIONS_INFERRED]),
        full: problem.per_resource(0),
        deadline: context.work + WORK_TO_PLACE_A_CELL * problem.pairs.len() as u64,
    };
    let is_placed = search.explore(context).ok()?;
    is_placed.then(|| plan::from_placement(problem, durations, |cell| members(search.chosen[cell as usize])))
}

fn members(set: u32) -> impl Iterator<Item = usize> {
    (0..MOST_DURATIONS_INFERRED).filter(move |place| set >> place & 1 == 1)
}

struct SetSearch<'a> {
    problem: &'a Problem,
    /// For each cell, the sets of switchings that add up to it, and the one that it has been given, or 0.
    sets: Vec<Vec<u32>>,
    chosen: Vec<u32>,
    /// For each resource, its units in use in each switching, and the set of switchings in which it is full.
    used: Vec<[u32; MOST_DURATIONS_INFERRED]>,
    full: Vec<u32>,
    deadline: u64,
}

impl SetSearch<'_> {
    fn fitting(&self, cell: Cell) -> impl Iterator<Item = u32> {
        let mut closed = 0;
        self.problem.for_each_resource(cell, |resource| closed |= self.full[resource]);
        self.sets[cell as usize].iter().copied().filter(move |set| set & closed == 0)
    }

    /// Goes on with the cell that has the fewest sets left.
    fn explore(&mut self, context: &mut Context) -> Result<bool, OutOfWork> {
        context.add_work(3 * self.chosen.len());
        if context.work > self.deadline {
            return Err(OutOfWork);
        }
        let open = self.problem.cells().filter(|&cell| self.chosen[cell as usize] == 0);
        let Some(cell) = open.min_by_key(|&cell| self.fitting(cell).count()) else { return Ok(true) };
        for set in self.fitting(cell).collect::<Vec<_>>() {
            self.choose(cell, set);
            if self.explore(context)? {
                return Ok(true);
            }
        }
        self.choose(cell, 0);
        Ok(false)
    }

    fn choose(&mut self, cell: Cell, set: u32) {
        let former = std::mem::replace(&mut self.chosen[cell as usize], set);
        self.problem.for_each_limited(cell, |resource| {
            for place in members(former ^ set) {
                let used = &mut self.used[resource][place];
                *used = *used + (set >> place & 1) - (former >> place & 1);
                let is_full = u32::from(*used == self.problem.capacity[resource]);
                self.full[resource] = self.full[resource] & !(1 << place) | is_full << place;
            }
        });
    }
}
