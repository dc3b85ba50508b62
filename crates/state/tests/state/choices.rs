//! The user's choices: how links hold them, and what each kind of opening keeps of them.

use sstdma::link;
use sstdma::paper::{MOST_SAMPLES, ROWS, Settings};
use sstdma_chart::LaneKind;

use super::*;

const PAPER: Settings = Settings { seed: 7, samples: 2, fewest_switchings: false };

fn choosy() -> State {
    let mut state =
        after([Edit::Scheduler(Algorithm::LinksFirst, Weight::default()), Edit::EqualBothWays(true)]);
    for action in [
        Action::Pin,
        Action::View(ViewAction::AsTable(true)),
        Action::View(ViewAction::Lanes(LaneKind::Links)),
        Action::View(ViewAction::EditLinks(true)),
        Action::View(ViewAction::LinkEnds(Some((ATLANTIC, Some(PACIFIC))))),
        Action::Select(Some(Subject::Zone(Zone(1)))),
        Action::Paper(PaperCommand::Run(PAPER)),
        Action::Transport(Transport::Speed(4.0)),
    ] {
        state.apply(action);
    }
    state
}

fn view_in_link(state: &State) -> serde_json::Value {
    let json = link::unpack(&state.saved_work().encode()).unwrap();
    serde_json::from_str::<serde_json::Value>(&json).unwrap()["settings"]["view"].take()
}

#[test]
fn a_link_names_only_the_choices_that_were_made() {
    let expected = serde_json::json!({
        "asTable": true,
        "editsLinks": true,
        "linkEnds": [0, 2],
        "paper": { "seed": 7, "samples": 2, "fewest_switchings": false },
        "selected": { "zone": 1 },
        "speed": 4.0,
    });
    assert_eq!(view_in_link(&choosy()), expected);
}

#[test]
fn a_link_replaces_every_choice() {
    let mut state = choosy();
    state.apply(Action::Open(opening().saved_work().into()));
    assert_eq!((state.choices(), state.saved_work().pace), (&Choices::default(), Pace::default()));
}

#[test]
fn an_example_keeps_only_the_way_of_reading_and_the_baseline() {
    let mut state = choosy();
    state.apply(Action::Open(Opening::default()));
    assert_eq!(*state.choices(), Choices { as_table: true, paper: PAPER, ..Choices::default() });
    assert_eq!(state.saved_work().pace, Pace { speed: 4.0, looping: false });
    assert!(state.document().baseline().is_some());
    state.apply(Action::Edit(Edit::Pin(None)));
    assert!(state.document().is_same_as(opening().document()));
}

#[test]
fn a_scenario_keeps_the_algorithm_the_view_and_what_fits_it() {
    let mut state = choosy();
    let kept = Choices { selected: None, link_ends: None, ..state.choices().clone() };
    state.apply(import(Scenario::clone(after([Edit::Guard(2)]).document().scenario())));
    assert_eq!((state.choices(), state.document().algorithm()), (&kept, Algorithm::LinksFirst));
    assert!(state.document().baseline().is_some() && state.document().has_equal_links());
    state.apply(import(Scenario::clone(
        after([links(0, 2, 3), Edit::AddZone(PACIFIC)]).document().scenario(),
    )));
    assert!(state.document().baseline().is_some() && !state.document().has_equal_links());
}

#[test]
fn a_scenario_that_the_algorithm_refuses_says_so() {
    let mut state = opening();
    state.apply(Action::Open(Opening::named("birkhoff").unwrap()));
    state.apply(import(lessons::opening()));
    assert_eq!(state.document().algorithm(), Algorithm::Mdfs);
    assert!(matches!(state.notice(), Some(Notice::Done(remark)) if remark.contains("one satellite")));
}

#[test]
fn the_link_editor_lets_go_of_satellites_that_are_renumbered() {
    let mut state = choosy();
    state.apply(Action::Edit(links(0, 2, 2)));
    assert!(state.choices().link_ends.is_some());
    state.apply(Action::Edit(Edit::RemoveSatellite(ATLANTIC)));
    assert_eq!((state.choices().link_ends, state.choices().edits_links), (None, true));
}

