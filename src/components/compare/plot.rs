//! The plot of frame against w. A click on it sets w.

use sstdma::words::number;
use sstdma::{Algorithm, Weight};
use sstdma_chart::{Theme, WeightPlot};
use yew::prelude::*;

use crate::components::plot::use_easel;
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
    let frames = use_memo(props.survey.clone(), |survey| {
        let rows = survey.rows.iter().filter(|(contender, _)| contender.algorithm == Algorithm::Mdfs);
        let mut frames: Vec<(Weight, u64)> =
            rows.map(|(contender, figures)| (contender.weight, figures.frame)).collect();
        frames.sort_unstable();
        frames
    });
    let easel =
        use_easel((props.clone(), frames.clone()), HEIGHT, |(props, frames), screen, width, ratio| {
            _ = props.plot(frames, width).paint(screen, ratio);
        });

    let shortest = frames.iter().min_by_key(|(_, frame)| frame);
    let range = shortest.zip(frames.iter().map(|(_, frame)| *frame).max()).map(|(&(weight, least), most)| {
        format!(": from {} slots, first at w = {weight}, to {}", number(least), number(most))
    });
    let (own, width) = (props.clone(), easel.width);
    let choose = props.dispatch.reform(move |x| {
        Action::Edit(Edit::Scheduler(Algorithm::Mdfs, own.plot(&frames, width).weight_at(x)))
    });
    let label = format!("MDFS’s frame against w{}", range.unwrap_or_default());
    easel.html(label, Some(("Click to choose this w", choose)))
}
