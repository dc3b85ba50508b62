//! Plots of the frame against something that the user can change.

mod axes;
mod links;
mod weight;

pub use links::LinkPlot;
pub use weight::WeightPlot;
