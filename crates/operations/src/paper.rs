//! The paper's tables, run again.

use sstdma::Rule;
use sstdma::paper::{Measured, ROWS, Settings};

use crate::context::{Context, Noted, SoFar};
use crate::failure::Failure;
use crate::part::{Part, Piece};

/// Measures the rows of Tables 1 and 2. Each is also reported, in order, as [`SoFar::Row`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Paper {
    /// The seed and the number of matrices.
    pub settings: Settings,
    /// A rule to run beside the methods.
    pub rule: Option<Rule>,
    /// The rows before this one are left out, for a caller that has them already.
    pub first_row: usize,
}

impl Paper {
    /// A request for every row.
    pub fn new(settings: Settings) -> Self {
        Self { settings, rule: None, first_row: 0 }
    }

    /// If it is stopped, the rows end before the first that is missing.
    pub async fn run(self, context: &Context<'_>) -> Result<Noted<Vec<Measured>>, Failure> {
        let parts: Vec<_> =
            (self.first_row..ROWS.len()).map(|row| Part::Row(self.settings, self.rule, row)).collect();
        let (mut made, mut hundredths, mut reported) = (vec![None; parts.len()], 100 * self.first_row, 0);
        let take = async |piece| {
            match piece {
                Some((position, Piece::Row(row))) => made[position] = Some(*row),
                Some(_) => hundredths += 1,
                None => {}
            }
            let share = hundredths as f64 / (100 * ROWS.len()) as f64;
            while let Some(Some(row)) = made.get(reported) {
                reported += 1;
                context.report(share, SoFar::Row(row)).await?;
            }
            context.report(share, SoFar::Nothing).await
        };
        let was_stopped = context.run_parts(parts, take).await.is_break();
        let rows: Vec<_> = made.into_iter().map_while(|row| row).collect();
        if was_stopped && rows.is_empty() {
            return Err(Failure::stopped(
                "The run was stopped before its first row was finished. Give it more time, or fewer samples.",
            ));
        }
        Ok(Noted::new(rows, was_stopped.then(|| "The run was stopped. These are the rows so far.".into())))
    }
}
