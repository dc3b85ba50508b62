//! What a grid needs to know about the matrix that it shows.

use sstdma_state::{GridCell, Paste, PasteMessage};
use yew::{Callback, Html};

use super::editor::{Counts, Writes};
use super::geometry::Window;

/// How a cell looks. It is plain data, so that a cell that has not changed is not rendered again.
#[derive(Clone, Default, PartialEq)]
pub struct CellView {
    pub classes: Vec<&'static str>,
    pub style: String,
    pub value: String,
    /// Smaller text after the value.
    pub suffix: Option<String>,
    pub steppers: Option<Steppers>,
    /// What the marks on it mean, in words.
    pub note: String,
}

/// The buttons that lower and raise a cell by one.
#[derive(Clone, PartialEq)]
pub struct Steppers {
    /// What they count, to follow "One more": "link, Atlantic → Pacific".
    pub subject: String,
    pub can_lower: bool,
    pub can_raise: bool,
    pub are_hidden: bool,
}

pub trait Model: Counts {
    /// The grid's accessible name.
    fn label(&self) -> &'static str;
    /// What a row stands for, such as "zone", and the most rows that there may be.
    fn noun(&self) -> &'static str;
    fn most_rows(&self) -> usize;
    fn is_read_only(&self) -> bool;

    /// The name of a row, and of the column at the same position.
    fn name(&self, index: usize) -> &str;
    /// The inline style that gives a row and a column their colour.
    fn colour(&self, index: usize) -> String;
    /// The inline style that colours the heading of a row's group.
    fn group_colour(&self, index: usize) -> String {
        self.colour(index)
    }
    /// A cell's name: "London → Tokyo".
    fn place(&self, at: GridCell) -> String;
    fn least_cell_width(&self) -> f64;
    /// A cell needs its note only while it is active or lit, which it is under the pointer.
    fn cell_view(&self, at: GridCell, cell_width: f64, is_active: bool) -> CellView;

    /// The user points at a cell, or at none.
    fn point_at(&self, at: Option<GridCell>);
    fn write(&self, writes: Writes);
    fn paste(&self, paste: Paste);
    fn paste_message(&self) -> Option<&PasteMessage>;

    /// The name of the group that a row is in, if the grid has groups.
    fn group(&self, _index: usize) -> Option<&str> {
        None
    }

    /// Whether a paste that looks like a whole file is left for the page to open.
    fn passes_files_on(&self) -> bool {
        false
    }

    /// Whether the grid is long enough for only a few rows to be shown at a time.
    fn is_long(&self) -> bool;

    /// What stands above the grid, given the cells in view and a way to go to a cell.
    fn overview(&self, _window: Window, _go: Callback<GridCell>) -> Html {
        Html::default()
    }

    /// What stands under the grid, given the selected cells.
    fn selection_tools(&self, _selection: &mut dyn Iterator<Item = GridCell>) -> Html {
        Html::default()
    }

    /// The width of the column of sums, or 0 for a grid without sums.
    fn sum_width(&self) -> f64 {
        0.0
    }

    /// The sum of a row, of a column, or of everything.
    fn sum(&self, _row: Option<usize>, _column: Option<usize>) -> CellView {
        CellView::default()
    }
}
