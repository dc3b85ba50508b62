//! The schedule file.

use serde::{Deserialize, Serialize, Serializer};

use super::json::{self, CappedList, WholeNumber};
use super::{ReadError, VERSION, write_json};
use crate::assignment::Numbering;
use crate::{Bounds, Burst, Pair, Routed, Routes, Satellite, Scenario, Schedule, limits, words};

type Total = WholeNumber<{ u64::MAX }>;
type Slots = WholeNumber<{ limits::SLOTS as u64 }>;
type Index = WholeNumber<{ limits::ZONES as u64 - 1 }>;
type SatelliteIndex = WholeNumber<{ limits::SATELLITES as u64 - 1 }>;

/// Unknown fields pass, because later releases add more.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct ScheduleIn {
    algorithm: Option<String>,
    length: Option<Total>,
    frame: Option<Total>,
    guard_slots: Option<Slots>,
    lower_bound: Option<Total>,
    frame_bound: Option<Total>,
    proven_optimal: Option<bool>,
    switchings: Vec<SwitchingIn>,
}

#[derive(Deserialize)]
#[serde(expecting = "a switching such as {\"bursts\": […]}")]
struct SwitchingIn {
    start: Option<Total>,
    duration: Option<Slots>,
    bursts: Vec<BurstIn>,
}

#[derive(Deserialize)]
#[serde(expecting = "a burst such as {\"from\": 0, \"to\": 1, \"slots\": 3}")]
struct BurstIn {
    from: Index,
    to: Index,
    slots: Slots,
    via: Option<Box<CappedList<SatelliteIndex, { limits::SATELLITES }>>>,
}

impl BurstIn {
    fn pair(&self) -> Pair {
        Pair::new(self.from.0 as u16, self.to.0 as u16)
    }
}

/// [`read_routed_schedule`], for a schedule that takes the scenario's present routes. Every schedule does, unless the
/// scenario [`relays`](Scenario::relays).
///
/// # Errors
///
/// Those of [`read_routed_schedule`], or the schedule takes other routes.
pub fn read_schedule(bytes: &[u8], scenario: &Scenario) -> Result<Schedule, ReadError> {
    let routed = read_routed_schedule(bytes, scenario)?;
    if routed.scenario.routes() == scenario.routes() {
        Ok(routed.schedule)
    } else {
        Err(ReadError::OtherRoutes)
    }
}

/// The route that the file gives each pair. A burst without `via` takes the direct link.
fn routes(file: &ScheduleIn, scenario: &Scenario) -> Result<Routes, ReadError> {
    let mut routes = Routes::new();
    for (switching, written) in file.switchings.iter().enumerate() {
        for (burst, written) in written.bursts.iter().enumerate() {
            let (pair, refuse) = (written.pair(), |reason| ReadError::Route { switching, burst, reason });
            let via: Vec<Satellite> = written
                .via
                .iter()
                .flat_map(|via| &via.items)
                .map(|index| Satellite(index.0 as u16))
                .collect();
            // The checker has words for a zone that does not exist, and for a missing link where nothing is relayed.
            if pair.from.max(pair.to).index() >= scenario.zones().len()
                || (via.is_empty() && !scenario.relays())
            {
                continue;
            }
            match routes.get(&pair) {
                Some(earlier) if *earlier == via => {}
                Some(_) => {
                    let pair = words::pair(scenario, pair);
                    return Err(refuse(format!(
                        "An earlier burst {pair} has another via. Give each pair one route for the whole frame."
                    )));
                }
                None => {
                    scenario.check_route(pair, &via).map_err(|error| refuse(error.to_string()))?;
                    routes.insert(pair, via);
                }
            }
        }
    }
    Ok(routes)
}

