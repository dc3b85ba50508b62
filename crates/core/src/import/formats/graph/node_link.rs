//! JSON with a list of nodes and a list of links or edges, as NetworkX and D3 write it.

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::{Map, Value};

use super::{Graph, Item};
use crate::import::network::NetworkForm;
use crate::import::{ImportError, Result};

#[derive(Deserialize)]
struct File {
    #[serde(default)]
    directed: bool,
    nodes: Vec<Map<String, Value>>,
    #[serde(alias = "edges")]
    links: Option<Vec<Map<String, Value>>>,
}

/// A file with a slip in its JSON still is one.
pub fn is_node_link(text: &str) -> bool {
    #[derive(Deserialize)]
    struct Fields {
        nodes: Option<IgnoredAny>,
    }
    text.trim_start().starts_with('{')
        && text.contains("\"nodes\"")
        && serde_json::from_str::<Fields>(text)
            .map_or(!text.contains("\"zones\""), |fields| fields.nodes.is_some())
}

pub fn parse(text: &str) -> Result<Graph> {
    let remedy = "Give \"nodes\" and \"links\" as lists of objects, as node_link_data of NetworkX does.";
    let refuse = |fault: String| ImportError::new("bad-network", format!("{fault} {remedy}"));
    let file: File = serde_json::from_str(text).map_err(|error| {
        let (line, column) = (error.line(), error.column());
        let fault = if error.is_data() { "has a value of the wrong kind" } else { "is broken" };
        refuse(format!("On line {line}, at character {column}, the node-link JSON {fault}."))
    })?;
    let links = file.links.ok_or_else(|| {
        refuse(
            "The JSON has nodes but no list of links, as in the adjacency format, which cannot be read."
                .into(),
        )
    })?;
    let item = |fields: &Map<String, Value>| {
        let mut item = Item::default();
        for (name, value) in fields.iter().filter(|(_, value)| !value.is_null()) {
            item.set(name, &value.as_str().map_or_else(|| value.to_string(), str::to_owned));
        }
        item
    };
    let mut graph = Graph::new(NetworkForm::NodeLink);
    (graph.is_directed, graph.nodes, graph.edges) =
        (file.directed, file.nodes.iter().map(item).collect(), links.iter().map(item).collect());
    // Where nodes have no ids, links give their names or else their positions.
    let is_by_name = links.first().is_some_and(|link| link.get("source").is_some_and(Value::is_string));
    for (position, node) in graph.nodes.iter_mut().enumerate() {
        let id = node.get("label").filter(|_| is_by_name).map_or_else(|| position.to_string(), str::to_owned);
        node.set("id", &id);
    }
    Ok(graph)
}
