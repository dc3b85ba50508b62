//! What a planner needs to know of the orbit, in words.

use sstdma::words::{self, count, number};
use sstdma_orbit::{Constellation, Report, Serving, Span, Step, Summary};
use sstdma_state::{Action, Edit, Orbit, OrbitCommand, OrbitCurves, OrbitEdit, Status};
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::widgets::icon::Icon;

const IS_PINNED: &str =
    " This design’s curve is pinned. Edit the constellation, or open another, to compare.";
const AWAITS_CURVES: &str = " Another design is pinned. The two are compared once both curves are finished.";

/// The means, the handovers under both rules where they are known, and the steps if they are not the command's.
fn means(orbit: &Orbit, span: Span, steps: &[Step], summary: Summary) -> String {
    let frame = summary.carried.is_none().then(|| format!("mean frame {:.1}", summary.mean_frame));
    let delay = summary.delay.map(|delay| format!("mean delay {}", words::milliseconds(delay.mean_ms)));
    let mut handovers = count(summary.handovers, "handover");
    if orbit.constellation.design().serving == Serving::Best && summary.handovers > 0 {
        let of_highest: u32 = steps.iter().map(|step| step.handovers_of_highest).sum();
        handovers = format!("{handovers} ({} with the highest satellite)", number(of_highest));
    }
    let steps = (span.step() > Span::DEFAULT_STEP).then(|| {
        format!(
            "The steps are {} apart here, and 1 minute in the command. ",
            count((span.step() / 60.0) as u64, "minute")
        )
    });
    let figures: Vec<_> = frame.into_iter().chain(delay).chain([handovers]).collect();
    format!(" {}. {}", words::capitalized(&figures.join(", ")), steps.unwrap_or_default())
}

pub fn findings((orbit, curves, dispatch): &(Orbit, OrbitCurves, Callback<Action>)) -> Html {
    let (curve, status) = &curves.present;
    let summary = Summary::of(&curve.steps);
    let figures = |summary: Summary, design: &Constellation| {
        if let Some(carried) = summary.carried {
            let ([least, mean], unit) = (carried.amounts(), carried.unit());
            return format!(
                "carries {least} {unit} at worst and {mean} on average, and all the traffic for {}% of the time",
                carried.fits_percent
            );
        }
        let offered = count(design.demand().traffic().total(), "slot");
        let carried = match summary.most_unserved {
            0 => format!("carries all {offered}"),
            slots => format!("has up to {} of {offered} not carried", number(slots)),
        };
        format!(
            "takes {} at worst and {:.1} on average, and {carried}",
            count(summary.worst_frame, "slot"),
            summary.mean_frame
        )
    };
    let pinned = curves
        .pinned
        .as_ref()
        .filter(|(_, status)| *status == Status::Done)
        .and_then(|(curve, _)| Summary::of(&curve.steps));
    let comparison = pinned
        .zip(summary.filter(|_| *status == Status::Done))
        .zip(orbit.pinned.as_ref().filter(|&design| **design != *orbit.constellation));
    let is_pinned_itself = orbit.pinned.as_deref() == Some(&*orbit.constellation);
    html! {
        <>
            <p class="finding" aria-busy={status.is_running().then_some("true")}>
                if let Some(summary) = summary {
                    { if *status == Status::Done { "" } else { "So far: " } }
                    { with_terms(&Report::sentence(&curve.steps)) }
                    <span class="figures">
                        { with_terms(&means(orbit, curves.span, &curve.steps, summary)) }
                    </span>
                    <button class="link" onclick={dispatch.reform(move |_| Action::Orbit(OrbitCommand::Clock(summary.worst_at)))}>{ "Go to the worst" }</button>
                }
            </p>
            if orbit.pinned.is_some() {
                <div class="baseline">
                    <p>
                        { Icon::Pin.html() }
                        { comparison.map_or_else(
                            || if is_pinned_itself { IS_PINNED } else { AWAITS_CURVES }.into(),
                            |((pinned, present), design)| {
                                let name = design.demand().name().filter(|&name| Some(name) != orbit.demand.name());
                                format!(
                                    " The pinned design{} {}. This one {}.",
                                    name.map(|name| format!(", {name},")).unwrap_or_default(),
                                    figures(pinned, design),
                                    figures(present, &orbit.constellation),
                                )
                            },
                        ) }
                    </p>
                    <button class="quiet" onclick={dispatch.reform(|_| Action::Edit(Edit::Orbit(OrbitEdit::Pin(None))))}>{ "Unpin" }</button>
                </div>
            }
            for note in orbit.constellation.networks_in_words().into_iter().chain(orbit.constellation.notes(&orbit.instant)) {
                <p class="note">{ note }</p>
            }
        </>
    }
}
