//! Proposes next switchings for the residual traffic, each with a merit.
//!
//! Every duration is a cell's remainder or the most that some slack allows, so the number of switchings
//! depends on the number of cells and not on their size.

use super::dice::Dice;
use super::flow;
use super::packer::{Packer, Stake};
use super::plan::Step;
use super::problem::{Cell, Problem};
use super::residual::Residual;
use super::tuning;

pub struct Chooser<'a> {
    pub residual: Residual<'a>,
    pub packer: Packer<'a>,
    is_flow: bool,
    /// For each resource, the slack that is held back for each slot to go.
    held_back: Vec<f32>,
    /// So many slots more are reckoned to go, so that some slack is still held back at the very end.
    lead: f32,
}

/// Where a sweep stands.
#[derive(Clone, Copy)]
pub struct Outlook {
    /// The slots in which the residual is to be sent. They are at least its bound.
    pub to_go: u64,
    /// The residual's count bound.
    pub fewest: u64,
}

impl Outlook {
    /// The duration of an average switching.
    pub fn usual(self) -> f32 {
        self.to_go as f32 / self.fewest as f32
    }
}

impl<'a> Chooser<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let (is_flow, held_back) = (!problem.has_scarce_links(), problem.per_resource(0.0));
        Self { residual: Residual::new(problem), packer: Packer::new(problem), is_flow, held_back, lead: 0.0 }
    }

    /// Holds back a share of each resource's slack, to be released only as the time passes.
    pub fn reserve(&mut self, share: f32, whole: Outlook) {
        // A flow problem has no dead ends to guard against.
        let share = if self.is_flow { 0.0 } else { share };
        self.lead = whole.usual();
        for &resource in &self.residual.active {
            let rate = self.residual.load[resource] as f32 / whole.to_go as f32;
            self.held_back[resource] = share * (self.residual.problem.capacity[resource] as f32 - rate);
        }
    }

    /// Up to `choices` safe switchings; or, if none is found, the one that does least harm.
    pub fn choose(
        &mut self,
        outlook: Outlook,
        thrift: f32,
        choices: usize,
        dice: &mut Dice,
    ) -> Vec<(f32, Step)> {
        self.weigh(outlook, thrift, dice);
        let is_tight =
            |&&resource: &&usize| (self.packer.stakes[resource].slack as f32) < outlook.usual() / 4.0;
        let patience = tuning::REPAIRS
            + tuning::REPAIRS_IF_TIGHT
                * self.packer.order.iter().filter(is_tight).take(tuning::MOST_TIGHT).count();
        let mut ceiling = self.longest_conceivable(dice);
        let mut options = Vec::new();
        let (mut tries, mut failures) = (0, 0);
        while ceiling > 0 && tries < choices && failures < tuning::FAILURES {
            let duration = self.propose(ceiling, tries == 0, dice);
            if self.packer.pack(&self.residual, duration, patience, dice) {
                options.push(self.option(self.settle(duration), outlook, dice));
            } else {
                failures += 1;
            }
            if options.is_empty() {
                ceiling = duration - (duration / if failures < 2 { 4 } else { 2 }).max(1);
            } else {
                tries += 1;
            }
        }
        if options.is_empty() {
            let duration = self.last_resort(outlook.to_go, dice);
            options.push(self.option(duration, outlook, dice));
        }
        options
    }

    fn slack(&self, resource: usize, to_go: u64) -> u64 {
        u64::from(self.residual.problem.capacity[resource]) * to_go - self.residual.load[resource]
    }

    /// Works out each resource's stake, and their order.
    fn weigh(&mut self, Outlook { to_go, fewest }: Outlook, thrift: f32, dice: &mut Dice) {
        let falling = |spare: f32| 1.0 / ((1.0 + spare) * (1.0 + spare));
        let mut ranked: Vec<u64> = Vec::with_capacity(self.residual.active.len());
        for &resource in &self.residual.active {
            let units = self.residual.problem.capacity[resource] as f32;
            let slack = self
                .slack(resource, to_go)
                .saturating_sub((self.held_back[resource] * (to_go as f32 + self.lead)) as u64);
            let spare_steps = fewest as f32 - self.residual.cells[resource].len() as f32 / units;
            let time = falling(slack as f32 / (units * to_go as f32));
            let finish = thrift
                * falling(tuning::CROWDING * spare_steps / (fewest as f32).sqrt())
                * (1.0 - time / 2.0);
            self.packer.stakes[resource] = Stake { slack, time, finish };
            let urgency = (time + 2.0 * finish) * (1.0 + tuning::NOISE * dice.unit());
            // Positive floats sort as their bits do.
            ranked.push(u64::from(!urgency.to_bits()) << 32 | resource as u64);
        }
        ranked.sort_unstable();
        dice.spend(8 * ranked.len());
        self.packer.order.clear();
        self.packer.order.extend(ranked.iter().map(|&key| key as u32 as usize));
    }

    fn lefts(&self, cells: &[Cell]) -> impl Iterator<Item = u32> + Clone {
        cells.iter().map(|&cell| self.residual.left(cell))
    }

    /// A resource can idle only as long as its slack allows, so there is little point in trying longer than this.
    fn longest_conceivable(&self, dice: &mut Dice) -> u32 {
        let mut longest = u64::from(u32::MAX);
        for &resource in &self.packer.order {
            let idle =
                self.packer.stakes[resource].slack / u64::from(self.residual.problem.capacity[resource]);
            if idle < longest {
                let most = self.lefts(dice.sample(&self.residual.cells[resource])).max().unwrap_or(0);
                longest = longest.min(idle + u64::from(most));
            }
        }
        longest as u32
    }

    /// A duration of at most `ceiling`, which finishes a cell of a pressed resource if it can.
    fn propose(&self, ceiling: u32, first: bool, dice: &mut Dice) -> u32 {
        let order = &self.packer.order;
        let resource = order[if first { 0 } else { dice.below(order.len().min(tuning::LEADERS)) }];
        let mut within =
            self.lefts(dice.sample(&self.residual.cells[resource])).filter(|&left| left <= ceiling);
        let chosen = if first && dice.unit() < tuning::LONGEST_FIRST {
            within.max()
        } else {
            within.nth(dice.below(within.clone().count()))
        };
        chosen.unwrap_or(ceiling)
    }

    /// The duration for a packing that is safe for `tried` slots: no longer than its longest burst, and
    /// long enough to finish a cell or use up a slack.
    fn settle(&self, tried: u32) -> u32 {
        let Packer { packing, stakes, order, .. } = &self.packer;
        let lefts = self.lefts(&packing.cells);
        let (least, most) = (lefts.clone().min().unwrap_or(0), lefts.max().unwrap_or(0));
        if least <= tried {
            return tried.min(most);
        }
        let idling = order.iter().filter(|&&resource| packing.room[resource] > 0);
        let allowed = idling.map(|&resource| stakes[resource].slack / u64::from(packing.room[resource]));
        allowed.fold(u64::from(least), u64::min) as u32
    }

    /// The packing as a switching. Its merit is in the cells that it finishes and in its length, less the
    /// slack that it wastes.
    fn option(&self, duration: u32, outlook: Outlook, dice: &mut Dice) -> (f32, Step) {
        let (Packer { packing, stakes, order, .. }, problem) = (&self.packer, self.residual.problem);
        let offered: f32 = order.iter().map(|&held| stakes[held].time * problem.capacity[held] as f32).sum();
        let (mut finished, mut wasted) = (0.0, offered * duration as f32);
        let burst = |&cell: &Cell| {
            let left = self.residual.left(cell);
            problem.for_each_resource(cell, |resource| {
                wasted -= stakes[resource].time * left.min(duration) as f32;
                finished += if left <= duration { stakes[resource].finish } else { 0.0 };
            });
            (cell, left.min(duration))
        };
        let step = Step::new(packing.cells.iter().map(burst).collect());
        dice.spend(order.len() + 4 * step.bursts.len());
        (finished + (tuning::LENGTH * duration as f32 - tuning::WASTE * wasted) / outlook.usual(), step)
    }

    /// Packs whatever serves the resources that have no slack, and returns its duration. If nothing is
    /// safe, the schedule has to grow: it then takes a stride in proportion to the time left.
    fn last_resort(&mut self, to_go: u64, dice: &mut Dice) -> u32 {
        for &resource in &self.residual.active {
            self.packer.stakes[resource].slack = self.slack(resource, to_go);
        }
        let Self { residual, packer, .. } = self;
        let patience = if self.is_flow { 1 } else { 16 + 2 * packer.order.len() };
        if packer.pack(residual, 1, patience, dice) {
            return self.settle(1);
        }
        if self.is_flow {
            flow::make_safe(&mut packer.packing, residual, &packer.stakes, dice);
            return self.settle(1);
        }
        packer.fill(residual, dice);
        let least = self.lefts(&self.packer.packing.cells).min().unwrap_or(1);
        u64::from(least).min(to_go.div_ceil(8 << dice.below(3))) as u32
    }
}
