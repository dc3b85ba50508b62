//! The rules for names. One that is too long is refused in an edit, and is shortened when a whole scenario comes in.

use std::collections::BTreeSet;

use super::{Kind, Scenario, ScenarioError};
use crate::limits::{NAME_CHARACTERS, TITLE_CHARACTERS};
use crate::words::text::{list, number, quoted};
use crate::{Satellite, Zone};

impl Scenario {
    /// Sets or clears the title. One over [`TITLE_CHARACTERS`] is [shortened](Self::shortened_names).
    pub fn set_name(&mut self, name: Option<String>) {
        self.name = name.map(|name| {
            if is_over(&name, TITLE_CHARACTERS) { shortened(&name, TITLE_CHARACTERS, "") } else { name }
        });
    }

    /// Sets or clears the title.
    ///
    /// # Errors
    ///
    /// It is over [`TITLE_CHARACTERS`].
    pub fn try_set_name(&mut self, name: Option<String>) -> Result<(), ScenarioError> {
        if name.as_ref().is_some_and(|name| is_over(name, TITLE_CHARACTERS)) {
            return Err(ScenarioError::LongTitle);
        }
        self.name = name;
        Ok(())
    }

    /// Renames a zone.
    ///
    /// # Errors
    ///
    /// The zone does not exist, or the name is empty, unprintable, too long or another zone's.
    pub fn rename_zone(&mut self, zone: Zone, name: &str) -> Result<(), ScenarioError> {
        self.check_zone(zone)?;
        rename(Kind::Zone, &mut self.zone_names, zone.index(), name)
    }

    /// Renames a satellite.
    ///
    /// # Errors
    ///
    /// The satellite does not exist, or the name is empty, unprintable, too long or another satellite's.
    pub fn rename_satellite(&mut self, satellite: Satellite, name: &str) -> Result<(), ScenarioError> {
        self.check_satellite(satellite)?;
        rename(Kind::Satellite, &mut self.satellite_names, satellite.index(), name)
    }

    /// The sentences that say which names have been shortened, if any have. Such a name is as long as its limit, and ends
    /// in an ellipsis.
    pub fn shortened_names(&self) -> Option<String> {
        let sentence = |what: &str, names: Vec<&String>, limit: usize| {
            let is_shortened = |name: &&String| name.ends_with('…') && name.chars().count() == limit;
            let names: Vec<_> = names.into_iter().filter(is_shortened).map(|name| quoted(name)).collect();
            let limit = number(limit as u64);
            (!names.is_empty()).then(|| {
                format!(
                    "Shortened to the limit of {limit} characters for {what}: {}.",
                    list(names.into_iter(), 3)
                )
            })
        };
        let names = self.zone_names.iter().chain(&self.satellite_names).collect();
        [
            sentence("a name", names, NAME_CHARACTERS),
            sentence("a title", self.name.iter().collect(), TITLE_CHARACTERS),
        ]
        .into_iter()
        .flatten()
        .reduce(|first, second| format!("{first} {second}"))
    }
}

/// The names without the spaces around them, and within the limit.
pub(super) fn valid_names<'a>(
    kind: Kind,
    names: impl Iterator<Item = &'a String>,
) -> Result<Vec<String>, ScenarioError> {
    let (mut given, mut taken) = (Vec::new(), BTreeSet::new());
    for (index, name) in names.enumerate() {
        let name = printable(kind, index, name)?;
        if !taken.insert(name) {
            return Err(ScenarioError::RepeatedName { kind, name: name.into() });
        }
        given.push(name);
    }
    // Names that differ only in what is cut off are told apart by a number.
    let (mut made, mut clashes) = (BTreeSet::new(), 1);
    let within_limit = |name: &str| {
        if !is_over(name, NAME_CHARACTERS) {
            return name.into();
        }
        let mut short = shortened(name, NAME_CHARACTERS, "");
        while taken.contains(short.as_str()) || !made.insert(short.clone()) {
            clashes += 1;
            short = shortened(name, NAME_CHARACTERS, &format!(" ({clashes})"));
        }
        short
    };
    Ok(given.into_iter().map(within_limit).collect())
}

fn rename(kind: Kind, names: &mut [String], index: usize, name: &str) -> Result<(), ScenarioError> {
    let name = printable(kind, index, name)?;
    if is_over(name, NAME_CHARACTERS) {
        return Err(ScenarioError::LongName { kind, index });
    } else if names.iter().enumerate().any(|(other, taken)| other != index && taken == name) {
        return Err(ScenarioError::RepeatedName { kind, name: name.into() });
    }
    names[index] = name.into();
    Ok(())
}

/// The name without the spaces around it, if it can be printed.
fn printable(kind: Kind, index: usize, name: &str) -> Result<&str, ScenarioError> {
    match name.trim() {
        "" => Err(ScenarioError::EmptyName { kind, index }),
        name if name.contains(char::is_control) => Err(ScenarioError::UnprintableName { kind, index }),
        name => Ok(name),
    }
}

fn is_over(name: &str, limit: usize) -> bool {
    name.chars().nth(limit).is_some()
}

/// The start of a name, a mark in ASCII and an ellipsis, which are `limit` characters together.
fn shortened(name: &str, limit: usize, mark: &str) -> String {
    name.chars().take(limit - mark.len() - 1).chain(mark.chars()).chain(['…']).collect()
}
