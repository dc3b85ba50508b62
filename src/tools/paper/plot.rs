//! The main columns of the tables, row by row.

use sstdma::Satellite;
use sstdma::paper::{Estimate, Measured, Method, ROWS, Source};
use sstdma_chart::{Rgb, RowPlot, Series, Theme};
use sstdma_state::Shared;
use yew::prelude::*;

use super::Measure;
use crate::panels::colour::colour_style;
use crate::panels::glossary::with_terms;
use crate::widgets::plot::use_plot_canvas;

const HEIGHT: f64 = 190.0;

/// Each series, and the place of its colour in the palette. Those listed last are drawn on top.
const PUBLISHED: [(Source, u16, &str); 3] =
    [(Source::Hi, 3, "HI"), (Source::Scs, 1, "SCS"), (Source::MdfsHalf, 0, "MDFS")];
const MEASURED: [(Method, u16, &str); 2] =
    [(Method::MdfsHalf, 0, "MDFS at w = 0.5"), (Method::Optimizer, 2, "optimizer")];

const RULE_COLOUR: u16 = 4;

pub fn legend(has_rule: bool) -> Html {
    let key = |class: &'static str, colour: u16, title: &str| html! { <span class="key" style={colour_style(Rgb::of(Satellite(colour)))}><i {class} /><span>{ with_terms(title) }</span></span> };
    html! {
        <div class="legend">
            <span class="key">
                <b>{ "Measured" }</b>
                { for MEASURED.map(|(_, colour, title)| key("measured", colour, title)) }
                if has_rule {
                    { key("measured", RULE_COLOUR, "your rule") }
                }
            </span>
            <span class="key">
                <b>{ "Published" }</b>
                { for PUBLISHED.into_iter().rev().map(|(_, colour, title)| key("published", colour, title)) }
            </span>
        </div>
    }
}

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub rows: Shared<Vec<Measured>>,
    pub measure: Measure,
    pub theme: Theme,
}

#[component]
pub fn Plot(props: &Props) -> Html {
    let title = match props.measure {
        Measure::Surplus => "The mean frame’s surplus over the bound, in percent",
        Measure::Length => "The mean frame, in slots",
        Measure::Switchings => "The mean number of switchings",
    };
    let canvas = use_plot_canvas(
        props.clone(),
        HEIGHT,
        move |&Props { ref rows, measure, ref theme }, backend, width, ratio| {
            let published = PUBLISHED.map(|(source, colour, _)| {
                let point = |figures| Estimate { mean: measure.published(figures), error: None };
                Series {
                    colour: Rgb::of(Satellite(colour)),
                    published: true,
                    points: ROWS.iter().map(|row| row.published(source).map(point)).collect(),
                }
            });
            let measured = MEASURED.map(|(method, colour, _)| Series {
                colour: Rgb::of(Satellite(colour)),
                published: false,
                points: rows.iter().map(|row| measure.of(row.of(method))).collect(),
            });
            let points: Vec<_> = rows.iter().map(|row| measure.of(row.of_rule()?)).collect();
            let rule = points.iter().any(Option::is_some).then(|| Series {
                colour: Rgb::of(Satellite(RULE_COLOUR)),
                published: false,
                points,
            });
            let series: Vec<Series> = published.into_iter().chain(measured).chain(rule).collect();
            let plot = RowPlot { title, series: &series, size: (width, HEIGHT), theme };
            _ = plot.paint(backend, ratio);
        },
    );
    canvas.html(format!("{title}, for each row of the table below"), None)
}
