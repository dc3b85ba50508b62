//! Any two timelines to one scale: those of algorithms, of the baseline, or of a schedule from a file.

use sstdma::Algorithm;
use sstdma::words::quoted;
use sstdma_chart::Subject;
use sstdma_jobs::Scheduler;
use sstdma_state::{
    Action, Baseline, CompareCommand, Document, OwnSolution, Shared, Side, Solution, View, ViewAction,
    compared_schedulers,
};
use yew::prelude::*;

use crate::panels::timeline::{Chart, zoom_buttons};
use crate::widgets::controls::select;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub heuristic: Shared<Solution>,
    pub optimized: Option<Shared<Solution>>,
    pub baseline: Option<Baseline>,
    pub own: Option<OwnSolution>,
    pub document: Document,
    pub view: View,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

impl Props {
    /// A large scenario's schedules take too long and too much room to be made here, so only those at hand are offered.
    fn offered(&self) -> Vec<Scheduler> {
        let mut all =
            compared_schedulers(self.document.scenario(), self.document.weight(), self.document.rule());
        let is_at_hand = |scheduler: &Scheduler| {
            scheduler.algorithm == Algorithm::Optimize || *scheduler == self.document.heuristic()
        };
        all.retain(|scheduler| !self.heuristic.is_large_for(scheduler.algorithm) || is_at_hand(scheduler));
        all
    }
}

#[component]
pub fn TimelinePair(props: &Props) -> Html {
    let classics = [Algorithm::Birkhoff, Algorithm::NoSplit];
    let following = |algorithm| Side::Following { algorithm };
    let [first, second] = match props.baseline {
        Some(_) if props.document.shows_own_schedule() => [Side::Baseline, Side::OwnSchedule],
        Some(_) => [Side::Baseline, following(props.document.algorithm())],
        None if props.own.is_some() => [Side::OwnSchedule, following(props.document.algorithm())],
        None if props.heuristic.is_large() => {
            [props.document.heuristic().algorithm, Algorithm::Optimize].map(following)
        }
        None if props.document.algorithm() == Algorithm::Rule => {
            [Algorithm::Rule, Algorithm::Mdfs].map(following)
        }
        None if classics.contains(&props.document.algorithm())
            && props.heuristic.scenario.satellites().len() == 1 =>
        {
            classics.map(following)
        }
        None => [Algorithm::Mdfs, Algorithm::Optimize].map(following),
    };
    let (first, second) = (use_timeline(props, false, first), use_timeline(props, true, second));
    let frames = [&first, &second].map(|side| {
        side.solution.as_ref().map_or(0, |solution| solution.schedule.period(&solution.scenario))
    });
    let extent = frames[0].max(frames[1]);

    let viewport = props.view.choices.compare.viewport(extent);
    // The pair has a viewport of its own and no playhead, but shares the page's highlight.
    let page = props.dispatch.clone();
    let dispatch = Callback::from(move |action| match action {
        Action::Zoom(zoom) => {
            page.emit(Action::View(ViewAction::Compare(CompareCommand::Zoom { zoom, extent })));
        }
        Action::Transport(_) => {}
        _ => page.emit(action),
    });

    let side = |label: &'static str, side: Timeline, tools: Html| {
        let choices =
            props.offered().into_iter().map(|scheduler| (Shown::Scheduler(scheduler), scheduler.title()));
        let own = props.document.own_schedule().map(|own| (Shown::OwnSchedule, quoted(&own.name)));
        let choices =
            props.baseline.iter().map(|_| (Shown::Baseline, "Baseline".into())).chain(own).chain(choices);
        let flaw =
            props.own.as_ref().filter(|_| side.shown == Shown::OwnSchedule).and_then(|own| own.flaw.clone());
        // An index may mean another zone or satellite in the baseline.
        let is_alike = side.shown != Shown::Baseline
            || props
                .baseline
                .as_ref()
                .is_some_and(|baseline| baseline.has_zones_of(&props.heuristic.scenario));
        let solution = side.solution.clone().unwrap_or(side.blank);
        let subject = props.subject.filter(|subject| is_alike && subject.is_in(&solution.scenario));
        html! {
            <div class="side">
                <div class="bar">
                    { select(label, choices.collect(), side.shown, &side.choose) }
                    <span>
                        { side.solution.as_ref().map_or("No schedule yet".into(), |solution| if flaw.is_some() { "Not valid".into() } else { solution.summary() }) }
                    </span>
                    { tools }
                </div>
                <Chart
                    {solution}
                    {flaw}
                    former_frame={None::<u64>}
                    view={props.view.clone()}
                    {viewport}
                    position={None::<f64>}
                    waiting={None::<&str>}
                    is_with_tool=true
                    {subject}
                    dispatch={&dispatch}
                />
            </div>
        }
    };
    html! {
        <div class="sides">
            { side("First timeline", first, zoom_buttons(viewport, extent, &dispatch)) }
            { side("Second timeline", second, Html::default()) }
        </div>
    }
}

