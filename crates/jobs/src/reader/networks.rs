//! What the Open dialog can take from a file that holds links.

use sstdma::import::{Choice, ImportError, Network, NetworkForm, Topic};
use sstdma::words::count;
use sstdma::{Scenario, format};
use sstdma_orbit::{Constellation, read_constellation};

use super::{Preview, ReadOptions, Reading};

#[derive(Clone, Copy, PartialEq)]
enum Take {
    Traffic,
    Satellites,
    Links,
    Cities,
}

impl Take {
    fn id_and_title(self, has_traffic: bool) -> (&'static str, &'static str) {
        match self {
            Self::Traffic if has_traffic => ("traffic", "The traffic alone"),
            Self::Traffic => ("traffic", "The rows as traffic"),
            Self::Satellites if has_traffic => {
                ("network", "The traffic, with a satellite for each node and the file’s links")
            }
            Self::Satellites => ("network", "A satellite for each node, with the file’s links"),
            Self::Links => ("links", "The links, for the satellites on the page"),
            Self::Cities => ("cities", "The nodes, as cities under a constellation"),
        }
    }
}

/// `taken` is the id of the user's choice, and `as_traffic` is what the reader of traffic makes of the same file.
pub fn read(
    network: &Network,
    taken: Option<&str>,
    mut as_traffic: Reading,
    options: &ReadOptions,
) -> Reading {
    let Ok(present) = format::read_scenario(options.scenario.as_bytes()) else { return as_traffic };
    let orbit = options.constellation.as_ref().and_then(|file| read_constellation(file.as_bytes()).ok());
    let (offered, likeliest) = offers(network, &as_traffic, &present, orbit.is_some());
    if offered == [Take::Traffic] {
        return as_traffic;
    }
    let has_traffic = network.form == NetworkForm::Sndlib;
    let words = |take: Take| take.id_and_title(has_traffic);
    let take = offered.iter().copied().find(|&take| Some(words(take).0) == taken).unwrap_or(likeliest);

    as_traffic.choices.retain(|choice| choice.topic != Topic::Links);
    let mut reading = if take == Take::Traffic {
        as_traffic
    } else if has_traffic && take != Take::Links {
        let with_traffic = |Preview { scenario, mut notes, .. }| {
            let traffic = format::read_scenario(scenario.as_bytes()).map_err(|error| error.to_string())?;
            notes.retain(|note: &String| !note.contains("own links") && !network.notes.contains(note));
            preview(network, take, Some(&traffic), &present, orbit.as_ref(), notes)
        };
        Reading { outcome: as_traffic.outcome.clone().and_then(with_traffic), ..as_traffic }
    } else {
        Reading {
            outcome: preview(network, take, None, &present, orbit.as_ref(), Vec::new()),
            ..Reading::refusal(String::new())
        }
    };
    let options = offered.into_iter().map(words).map(|(id, title)| (id.into(), title.into())).collect();
    reading.choices.insert(0, Choice { topic: Topic::Links, options, chosen: Some(words(take).0.into()) });
    reading
}

/// All that can be taken from the file, and the likeliest of it.
fn offers(network: &Network, as_traffic: &Reading, present: &Scenario, has_orbit: bool) -> (Vec<Take>, Take) {
    let satellites: Vec<String> =
        present.satellites().map(|satellite| present.satellite_name(satellite).into()).collect();
    let zones: Vec<String> = present.zones().map(|zone| present.zone_name(zone).into()).collect();
    let (is_list, has_links) = (network.form == NetworkForm::EdgeList, network.linked_pairs() > 0);
    if is_list && as_traffic.outcome.as_ref().is_ok_and(|traffic| !traffic.form.contains("list")) {
        return (vec![Take::Traffic], Take::Traffic);
    }
    let has_places = network.nodes().iter().any(|node| node.coordinates.is_some());
    let (fits, names_satellites) =
        (has_links && network.links_between(&satellites).is_ok(), network.is_named_among(&satellites));
    let may_be_traffic = is_list || network.form == NetworkForm::Sndlib;
    let all = [
        (Take::Traffic, may_be_traffic),
        (Take::Satellites, has_links || !may_be_traffic),
        (Take::Links, fits),
        (Take::Cities, has_places),
    ];

    // Rows that all have an amount, or too few rows to tell, are likelier to be traffic.
    let lacks_amounts = !network.has_counts && network.linked_pairs() > 2;
    let is_traffic = may_be_traffic
        && !(is_list && has_links && (lacks_amounts || names_satellites && !network.is_named_among(&zones)));
    let likeliest = match (is_traffic, fits && (names_satellites || has_orbit && !has_places)) {
        (true, _) => Take::Traffic,
        (false, true) => Take::Links,
        (false, false) => Take::Satellites,
    };
    (all.into_iter().filter(|&(_, is_possible)| is_possible).map(|(take, _)| take).collect(), likeliest)
}

fn preview(
    network: &Network,
    take: Take,
    traffic: Option<&Scenario>,
    present: &Scenario,
    orbit: Option<&Constellation>,
    notes: Vec<String>,
) -> Result<Preview, String> {
    let (nodes, pairs) =
        (count(network.nodes().len() as u64, "node"), count(network.linked_pairs() as u64, "pair"));
    let size = format!("The file has {nodes}, and links between {pairs} of them.");
    let (form, notes) = (network.form.title(), [vec![size], notes, network.notes.clone()].concat());
    let of_constellation = |made: Result<(Constellation, Vec<String>), sstdma_orbit::Error>| {
        let (whole, more) = made.map_err(|error| error.to_string())?;
        Ok(Preview::of_constellation(&whole, form, [&notes[..], &more].concat()))
    };
    let of_scenario = |made: Result<(Scenario, Vec<String>), ImportError>| {
        let (scenario, more) = made.map_err(|error| error.to_string())?;
        Ok(Preview::of_scenario(&scenario, form, [&notes[..], &more].concat()))
    };
    match (take, orbit, traffic) {
        (Take::Cities, ..) => of_constellation(Constellation::over_nodes(network, traffic, orbit)),
        (Take::Links, Some(orbit), _) => of_constellation(orbit.with_links_of(network)),
        (Take::Links, None, _) => of_scenario(network.in_place_of_links(present)),
        (.., Some(traffic)) => of_scenario(network.over(traffic, None)),
        (.., None) => of_scenario(network.scenario()),
    }
}
