//! The proof checker confirms true bounds, and refuses each that is one higher.

mod common;

use common::{any_network, any_solvable, cases, cluster, matrix, seeded};
use proptest::collection::vec;
use proptest::prelude::*;
use sstdma::format::{
    read_routed_schedule, read_schedule_and_proof, stream_routed_schedule, stream_schedule_and_proof,
    write_schedule, write_schedule_and_proof,
};
use sstdma::{
    Algorithm, Matrix, Options, Pair, Proof, ProofError, Reason, Resource, Routed, Satellite, Scenario, Zone,
    check_proof, check_proof_until, check_proof_within, explain_proof, limits, solve_routed, words,
};

/// Five cells of 4 slots, of which only two ever fit together. Theorem 1 gives 8 slots, and the shortest frame is 10.
fn five_cells() -> Scenario {
    cluster([[2, 1], [1, 2]], [[0, 0, 4, 0], [4, 0, 0, 4], [4, 0, 4, 0], [0, 0, 0, 0]])
}

fn by_mdfs(scenario: &Scenario) -> Routed {
    solve_routed(scenario, Algorithm::Mdfs, Options::default()).unwrap()
}

/// Claims about the schedules of a scenario. The schedule that comes with them is too poor to refute any.
fn claim(
    scenario: &Scenario,
    frame_bound: u64,
    (frame, switchings_bound): (u64, u64),
    reasons: &[Reason],
) -> Routed {
    let mut routed = by_mdfs(scenario);
    let schedule = &mut routed.schedule;
    (schedule.length, schedule.frame, schedule.frame_bound, schedule.proven_optimal) =
        (u64::MAX, frame, frame_bound, false);
    routed.proof = Some(Proof::new(switchings_bound, reasons.to_vec()));
    routed
}

fn shows_frame(scenario: &Scenario, bound: u64, reasons: &[Reason]) -> bool {
    match check_proof(&claim(scenario, bound, (0, 0), reasons)) {
        Ok(_) => true,
        Err(error) => {
            assert_eq!(error, ProofError::FrameNotProven { stated: bound });
            false
        }
    }
}

fn shows_switchings(scenario: &Scenario, frame: u64, bound: u64, reasons: &[Reason]) -> bool {
    match check_proof(&claim(scenario, 0, (frame, bound), reasons)) {
        Ok(_) => true,
        Err(error) => {
            assert_eq!(error, ProofError::SwitchingsNotProven { stated: bound });
            false
        }
    }
}

/// The highest bound on the frame that the reasons show.
fn frame_shown(scenario: &Scenario, reasons: &[Reason]) -> u64 {
    (1..10_000).take_while(|&bound| shows_frame(scenario, bound, reasons)).count() as u64
}

fn unit_weights(scenario: &Scenario) -> Reason {
    Reason::CellWeights(scenario.demands().map(|(pair, _)| (pair, 1 << 29)).collect())
}

fn frame_words(routed: &Routed) -> String {
    let explanation = check_proof(routed).unwrap();
    assert_eq!(explain_proof(routed).as_ref(), Ok(&explanation));
    words::arguments(&routed.scenario, routed.schedule.guard_slots, &explanation.frame)
}

#[test]
fn each_reason_shows_its_own_bound_and_no_more() {
    let scenario = five_cells();
    assert_eq!(frame_shown(&scenario, &[]), 0);
    assert_eq!(frame_shown(&scenario, &[Reason::Resource(Resource::Uplink(Zone(0)))]), 4);
    assert_eq!(frame_shown(&scenario, &[Reason::Resource(Resource::Link(Satellite(0), Satellite(1)))]), 8);
    assert_eq!(frame_shown(&scenario, &[unit_weights(&scenario)]), 10);
    assert_eq!(frame_shown(&scenario, &[Reason::Schedules]), 10);
    assert_eq!(
        frame_words(&claim(&scenario, 10, (0, 0), &[unit_weights(&scenario)])),
        "Give each slot of these cells a weight: 1 each for Z1 → Z3, Z2 → Z1, Z2 → Z4, Z3 → Z1 and Z3 → Z3. The traffic \
         then weighs 20. Cells that fit together weigh at most 2, so it takes at least 10 slots."
    );
}

