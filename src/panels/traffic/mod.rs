//! The traffic matrix, with what is left of it at the playhead.

mod heat_map;
mod random;
mod real_units;
mod remaining;

use std::cell::RefCell;
use std::rc::Rc;

use sstdma::words::{self, count, number};
use sstdma::{Pair, Resource, Satellite, Scenario, limits};
use sstdma_chart::{Subject, Theme, text};
use sstdma_state::{Action, Edit, Grid, GridCell, Paste, PasteMessage, Shared, Solution};
use yew::prelude::*;

use crate::panels::FEW_ZONES;
use crate::panels::colour::{satellite_style, zone_style};
use crate::panels::glossary::with_terms;
use crate::panels::legend::legend_key;
use crate::widgets::memo::present;
use crate::widgets::popover::Popover;
use crate::widgets::sheet::{CellView, Counts, Model, Sheet, Window, Writes};
use heat_map::HeatMap;
use random::RandomForm;
use real_units::RealUnitsForm;
use remaining::Remaining;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub scenario: Shared<Scenario>,
    /// The scenario is a constellation's whole demand, of which the solution may leave some out.
    pub may_be_unserved: bool,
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
    let model: Rc<dyn Model> = Rc::new(Traffic { props: props.clone(), remaining });
    let solution = &props.solution;
    html! {
        <section class="panel traffic">
            <div class="bar">
                <h2>{ with_terms("Traffic") }<small>{ with_terms("slots per frame, D") }</small></h2>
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
                if solution.has_traffic() {
                    { legend_key("sending", "sending now") }
                    { legend_key("bottleneck", "bottleneck") }
                }
                if solution.stranded.is_some() {
                    { legend_key("stranded", "stranded") }
                }
                if props.may_be_unserved && props.scenario.traffic() != solution.scenario.traffic() {
                    { legend_key("unserved", "not carried now") }
                }
                if props.slot > 0 {
                    <span class="key">{ "Cells show the slots left" }</span>
                }
            </div>
        </section>
    }
}

struct Traffic {
    props: Props,
    remaining: Shared<Remaining>,
}

impl Traffic {
    fn scenario(&self) -> &Scenario {
        &self.props.scenario
    }

    fn satellite(&self, index: usize) -> Satellite {
        self.scenario().satellite_of(self.remaining.zones[index])
    }

    fn pair(&self, at: GridCell) -> Pair {
        Pair { from: self.remaining.zones[at.row], to: self.remaining.zones[at.column] }
    }
}

impl Counts for Traffic {
    fn size(&self) -> usize {
        self.remaining.zones.len()
    }

    fn value(&self, at: GridCell) -> u32 {
        self.scenario().traffic()[self.pair(at)]
    }

    fn most(&self) -> u32 {
        limits::SLOTS
    }

    fn has_steppers(&self) -> bool {
        false
    }
}

const FONT_SIZE: f64 = 13.0;

