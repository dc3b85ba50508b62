//! Hundreds of actions at random, with a worker that is slow, late and mortal.

use std::sync::mpsc::Receiver;

use oorandom::Rand32;
use sstdma::paper::Settings;
use sstdma::what_if::{Change, Ways};
use sstdma::{Options, Resource, solve};
use sstdma_chart::LaneKind;
use sstdma_orbit::Upgrade;

use super::with_the_worker::begun;
use super::*;
use sstdma_jobs::{Reply, Run, Scheduler};

/// Fewer than the steps that undo keeps.
const ACTIONS: usize = 450;

struct Random(Rand32);

impl Random {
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
            [zones, satellites].map(|size| GridCell { row: self.under(size), column: self.under(size) });
        match self.under(22) {
            0..=3 => Edit::Traffic(vec![(cell, self.pick(&[0, 1, 4, 9, 1_000_000_000, 1_000_000_001]))]),
            4..=6 => Edit::Capacity(vec![(link, self.pick(&[0, 1, 1, 2, 3, 1000, 1001]))]),
            7 => Edit::AddZone(satellite),
            8 => self.pick(&[Edit::AddSatellite, Edit::RemoveSatellite(satellite)]),
            9 => Edit::RemoveZone(zone),
            10 => Edit::MoveZone(zone, satellite),
            11 => Edit::RenameZone(zone, self.pick(&["", "London", "Oslo", "<b>"]).into()),
            12 => Edit::MaxSwitchings(self.pick(&[1, 6, 100])),
            13 => Edit::Scheduler(
                self.pick(Algorithm::ALL_WITH_BIRKHOFF),
                Weight::from_thousandths(self.pick(&[0, 500, 1000])),
            ),
            14 => self.pick(&[
                Edit::Guard(0),
                Edit::Guard(2),
                Edit::SlotTime("1 ms".parse().ok()),
                Edit::EqualBothWays(true),
                Edit::EqualBothWays(false),
            ]),
            15 => Edit::SkipStranded,
            16 => Edit::RandomTraffic { most: u32::from(zones < 20) * 9, seed: self.under(99) as u32 },
            17 => self.pick(&[Edit::Pin(None), Edit::CloseLesson]),
            // A cell far out adds enough zones for the schedule to be the worker's.
            18 => Edit::Traffic(vec![(GridCell { row: 66, column: cell.column }, 5)]),
            19 | 20 => Edit::MaxHops(self.pick(&[0, 1, 2, 2, 5])),
            _ => Edit::Shape(self.pick(sstdma::Shape::ALL)),
        }
    }

    fn choice(&mut self, pair: Pair, satellite: Satellite) -> Action {
        let (is_on, number) = (self.under(3) > 0, self.under(4));
        let side = self.pick(&[Side::Baseline, Side::Fixed(Scheduler::mdfs(Weight::from_thousandths(0)))]);
        let views = [
            ViewAction::ToggleFold(satellite),
            ViewAction::AsTable(is_on),
            ViewAction::ByZone(is_on),
            ViewAction::ListTransponders(is_on),
            ViewAction::EditLinks(is_on),
            ViewAction::LinkEnds(Some((satellite, None))),
            ViewAction::AddCities(is_on),
            ViewAction::GlobeCentre(GlobeCentre::default().turned(33.33 * number as f64, -77.77)),
            ViewAction::ShowAnswer(is_on),
            ViewAction::Pages(Pages { cluster: (satellite.0, 0), lanes: number, switches: 1, changes: 2 }),
            ViewAction::Compare(CompareCommand::AgainstWeight(is_on)),
            ViewAction::Compare(CompareCommand::Side { is_second: is_on, side }),
            ViewAction::Compare(CompareCommand::Zoom { zoom: Zoom::By(2.0, Some(8.0)), extent: 32 }),
            ViewAction::Measure(Measure::Switchings),
            ViewAction::Pictures(Pictures { globe: is_on, ..Pictures::default() }),
            ViewAction::Ask(Questions { failures: is_on, ..Questions::default() }),
        ];
        let others = [
            Action::Paper(PaperCommand::Run(Settings {
                seed: number as u32,
                samples: 3,
                fewest_switchings: is_on,
            })),
            Action::Transport(Transport::Speed(SPEEDS[number])),
            Action::Transport(Transport::ToggleLoop),
            Action::Select(Some(Subject::Resource(Resource::Uplink(pair.from)))),
            Action::Manual(ManualEdit::Duration(2)),
        ];
        self.pick(&[&views.map(Action::View)[..], &others].concat())
    }

    fn action(&mut self, state: &State) -> Action {
        let scenario = state.document().scenario();
        let [from, to] = [(); 2].map(|()| self.under(scenario.zones().len()) as u16);
        let (pair, time) = (Pair::new(from, to), self.under(40) as f64);
        let (up, down) = scenario.route(pair);
        if let Some(orbit) = state.document().orbit().filter(|_| self.under(3) == 0) {
            let upgraded = Upgrade::Transponder.applied(&orbit.constellation).map(Shared::new);
            let edits = [OrbitEdit::Replace(upgraded.unwrap()), OrbitEdit::Pin(None), OrbitEdit::TakeOut]
                .map(Edit::Orbit);
            let (edit, clock) = (Action::Edit(self.pick(&edits)), OrbitCommand::Clock(time * 300.0));
            return self.pick(&[
                edit,
                Action::Orbit(clock),
                Action::Orbit(clock),
                Action::Orbit(OrbitCommand::ToggleClock),
                Action::Transport(Transport::Tick(time)),
                Action::Orbit(OrbitCommand::Stop),
            ]);
        }
        match self.under(30) {
            26..=29 => self.choice(pair, up),
            25 => {
                let scenario = lessons::LESSONS[self.under(8)].scenario();
                self.pick(&[import(scenario), Action::Paper(PaperCommand::Open(usize::from(from)))])
            }
            24 => Action::Open(Opening::named("handover").unwrap()),
            0..=8 => Action::Edit(self.edit(scenario)),
            9 | 10 => self.pick(&[Action::Undo, Action::Undo, Action::Redo]),
            11 => self.pick(&[Action::Restore, Action::Pin, Action::Resume, Action::Stop, Action::Dismiss]),
            12 => Action::ApplyChanges(
                vec![Change { from: up, to: down, ways: Ways::One, delta: 1 }],
                Some(time as u64),
            ),
            13 => Action::Open(SavedWork::decode(&state.saved_work().encode()).unwrap().into()),
            14 => self.pick(&[
                Action::Open(Opening::lesson(&lessons::LESSONS[usize::from(from) % 8])),
                Action::Pin,
            ]),
            15 | 16 => Action::View(ViewAction::Tool(self.pick(&[
                None,
                Some(Tool::Steps),
                Some(Tool::TryIt),
                Some(Tool::Compare),
                Some(Tool::Why),
            ]))),
            17 => {
                let lanes = ViewAction::Lanes(self.pick(&LaneKind::ALL));
                self.pick(&[
                    Action::View(lanes),
                    Action::Present,
                    Action::View(ViewAction::Present(None)),
                    Action::Zoom(Zoom::By(3.0, None)),
                    Action::Zoom(Zoom::Pan(time)),
                    Action::View(ViewAction::FoldAll(true)),
                ])
            }
            18 | 19 => Action::Transport(self.pick(&[
                Transport::Toggle,
                Transport::Tick(3.0),
                Transport::Next,
                Transport::Seek(time),
            ])),
            20 => Action::Step(self.pick(&[
                StepCommand::Forward,
                StepCommand::Back,
                StepCommand::NextSwitching,
                StepCommand::To(99, 99),
            ])),
            21 => self.pick(&[
                Action::ChooseRoute(pair, vec![Satellite(1)]),
                Action::Hover(Some(Subject::Pair(pair))),
                Action::Select(Some(Subject::Satellite(up))),
            ]),
            22 => Action::Manual(ManualEdit::Toggle(pair)),
            _ => Action::AddSwitching,
        }
    }
}

