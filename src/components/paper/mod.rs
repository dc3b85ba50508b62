//! The paper's Tables 1 and 2, run again.

mod plot;
mod table;

use sstdma::format::read_count;
use sstdma::paper::{self, Estimate, Figures, MOST_SAMPLES, Published, ROWS, Settings};
use sstdma::words::number;
use sstdma_chart::Theme;
use yew::prelude::*;

use super::field::Field;
use super::terms::glossed;
use super::widgets::segments;
use crate::dom;
use crate::state::{Action, Order, Rerun, Status};
use plot::Plot;
use table::Table;

#[derive(Clone, Copy, PartialEq)]
pub enum Measure {
    Surplus,
    Length,
    Switchings,
}

impl Measure {
    fn of(self, figures: Figures) -> Option<Estimate> {
        match self {
            Self::Surplus => Some(figures.surplus),
            Self::Length => Some(figures.length),
            Self::Switchings => figures.switchings,
        }
    }

    fn published(self, published: Published) -> f64 {
        match self {
            Self::Surplus => published.surplus,
            Self::Length => published.length,
            Self::Switchings => published.switchings,
        }
    }
}

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub rerun: Rerun,
    pub theme: Theme,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn PaperPanel(Props { rerun, theme, dispatch }: &Props) -> Html {
    let (chosen, settings, rows) = (use_state(|| Measure::Surplus), rerun.settings, &rerun.rows);
    let (measure, run) = (*chosen, |settings| Action::Rerun(Order::Run(settings)));
    let read_seed = move |text: String| {
        read_count(&text, u32::MAX)
            .map(|seed| run(Settings { seed, ..settings }))
            .map_err(|error| error.to_string())
    };
    let read_samples = move |text: String| match read_count(&text, MOST_SAMPLES) {
        Ok(0) => Err("Use at least 1 matrix.".into()),
        Ok(samples) => Ok(run(Settings { samples, ..settings })),
        Err(error) => Err(error.to_string()),
    };
    let (label, order) = match rerun.status {
        Status::Running(_) => ("Stop", Order::Stop),
        Status::Stopped | Status::Failed => ("Continue", Order::Continue),
        Status::Done => {
            ("Next seed", Order::Run(Settings { seed: settings.seed.wrapping_add(1), ..settings }))
        }
    };
    let export = {
        let rows = rows.clone();
        move |_| {
            let text = paper::write_csv(settings, &ROWS.into_iter().zip(rows.iter()).collect::<Vec<_>>());
            dom::blob(&text, "text/csv").and_then(|file| dom::download(&file, "paper-tables.csv"));
        }
    };
    let fewest_switchings = !settings.fewest_switchings;
    let measures =
        [(Measure::Surplus, "Surplus"), (Measure::Length, "Frame"), (Measure::Switchings, "Switchings")];
    html! {
        <div class="paper">
            <div class="controls">
                { glossed("Seed") }
                <Field label="Seed of the tables" value={settings.seed.to_string()} numeric=true read={Callback::from(read_seed)} {dispatch} />
                <span>{ "Matrices a row" }</span>
                <Field label="Matrices a row" value={number(settings.samples)} numeric=true read={Callback::from(read_samples)} {dispatch} />
                <button
                    class="quiet switch"
                    role="switch"
                    aria-checked={settings.fewest_switchings.to_string()}
                    data-tip="The optimizer’s frame is always measured. Its fewest switchings take about a tenth of a second for each matrix."
                    onclick={dispatch.reform(move |_| run(Settings { fewest_switchings, ..settings }))}
                >
                    { "Optimize switchings" }
                </button>
                <span class="progress">
                    <small>{ if rerun.status == Status::Failed { "The worker could not run.".into() } else { format!("{} of {} rows", rows.len(), ROWS.len()) } }</small>
                    if let Status::Running(share) = rerun.status {
                        <progress max={ROWS.len().to_string()} value={(rows.len() as f64 + share).to_string()} aria-label="The tables" />
                    }
                </span>
                <button onclick={dispatch.reform(move |_| Action::Rerun(order))}>{ label }</button>
                <button aria-disabled={rows.is_empty().then_some("true")} onclick={(!rows.is_empty()).then_some(export)}>{ "Export CSV" }</button>
            </div>
            <div class="bar">
                { segments("Measure", measures, measure, &Callback::from(move |measure| chosen.set(measure))) }
                { plot::legend() }
            </div>
            <Plot {rows} {measure} theme={*theme} />
            <Table {rows} {measure} {settings} {dispatch} />
            <small>
                { glossed("Each figure of ours is a mean over random matrices, ± its standard error. The published ones are from Kun-Nyeong Chang’s paper, \
                           whose own matrices are unknown. Click a row to open one of ours.") }
            </small>
        </div>
    }
}
