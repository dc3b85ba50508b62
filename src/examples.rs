//! The scenarios in the Examples menu.

use sstdma::{Scenario, format};

pub struct Example {
    pub title: &'static str,
    pub summary: &'static str,
    file: &'static str,
}

/// The page opens on the first.
pub const EXAMPLES: [Example; 4] = [
    Example {
        title: "Three oceans",
        summary: "One link holds everything up. Add a second.",
        file: include_str!("../www/examples/three-oceans.json"),
    },
    Example {
        title: "One satellite",
        summary: "Four beams and one switch, with no links.",
        file: include_str!("../www/examples/one-satellite.json"),
    },
    Example {
        title: "The paper’s largest cluster",
        summary: "Four satellites and twelve zones, with random traffic.",
        file: include_str!("../www/examples/four-satellites.json"),
    },
    Example {
        title: "Around the world",
        summary: "Eight satellites and sixteen cities.",
        file: include_str!("../www/examples/eight-satellites.json"),
    },
];

impl Example {
    pub fn scenario(&self) -> Scenario {
        format::read_scenario(self.file.as_bytes()).expect("the examples are built in, and tested")
    }
}
