//! Hundreds of actions at random, with a worker that is slow, late and mortal.

use std::sync::mpsc::Receiver;

use oorandom::Rand32;
use sstdma::what_if::{Change, Ways};
use sstdma::{Options, solve};
use sstdma_chart::{Folds, LaneKind};

use super::with_the_worker::begun;
use super::*;
use crate::worker::{Reply, Run, Ticket};

/// Fewer than the steps that undo keeps.
const ACTIONS: usize = 450;

struct Dice(Rand32);

impl Dice {
    fn under(&mut self, end: usize) -> usize {
        self.0.rand_range(0..end as u32) as usize
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.under(choices.len())].clone()
    }

    /// Now and then it names a zone or a satellite that is not there.
    fn edit(&mut self, scenario: &Scenario) -> Edit {
        let (zones, satellites) = (scenario.zones().len() + 1, scenario.satellites().len() + 1);
        let (zone, satellite) = (Zone(self.under(zones) as u16), Satellite(self.under(satellites) as u16));
        let [cell, link] =
            [zones, satellites].map(|size| At { row: self.under(size), column: self.under(size) });
        match self.under(20) {
            0..=3 => Edit::Traffic(vec![(cell, self.pick(&[0, 1, 4, 9, 1_000_000_000, 1_000_000_001]))]),
            4..=6 => Edit::Capacity(vec![(link, self.pick(&[0, 1, 1, 2, 3, 1000, 1001]))]),
            7 => Edit::AddZone(satellite),
            8 => self.pick(&[Edit::AddSatellite, Edit::RemoveSatellite(satellite)]),
            9 => Edit::RemoveZone(zone),
            10 => Edit::MoveZone(zone, satellite),
            11 => Edit::RenameZone(zone, self.pick(&["", "London", "Oslo", "<b>"]).into()),
            12 | 13 => Edit::Scheduler(
                self.pick(Algorithm::ALL),
                Weight::from_thousandths(self.pick(&[0, 500, 1000])),
            ),
            14 => self.pick(&[Edit::Guard(0), Edit::Guard(2), Edit::Mirror(true), Edit::Mirror(false)]),
            15 => Edit::SkipStranded,
            16 => Edit::RandomTraffic { most: u32::from(zones < 20) * 9, seed: self.under(99) as u32 },
            17 => self.pick(&[Edit::Pin(None), Edit::CloseLesson]),
            // A cell far out adds enough zones for the schedule to be the worker's.
            18 => Edit::Traffic(vec![(At { row: 66, column: cell.column }, 5)]),
            _ => Edit::Load(Shared::new(lessons::LESSONS[self.under(8)].scenario())),
        }
    }

    fn action(&mut self, state: &State) -> Action {
        let scenario = &state.document.scenario;
        let [from, to] = [(); 2].map(|()| self.under(scenario.zones().len()) as u16);
        let (pair, time) = (Pair::new(from, to), self.under(40) as f64);
        let (up, down) = scenario.route(pair);
        match self.under(24) {
            0..=8 => Action::Edit(self.edit(scenario)),
            9 | 10 => self.pick(&[Action::Undo, Action::Undo, Action::Redo]),
            11 => self.pick(&[
                Action::Restore,
                Action::Pin,
                Action::Search,
                Action::StopSearch,
                Action::Dismiss,
            ]),
            12 => Action::Adopt(
                vec![Change { from: up, to: down, ways: Ways::One, delta: 1 }],
                Some(time as u64),
            ),
            13 => Action::Open(Box::new(Work::decode(&state.work().encode()).unwrap())),
            14 => self
                .pick(&[Action::Open(Box::new(lessons::LESSONS[usize::from(from) % 8].work())), Action::Pin]),
            15 | 16 => Action::Look(Look::Tool(self.pick(&[
                None,
                Some(Tool::Steps),
                Some(Tool::TryIt),
                Some(Tool::Compare),
                Some(Tool::Why),
            ]))),
            17 => {
                let lanes = Look::Lanes(self.pick(&LaneKind::ALL));
                Action::Look(self.pick(&[
                    lanes,
                    Look::Zoom(3.0, None),
                    Look::Pan(time),
                    Look::Folds(Folds::all(true)),
                ]))
            }
            18 | 19 => Action::Transport(self.pick(&[
                Transport::Toggle,
                Transport::Tick(3.0),
                Transport::Next,
                Transport::Seek(time),
            ])),
            20 => Action::Stride(self.pick(&[
                Stride::Forward,
                Stride::Back,
                Stride::NextSwitching,
                Stride::To(99, 99),
            ])),
            21 => self.pick(&[
                Action::Hover(Some(Subject::Pair(pair))),
                Action::Select(Some(Subject::Satellite(up))),
            ]),
            22 => Action::Gesture(Gesture::Toggle(pair)),
            _ => Action::Commit,
        }
    }
}

