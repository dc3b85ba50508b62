//! SNDlib networks: the native format, and what it shares with the XML one.
//!
//! Nodes become zones and demands become traffic, in the direction listed.

use std::collections::HashMap;

use super::ledger::Ledger;
use super::numbers::Numbers;
use super::reading::Reading;
use super::table::{Cell, Origin};
use super::{ImportError, Place, Result, Traffic, names};
use crate::limits;
use crate::words::quoted;

pub(super) struct Demand {
    pub source: String,
    pub target: String,
    pub value: String,
    /// Where the value stands.
    pub place: Place,
}

#[derive(Default)]
pub(super) struct Network {
    nodes: Vec<String>,
    pub demands: Vec<Demand>,
}

impl Network {
    pub fn add_node(&mut self, id: &str, line: usize) -> Result<()> {
        let name = names::name(id);
        if self.nodes.len() == limits::ZONES {
            return Err(ImportError::too_many_zones());
        } else if name.is_empty() || self.nodes.contains(&name) {
            return Err(ImportError::on_line(
                "bad-network",
                line,
                "a node has no id of its own. Give it one.",
            ));
        }
        self.nodes.push(name);
        Ok(())
    }

    pub fn traffic(self, reading: &mut Reading) -> Result<Traffic> {
        fn cell(demand: &Demand) -> Cell<'_> {
            Cell::bare(demand.value.trim(), demand.place)
        }
        if self.nodes.is_empty() {
            let message = "The SNDlib file has no nodes. Use a network file, not a model or a solution.";
            return Err(ImportError::new("bad-network", message));
        }
        let zones: HashMap<&String, usize> = self.nodes.iter().zip(0..).collect();
        let numbers = Numbers::of(self.demands.iter().map(cell), Origin::Program, reading)?;
        let mut ledger = Ledger::new(zones.len(), numbers)?;
        for demand in &self.demands {
            let zone = |id: &str| {
                zones.get(&names::name(id)).copied().ok_or_else(|| {
                    let rest =
                        format!("a demand names {}, which is not a node. Add it, or correct it.", quoted(id));
                    ImportError::on_line("bad-network", demand.place.row, &rest)
                })
            };
            ledger.add(zone(&demand.source)?, zone(&demand.target)?, cell(demand))?;
        }
        reading.note(if self.demands.is_empty() {
            "The network has no demands, so all its traffic is 0."
        } else {
            "Each demand is taken in the direction listed. The network’s own links are not used."
        });
        Ok(ledger.finish(Some(self.nodes), reading))
    }
}

pub(super) fn is_native(text: &str) -> bool {
    let opens = |line: &str| matches!(&words(line)[..], [name, "("] if name.eq_ignore_ascii_case("nodes"));
    text.trim_start().get(..7).is_some_and(|start| start.eq_ignore_ascii_case("?SNDlib"))
        || text.lines().take(200).any(opens)
}

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Traffic> {
    reading.form = "SNDlib native".into();
    let mut network = Network::default();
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
            (_, "NODES", [id] | [id, "(", ")"] | [id, "(", _, _, ")"]) => network.add_node(id, row)?,
            (_, "NODES", _) => return refuse("a node should read: id ( longitude latitude ). Correct it."),
            (_, "DEMANDS", &[_, "(", source, target, ")", _, value, _]) => network.demands.push(Demand {
                source: source.into(),
                target: target.into(),
                value: value.into(),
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
    network.traffic(reading)
}

/// The first words and brackets of a line, up to any comment. No node or demand has more.
fn words(line: &str) -> Vec<&str> {
    let code = line.split('#').next().unwrap_or(line);
    let pieces = code.split_whitespace().flat_map(|word| word.split_inclusive(['(', ')']));
    let parts = pieces.flat_map(|piece| {
        let (word, bracket) = piece.split_at(piece.len() - usize::from(piece.ends_with(['(', ')'])));
        [word, bracket]
    });
    parts.filter(|part| !part.is_empty()).take(10).collect()
}
