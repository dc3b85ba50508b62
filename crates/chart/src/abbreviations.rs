//! Short names, for where the whole ones do not fit.

use sstdma::{Satellite, Scenario, Zone};

/// A code of a few characters for each zone and each satellite, unlike any other of its kind.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Abbreviations {
    zones: Vec<String>,
    satellites: Vec<String>,
}

impl Abbreviations {
    /// "LON" for London, and "Z12" for Zone 12. A name such as P2-10 stays as it is.
    pub fn of(scenario: &Scenario) -> Self {
        Self {
            zones: codes(scenario.zones().map(|zone| scenario.zone_name(zone))),
            satellites: codes(scenario.satellites().map(|satellite| scenario.satellite_name(satellite))),
        }
    }

    /// A zone's code.
    pub fn zone(&self, zone: Zone) -> &str {
        &self.zones[zone.index()]
    }

    /// A satellite's code.
    pub fn satellite(&self, satellite: Satellite) -> &str {
        &self.satellites[satellite.index()]
    }
}

fn codes<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut taken: Vec<String> = Vec::new();
    let mut take =
        |code: &String| taken.binary_search(code).map_err(|place| taken.insert(place, code.clone())).is_err();
    names.map(|name| candidates(name).find(&mut take).unwrap_or_default()).collect()
}

/// An endless series of codes for a name, the best first.
fn candidates(name: &str) -> impl Iterator<Item = String> {
    let letters: Vec<char> =
        name.chars().filter(|c| !c.is_whitespace()).flat_map(char::to_uppercase).take(40).collect();
    // The number at the end is kept whole, since a part of it would read as another's.
    let digits = letters.iter().skip(1).rev().take_while(|&&c| c.is_ascii_digit() || c == '-').count();
    let number: String = letters[letters.len() - digits..].iter().skip_while(|&&c| c == '-').collect();
    let numbered = (1..=5).contains(&number.len()).then(|| format!("{}{number}", letters[0]));
    let head: String = letters.iter().take(2).collect();
    let short = (letters.len() <= 2).then(|| head.clone());
    let endings = letters.into_iter().skip(2).map(String::from).chain((2_u32..).map(|n| n.to_string()));
    numbered.into_iter().chain(short).chain(endings.map(move |ending| format!("{head}{ending}")))
}
