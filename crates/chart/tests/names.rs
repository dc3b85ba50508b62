//! Names that are cut to their room stay apart.

use std::collections::BTreeSet;

use plotters::prelude::SVGBackend;
use sstdma::{Assignment, Matrix, Scenario, Weight, mdfs};
use sstdma_chart::{
    Folds, LaneKind, Lanes, Layout, Matrices, MatricesLayout, Theme, Timeline, Viewport, text,
};

#[test]
fn names_keep_the_part_where_they_differ() {
    let names = ["Intelsat 901", "Intelsat 902", "Intelsat 903", "Lima"];
    assert_eq!(text::shortened(names, 12.0, 60.0), ["Intel…901", "Intel…902", "Intel…903", "Lima"]);
    let names = ["Ground station North", "Ground station Norway"];
    assert_eq!(text::shortened(names, 12.0, 70.0), ["Gro…North", "G…Norway"]);
    assert_eq!(text::shortened(["東京地球局第一", "東京地球局第二"], 12.0, 50.0), ["東京…一", "東京…二"]);
}

#[test]
fn different_names_stay_different_in_any_room() {
    let parts = ["", "Intelsat ", "North Atlantic ", "90", "1", "…", "東京", "(1)"];
    let names: BTreeSet<String> = (0..8_usize.pow(3))
        .map(|at| [at % 8, at / 8 % 8, at / 64].map(|part| parts[part]).concat())
        .collect();
    for space in [0.0, 15.0, 30.0, 50.0, 80.0, 120.0, 400.0] {
        let labels = text::shortened(names.iter().map(String::as_str), 12.0, space);
        assert_eq!(labels.iter().collect::<BTreeSet<_>>().len(), names.len(), "{space}");
        assert!(space < 50.0 || text::widest(&labels, 12.0) <= space + 0.01, "{space}");
    }
}

#[test]
fn the_timeline_and_the_matrices_tell_names_apart() {
    let mut scenario =
        Scenario::numbered(Matrix::from_fn(3, |_, _| 2), Matrix::from_fn(3, |_, _| 1)).unwrap();
    for (number, (zone, satellite)) in (1..).zip(scenario.zones().zip(scenario.satellites())) {
        scenario.rename_zone(zone, &format!("Goonhilly earth station 70{number}")).unwrap();
        scenario.rename_satellite(satellite, &format!("Intelsat geostationary 90{number}")).unwrap();
    }
    let schedule = mdfs(&scenario, Weight::default()).unwrap();
    let has_all = |svg: &str, start: &str, end: &str| {
        (1..=3).all(|number| svg.contains(&format!("…{start}{number}{end}\n")))
    };

    for (kind, start, end) in [(LaneKind::Uplinks, "70", ""), (LaneKind::Links, "90", " #2")] {
        let lanes = Lanes::new(&scenario, kind, Folds::default());
        let timeline = Timeline {
            scenario: &scenario,
            schedule: &schedule,
            assignment: &Assignment::of(&scenario, &schedule),
            lanes: &lanes,
            layout: &Layout::new(&scenario, &lanes, Viewport::whole(schedule.frame), 560.0),
            theme: &Theme::LIGHT,
            bound: schedule.lower_bound,
            bottlenecks: &[],
            former_frame: None,
            subject: None,
        };
        let mut svg = String::new();
        timeline.paint(&mut SVGBackend::with_string(&mut svg, (560, 400)), 1.0).unwrap();
        assert!(has_all(&svg, "90", "") && has_all(&svg, start, end), "{svg}");
    }

    let (mut svg, layout) = (String::new(), MatricesLayout::new(&scenario, &schedule, (560.0, 400.0)));
    let matrices = Matrices::new(&scenario, &schedule, &layout, &Theme::LIGHT, None);
    matrices.paint(&mut SVGBackend::with_string(&mut svg, (560, 400)), 1.0).unwrap();
    assert!(has_all(&svg, "70", ""), "{svg}");
}