/// What a timeline can show.
#[derive(Clone, Copy, PartialEq)]
enum Shown {
    Baseline,
    OwnSchedule,
    Scheduler(Scheduler),
}

struct Timeline {
    shown: Shown,
    choose: Callback<Shown>,
    solution: Option<Shared<Solution>>,
    /// Empty lanes, which keep the timeline's place while the optimizer has nothing to show.
    blank: Shared<Solution>,
}

#[hook]
fn use_timeline(props: &Props, is_second: bool, usual: Side) -> Timeline {
    let (document, slider) = (&props.document, props.document.weight());
    let offered = |algorithm, weight| {
        let candidates = [Scheduler::new(algorithm, weight), document.scheduler(algorithm)];
        candidates
            .into_iter()
            .find(|scheduler| props.offered().contains(scheduler))
            .unwrap_or(document.heuristic())
    };
    let shown = match props.view.choices.compare.sides[usize::from(is_second)].unwrap_or(usual) {
        Side::Baseline if props.baseline.is_some() => Shown::Baseline,
        Side::OwnSchedule if props.own.is_some() => Shown::OwnSchedule,
        Side::Baseline | Side::OwnSchedule => Shown::Scheduler(document.heuristic()),
        Side::Fixed { algorithm, weight } => Shown::Scheduler(offered(algorithm, weight)),
        Side::Following { algorithm } => Shown::Scheduler(offered(algorithm, slider)),
    };
    let made_here = match shown {
        Shown::Scheduler(scheduler) if !scheduler.is_optimizer() => Some(scheduler),
        _ => None,
    };
    let heuristic = use_memo((props.heuristic.clone(), made_here), |_| match made_here {
        Some(scheduler) if scheduler == document.heuristic() => props.heuristic.clone(),
        Some(scheduler) => Solution::by(&props.heuristic.asked, scheduler),
        None => props.heuristic.with(props.heuristic.empty_schedule("")),
    });
    let choose = props.dispatch.reform(move |shown| {
        let side = match shown {
            Shown::Baseline => Side::Baseline,
            Shown::OwnSchedule => Side::OwnSchedule,
            Shown::Scheduler(Scheduler { algorithm, weight, .. }) if weight == slider => {
                Side::Following { algorithm }
            }
            Shown::Scheduler(Scheduler { algorithm, weight, .. }) => Side::Fixed { algorithm, weight },
        };
        Action::View(ViewAction::Compare(CompareCommand::Side { is_second, side }))
    });
    let solution = match (shown, made_here) {
        (Shown::Baseline, _) => props.baseline.as_ref().map(|baseline| baseline.solution.clone()),
        (Shown::OwnSchedule, _) => props.own.as_ref().map(|own| own.solution.clone()),
        (_, None) => props.optimized.clone(),
        _ => Some((*heuristic).clone()).filter(|heuristic| !heuristic.is_pending()),
    };
    Timeline { shown, choose, solution, blank: (*heuristic).clone() }
}
