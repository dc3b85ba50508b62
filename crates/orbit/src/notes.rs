//! What a user should know about a constellation's satellites, in words.

use chrono::TimeDelta;
use sstdma::words::{count, list, number};

use crate::{Constellation, Instant, Orbits};

/// Element sets are fitted to a few days of flight, and grow wrong after about this many.
const TRUSTED_DAYS: i64 = 14;

impl Constellation {
    /// What the terminals of real satellites have made, and who is left out. A Walker pattern or a list of links has no such sentences.
    pub fn networks_in_words(&self) -> Option<String> {
        let (pairing, names) = (
            self.fleet().pairing.as_ref().filter(|_| self.design().link_list.is_none())?,
            self.satellite_names(),
        );
        let Some((largest, others)) = pairing.networks.split_first() else {
            return Some("No two satellites have orbits alike and near enough to be linked.".into());
        };
        let (linked, all) = (number(largest.len() as u64), count(names.len() as u64, "satellite"));
        // Where satellites are too far apart to link along their planes, those planes are not found.
        let planes = (3 * self.planes() <= largest.len())
            .then(|| format!(" of {}", count(self.planes() as u64, "plane")));
        let planes = planes.unwrap_or_default();
        let mut sentences = vec![format!(
            "Each satellite has up to four links, to neighbours in a like orbit. They join {linked} of {all} in one network{planes}."
        )];
        sentences.extend((!others.is_empty()).then(|| {
            let (members, networks) = (others.iter().map(Vec::len).sum::<usize>(), others.len() as u64);
            let links = if self.design().links.closed { "only passing links" } else { "no link" };
            format!(
                "Another {} are in {}, with {links} to it.",
                number(members as u64),
                count(networks, "other network")
            )
        }));
        let mut alone: Vec<_> = names.iter().map(Some).collect();
        pairing.networks.iter().flatten().for_each(|&member| alone[member] = None);
        let alone: Vec<String> = alone.into_iter().flatten().cloned().collect();
        sentences.extend(
            (!alone.is_empty())
                .then(|| format!("Left out, with no such neighbour: {}.", list(alone.into_iter(), 3))),
        );
        Some(sentences.join(" "))
    }

    /// Sentences about the satellites at an instant: those that are spare, out of service or have come down, links that
    /// the Earth blocks, and elements that are old.
    pub fn notes(&self, instant: &Instant) -> Vec<String> {
        let about = |names: Vec<&String>, what: &str| {
            let number = count(names.len() as u64, "satellite");
            (!names.is_empty()).then(|| format!("{what} {number}: {}.", list(names.into_iter().cloned(), 3)))
        };
        let names = self.satellite_names();
        let spares = instant.spares.iter().map(|spare| &names[spare.index()]).collect();
        let down = names.iter().zip(&instant.positions).filter(|(_, position)| position.is_none());
        let mut notes = vec![
            about(
                spares,
                "A satellite that no link reaches, such as a spare, serves no zone. That holds for",
            ),
            about(
                down.map(|(name, _)| name).collect(),
                "A satellite that has come down serves no zone. SGP4 gives no place for",
            ),
            about(self.design().out_of_service.iter().collect(), "A satellite that is out of service has no links, and serves no zone. That holds for"),
            (instant.blocked > 0).then(|| {
                let wanted = number((instant.blocked + instant.links.len()) as u64);
                format!(
                    "The Earth blocks some links, which more or higher satellites would clear: {} of the {wanted} that the design asks for.",
                    number(instant.blocked as u64)
                )
            }),
        ];
        if let (Orbits::Elements(sets), Some(now)) = (&self.design().orbits, self.time_of(instant)) {
            let old = sets
                .iter()
                .zip(names)
                .filter(|(set, _)| (now - set.epoch).abs() > TimeDelta::days(TRUSTED_DAYS));
            let what = "Positions may be far off, since this instant is over two weeks from the epoch of";
            notes.push(about(old.map(|(_, name)| name).collect(), what));
        }
        notes.into_iter().flatten().collect()
    }
}
