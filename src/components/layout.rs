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
use crate::state::{Action, MOST_ZONES, Playback, State, Tool};

/// While a schedule is in the making, the finished one's verdict and utilization give way, and the map comes up
/// beside the timeline.
pub fn panels(state: &State, home: &AttrValue, dispatch: &Callback<Action>) -> Html {
    let State { document, quick, study, view, stage, .. } = state;
    let (scenario, subject, is_staged) = (&document.scenario, state.subject(), stage.is_some());
    let (solution, playback) = match stage {
        Some(stage) => (&stage.solution, Playback { position: stage.slot as f64, ..Playback::default() }),
        None => (&state.solution, state.playback),
    };
    let (slot, former_frame) = (playback.slot(), state.former_frame().filter(|_| !is_staged));
    let crowded = scenario.satellites().len() > 3 || scenario.zones().len() > 8;
    let map = || html! { <MapPanel {solution} {slot} playing={playback.playing} {subject} {dispatch} /> };
    html! {
        <main class="columns">
            <div class="column">
                <LessonCard lesson={document.lesson} welcome={view.welcome} {dispatch} />
                <div class="inputs">
                    <TrafficPanel {scenario} {solution} {slot} {subject} {dispatch} />
                    if is_staged && !crowded {
                        { map() }
                    }
                    <CapacityPanel solution={&state.solution} mirror={document.mirror} {subject} {dispatch} />
                    <ClusterPanel {scenario} {dispatch} />
                </div>
            </div>
            <div class="column">
                if !is_staged {
                    <Verdict document={document.clone()} {solution} {quick} search={study.search.clone()} {former_frame} {dispatch} />
                }
                <Tools tool={view.tool} {dispatch}>
                    { view.tool.map(|own| tool(state, own, home, dispatch)) }
                </Tools>
                <TimelinePanel {solution} {former_frame} view={*view} {playback} staged={is_staged.then(|| state.extent())} {subject} {dispatch} />
                if !is_staged {
                    <div class={classes!("details", crowded.then_some("crowded"))}>
                        { map() }
                        <UtilizationPanel {solution} baseline={document.baseline.clone()} {slot} {subject} {dispatch} />
                    </div>
                } else if crowded {
                    { map() }
                }
            </div>
        </main>
    }
}

fn tool(state: &State, tool: Tool, home: &AttrValue, dispatch: &Callback<Action>) -> Html {
    let State { document, solution, quick, study, view, playback, .. } = state;
    let (document, subject, best) = (document.clone(), state.subject(), study.search.best.clone());
    match (tool, &state.walk, &state.desk) {
        (Tool::Paper, ..) => html! { <PaperPanel rerun={state.rerun.clone()} dark={view.dark} {dispatch} /> },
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
            <WhatIfPanel {document} planning={&study.planning} questions={view.questions} dark={view.dark} {subject} {dispatch} />
        },
        (Tool::Compare, ..) => html! {
            <ComparePanel {document} {quick} search={study.search.clone()} survey={&study.survey} view={*view} {subject} {dispatch} />
        },
        (Tool::Why, ..) => html! { <WhyPanel {solution} {best} {subject} {dispatch} /> },
        (Tool::Steps, Some(walk), _) => html! {
            <StepsPanel walk={walk.clone()} playing={playback.playing} speed={playback.speed} {subject} {dispatch} />
        },
        (Tool::TryIt, _, Some(desk)) => html! {
            <TryItPanel desk={desk.clone()} work={state.work()} {home} mdfs={desk.exercise.is_finished().then(|| state.mdfs())} {best} {subject} {dispatch} />
        },
        (Tool::Steps | Tool::TryIt, ..) => html! {
            <p>{ format!("Scheduling by hand is for up to {MOST_ZONES} zones. Open a smaller scenario from Examples.") }</p>
        },
    }
}
