//! A place in MDFS's run. Only the round at that place is held, and it is made again when the place moves on.

use sstdma::learn::Round;
use sstdma::{Burst, Pair, Schedule, Weight};

use super::Solution;
use crate::shared::Shared;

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
pub enum Stride {
    Forward,
    Back,
    NextSwitching,
    PreviousSwitching,
    /// To a round, and a step within it.
    To(usize, usize),
}

#[derive(Clone)]
pub struct Walk {
    /// MDFS's whole schedule.
    pub whole: Shared<Solution>,
    pub weight: Weight,
    /// The switchings that are finished.
    pub round: usize,
    /// 0 for the list as it stands, then one for each pair, one for the duration, and one for sending.
    pub step: usize,
    pub trace: Shared<Round>,
    /// The seconds that this step has been played for.
    waited: f64,
}

/// The time waited is not shown, and would have the panel drawn again for every frame.
impl PartialEq for Walk {
    fn eq(&self, other: &Self) -> bool {
        (&self.trace, self.step) == (&other.trace, other.step)
    }
}

impl Walk {
    pub fn new(whole: Shared<Solution>, weight: Weight) -> Self {
        let trace = Shared::new(Round::after(&whole.scenario, weight, &[]));
        Self { whole, weight, round: 0, step: 0, trace, waited: 0.0 }
    }

    pub fn rounds(&self) -> usize {
        self.whole.schedule.switchings.len()
    }

    fn last_step(&self) -> usize {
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

    pub fn go(&mut self, stride: Stride) {
        let Self { round, step, .. } = *self;
        let (round, step) = match stride {
            Stride::Forward if step < self.last_step() => (round, step + 1),
            Stride::Forward | Stride::NextSwitching => (round + 1, 0),
            Stride::Back if step == 0 && round > 0 => (round - 1, usize::MAX),
            Stride::Back => (round, step.saturating_sub(1)),
            Stride::PreviousSwitching => (round.saturating_sub(usize::from(step == 0)), 0),
            Stride::To(round, step) => (round, step),
        };
        let round = round.min(self.rounds());
        if std::mem::replace(&mut self.round, round) != round {
            let Solution { scenario, schedule, .. } = &*self.whole;
            self.trace = Shared::new(Round::after(scenario, self.weight, &schedule.switchings[..round]));
        }
        (self.step, self.waited) = (step.min(self.last_step()), 0.0);
    }

    /// Plays on for some seconds. A skipped pair gets less time than a step that changes something.
    pub fn play(&mut self, seconds: f64) {
        let is_skip =
            matches!(self.phase(), Phase::Pair(place) if self.trace.list[place].blocked_by.is_some());
        self.waited += seconds;
        if self.waited >= if is_skip { 1.2 } else { 2.4 } {
            self.play_on();
        }
    }

    /// Takes the next step, or after the last one starts again.
    pub fn play_on(&mut self) {
        self.go(if self.phase() == Phase::Done { Stride::To(0, 0) } else { Stride::Forward });
    }

    pub fn pair(&self) -> Option<Pair> {
        let Phase::Pair(place) = self.phase() else { return None };
        Some(self.trace.list[place].pair)
    }

    /// The schedule so far, and the time that it has reached. A burst is one slot long until the duration is picked.
    pub fn so_far(&self) -> (Solution, u64) {
        let (mut schedule, phase) =
            (Schedule::from_bursts("", &self.whole.scenario, &self.whole.bounds, []), self.phase());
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
        (self.whole.with(schedule), time)
    }
}
