//! Switchings on their way between the worker and the page.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde::{Deserialize, Serialize};
use sstdma::{Algorithm, Bounds, Burst, Pair, Scenario, Schedule, limits};

/// Bursts as six bytes each, in base64. As JSON's numbers, a large schedule would hold the page up for a second.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Found {
    pub frame_bound: u64,
    packed: String,
}

const _: () = assert!(limits::ZONES <= 256, "a zone is packed as one byte");

/// A burst of no slots ends a switching.
const END: [u8; 6] = [0; 6];

impl Found {
    pub fn of(schedule: &Schedule) -> Self {
        let switchings = schedule.switchings.iter().map(|switching| &switching.bursts[..]);
        Self { frame_bound: schedule.frame_bound, ..Self::of_bursts(switchings) }
    }

    /// Switchings that come with no bound.
    pub fn of_bursts<'a>(switchings: impl Iterator<Item = &'a [Burst]>) -> Self {
        let mut bytes = Vec::new();
        for bursts in switchings {
            for &Burst { pair, slots } in bursts {
                let slots = slots.to_le_bytes();
                bytes.extend_from_slice(&[
                    pair.from.0 as u8,
                    pair.to.0 as u8,
                    slots[0],
                    slots[1],
                    slots[2],
                    slots[3],
                ]);
            }
            bytes.extend_from_slice(&END);
        }
        Self { frame_bound: 0, packed: URL_SAFE_NO_PAD.encode(bytes) }
    }

    /// The same for another capacity, where the bound does not hold.
    pub fn without_bound(self) -> Self {
        Self { frame_bound: 0, ..self }
    }

    /// Adds the switchings to a schedule.
    pub fn append_to(&self, schedule: &mut Schedule) {
        let mut bursts = Vec::new();
        for &[from, to, slots @ ..] in
            URL_SAFE_NO_PAD.decode(&self.packed).unwrap_or_default().as_chunks::<6>().0
        {
            match u32::from_le_bytes(slots) {
                0 => {
                    schedule.push(bursts.clone());
                    bursts.clear();
                }
                slots => bursts.push(Burst { pair: Pair::new(from.into(), to.into()), slots }),
            }
        }
    }

    /// As the optimizer's schedule.
    pub fn schedule(&self, scenario: &Scenario, bounds: &Bounds) -> Schedule {
        let mut schedule = Schedule::from_bursts(Algorithm::Optimize.id(), scenario, bounds, []);
        self.append_to(&mut schedule);
        schedule.raise_bound(self.frame_bound);
        schedule
    }
}
