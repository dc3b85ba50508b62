//! The changes that What if tries over a whole orbit.

use sstdma::Resource;
use sstdma::what_if::{Hardware, HardwareChange};

use crate::{Constellation, Design, Links, Serving, Span, Step};

/// One more of something on every satellite that has it. What if tries another rule and two losses in the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Upgrade {
    /// A link between neighbours in a plane.
    InPlane,
    /// A link between neighbouring planes.
    CrossPlane,
    /// A link between the last plane and the first.
    Seam,
    /// A transponder.
    Transponder,
    /// A channel, on the one zone whose beam is the busiest. It is offered in a fixed frame.
    Channel,
    /// [`Serving::Best`], which takes no hardware.
    BestSatellite,
    /// The loss of the satellite that stands highest over the most traffic during an orbit.
    LostSatellite,
    /// The loss of that satellite's whole plane.
    LostPlane,
}

impl Upgrade {
    const ALL: &[Self] = &[
        Self::BestSatellite,
        Self::InPlane,
        Self::CrossPlane,
        Self::Seam,
        Self::Transponder,
        Self::Channel,
        Self::LostSatellite,
        Self::LostPlane,
    ];

    /// Whether it takes satellites away.
    pub fn is_loss(self) -> bool {
        matches!(self, Self::LostSatellite | Self::LostPlane)
    }

    /// The field of the constellation file that it changes, or what is lost.
    pub fn id(self) -> &'static str {
        match self {
            Self::InPlane => "inPlane",
            Self::CrossPlane => "crossPlane",
            Self::Seam => "seam",
            Self::Transponder => "transponders",
            Self::Channel => "channels",
            Self::BestSatellite => "serving",
            Self::LostSatellite => "satellite",
            Self::LostPlane => "plane",
        }
    }

    /// The upgrade's name on the screen.
    pub fn title(self) -> &'static str {
        match self {
            Self::InPlane => "One more link in the plane",
            Self::CrossPlane => "One more link across planes",
            Self::Seam => "One more link across the seam",
            Self::Transponder => "One more transponder",
            Self::Channel => "One more channel on the busiest zone",
            Self::BestSatellite => "Choosing the best satellite",
            Self::LostSatellite => "Losing the busiest satellite",
            Self::LostPlane => "Losing the busiest satellite’s plane",
        }
    }

    /// The additions of hardware that a constellation has a place for. One plane has no links across planes, and a
    /// fixed list of links has no kinds.
    pub fn of(constellation: &Constellation) -> impl Iterator<Item = Self> + use<> {
        Self::all_of(constellation).filter(|&change| change != Self::BestSatellite && !change.is_loss())
    }

    /// Those additions, with the remedy that is free before them and the losses after them.
    pub fn all_of(constellation: &Constellation) -> impl Iterator<Item = Self> + use<> {
        let can_choose = constellation.design().serving != Serving::Best;
        let (has_planes, has_rules) =
            (constellation.planes() > 1, constellation.design().link_list.is_none());
        let is_fixed = constellation.demand().frame_slots().is_some();
        Self::ALL.iter().copied().filter(move |upgrade| match upgrade {
            Self::Transponder | Self::LostSatellite => true,
            Self::InPlane => has_rules,
            Self::CrossPlane | Self::Seam => has_rules && has_planes,
            Self::LostPlane => has_planes,
            Self::BestSatellite => can_choose,
            Self::Channel => is_fixed,
        })
    }

    /// The constellation with it, unless that is at the limit.
    pub fn applied(self, constellation: &Constellation) -> Option<Constellation> {
        let mut design = constellation.design().clone();
        match self {
            Self::InPlane => design.links.in_plane += 1,
            Self::CrossPlane => design.links.cross_plane += 1,
            Self::Seam => design.links.seam += 1,
            Self::Transponder => design.transponders += 1,
            Self::Channel => return with_channel(constellation),
            Self::BestSatellite => design.serving = Serving::Best,
            Self::LostSatellite | Self::LostPlane => {
                let (busiest, planes) = (busiest_satellite(constellation), &constellation.fleet().planes);
                let plane = planes.iter().find(|plane| self == Self::LostPlane && plane.contains(&busiest));
                for &lost in plane.unwrap_or(&vec![busiest]) {
                    let name = &constellation.satellite_names()[lost];
                    design.out_of_service.retain(|known| known != name);
                    design.out_of_service.push(name.clone());
                }
            }
        }
        constellation.with_design(design).ok()
    }

    /// Its steps, like for like with the `present` ones. A present schedule also serves with more hardware or more
    /// choice, so it stands in where the search has found only a worse one.
    pub fn compared(self, steps: &[Step], present: &[Step]) -> Vec<Step> {
        let better = |(index, step): (usize, &Step)| {
            let stands_in = |present: &&Step| !self.is_loss() && present.beats(step);
            present.get(index).filter(stands_in).unwrap_or(step).clone()
        };
        steps.iter().enumerate().map(better).collect()
    }

    /// What it takes on the whole constellation. Links that are switched off near the poles count too.
    pub fn hardware(self, constellation: &Constellation) -> Hardware {
        let all_links = |constellation: &Constellation| {
            let design = constellation.design().clone();
            let always_on = Design { links: Links { max_latitude_deg: 90.0, ..design.links }, ..design };
            Some(
                constellation
                    .with_design(always_on)
                    .ok()?
                    .under_highest(0.0)
                    .links
                    .iter()
                    .map(|link| u64::from(link.count))
                    .sum::<u64>(),
            )
        };
        let mut hardware = Hardware::default();
        match self {
            Self::Transponder => hardware.transponders = constellation.satellite_names().len() as u64,
            Self::Channel => hardware.channels = 1,
            Self::BestSatellite | Self::LostSatellite | Self::LostPlane => {}
            Self::InPlane | Self::CrossPlane | Self::Seam => {
                let counts =
                    self.applied(constellation).as_ref().and_then(all_links).zip(all_links(constellation));
                let two_way = counts.map_or(0, |(after, before)| after.saturating_sub(before));
                (hardware.links, hardware.terminals) = (2 * two_way, 2 * two_way);
            }
        }
        hardware
    }
}

fn busiest_satellite(constellation: &Constellation) -> usize {
    let (demand, span) = (constellation.demand(), Span::of_orbit(constellation, 24));
    let (loads, mut served) = (demand.loads(), vec![0; constellation.satellite_names().len()]);
    for instant in (0..span.count()).map(|index| constellation.under_highest(span.at(index))) {
        for (zone, sighting) in demand.zones().zip(&instant.sightings).filter(|(_, seen)| seen.is_covered) {
            served[sighting.highest.index()] +=
                loads[Resource::Uplink(zone)] + loads[Resource::Downlink(zone)];
        }
    }
    (0..served.len()).rev().max_by_key(|&satellite| served[satellite]).unwrap_or(0)
}

fn with_channel(constellation: &Constellation) -> Option<Constellation> {
    let mut demand = constellation.demand().clone();
    let loads = demand.loads();
    let load = |zone| {
        loads[Resource::Uplink(zone)].max(loads[Resource::Downlink(zone)]) / u64::from(demand.channels(zone))
    };
    let busiest = demand.zones().min_by_key(|&zone| std::cmp::Reverse(load(zone)))?;
    HardwareChange::Channels(busiest, 1).apply(&mut demand).ok()?;
    constellation.with_demand(demand).ok()
}
