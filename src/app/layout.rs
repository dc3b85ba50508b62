//! Which panel goes where, and what each is given of the state.

use sstdma::link::Homework;
use sstdma_state::{Action, Grid, Panel, Playback, Presented, SavedWork, Shared, Solution, State, Tool};
use yew::prelude::*;

use super::open_tool::open_tool;
use super::presentation::Presentation;
use crate::panels::capacity::CapacityPanel;
use crate::panels::class::ClassPanel;
use crate::panels::cluster::{ClusterNames, ClusterPanel};
use crate::panels::lesson::{LessonCard, LessonEditor};
use crate::panels::map::MapPanel;
use crate::panels::question::question;
use crate::panels::timeline::{TimelinePanel, TransportBar};
use crate::panels::traffic::TrafficPanel;
use crate::panels::utilization::UtilizationPanel;
use crate::panels::verdict::{Verdict, not_carried_line};
use crate::panels::world::{CitiesPanel, DesignPanel, WorldPanel};
use crate::tools::steps::explanation_choice;
use crate::tools::tabs::{ToolTabs, tool_panel};
use crate::tools::what_if::span_choice;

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
        if let Some(homework) = self.state.document().homework() {
            return self.exercise(homework);
        }
        match self.state.view().presented {
            Some(presented) => self.presentation(presented),
            None if self.state.host().panels().is_empty() => self.all_panels(),
            None => self.chosen_panels(),
        }
    }

    /// An exercise has its question, Try it, and the pictures of what has been done.
    fn exercise(&self, homework: &Homework) -> Html {
        html! {
            <div class="exercise" role={self.is_site.then_some("main")}>
                { question(homework, self.state.document().scenario(), self.state.hints_used()) }
                { self.panel(Panel::Tool(Tool::TryIt)) }
                if self.state.derived().manual.is_some() {
                    { self.panel(Panel::Timeline) }
                    { self.panel(Panel::Map) }
                }
            </div>
        }
    }

    fn needs_wide_map(&self) -> bool {
        let scenario = self.state.document().scenario();
        scenario.satellites().len() > 3 || scenario.zones().len() > 8
    }

    /// Whether the world map stands before the timeline, and has the buttons that play the frame.
    fn is_world_first(&self) -> bool {
        let (panels, is_chosen) = (self.state.host().panels(), |wanted: [Panel; 2]| {
            self.state.host().panels().iter().any(|panel| wanted.contains(panel))
        });
        let has_room = panels.is_empty()
            || is_chosen([Panel::Map, Panel::World]) && !is_chosen([Panel::Timeline, Panel::Matrices]);
        has_room && self.state.document().orbit().is_some() && self.state.derived().partial.is_none()
    }

    /// The panels that a constellation has in place of the usual ones.
    fn constellation_panel(
        &self,
        panel: Panel,
        solution: &Shared<Solution>,
        playback: Playback,
    ) -> Option<Html> {
        let Self { state, dispatch, .. } = *self;
        let (orbit, view, read_only) =
            (state.document().orbit()?.clone(), state.view(), state.host().is_read_only());
        Some(match panel {
            Panel::Capacity => {
                html! { <DesignPanel constellation={orbit.constellation} scenario={state.document().scenario()} {read_only} {dispatch} /> }
            }
            Panel::Cluster => {
                html! { <CitiesPanel {orbit} scenario={state.document().scenario()} {read_only} {dispatch} /> }
            }
            Panel::Map | Panel::World => html! {
                <WorldPanel
                    {orbit}
                    clock={state.clock()}
                    curves={state.orbit_curves()?}
                    solved={state.derived().is_solved().then(|| state.derived().solution.clone())}
                    {solution}
                    {playback}
                    has_transport={self.is_world_first() && view.presented.is_none()}
                    view={view.clone()}
                    subject={state.subject()}
                    {read_only}
                    {dispatch}
                />
            },
            _ => return None,
        })
    }

    /// A tab changes only what is under the tabs. Each panel keeps its place in the markup, and so keeps its state.
    fn all_panels(&self) -> Html {
        let (tool, pictures) = (self.state.derived().tool, self.state.choices().pictures);
        // A constellation's traffic is a long grid, under which its design would be out of view.
        let (first, second) = if self.state.document().orbit().is_some() {
            (Panel::Capacity, Panel::Traffic)
        } else {
            (Panel::Traffic, Panel::Capacity)
        };
        html! {
            <div class="columns" role={self.is_site.then_some("main")}>
                <div class="column">
                    if let Some(class) = self.state.class() {
                        <ClassPanel {class} shown={self.state.derived().solution.author.clone().map(AttrValue::from)} dispatch={self.dispatch} />
                    }
                    { self.panel(Panel::Lesson) }
                    <div class="inputs">
                        { self.panel(first) }
                        { self.panel(second) }
                        { self.panel(Panel::Cluster) }
                    </div>
                </div>
                <div class="column">
                    { self.tabs() }
                    if tool != Some(Tool::Paper) {
                        { self.panel(Panel::Verdict) }
                    }
                    if let Some(tool) = tool {
                        { self.panel(Panel::Tool(tool)) }
                    }
                    if !matches!(tool, Some(Tool::Compare | Tool::Paper)) {
                        { if self.is_world_first() { self.panel(Panel::World) } else { Html::default() } }
                        { self.panel(pictures.of_schedule()) }
                        <div class={classes!("details", self.needs_wide_map().then_some("crowded"))}>
                            { if self.is_world_first() { Html::default() } else { self.panel(pictures.of_cluster()) } }
                            { self.panel(Panel::Utilization) }
                        </div>
                    }
                </div>
            </div>
        }
    }

    fn tabs(&self) -> Html {
        let (tool, only, dispatch) = (self.state.derived().tool, self.state.host().tools(), self.dispatch);
        let explained = tool.filter(|tool| only.is_none() && matches!(tool, Tool::Steps | Tool::Why));
        html! {
            <ToolTabs {tool} {only} {dispatch}>
                { explained.map(|tool| explanation_choice(tool, self.state.document(), dispatch)) }
                if tool == Some(Tool::WhatIf) && self.state.document().orbit().is_some() {
                    { span_choice(self.state.choices().pictures, dispatch) }
                }
            </ToolTabs>
        }
    }

    fn presentation(&self, presented: Presented) -> Html {
        let (derived, dispatch) = (self.state.derived(), self.dispatch);
        let mut choices = self.state.host().presentable();
        choices.retain(|&panel| panel != Panel::Lesson || self.state.document().lesson().is_some());
        let transport = html! {
            if derived.tool.is_none() {
                <TransportBar solution={&derived.solution} playback={self.state.playback()} {dispatch} />
            }
        };
        let lesson = self.state.document().lesson().filter(|_| !self.state.host().is_read_only()).cloned();
        html! {
            <Presentation {presented} {choices} {lesson} {transport} {dispatch}>
                if derived.tool != Some(Tool::Paper) {
                    { self.panel(Panel::Verdict) }
                }
                <div class="presented">{ for presented.into_iter().flatten().map(|panel| self.panel(panel)) }</div>
            </Presentation>
        }
    }

    /// The host's panels in its order. The tools share a row of tabs, at the place of the first.
    fn chosen_panels(&self) -> Html {
        let panels = self.state.host().panels();
        let first_tool = panels.iter().find(|panel| matches!(panel, Panel::Tool(_)));
        let shown =
            panels.iter().filter(|&panel| !matches!(panel, Panel::Tool(_)) || Some(panel) == first_tool);
        let with_tabs = |panel: Panel| match panel.tool().and(self.state.derived().tool) {
            Some(open) => html! { <>{ self.tabs() }{ self.panel(Panel::Tool(open)) }</> },
            None => self.panel(panel),
        };
        let has_verdict = panels.contains(&Panel::Verdict);
        html! {
            <div class={classes!("chosen", self.needs_wide_map().then_some("crowded"))}>
                { if has_verdict { Html::default() } else { not_carried_line(&self.state.derived().solution.scenario) } }
                { shown.map(|&panel| html! { <key={panel.id()}>{ with_tabs(panel) }</> }).collect::<Html>() }
            </div>
        }
    }

    /// While a partial schedule is on show, the finished one's verdict and utilization are not.
    fn panel(&self, panel: Panel) -> Html {
        let Self { state, dispatch, slots: [in_grid, in_map, in_utilization], .. } = *self;
        let (document, derived, view, host) = (state.document(), state.derived(), state.view(), state.host());
        let choices = state.choices();
        let (scenario, subject, read_only) =
            (document.scenario(), state.subject(), host.is_read_only() || document.homework().is_some());
        let (solution, playback) = match &derived.partial {
            Some(partial) => (&partial.solution, Playback::paused_at(partial.slot)),
            None => (&derived.solution, state.playback()),
        };
        if let Some(html) = self.constellation_panel(panel, solution, playback) {
            return html;
        }
        let (former_frame, pending) = (derived.former_frame(), derived.pending);
        let unit = choices.rate_unit(document.demand());
        let is_presenting = view.presented.is_some();
        let offers_choice = host.panels().is_empty() && !is_presenting && document.homework().is_none();
        let flaw = derived.flaw.clone().filter(|_| derived.partial.is_none());
        match panel {
            Panel::Lesson => {
                if let Some(lesson) = state.lesson_being_written().filter(|_| !is_presenting) {
                    html! { <LessonEditor lesson={lesson.clone()} {dispatch} /> }
                } else {
                    let can_edit =
                        offers_choice && document.lesson().is_some_and(|lesson| !lesson.is_built_in());
                    let welcome = view.shows_welcome && state.class().is_none();
                    html! { <LessonCard lesson={document.lesson().cloned()} shows_answer={choices.shows_answer} {welcome} {can_edit} {dispatch} /> }
                }
            }
            Panel::Traffic => html! {
                <TrafficPanel scenario={document.demand()} may_be_unserved={document.orbit().is_some()} {unit} {solution} slot={in_grid} paste_message={state.paste_message(Grid::Traffic(unit))} {subject} theme={view.theme()} {read_only} {dispatch} />
            },
            Panel::Capacity => html! {
                <CapacityPanel problem={&solution.problem} equal_both_ways={document.has_equal_links()} lists_transponders={choices.lists_transponders} paste_message={state.paste_message(Grid::Capacity)} {subject} {read_only} {dispatch} />
            },
            Panel::Cluster => html! {
                <fieldset disabled={read_only}>
                    <ClusterPanel names={ClusterNames(scenario.clone())} pages={choices.pages} is_open={(offers_choice && !read_only).then_some(choices.shows_cluster)} {dispatch} />
                </fieldset>
            },
            Panel::Verdict if derived.partial.is_some() => not_carried_line(&solution.scenario),
            Panel::Utilization if derived.partial.is_some() => Html::default(),
            Panel::Verdict => html! {
                <Verdict
                    document={document.clone()}
                    baseline={derived.baseline.clone()}
                    {solution}
                    heuristic={&derived.heuristic}
                    rival={derived.mdfs.clone()}
                    {flaw}
                    search={derived.search.clone()}
                    {pending}
                    {former_frame}
                    former_carried={derived.former_carried()}
                    frame_bound={derived.frame_bound()}
                    repair={state.repair()}
                    is_clock_moving={state.clock().moving_at().is_some()}
                    can_explain={!is_presenting && host.tools().is_none_or(|tools| tools.contains(&Tool::Why))}
                    {dispatch}
                />
            },
            Panel::Timeline | Panel::Matrices => html! {
                <TimelinePanel
                    shows_matrices={panel == Panel::Matrices}
                    {offers_choice}
                    has_transport={derived.partial.is_none() && !is_presenting && !self.is_world_first() && (panel == Panel::Timeline || !host.panels().contains(&Panel::Timeline))}
                    {solution}
                    {flaw}
                    {former_frame}
                    view={view.clone()}
                    viewport={state.viewport()}
                    {playback}
                    partial_extent={derived.partial.as_ref().map(|_| derived.extent())}
                    {pending}
                    {subject}
                    {dispatch}
                />
            },
            Panel::Map | Panel::World | Panel::Switch => html! {
                <MapPanel
                    pictures={choices.pictures}
                    edits_links={choices.edits_links}
                    link_ends={choices.link_ends}
                    pages={choices.pages}
                    shows_switch={panel == Panel::Switch}
                    {offers_choice}
                    {solution}
                    slot={in_map}
                    playing={playback.is_playing() && state.is_animating()}
                    {subject}
                    {read_only}
                    {dispatch}
                />
            },
            Panel::Utilization => html! {
                <UtilizationPanel {solution} baseline={derived.baseline.clone()} by_zone={choices.by_zone} slot={in_utilization} {subject} {dispatch} />
            },
            Panel::Tool(tool) => tool_panel(tool, open_tool(tool, state, self.work, self.home, dispatch)),
        }
    }
}
