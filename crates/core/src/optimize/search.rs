//! Shares the work out among the methods, and keeps the best that they find. It never looks at the effort, so
//! a longer search begins as a shorter one does.

use std::ops::ControlFlow;

use super::budget;
use super::chooser::Chooser;
use super::dice::Dice;
use super::plan::{self, Cost, Step};
use super::problem::Problem;
use super::proof::Proof;
use super::rebuild::Rebuilder;
use super::sweep::{Aim, Sweeping, sweep, sweep_paced};
use super::tuning;
use crate::Bounds;

/// From this many cells up, every sweep holds slack back, and one that meets the bound is hard to better afresh.
const LARGE: usize = 600;

pub struct Search<'a> {
    problem: &'a Problem,
    pub dice: Dice,
    pub proof: Proof<'a>,
    pub best: Vec<Step>,
    /// The schedule being rebuilt. After a fresh start it may be worse than the best.
    current: Vec<Step>,
    /// The work at which `current` is given up, unless it gets better first; and what it gains if it does.
    deadline: u64,
    patience: u64,
    /// The work of the first, plain sweep, by which the others are sized.
    plain: u64,
    /// The fresh starts in a row that have missed the bound on the length.
    misses: u32,
    /// The work that has gone into proof.
    proving: u64,
    chooser: Chooser<'a>,
    rebuilder: Rebuilder<'a>,
}

impl<'a> Search<'a> {
    /// Makes a first, plain sweep, unless `watch` breaks it off.
    pub async fn new(
        problem: &'a Problem,
        bounds: &Bounds,
        seed: u64,
        watch: &mut impl AsyncFnMut(Sweeping) -> ControlFlow<()>,
    ) -> Option<Self> {
        let mut search = Self {
            problem,
            dice: Dice::new(seed),
            proof: Proof::new(problem, bounds),
            best: Vec::new(),
            current: Vec::new(),
            deadline: 0,
            patience: 0,
            plain: 0,
            misses: 0,
            proving: 0,
            chooser: Chooser::new(problem),
            rebuilder: Rebuilder::new(problem),
        };
        let aim = search.start_afresh(1, 0);
        search.current = sweep_paced(&mut search.chooser, aim, &mut search.dice, watch).await?;
        search.end_sweep(aim, 0);
        search.best.clone_from(&search.current);
        search.plain = search.dice.work;
        if search.misses == 0 && problem.pairs.len() < LARGE {
            // There is more to gain from a wide sweep than from rebuilding this one.
            search.deadline = 0;
        }
        Some(search)
    }

    pub fn cost(&self) -> Cost {
        Cost::of(&self.best, self.problem.guard)
    }

    /// Whether neither the frame nor the switchings can be bettered.
    pub fn is_perfect(&self) -> bool {
        self.cost() == Cost { frame: self.proof.frame, switchings: self.proof.fewest }
    }

    /// Takes a schedule that is better than the best, but too poor in switchings to rebuild at once.
    pub fn fall_back_on(&mut self, steps: Vec<Step>) {
        self.best = steps;
    }

    /// Takes a schedule as the one to rebuild, if it is better than that.
    fn offer(&mut self, steps: Vec<Step>) {
        if Cost::of(&steps, self.problem.guard) < Cost::of(&self.current, self.problem.guard) {
            self.current = steps;
            self.keep_if_best();
        }
    }

    fn keep_if_best(&mut self) {
        if Cost::of(&self.current, self.problem.guard) < self.cost() {
            self.best.clone_from(&self.current);
        }
    }

    /// Does a little work.
    pub fn advance(&mut self) {
        let work = self.dice.work;
        // Most gaps close by themselves, so proof waits a while, and then takes a quarter of the work.
        if work > 3000 * self.problem.pairs.len() as u64 + 4 * self.proving && self.proof.has_hope(&self.best)
        {
            if let Some(steps) = self.proof.advance(&self.best, &mut self.chooser, &mut self.dice) {
                self.offer(steps);
                self.deadline = self.dice.work + self.patience;
            }
            self.proving += self.dice.work - work;
        } else if work < self.deadline {
            self.rebuild();
        } else if Cost::of(&self.current, self.problem.guard).frame > self.cost().frame
            && self.dice.below(2) == 0
        {
            self.current.clone_from(&self.best);
            self.deadline = work + self.patience;
        } else {
            // A wide sweep is for the switchings, and is wasted while the frame is in doubt.
            let affordable = budget::unit(self.problem) / (2 * self.plain);
            let packings = if self.misses > 0 && self.cost().frame > self.proof.frame {
                self.dice.below(affordable as usize + 1) >> self.dice.below(6)
            } else {
                affordable as usize
            };
            let room = self.cost().frame - self.proof.frame;
            let extra =
                if self.problem.guard == 0 { 0.0 } else { room as f32 * self.dice.unit() * self.dice.unit() };
            let aim = self.start_afresh(packings.max(1), extra as u64);
            if let Some(steps) = sweep(&mut self.chooser, aim, &mut self.dice) {
                self.current = steps;
            }
            self.end_sweep(aim, work);
        }
        self.keep_if_best();
    }

    /// Sets up a sweep of all the traffic, with about so many packings for each switching. Guard time can pay for an
    /// `extra` length.
    fn start_afresh(&mut self, packings: usize, extra: u64) -> Aim {
        let (began, dice) = (self.dice.work, &mut self.dice);
        let is_large = self.problem.pairs.len() >= LARGE;
        let usual = if is_large || self.best.is_empty() { tuning::LOW_THRIFT } else { tuning::THRIFT };
        let thrift = usual * (0.25 + dice.unit()) / (1 + self.misses.min(8)) as f32;
        let careful = is_large || (self.misses > 3 && dice.below(2) == 0);
        let aim = Aim {
            width: (packings / tuning::CHOICES).clamp(1, tuning::WIDTH),
            choices: packings.min(tuning::CHOICES),
            thrift,
            reserve: if careful && extra == 0 { 0.9 } else { 0.0 },
            deadline: if self.best.is_empty() { u64::MAX } else { began + budget::unit(self.problem) },
            ..Aim::at(self.proof.length + extra)
        };
        self.chooser.residual.add_all();
        aim
    }

    /// Decides how long to rebuild what a sweep has made, which `began` at that work.
    fn end_sweep(&mut self, aim: Aim, began: u64) {
        let (dice, is_large) = (&self.dice, self.problem.pairs.len() >= LARGE);
        let missed = plan::length(&self.current) > aim.length;
        self.misses = if missed { self.misses + 1 } else { 0 };
        self.patience = (dice.work - began)
            * match (missed, is_large) {
                (true, true) => 1,
                (true, false) => 4,
                (false, false) => 10,
                (false, true) => 1000,
            };
        self.deadline = dice.work + self.patience;
    }

    fn rebuild(&mut self) {
        let guard = self.problem.guard;
        let before = Cost::of(&self.current, guard);
        let excess = plan::length(&self.current) - self.proof.length;
        self.rebuilder.attempt(&mut self.current, excess, &mut self.chooser, &mut self.dice);
        self.dice.spend(20 + self.current.len());
        let after = Cost::of(&self.current, guard);
        if after.frame < before.frame || (after < before && excess == 0) {
            self.deadline = self.dice.work + self.patience;
        }
    }
}