/// All that is shown is of the document's scenario, and is valid for it.
fn assert_sound(state: &State) {
    let (document, shown) = (state.document(), &state.derived().solution);
    if let Some(Orbit { constellation, instant, .. }) = document.orbit() {
        assert_eq!(**document.scenario(), constellation.served(&constellation.at(instant.at)));
    }
    let mut expected = Scenario::clone(document.scenario());
    expected.retain_traffic(|pair| !shown.blocked && document.scenario().can_carry(pair));
    let without_routes = |solution: &Solution| solution.scenario.with_routes(&sstdma::Routes::new()).unwrap();
    let stepped = state.derived().step.as_ref().map(|step| &step.whole);
    for solution in
        [Some(shown), Some(&state.derived().heuristic), state.derived().search.optimized.as_ref(), stepped]
            .into_iter()
            .flatten()
    {
        assert_eq!(without_routes(solution), expected);
        if solution.is_pending() {
            assert!(solution.is_large() && (state.derived().pending.is_some() || !shown.is_pending()));
        } else {
            check(&solution.scenario, &solution.schedule).unwrap();
        }
    }
    if document.algorithm() != Algorithm::Optimize && !shown.is_pending() {
        let mut options = Options::default();
        options.weight = document.weight();
        assert_eq!(*shown.schedule, solve(&expected, document.algorithm(), options).unwrap());
    }
    if let Some(partial) = &state.derived().partial {
        let sent: u64 =
            partial.solution.schedule.sent_between(0, u64::MAX).map(|(_, slots)| u64::from(slots)).sum();
        assert!(without_routes(&partial.solution) == expected && sent <= expected.traffic().total());
    }
    if let Some(Baseline { solution, .. }) = state.derived().baseline.clone() {
        check(&solution.scenario, &solution.schedule).unwrap();
    }
    assert!(state.subject().is_none_or(|subject| subject.is_in(&expected)));
    assert!(state.playback().position() <= shown.schedule.frame as f64);
}

