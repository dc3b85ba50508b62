//! The switchings that a student has made by hand. The page replays them to show them, and the worker to give a hint.

use sstdma::learn::Exercise;
use sstdma::{Pair, Scenario};

/// A larger cluster is no exercise for a person.
pub const MOST_MANUAL_ZONES: usize = 32;
const MOST_MANUAL_SWITCHINGS: usize = 1000;
pub const MOST_MANUAL_BURSTS: usize = MOST_MANUAL_ZONES * MOST_MANUAL_SWITCHINGS;

/// A switching's cells and its duration.
pub type ManualSwitching = (Vec<Pair>, u32);

/// The exercise after these switchings, up to the first that is not valid. There is none if the scenario is too large,
/// or strands traffic.
pub fn replay(scenario: &Scenario, switchings: &[ManualSwitching]) -> Option<Exercise> {
    if scenario.zones().len() > MOST_MANUAL_ZONES {
        return None;
    }
    let mut exercise = Exercise::new(scenario).ok()?;
    for (pairs, duration) in switchings.iter().take(MOST_MANUAL_SWITCHINGS) {
        let Ok(next) = exercise.sending(pairs, *duration) else { break };
        exercise = next;
    }
    Some(exercise)
}
