//! Any two timelines on one time axis: two algorithms', or the baseline's and an algorithm's.

use sstdma::{Algorithm, Weight};
use sstdma_chart::{Subject, Viewport};
use yew::prelude::*;

use crate::components::timeline::{Chart, zoom_buttons};
use crate::components::widgets::select;
use crate::shared::Shared;
use crate::state::{Action, Baseline, Look, Solution, View, contenders};
use crate::worker::Contender;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub quick: Shared<Solution>,
    pub best: Option<Shared<Solution>>,
    pub baseline: Option<Baseline>,
    pub algorithm: Algorithm,
    pub weight: Weight,
    pub view: View,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

impl Props {
    /// A large scenario's schedules take too long and too much room to be made here, so only those at hand are offered.
    fn offered(&self) -> Vec<Contender> {
        let mut all = contenders(self.weight);
        let is_at_hand =
            |own: &Contender| own.algorithm == Algorithm::Optimize || *own == self.quick.maker(self.weight);
        all.retain(|own| !self.quick.is_large() || is_at_hand(own));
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
    let [upper, lower] = match props.baseline {
        Some(_) => [Choice::Baseline, Choice::Present(props.algorithm, None)],
        None if props.quick.is_large() => [props.quick.maker(props.weight).algorithm, Algorithm::Optimize]
            .map(|algorithm| Choice::Present(algorithm, None)),
        None => [Algorithm::Mdfs, Algorithm::Optimize].map(|algorithm| Choice::Present(algorithm, None)),
    };
    let (upper, lower) = (use_side(props, upper), use_side(props, lower));
    let frames =
        [&upper, &lower].map(|side| side.solution.as_ref().map_or(0, |solution| solution.schedule.frame));
    let extent = frames[0].max(frames[1]);

    let zoomed = use_mut_ref(|| Viewport::whole(extent));
    if zoomed.borrow().extent() != extent {
        *zoomed.borrow_mut() = Viewport::whole(extent);
    }
    let view = View { viewport: *zoomed.borrow(), ..props.view };
    // The pair has a viewport of its own and no playhead, but shares the page's highlight.
    let (redraw, page) = (use_force_update(), props.dispatch.clone());
    let dispatch = Callback::from(move |action| match action {
        Action::Look(look @ (Look::Zoom(..) | Look::Pan(_) | Look::Fit)) => {
            let mut view = View { viewport: *zoomed.borrow(), ..view };
            view.apply(look, extent, view.viewport.start());
            *zoomed.borrow_mut() = view.viewport;
            redraw.force_update();
        }
        Action::Transport(_) => {}
        _ => page.emit(action),
    });

    let side = |label: &'static str, side: Side, tools: Html| {
        let choices = props.offered().into_iter().map(|contender| (Some(contender), contender.title()));
        let choices = props.baseline.iter().map(|_| (None, "Baseline".into())).chain(choices);
        // The same position may be another zone or satellite in the baseline.
        let is_alike = side.contender.is_some()
            || props.baseline.as_ref().is_some_and(|baseline| baseline.has_zones_of(&props.quick.scenario));
        let solution = side.solution.clone().unwrap_or(side.blank);
        let subject = props.subject.filter(|subject| is_alike && subject.is_in(&solution.scenario));
        html! {
            <div class="side">
                <div class="bar">
                    { select(label, choices.collect(), side.contender, &side.choose) }
                    <span>
                        { side.solution.as_ref().map_or("No schedule yet".into(), |solution| solution.summary()) }
                    </span>
                    { tools }
                </div>
                <Chart
                    {solution}
                    former_frame={None::<u64>}
                    {view}
                    position={None::<f64>}
                    waiting={None::<&str>}
                    {subject}
                    dispatch={&dispatch}
                />
            </div>
        }
    };
    html! {
        <>
            { side("Upper timeline", upper, zoom_buttons(view.viewport, extent, &dispatch)) }
            { side("Lower timeline", lower, Html::default()) }
        </>
    }
}

struct Side {
    /// There is none for the baseline.
    contender: Option<Contender>,
    choose: Callback<Option<Contender>>,
    solution: Option<Shared<Solution>>,
    /// Empty lanes, which keep the timeline's place while the optimizer has nothing to show.
    blank: Shared<Solution>,
}

#[hook]
fn use_side(props: &Props, usual: Choice) -> Side {
    // A choice lapses when a baseline comes or goes.
    let (chosen, slider, pinned) = (use_state(|| None), props.weight, props.baseline.is_some());
    let contender = match chosen
        .filter(|&(_, was_pinned)| was_pinned == pinned)
        .map_or(usual, |(choice, _)| choice)
    {
        Choice::Baseline => None,
        Choice::Present(algorithm, weight) => {
            let wishes =
                [Contender::new(algorithm, weight.unwrap_or(slider)), Contender::new(algorithm, slider)];
            wishes.into_iter().find(|own| props.offered().contains(own)).or(Some(props.quick.maker(slider)))
        }
    };
    let made_here = contender.filter(|contender| contender.algorithm != Algorithm::Optimize);
    let quick = use_memo((props.quick.clone(), made_here), |_| match made_here {
        Some(contender) if contender == props.quick.maker(slider) => props.quick.clone(),
        Some(contender) => Shared::new(props.quick.by(contender)),
        None => Shared::new(props.quick.blank()),
    });
    let choose = Callback::from(move |contender: Option<Contender>| {
        let present = |Contender { algorithm, weight }| {
            Choice::Present(algorithm, Some(weight).filter(|&weight| weight != slider))
        };
        chosen.set(Some((contender.map_or(Choice::Baseline, present), pinned)));
    });
    let solution = match (contender, made_here) {
        (None, _) => props.baseline.as_ref().map(|baseline| baseline.solution.clone()),
        (_, None) => props.best.clone(),
        _ => Some((*quick).clone()).filter(|quick| !quick.is_pending()),
    };
    Side { contender, choose, solution, blank: (*quick).clone() }
}
