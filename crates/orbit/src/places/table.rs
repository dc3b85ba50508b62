//! A table of places under a header.

use sstdma::import::{Cell, File, NumberFormat, Row, Table};

use super::angle::{EAST_WEST, NORTH_SOUTH, Sides};
use super::headings::Headings;
use super::{Entry, population};
use crate::{City, Error, Place, records};

const MOST_COLUMNS_TRIED: usize = 64;

/// A row of `units` under the header is read as the end of each heading.
fn headings(header: Row, units: Option<Row>) -> Headings {
    Headings::new(header.cells().map(|cell| {
        let unit = units.and_then(|row| row.get(cell.column())).map_or("", Cell::text);
        (cell.column(), format!("{} {unit}", cell.text()))
    }))
}

/// The places, or nothing if the file has no header with a latitude and a longitude.
pub fn read(file: &mut File, notes: &mut Vec<String>) -> Option<Result<Vec<Entry>, Error>> {
    let table = file.table(|row| headings(row, None).are_of_places())?;
    Some(table.map_err(Error::from).and_then(|table| entries(&table, notes)))
}

fn entries(table: &Table, notes: &mut Vec<String>) -> Result<Vec<Entry>, Error> {
    let all: Vec<Row> = table.rows().collect();
    let is_unit = |cell: Cell| {
        ["°", "deg", "rad"].iter().any(|unit| cell.text().to_lowercase().contains(unit))
            && !cell.text().contains(|letter: char| letter.is_ascii_digit())
    };
    let lat_column = headings(all[0], None).any_latitude();
    let units =
        all.get(1).copied().filter(|row| lat_column.and_then(|column| row.get(column)).is_some_and(is_unit));
    let (headings, rows) = (headings(all[0], units), &all[1 + usize::from(units.is_some())..]);

    let (lat, lon, people) = (headings.latitude()?, headings.longitude()?, headings.population(notes)?);
    let name = headings.name().or_else(|| first_column_of_words(rows, [lat, lon]));
    let (regions, hemispheres): (_, Vec<usize>) = (headings.regions(), headings.hemispheres().collect());
    if [lat, lon].into_iter().flatten().any(|column| headings.has_minutes_in(column + 1)) {
        return Err(Error::on_line(
            all[0].number,
            "the minutes have a column of their own. Give each angle one cell, such as 12 03 S.",
        ));
    }
    // Under any other heading, a column of nothing but sides counts if it stands beside its angles, or both angles have one.
    let of_sides = [NORTH_SOUTH, EAST_WEST].map(|sides| {
        let is_side = |cell: Cell| sides.is_negative_in_cell(cell.text()).is_some();
        let cells = |column| rows.iter().filter_map(move |row| row.get(column));
        (1..=all[0].width.min(MOST_COLUMNS_TRIED))
            .filter(|&column| cells(column).next().is_some() && cells(column).all(is_side))
            .collect::<Vec<_>>()
    });
    let has_both = of_sides.iter().all(|columns| !columns.is_empty());
    let [lat_sides, lon_sides] = [(lat, &of_sides[0]), (lon, &of_sides[1])].map(|(angles, columns)| {
        let counts =
            |column: &&usize| has_both || angles.is_some_and(|angles| angles.abs_diff(**column) == 1);
        columns.iter().filter(counts).chain(&hemispheres).copied().collect::<Vec<_>>()
    });
    let numbers =
        rows.iter().flat_map(|row| [lat, lon, people].into_iter().filter_map(|column| row.get(column?)));
    let format = NumberFormat::settle(numbers).unwrap_or(NumberFormat::Thousands);

    records::read(all[0], rows, |row| {
        let cell = |column: Option<usize>| row.get(column?);
        let missing = |what| format!("the place has no {what}. Give it one, in a column headed “{what}”.");
        let degrees = |column, what, sides: Sides, side_columns: &[usize]| {
            let degrees = sides.angle(cell(column).ok_or_else(|| missing(what))?.text())?;
            match side_columns.iter().find_map(|&column| sides.is_negative_in_cell(row.get(column)?.text())) {
                Some(false) if degrees < 0.0 => Err(format!(
                    "the {what} is negative, and the column of its side says otherwise. Correct one."
                )),
                side => Ok(if side == Some(true) { -degrees.abs() } else { degrees }),
            }
        };
        let place = Place::new(
            degrees(lat, "latitude", NORTH_SOUTH, &lat_sides)?,
            degrees(lon, "longitude", EAST_WEST, &lon_sides)?,
        )?;
        let city = City::new(&cell(name).and_then(Cell::name).ok_or_else(|| missing("name"))?, place);
        let people = cell(people).map(|cell| population(cell.text(), format.number(cell))).transpose()?;
        let region = |&column: &usize| row.get(column).and_then(Cell::name).unwrap_or_default();
        Ok(Entry::new(city, people, regions.iter().map(region).collect()))
    })
}

/// The likeliest column of names, where no heading says which it is.
fn first_column_of_words(rows: &[Row], angles: [Option<usize>; 2]) -> Option<usize> {
    let is_word = |cell: &Cell| cell.text().chars().filter(|sign| sign.is_alphabetic()).nth(1).is_some();
    rows.first()?.cells().filter(is_word).map(Cell::column).find(|&column| !angles.contains(&Some(column)))
}
