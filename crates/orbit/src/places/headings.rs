//! What the headings of columns mean. The keys of a map's properties are read in the same way.

use sstdma::words::{list, quoted};

use crate::{Error, records};

/// The words with which each column's heading may begin. An earlier word is preferred to a later one.
const NAME: &str = "NAME CITY PLACE ZONE SITE STATION TOWN LOCATION GATEWAY NODE TITLE LABEL NOM NOMBRE NOME";
const LATITUDE: &str = "LATITUDE LAT LATITUD LATITUDINE BREITE BREITENGRAD";
const LONGITUDE: &str = "LONGITUDE LON LNG LONG LONGITUD LONGITUDINE LÄNGE LÄNGENGRAD";
const POPULATION: &str = "POPULATION POP INHABITANTS EINWOHNER POBLACIÓN";
const REGION: &str = "STATE PROVINCE REGION ADMIN ADM1NAME COUNTRY ADM0NAME";

/// The words that may follow in a heading. Any other, such as "W", "rad" or "millions", may change what the numbers mean.
const DEGREES: &str = "DEG DEGREE DEGREES DECIMAL DEC DD DMS º IN N NORTH E EAST WGS84 GRAD";
const PEOPLE: &str = "PEOPLE TOTAL EST ESTIMATE CENSUS MAX METRO URBAN";

/// A column of hemispheres, such as `lat_dir` or `N/S`, has a heading whose letters begin with one of these.
const HEMISPHERE: [&str; 6] = ["LAT", "LON", "LNG", "HEM", "NS", "EW"];

/// A table with both of these columns is a list of traffic, whatever else it has.
const SENDER: &str = "FROM SOURCE SRC ORIGIN";
const RECEIVER: &str = "TO TARGET DESTINATION DEST DST";

struct Heading {
    column: usize,
    text: String,
    words: Vec<String>,
}

pub struct Headings(Vec<Heading>);

impl Headings {
    /// Each text comes with the number by which its column is to be known.
    pub fn new(texts: impl Iterator<Item = (usize, impl AsRef<str>)>) -> Self {
        let heading =
            |(column, text): (usize, String)| Heading { column, words: records::words(&text), text };
        Self(texts.map(|(column, text)| (column, text.as_ref().trim().to_uppercase())).map(heading).collect())
    }

    pub fn are_of_places(&self) -> bool {
        let has = |first_words| !self.beginning_with(first_words).is_empty();
        has(LATITUDE) && has(LONGITUDE) && !(has(SENDER) && has(RECEIVER))
    }

    pub fn name(&self) -> Option<usize> {
        self.beginning_with(NAME).first().map(|heading| heading.column)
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
            Some((further.len(), further != ["NAME"], preference, first.len()))
        };
        let mut found: Vec<&Heading> = self.0.iter().filter(|heading| rank(heading).is_some()).collect();
        found.sort_by_key(|heading| rank(heading));
        found
    }
}

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

/// The column of the plainest heading. If that has several words, it must be the only such heading, and each later word
/// must be a year or one of `further_words`.
fn number_column(found: &[&Heading], further_words: &str, remedy: &str) -> Result<Option<usize>, Error> {
    let Some(best) = found.first() else { return Ok(None) };
    let is_year = |word: &str| word.parse().is_ok_and(|year: u16| (1800..2200).contains(&year));
    let is_sure = |word: &String| found.len() == 1 && (is_among(further_words, word) || is_year(word));
    if best.words[1..].iter().all(is_sure) {
        return Ok(Some(best.column));
    }
    let named = list(found.iter().map(|heading| quoted(&heading.text)), 3);
    Err(Error::new(format!("It is not clear how to read {named}. Head one column {remedy}.")))
}
