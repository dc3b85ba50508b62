//! Channels, a fixed frame and rates, as the page has them.

use sstdma::what_if::{HardwareChange, Question, Ways};
use sstdma::{BitRate, Options, RateUnit, Resource, Sharing, solve, words};
use sstdma_jobs::TrafficUnit;
use sstdma_jobs::reader::{ReadOptions, read};

use super::planning::asking;
use super::with_the_worker::finish;
use super::*;

fn verdict(state: &State) -> String {
    let solution = &state.derived().solution;
    words::frame_verdict(&solution.scenario, &solution.schedule).unwrap()
}

fn busy_hour() -> State {
    let mut state = opened("busy-hour");
    finish(&mut state);
    state
}

fn megabits(amount: f64) -> BitRate {
    RateUnit::MEGABITS.rate(amount)
}

#[test]
fn the_busy_hour_does_not_fit_until_frankfurt_has_a_second_channel() {
    let mut state = asking(busy_hour());
    assert_eq!(verdict(&state), "Carries 3.51 of 3.83 Gbit/s. Frankfurt’s downlink is full.");
    assert_eq!(state.derived().solution.limits, [Resource::Downlink(Zone(0))]);
    let step = state.answers().proposal(Question::Table(Ways::One)).unwrap();
    assert_eq!(step.changes, [HardwareChange::Channels(Zone(0), 1)]);
    state.apply(Action::ApplyChanges(step.changes, None));
    finish(&mut state);
    assert!(verdict(&state).starts_with("Fits, with "), "{}", verdict(&state));
    assert_eq!(state.derived().former_carried().map(|carried| carried.slots), Some(3510));
}

#[test]
fn the_page_shows_the_commands_schedule_and_a_link_brings_it_back() {
    for sharing in [Sharing::Fair, Sharing::Most] {
        let edits = [Edit::Guard(1), Edit::FrameSlots(Some(21)), Edit::Sharing(sharing)];
        let mut state =
            after(edits.into_iter().chain([Edit::Scheduler(Algorithm::Optimize, Weight::default())]));
        finish(&mut state);
        let expected = solve(state.document().scenario(), Algorithm::Optimize, Options::default()).unwrap();
        assert_eq!(state.derived().solution.schedule.switchings, expected.switchings);
        state.apply(Action::Pin);
        let mut page = linked(&state.saved_work().encode());
        assert_eq!(verdict(&page), verdict(&state));
        page.apply(Action::Edit(Edit::Channels(Zone(0), 2)));
        page.apply(Action::Edit(Edit::FrameSlots(Some(30))));
        let baseline = page.derived().baseline.clone().unwrap();
        assert_eq!(baseline.solution.carried, state.derived().solution.carried);
        assert_eq!(
            baseline.differences(page.document().scenario()).unwrap(),
            "1 channel on London added and frame 21 → 30"
        );
    }
}

#[test]
fn an_applied_change_shows_the_optimizers_traffic_if_mdfs_drops_some() {
    let mut state = asking(after([Edit::Guard(1), Edit::FrameSlots(Some(24))]));
    let purchase =
        state.answers().proposal(state.choices().questions.purchase(state.document()).unwrap()).unwrap();
    state.apply(Action::ApplyChanges(purchase.changes, None));
    assert!(remark(&state).starts_with("MDFS carries "), "{}", remark(&state));
    finish(&mut state);
    assert!(!state.derived().solution.drops_traffic());
}

#[test]
fn rates_outlast_a_new_frame_and_turn_into_slots_without_one() {
    let (mut state, pair) = (busy_hour(), Pair::new(0, 1));
    let unit = |state: &State| state.choices().rate_unit(state.document().scenario());
    assert_eq!(unit(&state), Some(RateUnit::MEGABITS));
    let paste = Paste { writes: vec![(GridCell { row: 0, column: 1 }, 12.5)], message: None };
    state.apply(Action::Paste(Grid::Traffic(unit(&state)), paste));
    state.apply(Action::Edit(Edit::FrameSlots(Some(2000))));
    let scenario = state.document().scenario().clone();
    assert_eq!((scenario.rate(pair), scenario.traffic()[pair]), (Some(megabits(12.5)), 25));
    state.apply(Action::Edit(Edit::FrameSlots(None)));
    assert_eq!((unit(&state), state.document().scenario().traffic()), (None, scenario.traffic()));
    assert!(remark(&state).contains("the traffic is now in slots"));
}

