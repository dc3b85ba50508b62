//! The document: the scenario and the user's choices about it. It is the part of the state that undo covers.

mod edit;
mod losses;
mod orbit;
mod scenario_edits;

use std::error::Error;
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};

use sstdma::learn::Exercise;
use sstdma::words::{self, count};
use sstdma::{Algorithm, Resource, Routes, Scenario, Weight};
use sstdma_jobs::{ManualSwitching, Scheduler, replay};

pub use edit::{Edit, GridCell, OrbitEdit};
pub(crate) use losses::zones_lacking;
pub use orbit::{Orbit, lost_by_taking_out};

use crate::baseline::Baseline;
use crate::lessons::Lesson;
use crate::shared::Shared;
use scenario_edits::{
    equalize_links, remove_satellite, set_capacity, set_cells, set_random_traffic, set_unit, unequal_links,
};

/// It never changes: [`Document::edited`] makes a new one. It is cheap to clone and to compare.
#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    id: DocumentId,
    scenario: Shared<Scenario>,
    algorithm: Algorithm,
    weight: Weight,
    /// There is a limit only while the optimizer is chosen.
    max_switchings: Option<u32>,
    equal_both_ways: bool,
    skipped: Vec<Resource>,
    baseline: Option<Baseline>,
    lesson: Option<&'static Lesson>,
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
        Scheduler::new(if self.uses_optimizer() { Algorithm::Mdfs } else { self.algorithm }, self.weight)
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

    pub fn lesson(&self) -> Option<&'static Lesson> {
        self.lesson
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
    pub fn with_scheduler(self, algorithm: Algorithm, weight: Weight) -> Self {
        let algorithm = algorithm.refusal(&self.scenario).map_or(algorithm, |_| Algorithm::Mdfs);
        let max_switchings = self.max_switchings.filter(|_| algorithm == Algorithm::Optimize);
        Self { algorithm, weight, max_switchings, ..self }
    }

    /// A limit chooses the optimizer.
    #[must_use]
    pub fn with_max_switchings(self, max_switchings: Option<u32>) -> Self {
        Self {
            algorithm: max_switchings.map_or(self.algorithm, |_| Algorithm::Optimize),
            max_switchings,
            ..self
        }
    }

    #[must_use]
    pub fn with_lesson(self, lesson: Option<&'static Lesson>) -> Self {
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

    /// The document after an edit, or the reason why the whole edit is refused.
    pub fn edited(&self, edit: &Edit) -> Result<(Self, Remark), String> {
        if !edit.applies_to(&self.scenario) {
            return Err("That zone or satellite has been removed. Undo brings it back.".into());
        }
        let (mut next, mut scenario) = (self.clone(), Scenario::clone(&self.scenario));
        let changed = match self.orbit() {
            Some(orbit) => next.change_with(orbit, &mut scenario, edit),
            None => next.change(&mut scenario, edit),
        };
        let remark = changed.map_err(|error| error.to_string())?;
        // A resource that is back is no longer skipped, so taking it away again asks the user again.
        if !next.skipped.is_empty() {
            let missing = missing_resources(&scenario);
            next.skipped.retain(|resource| missing.binary_search(resource).is_ok());
        }
        if !is_same_scenario(&scenario, &self.scenario) {
            next.scenario = Shared::new(scenario);
        }
        if matches!(edit, Edit::RemoveZone(_) | Edit::RemoveSatellite(_)) {
            next.manual_routes = Rc::default();
        }
        Rc::make_mut(&mut next.manual_routes)
            .retain(|&pair, via| next.scenario.check_route(pair, via).is_ok());
        let loss = next
            .drop_invalid_switchings(matches!(edit, Edit::RemoveZone(_) | Edit::Orbit(OrbitEdit::TakeOut)));
        let replaced = next
            .algorithm
            .refusal(&next.scenario)
            .map(|_| replaced_by_mdfs(std::mem::replace(&mut next.algorithm, Algorithm::Mdfs)));
        let has_lost_positions = self.scenario.positions().is_some() && next.scenario.positions().is_none();
        let no_delay = has_lost_positions.then(|| {
            "What was added has no position, so the positions are dropped, and no delay is given.".into()
        });
        Ok((next, joined([remark, loss, replaced, no_delay])))
    }

    /// Keeps the switchings made by hand for as long as they are valid, unless their zones have been renumbered.
    fn drop_invalid_switchings(&mut self, renumbered: bool) -> Remark {
        let made = self.manual_switchings.len();
        // Stranded traffic is usually restored at once, and the switchings then fit again.
        if made == 0 || (!renumbered && self.scenario.stranded().is_some()) {
            return None;
        }
        let exercise = self.exercise().filter(|_| !renumbered);
        let valid = exercise.map_or(0, |exercise| exercise.schedule.switchings.len());
        self.manual_switchings = self.manual_switchings[..valid].into();
        let lost = (made - valid) as u64;
        (lost > 0).then(|| format!("Try it has lost {} that no longer fit.", count(lost, "switching")))
    }

    fn change(&mut self, scenario: &mut Scenario, edit: &Edit) -> Result<Remark, Box<dyn Error>> {
        match *edit {
            Edit::Changes(ref changes) => {
                changes.iter().try_for_each(|change| change.apply(scenario))?;
                if self.equal_both_ways && !unequal_links(scenario).is_empty() {
                    self.equal_both_ways = false;
                    return Ok(Some("“Equal both ways” is turned off.".into()));
                }
            }
            Edit::ManualSwitchings(ref switchings) => self.manual_switchings = switchings.clone(),
            Edit::ManualRoutes(ref routes) => self.manual_routes = routes.clone().into(),
            Edit::CloseLesson => self.lesson = None,
            Edit::Pin(ref baseline) => self.baseline.clone_from(baseline),
            Edit::Traffic(ref cells) => set_cells(scenario, cells, Scenario::set_traffic)?,
            Edit::Rates(ref cells) => set_cells(scenario, cells, Scenario::set_rate)?,
            Edit::Priority(ref cells, priority) => {
                set_cells(
                    scenario,
                    &cells.iter().map(|&at| (at, priority)).collect::<Vec<_>>(),
                    Scenario::set_priority,
                )?;
            }
            Edit::Channels(zone, channels) => scenario.set_channels(zone, channels)?,
            Edit::LinkChannels(channels) => scenario.set_link_channels(channels)?,
            Edit::Sharing(sharing) => scenario.set_sharing(sharing),
            Edit::FrameSlots(frame) => return set_unit(scenario, frame, Scenario::set_frame_slots),
            Edit::Capacity(ref cells) => set_capacity(scenario, cells, self.equal_both_ways)?,
            Edit::RandomTraffic { most, seed } => {
                set_random_traffic(scenario, most, seed)?;
                return Ok(forget_not_carried(scenario));
            }
            Edit::EqualBothWays(equal) => {
                self.equal_both_ways = equal;
                return if equal { equalize_links(scenario) } else { Ok(None) };
            }
            Edit::AddZone(satellite) => {
                scenario.add_zone(satellite)?;
                return Ok(forget_not_carried(scenario));
            }
            Edit::AddSatellite => _ = scenario.add_satellite()?,
            Edit::RemoveZone(zone) => {
                let name = scenario.zone_name(zone).to_owned();
                scenario.remove_zone(zone)?;
                return Ok(Some(format!("Removed {name} and its traffic.")));
            }
            Edit::RemoveSatellite(satellite) => {
                self.skipped.clear();
                return remove_satellite(scenario, satellite);
            }
            Edit::MoveZone(zone, satellite) => scenario.try_move_zone(zone, satellite)?,
            Edit::Rename(ref name) => {
                scenario.try_set_name(Some(name.trim()).filter(|name| !name.is_empty()).map(Into::into))?;
            }
            Edit::RenameZone(zone, ref name) => scenario.rename_zone(zone, name)?,
            Edit::RenameSatellite(satellite, ref name) => scenario.rename_satellite(satellite, name)?,
            Edit::Scheduler(algorithm, weight) => {
                algorithm.refusal(scenario).map_or(Ok(()), Err)?;
                (self.algorithm, self.weight, self.max_switchings) = (algorithm, weight, None);
            }
            Edit::MaxSwitchings(limit) => {
                (self.algorithm, self.max_switchings) = (Algorithm::Optimize, Some(limit));
            }
            Edit::SlotTime(time) => scenario.set_slot_time(time)?,
            Edit::BitRate(rate) => return set_unit(scenario, rate, Scenario::set_bit_rate),
            Edit::Guard(slots) => scenario.set_guard_slots(slots)?,
            Edit::MaxHops(hops) => scenario.set_max_hops(hops)?,
            Edit::Shape(shape) => scenario.set_shape(shape)?,
            Edit::SkipStranded => self.skipped = missing_resources(scenario),
            // A second click can arrive after the constellation has gone.
            Edit::Orbit(_) => {}
        }
        Ok(None)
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
