//! What keys, clicks and pastes do to a grid. It is plain Rust, so that it is tested without a browser.

use std::collections::HashMap;

use sstdma::RateUnit;
use sstdma::format::read_count;
use sstdma_state::GridCell;

/// A square of counts, or of bit rates.
pub trait Counts {
    fn size(&self) -> usize;
    fn value(&self, at: GridCell) -> f64;
    /// The largest count that a cell may take.
    fn most(&self) -> u32;
    /// Whether + and − change a cell by one.
    fn has_steppers(&self) -> bool;

    /// The unit of the values, if they are bit rates.
    fn unit(&self) -> Option<RateUnit> {
        None
    }

    /// The value that some text stands for, or what is wrong with it.
    fn read(&self, text: &str) -> Result<f64, String> {
        match self.unit() {
            Some(unit) => unit.read(text).map(|rate| unit.amount(rate)).map_err(|error| error.to_string()),
            None => read_count(text, self.most()).map(Into::into).map_err(|error| error.to_string()),
        }
    }
}

/// New values for cells.
pub type Writes = Vec<(GridCell, f64)>;

#[derive(Clone, Copy, Debug, Default)]
pub struct Key<'a> {
    /// As in `KeyboardEvent.key`.
    pub name: &'a str,
    pub shift: bool,
    pub command: bool,
}

/// The text in the open cell.
#[derive(Clone, Debug, PartialEq)]
pub struct Draft {
    pub text: String,
    /// As in a spreadsheet, arrows leave a cell that was typed over, and move the caret in one opened with F2.
    arrows_leave: bool,
}

/// A bad value that was left in a cell. It stays there until it is mended, given up or overwritten.
#[derive(Clone, Debug, PartialEq)]
pub struct Rejected {
    pub text: String,
    pub reason: String,
}

#[derive(Debug, Default)]
pub struct Editor {
    pub active: GridCell,
    /// The corner of the selection opposite the active cell.
    pub anchor: GridCell,
    pub draft: Option<Draft>,
    pub rejected: HashMap<GridCell, Rejected>,
    /// Whether Tab moves between cells. It does not for someone who is only tabbing past the grid.
    pub engaged: bool,
}

impl Editor {
    pub fn is_selected(&self, at: GridCell) -> bool {
        let (first, last) = self.corners();
        (first.row..=last.row).contains(&at.row) && (first.column..=last.column).contains(&at.column)
    }

    fn corners(&self) -> (GridCell, GridCell) {
        let (one, other) = (self.active, self.anchor);
        let corner = |pick: fn(usize, usize) -> usize| GridCell {
            row: pick(one.row, other.row),
            column: pick(one.column, other.column),
        };
        (corner(usize::min), corner(usize::max))
    }

    /// Makes a cell active, and closes the open one.
    pub fn go(&mut self, to: GridCell, extend: bool, counts: &dyn Counts) -> Writes {
        let writes = self.close(counts);
        let last = counts.size() - 1;
        self.active = GridCell { row: to.row.min(last), column: to.column.min(last) };
        if !extend {
            self.anchor = self.active;
        }
        writes
    }

    /// Opens the active cell on what it shows.
    pub fn open(&mut self, counts: &dyn Counts) {
        let rejected = self.rejected.remove(&self.active).map(|rejected| rejected.text);
        let text = rejected.unwrap_or_else(|| counts.value(self.active).to_string());
        self.anchor = self.active;
        self.draft.get_or_insert(Draft { text, arrows_leave: false });
    }

    /// Opens the active cell on new text. With none, as when a composition is given up, the cell keeps its value.
    pub fn type_over(&mut self, text: &str, counts: &dyn Counts) {
        self.open(counts);
        self.draft = (!text.is_empty()).then(|| Draft { text: text.into(), arrows_leave: true });
    }

    /// Closes the open cell, with its value written or else left in it and marked.
    pub fn close(&mut self, counts: &dyn Counts) -> Writes {
        let Some(Draft { text, .. }) = self.draft.take() else { return Writes::new() };
        match counts.read(&text) {
            Ok(value) => vec![(self.active, value)],
            Err(reason) => {
                self.rejected.insert(self.active, Rejected { text, reason });
                Writes::new()
            }
        }
    }

    /// The cell that holds a bad value, the active one before any other, and what is wrong with it.
    pub fn fault(&self, counts: &dyn Counts) -> Option<(GridCell, String)> {
        let typed = self.draft.as_ref().and_then(|draft| counts.read(&draft.text).err());
        let left =
            || self.rejected.get_key_value(&self.active).or(self.rejected.iter().min_by_key(|(at, _)| **at));
        (typed.map(|reason| (self.active, reason)))
            .or_else(|| left().map(|(&at, rejected)| (at, rejected.reason.clone())))
    }

    /// Adds to each selected cell, within its limits.
    pub fn step(&mut self, by: i32, counts: &dyn Counts) -> Writes {
        self.fill(|at| (counts.value(at) + f64::from(by)).clamp(0.0, counts.most().into()))
    }

    fn fill(&mut self, value: impl Fn(GridCell) -> f64) -> Writes {
        self.overwrite(self.selection().map(|at| (at, value(at))).collect())
    }

    pub fn selection(&self) -> impl Iterator<Item = GridCell> + use<> {
        let (first, last) = self.corners();
        (first.row..=last.row)
            .flat_map(move |row| (first.column..=last.column).map(move |column| GridCell { row, column }))
    }