#[test]
fn a_constellation_keeps_moving_with_channels_and_a_fixed_frame() {
    let mut state = opened("handover");
    state.apply(Action::ApplyChanges(vec![HardwareChange::Channels(Zone(0), 1)], None));
    for edit in [
        Edit::FrameSlots(Some(8)),
        Edit::LinkChannels(2),
        Edit::Priority(vec![GridCell { row: 0, column: 1 }], 3),
    ] {
        state.apply(Action::Edit(edit));
    }
    state.apply(Action::Orbit(OrbitCommand::Clock(600.0)));
    let scenario = state.document().scenario();
    assert!(state.document().orbit().is_some());
    assert_eq!(
        (scenario.channels(Zone(0)), scenario.link_channels(), scenario.priority(Pair::new(0, 1))),
        (2, 2, 3)
    );
    assert_eq!(scenario.frame_slots(), Some(8));
}

#[test]
fn a_cell_is_picked_once_for_each_channel() {
    let mut state = after([Edit::Channels(Zone(0), 2), Edit::Channels(Zone(1), 2)]);
    state.apply(Action::View(ViewAction::Tool(Some(Tool::TryIt))));
    let mut toggle = || {
        state.apply(Action::Manual(ManualEdit::Toggle(Pair::new(0, 1))));
        let manual = state.derived().manual.as_ref().unwrap();
        (manual.picked().len(), manual.duration())
    };
    assert_eq!([toggle(), toggle(), toggle()], [(1, 3), (2, 2), (0, 0)]);
}

fn read_file(options: ReadOptions, text: &str) -> (Option<RateUnit>, Result<Scenario, String>) {
    let reading = read(options, text.as_bytes());
    (
        reading.rate_unit,
        reading.outcome.map(|preview| sstdma::format::read_scenario(preview.scenario.as_bytes()).unwrap()),
    )
}

#[test]
fn a_file_of_rates_opens_at_once_and_keeps_the_pages_channels() {
    let file = "from,to,amount\nLondon,Frankfurt,12.5\nFrankfurt,London,140.25\n";
    let (unit, traffic) = read_file(ReadOptions::default(), file);
    let traffic = &traffic.unwrap();
    assert_eq!(
        (unit, traffic.bit_rate(), traffic.frame_slots()),
        (Some(RateUnit::MEGABITS), Some(megabits(200.0)), Some(1000))
    );

    let mut state = busy_hour();
    let imported = ImportedTraffic { traffic, has_names: true, present: state.document() };
    let opening = imported.opening(&imported.placed(imported.likeliest()), None).unwrap();
    state.apply(Action::Open(opening));
    let scenario = state.document().scenario();
    assert_eq!((scenario.channels(Zone(0)), scenario.link_channels()), (2, 10));
    assert_eq!(
        (scenario.rate(Pair::new(1, 0)), scenario.traffic()[Pair::new(1, 0)]),
        (Some(megabits(140.25)), 702)
    );

    let given = |beam: &str, frame: &str| ReadOptions {
        beam: beam.into(),
        frame: frame.into(),
        ..ReadOptions::default()
    };
    assert_eq!(read_file(given("1 Gbit/s", "80"), file).1.unwrap().traffic().total(), 1 + 12);
    assert!(
        read_file(given("fast", ""), file)
            .1
            .unwrap_err()
            .starts_with("The beam’s rate: “fast” is not a number.")
    );
    assert!(read_file(given("", "1.5"), file).1.unwrap_err().starts_with("The frame: “1.5”"));
    let as_slots = ReadOptions { unit: TrafficUnit::Slots, slot_size: "10".into(), ..ReadOptions::default() };
    assert_eq!(read_file(as_slots, file).1.unwrap().traffic().total(), 2 + 15);
    assert_eq!(read_file(ReadOptions::default(), "from,to,kbit/s\nA,B,12\nB,A,3\n").0, "kbit/s".parse().ok());
}
