//! [`SavedWork`] as one line of text, for a link's fragment and for storage. It is JSON, which [`sstdma::link`] packs.

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use sstdma::learn::Exercise;
use sstdma::link::{self, LinkError};
use sstdma::{Algorithm, Burst, Pair, Satellite, Scenario, Weight, check, format};
use sstdma_chart::LaneKind;
use sstdma_jobs::{MOST_MANUAL_BURSTS, ManualSwitching, Scheduler};
use sstdma_orbit::{constellation_fields, read_constellation};

use super::work::{SavedWork, TimelinePlace};
use crate::baseline::Baseline;
use crate::document::{Document, Edit, Orbit, OrbitEdit};
use crate::lessons;
use crate::pictures::Pictures;
use crate::shared::Shared;
use crate::solution::{RoutedSchedule, Solution};
use crate::tools::Tool;
use crate::tools::what_if::Questions;

/// A larger schedule of the optimizer's is left out of a link, and searched for again.
const MOST_LINKED_BURSTS: usize = 20_000;

/// Unknown fields pass, and missing ones have defaults, so that fields can be added within a version.
/// [`link::read`] reads some of the same fields, to mark homework.
#[derive(Serialize, Deserialize)]
struct File {
    shown: StoredSchedule,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    baseline: Option<StoredSchedule>,
    #[serde(default)]
    settings: Settings,
    /// With this, the scenario on show is null unless it is an exercise, and no switchings are stored for it.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    orbit: Option<Box<RawValue>>,
}

#[derive(Serialize, Deserialize)]
struct StoredOrbit<File> {
    constellation: File,
    at: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pinned: Option<File>,
}

fn write_orbit(Orbit { constellation, instant, pinned, .. }: &Orbit) -> Option<Box<RawValue>> {
    let (constellation, pinned) =
        (constellation_fields(constellation), pinned.as_deref().map(constellation_fields));
    serde_json::value::to_raw_value(&StoredOrbit { constellation, at: instant.at, pinned }).ok()
}

fn read_orbit(stored: &RawValue) -> Result<Document, LinkError> {
    let StoredOrbit::<&RawValue> { constellation, at, pinned } =
        serde_json::from_str(stored.get()).or(Err(LinkError::Damaged))?;
    let read = |file: &RawValue| read_constellation(file.get().as_bytes()).map_err(LinkError::refused);
    let pin = Edit::Orbit(OrbitEdit::Pin(pinned.map(read).transpose()?.map(Shared::new)));
    Ok(Document::of_constellation(read(constellation)?, at).edited(&pin).map_err(LinkError::refused)?.0)
}

#[derive(Serialize, Deserialize)]
struct StoredSchedule {
    scenario: Box<RawValue>,
    algorithm: String,
    /// In thousandths.
    weight: u16,
    #[serde(default, rename = "maxSwitchings", skip_serializing_if = "Option::is_none")]
    max_switchings: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    switchings: Option<Vec<Vec<(u16, u16, u32)>>>,
    /// The routes of the stored switchings.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    routes: StoredRoutes,
}

type StoredRoutes = Vec<(Pair, Vec<Satellite>)>;

#[derive(Default, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
struct Settings {
    mirror: bool,
    skip_stranded: bool,
    stopped: bool,
    lanes: String,
    #[serde(skip_serializing_if = "Pictures::is_default")]
    pictures: Pictures,
    tool: String,
    questions: Questions,
    position: f64,
    zoom: Option<(f64, f64)>,
    step: Option<(usize, usize)>,
    lesson: String,
    attempt: Vec<ManualSwitching>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    attempt_routes: StoredRoutes,
}

impl StoredSchedule {
    /// The switchings are stored only if they cannot be made again: the optimizer's, and those made by hand.
    fn new(
        scenario: &Scenario,
        algorithm: &str,
        weight: Weight,
        solution: Option<&Solution>,
    ) -> Option<Self> {
        let is_stored = |Solution { schedule, .. }: &&Solution| {
            let is_optimized = algorithm == Algorithm::Optimize.id() && schedule.frame > 0;
            algorithm == Exercise::ALGORITHM || (is_optimized && schedule.burst_count() <= MOST_LINKED_BURSTS)
        };
        let burst = |&Burst { pair, slots }: &Burst| (pair.from.0, pair.to.0, slots);
        let solution = solution.filter(is_stored);
        let routes = solution.iter().flat_map(|solution| solution.scenario.routes()).collect();
        let switchings = solution.map(|Solution { schedule, .. }| {
            schedule.switchings.iter().map(|switching| switching.bursts.iter().map(burst).collect()).collect()
        });
        let scenario = RawValue::from_string(format::write_scenario(scenario)).ok()?;
        Some(Self {
            scenario,
            algorithm: algorithm.into(),
            weight: weight.thousandths(),
            max_switchings: None,
            switchings,
            routes,
        })
    }

