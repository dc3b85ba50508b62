//! The pictures that the site shows until it is live. With `RENEW=1`, this test writes them again.

use sstdma::{Algorithm, Bounds, Weight, format, mdfs};
use sstdma_chart::{Figure, Folds, LaneKind, Theme};

#[test]
fn the_sites_still_pictures_are_of_the_opening_example() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../www");
    let file = std::fs::read(format!("{folder}/examples/three-oceans.json")).unwrap();
    let scenario = format::read_scenario(&file).unwrap();
    let (schedule, bounds) = (mdfs(&scenario, Weight::default()).unwrap(), Bounds::of(&scenario).unwrap());
    let method = Algorithm::Mdfs.describe(Weight::default());
    for (name, theme) in [("light", &Theme::LIGHT), ("dark", &Theme::DARK)] {
        let lanes = (LaneKind::default(), Folds::default());
        let picture = Figure::new(&scenario, &schedule, &bounds, &method, lanes, theme).svg();
        let path = format!("{folder}/opening-{name}.svg");
        if std::env::var_os("RENEW").is_some() {
            std::fs::write(&path, &picture).unwrap();
        }
        assert!(
            std::fs::read_to_string(&path).unwrap() == picture,
            "{path} is out of date. Run this with RENEW=1."
        );
    }
}
