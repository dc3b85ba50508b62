//! Maximum Degree First Scheduling, from Kun-Nyeong Chang, "Time Slot Scheduling Algorithm for
//! SS/TDMA Networks with Intersatellite Links", section 3. The steps carry the paper's numbers.

use std::cmp::Reverse;

use crate::{
    Algorithm, Bounds, Burst, Matrix, Pair, PerResource, Resource, Scenario, Schedule, Stranded, Weight,
};

/// Schedules the traffic with MDFS, in O(r²) time for r cells that are not 0.
///
/// # Errors
///
/// Some traffic is stranded. The algorithm as printed would never end on it.
///
/// # Example
///
/// MDFS is a heuristic, so one more link can even lengthen its frame:
///
/// ```
/// use sstdma::{Matrix, Satellite, Scenario, Weight, mdfs};
///
/// let traffic = [[2, 1, 4, 5], [4, 4, 4, 4], [6, 0, 3, 2], [0, 3, 0, 6]];
/// let mut scenario = Scenario::numbered(
///     Matrix::from_fn(2, |from, to| if from == to { 2 } else { 1 }),
///     Matrix::from_fn(4, |from, to| traffic[from][to]),
/// )?;
/// assert_eq!(mdfs(&scenario, Weight::default())?.frame, 17);
///
/// scenario.set_capacity(Satellite(1), Satellite(0), 2)?;
/// assert_eq!(mdfs(&scenario, Weight::default())?.frame, 19);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn mdfs(scenario: &Scenario, weight: Weight) -> Result<Schedule, Stranded> {
    let bounds = Bounds::of(scenario)?;
    Ok(Schedule::from_bursts(Algorithm::Mdfs.id(), scenario, &bounds, switchings(scenario, weight)))
}

/// MDFS's switchings, each made when it is asked for. The scenario must strand nothing.
pub(crate) fn switchings(scenario: &Scenario, weight: Weight) -> impl Iterator<Item = Vec<Burst>> {
    let ranking = Ranking::new(scenario, weight);
    schedule_in_order(scenario, move |&entry| ranking.key(entry))
}

/// The order of the list.
pub(crate) struct Ranking<'a> {
    scenario: &'a Scenario,
    w: u64,
    d_max: u64,
    l_max: u64,
}

impl<'a> Ranking<'a> {
    const ONE: u64 = Weight::SCALE as u64;

    pub fn new(scenario: &'a Scenario, weight: Weight) -> Self {
        let (d_max, l_max) = (scenario.traffic().largest().into(), scenario.capacity().largest().into());
        Self { scenario, w: weight.thousandths().into(), d_max, l_max }
    }

    fn l(&self, pair: Pair) -> u64 {
        self.scenario.capacity()[self.scenario.route(pair)].into()
    }

    /// C is held times this. Ties are common, and floats would break them by rounding.
    pub fn scale(&self) -> u64 {
        Self::ONE * self.d_max * self.l_max
    }

    /// The two terms of C = w·t/d* + (1 − w)·(1 − l/l*).
    pub fn terms(&self, Entry { pair, left }: Entry) -> (u64, u64) {
        let &Self { w, d_max, l_max, .. } = self;
        (w * u64::from(left) * l_max, (Self::ONE - w) * (l_max - self.l(pair)) * d_max)
    }

    /// The paper's cases (a) to (e). The least key comes first.
    pub fn key(&self, entry: Entry) -> (Reverse<u64>, u64, Reverse<u32>, Reverse<u32>, Pair) {
        let (Entry { pair, left }, (heaviness, scarcity)) = (entry, self.terms(entry));
        (
            Reverse(heaviness + scarcity),
            self.l(pair),
            Reverse(left),
            Reverse(self.scenario.traffic()[pair]),
            pair,
        )
    }
}

/// An element of the paper's list V: a pair, and the traffic it has left.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub pair: Pair,
    pub left: u32,
}

/// MDFS's loop in any order. `rank` must keep the order of two entries when both lose the same traffic.
pub(crate) fn schedule_in_order<Key: Ord>(
    scenario: &Scenario,
    rank: impl Fn(&Entry) -> Key,
) -> impl Iterator<Item = Vec<Burst>> {
    resume(scenario, scenario.traffic(), rank, |_, _| {})
}

/// The loop, on the traffic that is `left`. `observe` hears of each pair that the walk meets, with the resource
/// that keeps it out, if any does. An observer that does nothing is compiled away.
pub(crate) fn resume<Key: Ord>(
    scenario: &Scenario,
    left: &Matrix,
    rank: impl Fn(&Entry) -> Key,
    mut observe: impl FnMut(Entry, Option<Resource>),
) -> impl Iterator<Item = Vec<Burst>> {
    // Step 0: order the pairs that have traffic. This is the only sort.
    let mut list: Vec<Entry> = scenario.demands().map(|(pair, _)| Entry { pair, left: left[pair] }).collect();
    list.retain(|entry| entry.left > 0);
    list.sort_unstable_by_key(&rank);

    let mut free = PerResource::from_fn(scenario, |resource| scenario.capacity_of(resource));
    std::iter::from_fn(move || {
        // Step 1: one switching matrix, as long as the least traffic among its pairs.
        let mut taken = take_what_fits(scenario, &mut list, &mut free, &mut observe);
        // Step 3 is the `?`: the head of the list always fits, so nothing is taken only when nothing is left.
        let slots = taken.iter().map(|entry| entry.left).min()?;
        let bursts = taken.iter().map(|entry| Burst { pair: entry.pair, slots }).collect();

        // Step 2.0: send it, free the resources, and drop the pairs that are finished.
        for entry in &mut taken {
            entry.left -= slots;
            scenario.resources_of(entry.pair).for_each(|resource| free[resource] += 1);
        }
        taken.retain(|entry| entry.left > 0);

        // Steps 2.1 and 2.2: both lists are still in order, so a merge restores the whole.
        merge(&mut list, &taken, &rank);
        Some(bursts)
    })
}

/// Step 1.1: walks the list once, and moves out every pair whose resources all have room.
fn take_what_fits(
    scenario: &Scenario,
    list: &mut Vec<Entry>,
    free: &mut PerResource<u32>,
    observe: &mut impl FnMut(Entry, Option<Resource>),
) -> Vec<Entry> {
    let mut taken = Vec::new();
    list.retain(|&entry| {
        let blocker = scenario.resources_of(entry.pair).find(|&resource| free[resource] == 0);
        observe(entry, blocker);
        if blocker.is_none() {
            scenario.resources_of(entry.pair).for_each(|resource| free[resource] -= 1);
            taken.push(entry);
        }
        blocker.is_some()
    });
    taken
}

/// Merges `taken` into `list` in place. It works from the back, so each entry moves at most once.
fn merge<Key: Ord>(list: &mut Vec<Entry>, taken: &[Entry], rank: impl Fn(&Entry) -> Key) {
    let mut unmoved = list.len();
    list.extend_from_slice(taken);
    for (ahead, entry) in taken.iter().enumerate().rev() {
        let key = rank(entry);
        let place = list[..unmoved].partition_point(|other| rank(other) < key);
        list.copy_within(place..unmoved, place + ahead + 1);
        list[place + ahead] = *entry;
        unmoved = place;
    }
}
