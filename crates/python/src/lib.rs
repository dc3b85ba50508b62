//! The compiled part of the Python package. It passes JSON to the operations and back, and `python/sstdma` does the rest.
#![expect(clippy::needless_pass_by_value, reason = "PyO3 hands over its arguments")]

mod running;
mod schedule;

use std::ffi::OsString;

use pyo3::prelude::*;
use sstdma::paper::ROWS;
use sstdma::{format, words};
use sstdma_operations::json::Call;
use sstdma_operations::{Failure, Noted, notes_on};

use running::{exception, run};

/// A scenario that has been read, so that it need not be read again for each schedule.
#[pyclass(frozen)]
struct Scenario(sstdma::Scenario);

#[pymethods]
impl Scenario {
    #[new]
    fn new(python: Python<'_>, json: &str) -> PyResult<Self> {
        let read = python.detach(|| format::read_scenario(json.as_bytes()));
        read.map(Self).map_err(|error| exception(Failure::reading("scenario", &error)))
    }

    fn json(&self) -> String {
        format::write_scenario(&self.0)
    }

    fn notes(&self) -> Vec<String> {
        notes_on(&self.0)
    }

    fn summary(&self) -> String {
        let counts = [(self.0.satellites().len(), "satellite"), (self.0.zones().len(), "zone")];
        let [satellites, zones] = counts.map(|(many, noun)| words::count(many as u64, noun));
        format!("{satellites}, {zones}, {} of traffic", words::count(self.0.traffic().total(), "slot"))
    }
}

/// Calls one of the functions of `core.js`. The result is its JSON, and its notes.
#[pyfunction]
fn call(
    python: Python<'_>,
    name: &str,
    values: Vec<String>,
    options: String,
    file: &[u8],
    on_progress: Option<Py<PyAny>>,
) -> PyResult<(String, Vec<String>)> {
    let mut call = Call::new(name, values, options);
    call.file = file.into();
    run(python, on_progress, async |context| {
        let mut json = Vec::new();
        let Noted { notes, .. } = call.run(context, &mut serde_json::Serializer::new(&mut json)).await?;
        Ok((String::from_utf8(json).unwrap_or_default(), notes))
    })
}

#[pyfunction]
fn paper_scenarios(seed: u32, samples: u32) -> Vec<Scenario> {
    ROWS.iter().flat_map(|row| (0..samples).map(move |index| Scenario(row.instance(seed, index)))).collect()
}

#[pyfunction]
fn command(python: Python<'_>, arguments: Vec<OsString>) -> u8 {
    python.detach(|| sstdma_cli::run(arguments))
}

/// The app in one file.
#[pyfunction]
fn app() -> &'static str {
    include_str!(concat!(env!("OUT_DIR"), "/sstdma.html"))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{Scenario, app, call, command, paper_scenarios, schedule::Schedule, schedule::solve};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pymodule_export]
    const MOST_SAMPLES: u32 = sstdma::paper::MOST_SAMPLES;

    /// The script of a notebook's figure, and the one that it imports.
    #[pymodule_export]
    const SCRIPTS: (&str, &str) =
        (include_str!("../../../www/notebook.js"), include_str!("../../../www/one-file.js"));
}
