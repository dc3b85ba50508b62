//! MDFS step by step, the exercise and the paper's tables.

use sstdma::paper::{ROWS, Settings};

use super::with_the_worker::{finish, optimizer, replies};
use super::*;

fn lesson(name: &str) -> State {
    let mut state = opening();
    state.apply(Action::Open(Opening::lesson(lessons::named(name).unwrap())));
    state
}

fn reopened(state: &State) -> State {
    let mut other = opening();
    other.apply(Action::Open(SavedWork::decode(&state.saved_work().encode()).unwrap().into()));
    other
}

fn place(state: &State) -> (usize, Phase) {
    state.derived().step.as_ref().map(|step| (step.round, step.phase())).unwrap()
}

fn partial(state: &State) -> &sstdma::Schedule {
    &state.derived().partial.as_ref().unwrap().solution.schedule
}

#[test]
fn the_steps_end_in_mdfs_schedule_and_go_back_the_way_they_came() {
    let mut state = after([Edit::Guard(1), Edit::Scheduler(Algorithm::LinksFirst, Weight::default())]);
    state.apply(Action::View(ViewAction::Tool(Some(Tool::Steps))));
    let mut trail = Vec::new();
    while place(&state).1 != Phase::Done {
        trail.push((place(&state), partial(&state).clone(), state.subject()));
        send(&mut state, Transport::Next);
    }
    assert_eq!(
        partial(&state).switchings,
        sstdma::mdfs(state.document().scenario(), Weight::default()).unwrap().switchings
    );
    while let Some(expected) = trail.pop() {
        send(&mut state, Transport::Previous);
        assert_eq!((place(&state), partial(&state).clone(), state.subject()), expected);
    }
    assert_eq!(place(&state), (0, Phase::Order));
}

#[test]
fn the_steps_play_to_their_end_survive_a_link_and_start_again_after_an_edit() {
    let mut state = lesson("weight");
    for command in [StepCommand::NextSwitching, StepCommand::Forward, StepCommand::Forward] {
        state.apply(Action::Step(command));
    }
    finish(&mut state);
    assert_eq!((place(&state), place(&reopened(&state))), ((1, Phase::Pair(1)), (1, Phase::Pair(1))));
    send(&mut state, Transport::Toggle);
    for _ in 0..100 {
        send(&mut state, Transport::Tick(3.0));
    }
    assert_eq!((place(&state), state.playback().is_playing()), ((7, Phase::Done), false));
    state.apply(Action::Edit(Edit::Scheduler(Algorithm::Mdfs, Weight::from_thousandths(0))));
    assert_eq!((place(&state), state.viewport().extent()), ((0, Phase::Order), 12));
    state.apply(Action::View(ViewAction::Tool(None)));
    assert!(state.derived().partial.is_none() && state.subject().is_none());
}

fn follow_hint(state: &mut State) {
    state.apply(Action::Manual(ManualEdit::AskHint));
    finish(state);
    state.apply(Action::Manual(ManualEdit::TakeHint));
    state.apply(Action::AddSwitching);
}

#[test]
fn hints_lead_to_the_optimum_and_undo_and_links_keep_the_attempt() {
    let mut state = lesson("out-of-reach");
    for _ in 0..5 {
        follow_hint(&mut state);
    }
    assert_eq!(partial(&state).frame, 10);
    check(state.document().scenario(), partial(&state)).unwrap();
    state.apply(Action::Undo);
    assert_eq!((partial(&state).switchings.len(), partial(&reopened(&state))), (4, partial(&state)));
    assert_eq!(reopened(&state).document().lesson(), state.document().lesson());
}

fn pick(state: &mut State, pairs: &[(u16, u16)], duration: u32) {
    for &(from, to) in pairs {
        state.apply(Action::Manual(ManualEdit::Toggle(Pair::new(from, to))));
    }
    state.apply(Action::Manual(ManualEdit::Duration(duration)));
}

fn outlook(state: &State) -> Option<Outlook> {
    let best = state.derived().search.optimized.as_ref().map(|best| best.schedule.frame);
    state.derived().manual.as_ref().unwrap().outlook(best)
}

