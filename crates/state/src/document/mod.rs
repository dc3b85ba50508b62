//! The document: the scenario and the user's choices about it. It is the part of the state that undo covers.

mod edit;
mod editing;
mod losses;
mod orbit;
mod scenario_edits;

use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};

use sstdma::learn::{Exercise, OwnSchedule};
use sstdma::link::Homework;
use sstdma::words;
use sstdma::{Algorithm, Resource, Routes, Rule, Scenario, Weight};
use sstdma_jobs::{ManualSwitching, Scheduler, replay};

pub use edit::{Edit, GridCell, OrbitEdit};
pub(crate) use losses::zones_lacking;
pub use orbit::{Orbit, lost_by_taking_out};

use crate::baseline::Baseline;
use crate::lessons::OpenLesson;
use crate::shared::Shared;
use scenario_edits::unequal_links;

/// It never changes: [`Document::edited`] makes a new one. It is cheap to clone and to compare.
#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    id: DocumentId,
    scenario: Shared<Scenario>,
    algorithm: Algorithm,
    weight: Weight,
    /// The user's rule. There is one whenever [`Algorithm::Rule`] is chosen, and it stays while another algorithm is.
    rule: Option<Rule>,
    /// A schedule from a file, and whether it is on show in place of the algorithm's.
    own_schedule: Option<(Rc<OwnSchedule>, bool)>,
    /// There is a limit only while the optimizer is chosen.
    max_switchings: Option<u32>,
    equal_both_ways: bool,
    skipped: Vec<Resource>,
    baseline: Option<Baseline>,
    lesson: Option<OpenLesson>,
    homework: Option<Rc<Homework>>,
    manual_switchings: Rc<[ManualSwitching]>,
    manual_routes: Rc<Routes>,
    orbit: Option<Orbit>,
}

/// A document keeps its id through edits, and gets a new one when another scenario is opened.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct DocumentId(u32);

impl DocumentId {
    fn fresh() -> Self {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        Self(COUNT.fetch_add(1, Ordering::Relaxed))
    }
}

/// What to tell the user about an edit, if anything.
type Remark = Option<String>;

pub(crate) fn joined(remarks: impl IntoIterator<Item = Remark>) -> Remark {
    remarks.into_iter().flatten().reduce(|first, second| format!("{first} {second}"))
}

impl Document {
    pub fn new(scenario: Scenario) -> Self {
        Self {
            id: DocumentId::fresh(),
            scenario: Shared::new(scenario),
            algorithm: Algorithm::default(),
            weight: Weight::default(),
            max_switchings: None,
            equal_both_ways: false,
            skipped: Vec::new(),
            baseline: None,
            lesson: None,
            homework: None,
            rule: None,
            own_schedule: None,
            manual_switchings: Rc::default(),
            manual_routes: Rc::default(),
            orbit: None,
        }
    }

    pub fn id(&self) -> DocumentId {
        self.id
    }

    pub fn scenario(&self) -> &Shared<Scenario> {
        &self.scenario
    }

    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    pub fn weight(&self) -> Weight {
        self.weight
    }

    pub fn max_switchings(&self) -> Option<u32> {
        self.max_switchings
    }

    pub fn uses_optimizer(&self) -> bool {
        self.algorithm == Algorithm::Optimize
    }

    /// The scheduler whose schedule is shown first: the chosen one, or MDFS where that is the optimizer.
    pub fn heuristic(&self) -> Scheduler {
        self.scheduler(if self.uses_optimizer() { Algorithm::Mdfs } else { self.algorithm })
    }

    /// An algorithm with this document's weight and rule.
    pub fn scheduler(&self, algorithm: Algorithm) -> Scheduler {
        Scheduler::new(algorithm, self.weight).with_rule(self.rule)
    }

    /// The edit that shows a scheduler's schedule. Only MDFS changes the weight.
    pub fn choice_of(&self, Scheduler { algorithm, weight, .. }: Scheduler) -> Edit {
        Edit::Scheduler(algorithm, if algorithm == Algorithm::Mdfs { weight } else { self.weight })
    }

    pub fn rule(&self) -> Option<Rule> {
        self.rule
    }

    pub fn own_schedule(&self) -> Option<&Rc<OwnSchedule>> {
        self.own_schedule.as_ref().map(|(own, _)| own)
    }

    pub fn shows_own_schedule(&self) -> bool {
        matches!(self.own_schedule, Some((_, true)))
    }

    /// The record of the exercise, if this is one that a teacher has set.
    pub fn homework(&self) -> Option<&Rc<Homework>> {
        self.homework.as_ref()
    }

    /// Whether links are kept equal both ways.
    pub fn has_equal_links(&self) -> bool {
        self.equal_both_ways
    }

    /// The missing resources that the user has agreed to do without.
    pub fn skipped(&self) -> &[Resource] {
        &self.skipped
    }

    pub fn baseline(&self) -> Option<&Baseline> {
        self.baseline.as_ref()
    }

    pub fn lesson(&self) -> Option<&OpenLesson> {
        self.lesson.as_ref()
    }

    /// The switchings made in Try it.
    pub fn manual_switchings(&self) -> &Rc<[ManualSwitching]> {
        &self.manual_switchings
    }

    /// The routes chosen in Try it.
    pub fn manual_routes(&self) -> &Rc<Routes> {
        &self.manual_routes
    }

    /// The exercise of Try it, as far as its switchings are valid.
    pub fn exercise(&self) -> Option<Exercise> {
        replay(&self.scenario.with_routes(&self.manual_routes).ok()?, &self.manual_switchings)
    }

