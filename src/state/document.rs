//! The part of the state that undo covers, and the edits to it.

use std::error::Error;
use std::rc::Rc;
use std::sync::atomic::{AtomicU32, Ordering};

use sstdma::what_if::Change;
use sstdma::words::{self, count};
use sstdma::{Algorithm, Pair, Resource, Satellite, Scenario, Weight, Zone, random_traffic};

use super::{Baseline, Move, replay};
use crate::lessons::Lesson;
use crate::shared::Shared;
use crate::worker::Contender;

/// A cell of a grid as it is shown, where zones are grouped by satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct At {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    Load(Shared<Scenario>),
    /// Sets cells of the traffic. Zones are added for any that lie outside it.
    Traffic(Vec<(At, u32)>),
    /// Sets cells of the capacity. Satellites are added for any that lie outside it.
    Capacity(Vec<(At, u32)>),
    /// Adds and takes away links and transponders.
    Changes(Vec<Change>),
    Pin(Option<Baseline>),
    /// Sets the switchings made by hand.
    Attempt(Rc<[Move]>),
    CloseLesson,
    RandomTraffic {
        most: u32,
        seed: u32,
    },
    /// Keeps links equal both ways, or stops doing so.
    Mirror(bool),
    AddZone(Satellite),
    AddSatellite,
    RemoveZone(Zone),
    RemoveSatellite(Satellite),
    MoveZone(Zone, Satellite),
    RenameZone(Zone, String),
    RenameSatellite(Satellite, String),
    Scheduler(Algorithm, Weight),
    Guard(u32),
    /// Schedules what can be carried, and leaves the stranded traffic in its cells.
    SkipStranded,
}

