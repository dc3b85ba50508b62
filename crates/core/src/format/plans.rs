//! The two tables that an operator loads, as CSV. Numbers start at 0, as in the schedule file.
//!
//! A plan lists its rows by their owner, which is a satellite or a zone, but units can only be numbered in order of time.
//! So a large plan goes through the schedule several times, and each time keeps the rows of some of the owners.

use std::fmt::{self, Arguments, Display};
use std::io::{self, Write};
use std::ops::Range;

use super::csv::{BYTE_ORDER_MARK, NameCells};
use super::json_layout::in_memory;
use super::size::{PairBursts, bytes, digits, pair_bursts, unit_digits};
use crate::analysis::numbering::Numbering;
use crate::model::quantity::rounded;
use crate::{Burst, Pair, Port, Resource, Satellite, Scenario, Schedule, Units, Zone};

pub(crate) const SWITCH_PLAN_COLUMNS: &str =
    "satellite,switching,start,slots,input_kind,input,input_link,output_kind,output,output_link,from,to";
pub(crate) const BURST_PLAN_COLUMNS: &str =
    "zone,switching,start,slots,direction,other_zone,satellite,transponder";

/// The most bytes of rows that wait in memory for their owner's turn.
const MOST_BYTES_WAITING: u64 = 256 << 20;

/// Writes each satellite's switch plan: one row for each time that a crosspoint closes, by satellite and then by time.
/// The schedule must be valid.
pub fn write_switch_plan(scenario: &Scenario, schedule: &Schedule) -> String {
    in_memory(|bytes| Plan::new(Owner::Satellite, scenario, schedule).write(bytes))
}

/// Writes each zone's burst plan: one row for each burst that it sends or receives, by zone and then by time. The
/// schedule must be valid.
pub fn write_burst_plan(scenario: &Scenario, schedule: &Schedule) -> String {
    in_memory(|bytes| Plan::new(Owner::Zone, scenario, schedule).write(bytes))
}

/// Whose rows a plan has: satellites for the switch plan, and zones for the burst plan.
#[derive(Clone, Copy)]
pub(super) enum Owner {
    Satellite,
    Zone,
}

pub(super) struct Plan<'a> {
    owner: Owner,
    scenario: &'a Scenario,
    schedule: &'a Schedule,
    names: NameCells,
    has_channels: bool,
}

