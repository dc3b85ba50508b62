//! Sentences on what goes or changes when one document takes the place of another.

use std::collections::HashSet;
use std::fmt::Display;

use sstdma::words::{count, list, quoted};
use sstdma::{Scenario, limits};

use super::{Document, replaced_by_mdfs};

/// The names of the zones of `one` that `other` lacks. Letter case does not count.
pub fn zones_lacking(one: &Scenario, other: &Scenario) -> Vec<String> {
    let known: HashSet<String> =
        other.zones().map(|zone| other.zone_name(zone).to_ascii_lowercase()).collect();
    let names = one.zones().map(|zone| one.zone_name(zone));
    names.filter(|name| !known.contains(&name.to_ascii_lowercase())).map(Into::into).collect()
}

fn setting<T: PartialEq + Display>(name: &str, before: Option<T>, after: Option<T>) -> Option<String> {
    Some(match (before, after) {
        (Some(before), Some(after)) if before != after => {
            format!("The {name} changes from {before} to {after}.")
        }
        (Some(before), None) => format!("The {name} of {before} goes."),
        (None, Some(after)) => format!("The {name} becomes {after}."),
        _ => return None,
    })
}

fn has_same_cluster(one: &Scenario, other: &Scenario) -> bool {
    one.capacity() == other.capacity()
        && one.satellites().all(|satellite| one.satellite_name(satellite) == other.satellite_name(satellite))
}

impl Document {
    /// Says that the baseline or the pinned design is gone in `next`, if it is.
    pub(crate) fn lost_pin(&self, next: &Self) -> Option<String> {
        let what = if self.baseline.is_some() && next.baseline.is_none() {
            "baseline"
        } else if self.pinned_design().is_some() && next.pinned_design().is_none() {
            "pinned design"
        } else {
            return None;
        };
        let reason = match (self.orbit(), next.orbit()) {
            _ if next.lesson.is_some() => "a lesson starts afresh",
            (None, None) => "it shares no zone with this scenario",
            _ => "a constellation cannot be compared with a plain scenario",
        };
        Some(format!("The {what} is dropped, since {reason}."))
    }

    /// Says which of the user's choices about this document `next` lacks.
    pub(crate) fn lost_choices(&self, next: &Self) -> Vec<String> {
        let algorithm =
            (self.algorithm != next.algorithm).then(|| match self.algorithm.refusal(&next.scenario) {
                Some(_) if next.orbit.is_none() => replaced_by_mdfs(self.algorithm),
                _ => format!(
                    "The algorithm changes from {} to {}.",
                    self.algorithm.title(),
                    next.algorithm.title()
                ),
            });
        let limit = |document: &Self| document.max_switchings.map(|limit| count(limit, "switching"));
        let made = self.manual_switchings.len().saturating_sub(next.manual_switchings.len()) as u64;
        let sentences = [
            self.lost_pin(next),
            algorithm,
            setting("limit", limit(self), limit(next)),
            (self.equal_both_ways && !next.equal_both_ways)
                .then(|| "“Equal both ways” is turned off.".into()),
            (made > 0).then(|| format!("Try it loses its {}.", count(made, "switching"))),
            (self.own_schedule().filter(|_| next.own_schedule().is_none()))
                .map(|own| format!("The schedule {} closes.", quoted(&own.name))),
            (self.lesson.is_some() && next.lesson.is_none()).then(|| "The lesson closes.".into()),
        ];
        sentences.into_iter().flatten().collect()
    }

    /// Says all that differs in `next`, beside the traffic and the name.
    pub fn changes_to(&self, next: &Self) -> Vec<String> {
        let satellites = |document: &Self| count(document.scenario.satellites().len() as u64, "satellite");
        let equipment = match (self.orbit(), next.orbit()) {
            (Some(one), Some(other)) if one.constellation.design() == other.constellation.design() => None,
            (Some(_), None) => {
                Some(format!("The constellation ends, and gives way to {}.", satellites(next)))
            }
            (None, None) if has_same_cluster(&self.scenario, &next.scenario) => None,
            (.., Some(_)) => Some(format!("A constellation of {} replaces the equipment.", satellites(next))),
            (None, None) => Some(format!("A cluster of {} replaces the equipment.", satellites(next))),
        };
        let both @ [before, after] = [self, next].map(|document| &**document.demand());
        let zones = |verb: &str, names: Vec<String>| {
            (!names.is_empty()).then(|| format!("Zones {verb}: {}.", list(names.into_iter(), 6)))
        };
        let [guard, next_guard] = both.map(|demand| {
            Some(demand.guard_slots()).filter(|&slots| slots > 0).map(|slots| count(slots, "slot"))
        });
        let [hops, next_hops] = both.map(|demand| {
            let most = if demand.max_hops() < limits::HOPS {
                count(demand.max_hops(), "link")
            } else {
                "any length".into()
            };
            demand.relays().then(|| format!("routes of {most}"))
        });
        let [frame, next_frame] = both.map(|demand| demand.frame_slots().map(|slots| count(slots, "slot")));
        let [sharing, next_sharing] = both.map(|demand| Some(demand.sharing().id()));
        let [links, next_links] = both.map(|demand| Some(count(demand.link_channels(), "channel")));
        let [channels, next_channels] = both.map(|demand| {
            let several = demand.zones().filter(|&zone| demand.channels(zone) > 1);
            let names =
                several.map(|zone| format!("{} on {}", demand.channels(zone), demand.zone_name(zone)));
            Some(list(names.collect::<Vec<_>>().into_iter(), 4)).filter(|names| !names.is_empty())
        });
        let [priorities, next_priorities] = both.map(|demand| {
            Some(demand.priorities().len() as u64)
                .filter(|&cells| cells > 0)
                .map(|cells| count(cells, "cell"))
        });
        let sentences = [
            equipment,
            zones("removed", zones_lacking(before, after)),
            zones("added", zones_lacking(after, before)),
            setting("guard time", guard, next_guard),
            setting("relaying", hops, next_hops),
            setting("slot time", before.slot_time(), after.slot_time()),
            setting("bit rate", before.bit_rate(), after.bit_rate()),
            setting("fixed frame", frame, next_frame),
            setting("sharing", sharing, next_sharing),
            setting("size of a link", links, next_links),
            setting("channel count", channels, next_channels),
            setting("raised priority", priorities, next_priorities),
        ];
        sentences.into_iter().flatten().chain(self.lost_choices(next)).collect()
    }
}
