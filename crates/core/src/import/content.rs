//! What the reader returns: a whole scenario, or traffic that still needs a cluster.

use super::Choice;
use crate::{Matrix, Satellite, Scenario, ScenarioError};

/// What a file holds, and how it was read.
#[derive(Clone, Debug, PartialEq)]
pub struct Import {
    /// The scenario or the traffic.
    pub content: Content,
    /// The kind of file, such as "a labelled matrix" or "SNDlib XML".
    pub form: String,
    /// Whole sentences on all that was skipped, guessed, added up or rounded.
    pub notes: Vec<String>,
    /// The choices that this file leaves open, each with the option that was taken.
    pub choices: Vec<Choice>,
}

/// A whole scenario, or traffic that still needs a cluster.
#[derive(Clone, Debug, PartialEq)]
#[allow(clippy::large_enum_variant, reason = "a reading has one, and a box would break released programs")]
pub enum Content {
    /// From a scenario file.
    Scenario(Scenario),
    /// From any other file.
    Traffic(Traffic),
}

/// The traffic between some zones.
#[derive(Clone, Debug, PartialEq)]
pub struct Traffic {
    /// Valid, distinct names. They are Z1, Z2, … when the file has none.
    pub zones: Vec<String>,
    /// Whether the names come from the file.
    pub labelled: bool,
    /// The slots from each zone to each zone.
    pub slots: Matrix,
}

/// The equipment to carry a [`Traffic`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cluster {
    /// The number of satellites, or one.
    pub satellites: Option<usize>,
    /// The links from each satellite to each other one, or one.
    pub links: Option<u32>,
    /// The transponders on each satellite, or one for each of its zones and at least one.
    pub transponders: Option<u32>,
}

impl Traffic {
    /// Shares the zones out evenly and in order among satellites named S1, S2, …
    ///
    /// # Errors
    ///
    /// The cluster has no satellite, or passes one of the [`limits`](crate::limits).
    pub fn scenario(&self, cluster: Cluster) -> Result<Scenario, ScenarioError> {
        let (satellites, links) = (cluster.satellites.unwrap_or(1), cluster.links.unwrap_or(1));
        let above = |zone| Satellite::evenly(zone, self.zones.len(), satellites);
        let zones: Vec<_> = self.zones.iter().cloned().zip((0..).map(above)).collect();
        Scenario::with_new_cluster(satellites, &zones, links, cluster.transponders, self.slots.clone())
    }
}
