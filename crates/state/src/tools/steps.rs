//! Step by step: a place in MDFS's run.

use sstdma::learn::Round;
use sstdma::{Burst, Pair, Schedule, Weight};

use crate::shared::Shared;
use crate::solution::Solution;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Phase {
    Order,
    /// The pair at this place in the list is taken or skipped.
    Pair(usize),
    Duration,
    Send,
    Merge,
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
pub struct MdfsStepper {
    round: usize,
    step: usize,
    /// The seconds that this step has been played for.
    seconds: f64,
}

impl MdfsStepper {
    pub fn at((round, step): (usize, usize)) -> Self {
        Self { round, step, seconds: 0.0 }
    }

    pub fn place(&self) -> (usize, usize) {
        (self.round, self.step)
    }

    pub fn apply(&mut self, command: StepCommand, from: &MdfsStep) {
        let MdfsStep { round, step, .. } = *from;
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
    pub fn advance(&mut self, from: &MdfsStep) {
        self.apply(
            if from.phase() == Phase::Done { StepCommand::To(0, 0) } else { StepCommand::Forward },
            from,
        );
    }

    /// Plays for some seconds, and says whether that has reached the end. A skipped pair gets less time than a step
    /// that changes something.
    pub fn play(&mut self, seconds: f64, from: &MdfsStep) -> bool {
        let is_skip =
            matches!(from.phase(), Phase::Pair(place) if from.trace.list[place].blocked_by.is_some());
        self.seconds += seconds;
        if self.seconds >= if is_skip { 1.2 } else { 2.4 } {
            self.advance(from);
        }
        self.round >= from.rounds()
    }
}

/// What MDFS is doing at one place in its run.
#[derive(Clone, PartialEq)]
pub struct MdfsStep {
    /// MDFS's whole schedule.
    pub whole: Shared<Solution>,
    pub weight: Weight,
    /// The switchings that are finished.
    pub round: usize,
    /// 0 is the list as it stands. Then there is a step for each pair, one for the duration, and one for sending.
    pub step: usize,
    /// The list and the choices of this round.
    pub trace: Shared<Round>,
}

impl MdfsStep {
    pub fn rounds(&self) -> usize {
        self.whole.schedule.switchings.len()
    }

    pub(crate) fn last_step(&self) -> usize {
        if self.round == self.rounds() { 0 } else { self.trace.list.len() + 2 }
    }

    /// The slots that the present switching lasts.
    pub fn duration(&self) -> u32 {
        self.trace.bursts.first().map_or(0, |burst| burst.slots)
    }

    pub fn phase(&self) -> Phase {
        match self.step {
            _ if self.round == self.rounds() => Phase::Done,
            0 if self.round == 0 => Phase::Order,
            0 => Phase::Merge,
            step if step == self.last_step() => Phase::Send,
            step if step > self.trace.list.len() => Phase::Duration,
            step => Phase::Pair(step - 1),
        }
    }

    pub fn pair(&self) -> Option<Pair> {
        let Phase::Pair(place) = self.phase() else { return None };
        Some(self.trace.list[place].pair)
    }

    /// The schedule so far, and the time that it has reached. A burst is one slot long until the duration is picked.
    pub(crate) fn so_far(&self) -> (Schedule, u64) {
        let (mut schedule, phase) = (self.whole.empty_schedule(""), self.phase());
        for switching in &self.whole.schedule.switchings[..self.round] {
            schedule.push(switching.bursts.clone());
        }
        let start = schedule.frame;
        match phase {
            Phase::Pair(_) => {
                schedule.push(self.trace.taken(self.step).map(|pair| Burst { pair, slots: 1 }).collect());
            }
            Phase::Duration | Phase::Send => schedule.push(self.trace.bursts.clone()),
            Phase::Order | Phase::Merge | Phase::Done => {}
        }
        let time = if phase == Phase::Send { schedule.frame } else { start };
        (schedule, time)
    }
}
