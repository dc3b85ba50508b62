//! The size of a grid's cells, and which of them are in view. All lengths are CSS pixels.

use sstdma_chart::text;
use sstdma_state::GridCell;

use crate::widgets::memo::present;

pub const FONT_SIZE: f64 = 12.0;

/// A larger grid scrolls within this height.
const TALLEST: f64 = 570.0;

/// A grid that cannot be seen whole anyway leaves room for the other panels.
const TALLEST_IF_LONG: f64 = 280.0;

/// The rows and columns that are rendered beyond those in view.
const MARGIN: usize = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Geometry {
    size: usize,
    width: f64,
    height: f64,
    pub cell_width: f64,
    pub cell_height: f64,
    name_width: f64,
    name_height: f64,
    sum_width: f64,
    /// The columns' names do not fit across, and stand on end.
    upright: bool,
}

impl Geometry {
    /// Fits a grid into `width`, with cells at least `least_cell` wide, and sums unless `sum_width` is 0.
    pub fn new(names: &[&str], least_cell: f64, sum_width: f64, width: f64, is_long: bool) -> Self {
        let size = names.len();
        let longest = text::widest(names, FONT_SIZE);
        let name_width = (longest + 20.0).min(width * 0.28).max(52.0).ceil();
        let cell_width = ((width - name_width - sum_width) / size as f64).min(128.0).max(least_cell).floor();
        let upright = longest + 3.0 > cell_width;
        let name_height = if upright { (longest + 12.0).min(84.0).ceil() } else { 24.0 };
        let cell_height = if size <= 8 { 32.0 } else { 26.0 };
        let height = if is_long { TALLEST_IF_LONG } else { TALLEST };
        Self { size, width, height, cell_width, cell_height, name_width, name_height, sum_width, upright }
    }

    /// Whether the names stand on end, and which ways it scrolls.
    pub fn classes(&self) -> Vec<&'static str> {
        let ((across, down), size) = (self.cells_in_view(), self.size as f64);
        present([(self.upright, "upright"), (size > across + 0.01, "wide"), (size > down, "tall")])
    }

    /// The room for a row's name, and for a column's.
    pub fn name_room(&self) -> f64 {
        self.name_width - 14.0
    }

    pub fn heading_room(&self) -> f64 {
        if self.upright { self.name_height - 5.0 } else { self.cell_width }
    }

    pub fn css(&self) -> String {
        let Self { size, height, cell_width, cell_height, name_width, name_height, sum_width, .. } = self;
        // The sums stay in view only where that leaves room for the cells.
        let sum_inset = if name_width + 2.0 * cell_width + sum_width <= self.width { "0" } else { "auto" };
        format!(
            "--size:{size};--cell-width:{cell_width}px;--cell-height:{cell_height}px;--name-width:{name_width}px;\
             --name-height:{name_height}px;--sum-width:{sum_width}px;--sum-inset:{sum_inset};max-height:{height}px"
        )
    }

    pub fn rows(&self, scroll: f64, active: usize) -> Vec<Place> {
        self.window(scroll, self.height - self.name_height, self.cell_height, active)
    }

    pub fn columns(&self, scroll: f64, active: usize) -> Vec<Place> {
        self.window(scroll, self.width - self.name_width, self.cell_width, active)
    }

    /// The cells that show between the names and the sums, across and down.
    fn cells_in_view(&self) -> (f64, f64) {
        // The rows of groups and of sums.
        const EDGES: f64 = 48.0;
        let (across, down) =
            (self.width - self.name_width - self.sum_width, self.height - self.name_height - EDGES);
        (across.max(0.0) / self.cell_width, down / self.cell_height)
    }

    pub fn in_view(&self, (left, top): (f64, f64)) -> Window {
        let span = |first: f64, cells: f64| {
            let [first, end] = [first, first + cells].map(|edge| (edge.round() as usize).min(self.size));
            (first, end)
        };
        let (across, down) = self.cells_in_view();
        Window { rows: span(top / self.cell_height, down), columns: span(left / self.cell_width, across) }
    }

    /// The scroll that brings a cell to the middle.
    pub fn centring(&self, at: GridCell) -> (f64, f64) {
        let (across, down) = self.cells_in_view();
        let scroll =
            |index: usize, cells: f64, each: f64| (index as f64 - (cells / 2.0).floor()).max(0.0) * each;
        (scroll(at.column, across, self.cell_width), scroll(at.row, down, self.cell_height))
    }

    /// What is in view or nearly so, and the active one too: it holds the focus, so it must stay in the DOM.
    fn window(&self, scroll: f64, room: f64, each: f64, active: usize) -> Vec<Place> {
        let first = ((scroll / each) as usize).saturating_sub(MARGIN);
        let last = ((scroll + room) / each) as usize + MARGIN;
        let mut next = 0;
        let place = |index: usize| {
            let skipped = index - std::mem::replace(&mut next, index + 1);
            Place { index, gap: skipped as f64 * each }
        };
        (0..self.size).filter(|index| (first..=last).contains(index) || *index == active).map(place).collect()
    }
}

/// A row or a column that is rendered.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub index: usize,
    /// The room left before it for those that are not.
    pub gap: f64,
}

/// A block of cells: the first of its rows and the one after its last, and the same of its columns.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Window {
    pub rows: (usize, usize),
    pub columns: (usize, usize),
}
