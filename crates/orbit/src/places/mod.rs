//! Places with their latitudes and longitudes, from a table or from a map's file.

mod angle;
mod headings;
mod headless;
mod json;
mod table;

use std::collections::{BTreeMap, BTreeSet};

use sstdma::import::File;
use sstdma::limits;
use sstdma::words::{count, list, number, quoted};

use crate::{City, Error};

/// A place as its file gives it.
struct Entry {
    city: City,
    has_population: bool,
    /// What may tell it from another of its name, such as its state and its country. Every entry has as many.
    regions: Vec<String>,
}

/// The places in a file, or nothing if it does not look like a file of places.
pub fn of_file(file: &mut File, notes: &mut Vec<String>) -> Option<Result<Vec<City>, Error>> {
    let entries = json::read(file.text().unwrap_or_default(), notes)
        .or_else(|| table::read(file, notes))
        .or_else(|| headless::read(file, notes))?;
    Some(entries.and_then(|entries| {
        let entries = largest(without_repeats(entries, notes), notes)?;
        Ok(with_distinct_names(entries, notes))
    }))
}

fn without_repeats(entries: Vec<Entry>, notes: &mut Vec<String>) -> Vec<Entry> {
    let mut seen = BTreeSet::new();
    let (kept, repeats): (Vec<_>, Vec<_>) = entries.into_iter().partition(|Entry { city, .. }| {
        seen.insert((city.name.clone(), city.place.lat.to_bits(), city.place.lon.to_bits()))
    });
    if !repeats.is_empty() {
        let names = list(repeats.iter().map(|entry| quoted(&entry.city.name)), 3);
        notes.push(format!("Some places come more than once, and only the first of each is used: {names}."));
    }
    kept
}

/// As many as a scenario may have, in the file's order.
fn largest(entries: Vec<Entry>, notes: &mut Vec<String>) -> Result<Vec<Entry>, Error> {
    if entries.len() <= limits::ZONES {
        return Ok(entries);
    }
    let excess =
        format!("The file has {}, and the limit is {}.", count(entries.len() as u64, "place"), limits::ZONES);
    let mut sized: Vec<_> = entries.into_iter().filter(|entry| entry.has_population).enumerate().collect();
    if sized.len() < limits::ZONES {
        return Err(Error::new(format!(
            "{excess} Remove some, or give each a population, so that the largest are taken."
        )));
    }
    sized.sort_by(|(_, one), (_, other)| other.city.population.total_cmp(&one.city.population));
    sized.truncate(limits::ZONES);
    let least = number(sized[limits::ZONES - 1].1.city.population as u64);
    notes.push(format!("{excess} The largest are taken, down to a population of {least}."));
    sized.sort_by_key(|&(position, _)| position);
    Ok(sized.into_iter().map(|(_, entry)| entry).collect())
}

/// Places that share a name get the first region that tells them all apart, or else a number.
fn with_distinct_names(mut entries: Vec<Entry>, notes: &mut Vec<String>) -> Vec<City> {
    let mut groups = BTreeMap::<String, Vec<usize>>::new();
    entries
        .iter()
        .enumerate()
        .for_each(|(at, entry)| groups.entry(entry.city.name.clone()).or_default().push(at));
    let (mut taken, mut renamed) = (groups.keys().cloned().collect::<BTreeSet<_>>(), Vec::new());
    for (name, group) in groups.iter().filter(|(_, group)| group.len() > 1) {
        let tells_apart = |&kind: &usize| {
            let regions =
                group.iter().map(|&at| &entries[at].regions[kind]).filter(|region| !region.is_empty());
            regions.collect::<BTreeSet<_>>().len() == group.len()
        };
        let kind = (0..entries[0].regions.len()).find(tells_apart);
        for &at in group {
            let region = kind.map(|kind| entries[at].regions[kind].clone());
            let numbers = (1..=2 * limits::ZONES).map(|number| number.to_string());
            let mut names = region.into_iter().chain(numbers).map(|mark| format!("{name} ({mark})"));
            entries[at].city.name = names.find(|name| taken.insert(name.clone())).unwrap_or_default();
            renamed.push(quoted(&entries[at].city.name));
        }
    }
    if !renamed.is_empty() {
        notes.push(format!("Places that share a name are called {}.", list(renamed.into_iter(), 4)));
    }
    entries.into_iter().map(|entry| entry.city).collect()
}

/// The number of people that a cell or a field gives, if it reads as `number`.
fn population(text: &str, number: Option<f64>) -> Result<f64, String> {
    // A small number with a fraction counts thousands or millions.
    let is_count = |&people: &f64| (0.0..=1e10).contains(&people) && (people >= 1e3 || people.fract() == 0.0);
    number.filter(is_count).ok_or_else(|| {
        format!(
            "{} is not a population. Give a number of people, such as 1500000, or leave it out.",
            quoted(text)
        )
    })
}

impl Entry {
    fn new(mut city: City, population: Option<f64>, regions: Vec<String>) -> Self {
        city.population = population.unwrap_or(city.population);
        Self { city, has_population: population.is_some(), regions }
    }
}
