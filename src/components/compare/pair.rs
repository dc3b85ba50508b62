//! Any two algorithms' timelines on one time axis.

use sstdma::{Algorithm, Weight};
use sstdma_chart::{LaneKind, Subject, Viewport};
use yew::prelude::*;

use crate::components::timeline::{Chart, zoom_buttons};
use crate::components::widgets::select;
use crate::shared::Shared;
use crate::state::{Action, Solution, View, contenders};
use crate::worker::Contender;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub quick: Shared<Solution>,
    pub best: Option<Shared<Solution>>,
    pub weight: Weight,
    pub lanes: LaneKind,
    pub dark: bool,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

/// An algorithm, and its weight; or none, to follow the slider.
type Choice = (Algorithm, Option<Weight>);

#[component]
pub fn TimelinePair(props: &Props) -> Html {
    let upper = use_side(props, (Algorithm::Mdfs, None));
    let lower = use_side(props, (Algorithm::Optimize, None));
    let frames =
        [&upper, &lower].map(|side| side.solution.as_ref().map_or(0, |solution| solution.schedule.frame));
    let extent = frames[0].max(frames[1]);

    let zoomed = use_mut_ref(|| Viewport::whole(extent));
    if zoomed.borrow().extent() != extent {
        *zoomed.borrow_mut() = Viewport::whole(extent);
    }
    let view = View { lanes: props.lanes, viewport: *zoomed.borrow(), dark: props.dark, comparing: true };
    // The pair has a viewport of its own and no playhead, but shares the page's highlight.
    let (redraw, page) = (use_force_update(), props.dispatch.clone());
    let dispatch = Callback::from(move |action| match action {
        Action::Look(look) => {
            let mut view = View { viewport: *zoomed.borrow(), ..view };
            view.apply(look, extent, view.viewport.start());
            *zoomed.borrow_mut() = view.viewport;
            redraw.force_update();
        }
        Action::Transport(_) => {}
        _ => page.emit(action),
    });

    let side = |label: &'static str, side: Side, tools: Html| {
        let choices = contenders(props.weight).into_iter().map(|contender| (contender, contender.title()));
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
                    solution={side.solution.unwrap_or(side.blank)}
                    former_frame={None::<u64>}
                    {view}
                    position={None::<f64>}
                    subject={props.subject}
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
    contender: Contender,
    choose: Callback<Contender>,
    solution: Option<Shared<Solution>>,
    /// Empty lanes, which keep the timeline's place while the optimizer has nothing to show.
    blank: Shared<Solution>,
}

#[hook]
fn use_side(props: &Props, first: Choice) -> Side {
    let choice = use_state(|| first);
    let (algorithm, slider) = (choice.0, props.weight);
    let contender = Contender::new(algorithm, choice.1.unwrap_or(slider));
    let contender =
        if contenders(slider).contains(&contender) { contender } else { Contender::new(algorithm, slider) };
    let quick = use_memo((props.quick.scenario.clone(), contender), |_| {
        Shared::new(if algorithm == Algorithm::Optimize {
            props.quick.blank()
        } else {
            props.quick.by(contender)
        })
    });
    let choose = Callback::from(move |Contender { algorithm, weight }| {
        choice.set((algorithm, Some(weight).filter(|&weight| weight != slider)));
    });
    let solution = if algorithm == Algorithm::Optimize { props.best.clone() } else { Some((*quick).clone()) };
    Side { contender, choose, solution, blank: (*quick).clone() }
}
