//! Plots of frames: against the switchings, the weight, a count of links, the time in an orbit, or the rows of the
//! paper's tables.

mod axes;
mod links;
mod orbit;
mod rows;
mod trade_off;
mod weight;

pub use links::{CountPlot, LinkPlot};
pub use orbit::OrbitPlot;
pub use rows::{RowPlot, Series};
pub use trade_off::{TradeOffPlot, TradeOffPoint};
pub use weight::WeightPlot;
