//! Plots of frames: against the weight, a count of links, or the rows of the paper's tables.

mod axes;
mod links;
mod rows;
mod weight;

pub use links::LinkPlot;
pub use rows::{RowPlot, Series};
pub use weight::WeightPlot;
