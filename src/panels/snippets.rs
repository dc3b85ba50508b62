//! HTML that shows the present view in another page.

use sstdma::{Algorithm, Scenario, format};
use sstdma_state::{Choices, Document, Pictures, SavedWork, TimelinePlace, Tool};

use crate::platform::loader;

fn panels(work: &SavedWork) -> String {
    let lesson = work.document.lesson().map(|_| "lesson");
    let tool = work.choices.tool.map(Tool::id);
    let switch = work.choices.pictures.switch.then(|| work.choices.pictures.of_cluster().id());
    let usual = if work.document.orbit().is_some() { "verdict world" } else { "traffic capacity verdict" };
    let utilization = work.choices.by_zone.then_some("utilization");
    let all =
        [lesson, Some(usual), tool, Some(work.choices.pictures.of_schedule().id()), switch, utilization];
    all.into_iter().flatten().collect::<Vec<_>>().join(" ")
}

fn attribute(value: &str) -> String {
    value.replace('&', "&amp;").replace('"', "&quot;")
}

/// Whether the attributes `panels`, `algorithm`, `weight` and `lanes` say all that the work adds to its scenario.
fn fits_attributes(work: &SavedWork) -> bool {
    let (document, Choices { lanes, pictures, tool, .. }) = (&work.document, work.choices.clone());
    let plain = Document::new(Scenario::clone(document.scenario()))
        .with_scheduler(document.algorithm(), document.weight());
    let pictures = Pictures { matrices: pictures.matrices, switch: pictures.switch, ..Pictures::default() };
    let plain = SavedWork {
        choices: Choices { lanes, pictures, tool, ..Choices::default() },
        ..SavedWork::of(plain)
    };
    plain.document.is_same_as(document) && plain.has_view_of(work) && work.place == TimelinePlace::default()
}

/// The scenario is written out for the author to edit, unless the view holds what only a link can. The `picture`
/// is an SVG file, to show until the figure is live.
pub fn element(work: &SavedWork, picture: Option<String>) -> String {
    let (document, script) = (&work.document, attribute(&loader::folder()));
    let still = picture.map_or_else(String::new, |svg| {
        let fitted = svg
            .replace('\n', "")
            .replace("<svg ", "<svg slot=\"still\" style=\"width: 100%; height: auto\" ");
        format!("\n{fitted}")
    });
    let opening = format!(
        "<script type=\"module\" src=\"{script}/sstdma.js\"></script>\n<sstdma-view panels=\"{}\"",
        panels(work)
    );
    if !fits_attributes(work) {
        return format!("{opening} link=\"{}\">{still}</sstdma-view>", work.encode());
    }
    let weight =
        (document.algorithm() == Algorithm::Mdfs).then(|| format!(" weight=\"{}\"", document.weight()));
    // A name such as `</script>` must not end the element.
    let json = format::write_scenario(document.scenario()).replace('<', "\\u003c");
    format!(
        "{opening} algorithm=\"{}\"{} lanes=\"{}\">\n<script type=\"application/json\">\n{json}</script>{still}\n</sstdma-view>",
        document.algorithm().id(),
        weight.unwrap_or_default(),
        work.choices.lanes.id()
    )
}

pub fn iframe(work: &SavedWork) -> String {
    let height = 560
        + 58 * work.document.scenario().zones().len().min(12)
        + if work.choices.tool.is_some() { 460 } else { 0 };
    format!(
        "<iframe src=\"{}/embed.html?panels={}#{}\" title=\"SS/TDMA schedule\" width=\"100%\" height=\"{height}\" style=\"border: 0\" loading=\"lazy\" allowfullscreen></iframe>",
        attribute(&loader::folder()),
        panels(work).replace(' ', "+"),
        work.encode()
    )
}
