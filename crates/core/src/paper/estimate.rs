//! Means and their standard errors.

use serde::{Deserialize, Serialize};

/// A figure from a sample of matrices.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    /// The figure itself.
    pub mean: f64,
    /// Its standard error. One matrix gives none.
    pub error: Option<f64>,
}

impl Estimate {
    /// The mean of one or more values.
    pub(super) fn of(values: &[f64]) -> Self {
        let count = values.len() as f64;
        let mean = values.iter().sum::<f64>() / count;
        let squares: f64 = values.iter().map(|value| (value - mean) * (value - mean)).sum();
        Self { mean, error: (values.len() > 1).then(|| (squares / (count - 1.0) / count).sqrt()) }
    }

    /// How far the mean length is over the mean bound, in percent. The error is that of a ratio of paired
    /// means, by the delta method, so what a length shares with its own bound cancels.
    pub(super) fn surplus(lengths: &[f64], bounds: &[f64]) -> Self {
        let (length, bound) = (Self::of(lengths).mean, Self::of(bounds).mean);
        if bound == 0.0 {
            return Self::of(lengths);
        }
        let ratio = length / bound;
        let residuals: Vec<f64> =
            lengths.iter().zip(bounds).map(|(length, bound)| length - ratio * bound).collect();
        let percent = |slots: f64| 100.0 * slots / bound;
        Self { mean: percent(length - bound), error: Self::of(&residuals).error.map(percent) }
    }
}
