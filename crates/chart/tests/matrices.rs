//! The sum of matrices, the plot of frame against switchings, and the colours of zones.

use plotters::prelude::SVGBackend;
use sstdma::{Matrix, Pair, Satellite, Scenario, Schedule, Weight, Zone, mdfs, random_traffic};
use sstdma_chart::{Matrices, MatricesLayout, Rgb, Theme, TradeOffPlot, TradeOffPoint, matrices_svg};

fn solved(satellites: usize, zones: usize, most: u32) -> (Scenario, Schedule) {
    let capacity = Matrix::from_fn(satellites, |from, to| if from == to { 3 } else { 1 });
    let scenario = Scenario::numbered(capacity, random_traffic(zones, most, 7)).unwrap();
    let schedule = mdfs(&scenario, Weight::default()).unwrap();
    (scenario, schedule)
}

fn painted((scenario, schedule): &(Scenario, Schedule), layout: &MatricesLayout) -> String {
    let mut svg = String::new();
    let matrices = Matrices::new(scenario, schedule, layout, &Theme::LIGHT, None);
    matrices.paint(&mut SVGBackend::with_string(&mut svg, (900, 400)), 1.0).unwrap();
    svg
}

#[test]
fn every_term_can_be_scrolled_to_and_is_found_under_its_box() {
    for (zones, most, width) in
        [(1, 5, 300.0), (4, 9, 800.0), (6, 1_000_000_000, 320.0), (40, 9, 700.0), (5, 9, 0.0)]
    {
        let (scenario, schedule) = solved(2, zones, most);
        let mut layout = MatricesLayout::new(&scenario, &schedule, (width, 200.0));
        for term in (0..=schedule.switchings.len()).chain([0]) {
            layout =
                layout.scroll_to_show(term).map_or(layout.clone(), |scroll| layout.clone().scrolled(scroll));
            let [left, top, across, down] = layout.term_box(term);
            assert!(
                top >= -1.0 && top + down <= layout.height + 1.0,
                "term {term} of {zones} zones is out of view"
            );
            assert!(width == 0.0 || left + across <= width + 3.0, "term {term} of {zones} zones is cut off");
            assert_eq!(layout.hit(left + across / 2.0, top + down / 2.0).map(|(found, _)| found), Some(term));
        }
    }
}

#[test]
fn a_point_finds_its_cell_with_the_zones_grouped_by_satellite() {
    let (mut scenario, _) = solved(2, 4, 9);
    scenario.move_zone(Zone(0), Satellite(1));
    let layout = MatricesLayout::new(&scenario, &mdfs(&scenario, Weight::default()).unwrap(), (800.0, 200.0));
    let [left, top, across, _] = layout.term_box(1);
    let mut row: Vec<Pair> =
        (0..across as u32).filter_map(|x| layout.hit(left + f64::from(x), top + 19.0)?.1).collect();
    row.dedup();
    assert_eq!(row, [1, 0, 2, 3].map(|to| Pair::new(1, to)));
}

#[test]
fn only_the_terms_in_view_are_painted() {
    let long = solved(2, 60, 9999);
    assert!(long.1.switchings.len() > 2000);
    let layout = MatricesLayout::new(&long.0, &long.1, (800.0, 250.0));
    let middle = painted(&long, &layout.clone().scrolled(layout.full_height / 2.0));
    assert!((1..=8).contains(&middle.matches("\nD\n").count()) && middle.len() < 50_000, "{}", middle.len());
}

#[test]
fn the_file_has_every_burst_and_keeps_names_as_text() {
    let (mut scenario, schedule) = solved(1, 3, 9);
    scenario.rename_zone(Zone(0), "<b>&").unwrap();
    let svg = matrices_svg(&scenario, &schedule, "MDFS", &Theme::LIGHT).unwrap();
    assert!(svg.contains("&lt;b&gt;&amp;") && !svg.contains("<b>"));
    assert_eq!(svg.matches("\nD\n").count(), schedule.switchings.len() + 1);
    for zone in scenario.zones() {
        let bursts = schedule
            .switchings
            .iter()
            .flat_map(|switching| &switching.bursts)
            .filter(|burst| burst.pair.to == zone);
        assert_eq!(
            svg.matches(&Rgb::of_zone(&scenario, zone).to_string().to_uppercase()).count(),
            bursts.count()
        );
    }
    let (scenario, schedule) = solved(2, 60, 9999);
    assert!(
        matrices_svg(&scenario, &schedule, "", &Theme::LIGHT).unwrap_err().to_string().contains("1,000,000")
    );
}

#[test]
fn zones_have_colours_of_their_own_only_under_one_satellite() {
    let colours = |(scenario, _): (Scenario, _)| {
        let mut colours: Vec<Rgb> = scenario.zones().map(|zone| Rgb::of_zone(&scenario, zone)).collect();
        colours.push(Rgb::of_satellite(&scenario, Satellite(0)));
        colours.sort_unstable();
        colours.dedup();
        colours.len()
    };
    assert_eq!((colours(solved(1, 6, 9)), colours(solved(2, 6, 9))), (7, 2));
}

#[test]
fn the_trade_off_plot_names_touching_dots_once_and_finds_the_nearest_method() {
    let points = [("MDFS, w = 0", (45, 121)), ("MDFS, w = 1", (45, 120)), ("No split", (54, 4))]
        .map(|(label, cost)| TradeOffPoint::new(label.into(), cost, false));
    let (plot, mut svg) = (TradeOffPlot::new(&points, (45, 4), (300.0, 200.0), &Theme::LIGHT), String::new());
    plot.paint(&mut SVGBackend::with_string(&mut svg, (300, 200)), 1.0).unwrap();
    assert_eq!((svg.matches("MDFS").count(), svg.matches("No split").count()), (1, 1));
    assert_eq!((plot.nearest((40.0, 20.0)), plot.nearest((290.0, 180.0))), (Some(2), Some(0)));
}

#[test]
fn an_unfinished_sum_ends_in_an_ellipsis() {
    let mut solution = solved(1, 3, 9);
    let has_ellipsis = |solved: &(Scenario, Schedule)| {
        painted(solved, &MatricesLayout::new(&solved.0, &solved.1, (900.0, 400.0))).contains('…')
    };
    assert!(!has_ellipsis(&solution));
    while solution.1.switchings.pop().is_some() {
        assert!(has_ellipsis(&solution));
    }
}