/// A frame of 4 slots needs the durations 3 and 1 for the first row, and 2 and 2 for the second.
#[test]
fn durations_bound_the_switchings_and_with_guard_time_the_frame() {
    let mut scenario = cluster([[4]], [[3, 1, 0, 0], [0, 0, 2, 2], [0; 4], [0; 4]]);
    let rows = [0, 1].map(|zone| Resource::Uplink(Zone(zone)));
    let reasons = [Reason::Resource(rows[0]), Reason::Durations(rows.into())];
    assert!(shows_switchings(&scenario, 4, 3, &reasons));
    assert!(!shows_switchings(&scenario, 4, 3, &reasons[..1]));
    assert!(!shows_switchings(&scenario, 4, 4, &reasons));
    assert!(!shows_switchings(&scenario, 5, 3, &reasons));
    assert_eq!(
        words::arguments(
            &scenario,
            0,
            &check_proof(&claim(&scenario, 0, (4, 3), &reasons)).unwrap().switchings
        ),
        "No list of 2 durations that adds up to 4 slots lets both Z1’s uplink and Z2’s uplink send their cells."
    );
    scenario.set_guard_slots(2).unwrap();
    assert_eq!((frame_shown(&scenario, &reasons[..1]), frame_shown(&scenario, &reasons)), (8, 9));
}

/// Two cells of 6 slots go from the first satellite to the second, directly or through the third.
#[test]
fn with_relaying_a_link_counts_only_through_prices_or_within_routes() {
    let mut scenario = cluster([[2, 1, 1], [0, 2, 0], [0, 1, 2]], [[0; 6]; 6]);
    scenario.set_max_hops(2).unwrap();
    for (from, to) in [(0, 2), (1, 3)] {
        scenario.set_traffic(Pair::new(from, to), 6).unwrap();
    }
    let link = |to| (Satellite(0), Satellite(to));
    assert_eq!(frame_shown(&scenario, &[Reason::Resource(Resource::Link(Satellite(0), Satellite(1)))]), 0);
    assert_eq!(frame_shown(&scenario, &[Reason::LinkPrices(vec![(link(1), 7)])]), 0);
    let cut = [Reason::LinkPrices(vec![(link(1), 7), (link(2), 7)])];
    assert_eq!(frame_shown(&scenario, &cut), 6);
    assert_eq!(frame_shown(&scenario, &[unit_weights(&scenario), Reason::Schedules]), 0);
    assert_eq!(frame_shown(&scenario, &[Reason::Routes]), 6);
    assert!(frame_words(&claim(&scenario, 6, (0, 0), &cut)).contains("pays 12 on its cheapest routes"));

    scenario.set_max_hops(1).unwrap();
    assert_eq!(frame_shown(&scenario, &[Reason::LinkPrices(vec![(link(1), 7)])]), 12);
}

#[test]
fn within_routes_each_choice_may_need_another_reason() {
    let mut scenario = five_cells();
    scenario.set_max_hops(2).unwrap();
    let useless = Reason::CellWeights(vec![(Pair::new(0, 2), 1)]);
    assert_eq!(frame_shown(&scenario, &[Reason::Routes, useless.clone()]), 8);
    assert_eq!(frame_shown(&scenario, &[Reason::Routes, useless, unit_weights(&scenario)]), 10);
    assert_eq!(frame_shown(&scenario, &[Reason::Routes, Reason::Schedules]), 10);
}

