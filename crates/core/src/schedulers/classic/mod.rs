//! The two methods that courses teach first. They are the ends of one trade: [`birkhoff`] has the shortest frame, and
//! [`no_split`] has the fewest switchings.

mod birkhoff;
mod matching;
mod no_split;
mod regroup;

pub(crate) use birkhoff::Decomposition;
pub use birkhoff::birkhoff;
pub use no_split::no_split;
pub(crate) use no_split::whole_cell_switchings;

use super::ports::Ports;
use crate::{Satellite, Scenario};

/// The most bursts that a lone satellite carries at a time: the paper's K, or the number of ports if that is less.
fn most_bursts(scenario: &Scenario, ports: &Ports) -> usize {
    (scenario.capacity()[(Satellite(0), Satellite(0))] as usize).min(ports.zones.len())
}
