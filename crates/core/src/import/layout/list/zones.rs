//! The zones that a list names, however it spells them.

use std::cmp::Reverse;
use std::collections::HashMap;

use crate::format::numeral::is_digits;
use crate::import::reading::Reading;
use crate::import::table::Cell;
use crate::import::{ImportError, Result, Topic, names};
use crate::limits;
use crate::words::quoted;

/// The most labels in a list, which may spell each zone in a few ways.
pub const MOST_SPELLINGS: usize = 4 * limits::ZONES;

struct Spelling<'t> {
    label: &'t str,
    name: String,
    key: String,
    uses: usize,
}

/// Returns the zones' names, and the zone of each label. Zones are in order of appearance, unless all
/// their names are numbers, which are sorted.
/// Names that are spelt alike stay apart if the list is known to be `exact`.
pub fn from_labels<'t>(
    labels: impl Iterator<Item = Cell<'t>>,
    exact: bool,
    reading: &mut Reading,
) -> Result<(Vec<String>, HashMap<&'t str, usize>)> {
    let spellings = spellings(labels)?;
    let usual = |spelling: &Spelling| {
        let alike = spellings.iter().filter(|other| other.key == spelling.key);
        alike.min_by_key(|other| (Reverse(other.uses), other.name.len())).map_or("", |other| &other.name)
    };
    let mut merge = false;
    if !exact && let Some(unusual) = spellings.iter().find(|spelling| spelling.name != usual(spelling)) {
        let options = [("merge", "Names spelt alike are one zone"), ("apart", "Each spelling is a zone")];
        merge = reading.choose(Topic::Names, &options, Some("merge")) == Some("merge");
        let taken = if merge { "one zone" } else { "different zones" };
        let (usual, unusual) = (quoted(usual(unusual)), quoted(&unusual.name));
        reading.note(format!(
            "Names that are spelt alike, such as {usual} and {unusual}, are taken for {taken}."
        ));
    }

    let named: Vec<&str> =
        spellings.iter().map(|spelling| if merge { usual(spelling) } else { &spelling.name }).collect();
    let mut names: Vec<&str> = Vec::new();
    for name in &named {
        if !names.contains(name) {
            names.push(name);
        }
    }
    if names.iter().all(|name| is_digits(name)) {
        names.sort_by_key(|&name| (name.len(), name));
    }
    let zone = |name| names.iter().take_while(|&&other| other != name).count();
    let zones = spellings.iter().zip(named).map(|(spelling, name)| (spelling.label, zone(name))).collect();
    Ok((names.into_iter().map(Into::into).collect(), zones))
}

fn spellings<'t>(labels: impl Iterator<Item = Cell<'t>>) -> Result<Vec<Spelling<'t>>> {
    let (mut spellings, mut seen) = (Vec::new(), HashMap::new());
    for cell in labels {
        let at = *seen.entry(cell.text).or_insert(spellings.len());
        if at == MOST_SPELLINGS {
            return Err(ImportError::too_many_zones());
        } else if at == spellings.len() {
            spellings.push(Spelling {
                label: cell.text,
                name: names::of(cell)?,
                key: names::key(cell.text),
                uses: 0,
            });
        }
        spellings[at].uses += 1;
    }
    Ok(spellings)
}