    /// MDFS takes the place of an algorithm that refuses the scenario.
    #[must_use]
    pub fn with_scheduler(mut self, algorithm: Algorithm, weight: Weight) -> Self {
        let algorithm = algorithm.refusal(&self.scenario).map_or(algorithm, |_| Algorithm::Mdfs);
        self.choose(algorithm, self.max_switchings.filter(|_| algorithm == Algorithm::Optimize));
        Self { weight, ..self }
    }

    /// Shows an algorithm's schedule.
    fn choose(&mut self, algorithm: Algorithm, max_switchings: Option<u32>) {
        (self.algorithm, self.max_switchings) = (algorithm, max_switchings);
        self.rule = self.rule.or((algorithm == Algorithm::Rule).then(Rule::default));
        self.own_schedule.iter_mut().for_each(|(_, is_shown)| *is_shown = false);
    }

    /// Without a rule, MDFS takes its place.
    #[must_use]
    pub fn with_rule(mut self, rule: Option<Rule>) -> Self {
        if rule.is_none() && self.algorithm == Algorithm::Rule {
            self.algorithm = Algorithm::Mdfs;
        }
        Self { rule, ..self }
    }

    /// While the schedule is on show, MDFS is the algorithm that stands beside it.
    #[must_use]
    pub fn with_own_schedule(mut self, own: Option<Rc<OwnSchedule>>, is_shown: bool) -> Self {
        if own.is_some() && is_shown {
            self.choose(Algorithm::Mdfs, None);
        }
        Self { own_schedule: own.map(|own| (own, is_shown)), ..self }
    }

    #[must_use]
    pub fn with_homework(self, homework: Option<Homework>) -> Self {
        Self { homework: homework.map(Rc::new), ..self }
    }

    /// A limit chooses the optimizer.
    #[must_use]
    pub fn with_max_switchings(mut self, max_switchings: Option<u32>) -> Self {
        if max_switchings.is_some() {
            self.choose(Algorithm::Optimize, max_switchings);
        }
        Self { max_switchings, ..self }
    }

    #[must_use]
    pub fn with_lesson(self, lesson: Option<OpenLesson>) -> Self {
        Self { lesson, ..self }
    }

    /// This document with what is pinned in another, if the two can be compared: two constellations, or two plain
    /// scenarios that share a zone.
    pub(crate) fn with_pin_of(mut self, former: &Self) -> Self {
        let shares_a_zone = |baseline: &Baseline| {
            zones_lacking(&self.scenario, &baseline.solution.scenario).len() < self.scenario.zones().len()
        };
        match &mut self.orbit {
            Some(orbit) => orbit.pinned = former.pinned_design().cloned(),
            None => self.baseline = former.baseline.clone().filter(shares_a_zone),
        }
        self
    }

    pub(crate) fn without_pin(self) -> Self {
        Self { baseline: None, orbit: self.orbit.map(|orbit| Orbit { pinned: None, ..orbit }), ..self }
    }

    /// This document with each of the user's choices about another that fits it. A constellation that replaces a plain
    /// scenario keeps its own algorithm.
    pub(crate) fn with_choices_of(self, former: &Self) -> Self {
        let is_first_orbit = self.orbit.is_some() && former.orbit.is_none();
        let algorithm = if is_first_orbit { self.algorithm } else { former.algorithm };
        let mut next = self
            .with_rule(former.rule)
            .with_scheduler(algorithm, former.weight)
            .with_max_switchings(former.max_switchings)
            .with_pin_of(former);
        next.equal_both_ways = former.equal_both_ways && unequal_links(&next.scenario).is_empty();
        if !former.skipped.is_empty() && next.scenario.capacity() == former.scenario.capacity() {
            next.skipped = missing_resources(&next.scenario);
            next.skipped.retain(|resource| former.skipped.contains(resource));
        }
        next
    }

    #[must_use]
    pub fn without_manual_switchings(self) -> Self {
        Self { manual_switchings: Rc::default(), manual_routes: Rc::default(), ..self }
    }

    /// Whether each index means the same zone or satellite in both.
    pub(crate) fn has_indexes_of(&self, other: &Self) -> bool {
        let shape = |document: &Self| {
            (document.id, document.scenario.zones().len(), document.scenario.satellites().len())
        };
        shape(self) == shape(other)
    }

    /// Whether there would be nothing to undo between the two.
    pub fn is_same_as(&self, other: &Self) -> bool {
        is_same_scenario(&self.scenario, &other.scenario)
            && *self == Self { scenario: self.scenario.clone(), id: self.id, ..other.clone() }
    }
}

/// A snapshot's record of what it left out is no longer true of other zones or of new traffic.
fn forget_not_carried(scenario: &mut Scenario) -> Remark {
    let lost = words::not_carried(&scenario.not_carried())?;
    scenario.forget_not_carried();
    Some(format!("Only the traffic in the grid counts now. Dropped: {lost}"))
}

/// What to tell the user when MDFS takes the place of an algorithm that refuses the scenario.
fn replaced_by_mdfs(algorithm: Algorithm) -> String {
    format!("{} is for one satellite, so MDFS’s schedule is shown.", algorithm.title())
}

/// Whether two scenarios are equal, and have had the same traffic taken out.
fn is_same_scenario(one: &Scenario, other: &Scenario) -> bool {
    one == other && one.not_carried() == other.not_carried()
}

fn missing_resources(scenario: &Scenario) -> Vec<Resource> {
    let shortages = scenario.stranded().into_iter().flat_map(|stranded| stranded.shortages);
    shortages.map(|shortage| shortage.resource).collect()
}
