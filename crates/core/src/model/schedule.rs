//! What every scheduler returns.

use crate::pause::block_on;
use crate::{Bounds, Matrix, Pair, PerResource, Proof, Routes, Scenario, Share, Stranded};

/// One pair's transmission on one channel, within one switching. It begins when the switching does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Burst {
    /// Who sends, and who receives.
    pub pair: Pair,
    /// How long it lasts.
    pub slots: u32,
}

/// One switching matrix: bursts that the cluster can carry at the same time.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Switching {
    /// Its first slot in the frame, from 0, with earlier guard times counted.
    pub start: u64,
    /// The length of its longest burst.
    pub duration: u32,
    /// Its entries that are not 0. A pair that holds several channels has a burst for each.
    pub bursts: Vec<Burst>,
}

impl Switching {
    /// The slot after its last. Its guard time begins here.
    pub fn end(&self) -> u64 {
        self.start + u64::from(self.duration)
    }
}

/// The traffic, cut into switchings. The fields are open: [`check`](crate::check()) judges them.
///
/// In a [fixed frame](Scenario::frame_slots) it may leave traffic out. Its bounds are then those of the traffic that it
/// [carries](Scenario::carried_by).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Schedule {
    /// What made it: an [`Algorithm::id`](crate::Algorithm::id), or any other name for a schedule from elsewhere.
    pub algorithm: String,
    /// The sum of the durations.
    pub length: u64,
    /// The length, plus a guard time for each switching.
    pub frame: u64,
    /// The idle slots after each switching.
    pub guard_slots: u32,
    /// Theorem 1's bound on the length. Where traffic is relayed, the flow bound takes the place of its term for links.
    pub lower_bound: u64,
    /// The best bound known on the frame. The optimizer may prove a higher one than [`Bounds::frame`].
    pub frame_bound: u64,
    /// True only when no schedule has a shorter frame, on any routes.
    pub proven_optimal: bool,
    /// The switchings, in the order they are played.
    pub switchings: Vec<Switching>,
}

/// How long a switching of these bursts lasts, which is as long as the longest.
pub(crate) fn duration(bursts: &[Burst]) -> u32 {
    bursts.iter().map(|burst| burst.slots).max().unwrap_or(0)
}

impl Schedule {
    /// Lays switchings end to end, and works out the totals.
    pub fn from_bursts(
        algorithm: &str,
        scenario: &Scenario,
        bounds: &Bounds,
        switchings: impl IntoIterator<Item = Vec<Burst>>,
    ) -> Self {
        let mut schedule = Self {
            algorithm: algorithm.into(),
            length: 0,
            frame: 0,
            guard_slots: scenario.guard_slots(),
            lower_bound: bounds.length.value,
            frame_bound: bounds.frame,
            proven_optimal: bounds.frame == 0,
            switchings: Vec::new(),
        };
        for bursts in switchings {
            schedule.push(bursts);
        }
        schedule
    }

    /// Adds a switching at the end.
    pub fn push(&mut self, bursts: Vec<Burst>) {
        let duration = duration(&bursts);
        self.switchings.push(Switching { start: self.frame, duration, bursts });
        self.length += u64::from(duration);
        self.frame += u64::from(duration) + u64::from(self.guard_slots);
        self.proven_optimal = self.frame == self.frame_bound;
    }

    /// Records that no schedule of the scenario has a frame under `bound`.
    pub fn raise_bound(&mut self, bound: u64) {
        self.frame_bound = self.frame_bound.max(bound);
        self.proven_optimal = self.frame == self.frame_bound;
    }

    /// The frame and the number of switchings. Of two schedules, the one with the lower cost is the better.
    pub fn cost(&self) -> (u64, usize) {
        (self.frame, self.switchings.len())
    }

    /// The frame efficiency: the part of the frame that is not guard time.
    pub fn efficiency(&self) -> Share {
        Share { used: self.length, available: self.frame }
    }

    /// The bursts of all the switchings together.
    pub fn burst_count(&self) -> usize {
        self.switchings.iter().map(|switching| switching.bursts.len()).sum()
    }

