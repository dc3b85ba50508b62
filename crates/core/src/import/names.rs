//! Turns the labels in a file into the names of zones.

use unicode_normalization::UnicodeNormalization;

use super::table::{Cell, Kind};
use super::{ImportError, Place, Result};
use crate::format::label::{is_invisible, is_untidy, without_added_apostrophe};
use crate::format::numeral::is_digits;
use crate::limits;
use crate::words::quoted;

/// A label of more bytes than this is not tidied. Nobody has typed it, and tidying it would be slow.
const LONGEST_TIDIED: usize = 1000;

/// The name that a label stands for, which is valid unless it is empty.
pub fn name(label: &str) -> String {
    if let Some(name) = without_added_apostrophe(label).filter(|name| !name.contains(char::is_control)) {
        return name.trim().into();
    } else if label.len() > LONGEST_TIDIED && !label.contains(char::is_control) || !is_untidy(label) {
        return label.trim().into();
    }
    // Terminals set colours with "escape [ … m".
    let uncoloured = label.split("\u{1b}[").enumerate().map(|(at, part)| {
        let rest = part.trim_start_matches(|code: char| code.is_ascii_digit() || code == ';');
        rest.strip_prefix('m').filter(|_| at > 0).unwrap_or(part)
    });
    let visible = uncoloured.flat_map(str::chars).filter(|&character| !is_invisible(character));
    single_spaced(&visible.nfc().map(|c| if c.is_control() { ' ' } else { c }).collect::<String>())
}

impl Cell<'_> {
    /// The cell's text as a name, tidied as a zone's is. An error or a date is no name.
    pub fn name(self) -> Option<String> {
        of(self).ok()
    }
}

/// The valid name in a cell.
pub fn of(cell: Cell) -> Result<String> {
    match name(cell.text) {
        _ if cell.kind == Kind::Unusable => {
            let rest =
                format!("a zone’s name is needed, but the cell holds {}. Type the name as text.", cell.text);
            Err(ImportError::in_cell("bad-name", cell.place, &rest))
        }
        name if name.is_empty() => Err(missing(cell.place)),
        name => Ok(name),
    }
}

pub fn missing(place: Place) -> ImportError {
    ImportError::in_cell("bad-name", place, "a zone’s name is missing. Type it in.")
}

/// A key that is the same for all spellings of a name, whatever their case, width, spacing or final point.
pub fn key(label: &str) -> String {
    if label.len() > 120 {
        // Nobody types a name this long, and normalizing it would be slow.
        return label.into();
    }
    let name = name(label);
    let name = direction(&name).map_or(&name[..], |(_, name)| name);
    let name = name.strip_suffix(".0").filter(|whole| is_digits(whole)).unwrap_or(name);
    let folded =
        if name.is_ascii() { name.to_uppercase() } else { name.nfkc().collect::<String>().to_uppercase() };
    single_spaced(folded.trim_end_matches('.'))
}

/// Splits a label such as "from Oslo" or "to Oslo" into whether the zone sends, and its name.
pub fn direction(label: &str) -> Option<(bool, &str)> {
    let (word, name) = label.split_once(' ')?;
    let sends = word.eq_ignore_ascii_case("from");
    (sends || word.eq_ignore_ascii_case("to")).then_some((sends, name.trim_start()))
}

fn single_spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The names in some cells, which must all differ.
pub fn distinct<'t>(cells: impl Iterator<Item = Cell<'t>>) -> Result<Vec<String>> {
    let mut names = Vec::new();
    for cell in cells {
        let name = of(cell)?;
        if names.len() == limits::ZONES {
            return Err(ImportError::too_many_zones());
        } else if names.contains(&name) {
            let rest = format!(
                "the zone {} comes a second time. Keep one matrix in the file, and each zone once on a side.",
                quoted(&name)
            );
            return Err(ImportError::in_cell("repeated-name", cell.place, &rest));
        }
        names.push(name);
    }
    Ok(names)
}
