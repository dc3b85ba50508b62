//! Step by step: a place in the run of MDFS, of a rule, or of Birkhoff's method.

use sstdma::learn::{BirkhoffRound, Ranked, Round};
use sstdma::{Burst, Pair, Rule, Schedule, Weight};

use crate::shared::Shared;
use crate::solution::Solution;

/// A larger matrix, with its dummy rows and columns, is more than anyone can follow.
pub const MOST_BIRKHOFF_ZONES: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Phase {
    // MDFS begins a round with these.
    Order,
    Merge,
    /// The pair at this place in the list is taken or skipped.
    Pair(usize),

    // Birkhoff's method begins its first round with all of these, and the others with the last.
    Sums,
    Dummy,
    Matching,

    // Both end a round with these.
    Duration,
    Send,
    Done,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum StepCommand {
    Forward,
    Back,
    NextSwitching,
    PreviousSwitching,
    /// Goes to a round, and to a step within it.
    To(usize, usize),
}

/// The place that has been asked for. A round or a step past the last one stands for the last one.
#[derive(Default)]
pub struct Stepper {
    round: usize,
    step: usize,
    /// The seconds that this step has been played for.
    seconds: f64,
}

impl Stepper {
    pub fn at((round, step): (usize, usize)) -> Self {
        Self { round, step, seconds: 0.0 }
    }

    pub fn place(&self) -> (usize, usize) {
        (self.round, self.step)
    }

    pub fn apply(&mut self, command: StepCommand, from: &Step) {
        let Step { round, step, .. } = *from;
        *self = Self::at(match command {
            StepCommand::Forward if step < from.last_step() => (round, step + 1),
            StepCommand::Forward | StepCommand::NextSwitching => (round + 1, 0),
            StepCommand::Back if step == 0 && round > 0 => (round - 1, usize::MAX),
            StepCommand::Back => (round, step.saturating_sub(1)),
            StepCommand::PreviousSwitching => (round.saturating_sub(usize::from(step == 0)), 0),
            StepCommand::To(round, step) => (round, step),
        });
    }

    /// Takes the next step, or after the last one starts again.
    pub fn advance(&mut self, from: &Step) {
        self.apply(
            if from.phase() == Phase::Done { StepCommand::To(0, 0) } else { StepCommand::Forward },
            from,
        );
    }

    /// Plays for some seconds, and says whether that has reached the end. A skipped pair gets less time than a step
    /// that changes something.
    pub fn play(&mut self, seconds: f64, from: &Step) -> bool {
        self.seconds += seconds;
        if self.seconds >= if from.is_skip() { 1.2 } else { 2.4 } {
            self.advance(from);
        }
        self.round >= from.rounds()
    }
}

/// The choices of one round.
#[derive(Clone, PartialEq)]
pub enum Trace {
    Mdfs(Shared<Round>),
    Birkhoff(Shared<BirkhoffRound>),
}

/// What the method is doing at one place in its run.
#[derive(Clone, PartialEq)]
pub struct Step {
    /// The method's whole schedule.
    pub whole: Shared<Solution>,
    pub weight: Weight,
    /// The rule that ranks the pairs, if MDFS's formula does not.
    pub rule: Option<Rule>,
    /// The switchings that are finished.
    pub round: usize,
    /// The place among the round's phases, from 0.
    pub step: usize,
    pub trace: Trace,
}

impl Step {
    pub fn rounds(&self) -> usize {
        self.whole.schedule.switchings.len()
    }

    pub(crate) fn last_step(&self) -> usize {
        match &self.trace {
            _ if self.round == self.rounds() => 0,
            Trace::Mdfs(round) => round.list.len() + 2,
            Trace::Birkhoff(_) if self.round == 0 => 4,
            Trace::Birkhoff(_) => 2,
        }
    }

    /// The bursts of the present switching.
    fn bursts(&self) -> &[Burst] {
        self.whole.schedule.switchings.get(self.round).map_or(&[], |switching| &switching.bursts)
    }

    /// The slots that the present switching lasts.
    pub fn duration(&self) -> u32 {
        self.whole.schedule.switchings.get(self.round).map_or(0, |switching| switching.duration)
    }

    pub fn phase(&self) -> Phase {
        match (&self.trace, self.step, self.last_step() - self.step) {
            _ if self.round == self.rounds() => Phase::Done,
            (.., 0) => Phase::Send,
            (.., 1) => Phase::Duration,
            (Trace::Mdfs(_), 0, _) if self.round == 0 => Phase::Order,
            (Trace::Mdfs(_), 0, _) => Phase::Merge,
            (Trace::Mdfs(_), step, _) => Phase::Pair(step - 1),
            (Trace::Birkhoff(_), _, 2) => Phase::Matching,
            (Trace::Birkhoff(_), _, 3) => Phase::Dummy,
            (Trace::Birkhoff(_), ..) => Phase::Sums,
        }
    }

    /// The entry of MDFS's list that is being taken or skipped.
    fn ranked(&self) -> Option<&Ranked> {
        let (Trace::Mdfs(round), Phase::Pair(place)) = (&self.trace, self.phase()) else { return None };
        round.list.get(place)
    }

    pub fn pair(&self) -> Option<Pair> {
        self.ranked().map(|ranked| ranked.pair)
    }

    pub fn is_skip(&self) -> bool {
        self.ranked().is_some_and(|ranked| ranked.blocked_by.is_some())
    }

    /// The schedule so far, and the time that it has reached. A burst is one slot long until the duration is picked.
    pub(crate) fn so_far(&self) -> (Schedule, u64) {
        let (mut schedule, phase) = (self.whole.empty_schedule(""), self.phase());
        for switching in &self.whole.schedule.switchings[..self.round] {
            schedule.push(switching.bursts.clone());
        }
        let (start, one_slot) = (schedule.frame, |pair| Burst { pair, slots: 1 });
        match (phase, &self.trace) {
            (Phase::Pair(_), Trace::Mdfs(round)) => {
                schedule.push(round.taken(self.step).map(one_slot).collect());
            }
            (Phase::Matching, _) => {
                schedule.push(self.bursts().iter().map(|burst| one_slot(burst.pair)).collect());
            }
            (Phase::Duration | Phase::Send, _) => schedule.push(self.bursts().to_vec()),
            _ => {}
        }
        let time = if phase == Phase::Send { schedule.frame } else { start };
        (schedule, time)
    }
}
