//! The walk through MDFS, the exercise and the paper's tables.

use sstdma::paper::{ROWS, Settings};

use super::with_the_worker::{finish, optimizer, replies};
use super::*;

fn lesson(name: &str) -> State {
    let mut state = opening();
    state.apply(Action::Open(Box::new(lessons::named(&*lessons::LESSONS, name).unwrap().work())));
    state
}

fn reopened(state: &State) -> State {
    let mut other = opening();
    other.apply(Action::Open(Box::new(Work::decode(&state.work().encode()).unwrap())));
    other
}

fn place(state: &State) -> (usize, Phase) {
    state.walk.as_ref().map(|walk| (walk.round, walk.phase())).unwrap()
}

fn staged(state: &State) -> &sstdma::Schedule {
    &state.stage.as_ref().unwrap().solution.schedule
}

#[test]
fn the_walk_ends_in_mdfs_schedule_and_goes_back_the_way_it_came() {
    let mut state = after([Edit::Guard(1), Edit::Scheduler(Algorithm::LinksFirst, Weight::default())]);
    state.apply(Action::Look(Look::Tool(Some(Tool::Steps))));
    let mut trail = Vec::new();
    while place(&state).1 != Phase::Done {
        trail.push((place(&state), staged(&state).clone(), state.subject()));
        send(&mut state, Transport::Next);
    }
    assert_eq!(
        staged(&state).switchings,
        sstdma::mdfs(&state.document.scenario, Weight::default()).unwrap().switchings
    );
    while let Some(expected) = trail.pop() {
        send(&mut state, Transport::Previous);
        assert_eq!((place(&state), staged(&state).clone(), state.subject()), expected);
    }
    assert_eq!(place(&state), (0, Phase::Order));
}

#[test]
fn the_walk_plays_to_its_end_survives_a_link_and_starts_again_after_an_edit() {
    let mut state = lesson("weight");
    for stride in [Stride::NextSwitching, Stride::Forward, Stride::Forward] {
        state.apply(Action::Stride(stride));
    }
    finish(&mut state);
    assert_eq!((place(&state), place(&reopened(&state))), ((1, Phase::Pair(1)), (1, Phase::Pair(1))));
    send(&mut state, Transport::Toggle);
    for _ in 0..100 {
        send(&mut state, Transport::Tick(3.0));
    }
    assert_eq!((place(&state), state.playback.playing), ((7, Phase::Done), false));
    state.apply(Action::Edit(Edit::Scheduler(Algorithm::Mdfs, Weight::from_thousandths(0))));
    assert_eq!((place(&state), state.view.viewport.extent()), ((0, Phase::Order), 12));
    state.apply(Action::Look(Look::Tool(None)));
    assert!(state.stage.is_none() && state.subject().is_none());
}

fn follow_hint(state: &mut State) {
    state.apply(Action::Gesture(Gesture::AskHint));
    finish(state);
    state.apply(Action::Gesture(Gesture::TakeHint));
    state.apply(Action::Commit);
}

#[test]
fn hints_lead_to_the_optimum_and_undo_and_links_keep_the_attempt() {
    let mut state = lesson("out-of-reach");
    for _ in 0..5 {
        follow_hint(&mut state);
    }
    assert_eq!(staged(&state).frame, 10);
    check(&state.document.scenario, staged(&state)).unwrap();
    state.apply(Action::Undo);
    assert_eq!((staged(&state).switchings.len(), staged(&reopened(&state))), (4, staged(&state)));
    assert_eq!(reopened(&state).document.lesson, state.document.lesson);
}

#[test]
fn a_hint_for_an_earlier_position_is_dropped() {
    let mut state = lesson("out-of-reach");
    finish(&mut state);
    state.apply(Action::Gesture(Gesture::AskHint));
    let late = replies(&state.job().unwrap());
    for action in
        [Action::Gesture(Gesture::Toggle(Pair::new(0, 2))), Action::Commit, Action::Gesture(Gesture::AskHint)]
            .into_iter()
            .chain(late)
    {
        state.apply(action);
    }
    assert_eq!(state.desk.unwrap().help, Help::Asked);
}

#[test]
fn an_edit_keeps_the_switchings_that_still_fit() {
    let mut state = lesson("out-of-reach");
    for pair in [Pair::new(1, 0), Pair::new(0, 2)] {
        for gesture in [Gesture::Toggle(pair), Gesture::Toggle(Pair::new(3, 3)), Gesture::Duration(99)] {
            state.apply(Action::Gesture(gesture));
        }
        state.apply(Action::Commit);
    }
    state.apply(Action::Edit(optimizer()));
    assert_eq!(staged(&state).frame, 8);
    state.apply(Action::Edit(Edit::Traffic(vec![(At { row: 0, column: 2 }, 0)])));
    assert_eq!(
        (staged(&state).frame, &state.notice),
        (4, &Some(Notice::Done("Try it has lost 1 switching that no longer fit.".into())))
    );
}

#[test]
fn the_tables_can_be_stopped_and_go_on_to_the_same_figures_across_an_edit() {
    let settings = Settings { seed: 7, samples: 2, fewest_switchings: false };
    let mut state = opening();
    finish(&mut state);
    state.apply(Action::Look(Look::Tool(Some(Tool::Paper))));
    state.apply(Action::Rerun(Order::Run(settings)));
    for (index, reply) in replies(&state.job().unwrap()).into_iter().enumerate() {
        state.apply(reply);
        if index == 10 {
            state.apply(Action::Rerun(Order::Stop));
        }
    }
    assert!((1..10).contains(&state.rerun.rows.len()) && state.job().is_none());
    state.apply(Action::Rerun(Order::Continue));
    state.apply(Action::Edit(links(0, 2, 2)));
    finish(&mut state);
    let bounds = state.rerun.rows.iter().map(|row| row.bound.mean);
    assert!(
        bounds.eq(ROWS.iter().map(|row| row.measure(settings, |_| {}).bound.mean))
            && state.rerun.status == Status::Done
    );
}

#[test]
fn an_attempt_outlasts_a_lost_link_and_a_look_at_the_next_lesson() {
    let mut state = lesson("5");
    follow_hint(&mut state);
    let next = Action::Open(Box::new(lessons::named(&*lessons::LESSONS, "6").unwrap().work()));
    for action in [Action::Edit(links(1, 0, 0)), Action::Restore, next, Action::Undo] {
        state.apply(action);
    }
    assert_eq!(staged(&state).switchings.len(), 1);
}

#[test]
fn a_hosts_autoplay_loops_the_walk_and_its_lock_covers_undo() {
    let mut state = lesson("weight");
    state.apply(Action::Edit(links(0, 1, 2)));
    for action in [Action::Set(Setting::ReadOnly(true)), Action::Undo, Action::Set(Setting::Autoplay(true))] {
        state.apply(action);
    }
    assert_eq!(state.document.scenario.capacity()[(ATLANTIC, Satellite(1))], 2);
    let mut ends = 0;
    for _ in 0..200 {
        send(&mut state, Transport::Tick(3.0));
        ends += usize::from(place(&state).1 == Phase::Done);
    }
    assert!(state.playback.playing && (2..10).contains(&ends), "{ends}");
}
