//! Finds candidates for the next switching of the remaining traffic, and gives each a score.
//!
//! Every duration is a cell's remainder or the most that some slack allows, so the number of switchings
//! depends on the number of cells and not on their size.

use super::flow;
use super::packer::{Packer, Urgency};
use crate::schedulers::optimize::context::Context;
use crate::schedulers::optimize::plan::PlannedSwitching;
use crate::schedulers::optimize::problem::{Cell, Problem};
use crate::schedulers::optimize::remaining_traffic::RemainingTraffic;
use crate::schedulers::optimize::tuning;

pub struct CandidateFinder<'a> {
    pub remaining: RemainingTraffic<'a>,
    pub packer: Packer<'a>,

    /// For each resource, the slack that is reserved for each slot to go.
    reserved_slack: Vec<f32>,
    /// This is added to the slots to go when the reserve is worked out, so that some is still left at the
    /// very end.
    extra_slots: f32,
}

/// What a pass has left to work with.
#[derive(Clone, Copy)]
pub struct TimeLeft {
    /// The slots in which the remaining traffic is to be sent. They are at least its bound.
    pub slots_to_go: u64,
    /// The lower bound on the number of switchings that the remaining traffic needs.
    pub fewest_switchings: u64,
}

impl TimeLeft {
    /// The duration of an average switching.
    pub fn mean_duration(self) -> f32 {
        self.slots_to_go as f32 / self.fewest_switchings as f32
    }
}

