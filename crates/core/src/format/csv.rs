//! The traffic and the schedule for a spreadsheet. `import::read` reads both back.

use super::label::needs_apostrophe;
use crate::assignment::Numbering;
use crate::{Scenario, Schedule};

/// The first cell of the traffic.
pub(crate) const CORNER: &str = "From/To";

/// The header of the schedule.
pub(crate) const SCHEDULE_COLUMNS: [&str; 10] = [
    "switching",
    "start",
    "slots",
    "from",
    "to",
    "from_satellite",
    "to_satellite",
    "uplink_transponder",
    "downlink_transponder",
    "link",
];

/// Excel reads a CSV file as UTF-8 only if it starts with this.
const BYTE_ORDER_MARK: char = '\u{feff}';

/// Writes the traffic as a matrix with the zones' names on both sides.
pub fn write_traffic_csv(scenario: &Scenario) -> String {
    let names: Vec<String> = scenario.zones().map(|zone| cell(scenario.zone_name(zone))).collect();
    let mut text = format!("{BYTE_ORDER_MARK}{CORNER},{}\n", names.join(","));
    for (name, row) in names.iter().zip(scenario.traffic().rows()) {
        let slots: Vec<String> = row.iter().map(u32::to_string).collect();
        text.extend([name, ",", &slots.join(","), "\n"]);
    }
    text
}

/// Writes a valid schedule, one burst a row. Numbers start at 0, as in the schedule file.
pub fn write_schedule_csv(scenario: &Scenario, schedule: &Schedule) -> String {
    let mut numbering = Numbering::new(scenario);
    let zones: Vec<String> = scenario.zones().map(|zone| cell(scenario.zone_name(zone))).collect();
    let satellites: Vec<String> =
        scenario.zones().map(|zone| cell(scenario.satellite_name(scenario.satellite_of(zone)))).collect();
    let mut text = format!("{BYTE_ORDER_MARK}{}\n", SCHEDULE_COLUMNS.join(","));
    for (index, switching) in schedule.switchings.iter().enumerate() {
        text.extend(switching.bursts.iter().zip(numbering.next(scenario, &switching.bursts).units).map(
            |(burst, units)| {
                let (from, to) = (burst.pair.from.index(), burst.pair.to.index());
                format!(
                    "{index},{},{},{},{},{},{},{},{},{}\n",
                    switching.start,
                    burst.slots,
                    zones[from],
                    zones[to],
                    satellites[from],
                    satellites[to],
                    units.uplink_transponder,
                    units.downlink_transponder,
                    units.link.map(|link| link.to_string()).unwrap_or_default(),
                )
            },
        ));
    }
    text
}

/// Punctuation is quoted, since one program or another takes most of it for a separator or a comment.
fn cell(name: &str) -> String {
    let name = if needs_apostrophe(name) { format!("'{name}") } else { name.into() };
    if name.chars().all(|character| character.is_alphanumeric() || character == ' ') {
        name
    } else {
        format!("\"{}\"", name.replace('"', "\"\""))
    }
}
