//! The traffic and the schedule for a spreadsheet. `import::read` reads both back.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::json_layout::in_memory;
use super::label::needs_apostrophe;
use super::size::{PairBursts, bytes, digits, link_digits, pair_bursts, transponder_digits};
use crate::analysis::assignment::Numbering;
use crate::{Burst, Pair, Satellite, Scenario, Schedule, Zone};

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
pub const BYTE_ORDER_MARK: char = '\u{feff}';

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
    in_memory(|bytes| stream_schedule_csv(scenario, schedule, bytes))
}

/// What stands between the items of a route.
const THEN: &str = " > ";

pub(super) fn stream_schedule_csv(
    scenario: &Scenario,
    schedule: &Schedule,
    out: &mut impl Write,
) -> io::Result<()> {
    let (mut numbering, names) = (Numbering::new(scenario), NameCells::of(scenario));
    let columns =
        if scenario.relays() { &SCHEDULE_COLUMNS } else { &SCHEDULE_COLUMNS[..COLUMNS_WITHOUT_ROUTES] };
    writeln!(out, "{BYTE_ORDER_MARK}{}", columns.join(","))?;
    for (index, switching) in schedule.switchings.iter().enumerate() {
        let units = numbering.next(scenario, &switching.bursts);
        for (&Burst { pair, slots }, units) in switching.bursts.iter().zip(units) {
            let ([from, to, up, down], start) = (names.ends(scenario, pair), switching.start);
            writeln!(
                out,
                "{index},{start},{slots},{from},{to},{up},{down},{},{},{}{}",
                units.uplink_transponder,
                units.downlink_transponder,
                units.link.map(|link| link.to_string()).unwrap_or_default(),
                if scenario.relays() {
                    route_cells(scenario, pair, numbering.link_units(pair))
                } else {
                    String::new()
                },
            )?;
        }
    }
    Ok(())
}

/// The cells `via` and `links`, each after its comma.
fn route_cells(scenario: &Scenario, pair: Pair, units: &[u16]) -> String {
    let via: Vec<&str> = scenario.via(pair).iter().map(|&relay| scenario.satellite_name(relay)).collect();
    let mut text = format!(",{},", cell(&via.join(THEN)));
    for (hop, unit) in units.iter().enumerate() {
        _ = write!(text, "{}{unit}", if hop == 0 { "" } else { THEN });
    }
    text
}

/// About how many bytes the rows of each pair take.
pub(super) fn schedule_csv_sizes(scenario: &Scenario, schedule: &Schedule) -> impl Iterator<Item = u64> {
    let names = NameCells::of(scenario);
    let of_pair = move |PairBursts { pair, count, bytes: times }| {
        let relays = scenario.via(pair).iter().map(|&relay| bytes(names.satellite(relay)) + 2 * bytes(THEN));
        let ends = names.ends(scenario, pair).into_iter().map(bytes);
        let units = transponder_digits(scenario, pair) + link_digits(scenario, pair);
        // Each column ends in one byte, and the first link's unit is there twice.
        times + count * (SCHEDULE_COLUMNS.len() as u64 + 3 + ends.chain(relays).sum::<u64>() + units)
    };
    let pairs = pair_bursts(scenario, schedule, |position, switching, burst| {
        digits(position) + digits(switching.start) + digits(burst.slots)
    });
    pairs.into_iter().map(of_pair)
}

/// A scenario's names, as cells.
pub(super) struct NameCells {
    zones: Vec<String>,
    satellites: Vec<String>,
}

impl NameCells {
    pub fn of(scenario: &Scenario) -> Self {
        Self {
            zones: scenario.zones().map(|zone| cell(scenario.zone_name(zone))).collect(),
            satellites: scenario
                .satellites()
                .map(|satellite| cell(scenario.satellite_name(satellite)))
                .collect(),
        }
    }

    pub fn zone(&self, zone: Zone) -> &str {
        &self.zones[zone.index()]
    }

    pub fn satellite(&self, satellite: Satellite) -> &str {
        &self.satellites[satellite.index()]
    }

    /// A pair's two zones, and then their two satellites.
    fn ends(&self, scenario: &Scenario, pair: Pair) -> [&str; 4] {
        let (up, down) = scenario.route(pair);
        [self.zone(pair.from), self.zone(pair.to), self.satellite(up), self.satellite(down)]
    }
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
