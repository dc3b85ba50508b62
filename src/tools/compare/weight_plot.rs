//! The plot of frame against w. A click on it sets w.

use sstdma::words::number;
use sstdma::{Algorithm, Weight};
use sstdma_chart::{Theme, WeightPlot};
use sstdma_state::{Action, Comparison, Edit};
use yew::prelude::*;

use super::PLOT_HEIGHT;
use crate::widgets::plot::use_plot_canvas;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub comparison: Comparison,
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
            size: (width, PLOT_HEIGHT),
            theme: &self.theme,
        }
    }
}

#[component]
pub fn Plot(props: &Props) -> Html {
    let frames = use_memo(props.comparison.rows.clone(), |rows| {
        let rows = rows.iter().filter(|(scheduler, _)| scheduler.algorithm == Algorithm::Mdfs);
        let mut frames: Vec<(Weight, u64)> =
            rows.map(|(scheduler, figures)| (scheduler.weight, figures.frame)).collect();
        frames.sort_by_key(|(weight, _)| weight.thousandths());
        frames
    });
    let canvas = use_plot_canvas(
        (props.clone(), frames.clone()),
        PLOT_HEIGHT,
        |(props, frames), backend, width, ratio| {
            _ = props.plot(frames, width).paint(backend, ratio);
        },
    );

    let shortest = frames.iter().min_by_key(|(_, frame)| frame);
    let range = shortest.zip(frames.iter().map(|(_, frame)| *frame).max()).map(|(&(weight, least), most)| {
        format!(": from {} slots, first at w = {weight}, to {}", number(least), number(most))
    });
    let (dispatch, props, width) = (&props.dispatch, props.clone(), canvas.width);
    let choose = dispatch.reform(move |(x, _)| {
        Action::Edit(Edit::Scheduler(Algorithm::Mdfs, props.plot(&frames, width).weight_at(x)))
    });
    let label = format!("MDFS’s frame against w{}", range.unwrap_or_default());
    canvas.html(label, Some(("Click to choose this w", choose)))
}
