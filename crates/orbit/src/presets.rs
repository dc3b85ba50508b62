//! Constellations like real ones. Their orbits are from public filings, but their traffic, and most of their links, are ours.

use crate::{City, Constellation, Design, Links, Orbits, Serving, Walker};

/// Large cities on every inhabited continent, from west to east.
const CITIES: &str = "Los Angeles,Mexico City,Chicago,Toronto,Lima,New York,Buenos Aires,São Paulo,Madrid,London,Paris,\
    Lagos,Johannesburg,Istanbul,Cairo,Moscow,Mumbai,Kolkata,Jakarta,Beijing,Shanghai,Seoul,Tokyo,Sydney";

/// A constellation to start from.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Preset {
    /// The preset's name in links and attributes.
    pub id: &'static str,
    /// The preset's name on the screen.
    pub title: &'static str,
    /// One sentence about the preset.
    pub summary: &'static str,
    walker: Walker,
    links: Links,
    min_elevation_deg: f64,
    /// How many of the largest cities to serve, in place of the usual ones.
    largest_cities: Option<usize>,
}

const fn walker(planes: u32, per_plane: u32, phasing: u32, altitude_km: f64, inclination_deg: f64) -> Walker {
    Walker {
        planes,
        per_plane,
        phasing,
        altitude_km,
        inclination_deg,
        plane_spacing_deg: None,
        longitude_deg: 0.0,
    }
}

const GRID: Links = Links { in_plane: 1, cross_plane: 1, max_latitude_deg: 90.0, closed: true, seam: 0 };
const RING: Links = Links { in_plane: 2, cross_plane: 0, ..GRID };

impl Preset {
    /// Every preset, the highest orbit first.
    pub const ALL: &[Self] = &[
        Self {
            id: "geostationary",
            title: "Three geostationary",
            summary: "A ring that stands still over the equator.",
            walker: Walker { longitude_deg: 62.0, ..walker(1, 3, 0, 35_786.0, 0.0) },
            links: RING,
            min_elevation_deg: 5.0,
            largest_cities: None,
        },
        Self {
            id: "o3b",
            title: "O3b-like",
            summary: "20 satellites that miss the far north.",
            walker: walker(1, 20, 0, 8_062.0, 0.0),
            links: RING,
            min_elevation_deg: 15.0,
            largest_cities: None,
        },
        Self {
            id: "globalstar",
            title: "Globalstar-like",
            summary: "48 satellites in 8 inclined planes.",
            walker: walker(8, 6, 1, 1_414.0, 52.0),
            links: GRID,
            min_elevation_deg: 10.0,
            largest_cities: None,
        },
        Self {
            id: "telesat",
            title: "Telesat-like",
            summary: "351 satellites in 27 near-polar planes.",
            walker: walker(27, 13, 0, 1_015.0, 98.98),
            links: GRID,
            min_elevation_deg: 10.0,
            largest_cities: None,
        },
        Self::IRIDIUM,
        Self {
            id: "starlink",
            title: "Starlink-like",
            summary: "1,584 satellites over 100 cities.",
            walker: walker(72, 22, 1, 550.0, 53.0),
            links: GRID,
            min_elevation_deg: 25.0,
            largest_cities: Some(100),
        },
    ];

    /// The preset that a file of elements or of places is added to, when no constellation is open.
    pub const IRIDIUM: Self = Self {
        id: "iridium",
        title: "Iridium-like",
        summary: "66 satellites over the poles, with a seam.",
        walker: Walker { plane_spacing_deg: Some(31.6), ..walker(6, 11, 3, 780.0, 86.4) },
        links: Links { max_latitude_deg: 60.0, closed: false, ..GRID },
        min_elevation_deg: 8.2,
        largest_cities: None,
    };

    /// The preset with this id.
    pub fn named(id: &str) -> Option<&'static Self> {
        Self::ALL.iter().find(|preset| preset.id.eq_ignore_ascii_case(id.trim()))
    }

    /// The constellation, with its cities and their traffic.
    #[expect(clippy::missing_panics_doc, reason = "every preset is tested")]
    pub fn constellation(&self) -> Constellation {
        let cities: Vec<City> = match self.largest_cities {
            Some(count) => City::all()[..count].to_vec(),
            None => CITIES.split(',').filter_map(City::named).cloned().collect(),
        };
        let &Self { walker, links, min_elevation_deg, .. } = self;
        let transponders = if walker.planes == 1 { 8 } else { 4 };
        let design = Design {
            link_list: None,
            orbits: Orbits::Walker(walker),
            links,
            transponders,
            min_elevation_deg,
            start: None,
            serving: Serving::Best,
            out_of_service: Vec::new(),
        };
        Constellation::over(design, &cities).expect("a preset is within the limits").named(Some(self.title))
    }
}
