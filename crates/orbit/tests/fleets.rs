//! Links among satellites that fly by their own elements.

use std::fmt::Write;

use sstdma_orbit::elements::{self, Selection};
use sstdma_orbit::open::Content;
use sstdma_orbit::{Constellation, Instant};

/// Each plane has its node, its inclination and its orbits a day.
fn fleet(planes: impl Iterator<Item = [f64; 3]>, per_plane: u32) -> Constellation {
    let mut file = "OBJECT_NAME,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY\n".to_owned();
    for (plane, [node, inclination, motion]) in (0..).zip(planes) {
        for place in 0..per_plane {
            let anomaly = (f64::from(place) + f64::from(plane % 2) / 2.0) * 360.0 / f64::from(per_plane);
            _ = writeln!(
                file,
                "S{plane}-{place},2026-05-01T00:00:00,{motion},0.0001,{inclination},{node},0,{anomaly}"
            );
        }
    }
    Content::Elements(elements::read(file.as_bytes()).unwrap())
        .completed(None, &Selection::default())
        .unwrap()
        .0
}

fn largest_piece(instant: &Instant) -> usize {
    let mut pieces: Vec<usize> = (0..instant.positions.len()).collect();
    for link in &instant.links {
        let (old, new) = (pieces[link.ends.0.index()], pieces[link.ends.1.index()]);
        pieces.iter_mut().filter(|piece| **piece == old).for_each(|piece| *piece = new);
    }
    pieces.iter().map(|one| pieces.iter().filter(|other| *other == one).count()).max().unwrap()
}

#[test]
fn awkward_fleets_are_in_one_piece_with_four_lasting_links_each_at_most() {
    let planes = |count: u32| (0..count).map(f64::from);
    let fleets = [
        ("stepped heights", fleet(planes(12).map(|at| [15.2 * at, 87.9, 13.2 - 0.011 * at]), 20), Some(12)),
        ("drifted inclinations", fleet(planes(6).map(|at| [60.0 * at, 53.0 + 0.8 * at, 2.0056]), 5), Some(6)),
        (
            "two fans of planes",
            fleet(planes(16).map(|at| [6.0 * at + (at / 8.0).floor() * 130.0, 50.0, 14.0]), 14),
            None,
        ),
        (
            "two shells",
            fleet(planes(24).map(|at| [15.0 * at, 45.0 + 25.0 * (at % 2.0), 14.0 - at % 2.0]), 12),
            None,
        ),
    ];
    for (name, constellation, planes) in fleets {
        let [now, later] = [0.0, 60.0].map(|at| constellation.at(at));
        let mut degrees = vec![0; now.positions.len()];
        now.links
            .iter()
            .flat_map(|link| [link.ends.0, link.ends.1])
            .for_each(|end| degrees[end.index()] += 1);
        let lasting = now.links.iter().filter(|link| later.links.contains(link)).count();
        assert!(degrees.iter().all(|&degree| (1..=4).contains(&degree)), "{name}");
        assert!(10 * lasting >= 9 * now.links.len(), "{name}");
        assert!(planes.is_none_or(|planes| planes == constellation.planes()), "{name}");
        if name == "two shells" {
            assert!(
                constellation.networks_in_words().unwrap().contains("Another 144 are in 1 other network")
            );
        } else {
            assert_eq!(largest_piece(&now), now.positions.len(), "{name}");
        }
    }
}
