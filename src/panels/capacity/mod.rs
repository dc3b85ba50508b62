//! The links and transponders, relaying, and the guard time.

mod grid;
mod list;

use std::rc::Rc;

use sstdma::words::number;
use sstdma::{GuardTime, Scenario, ScenarioError, Shape};
use sstdma_chart::Subject;
use sstdma_state::{Action, Edit, PasteMessage, Problem, Shared};
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::panels::legend::legend_key;
use crate::widgets::controls::select;
use crate::widgets::field::Field;
use crate::widgets::icon::Icon;
use crate::widgets::memo::memo;
use crate::widgets::popover::Popover;
use crate::widgets::sheet::{Model, Sheet};
use list::LinkList;

/// With more satellites than this, a list of the links takes the place of the square grid.
const MOST_IN_GRID: usize = 12;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub problem: Shared<Problem>,
    pub equal_both_ways: bool,
    /// A large cluster's list shows the transponders, in place of the links.
    pub lists_transponders: bool,
    pub paste_message: Option<Shared<PasteMessage>>,
    pub subject: Option<Subject>,
    pub read_only: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn CapacityPanel(props: &Props) -> Html {
    let (scenario, equal_both_ways) = (&props.problem.scenario, props.equal_both_ways);
    let (satellites, edit) = (scenario.satellites().len(), props.dispatch.reform(Action::Edit));
    html! {
        <section class="panel capacity">
            <div class="bar">
                <h2>{ with_terms(if satellites > 1 { "Links and transponders" } else { "Transponders" }) }</h2>
                if satellites > 2 && !props.read_only {
                    { memo(props.dispatch.clone(), shape_menu) }
                }
                <button
                    class="quiet switch"
                    role="switch"
                    hidden={props.read_only || satellites == 1}
                    aria-checked={equal_both_ways.to_string()}
                    onclick={edit.reform(move |_| Edit::EqualBothWays(!equal_both_ways))}
                >
                    { "Equal both ways" }
                </button>
            </div>
            if satellites > MOST_IN_GRID {
                <LinkList ..props.clone() />
            } else {
                <Sheet model={Rc::new(props.clone()) as Rc<dyn Model>} />
                <div class="legend" hidden={satellites == 1}>
                    { legend_key("diagonal", "a satellite’s transponders") }
                    { legend_key("link", "links from row to column") }
                </div>
            }
            { settings(scenario, props.read_only, &props.dispatch) }
        </section>
    }
}

/// Relaying and the guard time.
pub fn settings(scenario: &Shared<Scenario>, read_only: bool, dispatch: &Callback<Action>) -> Html {
    let offers_relaying = scenario.satellites().len() > 2 - usize::from(scenario.relays());
    html! {
        <fieldset class="settings" disabled={read_only}>
            if offers_relaying {
                { memo((hop_choices(scenario), scenario.max_hops(), dispatch.clone()), relaying) }
            }
            <div class="setting">
                <b>{ with_terms("Guard time") }</b>
                if let Some(time) = scenario.time_of(scenario.guard_slots().into()) {
                    <small title="Type a number of slots, or a time such as 30 µs.">{ format!("{time:.4}, in slots") }</small>
                } else if !offers_relaying {
                    <small>{ "idle slots after each switching" }</small>
                }
                <Field<Action>
                    label="Guard time"
                    value={number(scenario.guard_slots())}
                    numeric={scenario.slot_time().is_none()}
                    read={guard_reader(scenario.clone())}
                    {dispatch}
                />
            </div>
        </fieldset>
    }
}

/// The values of `maxHops` on offer, with their titles. The last allows every route.
fn hop_choices(scenario: &Scenario) -> Vec<(u32, String)> {
    let (longest, present) = (scenario.satellites().len() as u32 - 1, scenario.max_hops());
    let usual = (1..=8).chain([12, 16, 24, 32, 64]).filter(|&hops| hops < longest);
    let mut all: Vec<u32> = usual.chain([longest.max(1), present]).collect();
    all.sort_unstable();
    all.dedup();
    let title = |hops| match hops {
        1 => "Off".into(),
        _ if hops == longest && hops > 8 => "Any number of links".into(),
        _ => format!("Up to {} links", number(hops)),
    };
    all.into_iter().map(|hops| (hops, title(hops))).collect()
}

fn relaying((choices, max_hops, dispatch): &(Vec<(u32, String)>, u32, Callback<Action>)) -> Html {
    html! {
        <div class="setting">
            <b>{ with_terms("Relaying") }</b>
            { select("Relaying", choices.clone(), *max_hops, &dispatch.reform(|hops| Action::Edit(Edit::MaxHops(hops)))) }
        </div>
    }
}

fn shape_menu(dispatch: &Callback<Action>) -> Html {
    let item = |&shape: &Shape| {
        let meaning = match shape {
            Shape::Mesh => "Every satellite to every other",
            Shape::Ring => "Each to the next, and the last to the first",
            Shape::Chain => "Each to the next",
            Shape::Star => "The first to all the others",
            _ => "In rows, each to its neighbours",
        };
        html! {
            <button class="item" onclick={dispatch.reform(move |_| Action::Edit(Edit::Shape(shape)))}>
                { shape.title() }
                <small>{ meaning }</small>
            </button>
        }
    };
    html! {
        <Popover label="Shape of the links" class="quiet shape" content={html! { <>{ "Shape" }{ Icon::Chevron.html() }</> }}>
            { for Shape::ALL.iter().map(item) }
        </Popover>
    }
}

/// Reads a number of slots, or a time, which is rounded up to slots.
fn guard_reader(scenario: Shared<Scenario>) -> Callback<String, Result<Action, String>> {
    Callback::from(move |text: String| {
        let (guard, mut copy) =
            (text.parse::<GuardTime>().map_err(|error| error.to_string())?, Scenario::clone(&scenario));
        copy.set_guard_time(guard).map_err(|error| match error {
            ScenarioError::NoSlotTime => {
                format!("{error} The slot’s duration is under “Units…”, above the traffic.")
            }
            _ => error.to_string(),
        })?;
        Ok(Action::Edit(Edit::Guard(copy.guard_slots())))
    })
}
