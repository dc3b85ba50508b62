//! Lanes, geometry and the painted picture.

use std::collections::BTreeMap;

use plotters::prelude::SVGBackend;
use sstdma::{
    Assignment, Bounds, Matrix, Pair, Resource, Satellite, Scenario, Schedule, Weight, Zone, mdfs,
    random_traffic,
};
use sstdma_chart::{
    Abbreviations, Figure, Folds, Hit, LaneKind, Lanes, Layout, Rgb, Row, Subject, Theme, Timeline, Viewport,
    text,
};

fn solved(satellites: usize, zones: usize, most: u32) -> (Scenario, Schedule) {
    let capacity = Matrix::from_fn(satellites, |from, to| if from == to { 3 } else { 2 });
    let scenario = Scenario::numbered(capacity, random_traffic(zones, most, 7)).unwrap();
    let schedule = mdfs(&scenario, Weight::default()).unwrap();
    (scenario, schedule)
}

fn svg(scenario: &Scenario, schedule: &Schedule, kind: LaneKind, width: f64) -> String {
    let lanes = Lanes::new(scenario, kind, Folds::default());
    let layout = Layout::new(scenario, &lanes, Viewport::whole(schedule.frame), width).scrolled(400.0, 0.0);
    let timeline = Timeline {
        scenario,
        schedule,
        assignment: &Assignment::of(scenario, schedule),
        lanes: &lanes,
        layout: &layout,
        theme: &Theme::LIGHT,
        bound: schedule.lower_bound,
        bottlenecks: &[],
        former_frame: None,
        subject: None,
    };
    let mut svg = String::new();
    timeline.paint(&mut SVGBackend::with_string(&mut svg, (900, 400)), 1.0).unwrap();
    svg
}

#[test]
fn lanes_hold_each_resources_whole_load_and_so_do_their_folds() {
    let (scenario, schedule) = solved(3, 9, 9);
    let (loads, assignment) = (scenario.loads(), Assignment::of(&scenario, &schedule));
    for (kind, rows) in LaneKind::ALL.into_iter().zip([9, 9, 18, 12]) {
        let [lanes, folded] = [false, true].map(|folded| Lanes::new(&scenario, kind, Folds::all(folded)));
        assert_eq!((lanes.rows.len(), folded.rows.len(), folded.unfolded), (rows, 3, rows), "{kind:?}");
        let (mut by_resource, mut by_satellite) = (BTreeMap::new(), [0; 3]);
        for (index, lane) in lanes.rows.iter().enumerate() {
            let Row::Unit(resource, _) = lane.row else { panic!("nothing is folded") };
            let bars = (0..schedule.frame)
                .filter_map(|slot| lanes.bar_at(&scenario, &schedule, &assignment, index, slot));
            let slots = bars.count() as u64;
            *by_resource.entry(resource).or_insert(0) += slots;
            by_satellite[lane.satellite.index()] += slots;
        }
        assert!(by_resource.into_iter().all(|(resource, slots)| slots == loads[resource]));
        for satellite in scenario.satellites() {
            let busy = (0..schedule.frame)
                .map(|slot| u64::from(folded.busy_at(&scenario, &schedule, satellite, slot)));
            assert_eq!(busy.sum::<u64>(), by_satellite[satellite.index()]);
        }
    }
}

#[test]
fn many_lanes_fold_until_a_satellite_is_unfolded() {
    let rows = |satellites, zones, folds| {
        Lanes::new(&solved(satellites, zones, 0).0, LaneKind::Uplinks, folds).rows.len()
    };
    assert_eq!(
        [(8, 64), (8, 72), (1, 72)].map(|(satellites, zones)| rows(satellites, zones, Folds::default())),
        [64, 8, 72]
    );
    assert_eq!(rows(8, 72, Folds::default().toggled(Satellite(7))), 7 + 9);
}

#[test]
fn a_thousand_spare_links_get_four_lanes() {
    let scenario = Scenario::numbered(Matrix::from_fn(2, |_, _| 1000), random_traffic(2, 5, 1)).unwrap();
    assert_eq!(Lanes::new(&scenario, LaneKind::Links, Folds::default()).rows.len(), 8);
}

