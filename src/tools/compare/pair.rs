//! Any two timelines to one scale: two algorithms', or the baseline's and an algorithm's.

use sstdma::{Algorithm, Weight};
use sstdma_chart::{Subject, Viewport};
use sstdma_jobs::Scheduler;
use sstdma_state::{Action, Baseline, Document, Shared, Solution, View, compared_schedulers};
use yew::prelude::*;

use crate::panels::timeline::{Chart, zoom_buttons};
use crate::widgets::controls::select;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub heuristic: Shared<Solution>,
    pub optimized: Option<Shared<Solution>>,
    pub baseline: Option<Baseline>,
    pub document: Document,
    pub view: View,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

impl Props {
    /// A large scenario's schedules take too long and too much room to be made here, so only those at hand are offered.
    fn offered(&self) -> Vec<Scheduler> {
        let mut all = compared_schedulers(self.document.scenario(), self.document.weight());
        let is_at_hand =
            |own: &Scheduler| own.algorithm == Algorithm::Optimize || *own == self.document.heuristic();
        all.retain(|own| !self.heuristic.is_large() || is_at_hand(own));
        all
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Choice {
    Baseline,
    /// An algorithm, and its weight; or none, to follow the slider.
    Present(Algorithm, Option<Weight>),
}

#[component]
pub fn TimelinePair(props: &Props) -> Html {
    let classics = [Algorithm::Birkhoff, Algorithm::NoSplit];
    let [first, second] = match props.baseline {
        Some(_) => [Choice::Baseline, Choice::Present(props.document.algorithm(), None)],
        None if props.heuristic.is_large() => [props.document.heuristic().algorithm, Algorithm::Optimize]
            .map(|algorithm| Choice::Present(algorithm, None)),
        None if classics.contains(&props.document.algorithm())
            && props.heuristic.scenario.satellites().len() == 1 =>
        {
            classics.map(|algorithm| Choice::Present(algorithm, None))
        }
        None => [Algorithm::Mdfs, Algorithm::Optimize].map(|algorithm| Choice::Present(algorithm, None)),
    };
    let (first, second) = (use_side(props, first), use_side(props, second));
    let frames =
        [&first, &second].map(|side| side.solution.as_ref().map_or(0, |solution| solution.schedule.frame));
    let extent = frames[0].max(frames[1]);

    let zoomed = use_mut_ref(|| Viewport::whole(extent));
    if zoomed.borrow().extent() != extent {
        *zoomed.borrow_mut() = Viewport::whole(extent);
    }
    let (view, viewport) = (props.view, *zoomed.borrow());
    // The pair has a viewport of its own and no playhead, but shares the page's highlight.
    let (redraw, page) = (use_force_update(), props.dispatch.clone());
    let dispatch = Callback::from(move |action| match action {
        Action::Zoom(zoom) => {
            zoomed.replace_with(|viewport| zoom.applied_to(*viewport, extent, viewport.start()));
            redraw.force_update();
        }
        Action::Transport(_) => {}
        _ => page.emit(action),
    });

    let side = |label: &'static str, side: Side, tools: Html| {
        let choices = props.offered().into_iter().map(|scheduler| (Some(scheduler), scheduler.title()));
        let choices = props.baseline.iter().map(|_| (None, "Baseline".into())).chain(choices);
        // The same position may be another zone or satellite in the baseline.
        let is_alike = side.scheduler.is_some()
            || props
                .baseline
                .as_ref()
                .is_some_and(|baseline| baseline.has_zones_of(&props.heuristic.scenario));
        let solution = side.solution.clone().unwrap_or(side.blank);
        let subject = props.subject.filter(|subject| is_alike && subject.is_in(&solution.scenario));
        html! {
            <div class="side">
                <div class="bar">
                    { select(label, choices.collect(), side.scheduler, &side.choose) }
                    <span>
                        { side.solution.as_ref().map_or("No schedule yet".into(), |solution| solution.summary()) }
                    </span>
                    { tools }
                </div>
                <Chart
                    {solution}
                    former_frame={None::<u64>}
                    {view}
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

struct Side {
    /// There is none for the baseline.
    scheduler: Option<Scheduler>,
    choose: Callback<Option<Scheduler>>,
    solution: Option<Shared<Solution>>,
    /// Empty lanes, which keep the timeline's place while the optimizer has nothing to show.
    blank: Shared<Solution>,
}

#[hook]
fn use_side(props: &Props, usual: Choice) -> Side {
    // A choice lapses when a baseline comes or goes.
    let (chosen, slider, pinned) = (use_state(|| None), props.document.weight(), props.baseline.is_some());
    let scheduler =
        match chosen.filter(|&(_, was_pinned)| was_pinned == pinned).map_or(usual, |(choice, _)| choice) {
            Choice::Baseline => None,
            Choice::Present(algorithm, weight) => {
                let candidates =
                    [Scheduler::new(algorithm, weight.unwrap_or(slider)), Scheduler::new(algorithm, slider)];
                candidates
                    .into_iter()
                    .find(|own| props.offered().contains(own))
                    .or(Some(props.document.heuristic()))
            }
        };
    let made_here = scheduler.filter(|scheduler| scheduler.algorithm != Algorithm::Optimize);
    let heuristic = use_memo((props.heuristic.clone(), made_here), |_| match made_here {
        Some(scheduler) if scheduler == props.document.heuristic() => props.heuristic.clone(),
        Some(scheduler) => props.heuristic.by(scheduler),
        None => props.heuristic.with(Shared::new(props.heuristic.empty_schedule(""))),
    });
    let choose = Callback::from(move |scheduler: Option<Scheduler>| {
        let present = |Scheduler { algorithm, weight }| {
            Choice::Present(algorithm, Some(weight).filter(|&weight| weight != slider))
        };
        chosen.set(Some((scheduler.map_or(Choice::Baseline, present), pinned)));
    });
    let solution = match (scheduler, made_here) {
        (None, _) => props.baseline.as_ref().map(|baseline| baseline.solution.clone()),
        (_, None) => props.optimized.clone(),
        _ => Some((*heuristic).clone()).filter(|heuristic| !heuristic.is_pending()),
    };
    Side { scheduler, choose, solution, blank: (*heuristic).clone() }
}