impl Edit {
    /// A second click can arrive before the page has drawn the result of the first.
    fn applies_to(&self, scenario: &Scenario) -> bool {
        let has_zone = |zone: Zone| zone.index() < scenario.zones().len();
        let has_satellite = |satellite: Satellite| satellite.index() < scenario.satellites().len();
        match *self {
            Self::RemoveZone(zone) | Self::RenameZone(zone, _) => has_zone(zone),
            Self::AddZone(satellite)
            | Self::RemoveSatellite(satellite)
            | Self::RenameSatellite(satellite, _) => has_satellite(satellite),
            Self::MoveZone(zone, satellite) => has_zone(zone) && has_satellite(satellite),
            Self::Changes(ref changes) => {
                changes.iter().all(|change| has_satellite(change.from.max(change.to)))
            }
            _ => true,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Document {
    pub scenario: Shared<Scenario>,
    pub algorithm: Algorithm,
    pub weight: Weight,
    pub mirror: bool,
    /// The missing resources that the user has agreed to do without.
    pub forgone: Vec<Resource>,
    pub baseline: Option<Baseline>,
    pub lesson: Option<&'static Lesson>,
    /// The switchings made by hand.
    pub attempt: Rc<[Move]>,
    pub origin: Origin,
}

/// Which opening of a scenario a document descends from. It tells an edit from a fresh start.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Origin(u32);

impl Origin {
    fn fresh() -> Self {
        static COUNT: AtomicU32 = AtomicU32::new(0);
        Self(COUNT.fetch_add(1, Ordering::Relaxed))
    }
}

/// What to tell the user about an edit, if anything.
type Remark = Option<String>;

impl Document {
    pub fn new(scenario: Scenario) -> Self {
        let scenario = Shared::new(scenario);
        Self {
            scenario,
            algorithm: Algorithm::default(),
            weight: Weight::default(),
            mirror: false,
            forgone: Vec::new(),
            baseline: None,
            lesson: None,
            attempt: Rc::default(),
            origin: Origin::fresh(),
        }
    }

    /// What makes the schedule that is shown first: the chosen algorithm, or MDFS where that is the optimizer.
    pub fn quick_maker(&self) -> Contender {
        let is_optimizer = self.algorithm == Algorithm::Optimize;
        Contender::new(if is_optimizer { Algorithm::Mdfs } else { self.algorithm }, self.weight)
    }

    /// Whether there would be nothing to undo between the two.
    pub fn is_same_as(&self, other: &Self) -> bool {
        *self.scenario == *other.scenario
            && *self == Self { scenario: self.scenario.clone(), origin: self.origin, ..other.clone() }
    }

    /// The document after an edit, or the reason why the whole edit is refused.
    pub fn edited(&self, edit: &Edit) -> Result<(Self, Remark), String> {
        if !edit.applies_to(&self.scenario) {
            return Err("That zone or satellite has been removed. Undo brings it back.".into());
        }
        let (mut next, mut scenario) = (self.clone(), Scenario::clone(&self.scenario));
        let remark = next.change(&mut scenario, edit).map_err(|error| error.to_string())?;
        // Consent lapses with the shortage, so that taking the link down again asks again.
        let missing = missing_resources(&scenario);
        next.forgone.retain(|resource| missing.contains(resource));
        if scenario != *self.scenario {
            next.scenario = Shared::new(scenario);
        }
        let loss = next.trim_attempt(matches!(edit, Edit::RemoveZone(_)));
        Ok((next, remark.into_iter().chain(loss).reduce(|first, second| format!("{first} {second}"))))
    }

    /// Keeps the switchings made by hand for as long as they are valid, unless their zones have been renumbered.
    fn trim_attempt(&mut self, renumbered: bool) -> Remark {
        let made = Some(self.attempt.len()).filter(|&made| made > 0)?;
        // Stranded traffic is usually restored at once, and the switchings then fit again.
        if !renumbered && self.scenario.stranded().is_some() {
            return None;
        }
        let valid =
            replay(&self.scenario, &self.attempt).filter(|_| !renumbered).map_or(0, |(_, valid)| valid);
        self.attempt = self.attempt[..valid].into();
        (valid < made).then(|| {
            format!("Try it has lost {} that no longer fit.", count((made - valid) as u64, "switching"))
        })
    }

    fn change(&mut self, scenario: &mut Scenario, edit: &Edit) -> Result<Remark, Box<dyn Error>> {
        match *edit {
            Edit::Load(ref loaded) => {
                scenario.clone_from(loaded);
                self.mirror &= unequal_links(scenario).is_empty();
                self.forgone.clear();
                self.baseline.take_if(|baseline| !baseline.has_zones_of(scenario));
                (self.origin, self.lesson, self.attempt) = (Origin::fresh(), None, Rc::default());
            }
            Edit::Changes(ref changes) => {
                let capacity = Change::apply(changes, scenario.capacity());
                for cell @ (from, to) in changes.iter().flat_map(|change| change.cells()) {
                    scenario.set_capacity(from, to, capacity[cell])?;
                }
                self.mirror &= unequal_links(scenario).is_empty();
            }
            Edit::Attempt(ref moves) => self.attempt = moves.clone(),
            Edit::CloseLesson => self.lesson = None,
            Edit::Pin(ref baseline) => self.baseline.clone_from(baseline),
            Edit::Traffic(ref cells) => set_traffic(scenario, cells)?,
            Edit::Capacity(ref cells) => set_capacity(scenario, cells, self.mirror)?,
            Edit::RandomTraffic { most, seed } => {
                let traffic = random_traffic(scenario.zones().len(), most, seed.into());
                for from in scenario.zones() {
                    for pair in scenario.zones().map(|to| Pair { from, to }) {
                        scenario.set_traffic(pair, traffic[pair])?;
                    }
                }
            }
            Edit::Mirror(mirror) => {
                self.mirror = mirror;
                return if mirror { equalize_links(scenario) } else { Ok(None) };
            }
            Edit::AddZone(satellite) => _ = scenario.add_zone(satellite)?,
            Edit::AddSatellite => _ = scenario.add_satellite()?,
            Edit::RemoveZone(zone) => {
                let name = scenario.zone_name(zone).to_owned();
                scenario.remove_zone(zone)?;
                return Ok(Some(format!("Removed {name} and its traffic.")));
            }
            Edit::RemoveSatellite(satellite) => {
                self.forgone.clear();
                return remove_satellite(scenario, satellite);
            }
            Edit::MoveZone(zone, satellite) => scenario.move_zone(zone, satellite),
            Edit::RenameZone(zone, ref name) => scenario.rename_zone(zone, name)?,
            Edit::RenameSatellite(satellite, ref name) => scenario.rename_satellite(satellite, name)?,
            Edit::Scheduler(algorithm, weight) => (self.algorithm, self.weight) = (algorithm, weight),
            Edit::Guard(slots) => scenario.set_guard_slots(slots)?,
            Edit::SkipStranded => self.forgone = missing_resources(scenario),
        }
        Ok(None)
    }
}

fn missing_resources(scenario: &Scenario) -> Vec<Resource> {
    let shortages = scenario.stranded().into_iter().flat_map(|stranded| stranded.shortages);
    shortages.map(|shortage| shortage.resource).collect()
}

/// The size of the smallest grid that has all these cells.
fn size_for(cells: &[(At, u32)]) -> usize {
    cells.iter().map(|(at, _)| at.row.max(at.column) + 1).max().unwrap_or(0)
}

fn set_traffic(scenario: &mut Scenario, cells: &[(At, u32)]) -> Result<(), Box<dyn Error>> {
    // Under the last satellite, new zones are shown last, which is where the cells expect them.
    let last = Satellite(scenario.satellites().len() as u16 - 1);
    for _ in scenario.zones().len()..size_for(cells) {
        scenario.add_zone(last)?;
    }
    let zones = scenario.grouped_zones();
    for &(at, slots) in cells {
        scenario.set_traffic(Pair { from: zones[at.row], to: zones[at.column] }, slots)?;
    }
    Ok(())
}

fn set_capacity(scenario: &mut Scenario, cells: &[(At, u32)], mirror: bool) -> Result<(), Box<dyn Error>> {
    for _ in scenario.satellites().len()..size_for(cells) {
        scenario.add_satellite()?;
    }
    let size = scenario.satellites().len();
    let mut given = vec![None; size * size];
    for &(At { row, column }, links) in cells {
        given[row * size + column] = Some(links);
    }
    for &(At { row, column }, links) in cells {
        let (from, to) = (Satellite(row as u16), Satellite(column as u16));
        scenario.set_capacity(from, to, links)?;
        if mirror {
            if let Some(back) = given[column * size + row].filter(|&back| row != column && back != links) {
                return Err(format!(
                    "That would give {} {}, but {back} the other way. Turn off “Equal both ways” first.",
                    words::route(scenario, from, to),
                    count(links, "link"),
                )
                .into());
            }
            scenario.set_capacity(to, from, links)?;
        }
    }
    Ok(())
}

/// The links that are fewer than those in the other direction.
fn unequal_links(scenario: &Scenario) -> Vec<(Satellite, Satellite)> {
    let capacity = scenario.capacity();
    scenario.satellite_pairs().filter(|&(from, to)| capacity[(from, to)] < capacity[(to, from)]).collect()
}

/// Raises rather than lowers, because lowering could strand traffic.
fn equalize_links(scenario: &mut Scenario) -> Result<Remark, Box<dyn Error>> {
    let raised = unequal_links(scenario);
    for &(from, to) in &raised {
        scenario.set_capacity(from, to, scenario.capacity()[(to, from)])?;
    }
    let routes = words::list(raised.iter().map(|&(from, to)| words::route(scenario, from, to)), 3);
    Ok((!raised.is_empty()).then(|| format!("Raised {routes} to match the other way.")))
}

fn remove_satellite(scenario: &mut Scenario, satellite: Satellite) -> Result<Remark, Box<dyn Error>> {
    let name = scenario.satellite_name(satellite).to_owned();
    let zones: Vec<String> =
        scenario.zones_of(satellite).map(|zone| scenario.zone_name(zone).into()).collect();
    let heir = scenario.remove_satellite(satellite)?;
    Ok(Some(if zones.is_empty() {
        format!("Removed {name}.")
    } else {
        let zones = words::list(zones.into_iter(), 3);
        format!("Removed {name}. {} now covers {zones}.", scenario.satellite_name(heir))
    }))
}
