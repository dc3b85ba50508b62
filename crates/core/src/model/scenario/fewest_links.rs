//! The routes of fewest links. Those from one satellite make a tree, so work on all of them need not walk each one.

use std::sync::{Arc, OnceLock};

use super::Scenario;
use crate::pause::Pace;
use crate::{Pair, Satellite, Zone};

pub(super) struct FewestLinks {
    /// For each zone, the position of its satellite's tree.
    places: Vec<usize>,
    trees: Vec<Tree>,
    /// For each two trees, the satellites between their roots. A route is written out when it is first asked for.
    written: Vec<OnceLock<Arc<[Satellite]>>>,
}

struct Tree {
    /// Each link as its two ends, the nearest to the root first.
    links: Vec<(Satellite, Satellite)>,
    /// For each satellite that is reached, the one before it.
    previous: Vec<Option<Satellite>>,
}

impl FewestLinks {
    pub async fn of(scenario: &Scenario) -> Self {
        let (network, mut pace) = (scenario.network(), Pace::default());
        let (mut places, mut trees) = (vec![0; scenario.zones().len()], Vec::new());
        for zones in scenario.grouped_zones().chunk_by(|&one, &next| scenario.share_satellite(one, next)) {
            for zone in zones {
                places[zone.index()] = trees.len();
            }
            let routes = network.fewest_links(scenario.satellite_of(zones[0]));
            let last_link =
                |&to| routes.links_back_from(to).next().map(|link| (network.links[link].from, to));
            let links: Vec<_> = routes.reached.iter().filter_map(last_link).collect();
            let mut previous = vec![None; network.satellites()];
            for &(from, to) in &links {
                previous[to.index()] = Some(from);
            }
            trees.push(Tree { links, previous });
            pace.after(network.search_steps()).await;
        }
        Self { places, written: vec![OnceLock::new(); trees.len() * trees.len()], trees }
    }

    /// The links of all the routes from a zone's satellite, each after those that lead to it.
    pub fn links_from(&self, zone: Zone) -> &[(Satellite, Satellite)] {
        &self.trees[self.places[zone.index()]].links
    }

    /// Whether some route leads from a zone's satellite to another satellite.
    pub fn reaches(&self, zone: Zone, satellite: Satellite) -> bool {
        self.trees[self.places[zone.index()]].previous[satellite.index()].is_some()
    }

    /// The satellites between a pair's ends. `last` is the satellite above its receiver.
    #[inline]
    pub fn via(&self, pair: Pair, last: Satellite) -> &Arc<[Satellite]> {
        let [from, to] = [pair.from, pair.to].map(|zone| self.places[zone.index()]);
        self.written[from * self.trees.len() + to].get_or_init(|| {
            let previous = &self.trees[from].previous;
            let mut back: Vec<_> =
                std::iter::successors(previous[last.index()], |at| previous[at.index()]).collect();
            back.pop();
            back.into_iter().rev().collect()
        })
    }
}