/// All that is shown is of the document's scenario, and is valid for it.
fn assert_sound(state: &State) {
    let (document, shown) = (&state.document, &state.solution);
    let mut expected = Scenario::clone(&document.scenario);
    expected.retain_traffic(|pair| !shown.blocked && document.scenario.can_carry(pair));
    let walked = state.open_walk().map(|walk| &walk.whole);
    for solution in
        [Some(shown), Some(&state.quick), state.study.search.best.as_ref(), walked].into_iter().flatten()
    {
        assert_eq!(*solution.scenario, expected);
        if solution.is_pending() {
            assert!(solution.is_large() && state.making.is_some());
        } else {
            check(&expected, &solution.schedule).unwrap();
        }
    }
    if document.algorithm != Algorithm::Optimize && !shown.is_pending() {
        let mut options = Options::default();
        options.weight = document.weight;
        assert_eq!(*shown.schedule, solve(&expected, document.algorithm, options).unwrap());
    }
    if let Some(stage) = &state.stage {
        let sent: u64 =
            stage.solution.schedule.sent_between(0, u64::MAX).map(|(_, slots)| u64::from(slots)).sum();
        assert!(*stage.solution.scenario == expected && sent <= expected.traffic().total());
    }
    if let Some(Baseline { solution, .. }) = state.baseline() {
        check(&solution.scenario, &solution.schedule).unwrap();
    }
    assert!(state.subject().is_none_or(|subject| subject.is_in(&expected)));
    assert!(state.playback.position <= shown.schedule.frame as f64);
}

#[test]
fn what_is_shown_is_always_sound_and_undoing_it_all_returns_to_the_start() {
    let (mut large, mut optimized) = (0, 0);
    for seed in 0..6 {
        let (mut dice, mut state) = (Dice(Rand32::new(seed)), opening());
        let start = (state.document.clone(), state.solution.schedule.clone());
        let mut worker: Option<(Ticket, Run, Receiver<Action>)> = None;
        for _ in 0..ACTIONS {
            state.apply(dice.action(&state));
            assert_sound(&state);

            // The worker goes on for a moment with its last job, whether or not that is still wanted.
            if let Some((ticket, run, replies)) = &mut worker {
                (0..dice.under(6)).for_each(|_| _ = run.advance(1.0));
                let death = (dice.under(30) == 0).then_some(Action::Hear(*ticket, Reply::Died));
                for reply in replies.try_iter().chain(death) {
                    state.apply(reply);
                    assert_sound(&state);
                }
            }
            let job = state.job();
            worker.take_if(|(ticket, ..)| job.as_ref().is_none_or(|job| job.ticket != *ticket));
            if let (None, Some(job)) = (&worker, job) {
                let (run, replies) = begun(&job);
                worker = Some((job.ticket, run, replies));
            }
            large += usize::from(state.solution.is_large() && frame(&state) > 0);
            optimized += usize::from(state.solution != state.quick);
        }
        while state.can_undo() {
            state.apply(Action::Undo);
            assert_sound(&state);
        }
        assert_eq!((state.document, state.solution.schedule.clone()), start, "seed {seed}");
    }
    assert!(large > 20 && optimized > 20, "the walk missed a kind of state: {large}, {optimized}");
}
