//! The panel that shows the schedule, as a timeline or as matrices, with the controls around it.

mod chart;
mod controls;
mod gesture;
mod matrices;
mod scroll_area;
mod table;
mod tooltip;
mod transport;

use sstdma::learn::Flaw;
use sstdma::words::count;
use sstdma_chart::{LaneKind, Lanes, Subject, Viewport};
use sstdma_state::{Action, Pictures, Playback, Shared, Solution, Status, View, ViewAction, Zoom};
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::panels::legend::legend_key;
use crate::platform::dom;
use crate::widgets::controls::{IconButton, heading_with_choice, select};
use crate::widgets::icon::Icon;
pub use chart::Chart;
use matrices::MatricesChart;
use table::Timetable;
pub use transport::{TransportBar, speed_select};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub shows_matrices: bool,
    /// Whether the heading offers the other picture.
    pub offers_choice: bool,
    pub has_transport: bool,
    pub solution: Shared<Solution>,
    /// The fault at which the schedule ends, if it has one.
    pub flaw: Option<Shared<Flaw>>,
    pub former_frame: Option<u64>,
    pub view: View,
    pub viewport: Viewport,
    pub playback: Playback,
    /// The length of the time axis, if the schedule is partial.
    pub partial_extent: Option<u64>,
    /// How the making of the schedule stands, if it is pending.
    pub pending: Option<Status>,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn TimelinePanel(props: &Props) -> Html {
    let &Props {
        shows_matrices,
        offers_choice,
        has_transport,
        ref solution,
        ref flaw,
        former_frame,
        ref view,
        viewport,
        playback,
        partial_extent,
        pending,
        subject,
        ref dispatch,
    } = props;
    let can_matter = |&kind: &LaneKind| {
        kind != LaneKind::Links || solution.scenario.satellites().len() > 1 || kind == view.choices.lanes
    };
    let kinds =
        LaneKind::ALL.into_iter().filter(can_matter).map(|kind| (kind, kind.title().into())).collect();
    let label = match view.choices.lanes {
        LaneKind::Uplinks => "a burst: its receiver’s name and colour",
        LaneKind::Downlinks => "a burst: its sender’s name, its receiver’s colour",
        LaneKind::Transponders | LaneKind::Links => "a burst, in its receiver’s colour",
    };
    let (scenario, change_view) =
        (&solution.scenario, |action: ViewAction| dispatch.reform(move |_: MouseEvent| Action::View(action)));
    let (is_foldable, has_folds, has_bursts) =
        *use_memo((scenario.clone(), view.choices.lanes, view.choices.folding.folds()), |_| {
            let lanes = Lanes::new(scenario, view.choices.lanes, view.choices.folding.folds());
            (lanes.is_foldable(), lanes.has_folds(), !lanes.is_all_folded())
        });
    let waiting = pending.map(|status| if status.is_running() { "Scheduling…" } else { "Not scheduled." });
    let current = solution.schedule.switching_at(playback.slot());
    let position = (current.filter(|_| playback.is_playing() && dom::is_motion_reduced()))
        .map_or(playback.position(), |index| solution.schedule.switchings[index].start as f64);
    let sum = match solution.schedule.switchings.len() as u64 {
        terms if terms == 0 || partial_extent.is_some() || flaw.is_some() => {
            "The switchings will add up to the traffic.".into()
        }
        terms => format!("The traffic is the sum of {}. Click one to go there.", count(terms, "switching")),
    };
    let titles = ["Timeline", "Matrices"];
    let pictures = view.choices.pictures;
    let choose = dispatch
        .reform(move |matrices| Action::View(ViewAction::Pictures(Pictures { matrices, ..pictures })));
    html! {
        <section class={classes!("panel", "timeline", shows_matrices.then_some("matrices"))}>
            <div class="bar">
                if offers_choice {
                    { heading_with_choice(titles, shows_matrices, &choose) }
                } else {
                    <h2>{ titles[usize::from(shows_matrices)] }</h2>
                }
                if shows_matrices {
                    <small>{ with_terms(&sum) }</small>
                } else {
                    <label class="lanes">
                        <span>{ "Lanes" }</span>
                        { select("Lanes", kinds, view.choices.lanes, &dispatch.reform(|kind| Action::View(ViewAction::Lanes(kind)))) }
                    </label>
                    <div class="switches">
                        <button class="quiet" hidden={!is_foldable} onclick={change_view(ViewAction::FoldAll(!has_folds))}>
                            { if has_folds { "Every lane" } else { "One lane a satellite" } }
                        </button>
                        <IconButton icon={Icon::Table} label="Show as a table" pressed={view.choices.as_table} onclick={change_view(ViewAction::AsTable(!view.choices.as_table))} />
                    </div>
                    <fieldset disabled={view.choices.as_table}>
                        { zoom_buttons(viewport, partial_extent.unwrap_or(solution.schedule.period(scenario)), dispatch) }
                    </fieldset>
                }
            </div>
            // Where there is nothing to list, the chart says why.
            if shows_matrices && solution.has_traffic() && pending.is_none() {
                <MatricesChart {solution} {current} theme={view.theme()} {subject} {dispatch} />
                <div class="legend">
                    { legend_key("sending", "a burst’s slots: its row sends, its column receives") }
                    if scenario.satellites().len() > 1 {
                        { legend_key("idle", "within one satellite") }
                    }
                </div>
            } else if view.choices.as_table && solution.schedule.frame > 0 {
                <Timetable {solution} pages={view.choices.pages} kind={view.choices.lanes} folds={view.choices.folding.folds()} {current} {dispatch} />
            } else {
                <Chart {solution} flaw={flaw.clone()} {former_frame} view={view.clone()} {viewport} position={Some(position)} {waiting} is_with_tool={partial_extent.is_some()} {subject} {dispatch} />
                <div class="legend">
                    if has_folds {
                        { legend_key("level", "the share of a satellite’s lanes that is busy") }
                    }
                    if has_bursts {
                        { legend_key("sending", label) }
                    }
                    if has_bursts && scenario.satellites().len() > 1 {
                        { legend_key("crossing", "crosses a link") }
                    }
                    if flaw.as_ref().is_some_and(|flaw| flaw.slots.is_some()) {
                        { legend_key("clash", "the fault") }
                    }
                    { legend_key("idle", "idle") }
                    if solution.schedule.guard_slots > 0 {
                        { legend_key("guard", "guard time") }
                    }
                </div>
            }
            if has_transport {
                <TransportBar {solution} {playback} {dispatch} />
            }
        </section>
    }
}

pub fn zoom_buttons(viewport: Viewport, frame: u64, dispatch: &Callback<Action>) -> Html {
    // A button that zooms out may go with its click, so the one that stays takes the focus.
    let zoom = |zoom: Zoom| {
        dispatch.reform(move |event: MouseEvent| {
            let is_last =
                zoom == Zoom::Fit || (zoom == Zoom::By(0.5, None) && 2.0 * viewport.span() >= frame as f64);
            let stays =
                dom::closest(&event, ".zoom").and_then(|buttons| dom::find(&buttons, ":scope > :last-child"));
            stays.filter(|_| is_last).map(|button| dom::focus(&button));
            Action::Zoom(zoom)
        })
    };
    let fitted = viewport == Viewport::whole(frame);
    html! {
        <div class="zoom">
            <button class="quiet" hidden={fitted} onclick={zoom(Zoom::Fit)}>{ "Fit" }</button>
            if viewport.is_zoomed() {
                <IconButton icon={Icon::Minus} label="Zoom out" onclick={zoom(Zoom::By(0.5, None))} />
            }
            <IconButton icon={Icon::Plus} label="Zoom in" disabled={!viewport.can_zoom_in()} onclick={zoom(Zoom::By(2.0, None))} />
        </div>
    }
}