/// Reads a schedule for a scenario, with its routes. Totals that the file leaves out are worked out; those it states
/// are kept as stated, for [`check`](crate::check()) to judge.
///
/// # Errors
///
/// The bytes are not a schedule of a known version, a route cannot be taken, or the scenario can have no schedule.
pub fn read_routed_schedule(bytes: &[u8], scenario: &Scenario) -> Result<Routed, ReadError> {
    let file: ScheduleIn = json::read(bytes, limits::SCHEDULE_BYTES)?;
    let routed = scenario.with_valid_routes(routes(&file, scenario)?);
    let mut scenario = routed.clone();
    if let Some(slots) = file.guard_slots {
        scenario.set_guard_slots(slots.0 as u32)?;
    }
    let burst = |burst: &BurstIn| Burst { pair: burst.pair(), slots: burst.slots.0 as u32 };
    let bursts = file.switchings.iter().map(|switching| switching.bursts.iter().map(burst).collect());
    let algorithm = file.algorithm.as_deref().unwrap_or("unknown");
    let mut schedule = Schedule::from_bursts(algorithm, &scenario, &Bounds::of(&scenario)?, bursts);

    let stated = |total: Option<Total>, derived: u64| total.map_or(derived, |total| total.0);
    for (switching, written) in schedule.switchings.iter_mut().zip(&file.switchings) {
        switching.start = stated(written.start, switching.start);
        switching.duration = written.duration.map_or(switching.duration, |slots| slots.0 as u32);
    }
    schedule.length = stated(file.length, schedule.length);
    schedule.frame = stated(file.frame, schedule.frame);
    schedule.lower_bound = stated(file.lower_bound, schedule.lower_bound);
    schedule.frame_bound = stated(file.frame_bound, schedule.frame_bound);
    schedule.proven_optimal = file.proven_optimal.unwrap_or(schedule.proven_optimal);
    Ok(Routed::new(routed, schedule))
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ScheduleOut<'a> {
    version: u32,
    algorithm: &'a str,
    length: u64,
    frame: u64,
    guard_slots: u32,
    lower_bound: u64,
    frame_bound: u64,
    proven_optimal: bool,
    #[serde(serialize_with = "serialize_switchings")]
    switchings: (&'a Scenario, &'a Schedule),
}

#[derive(Serialize)]
struct SwitchingOut {
    start: u64,
    duration: u32,
    bursts: Vec<BurstOut>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct BurstOut {
    from: u16,
    to: u16,
    slots: u32,
    uplink_transponder: u16,
    downlink_transponder: u16,
    link: Option<u16>,
    /// For a relayed burst: the satellites between its ends, and the unit that it holds of each link.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    via: Vec<u16>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    links: Vec<u16>,
}

/// The list can take a gigabyte, so each switching is numbered only when it is written.
fn serialize_switchings<S: Serializer>(
    &(scenario, schedule): &(&Scenario, &Schedule),
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut numbering = Numbering::new(scenario);
    let switchings = schedule.switchings.iter().map(|switching| {
        let numbered = numbering.next(scenario, &switching.bursts);
        let bursts = switching.bursts.iter().enumerate().map(|(index, &Burst { pair, slots })| {
            let (units, via) = (numbered.units[index], scenario.via(pair));
            BurstOut {
                from: pair.from.0,
                to: pair.to.0,
                slots,
                uplink_transponder: units.uplink_transponder,
                downlink_transponder: units.downlink_transponder,
                link: units.link,
                via: via.iter().map(|satellite| satellite.0).collect(),
                links: if via.is_empty() { Vec::new() } else { numbered.link_units(scenario, index, pair) },
            }
        });
        SwitchingOut { start: switching.start, duration: switching.duration, bursts: bursts.collect() }
    });
    serializer.collect_seq(switchings)
}

/// The fields of a valid schedule's file, for any serde format.
pub fn schedule_fields<'a>(scenario: &'a Scenario, schedule: &'a Schedule) -> impl Serialize {
    let &Schedule {
        ref algorithm, length, frame, guard_slots, lower_bound, frame_bound, proven_optimal, ..
    } = schedule;
    let switchings = (scenario, schedule);
    ScheduleOut {
        version: VERSION,
        algorithm,
        length,
        frame,
        guard_slots,
        lower_bound,
        frame_bound,
        proven_optimal,
        switchings,
    }
}

/// Writes a valid schedule, one switching a line, with each burst's route, transponders and links.
pub fn write_schedule(scenario: &Scenario, schedule: &Schedule) -> String {
    write_json(&schedule_fields(scenario, schedule))
}
