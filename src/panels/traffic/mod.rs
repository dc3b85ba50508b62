//! The traffic matrix, with what is left of it at the playhead.

mod grid;
mod heat_map;
mod priority;
mod random;
mod real_units;
mod remaining;

use std::cell::RefCell;
use std::rc::Rc;

use sstdma::{RateUnit, Scenario};
use sstdma_chart::{Subject, Theme};
use sstdma_jobs::TrafficUnit;
use sstdma_state::{Action, PasteMessage, Shared, Solution, ViewAction};
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::panels::legend::legend_key;
use crate::widgets::controls::select;
use crate::widgets::popover::Popover;
use crate::widgets::sheet::{Model, Sheet};
use grid::Traffic;
use random::RandomForm;
use real_units::RealUnitsForm;
use remaining::Remaining;

/// The list of what the numbers of some traffic may stand for.
pub fn unit_select(label: &'static str, unit: Option<RateUnit>, choose: &Callback<TrafficUnit>) -> Html {
    let rates = RateUnit::ALL.iter().map(|&unit| (TrafficUnit::Rate(unit), unit.to_string()));
    select(
        label,
        [(TrafficUnit::Slots, "slots".into())].into_iter().chain(rates).collect(),
        TrafficUnit::of(unit),
        choose,
    )
}

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub scenario: Shared<Scenario>,
    /// The scenario is a constellation's whole demand, of which the solution may leave some out.
    pub may_be_unserved: bool,
    /// The unit of the rates that the grid shows, if it does not show slots.
    pub unit: Option<RateUnit>,
    pub solution: Shared<Solution>,
    pub slot: u64,
    pub paste_message: Option<Shared<PasteMessage>>,
    pub subject: Option<Subject>,
    pub theme: Theme,
    pub read_only: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn TrafficPanel(props: &Props) -> Html {
    let (most, seed) = (use_state(|| "10".to_owned()), use_state(|| "1".to_owned()));
    let kept = use_memo((props.scenario.clone(), props.solution.clone()), |(scenario, _)| {
        RefCell::new(Shared::new(Remaining::new(scenario, &props.solution.schedule)))
    });
    let remaining = kept.borrow().clone();
    let remaining = if remaining.slot == props.slot {
        remaining
    } else {
        Shared::new(remaining.moved(&props.solution.schedule, props.slot))
    };
    kept.replace(remaining.clone());
    let (solution, scenario) = (&props.solution, &props.scenario);
    let (wants_delay, has_delay) = (use_state_eq(|| false), solution.scenario.positions().is_some());
    let shows_delay = *wants_delay && has_delay;
    let worst_delay = shows_delay.then(|| solution.scenario.delay().map_or(0.0, |delay| delay.worst_ms));
    let toggle_delay = move |_| wants_delay.set(!*wants_delay);
    let model: Rc<dyn Model> = Rc::new(Traffic { props: props.clone(), remaining, worst_delay });
    let choose = props.dispatch.reform(|unit| Action::View(ViewAction::TrafficUnit(unit)));
    let has_rates = scenario.frame_slots().is_some() && scenario.bit_rate().is_some();
    html! {
        <section class="panel traffic">
            <div class="bar">
                <h2>
                    { with_terms("Traffic") }
                    if shows_delay {
                        <small>{ "ms" }</small>
                    } else if !has_rates {
                        <small>{ with_terms(if has_delay { "slots" } else { "slots to send" }) }</small>
                    }
                </h2>
                if has_delay {
                    <button class="quiet switch" role="switch" aria-checked={shows_delay.to_string()} onclick={toggle_delay}>{ "Delay" }</button>
                }
                if has_rates && !shows_delay {
                    { unit_select("Unit of the traffic", props.unit, &choose) }
                }
                if !props.read_only {
                    <Popover label="Real units" class="quiet units" content={html! { "Units…" }}>
                        <RealUnitsForm scenario={&props.scenario} dispatch={&props.dispatch} />
                    </Popover>
                    <Popover label="Random traffic" class="quiet" content={html! { "Random…" }}>
                        <RandomForm {most} {seed} dispatch={&props.dispatch} />
                    </Popover>
                }
            </div>
            <Sheet {model} />
            <div class="legend">
                if solution.has_traffic() && !shows_delay {
                    { legend_key("sending", "sending now") }
                    { legend_key("bottleneck", if solution.drops_traffic() { "through what is full" } else { "bottleneck" }) }
                }
                if solution.drops_traffic() && !shows_delay {
                    <span class="key"><b class="dropped">{ "−2" }</b>{ with_terms("not carried") }</span>
                }
                if solution.stranded.is_some() && !shows_delay {
                    { legend_key("stranded", "stranded") }
                }
                if props.may_be_unserved && !shows_delay && scenario.traffic() != solution.asked.scenario.traffic() {
                    { legend_key("unserved", "not carried now") }
                }
                if props.slot > 0 && props.unit.is_none() && !shows_delay {
                    <span class="key">{ "Cells show the slots left" }</span>
                }
            </div>
        </section>
    }
}
