//! Reads the names of a class.

use sstdma::import::{Cell, File, Hints, Row};

use crate::context::Noted;
use crate::failure::Failure;

/// The headings of a column that holds a name or a part of one, without spaces and in lower case.
const HEADINGS: &str = "name names student students studentname fullname firstname givenname lastname surname familyname \
                        nom prénom nombre apellido apellidos nome cognome naam vorname nachname имя фамилия 姓名 氏名 名前 이름";

const SEPARATORS: [char; 3] = [',', ';', '\t'];
const MOST_LINES_ABOVE: usize = 10;

fn is_heading(text: &str) -> bool {
    let letters: String = text.to_lowercase().chars().filter(|sign| sign.is_alphanumeric()).collect();
    HEADINGS.split_whitespace().any(|heading| heading == letters)
}

/// The names in text or a workbook. A table gives those under its headings for names, and any other file has one on each line.
pub fn read_students(bytes: &[u8]) -> Result<Noted<Vec<String>>, Failure> {
    let (hints, refuse) = (Hints::default(), |error| Failure::new("bad-file", "students", error));
    let mut file = File::open(bytes, &hints).map_err(refuse)?;
    // A space divides no columns here, or "Student 1" would be a header.
    let is_header = |line: &str| line.contains(SEPARATORS) && line.split(SEPARATORS).any(is_heading);
    let has_header = file.lines().take(MOST_LINES_ABOVE).any(|(_, line)| is_header(&line));
    let table =
        has_header.then(|| file.table(|row| row.cells().any(|cell| is_heading(cell.text())))).flatten();
    let names: Vec<String> = if let Some(table) = table {
        let table = table.map_err(refuse)?;
        let headings = table.rows().take(1).flat_map(Row::cells);
        let columns: Vec<_> = headings.filter(|cell| is_heading(cell.text())).map(Cell::column).collect();
        let name = |row: Row| {
            columns.iter().filter_map(|&column| row.get(column)).flat_map(|cell| [cell.text(), " "]).collect()
        };
        table.rows().skip(1).map(name).collect()
    } else {
        let lines =
            file.lines().map(|(_, line)| line.trim().trim_matches(['"', ',', ';']).replace("\"\"", "\""));
        lines.skip_while(|line| line.is_empty() || is_heading(line)).collect()
    };
    Ok(Noted::new(names.into_iter().filter(|name| !name.trim().is_empty()).collect(), file.notes().to_vec()))
}
