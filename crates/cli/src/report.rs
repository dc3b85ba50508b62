//! A schedule for people to read: the verdict, the switchings and the utilization.

use std::io::{self, Write};

use sstdma::words::{self, count, number};
use sstdma::{
    Bounds, Burst, Matrix, Pair, Resource, Routed, Scenario, Schedule, Switching, Utilization, explain_proof,
    limits,
};

use crate::table::Align::{Left, Right};
use crate::table::{lines, write_table};

pub fn write(out: &mut impl Write, routed: &Routed, bounds: &Bounds, title: &str) -> io::Result<()> {
    let Routed { scenario, schedule, .. } = routed;
    let utilization = Utilization::of_frame(scenario, schedule);
    write!(out, "{}", verdict(routed, bounds, &utilization, title))?;
    if schedule.switchings.is_empty() {
        return Ok(());
    }
    switchings(out, scenario, schedule)?;
    satellites(out, scenario, &utilization)?;
    if scenario.satellites().len() > 1 {
        links(out, scenario, &utilization)?;
    }
    zones(out, scenario, &utilization)?;
    dropped(out, scenario)
}

fn verdict(routed: &Routed, bounds: &Bounds, utilization: &Utilization, title: &str) -> String {
    let Routed { scenario, schedule, proof, .. } = routed;
    let left_out = scenario.not_carried();
    let not_carried = words::not_carried(&left_out).map(|sentences| sentences + "\n").unwrap_or_default();
    if left_out.is_all() {
        return format!("{title}: nothing is carried, so there is no frame.\n{not_carried}");
    }
    let switchings_bound = proof.as_ref().map_or(bounds.switchings.value, |proof| proof.switchings_bound);
    let fewest = words::fewest(schedule, switchings_bound).map(|fewest| format!(", {fewest} for this frame"));
    let guard = match schedule.guard_slots {
        0 => String::new(),
        slots => format!(", each followed by {} of guard time", words::duration(scenario, slots.into())),
    };
    let mut performance = words::performance(scenario, schedule);
    performance.extend(scenario.delay().map(words::delay));
    let performance = (!performance.is_empty()).then(|| format!("{}.", performance.join(", ")));
    if let Some(verdict) = words::frame_verdict(scenario, schedule) {
        let frame = words::duration(scenario, schedule.period(scenario));
        let (switchings, used) =
            (count(schedule.switchings.len() as u64, "switching"), utilization.overall().percent());
        let limit = scenario.dropped().is_empty().then(|| {
            let (needed, limit) = (count(schedule.frame, "slot"), words::bottleneck(scenario, bounds));
            format!(
                "The schedule takes {needed}, {} (bound {}). {limit}",
                words::gap(schedule),
                number(bounds.frame)
            )
        });
        let remarks: String = performance.into_iter().chain(limit).map(|line| line + "\n").collect();
        return format!(
            "{title}, in a fixed frame of {frame}: {verdict}\n{not_carried}{switchings}{guard}. {used}% of transponder time used.\n{remarks}"
        );
    }
    format!(
        "{title}: {}, {} (bound {}).\n{not_carried}{}{} (bound {}){guard}. {}% of transponder time used.\n{}\n",
        words::duration(scenario, schedule.frame),
        words::gap(schedule),
        number(bounds.frame),
        count(schedule.switchings.len() as u64, "switching"),
        fewest.unwrap_or_default(),
        number(switchings_bound),
        utilization.overall().percent(),
        performance
            .into_iter()
            .chain([words::bottleneck(scenario, bounds)])
            .chain(stronger_bounds(routed, bounds, switchings_bound))
            .collect::<Vec<_>>()
            .join("\n"),
    )
}

/// A line for each bound that the optimizer has raised above Theorem 1's, with the reason.
fn stronger_bounds(routed: &Routed, bounds: &Bounds, switchings_bound: u64) -> Vec<String> {
    let Routed { scenario, schedule, .. } = routed;
    let frame = words::beyond_bound(schedule, bounds);
    let switchings = (switchings_bound > bounds.switchings.value)
        .then(|| words::switchings_claim(schedule.frame, switchings_bound));
    if frame.is_none() && switchings.is_none() {
        return Vec::new();
    }
    let explanation = explain_proof(routed).unwrap_or_default();
    let line = |(claim, arguments): (Option<String>, Vec<_>)| {
        let reason = words::arguments(scenario, schedule.guard_slots, &arguments);
        Some(format!("{} {reason}", claim?).trim_end().into())
    };
    [(frame, explanation.frame), (switchings, explanation.switchings)].into_iter().filter_map(line).collect()
}

