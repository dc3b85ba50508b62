//! Makes a schedule fit the frame and fill it, by shortening and lengthening its switchings.

use std::cmp::Ordering;

use crate::model::schedule::duration;
use crate::pause::Pace;
use crate::{Burst, Matrix, Pair, Scenario, Schedule, Sharing, limits};

/// A pass changes the best of the switchings: one in this many.
const CHANGED_IN_A_PASS: usize = 8;

/// How far some traffic is from the target, for each priority, the highest first. Less is better.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub struct Shortfall([f64; limits::PRIORITY as usize + 1]);

/// What a schedule should carry.
pub struct Target<'a> {
    /// It has a fixed frame.
    scenario: &'a Scenario,
    /// No pair is given more than this.
    most: Matrix,
}

impl<'a> Target<'a> {
    /// `chosen` is what the frame could carry if nothing but the loads limited it.
    pub fn new(scenario: &'a Scenario, chosen: Matrix) -> Self {
        Self::exactly(
            scenario,
            if scenario.sharing() == Sharing::Fair { chosen } else { scenario.traffic().clone() },
        )
    }

    /// This traffic and no more, under either rule of sharing.
    pub fn exactly(scenario: &'a Scenario, most: Matrix) -> Self {
        Self { scenario, most }
    }

    /// Under fair sharing a pair's shortfall counts by its square, which spreads a loss over the pairs in proportion.
    fn add(&self, sum: &mut Shortfall, pair: Pair, sent: u32, sign: f64) {
        let (most, lacking) = (self.most[pair], f64::from(self.most[pair].saturating_sub(sent)));
        let weight =
            if self.scenario.sharing() == Sharing::Fair { lacking / f64::from(most.max(1)) } else { 1.0 };
        sum.0[(limits::PRIORITY - self.scenario.priority(pair)) as usize] += sign * lacking * weight;
    }

    pub fn shortfall(&self, sent: &Matrix) -> Shortfall {
        let mut sum = Shortfall::default();
        self.scenario.demands().for_each(|(pair, _)| self.add(&mut sum, pair, sent[pair], 1.0));
        sum
    }

    /// The switchings of a schedule once it fits and fills the frame, and how far they are from the target.
    pub async fn resize(&self, schedule: &Schedule) -> (Vec<Vec<Burst>>, Shortfall) {
        let switchings: Vec<Vec<Burst>> =
            schedule.switchings.iter().map(|switching| switching.bursts.clone()).collect();
        let mut sent = Matrix::from_fn(self.most.size(), |_, _| 0);
        switchings.iter().flatten().for_each(|burst| sent[burst.pair] += burst.slots);
        let mut resizing =
            Resizing { target: self, switchings, sent, frame: schedule.frame, pace: Pace::default() };
        let frame = self.scenario.frame_slots().map_or(schedule.frame, u64::from);
        resizing.fill_bursts();
        resizing.shorten_to(frame).await;
        resizing.fill_bursts();
        resizing.lengthen_to(frame).await;
        resizing.switchings.retain(|bursts| !bursts.is_empty());
        (resizing.switchings, self.shortfall(&resizing.sent))
    }
}

struct Resizing<'a> {
    target: &'a Target<'a>,
    /// One that has been removed is empty.
    switchings: Vec<Vec<Burst>>,
    sent: Matrix,
    frame: u64,
    pace: Pace,
}

impl Resizing<'_> {
    fn slots_taken(&self, duration: u32) -> u64 {
        if duration == 0 { 0 } else { u64::from(duration) + u64::from(self.target.scenario.guard_slots()) }
    }

    /// How long a burst is in a switching that lasts up to `longest`.
    fn slots_within(&self, burst: Burst, longest: u32) -> u32 {
        longest.min(burst.slots + self.target.most[burst.pair].saturating_sub(self.sent[burst.pair]))
    }

    /// Makes each burst of a switching as long as the target and `longest` allow.
    fn set_duration(&mut self, index: usize, longest: u32) {
        let mut bursts = std::mem::take(&mut self.switchings[index]);
        self.frame -= self.slots_taken(duration(&bursts));
        for burst in &mut bursts {
            let slots = self.slots_within(*burst, longest);
            self.sent[burst.pair] = self.sent[burst.pair] - burst.slots + slots;
            burst.slots = slots;
        }
        bursts.retain(|burst| burst.slots > 0);
        self.frame += self.slots_taken(duration(&bursts));
        self.switchings[index] = bursts;
    }

    fn fill_bursts(&mut self) {
        (0..self.switchings.len())
            .for_each(|index| self.set_duration(index, duration(&self.switchings[index])));
    }

    /// What [`set_duration`](Self::set_duration) would add to the shortfall for each of `slots`, and its two arguments.
    fn change(&self, index: usize, longest: u32, slots: u64) -> (Shortfall, usize, u32) {
        let (mut sum, weight) = (Shortfall::default(), 1.0 / slots as f64);
        for &burst in &self.switchings[index] {
            let (sent, slots) = (self.sent[burst.pair], self.slots_within(burst, longest));
            if slots != burst.slots {
                self.target.add(&mut sum, burst.pair, sent, -weight);
                self.target.add(&mut sum, burst.pair, sent - burst.slots + slots, weight);
            }
        }
        (sum, index, longest)
    }

    /// The best few of the changes, each as a switching and its new duration.
    async fn best(&mut self, mut changes: Vec<(Shortfall, usize, u32)>) -> Vec<(usize, u32)> {
        self.pace.after(8 * self.switchings.iter().map(Vec::len).sum::<usize>()).await;
        changes.sort_by(|one, other| one.0.partial_cmp(&other.0).unwrap_or(Ordering::Equal));
        changes.truncate(self.switchings.len().div_ceil(CHANGED_IN_A_PASS));
        changes.into_iter().map(|(_, index, longest)| (index, longest)).collect()
    }

    fn durations(&self) -> impl Iterator<Item = (usize, u32)> {
        self.switchings
            .iter()
            .map(|bursts| duration(bursts))
            .enumerate()
            .filter(|&(_, duration)| duration > 0)
    }

    /// The slots by which a pass changes one switching.
    fn step_towards(&self, frame: u64) -> u32 {
        self.frame.abs_diff(frame).div_ceil(self.durations().count().max(1) as u64).min(limits::SLOTS.into())
            as u32
    }

    async fn shorten_to(&mut self, frame: u64) {
        while self.frame > frame {
            let step = self.step_towards(frame);
            let changes = self.durations().map(|(index, duration)| {
                // Removing a switching saves its guard time too.
                let [shortened, removed] = [duration.saturating_sub(step), 0].map(|left| {
                    let saved = self.slots_taken(duration) - self.slots_taken(left);
                    self.change(index, left, saved.min(self.frame - frame))
                });
                if removed.0 < shortened.0 { removed } else { shortened }
            });
            for (index, left) in self.best(changes.collect()).await {
                if self.frame > frame {
                    self.set_duration(index, left);
                }
            }
        }
    }

    async fn lengthen_to(&mut self, frame: u64) {
        while self.frame < frame {
            let (step, before) = (self.step_towards(frame), self.frame);
            let changes = self.durations().map(|(index, duration)| self.change(index, duration + step, 1));
            let gains = changes.filter(|change| change.0 < Shortfall::default());
            for (index, longest) in self.best(gains.collect()).await {
                self.set_duration(index, longest - step + u64::from(step).min(frame - self.frame) as u32);
            }
            if self.frame == before {
                break;
            }
        }
    }
}
