//! SNDlib's native format.

use super::network::{Demand, SndlibFile};
use crate::import::formats::graph::Item;
use crate::import::{ImportError, Place, Result};

pub fn is_native(text: &str) -> bool {
    let opens = |line: &str| matches!(&words(line)[..], [name, "("] if name.eq_ignore_ascii_case("nodes"));
    text.trim_start().get(..7).is_some_and(|start| start.eq_ignore_ascii_case("?SNDlib"))
        || text.lines().take(200).any(opens)
}

pub fn parse(text: &str) -> Result<SndlibFile> {
    let mut network = SndlibFile::default();
    let (mut section, mut depth, mut opened) = (String::new(), 0_usize, 0);
    for (line, row) in text.lines().zip(1..) {
        let refuse = |rest| Err(ImportError::on_line("bad-network", row, rest));
        let words = words(line);
        match (depth, &section[..], &words[..]) {
            (_, _, []) => continue,
            (0, _, [name, "("] | [name, "(", ")"]) => (section, opened) = (name.to_uppercase(), row),
            (0, _, words) if words.contains(&"(") && !line.trim_start().starts_with('?') => {
                return refuse("an entry stands outside any section. Check the brackets above it.");
            }
            (0, ..) => continue,
            (_, _, [")"]) => {}
            (_, "NODES", [id] | [id, "(", ")"]) => network.add_node(id, row)?,
            (_, "NODES", [id, "(", longitude, latitude, ")"]) => {
                network.add_node(id, row)?;
                network.set_coordinate("longitude", longitude);
                network.set_coordinate("latitude", latitude);
            }
            (1, "LINKS", words) => {
                let mut link = Item::on_line(row);
                if let [_, "(", source, target, ")", ..] = words {
                    link.set("source", source);
                    link.set("target", target);
                }
                network.graph.edges.push(link);
            }
            (_, "NODES", _) => return refuse("a node should read: id ( longitude latitude ). Correct it."),
            (_, "DEMANDS", &[_, "(", source, target, ")", unit, value, _]) => network.demands.push(Demand {
                source: source.into(),
                target: target.into(),
                value: value.into(),
                routing_unit: Some(unit.into()),
                place: Place { row, column: 7 },
            }),
            (_, "DEMANDS", _) => {
                return refuse("a demand should read: id ( source target ) unit value length. Correct it.");
            }
            // Free text need not balance its brackets.
            (_, "META", _) => continue,
            _ => {}
        }
        let code = line.split('#').next().unwrap_or(line);
        depth = (depth + code.matches('(').count()).saturating_sub(code.matches(')').count());
    }
    if depth > 0 {
        let rest = "a section opens and never closes. The file may be cut short: copy it again.";
        return Err(ImportError::on_line("bad-network", opened, rest));
    }
    Ok(network)
}

/// The first words and brackets of a line, up to any comment. Ten are enough for any node or demand.
fn words(line: &str) -> Vec<&str> {
    let code = line.split('#').next().unwrap_or(line);
    let pieces = code.split_whitespace().flat_map(|word| word.split_inclusive(['(', ')']));
    let parts = pieces.flat_map(|piece| {
        let (word, bracket) = piece.split_at(piece.len() - usize::from(piece.ends_with(['(', ')'])));
        [word, bracket]
    });
    parts.filter(|part| !part.is_empty()).take(10).collect()
}
