//! What one more link or transponder on every satellite does to the frames of a whole orbit.

use sstdma::words::number;
use sstdma_orbit::{Constellation, Summary, Upgrade};
use sstdma_state::{Action, OrbitCurve, OrbitCurves, Pictures, Shared, Status, ViewAction};
use yew::prelude::*;

use crate::panels::world::{replace, sweep_progress};
use crate::widgets::controls::segments;

/// The choice between this and the usual What if.
pub fn span_choice(pictures: Pictures, dispatch: &Callback<Action>) -> Html {
    let choose = dispatch
        .reform(move |one_instant| Action::View(ViewAction::Pictures(Pictures { one_instant, ..pictures })));
    segments(
        |_| None,
        "Ask about",
        [(false, "The whole orbit"), (true, "This instant")],
        pictures.one_instant,
        &choose,
    )
}

fn summary((curve, status): &(Shared<OrbitCurve>, Status)) -> Option<Summary> {
    Summary::of(&curve.steps).filter(|_| *status == Status::Done)
}

/// A figure, and how far it is from the present one.
fn figure(value: f64, present: f64, text: impl Fn(f64) -> String) -> Html {
    let (class, sign) = if value < present { ("better", '−') } else { ("worse", '+') };
    html! {
        <td>
            <b>{ text(value) }</b>
            <span class={classes!("change", class)}>{ ((value - present).abs() > 0.01).then(|| format!(" {sign}{}", text((value - present).abs()))) }</span>
        </td>
    }
}

/// The upgrade that does the most, in a sentence.
fn advice(present: Summary, upgrades: &[(Upgrade, Summary)]) -> String {
    let rank = |summary: &Summary| {
        (summary.most_unserved, summary.worst_frame, (summary.mean_frame * 10.0).round() as u64)
    };
    let Some((upgrade, best)) = upgrades
        .iter()
        .min_by_key(|(_, summary)| rank(summary))
        .filter(|(_, summary)| rank(summary) < rank(&present))
    else {
        return "None of these shortens the frame.".into();
    };
    let gain = if best.most_unserved < present.most_unserved {
        format!(
            "the most that is not carried falls from {} to {} slots",
            number(present.most_unserved),
            number(best.most_unserved)
        )
    } else if best.worst_frame < present.worst_frame {
        format!(
            "the worst frame falls from {} to {} slots",
            number(present.worst_frame),
            number(best.worst_frame)
        )
    } else {
        format!(
            "the mean frame falls from {:.1} to {:.1} slots, and the worst stays",
            present.mean_frame, best.mean_frame
        )
    };
    format!("{} does the most: {gain}.", upgrade.title())
}

pub fn over_orbit(
    constellation: &Shared<Constellation>,
    curves: &OrbitCurves,
    read_only: bool,
    dispatch: &Callback<Action>,
) -> Html {
    let (present, all) = (summary(&curves.present), || {
        [&curves.present].into_iter().chain(curves.upgrades.iter().map(|(_, curve)| curve))
    });
    let finished: Vec<_> =
        curves.upgrades.iter().filter_map(|(upgrade, curve)| Some((*upgrade, summary(curve)?))).collect();
    let has_gaps = all().filter_map(summary).any(|summary| summary.most_unserved > 0);
    let whole = |slots: f64| number(slots as u64);
    let row = |title: &str, curve, upgrade: Option<Upgrade>| {
        let (constellation, dispatch) = (constellation.clone(), dispatch.clone());
        let apply = move |_| {
            if let Some(upgraded) = upgrade.and_then(|upgrade| upgrade.applied(&constellation)) {
                dispatch.emit(replace(upgraded));
            }
        };
        html! {
            <tr>
                <th scope="row">{ title }</th>
                if let Some((upgraded, present)) = summary(curve).zip(present) {
                    { figure(upgraded.worst_frame as f64, present.worst_frame as f64, whole) }
                    { figure(upgraded.mean_frame, present.mean_frame, |slots| format!("{slots:.1}")) }
                    if has_gaps {
                        { figure(upgraded.most_unserved as f64, present.most_unserved as f64, whole) }
                    }
                } else {
                    <td colspan={if has_gaps { "3" } else { "2" }}>{ "…" }</td>
                }
                <td>
                    if upgrade.is_some() && !read_only {
                        <button class="quiet" aria-label={format!("Add it: {title}")} onclick={apply}>{ "Add it" }</button>
                    }
                </td>
            </tr>
        }
    };
    html! {
        <div class="over-orbit">
            <div class="bar">
                <p aria-live="polite">
                    { match present.filter(|_| all().all(|(_, status)| *status == Status::Done)) {
                        Some(present) => advice(present, &finished),
                        None => "Each addition is made to every satellite, and scheduled over the whole orbit.".into(),
                    } }
                </p>
                { sweep_progress(all().map(|(_, status)| *status), dispatch) }
            </div>
            <table>
                <tr>
                    <td />
                    <th scope="col">{ "Worst frame" }</th>
                    <th scope="col">{ "Mean frame" }</th>
                    if has_gaps {
                        <th scope="col">{ "Most not carried" }</th>
                    }
                    <td />
                </tr>
                { row("As it is", &curves.present, None) }
                for (upgrade, curve) in &curves.upgrades {
                    { row(upgrade.title(), curve, Some(*upgrade)) }
                }
            </table>
        </div>
    }
}