impl<'a> CandidateFinder<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        Self {
            remaining: RemainingTraffic::new(problem),
            packer: Packer::new(problem),
            reserved_slack: problem.per_resource(0.0),
            extra_slots: 0.0,
        }
    }

    /// Reserves a share of each resource's slack, which is released gradually as the slots to go run down.
    pub fn reserve(&mut self, share: f32, at_start: TimeLeft) {
        // A flow problem always has a safe switching, so it needs no reserve.
        let share = if self.remaining.problem.only_ends_run_out { 0.0 } else { share };
        self.extra_slots = at_start.mean_duration();
        for &resource in &self.remaining.active {
            let rate = self.remaining.load[resource] as f32 / at_start.slots_to_go as f32;
            self.reserved_slack[resource] = share * (self.remaining.problem.capacity[resource] as f32 - rate);
        }
    }

    /// Up to `choices` safe switchings with their scores. If none is found, the one switching that does least
    /// harm.
    pub async fn candidates(
        &mut self,
        time_left: TimeLeft,
        finish_weight: f32,
        choices: usize,
        context: &mut Context,
    ) -> Vec<(f32, PlannedSwitching)> {
        self.update_urgencies(time_left, finish_weight, context);
        let is_tight = |&&resource: &&usize| {
            (self.packer.urgencies[resource].slack as f32) < time_left.mean_duration() / 4.0
        };
        let most_repairs = tuning::BASE_REPAIRS
            + tuning::REPAIRS_PER_TIGHT_RESOURCE
                * self.packer.order.iter().filter(is_tight).take(tuning::MOST_TIGHT_RESOURCES).count();
        let mut longest = self.longest_useful_duration(context);
        let mut candidates = Vec::new();
        let (mut tries, mut failures) = (0, 0);
        while longest > 0 && tries < choices && failures < tuning::MOST_FAILED_PACKINGS {
            let duration = self.pick_duration(longest, tries == 0, context);
            if self.packer.pack(&self.remaining, duration, most_repairs, context).await {
                candidates.push(self.candidate(self.final_duration(duration), time_left, context));
            } else {
                failures += 1;
            }
            if candidates.is_empty() {
                longest = duration - (duration / if failures < 2 { 4 } else { 2 }).max(1);
            } else {
                tries += 1;
            }
        }
        if candidates.is_empty() {
            let duration = self.pack_fallback(time_left.slots_to_go, context).await;
            candidates.push(self.candidate(duration, time_left, context));
        }
        candidates
    }

    fn slack(&self, resource: usize, slots_to_go: u64) -> u64 {
        u64::from(self.remaining.problem.capacity[resource]) * slots_to_go - self.remaining.load[resource]
    }

    /// Works out each resource's urgency, and sorts the resources with the most urgent first.
    fn update_urgencies(
        &mut self,
        TimeLeft { slots_to_go, fewest_switchings }: TimeLeft,
        finish_weight: f32,
        context: &mut Context,
    ) {
        let falling = |spare: f32| 1.0 / ((1.0 + spare) * (1.0 + spare));
        let mut ranked: Vec<u64> = Vec::with_capacity(self.remaining.active.len());
        for &resource in &self.remaining.active {
            let units = self.remaining.problem.capacity[resource] as f32;
            let reserved = self.reserved_slack[resource] * (slots_to_go as f32 + self.extra_slots);
            let slack = self.slack(resource, slots_to_go).saturating_sub(reserved as u64);
            let spare_switchings =
                fewest_switchings as f32 - self.remaining.cells[resource].len() as f32 / units;
            let busy_value = falling(slack as f32 / (units * slots_to_go as f32));
            let finish_value = finish_weight
                * falling(tuning::FINISH_FALLOFF * spare_switchings / (fewest_switchings as f32).sqrt())
                * (1.0 - busy_value / 2.0);
            self.packer.urgencies[resource] = Urgency { slack, busy_value, finish_value };
            let rank = (busy_value + 2.0 * finish_value) * (1.0 + tuning::NOISE * context.random_fraction());
            // Positive floats sort as their bits do.
            ranked.push(u64::from(!rank.to_bits()) << 32 | resource as u64);
        }
        ranked.sort_unstable();
        context.add_work(8 * ranked.len());
        self.packer.order.clear();
        self.packer.order.extend(ranked.iter().map(|&key| key as u32 as usize));
    }

    fn slots_left_in(&self, cells: &[Cell]) -> impl Iterator<Item = u32> + Clone {
        cells.iter().map(|&cell| self.remaining.left(cell))
    }

    /// A resource can idle only as long as its slack allows, so there is little point in trying longer than this.
    fn longest_useful_duration(&self, context: &mut Context) -> u32 {
        let mut longest = u64::from(u32::MAX);
        for &resource in &self.packer.order {
            let idle =
                self.packer.urgencies[resource].slack / u64::from(self.remaining.problem.capacity[resource]);
            if idle < longest {
                let most =
                    self.slots_left_in(context.sample(&self.remaining.cells[resource])).max().unwrap_or(0);
                longest = longest.min(idle + u64::from(most));
            }
        }
        longest as u32
    }

    /// A duration of at most `longest`, which finishes a cell of an urgent resource if it can.
    fn pick_duration(&self, longest: u32, first: bool, context: &mut Context) -> u32 {
        let order = &self.packer.order;
        let resource =
            order[if first { 0 } else { context.random_below(order.len().min(tuning::DURATION_RESOURCES)) }];
        let mut within = self
            .slots_left_in(context.sample(&self.remaining.cells[resource]))
            .filter(|&left| left <= longest);
        let chosen = if first && context.random_fraction() < tuning::LONGEST_FIRST_CHANCE {
            within.max()
        } else {
            within.nth(context.random_below(within.clone().count()))
        };
        chosen.unwrap_or(longest)
    }

    /// The duration for a packing that is safe for `tried` slots: no longer than its longest burst, and
    /// long enough to finish a cell or use up a slack.
    fn final_duration(&self, tried: u32) -> u32 {
        let Packer { packing, urgencies, order, .. } = &self.packer;
        let left = self.slots_left_in(&packing.cells);
        let (least, most) = (left.clone().min().unwrap_or(0), left.max().unwrap_or(0));
        if least <= tried {
            return tried.min(most);
        }
        let idling = order.iter().filter(|&&resource| packing.free_units[resource] > 0);
        let allowed =
            idling.map(|&resource| urgencies[resource].slack / u64::from(packing.free_units[resource]));
        allowed.fold(u64::from(least), u64::min) as u32
    }

    /// The packing as a switching, with its score. The score rises with the cells that it finishes and with
    /// its duration, and falls with the slack that it wastes.
    fn candidate(
        &self,
        duration: u32,
        time_left: TimeLeft,
        context: &mut Context,
    ) -> (f32, PlannedSwitching) {
        let (Packer { packing, urgencies, order, .. }, problem) = (&self.packer, self.remaining.problem);
        let offered: f32 =
            order.iter().map(|&held| urgencies[held].busy_value * problem.capacity[held] as f32).sum();
        let (mut finished, mut wasted) = (0.0, offered * duration as f32);
        let burst = |&cell: &Cell| {
            let left = self.remaining.left(cell);
            problem.for_each_resource(cell, |resource| {
                wasted -= urgencies[resource].busy_value * left.min(duration) as f32;
                finished += if left <= duration { urgencies[resource].finish_value } else { 0.0 };
            });
            (cell, left.min(duration))
        };
        let switching = PlannedSwitching::new(packing.cells.iter().map(burst).collect());
        context.add_work(order.len() + 4 * switching.bursts.len());
        let time_score = tuning::DURATION_BONUS * duration as f32 - tuning::WASTE_PENALTY * wasted;
        (finished + time_score / time_left.mean_duration(), switching)
    }

    /// Packs a switching that serves the resources with no slack, and returns its duration. If no switching
    /// is safe, the schedule has to grow, and the duration is then a fraction of the slots to go.
    async fn pack_fallback(&mut self, slots_to_go: u64, context: &mut Context) -> u32 {
        for &resource in &self.remaining.active {
            self.packer.urgencies[resource].slack = self.slack(resource, slots_to_go);
        }
        let Self { remaining, packer, .. } = self;
        let most_repairs = if remaining.problem.only_ends_run_out { 1 } else { 16 + 2 * packer.order.len() };
        if packer.pack(remaining, 1, most_repairs, context).await {
            return self.final_duration(1);
        }
        if remaining.problem.only_ends_run_out {
            flow::make_safe(&mut packer.packing, remaining, &packer.urgencies, context);
            return self.final_duration(1);
        }
        packer.fill(remaining, context).await;
        let least = self.slots_left_in(&self.packer.packing.cells).min().unwrap_or(1);
        u64::from(least).min(slots_to_go.div_ceil(8 << context.random_below(3))) as u32
    }
}
