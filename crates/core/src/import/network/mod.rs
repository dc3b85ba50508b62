//! Nodes and the links between them, from an edge list, GML, GraphML, node-link JSON or SNDlib.

mod cluster;

use std::collections::BTreeSet;

/// Nodes that can become satellites or cities, and the links between them.
///
/// ```
/// use sstdma::import::{Hints, read_network};
///
/// let network = read_network(b"Atlantic Indian\nIndian Pacific 2\n", &Hints::default())?;
/// let (scenario, _notes) = network.scenario()?;
/// assert_eq!(scenario.capacity().rows().collect::<Vec<_>>(), [[1, 1, 0], [1, 1, 2], [0, 2, 1]]);
/// # Ok::<(), sstdma::import::ImportError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Network {
    /// The kind of file.
    pub form: NetworkForm,
    /// Whole sentences on all that was skipped or guessed.
    pub notes: Vec<String>,
    /// Whether the file gives a count for every edge.
    pub has_counts: bool,
    pub(super) nodes: Vec<Node>,
    /// The positions of the nodes at the two ends, and the count of links that way.
    pub(super) links: Vec<((usize, usize), u32)>,
}

/// A node of a [`Network`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Node {
    /// Its label or else its id. It is valid, and no other node has it.
    pub name: String,
    /// Its latitude and its longitude, in degrees.
    pub coordinates: Option<(f64, f64)>,
    /// Its transponders, if the file gives them.
    pub transponders: Option<u32>,
}

/// The kinds of file that hold a [`Network`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NetworkForm {
    /// Two ends on each line, and perhaps a count.
    EdgeList,
    /// The Graph Modelling Language.
    Gml,
    /// The XML format.
    GraphMl,
    /// JSON with a list of nodes and a list of links or edges.
    NodeLink,
    /// Either of SNDlib's formats, which also hold traffic.
    Sndlib,
}

impl NetworkForm {
    /// Its name in a sentence.
    pub fn title(self) -> &'static str {
        match self {
            Self::EdgeList => "an edge list",
            Self::Gml => "GML",
            Self::GraphMl => "GraphML",
            Self::NodeLink => "node-link JSON",
            Self::Sndlib => "an SNDlib network",
        }
    }
}

impl Network {
    /// The nodes, in the file's order. Those of an edge list that has only numbers are in the order of those.
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// How many pairs of nodes are linked, in either direction.
    pub fn linked_pairs(&self) -> usize {
        let pairs = self.links.iter().map(|&((from, to), _)| (from.min(to), from.max(to)));
        pairs.collect::<BTreeSet<_>>().len()
    }
}
