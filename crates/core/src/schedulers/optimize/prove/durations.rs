//! Looks for a list of durations with which every resource, taken alone, can send its cells.
//!
//! The durations of any schedule are such a list. So if there is none with K durations that add up to at most L, no
//! schedule has K switchings and a length of L. The search picks the durations from the longest down, and keeps for each
//! resource every state that its cells can be in by then. It begins with no resources, and adds one whenever it has
//! found a list that this one cannot use. So a proof names only the few that matter.

use std::cmp::Reverse;

use crate::Resource;
use crate::schedulers::optimize::context::{Context, OutOfWork};
use crate::schedulers::optimize::problem::{Problem, sort_descending, total};

/// A resource with more states than this has too much choice, and is left out from there on. Leaving a resource out can
/// lose a proof, but cannot make one false.
const MOST_STATES: usize = 48;

/// Longer lists are not searched for, nor are resources with more units, since each duration and each unit takes a level
/// of the stack.
pub const MOST_DURATIONS: u64 = 300;
const MOST_UNITS: u32 = 16;

/// One resource, and the states that its cells can be in. It has a width of 0 once it has been left out.
#[derive(Clone, Default)]
struct States {
    units: usize,
    width: usize,
    /// For each state, `width` numbers: the slots that its cells have left, the most first.
    left: Vec<u32>,
}

/// What the rest of a list may be: how many durations, their sum, and the longest of them.
#[derive(Clone, Copy)]
struct Room {
    count: usize,
    length: u64,
    longest: u32,
}

pub enum Outcome {
    Found,
    /// No list serves all of these resources.
    RuledOut(Vec<Resource>),
}

pub struct DurationSearch {
    /// The resources that are looked at, the most loaded first.
    resources: Vec<(Resource, States)>,
    durations: Vec<u32>,
    deadline: u64,
    /// Space that is kept so that the search need not allocate.
    least: Vec<Least>,
    resource_least: Vec<Least>,
}

/// For a place in the rest of the list: the least that its duration can be, and the least sum up to it.
#[derive(Clone, Copy)]
struct Least {
    duration: u32,
    sum: u64,
}

impl DurationSearch {
    pub fn new(problem: &Problem, with_links: bool) -> Self {
        let states = |((left, &units), &resource): ((&Vec<u32>, &u32), &Option<Resource>)| {
            let resource =
                resource.filter(|resource| with_links || !matches!(resource, Resource::Link(..)))?;
            (units <= MOST_UNITS)
                .then(|| (resource, States { units: units as usize, width: left.len(), left: left.clone() }))
        };
        let lists = problem.traffic_by_resource.iter();
        let mut resources: Vec<_> =
            lists.zip(&problem.capacity).zip(&problem.resources).filter_map(states).collect();
        resources
            .sort_by_cached_key(|(_, states)| Reverse(total(&states.left).div_ceil(states.units as u64)));
        Self { resources, durations: Vec::new(), deadline: 0, least: Vec::new(), resource_least: Vec::new() }
    }

    /// Looks for at most `count` durations that add up to at most `length`.
    pub async fn find(
        &mut self,
        count: u64,
        length: u64,
        deadline: u64,
        context: &mut Context,
    ) -> Result<Outcome, OutOfWork> {
        let (room, mut chosen) = (Room { count: count as usize, length, longest: u32::MAX }, Vec::new());
        self.deadline = deadline;
        self.durations.clear();
        while let Some(unserved) = self.first_unserved(&chosen, room, context).await? {
            chosen.push(unserved);
            let mut levels = vec![vec![States::default(); chosen.len()]; room.count + 1];
            levels[0] = chosen.iter().map(|&place| self.resources[place].1.clone()).collect();
            context.add_work(20 * room.count * chosen.len());
            self.durations.clear();
            if !self.explore(&mut levels, room, context).await? {
                return Ok(Outcome::RuledOut(chosen.iter().map(|&place| self.resources[place].0).collect()));
            }
        }
        Ok(Outcome::Found)
    }

    /// The first resource, other than those `chosen`, that cannot use the present durations.
    async fn first_unserved(
        &self,
        chosen: &[usize],
        room: Room,
        context: &mut Context,
    ) -> Result<Option<usize>, OutOfWork> {
        for place in (0..self.resources.len()).filter(|place| !chosen.contains(place)) {
            context.pause_if_due().await;
            if context.work > self.deadline {
                return Err(OutOfWork);
            } else if !self.resources[place].1.can_use(&self.durations, room, context) {
                return Ok(Some(place));
            }
        }
        Ok(None)
    }

