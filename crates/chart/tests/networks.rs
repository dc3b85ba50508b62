//! The pictures of networks that relay.

use sstdma::{Assignment, Matrix, Pair, Satellite, Scenario, Shape, Weight, mdfs};
use sstdma_chart::{Folds, LaneKind, Lanes, network_layout};

fn distance(one: (f64, f64), other: (f64, f64)) -> f64 {
    (one.0 - other.0).hypot(one.1 - other.1)
}

/// A shape whose satellites are numbered out of order. The size must not be a multiple of 7.
fn shuffled(shape: Shape, size: usize) -> Vec<(Satellite, Satellite)> {
    let moved = |satellite: Satellite| Satellite((satellite.index() * 7 % size) as u16);
    shape.joins(size).into_iter().map(|(one, other)| (moved(one), moved(other))).collect()
}

#[test]
fn a_ring_is_round_however_it_is_numbered() {
    for size in [5, 8, 24, 300] {
        let radii: Vec<f64> = network_layout(size, &shuffled(Shape::Ring, size))
            .into_iter()
            .map(|place| distance(place, (0.0, 0.0)))
            .collect();
        assert!(radii.iter().all(|radius| (radius / radii[0] - 1.0).abs() < 0.15), "{size}: {radii:?}");
    }
}

#[test]
fn linked_satellites_are_each_others_nearest() {
    for (shape, size) in [
        (Shape::Ring, 9),
        (Shape::Chain, 6),
        (Shape::Chain, 30),
        (Shape::Grid, 6),
        (Shape::Grid, 12),
        (Shape::Grid, 64),
    ] {
        let linked = shuffled(shape, size);
        let places = network_layout(size, &linked);
        let longest = linked
            .iter()
            .map(|(one, other)| distance(places[one.index()], places[other.index()]))
            .fold(0.0, f64::max);
        let pairs = (0..size).flat_map(|one| (0..one).map(move |other| (one, other)));
        assert_eq!(
            pairs.filter(|&(one, other)| distance(places[one], places[other]) <= longest).count(),
            linked.len(),
            "{shape:?} of {size}"
        );
    }
}

#[test]
fn every_satellite_has_a_place_of_its_own() {
    let two_pairs = vec![(Satellite(0), Satellite(1)), (Satellite(2), Satellite(3))];
    for (size, linked) in [
        (1, vec![]),
        (6, vec![]),
        (7, two_pairs),
        (9, Shape::Star.joins(9)),
        (200, Shape::Star.joins(200)),
        (8, Shape::Mesh.joins(8)),
    ] {
        let places = network_layout(size, &linked);
        assert!(places.len() == size && places.iter().all(|place| (place.0 + place.1).is_finite()));
        assert!(
            (0..size).all(|one| (0..one).all(|other| distance(places[one], places[other]) > 1e-4)),
            "{size}"
        );
    }
}

#[test]
fn a_relayed_burst_is_in_the_lane_of_each_link_that_it_holds() {
    let mut chain = Scenario::numbered(
        Matrix::from_fn(4, |_, _| 1),
        Matrix::from_fn(4, |from, to| u32::from(from + 3 == to)),
    )
    .unwrap();
    chain.set_shape(Shape::Chain).unwrap();
    chain.set_max_hops(3).unwrap();
    let (schedule, lanes) =
        (mdfs(&chain, Weight::default()).unwrap(), Lanes::new(&chain, LaneKind::Links, Folds::default()));
    let assignment = Assignment::of(&chain, &schedule);
    let holds = |&row: &usize| {
        lanes.bar_at(&chain, &schedule, &assignment, row, 0).is_some_and(|bar| bar.pair == Pair::new(0, 3))
    };
    let labels: Vec<String> =
        (0..lanes.rows.len()).filter(holds).map(|row| lanes.label(&chain, lanes.rows[row].row)).collect();
    assert_eq!((lanes.rows.len(), labels), (6, ["→ S2", "→ S3", "→ S4"].map(String::from).into()));
}
