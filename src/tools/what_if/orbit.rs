//! What another rule, more hardware on every satellite, or a loss does to the frames of a whole orbit.

use sstdma::words::number;
use sstdma_orbit::{Constellation, Summary, Upgrade};
use sstdma_state::{Action, OrbitCurve, OrbitCurves, Pictures, Questions, Shared, Status, ViewAction};
use yew::prelude::*;

use super::orbit_advice::advice;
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
    let less = |title: &str, figure, show| Column { is_more_better: false, ..column(title, figure, show) };
    let side_effects = [
        less(
            "Mean delay",
            |summary| summary.delay.map_or(0.0, |delay| delay.mean_ms.round()),
            |ms| format!("{} ms", number(ms as u64)),
        ),
        less(
            "Worst delay",
            |summary| summary.delay.map_or(0.0, |delay| delay.worst_ms.round()),
            |ms| format!("{} ms", number(ms as u64)),
        ),
        less("Handovers", |summary| summary.handovers as f64, whole),
    ];
    if is_fixed {
        let unit = present
            .and_then(|present| present.carried)
            .map(|carried| format!(", {}", carried.unit()))
            .unwrap_or_default();
        let short = |amount: f64| ((amount * 100.0).round() / 100.0).to_string();
        let columns = [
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
        return columns.into_iter().chain(side_effects).collect();
    }
    let mut columns = vec![
        column("Worst frame", |summary| summary.worst_frame as f64, whole),
        column("Mean frame", |summary| summary.mean_frame, |slots| format!("{slots:.1}")),
    ];
    columns
        .extend(has_gaps.then(|| column("Most not carried", |summary| summary.most_unserved as f64, whole)));
    columns.extend(side_effects);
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
    let compared = |(upgrade, (curve, status)): &(Upgrade, (Shared<OrbitCurve>, Status))| {
        let steps =
            (*status == Status::Done).then(|| upgrade.compared(&curve.steps, &curves.present.0.steps))?;
        Some((*upgrade, Summary::of(&steps)?))
    };
    let finished: Vec<_> = curves.upgrades.iter().filter_map(compared).collect();
    let has_gaps = all().filter_map(summary).any(|summary| summary.most_unserved > 0);
    let columns = columns(present, constellation.demand().frame_slots().is_some(), has_gaps);
    let row = |title: &str, changed: Option<Summary>, upgrade: Option<Upgrade>| {
        let inputs = (constellation.clone(), upgrade, questions.prices, changed.zip(present));
        let hardware = memo(inputs, |(constellation, upgrade, prices, summaries)| {
            let hardware = upgrade.map(|upgrade| upgrade.hardware(constellation)).unwrap_or_default();
            let gain = summaries.and_then(|(changed, present)| changed.gain_for_each(present, hardware));
            html! {
                if let Some(hardware) = hardware.describe(*prices) {
                    <small class="hardware">{ hardware }{ " " }{ gain }</small>
                }
            }
        });
        let verb = match upgrade {
            Some(Upgrade::BestSatellite) => "Use it",
            Some(loss) if loss.is_loss() => "Show it",
            _ => "Add it",
        };
        let (constellation, dispatch) = (constellation.clone(), dispatch.clone());
        let apply = move |_| {
            if let Some(upgraded) = upgrade.and_then(|upgrade| upgrade.applied(&constellation)) {
                dispatch.emit(replace(upgraded));
            }
        };
        html! {
            <tr>
                <th scope="row">{ title }{ " " }{ hardware }</th>
                if let Some((upgraded, present)) = changed.zip(present) {
                    { for columns.iter().map(|column| column.cell(upgraded, present)) }
                } else {
                    <td colspan={columns.len().to_string()}>{ "…" }</td>
                }
                <td>
                    if upgrade.is_some() && !read_only {
                        <button class="quiet" aria-label={format!("{verb}: {title}")} onclick={apply}>{ verb }</button>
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
            <div class="scroll">
                <table>
                    <tr>
                        <td />
                        for column in &columns {
                            <th scope="col">{ &column.title }</th>
                        }
                        <td />
                    </tr>
                    { row("As it is", present, None) }
                    for &(upgrade, _) in &curves.upgrades {
                        { row(upgrade.title(), finished.iter().find(|(done, _)| *done == upgrade).map(|done| done.1), Some(upgrade)) }
                    }
                </table>
            </div>
        </div>
    }
}