    /// Whether the most loaded resources, as many as `resources`, can use these durations, the longest first.
    pub fn suits(&self, durations: &[u32], resources: usize, context: &mut Context) -> bool {
        let room = Room { count: durations.len(), length: total(durations), longest: u32::MAX };
        self.resources.iter().take(resources).all(|(_, states)| states.can_use(durations, room, context))
    }

    /// `levels` begins with the present states. The rest of it is space for the states after each later duration.
    async fn explore(
        &mut self,
        levels: &mut [Vec<States>],
        room: Room,
        context: &mut Context,
    ) -> Result<bool, OutOfWork> {
        let [present, later @ ..] = levels else { return Ok(false) };
        if present.iter().all(States::is_served) {
            return Ok(true);
        }
        let Some((shortest, longest)) = self.narrow(present, room, context) else { return Ok(false) };
        for duration in (shortest..=longest).rev().map(|duration| duration as u32) {
            context.pause_if_due().await;
            if context.work > self.deadline {
                return Err(OutOfWork);
            }
            let room = room.after(duration);
            if present.iter().zip(&mut later[0]).all(|(states, next)| states.send(room, next, context)) {
                self.durations.push(duration);
                if Box::pin(self.explore(later, room, context)).await? {
                    return Ok(true);
                }
                self.durations.pop();
            }
        }
        Ok(false)
    }

    /// Drops the states that would idle too much during durations as long as the other resources need. It returns the
    /// least and the most that the next duration can be, unless no list is possible.
    fn narrow(&mut self, present: &mut [States], room: Room, context: &mut Context) -> Option<(u64, u64)> {
        self.work_out_least(present, room, context)?;
        let shortest = self.least.iter().zip(1..).map(|(least, count)| least.sum.div_ceil(count)).max()?;
        let (mut largest_cell, mut longest) = (0, room.length.min(room.longest.into()));
        for states in present.iter_mut().filter(|states| states.width > 0) {
            let (units, mut resource_longest) = (states.units as u64, 0);
            // The j longest switchings can be filled with no more than the largest cells that fit into j switchings.
            states.retain(|state| {
                let (slack, mut cells) = (units * room.length - total(state), state.chunks(units as usize));
                let mut filled = slack;
                let is_kept = self.least.iter().all(|least| {
                    filled += cells.next().map_or(0, total);
                    filled >= units * least.sum
                });
                if is_kept {
                    largest_cell = largest_cell.max(state[0]);
                    resource_longest = resource_longest.max(u64::from(state[0]) + slack / units);
                }
                is_kept
            });
            longest = longest.min(resource_longest);
        }
        Some((shortest.max(1), longest.min(largest_cell.into())))
    }

    /// A state that has room for e more bursts than it has cells can split at most e cells. So its j-th longest burst
    /// holds at least its (j + e)-th largest cell, and its j longest bursts hold at least its j − e largest cells.
    fn work_out_least(&mut self, present: &[States], room: Room, context: &mut Context) -> Option<()> {
        self.least.clear();
        self.least.resize(room.count, Least { duration: 0, sum: 0 });
        for states in present.iter().filter(|states| states.width > 0) {
            self.resource_least.clear();
            self.resource_least.resize(room.count, Least { duration: u32::MAX, sum: u64::MAX });
            for state in states.iter() {
                let spare =
                    (states.units * room.count).checked_sub(state.partition_point(|&slots| slots > 0))?;
                if total(state) > states.units as u64 * room.length {
                    return None;
                }
                let (mut sum, mut counted) = (0, 0);
                for (place, least) in self.resource_least.iter_mut().enumerate() {
                    while counted + spare < states.units * (place + 1) {
                        sum += u64::from(state[counted]);
                        counted += 1;
                    }
                    let cell = state.get(states.units * place + spare).copied().unwrap_or(0);
                    *least = Least { duration: least.duration.min(cell), sum: least.sum.min(sum) };
                }
            }
            for (least, resource_least) in self.least.iter_mut().zip(&self.resource_least) {
                least.duration = least.duration.max(resource_least.duration);
                least.sum = least.sum.max(resource_least.sum.div_ceil(states.units as u64));
            }
            context.add_work(states.left.len() + 2 * room.count);
        }
        let mut sum = 0;
        for least in &mut self.least {
            sum = least.sum.max(sum + u64::from(least.duration));
            least.sum = sum;
        }
        (sum <= room.length).then_some(())
    }
}

