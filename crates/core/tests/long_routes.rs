//! Routes that are too long to search.

use sstdma::limits::{HOPS, ROUTE_LINKS};
use sstdma::{
    Algorithm, Matrix, Options, Routing, Satellite, Scenario, Weight, mdfs, solve_routed, trade_off,
};

const SATELLITES: usize = 2_048;

/// A ring of those satellites, with links one way, a slot between any two zones, and these further links.
fn ring(zones: usize, further: impl Iterator<Item = (usize, usize)>) -> Scenario {
    let cells = (0..SATELLITES).flat_map(|at| [(at, at), (at, (at + 1) % SATELLITES)]).chain(further);
    let entries = cells.map(|(from, to)| ((Satellite(from as u16), Satellite(to as u16)), 1));
    let capacity = Matrix::from_entries(SATELLITES, entries.collect::<std::collections::BTreeSet<_>>());
    let mut scenario = Scenario::numbered(capacity, Matrix::from_fn(zones, |_, _| 1)).unwrap();
    scenario.set_max_hops(HOPS).unwrap();
    scenario
}

#[test]
fn the_limit_is_on_the_links_of_all_the_routes_together() {
    // There and back is once round the ring.
    for (zones, is_over) in [(70, false), (71, true)] {
        let (scenario, links) = (ring(zones, [].into_iter()), (zones * (zones - 1) / 2 * SATELLITES) as u64);
        assert_eq!((scenario.route_links(), links > ROUTE_LINKS), (links, is_over));
        assert_eq!(scenario.long_routes().map(|routes| routes.links), is_over.then_some(links));
    }
}

#[test]
fn past_it_every_search_gives_the_schedule_of_mdfs() {
    let scenario = ring(71, [].into_iter());
    let expected = mdfs(&scenario, Weight::default()).unwrap();
    assert_eq!(solve_routed(&scenario, Algorithm::Optimize, Options::default()).unwrap().schedule, expected);
    assert_eq!(trade_off(&scenario, Options::default()).unwrap().points[0].schedule, expected);
}

#[test]
fn balancing_does_not_turn_short_routes_into_ones_far_past_it() {
    // Every route can take the one link from the first satellite to the second, which balancing avoids.
    let shortcuts = (1..128).flat_map(|zone| [(zone * SATELLITES / 128, 0), (1, zone * SATELLITES / 128)]);
    let mut scenario = ring(128, shortcuts);
    for from in scenario.satellites().skip(1) {
        scenario.set_capacity(from, Satellite((from.0 + 1) % SATELLITES as u16), 1000).unwrap();
    }
    assert!(scenario.route_links() < 50_000);
    let links = Routing::Balanced.apply(&scenario).unwrap().route_links();
    assert!((ROUTE_LINKS / 2..ROUTE_LINKS * 11 / 10).contains(&links), "{links}");
}
