//! A table of places with their latitudes and longitudes.

use sstdma::import::{Cell, NumberFormat, Row, Table};
use sstdma::words::{list, quoted};

use crate::{City, Error, Place, records};

/// The words with which each column's heading may begin. An earlier word is preferred to a later one.
const NAME: &[&str] = &["NAME", "CITY", "PLACE", "ZONE", "SITE", "STATION", "TOWN", "LOCATION"];
const LATITUDE: &[&str] = &["LATITUDE", "LAT"];
const LONGITUDE: &[&str] = &["LONGITUDE", "LON", "LNG", "LONG"];
const POPULATION: &[&str] = &["POPULATION", "POP"];

/// The words that may follow in a heading. Any other, such as "W", "rad" or "millions", may change what the numbers mean.
const DEGREES: &[&str] =
    &["DEG", "DEGREE", "DEGREES", "DECIMAL", "DD", "DMS", "º", "IN", "N", "NORTH", "E", "EAST", "WGS84"];
const PEOPLE: &[&str] = &["PEOPLE", "TOTAL", "EST", "ESTIMATE", "CENSUS", "MAX", "METRO", "URBAN"];

/// A column of hemispheres, such as `lat_dir` or `N/S`, has a heading whose letters begin with one of these.
const HEMISPHERE: &[&str] = &["LAT", "LON", "LNG", "HEM", "NS", "EW"];

/// A table with both of these columns is a list of traffic, whatever else it has.
const SENDER: &[&str] = &["FROM", "SOURCE", "SRC", "ORIGIN"];
const RECEIVER: &[&str] = &["TO", "TARGET", "DESTINATION", "DEST", "DST"];

struct Heading {
    column: usize,
    text: String,
    words: Vec<String>,
}

/// A row of `units` under the header is read as the end of each heading.
fn headings(header: Row, units: Option<Row>) -> Vec<Heading> {
    let heading = |cell: Cell| {
        let unit = units.and_then(|row| row.get(cell.column())).map_or("", Cell::text);
        let text = format!("{} {unit}", cell.text()).trim_end().to_uppercase();
        Heading { column: cell.column(), words: records::words(&text), text }
    };
    header.cells().map(heading).collect()
}

pub fn is_header(row: Row) -> bool {
    let headings = headings(row, None);
    let has = |first_words| !beginning_with(&headings, first_words).is_empty();
    has(LATITUDE) && has(LONGITUDE) && !(has(SENDER) && has(RECEIVER))
}

/// The places in a table whose first row passes [`is_header`].
pub fn read(table: &Table) -> Result<Vec<City>, Error> {
    let all: Vec<Row> = table.rows().collect();
    let is_unit = |cell: Cell| {
        ["°", "deg", "rad"].iter().any(|unit| cell.text().to_lowercase().contains(unit))
            && !cell.text().contains(|letter: char| letter.is_ascii_digit())
    };
    let lat_column = beginning_with(&headings(all[0], None), LATITUDE)[0].column;
    let units = all.get(1).copied().filter(|row| row.get(lat_column).is_some_and(is_unit));
    let (headings, rows) = (headings(all[0], units), &all[1 + usize::from(units.is_some())..]);

    let name = beginning_with(&headings, NAME).first().map(|heading| heading.column);
    let lat = number_column(&headings, LATITUDE, DEGREES, "“latitude”, and give degrees north")?;
    let lon = number_column(&headings, LONGITUDE, DEGREES, "“longitude”, and give degrees east")?;
    let people = number_column(&headings, POPULATION, PEOPLE, "“population”, and give numbers of people")?;
    let is_hemisphere =
        |heading: &&Heading| HEMISPHERE.iter().any(|start| heading.words.concat().starts_with(start));
    let hemispheres: Vec<usize> =
        headings.iter().filter(is_hemisphere).take(8).map(|heading| heading.column).collect();
    let numbers =
        rows.iter().flat_map(|row| [lat, lon, people].into_iter().filter_map(|column| row.get(column?)));
    let format = NumberFormat::settle(numbers).unwrap_or(NumberFormat::Thousands);

    records::read(all[0], rows, |row| {
        let cell = |column: Option<usize>| row.get(column?);
        let missing = |what| format!("the place has no {what}. Give it one, in a column headed “{what}”.");
        let degrees = |column, what, [positive, negative]: [&str; 2]| {
            let degrees =
                angle(cell(column).ok_or_else(|| missing(what))?.text(), &positive[..1], &negative[..1])?;
            let is_negative = |cell: Cell| {
                [negative, &negative[..1]].iter().any(|side| side.eq_ignore_ascii_case(cell.text()))
            };
            let is_turned = hemispheres.iter().filter_map(|&column| row.get(column)).any(is_negative);
            Ok::<_, String>(if is_turned { -degrees.abs() } else { degrees })
        };
        let place = Place::new(
            degrees(lat, "latitude", ["North", "South"])?,
            degrees(lon, "longitude", ["East", "West"])?,
        )?;
        let mut city = City::new(&cell(name).and_then(Cell::name).ok_or_else(|| missing("name"))?, place);
        if let Some(cell) = cell(people) {
            city.population = population(cell, format)?;
        }
        Ok(city)
    })
}

