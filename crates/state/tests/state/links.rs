//! Share links and saves.

use sstdma::link::{self, LinkError};
use sstdma_chart::LaneKind;
use sstdma_orbit::Upgrade;

use super::with_the_worker::{finish, optimizer, replies};
use super::*;

/// Every setting away from its default.
fn busy() -> State {
    let mut state = after([Edit::Scheduler(Algorithm::Mdfs, Weight::from_thousandths(250))]);
    state.apply(Action::Pin);
    let name = Edit::RenameZone(Zone(1), "<b>=1+1 東京".into());
    for edit in
        [name, Edit::EqualBothWays(true), links(0, 1, 0), Edit::SkipStranded, Edit::Guard(1), optimizer()]
    {
        state.apply(Action::Edit(edit));
    }
    finish(&mut state);
    let questions = Questions {
        prices: None,
        in_pairs: true,
        links: 5,
        target: Some(21),
        plotted: Some((PACIFIC, ATLANTIC)),
        failures: false,
    };
    let views = [
        ViewAction::Lanes(LaneKind::Links),
        ViewAction::Tool(Some(Tool::Compare)),
        ViewAction::Ask(questions),
    ];
    for action in
        views.map(Action::View).into_iter().chain([Zoom::Fit, Zoom::By(2.0, Some(8.0))].map(Action::Zoom))
    {
        state.apply(action);
    }
    send(&mut state, Transport::Seek(6.5));
    state
}

/// All but the schedule is the same.
fn assert_alike_in_settings(one: &State, other: &State) {
    let settings = |state: &State| {
        let (document, viewport) = (state.document(), state.viewport());
        let baseline = (document.baseline()).map(|pinned| {
            (pinned.solution.scheduler(pinned.weight), pinned.solution.schedule.switchings.clone())
        });
        let options = (
            document.algorithm(),
            document.weight(),
            document.has_equal_links(),
            document.skipped().to_vec(),
        );
        let view = (
            state.choices().lanes,
            state.derived().tool,
            state.choices().questions,
            viewport.start(),
            viewport.span(),
        );
        (Scenario::clone(document.scenario()), options, baseline, view, state.playback())
    };
    assert_eq!(settings(one), settings(other));
}

fn assert_alike(one: &State, other: &State) {
    assert_alike_in_settings(one, other);
    assert_eq!(one.derived().solution.schedule.switchings, other.derived().solution.schedule.switchings);
}

#[test]
fn a_link_opens_to_the_same_page_before_and_after_the_search() {
    let sent = busy();
    let mut state = linked(&sent.saved_work().encode());
    assert_alike(&state, &sent);
    finish(&mut state);
    assert_alike(&state, &sent);
    assert_eq!(*state.derived().solution.schedule, *sent.derived().solution.schedule);
    state.apply(Action::Undo);
    assert_eq!(state.document().scenario().name(), Some("One satellite"));
}

#[test]
fn a_link_of_version_1_opens_whole() {
    let state = linked(include_str!("link-v1.txt").trim());
    let expected = busy();
    // The link's own schedule is shown, whatever the optimizer would find today.
    check(&expected.derived().heuristic.scenario, &state.derived().solution.schedule).unwrap();
    assert_eq!((frame(&state), state.derived().solution.schedule.switchings.len()), (29, 4));
    assert_alike_in_settings(&state, &expected);
}

#[test]
fn a_released_link_with_relaying_opens_whole() {
    let state = linked(include_str!("241c5a8/link-relaying.txt").trim());
    let (document, solution, choices) = (state.document(), &state.derived().solution, state.choices());
    check(&solution.scenario, &solution.schedule).unwrap();
    assert_eq!(
        (frame(&state), solution.schedule.switchings.len(), solution.scenario.routes().len()),
        (39, 7, 4)
    );
    assert_eq!((document.algorithm(), document.scenario().max_hops()), (Algorithm::Optimize, 2));
    assert_eq!(document.baseline().unwrap().solution.schedule.frame, 19);
    assert_eq!((state.derived().tool, choices.lanes), (Some(Tool::WhatIf), LaneKind::Links));
    assert!(choices.pictures.switch && choices.questions.failures && choices.questions.in_pairs);
    assert_eq!(state.saved_work().place, TimelinePlace { position: 6.5, zoom: Some((4.0, 19.5)) });
}

