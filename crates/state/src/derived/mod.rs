//! What is on show. It is worked out again from the parts of the state after every action, and nothing else changes
//! it. The slow steps are memoized, so only those whose inputs have changed are run.

mod partial;
mod schedules;

use sstdma::Algorithm;
use sstdma::learn::Flaw;
use sstdma::what_if::Carried;

pub use partial::PartialSchedule;
pub use schedules::{OwnSolution, Search};

use crate::baseline::Baseline;
use crate::document::Document;
use crate::jobs::JobTable;
use crate::problem::Problem;
use crate::shared::Shared;
use crate::solution::Solution;
use crate::status::Status;
use crate::tools::Tool;
use crate::tools::manual::{ManualEditor, ManualStep};
use crate::tools::steps::{MOST_BIRKHOFF_ZONES, Step, Stepper};

/// The parts of the state that it depends on.
pub(crate) struct Inputs<'a> {
    pub document: &'a Document,
    pub jobs: &'a JobTable,
    pub tool: Option<Tool>,
    pub stepper: &'a Stepper,
    pub manual: &'a ManualEditor,
    pub former: Option<Former>,
}

/// The frame before the last edit.
#[derive(Clone, Copy)]
pub(crate) struct Former {
    pub frame: u64,
    pub slots_not_carried: u64,
    pub carried: Option<Carried>,
}

#[derive(Default)]
pub(crate) struct Memos {
    schedules: schedules::Memos,
    partial: partial::Memos,
}

pub struct Derived {
    pub tool: Option<Tool>,
    pub problem: Shared<Problem>,
    /// The schedule by [`Document::heuristic`]. For a large scenario it is pending until the worker has made it.
    pub heuristic: Shared<Solution>,
    pub search: Search,
    /// The schedule from a file, whether or not it is on show.
    pub own: Option<OwnSolution>,
    /// That schedule if it is chosen, or the optimizer's if that is chosen and has come, and otherwise `heuristic`.
    pub solution: Shared<Solution>,
    /// The fault at which `solution` ends, if it is from a file and is not valid.
    pub flaw: Option<Shared<Flaw>>,
    /// How the making of `solution` stands, while it is pending.
    pub pending: Option<Status>,
    /// The optimizer is chosen, and MDFS's schedule is shown until it has one.
    pub awaits_optimizer: bool,
    /// The baseline, once it has its schedule.
    pub baseline: Option<Baseline>,
    /// The frame that the time axis keeps room for: the baseline's, or else the one before the last edit, if
    /// that left out as much traffic.
    pub reference_frame: Option<u64>,
    /// What a fixed frame carried in the baseline, or else before the last edit.
    reference_carried: Option<Carried>,
    /// The place in the method's run, while Step by step is open.
    pub step: Option<Step>,
    /// The exercise, while Try it is open.
    pub manual: Option<ManualStep>,
    /// MDFS's schedule, while one of those two tools needs it, or a rule or a schedule of the user's is on show.
    pub mdfs: Option<Shared<Solution>>,
    /// The schedule that one of those two tools is building. The panels show it in place of `solution`.
    pub partial: Option<PartialSchedule>,
}

