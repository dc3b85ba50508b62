//! The world map's shapes, above all at the date line, the poles and the globe's edge.

use sstdma_chart::world::{Path, Projection};
use sstdma_orbit::{DVec3, EARTH_RADIUS_KM, Place};

const SIZE: (f64, f64) = (1000.0, 520.0);

fn spot(lat: f64, lon: f64) -> DVec3 {
    Place::new(lat, lon).unwrap().up()
}

/// The flat map, and globes whose far side has the open sea, Asia, Antarctica or a coast in its middle.
fn projections() -> Vec<Projection> {
    let centres = [
        (25.0, 10.0),
        (-45.0, -90.0),
        (90.0, 0.0),
        (-90.0, 0.0),
        (0.0, 180.0),
        (-38.7, 170.6),
        (60.0, -170.0),
    ];
    centres
        .into_iter()
        .map(|centre| Projection::globe(SIZE, centre, 1.0))
        .chain([Projection::flat(SIZE)])
        .collect()
}

#[test]
fn land_is_inside_the_coastlines_and_the_sea_is_not() {
    let land = [
        (48.0, 10.0),
        (-25.0, 135.0),
        (67.0, 178.0),
        (66.8, -177.0),
        (-87.0, 30.0),
        (-88.0, -179.0),
        (75.0, -40.0),
        (-10.0, -55.0),
        (45.0, 90.0),
    ];
    let sea = [
        (0.0, -30.0),
        (89.0, 0.0),
        (40.0, 179.5),
        (40.0, -179.5),
        (-55.0, 100.0),
        (42.0, 51.0),
        (-30.0, -120.0),
    ];
    for projection in projections() {
        let path = projection.land();
        for (places, is_land) in [(&land[..], true), (&sea[..], false)] {
            for &(lat, lon) in places {
                assert!(
                    projection.point(spot(lat, lon)).is_none_or(|point| path.contains(point) == is_land),
                    "{lat} {lon} {projection:?}"
                );
            }
        }
    }
}

#[test]
fn a_footprint_holds_just_the_places_that_see_its_satellite() {
    let satellites = [
        (0.0, 179.0, 780.0),
        (88.0, 20.0, 780.0),
        (-80.0, -100.0, 1400.0),
        (0.0, -170.0, 35_786.0),
        (40.0, 0.0, 20_000.0),
    ];
    for (projection, (lat, lon, height)) in
        projections().into_iter().flat_map(|projection| satellites.map(|satellite| (projection, satellite)))
    {
        let position = spot(lat, lon) * (EARTH_RADIUS_KM + height);
        let (path, mut judged) = (projection.footprint(position, 10.0), 0);
        for place in (-8..=8).flat_map(|lat| {
            (-17..=18).map(move |lon| spot(f64::from(lat) * 11.0, f64::from(lon) * 10.0 - 1.0))
        }) {
            let elevation = (position - place * EARTH_RADIUS_KM).normalize().dot(place).asin().to_degrees();
            let is_clear_of_edge = |&(x, y): &(f64, f64)| {
                projection
                    .disc()
                    .is_none_or(|(centre, radius)| (x - centre.0).hypot(y - centre.1) < 0.99 * radius)
            };
            if let Some(point) =
                projection.point(place).filter(is_clear_of_edge).filter(|_| (elevation - 10.0).abs() > 2.0)
            {
                assert_eq!(path.contains(point), elevation > 10.0, "{lat} {lon} {place} {projection:?}");
                judged += 1;
            }
        }
        assert!(judged > 100);
    }
}

#[test]
fn a_line_over_the_date_line_or_a_pole_never_crosses_the_map() {
    let flat = Projection::flat(SIZE);
    for (from, to, runs) in [
        ((10.0, 170.0), (20.0, -170.0), 2),
        ((80.0, 0.0), (80.0, 180.0), 2),
        ((10.0, -10.0), (20.0, 10.0), 1),
    ] {
        let mut path = Path::default();
        flat.add_line(&mut path, spot(from.0, from.1), spot(to.0, to.1));
        assert_eq!(path.points.iter().filter(|(_, begins)| *begins).count(), runs);
        assert!(path.points.windows(2).all(|two| two[1].1 || (two[0].0.0 - two[1].0.0).abs() < 40.0));
        assert!(path.distance(flat.point(spot(from.0, from.1)).unwrap()) < 0.01);
    }
}

#[test]
fn a_point_leads_back_to_its_place_and_a_corner_to_none() {
    for projection in projections() {
        for (lat, lon) in [(51.51, -0.13), (-33.87, 151.21), (78.22, 15.63), (-13.83, -171.77)] {
            let place = projection.point(spot(lat, lon)).map(|point| projection.place_at(point));
            assert!(place.is_none_or(|place| place == Place::new(lat, lon).ok()), "{place:?}");
        }
        assert_eq!(projection.place_at((1.0, 1.0)), None);
    }
}