impl Room {
    fn after(self, duration: u32) -> Self {
        Self { count: self.count - 1, length: self.length - u64::from(duration), longest: duration }
    }
}

impl States {
    fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.left.chunks_exact(self.width.max(1))
    }

    fn is_served(&self) -> bool {
        self.width == 0 || self.iter().any(|state| state[0] == 0)
    }

    fn retain(&mut self, mut keep: impl FnMut(&[u32]) -> bool) {
        let mut end = 0;
        for start in (0..self.left.len()).step_by(self.width) {
            if keep(&self.left[start..start + self.width]) {
                self.left.copy_within(start..start + self.width, end);
                end += self.width;
            }
        }
        self.left.truncate(end);
    }

    fn can_use(&self, durations: &[u32], mut room: Room, context: &mut Context) -> bool {
        let (mut states, mut next) = (self.clone(), Self::default());
        for &duration in durations {
            room = room.after(duration);
            if !states.send(room, &mut next, context) {
                return false;
            }
            std::mem::swap(&mut states, &mut next);
        }
        states.is_served()
    }

    /// Uses a switching of `room.longest` slots in every way that is worth trying. `next` gets the states that still fit
    /// into the room, and the result says whether there are any.
    fn send(&self, room: Room, next: &mut Self, context: &mut Context) -> bool {
        (next.units, next.width) = (self.units, self.width);
        next.left.clear();
        let mut tries_left = 8 * MOST_STATES;
        for state in self.iter() {
            next.try_cuts(state, &mut [0; MOST_UNITS as usize], 0, room, &mut tries_left);
        }
        context.add_work((8 * MOST_STATES - tries_left) * (10 + self.width + next.left.len() / 8));
        if tries_left == 0 || next.left.len() > MOST_STATES * self.width {
            *next = Self::default();
        }
        next.width == 0 || !next.left.is_empty()
    }

    /// Tries every way to cut more of the cells that are too large to finish, after the first `count` in `cut`.
    fn try_cuts(
        &mut self,
        state: &[u32],
        cut: &mut [usize],
        count: usize,
        room: Room,
        tries_left: &mut usize,
    ) {
        let Some(fewer) = tries_left.checked_sub(1) else { return };
        *tries_left = fewer;
        self.add_successor(state, &cut[..count], room);
        if count < self.units {
            let first = cut[..count].last().map_or(0, |last| last + 1);
            for cell in (first..state.len()).take_while(|&cell| state[cell] > room.longest) {
                if cell == first || state[cell - 1] > state[cell] {
                    cut[count] = cell;
                    self.try_cuts(state, cut, count + 1, room, tries_left);
                }
            }
        }
    }

    /// Adds the state in which these cells are cut, and the other units finish the largest cells that they can. It is
    /// left out if it does not fit into the room, or if another state has no more left in any cell.
    fn add_successor(&mut self, state: &[u32], cut: &[usize], room: Room) {
        let (end, duration) = (self.left.len(), room.longest);
        let first = state.partition_point(|&slots| slots > duration);
        self.left.extend_from_slice(&state[..first]);
        self.left.extend_from_slice(&state[state.len().min(first + self.units - cut.len())..]);
        self.left.resize(end + self.width, 0);
        let (others, after) = self.left.split_at_mut(end);
        if !cut.is_empty() {
            for &cell in cut {
                after[cell] -= duration;
            }
            sort_descending(after);
        }
        let bursts = |&slots: &u32| {
            if slots <= duration { u64::from(slots > 0) } else { slots.div_ceil(duration).into() }
        };
        let is_within = |one: &[u32], other: &[u32]| one.iter().zip(other).all(|(one, other)| one <= other);
        if after.iter().map(bursts).sum::<u64>() > (self.units * room.count) as u64
            || total(after) > self.units as u64 * room.length
            || others.chunks_exact(self.width).any(|other| is_within(other, after))
        {
            self.left.truncate(end);
        } else if others.chunks_exact(self.width).any(|other| is_within(after, other)) {
            let after = after.to_vec();
            self.retain(|other| other == after || !is_within(&after, other));
        }
    }
}
