//! The traffic and the schedule for a spreadsheet. `import::read` reads both back.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::json_layout::in_memory;
use super::label::needs_apostrophe;
use super::size::{PairBursts, bytes, digits, link_digits, pair_bursts, transponder_digits};
use crate::analysis::numbering::Numbering;
use crate::{Burst, Pair, RateUnit, Satellite, Scenario, Schedule, Zone};

/// The first cell of the traffic, in slots and in rates.
pub(crate) const CORNER: &str = "From/To";
pub(crate) const CORNER_OF_RATES: &str = "From/To (Mbit/s)";

/// The columns of the schedule. The last two columns are left out unless the scenario relays.
const SCHEDULE_COLUMNS: [&str; 12] = [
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
const COLUMNS_WITHOUT_ROUTES: usize = 10;

/// These follow if the scenario has channels.
const CHANNEL_COLUMNS: [&str; 3] = ["uplink_channel", "downlink_channel", "channels_on_links"];

/// The header of a schedule.
pub(crate) fn schedule_columns(relays: bool, has_channels: bool) -> Vec<&'static str> {
    let first = if relays { &SCHEDULE_COLUMNS } else { &SCHEDULE_COLUMNS[..COLUMNS_WITHOUT_ROUTES] };
    [first, if has_channels { &CHANNEL_COLUMNS } else { &[] }].concat()
}

/// Excel reads a CSV file as UTF-8 only if it starts with this.
pub const BYTE_ORDER_MARK: char = '\u{feff}';

/// Writes the traffic as a matrix with the zones' names on both sides. [Rates](Scenario::has_rates) are written in
/// Mbit/s, and the first cell says so.
pub fn write_traffic_csv(scenario: &Scenario) -> String {
    let names: Vec<String> = scenario.zones().map(|zone| cell(scenario.zone_name(zone))).collect();
    let corner = if scenario.has_rates() { CORNER_OF_RATES } else { CORNER };
    let amount = |pair| match scenario.rate(pair).filter(|_| scenario.has_rates()) {
        Some(rate) => RateUnit::MEGABITS.amount(rate).to_string(),
        None => scenario.traffic()[pair].to_string(),
    };
    let mut text = format!("{BYTE_ORDER_MARK}{corner},{}\n", names.join(","));
    for (name, from) in names.iter().zip(scenario.zones()) {
        let amounts: Vec<String> = scenario.zones().map(|to| amount(Pair { from, to })).collect();
        text.extend([name, ",", &amounts.join(","), "\n"]);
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
    let has_channels = scenario.has_channels();
    let columns = schedule_columns(scenario.relays(), has_channels);
    writeln!(out, "{BYTE_ORDER_MARK}{}", columns.join(","))?;
    for (index, switching) in schedule.switchings.iter().enumerate() {
        let units = numbering.next(scenario, &switching.bursts);
        for (burst, (&Burst { pair, slots }, units)) in switching.bursts.iter().zip(units).enumerate() {
            let ([from, to, up, down], start) = (names.ends(scenario, pair), switching.start);
            write!(
                out,
                "{index},{start},{slots},{from},{to},{up},{down},{},{},{}",
                units.uplink_transponder,
                units.downlink_transponder,
                units.link.map(|unit| scenario.link_and_channel(unit).0.to_string()).unwrap_or_default(),
            )?;
            let hops = || numbering.link_units(burst).iter().map(|&unit| scenario.link_and_channel(unit));
            if scenario.relays() {
                let via: Vec<&str> =
                    scenario.via(pair).iter().map(|&relay| scenario.satellite_name(relay)).collect();
                write!(out, ",{},{}", cell(&via.join(THEN)), in_turn(hops().map(|(link, _)| link)))?;
            }
            if has_channels {
                let [uplink, downlink] = numbering.beam_channels(burst);
                write!(out, ",{uplink},{downlink},{}", in_turn(hops().map(|(_, channel)| channel)))?;
            }
            writeln!(out)?;
        }
    }
    Ok(())
}

/// A number for each hop of a route, as one cell.
fn in_turn(numbers: impl Iterator<Item = u16>) -> String {
    let mut text = String::new();
    for (hop, number) in numbers.enumerate() {
        _ = write!(text, "{}{number}", if hop == 0 { "" } else { THEN });
    }
    text
}

/// About how many bytes the rows of each pair take.
pub(super) fn schedule_csv_sizes(scenario: &Scenario, schedule: &Schedule) -> impl Iterator<Item = u64> {
    let (names, has_channels) = (NameCells::of(scenario), scenario.has_channels());
    let of_pair = move |PairBursts { pair, count, bytes: times }| {
        let relays = scenario.via(pair).iter().map(|&relay| bytes(names.satellite(relay)) + 2 * bytes(THEN));
        let ends = names.ends(scenario, pair).into_iter().map(bytes);
        let channels = if has_channels {
            bytes(",00,00,00") + bytes(" > 00") * scenario.via(pair).len() as u64
        } else {
            0
        };
        let units = transponder_digits(scenario, pair) + link_digits(scenario, pair) + channels;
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
