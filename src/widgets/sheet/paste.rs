//! What comes of pasting text on a grid.

use sstdma::import::{Block, read_paste};
use sstdma::words::count;
use sstdma_state::{Paste, PasteMessage, Shared};

use super::editor::{Editor, Writes};
use super::model::Model;

/// Text with two likely readings changes nothing until one is picked. The result is `None` for a whole file, if the
/// grid `passes_files_on` to the page.
pub fn paste_of(text: &str, editor: &Editor, model: &dyn Model, passes_files_on: bool) -> Option<Paste> {
    let refuse = |reason: &dyn ToString| Paste::refused(&reason.to_string(), Vec::new());
    let shape = |block: &Block| shape(block.cells.len(), block.cells[0].len());
    let writes = |block: &Block| match model.unit() {
        Some(unit) => block.rates(unit).map(|rates| editor.place_paste(&rates, |rate| unit.amount(rate))),
        None => {
            block.counts.as_ref().map(|counts| editor.place_paste(counts, f64::from)).map_err(Clone::clone)
        }
    };
    let read = |block: &Block| {
        writes(block).map_or_else(|error| refuse(&error), |writes| fitted(writes, &shape(block), model))
    };
    let offer = |block: &Block| {
        let start = block.cells[0].iter().take(3).copied().collect::<Vec<_>>().join(" | ");
        (format!("Paste {}: {start}", shape(block)), read(block))
    };
    let is_file = passes_files_on && is_whole_file(text);
    match read_paste(text, model.most(), editor.active != editor.anchor).as_deref() {
        Err(error) => (!is_file).then(|| refuse(error)),
        Ok([only]) => (!is_file || writes(only).is_ok() || only.has_slip()).then(|| read(only)),
        Ok(readings) => {
            Some(Paste::refused("The text can be read in two ways.", readings.iter().map(offer).collect()))
        }
    }
}

/// A block that runs over the edge is pasted only once the user agrees to a larger grid.
fn fitted(writes: Writes, shape: &str, model: &dyn Model) -> Paste {
    let (needed, limit) = (writes.last().map_or(0, |(at, _)| at.row.max(at.column) + 1), model.most_rows());
    let message = writes.first().filter(|_| writes.len() > 1).map(|&(first, _)| {
        Shared::new(PasteMessage {
            text: format!(
                "Pasted {shape} into {}, from {}.",
                count(writes.len() as u64, "cell"),
                model.place(first)
            ),
            is_refusal: false,
            offers: Vec::new(),
        })
    });
    let (paste, need) = (
        Paste { writes, message },
        format!("From this cell, the block needs {}", count(needed as u64, model.noun())),
    );
    if needed <= model.size() {
        paste
    } else if needed > limit {
        Paste::refused(&format!("{need}: the limit is {limit}. Paste it further up."), Vec::new())
    } else {
        let label = format!("Add {} and paste", count((needed - model.size()) as u64, model.noun()));
        Paste::refused(&format!("{need}, and the grid has {}.", model.size()), vec![(label, paste)])
    }
}

/// Whether text that is not a block of counts is for the file reader, rather than a spreadsheet's cells with a slip.
fn is_whole_file(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| line.contains(char::is_alphanumeric));
    let mut cells = lines.next().unwrap_or_default().split('\t');
    let has_labels = cells.any(|cell| cell.trim_start_matches('"').starts_with(char::is_alphabetic));
    let is_table = lines.next().is_some() && (has_labels || !text.contains('\t'));
    text.len() <= sstdma::limits::FILE_BYTES && (is_table || text.contains(['[', '{', '<']))
}

/// "3 rows of 2", or "one value".
fn shape(rows: usize, columns: usize) -> String {
    if (rows, columns) == (1, 1) {
        "one value".into()
    } else {
        format!("{} of {columns}", count(rows as u64, "row"))
    }
}