/// The optima in these files were found by other programs.
#[test]
fn the_searches_agree_with_the_known_optima() {
    let mut confirmed = 0;
    for (scenario, case) in
        cases(concat!(include_str!("cases/known-optima.jsonl"), include_str!("cases/relay.jsonl")))
    {
        let Some(optimum) = case["optimum"].as_u64() else { continue };
        let mut reasons = by_mdfs(&scenario).proof.unwrap().reasons;
        reasons.extend([Reason::Schedules, Reason::Routes]);
        let verdict = |bound| check_proof_within(&claim(&scenario, bound, (0, 0), &reasons), 3_000_000);
        assert!(verdict(optimum + 1).is_err(), "{case}");
        match verdict(optimum) {
            Ok(_) => confirmed += 1,
            Err(error) => assert!(matches!(error, ProofError::TooLarge { .. }), "{error} {case}"),
        }
    }
    assert!(confirmed >= 40, "{confirmed}");
}

#[test]
fn a_check_that_is_told_to_stop_gives_no_verdict_and_asks_no_more() {
    let long = cases(include_str!("cases/known-optima.jsonl"))
        .into_iter()
        .filter_map(|(scenario, case)| {
            Some(claim(&scenario, case["optimum"].as_u64()?, (0, 0), &[Reason::Schedules]))
        })
        .filter(|routed| check_proof_until(routed, || true).is_none())
        .find(|routed| check_proof_within(routed, 5_000_000).is_err())
        .unwrap();
    let asked = std::cell::Cell::new(0);
    assert_eq!(check_proof_until(&long, || asked.replace(asked.get() + 1) == 2), None);
    assert_eq!(asked.get(), 3);

    let short = by_mdfs(&five_cells());
    assert_eq!(check_proof_until(&short, || false), Some(check_proof(&short)));
}

#[test]
fn a_claim_that_cannot_be_confirmed_is_refused_by_name() {
    let routed = by_mdfs(&five_cells());
    let with = |change: fn(&mut Routed)| {
        let mut changed = routed.clone();
        change(&mut changed);
        check_proof(&changed).unwrap_err()
    };
    assert_eq!(with(|routed| routed.proof = None), ProofError::Missing);
    assert_eq!(
        with(|routed| routed.schedule.proven_optimal = true),
        ProofError::NotAtBound { frame: 12, frame_bound: 8 }
    );
    assert_eq!(
        with(|routed| routed.schedule.frame_bound = u64::MAX),
        ProofError::FrameNotProven { stated: u64::MAX }
    );
    assert_eq!(
        with(|routed| routed.proof =
            Some(Proof::new(0, vec![Reason::Routes, Reason::Resource(Resource::Uplink(Zone(4)))]))),
        ProofError::UnknownPart { reason: 1 }
    );

    let large = Scenario::numbered(matrix([[6]]), Matrix::from_fn(6, |_, _| 1)).unwrap();
    let too_many_cells = check_proof(&claim(&large, 6, (0, 0), &[Reason::Schedules]));
    assert_eq!(too_many_cells, Err(ProofError::TooLarge { field: "frameBound", steps: limits::PROOF_STEPS }));
    let too_few_steps = check_proof_within(&claim(&five_cells(), 10, (0, 0), &[Reason::Schedules]), 100);
    assert!(too_few_steps.unwrap_err().to_string().contains("100 steps"));
}

#[test]
fn resources_that_take_no_part_still_count_as_steps() {
    let unlinked = cluster([[1, 0], [0, 1]], [[4, 0], [0, 4]]);
    let listing = |count| {
        let reasons = [Reason::Durations(vec![Resource::Link(Satellite(0), Satellite(1)); count])];
        let mut routed = claim(&unlinked, 0, (4, 2), &reasons);
        routed.schedule.switchings.push(routed.schedule.switchings[0].clone());
        check_proof_within(&routed, 5_000).unwrap_err()
    };
    assert_eq!(listing(1), ProofError::SwitchingsNotProven { stated: 2 });
    assert_eq!(listing(10_000), ProofError::TooLarge { field: "switchingsBound", steps: 5_000 });
}

