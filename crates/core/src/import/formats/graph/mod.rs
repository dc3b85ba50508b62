//! The formats of graphs. Each parser gives nodes and edges as they stand in its file, and they are all checked here.

pub mod edge_list;
mod gml;
mod graphml;
mod node_link;

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::import::network::{Network, NetworkForm, Node};
use crate::import::{ImportError, Place, Result, names};
use crate::limits;
use crate::words::{count, number, quoted};

/// The attributes that are read, each with its other names.
const ATTRIBUTES: [&[&str]; 10] = [
    &["id"],
    &["label", "name"],
    &["latitude", "lat"],
    &["longitude", "lon", "lng", "long"],
    &["transponders"],
    &["source", "from"],
    &["target", "to"],
    &["count", "links"],
    &["directed"],
    &["weight", "capacity", "value"],
];

const UNUSED_WEIGHTS: &str =
    "An edge’s weight or capacity is not used. To give its number of links, call that “count”.";

/// A node or an edge.
#[derive(Clone, Default)]
pub struct Item {
    /// Its line, or 0 in a format whose parser counts none.
    line: usize,
    attributes: Vec<(&'static str, String)>,
}

impl Item {
    pub fn on_line(line: usize) -> Self {
        Self { line, attributes: Vec::new() }
    }

    /// Keeps an attribute, if it is one that is read and has no value yet.
    pub fn set(&mut self, name: &str, value: &str) {
        let is_meant = |names: &&[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
        let name = ATTRIBUTES.into_iter().find(is_meant).map(|names| names[0]);
        let name = name.filter(|name| self.get(name).is_none() && !value.trim().is_empty());
        self.attributes.extend(name.map(|name| (name, value.trim().into())));
    }

    fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(known, _)| *known == name).map(|(_, value)| &**value)
    }

    /// `kind` and `position` name the place where there is no line.
    fn refusal(&self, kind: &str, position: usize, rest: &str) -> ImportError {
        match self.line {
            0 => ImportError::new("bad-network", format!("In {kind} {}, {rest}", position + 1)),
            row => {
                ImportError::new("bad-network", format!("On line {row}, {rest}")).at(Place { row, column: 1 })
            }
        }
    }

    fn count(&self, name: &str) -> std::result::Result<Option<u32>, String> {
        let read = |text: &str| {
            let is_count =
                |value: &f64| value.fract() == 0.0 && (0.0..=f64::from(limits::CAPACITY)).contains(value);
            text.parse().ok().filter(is_count).map(|value: f64| value as u32).ok_or_else(|| {
                let (text, limit) = (quoted(text), number(limits::CAPACITY));
                format!("{text} is no count of links or transponders. Give a whole number up to the limit of {limit}, or leave it out.")
            })
        };
        self.get(name).map(read).transpose()
    }

    fn coordinates(&self) -> Option<(f64, f64)> {
        let angle = |name, most: f64| self.get(name)?.parse().ok().filter(|angle: &f64| angle.abs() <= most);
        angle("latitude", 90.0).zip(angle("longitude", 180.0))
    }
}

pub struct Graph {
    form: NetworkForm,
    is_directed: bool,
    pub nodes: Vec<Item>,
    pub edges: Vec<Item>,
    notes: Vec<String>,
}

/// The form of a file that holds nothing but a graph.
pub fn form_of(text: &str) -> Option<NetworkForm> {
    (node_link::is_node_link(text).then_some(NetworkForm::NodeLink))
        .or_else(|| graphml::is_graphml(text).then_some(NetworkForm::GraphMl))
        .or_else(|| gml::is_gml(text).then_some(NetworkForm::Gml))
}

/// Parses a file that [`form_of`] knows.
pub fn parse(form: NetworkForm, text: &str) -> Result<Graph> {
    match form {
        NetworkForm::Gml => gml::parse(text),
        NetworkForm::GraphMl => graphml::parse(text),
        _ => node_link::parse(text),
    }
}

impl Graph {
    pub fn new(form: NetworkForm) -> Self {
        Self { form, is_directed: false, nodes: Vec::new(), edges: Vec::new(), notes: Vec::new() }
    }

