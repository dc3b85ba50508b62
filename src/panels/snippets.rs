//! HTML that shows the present view in another page.

use sstdma::{Algorithm, Scenario, Weight, format};
use sstdma_state::{Choices, Document, Pictures, SavedWork, TimelinePlace, Tool};

/// Shows where the script cannot be loaded, which would otherwise leave a blank.
const FALLBACK: &str =
    "<p>This figure has not loaded. Its script must be on this site, or on one that allows CORS.</p>";

fn panels(work: &SavedWork) -> String {
    if work.document.homework().is_some() {
        return Tool::TryIt.id().into();
    }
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

pub fn is_on_disk(address: &str) -> bool {
    address.starts_with("file:")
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
pub fn element(work: &SavedWork, folder: &str, picture: Option<String>) -> String {
    let (document, script) = (&work.document, attribute(folder));
    let still = picture.map_or_else(String::new, |svg| {
        svg.replace('\n', "").replace("<svg ", "<svg slot=\"still\" style=\"width: 100%; height: auto\" ")
            + "\n"
    }) + FALLBACK;
    let opening = format!(
        "<script type=\"module\" src=\"{script}/sstdma.js\"></script>\n<sstdma-view panels=\"{}\"",
        panels(work)
    );
    if !fits_attributes(work) {
        return format!("{opening} link=\"{}\">\n{still}\n</sstdma-view>", work.encode());
    }
    // The tools show MDFS at this weight, whichever algorithm is chosen.
    let weight = (document.algorithm() == Algorithm::Mdfs || document.weight() != Weight::default())
        .then(|| format!(" weight=\"{}\"", document.weight()));
    // A name such as `</script>` must not end the element.
    let json = format::write_scenario(document.scenario()).replace('<', "\\u003c");
    format!(
        "{opening} algorithm=\"{}\"{} lanes=\"{}\">\n<script type=\"application/json\">\n{json}</script>\n{still}\n</sstdma-view>",
        document.algorithm().id(),
        weight.unwrap_or_default(),
        work.choices.lanes.id()
    )
}

/// Where there is no folder, it shows the app in one file, which is at `home`.
pub fn iframe(work: &SavedWork, folder: Option<&str>, home: &str) -> String {
    let page = match folder {
        Some(folder) => format!("{folder}/embed.html?panels={}", panels(work).replace(' ', "+")),
        // No other page can reach the author's disk, so the file has to be put beside it.
        None if is_on_disk(home) => home.rsplit('/').next().unwrap_or_default().into(),
        None => home.into(),
    };
    let height = 560
        + 58 * work.document.scenario().zones().len().min(12)
        + if work.choices.tool.is_some() { 460 } else { 0 };
    format!(
        "<iframe src=\"{}#{}\" title=\"SS/TDMA schedule\" width=\"100%\" height=\"{height}\" style=\"border: 0\" loading=\"lazy\" allowfullscreen></iframe>",
        attribute(&page),
        work.encode()
    )
}
