//! What one more link or transponder on every satellite does to the frames of a whole orbit.

use sstdma::words::number;
use sstdma_orbit::{CarriedSummary, Constellation, Summary, Upgrade};
use sstdma_state::{Action, OrbitCurve, OrbitCurves, Pictures, Questions, Shared, Status, ViewAction};
use yew::prelude::*;

use super::prices::price_form;
use crate::panels::world::{replace, sweep_progress};
use crate::widgets::controls::segments;
use crate::widgets::memo::memo;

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

/// One column of the table.
struct Column {
    title: String,
    figure: fn(Summary) -> f64,
    show: fn(f64) -> String,
    is_more_better: bool,
}

fn columns(present: Option<Summary>, is_fixed: bool, has_gaps: bool) -> Vec<Column> {
    let column =
        |title: &str, figure, show| Column { title: title.into(), figure, show, is_more_better: is_fixed };
    let whole: fn(f64) -> String = |slots| number(slots as u64);
    if is_fixed {
        let unit = present
            .and_then(|present| present.carried)
            .map(|carried| format!(", {}", carried.unit()))
            .unwrap_or_default();
        let short = |amount: f64| ((amount * 100.0).round() / 100.0).to_string();
        return vec![
            column(
                &format!("Least carried{unit}"),
                |summary| summary.carried.map_or(0.0, |carried| carried.amounts()[0]),
                short,
            ),
            column("Mean", |summary| summary.carried.map_or(0.0, |carried| carried.amounts()[1]), short),
            column(
                "Time it all fits",
                |summary| summary.carried.map_or(0, |carried| carried.fits_percent).into(),
                |percent| format!("{percent}%"),
            ),
        ];
    }
    let mut columns = vec![
        column("Worst frame", |summary| summary.worst_frame as f64, whole),
        column("Mean frame", |summary| summary.mean_frame, |slots| format!("{slots:.1}")),
    ];
    columns
        .extend(has_gaps.then(|| column("Most not carried", |summary| summary.most_unserved as f64, whole)));
    columns
}

impl Column {
    /// A figure, and how far it is from the present one.
    fn cell(&self, upgraded: Summary, present: Summary) -> Html {
        let (value, change) = ((self.figure)(upgraded), (self.figure)(upgraded) - (self.figure)(present));
        let class = if (change > 0.0) == self.is_more_better { "better" } else { "worse" };
        let sign = if change < 0.0 { '−' } else { '+' };
        html! {
            <td>
                <b>{ (self.show)(value) }</b>
                <span class={classes!("change", class)}>{ (change.abs() > 0.005).then(|| format!(" {sign}{}", (self.show)(change.abs()))) }</span>
            </td>
        }
    }
}

/// The upgrade that carries the most in a fixed frame, in a sentence.
fn advice_to_carry(present: CarriedSummary, upgrades: &[(Upgrade, Summary)]) -> String {
    let carried = upgrades.iter().rev().filter_map(|(upgrade, summary)| Some((upgrade, summary.carried?)));
    let best = carried.max_by(|one, other| one.1.mean_slots.total_cmp(&other.1.mean_slots));
    match best.filter(|(_, best)| best.amounts()[1] > present.amounts()[1]) {
        None if present.fits_percent == 100 => {
            "Nothing needs adding: all the traffic fits, all of the time.".into()
        }
        None => "None of these carries more.".into(),
        Some((upgrade, best)) => {
            let [from, to] = [present, best].map(|carried| carried.amounts()[1]);
            format!(
                "{} does the most: the mean traffic carried rises from {from} to {to} {}.",
                upgrade.title(),
                best.unit()
            )
        }
    }
}

/// The upgrade that does the most, in a sentence.
fn advice(present: Summary, upgrades: &[(Upgrade, Summary)]) -> String {
    if let Some(carried) = present.carried {
        return advice_to_carry(carried, upgrades);
    }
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
    questions: Questions,
    read_only: bool,
    dispatch: &Callback<Action>,
) -> Html {
    let (present, all) = (summary(&curves.present), || {
        [&curves.present].into_iter().chain(curves.upgrades.iter().map(|(_, curve)| curve))
    });
    let finished: Vec<_> =
        curves.upgrades.iter().filter_map(|(upgrade, curve)| Some((*upgrade, summary(curve)?))).collect();
    let has_gaps = all().filter_map(summary).any(|summary| summary.most_unserved > 0);
    let columns = columns(present, constellation.demand().frame_slots().is_some(), has_gaps);
    let row = |title: &str, curve, upgrade: Option<Upgrade>| {
        let hardware =
            memo((constellation.clone(), upgrade, questions.prices), |(constellation, upgrade, prices)| {
                let hardware = upgrade.and_then(|upgrade| upgrade.hardware(constellation).describe(*prices));
                hardware
                    .map(|hardware| html! { <small class="hardware">{ hardware }</small> })
                    .unwrap_or_default()
            });
        let (constellation, dispatch) = (constellation.clone(), dispatch.clone());
        let apply = move |_| {
            if let Some(upgraded) = upgrade.and_then(|upgrade| upgrade.applied(&constellation)) {
                dispatch.emit(replace(upgraded));
            }
        };
        html! {
            <tr>
                <th scope="row">{ title }{ " " }{ hardware }</th>
                if let Some((upgraded, present)) = summary(curve).zip(present) {
                    { for columns.iter().map(|column| column.cell(upgraded, present)) }
                } else {
                    <td colspan={columns.len().to_string()}>{ "…" }</td>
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
                { price_form(questions, dispatch) }
            </div>
            <table>
                <tr>
                    <td />
                    for column in &columns {
                        <th scope="col">{ &column.title }</th>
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