impl<'a> Plan<'a> {
    pub fn new(owner: Owner, scenario: &'a Scenario, schedule: &'a Schedule) -> Self {
        Self {
            owner,
            scenario,
            schedule,
            names: NameCells::of(scenario),
            has_channels: scenario.has_channels(),
        }
    }

    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        self.write_in_passes(MOST_BYTES_WAITING, out)
    }

    fn write_in_passes(&self, most_waiting: u64, out: &mut impl Write) -> io::Result<()> {
        let (columns, channels, owners) = match self.owner {
            Owner::Satellite => {
                (SWITCH_PLAN_COLUMNS, ",input_channel,output_channel", self.scenario.satellites().len())
            }
            Owner::Zone => (BURST_PLAN_COLUMNS, ",channel", self.scenario.zones().len()),
        };
        let times = if self.scenario.slot_time().is_some() { ",start_seconds,seconds" } else { "" };
        let channels = if self.has_channels { channels } else { "" };
        writeln!(out, "{BYTE_ORDER_MARK}{columns}{channels}{times}")?;
        let (mut sizes, mut first) = (vec![0; owners], 0);
        self.sizes().for_each(|(owner, bytes)| sizes[owner] += bytes);
        while first < owners {
            // The first owner's rows go straight out, so they may be of any size.
            let (mut end, mut waiting) = (first + 1, 0);
            while end < owners && waiting + sizes[end] <= most_waiting {
                (end, waiting) = (end + 1, waiting + sizes[end]);
            }
            self.write_owners(first..end, &sizes, out)?;
            first = end;
        }
        Ok(())
    }

    fn write_owners(&self, owners: Range<usize>, sizes: &[u64], out: &mut impl Write) -> io::Result<()> {
        let later = &sizes[owners.start + 1..owners.end];
        let mut waiting: Vec<Vec<u8>> = later.iter().map(|&size| Vec::with_capacity(size as usize)).collect();
        let (mut numbering, mut seconds) =
            (Numbering::new(self.scenario), [(); 2].map(|()| LastSeconds::default()));
        for (index, switching) in self.schedule.switchings.iter().enumerate() {
            let units = numbering.next(self.scenario, &switching.bursts);
            for (burst, (&Burst { pair, slots }, units)) in switching.bursts.iter().zip(units).enumerate() {
                self.rows(
                    pair,
                    units,
                    numbering.beam_channels(burst),
                    numbering.link_units(burst),
                    |owner, name, rest| {
                        let out: &mut dyn Write = match owner {
                            _ if !owners.contains(&owner) => return Ok(()),
                            _ if owner == owners.start => out,
                            _ => &mut waiting[owner - owners.start - 1],
                        };
                        let ([begins, lasts], start) = (&mut seconds, switching.start);
                        let (begins, lasts) =
                            (begins.of(self.scenario, start), lasts.of(self.scenario, slots.into()));
                        writeln!(out, "{name},{index},{start},{slots},{rest}{begins}{lasts}")
                    },
                )?;
            }
        }
        waiting.iter().try_for_each(|rows| out.write_all(rows))
    }

    /// Gives `row` each row of a burst: its owner's position, its owner's name, and the cells that follow the times.
    fn rows(
        &self,
        pair: Pair,
        units: Units,
        [uplink, downlink]: [u16; 2],
        link_units: &[u16],
        mut row: impl FnMut(usize, &str, Arguments) -> io::Result<()>,
    ) -> io::Result<()> {
        let Self { scenario, names, .. } = self;
        let (from, to) = (names.zone(pair.from), names.zone(pair.to));
        let cell = |channel: u16| ChannelCell(self.has_channels.then_some(channel));
        if let Owner::Zone = self.owner {
            let (up, down) = scenario.route(pair);
            let (up, down) = (names.satellite(up), names.satellite(down));
            row(
                pair.from.index(),
                from,
                format_args!("send,{to},{up},{}{}", units.uplink_transponder, cell(uplink)),
            )?;
            return row(
                pair.to.index(),
                to,
                format_args!("receive,{from},{down},{}{}", units.downlink_transponder, cell(downlink)),
            );
        }
        let mut link_units = link_units.iter().copied();
        let unit_of = |resource| match resource {
            Resource::Uplink(_) => uplink,
            Resource::Downlink(_) => downlink,
            _ => link_units.next().unwrap_or(0),
        };
        scenario.crosspoints(pair, unit_of).into_iter().try_for_each(|closed| {
            let (input, output) =
                (PortCells(closed.input, "uplink", self), PortCells(closed.output, "downlink", self));
            let [input_channel, output_channel] = [closed.input, closed.output].map(|port| match port {
                Port::Beam(_) => cell(0),
                Port::Channel(_, channel) => cell(channel),
                Port::Link(_, unit) => cell(scenario.link_and_channel(unit).1),
            });
            row(
                closed.satellite.index(),
                names.satellite(closed.satellite),
                format_args!("{input},{output},{from},{to}{input_channel}{output_channel}"),
            )
        })
    }

    /// For the rows that one pair gives one owner, that owner's position and about how many bytes they take.
    pub fn sizes(&self) -> impl Iterator<Item = (usize, u64)> {
        // A time in seconds has no more digits than the slot's duration and the number of slots together.
        let slot = bytes(LastSeconds::default().of(self.scenario, 1));
        let pairs = pair_bursts(self.scenario, self.schedule, |position, switching, burst| {
            let times = digits(switching.start) + digits(burst.slots);
            digits(position) + times + if slot == 0 { 0 } else { 2 * slot + times }
        });
        pairs.into_iter().flat_map(|PairBursts { pair, count, bytes: times }| {
            self.row_sizes(pair).into_iter().map(move |(owner, rest)| (owner, times + count * rest))
        })
    }

    /// For each row of a pair's burst, its owner's position and its bytes apart from the times.
    fn row_sizes(&self, pair: Pair) -> Vec<(usize, u64)> {
        let Self { scenario, names, .. } = self;
        let zone = |zone: Zone| bytes(names.zone(zone));
        let satellite = |satellite: Satellite| bytes(names.satellite(satellite));
        let channel = if self.has_channels { bytes(",00") } else { 0 };
        let zones = zone(pair.from) + zone(pair.to);
        if let Owner::Zone = self.owner {
            let end = |zone: Zone| {
                let transponder = unit_digits(scenario, scenario.sending_end(zone).transponders);
                (
                    zone.index(),
                    bytes(",,,,receive,,,\n")
                        + zones
                        + satellite(scenario.satellite_of(zone))
                        + transponder
                        + channel,
                )
            };
            return vec![end(pair.from), end(pair.to)];
        }
        let port = |port| match port {
            Port::Beam(beam) | Port::Channel(beam, _) => bytes("downlink,,") + zone(beam),
            Port::Link(other, unit) => bytes("link,,") + satellite(other) + digits(unit),
        };
        let all = scenario
            .crosspoints(pair, |link| scenario.capacity_of(link).saturating_sub(1) as u16)
            .into_iter();
        all.map(|closed| {
            let cells =
                satellite(closed.satellite) + port(closed.input) + port(closed.output) + zones + 2 * channel;
            (closed.satellite.index(), bytes(",,,,,,,\n") + cells)
        })
        .collect()
    }
}

