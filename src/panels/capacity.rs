//! The matrix of links and transponders.

use std::rc::Rc;

use sstdma::format::read_count;
use sstdma::words::{self, count, number};
use sstdma::{Resource, Satellite, Scenario, limits};
use sstdma_chart::{Subject, text};
use sstdma_state::{Action, Edit, GridCell, Shared, Solution};
use yew::prelude::*;

use crate::panels::colour::colour_style;
use crate::panels::glossary::with_terms;
use crate::panels::legend::legend_key;
use crate::widgets::field::Field;
use crate::widgets::memo::present;
use crate::widgets::sheet::{CellView, Counts, Model, Sheet, Steppers, Writes};
use crate::widgets::tip::term;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub solution: Shared<Solution>,
    pub equal_both_ways: bool,
    pub subject: Option<Subject>,
    pub read_only: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn CapacityPanel(props: &Props) -> Html {
    let equal_both_ways = props.equal_both_ways;
    html! {
        <section class="panel capacity">
            <div class="bar">
                <h2>{ with_terms("Links and transponders") }<small>{ term("L", "The paper’s name for this matrix.") }</small></h2>
                <button
                    class="quiet switch"
                    role="switch"
                    hidden={props.read_only}
                    aria-checked={equal_both_ways.to_string()}
                    onclick={props.dispatch.reform(move |_| Action::Edit(Edit::EqualBothWays(!equal_both_ways)))}
                >
                    { "Equal both ways" }
                </button>
            </div>
            <Sheet model={Rc::new(props.clone()) as Rc<dyn Model>} />
            <div class="legend">
                { legend_key("own", "a satellite’s transponders") }
                { legend_key("link", "links from row to column") }
            </div>
            <fieldset class="guard" disabled={props.read_only}>
                <b>{ with_terms("Guard time") }</b>
                <small>{ "idle slots after each switching" }</small>
                <Field<Action>
                    label="Guard time"
                    value={number(props.solution.scenario.guard_slots())}
                    numeric=true
                    read={Callback::from(read_guard)}
                    dispatch={&props.dispatch}
                />
            </fieldset>
        </section>
    }
}

#[expect(clippy::needless_pass_by_value, reason = "a callback owns its argument")]
fn read_guard(text: String) -> Result<Action, String> {
    read_count(&text, limits::SLOTS)
        .map(|slots| Action::Edit(Edit::Guard(slots)))
        .map_err(|error| error.to_string())
}

fn satellites(at: GridCell) -> (Satellite, Satellite) {
    (Satellite(at.row as u16), Satellite(at.column as u16))
}

impl Props {
    fn scenario(&self) -> &Scenario {
        &self.solution.scenario
    }
}

impl Counts for Props {
    fn size(&self) -> usize {
        self.scenario().satellites().len()
    }

    fn value(&self, at: GridCell) -> u32 {
        self.scenario().capacity()[satellites(at)]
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
        limits::SATELLITES
    }

    fn is_read_only(&self) -> bool {
        self.read_only
    }

    fn name(&self, index: usize) -> &str {
        self.scenario().satellite_name(Satellite(index as u16))
    }

    fn colour(&self, index: usize) -> String {
        colour_style(Satellite(index as u16))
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
        let ((from, to), value, place) = (satellites(at), self.value(at), self.place(at));
        let (unit, resources) =
            (if from == to { "transponder" } else { "link" }, Resource::of_capacity(from, to));
        let any = |test: &dyn Fn(Resource) -> bool| resources.into_iter().any(test);
        let bottleneck = any(&|resource| self.solution.is_bottleneck(resource));
        let lit =
            any(&|resource| self.subject.is_some_and(|lit| lit.lights_resource(self.scenario(), resource)));
        CellView {
            classes: present([
                (true, "stepped"),
                (from == to, "own"),
                (value == 0, "zero"),
                (bottleneck, "bottleneck"),
                (any(&|resource| self.solution.is_missing(resource)), "stranded"),
                (lit, "lit"),
            ]),
            style: colour_style(from),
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
        self.size() > 12
    }

    fn write(&self, writes: Writes) {
        self.dispatch.emit(Action::Edit(Edit::Capacity(writes)));
    }
}
