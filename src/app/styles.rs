//! The style sheet. It travels inside the wasm, so that the element needs no request of its own to look right.

use sstdma::Satellite;
use sstdma_chart::{Rgb, text};
use yew::prelude::*;

macro_rules! sheets {
    ($($name:literal)*) => {
        concat!($(include_str!(concat!("../../www/styles/", $name, ".css"))),*)
    };
}

/// The files of `www/styles`, in the order of the cascade.
const SHEETS: &str = sheets!(
    "base" "controls" "messages" "layout" "sheet" "cluster" "capacity" "verdict" "timeline" "map" "utilization" "tools" "open"
    "lesson" "embed" "print" "heat-map" "what-if" "failures" "compare" "preview" "steps" "try-it" "paper" "timetable"
    "crossbars" "birkhoff" "planning" "teaching" "low-screen" "world" "presentation" "forced-colours" "snapshot"
);

#[component]
pub fn Styles() -> Html {
    // Legends show the first two satellites' colours, to stand for them all.
    let [first, second] = [0, 1].map(Satellite).map(Rgb::of);
    html! { <style>{ format!(".app{{--font:{};--first:{first};--second:{second}}}{SHEETS}", text::FONT) }</style> }
}
