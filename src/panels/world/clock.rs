//! The clock that moves a constellation, and the frame or the delay over one orbit.

use sstdma::Pair;
use sstdma::words::{count, number};
use sstdma_chart::{OrbitPlot, Theme};
use sstdma_orbit::clock;
use sstdma_state::{Action, Orbit, OrbitClock, OrbitCommand, OrbitCurves, Status};
use yew::prelude::*;

use super::delay::{delay_plot, pair_line};
use super::findings::findings;
use crate::panels::glossary::with_terms;
use crate::platform::dom;
use crate::widgets::controls::segments;
use crate::widgets::icon::Icon;
use crate::widgets::memo::memo;
use crate::widgets::plot::use_plot_canvas;

const PLOT_HEIGHT: f64 = 112.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub orbit: Orbit,
    pub curves: OrbitCurves,
    /// The verdict's frame, or the slots that a fixed frame carries.
    pub final_slots: Option<u64>,
    pub clock: OrbitClock,
    /// The pair that is pointed at or selected.
    pub pair: Option<Pair>,
    pub theme: Theme,
    pub dispatch: Callback<Action>,
}

fn plot<'a>(curves: &'a OrbitCurves, theme: &'a Theme, width: f64) -> OrbitPlot<'a> {
    let pinned = curves.pinned.as_ref().map_or(&[][..], |(curve, _)| &curve.steps);
    OrbitPlot { span: curves.span, steps: &curves.present.0.steps, pinned, size: (width, PLOT_HEIGHT), theme }
}

#[component]
pub fn Clock(
    &Props { ref orbit, ref curves, final_slots, clock: orbit_clock, pair, theme, ref dispatch }: &Props,
) -> Html {
    let (now, span) = (orbit_clock.moving_at().unwrap_or(orbit.instant.at), curves.span);
    let end = span.at(span.count() - 1);
    let go_to = dispatch.reform(|at| Action::Orbit(OrbitCommand::Clock(at)));
    let toggle = dispatch.reform(|_| Action::Orbit(OrbitCommand::ToggleClock));
    let oninput = dispatch.reform(|event: InputEvent| Action::Orbit(OrbitCommand::Drag(dom::number(&event))));

    let shows_delay = use_state_eq(|| false);
    let delay_of = shows_delay.then(|| pair.map(|pair| (pair, orbit.constellation.great_circle_ms(pair))));
    let canvas = use_plot_canvas(
        (curves.clone(), theme, delay_of),
        PLOT_HEIGHT,
        |(curves, theme, delay_of), backend, width, ratio| match *delay_of {
            Some(pair) => _ = delay_plot(curves, pair, theme, (width, PLOT_HEIGHT)).paint(backend, ratio),
            None => _ = plot(curves, theme, width).paint(backend, ratio),
        },
    );
    let (left, right) = match delay_of {
        Some(pair) => delay_plot(curves, pair, &theme, (canvas.width, PLOT_HEIGHT)).ends(),
        None => plot(curves, &theme, canvas.width).ends(),
    };
    let choose = go_to.reform(move |(x, _): (f64, f64)| span.nearest((x - left) / (right - left)));
    let choose_plot = {
        let shows_delay = shows_delay.setter();
        Callback::from(move |is_delay| shows_delay.set(is_delay))
    };
    let cursor = (0.0..=end)
        .contains(&now)
        .then(|| format!("translate:{:.1}px", left + (right - left) * now / end.max(1.0)));
    let plotted = curves.present.0.step_at(orbit.instant.at).map(|step| step.carried.unwrap_or(step.frame));
    let (title, subject, carried) = if orbit.demand.frame_slots().is_some() {
        ("Carried", "The traffic carried", " carried")
    } else {
        ("Frame", "The frame and its bound", "")
    };
    let subject = if *shows_delay { "The delay" } else { subject };
    let statuses = [&curves.present].into_iter().chain(&curves.pinned).map(|(_, status)| *status);
    html! {
        <div class="orbit" role="group" aria-label="Orbit">
            <div class="clock">
                <b>{ with_terms("Orbit") }</b>
                <button class="run" aria-pressed={orbit_clock.is_running().to_string()} onclick={toggle}>
                    { if orbit_clock.is_running() { Icon::Pause } else { Icon::Orbit }.html() }
                    { "Run the clock" }
                </button>
                <input
                    type="range"
                    min="0"
                    max={end.to_string()}
                    step={span.step().to_string()}
                    value={now.round().to_string()}
                    aria-label="Time in the orbit"
                    aria-valuetext={clock(now)}
                    {oninput}
                    onchange={go_to.reform(|event: Event| dom::number(&event))}
                />
                <time title={orbit.constellation.time_of(&orbit.instant).map(|time| format!("{time} UTC"))}>{ clock(now) }</time>
                { sweep_progress(statuses, dispatch) }
                { segments(|_| None, "Plot", [(false, title), (true, "Delay")], *shows_delay, &choose_plot) }
            </div>
            <div class="curve">
                { canvas.html(format!("{subject} over one orbit"), Some(("Click to go to an instant", choose))) }
                <i class="cursor" style={cursor.unwrap_or("display:none".into())} />
            </div>
            if *shows_delay {
                { pair_line(orbit, &curves.present.0.steps, pair, dispatch) }
            }
            { memo((orbit.clone(), curves.clone(), dispatch.clone()), findings) }
            if let Some((plotted, frame)) = plotted.zip(final_slots).filter(|(plotted, frame)| plotted != frame && curves.present.1 == Status::Done) {
                <p class="note">
                    { format!("At this instant the plot has {}{carried}, and the verdict {}. ", count(plotted, "slot"), number(frame)) }
                    { "The plot has the best schedule found for each step, with no limit on the switchings." }
                </p>
            }
        </div>
    }
}

/// How far some sweeps have come, with a button that stops or continues them. It is empty once they are all done.
pub fn sweep_progress(statuses: impl Iterator<Item = Status>, dispatch: &Callback<Action>) -> Html {
    let statuses: Vec<Status> = statuses.collect();
    let share = |status: &Status| {
        if let Status::Running(share) = status { *share } else { f64::from(*status == Status::Done) }
    };
    let command = |command| dispatch.reform(move |_| Action::Orbit(command));
    html! {
        <span class="sweep">
            if statuses.iter().any(|status| status.is_running()) {
                <progress max={number(statuses.len() as u64)} value={statuses.iter().map(share).sum::<f64>().to_string()} aria-label="The orbit" />
                <button class="quiet" aria-label="Stop the orbit" onclick={command(OrbitCommand::Stop)}>{ "Stop" }</button>
            } else if statuses.iter().any(|status| *status != Status::Done) {
                if statuses.contains(&Status::Failed) {
                    <small>{ "The worker could not run." }</small>
                }
                <button class="quiet" aria-label="Continue the orbit" onclick={command(OrbitCommand::Continue)}>{ "Continue" }</button>
            }
        </span>
    }
}
