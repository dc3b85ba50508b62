//! NIST's Matrix Market format, in its coordinate and array forms.

use crate::import::numbers::NumberReader;
use crate::import::pair_amounts::PairAmounts;
use crate::import::reading::Reading;
use crate::import::table::{Cell, Origin};
use crate::import::{ImportError, Place, Result, Traffic};
use crate::limits;
use crate::words::{number, quoted};

const CODE: &str = "bad-matrix-market";

/// The banner belongs on the first line. It is looked for a little further, since a file that was missed would be read
/// as a list with its size line for traffic.
pub fn is_matrix_market(text: &str) -> bool {
    text.lines().take(10).any(is_banner)
}

fn is_banner(line: &str) -> bool {
    line.chars()
        .take(80)
        .collect::<String>()
        .to_ascii_lowercase()
        .replace("% ", "%")
        .contains("%matrixmarket")
}

/// What the first line declares.
struct Banner {
    is_coordinate: bool,
    is_pattern: bool,
    is_symmetric: bool,
}

impl Banner {
    fn read(line: &str, row: usize) -> Result<Self> {
        let line = line.trim_start_matches(['%', ' ']).to_ascii_lowercase();
        let words: Vec<&str> = line.split_whitespace().take(6).collect();
        match words[1..] {
            [
                "matrix",
                form @ ("coordinate" | "array"),
                field @ ("integer" | "unsigned-integer" | "real" | "double" | "pattern"),
                symmetry @ ("general" | "symmetric"),
            ] if (form, field) != ("array", "pattern") => Ok(Self {
                is_coordinate: form == "coordinate",
                is_pattern: field == "pattern",
                is_symmetric: symmetry == "symmetric",
            }),
            _ => {
                let fault = format!(
                    "the Matrix Market form {} cannot hold traffic. Save a general or symmetric matrix of integers or reals.",
                    quoted(&words[1..].join(" "))
                );
                Err(ImportError::on_line(CODE, row, &fault))
            }
        }
    }
}

pub fn read(text: &str, reading: &mut Reading) -> Result<Traffic> {
    let mut lines = text.lines().map(str::trim).zip(1..).filter(|(line, _)| !line.is_empty());
    let (first, banner_row) = lines.find(|(line, _)| is_banner(line)).ok_or_else(ImportError::no_traffic)?;
    let banner = Banner::read(first, banner_row)?;
    let mut lines = lines.filter(|(line, _)| !line.starts_with('%'));
    let (size_line, size_row) = lines.next().ok_or_else(ImportError::no_traffic)?;
    let (zones, promised) = read_size(size_line, size_row, &banner)?;
    let found = lines.clone().count();
    if found != promised {
        let [promised, found] = [promised, found].map(|count| number(count as u64));
        let fault = format!(
            "the size line promises {promised} lines of entries, and {found} follow. Save the file again."
        );
        return Err(ImportError::on_line(CODE, size_row, &fault));
    }

    let values = lines.clone().filter_map(|(line, row)| cells(line, row).last());
    let mut amounts = PairAmounts::new(zones, NumberReader::of(values, Origin::Code, reading)?)?;
    // An array goes down one column after another, and a symmetric one starts each at the diagonal.
    let mut array_places = (0..zones)
        .flat_map(|to| (if banner.is_symmetric { to } else { 0 }..zones).map(move |from| (from, to)));
    let mut is_listed = vec![false; zones * zones];
    for (line, row) in lines {
        let refuse = |fault: &str| ImportError::on_line(CODE, row, fault);
        let zone = |cell: Cell| {
            let index =
                cell.index().and_then(|index| (index as usize).checked_sub(1)).filter(|&index| index < zones);
            index.ok_or_else(|| {
                refuse(&format!(
                    "{} is not an index from 1 to {zones}. Correct it, or the size line.",
                    quoted(cell.text)
                ))
            })
        };
        let ((from, to), value) = match (
            &cells(line, row).take(4).collect::<Vec<_>>()[..],
            banner.is_coordinate,
            banner.is_pattern,
        ) {
            (&[value], false, _) => (array_places.next().unwrap_or_default(), value),
            (&[from, to], true, true) => ((zone(from)?, zone(to)?), Cell::plain("1", to.place)),
            (&[from, to, value], true, false) => ((zone(from)?, zone(to)?), value),
            (_, false, _) => {
                return Err(refuse(
                    "an array needs one value on each line. Put the others on lines of their own.",
                ));
            }
            (_, true, true) => {
                return Err(refuse(
                    "a pattern needs a row and a column, and nothing else. Correct the line.",
                ));
            }
            (_, true, false) => {
                return Err(refuse("an entry needs a row, a column and a value. Correct the line."));
            }
        };
        amounts.add(from, to, value)?;
        is_listed[from * zones + to] = true;
        if banner.is_symmetric && from != to {
            if is_listed[to * zones + from] {
                return Err(refuse(
                    "a symmetric file lists a pair in both directions. List one half, or declare it general.",
                ));
            }
            amounts.add(to, from, value)?;
        }
    }
    reading.form = "a Matrix Market file".into();
    if banner.is_symmetric {
        reading.note("The matrix is symmetric, so each entry is taken in both directions.");
    }
    if banner.is_pattern {
        reading.note("The file is a pattern with no values, so each entry is taken for 1.");
    }
    Ok(amounts.into_traffic(None, reading))
}

fn cells(line: &str, row: usize) -> impl Iterator<Item = Cell<'_>> {
    line.split_whitespace().zip(1..).map(move |(text, column)| Cell::plain(text, Place { row, column }))
}

/// The number of zones, and of the lines that must follow.
fn read_size(line: &str, row: usize, banner: &Banner) -> Result<(usize, usize)> {
    let sizes: Option<Vec<usize>> = line.split_whitespace().take(4).map(|word| word.parse().ok()).collect();
    let (rows, columns, entries) = match (sizes.as_deref(), banner.is_coordinate) {
        (Some(&[rows, columns, entries]), true) => (rows, columns, Some(entries)),
        (Some(&[rows, columns]), false) => (rows, columns, None),
        _ => {
            let example =
                if banner.is_coordinate { "4 4 6, for the rows, the columns and the entries" } else { "4 4" };
            return Err(ImportError::on_line(
                CODE,
                row,
                &format!("the size line is missing. Give one such as {example}."),
            ));
        }
    };
    if rows.max(columns) > limits::ZONES {
        return Err(ImportError::too_many_zones());
    } else if rows != columns {
        let fault = format!(
            "the matrix is {rows} × {columns}. Give a square one, with a row and a column for each zone."
        );
        return Err(ImportError::on_line("not-square", row, &fault));
    }
    Ok((rows, entries.unwrap_or(if banner.is_symmetric { rows * (rows + 1) / 2 } else { rows * rows })))
}