#[test]
fn a_switching_is_praised_only_once_a_way_to_finish_is_known() {
    let mut state = lesson("out-of-reach");
    finish(&mut state);
    assert_eq!(outlook(&state), None);
    pick(&mut state, &[(0, 2)], 2);
    assert_eq!(outlook(&state), Some(Outlook::AtLeast(10)));
    finish(&mut state);
    assert_eq!(outlook(&state), Some(Outlook::Trails { found: 11, best: 10 }));
    pick(&mut state, &[(1, 0)], 4);
    assert_eq!(outlook(&state), Some(Outlook::Loses { least: 12, best: 10 }));
    pick(&mut state, &[], 2);
    assert_eq!(outlook(&state), Some(Outlook::AtLeast(10)));
    finish(&mut state);
    assert_eq!(outlook(&state), Some(Outlook::Keeps(10)));
}

#[test]
fn the_hints_keep_the_promise_of_every_first_switching_that_is_praised() {
    let (cells, mut praised) = ([(0, 2), (1, 0), (1, 3), (2, 0), (2, 2)], 0);
    for (set, duration) in (1..32).flat_map(|set: u32| (1..=4).map(move |duration| (set, duration))) {
        let pairs: Vec<_> = (0..5).filter(|at| set >> at & 1 == 1).map(|at| cells[at]).collect();
        let mut state = lesson("out-of-reach");
        pick(&mut state, &pairs, duration);
        if state.derived().manual.as_ref().unwrap().picked().len() < pairs.len() {
            continue;
        }
        finish(&mut state);
        let is_praised = outlook(&state) == Some(Outlook::Keeps(10));
        state.apply(Action::AddSwitching);
        while !state.derived().manual.as_ref().unwrap().exercise.is_finished() {
            follow_hint(&mut state);
        }
        assert_eq!(partial(&state).frame == 10, is_praised, "{pairs:?} for {duration}");
        praised += u32::from(is_praised);
    }
    // Each of the 5 pairs of cells that fit together, for 1 slot or 2.
    assert_eq!(praised, 10);
}

#[test]
fn homework_is_the_same_link_whatever_the_teacher_has_worked_out() {
    for name in ["out-of-reach", "handover"] {
        let mut state = lesson(name);
        state.apply(Action::View(ViewAction::Tool(Some(Tool::TryIt))));
        let blank = state.saved_work().as_homework("", true).encode();
        while !state.derived().manual.as_ref().unwrap().exercise.is_finished() {
            follow_hint(&mut state);
        }
        for action in [
            Action::Pin,
            Action::Edit(Edit::Scheduler(Algorithm::Mdfs, Weight::from_thousandths(0))),
            Action::Edit(Edit::MaxSwitchings(5)),
            Action::View(ViewAction::ShowAnswer(true)),
            Action::View(ViewAction::Ask(Questions { target: Some(10), ..Questions::default() })),
        ] {
            state.apply(action);
        }
        finish(&mut state);
        assert_eq!(state.saved_work().as_homework("", true).encode(), blank);

        let SavedWork { document, choices, .. } = SavedWork::decode(&blank).unwrap();
        assert_eq!((document.lesson(), choices.tool), (None, Some(Tool::TryIt)));
        assert_eq!(**document.scenario(), **state.document().scenario());
        assert!(document.orbit().is_none() && document.homework().is_some());
    }
}

#[test]
fn a_hint_for_an_earlier_position_is_dropped() {
    let mut state = lesson("out-of-reach");
    finish(&mut state);
    state.apply(Action::Manual(ManualEdit::AskHint));
    let late = replies(state.job().unwrap());
    for action in [
        Action::Manual(ManualEdit::Toggle(Pair::new(0, 2))),
        Action::AddSwitching,
        Action::Manual(ManualEdit::AskHint),
    ]
    .into_iter()
    .chain(late)
    {
        state.apply(action);
    }
    assert_eq!(state.derived().manual.as_ref().unwrap().hint, HintStatus::Asked);
}

#[test]
fn an_edit_keeps_the_switchings_that_still_fit() {
    let mut state = lesson("out-of-reach");
    for pair in [Pair::new(1, 0), Pair::new(0, 2)] {
        for edit in [ManualEdit::Toggle(pair), ManualEdit::Toggle(Pair::new(3, 3)), ManualEdit::Duration(99)]
        {
            state.apply(Action::Manual(edit));
        }
        state.apply(Action::AddSwitching);
    }
    state.apply(Action::Edit(optimizer()));
    assert_eq!(partial(&state).frame, 8);
    state.apply(Action::Edit(Edit::Traffic(vec![(GridCell { row: 0, column: 2 }, 0)])));
    assert_eq!(
        (partial(&state).frame, state.notice()),
        (4, Some(&Notice::Done("Try it has lost 1 switching that no longer fit.".into())))
    );
}

