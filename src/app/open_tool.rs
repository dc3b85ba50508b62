//! What the open tool is given of the state, or why it has nothing to show.

use sstdma::Algorithm;
use sstdma::learn::Exercise;
use sstdma_state::{Action, Derived, Edit, MOST_BIRKHOFF_ZONES, SavedWork, State, Status, Tool};
use yew::prelude::*;

use crate::tools::compare::ComparePanel;
use crate::tools::paper::PaperPanel;
use crate::tools::steps::StepsPanel;
use crate::tools::steps::why::WhyPanel;
use crate::tools::try_it::TryItPanel;
use crate::tools::what_if::{WhatIfPanel, over_orbit};

pub fn open_tool(
    tool: Tool,
    state: &State,
    work: &SavedWork,
    home: &AttrValue,
    dispatch: &Callback<Action>,
) -> Html {
    let derived @ Derived { solution, heuristic, search, .. } = state.derived();
    let (document, subject, theme) = (state.document(), state.subject(), state.view().theme());
    let choices = state.choices();
    let remark = |text: &str, remedy: Option<(&'static str, Action)>| {
        html! {
            <div class="bar">
                <p>{ text }</p>
                if let Some((label, action)) = remedy {
                    <button onclick={dispatch.reform(move |_| action.clone())}>{ label }</button>
                }
            </div>
        }
    };
    if let Some((orbit, curves)) =
        document.orbit().zip(state.orbit_curves()).filter(|_| tool == Tool::WhatIf && state.asks_over_orbit())
    {
        return over_orbit(
            &orbit.constellation,
            &curves,
            choices.questions,
            state.host().is_read_only(),
            dispatch,
        );
    }
    match (tool, derived.step.clone(), derived.manual.clone()) {
        (Tool::Paper, ..) => {
            html! { <PaperPanel run={state.paper_run()} measure={choices.measure} opened={choices.paper_matrix} {theme} {dispatch} /> }
        }
        (Tool::WhatIf | Tool::TryIt, ..) if solution.stranded.is_some() => remark(
            "Some traffic is stranded. To go on from here, give it what it needs, or set it to 0.",
            state.repair().map(|repair| {
                (if repair.added.is_empty() { "Restore" } else { "Add what is missing" }, Action::Restore)
            }),
        ),
        _ if !solution.has_traffic() => {
            remark("There is nothing to show until some traffic is scheduled.", None)
        }
        (Tool::TryIt, ..) if document.scenario().frame_slots().is_some() => remark(
            "Try it is about the shortest frame for all the traffic, and this frame is fixed.",
            Some(("Free the frame", Action::Edit(Edit::FrameSlots(None)))),
        ),
        (Tool::Why, ..) if solution.awaits_flow_bound => {
            remark("This follows once the schedule is made.", None)
        }
        (Tool::WhatIf | Tool::Compare, ..)
            if derived.awaits_heuristic() && !derived.pending.is_some_and(Status::is_running) =>
        {
            remark("This follows once the schedule is made.", Some(("Make the schedule", Action::Resume)))
        }
        (Tool::WhatIf, ..) if search.refusal.is_some() => {
            remark(search.refusal.as_ref().map_or("", |reason| reason), None)
        }
        (Tool::WhatIf, ..) => html! {
            <WhatIfPanel document={document.clone()} routed={&solution.scenario} answers={state.answers()} questions={choices.questions} pages={choices.pages} {theme} {subject} {dispatch} />
        },
        (Tool::Compare, ..) => html! {
            <ComparePanel
                document={document.clone()}
                baseline={derived.baseline.clone()}
                {heuristic}
                own={derived.own.clone()}
                search={search.clone()}
                comparison={state.comparison()}
                view={state.view().clone()}
                {subject}
                {dispatch}
            />
        },
        (Tool::Why, ..) => {
            let optimized = search.optimized.clone().filter(|optimized| optimized.drops_same_as(solution));
            html! { <WhyPanel {solution} {optimized} {subject} {dispatch} /> }
        }
        (Tool::Steps, Some(step), _) => html! {
            <StepsPanel {step} playing={state.playback().is_playing()} speed={state.playback().speed()} {subject} {dispatch} />
        },
        (Tool::Steps, ..) if matches!(document.heuristic().algorithm, Algorithm::Mdfs | Algorithm::Rule) => {
            remark("The steps follow once the schedule is made.", None)
        }
        (Tool::Steps, ..) if document.algorithm() == Algorithm::Birkhoff => remark(
            &format!(
                "Birkhoff’s steps are shown for up to {MOST_BIRKHOFF_ZONES} zones. Open a smaller scenario."
            ),
            None,
        ),
        (Tool::Steps, ..) => remark(
            "With so many zones, the steps need MDFS to be the chosen algorithm.",
            Some(("Choose MDFS", Action::Edit(Edit::Scheduler(Algorithm::Mdfs, document.weight())))),
        ),
        (Tool::TryIt, _, Some(manual)) => html! {
            <TryItPanel {manual} work={work.clone()} homework={state.homework_run()} {home} mdfs={derived.mdfs.clone()} optimized={search.optimized.clone()} {subject} {dispatch} />
        },
        (Tool::TryIt, ..) => remark(
            &format!(
                "Scheduling by hand is for up to {} zones. Open a smaller scenario.",
                Exercise::MOST_ZONES
            ),
            None,
        ),
    }
}