/// A port as three cells, with the word for it if it is a beam.
struct PortCells<'a>(Port, &'static str, &'a Plan<'a>);

impl Display for PortCells<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(Port::Beam(zone) | Port::Channel(zone, _), beam, plan) => {
                write!(formatter, "{beam},{},", plan.names.zone(zone))
            }
            Self(Port::Link(other, unit), _, plan) => {
                write!(
                    formatter,
                    "link,{},{}",
                    plan.names.satellite(other),
                    plan.scenario.link_and_channel(unit).0
                )
            }
        }
    }
}

/// A channel's cell after its comma, or nothing where the plan has no channels.
struct ChannelCell(Option<u16>);

impl Display for ChannelCell {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.map_or(Ok(()), |channel| write!(formatter, ",{channel}"))
    }
}

/// The last slots that were written in seconds. Rounding is slow, and many rows in turn have the same times.
#[derive(Default)]
struct LastSeconds(Option<u64>, String);

impl LastSeconds {
    /// The cell with its comma, or nothing if the slot has no duration.
    fn of(&mut self, scenario: &Scenario, slots: u64) -> &str {
        if self.0.replace(slots) != Some(slots) {
            let time = scenario.time_of(slots);
            self.1 = time.map(|time| format!(",{}", rounded(time.seconds(), 15))).unwrap_or_default();
        }
        &self.1
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Matrix, Weight, mdfs, random_traffic};

    #[test]
    fn a_plan_is_the_same_in_any_number_of_passes() {
        let ring = Matrix::from_fn(6, |from, to| if from == to || (from + 1) % 6 == to { 2 } else { 0 });
        let mut scenario = Scenario::numbered(ring, random_traffic(9, 5, 1)).unwrap();
        scenario.set_max_hops(5).unwrap();
        let schedule = mdfs(&scenario, Weight::default()).unwrap();
        for owner in [Owner::Satellite, Owner::Zone] {
            let plan = Plan::new(owner, &scenario, &schedule);
            let whole = in_memory(|bytes| plan.write(bytes));
            for most_waiting in [0, whole.len() as u64 / 3] {
                assert_eq!(in_memory(|bytes| plan.write_in_passes(most_waiting, bytes)), whole);
            }
        }
    }
}
