//! MDFS step by step, to be read beside section 3 of Chang's paper. The step numbers and the letters are the
//! paper's. This file shares no logic with the fast version, which the tests hold equal to it.
//!
//! The paper's beams have one channel. Where they have more, a pair takes as many as it has room for, and shares its
//! traffic among them. Each channel of a link counts as a link.

use std::cmp::Reverse;

use crate::schedulers::fixed_frame;
use crate::{Algorithm, Bounds, Burst, Pair, PerResource, Scenario, Schedule, Stranded, Weight, limits};

/// One element of the list V: a pair of zones that has traffic left.
#[derive(Clone, Copy)]
struct Element {
    pair: Pair,
    /// The slots that the pair has left to send.
    t: u32,
    /// The slots that it had at the start, which is its entry in the traffic matrix D.
    d: u32,
    /// Its entry in the capacity matrix L: the links between its two satellites, or under one satellite the
    /// transponders.
    l: u32,
}

/// Schedules the traffic with MDFS, in the paper's own steps. The schedule is the same as that of
/// [`mdfs`](crate::mdfs()), which is several times faster on a large cluster. This one is for reading.
///
/// # Errors
///
/// Some traffic is stranded. The algorithm as printed would never end on it.
///
/// # Example
///
/// Two zones share one transponder, so they send in turn, and the heavier pair goes first:
///
/// ```
/// use sstdma::{Matrix, Scenario, Weight, mdfs, plain_mdfs};
///
/// let traffic = [[0, 2], [5, 0]];
/// let scenario = Scenario::numbered(Matrix::from_fn(1, |_, _| 1), Matrix::from_fn(2, |i, j| traffic[i][j]))?;
/// let schedule = plain_mdfs(&scenario, Weight::default())?;
/// assert!(schedule.switchings.iter().map(|switching| switching.duration).eq([5, 2]));
/// assert_eq!(schedule, mdfs(&scenario, Weight::default())?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn plain_mdfs(scenario: &Scenario, weight: Weight) -> Result<Schedule, Stranded> {
    fixed_frame::schedule(scenario, Algorithm::Mdfs, |carried| papers_steps(carried, weight))
}

fn papers_steps(scenario: &Scenario, weight: Weight) -> Result<Schedule, Stranded> {
    let mut schedule = Schedule::from_bursts(Algorithm::Mdfs.id(), scenario, &Bounds::of(scenario)?, []);
    let capacity = PerResource::from_fn(scenario, |resource| scenario.capacity_of(resource));
    let sort_key = ordering(scenario, weight);

    // Step 0: list the pairs that have traffic, with the highest C first.
    let element = |(pair, d)| Element { pair, t: d, d, l: l_of(scenario, pair) };
    let mut v: Vec<Element> = scenario.demands().map(element).collect();
    v.sort_by_key(&sort_key);

    // Step 3: stop once the list is empty. Until then, repeat steps 1 and 2.
    while !v.is_empty() {
        // Step 1.0: begin a switching with every beam, transponder and link free. X is the pairs taken.
        let mut free = capacity.clone();
        let (mut x, mut skipped) = (Vec::new(), Vec::with_capacity(v.len()));
        let mut duration = u32::MAX;

        for element in v {
            // Step 1.1: see whether everything that the pair needs has a unit free.
            let channels =
                scenario.resources_of(element.pair).map(|resource| free[resource]).fold(element.t, u32::min);
            if channels > 0 {
                // Step 1.1.0: take the pair. The duration is the least traffic left among those taken.
                x.push((element, channels));
                duration = duration.min(element.t.div_ceil(channels));
                // Step 1.1.1: count off the units that it holds.
                scenario.resources_of(element.pair).for_each(|resource| free[resource] -= channels);
            } else {
                skipped.push(element);
            }
        }
        // Step 1.2: go on to the next pair, and after the last one make the switching from X and the duration.
        let bursts = |&(Element { pair, t, .. }, channels): &(Element, u32)| {
            (0..channels)
                .map(move |channel| Burst { pair, slots: duration.min((t - channel).div_ceil(channels)) })
        };
        schedule.push(x.iter().flat_map(bursts).collect());

        // Step 2.0: subtract what was sent, and drop the pairs that are finished.
        let after = |(element, channels): (Element, u32)| Element {
            t: element.t.saturating_sub(duration * channels),
            ..element
        };
        let mut x: Vec<Element> = x.into_iter().map(after).filter(|element| element.t > 0).collect();

        // Step 2.1: merge X back among the skipped pairs. With one channel each, the pairs of X all lost the same
        // traffic, so this sort finds them in order, and the paper has none.
        x.sort_by_key(&sort_key);
        v = Vec::with_capacity(skipped.len() + x.len());
        let mut x = x.into_iter().peekable();
        for element in skipped {
            // Steps 2.1.0 and 2.1.1: the pairs of X that precede this one go in first.
            while let Some(taken) = x.next_if(|taken| sort_key(taken) < sort_key(&element)) {
                v.push(taken);
            }
            // Step 2.1.2: this one follows them.
            v.push(element);
        }
        // Step 2.2: whatever remains of X goes at the end.
        v.extend(x);
    }
    Ok(schedule)
}

/// A pair's l. If it crosses several links, the one with the least count stands for them all.
fn l_of(scenario: &Scenario, pair: Pair) -> u32 {
    let fewest_links = scenario.links_of(pair).map(|link| scenario.capacity_of(link)).min();
    fewest_links
        .unwrap_or(scenario.capacity_of(scenario.sending_end(pair.from).transponders))
        .min(limits::CAPACITY)
}

type SortKey = (Reverse<u64>, u32, Reverse<u32>, Reverse<u32>, Pair);

/// The order of V, as a key that is lower for the element that comes first.
fn ordering(scenario: &Scenario, weight: Weight) -> impl Fn(&Element) -> SortKey {
    let (w, one) = (u64::from(weight.thousandths()), u64::from(Weight::SCALE));
    let (d_star, l_star) = (u64::from(scenario.traffic().largest()), u64::from(scenario.largest_capacity()));
    move |&Element { pair, t, d, l }| {
        // C = w·t/d* + (1 − w)·(1 − l/l*). It is multiplied by 1000·d*·l* here, so that ties are exact.
        let c = w * u64::from(t) * l_star + (one - w) * (l_star - u64::from(l)) * d_star;
        (
            Reverse(c), // Case (a): higher C.
            l,          // Case (b): lower l.
            Reverse(t), // Case (c): more traffic left.
            Reverse(d), // Case (d): more traffic at the start.
            pair,       // Case (e): earlier row, and then earlier column.
        )
    }
}