#[test]
fn every_reason_has_its_form_in_the_file() {
    let (scenario, link) = (five_cells(), (Satellite(0), Satellite(1)));
    let mut routed = by_mdfs(&scenario);
    let reasons = vec![
        Reason::Resource(Resource::Link(link.0, link.1)),
        Reason::LinkPrices(vec![(link, 3)]),
        Reason::CellWeights(vec![(Pair::new(1, 3), 2)]),
        Reason::Durations(vec![Resource::Downlink(Zone(2)), Resource::TranspondersUp(link.1)]),
        Reason::Schedules,
        Reason::Routes,
    ];
    routed.proof = Some(Proof::new(2, reasons));
    let file = write_schedule_and_proof(&scenario, &routed.schedule, routed.proof.as_ref());
    let expected = r#"
  "switchingsBound": 2,
  "proof": [
    {"resource":{"link":[0,1]}},
    {"linkPrices":[[0,1,3]]},
    {"cellWeights":[[1,3,2]]},
    {"durations":[{"downlink":2},{"transpondersUp":1}]},
    {"search":"schedules"},
    {"search":"routes"}
  ],
"#;
    assert!(file.contains(expected), "{file}");
    assert_eq!(read_schedule_and_proof(file.as_bytes(), &scenario).as_ref(), Ok(&routed));
    assert_eq!(stream_schedule_and_proof(file.as_bytes(), &scenario).unwrap(), Ok(routed));
}

