//! The paper's tables, run again.

use std::collections::HashSet;
use std::sync::LazyLock;

use sstdma::paper::{Estimate, Measured, Method, ROWS, Row, Settings, Source, write_csv};
use sstdma::{Bounds, Options, Scenario, Schedule, Weight, links_first, mdfs, optimize, shortest_first};

static MEASURED: LazyLock<[Measured; 26]> =
    LazyLock::new(|| ROWS.map(|row| row.measure(Settings::default(), |_| ())));

fn settings(seed: u32, samples: u32) -> Settings {
    Settings { seed, samples, fewest_switchings: false }
}

/// Whether an estimate is within a tolerance and two standard errors of a figure.
fn agrees(ours: Estimate, published: f64, tolerance: f64) -> bool {
    (ours.mean - published).abs() <= tolerance + 2.0 * ours.error.unwrap()
}

fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-9, "{found} is not {expected}");
}

/// The rows where a method is more than 0.5 points from a source's surplus, or 7% from its switchings.
fn misses(method: Method, source: Source) -> Vec<String> {
    let miss = |(row, measured): (&Row, &Measured)| {
        let (ours, paper) = (measured.of(method), row.published(source).unwrap());
        let is_near = agrees(ours.surplus, paper.surplus, 0.5)
            && agrees(ours.switchings.unwrap(), paper.switchings, 0.07 * paper.switchings);
        (!is_near).then(|| format!("{}: {ours:?} against {paper:?}", row.title()))
    };
    ROWS.iter().zip(&*MEASURED).filter_map(miss).collect()
}

#[test]
fn the_bound_agrees_with_every_row() {
    for (row, measured) in ROWS.iter().zip(&*MEASURED) {
        let (ours, paper) = (measured.bound, row.published_bound);
        assert!(agrees(ours, paper, 0.025 * paper), "{}: {ours:?} against {paper}", row.title());
    }
}

#[test]
fn mdfs_agrees_with_every_row_at_every_weight() {
    for method in [Method::Mdfs1, Method::MdfsHalf, Method::Mdfs0] {
        assert_eq!(misses(method, method.source().unwrap()), [""; 0], "{method:?}");
    }
}

#[test]
fn a_baseline_in_the_place_of_mdfs_does_not_agree() {
    for method in [Method::LinksFirst, Method::ShortestFirst] {
        for source in [Source::Mdfs1, Source::MdfsHalf, Source::Mdfs0] {
            let rows = misses(method, source).len();
            assert!(rows >= 10, "{method:?} misses {source:?} in only {rows} rows");
        }
    }
}

#[test]
fn the_optimizer_is_proven_and_never_beaten() {
    for (row, measured) in ROWS.iter().zip(&*MEASURED) {
        let best = measured.of(Method::Optimizer).length.mean;
        assert_eq!(measured.unproven, 0, "{}", row.title());
        assert!(measured.bound.mean <= best, "{}", row.title());
        assert!(Method::ALL.iter().all(|&method| best <= measured.of(method).length.mean), "{}", row.title());
    }
}

#[test]
fn the_published_surplus_is_the_percentage_that_the_paper_prints_for_mdfs() {
    // Row 14 holds the corrected misprint.
    for (row, printed) in [(0, [31, 8, 8]), (14, [31, 22, 43]), (19, [198, 24, 30]), (25, [24, 16, 57])] {
        let found = [Source::Mdfs1, Source::MdfsHalf, Source::Mdfs0]
            .map(|source| (ROWS[row].published(source).unwrap().surplus * 100.0).round() as u32);
        assert_eq!(found, printed, "{}", ROWS[row].title());
    }
    assert!(ROWS.iter().all(|row| row.published(Source::Hi).is_some() == (row.table == 1)));
}

#[test]
fn an_instance_has_its_rows_cluster_and_name() {
    let scenario = ROWS[21].instance(1, 0);
    assert_eq!(scenario.name(), Some("Table 2, S = 3, M = 12, u = 10, matrix 1"));
    assert_eq!(scenario.capacity().rows().collect::<Vec<_>>(), [[3, 1, 1], [1, 2, 1], [1, 2, 4]]);
    assert_eq!((scenario.zones().len(), scenario.traffic().largest()), (12, 10));
    assert_eq!(ROWS[4].capacity().rows().collect::<Vec<_>>(), [[4, 1], [1, 4]]);
    assert!(ROWS[0].instance(u32::MAX, u32::MAX).name().unwrap().ends_with("matrix 4294967296"));
}