/// The last column can take gigabytes, so it is written a burst at a time.
fn switchings(out: &mut impl Write, scenario: &Scenario, schedule: &Schedule) -> io::Result<()> {
    let mut lengths = Matrix::from_fn(scenario.zones().len(), |_, _| 0);
    scenario.demands().for_each(|(pair, _)| lengths[pair] = words::routed_pair(scenario, pair).len() as u32);
    let bursts = schedule.switchings.iter().flat_map(|switching| &switching.bursts);
    if bursts.map(|burst| u64::from(lengths[burst.pair])).sum::<u64>() > limits::SCHEDULE_BYTES as u64 {
        let limit = number(limits::SCHEDULE_BYTES as u64 >> 20);
        return writeln!(
            out,
            "\nThe switchings are left out, since their list would be over the limit of {limit} MB."
        );
    }
    let times = |(switching, position): (&Switching, u64)| {
        [number(position), number(switching.start), number(switching.duration)]
    };
    let columns = [("Switching", Right), ("Start", Right), ("Slots", Right)];
    let mut lines = lines(columns, schedule.switchings.iter().zip(1..).map(times));
    writeln!(out, "\n{}  Bursts", lines.next().unwrap_or_default())?;
    for (switching, line) in schedule.switchings.iter().zip(lines) {
        let mut bursts = switching.bursts.clone();
        bursts.sort_unstable_by_key(|burst| burst.pair);
        write!(out, "{line} ")?;
        for (position, Burst { pair, slots }) in bursts.into_iter().enumerate() {
            write!(out, "{} {}", if position == 0 { "" } else { "," }, words::routed_pair(scenario, pair))?;
            if slots < switching.duration {
                write!(out, " ({})", count(slots, "slot"))?;
            }
        }
        writeln!(out)?;
    }
    Ok(())
}

fn percent(utilization: &Utilization, resource: Resource) -> String {
    format!("{}%", utilization.of(resource).percent())
}

fn satellites(out: &mut impl Write, scenario: &Scenario, utilization: &Utilization) -> io::Result<()> {
    let rows = scenario.satellites().map(|satellite| {
        [
            scenario.satellite_name(satellite).into(),
            number(scenario.capacity()[(satellite, satellite)]),
            percent(utilization, Resource::TranspondersUp(satellite)),
            percent(utilization, Resource::TranspondersDown(satellite)),
        ]
    });
    write_table(
        out,
        [("Satellite", Left), ("Transponders", Right), ("Uplink", Right), ("Downlink", Right)],
        rows,
    )
}

fn links(out: &mut impl Write, scenario: &Scenario, utilization: &Utilization) -> io::Result<()> {
    let row = |(from, to)| {
        let link = Resource::Link(from, to);
        let relayed = format!("{}%", utilization.relayed(link).percent());
        [
            words::route(scenario, from, to),
            number(scenario.capacity()[(from, to)]),
            percent(utilization, link),
            relayed,
        ]
    };
    let [link, count, used] = [("Link", Left), ("Count", Right), ("Used", Right)];
    if scenario.relays() {
        return write_table(
            out,
            [link, count, used, ("Relayed", Right)],
            scenario.capacity().links().map(|(cell, _)| row(cell)),
        );
    }
    let rows = scenario.links().filter_map(Resource::capacity_cell).map(row);
    write_table(out, [link, count, used], rows.map(|[link, count, used, _]| [link, count, used]))
}

fn zones(out: &mut impl Write, scenario: &Scenario, utilization: &Utilization) -> io::Result<()> {
    let rows = scenario.grouped_zones().into_iter().map(|zone| {
        let beams = [Resource::Uplink(zone), Resource::Downlink(zone)];
        let [up, down] = beams.map(|beam| percent(utilization, beam));
        [scenario.zone_name(zone).into(), number(scenario.channels(zone)), up, down]
    });
    let [zone, up, down] = [("Zone", Left), ("Uplink", Right), ("Downlink", Right)];
    if scenario.has_zone_channels() {
        return write_table(out, [zone, ("Channels", Right), up, down], rows);
    }
    write_table(out, [zone, up, down], rows.map(|[zone, _, up, down]| [zone, up, down]))
}

fn dropped(out: &mut impl Write, carried: &Scenario) -> io::Result<()> {
    if carried.dropped().is_empty() {
        return Ok(());
    }
    let row = |&(pair, slots): &(Pair, u32)| {
        [words::pair(carried, pair), number(carried.traffic()[pair]), number(slots)]
    };
    write_table(
        out,
        [("Pair", Left), ("Slots carried", Right), ("Dropped", Right)],
        carried.dropped().iter().map(row),
    )
}
