//! A schedule that stays on this side until its JSON or its picture is asked for.

use pyo3::prelude::*;
use sstdma::learn::Judged;
use sstdma::{Algorithm, Bounds, Options, Routed, words};
use sstdma_chart::{Figure, Folds, LaneKind, Theme};
use sstdma_operations::json::{schedule_fields, solve_request, with_remedies};
use sstdma_operations::{Failure, Noted, Tuning, choice, read_own_schedule};

use crate::Scenario;
use crate::running::{exception, run};

#[pyclass(frozen)]
pub struct Schedule {
    routed: Routed,
    /// The scenario that was given, and the settings that took the place of its own.
    given: (Py<Scenario>, Tuning),
    #[pyo3(get)]
    notes: Vec<String>,
    /// Why a schedule of the user's is not valid. `routed` then ends at that fault.
    #[pyo3(get)]
    fault: Option<String>,
}

#[pyfunction]
pub fn solve(
    python: Python<'_>,
    scenario: Py<Scenario>,
    options: &str,
    on_progress: Option<Py<PyAny>>,
) -> PyResult<Schedule> {
    let request = solve_request(scenario.get().0.clone(), options).map_err(exception)?;
    let given = (scenario, request.tuning);
    let Noted { result, notes, .. } =
        run(python, on_progress, async |context| request.run(context).await.map_err(with_remedies))?;
    Ok(Schedule { routed: result, given, notes, fault: None })
}

#[pymethods]
impl Schedule {
    /// Reads a schedule's file, whether or not it is valid.
    #[new]
    fn new(scenario: Py<Scenario>, json: &str, name: &str) -> PyResult<Self> {
        let whole = &scenario.get().0;
        let Noted { result: own, notes, .. } =
            read_own_schedule(json.as_bytes(), name, whole).map_err(exception)?;
        let unjudged = || {
            exception(Failure::new(
                "bad-schedule",
                "schedule",
                "It does not fit the scenario. Use check to see why.",
            ))
        };
        let Judged { routed, flaw, .. } = own.judged(&whole.without_stranded()).ok_or_else(unjudged)?;
        Ok(Self { routed, given: (scenario, Tuning::default()), notes, fault: flaw.map(|flaw| flaw.message) })
    }

    #[getter]
    fn frame(&self) -> u64 {
        self.routed.schedule.frame
    }

    fn scenario(&self) -> PyResult<Scenario> {
        let (scenario, tuning) = &self.given;
        tuning.applied(scenario.get().0.clone()).map(Scenario).map_err(exception)
    }

    fn json(&self) -> PyResult<String> {
        let Routed { scenario, schedule, proof, .. } = &self.routed;
        let fields = schedule_fields(scenario, schedule, proof.as_ref()).map_err(exception)?;
        Ok(sstdma::format::write_json(&fields))
    }

    fn summary(&self) -> String {
        let Routed { scenario, schedule, .. } = &self.routed;
        let (frame, switchings) = (
            words::count(schedule.frame, "slot"),
            words::count(schedule.switchings.len() as u64, "switching"),
        );
        let left_out = words::not_carried(&scenario.not_carried())
            .map(|sentences| format!(" {sentences}"))
            .unwrap_or_default();
        match &self.fault {
            Some(fault) => format!("{}: not valid. {fault}", self.method()),
            None => {
                format!("{}: {frame} in {switchings}, {}.{left_out}", self.method(), words::gap(schedule))
            }
        }
    }

    fn svg(&self, lanes: &str) -> PyResult<String> {
        let Routed { scenario, schedule, .. } = &self.routed;
        let lanes = choice(lanes, &LaneKind::ALL, LaneKind::id)
            .map_err(|message| exception(Failure::new("bad-option", "options, lanes", message)))?;
        let bounds = Bounds::of(scenario).map_err(|stranded| exception(stranded.into()))?;
        let method = self.method() + if self.fault.is_some() { ", not valid, up to its fault" } else { "" };
        Ok(Figure::new(scenario, schedule, &bounds, &method, (lanes, Folds::default()), &Theme::LIGHT).svg())
    }

    /// The name of what made it.
    #[getter]
    fn method(&self) -> String {
        let (name, Options { weight, .. }) = (&self.routed.schedule.algorithm, self.given.1.options);
        Algorithm::from_id(name).map_or_else(|| name.clone(), |algorithm| algorithm.describe(weight))
    }
}
