//! Constellations that move. At any instant, a constellation is an ordinary [`Scenario`](sstdma::Scenario).
//!
//! Three geostationary satellites in a ring serve two cities:
//!
//! ```
//! use sstdma::{Weight, mdfs};
//!
//! let constellation = sstdma_orbit::read_constellation(br#"{
//!     "version": 1,
//!     "walker": {"planes": 1, "perPlane": 3, "altitudeKm": 35786, "inclinationDeg": 0},
//!     "links": {"inPlane": 1}, "transponders": 2, "minElevationDeg": 5,
//!     "zones": [{"name": "London", "lat": 51.51, "lon": -0.13}, {"name": "Tokyo", "lat": 35.68, "lon": 139.69}],
//!     "traffic": [[0, 3], [4, 0]]
//! }"#)?;
//!
//! let scenario = constellation.snapshot(&constellation.at(600.0))?;
//! assert_eq!(mdfs(&scenario, Weight::default())?.frame, 4);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Sweep`] schedules a whole orbit, one instant after another.

mod carried;
mod cities;
mod constellation;
mod design;
mod earth;
pub mod elements;
mod error;
mod file;
mod fleet;
mod instant;
mod links;
mod network;
mod notation;
mod notes;
pub mod open;
mod partners;
mod places;
mod presets;
mod records;
mod report;
mod serving;
mod state;
mod step;
mod sweep;
mod time;
mod upgrade;

pub use carried::CarriedSummary;
pub use cities::City;
pub use constellation::Constellation;
pub use design::{Design, Links, ListedLink, Orbits, Walker};
pub use earth::{EARTH_RADIUS_KM, Place};
pub use error::Error;
pub use file::{constellation_fields, read_constellation, read_with_elements, write_constellation};
pub use glam::{DMat3, DVec3};
pub use instant::{Instant, Sighting};
pub use links::Link;
pub use presets::Preset;
pub use report::{Report, Summary};
pub use serving::Serving;
pub use step::Step;
pub use sweep::{Span, Sweep};
pub use time::{MOST_SECONDS, clock};
pub use upgrade::Upgrade;
