//! Makes an edit to a document.

use std::error::Error;
use std::rc::Rc;

use sstdma::words::{self, count};
use sstdma::{Algorithm, Scenario};

use super::scenario_edits::{
    equalize_links, remove_satellite, set_capacity, set_cells, set_random_traffic, set_unit, unequal_links,
};
use super::{
    Document, Edit, OrbitEdit, Remark, forget_not_carried, is_same_scenario, joined, missing_resources,
    replaced_by_mdfs,
};
use crate::shared::Shared;

impl Document {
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
            // The totals in its file were those of the former scenario.
            if let Some((own, _)) = next.own_schedule.as_mut().filter(|(own, _)| own.misstated.is_some()) {
                Rc::make_mut(own).misstated = None;
            }
        }
        if matches!(edit, Edit::RemoveZone(_) | Edit::RemoveSatellite(_)) {
            next.manual_routes = Rc::default();
        }
        Rc::make_mut(&mut next.manual_routes)
            .retain(|&pair, via| next.scenario.check_route(pair, via).is_ok());
        let is_renumbered = matches!(edit, Edit::RemoveZone(_) | Edit::Orbit(OrbitEdit::TakeOut));
        let own = next.own_schedule.take_if(|_| is_renumbered);
        let own = own.map(|(own, _)| {
            format!("The schedule {} closes, since its zones have changed.", words::quoted(&own.name))
        });
        let loss = joined([next.drop_invalid_switchings(is_renumbered), own]);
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

    pub(super) fn change(&mut self, scenario: &mut Scenario, edit: &Edit) -> Result<Remark, Box<dyn Error>> {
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
            Edit::Lesson(ref lesson) => self.lesson.clone_from(lesson),
            Edit::Rule(rule) => *self = self.clone().with_rule(rule),
            Edit::OwnSchedule(ref own) => *self = self.clone().with_own_schedule(own.clone(), true),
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
                self.choose(algorithm, None);
                self.weight = weight;
            }
            Edit::MaxSwitchings(limit) => self.choose(Algorithm::Optimize, Some(limit)),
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
