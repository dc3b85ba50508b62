//! The clock that moves a constellation, and the frame over one orbit.

use sstdma::words::{count, number};
use sstdma_chart::{OrbitPlot, Theme};
use sstdma_orbit::{Constellation, Report, Summary, clock};
use sstdma_state::{Action, Edit, Orbit, OrbitClock, OrbitCommand, OrbitCurves, OrbitEdit, Status};
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::platform::dom;
use crate::widgets::icon::Icon;
use crate::widgets::memo::memo;
use crate::widgets::plot::use_plot_canvas;

const PLOT_HEIGHT: f64 = 112.0;

const IS_PINNED: &str =
    " This design’s curve is pinned. Edit the constellation, or open another, to compare.";
const AWAITS_CURVES: &str = " Another design is pinned. The two are compared once both curves are finished.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub orbit: Orbit,
    pub curves: OrbitCurves,
    /// The verdict's frame, or the slots that a fixed frame carries.
    pub final_slots: Option<u64>,
    pub clock: OrbitClock,
    pub theme: Theme,
    pub dispatch: Callback<Action>,
}

fn plot<'a>(curves: &'a OrbitCurves, theme: &'a Theme, width: f64) -> OrbitPlot<'a> {
    let pinned = curves.pinned.as_ref().map_or(&[][..], |(curve, _)| &curve.steps);
    OrbitPlot { span: curves.span, steps: &curves.present.0.steps, pinned, size: (width, PLOT_HEIGHT), theme }
}

#[component]
pub fn Clock(
    &Props { ref orbit, ref curves, final_slots, clock: orbit_clock, theme, ref dispatch }: &Props,
) -> Html {
    let (now, span) = (orbit_clock.moving_at().unwrap_or(orbit.instant.at), curves.span);
    let end = span.at(span.count() - 1);
    let go_to = dispatch.reform(|at| Action::Orbit(OrbitCommand::Clock(at)));
    let toggle = dispatch.reform(|_| Action::Orbit(OrbitCommand::ToggleClock));
    let oninput = dispatch.reform(|event: InputEvent| Action::Orbit(OrbitCommand::Drag(dom::number(&event))));

    let canvas =
        use_plot_canvas((curves.clone(), theme), PLOT_HEIGHT, |(curves, theme), backend, width, ratio| {
            _ = plot(curves, theme, width).paint(backend, ratio);
        });
    let choose = {
        let (curves, width) = (curves.clone(), canvas.width);
        go_to.reform(move |(x, _)| plot(&curves, &theme, width).instant_at(x))
    };
    let (left, right) = plot(curves, &theme, canvas.width).ends();
    let cursor = (0.0..=end)
        .contains(&now)
        .then(|| format!("translate:{:.1}px", left + (right - left) * now / end.max(1.0)));
    let mut steps = curves.present.0.steps.iter();
    let plotted = steps
        .find(|step| step.at.to_bits() == orbit.instant.at.to_bits())
        .map(|step| step.carried.unwrap_or(step.frame));
    let (subject, carried) = if orbit.demand.frame_slots().is_some() {
        ("The traffic carried", " carried")
    } else {
        ("The frame and its bound", "")
    };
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
            </div>
            <div class="curve">
                { canvas.html(format!("{subject} over one orbit"), Some(("Click to go to an instant", choose))) }
                <i class="cursor" style={cursor.unwrap_or("display:none".into())} />
            </div>
            { memo((orbit.clone(), curves.clone(), dispatch.clone()), findings) }
            if let Some((plotted, frame)) = plotted.zip(final_slots).filter(|(plotted, frame)| plotted != frame) {
                <p class="note">
                    { format!("At this instant the plot has {}{carried}, and the verdict {}. ", count(plotted, "slot"), number(frame)) }
                    { "Each step of the plot has a quick search of its own, with no limit on the switchings." }
                </p>
            }
        </div>
    }
}

/// What a planner needs to know of the orbit.
fn findings((orbit, curves, dispatch): &(Orbit, OrbitCurves, Callback<Action>)) -> Html {
    let (curve, status) = &curves.present;
    let summary = Summary::of(&curve.steps);
    let figures = |summary: Summary, design: &Constellation| {
        if let Some(carried) = summary.carried {
            let ([least, mean], unit) = (carried.amounts(), carried.unit());
            return format!(
                "carries {least} {unit} at worst and {mean} on average, and all the traffic for {}% of the time",
                carried.fits_percent
            );
        }
        let offered = count(design.demand().traffic().total(), "slot");
        let carried = match summary.most_unserved {
            0 => format!("carries all {offered}"),
            slots => format!("has up to {} of {offered} not carried", number(slots)),
        };
        format!(
            "takes {} at worst and {:.1} on average, and {carried}",
            count(summary.worst_frame, "slot"),
            summary.mean_frame
        )
    };
    let pinned = curves
        .pinned
        .as_ref()
        .filter(|(_, status)| *status == Status::Done)
        .and_then(|(curve, _)| Summary::of(&curve.steps));
    let comparison = pinned
        .zip(summary.filter(|_| *status == Status::Done))
        .zip(orbit.pinned.as_ref().filter(|&design| **design != *orbit.constellation));
    let is_pinned_itself = orbit.pinned.as_deref() == Some(&*orbit.constellation);
    let handovers: u32 = curve.steps.iter().map(|step| step.handovers).sum();
    html! {
        <>
            <p class="finding" aria-busy={status.is_running().then_some("true")}>
                if let Some(summary) = summary {
                    { if *status == Status::Done { "" } else { "So far: " } }
                    { with_terms(&Report::sentence(&curve.steps)) }
                    <span class="figures">
                        { with_terms(&match summary.carried {
                            Some(_) => format!(" The orbit has {}. ", count(handovers, "handover")),
                            None => format!(" The mean frame is {:.1} slots, with {} in all. ", summary.mean_frame, count(handovers, "handover")),
                        }) }
                    </span>
                    <button class="link" onclick={dispatch.reform(move |_| Action::Orbit(OrbitCommand::Clock(summary.worst_at)))}>{ "Go to the worst" }</button>
                }
            </p>
            if orbit.pinned.is_some() {
                <div class="baseline">
                    <p>
                        { Icon::Pin.html() }
                        { comparison.map_or_else(
                            || if is_pinned_itself { IS_PINNED } else { AWAITS_CURVES }.into(),
                            |((pinned, present), design)| {
                                let name = design.demand().name().filter(|&name| Some(name) != orbit.demand.name());
                                format!(
                                    " The pinned design{} {}. This one {}.",
                                    name.map(|name| format!(", {name},")).unwrap_or_default(),
                                    figures(pinned, design),
                                    figures(present, &orbit.constellation),
                                )
                            },
                        ) }
                    </p>
                    <button class="quiet" onclick={dispatch.reform(|_| Action::Edit(Edit::Orbit(OrbitEdit::Pin(None))))}>{ "Unpin" }</button>
                </div>
            }
            for note in orbit.constellation.notes(&orbit.instant) {
                <p class="note">{ note }</p>
            }
        </>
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
