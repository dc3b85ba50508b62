//! What comes of pasting text on a grid.

use sstdma::import::{Block, read_paste};
use sstdma::words::count;

use super::editor::{Editor, Writes};
use super::model::Model;

/// What the grid says under itself about the last paste.
#[derive(Clone)]
pub struct PasteMessage {
    pub text: String,
    /// The cells that were pasted. A refusal has none.
    pub written: Writes,
    /// The label of each button, and what it leads to.
    pub offers: Vec<(String, Paste)>,
}

/// The cells to write, which may be none, and what to say.
#[derive(Clone)]
pub struct Paste {
    pub writes: Writes,
    pub message: Option<PasteMessage>,
}

impl Paste {
    /// Text with two likely readings changes nothing until one is picked. The result is `None` for a whole file, if the
    /// grid `passes_files_on` to the page.
    pub fn of(text: &str, editor: &Editor, model: &dyn Model, passes_files_on: bool) -> Option<Self> {
        let refuse = |reason: &dyn ToString| Self::refused(&reason.to_string(), Vec::new());
        let shape = |block: &Block| shape(block.cells.len(), block.cells[0].len());
        let read = |block: &Block| match &block.counts {
            Ok(counts) => Self::fitted(editor.place_paste(counts), &shape(block), model),
            Err(error) => refuse(error),
        };
        let offer = |block: &Block| {
            let start = block.cells[0].iter().take(3).copied().collect::<Vec<_>>().join(" | ");
            (format!("Paste {}: {start}", shape(block)), read(block))
        };
        let is_file = passes_files_on && is_whole_file(text);
        match read_paste(text, model.most(), editor.active != editor.anchor).as_deref() {
            Err(error) => (!is_file).then(|| refuse(error)),
            Ok([only]) => (!is_file || only.counts.is_ok() || only.has_slip()).then(|| read(only)),
            Ok(readings) => {
                Some(Self::refused("The text can be read in two ways.", readings.iter().map(offer).collect()))
            }
        }
    }

    fn refused(reason: &str, offers: Vec<(String, Self)>) -> Self {
        let message =
            PasteMessage { text: format!("Nothing was pasted. {reason}"), written: Writes::new(), offers };
        Self { writes: Writes::new(), message: Some(message) }
    }

    /// A block that runs over the edge is pasted only once the user agrees to a larger grid.
    fn fitted(writes: Writes, shape: &str, model: &dyn Model) -> Self {
        let (needed, limit) =
            (writes.last().map_or(0, |(at, _)| at.row.max(at.column) + 1), model.most_rows());
        let message = writes.first().filter(|_| writes.len() > 1).map(|&(first, _)| PasteMessage {
            text: format!(
                "Pasted {shape} into {}, from {}.",
                count(writes.len() as u64, "cell"),
                model.place(first)
            ),
            written: writes.clone(),
            offers: Vec::new(),
        });
        let (paste, need) = (
            Self { writes, message },
            format!("From this cell, the block needs {}", count(needed as u64, model.noun())),
        );
        if needed <= model.size() {
            paste
        } else if needed > limit {
            Self::refused(&format!("{need}: the limit is {limit}. Paste it further up."), Vec::new())
        } else {
            let label = format!("Add {} and paste", count((needed - model.size()) as u64, model.noun()));
            Self::refused(&format!("{need}, and the grid has {}.", model.size()), vec![(label, paste)])
        }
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
