//! The plot of frame against w. A click on it sets w.

use sstdma::words::number;
use sstdma::{Algorithm, Weight};
use sstdma_chart::{Theme, WeightPlot};
use yew::prelude::*;

use crate::components::canvas;
use crate::hooks::use_width;
use crate::shared::Shared;
use crate::state::{Action, Edit, Survey};

const HEIGHT: f64 = 200.0;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub survey: Shared<Survey>,
    pub chosen: Weight,
    pub bound: u64,
    pub theme: Theme,
    pub dispatch: Callback<Action>,
}

impl Props {
    fn plot<'a>(&'a self, frames: &'a [(Weight, u64)], width: f64) -> WeightPlot<'a> {
        WeightPlot {
            frames,
            chosen: self.chosen,
            bound: self.bound,
            size: (width, HEIGHT),
            theme: &self.theme,
        }
    }
}

#[component]
pub fn Plot(props: &Props) -> Html {
    let (frame, canvas) = (use_node_ref(), use_node_ref());
    let width = use_width(&frame);
    let frames = use_memo(props.survey.clone(), |survey| {
        let rows = survey.rows.iter().filter(|(contender, _)| contender.algorithm == Algorithm::Mdfs);
        let mut frames: Vec<(Weight, u64)> =
            rows.map(|(contender, figures)| (contender.weight, figures.frame)).collect();
        frames.sort_unstable();
        frames
    });
    use_effect_with((props.clone(), width, canvas::pixel_ratio()), {
        let (canvas, frames) = (canvas.clone(), frames.clone());
        move |&(ref props, width, ratio)| {
            let backend = canvas::sized(&canvas, width, HEIGHT, ratio);
            backend.map(|mut backend| props.plot(&frames, width).paint(&mut backend, ratio));
        }
    });

    let shortest = frames.iter().min_by_key(|(_, frame)| frame);
    let range = shortest.zip(frames.iter().map(|(_, frame)| *frame).max()).map(|(&(weight, least), most)| {
        format!(": from {} slots, first at w = {weight}, to {}", number(least), number(most))
    });
    let choose = {
        let props = props.clone();
        move |event: MouseEvent| {
            let weight = props.plot(&frames, width).weight_at(event.offset_x().into());
            Action::Edit(Edit::Scheduler(Algorithm::Mdfs, weight))
        }
    };
    html! {
        <div ref={frame} class="plot" style={format!("height:{HEIGHT}px")}>
            <canvas
                ref={canvas}
                role="img"
                aria-label={format!("MDFS’s frame against w{}", range.unwrap_or_default())}
                title="Click to choose this w"
                onclick={props.dispatch.reform(choose)}
            />
        </div>
    }
}
