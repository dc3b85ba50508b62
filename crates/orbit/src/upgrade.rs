//! The additions that What if tries over a whole orbit.

use sstdma::Resource;
use sstdma::what_if::{Hardware, HardwareChange};

use crate::{Constellation, Design, Links};

/// One more of something on every satellite that has it.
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
}

impl Upgrade {
    const ALL: &[Self] = &[Self::InPlane, Self::CrossPlane, Self::Seam, Self::Transponder, Self::Channel];

    /// The field of the constellation file that it raises.
    pub fn id(self) -> &'static str {
        match self {
            Self::InPlane => "inPlane",
            Self::CrossPlane => "crossPlane",
            Self::Seam => "seam",
            Self::Transponder => "transponders",
            Self::Channel => "channels",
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
        }
    }

    /// The upgrades that a constellation has a place for. One plane has no links across planes.
    pub fn of(constellation: &Constellation) -> impl Iterator<Item = Self> + use<> {
        let has_planes = constellation.planes() > 1;
        let is_fixed = constellation.demand().frame_slots().is_some();
        Self::ALL.iter().copied().filter(move |upgrade| match upgrade {
            Self::InPlane | Self::Transponder => true,
            Self::CrossPlane | Self::Seam => has_planes,
            Self::Channel => is_fixed,
        })
    }

    /// The constellation with it, unless that is at the limit.
    pub fn applied(self, constellation: &Constellation) -> Option<Constellation> {
        let mut design = constellation.design().clone();
        *match self {
            Self::InPlane => &mut design.links.in_plane,
            Self::CrossPlane => &mut design.links.cross_plane,
            Self::Seam => &mut design.links.seam,
            Self::Transponder => &mut design.transponders,
            Self::Channel => return with_channel(constellation),
        } += 1;
        constellation.with_design(design).ok()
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
                    .at(0.0)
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
