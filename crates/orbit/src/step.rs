//! One instant of a sweep.

use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};
use sstdma::{BitRate, Delay, Pair, Scenario, Schedule, words};

use crate::time;

/// What the schedule comes to at one instant.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Step {
    /// The seconds from the start.
    pub at: f64,
    /// The frame, for the traffic that can be sent.
    pub frame: u64,
    /// No frame is shorter, on any routes.
    pub frame_bound: u64,
    /// The zones that no satellite covers.
    pub uncovered: Vec<String>,
    /// How many zones have changed satellite since the step before.
    pub handovers: u32,
    /// The slots that are not sent, for want of coverage, a route, a transponder or room in a fixed frame.
    pub unserved: u64,
    /// The sentences that say what sets the bound or, if no traffic is sent, why none is. In a fixed frame, they say what it
    /// carries.
    pub cause: String,
    /// In a fixed frame, the slots that are sent.
    pub carried: Option<u64>,
    /// In a fixed frame, the part of `unserved` that there is no room for.
    pub dropped: Option<u64>,
    /// The traffic that is sent as a bit rate, if the frame is fixed and the beams have one.
    pub carried_bits_per_second: Option<BitRate>,
    /// Likewise, all the traffic.
    pub offered_bits_per_second: Option<BitRate>,
    /// The mean delay of the traffic that is sent, if any is.
    pub mean_delay_ms: Option<f64>,
    /// The delay of the slowest pair.
    pub worst_delay_ms: Option<f64>,
    /// The handovers that there would be if each zone kept to its highest satellite. Files leave this out.
    #[serde(default)]
    pub handovers_of_highest: u32,
    /// The delay of each pair, row by row, with 0 for one that sends nothing. Files leave this out.
    #[serde(default)]
    pub pair_delays_ms: Vec<f32>,
}

impl Step {
    /// The mean and the worst delay, if any traffic is sent.
    pub fn delay(&self) -> Option<Delay> {
        Some(Delay::new(self.mean_delay_ms?, self.worst_delay_ms?))
    }

    /// The delay of a pair that sends something.
    pub fn pair_delay_ms(&self, pair: Pair) -> Option<f64> {
        let place = pair.from.index() * self.pair_delays_ms.len().isqrt() + pair.to.index();
        self.pair_delays_ms.get(place).copied().filter(|&delay| delay > 0.0).map(f64::from)
    }

    /// Whether it carries more than another step, or as much in a shorter frame.
    pub fn beats(&self, other: &Self) -> bool {
        (self.unserved, self.frame) < (other.unserved, other.frame)
    }

    /// This step with the figures of a schedule. `scenario` is what that carries, on its routes.
    #[must_use]
    pub fn scheduled(&self, scenario: &Scenario, schedule: &Schedule) -> Self {
        let (left_out, is_fixed, delay) =
            (scenario.not_carried(), scenario.frame_slots().is_some(), scenario.delay());
        let nothing_carried = words::not_carried(&left_out).filter(|_| left_out.is_all());
        let pairs = scenario.zones().flat_map(|from| scenario.zones().map(move |to| Pair { from, to }));
        let pair_delay = |pair| (scenario.traffic()[pair] > 0).then(|| scenario.delay_ms(pair)).flatten();
        Self {
            frame: schedule.frame,
            frame_bound: schedule.frame_bound,
            unserved: left_out.slots(),
            cause: nothing_carried
                .or_else(|| words::frame_verdict(scenario, schedule))
                .unwrap_or(self.cause.clone()),
            carried: is_fixed.then(|| schedule.slots_sent()),
            dropped: is_fixed.then_some(left_out.no_room),
            carried_bits_per_second: scenario.total_rate(),
            mean_delay_ms: delay.map(|delay| delay.mean_ms),
            worst_delay_ms: delay.map(|delay| delay.worst_ms),
            pair_delays_ms: pairs.map(|pair| pair_delay(pair).unwrap_or(0.0) as f32).collect(),
            ..self.clone()
        }
    }
}

impl Serialize for Step {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        /// A file leaves out a field that has no value. A format without field names cannot.
        fn optional<F: SerializeStruct>(
            fields: &mut F,
            is_file: bool,
            name: &'static str,
            value: Option<impl Serialize + Copy>,
        ) -> Result<(), F::Error> {
            if is_file && value.is_none() {
                fields.skip_field(name)
            } else {
                fields.serialize_field(name, &value)
            }
        }
        #[derive(Serialize)]
        #[serde(transparent)]
        struct Seconds(#[serde(serialize_with = "time::write_seconds")] f64);

        let is_file = serializer.is_human_readable();
        let mut fields = serializer.serialize_struct("Step", 15)?;
        fields.serialize_field("at", &Seconds(self.at))?;
        fields.serialize_field("frame", &self.frame)?;
        fields.serialize_field("frameBound", &self.frame_bound)?;
        fields.serialize_field("uncovered", &self.uncovered)?;
        fields.serialize_field("handovers", &self.handovers)?;
        fields.serialize_field("unserved", &self.unserved)?;
        fields.serialize_field("cause", &self.cause)?;
        optional(&mut fields, is_file, "carried", self.carried)?;
        optional(&mut fields, is_file, "dropped", self.dropped)?;
        optional(&mut fields, is_file, "carriedBitsPerSecond", self.carried_bits_per_second)?;
        optional(&mut fields, is_file, "offeredBitsPerSecond", self.offered_bits_per_second)?;
        optional(&mut fields, is_file, "meanDelayMs", self.mean_delay_ms)?;
        optional(&mut fields, is_file, "worstDelayMs", self.worst_delay_ms)?;
        if !is_file {
            fields.serialize_field("handoversOfHighest", &self.handovers_of_highest)?;
            fields.serialize_field("pairDelaysMs", &self.pair_delays_ms)?;
        }
        fields.end()
    }
}