#[test]
fn a_point_leads_back_to_its_lane_and_time_when_zoomed_and_scrolled() {
    let (scenario, schedule) = solved(3, 9, 9);
    let lanes = Lanes::new(&scenario, LaneKind::Transponders, Folds::default());
    let viewport = Viewport::whole(schedule.frame).zoomed(2.0, 20.0);
    let layout = Layout::new(&scenario, &lanes, viewport, 800.0).scrolled(200.0, 60.0);
    let y = layout.lane_span(7).0 + 1.0;
    assert!(matches!(layout.hit(layout.x_of(20.5), y), Some(Hit::Lane(7, time)) if time as u64 == 20));
    assert_eq!(
        [5.0, layout.left - 5.0].map(|x| layout.hit(x, y)),
        [Some(Hit::Group(7)), Some(Hit::Label(7))]
    );
    assert_eq!(layout.hit(layout.left, 5.0), Some(Hit::Axis(viewport.start())));
}

#[test]
fn zooming_keeps_its_anchor_and_never_leaves_the_axis() {
    let ends = |viewport: Viewport| (viewport.start(), viewport.end());
    let zoomed = Viewport::whole(100).zoomed(4.0, 40.0);
    assert_eq!(ends(zoomed), (30.0, 55.0));
    assert_eq!(ends(zoomed.panned(1e9)), (75.0, 100.0));
    assert_eq!(ends(zoomed.panned(-1e9)), (0.0, 25.0));
    assert_eq!(ends(zoomed.showing(60.0)), (58.75, 83.75));
    assert_eq!(ends(zoomed.zoomed(1e9, 30.0)), (30.0, 33.0));
    assert_eq!(zoomed.zoomed(1e-9, 50.0), Viewport::whole(100));
    assert_eq!(Viewport::whole(0).zoomed(2.0, f64::NAN), Viewport::whole(1));
}

#[test]
fn the_picture_has_the_names_the_bound_and_each_destinations_colour() {
    let (mut scenario, schedule) = solved(2, 4, 9);
    scenario.rename_zone(Zone(0), "<b>").unwrap();
    let svg = svg(&scenario, &schedule, LaneKind::Uplinks, 900.0);
    assert!(svg.contains("&lt;b&gt;") && !svg.contains("<b>"));
    assert!(svg.contains(&format!("bound {}", schedule.lower_bound)));
    let painted = |satellite| svg.to_lowercase().contains(&Rgb::of(Satellite(satellite)).to_string());
    assert_eq!([0, 1, 2].map(painted), [true, true, false]);
}

#[test]
fn marks_that_are_close_on_a_narrow_axis_both_keep_their_labels() {
    let (scenario, mut schedule) = solved(2, 4, 9);
    schedule.lower_bound = schedule.frame * 4 / 5;
    let svg = svg(&scenario, &schedule, LaneKind::Uplinks, 330.0);
    assert!(svg.contains(&format!("bound {}", schedule.lower_bound)));
    assert!(svg.contains(&format!("frame {}", schedule.frame)));
}

#[test]
fn only_bursts_that_cross_a_link_get_a_zigzag() {
    for (satellites, expected) in [(1, false), (2, true)] {
        let (scenario, schedule) = solved(satellites, 4, 9);
        assert_eq!(svg(&scenario, &schedule, LaneKind::Uplinks, 900.0).contains("<polyline"), expected);
    }
}

#[test]
fn the_work_is_bounded_by_the_pixels_and_not_by_the_bursts() {
    let (scenario, schedule) = solved(1, 80, 1_000_000_000);
    assert!(schedule.burst_count() > 10_000);
    assert!(svg(&scenario, &schedule, LaneKind::Transponders, 300.0).matches("<rect").count() < 6 * 300);
}

#[test]
fn no_width_and_no_traffic_still_paint() {
    let (scenario, schedule) = solved(1, 2, 0);
    for kind in LaneKind::ALL {
        assert!(svg(&scenario, &schedule, kind, 0.0).contains("Slots"));
    }
}

fn abbreviated(names: [&str; 6]) -> Vec<String> {
    let (mut scenario, _) = solved(1, names.len(), 1);
    for (zone, name) in scenario.zones().zip(names) {
        scenario.rename_zone(zone, name).unwrap();
    }
    let codes = Abbreviations::of(&scenario);
    scenario.zones().map(|zone| codes.zone(zone).into()).collect()
}

#[test]
fn abbreviations_differ_even_where_names_begin_alike() {
    let codes = abbreviated(["London", "Long Beach", "Zone 12", "LON", "Lo", "東京"]);
    assert_eq!(codes, ["LON", "LOG", "Z12", "LO2", "LO", "東京"]);
}

