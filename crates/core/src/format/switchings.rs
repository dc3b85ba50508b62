//! Reads the switchings of a schedule file one at a time, and keeps only what is needed of each.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{self, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::json::{CappedList, WholeNumber};
use crate::words::text::number;
use crate::{Burst, Pair, Satellite, limits};

pub(super) type Total = WholeNumber<{ u64::MAX }>;
pub(super) type Slots = WholeNumber<{ limits::SLOTS as u64 }>;
type Index = WholeNumber<{ limits::ZONES as u64 - 1 }>;
type SatelliteIndex = WholeNumber<{ limits::SATELLITES as u64 - 1 }>;

#[derive(Deserialize)]
#[serde(expecting = "a switching such as {\"bursts\": […]}")]
struct SwitchingIn {
    start: Option<Total>,
    duration: Option<Slots>,
    bursts: CappedList<BurstIn, { limits::SWITCHING_BURSTS }>,
}

#[derive(Deserialize)]
#[serde(expecting = "a burst such as {\"from\": 0, \"to\": 1, \"slots\": 3}")]
struct BurstIn {
    from: Index,
    to: Index,
    slots: Slots,
    #[serde(default, deserialize_with = "via")]
    via: Vec<Satellite>,
}

fn via<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Satellite>, D::Error> {
    let list = Option::<CappedList<SatelliteIndex, { limits::SATELLITES }>>::deserialize(deserializer)?;
    Ok(list.map_or_else(Vec::new, |list| list.items.iter().map(|index| Satellite(index.0 as u16)).collect()))
}

/// A burst's route, and its place in the file.
pub(super) struct RouteIn {
    pub switching: usize,
    pub burst: usize,
    pub pair: Pair,
    pub via: Vec<Satellite>,
}

#[derive(Default)]
pub(super) struct SwitchingsIn {
    pub bursts: Vec<Vec<Burst>>,
    /// The start and the duration that each switching states.
    pub times: Vec<(Option<Total>, Option<Slots>)>,
    /// Each pair's first route, and the first that differs from it, in the file's order.
    pub routes: Vec<RouteIn>,
    /// The place of a pair's first route in `routes`, or `None` once another has been found.
    first_routes: BTreeMap<Pair, Option<usize>>,
    burst_count: usize,
    via_satellites: usize,
}

impl SwitchingsIn {
    fn add(&mut self, written: SwitchingIn) {
        let (switching, mut bursts) = (self.bursts.len(), Vec::with_capacity(written.bursts.items.len()));
        for (burst, BurstIn { from, to, slots, via }) in written.bursts.items.into_iter().enumerate() {
            let pair = Pair::new(from.0 as u16, to.0 as u16);
            bursts.push(Burst { pair, slots: slots.0 as u32 });
            self.add_route(RouteIn { switching, burst, pair, via });
        }
        self.burst_count += bursts.len();
        self.bursts.push(bursts);
        self.times.push((written.start, written.duration));
    }

    fn add_route(&mut self, route: RouteIn) {
        let first = match self.first_routes.get(&route.pair) {
            None => Some(self.routes.len()),
            Some(&Some(first)) if self.routes[first].via != route.via => None,
            Some(_) => return,
        };
        self.first_routes.insert(route.pair, first);
        self.via_satellites += route.via.len();
        self.routes.push(route);
    }
}

impl<'de> Deserialize<'de> for SwitchingsIn {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self::default())
    }
}

impl<'de> Visitor<'de> for SwitchingsIn {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut source: A) -> Result<Self, A::Error> {
        while let Some(switching) = source.next_element::<SwitchingIn>()? {
            let listed = switching.bursts.length;
            self.add(switching);
            let counts = [
                (listed, limits::SWITCHING_BURSTS, "bursts in one switching"),
                (self.bursts.len(), limits::SCHEDULE_SWITCHINGS, "switchings"),
                (self.burst_count, limits::SCHEDULE_BURSTS, "bursts"),
                (self.via_satellites, limits::SCHEDULE_VIA_SATELLITES, "satellites in its routes"),
            ];
            if let Some((_, limit, things)) = counts.into_iter().find(|(count, limit, _)| count > limit) {
                let (limit, switching) = (number(limit as u64), number(self.bursts.len() as u64));
                return Err(de::Error::custom(format!(
                    "the schedule is over the limit of {limit} {things}. Make it smaller. It passes the limit in switching {switching}, which ends"
                )));
            }
        }
        Ok(self)
    }
}