#[test]
fn a_released_link_with_a_constellation_opens_whole() {
    let mut state = linked(include_str!("241c5a8/link-constellation.txt").trim());
    let Orbit { constellation, instant, pinned, .. } = state.document().orbit().unwrap().clone();
    let pinned = pinned.unwrap();
    assert_eq!(*pinned, lesson_constellation("handover").0);
    assert_eq!(Upgrade::Transponder.applied(&pinned).as_ref(), Some(&*constellation));
    assert_eq!((instant.at as u32, state.document().lesson().cloned()), (540, lessons::named("handover")));
    assert!(state.choices().pictures.globe);
    finish(&mut state);
    assert_eq!(frame(&state), 10);
}

#[test]
fn work_that_uses_no_new_choice_gives_the_released_link() {
    assert_eq!(opening().saved_work().encode(), include_str!("241c5a8/link-untouched.txt").trim());
    for link in [include_str!("241c5a8/link-relaying.txt"), include_str!("241c5a8/link-constellation.txt")] {
        let (released, again) = (linked(link.trim()), linked(link.trim()).saved_work().encode());
        // The release also listed the routes that have the fewest links anyway.
        let without_routes = |link: &str| {
            let mut json: serde_json::Value = serde_json::from_str(&link::unpack(link).unwrap()).unwrap();
            json["shown"].as_object_mut().unwrap().remove("routes");
            json
        };
        assert_eq!(without_routes(&again), without_routes(link.trim()));
        assert_eq!(
            linked(&again).derived().solution.scenario.routes(),
            released.derived().solution.scenario.routes()
        );
    }
}

#[test]
fn a_stopped_search_stays_stopped() {
    let mut sent = imported(lesson_scenario("general-4"), [optimizer()]);
    sent.apply(replies(sent.job().unwrap()).swap_remove(0));
    sent.apply(Action::Stop);
    let state = linked(&sent.saved_work().encode());
    assert_alike(&state, &sent);
    assert!(state.job().is_none());
}

#[test]
fn every_cut_and_every_changed_character_is_refused_or_harmless() {
    let link = busy().saved_work().encode();
    for at in 3..link.len() {
        assert_eq!(SavedWork::decode(&link[..at]).err(), Some(LinkError::Damaged));
        let mut changed = link.clone();
        changed.replace_range(at..=at, if link[at..].starts_with('A') { "B" } else { "A" });
        match SavedWork::decode(&changed) {
            Ok(_) => assert_alike(&linked(&changed), &linked(&link)),
            Err(error) => assert_eq!(error, LinkError::Damaged),
        }
    }
    assert_alike(&linked(&format!("{}%20{}).", &link[..40], &link[40..])), &linked(&link));
}

fn forged(change: impl Fn(String) -> String) -> Result<SavedWork, LinkError> {
    SavedWork::decode(&link::pack(&change(link::unpack(&busy().saved_work().encode()).unwrap())))
}

#[test]
fn a_link_is_not_taken_at_its_word() {
    let cause = |from: &str, to: &str| forged(|json| json.replacen(from, to, 1)).unwrap_err().to_string();
    assert!(cause("\"switchings\":[[", "\"switchings\":[[[300,0,1],").contains("zone 300"));
    assert!(cause("\"guardSlots\": 1", "\"guardSlots\": 2e9").contains("limit of 1,000,000,000"));
    assert_eq!(forged(|json| json + &" ".repeat(16 << 20)).err(), Some(LinkError::TooLarge));
    assert!(SavedWork::decode(&busy().saved_work().encode().replace('=', "%3D")).is_ok());
    assert_eq!(SavedWork::decode("v2=abc").err(), Some(LinkError::Newer));

    let wild = |json: String| {
        json.replace("\"position\":6.5", "\"position\":-1e300")
            .replace("\"zoom\":[", "\"zoom\":[1e300,0],\"later\":[")
    };
    let mut state = opening();
    state.apply(Action::Open(forged(wild).unwrap().into()));
    assert_eq!((state.playback().slot(), state.viewport().end() as u64), (0, frame(&state)));
}
