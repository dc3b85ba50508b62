//! The style sheet. It travels inside the wasm, so that the element needs no request of its own to look right.

use sstdma::Satellite;
use sstdma_chart::{Rgb, text};
use yew::prelude::*;

use super::later::Piece;

/// `build.rs` has taken the comments and the spaces out of each.
macro_rules! sheets {
    ($($name:literal),*) => {
        concat!($(include_str!(concat!(env!("OUT_DIR"), "/", $name, ".css"))),*)
    };
}

#[component]
pub fn Styles() -> Html {
    let font = text::FONT;
    // Legends show the first two satellites' colours, to stand for them all.
    let [first, second] = [0, 1].map(Satellite).map(Rgb::of);
    let tokens = format!(".app{{--font:{font};--first:{first};--second:{second}}}");
    let sheets = sheets!(
        "base",
        "controls",
        "messages",
        "layout",
        "sheet",
        "cluster",
        "verdict",
        "timeline",
        "map",
        "utilization",
        "tools",
        "open",
        "lesson",
        "embed",
        "print"
    );
    html! {
        <>
            <style>{ tokens + sheets }</style>
            { Piece::Styles.html() }
        </>
    }
}

/// The sheets of the second download.
pub fn rest() -> Html {
    html! { <style>{ sheets!("heat-map", "what-if", "compare", "preview", "steps", "try-it", "paper", "timetable") }</style> }
}
