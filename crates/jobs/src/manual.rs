//! The switchings that a student has made by hand. The page replays them to show them, and the worker to give a hint.

use sstdma::learn::Exercise;
use sstdma::{Pair, Scenario};

const MOST_MANUAL_SWITCHINGS: usize = 1000;

/// A switching's cells and its duration.
pub type ManualSwitching = (Vec<Pair>, u32);

/// The exercise after these switchings, up to the first that is not valid. There is none if the scenario is too large,
/// or strands traffic.
pub fn replay(scenario: &Scenario, switchings: &[ManualSwitching]) -> Option<Exercise> {
    if scenario.zones().len() > Exercise::MOST_ZONES {
        return None;
    }
    let mut exercise = Exercise::new(scenario).ok()?;
    for (pairs, duration) in switchings.iter().take(MOST_MANUAL_SWITCHINGS) {
        let Ok(next) = exercise.sending(pairs, *duration) else { break };
        exercise = next;
    }
    Some(exercise)
}