#[test]
fn the_tables_can_be_stopped_and_go_on_to_the_same_figures_across_an_edit() {
    let settings = Settings { seed: 7, samples: 2, fewest_switchings: false };
    let mut state = opening();
    finish(&mut state);
    state.apply(Action::View(ViewAction::Tool(Some(Tool::Paper))));
    state.apply(Action::Paper(PaperCommand::Run(settings)));
    for reply in replies(state.job().unwrap()) {
        state.apply(reply);
        if state.paper_run().rows.len() == 5 {
            state.apply(Action::Paper(PaperCommand::Stop));
        }
    }
    assert!(state.paper_run().rows.len() == 5 && state.job().is_none());
    state.apply(Action::Paper(PaperCommand::Continue));
    state.apply(Action::Edit(links(0, 2, 2)));
    finish(&mut state);
    let rows = state.paper_run().rows;
    let bounds = rows.iter().map(|row| row.bound.mean);
    assert!(
        bounds.eq(ROWS.iter().map(|row| row.measure(settings, |_| {}).bound.mean))
            && state.paper_run().status == Status::Done
    );
}

#[test]
fn an_attempt_outlasts_a_lost_link_and_a_look_at_the_next_lesson() {
    let mut state = lesson("5");
    follow_hint(&mut state);
    let next = Action::Open(Opening::lesson(lessons::named("6").unwrap()));
    for action in [Action::Edit(links(1, 0, 0)), Action::Restore, next, Action::Undo] {
        state.apply(action);
    }
    assert_eq!(partial(&state).switchings.len(), 1);
}

#[test]
fn a_hosts_autoplay_loops_the_steps_and_its_lock_covers_undo() {
    let mut state = lesson("weight");
    state.apply(Action::Edit(links(0, 1, 2)));
    for action in [Action::Set(Setting::ReadOnly(true)), Action::Undo, Action::Autoplay(true)] {
        state.apply(action);
    }
    assert_eq!(state.document().scenario().capacity()[(ATLANTIC, Satellite(1))], 2);
    let mut ends = 0;
    for _ in 0..200 {
        send(&mut state, Transport::Tick(3.0));
        ends += usize::from(place(&state).1 == Phase::Done);
    }
    assert!(state.playback().is_playing() && (2..10).contains(&ends), "{ends}");
}

#[test]
fn pin_takes_the_schedule_made_by_hand_once_it_is_finished_and_a_link_keeps_it() {
    let mut state = lesson("out-of-reach");
    follow_hint(&mut state);
    state.apply(Action::Pin);
    assert!(matches!(state.notice(), Some(Notice::Refused(reason)) if reason.contains("not finished")));
    assert_eq!(state.document().baseline(), None);
    for _ in 0..4 {
        follow_hint(&mut state);
    }
    state.apply(Action::Pin);
    assert_eq!(frame(&state), 12);
    for state in [&state, &reopened(&state)] {
        let baseline = state.derived().baseline.as_ref().unwrap();
        let solution = &baseline.solution;
        assert_eq!((solution.schedule.frame, &*solution.method(baseline.weight)), (10, "By hand"));
        assert_eq!(solution.schedule.switchings, partial(state).switchings);
    }
}

#[test]
fn pin_takes_mdfs_schedule_while_its_steps_are_on_show() {
    let mut state = after([Edit::Scheduler(Algorithm::LinksFirst, Weight::default())]);
    state.apply(Action::View(ViewAction::Tool(Some(Tool::Steps))));
    state.apply(Action::Pin);
    let expected = sstdma::mdfs(state.document().scenario(), Weight::default()).unwrap();
    assert_eq!(*state.document().baseline().unwrap().solution.schedule, expected);
}

#[test]
fn mdfs_is_run_once_for_a_finished_exercise_and_not_for_each_action() {
    let mut state = lesson("out-of-reach");
    state.apply(Action::Edit(Edit::Scheduler(Algorithm::LinksFirst, Weight::default())));
    for _ in 0..5 {
        follow_hint(&mut state);
    }
    let first = state.derived().mdfs.clone().unwrap();
    state.apply(Action::Hover(Some(Subject::Zone(Zone(0)))));
    assert_eq!(first.schedule.algorithm, "mdfs");
    assert!(state.derived().mdfs.as_ref() == Some(&first));
}

