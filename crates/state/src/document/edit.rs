//! The edits that can be made to a document.

use std::rc::Rc;

use sstdma::learn::OwnSchedule;
use sstdma::what_if::HardwareChange;
use sstdma::{Algorithm, BitRate, Routes, Rule, Satellite, Scenario, Shape, Sharing, Time, Weight, Zone};
use sstdma_jobs::ManualSwitching;
use sstdma_orbit::Constellation;

use crate::baseline::Baseline;
use crate::lessons::OpenLesson;
use crate::shared::Shared;

/// A cell of a grid as it is shown, where zones are grouped by satellite.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct GridCell {
    pub row: usize,
    pub column: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Edit {
    /// Sets cells of the traffic. Zones are added for any that lie outside it.
    Traffic(Vec<(GridCell, u32)>),
    /// [`Traffic`](Self::Traffic), in bit rates.
    Rates(Vec<(GridCell, BitRate)>),
    /// Gives cells of the traffic a priority.
    Priority(Vec<GridCell>, u32),
    /// Sets cells of the capacity. Satellites are added for any that lie outside it.
    Capacity(Vec<(GridCell, u32)>),
    /// Adds and takes away links, transponders and channels.
    Changes(Vec<HardwareChange>),
    Channels(Zone, u32),
    LinkChannels(u32),
    FrameSlots(Option<u32>),
    Sharing(Sharing),
    Pin(Option<Baseline>),
    /// Sets the switchings made by hand.
    ManualSwitchings(Rc<[ManualSwitching]>),
    /// Sets the routes chosen by hand. Any that cannot be taken is dropped.
    ManualRoutes(Routes),
    /// Sets or closes the lesson, and leaves the scenario as it is.
    Lesson(Option<OpenLesson>),
    /// Sets or removes the user's rule.
    Rule(Option<Rule>),
    /// Shows a schedule from a file, or closes it.
    OwnSchedule(Option<Rc<OwnSchedule>>),
    RandomTraffic {
        most: u32,
        seed: u32,
    },
    /// Keeps links equal both ways, or stops doing so.
    EqualBothWays(bool),
    AddZone(Satellite),
    AddSatellite,
    RemoveZone(Zone),
    RemoveSatellite(Satellite),
    MoveZone(Zone, Satellite),
    /// Names the work. An empty name leaves it untitled.
    Rename(String),
    RenameZone(Zone, String),
    RenameSatellite(Satellite, String),
    /// Chooses a scheduler, with no limit on the switchings.
    Scheduler(Algorithm, Weight),
    /// Chooses the optimizer's shortest frame within this many switchings.
    MaxSwitchings(u32),
    Guard(u32),
    SlotTime(Option<Time>),
    BitRate(Option<BitRate>),
    MaxHops(u32),
    /// Replaces the links with those of a shape.
    Shape(Shape),
    /// Schedules what can be carried, and leaves the stranded traffic in its cells.
    SkipStranded,
    Orbit(OrbitEdit),
}

impl Edit {
    /// Whether its zones and satellites exist. A second click can arrive before the page has drawn the result of the
    /// first.
    pub(super) fn applies_to(&self, scenario: &Scenario) -> bool {
        let has_zone = |zone: Zone| zone.index() < scenario.zones().len();
        let has_satellite = |satellite: Satellite| satellite.index() < scenario.satellites().len();
        match *self {
            Self::RemoveZone(zone) | Self::RenameZone(zone, _) | Self::Channels(zone, _) => has_zone(zone),
            Self::AddZone(satellite)
            | Self::RemoveSatellite(satellite)
            | Self::RenameSatellite(satellite, _) => has_satellite(satellite),
            Self::MoveZone(zone, satellite) => has_zone(zone) && has_satellite(satellite),
            Self::Changes(ref changes) => changes.iter().all(|&change| match change {
                HardwareChange::Channels(zone, _) => has_zone(zone),
                _ => change.capacity().is_some_and(|change| has_satellite(change.from.max(change.to))),
            }),
            Self::Priority(ref cells, _) => {
                cells.iter().all(|at| at.row.max(at.column) < scenario.zones().len())
            }
            _ => true,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum OrbitEdit {
    Replace(Shared<Constellation>),
    Pin(Option<Shared<Constellation>>),
    /// Leaves the scenario of this instant, without the zones that are not covered.
    TakeOut,
}
