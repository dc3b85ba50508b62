//! The worker's part in teaching: hints, and the paper's tables.

use sstdma::paper::{ROWS, Settings};
use sstdma::{Options, Scenario};

use super::{Line, Reply};
use crate::state::{Move, replay};

pub fn hint(scenario: &Scenario, moves: &[Move], line: &Line) {
    let hint = replay(scenario, moves).and_then(|(exercise, _)| exercise.hint(Options::default()));
    line.reply(&Reply::Hinted(hint));
}

pub async fn paper(settings: Settings, first_row: usize, line: &Line) {
    for row in ROWS.iter().skip(first_row) {
        let measured = row
            .measure_paced(settings, async |share| line.report(|| Reply::Paper { share, row: None }).await)
            .await;
        line.reply(&Reply::Paper { share: 0.0, row: Some(Box::new(measured)) });
    }
}
