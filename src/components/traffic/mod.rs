//! The traffic matrix, with what is left of it at the playhead.

pub mod heat_map;
mod progress;

use std::cell::RefCell;
use std::rc::Rc;

use sstdma::words::{self, count, number};
use sstdma::{Kind, Pair, Resource, Satellite, Scenario, limits};
use sstdma_chart::{Subject, Theme, text};
use yew::prelude::*;

use super::colour::paint;
use super::later::Piece;
use super::popover::Popover;
use super::random;
use super::sheet::{Counts, Face, Model, Sheet, Window, Writes};
use super::terms::glossed;
use super::widgets::key;
use crate::shared::Shared;
use crate::state::{Action, At, Edit, Solution};
use progress::Progress;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub scenario: Shared<Scenario>,
    pub solution: Shared<Solution>,
    pub slot: u64,
    pub subject: Option<Subject>,
    pub theme: Theme,
    pub read_only: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn TrafficPanel(props: &Props) -> Html {
    let (most, seed) = (use_state(|| "10".to_owned()), use_state(|| "1".to_owned()));
    let kept = use_memo((props.scenario.clone(), props.solution.clone()), |(scenario, _)| {
        RefCell::new(Shared::new(Progress::new(scenario, &props.solution.schedule)))
    });
    let progress = kept.borrow().clone();
    let progress = if progress.slot == props.slot {
        progress
    } else {
        Shared::new(progress.moved(&props.solution.schedule, props.slot))
    };
    kept.replace(progress.clone());
    let model: Rc<dyn Model> = Rc::new(Traffic { props: props.clone(), progress });
    let solution = &props.solution;
    html! {
        <section class="panel traffic">
            <div class="bar">
                <h2>{ glossed("Traffic") }<small>{ glossed("slots per frame, D") }</small></h2>
                if !props.read_only {
                    <Popover label="Random traffic" class="quiet" face={html! { "Random…" }}>
                        { Piece::Random(random::Props { most, seed, dispatch: props.dispatch.clone() }).html() }
                    </Popover>
                }
            </div>
            <Sheet {model} read_only={props.read_only} dispatch={&props.dispatch} />
            <div class="legend">
                if solution.bounds.frame > 0 {
                    { key("sending", "sending now") }
                    { key("bottleneck", "bottleneck") }
                }
                if solution.stranded.is_some() {
                    { key("stranded", "stranded") }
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
    progress: Shared<Progress>,
}

impl Traffic {
    fn pair(&self, at: At) -> Pair {
        Pair { from: self.progress.zones[at.row], to: self.progress.zones[at.column] }
    }
}

impl Counts for Traffic {
    fn size(&self) -> usize {
        self.progress.zones.len()
    }

    fn value(&self, at: At) -> u32 {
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

    fn kind(&self) -> Kind {
        Kind::Zone
    }

    fn scenario(&self) -> &Scenario {
        &self.props.scenario
    }

    fn name(&self, index: usize) -> &str {
        self.scenario().zone_name(self.progress.zones[index])
    }

    fn satellite(&self, index: usize) -> Satellite {
        self.scenario().satellite_of(self.progress.zones[index])
    }

    fn place(&self, at: At) -> String {
        words::pair(self.scenario(), self.pair(at))
    }

    fn subject(&self, at: At) -> Subject {
        Subject::Pair(self.pair(at))
    }

    fn least_cell_width(&self) -> f64 {
        let widest =
            self.progress.zones.iter().map(|&zone| self.progress.loads[Resource::Downlink(zone)]).max();
        (text::width(&number(widest.unwrap_or(0)), FONT_SIZE) + 8.0).max(24.0)
    }

    fn sum_width(&self) -> f64 {
        (text::width(&number(self.progress.total), FONT_SIZE) + 16.0).ceil()
    }

    fn face(&self, at: At, cell_width: f64, is_active: bool) -> Face {
        let (scenario, Props { solution, subject, .. }) = (self.scenario(), &self.props);
        let pair = self.pair(at);
        let (slots, left) = (self.value(at), self.progress.left[pair]);
        let sending = self.progress.receivers[pair.from.index()] == Some(pair.to);
        let stranded = slots > 0 && !scenario.can_carry(pair);
        let bottleneck = scenario.resources_of(pair).find(|&held| slots > 0 && solution.is_bottleneck(held));
        let is_lit = subject.is_some_and(|subject| subject.lights_pair(scenario, pair));
        let whole = (left < slots).then(|| format!("/{}", number(slots)));
        let whole = whole.filter(|whole| 2.0 * text::width(whole, FONT_SIZE) + 4.0 <= cell_width);
        let notes = || {
            [
                Some(count(slots, "slot")),
                (left < slots).then(|| format!("{} left", number(left))),
                sending.then(|| "sending now".into()),
                stranded.then(|| "stranded".into()),
                bottleneck.map(|held| format!("through the bottleneck, {}", words::resource(scenario, held))),
            ]
        };
        Face {
            class: classes!(
                (left == 0).then_some("zero"),
                sending.then_some("sending"),
                stranded.then_some("stranded"),
                bottleneck.map(|_| "bottleneck"),
                is_lit.then_some("lit"),
            ),
            // In few steps, so that a new largest cell seldom restyles the others.
            style: if sending {
                paint(scenario.satellite_of(pair.to))
            } else {
                format!("--heat:{}", (u64::from(left) * 16).div_ceil(self.progress.largest.max(1).into()))
            },
            content: html! {
                <span class="value">
                    { number(left) }
                    if let Some(whole) = whole {
                        <small>{ whole }</small>
                    }
                </span>
            },
            note: (is_active || is_lit || sending || stranded)
                .then(notes)
                .into_iter()
                .flatten()
                .flatten()
                .collect::<Vec<_>>()
                .join(", "),
        }
    }

    fn sum(&self, row: Option<usize>, column: Option<usize>) -> Face {
        let (scenario, progress) = (self.scenario(), &self.progress);
        let up = row.map(|row| Resource::Uplink(progress.zones[row]));
        let Some(beam) = up.or(column.map(|column| Resource::Downlink(progress.zones[column]))) else {
            let note = format!("All traffic: {}", count(progress.total, "slot"));
            return Face {
                content: number(progress.sends.iter().sum::<u64>()).into(),
                note,
                ..Face::default()
            };
        };
        Face {
            class: classes!(self.props.solution.is_bottleneck(beam).then_some("bottleneck")),
            content: number(progress.left_on(beam)).into(),
            note: format!("{}: {}", words::resource(scenario, beam), count(progress.loads[beam], "slot")),
            ..Face::default()
        }
    }

    fn is_long(&self) -> bool {
        self.size() > super::FEW_ZONES
    }

    fn overview(&self, window: Window, go: Callback<At>) -> Html {
        let Props { scenario, solution, subject, theme, dispatch, .. } = self.props.clone();
        let props = heat_map::Props {
            scenario,
            solution,
            progress: self.progress.clone(),
            subject,
            theme,
            window,
            go,
            dispatch,
        };
        if self.is_long() { Piece::HeatMap(props).html() } else { Html::default() }
    }

    fn edit(&self, writes: Writes) -> Edit {
        Edit::Traffic(writes)
    }
}
