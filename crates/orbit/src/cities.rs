//! The built-in cities, and believable traffic between any two places.
//!
//! `data/cities.csv` is from Natural Earth's populated places at 1:110m, which is in the public domain.

use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;

use crate::{EARTH_RADIUS_KM, Place};

/// The population of a place that has no figure.
const USUAL_POPULATION: f64 = 5e6;

/// More people than this add no traffic, or the largest city's beam would set every frame.
const MOST_COUNTED: f64 = 15e6;

/// Traffic falls to a half over this many kilometres, which is half way round the Earth.
const HALVING_KM: f64 = 20_000.0;

static BUILT_IN: LazyLock<Vec<City>> = LazyLock::new(|| {
    let city = |line: &str| {
        let (name, numbers) = line.split_once(',')?;
        let [lat, lon, thousands]: [f64; 3] = serde_json::from_str(&format!("[{numbers}]")).ok()?;
        Some(City { name: name.into(), place: Place::new(lat, lon).ok()?, population: thousands * 1e3 })
    };
    include_str!("../data/cities.csv").lines().skip(1).filter_map(city).collect()
});

static BARE_NAMES: LazyLock<Vec<String>> =
    LazyLock::new(|| BUILT_IN.iter().map(|city| bare_letters(&city.name)).collect());

/// A name in lower case, without its accents, spaces and punctuation.
fn bare_letters(name: &str) -> String {
    name.nfd().filter(|sign| sign.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// A place with a name and a size.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct City {
    /// The city's name.
    pub name: String,
    /// Where the city is.
    pub place: Place,
    /// The number of its people.
    pub population: f64,
}

impl City {
    /// The world's capitals and largest cities, the largest first.
    pub fn all() -> &'static [Self] {
        &BUILT_IN
    }

    /// The built-in city of this name, in any case and with or without its accents.
    pub fn named(name: &str) -> Option<&'static Self> {
        let wanted = bare_letters(name);
        Self::all().iter().zip(&*BARE_NAMES).find(|(_, name)| **name == wanted).map(|(city, _)| city)
    }

    /// The built-in cities that may be meant by a name: those that have it in theirs or theirs in it, and then those that
    /// are spelt much like it.
    pub fn like(name: &str) -> Vec<&'static Self> {
        let wanted = bare_letters(name);
        let rank = |name: &str| {
            let is_part = wanted.len() > 2 && (name.contains(&wanted) || wanted.starts_with(name));
            let is_near = || wanted.len() < 40 && strsim::osa_distance(name, &wanted) <= wanted.len() / 4;
            if is_part { Some(0) } else { is_near().then_some(1) }
        };
        let mut found: Vec<_> = Self::all()
            .iter()
            .zip(&*BARE_NAMES)
            .filter_map(|(city, name)| Some((rank(name)?, city)))
            .collect();
        found.sort_by_key(|&(rank, _)| rank);
        found.into_iter().map(|(_, city)| city).collect()
    }

    /// A place with the population of the built-in city of that name, or else with five million people.
    pub fn new(name: &str, place: Place) -> Self {
        Self {
            name: name.into(),
            place,
            population: Self::named(name).map_or(USUAL_POPULATION, |city| city.population),
        }
    }

    /// The slots that this city sends to another, by a gravity model: 2 × ⁴√(p × q) / (1 + d / 20,000 km), rounded up. There,
    /// p and q are the populations in millions, up to 15, and d is the distance over the ground.
    pub fn traffic_to(&self, other: &Self) -> u32 {
        let distance = EARTH_RADIUS_KM * libm::acos(self.place.up().dot(other.place.up()).clamp(-1.0, 1.0));
        let [senders, receivers] = [self, other].map(|city| city.population.min(MOST_COUNTED) / 1e6);
        (2.0 * (senders * receivers).sqrt().sqrt() / (1.0 + distance / HALVING_KM)).ceil() as u32
    }
}
