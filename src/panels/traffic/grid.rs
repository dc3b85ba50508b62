//! The traffic as a square grid, in slots or in bit rates, or the delay of each pair.

use sstdma::words::{self, count, number};
use sstdma::{BitRate, Pair, RateUnit, Resource, Satellite, Scenario, limits};
use sstdma_chart::{Subject, text};
use sstdma_state::{Action, Grid, GridCell, Paste, PasteMessage, Shared};
use yew::prelude::*;

use super::Props;
use super::heat_map::HeatMap;
use super::priority::priority_choice;
use super::remaining::Remaining;
use crate::panels::FEW_ZONES;
use crate::panels::colour::{satellite_style, zone_style};
use crate::widgets::memo::present;
use crate::widgets::sheet::{CellView, Counts, Model, Window, Writes};

pub struct Traffic {
    pub props: Props,
    pub remaining: Shared<Remaining>,
    /// If the cells show their delays, the worst of those in milliseconds.
    pub worst_delay: Option<f64>,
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

    /// Some traffic as the grid shows it. The rate counts only if the grid shows rates.
    fn figure(&self, slots: u64, rate: impl FnOnce() -> BitRate) -> String {
        let Some(unit) = self.props.unit else { return number(slots) };
        let amount = unit.amount(rate());
        let decimals = match amount {
            99.95.. => return number(amount.round() as u64),
            9.995.. => 1,
            0.0995.. => 2,
            _ => 3,
        };
        match format!("{amount:.decimals$}").trim_end_matches('0').trim_end_matches('.') {
            "0" if amount > 0.0 => ">0".into(),
            digits => digits.into(),
        }
    }

    /// The rate of a beam's traffic, or of all the traffic.
    fn rate_on(&self, beam: Option<Resource>) -> BitRate {
        let (scenario, zones) = (self.scenario(), self.remaining.zones.iter());
        let rate = |from, to| scenario.rate(Pair { from, to }).unwrap_or_default().bits_per_second();
        match beam {
            Some(Resource::Uplink(from)) => zones.map(|&to| rate(from, to)).sum::<f64>().into(),
            Some(Resource::Downlink(to)) => zones.map(|&from| rate(from, to)).sum::<f64>().into(),
            _ => scenario.total_rate().unwrap_or_default(),
        }
    }

    /// The delay of a pair that sends something.
    fn delay_of(&self, pair: Pair) -> Option<f64> {
        let carried = &self.props.solution.scenario;
        carried.delay_ms(pair).filter(|_| carried.traffic()[pair] > 0)
    }

    /// What a pair loses in a fixed frame, as the grid shows it.
    fn loss(&self, pair: Pair) -> Option<String> {
        let carried = &self.props.solution.scenario;
        let rate = |scenario: &Scenario| scenario.rate(pair).unwrap_or_default().bits_per_second();
        let slots = Some(carried.dropped_of(pair)).filter(|&slots| slots > 0)?;
        Some(self.figure(slots.into(), || (rate(self.scenario()) - rate(carried)).into()))
    }
}

impl Counts for Traffic {
    fn size(&self) -> usize {
        self.remaining.zones.len()
    }

    fn value(&self, at: GridCell) -> f64 {
        let (scenario, pair) = (self.scenario(), self.pair(at));
        if self.worst_delay.is_some() {
            return self.delay_of(pair).unwrap_or(0.0).round();
        }
        let rate = self.props.unit.zip(scenario.rate(pair)).map(|(unit, rate)| unit.amount(rate));
        rate.unwrap_or(scenario.traffic()[pair].into())
    }

    fn unit(&self) -> Option<RateUnit> {
        self.props.unit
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
        self.props.read_only || self.worst_delay.is_some()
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
        let (zones, loads) = (self.remaining.zones.iter(), &self.remaining.loads);
        let widest = zones.map(|&zone| Resource::Downlink(zone)).max_by_key(|&beam| loads[beam]);
        let sum = self.figure(widest.map_or(0, |beam| loads[beam]), || self.rate_on(widest));
        (text::width(&sum, FONT_SIZE) + 8.0).max(if self.props.unit.is_some() || self.worst_delay.is_some() {
            38.0
        } else {
            24.0
        })
    }

    fn sum_width(&self) -> f64 {
        (text::width(&self.figure(self.remaining.total, || self.rate_on(None)), FONT_SIZE) + 16.0).ceil()
    }