#[test]
fn a_proof_that_cannot_be_read_matters_only_to_those_who_ask_for_it() {
    let scenario = five_cells();
    let huge = format!(r#""proof": [{}0]"#, "0,".repeat(limits::PROOF_BYTES / 2));
    let deep = format!(r#""proof": {}{}"#, "[".repeat(5_000), "]".repeat(5_000));
    let faults = [
        (r#""proof": "trust me, \"}""#, r#"In "proof""#),
        (r#""proof": [{"magic": 1}]"#, "unknown variant `magic`"),
        (r#""proof": [{"resource": {"uplink": -1}}]"#, r#"In "proof[0].resource.uplink""#),
        (r#""proof": [], "proof": []"#, "duplicate field"),
        (r#""proof": ["\ud800"]"#, r#"In "proof""#),
        (r#""switchingsBound": 1e999"#, "out of range"),
        (r#""switchingsBound": 2.5"#, r#"In "switchingsBound""#),
        (&deep, r#"In "proof"#),
        (&huge, "over the limit of 16 MB"),
    ];
    for (fields, message) in faults {
        let file = format!(r#"{{"version": 1, {fields}, "switchings": []}}"#);
        let bytes = file.as_bytes();
        assert_eq!(read_routed_schedule(bytes, &scenario).unwrap().proof, None);
        assert_eq!(stream_routed_schedule(bytes, &scenario).unwrap().unwrap().proof, None);
        let error = read_schedule_and_proof(bytes, &scenario).unwrap_err();
        assert!(error.to_string().contains(message), "{error}");
        assert_eq!(stream_schedule_and_proof(bytes, &scenario).unwrap(), Err(error));
    }
    let elsewhere =
        br#"{"version": 1, "proofs": 1, "note": {"proof": 2, "a": ",\"proof\":3"}, "switchings": []}"#;
    assert_eq!(read_schedule_and_proof(elsewhere, &scenario).unwrap().proof, None);
}

fn any_reason() -> impl Strategy<Value = Reason> {
    let amount = || prop_oneof![8 => 0..4_u64, 1 => Just(u64::MAX)];
    let resource = || {
        (0..5, 0..3_u16, 0..3_u16).prop_map(|(kind, one, other)| match kind {
            0 => Resource::Uplink(Zone(one)),
            1 => Resource::Downlink(Zone(one)),
            2 => Resource::TranspondersUp(Satellite(one)),
            3 => Resource::TranspondersDown(Satellite(one)),
            _ => Resource::Link(Satellite(one), Satellite((one + 1 + other % 2) % 3)),
        })
    };
    let link = (0..3_u16, 1..3_u16).prop_map(|(from, step)| (Satellite(from), Satellite((from + step) % 3)));
    let pair = (0..5_u16, 0..5_u16).prop_map(|(from, to)| Pair::new(from, to));
    prop_oneof![
        resource().prop_map(Reason::Resource),
        vec((link, amount()), 0..6).prop_map(Reason::LinkPrices),
        vec((pair, amount()), 0..40).prop_map(Reason::CellWeights),
        vec(resource(), 0..4).prop_map(Reason::Durations),
        Just(Reason::Schedules),
        Just(Reason::Routes),
    ]
}

/// Three satellites and five zones, with so few cells that the searches end.
fn any_tiny() -> impl Strategy<Value = Scenario> {
    let slots = prop_oneof![2 => Just(0), 1 => 1..=4_u32];
    (vec(1..=2_u32, 9), vec(slots, 25), 0..=2_u32, 1..=2_u32).prop_map(|(counts, slots, guard, hops)| {
        let capacity = Matrix::from_fn(3, |row, column| counts[3 * row + column]);
        let mut scenario =
            Scenario::numbered(capacity, Matrix::from_fn(5, |row, column| slots[5 * row + column])).unwrap();
        scenario.set_guard_slots(guard).unwrap();
        scenario.set_max_hops(hops).unwrap();
        scenario
    })
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_proof_in_every_written_schedule_holds(scenario in prop_oneof![any_solvable(), any_network()]) {
        let scenario = scenario.without_stranded();
        let routed = by_mdfs(&scenario);
        let read = read_schedule_and_proof(write_schedule(&routed.scenario, &routed.schedule).as_bytes(), &scenario).unwrap();
        prop_assert_eq!(&read, &routed);
        prop_assert_eq!(check_proof(&read).err(), None);
    }

    #[test]
    fn no_reasons_rule_out_a_schedule_that_exists(scenario in any_tiny(), reasons in vec(any_reason(), 0..8)) {
        let best = solve_routed(&scenario, Algorithm::Optimize, Options::default()).unwrap().schedule;
        let (frame, switchings) = (best.frame, best.switchings.len() as u64);
        for routed in [claim(&scenario, frame + 1, (0, 0), &reasons), claim(&scenario, 0, (frame, switchings + 1), &reasons)] {
            prop_assert!(check_proof_within(&routed, 300_000).is_err());
        }
    }

    /// With a weight for every cell, the bound is the weighted traffic over the heaviest of all sets of cells that fit.
    #[test]
    fn the_heaviest_switching_is_exact(mut scenario in any_tiny(), weights in vec(1..50_u64, 25)) {
        scenario.set_max_hops(1).unwrap();
        scenario.set_guard_slots(0).unwrap();
        let cells: Vec<(Pair, u64)> = scenario.demands().map(|(pair, _)| pair).zip(weights).take(12).collect();
        let weight_if_it_fits = |set: u32| {
            let chosen = || cells.iter().enumerate().filter(|(place, _)| set >> place & 1 == 1).map(|(_, cell)| cell);
            let held: Vec<Resource> = chosen().flat_map(|&(pair, _)| scenario.resources_of(pair)).collect();
            let has_room = |resource: &Resource| held.iter().filter(|other| *other == resource).count() <= scenario.capacity_of(*resource) as usize;
            held.iter().all(has_room).then(|| chosen().map(|(_, weight)| weight).sum::<u64>())
        };
        let heaviest = (0..1 << cells.len()).filter_map(weight_if_it_fits).max().unwrap_or(0);
        let total: u64 = cells.iter().map(|&(pair, weight)| weight * u64::from(scenario.traffic()[pair])).sum();
        prop_assert_eq!(frame_shown(&scenario, &[Reason::CellWeights(cells)]), total.div_ceil(heaviest.max(1)));
    }
}