#[test]
fn every_row_seed_and_index_has_its_own_matrix() {
    let mut seen = HashSet::new();
    for row in ROWS {
        for (seed, index) in (0..5).flat_map(|seed| (0..5).map(move |index| (seed, index))) {
            // Only the first cells, so that one stream of numbers shows through matrices of two sizes.
            let scenario = row.instance(seed, index);
            let cells: Vec<u32> = scenario.traffic().rows().flatten().copied().take(36).collect();
            assert!(seen.insert(cells), "{:?}, seed {seed}", scenario.name());
        }
    }
}

fn schedule(method: Method, scenario: &Scenario) -> Schedule {
    let weighted = |weight: &str| mdfs(scenario, weight.parse::<Weight>().unwrap());
    match method {
        Method::Mdfs1 => weighted("1"),
        Method::MdfsHalf => weighted("0.5"),
        Method::Mdfs0 => weighted("0"),
        Method::LinksFirst => links_first(scenario),
        Method::ShortestFirst => shortest_first(scenario),
        Method::Optimizer => optimize(scenario, Options::default()),
    }
    .unwrap()
}

/// With two values, the standard error is half their difference.
#[test]
fn two_samples_give_the_figures_of_the_first_two_instances() {
    let (row, mut shares) = (ROWS[25], Vec::new());
    let measured =
        row.measure(Settings { fewest_switchings: true, ..settings(3, 2) }, |share| shares.push(share));
    assert_eq!(shares, [0.5, 1.0]);
    let assert_of = |found: Estimate, [a, b]: [f64; 2]| {
        assert_close(found.mean, a.midpoint(b));
        assert_close(found.error.unwrap(), (a - b).abs() / 2.0);
    };
    let scenarios = [0, 1].map(|index| row.instance(3, index));
    let [p, q] = scenarios.each_ref().map(|scenario| Bounds::of(scenario).unwrap().length.value as f64);
    assert_of(measured.bound, [p, q]);
    for method in Method::ALL {
        let (figures, schedules) =
            (measured.of(method), scenarios.each_ref().map(|one| schedule(method, one)));
        let [a, b] = schedules.each_ref().map(|schedule| schedule.length as f64);
        assert_of(figures.length, [a, b]);
        assert_of(figures.switchings.unwrap(), schedules.map(|schedule| schedule.switchings.len() as f64));
        assert_close(figures.surplus.mean, 100.0 * ((a + b) / (p + q) - 1.0));
        assert_close(figures.surplus.error.unwrap(), 200.0 * (a * q - b * p).abs() / (p + q).powi(2));
    }
}

#[test]
fn one_sample_has_no_error_and_none_counts_as_one() {
    let one = ROWS[0].measure(settings(1, 1), |_| ());
    assert_eq!((one.samples, one.bound.error, one.of(Method::Mdfs0).surplus.error), (1, None, None));
    assert_eq!(one.of(Method::Optimizer).switchings, None);
    assert_eq!(ROWS[0].measure(settings(1, 0), |_| ()), one);
}

#[test]
fn the_csv_has_a_line_for_each_method_and_source() {
    let measured = &MEASURED[17];
    let text = write_csv(Settings::default(), &[(ROWS[17], measured)]);
    let lines: Vec<&str> = text.lines().collect();
    assert_eq!(lines.len(), 1 + 6 + 4);
    assert!(lines.iter().all(|line| line.split(',').count() == 17), "{text}");

    let cells = |figure: Estimate| format!("{:.4},{:.4}", figure.mean, figure.error.unwrap());
    let (half, best) = (measured.of(Method::MdfsHalf), measured.of(Method::Optimizer));
    let figures = [measured.bound, half.length, half.surplus, half.switchings.unwrap()].map(cells).join(",");
    assert_eq!(lines[2], format!("2,2,6,5,measured,mdfs-0.5,1,100,{figures},"));
    let figures = [measured.bound, best.length, best.surplus].map(cells).join(",");
    assert_eq!(lines[6], format!("2,2,6,5,measured,optimize,1,100,{figures},,,0"));
    assert_eq!(lines[10], "2,2,6,5,published,scs,,100,26.49,,28.69,,8.31,,20.21,,");
}
