//! The matrix of links and transponders.

use std::rc::Rc;

use sstdma::format::read_count;
use sstdma::words::{self, count, number};
use sstdma::{Kind, Resource, Satellite, Scenario, limits};
use sstdma_chart::{Subject, text};
use yew::prelude::*;

use super::colour::paint;
use super::field::Field;
use super::icon::Icon;
use super::sheet::{Counts, Face, Model, Sheet, Writes};
use super::terms::{glossed, term};
use super::widgets::key;
use crate::shared::Shared;
use crate::state::{Action, At, Edit, Solution};

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub solution: Shared<Solution>,
    pub mirror: bool,
    pub subject: Option<Subject>,
    pub read_only: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn CapacityPanel(props: &Props) -> Html {
    let mirror = props.mirror;
    html! {
        <section class="panel capacity">
            <div class="bar">
                <h2>{ glossed("Links and transponders") }<small>{ term("L", "The paper’s name for this matrix.") }</small></h2>
                <button
                    class="quiet switch"
                    role="switch"
                    hidden={props.read_only}
                    aria-checked={mirror.to_string()}
                    onclick={props.dispatch.reform(move |_| Action::Edit(Edit::Mirror(!mirror)))}
                >
                    { "Equal both ways" }
                </button>
            </div>
            <Sheet model={Rc::new(props.clone()) as Rc<dyn Model>} read_only={props.read_only} dispatch={&props.dispatch} />
            <div class="legend">
                { key("own", "a satellite’s transponders") }
                { key("link", "links from row to column") }
            </div>
            <fieldset class="guard" disabled={props.read_only}>
                <b>{ glossed("Guard time") }</b>
                <small>{ "idle slots after each switching" }</small>
                <Field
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

fn satellites(at: At) -> (Satellite, Satellite) {
    (Satellite(at.row as u16), Satellite(at.column as u16))
}

impl Counts for Props {
    fn size(&self) -> usize {
        self.scenario().satellites().len()
    }

    fn value(&self, at: At) -> u32 {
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

    fn kind(&self) -> Kind {
        Kind::Satellite
    }

    fn scenario(&self) -> &Scenario {
        &self.solution.scenario
    }

    fn name(&self, index: usize) -> &str {
        self.scenario().satellite_name(self.satellite(index))
    }

    fn satellite(&self, index: usize) -> Satellite {
        Satellite(index as u16)
    }

    fn place(&self, at: At) -> String {
        match satellites(at) {
            (from, to) if from == to => self.name(at.row).into(),
            (from, to) => words::route(self.scenario(), from, to),
        }
    }

    fn subject(&self, at: At) -> Subject {
        let (from, to) = satellites(at);
        Subject::of_capacity(from, to)
    }

    fn least_cell_width(&self) -> f64 {
        text::width(&number(self.scenario().capacity().largest()), 13.0) + 60.0
    }

    fn face(&self, at: At, _: f64, _: bool) -> Face {
        let ((from, to), value, place) = (satellites(at), self.value(at), self.place(at));
        let (unit, resources) =
            (if from == to { "transponder" } else { "link" }, Resource::of_capacity(from, to));
        let any = |test: &dyn Fn(Resource) -> bool| resources.into_iter().any(test);
        let bottleneck = any(&|resource| self.solution.is_bottleneck(resource));
        let lit =
            any(&|resource| self.subject.is_some_and(|lit| lit.lights_resource(self.scenario(), resource)));
        let stepper = |step: &'static str, icon: Icon, word: &str, disabled: bool| {
            html! {
                <button
                    class="quiet"
                    tabindex="-1"
                    hidden={self.read_only}
                    data-step={step}
                    aria-label={format!("One {word} {unit}, {place}")}
                    aria-disabled={disabled.then_some("true")}
                >
                    { icon.html() }
                </button>
            }
        };
        Face {
            class: classes!(
                "stepped",
                (from == to).then_some("own"),
                (value == 0).then_some("zero"),
                bottleneck.then_some("bottleneck"),
                any(&|resource| self.solution.is_missing(resource)).then_some("stranded"),
                lit.then_some("lit"),
            ),
            style: paint(from),
            content: html! {
                <>
                    { stepper("-1", Icon::Minus, "fewer", value == 0) }
                    <span class="value">{ number(value) }</span>
                    { stepper("1", Icon::Plus, "more", value == limits::CAPACITY) }
                </>
            },
            note: count(value, unit) + if bottleneck { ", the bottleneck" } else { "" },
        }
    }

    fn is_long(&self) -> bool {
        self.size() > 12
    }

    fn edit(&self, writes: Writes) -> Edit {
        Edit::Capacity(writes)
    }
}
