//! The worker's part in teaching: hints, and the paper's tables.

use sstdma::paper::{ROWS, Settings};
use sstdma::{Options, Scenario};

use super::Reply;
use super::jobs::PACE;
use crate::state::{Move, replay};

pub fn hint(scenario: &Scenario, moves: &[Move]) -> Reply {
    Reply::Hinted(replay(scenario, moves).and_then(|(exercise, _)| exercise.hint(Options::default())))
}

pub fn paper(settings: Settings, first_row: usize, now: &dyn Fn() -> f64, reply: &mut dyn FnMut(Reply)) {
    for row in ROWS.iter().skip(first_row) {
        let mut due = now() + PACE;
        let measured = row.measure(settings, |share| {
            if now() >= due {
                reply(Reply::Paper { share, row: None });
                due = now() + PACE;
            }
        });
        reply(Reply::Paper { share: 0.0, row: Some(Box::new(measured)) });
    }
}
