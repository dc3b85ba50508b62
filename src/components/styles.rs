//! The style sheet. It travels inside the wasm, so that the element needs no request of its own to look right.

use sstdma::Satellite;
use sstdma_chart::{Rgb, text};
use yew::prelude::*;

const SHEETS: [&str; 18] = [
    include_str!("../../www/styles/base.css"),
    include_str!("../../www/styles/controls.css"),
    include_str!("../../www/styles/layout.css"),
    include_str!("../../www/styles/sheet.css"),
    include_str!("../../www/styles/cluster.css"),
    include_str!("../../www/styles/verdict.css"),
    include_str!("../../www/styles/timeline.css"),
    include_str!("../../www/styles/map.css"),
    include_str!("../../www/styles/utilization.css"),
    include_str!("../../www/styles/tools.css"),
    include_str!("../../www/styles/what-if.css"),
    include_str!("../../www/styles/compare.css"),
    include_str!("../../www/styles/open.css"),
    include_str!("../../www/styles/lesson.css"),
    include_str!("../../www/styles/steps.css"),
    include_str!("../../www/styles/try-it.css"),
    include_str!("../../www/styles/paper.css"),
    include_str!("../../www/styles/embed.css"),
];

#[component]
pub fn Styles() -> Html {
    let font = text::FONT;
    // Legends show the first two satellites' colours, to stand for them all.
    let [first, second] = [0, 1].map(Satellite).map(Rgb::of);
    let tokens = format!(".app{{--font:{font};--first:{first};--second:{second}}}");
    html! { <style>{ tokens + &SHEETS.concat() }</style> }
}