impl Derived {
    pub(crate) fn new(inputs: &Inputs, Memos { schedules, partial }: &mut Memos) -> Self {
        let &Inputs { document, jobs, tool, stepper, manual, former } = inputs;
        let problem = schedules.problem(document);
        let (heuristic, pending) = schedules.heuristic(&problem, document.heuristic(), jobs);
        let search = schedules.search(&problem, &heuristic, document, jobs);
        let optimized = search.chosen.clone().filter(|_| document.uses_optimizer());
        let baseline = schedules.baseline(document, jobs);

        let is_open = |wanted| tool == Some(wanted) && heuristic.schedule.frame > 0;
        let is_exercise = is_open(Tool::TryIt) && document.scenario().frame_slots().is_none();
        let manual = is_exercise.then(|| partial.manual(&problem, document, manual, jobs)).flatten();
        let is_birkhoff = document.algorithm() == Algorithm::Birkhoff;
        let (is_rule, own) = (document.algorithm() == Algorithm::Rule, schedules.own(&problem, document));
        let shown_own = own.clone().filter(|_| document.shows_own_schedule());
        let needs_mdfs = (is_open(Tool::Steps) && !is_birkhoff)
            || is_rule
            || shown_own.is_some()
            || manual.as_ref().is_some_and(|manual| manual.exercise.is_finished());
        let mdfs = schedules.mdfs(needs_mdfs.then_some(&heuristic), document);
        let birkhoff =
            (is_birkhoff && document.scenario().zones().len() <= MOST_BIRKHOFF_ZONES).then_some(&heuristic);
        let traced = if is_rule { Some(&heuristic) } else { mdfs.as_ref().or(birkhoff) };
        let step = partial.step(traced.filter(|_| is_open(Tool::Steps)), document, stepper);

        let pinned_frame = baseline.as_ref().map(|baseline| baseline.solution.schedule.frame);
        let reference_carried = baseline
            .as_ref()
            .map_or(former.and_then(|former| former.carried), |baseline| baseline.solution.carried);
        let chosen = shown_own.as_ref().map(|own| &own.solution).or(optimized.as_ref());
        let solution = chosen.unwrap_or(&heuristic).clone();
        let former = former
            .filter(|former| !problem.blocked && former.slots_not_carried == solution.slots_not_carried());
        Self {
            tool,
            pending: pending.filter(|_| chosen.is_none()),
            flaw: shown_own.and_then(|own| own.flaw),
            own,
            awaits_optimizer: document.uses_optimizer() && optimized.is_none(),
            solution,
            reference_carried,
            reference_frame: pinned_frame.or(former.map(|former| former.frame)),
            partial: partial.schedule(&heuristic, step.as_ref(), manual.as_ref()),
            problem,
            heuristic,
            search,
            baseline,
            step,
            manual,
            mdfs,
        }
    }

    /// The frame to compare the one on show with.
    pub fn former_frame(&self) -> Option<u64> {
        self.reference_frame.filter(|_| self.is_comparable() && !self.solution.drops_traffic())
    }

    /// The traffic to compare what a fixed frame carries with.
    pub fn former_carried(&self) -> Option<Carried> {
        self.reference_carried.filter(|_| self.is_comparable())
    }

    fn is_comparable(&self) -> bool {
        !self.awaits_optimizer && self.pending.is_none() && self.partial.is_none() && self.flaw.is_none()
    }

    /// The best bound known on the frame. What the optimizer has proven holds for every schedule of the same traffic.
    pub fn frame_bound(&self) -> u64 {
        let known = self
            .search
            .optimized
            .iter()
            .filter(|best| best.drops_same_as(&self.solution))
            .chain([&self.solution]);
        known.map(|solution| solution.schedule.frame_bound).max().unwrap_or(0)
    }

    /// Whether the chosen algorithm has answered, or never will.
    pub fn is_solved(&self) -> bool {
        let is_searched_for = self.awaits_optimizer && self.search.status.is_running();
        !is_searched_for && !self.pending.is_some_and(Status::is_running)
    }

    /// Whether the search and the tools wait for the chosen algorithm's schedule.
    pub fn awaits_heuristic(&self) -> bool {
        self.pending.is_some() && !self.awaits_optimizer
    }

    /// The schedule to export: the one made by hand if that is open and finished, and otherwise `solution`.
    pub fn exported(&self) -> &Shared<Solution> {
        let is_finished = self.manual.as_ref().is_some_and(|manual| manual.exercise.is_finished());
        self.partial.as_ref().filter(|_| is_finished).map_or(&self.solution, |partial| &partial.solution)
    }

    /// The length of a time axis that shows everything.
    pub fn extent(&self) -> u64 {
        let Solution { scenario, schedule, problem, .. } = &*self.solution;
        let whole = scenario.frame_slots().map_or(schedule.frame.max(problem.bounds.frame), u64::from);
        let fault_ends = self.flaw.as_ref().and_then(|flaw| flaw.slots).map_or(0, |(_, end)| end);
        self.partial.as_ref().map_or(whole.max(fault_ends), |partial| partial.extent)
    }
}
