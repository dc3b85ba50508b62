//! The plot of frame against switchings. A click on it chooses the nearest method, or point of the optimizer's curve.

use sstdma::words::{self, count};
use sstdma_chart::{TradeOffPlot, TradeOffPoint};
use sstdma_state::Action;
use yew::prelude::*;

use super::{PLOT_HEIGHT, Props};
use crate::widgets::controls::select;
use crate::widgets::plot::use_plot_canvas;

#[component]
pub fn TradeOff(props: &Props) -> Html {
    let (height, is_traffic) = (props.height(), props.compares_traffic());
    let (choices, points): (Vec<_>, Vec<_>) = (props.rows().into_iter())
        .filter_map(|(scheduler, figures)| {
            let cost = figures.map(|figures| {
                (height(figures.frame, figures.carried.map(|carried| carried.slots)), figures.switchings)
            })?;
            Some((
                Action::Edit(props.document.choice_of(scheduler)),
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
    let bounds = if is_traffic { (0, 1) } else { (props.bound(), props.heuristic.bounds.switchings.value) };
    let (theme, subject) = (props.view.theme(), if is_traffic { "Slots not carried" } else { "Frame" });
    let canvas = use_plot_canvas(
        (points.clone(), bounds, theme, is_traffic),
        PLOT_HEIGHT,
        |(points, bounds, theme, is_traffic), backend, width, ratio| {
            let plot = TradeOffPlot::new(points, *bounds, (width, PLOT_HEIGHT), theme);
            _ = if *is_traffic { plot.titled("Slots not carried, against switchings") } else { plot }
                .paint(backend, ratio);
        },
    );

    let methods = points.iter().filter(|point| !point.is_on_curve);
    let methods: Vec<String> =
        methods.map(|point| format!("{}, {}", point.label, describe(point.cost, is_traffic))).collect();
    let label = format!("{subject} against switchings: {}", words::list(methods.into_iter(), points.len()));
    let (width, dispatch) = (canvas.width, props.dispatch.clone());
    let choose = Callback::from(move |place| {
        let nearest = TradeOffPlot::new(&points, bounds, (width, PLOT_HEIGHT), &theme).nearest(place);
        nearest.inspect(|&index| dispatch.emit(choices[index].clone()));
    });
    canvas.html(label, Some(("Click to choose the nearest point", choose)))
}

fn describe((slots, switchings): (u64, u64), is_traffic: bool) -> String {
    format!(
        "{} {} {}",
        count(slots, "slot"),
        if is_traffic { "not carried in" } else { "in" },
        count(switchings, "switching")
    )
}

/// The curve's points as a list, which names the curve and serves the keyboard.
pub fn point_list(props: &Props) -> Html {
    let (mut points, chosen) = (props.curve(), props.chosen_point());
    if points.is_empty() {
        return Html::default();
    }
    points.extend(chosen.filter(|chosen| !points.contains(chosen)));
    let is_traffic = props.compares_traffic();
    let choices = points.into_iter().rev().map(|point| (Some(point), describe(point, is_traffic)));
    let listed = props.clone();
    let choose = props.dispatch.reform(move |point| listed.point_choice(point));
    html! {
        <label class="curve">
            { "Optimizer’s curve" }
            { select("Optimizer’s curve", [(None, "No limit".into())].into_iter().chain(choices).collect(), chosen, &choose) }
        </label>
    }
}
