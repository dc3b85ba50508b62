//! Maximum Degree First Scheduling, from Kun-Nyeong Chang, "Time Slot Scheduling Algorithm for
//! SS/TDMA Networks with Intersatellite Links", section 3.
//!
//! To learn the algorithm, read [`plain`], which has all of it in one file. The rest of this module is a
//! faster version with the same steps and the same results: [`ranking`] defines the order of the pairs,
//! [`pair_list`] keeps them in that order, and [`free_capacity`] counts what a switching still has free.

mod free_capacity;
mod order;
mod pair_list;
mod plain;
mod ranking;
mod tournament;
mod zone_set;

use crate::pause::block_on;
use crate::schedulers::fixed_frame;
use crate::{Algorithm, Bounds, Burst, Matrix, Scenario, Schedule, Stranded, Weight, limits};
use free_capacity::FreeCapacity;
pub(crate) use order::{ByTrafficLeft, PairOrder};
use pair_list::PairList;
pub use plain::plain_mdfs;
pub(crate) use ranking::Ranking;

/// Schedules the traffic with MDFS, in O(r²) time for r cells that are not 0. [`plain_mdfs`] is the
/// same algorithm, written to be read beside the paper.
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
    fixed_frame::schedule(scenario, Algorithm::Mdfs, |carried| {
        let bounds = Bounds::of(carried)?;
        let rounds = block_on(ListRounds::mdfs(carried, weight));
        Ok(Schedule::from_bursts(Algorithm::Mdfs.id(), carried, &bounds, rounds))
    })
}

/// MDFS's loop, in its own order or a baseline's. It makes each switching when that is asked for.
pub(crate) struct ListRounds {
    list: PairList,
    free: FreeCapacity,
}

impl ListRounds {
    /// Step 0: orders the pairs that have traffic `left`. The scenario must strand nothing.
    pub(crate) async fn new(scenario: &Scenario, left: &Matrix, order: &dyn PairOrder) -> Self {
        Self {
            list: PairList::new(left, order, scenario.steps_per_pair()).await,
            free: FreeCapacity::new(scenario).await,
        }
    }

    pub(crate) async fn mdfs(scenario: &Scenario, weight: Weight) -> Self {
        Self::new(scenario, scenario.traffic(), &Ranking::new(scenario, weight)).await
    }

    /// About the most [steps](crate::pause::Pace) that it took to make this switching.
    pub(crate) fn steps(scenario: &Scenario, bursts: &[Burst]) -> usize {
        16 * (scenario.zones().len() + bursts.len() * scenario.steps_per_pair())
    }

    /// The paper's list V at present: each pair with all the traffic that it has left.
    pub(crate) fn list(&self) -> Vec<Burst> {
        self.list.in_order()
    }

    /// The next switching, with each of its pairs sent whole.
    pub(crate) fn next_whole(&mut self) -> Option<Vec<Burst>> {
        let bursts = self.list.take_what_fits(&mut self.free, 1);
        for &burst in &bursts {
            self.list.send(burst);
        }
        self.free.release();
        (!bursts.is_empty()).then_some(bursts)
    }
}

impl Iterator for ListRounds {
    type Item = Vec<Burst>;

    fn next(&mut self) -> Option<Vec<Burst>> {
        // Steps 1.0 to 1.2: go down the list once, and take every pair whose resources all have a unit free.
        let mut bursts = self.list.take_what_fits(&mut self.free, limits::CHANNELS);

        // Step 1.1.0: the switching is as long as the least traffic among its pairs, for each channel that one holds.
        // Step 3 is the `?`: the head of the list always fits, so nothing is taken only when nothing is left.
        let slots =
            bursts.chunk_by(|one, next| one.pair == next.pair).map(|of_pair| of_pair[0].slots).min()?;

        // Steps 2.0 to 2.2: subtract what is sent, drop the pairs that are finished, and merge the others back.
        for burst in &mut bursts {
            burst.slots = burst.slots.min(slots);
            self.list.send(*burst);
        }
        self.free.release();
        Some(bursts)
    }
}
