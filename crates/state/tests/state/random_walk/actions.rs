//! Every kind of action, at random.

use oorandom::Rand32;
use sstdma::paper::Settings;
use sstdma::what_if::{Change, HardwareChange, Ways};
use sstdma::{RateUnit, Resource, Sharing};
use sstdma_chart::LaneKind;
use sstdma_jobs::TrafficUnit;
use sstdma_orbit::Upgrade;

use crate::*;

pub struct Random(pub Rand32);

impl Random {
    pub fn under(&mut self, end: usize) -> usize {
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
        match self.under(29) {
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
                Edit::BitRate("2 Mbit/s".parse().ok()),
                Edit::Rename("Plan B".into()),
                Edit::Rename(String::new()),
                Edit::RenameSatellite(satellite, "West".into()),
                Edit::EqualBothWays(true),
                Edit::EqualBothWays(false),
            ]),
            15 => Edit::SkipStranded,
            16 => Edit::RandomTraffic { most: u32::from(zones < 20) * 9, seed: self.under(99) as u32 },
            17 => self.pick(&[
                Edit::Pin(None),
                Edit::Lesson(None),
                Edit::OwnSchedule(None),
                Edit::Rule(None),
                Edit::Rule("linkLeft / (left - 1)".parse().ok()),
            ]),
            // A cell far out adds enough zones for the schedule to be the worker's.
            18 => Edit::Traffic(vec![(GridCell { row: 66, column: cell.column }, 5)]),
            21 | 22 => Edit::FrameSlots(self.pick(&[None, Some(2), Some(12), Some(20), Some(60)])),
            23 => Edit::Channels(zone, self.pick(&[0, 1, 2, 3, 65])),
            24 => self.pick(&[
                Edit::LinkChannels(1),
                Edit::LinkChannels(3),
                Edit::Sharing(Sharing::Most),
                Edit::Sharing(Sharing::Fair),
            ]),
            25 => Edit::Priority(vec![cell, GridCell::default()], self.pick(&[0, 1, 3, 4])),
            26 => Edit::Rates(vec![(cell, self.pick(&[0.0, 1.0, 3e5, 1e30]).into())]),
            27 => Edit::BitRate(self.pick(&[None, Some(2e6.into()), Some(5e6.into())])),
            19 | 20 => Edit::MaxHops(self.pick(&[0, 1, 2, 2, 5])),
            _ => Edit::Shape(self.pick(sstdma::Shape::ALL)),
        }
    }

    fn choice(&mut self, pair: Pair, satellite: Satellite) -> Action {
        let (is_on, number) = (self.under(3) > 0, self.under(4));
        let side = self.pick(&[
            Side::Baseline,
            Side::OwnSchedule,
            Side::Fixed { algorithm: Algorithm::Mdfs, weight: Weight::from_thousandths(0) },
        ]);
        let views = [
            ViewAction::ToggleFold(satellite),
            ViewAction::AsTable(is_on),
            ViewAction::TrafficUnit(TrafficUnit::of(is_on.then_some(RateUnit::MEGABITS))),
            ViewAction::Ask(Questions {
                prices: "terminal=1.5,channel=2".parse().ok(),
                ..Questions::default()
            }),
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

    /// Traffic for some of the page's zones in another order, perhaps with a stranger, as Open would import it.
    fn traffic_file(&mut self, present: &Document) -> Action {
        let demand = present.demand();
        let mut zones: Vec<_> =
            demand.zones().map(|zone| (demand.zone_name(zone).to_owned(), Satellite(0))).collect();
        zones.reverse();
        zones.truncate(self.pick(&[3, 30]));
        zones.extend((self.under(4) == 0).then(|| (format!("New {}", self.under(1_000_000)), Satellite(0))));
        let cells = sstdma::random_traffic(zones.len(), 3, self.under(99) as u64);
        let traffic = &Scenario::with_new_cluster(1, &zones, 1, None, cells).unwrap();
        let imported = ImportedTraffic { traffic, has_names: self.under(4) > 0, present };
        let cluster = self.pick(&[
            imported.likeliest(),
            imported.likeliest(),
            Cluster::New { satellites: 2, links: 1 },
        ]);
        Action::Open(imported.opening(&imported.placed(cluster), Some("file".into())).unwrap())
    }

    /// The actions that are too rare to have a turn of their own.
    fn rare_action(&mut self, state: &State) -> Action {
        let cell = GridCell { row: self.under(3), column: self.under(3) };
        let paste = Paste { writes: vec![(cell, self.under(3) as f64)], message: None };
        let weight = Weight::from_thousandths(self.pick(&[0, 250]));
        let preset = sstdma_orbit::Preset::named("geostationary").unwrap().constellation();
        let file = self.traffic_file(state.document());
        let own = sstdma::solve_routed(
            state.document().scenario(),
            Algorithm::LinksFirst,
            sstdma::Options::default(),
        );
        let own = own.ok().and_then(|routed| sstdma::learn::OwnSchedule::new("Mine", &routed));
        let actions = [
            file.clone(),
            file.clone(),
            file,
            Action::Paste(
                self.pick(&[Grid::Traffic(None), Grid::Traffic(Some(RateUnit::MEGABITS)), Grid::Capacity]),
                paste,
            ),
            Action::Drag(Edit::Scheduler(Algorithm::Mdfs, weight)),
            Action::EndDrag,
            Action::Open(Opening::default()),
            Action::Open(Opening::busy_hour()),
            Action::Open(preset.clone().into()),
            Action::Open(Opening::Constellation(Shared::new(preset))),
            Action::SetAlgorithm(Algorithm::LinksFirst),
            Action::SetWeight(weight),
            Action::SetMaxSwitchings(Some(9)),
            Action::Autoplay(self.under(2) == 0),
            Action::View(ViewAction::Tool(Some(Tool::WhatIf))),
            Action::Manual(ManualEdit::AskHint),
            Action::Advance { is_back: self.under(3) == 0 },
            Action::Lesson(self.pick(&[
                LessonCommand::New,
                LessonCommand::New,
                LessonCommand::Done,
                LessonCommand::Move(-1),
                LessonCommand::Remove,
            ])),
            Action::Edit(Edit::OwnSchedule(own.map(Into::into))),
        ];
        self.pick(&actions)
    }

    pub fn action(&mut self, state: &State) -> Action {
        let scenario = state.document().scenario();
        let [from, to] = [(); 2].map(|()| self.under(scenario.zones().len()) as u16);
        let (pair, time) = (Pair::new(from, to), self.under(40) as f64);
        let (up, down) = scenario.route(pair);
        if let Some(orbit) = state.document().orbit().filter(|_| self.under(3) == 0) {
            let change = self.pick(&[Upgrade::Transponder, Upgrade::BestSatellite, Upgrade::LostSatellite]);
            let upgraded = change.applied(&orbit.constellation).map(Shared::new);
            let mut design = orbit.constellation.design().clone();
            design.min_elevation_deg = self.pick(&[5.0, 45.0, 89.0]);
            let [upgraded, raised] =
                [upgraded.unwrap(), Shared::new(orbit.constellation.with_design(design).unwrap())]
                    .map(OrbitEdit::Replace);
            let edits =
                [upgraded, raised.clone(), raised, OrbitEdit::Pin(None), OrbitEdit::TakeOut].map(Edit::Orbit);
            let (edit, clock) = (Action::Edit(self.pick(&edits)), OrbitCommand::Clock(time * 300.0));
            return self.pick(&[
                edit,
                Action::Pin,
                Action::Orbit(clock),
                Action::Orbit(OrbitCommand::Drag(time * 300.0)),
                Action::Orbit(OrbitCommand::ToggleClock),
                Action::Transport(Transport::Tick(time)),
                Action::Orbit(OrbitCommand::Stop),
            ]);
        }
        match self.under(34) {
            30..=33 => self.rare_action(state),
            26..=29 => self.choice(pair, up),
            25 => {
                let scenario = lesson_scenario(&lessons::COURSE.lesson(self.under(8)).name);
                self.pick(&[import(scenario), Action::Paper(PaperCommand::Open(usize::from(from)))])
            }
            24 => Action::Open(Opening::named("handover").unwrap()),
            0..=8 => Action::Edit(self.edit(scenario)),
            9 | 10 => self.pick(&[Action::Undo, Action::Undo, Action::Redo]),
            11 => self.pick(&[Action::Restore, Action::Pin, Action::Resume, Action::Stop, Action::Dismiss]),
            12 => Action::ApplyChanges(
                vec![self.pick(&[
                    Change { from: up, to: down, ways: Ways::One, delta: 1 }.into(),
                    HardwareChange::Channels(pair.to, 1),
                ])],
                Some(time as u64),
            ),
            13 => Action::Open(SavedWork::decode(&state.saved_work().encode()).unwrap().into()),
            14 => self.pick(&[
                Action::Open(Opening::lesson(lessons::COURSE.lesson(usize::from(from) % 8))),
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
