//! What the user of any scenario should know about it, however it came in.

use sstdma::{Scenario, words};

/// Sentences on the names that have been shortened, and on the traffic that the scenario has left behind.
pub fn notes_on(scenario: &Scenario) -> Vec<String> {
    scenario.shortened_names().into_iter().chain(words::not_carried(&scenario.not_carried())).collect()
}
