//! Which panel goes where, and what each is given of the state.

use sstdma_state::{Action, Panel, Playback, SavedWork, State, Tool};
use yew::prelude::*;

use super::open_tool::open_tool;
use crate::panels::capacity::CapacityPanel;
use crate::panels::cluster::{ClusterNames, ClusterPanel};
use crate::panels::lesson::LessonCard;
use crate::panels::map::MapPanel;
use crate::panels::timeline::TimelinePanel;
use crate::panels::traffic::TrafficPanel;
use crate::panels::utilization::UtilizationPanel;
use crate::panels::verdict::Verdict;
use crate::tools::tabs::ToolTabs;

pub struct Layout<'a> {
    pub state: &'a State,
    pub work: &'a SavedWork,
    /// The slots that the grid, the map and the utilization show.
    pub slots: [u64; 3],
    pub is_site: bool,
    /// The address of the site.
    pub home: &'a AttrValue,
    pub dispatch: &'a Callback<Action>,
}

impl Layout<'_> {
    pub fn html(&self) -> Html {
        if self.state.host().panels().is_empty() { self.all_panels() } else { self.chosen_panels() }
    }

    fn needs_wide_map(&self) -> bool {
        let scenario = self.state.document().scenario();
        scenario.satellites().len() > 3 || scenario.zones().len() > 8
    }

    /// While a partial schedule is on show, the map comes up beside the timeline.
    fn all_panels(&self) -> Html {
        let (is_partial, crowded) = (self.state.derived().partial.is_some(), self.needs_wide_map());
        html! {
            <div class="columns" role={self.is_site.then_some("main")}>
                <div class="column">
                    { self.panel(Panel::Lesson) }
                    <div class="inputs">
                        { self.panel(Panel::Traffic) }
                        if is_partial && !crowded {
                            { self.panel(Panel::Map) }
                        }
                        { self.panel(Panel::Capacity) }
                        { self.panel(Panel::Cluster) }
                    </div>
                </div>
                <div class="column">
                    { self.panel(Panel::Verdict) }
                    { self.panel(Panel::Tool(Tool::WhatIf)) }
                    { self.panel(Panel::Timeline) }
                    if !is_partial || crowded {
                        <div class={classes!("details", crowded.then_some("crowded"))}>
                            { self.panel(Panel::Map) }
                            { self.panel(Panel::Utilization) }
                        </div>
                    }
                </div>
            </div>
        }
    }

    /// The host's panels in its order. The tools share one panel, at the place of the first.
    fn chosen_panels(&self) -> Html {
        let panels = self.state.host().panels();
        let first_tool = panels.iter().find(|panel| matches!(panel, Panel::Tool(_)));
        let shown =
            panels.iter().filter(|&panel| !matches!(panel, Panel::Tool(_)) || Some(panel) == first_tool);
        html! {
            <div class={classes!("chosen", self.needs_wide_map().then_some("crowded"))}>
                { shown.map(|&panel| html! { <key={panel.id()}>{ self.panel(panel) }</> }).collect::<Html>() }
            </div>
        }
    }

    /// While a partial schedule is on show, the finished one's verdict and utilization are not.
    fn panel(&self, panel: Panel) -> Html {
        let Self { state, dispatch, slots: [in_grid, in_map, in_utilization], .. } = *self;
        let (document, derived, view, host) = (state.document(), state.derived(), state.view(), state.host());
        let (scenario, subject, read_only) = (document.scenario(), state.subject(), host.is_read_only());
        let (solution, playback) = match &derived.partial {
            Some(partial) => (&partial.solution, Playback::paused_at(partial.slot)),
            None => (&derived.solution, state.playback()),
        };
        let (former_frame, pending) = (derived.former_frame(), derived.pending);
        match panel {
            Panel::Lesson => {
                html! { <LessonCard lesson={document.lesson()} welcome={view.shows_welcome()} {dispatch} /> }
            }
            Panel::Traffic => html! {
                <TrafficPanel {scenario} {solution} slot={in_grid} {subject} theme={view.theme()} {read_only} {dispatch} />
            },
            Panel::Capacity => html! {
                <CapacityPanel solution={if scenario.relays() { solution } else { &derived.unscheduled }} equal_both_ways={document.has_equal_links()} {subject} {read_only} {dispatch} />
            },
            Panel::Cluster => html! {
                <fieldset disabled={read_only}>
                    <ClusterPanel names={ClusterNames(scenario.clone())} {dispatch} />
                </fieldset>
            },
            Panel::Verdict | Panel::Utilization if derived.partial.is_some() => Html::default(),
            Panel::Verdict => html! {
                <Verdict
                    document={document.clone()}
                    baseline={derived.baseline.clone()}
                    {solution}
                    heuristic={&derived.heuristic}
                    search={derived.search.clone()}
                    {pending}
                    {former_frame}
                    can_explain={host.tools().is_none_or(|tools| tools.contains(&Tool::Why))}
                    {dispatch}
                />
            },
            Panel::Timeline => html! {
                <TimelinePanel
                    {solution}
                    {former_frame}
                    view={*view}
                    viewport={state.viewport()}
                    {playback}
                    partial_extent={derived.partial.as_ref().map(|_| derived.extent())}
                    {pending}
                    {subject}
                    {dispatch}
                />
            },
            Panel::Map => html! {
                <MapPanel {solution} slot={in_map} playing={playback.is_playing() && state.is_animating()} {subject} {read_only} {dispatch} />
            },
            Panel::Utilization => html! {
                <UtilizationPanel {solution} baseline={derived.baseline.clone()} slot={in_utilization} {subject} {dispatch} />
            },
            Panel::Tool(_) => html! {
                <ToolTabs tool={derived.tool} only={host.tools()} {dispatch}>
                    { derived.tool.map(|tool| open_tool(tool, state, self.work, self.home, dispatch)) }
                </ToolTabs>
            },
        }
    }
}
