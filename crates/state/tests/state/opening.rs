//! What opening and importing keep, and what they say of the rest.

use sstdma_orbit::Preset;

use super::*;

/// The traffic on the page under one satellite, with its zones in the opposite order.
fn reversed(demand: &Scenario) -> Scenario {
    let zones: Vec<Zone> = demand.zones().collect::<Vec<_>>().into_iter().rev().collect();
    let names: Vec<_> = zones.iter().map(|&zone| (demand.zone_name(zone).to_owned(), Satellite(0))).collect();
    let traffic =
        Matrix::from_fn(zones.len(), |from, to| demand.traffic()[Pair { from: zones[from], to: zones[to] }]);
    Scenario::with_new_cluster(1, &names, 1, None, traffic).unwrap()
}

/// Imports traffic as the preview first offers to, and returns what that said would change.
fn import_traffic(state: &mut State, traffic: &Scenario) -> Vec<String> {
    let present = state.document().clone();
    let imported = ImportedTraffic { traffic, has_names: true, present: &present };
    let opening = imported.opening(&imported.placed(imported.likeliest()), Some("file".into())).unwrap();
    let said = imported
        .remark(imported.likeliest())
        .into_iter()
        .chain(present.changes_to(&opening.document_after(&present)));
    let said = said.collect();
    state.apply(Action::Open(opening));
    said
}

#[test]
fn the_same_zones_in_another_order_keep_the_baseline_and_every_choice() {
    let mut state = after([Edit::SlotTime("1 ms".parse().ok()), Edit::EqualBothWays(true)]);
    state.apply(Action::Pin);
    state.apply(Action::Edit(Edit::MaxSwitchings(8)));
    let traffic = reversed(state.document().scenario());
    assert_eq!(import_traffic(&mut state, &traffic), [""; 0]);
    let document = state.document();
    assert_eq!(document.scenario().zone_name(Zone(5)), "London");
    assert_eq!(document.baseline().unwrap().differences(document.scenario()), None);
    assert_eq!((document.max_switchings(), document.has_equal_links()), (Some(8), true));
    assert_eq!((document.scenario().name(), state.notice()), (Some("Three oceans"), None));
}

#[test]
fn traffic_for_a_constellations_cities_goes_onto_it_at_the_same_instant() {
    let mut state = opened("o3b");
    state.apply(Action::Pin);
    state.apply(Action::Orbit(OrbitCommand::Clock(900.0)));
    let mut expected = Scenario::clone(state.document().demand());
    expected.set_traffic(Pair::new(0, 1), 99).unwrap();
    assert_eq!(import_traffic(&mut state, &reversed(&expected)), [""; 0]);
    let orbit = state.document().orbit().unwrap();
    assert_eq!((&*orbit.demand, orbit.instant.at as u32, orbit.pinned.is_some()), (&expected, 900, true));
    assert_eq!(state.derived().solution.scenario.not_carried().uncovered.len(), 2);
}

#[test]
fn traffic_with_a_zone_that_is_no_city_says_beforehand_that_the_constellation_ends() {
    let mut state = opened("o3b");
    state.apply(Action::Pin);
    let mut traffic = reversed(state.document().demand());
    traffic.rename_zone(Zone(0), "Atlantis").unwrap();
    let said = import_traffic(&mut state, &traffic).join(" ");
    for words in
        ["lacks Atlantis", "The constellation ends", "Zones added: Atlantis.", "pinned design is dropped"]
    {
        assert!(said.contains(words), "{said}");
    }
}

#[test]
fn a_scenarios_file_says_which_units_it_replaces() {
    let present = after([Edit::SlotTime("1 ms".parse().ok()), Edit::Guard(2)]).document().clone();
    let next = Opening::Scenario(Shared::new(lessons::opening())).document_after(&present);
    assert_eq!(present.changes_to(&next), ["The guard time of 2 slots goes.", "The slot time of 1 ms goes."]);
}

#[test]
fn a_pinned_design_stays_for_another_constellation_and_goes_with_a_word_for_anything_else() {
    let preset = |name| Preset::named(name).unwrap().constellation();
    let mut state = opened("o3b");
    state.apply(Action::Pin);
    for opening in [preset("geostationary").into(), Opening::Constellation(Shared::new(preset("globalstar")))]
    {
        state.apply(Action::Open(opening));
        assert_eq!(
            (state.document().pinned_design().map(|pinned| &**pinned), state.notice()),
            (Some(&preset("o3b")), None)
        );
    }
    let lesson = Action::Open(Opening::named("handover").unwrap());
    for action in [lesson, Action::Open(Opening::default()), Action::Edit(Edit::Orbit(OrbitEdit::TakeOut))] {
        state.apply(action);
        assert!(
            state.document().pinned_design().is_none() && remark(&state).contains("pinned design is dropped")
        );
        state.apply(Action::Undo);
    }
    state.apply(Action::Reset(preset("geostationary").into()));
    assert_eq!(state.document().pinned_design(), None);
}

#[test]
fn opening_one_of_the_papers_matrices_keeps_the_lesson_about_them() {
    for (name, stays) in [("8c", true), ("1", false)] {
        let mut state = opened(name);
        state.apply(Action::Paper(PaperCommand::Open(0)));
        assert_eq!(
            (state.document().lesson().is_some(), remark(&state) == "The lesson closes."),
            (stays, !stays)
        );
    }
}

#[test]
fn a_name_is_one_step_to_undo_and_is_in_links() {
    for mut state in [opening(), opened("geostationary")] {
        let before = state.document().clone();
        state.apply(Action::Edit(Edit::Rename(" Plan B ".into())));
        let page = linked(&state.saved_work().encode());
        assert_eq!(page.document().scenario().name(), Some("Plan B"));
        assert_eq!(page.document().orbit().is_some(), before.orbit().is_some());
        state.apply(Action::Undo);
        assert_eq!(*state.document(), before);
    }
}
