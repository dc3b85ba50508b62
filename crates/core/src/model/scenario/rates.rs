//! Traffic in bits a second. In a fixed frame, a slot in every frame is a bit rate, so either can stand for the other.

use std::sync::Arc;

use super::cached::Cached;
use super::{Scenario, ScenarioError};
use crate::{BitRate, Matrix, Pair, limits};

impl Scenario {
    /// Whether the rates are what is stored, so that a new frame or bit rate changes the slots. Otherwise the slots stay,
    /// and the rates change.
    pub fn has_rates(&self) -> bool {
        self.rates.is_some()
    }

    /// A pair's traffic as a bit rate, if the frame is fixed and the beams have a bit rate.
    pub fn rate(&self, pair: Pair) -> Option<BitRate> {
        match &self.rates {
            Some(rates) => Some(rates[self.place_of(pair)]),
            None => self.rate_of(self.traffic[pair].into(), self.frame_slots?.into()),
        }
    }

    /// The sum of every pair's [`rate`](Self::rate).
    pub fn total_rate(&self) -> Option<BitRate> {
        match &self.rates {
            Some(rates) => Some(rates.iter().map(|rate| rate.bits_per_second()).sum::<f64>().into()),
            None => self.rate_of(self.traffic.total(), self.frame_slots?.into()),
        }
    }

    /// Sets a pair's traffic as a bit rate. It gets the fewest slots that carry that, and from then on the scenario
    /// [has rates](Self::has_rates).
    ///
    /// # Errors
    ///
    /// One of the zones does not exist, the frame or the beams' bit rate is not given, or the slots are too many.
    pub fn set_rate(&mut self, pair: Pair, rate: BitRate) -> Result<(), ScenarioError> {
        self.check_zone(pair.from.max(pair.to))?;
        let slots = self.slots_for(pair, rate, self.frame_slots, self.bit_rate)?;
        let mut rates = self.rates.take().unwrap_or_else(|| {
            Arc::new(self.traffic.cells().filter_map(|(pair, _)| self.rate(pair)).collect())
        });
        Arc::make_mut(&mut rates)[self.place_of(pair)] = rate;
        (self.rates, self.traffic[pair], self.flow_bound) = (Some(rates), slots, Cached::default());
        Ok(())
    }

    /// Keeps the traffic in its present slots from now on.
    pub fn forget_rates(&mut self) {
        self.rates = None;
    }

    /// Sets a cell's slots. If they change, its rate becomes all that they carry.
    pub(super) fn set_slots(&mut self, pair: Pair, slots: u32) {
        if std::mem::replace(&mut self.traffic[pair], slots) != slots {
            self.flow_bound = Cached::default();
            let (place, frame) = (self.place_of(pair), self.frame_slots.unwrap_or(0));
            if let (Some(rate), Some(rates)) = (self.rate_of(slots.into(), frame.into()), &mut self.rates) {
                Arc::make_mut(rates)[place] = rate;
            }
        }
    }

    /// Sets the two values that turn rates into slots.
    pub(super) fn set_frame_and_bit_rate(
        &mut self,
        frame: Option<u32>,
        bit_rate: Option<BitRate>,
    ) -> Result<(), ScenarioError> {
        if let Some(rates) = &self.rates {
            let mut traffic = Matrix::from_fn(self.traffic.size(), |_, _| 0);
            for ((pair, _), &rate) in self.traffic.cells().zip(rates.iter()) {
                traffic[pair] = self.slots_for(pair, rate, frame, bit_rate)?;
            }
            (self.traffic, self.flow_bound) = (traffic, Cached::default());
        }
        (self.frame_slots, self.bit_rate) = (frame, bit_rate);
        Ok(())
    }

    fn slots_for(
        &self,
        pair: Pair,
        rate: BitRate,
        frame: Option<u32>,
        beam: Option<BitRate>,
    ) -> Result<u32, ScenarioError> {
        let (frame, beam) = frame.zip(beam).ok_or(ScenarioError::RatesWithoutUnits)?;
        // A rate of exactly three slots may divide to a hair over 3, and a tiny one to 0.
        let exact = rate.bits_per_second() * f64::from(frame) / beam.bits_per_second();
        let slots = ((exact * (1.0 - 1e-15)).ceil() as u32).max((rate.bits_per_second() > 0.0).into());
        if slots > limits::SLOTS {
            let (from, to) = (self.zone_name(pair.from).into(), self.zone_name(pair.to).into());
            return Err(ScenarioError::TooHighRate { from, to });
        }
        Ok(slots)
    }
}