#[test]
fn a_row_of_the_paper_opens_its_matrices_in_turn_and_is_marked_only_while_one_is_open() {
    let mut state = choosy();
    for sample in [0, 1, 0] {
        state.apply(Action::Paper(PaperCommand::Open(3)));
        assert_eq!(**state.document().scenario(), ROWS[3].instance(PAPER.seed, sample));
        assert_eq!(state.choices().paper_matrix, Some(PaperMatrix { row: 3, sample }));
    }
    state.apply(Action::Open(Opening::default()));
    assert_eq!(state.choices().paper_matrix, None);
}

#[test]
fn picks_travel_in_a_link_but_not_in_homework() {
    let mut state = opening();
    state.apply(Action::View(ViewAction::Tool(Some(Tool::TryIt))));
    state.apply(Action::View(ViewAction::ShowAnswer(true)));
    state.apply(Action::Manual(ManualEdit::Toggle(Pair::new(0, 4))));
    let picked =
        |work: SavedWork| linked(&work.encode()).derived().manual.as_ref().unwrap().picked().to_vec();
    assert_eq!(picked(state.saved_work()), [Pair::new(0, 4)]);
    assert_eq!(picked(state.saved_work().as_homework("", true)), []);
    assert!(!state.saved_work().as_homework("", true).choices.shows_answer);
}

#[test]
fn choices_that_the_page_could_not_have_made_are_brought_within_its_limits() {
    let view = r#""tool":"try-it","view":{"speed":-3,"paper":{"seed":1,"samples":4000000000,"fewest_switchings":false},
        "globeCentre":{"lat":1e300,"lon":-10},"selected":{"zone":900},"picked":[{"from":900,"to":0}],"later":1}"#;
    let json = link::unpack(&opening().saved_work().encode()).unwrap().replace(r#""tool":"""#, view);
    let state = linked(&link::pack(&json));
    let manual = state.derived().manual.as_ref().unwrap();
    assert_eq!((manual.picked(), manual.refused(), state.subject()), (&[][..], None, None));
    assert_eq!((state.saved_work().pace, state.choices().paper.samples), (Pace::default(), MOST_SAMPLES));
    assert_eq!(state.choices().globe_centre, GlobeCentre { lat: 90.0, lon: 350.0 });
}

#[test]
fn a_pastes_question_goes_with_the_document_that_it_is_about() {
    let edit = Action::Edit(Edit::RemoveZone(Zone(0)));
    for action in [edit, Action::Undo, Action::Open(Opening::default()), Action::Dismiss] {
        let mut state = after([Edit::Guard(1)]);
        state.apply(Action::Paste(Grid::Traffic(None), Paste::refused("It is too large.", Vec::new())));
        state.apply(Action::Hover(None));
        assert!(
            state.paste_message(Grid::Traffic(None)).is_some()
                && state.paste_message(Grid::Capacity).is_none()
        );
        state.apply(action);
        assert_eq!(state.paste_message(Grid::Traffic(None)), None);
    }
}

#[test]
fn a_paste_is_reported_only_if_it_was_made() {
    for (back, is_made) in [(4.0, true), (5.0, false)] {
        let mut state = after([Edit::EqualBothWays(true)]);
        let writes = vec![(GridCell { row: 0, column: 1 }, 4.0), (GridCell { row: 1, column: 0 }, back)];
        let message = PasteMessage { text: "Pasted.".into(), is_refusal: false, offers: Vec::new() };
        state.apply(Action::Paste(Grid::Capacity, Paste { writes, message: Some(Shared::new(message)) }));
        assert_eq!(state.document().scenario().capacity()[(ATLANTIC, Satellite(1))] == 4, is_made);
        assert_eq!(state.paste_message(Grid::Capacity).is_some(), is_made);
    }
}
