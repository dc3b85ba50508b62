//! The plot of frame against switchings. A click on it chooses the nearest method, or point of the optimizer's curve.

use sstdma::words::{self, count};
use sstdma_chart::{TradeOffPlot, TradeOffPoint};
use yew::prelude::*;

use super::{PLOT_HEIGHT, Props};
use crate::widgets::controls::select;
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
        .chain(props.curve().into_iter().map(|cost| {
            (
                props.point_choice(Some(cost)),
                TradeOffPoint::on_curve(cost, props.chosen_point() == Some(cost)),
            )
        }))
        .unzip();
    let (bounds, theme) = ((props.bound(), props.heuristic.bounds.switchings.value), props.view.theme());
    let canvas = use_plot_canvas(
        (points.clone(), bounds, theme),
        PLOT_HEIGHT,
        |(points, bounds, theme), backend, width, ratio| {
            _ = TradeOffPlot::new(points, *bounds, (width, PLOT_HEIGHT), theme).paint(backend, ratio);
        },
    );

    let methods = points.iter().filter(|point| !point.is_on_curve);
    let methods: Vec<String> =
        methods.map(|point| format!("{}, {}", point.label, describe(point.cost))).collect();
    let label = format!("Frame against switchings: {}", words::list(methods.into_iter(), points.len()));
    let (width, dispatch) = (canvas.width, props.dispatch.clone());
    let choose = Callback::from(move |place| {
        let nearest = TradeOffPlot::new(&points, bounds, (width, PLOT_HEIGHT), &theme).nearest(place);
        nearest.inspect(|&index| dispatch.emit(choices[index].clone()));
    });
    canvas.html(label, Some(("Click to choose the nearest point", choose)))
}

fn describe((frame, switchings): (u64, u64)) -> String {
    format!("{} in {}", count(frame, "slot"), count(switchings, "switching"))
}

/// The curve's points as a list, which names the curve and serves the keyboard.
pub fn point_list(props: &Props) -> Html {
    let (mut points, chosen) = (props.curve(), props.chosen_point());
    if points.is_empty() {
        return Html::default();
    }
    points.extend(chosen.filter(|chosen| !points.contains(chosen)));
    let choices = points.into_iter().rev().map(|point| (Some(point), describe(point)));
    let listed = props.clone();
    let choose = props.dispatch.reform(move |point| listed.point_choice(point));
    html! {
        <label class="curve">
            { "Optimizer’s curve" }
            { select("Optimizer’s curve", [(None, "No limit".into())].into_iter().chain(choices).collect(), chosen, &choose) }
        </label>
    }
}
