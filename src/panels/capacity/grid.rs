//! The links and transponders as a square grid.

use sstdma::words::{self, count, number};
use sstdma::{Resource, Satellite, Scenario, limits};
use sstdma_chart::{Subject, text};
use sstdma_state::{Action, Grid, GridCell, Paste, PasteMessage};

use super::Props;
use crate::panels::colour::satellite_style;
use crate::widgets::memo::present;
use crate::widgets::sheet::{CellView, Counts, Model, Steppers, Writes};

fn satellites(at: GridCell) -> (Satellite, Satellite) {
    (Satellite(at.row as u16), Satellite(at.column as u16))
}

impl Props {
    fn scenario(&self) -> &Scenario {
        &self.problem.scenario
    }
}

impl Counts for Props {
    fn size(&self) -> usize {
        self.scenario().satellites().len()
    }

    fn value(&self, at: GridCell) -> f64 {
        self.scenario().capacity()[satellites(at)].into()
    }

    fn most(&self) -> u32 {
        limits::CAPACITY
    }

    fn has_steppers(&self) -> bool {
        !self.read_only
    }
}

impl Model for Props {
    fn label(&self) -> &'static str {
        "Links and transponders"
    }

    fn noun(&self) -> &'static str {
        "satellite"
    }

    fn most_rows(&self) -> usize {
        limits::DENSE_SATELLITES
    }

    fn is_read_only(&self) -> bool {
        self.read_only
    }

    fn name(&self, index: usize) -> &str {
        self.scenario().satellite_name(Satellite(index as u16))
    }

    fn colour(&self, index: usize) -> String {
        satellite_style(&self.problem.scenario, Satellite(index as u16))
    }

    fn place(&self, at: GridCell) -> String {
        match satellites(at) {
            (from, to) if from == to => self.name(at.row).into(),
            (from, to) => words::route(self.scenario(), from, to),
        }
    }

    fn point_at(&self, at: Option<GridCell>) {
        self.dispatch
            .emit(Action::Hover(at.map(satellites).map(|(from, to)| Subject::of_capacity(from, to))));
    }

    fn least_cell_width(&self) -> f64 {
        text::width(&number(self.scenario().capacity().largest()), 13.0) + 60.0
    }

    fn cell_view(&self, at: GridCell, _: f64, _: bool) -> CellView {
        let ((from, to), value, place) =
            (satellites(at), self.scenario().capacity()[satellites(at)], self.place(at));
        let (unit, resources) =
            (if from == to { "transponder" } else { "link" }, Resource::of_capacity(from, to));
        let any = |test: &dyn Fn(Resource) -> bool| resources.into_iter().any(test);
        let bottleneck = any(&|resource| self.problem.is_bottleneck(resource));
        let lit =
            any(&|resource| self.subject.is_some_and(|lit| lit.lights_resource(self.scenario(), resource)));
        CellView {
            classes: present([
                (true, "stepped"),
                (from == to, "diagonal"),
                (value == 0, "zero"),
                (bottleneck, "bottleneck"),
                (any(&|resource| self.problem.is_missing(resource)), "stranded"),
                (lit, "lit"),
            ]),
            style: satellite_style(&self.problem.scenario, from),
            value: number(value),
            suffix: None,
            steppers: Some(Steppers {
                subject: format!("{unit}, {place}"),
                can_lower: value > 0,
                can_raise: value < limits::CAPACITY,
                are_hidden: self.read_only,
            }),
            note: count(value, unit) + if bottleneck { ", the bottleneck" } else { "" },
        }
    }

    fn is_long(&self) -> bool {
        false
    }

    fn write(&self, writes: Writes) {
        self.dispatch.emit(Action::Edit(Grid::Capacity.edit(writes)));
    }

    fn paste(&self, paste: Paste) {
        self.dispatch.emit(Action::Paste(Grid::Capacity, paste));
    }

    fn paste_message(&self) -> Option<&PasteMessage> {
        self.paste_message.as_deref()
    }
}