    /// The least capacity matrix that carries it: the most of each link and transponder in use at once.
    pub fn capacity_used(&self, scenario: &Scenario) -> Matrix {
        let mut used = Matrix::from_entries(scenario.satellites().len(), []);
        let mut held = PerResource::<u32>::new(scenario);
        for switching in &self.switchings {
            let resources = || switching.bursts.iter().flat_map(|burst| scenario.resources_of(burst.pair));
            resources().for_each(|resource| held[resource] += 1);
            for resource in resources() {
                let count = std::mem::take(&mut held[resource]);
                if let Some(cell) = resource.capacity_cell() {
                    let channels = if cell.0 == cell.1 { 1 } else { scenario.link_channels() };
                    used[cell] = used[cell].max(count.div_ceil(channels));
                }
            }
        }
        used
    }

    /// [`capacity_used`](Self::capacity_used), if it relays just the pairs in `routes`. The links need not exist.
    pub fn capacity_used_on(&self, scenario: &Scenario, routes: &Routes) -> Matrix {
        self.capacity_used(&scenario.with_only_these_relayed(routes))
    }

    /// The position of the switching that a slot falls in, its guard time included.
    pub fn switching_at(&self, slot: u64) -> Option<usize> {
        let begun = self.switchings.partition_point(|switching| switching.start <= slot);
        begun.checked_sub(1).filter(|_| slot < self.frame)
    }

    /// The slots from the start of one frame to the start of the next: the scenario's fixed frame, if that is longer.
    pub fn period(&self, scenario: &Scenario) -> u64 {
        self.frame.max(scenario.frame_slots().map_or(0, u64::from))
    }

    /// The slots of all the bursts together.
    pub fn slots_sent(&self) -> u64 {
        self.switchings
            .iter()
            .flat_map(|switching| &switching.bursts)
            .map(|burst| u64::from(burst.slots))
            .sum()
    }

    /// The pairs that are sending during a slot, each once for every channel that it holds.
    pub fn sending_at(&self, slot: u64) -> impl Iterator<Item = Pair> {
        self.switching_at(slot).into_iter().flat_map(move |index| {
            let Switching { start, bursts, .. } = &self.switchings[index];
            bursts.iter().filter(move |burst| slot - start < u64::from(burst.slots)).map(|burst| burst.pair)
        })
    }

    /// The part of each burst that is sent from one slot up to another.
    pub fn sent_between(&self, from: u64, to: u64) -> impl Iterator<Item = (Pair, u32)> {
        let first = self.switchings.partition_point(|switching| switching.end() <= from);
        let begun = self.switchings[first..].iter().take_while(move |switching| switching.start < to);
        begun.flat_map(move |switching| {
            let [from, to] =
                [from, to].map(|slot| slot.saturating_sub(switching.start).min(u32::MAX.into()) as u32);
            switching.bursts.iter().map(move |burst| (burst.pair, burst.slots.min(to).saturating_sub(from)))
        })
    }
}

/// A schedule together with the routes that it takes. A [`Schedule`] names only pairs, so it is valid only for a
/// scenario that has its routes.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Routed {
    /// The scenario, with the schedule's routes and the traffic that it [carries](Scenario::carried_by). Give this to
    /// everything that checks, draws or writes the schedule.
    pub scenario: Scenario,
    /// The schedule.
    pub schedule: Schedule,
    /// The reasons for the schedule's bounds, if they are known.
    pub proof: Option<Proof>,
}

impl Routed {
    /// A schedule that takes the scenario's present routes.
    pub fn new(scenario: Scenario, schedule: Schedule) -> Self {
        Self { scenario, schedule, proof: None }
    }

    /// Lays switchings end to end on the scenario's present routes, with the bounds that need no search and their proof.
    /// In a fixed frame, the traffic that they do not send is dropped.
    ///
    /// # Errors
    ///
    /// Some of the traffic is stranded.
    pub fn of_bursts(
        algorithm: &str,
        scenario: &Scenario,
        switchings: Vec<Vec<Burst>>,
    ) -> Result<Self, Stranded> {
        block_on(Self::of_bursts_paced(algorithm, scenario, switchings))
    }

    /// [`of_bursts`](Self::of_bursts), with pauses.
    pub(crate) async fn of_bursts_paced(
        algorithm: &str,
        scenario: &Scenario,
        switchings: Vec<Vec<Burst>>,
    ) -> Result<Self, Stranded> {
        let scenario = scenario.carried_in(switchings.iter().flatten()).into_owned();
        let bounds = Bounds::paced(&scenario).await?;
        let schedule = Schedule::from_bursts(algorithm, &scenario, &bounds, switchings);
        Ok(Self { proof: Some(Proof::of(&scenario, &bounds)), scenario, schedule })
    }
}
