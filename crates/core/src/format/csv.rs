//! The traffic and the schedule for a spreadsheet. `import::read` reads both back.

use super::label::needs_apostrophe;
use crate::analysis::assignment::Numbering;
use crate::{Burst, Scenario, Schedule};

/// The first cell of the traffic.
pub(crate) const CORNER: &str = "From/To";

/// The header of the schedule. The last two columns are left out unless the scenario relays.
pub(crate) const SCHEDULE_COLUMNS: [&str; 12] = [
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
    "via",
    "links",
];
pub(crate) const COLUMNS_WITHOUT_ROUTES: usize = 10;

/// Excel reads a CSV file as UTF-8 only if it starts with this.
pub(super) const BYTE_ORDER_MARK: char = '\u{feff}';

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
    let columns =
        if scenario.relays() { &SCHEDULE_COLUMNS } else { &SCHEDULE_COLUMNS[..COLUMNS_WITHOUT_ROUTES] };
    let mut text = format!("{BYTE_ORDER_MARK}{}\n", columns.join(","));
    for (index, switching) in schedule.switchings.iter().enumerate() {
        let numbered = numbering.next(scenario, &switching.bursts);
        text.extend(switching.bursts.iter().enumerate().map(|(position, &Burst { pair, slots })| {
            let (from, to, units) = (pair.from.index(), pair.to.index(), numbered.units[position]);
            let route = scenario.relays().then(|| {
                let via: Vec<&str> =
                    scenario.via(pair).iter().map(|&relay| scenario.satellite_name(relay)).collect();
                let links: Vec<String> =
                    numbered.link_units(scenario, position, pair).iter().map(u16::to_string).collect();
                format!(
                    ",{},{}",
                    if via.is_empty() { String::new() } else { cell(&via.join(" > ")) },
                    links.join(" > ")
                )
            });
            format!(
                "{index},{},{slots},{},{},{},{},{},{},{}{}\n",
                switching.start,
                zones[from],
                zones[to],
                satellites[from],
                satellites[to],
                units.uplink_transponder,
                units.downlink_transponder,
                units.link.map(|link| link.to_string()).unwrap_or_default(),
                route.unwrap_or_default(),
            )
        }));
    }
    text
}

/// Punctuation is quoted, since one program or another takes most of it for a separator or a comment.
pub fn cell(name: &str) -> String {
    let name = if needs_apostrophe(name) { format!("'{name}") } else { name.into() };
    if name.chars().all(|character| character.is_alphanumeric() || character == ' ') {
        name
    } else {
        format!("\"{}\"", name.replace('"', "\"\""))
    }
}