/// The headings that begin with one of the words, the plainest first: `station`, `station_name`, and then `station_id`.
fn beginning_with<'h>(headings: &'h [Heading], first_words: &[&str]) -> Vec<&'h Heading> {
    let rank = |heading: &Heading| {
        let (first, further) = heading.words.split_first()?;
        let preference =
            first_words.iter().position(|&word| word == first.trim_end_matches(char::is_numeric))?;
        Some((further.len(), further != ["NAME"], preference))
    };
    let mut found: Vec<&Heading> = headings.iter().filter(|heading| rank(heading).is_some()).collect();
    found.sort_by_key(|heading| rank(heading));
    found
}

/// The column of the plainest heading. If that has several words, it must be the only such heading, and each later word
/// must be a year or one of `further_words`.
fn number_column(
    headings: &[Heading],
    first_words: &[&str],
    further_words: &[&str],
    remedy: &str,
) -> Result<Option<usize>, Error> {
    let found = beginning_with(headings, first_words);
    let Some(best) = found.first() else { return Ok(None) };
    let is_year = |word: &str| word.parse().is_ok_and(|year: u16| (1800..2200).contains(&year));
    let is_sure = |word: &String| found.len() == 1 && (further_words.contains(&&**word) || is_year(word));
    if best.words[1..].iter().all(is_sure) {
        return Ok(Some(best.column));
    }
    let named = list(found.iter().map(|heading| quoted(&heading.text)), 3);
    Err(Error::new(format!("It is not clear how to read {named}. Head one column {remedy}.")))
}

fn population(cell: Cell, format: NumberFormat) -> Result<f64, String> {
    // A small number with a fraction counts thousands or millions.
    let is_count = |&people: &f64| (0.0..=1e10).contains(&people) && (people >= 1e3 || people.fract() == 0.0);
    format.number(cell).filter(is_count).ok_or_else(|| {
        let text = quoted(cell.text());
        format!("{text} is not a population. Give a number of people, such as 1500000, or leave it out.")
    })
}

/// Degrees, perhaps with minutes and seconds, and with either a sign or one of the two letters: `-0.13`, `0°7′48″W`.
fn angle(text: &str, positive: &str, negative: &str) -> Result<f64, String> {
    let upper = text.to_ascii_uppercase();
    let bare =
        upper.trim_matches(|letter| letter == ' ' || positive.contains(letter) || negative.contains(letter));
    let parts = bare
        .split(['°', 'º', '′', '\'', '’', '″', '"', '”', ' ', ':'])
        .filter(|part| !part.trim().is_empty());
    let numbers: Vec<f64> =
        parts.map(|part| NumberFormat::Decimals.parse(part)).collect::<Option<_>>().unwrap_or_default();
    let refusal =
        || format!("{} is not an angle. Write degrees, such as -33.9 or 33.9 {negative}.", quoted(text));
    let (&degrees, rest) = numbers.split_first().ok_or_else(refusal)?;
    // The sign is taken from the text, since the degrees of -0°30′ are 0.
    let has_minus = bare.starts_with(['-', '−', '–', '－']);
    let is_signed_twice = has_minus && bare.len() < upper.len();
    if is_signed_twice || rest.len() > 2 || rest.iter().any(|part| !(0.0..60.0).contains(part)) {
        return Err(refusal());
    }
    let size = degrees.abs() + rest.iter().zip([60.0, 3600.0]).map(|(part, share)| part / share).sum::<f64>();
    Ok(if has_minus || upper.contains(negative) { -size } else { size })
}
