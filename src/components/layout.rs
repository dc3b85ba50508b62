//! Which panel goes where, and what each is given of the state.

use sstdma::Algorithm;
use yew::prelude::*;

use super::capacity::CapacityPanel;
use super::cluster::{ClusterPanel, Roster};
use super::later::Piece;
use super::lesson::LessonCard;
use super::map::MapPanel;
use super::timeline::TimelinePanel;
use super::tools::Tools;
use super::traffic::TrafficPanel;
use super::utilization::UtilizationPanel;
use super::verdict::{TOO_LONG, Verdict};
use super::{compare, paper, steps, try_it, what_if};
use crate::state::{Action, Document, Edit, MOST_ZONES, Panel, Playback, State, Status, Tool};

pub struct Layout<'a> {
    pub state: &'a State,
    /// The slots that the grid, the map and the utilization show.
    pub slots: [u64; 3],
    pub is_site: bool,
    /// The address of the site.
    pub home: &'a AttrValue,
    pub dispatch: &'a Callback<Action>,
}

impl Layout<'_> {
    pub fn html(&self) -> Html {
        if self.state.host.panels.is_empty() { self.whole() } else { self.chosen() }
    }

    /// The document, with its baseline only once that has a schedule.
    fn document(&self) -> Document {
        Document { baseline: self.state.baseline(), ..self.state.document.clone() }
    }

    fn is_crowded(&self) -> bool {
        let scenario = &self.state.document.scenario;
        scenario.satellites().len() > 3 || scenario.zones().len() > 8
    }

    /// While a schedule is staged, the map comes up beside the timeline.
    fn whole(&self) -> Html {
        let (is_staged, crowded) = (self.state.stage.is_some(), self.is_crowded());
        html! {
            <div class="columns" role={self.is_site.then_some("main")}>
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
            </div>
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

    /// The finished schedule's verdict and utilization give way to one that is staged.
    fn panel(&self, panel: Panel) -> Html {
        let (state @ State { document, quick, study, view, stage, host, .. }, dispatch) =
            (self.state, self.dispatch);
        let (scenario, subject, read_only) = (&document.scenario, state.subject(), host.read_only);
        let (solution, playback) = match stage {
            Some(stage) => (&stage.solution, Playback { position: stage.slot as f64, ..Playback::default() }),
            None => (&state.solution, state.playback),
        };
        let ([in_grid, in_map, in_gauges], former_frame) =
            (self.slots, state.former_frame().filter(|_| stage.is_none()));
        match panel {
            Panel::Lesson => {
                html! { <LessonCard lesson={document.lesson} welcome={view.welcome} {dispatch} /> }
            }
            Panel::Traffic => {
                html! { <TrafficPanel {scenario} {solution} slot={in_grid} {subject} theme={view.theme()} {read_only} {dispatch} /> }
            }
            Panel::Capacity => html! {
                <CapacityPanel solution={&state.solution} mirror={document.mirror} {subject} {read_only} {dispatch} />
            },
            Panel::Cluster => html! {
                <fieldset disabled={read_only}>
                    <ClusterPanel roster={Roster(scenario.clone())} {dispatch} />
                </fieldset>
            },
            Panel::Verdict | Panel::Utilization if stage.is_some() => Html::default(),
            Panel::Verdict => html! {
                <Verdict
                    document={self.document()}
                    {solution}
                    {quick}
                    search={study.search.clone()}
                    making={state.making()}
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
                    making={state.making()}
                    {subject}
                    {dispatch}
                />
            },
            Panel::Map => html! {
                <MapPanel {solution} slot={in_map} playing={playback.playing && state.is_animating()} {subject} {dispatch} />
            },
            Panel::Utilization => html! {
                <UtilizationPanel {solution} baseline={state.baseline()} slot={in_gauges} {subject} {dispatch} />
            },
            Panel::Tool(_) => html! {
                <Tools tool={view.tool} only={host.tools()} {dispatch}>
                    { view.tool.map(|tool| self.tool(tool)) }
                </Tools>
            },
        }
    }

    fn tool(&self, tool: Tool) -> Html {
        let (state @ State { solution, quick, study, view, playback, .. }, dispatch) =
            (self.state, self.dispatch.clone());
        let (document, subject, best, theme) =
            (self.document(), state.subject(), study.search.best.clone(), view.theme());
        let remark = |text: &str, remedy: Option<(&'static str, Action)>| {
            html! {
                <div class="bar">
                    <p>{ text }</p>
                    if let Some((label, action)) = remedy {
                        <button onclick={self.dispatch.reform(move |_| action.clone())}>{ label }</button>
                    }
                </div>
            }
        };
        let piece = match (tool, state.walk.clone(), state.desk.clone()) {
            (Tool::Paper, ..) => Piece::Paper(paper::Props { rerun: state.rerun.clone(), theme, dispatch }),
            (Tool::WhatIf | Tool::TryIt, ..) if quick.stranded.is_some() => {
                let text =
                    "Some traffic is stranded. To go on from here, restore what it needs, or set it to 0.";
                return remark(text, Some(("Restore", Action::Restore)));
            }
            _ if quick.bounds.frame == 0 => {
                return remark("There is nothing to show until some traffic is scheduled.", None);
            }
            (Tool::WhatIf | Tool::Compare, ..)
                if state.is_held() && !matches!(state.making(), Some(Status::Running(_))) =>
            {
                return remark(
                    "This follows once the schedule is made.",
                    Some(("Make the schedule", Action::Search)),
                );
            }
            (Tool::WhatIf, ..) if study.search.is_too_long => return remark(TOO_LONG, None),
            (Tool::WhatIf, ..) => {
                let (planning, questions) = (study.planning.clone(), view.questions);
                Piece::WhatIf(what_if::Props { document, planning, questions, theme, subject, dispatch })
            }
            (Tool::Compare, ..) => {
                let (quick, search, survey) = (quick.clone(), study.search.clone(), study.survey.clone());
                Piece::Compare(compare::Props {
                    document,
                    quick,
                    search,
                    survey,
                    view: *view,
                    subject,
                    dispatch,
                })
            }
            (Tool::Why, ..) => {
                Piece::Why(steps::why::Props { solution: solution.clone(), best, subject, dispatch })
            }
            (Tool::Steps, Some(walk), _) => Piece::Steps(steps::Props {
                walk,
                playing: playback.playing,
                speed: playback.speed,
                subject,
                dispatch,
            }),
            (Tool::Steps, ..) if document.quick_maker().algorithm == Algorithm::Mdfs => {
                return remark("The steps follow once the schedule is made.", None);
            }
            (Tool::Steps, ..) => {
                let choice = Action::Edit(Edit::Scheduler(Algorithm::Mdfs, document.weight));
                return remark(
                    "With so many zones, the steps need MDFS to be the chosen algorithm.",
                    Some(("Choose MDFS", choice)),
                );
            }
            (Tool::TryIt, _, Some(desk)) => {
                let (work, home, mdfs) =
                    (state.work(), self.home.clone(), desk.exercise.is_finished().then(|| state.mdfs()));
                Piece::TryIt(try_it::Props { desk, work, home, mdfs, best, subject, dispatch })
            }
            (Tool::TryIt, ..) => {
                return remark(
                    &format!("Scheduling by hand is for up to {MOST_ZONES} zones. Open a smaller scenario."),
                    None,
                );
            }
        };
        piece.html()
    }
}
