//! What a planner chooses about a constellation: its orbits, links and transponders.

use std::ops::RangeInclusive;
use std::sync::Arc;

use chrono::NaiveDateTime;
use serde::{Deserialize, Serialize};
use sstdma::limits;
use sstdma::words::number;

use crate::elements::ElementSet;
use crate::{Error, Serving};

/// A constellation without its zones. It is checked when a [`Constellation`](crate::Constellation) takes it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Design {
    /// Where the satellites fly.
    pub orbits: Orbits,
    /// How they are joined.
    pub links: Links,
    /// A fixed list of links, which takes the place of the rules in `links`.
    pub link_list: Option<Arc<[ListedLink]>>,
    /// The transponders of each satellite.
    pub transponders: u32,
    /// A satellite serves a zone only from this far above its horizon.
    pub min_elevation_deg: f64,
    /// The time of second 0, in UTC. Element sets start at their newest epoch by default.
    pub start: Option<NaiveDateTime>,
    /// Which satellite serves a zone.
    pub serving: Serving,
    /// The names of the satellites that have failed. They fly on, but have no links and serve no zone.
    pub out_of_service: Vec<String>,
}

/// Where the satellites fly.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Orbits {
    /// Satellites in a regular pattern of circles.
    Walker(Walker),
    /// Satellites that each fly by their own published elements.
    Elements(Arc<[ElementSet]>),
}

/// Equal circular orbits, in evenly spaced planes.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct Walker {
    /// The number of planes.
    pub planes: u32,
    /// The satellites in each.
    pub per_plane: u32,
    /// Each plane leads the one before by this many times 360° / (the number of satellites).
    #[serde(default)]
    pub phasing: u32,
    /// The height above the equator.
    pub altitude_km: f64,
    /// The angle between each plane and the equator.
    pub inclination_deg: f64,
    /// The angle from one plane to the next. It is 360° / planes by default.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plane_spacing_deg: Option<f64>,
    /// Where the first plane crosses the equator northwards at second 0.
    #[serde(default, skip_serializing_if = "is_default")]
    pub longitude_deg: f64,
}

/// Each count is of links in each direction.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields)]
#[non_exhaustive]
pub struct Links {
    /// Between neighbours in a plane.
    pub in_plane: u32,
    /// Between neighbouring planes.
    pub cross_plane: u32,
    /// Links between planes are down while either end is further than this from the equator.
    pub max_latitude_deg: f64,
    /// Whether `cross_plane` also joins the last plane to the first.
    pub closed: bool,
    /// Further links between the last plane and the first.
    #[serde(skip_serializing_if = "is_default")]
    pub seam: u32,
}

/// The positions of two satellites in the constellation, from 0, and the count of links between them in each direction.
pub type ListedLink = (u16, u16, u32);

/// No links at all.
impl Default for Links {
    fn default() -> Self {
        Self { in_plane: 0, cross_plane: 0, max_latitude_deg: 90.0, closed: true, seam: 0 }
    }
}

pub(crate) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Design {
    pub(crate) fn check(&self) -> Result<(), Error> {
        let (Links { in_plane, cross_plane, max_latitude_deg, seam, .. }, most) =
            (self.links, limits::CAPACITY);
        let count = |field, value: u32, most: u32| within(field, value.into(), 0.0..=most.into(), "");
        count("transponders", self.transponders, most)?;
        count("links.inPlane", in_plane, most)?;
        count("links.crossPlane", cross_plane, most)?;
        count("links.seam", seam, most - cross_plane)?;
        within("links.maxLatitudeDeg", max_latitude_deg, 0.0..=90.0, " degrees")?;
        within("minElevationDeg", self.min_elevation_deg, 0.0..=90.0, " degrees")?;
        let satellites = match &self.orbits {
            Orbits::Walker(walker) => walker.check().map(|()| walker.planes * walker.per_plane),
            Orbits::Elements(sets) => {
                check_satellites("elements", sets.len() as u64).map(|()| sets.len() as u32)
            }
        }?;
        let listed = self.link_list.as_deref().unwrap_or_default();
        within("linkList", listed.len() as f64, 0.0..=(limits::LINKED_PAIRS / 2) as f64, " pairs")?;
        for (position, &(one, other, links)) in listed.iter().enumerate() {
            let (field, last) = (format!("linkList[{position}]"), one.max(other));
            if u32::from(last) >= satellites {
                let satellites = number(satellites);
                let reason = format!(
                    "the list of links names satellite {last}, counting from 0, but there are only {satellites}. Correct the list, or add satellites."
                );
                return Err(Error::in_field(&field, reason));
            }
            within(&field, links.into(), 0.0..=most.into(), " links")?;
        }
        Ok(())
    }
}

impl Walker {
    fn check(&self) -> Result<(), Error> {
        check_satellites("walker", u64::from(self.planes) * u64::from(self.per_plane))?;
        within("walker.phasing", self.phasing.into(), 0.0..=limits::SATELLITES as f64, "")?;
        within("walker.altitudeKm", self.altitude_km, 100.0..=400_000.0, " km")?;
        within("walker.inclinationDeg", self.inclination_deg, 0.0..=180.0, " degrees")?;
        within("walker.planeSpacingDeg", self.plane_spacing_deg.unwrap_or(0.0), 0.0..=360.0, " degrees")?;
        within("walker.longitudeDeg", self.longitude_deg, -360.0..=360.0, " degrees")
    }
}

fn check_satellites(field: &str, count: u64) -> Result<(), Error> {
    if (1..=limits::SATELLITES as u64).contains(&count) {
        return Ok(());
    }
    let (count, limit) = (number(count), number(limits::SATELLITES as u64));
    Err(Error::in_field(field, format!("that makes {count} satellites. Use from 1 to the limit of {limit}.")))
}

fn within(field: &str, value: f64, range: RangeInclusive<f64>, unit: &str) -> Result<(), Error> {
    if range.contains(&value) {
        return Ok(());
    }
    Err(Error::in_field(
        field,
        format!("{value} is out of range. Give from {} to {}{unit}.", range.start(), range.end()),
    ))
}