impl Model for Traffic {
    fn label(&self) -> &'static str {
        "Traffic"
    }

    fn noun(&self) -> &'static str {
        "zone"
    }

    fn most_rows(&self) -> usize {
        limits::ZONES
    }

    fn is_read_only(&self) -> bool {
        self.props.read_only
    }

    fn passes_files_on(&self) -> bool {
        true
    }

    fn name(&self, index: usize) -> &str {
        self.scenario().zone_name(self.remaining.zones[index])
    }

    fn group(&self, index: usize) -> Option<&str> {
        (!self.props.may_be_unserved).then(|| self.scenario().satellite_name(self.satellite(index)))
    }

    fn colour(&self, index: usize) -> String {
        zone_style(&self.props.solution.scenario, self.remaining.zones[index])
    }

    fn group_colour(&self, index: usize) -> String {
        satellite_style(self.scenario(), self.satellite(index))
    }

    fn place(&self, at: GridCell) -> String {
        words::pair(self.scenario(), self.pair(at))
    }

    fn point_at(&self, at: Option<GridCell>) {
        self.props.dispatch.emit(Action::Hover(at.map(|at| Subject::Pair(self.pair(at)))));
    }

    fn least_cell_width(&self) -> f64 {
        let widest =
            self.remaining.zones.iter().map(|&zone| self.remaining.loads[Resource::Downlink(zone)]).max();
        (text::width(&number(widest.unwrap_or(0)), FONT_SIZE) + 8.0).max(24.0)
    }

    fn sum_width(&self) -> f64 {
        (text::width(&number(self.remaining.total), FONT_SIZE) + 16.0).ceil()
    }

    fn cell_view(&self, at: GridCell, cell_width: f64, is_active: bool) -> CellView {
        let (scenario, Props { solution, subject, .. }) = (self.scenario(), &self.props);
        let pair = self.pair(at);
        let (slots, left) = (self.value(at), self.remaining.left[pair]);
        let sending = self.remaining.receivers[pair.from.index()] == Some(pair.to);
        let stranded = slots > 0 && !scenario.can_carry(pair);
        let is_carried = slots == solution.scenario.traffic()[pair];
        let unserved = self.props.may_be_unserved && !is_carried;
        let bottleneck = solution
            .scenario
            .resources_of(pair)
            .find(|&held| slots > 0 && is_carried && solution.is_bottleneck(held));
        let is_lit = subject.is_some_and(|subject| subject.lights_pair(&solution.scenario, pair));
        let whole = (left < slots).then(|| format!("/{}", number(slots)));
        let whole = whole.filter(|whole| 2.0 * text::width(whole, FONT_SIZE) + 4.0 <= cell_width);
        let notes = || {
            [
                Some(count(slots, "slot")),
                words::pair_rate(&solution.scenario, &solution.schedule, pair).filter(|_| is_carried),
                Some(solution.scenario.links_of(pair).count() as u64)
                    .filter(|&links| links > 0 && slots > 0 && is_carried && solution.scenario.relays())
                    .map(|links| format!("over {}", count(links, "link"))),
                (left < slots).then(|| format!("{} left", number(left))),
                sending.then(|| "sending now".into()),
                stranded.then(|| "stranded, so not carried".into()),
                unserved.then(|| "not carried now".into()),
                bottleneck.map(|held| {
                    format!("through the bottleneck, {}", words::resource(&solution.scenario, held))
                }),
            ]
        };
        CellView {
            classes: present([
                (left == 0, "zero"),
                (sending, "sending"),
                (stranded, "stranded"),
                (unserved, "unserved"),
                (bottleneck.is_some(), "bottleneck"),
                (is_lit, "lit"),
            ]),
            // In few steps, so that a new largest cell seldom restyles the others.
            style: if sending {
                zone_style(&solution.scenario, pair.to)
            } else {
                format!("--heat:{}", (u64::from(left) * 16).div_ceil(self.remaining.largest.max(1).into()))
            },
            value: number(left),
            suffix: whole,
            steppers: None,
            note: (is_active || is_lit || sending || stranded || unserved)
                .then(notes)
                .into_iter()
                .flatten()
                .flatten()
                .collect::<Vec<_>>()
                .join(", "),
        }
    }

    fn sum(&self, row: Option<usize>, column: Option<usize>) -> CellView {
        let (scenario, remaining) = (self.scenario(), &self.remaining);
        let up = row.map(|row| Resource::Uplink(remaining.zones[row]));
        let Some(beam) = up.or(column.map(|column| Resource::Downlink(remaining.zones[column]))) else {
            let note = format!("All traffic: {}", count(remaining.total, "slot"));
            return CellView {
                value: number(remaining.sends.iter().sum::<u64>()),
                note,
                ..CellView::default()
            };
        };
        CellView {
            classes: present([(self.props.solution.is_bottleneck(beam), "bottleneck")]),
            value: number(remaining.left_on(beam)),
            note: format!("{}: {}", words::resource(scenario, beam), count(remaining.loads[beam], "slot")),
            ..CellView::default()
        }
    }

    fn is_long(&self) -> bool {
        self.size() > FEW_ZONES
    }

    fn overview(&self, window: Window, go: Callback<GridCell>) -> Html {
        let Props { scenario, solution, subject, theme, dispatch, .. } = self.props.clone();
        html! {
            if self.is_long() {
                <HeatMap {scenario} {solution} remaining={&self.remaining} {subject} {theme} {window} {go} {dispatch} />
            }
        }
    }

    fn write(&self, writes: Writes) {
        self.props.dispatch.emit(Action::Edit(Edit::Traffic(writes)));
    }

    fn paste(&self, paste: Paste) {
        self.props.dispatch.emit(Action::Paste(Grid::Traffic, paste));
    }

    fn paste_message(&self) -> Option<&PasteMessage> {
        self.props.paste_message.as_deref()
    }
}
