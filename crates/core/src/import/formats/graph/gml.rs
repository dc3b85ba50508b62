//! The Graph Modelling Language: keys, each followed by a number, a string or a list in square brackets.

use super::{Graph, Item};
use crate::import::network::NetworkForm;
use crate::import::{ImportError, Result};
use crate::words::quoted;

/// A few keys, such as `Creator`, may stand before the graph.
const MOST_TOKENS_BEFORE: usize = 12;

pub fn is_gml(text: &str) -> bool {
    let start: Vec<&str> = tokens(text).map(|(_, token)| token).take(MOST_TOKENS_BEFORE).collect();
    // In MATLAB, `graph [1 2; 3 4]` could name a matrix, but a GML list begins with a key.
    let opens = |three: &[&str]| three[..2] == ["graph", "["] && three[2].starts_with(char::is_alphabetic);
    start.windows(3).step_by(2).any(opens)
}

pub fn parse(text: &str) -> Result<Graph> {
    let (mut graph, mut tokens, mut graphs) = (Graph::new(NetworkForm::Gml), tokens(text), 0);
    let mut open: Vec<(&str, usize)> = Vec::new();
    let refuse = |line, rest: &str| Err(ImportError::on_line("bad-network", line, rest));
    while let Some((line, key)) = tokens.next() {
        if key == "]" && open.pop().is_some() {
            continue;
        }
        if !key.starts_with(|sign: char| sign.is_alphabetic() || sign == '_') {
            return refuse(
                line,
                &format!(
                    "the GML needs a key, but has {}. Check the brackets and the quotes above it.",
                    quoted(key)
                ),
            );
        }
        let Some((_, value)) = tokens.next().filter(|(_, value)| *value != "]") else {
            return refuse(line, &format!("the key {} has no value. Give it one.", quoted(key)));
        };
        match (&open[..], key, value) {
            ([], "graph", "[") if graphs > 0 => {
                return refuse(line, "a second graph begins. Keep one in the file.");
            }
            ([], "graph", "[") => graphs += 1,
            ([("graph", _)], "node", "[") => graph.nodes.push(Item::on_line(line)),
            ([("graph", _)], "edge", "[") => graph.edges.push(Item::on_line(line)),
            (_, _, "[") => {}
            ([("graph", _)], "directed", _) => graph.is_directed = value == "1",
            ([("graph", _), (kind @ ("node" | "edge"), _)], ..) => {
                let (items, text) = (
                    if *kind == "node" { &mut graph.nodes } else { &mut graph.edges },
                    value.trim_matches('"'),
                );
                let text = quick_xml::escape::unescape(text).unwrap_or(text.into());
                items.last_mut().into_iter().for_each(|item| item.set(key, &text));
            }
            _ => {}
        }
        open.extend((value == "[").then_some((key, line)));
    }
    open.pop().map_or(Ok(graph), |(_, line)| {
        refuse(line, "a list opens and never closes. The file may be cut short: copy it again.")
    })
}

/// Each bracket, string and word, with its line. Comments are left out.
fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let (mut rest, mut line) = (text, 1);
    let pieces = std::iter::from_fn(move || {
        let end = match rest.chars().next()? {
            '#' => rest.find('\n'),
            '"' => rest[1..].find('"').map(|inside| inside + 2),
            '[' | ']' => Some(1),
            sign if sign.is_whitespace() => rest.find(|sign: char| !sign.is_whitespace()),
            _ => rest.find(|sign: char| sign.is_whitespace() || "[]\"".contains(sign)),
        };
        let (piece, first_line);
        ((piece, rest), first_line) = (rest.split_at(end.unwrap_or(rest.len())), line);
        line += piece.matches('\n').count();
        Some((first_line, piece))
    });
    pieces.filter(|(_, piece)| !piece.starts_with(|sign: char| sign == '#' || sign.is_whitespace()))
}
