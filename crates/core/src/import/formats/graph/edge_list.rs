//! A table with the two ends of a link on each row, and perhaps a count. Hypatia's `isls.txt` is one.

use std::collections::HashSet;

use super::{Graph, Item, UNUSED_WEIGHTS};
use crate::format::label::is_among;
use crate::import::formats::delimited::bare_table;
use crate::import::network::NetworkForm;
use crate::import::table::is_comment;
use crate::import::{Cell, File, Hints, ImportError, Result, Row, Table};

const SOURCES: &str = "source from src node1 u";
const TARGETS: &str = "target to dst destination node2 v";

/// The column under one of these headings.
fn column(header: Row, headings: &str) -> Option<usize> {
    header.cells().find(|cell| is_among(headings, &cell.text().to_lowercase())).map(Cell::column)
}

/// NetworkX ends a line with the edge's attributes, as in `{'count': 2}`. Only that one is kept.
fn without_dictionary(line: &str) -> String {
    let Some((ends, attributes)) = line.trim_end().strip_suffix('}').and_then(|line| line.split_once('{'))
    else {
        return format!("{line}\n");
    };
    let count = attributes.split_once("'count':").and_then(|(_, rest)| rest.split(',').next());
    format!("{}\n", format!("{ends}{}", count.unwrap_or_default().trim()).trim_end_matches([' ', ',', '\t']))
}

pub fn parse(bytes: &[u8], hints: &Hints) -> Result<Graph> {
    let mut file = File::open(bytes, hints)?;
    let known_notes = file.notes().len();
    let headed = file.table(|row| column(row, SOURCES).zip(column(row, TARGETS)).is_some());
    let has_header = headed.is_some();
    // Unlike a header, a first edge may come again, and a node may have the name of a total.
    let bare =
        || file.text().map(|text| bare_table(&text.lines().map(without_dictionary).collect::<String>()));
    let is_edge = |row: Row| (2..=3).contains(&row.cells().len());
    let table = headed.or_else(bare).or_else(|| file.headless_table(is_edge)).transpose()?;
    let rows: Vec<Row> = table
        .iter()
        .flat_map(Table::rows)
        .filter(|row| has_header || !is_comment(row.first().text()))
        .collect();
    if !has_header && !rows.first().copied().is_some_and(is_edge) {
        let message = "The file is no network. Give GML, GraphML, node-link JSON, SNDlib, or an edge list with the two ends of a link on each line.";
        return Err(ImportError::new("bad-network", message));
    }
    let header = rows.first().copied().filter(|_| has_header);
    let columns = [(SOURCES, 1), (TARGETS, 2), ("count links", 3), ("weight capacity", 0)]
        .map(|(headings, usual)| header.map_or(Some(usual), |header| column(header, headings)));

    let (mut graph, mut ids, mut seen) = (Graph::new(NetworkForm::EdgeList), Vec::new(), HashSet::new());
    for row in rows.into_iter().skip(has_header.into()) {
        if !has_header && row.cells().len() > 3 {
            let rest = "an edge has more than its two ends and a count. Remove the rest, or add a header with source and target.";
            return Err(ImportError::on_line("bad-network", row.number, rest));
        }
        let mut edge = Item::on_line(row.number);
        for (name, column) in ["source", "target", "count", "weight"].into_iter().zip(columns) {
            edge.set(name, row.cells().find(|cell| Some(cell.column()) == column).map_or("", Cell::text));
        }
        let ends = [edge.get("source"), edge.get("target")].into_iter().flatten();
        ids.extend(ends.filter(|id| seen.insert((*id).to_owned())).map(str::to_owned));
        graph.edges.push(edge);
    }
    if ids.iter().all(|id| id.parse::<u32>().is_ok()) {
        ids.sort_by_key(|id| id.parse::<u32>().ok());
    }
    graph.nodes = ids.into_iter().map(|id| Item { line: 0, attributes: vec![("id", id)] }).collect();
    let pairs: HashSet<_> = graph.edges.iter().map(|edge| (edge.get("source"), edge.get("target"))).collect();
    graph.is_directed = pairs.iter().any(|&(from, to)| from != to && pairs.contains(&(to, from)));
    graph.notes = file.notes()[known_notes..].to_vec();
    if file.text().is_some_and(|text| text.contains("'weight':")) {
        graph.notes.push(UNUSED_WEIGHTS.into());
    } else if !has_header && graph.edges.iter().any(|edge| edge.get("count").is_some()) {
        graph.notes.push("The third column is taken for the number of links.".into());
    }
    Ok(graph)
}
