//! Which channel, which transponder and which link carries each burst.
//!
//! The model only counts them, so any numbering is valid. This one is steady: a zone keeps its
//! transponder, and a pair its channel and its link, for as long as it goes on sending, and returns to the same one
//! after a pause if that is free.

use super::numbering::{Numbering, Units};
use crate::{Burst, Resource, Satellite, Scenario, Schedule};

/// The [`Units`] of the bursts of a schedule that passes [`check`](crate::check()).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assignment {
    switchings: Vec<NumberedSwitching>,
    numbering: Numbering,
}

impl Assignment {
    /// Numbers all the bursts.
    pub fn of(scenario: &Scenario, schedule: &Schedule) -> Self {
        let mut assignment = Self::new(scenario);
        assignment.advance(scenario, schedule, usize::MAX);
        assignment
    }

    /// Numbers none yet. Each switching's numbers depend on those before, so a long schedule is taken in slices.
    pub fn new(scenario: &Scenario) -> Self {
        Self { switchings: Vec::new(), numbering: Numbering::new(scenario) }
    }

    /// Numbers more bursts, about as many as `bursts`, and says whether that was all. A burst counts again for each
    /// satellite that relays it.
    pub fn advance(&mut self, scenario: &Scenario, schedule: &Schedule, mut bursts: usize) -> bool {
        for switching in &schedule.switchings[self.switchings.len()..] {
            if bursts == 0 {
                return false;
            }
            self.switchings.push(NumberedSwitching::next(&mut self.numbering, scenario, &switching.bursts));
            bursts = bursts.saturating_sub(
                switching.bursts.iter().map(|burst| 1 + scenario.via(burst.pair).len()).sum(),
            );
        }
        true
    }

    /// The units of one switching's bursts, in the order of the bursts. There are none until it is numbered.
    pub fn of_switching(&self, switching: usize) -> &[Units] {
        self.switchings.get(switching).map_or(&[], |numbered| &numbered.units)
    }

    /// The unit of a resource that a burst holds, by the burst's position in its switching. It is `None` until
    /// the switching is numbered.
    #[inline]
    pub fn unit(&self, switching: usize, burst: usize, resource: Resource) -> Option<u16> {
        self.switchings.get(switching)?.unit(burst, resource)
    }
}

/// The units of one switching's bursts.
#[derive(Clone, Debug, PartialEq, Eq)]
struct NumberedSwitching {
    units: Vec<Units>,
    /// Each link on which a burst has another unit than on its first, in order of the burst's position and the link.
    other_links: Box<[(LinkOfBurst, u16)]>,
    /// Each burst's channels on its two beams, if any zone has several.
    channels: Box<[[u16; 2]]>,
}

type LinkOfBurst = (u16, (Satellite, Satellite));

impl NumberedSwitching {
    fn next(numbering: &mut Numbering, scenario: &Scenario, bursts: &[Burst]) -> Self {
        let (units, mut other_links) = (numbering.next(scenario, bursts), Vec::new());
        for (position, &Burst { pair, .. }) in bursts.iter().enumerate() {
            let held = scenario
                .links_of(pair)
                .filter_map(Resource::capacity_cell)
                .zip(numbering.link_units(position));
            let others = held.filter(|&(_, &unit)| Some(unit) != units[position].link);
            other_links.extend(others.map(|(link, &unit)| ((position as u16, link), unit)));
        }
        other_links.sort_unstable();
        Self { units, other_links: other_links.into(), channels: numbering.channels[..].into() }
    }

    #[inline]
    fn unit(&self, burst: usize, resource: Resource) -> Option<u16> {
        let usual = self.units.get(burst)?.of(resource);
        let (from, to) = match (resource, self.channels.get(burst)) {
            (Resource::Link(from, to), _) => (from, to),
            (Resource::Uplink(_), Some(&[channel, _])) | (Resource::Downlink(_), Some(&[_, channel])) => {
                return Some(channel);
            }
            _ => return Some(usual),
        };
        let place = self.other_links.binary_search_by_key(&(burst as u16, (from, to)), |&(link, _)| link);
        Some(place.map_or(usual, |place| self.other_links[place].1))
    }
}
