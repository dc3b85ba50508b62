//! The timeline panel: the chart, the playhead over it, and the controls around it.

mod chart;
mod controls;
mod gesture;
pub mod table;
pub mod tooltip;
mod transport;
mod units;

use sstdma_chart::{Folds, LaneKind, Lanes, Subject, Viewport};
use yew::prelude::*;

use super::icon::Icon;
use super::later::Piece;
use super::widgets::{IconButton, key, segments};
use crate::dom;
use crate::shared::Shared;
use crate::state::{Action, Look, Playback, Solution, Status, View};
pub use chart::Chart;
use transport::TransportBar;
pub use transport::speed_select;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub solution: Shared<Solution>,
    pub former_frame: Option<u64>,
    pub view: View,
    pub playback: Playback,
    /// The length of the time axis, if the schedule is staged and so cannot be played.
    pub staged: Option<u64>,
    /// How the making of the schedule stands, if it is pending.
    pub making: Option<Status>,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn TimelinePanel(props: &Props) -> Html {
    let &Props { ref solution, former_frame, view, playback, staged, making, subject, ref dispatch } = props;
    let kinds = LaneKind::ALL.map(|kind| (kind, kind.title()));
    let label = match view.lanes {
        LaneKind::Uplinks => "a burst: its receiver’s name and colour",
        LaneKind::Downlinks => "a burst: its sender’s name, its receiver’s colour",
        LaneKind::Transponders | LaneKind::Links => "a burst, in its receiver’s colour",
    };
    let (scenario, look) =
        (&solution.scenario, |look: Look| dispatch.reform(move |_: MouseEvent| Action::Look(look)));
    let (is_foldable, has_folds, has_bursts) = *use_memo((scenario.clone(), view.lanes, view.folds), |_| {
        let lanes = Lanes::new(scenario, view.lanes, view.folds);
        (lanes.is_foldable(), lanes.has_folds(), !lanes.is_all_folded())
    });
    let waiting = making
        .map(|status| if matches!(status, Status::Running(_)) { "Scheduling…" } else { "Not scheduled." });
    let current = solution.schedule.switching_at(playback.slot());
    let position = (current.filter(|_| playback.playing && dom::is_motion_reduced()))
        .map_or(playback.position, |index| solution.schedule.switchings[index].start as f64);
    html! {
        <section class="panel timeline">
            <div class="bar">
                <h2>{ "Timeline" }</h2>
                { segments("Lanes", kinds, view.lanes, &dispatch.reform(|kind| Action::Look(Look::Lanes(kind)))) }
                <div class="switches">
                    <button class="quiet" hidden={!is_foldable} onclick={look(Look::Folds(Folds::all(!has_folds)))}>
                        { if has_folds { "Unfold" } else { "Fold" } }
                    </button>
                    <IconButton icon={Icon::Table} label="Show as a table" pressed={view.as_table} onclick={look(Look::Table(!view.as_table))} />
                </div>
                <fieldset disabled={view.as_table}>
                    { zoom_buttons(view.viewport, staged.unwrap_or(solution.schedule.frame), dispatch) }
                </fieldset>
            </div>
            // Where there is nothing to list, the chart says why.
            if view.as_table && solution.schedule.frame > 0 {
                { Piece::Timetable(table::Props {
                    solution: solution.clone(),
                    kind: view.lanes,
                    folds: view.folds,
                    current,
                    dispatch: dispatch.clone(),
                }).html() }
            } else {
                <Chart {solution} {former_frame} {view} position={Some(position)} {waiting} {subject} {dispatch} />
                <div class="legend">
                    if has_folds {
                        { key("level", "the share of a satellite’s lanes that is busy") }
                    }
                    if has_bursts {
                        { key("sending", label) }
                    }
                    if has_bursts && scenario.satellites().len() > 1 {
                        { key("crossing", "crosses a link") }
                    }
                    { key("idle", "idle") }
                    if solution.schedule.guard_slots > 0 {
                        { key("guard", "guard time") }
                    }
                </div>
            }
            if staged.is_none() {
                <TransportBar {solution} {playback} {dispatch} />
            }
        </section>
    }
}

pub fn zoom_buttons(viewport: Viewport, frame: u64, dispatch: &Callback<Action>) -> Html {
    let look = |look: Look| dispatch.reform(move |_: MouseEvent| Action::Look(look));
    let fitted = viewport == Viewport::whole(frame);
    html! {
        <div class="zoom">
            <IconButton icon={Icon::Minus} label="Zoom out" disabled={!viewport.is_zoomed()} onclick={look(Look::Zoom(0.5, None))} />
            <IconButton icon={Icon::Plus} label="Zoom in" disabled={!viewport.can_zoom_in()} onclick={look(Look::Zoom(2.0, None))} />
            <button class="quiet" aria-disabled={fitted.then_some("true")} onclick={look(Look::Fit)}>{ "Fit" }</button>
        </div>
    }
}
