//! One instant of a sweep.

use serde::ser::SerializeStruct;
use serde::{Deserialize, Serialize, Serializer};
use sstdma::BitRate;

use crate::time;

/// What the schedule comes to at one instant.
#[derive(Clone, Debug, PartialEq, Deserialize)]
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
        let mut fields = serializer.serialize_struct("Step", 11)?;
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
        fields.end()
    }
}
