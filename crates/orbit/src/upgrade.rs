//! The additions that What if tries over a whole orbit.

use crate::Constellation;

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
}

impl Upgrade {
    const ALL: &[Self] = &[Self::InPlane, Self::CrossPlane, Self::Seam, Self::Transponder];

    /// The field of the constellation file that it raises.
    pub fn id(self) -> &'static str {
        match self {
            Self::InPlane => "inPlane",
            Self::CrossPlane => "crossPlane",
            Self::Seam => "seam",
            Self::Transponder => "transponders",
        }
    }

    /// The upgrade's name on the screen.
    pub fn title(self) -> &'static str {
        match self {
            Self::InPlane => "One more link in the plane",
            Self::CrossPlane => "One more link across planes",
            Self::Seam => "One more link across the seam",
            Self::Transponder => "One more transponder",
        }
    }

    /// The upgrades that a constellation has a place for. One plane has no links across planes.
    pub fn of(constellation: &Constellation) -> impl Iterator<Item = Self> + use<> {
        let has_planes = constellation.planes() > 1;
        Self::ALL
            .iter()
            .copied()
            .filter(move |upgrade| has_planes || matches!(upgrade, Self::InPlane | Self::Transponder))
    }

    /// The constellation with it, unless that is at the limit.
    pub fn applied(self, constellation: &Constellation) -> Option<Constellation> {
        let mut design = constellation.design().clone();
        *match self {
            Self::InPlane => &mut design.links.in_plane,
            Self::CrossPlane => &mut design.links.cross_plane,
            Self::Seam => &mut design.links.seam,
            Self::Transponder => &mut design.transponders,
        } += 1;
        constellation.with_design(design).ok()
    }
}
