//! The plot of frame against switchings. A click on it chooses the nearest method.

use sstdma::words::{self, count};
use sstdma_chart::{TradeOffPlot, TradeOffPoint};
use yew::prelude::*;

use super::{PLOT_HEIGHT, Props};
use crate::widgets::plot::use_plot_canvas;

#[component]
pub fn TradeOff(props: &Props) -> Html {
    let (choices, points): (Vec<_>, Vec<_>) = (props.rows().into_iter())
        .filter_map(|(scheduler, figures)| {
            let cost = figures.map(|figures| (figures.frame, figures.switchings))?;
            Some((
                props.choice(scheduler),
                TradeOffPoint::new(scheduler.title(), cost, props.is_chosen(scheduler)),
            ))
        })
        .unzip();
    let (bounds, theme) = ((props.bound(), props.heuristic.bounds.switchings.value), props.view.theme());
    let canvas = use_plot_canvas(
        (points.clone(), bounds, theme),
        PLOT_HEIGHT,
        |(points, bounds, theme), backend, width, ratio| {
            _ = TradeOffPlot::new(points, *bounds, (width, PLOT_HEIGHT), theme).paint(backend, ratio);
        },
    );

    let describe = |TradeOffPoint { label, cost, .. }: &TradeOffPoint| {
        format!("{label}, {} in {}", count(cost.0, "slot"), count(cost.1, "switching"))
    };
    let label =
        format!("Frame against switchings: {}", words::list(points.iter().map(describe), points.len()));
    let (width, dispatch) = (canvas.width, props.dispatch.clone());
    let choose = Callback::from(move |place| {
        let nearest = TradeOffPlot::new(&points, bounds, (width, PLOT_HEIGHT), &theme).nearest(place);
        nearest.inspect(|&index| dispatch.emit(choices[index].clone()));
    });
    canvas.html(label, Some(("Click to choose the nearest method", choose)))
}