    /// Forgets the bad values in cells that are about to be written.
    pub fn overwrite(&mut self, writes: Writes) -> Writes {
        for (at, _) in &writes {
            self.rejected.remove(at);
        }
        writes
    }

    /// Acts on a key. `None` leaves it to the browser.
    pub fn press(&mut self, key: Key, counts: &dyn Counts) -> Option<Writes> {
        let was_engaged = self.engaged;
        let writes = match key.name {
            "Tab" if !was_engaged => None,
            "Tab" => self.tab(key.shift, counts),
            "Escape" => return self.escape(),
            _ if self.draft.is_some() => self.press_while_open(key, counts),
            _ => self.press_while_closed(key, counts),
        };
        self.engaged |= writes.is_some();
        writes
    }

    fn tab(&mut self, back: bool, counts: &dyn Counts) -> Option<Writes> {
        let size = counts.size();
        let next =
            (self.active.row * size + self.active.column).checked_add_signed(if back { -1 } else { 1 });
        match next.filter(|&next| next < size * size) {
            Some(next) => Some(self.go(GridCell { row: next / size, column: next % size }, false, counts)),
            None => self.draft.is_some().then(|| self.close(counts)),
        }
    }

    fn escape(&mut self) -> Option<Writes> {
        if self.draft.take().is_some() || self.rejected.remove(&self.active).is_some() {
            return Some(Writes::new());
        }
        self.anchor = self.active;
        std::mem::take(&mut self.engaged).then(Writes::new)
    }

    fn press_while_open(&mut self, key: Key, counts: &dyn Counts) -> Option<Writes> {
        let draft = self.draft.as_mut()?;
        match key.name {
            // Enter asks for this value, so a bad one keeps the cell open to be mended.
            "Enter" if counts.read(&draft.text).is_err() => Some(Writes::new()),
            "Enter" => {
                let name = if key.shift { "ArrowUp" } else { "ArrowDown" };
                Some(self.go(self.target(Key { name, ..Key::default() }, counts)?, false, counts))
            }
            "F2" => {
                draft.arrows_leave = !draft.arrows_leave;
                Some(Writes::new())
            }
            "ArrowLeft" | "ArrowRight" if !draft.arrows_leave => None,
            "ArrowLeft" | "ArrowRight" | "ArrowUp" | "ArrowDown" => {
                Some(self.go(self.target(key, counts)?, false, counts))
            }
            _ => None,
        }
    }

    fn press_while_closed(&mut self, key: Key, counts: &dyn Counts) -> Option<Writes> {
        if let Some(target) = self.target(key, counts) {
            return Some(self.go(target, key.shift, counts));
        }
        match key.name {
            "a" | "A" if key.command => {
                let last = counts.size() - 1;
                (self.anchor, self.active) = (GridCell { row: last, column: last }, GridCell::default());
            }
            _ if key.command => return None,
            "Enter" | "F2" => self.open(counts),
            "Delete" | "Backspace" => return Some(self.fill(|_| 0.0)),
            "+" | "=" if counts.has_steppers() => return Some(self.step(1, counts)),
            "-" if counts.has_steppers() => return Some(self.step(-1, counts)),
            // These two are the page's own: play, and help.
            " " | "?" => return None,
            text if text.chars().count() == 1 => self.type_over(text, counts),
            _ => return None,
        }
        Some(Writes::new())
    }

    /// Where a key of navigation leads. It may lead past the far edges.
    fn target(&self, key: Key, counts: &dyn Counts) -> Option<GridCell> {
        let GridCell { row, column } = self.active;
        let far = counts.size();
        let stride = if key.command { far } else { 1 };
        let (row, column) = match key.name {
            "ArrowUp" => (row.saturating_sub(stride), column),
            "ArrowDown" => (row + stride, column),
            "ArrowLeft" => (row, column.saturating_sub(stride)),
            "ArrowRight" => (row, column + stride),
            "PageUp" if !key.command => (row.saturating_sub(10), column),
            "PageDown" if !key.command => (row + 10, column),
            "Home" => (if key.command { 0 } else { row }, 0),
            "End" => (if key.command { far } else { row }, far),
            _ => return None,
        };
        Some(GridCell { row, column })
    }

    /// The selection, as a spreadsheet would copy it.
    pub fn copy(&self, counts: &dyn Counts) -> String {
        let (first, last) = self.corners();
        let line = |row| {
            let cells =
                (first.column..=last.column).map(|column| counts.value(GridCell { row, column }).to_string());
            cells.collect::<Vec<_>>().join("\t")
        };
        (first.row..=last.row).map(line).collect::<Vec<_>>().join("\n")
    }

    /// The cells that pasted values would set, from the selection's first corner. They may lie outside the grid.
    pub fn place_paste<T: Copy>(&self, rows: &[Vec<T>], to_value: impl Fn(T) -> f64) -> Writes {
        let (first, _) = self.corners();
        let mut writes = Writes::new();
        for (row, values) in (first.row..).zip(rows) {
            writes.extend(
                (first.column..)
                    .zip(values)
                    .map(|(column, &value)| (GridCell { row, column }, to_value(value))),
            );
        }
        match writes[..] {
            [(_, value)] => self.selection().map(|at| (at, value)).collect(),
            _ => writes,
        }
    }

    /// Selects a pasted block, and gives its cells back to be written.
    pub fn accept_paste(&mut self, writes: Writes) -> Writes {
        if let (Some(&(first, _)), Some(&(last, _))) = (writes.first(), writes.last()) {
            (self.active, self.anchor) = (first, last);
        }
        self.overwrite(writes)
    }
}
