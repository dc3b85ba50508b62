//! A student's rule, and a student's schedule.

use sstdma::learn::OwnSchedule;
use sstdma::{
    Algorithm, Burst, Matrix, Options, Pair, Resource, Routed, Rule, Satellite, Scenario, Zone, check, mdfs,
    random_traffic, solve,
};

/// Clusters with unequal counts, of which some relay or have channels.
fn scenarios() -> impl Iterator<Item = Scenario> {
    (0..120_u64).map(|seed| {
        let satellites = 1 + seed as usize % 4;
        let counts = random_traffic(satellites, 2, seed);
        let capacity = Matrix::from_fn(satellites, |from, to| 1 + counts.get(from, to).unwrap());
        let mut scenario = Scenario::numbered(capacity, random_traffic(3 * satellites, 9, seed)).unwrap();
        if satellites > 2 && seed % 3 == 0 {
            scenario.set_max_hops(2).unwrap();
            scenario.set_capacity(Satellite(0), Satellite(1), 0).unwrap();
        }
        scenario.set_channels(Zone(0), 1 + u32::from(seed % 5 == 0)).unwrap();
        scenario
    })
}

fn by_rule(scenario: &Scenario, rule: &str) -> sstdma::Schedule {
    let mut options = Options::default();
    options.rule = rule.parse().unwrap();
    let schedule = solve(scenario, Algorithm::Rule, options).unwrap();
    check(scenario, &schedule).unwrap();
    schedule
}

#[test]
fn the_papers_formula_as_a_rule_is_mdfs() {
    for scenario in scenarios() {
        for (rule, weight) in [("left", "1"), (Rule::default().as_str(), "0.5"), ("-links", "0")] {
            let expected = mdfs(&scenario, weight.parse().unwrap()).unwrap();
            assert_eq!(by_rule(&scenario, rule).switchings, expected.switchings, "{rule}");
        }
    }
}

#[test]
fn any_score_gives_a_valid_schedule() {
    for scenario in scenarios().take(20) {
        let unranked = by_rule(&scenario, "0 / 0");
        assert_eq!(unranked.switchings, by_rule(&scenario, "1").switchings);
        by_rule(&scenario, "1 / linkLeft - min(1 / (traffic - left), 0 / 0)");
    }
}

#[test]
fn each_name_has_its_meaning() {
    // One transponder, so the first switching holds only the pair that ranks first.
    let cells = [[0, 5, 0], [2, 3, 3], [0, 4, 1]];
    let traffic = Matrix::from_fn(3, |from, to| cells[from][to]);
    let scenario = Scenario::numbered(Matrix::from_fn(1, |_, _| 1), traffic).unwrap();
    for (rule, from, to) in [
        ("traffic", 0, 1),
        ("-left", 2, 2),
        ("10 * rowLeft - left", 1, 0),
        ("10 * columnLeft - left", 1, 1),
        ("-max(left - maxTraffic + maxLinks + linkLeft, maxTraffic - left - links)", 2, 1),
    ] {
        assert_eq!(by_rule(&scenario, rule).switchings[0].bursts[0].pair, Pair::new(from, to), "{rule}");
    }
}

#[test]
fn a_bad_rule_is_refused_at_its_place() {
    let long = "1+".repeat(80) + "1";
    for (text, position, reason) in [
        ("", 1, "is missing"),
        ("left + rowleft", 8, "Write rowLeft"),
        ("sin(left)", 1, "“sin” is unknown"),
        ("2 left", 3, "put + - * or / before"),
        ("left ^ 2", 6, "no powers"),
        ("0,5 * left", 2, "with a point"),
        ("max(left, (1)", 4, "never closed"),
        ("left)", 5, "never opened"),
        ("min left", 5, "needs brackets"),
        ("left > 1", 6, "is no part"),
        ("2 × é", 5, "is unknown"),
        (&long, 161, "limit of 160"),
    ] {
        let error = text.parse::<Rule>().unwrap_err();
        assert!(error.position == position && error.reason.contains(reason), "{text}: {error}");
    }
    let deep = format!("{}left{}", "(".repeat(78), ")".repeat(78));
    assert_eq!(deep.parse::<Rule>().unwrap().as_str(), deep);
}

#[test]
fn an_own_schedule_is_kept_up_to_its_first_fault() {
    let scenario = Scenario::numbered(Matrix::from_fn(1, |_, _| 2), Matrix::from_fn(2, |_, _| 3)).unwrap();
    let judged = |second: [(u16, u16, u32); 2]| {
        let bursts = |cells: [(u16, u16, u32); 2]| {
            cells.map(|(from, to, slots)| Burst { pair: Pair::new(from, to), slots }).to_vec()
        };
        let routed =
            Routed::of_bursts("x", &scenario, vec![bursts([(0, 0, 3), (1, 1, 3)]), bursts(second)]).unwrap();
        let judged = OwnSchedule::new("Ann", &routed).unwrap().judged(&scenario).unwrap();
        let bursts: usize =
            judged.routed.schedule.switchings.iter().map(|switching| switching.bursts.len()).sum();
        (bursts, judged.flaw.map(|flaw| (flaw.slots, flaw.resource, flaw.pairs)))
    };
    assert_eq!(judged([(0, 1, 3), (1, 0, 3)]), (4, None));
    let clash = (Some((3, 6)), Some(Resource::Uplink(Zone(0))), vec![Pair::new(0, 0), Pair::new(0, 1)]);
    assert_eq!(judged([(0, 0, 3), (0, 1, 3)]), (3, Some(clash)));
    assert_eq!(judged([(0, 1, 4), (1, 0, 3)]), (4, Some((Some((3, 7)), None, vec![Pair::new(0, 1)]))));
    assert_eq!(judged([(0, 1, 3), (1, 0, 2)]), (4, Some((None, None, vec![Pair::new(1, 0)]))));
}
