//! Makes a network's nodes the satellites of a scenario, or gives its links to satellites that exist.

use std::collections::HashMap;

use super::Network;
use crate::import::{ImportError, Result};
use crate::words::{count, quoted};
use crate::{Matrix, Satellite, Scenario, ScenarioError, Zone, limits};

/// A result, and whole sentences on what was guessed.
type WithNotes<T> = Result<(T, Vec<String>)>;

#[expect(clippy::needless_pass_by_value, reason = "it is given to `map_err`")]
fn refusal(error: ScenarioError) -> ImportError {
    ImportError::new("bad-network", error.to_string())
}

/// Finds a name in a list, in any letter case if it is not there as it is.
fn finder<'a>(names: impl Iterator<Item = &'a str> + Clone) -> impl Fn(&str) -> Option<usize> {
    let exact: HashMap<&str, usize> = names.clone().zip(0..).collect();
    let folded: HashMap<String, usize> = names.map(str::to_lowercase).zip(0..).collect();
    move |name| exact.get(name).or_else(|| folded.get(&name.to_lowercase())).copied()
}

impl Network {
    /// A satellite for each node, over one zone of the same name that has no traffic yet.
    ///
    /// # Errors
    ///
    /// There are more nodes than a scenario may have zones.
    pub fn scenario(&self) -> WithNotes<Scenario> {
        if self.nodes.len() > limits::ZONES {
            let message = format!(
                "The network has {}, and one zone for each is over the limit of {}. Use it for the links of other traffic, or of a constellation.",
                count(self.nodes.len() as u64, "node"),
                limits::ZONES
            );
            return Err(ImportError::new("too-many-zones", message));
        }
        let zones: Vec<_> = self.nodes.iter().map(|node| (node.name.clone(), Satellite(0))).collect();
        let idle = Scenario::with_new_cluster(1, &zones, 0, None, Matrix::from_fn(zones.len(), |_, _| 0));
        let (scenario, mut notes) = self.over(&idle.map_err(refusal)?, None)?;
        notes.push("The file has no traffic. Type some, or open traffic that has the same names.".into());
        Ok((scenario, notes))
    }

    /// A scenario's zones and traffic under a satellite for each node, with relaying on. Each zone goes under the node of its
    /// name. If no zone has a node's name, they are shared out evenly and in order. A node that states no transponders gets
    /// these, or else one for each of its zones.
    ///
    /// # Errors
    ///
    /// Only some of the zones have a node's name, or the scenario would be past the [`limits`].
    pub fn over(&self, traffic: &Scenario, transponders: Option<u32>) -> WithNotes<Scenario> {
        let names: Vec<String> = self.nodes.iter().map(|node| node.name.clone()).collect();
        let find = finder(names.iter().map(String::as_str));
        let node_of = |zone| find(traffic.zone_name(zone));
        let is_named = traffic.zones().any(|zone| node_of(zone).is_some());
        let place = |zone: Zone| match node_of(zone) {
            Some(node) => Ok((zone, Satellite(node as u16))),
            None if !is_named => {
                Ok((zone, Satellite::evenly(zone.index(), traffic.zones().len(), names.len())))
            }
            None => {
                let zone = quoted(traffic.zone_name(zone));
                let message = format!(
                    "The zone {zone} is no node of the network, though others are. Add it, or correct its name."
                );
                Err(ImportError::new("bad-network", message))
            }
        };
        let zones = traffic.zones().map(place).collect::<Result<Vec<_>>>()?;
        let all: Vec<Satellite> = (0..names.len() as u16).map(Satellite).collect();
        let diagonal = all.iter().zip(&self.nodes).map(|(&satellite, node)| {
            let under = zones.iter().filter(|(_, above)| *above == satellite).count().max(1) as u32;
            ((satellite, satellite), node.transponders.or(transponders).unwrap_or(under))
        });
        let capacity = Matrix::from_entries(names.len(), diagonal.chain(self.links_as(&all)));
        let mut scenario = traffic.on_cluster(&names, &zones, capacity).map_err(refusal)?;
        scenario.set_max_hops((names.len() as u32 - 1).max(1)).map_err(refusal)?;
        let zones = if is_named {
            "over the zone of its name"
        } else {
            "and the zones are shared out evenly and in order"
        };
        Ok((
            scenario,
            vec![format!("Each node is a satellite, {zones}. Satellites relay what has no direct link.")],
        ))
    }

