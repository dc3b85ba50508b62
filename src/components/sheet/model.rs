//! What a grid needs to know about the matrix that it shows.

use sstdma::{Kind, Satellite, Scenario};
use sstdma_chart::Subject;
use yew::{Callback, Classes, Html};

use super::{Counts, Window, Writes};
use crate::state::{At, Edit};

/// How a cell looks.
#[derive(Default)]
pub struct Face {
    pub class: Classes,
    pub style: String,
    pub content: Html,
    /// What the marks on it mean, in words.
    pub note: String,
}

pub trait Model: Counts {
    /// The grid's accessible name.
    fn label(&self) -> &'static str;
    /// What its rows and columns stand for.
    fn kind(&self) -> Kind;

    fn scenario(&self) -> &Scenario;
    /// The name of a row, and of the column at the same position.
    fn name(&self, index: usize) -> &str;
    fn satellite(&self, index: usize) -> Satellite;
    /// A cell's name: "London → Tokyo".
    fn place(&self, at: At) -> String;
    fn subject(&self, at: At) -> Subject;
    fn least_cell_width(&self) -> f64;
    /// A cell needs its note only while it is active or lit, which it is under the pointer.
    fn face(&self, at: At, cell_width: f64, is_active: bool) -> Face;
    fn edit(&self, writes: Writes) -> Edit;

    /// Whether the grid has so many rows that only a few are shown at a time.
    fn is_long(&self) -> bool;

    /// What stands above the grid, given the cells in view and a way to go to a cell.
    fn overview(&self, _window: Window, _go: Callback<At>) -> Html {
        Html::default()
    }

    /// The width of the column of sums, or 0 for a grid without sums.
    fn sum_width(&self) -> f64 {
        0.0
    }

    /// The sum of a row, of a column, or of everything.
    fn sum(&self, _row: Option<usize>, _column: Option<usize>) -> Face {
        Face::default()
    }
}
