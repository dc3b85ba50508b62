//! The choice of satellite, and the changes that What if tries.

use sstdma::{Algorithm, Bounds, Options};
use sstdma_orbit::{Constellation, Orbits, Preset, Serving, Span, Step, Summary, Sweep, Upgrade};

fn preset(id: &str, serving: Serving) -> Constellation {
    Preset::named(id).unwrap().constellation().with_serving(Some(serving))
}

fn steps(constellation: &Constellation, span: Span) -> Vec<Step> {
    let sweep = Sweep::new(constellation, span, Algorithm::Optimize, Options::default()).unwrap();
    sweep.run(0..span.count()).map(|(step, _)| step).collect()
}

#[test]
fn the_best_satellites_reach_the_beams_bound_where_the_highest_do_not() {
    for (at, of_highest) in
        [(0.0, 127), (300.0, 151), (900.0, 151), (2400.0, 151), (2700.0, 131), (3600.0, 151)]
    {
        let [highest, best] = [Serving::Highest, Serving::Best].map(|rule| preset("iridium", rule));
        assert_eq!(Bounds::of(&highest.served(&highest.at(at))).unwrap().frame, of_highest);
        let step = &steps(&best, Span::new(at, at, 1.0).unwrap())[0];
        // A linear programme finds least means of 67.7 to 70.8 ms at these instants.
        assert!(step.frame == 127 && (67.0..74.0).contains(&step.mean_delay_ms.unwrap()), "{step:?}");
    }
}

#[test]
fn the_best_satellite_is_in_view_and_never_gives_a_worse_bound() {
    for id in ["geostationary", "o3b", "globalstar", "iridium"] {
        let [highest, best] = [Serving::Highest, Serving::Best].map(|rule| preset(id, rule));
        for at in (0..8).map(|step| f64::from(step) * 690.0) {
            let rank = |constellation: &Constellation| {
                let served = constellation.served(&constellation.at(at));
                (served.not_carried().slots(), Bounds::of(&served).unwrap().frame)
            };
            assert!(rank(&best) <= rank(&highest), "{id} at {at}");
            let mut sightings = best.at(at).sightings.into_iter().filter(|sighting| sighting.is_covered);
            assert!(sightings.all(|seen| seen.chosen_elevation_deg >= best.design().min_elevation_deg));
        }
    }
}

#[test]
fn satellites_that_stand_still_give_one_frame() {
    let all = steps(&preset("geostationary", Serving::Highest), Span::new(0.0, 7200.0, 600.0).unwrap());
    assert!(all.iter().all(|step| step.frame == all[0].frame));
}

#[test]
fn a_loss_takes_out_one_satellite_or_its_plane_and_is_noted() {
    let iridium = preset("iridium", Serving::Best);
    for (loss, lost) in [(Upgrade::LostSatellite, 1), (Upgrade::LostPlane, 11)] {
        let after = loss.applied(&iridium).unwrap();
        let (instant, failed) = (after.at(600.0), &after.design().out_of_service);
        let linked = instant.links.iter().flat_map(|link| [link.ends.0, link.ends.1]);
        let mut in_use = linked.chain(instant.sightings.iter().filter_map(|sighting| sighting.serving()));
        assert!(
            failed.len() == lost && in_use.all(|at| !failed.contains(&after.satellite_names()[at.index()]))
        );
        assert!(after.notes(&instant)[0].contains("out of service"));
        assert_eq!(
            sstdma_orbit::read_constellation(sstdma_orbit::write_constellation(&after).as_bytes()),
            Ok(after)
        );
    }
    let mut design = iridium.design().clone();
    design.out_of_service.push("P9-1".into());
    assert!(iridium.with_design(design).unwrap_err().to_string().contains("there is no satellite “P9-1”"));
}

#[test]
fn more_hardware_is_never_shown_as_worse_but_a_loss_is() {
    let present = steps(&preset("geostationary", Serving::Best), Span::new(0.0, 0.0, 1.0).unwrap());
    let mut worse = present.clone();
    worse[0].frame += 1;
    let frame = |change: Upgrade| Summary::of(&change.compared(&worse, &present)).unwrap().worst_frame;
    assert_eq!([Upgrade::InPlane, Upgrade::LostSatellite].map(frame), [present[0].frame, worse[0].frame]);
}

#[test]
fn a_pattern_is_read_in_the_usual_notation_and_blocked_links_are_noted() {
    let iridium = preset("iridium", Serving::Highest);
    let Orbits::Walker(walker) = iridium.design().orbits else { panic!() };
    assert_eq!(walker.notation(), "86.4:66/6/3");
    let named = walker.with_notation(" 53°: 1584/72/1").unwrap();
    assert_eq!(
        (named.notation(), named.per_plane, named.plane_spacing_deg),
        ("53:1584/72/1".into(), 22, None)
    );
    for (text, expected) in
        [("53:10/3/1", "cannot be shared evenly"), ("53:10/0/1", "shared"), ("1584/72/1", "such as")]
    {
        assert!(walker.with_notation(text).unwrap_err().reason.contains(expected));
    }

    let mut design = iridium.design().clone();
    (design.orbits, design.links.cross_plane) =
        (Orbits::Walker(walker.with_notation("86:8/2/0").unwrap()), 0);
    let sparse = iridium.with_design(design).unwrap();
    assert!(sparse.notes(&sparse.at(0.0))[0].ends_with("8 of the 8 that the design asks for."));
}
