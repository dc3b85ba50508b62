//! Where the map puts satellites, zones and links. It has one picture for a few satellites, and another for a network.

use std::rc::Rc;

use sstdma::{Satellite, Scenario};
use sstdma_chart::{Abbreviations, network_layout};
use sstdma_state::Shared;
use yew::prelude::*;

use super::curve::{Body, Curve, Point, between, distance};
use super::network::Network;
use super::row::Row;
use crate::panels::cluster::ClusterNames;

/// With more satellites than this, the map lays them out by their links.
const MOST_IN_A_ROW: usize = 4;

pub enum Geometry {
    Row(Row),
    Network(Network),
}

/// While `is_held`, the satellites stay where they are, so that they do not move under the hand that edits their links.
#[hook]
pub fn use_geometry(
    scenario: &Shared<Scenario>,
    codes: &Abbreviations,
    width: f64,
    is_held: bool,
) -> Rc<Geometry> {
    let (satellites, linked) = (scenario.satellites().len(), scenario.linked_pairs());
    let laid_out = use_mut_ref(Vec::new);
    if !is_held {
        laid_out.borrow_mut().clone_from(&linked);
    }
    let layout = use_memo((satellites, laid_out.borrow().clone()), |(satellites, linked)| {
        (*satellites > MOST_IN_A_ROW).then(|| network_layout(*satellites, linked))
    });
    use_memo((ClusterNames(scenario.clone()), linked, layout, width), |(_, _, layout, width)| match &**layout
    {
        Some(layout) => Geometry::Network(Network::new(scenario, codes, layout, *width)),
        None => Geometry::Row(Row::new(scenario, *width)),
    })
}

impl Geometry {
    pub fn height(&self) -> f64 {
        match self {
            Self::Row(row) => row.height,
            Self::Network(network) => network.height,
        }
    }

    pub fn satellite(&self, satellite: Satellite) -> Body {
        match self {
            Self::Row(row) => row.satellite(satellite),
            Self::Network(network) => network.satellites[satellite.index()].body,
        }
    }

    pub fn link(&self, from: Satellite, to: Satellite) -> Curve {
        match self {
            Self::Row(row) => row.link(from, to),
            Self::Network(network) => network.link(from, to),
        }
    }

    /// Where the count of some links goes. In a network, one mark serves both directions.
    pub fn count(&self, from: Satellite, to: Satellite) -> Point {
        match self {
            Self::Row(row) => row.link(from, to).at(0.5),
            Self::Network(network) => {
                // Long links cross in their middles, so their marks keep away from there.
                let (there, back) = (network.link(from, to), network.link(to, from));
                let share = if distance(there.0[0], there.0[3]) > 200.0 { 0.36 } else { 0.5 };
                between(there.at(share), back.at(1.0 - share), 0.5, 0.0)
            }
        }
    }
}
