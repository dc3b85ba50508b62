//! The paper's Tables 1 and 2, run again.

mod plot;
mod table;

use sstdma::format::read_count;
use sstdma::paper::{self, MOST_SAMPLES, ROWS, Settings};
use sstdma::words::number;
use sstdma_chart::Theme;
use sstdma_state::{Action, Measure, PaperCommand, PaperMatrix, PaperRun, Status, ViewAction};
use yew::prelude::*;

use crate::panels::glossary;
use crate::panels::glossary::with_terms;
use crate::panels::verdict::rule_field;
use crate::platform::download;
use crate::widgets::controls::segments;
use crate::widgets::field::{Field, unless_refused};
use plot::Plot;
use table::Table;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub run: PaperRun,
    pub measure: Measure,
    pub opened: Option<PaperMatrix>,
    pub theme: Theme,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn PaperPanel(&Props { ref run, measure, opened, theme, ref dispatch }: &Props) -> Html {
    let (settings, rows) = (run.settings, &run.rows);
    let start = |settings| Action::Paper(PaperCommand::Run(settings));
    let read_seed = move |text: String| {
        read_count(&text, u32::MAX)
            .map(|seed| start(Settings { seed, ..settings }))
            .map_err(|error| error.to_string())
    };
    let read_samples = move |text: String| match read_count(&text, MOST_SAMPLES) {
        Ok(0) => Err("Use at least 1 matrix.".into()),
        Ok(samples) => Ok(start(Settings { samples, ..settings })),
        Err(error) => Err(error.to_string()),
    };
    let (label, command) = match run.status {
        Status::Running(_) => ("Stop", PaperCommand::Stop),
        Status::Stopped | Status::Failed => ("Continue", PaperCommand::Continue),
        Status::Done => {
            ("Next seed", PaperCommand::Run(Settings { seed: settings.seed.wrapping_add(1), ..settings }))
        }
    };
    let run_or_stop = dispatch.reform(move |_| Action::Paper(command));
    let onclick =
        if run.status.is_running() { run_or_stop } else { unless_refused(".controls", run_or_stop) };
    let export = {
        let rows = rows.clone();
        move |_| {
            let text = paper::write_run_csv(settings, &rows);
            download::save_text(&text, "text/csv", "paper-tables.csv");
        }
    };
    let fewest_switchings = !settings.fewest_switchings;
    let measures =
        [(Measure::Surplus, "Surplus"), (Measure::Length, "Frame"), (Measure::Switchings, "Switchings")];
    html! {
        <div class="paper">
            <div class="controls">
                { with_terms("Seed") }
                <Field<Action> label="Seed of the tables" value={settings.seed.to_string()} numeric=true read={Callback::from(read_seed)} {dispatch} />
                <span>{ "Matrices a row" }</span>
                <Field<Action> label="Matrices a row" value={number(settings.samples)} numeric=true read={Callback::from(read_samples)} {dispatch} />
                <button
                    class="quiet switch"
                    role="switch"
                    aria-checked={settings.fewest_switchings.to_string()}
                    data-tip="The optimizer’s frame is always measured. Its fewest switchings take about a tenth of a second for each matrix."
                    onclick={unless_refused(".controls", dispatch.reform(move |_| start(Settings { fewest_switchings, ..settings })))}
                >
                    { "Optimize switchings" }
                </button>
                <span class="progress">
                    <small>{ if run.status == Status::Failed { "The worker could not run.".into() } else { format!("{} of {} rows", rows.len(), ROWS.len()) } }</small>
                    if let Status::Running(share) = run.status {
                        <progress value={share.max(rows.len() as f64 / ROWS.len() as f64).to_string()} aria-label="The tables" />
                    }
                </span>
                <button {onclick}>{ label }</button>
                <button aria-disabled={rows.is_empty().then_some("true")} onclick={(!rows.is_empty()).then_some(export)}>{ "Export CSV" }</button>
            </div>
            { rule_field(run.rule, dispatch) }
            <div data-picture="">
                <div class="bar">
                    { segments(glossary::meaning, "Measure", measures, measure, &dispatch.reform(|measure| Action::View(ViewAction::Measure(measure)))) }
                    { plot::legend(run.rule.is_some()) }
                </div>
                <Plot {rows} {measure} {theme} />
            </div>
            <Table {rows} has_rule={run.rule.is_some()} {measure} {opened} {dispatch} />
            <small>
                { with_terms("Each figure of ours is a mean over random matrices, ± its standard error. The published ones are from Kun-Nyeong Chang’s paper, \
                           whose own matrices are unknown. Click a row to open one of ours.") }
            </small>
        </div>
    }
}
