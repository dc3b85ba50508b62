//! The timeline panel: the chart, the playhead over it, and the controls around it.

mod chart;
mod controls;
mod gesture;
mod tooltip;
mod transport;

use sstdma_chart::{LaneKind, Subject, Viewport};
use yew::prelude::*;

use super::icon::Icon;
use super::widgets::{IconButton, key, segments};
use crate::shared::Shared;
use crate::state::{Action, Look, Playback, Solution, View};
pub use chart::Chart;
use transport::TransportBar;
pub use transport::speed_select;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub solution: Shared<Solution>,
    pub former_frame: Option<u64>,
    pub view: View,
    pub playback: Playback,
    /// The length of the time axis, if the schedule is still in the making and so cannot be played.
    pub staged: Option<u64>,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn TimelinePanel(props: &Props) -> Html {
    let &Props { ref solution, former_frame, view, playback, staged, subject, ref dispatch } = props;
    let kinds = LaneKind::ALL.map(|kind| (kind, kind.title()));
    let label = match view.lanes {
        LaneKind::Uplinks => "a burst: its receiver’s name and colour",
        LaneKind::Downlinks => "a burst: its sender’s name, its receiver’s colour",
        LaneKind::Transponders | LaneKind::Links => "a burst, in its receiver’s colour",
    };
    html! {
        <section class="panel timeline">
            <div class="bar">
                <h2>{ "Timeline" }</h2>
                { segments("Lanes", kinds, view.lanes, &dispatch.reform(|kind| Action::Look(Look::Lanes(kind)))) }
                { zoom_buttons(view.viewport, staged.unwrap_or(solution.schedule.frame), dispatch) }
            </div>
            <Chart {solution} {former_frame} {view} position={Some(playback.position)} {subject} {dispatch} />
            <div class="legend">
                { key("sending", label) }
                if solution.scenario.satellites().len() > 1 {
                    { key("crossing", "crosses a link") }
                }
                { key("idle", "idle") }
                if solution.schedule.guard_slots > 0 {
                    { key("guard", "guard time") }
                }
            </div>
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
