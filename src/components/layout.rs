//! Which panel goes where, and what each is given of the state.

use yew::prelude::*;

use super::capacity::CapacityPanel;
use super::cluster::ClusterPanel;
use super::compare::ComparePanel;
use super::lesson::LessonCard;
use super::map::MapPanel;
use super::paper::PaperPanel;
use super::steps::{StepsPanel, WhyPanel};
use super::timeline::TimelinePanel;
use super::tools::Tools;
use super::traffic::TrafficPanel;
use super::try_it::TryItPanel;
use super::utilization::UtilizationPanel;
use super::verdict::Verdict;
use super::what_if::WhatIfPanel;
use crate::state::{Action, MOST_ZONES, Panel, Playback, State, Tool};

pub struct Layout<'a> {
    pub state: &'a State,
    /// The address of the site.
    pub home: &'a AttrValue,
    pub dispatch: &'a Callback<Action>,
}

impl Layout<'_> {
    pub fn html(&self) -> Html {
        if self.state.host.panels.is_empty() { self.whole() } else { self.chosen() }
    }

    fn is_crowded(&self) -> bool {
        let scenario = &self.state.document.scenario;
        scenario.satellites().len() > 3 || scenario.zones().len() > 8
    }

    /// While a schedule is in the making, the map comes up beside the timeline.
    fn whole(&self) -> Html {
        let (is_staged, crowded) = (self.state.stage.is_some(), self.is_crowded());
        html! {
            <main class="columns">
                <div class="column">
                    { self.panel(Panel::Lesson) }
                    <div class="inputs">
                        { self.panel(Panel::Traffic) }
                        if is_staged && !crowded {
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
                    if !is_staged || crowded {
                        <div class={classes!("details", crowded.then_some("crowded"))}>
                            { self.panel(Panel::Map) }
                            { self.panel(Panel::Utilization) }
                        </div>
                    }
                </div>
            </main>
        }
    }

    /// The host's panels in its order. The tools share one panel, at the place of the first.
    fn chosen(&self) -> Html {
        let panels = &self.state.host.panels;
        let first_tool = panels.iter().find(|panel| matches!(panel, Panel::Tool(_)));
        let shown =
            panels.iter().filter(|&panel| !matches!(panel, Panel::Tool(_)) || Some(panel) == first_tool);
        html! {
            <div class={classes!("chosen", self.is_crowded().then_some("crowded"))}>
                { shown.map(|&panel| html! { <key={panel.id()}>{ self.panel(panel) }</> }).collect::<Html>() }
            </div>
        }
    }

    /// The finished schedule's verdict and utilization give way to one in the making.
    fn panel(&self, panel: Panel) -> Html {
        let (state @ State { document, quick, study, view, stage, host, .. }, dispatch) =
            (self.state, self.dispatch);
        let (scenario, subject, read_only) = (&document.scenario, state.subject(), host.read_only);
        let (solution, playback) = match stage {
            Some(stage) => (&stage.solution, Playback { position: stage.slot as f64, ..Playback::default() }),
            None => (&state.solution, state.playback),
        };
        let (slot, former_frame) = (playback.slot(), state.former_frame().filter(|_| stage.is_none()));
        match panel {
            Panel::Lesson => {
                html! { <LessonCard lesson={document.lesson} welcome={view.welcome} {dispatch} /> }
            }
            Panel::Traffic => {
                html! { <TrafficPanel {scenario} {solution} {slot} {subject} {read_only} {dispatch} /> }
            }
            Panel::Capacity => html! {
                <CapacityPanel solution={&state.solution} mirror={document.mirror} {subject} {read_only} {dispatch} />
            },
            Panel::Cluster => html! {
                <fieldset disabled={read_only}>
                    <ClusterPanel {scenario} {dispatch} />
                </fieldset>
            },
            Panel::Verdict | Panel::Utilization if stage.is_some() => Html::default(),
            Panel::Verdict => html! {
                <Verdict
                    document={document.clone()}
                    {solution}
                    {quick}
                    search={study.search.clone()}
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
                    {playback}
                    staged={stage.as_ref().map(|_| state.extent())}
                    {subject}
                    {dispatch}
                />
            },
            Panel::Map => html! {
                <MapPanel {solution} {slot} playing={playback.playing && state.is_animating()} {subject} {dispatch} />
            },
            Panel::Utilization => html! {
                <UtilizationPanel {solution} baseline={document.baseline.clone()} {slot} {subject} {dispatch} />
            },
            Panel::Tool(_) => html! {
                <Tools tool={view.tool} only={host.tools()} {dispatch}>
                    { view.tool.map(|tool| self.tool(tool)) }
                </Tools>
            },
        }
    }

    fn tool(&self, tool: Tool) -> Html {
        let Self { state, home, dispatch } = *self;
        let State { document, solution, quick, study, view, playback, .. } = state;
        let (document, subject, best, theme) =
            (document.clone(), state.subject(), study.search.best.clone(), view.theme());
        match (tool, &state.walk, &state.desk) {
            (Tool::Paper, ..) => html! { <PaperPanel rerun={state.rerun.clone()} {theme} {dispatch} /> },
            (Tool::WhatIf | Tool::TryIt, ..) if quick.stranded.is_some() => html! {
                <div class="bar">
                    <p>{ "Some traffic is stranded. To go on from here, restore what it needs, or set it to 0." }</p>
                    <button onclick={dispatch.reform(|_| Action::Restore)}>{ "Restore" }</button>
                </div>
            },
            _ if quick.schedule.frame == 0 => {
                html! { <p>{ "There is nothing to show until some traffic is scheduled." }</p> }
            }
            (Tool::WhatIf, ..) => html! {
                <WhatIfPanel {document} planning={&study.planning} questions={view.questions} {theme} {subject} {dispatch} />
            },
            (Tool::Compare, ..) => html! {
                <ComparePanel {document} {quick} search={study.search.clone()} survey={&study.survey} view={*view} {subject} {dispatch} />
            },
            (Tool::Why, ..) => html! { <WhyPanel {solution} {best} {subject} {dispatch} /> },
            (Tool::Steps, Some(walk), _) => html! {
                <StepsPanel walk={walk.clone()} playing={playback.playing} speed={playback.speed} {subject} {dispatch} />
            },
            (Tool::TryIt, _, Some(desk)) => html! {
                <TryItPanel
                    desk={desk.clone()}
                    work={state.work()}
                    {home}
                    mdfs={desk.exercise.is_finished().then(|| state.mdfs())}
                    {best}
                    {subject}
                    {dispatch}
                />
            },
            (Tool::Steps | Tool::TryIt, ..) => html! {
                <p>{ format!("Scheduling by hand is for up to {MOST_ZONES} zones. Open a smaller scenario.") }</p>
            },
        }
    }
}