#[test]
fn birkhoffs_steps_pad_once_and_end_in_its_schedule() {
    use Phase::{Dummy, Duration, Matching, Send, Sums};
    let (mut state, mut phases) = (lesson("birkhoff"), Vec::new());
    while place(&state).1 != Phase::Done {
        assert_eq!(place(&reopened(&state)), place(&state));
        phases.push(place(&state).1);
        send(&mut state, Transport::Next);
    }
    assert_eq!(phases, [vec![Sums, Dummy], [Matching, Duration, Send].repeat(9)].concat());
    assert_eq!(partial(&state).switchings, sstdma::birkhoff(state.document().scenario()).unwrap().switchings);
}

#[test]
fn birkhoff_gives_way_to_mdfs_in_a_cluster_and_says_so() {
    let mut state = lesson("birkhoff");
    state.apply(Action::Edit(Edit::AddSatellite));
    assert_eq!((state.document().algorithm(), place(&state)), (Algorithm::Mdfs, (0, Phase::Order)));
    assert!(matches!(state.notice(), Some(Notice::Done(remark)) if remark.contains("one satellite")));
    for choice in [
        Action::Edit(Edit::Scheduler(Algorithm::Birkhoff, Weight::default())),
        Action::SetAlgorithm(Algorithm::Birkhoff),
    ] {
        state.apply(Action::Dismiss);
        state.apply(choice);
        assert!(matches!(state.notice(), Some(Notice::Refused(reason)) if reason.contains("one satellite")));
    }
    state.apply(Action::Undo);
    assert_eq!((state.document().algorithm(), frame(&state)), (Algorithm::Birkhoff, 45));
}

#[test]
fn a_link_keeps_the_pictures_and_the_units_and_leaves_them_out_when_unused() {
    for name in ["matrices", "real-units"] {
        let (state, other) = (lesson(name), reopened(&lesson(name)));
        assert_eq!(other.choices().pictures, state.choices().pictures);
        assert_eq!(**other.document().scenario(), **state.document().scenario());
    }
    assert!(lesson("matrices").choices().pictures.matrices);
    assert!(!sstdma::link::unpack(&opening().saved_work().encode()).unwrap().contains("pictures"));
}

#[test]
fn a_presentation_begins_with_what_is_in_view_and_opens_only_its_own_tool() {
    let presented = |mut state: State| {
        state.apply(Action::Present);
        state.view().presented.unwrap().map(|panel| panel.map_or("", Panel::id))
    };
    assert_eq!(presented(lesson("matrices")), ["matrices", "switch"]);
    assert_eq!(presented(lesson("weight")), ["steps", "timeline"]);
    assert_eq!(presented(lesson("two-classics")), ["compare", ""]);
    let mut figure = opening();
    figure.apply(Action::Set(Setting::Panels(vec![Panel::Verdict, Panel::Switch])));
    assert_eq!(presented(figure), ["switch", ""]);

    let mut state = lesson("weight");
    state.apply(Action::View(ViewAction::Present(Some([Some(Panel::Timeline), None]))));
    assert!(state.derived().partial.is_none());
    state.apply(Action::View(ViewAction::Present(None)));
    assert_eq!(state.derived().tool, Some(Tool::Steps));
}

#[test]
fn the_command_reads_from_a_link_the_schedule_that_the_page_shows() {
    let mut by_hand = lesson("out-of-reach");
    by_hand.apply(Action::Edit(Edit::ManualSwitchings(
        vec![(vec![Pair::new(0, 2), Pair::new(1, 0)], 3)].into(),
    )));
    let mut optimized = after([Edit::MaxHops(2), optimizer()]);
    finish(&mut optimized);
    let rest = after([links(0, 2, 0), Edit::SkipStranded]);
    for state in [by_hand, optimized, rest].into_iter().chain(["weight", "two-classics"].map(lesson)) {
        let derived = state.derived();
        let shown =
            derived.manual.as_ref().map_or(&*derived.solution.schedule, |manual| &manual.exercise.schedule);
        let linked = sstdma::link::read(&state.saved_work().encode()).unwrap();
        assert_eq!(&linked.scenario, &**state.document().scenario());
        assert_eq!(
            (&linked.routed.schedule.switchings, linked.routed.scenario.routes()),
            (&shown.switchings, derived.solution.scenario.routes())
        );
    }
}
