//! Plots of frames: against the switchings, the weight, a count of links, the time in an orbit, or the rows of the
//! paper's tables. One more plots the delay over an orbit.

mod axes;
mod delay;
mod links;
mod orbit;
mod rows;
mod time_axis;
mod trade_off;
mod weight;

pub use delay::DelayPlot;
pub use links::{CountPlot, LinkPlot};
pub use orbit::OrbitPlot;
pub use rows::{RowPlot, Series};
pub use trade_off::{TradeOffPlot, TradeOffPoint};
pub use weight::WeightPlot;
