//! Maximum Degree First Scheduling, from Kun-Nyeong Chang, "Time Slot Scheduling Algorithm for
//! SS/TDMA Networks with Intersatellite Links", section 3. The steps carry the paper's numbers.

use std::cmp::Reverse;

use crate::{Algorithm, Bounds, Burst, Pair, PerResource, Scenario, Schedule, Stranded, Weight};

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
    let w = u64::from(weight.thousandths());
    let one = u64::from(Weight::SCALE);
    let d_max = u64::from(scenario.traffic().largest());
    let l_max = u64::from(scenario.capacity().largest());

    // The order of the list: the paper's cases (a) to (e). The least key comes first.
    let rank = move |&Entry { pair, left }: &Entry| {
        let l = u64::from(scenario.capacity()[scenario.route(pair)]);
        // C = w·t/d* + (1 − w)·(1 − l/l*), times 1000·d*·l*. Ties are common, and floats would
        // break them by rounding.
        let c = w * u64::from(left) * l_max + (one - w) * (l_max - l) * d_max;
        (Reverse(c), l, Reverse(left), Reverse(scenario.traffic()[pair]), pair)
    };

    schedule_in_order(scenario, rank)
}

/// An element of the paper's list V: a pair, and the traffic it has left.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub pair: Pair,
    pub left: u32,
}

/// MDFS's loop. `rank` must keep the order of two entries when both lose the same traffic.
pub(crate) fn schedule_in_order<Key: Ord>(
    scenario: &Scenario,
    rank: impl Fn(&Entry) -> Key,
) -> impl Iterator<Item = Vec<Burst>> {
    // Step 0: order the pairs that have traffic. This is the only sort.
    let mut list: Vec<Entry> = scenario.demands().map(|(pair, left)| Entry { pair, left }).collect();
    list.sort_unstable_by_key(&rank);

    let mut free = PerResource::from_fn(scenario, |resource| scenario.capacity_of(resource));
    std::iter::from_fn(move || {
        // Step 1: one switching matrix, as long as the least traffic among its pairs.
        let mut taken = take_what_fits(scenario, &mut list, &mut free);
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
fn take_what_fits(scenario: &Scenario, list: &mut Vec<Entry>, free: &mut PerResource<u32>) -> Vec<Entry> {
    let mut taken = Vec::new();
    list.retain(|&entry| {
        let fits = scenario.resources_of(entry.pair).all(|resource| free[resource] > 0);
        if fits {
            scenario.resources_of(entry.pair).for_each(|resource| free[resource] -= 1);
            taken.push(entry);
        }
        !fits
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
