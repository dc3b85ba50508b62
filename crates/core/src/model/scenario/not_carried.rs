//! What a scenario remembers of the traffic that was taken out of it.

use std::borrow::Cow;
use std::sync::Arc;

use super::names::valid_names;
use super::{Kind, Scenario, ScenarioError};
use crate::{BitRate, Burst, Matrix, NotCarried, Pair, Schedule, limits};

/// It counts for nothing in comparisons, since it changes no schedule.
#[derive(Clone, Debug, Default)]
pub struct LeftOut(Option<Arc<Record>>);

#[derive(Clone, Debug, Default)]
struct Record {
    /// Its `offered` is not kept up to date.
    not_carried: NotCarried,
    /// The bits a second that were taken out of the scenario's rates.
    rate: f64,
    /// The slots of each pair that the frame has no room for, row by row.
    dropped: Vec<(Pair, u32)>,
}

impl PartialEq for LeftOut {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for LeftOut {}

impl Scenario {
    /// The traffic that was taken out of this scenario so that the rest could be scheduled, as
    /// [`without_stranded`](Self::without_stranded) and [`carried_by`](Self::carried_by) do. Its own file, and the pictures
    /// and files of its schedules, say so.
    pub fn not_carried(&self) -> NotCarried {
        let Some(Record { not_carried, .. }) = self.left_out.0.as_deref() else {
            return NotCarried::default();
        };
        NotCarried { offered: self.traffic.total() + not_carried.slots(), ..not_carried.clone() }
    }

    /// The bit rate of the traffic that is [not carried](Self::not_carried), if the traffic has a
    /// [`total_rate`](Self::total_rate).
    pub fn rate_not_carried(&self) -> Option<BitRate> {
        let record = self.left_out.0.as_deref();
        if self.has_rates() {
            return Some(record.map_or(0.0, |record| record.rate).into());
        }
        self.rate_of(record.map_or(0, |record| record.not_carried.slots()), self.frame_slots?.into())
    }

    /// The bit rate of all the traffic, carried or not.
    pub fn offered_rate(&self) -> Option<BitRate> {
        Some((self.total_rate()?.bits_per_second() + self.rate_not_carried()?.bits_per_second()).into())
    }

    /// The slots of each pair that a fixed frame had no room for, row by row.
    pub fn dropped(&self) -> &[(Pair, u32)] {
        self.left_out.0.as_ref().map_or(&[], |record| &record.dropped)
    }

    /// The slots of one pair that a fixed frame had no room for.
    pub fn dropped_of(&self, pair: Pair) -> u32 {
        let dropped = self.dropped();
        dropped.binary_search_by_key(&pair, |&(pair, _)| pair).map_or(0, |place| dropped[place].1)
    }

    /// This scenario with only the traffic that a schedule sends. The rest is [`dropped`](Self::dropped). Only a
    /// [fixed frame](Self::frame_slots) drops any, so without one this is the scenario itself.
    ///
    /// A schedule's bounds and proof are about this traffic, and a [`Routed`](crate::Routed) comes with this scenario.
    pub fn carried_by(&self, schedule: &Schedule) -> Cow<'_, Self> {
        self.carried_in(schedule.switchings.iter().flat_map(|switching| &switching.bursts))
    }

    /// [`carried_by`](Self::carried_by), for the bursts of a schedule.
    pub(crate) fn carried_in<'a>(&self, bursts: impl Iterator<Item = &'a Burst>) -> Cow<'_, Self> {
        if self.frame_slots.is_none() {
            return Cow::Borrowed(self);
        }
        let mut sent = Matrix::from_fn(self.traffic.size(), |_, _| 0);
        for burst in bursts {
            if self.check_zone(burst.pair.from.max(burst.pair.to)).is_ok() {
                sent[burst.pair] = sent[burst.pair].saturating_add(burst.slots);
            }
        }
        if sent.covers(&self.traffic) { Cow::Borrowed(self) } else { Cow::Owned(self.carrying(&sent)) }
    }

    /// This scenario with no more traffic in a cell than `most` has. The rest is dropped for lack of room.
    pub(crate) fn carrying(&self, most: &Matrix) -> Self {
        let (mut rest, mut dropped) = (self.clone(), Vec::new());
        for (pair, slots) in self.traffic.cells() {
            let lost = slots.saturating_sub(most[pair]);
            rest.set_slots(pair, slots - lost);
            dropped.extend(Some((pair, lost + self.dropped_of(pair))).filter(|&(_, slots)| slots > 0));
        }
        let slots = self.traffic.total() - rest.traffic.total();
        if slots > 0 {
            let record = rest.record_taken_from(self);
            (record.dropped, record.not_carried.no_room) = (dropped, record.not_carried.no_room + slots);
        }
        rest
    }

    /// Records that no satellite covers the zones of these names, and the slots that were taken out for each reason.
    ///
    /// # Errors
    ///
    /// The zones or the slots are such as no scenario could have had.
    pub fn set_not_carried(
        &mut self,
        uncovered: &[String],
        no_coverage: u64,
        no_route: u64,
    ) -> Result<(), ScenarioError> {
        let uncovered = uncovered.to_vec();
        self.record_not_carried(&NotCarried { no_coverage, no_route, uncovered, ..NotCarried::default() })
    }

    /// [`set_not_carried`](Self::set_not_carried), for every reason.
    pub(crate) fn record_not_carried(&mut self, given: &NotCarried) -> Result<(), ScenarioError> {
        let slots = given.no_coverage.saturating_add(given.no_route).saturating_add(given.no_room);
        if slots > u64::from(limits::SLOTS) * (limits::ZONES as u64).pow(2) {
            return Err(ScenarioError::TooMuchNotCarried);
        } else if given.no_coverage > 0 || !given.uncovered.is_empty() {
            Kind::Zone.check_count(given.uncovered.len())?;
        }
        let not_carried =
            NotCarried { uncovered: valid_names(Kind::Zone, given.uncovered.iter())?, ..*given };
        let is_empty = slots == 0 && not_carried.uncovered.is_empty();
        self.left_out = LeftOut((!is_empty).then(|| Record { not_carried, ..Record::default() }.into()));
        Ok(())
    }

    /// Records the bit rate of the traffic that [`set_not_carried`](Self::set_not_carried) gives in slots. It counts only
    /// where the scenario [has rates](Self::has_rates).
    pub fn set_rate_not_carried(&mut self, rate: BitRate) {
        if let Some(record) = &mut self.left_out.0 {
            Arc::make_mut(record).rate = rate.bits_per_second();
        }
    }

    /// Makes its traffic count as all that there is.
    pub fn forget_not_carried(&mut self) {
        self.left_out = LeftOut::default();
    }

    /// To be called when the zones are renumbered.
    pub(super) fn forget_dropped_pairs(&mut self) {
        if let Some(record) = &mut self.left_out.0 {
            Arc::make_mut(record).dropped.clear();
        }
    }

    /// Records that all the traffic of `whole` that this scenario lacks was taken out for lack of a route.
    pub(crate) fn add_without_route(&mut self, whole: &Self) {
        let slots = whole.traffic.total() - self.traffic.total();
        if slots > 0 {
            self.record_taken_from(whole).not_carried.no_route += slots;
        }
    }

    /// The record, with the rate added that `whole` has and this scenario lacks.
    fn record_taken_from(&mut self, whole: &Self) -> &mut Record {
        let [before, after] = [whole, self].map(|scenario| scenario.total_rate().unwrap_or_default());
        let record = Arc::make_mut(self.left_out.0.get_or_insert_default());
        record.rate += before.bits_per_second() - after.bits_per_second();
        record
    }
}