    fn cell_view(&self, at: GridCell, cell_width: f64, is_active: bool) -> CellView {
        let (scenario, Props { solution, subject, .. }) = (self.scenario(), &self.props);
        let pair = self.pair(at);
        let (slots, left) = (scenario.traffic()[pair], self.remaining.left[pair]);
        let sending = self.remaining.sending.contains(&pair);
        let stranded = slots > 0 && !scenario.can_carry(pair);
        let is_carried = slots == solution.asked.scenario.traffic()[pair];
        let (loss, priority) =
            (self.loss(pair), scenario.frame_slots().map_or(0, |_| scenario.priority(pair)));
        let unserved = self.props.may_be_unserved && !is_carried;
        let bottleneck = solution
            .scenario
            .resources_of(pair)
            .find(|&held| slots > 0 && is_carried && solution.is_bottleneck(held));
        let is_lit = subject.is_some_and(|subject| subject.lights_pair(&solution.scenario, pair));
        let whole = (left < slots && self.props.unit.is_none()).then(|| format!("/{}", number(slots)));
        let whole = whole.filter(|whole| 2.0 * text::width(whole, FONT_SIZE) + 4.0 <= cell_width);
        let notes = || {
            [
                Some(count(slots, "slot")),
                loss.as_ref().map(|_| format!("{} not carried", number(solution.scenario.dropped_of(pair)))),
                (priority > 0).then(|| format!("priority {priority}")),
                words::pair_rate(&solution.scenario, &solution.schedule, pair).filter(|_| is_carried),
                Some(solution.scenario.links_of(pair).count() as u64)
                    .filter(|&links| links > 0 && slots > 0 && is_carried && solution.scenario.relays())
                    .map(|links| format!("over {}", count(links, "link"))),
                self.delay_of(pair).map(|delay| format!("delay {}", words::milliseconds(delay))),
                (left < slots).then(|| format!("{} left", number(left))),
                sending.then(|| "sending now".into()),
                stranded.then(|| "stranded, so not carried".into()),
                unserved.then(|| "not carried now".into()),
                bottleneck.map(|held| {
                    let name = words::resource(&solution.scenario, held);
                    if solution.drops_traffic() {
                        format!("no room left on {name}")
                    } else {
                        format!("through the bottleneck, {name}")
                    }
                }),
            ]
        };
        if let Some(worst) = self.worst_delay {
            let delay = self.delay_of(pair);
            let heat = delay.map_or(0.0, |delay| (16.0 * delay / worst).ceil().min(16.0));
            return CellView {
                classes: present([(delay.is_none(), "zero"), (is_lit, "lit")]),
                style: format!("--heat:{heat}"),
                value: delay.map_or("–".into(), |delay| number(delay.round() as u64)),
                note: notes().into_iter().flatten().collect::<Vec<_>>().join(", "),
                ..CellView::default()
            };
        }
        CellView {
            classes: present([
                (left == 0, "zero"),
                (sending, "sending"),
                (stranded, "stranded"),
                (unserved, "unserved"),
                (bottleneck.is_some(), "bottleneck"),
                (is_lit, "lit"),
                (loss.is_some(), "dropped"),
                (priority > 0, ["", "priority-1", "priority-2", "priority-3"][priority as usize]),
            ]),
            // In few steps, so that a new largest cell seldom restyles the others.
            style: if sending {
                zone_style(&solution.scenario, pair.to)
            } else {
                format!("--heat:{}", (u64::from(left) * 16).div_ceil(self.remaining.largest.max(1).into()))
            },
            value: self.figure(left.into(), || scenario.rate(pair).unwrap_or_default()),
            suffix: loss.as_ref().map(|loss| format!("−{}", loss.replace('>', ""))).or(whole),
            steppers: None,
            note: (is_active || is_lit || sending || stranded || unserved || loss.is_some() || priority > 0)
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
        if self.worst_delay.is_some() {
            return CellView::default();
        }
        let up = row.map(|row| Resource::Uplink(remaining.zones[row]));
        let Some(beam) = up.or(column.map(|column| Resource::Downlink(remaining.zones[column]))) else {
            let note = format!("All traffic: {}", count(remaining.total, "slot"));
            return CellView {
                value: self.figure(remaining.sends.iter().sum(), || self.rate_on(None)),
                note,
                ..CellView::default()
            };
        };
        CellView {
            classes: present([(self.props.solution.is_bottleneck(beam), "bottleneck")]),
            value: self.figure(remaining.left_on(beam), || self.rate_on(Some(beam))),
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

    fn selection_tools(&self, selection: &mut dyn Iterator<Item = GridCell>) -> Html {
        if self.is_read_only() || self.scenario().frame_slots().is_none() {
            return Html::default();
        }
        priority_choice(
            self.scenario(),
            selection.map(|at| (at, self.pair(at))).collect(),
            &self.props.dispatch,
        )
    }

    fn write(&self, writes: Writes) {
        self.props.dispatch.emit(Action::Edit(Grid::Traffic(self.props.unit).edit(writes)));
    }

    fn paste(&self, paste: Paste) {
        self.props.dispatch.emit(Action::Paste(Grid::Traffic(self.props.unit), paste));
    }

    fn paste_message(&self) -> Option<&PasteMessage> {
        self.props.paste_message.as_deref()
    }
}
