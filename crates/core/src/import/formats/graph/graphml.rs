//! GraphML, whose nodes and edges have their attributes under keys that the file declares.

use std::collections::HashMap;

use quick_xml::events::BytesStart;

use super::{Graph, Item};
use crate::import::formats::xml::{self, Visitor, attribute};
use crate::import::network::NetworkForm;
use crate::import::{ImportError, Result};

pub fn is_graphml(text: &str) -> bool {
    xml::is_xml(text) && text.contains("<graphml")
}

pub fn parse(text: &str) -> Result<Graph> {
    let (keys, key, defaults, has_graph) = Default::default();
    let mut parser = Parser { graph: Graph::new(NetworkForm::GraphMl), keys, key, defaults, has_graph };
    xml::walk(text, &mut parser)?;
    Ok(parser.graph)
}

struct Parser {
    graph: Graph,
    /// The attribute's name for each key's id.
    keys: HashMap<String, String>,
    /// The attribute of the `key` or `data` that is open, and what a key is for.
    key: (String, String),
    /// The defaults of nodes, and of edges.
    defaults: [Item; 2],
    has_graph: bool,
}

impl Parser {
    /// The node or the edge that is open.
    fn item(&mut self, path: &[String]) -> Option<&mut Item> {
        match &**path.get(2)? {
            "node" if path[1] == "graph" => self.graph.nodes.last_mut(),
            "edge" if path[1] == "graph" => self.graph.edges.last_mut(),
            _ => None,
        }
    }
}

impl Visitor for Parser {
    fn open(&mut self, path: &[String], name: &str, tag: &BytesStart, line: usize) -> Result<()> {
        let refuse = |rest| Err(ImportError::on_line("unsupported", line, rest));
        let text = |name| attribute(tag, name).unwrap_or_default();
        match (path.len(), name) {
            (1, "key") => {
                self.key = (attribute(tag, "attr.name").unwrap_or_else(|| text("id")), text("for"));
                self.keys.insert(text("id"), self.key.0.clone());
            }
            (1, "graph") if !self.has_graph => {
                (self.has_graph, self.graph.is_directed) = (true, text("edgedefault") == "directed");
            }
            (_, "graph") => {
                return refuse(
                    "a second or a nested graph begins, which cannot be read. Keep one flat graph in the file.",
                );
            }
            (_, "hyperedge") => {
                return refuse(
                    "there is a hyperedge, which cannot be read. Give an edge for each pair of its nodes.",
                );
            }
            (2, "node" | "edge") => {
                let mut item = Item::on_line(line);
                for name in ["id", "source", "target", "directed"] {
                    item.set(name, &text(name));
                }
                (if name == "node" { &mut self.graph.nodes } else { &mut self.graph.edges }).push(item);
            }
            (3, "data") => self.key.0 = self.keys.get(&text("key")).cloned().unwrap_or_else(|| text("key")),
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self, path: &[String], name: &str, text: String, _line: usize) -> Result<()> {
        let (key, kind) = self.key.clone();
        match (path.len(), name) {
            (2, "default") => {
                let meant =
                    self.defaults.iter_mut().zip(["edge", "node"]).filter(|(_, other)| kind != *other);
                meant.for_each(|(defaults, _)| defaults.set(&key, &text));
            }
            (2, "node" | "edge") => {
                let (items, defaults) =
                    if name == "node" { (&mut self.graph.nodes, 0) } else { (&mut self.graph.edges, 1) };
                for (key, value) in &self.defaults[defaults].attributes {
                    items.last_mut().into_iter().for_each(|item| item.set(key, value));
                }
            }
            // yEd keeps a node's name with its drawing.
            (3, "data") | (_, "nodelabel") => {
                self.item(path)
                    .into_iter()
                    .for_each(|item| item.set(if name == "data" { &key } else { "label" }, &text));
            }
            _ => {}
        }
        Ok(())
    }
}