    /// A scenario with these links in place of its own, as [`links_between`](Self::links_between) finds them.
    ///
    /// # Errors
    ///
    /// A node is none of its satellites.
    pub fn in_place_of_links(&self, scenario: &Scenario) -> WithNotes<Scenario> {
        let names: Vec<String> =
            scenario.satellites().map(|satellite| scenario.satellite_name(satellite).into()).collect();
        let (satellites, notes) = self.satellites_among(&names)?;
        let kept =
            scenario.satellites().map(|satellite| (satellite, scenario.capacity()[(satellite, satellite)]));
        let stated = satellites
            .iter()
            .zip(&self.nodes)
            .filter_map(|(&satellite, node)| Some((satellite, node.transponders?)));
        let diagonal = kept.chain(stated).map(|(satellite, count)| ((satellite, satellite), count));
        let capacity = Matrix::from_entries(names.len(), diagonal.chain(self.links_as(&satellites)));
        Ok((scenario.with_capacity(capacity), notes))
    }

    /// The one-way links between satellites of these names. A node stands for the satellite of its name. Otherwise all must be
    /// numbers, which count the satellites from 0, or from 1 if none is 0 and one is the number of satellites.
    ///
    /// # Errors
    ///
    /// A node is none of the satellites.
    pub fn links_between(&self, names: &[String]) -> WithNotes<Vec<((Satellite, Satellite), u32)>> {
        let (satellites, notes) = self.satellites_among(names)?;
        Ok((self.links_as(&satellites).collect(), notes))
    }

    /// Whether every node has one of these names.
    pub fn is_named_among(&self, names: &[String]) -> bool {
        let find = finder(names.iter().map(String::as_str));
        self.nodes.iter().all(|node| find(&node.name).is_some())
    }

    fn links_as(&self, satellites: &[Satellite]) -> impl Iterator<Item = ((Satellite, Satellite), u32)> {
        self.links.iter().map(|&((from, to), count)| ((satellites[from], satellites[to]), count))
    }

    fn satellites_among(&self, names: &[String]) -> WithNotes<Vec<Satellite>> {
        let numbers: Option<Vec<usize>> = self.nodes.iter().map(|node| node.name.parse().ok()).collect();
        let numbers = numbers.filter(|_| !self.is_named_among(names));
        let first = numbers.as_ref().map(|all| usize::from(all.contains(&names.len()) && !all.contains(&0)));
        let (find, mut taken) = (finder(names.iter().map(String::as_str)), vec![false; names.len()]);
        let satellite = |(position, node): (usize, &super::Node)| {
            let found = numbers
                .as_ref()
                .zip(first)
                .map_or_else(|| find(&node.name), |(all, first)| Some(all[position] - first));
            let free = found
                .filter(|&at| taken.get_mut(at).is_some_and(|is_taken| !std::mem::replace(is_taken, true)));
            free.map(|at| Satellite(at as u16)).ok_or_else(|| {
                let (node, all) = (quoted(&node.name), count(names.len() as u64, "satellite"));
                let message = format!("The node {node} stands for no satellite of its own among the {all}. Give each node a satellite’s name, or its number from 0.");
                ImportError::new("bad-network", message)
            })
        };
        let satellites = self.nodes.iter().enumerate().map(satellite).collect::<Result<_>>()?;
        let note = first.zip(names.first()).map(|(first, name)| {
            format!("The nodes are the satellites in their order, and {first} is {}.", quoted(name))
        });
        Ok((satellites, note.into_iter().collect()))
    }
}