fn assert_link_has_the_choices(state: &State) {
    let sent = state.saved_work();
    let opened = linked(&sent.encode()).saved_work();
    assert_eq!((opened.choices, opened.pace, opened.picks), (sent.choices, sent.pace, sent.picks));
    assert_eq!(**opened.document.scenario(), **sent.document.scenario());
    assert!(state.document().orbit().is_some() || state.clock() == OrbitClock::Stopped);
}

#[test]
fn what_is_shown_is_always_sound_and_undoing_it_all_returns_to_the_start() {
    let (mut large, mut optimized) = (0, 0);
    for seed in 0..6 {
        let (mut random, mut state) = (Random(Rand32::new(seed)), opening());
        let snapshot = |state: &State| {
            (state.document().clone(), sstdma::Schedule::clone(&state.derived().solution.schedule))
        };
        let start = snapshot(&state);
        let mut worker: Option<(JobId, Run, Receiver<Action>)> = None;
        for _ in 0..ACTIONS {
            state.apply(random.action(&state));
            assert_sound(&state);
            assert_link_has_the_choices(&state);

            // The worker goes on for a moment with its last job, whether or not that is still wanted.
            if let Some((id, run, replies)) = &mut worker {
                (0..random.under(6)).for_each(|_| _ = run.advance(1.0));
                let death = (random.under(30) == 0).then_some(Action::Reply(*id, Reply::Died));
                for reply in replies.try_iter().chain(death) {
                    state.apply(reply);
                    assert_sound(&state);
                }
            }
            let job = state.job().cloned();
            worker.take_if(|(id, ..)| job.as_ref().is_none_or(|job| job.id != *id));
            if let (None, Some(job)) = (&worker, job) {
                let (run, replies) = begun(&job);
                worker = Some((job.id, run, replies));
            }
            large += usize::from(state.derived().solution.is_large() && frame(&state) > 0);
            optimized += usize::from(state.derived().solution != state.derived().heuristic);
        }
        while state.can_undo() {
            state.apply(Action::Undo);
            assert_sound(&state);
        }
        assert_eq!(snapshot(&state), start, "seed {seed}");
    }
    assert!(large > 20 && optimized > 20, "the walk missed a kind of state: {large}, {optimized}");
}
