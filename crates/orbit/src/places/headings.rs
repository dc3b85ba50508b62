//! What the headings of columns mean. The keys of a map's properties are read in the same way.

use sstdma::words::{list, quoted};

use crate::Error;
use crate::records::{self, is_among};

/// The words with which each column's heading may begin. An earlier word is preferred to a later one.
const NAME: &str =
    "NAME CITY CAPITAL PLACE ZONE SITE STATION TOWN LOCATION GATEWAY NODE TITLE LABEL NOM NOMBRE NOME";
const LATITUDE: &str = "LATITUDE LAT LATITUD LATITUDINE BREITE BREITENGRAD";
const LONGITUDE: &str = "LONGITUDE LON LNG LONG LONGITUD LONGITUDINE LÄNGE LÄNGENGRAD";
const POPULATION: &str = "POPULATION POP INHABITANTS EINWOHNER POBLACIÓN";
const REGION: &str = "STATE PROVINCE REGION ADMIN ADM1NAME COUNTRY ADM0NAME";

/// The words that may follow in a heading. Any other, such as "W", "rad" or "millions", may change what the numbers mean.
const DEGREES: &str = "DEG DEGREE DEGREES DECIMAL DEC DD DMS º IN N NORTH E EAST WGS84 GRAD";
const PEOPLE: &str = "PEOPLE TOTAL EST ESTIMATE CENSUS MAX METRO URBAN";

/// A word such as `gs` in `gs_latitude` is passed over, unless it is one of these.
const MEANINGFUL: &str = "S SOUTH W WEST RAD RADIANS MIN MAX DELTA ERROR";

/// A column of hemispheres, such as `lat_dir` or `N/S`, has a heading whose letters begin with one of these.
const HEMISPHERE: [&str; 6] = ["LAT", "LON", "LNG", "HEM", "NS", "EW"];

/// A table with both of these columns is a list of traffic, whatever else it has.
const SENDER: &str = "FROM SOURCE SRC ORIGIN";
const RECEIVER: &str = "TO TARGET DESTINATION DEST DST";

struct Heading {
    column: usize,
    text: String,
    words: Vec<String>,
    /// Whether words that come before its latitude or longitude have been dropped.
    is_qualified: bool,
}

impl Heading {
    fn new(column: usize, text: &str) -> Self {
        let mut words = records::words(text);
        let is_angle = |word: &String| is_among(LATITUDE, word) || is_among(LONGITUDE, word);
        let is_plain = |&at: &usize| at < 3 && !words[..at].iter().any(|word| is_among(MEANINGFUL, word));
        let start = words.iter().position(is_angle).filter(is_plain).unwrap_or(0);
        words.drain(..start);
        Self { column, text: text.trim().to_uppercase(), words, is_qualified: start > 0 }
    }
}

pub struct Headings(Vec<Heading>);

impl Headings {
    /// Each text comes with the number by which its column is to be known.
    pub fn new(texts: impl Iterator<Item = (usize, impl AsRef<str>)>) -> Self {
        Self(texts.map(|(column, text)| Heading::new(column, text.as_ref())).collect())
    }

    pub fn are_of_places(&self) -> bool {
        let has = |first_words| !self.beginning_with(first_words).is_empty();
        has(LATITUDE) && has(LONGITUDE) && !(has(SENDER) && has(RECEIVER))
    }

    pub fn name(&self) -> Option<usize> {
        let ending = || self.0.iter().find(|heading| heading.words.last().is_some_and(|word| word == "NAME"));
        self.beginning_with(NAME).first().copied().or_else(ending).map(|heading| heading.column)
    }

    /// Whether a column is headed as the minutes of the angle before it.
    pub fn has_minutes_in(&self, column: usize) -> bool {
        let is_minutes =
            |heading: &Heading| matches!(&heading.words[..], [word] if is_among("MIN MINS MINUTES", word));
        self.0.iter().any(|heading| heading.column == column && is_minutes(heading))
    }

    pub fn regions(&self) -> Vec<usize> {
        self.beginning_with(REGION).iter().take(4).map(|heading| heading.column).collect()
    }

    pub fn hemispheres(&self) -> impl Iterator<Item = usize> {
        let is_hemisphere =
            |heading: &&Heading| HEMISPHERE.iter().any(|start| heading.words.concat().starts_with(start));
        self.0.iter().filter(is_hemisphere).take(8).map(|heading| heading.column)
    }

    /// The likeliest column of latitudes, whatever its unit.
    pub fn any_latitude(&self) -> Option<usize> {
        self.beginning_with(LATITUDE).first().map(|heading| heading.column)
    }

    pub fn latitude(&self) -> Result<Option<usize>, Error> {
        number_column(&self.beginning_with(LATITUDE), DEGREES, "“latitude”, and give degrees north")
    }

    pub fn longitude(&self) -> Result<Option<usize>, Error> {
        number_column(&self.beginning_with(LONGITUDE), DEGREES, "“longitude”, and give degrees east")
    }

    /// A note names the column if it is one of several. Natural Earth has many, of which `POP_MAX` counts people.
    pub fn population(&self, notes: &mut Vec<String>) -> Result<Option<usize>, Error> {
        let mut found = self.beginning_with(POPULATION);
        let (has_several, is_plain) =
            (found.len() > 1, found.first().is_some_and(|best| is_among(POPULATION, &best.text)));
        if let Some(&most) = found.iter().find(|heading| !is_plain && heading.words[1..] == ["MAX"]) {
            found = vec![most];
        }
        notes
            .extend(has_several.then(|| format!("The population is taken from {}.", quoted(&found[0].text))));
        number_column(&found, PEOPLE, "“population”, and give numbers of people")
    }

    /// The headings that begin with one of the words, the plainest first: `station`, `station_name`, and then `station_id`.
    fn beginning_with(&self, first_words: &str) -> Vec<&Heading> {
        let rank = |heading: &Heading| {
            let (first, further) = heading.words.split_first()?;
            let preference =
                first_words.split(' ').position(|word| word == first.trim_end_matches(char::is_numeric))?;
            Some((heading.is_qualified, further.len(), further != ["NAME"], preference, first.len()))
        };
        let mut found: Vec<&Heading> = self.0.iter().filter(|heading| rank(heading).is_some()).collect();
        found.sort_by_key(|heading| rank(heading));
        found
    }
}

/// The column of the plainest heading. If that has several words, it must be the only such heading, and each later word
/// must be a year or one of `further_words`.
fn number_column(found: &[&Heading], further_words: &str, remedy: &str) -> Result<Option<usize>, Error> {
    let Some(best) = found.first() else { return Ok(None) };
    let is_year = |word: &str| word.parse().is_ok_and(|year: u16| (1800..2200).contains(&year));
    let is_sure = |word: &String| found.len() == 1 && (is_among(further_words, word) || is_year(word));
    if best.words[1..].iter().all(is_sure) && (found.len() == 1 || !best.is_qualified) {
        return Ok(Some(best.column));
    }
    let named = list(found.iter().map(|heading| quoted(&heading.text)), 3);
    Err(Error::new(format!("It is not clear how to read {named}. Head one column {remedy}.")))
}
