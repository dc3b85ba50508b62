//! A frame never stands without the traffic that it leaves out.

use sstdma::{Shape, format, words};
use sstdma_chart::{Theme, matrices_svg};

use super::*;

fn raise_elevation(state: &mut State, degrees: f64) {
    let constellation = &state.document().orbit().unwrap().constellation;
    let mut design = constellation.design().clone();
    design.min_elevation_deg = degrees;
    let raised = Shared::new(constellation.with_design(design).unwrap());
    state.apply(Action::Edit(Edit::Orbit(OrbitEdit::Replace(raised))));
}

#[test]
fn the_pictures_and_files_of_the_rest_say_what_is_left_out() {
    let state = after([links(0, 2, 0), Edit::SkipStranded]);
    let Solution { scenario, schedule, .. } = &*state.derived().solution;
    let share = "25 of 83 slots not carried";
    assert!(matrices_svg(scenario, schedule, "MDFS", &Theme::LIGHT).unwrap().contains(share));
    assert!(format::write_latex(scenario, schedule, "MDFS").unwrap().contains(share));
    let file = format::write_schedule(scenario, schedule);
    let fields: serde_json::Value = serde_json::from_str(&file).unwrap();
    assert_eq!(
        fields["notCarried"],
        serde_json::json!({"slots": 25, "offered": 83, "noCoverage": 0, "noRoute": 25, "uncovered": []})
    );
    assert_eq!(format::read_schedule(file.as_bytes(), scenario).unwrap(), **schedule);
}

#[test]
fn a_baseline_keeps_what_it_left_out_even_through_a_link() {
    let mut state = after([links(0, 2, 0), Edit::SkipStranded]);
    state.apply(Action::Pin);
    state.apply(Action::Restore);
    for page in [linked(&state.saved_work().encode()), state] {
        let baseline = page.derived().baseline.clone().unwrap();
        assert!(baseline.solution.summary().ends_with(", 25 of 83 slots not carried"));
        assert_eq!(
            baseline.differences(page.document().scenario()).unwrap(),
            "1 link Atlantic → Pacific added"
        );
    }
}

#[test]
fn a_frame_that_carries_less_is_not_set_against_the_last() {
    let mut state = opened("iridium");
    state.apply(Action::SetAlgorithm(Algorithm::Mdfs));
    raise_elevation(&mut state, 35.0);
    assert!(state.derived().solution.slots_not_carried() > 0 && state.derived().former_frame().is_none());
    let former = frame(&state);
    state.apply(Action::Edit(Edit::Guard(1)));
    assert_eq!(state.derived().former_frame(), Some(former));
}

#[test]
fn with_nothing_served_nothing_says_that_there_is_no_traffic() {
    let mut state = opened("handover");
    raise_elevation(&mut state, 89.9);
    let shown = &state.derived().solution;
    assert!(shown.scenario.not_carried().is_all());
    assert_eq!(words::bottleneck(&shown.scenario, &shown.bounds), "None of the traffic is carried.");
    let picture = matrices_svg(&shown.scenario, &shown.schedule, "MDFS", &Theme::LIGHT).unwrap();
    assert!(picture.contains("not carried") && !picture.contains("shortest possible"));
}

#[test]
fn an_edit_to_traffic_that_is_not_carried_changes_the_count() {
    let mut state = opened("o3b");
    let (demand, before) = (state.document().demand().clone(), state.derived().solution.slots_not_carried());
    let moscow = demand.zones().find(|&zone| demand.zone_name(zone) == "Moscow").unwrap();
    let slots = demand.traffic()[Pair { from: moscow, to: Zone(0) }] + 7;
    state.apply(Action::Edit(Edit::Traffic(vec![(GridCell { row: moscow.index(), column: 0 }, slots)])));
    assert_eq!(state.derived().solution.slots_not_carried(), before + 7);
}

#[test]
fn taking_an_instant_out_names_the_cities_and_the_traffic_that_go() {
    for edit in [Edit::Orbit(OrbitEdit::TakeOut), links(0, 1, 5)] {
        let mut state = opened("o3b");
        let slots = state.derived().solution.slots_not_carried();
        state.apply(Action::Edit(edit));
        assert!(
            remark(&state).contains("Moscow") && remark(&state).contains(&format!("{slots} slots")),
            "{}",
            remark(&state)
        );
        assert_eq!(state.derived().solution.slots_not_carried(), 0);
    }
}

#[test]
fn a_stranded_pair_has_no_bit_rate() {
    let state = after([Edit::BitRate("1 Mbit/s".parse().ok()), links(0, 2, 0), Edit::SkipStranded]);
    let shown = &state.derived().solution;
    let rate = |pair| words::pair_rate(&shown.whole, &shown.schedule, pair);
    assert!(rate(shown.stranded.as_ref().unwrap().pairs[0]).is_none() && rate(Pair::new(0, 1)).is_some());
}

#[test]
fn links_that_were_never_there_are_added_by_that_name_and_not_restored() {
    let mut ring = Scenario::numbered(Matrix::from_fn(6, |_, _| 1), Matrix::from_fn(6, |_, _| 1)).unwrap();
    ring.set_shape(Shape::Ring).unwrap();
    ring.set_max_hops(5).unwrap();
    let mut state = imported(ring, [links(0, 1, 0), links(1, 2, 0), links(1, 0, 0)]);
    assert_eq!(state.repair().unwrap().added, []);
    state.apply(Action::Undo);
    let mut reloaded = opening();
    reloaded.apply(Action::Reset(SavedWork::decode(&state.saved_work().encode()).unwrap().into()));
    reloaded.apply(Action::Edit(Edit::MaxHops(2)));
    assert!(!reloaded.repair().unwrap().added.is_empty());
    reloaded.apply(Action::Restore);
    assert!(
        remark(&reloaded).starts_with("Added 1 link S1 → S2") && reloaded.repair().is_none(),
        "{}",
        remark(&reloaded)
    );
}
