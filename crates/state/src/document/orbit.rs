//! A document's constellation. The document's scenario is then what that can serve at one instant.

use std::error::Error;

use sstdma::words::{count, list};
use sstdma::{Algorithm, NotCarried, Scenario, limits};
use sstdma_jobs::orbit_span;
use sstdma_orbit::{Constellation, Instant, clock};

use super::{
    Document, DocumentId, Edit, OrbitEdit, Remark, forget_not_carried, is_same_scenario, joined,
    missing_resources,
};
use crate::shared::Shared;

#[derive(Clone, Debug, PartialEq)]
pub struct Orbit {
    pub constellation: Shared<Constellation>,
    /// Its zones with all their traffic, served or not. They keep their order as the satellites move.
    pub demand: Shared<Scenario>,
    pub instant: Shared<Instant>,
    /// The design whose curve is drawn beside this one's.
    pub pinned: Option<Shared<Constellation>>,
}

impl Orbit {
    fn new(constellation: Shared<Constellation>, at: f64, pinned: Option<Shared<Constellation>>) -> Self {
        let (demand, instant) =
            (Shared::new(constellation.demand().clone()), Shared::new(constellation.at(at)));
        Self { constellation, demand, instant, pinned }
    }

    fn served(&self) -> Scenario {
        self.constellation.served(&self.instant)
    }
}

/// The sentence on the cities that are dropped when an instant's served scenario is taken out, if any are.
pub fn lost_by_taking_out(served: &Scenario) -> Option<String> {
    let NotCarried { no_coverage, uncovered, .. } = served.not_carried();
    (!uncovered.is_empty()).then(|| {
        let (names, slots) = (list(uncovered.iter().cloned(), 6), count(no_coverage, "slot"));
        format!("Left out, for lack of coverage: {names}, with {slots} of traffic.")
    })
}

/// Whether an edit is to what stays the same as the satellites move.
fn is_about_demand(edit: &Edit) -> bool {
    match edit {
        Edit::Changes(changes) => changes.iter().all(|change| change.capacity().is_none()),
        Edit::Traffic(_)
        | Edit::Rates(_)
        | Edit::Priority(..)
        | Edit::RandomTraffic { .. }
        | Edit::Rename(_)
        | Edit::RenameZone(..)
        | Edit::Channels(..)
        | Edit::LinkChannels(_)
        | Edit::FrameSlots(_)
        | Edit::Sharing(_)
        | Edit::Guard(_)
        | Edit::SlotTime(_)
        | Edit::BitRate(_) => true,
        _ => false,
    }
}

impl Document {
    /// A constellation opens with the optimizer, since MDFS on the shortest routes is far from the bound.
    pub fn of_constellation(constellation: Constellation, at: f64) -> Self {
        let orbit = Orbit::new(Shared::new(constellation), at, None);
        let plain = Self::new(orbit.served());
        Self { orbit: Some(orbit), algorithm: Algorithm::Optimize, ..plain }
    }

    pub fn orbit(&self) -> Option<&Orbit> {
        self.orbit.as_ref()
    }

    pub fn pinned_design(&self) -> Option<&Shared<Constellation>> {
        self.orbit()?.pinned.as_ref()
    }

    /// The scenario that the traffic grid edits.
    pub fn demand(&self) -> &Shared<Scenario> {
        self.orbit().map_or(&self.scenario, |orbit| &orbit.demand)
    }

    /// This document with its constellation at another instant, with no switchings made by hand.
    pub(crate) fn at(&self, seconds: f64) -> Option<Self> {
        let orbit = self.orbit().filter(|orbit| orbit.instant.at.to_bits() != seconds.to_bits())?;
        let orbit = Orbit { instant: Shared::new(orbit.constellation.at(seconds)), ..orbit.clone() };
        let served = orbit.served();
        let scenario = if is_same_scenario(&served, &self.scenario) {
            self.scenario.clone()
        } else {
            Shared::new(served)
        };
        Some(Self { scenario, orbit: Some(orbit), ..self.clone() }.without_manual_switchings())
    }

    /// Makes an edit to a document that has this orbit. What does not move is edited in the constellation. An edit to
    /// one instant's satellites or links ends the constellation.
    pub(super) fn change_with(
        &mut self,
        orbit: &Orbit,
        scenario: &mut Scenario,
        edit: &Edit,
    ) -> Result<Remark, Box<dyn Error>> {
        let mut demand = Scenario::clone(&orbit.demand);
        let (edited, remark) = match edit {
            Edit::Orbit(OrbitEdit::Replace(constellation)) => (constellation.clone(), None),
            Edit::Orbit(OrbitEdit::Pin(pinned)) => {
                self.orbit = Some(Orbit { pinned: pinned.clone(), ..orbit.clone() });
                return Ok(None);
            }
            Edit::Orbit(OrbitEdit::TakeOut) => {
                *scenario = orbit.constellation.snapshot(&orbit.instant)?;
                scenario.forget_not_carried();
                // Traffic with no route stays in its cells, and out of the frame as before.
                self.skipped = missing_resources(scenario);
                return Ok(self.end_orbit(lost_by_taking_out(&self.scenario)));
            }
            &Edit::RemoveZone(zone) => {
                (Shared::new(orbit.constellation.without_zone(zone)?), self.change(&mut demand, edit)?)
            }
            &Edit::MaxHops(hops) => {
                // A limit that allows every route stays so when satellites are added.
                demand.set_max_hops(if hops as usize + 1 >= scenario.satellites().len() {
                    limits::HOPS
                } else {
                    hops
                })?;
                (Shared::new(orbit.constellation.with_demand(demand)?), None)
            }
            _ if is_about_demand(edit) => {
                let remark = self.change(&mut demand, edit)?;
                (Shared::new(orbit.constellation.with_demand(demand)?), remark)
            }
            _ => {
                let lost = forget_not_carried(scenario);
                let remark = self.change(scenario, edit)?;
                if *scenario == *self.scenario {
                    scenario.clone_from(&self.scenario);
                    return Ok(remark);
                }
                return Ok(joined([remark, self.end_orbit(lost)]));
            }
        };
        if *edited == *orbit.constellation {
            return Ok(remark);
        }
        // A lower orbit takes less time, and may end before the instant on show.
        let span = orbit_span(&edited);
        let (end, at) = (span.at(span.count() - 1), orbit.instant.at);
        let is_past_end = at > end && edited.period() < orbit.constellation.period();
        let moved = is_past_end
            .then(|| format!("The orbit now ends at {}, so the clock has gone back to there.", clock(end)));
        let at = if is_past_end { end } else { at };
        *scenario = self.orbit.insert(Orbit::new(edited, at, orbit.pinned.clone())).served();
        Ok(joined([remark, moved]))
    }

    /// Makes this a plain scenario's document, and says what goes. `lost` is about its zones and traffic.
    fn end_orbit(&mut self, lost: Remark) -> Remark {
        let before = self.clone();
        (self.orbit, self.id) = (None, DocumentId::fresh());
        self.lesson.take_if(|lesson| lesson.is_built_in());
        let first = Some("This instant is now a plain scenario.".to_owned());
        let last = Some("Undo brings the constellation back.".to_owned());
        joined([first, lost].into_iter().chain(before.lost_choices(self).into_iter().map(Some)).chain([last]))
    }
}