    pub fn into_network(mut self) -> Result<Network> {
        if !(1..=limits::SATELLITES).contains(&self.nodes.len()) {
            let (nodes, limit) = (count(self.nodes.len() as u64, "node"), number(limits::SATELLITES as u64));
            let message = format!("The network has {nodes}. Give from 1 to the limit of {limit}.");
            return Err(ImportError::new("bad-network", message));
        }
        let (nodes, links) = (self.checked_nodes()?, self.checked_links()?);
        let has_counts = self.edges.iter().all(|edge| edge.get("count").is_some());
        Ok(Network { form: self.form, notes: self.notes, has_counts, nodes, links })
    }

    fn checked_nodes(&mut self) -> Result<Vec<Node>> {
        let (mut ids, mut taken, mut nodes, mut renamed) =
            (HashSet::new(), HashSet::new(), Vec::new(), 0_u64);
        for (position, item) in self.nodes.iter().enumerate() {
            let refuse = |rest: String| item.refusal("node", position, &rest);
            let id = item
                .get("id")
                .filter(|id| ids.insert(*id))
                .ok_or_else(|| refuse("a node has no id of its own. Give it one.".into()))?;
            let label = [item.get("label").unwrap_or_default(), id, "Node"]
                .map(names::name)
                .into_iter()
                .find(|name| !name.is_empty());
            let mut name: String =
                label.unwrap_or_default().chars().take(limits::NAME_CHARACTERS - 20).collect();
            name.truncate(name.trim_end().len());
            while !taken.insert(name.clone()) {
                (name, renamed) = (format!("{name} ({})", position + 1), renamed + 1);
            }
            nodes.push(Node {
                name,
                coordinates: item.coordinates(),
                transponders: item.count("transponders").map_err(refuse)?,
            });
        }
        self.notes.extend((renamed > 0).then(|| {
            format!(
                "A name that is taken gets the node’s position after it. That holds for {}.",
                count(renamed, "node")
            )
        }));
        Ok(nodes)
    }

    fn checked_links(&mut self) -> Result<Vec<((usize, usize), u32)>> {
        let positions: HashMap<_, _> = self.nodes.iter().map(|node| node.get("id")).zip(0..).collect();
        let (mut links, mut loops, mut repeats) = (BTreeMap::new(), 0_u64, 0);
        for (position, edge) in self.edges.iter().enumerate() {
            let refuse = |rest: String| edge.refusal("edge", position, &rest);
            let end = |name| {
                let id =
                    edge.get(name).ok_or_else(|| refuse(format!("an edge has no {name}. Give it one.")))?;
                let unknown = || {
                    refuse(format!(
                        "an edge names {}, which is not a node. Add it, or correct it.",
                        quoted(id)
                    ))
                };
                positions.get(&Some(id)).copied().ok_or_else(unknown)
            };
            let (from, to, many) =
                (end("source")?, end("target")?, edge.count("count").map_err(refuse)?.unwrap_or(1));
            if from == to {
                loops += 1;
                continue;
            }
            repeats += u64::from(links.contains_key(&(from, to)));
            let is_directed =
                edge.get("directed").map_or(self.is_directed, |text| matches!(text, "true" | "1"));
            for ends in [Some((from, to)), (!is_directed).then_some((to, from))].into_iter().flatten() {
                let sum = links.entry(ends).or_insert(0);
                *sum += many;
                if *sum > limits::CAPACITY {
                    return Err(refuse(format!(
                        "a pair’s links add up to over the limit of {}. Remove some.",
                        number(limits::CAPACITY)
                    )));
                }
            }
        }
        if links.len() > limits::LINKED_PAIRS {
            let limit = number(limits::LINKED_PAIRS as u64);
            let message = format!(
                "The network is over the limit of {limit} linked pairs, counting each direction. Remove some edges."
            );
            return Err(ImportError::new("bad-network", message));
        }
        let has_weights =
            self.edges.iter().any(|edge| edge.get("weight").is_some() && edge.get("count").is_none());
        let notes = [
            self.is_directed.then(|| "The graph is directed, so each edge is a link one way.".into()),
            has_weights.then(|| UNUSED_WEIGHTS.into()),
            (repeats > 0).then(|| {
                format!(
                    "Edges between the same nodes are added up. That holds for {}.",
                    count(repeats, "edge")
                )
            }),
            (loops > 0).then(|| format!("Skipped {} from a node to itself.", count(loops, "edge"))),
        ];
        self.notes.extend(notes.into_iter().flatten());
        Ok(links.into_iter().filter(|&(_, many)| many > 0).collect())
    }
}