#[test]
fn abbreviations_are_in_capitals_in_any_alphabet() {
    let codes = abbreviated(["São Paulo", "Москва", "Zürich", "Αθήνα", "łódź", "Oslo"]);
    assert_eq!(codes, ["SÃO", "МОС", "ZÜR", "ΑΘΉ", "ŁÓD", "OSL"]);
}

#[test]
fn an_abbreviation_keeps_its_names_number_whole() {
    let codes = abbreviated(["P1-3", "P2-3", "P72-22", "STARLINK-1234", "1234", "-"]);
    assert_eq!(codes, ["P1-3", "P2-3", "P72-22", "S1234", "1234", "-"]);
}

#[test]
fn long_text_is_cut_to_its_room() {
    assert_eq!(text::clipped("London", 12.0, 60.0), "London");
    assert_eq!(text::clipped("Johannesburg", 12.0, 50.0), "Johan…");
}

#[test]
fn text_has_the_contrast_that_wcag_asks_for() {
    for fill in (0..64).map(Satellite).map(Rgb::of) {
        assert!(contrast(fill, fill.ink()) >= 4.5, "{fill}");
    }
    for theme in [Theme::LIGHT, Theme::DARK] {
        for ink in [theme.ink, theme.muted, theme.bound] {
            assert!(contrast(ink, theme.surface).min(contrast(ink, theme.track)) >= 4.5, "{ink}");
        }
    }
}

#[test]
fn a_link_lights_the_pairs_that_cross_it_and_a_pair_lights_its_path() {
    let (scenario, _) = solved(2, 4, 9);
    let link = Resource::Link(Satellite(0), Satellite(1));
    let lit = |pair| Subject::Resource(link).lights_pair(&scenario, pair);
    assert_eq!([Pair::new(0, 2), Pair::new(2, 0), Pair::new(0, 1)].map(lit), [true, false, false]);
    let path = scenario.resources().filter(|&r| Subject::Pair(Pair::new(0, 2)).lights_resource(&scenario, r));
    assert_eq!(path.count(), 5);
}

#[test]
fn a_figure_has_a_background_a_legend_and_names_as_text() {
    let (mut scenario, schedule) = solved(2, 4, 9);
    scenario.rename_zone(Zone(0), "<b>&\u{ffff}").unwrap();
    scenario.set_name(Some("</svg>\u{1}".into()));
    let bounds = Bounds::of(&scenario).unwrap();
    let figure = Figure::new(
        &scenario,
        &schedule,
        &bounds,
        "MDFS",
        (LaneKind::Uplinks, Folds::default()),
        &Theme::DARK,
    );
    let (svg, (width, height)) = (figure.svg(), figure.size());
    let background = format!(
        r##"<rect x="0" y="0" width="{}" height="{}" opacity="1" fill="#171C25""##,
        4.0 * width,
        4.0 * height
    );
    assert!(svg.lines().nth(1).unwrap().starts_with(&background));
    for line in ["&lt;b&gt;&amp;", "crosses a link", "S2"] {
        assert!(svg.lines().any(|found| found == line), "{line}");
    }
    assert!(svg.contains("&lt;/svg&gt;: ") && svg.contains(r#"font-size="48""#));
    assert_eq!((svg.matches("<svg").count(), svg.matches("</svg>").count()), (1, 1));
}

/// The contrast ratio of WCAG 2, from 1 to 21.
fn contrast(one: Rgb, other: Rgb) -> f64 {
    let linear = |part: u8| match f64::from(part) / 255.0 {
        low @ ..0.04045 => low / 12.92,
        high => ((high + 0.055) / 1.055).powf(2.4),
    };
    let [one, other] = [one, other]
        .map(|rgb| 0.2126 * linear(rgb.0) + 0.7152 * linear(rgb.1) + 0.0722 * linear(rgb.2) + 0.05);
    one.max(other) / one.min(other)
}

#[test]
fn satellites_up_to_the_limit_fold_one_by_one() {
    let size = sstdma::limits::SATELLITES;
    let scenario =
        Scenario::numbered(Matrix::from_entries(size, []), Matrix::from_fn(255, |_, _| 0)).unwrap();
    for satellite in scenario.zones().step_by(127).map(|zone| scenario.satellite_of(zone)) {
        let lanes = Lanes::new(&scenario, LaneKind::Uplinks, Folds::all(false).toggled(satellite));
        let folded = lanes.rows.iter().filter(|lane| matches!(lane.row, Row::Folded(_)));
        assert!(folded.map(|lane| lane.satellite).eq([satellite]));
    }
    assert_eq!(Folds::default().toggled(Satellite(u16::MAX)), Folds::default());
}
