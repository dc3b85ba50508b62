//! A document's constellation. The document's scenario is then what that can serve at one instant.

use std::error::Error;

use sstdma::{Algorithm, Scenario, limits};
use sstdma_orbit::{Constellation, Instant};

use super::{Document, DocumentId, Edit, OrbitEdit, Remark};
use crate::shared::Shared;

const TAKEN_OUT: &str = "This instant is now a plain scenario. Undo brings the constellation back.";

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

    /// The scenario that the traffic grid edits.
    pub fn demand(&self) -> &Shared<Scenario> {
        self.orbit().map_or(&self.scenario, |orbit| &orbit.demand)
    }

    /// This document with its constellation at another instant, with no switchings made by hand.
    pub(crate) fn at(&self, seconds: f64) -> Option<Self> {
        let orbit = self.orbit().filter(|orbit| orbit.instant.at.to_bits() != seconds.to_bits())?;
        let orbit = Orbit { instant: Shared::new(orbit.constellation.at(seconds)), ..orbit.clone() };
        let served = orbit.served();
        let scenario = if served == *self.scenario { self.scenario.clone() } else { Shared::new(served) };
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
                (self.orbit, self.id, self.lesson) = (None, DocumentId::fresh(), None);
                return Ok(Some(TAKEN_OUT.into()));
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
            Edit::Traffic(_)
            | Edit::RandomTraffic { .. }
            | Edit::RenameZone(..)
            | Edit::Guard(_)
            | Edit::SlotTime(_)
            | Edit::BitRate(_) => {
                let remark = self.change(&mut demand, edit)?;
                (Shared::new(orbit.constellation.with_demand(demand)?), remark)
            }
            _ => {
                let remark = self.change(scenario, edit)?;
                if self.orbit.take_if(|_| *scenario != *self.scenario).is_none() {
                    return Ok(remark);
                }
                (self.id, self.lesson) = (DocumentId::fresh(), None);
                return Ok(Some(TAKEN_OUT.into()));
            }
        };
        if *edited != *orbit.constellation {
            *scenario =
                self.orbit.insert(Orbit::new(edited, orbit.instant.at, orbit.pinned.clone())).served();
        }
        Ok(remark)
    }
}
