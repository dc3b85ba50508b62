//! The two tables that an operator loads, as CSV. Numbers start at 0, as in the schedule file.

use super::csv::{BYTE_ORDER_MARK, cell};
use crate::analysis::assignment::Numbering;
use crate::model::quantity::rounded;
use crate::{Burst, Port, Scenario, Schedule};

pub(crate) const SWITCH_PLAN_COLUMNS: &str =
    "satellite,switching,start,slots,input_kind,input,input_link,output_kind,output,output_link,from,to";
pub(crate) const BURST_PLAN_COLUMNS: &str =
    "zone,switching,start,slots,direction,other_zone,satellite,transponder";

/// Writes each satellite's switch plan: one row for each time that a crosspoint closes, by satellite and then by time.
/// The schedule must be valid.
pub fn write_switch_plan(scenario: &Scenario, schedule: &Schedule) -> String {
    let (mut plan, mut numbering) =
        (Plan::new(scenario, scenario.satellites().len()), Numbering::new(scenario));
    let Names { zones, satellites } = Names::of(scenario);
    let port = |port, beam| match port {
        Port::Beam(zone) => format!("{beam},{},", zones[zone.index()]),
        Port::Link(other, unit) => format!("link,{},{unit}", satellites[other.index()]),
    };
    for (index, switching) in schedule.switchings.iter().enumerate() {
        let numbered = numbering.next(scenario, &switching.bursts);
        for (burst, &Burst { pair, slots }) in switching.bursts.iter().enumerate() {
            for closed in scenario.crosspoints(pair, |link| numbered.unit(burst, link).unwrap_or(0)) {
                let (input, output) = (port(closed.input, "uplink"), port(closed.output, "downlink"));
                let rest =
                    format!("{input},{output},{},{}", zones[pair.from.index()], zones[pair.to.index()]);
                plan.add_row(&satellites, closed.satellite.index(), (index, switching.start, slots), &rest);
            }
        }
    }
    plan.text(SWITCH_PLAN_COLUMNS)
}

/// Writes each zone's burst plan: one row for each burst that it sends or receives, by zone and then by time. The
/// schedule must be valid.
pub fn write_burst_plan(scenario: &Scenario, schedule: &Schedule) -> String {
    let (mut plan, mut numbering) = (Plan::new(scenario, scenario.zones().len()), Numbering::new(scenario));
    let Names { zones, satellites } = Names::of(scenario);
    for (index, switching) in schedule.switchings.iter().enumerate() {
        let numbered = numbering.next(scenario, &switching.bursts);
        for (&Burst { pair, slots }, units) in switching.bursts.iter().zip(numbered.units) {
            for (direction, zone, other, transponder) in [
                ("send", pair.from, pair.to, units.uplink_transponder),
                ("receive", pair.to, pair.from, units.downlink_transponder),
            ] {
                let (other, satellite) =
                    (&zones[other.index()], &satellites[scenario.satellite_of(zone).index()]);
                let rest = format!("{direction},{other},{satellite},{transponder}");
                plan.add_row(&zones, zone.index(), (index, switching.start, slots), &rest);
            }
        }
    }
    plan.text(BURST_PLAN_COLUMNS)
}

/// The names as cells.
struct Names {
    zones: Vec<String>,
    satellites: Vec<String>,
}

impl Names {
    fn of(scenario: &Scenario) -> Self {
        Self {
            zones: scenario.zones().map(|zone| cell(scenario.zone_name(zone))).collect(),
            satellites: scenario
                .satellites()
                .map(|satellite| cell(scenario.satellite_name(satellite)))
                .collect(),
        }
    }
}

/// The rows so far of each owner, which is a satellite or a zone. If the slot has a duration, they end in seconds.
struct Plan<'a> {
    scenario: &'a Scenario,
    rows: Vec<String>,
}

impl<'a> Plan<'a> {
    fn new(scenario: &'a Scenario, owners: usize) -> Self {
        Self { scenario, rows: vec![String::new(); owners] }
    }

    fn add_row(
        &mut self,
        names: &[String],
        owner: usize,
        (switching, start, slots): (usize, u64, u32),
        rest: &str,
    ) {
        let seconds = |slots| self.scenario.time_of(slots).map(|time| rounded(time.seconds(), 15));
        let times =
            seconds(start).zip(seconds(slots.into())).map(|(start, length)| format!(",{start},{length}"));
        let row =
            format!("{},{switching},{start},{slots},{rest}{}\n", names[owner], times.unwrap_or_default());
        self.rows[owner].push_str(&row);
    }

    fn text(self, columns: &str) -> String {
        let times = if self.scenario.slot_time().is_some() { ",start_seconds,seconds" } else { "" };
        format!("{BYTE_ORDER_MARK}{columns}{times}\n{}", self.rows.concat())
    }
}