    /// The document after some edits, and the schedule that came with it. A link stores no bound, since the
    /// page could not check its proof.
    fn open(
        self,
        orbit: Option<&RawValue>,
        edits: &[Edit],
    ) -> Result<(Document, Option<Shared<Solution>>), LinkError> {
        let document = match orbit {
            Some(orbit) => read_orbit(orbit)?,
            None => Document::new(
                format::read_scenario(self.scenario.get().as_bytes()).map_err(LinkError::refused)?,
            ),
        };
        let by_hand = self.algorithm == Exercise::ALGORITHM;
        let algorithm = Algorithm::from_id(&self.algorithm)
            .or(by_hand.then(Algorithm::default))
            .ok_or(LinkError::Newer)?;
        let mut document = document
            .with_scheduler(algorithm, Weight::from_thousandths(self.weight))
            .with_max_switchings(self.max_switchings);
        for edit in edits {
            document = document.edited(edit).map_err(LinkError::refused)?.0;
        }
        let Some(switchings) = self.switchings else { return Ok((document, None)) };
        let (name, most_bursts) = if by_hand {
            (Exercise::ALGORITHM, MOST_MANUAL_BURSTS)
        } else {
            (Algorithm::Optimize.id(), MOST_LINKED_BURSTS)
        };
        if switchings.iter().map(|bursts| bursts.len().max(1)).sum::<usize>() > most_bursts {
            return Err(LinkError::Damaged);
        }
        let unscheduled = Solution::unscheduled(document.scenario(), document.skipped());
        let mut schedule = unscheduled.empty_schedule(name);
        for bursts in switchings {
            schedule.push(
                bursts
                    .into_iter()
                    .map(|(from, to, slots)| Burst { pair: Pair::new(from, to), slots })
                    .collect(),
            );
        }
        let routes = self.routes.into_iter().collect();
        check(&unscheduled.scenario.with_routes(&routes).map_err(LinkError::refused)?, &schedule)
            .map_err(LinkError::refused)?;
        Ok((document, Some(unscheduled.with_routed(&RoutedSchedule::new(schedule, routes)))))
    }
}

impl SavedWork {
    pub fn encode(&self) -> String {
        link::pack(&self.file().and_then(|file| serde_json::to_string(&file).ok()).unwrap_or_default())
    }

    fn file(&self) -> Option<File> {
        let (document, scenario) = (&self.document, self.document.scenario());
        let baseline = document.baseline().and_then(|Baseline { solution, weight }| {
            StoredSchedule::new(&solution.scenario, &solution.schedule.algorithm, *weight, Some(solution))
        });
        let settings = Settings {
            mirror: document.has_equal_links(),
            skip_stranded: scenario
                .stranded()
                .is_some_and(|stranded| stranded.shortages.len() == document.skipped().len()),
            stopped: self.stopped,
            lanes: self.lanes.id().into(),
            pictures: self.pictures,
            tool: self.tool.map(Tool::id).unwrap_or_default().into(),
            questions: self.questions,
            position: self.place.position,
            zoom: self.place.zoom,
            step: self.step,
            lesson: document.lesson().map(|lesson| lesson.name.clone()).unwrap_or_default(),
            attempt: document.manual_switchings().to_vec(),
            attempt_routes: document.manual_routes().iter().map(|(&pair, via)| (pair, via.clone())).collect(),
        };
        let (orbit, algorithm, weight) = (document.orbit(), document.algorithm().id(), document.weight());
        let mut shown = StoredSchedule::new(
            scenario,
            algorithm,
            weight,
            self.optimized.as_deref().filter(|_| orbit.is_none()),
        )?;
        shown.max_switchings = document.max_switchings();
        // The command marks an exercise by its scenario. Any other link is far shorter without that.
        if orbit.is_some() && self.tool != Some(Tool::TryIt) && document.manual_switchings().is_empty() {
            shown.scenario = RawValue::NULL.to_owned();
        }
        Some(File { shown, baseline, settings, orbit: orbit.and_then(write_orbit) })
    }

    pub fn decode(text: &str) -> Result<Self, LinkError> {
        let File { shown, baseline, settings, orbit } =
            serde_json::from_str(&link::unpack(text)?).map_err(|_| LinkError::Damaged)?;

        // Only a baseline is stored as made by hand. On the page, the switchings of Try it are among the settings.
        if shown.algorithm == Exercise::ALGORITHM {
            return Err(LinkError::Damaged);
        }
        let baseline = baseline.map(|baseline| baseline.open(None, &[Edit::SkipStranded])).transpose()?.map(
            |(pinned, stored)| {
                let scheduler = Scheduler::new(pinned.algorithm(), pinned.weight());
                let solution = stored.unwrap_or_else(|| {
                    Solution::unscheduled(pinned.scenario(), pinned.skipped()).by(scheduler)
                });
                Baseline { solution, weight: pinned.weight() }
            },
        );
        let edits = [
            settings.mirror.then_some(Edit::EqualBothWays(true)),
            settings.skip_stranded.then_some(Edit::SkipStranded),
            Some(Edit::ManualRoutes(settings.attempt_routes.into_iter().collect())),
            Some(Edit::ManualSwitchings(settings.attempt.into())),
            baseline.map(|baseline| Edit::Pin(Some(baseline))),
        ];
        let (document, optimized) =
            shown.open(orbit.as_deref(), &edits.into_iter().flatten().collect::<Vec<_>>())?;
        Ok(Self {
            document: document.with_lesson(lessons::named(&settings.lesson)),
            stopped: settings.stopped && optimized.is_some(),
            optimized,
            lanes: LaneKind::from_id(&settings.lanes).unwrap_or_default(),
            pictures: settings.pictures,
            tool: Tool::from_id(&settings.tool),
            questions: settings.questions,
            place: TimelinePlace { position: settings.position, zoom: settings.zoom },
            step: settings.step,
        })
    }
}
