//! [`SavedWork`] as one line of text, for a link's fragment and for storage. [`sstdma::link`] has the schema, and packs it.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::value::{RawValue, to_raw_value};
use sstdma::learn::{Exercise, OwnSchedule};
use sstdma::link::schema::{File, Settings, StoredOrbit, StoredSchedule};
use sstdma::link::{self, Homework, LinkError};
use sstdma::{Algorithm, Burst, Routed, Rule, Scenario, Weight, check, format};
use sstdma_chart::LaneKind;
use sstdma_orbit::{Constellation, constellation_fields, read_constellation};

use super::work::SavedWork;
use crate::baseline::Baseline;
use crate::choices::{Choices, changed_fields};
use crate::document::{Document, Edit, Orbit, OrbitEdit};
use crate::lessons::{self, Course};
use crate::pictures::Pictures;
use crate::playback::{Pace, TimelinePlace};
use crate::problem::Problem;
use crate::shared::Shared;
use crate::solution::Solution;
use crate::tools::Tool;
use crate::tools::manual::Picks;

/// A larger schedule of the optimizer's is left out of a link, and searched for again.
const MOST_LINKED_BURSTS: usize = 20_000;

/// What [`Settings::view`] holds.
#[derive(Default, Serialize, Deserialize)]
struct StoredView {
    #[serde(flatten)]
    choices: Choices,
    #[serde(flatten)]
    pace: Pace,
    #[serde(flatten)]
    picks: Picks,
}

fn read_or_default<T: DeserializeOwned + Default>(json: Option<Box<RawValue>>) -> Result<T, LinkError> {
    json.map_or_else(|| Ok(T::default()), |json| serde_json::from_str(json.get()).or(Err(LinkError::Damaged)))
}

fn write_orbit(Orbit { constellation, instant, pinned, .. }: &Orbit) -> Option<StoredOrbit> {
    let file = |constellation: &Constellation| to_raw_value(&constellation_fields(constellation)).ok();
    Some(StoredOrbit {
        constellation: file(constellation)?,
        at: instant.at,
        pinned: pinned.as_deref().and_then(file),
    })
}

fn read_orbit(StoredOrbit { constellation, at, pinned }: StoredOrbit) -> Result<Document, LinkError> {
    let read = |file: Box<RawValue>| read_constellation(file.get().as_bytes()).map_err(LinkError::refused);
    let pin = Edit::Orbit(OrbitEdit::Pin(pinned.map(read).transpose()?.map(Shared::new)));
    Ok(Document::of_constellation(read(constellation)?, at).edited(&pin).map_err(LinkError::refused)?.0)
}

/// The switchings are stored only if they cannot be made again: the optimizer's, and those made by hand or from a file.
fn write_schedule(
    scenario: &Scenario,
    algorithm: &str,
    (weight, rule): (Weight, Option<Rule>),
    solution: Option<&Solution>,
) -> Option<StoredSchedule> {
    let is_stored = |Solution { schedule, .. }: &&Solution| {
        let is_optimized = algorithm == Algorithm::Optimize.id() && schedule.frame > 0;
        algorithm == Exercise::ALGORITHM || (is_optimized && schedule.burst_count() <= MOST_LINKED_BURSTS)
    };
    let burst = |&Burst { pair, slots }: &Burst| (pair.from.0, pair.to.0, slots);
    let solution = solution.filter(is_stored);
    let routes = solution.iter().flat_map(|solution| solution.scenario.changed_routes()).collect();
    let switchings = solution.map(|Solution { schedule, .. }| {
        schedule.switchings.iter().map(|switching| switching.bursts.iter().map(burst).collect()).collect()
    });
    let scenario = RawValue::from_string(format::write_scenario(scenario)).ok()?;
    Some(StoredSchedule {
        scenario,
        algorithm: algorithm.into(),
        weight: weight.thousandths(),
        rule,
        author: solution.and_then(|solution| solution.author.as_deref().map(Into::into)),
        max_switchings: None,
        switchings,
        routes,
    })
}

/// The document after some edits, and the schedule that came with it. A link stores no bound, since that
/// would need its proof too.
fn read_schedule(
    stored: StoredSchedule,
    orbit: Option<StoredOrbit>,
    edits: &[Edit],
) -> Result<(Document, Option<Shared<Solution>>), LinkError> {
    let document = match orbit {
        Some(orbit) => read_orbit(orbit)?,
        None => Document::new(
            format::read_scenario(stored.scenario.get().as_bytes()).map_err(LinkError::refused)?,
        ),
    };
    let by_hand = stored.algorithm == Exercise::ALGORITHM;
    let algorithm =
        Algorithm::from_id(&stored.algorithm).or(by_hand.then(Algorithm::default)).ok_or(LinkError::Newer)?;
    let mut document = document
        .with_rule(stored.rule)
        .with_scheduler(algorithm, Weight::from_thousandths(stored.weight))
        .with_max_switchings(stored.max_switchings);
    for edit in edits {
        document = document.edited(edit).map_err(LinkError::refused)?.0;
    }
    let Some(switchings) = stored.bursts() else { return Ok((document, None)) };
    let author = stored.author.as_deref().filter(|_| by_hand);
    let (name, most_bursts) = if by_hand {
        (Exercise::ALGORITHM, OwnSchedule::MOST_BURSTS)
    } else {
        (Algorithm::Optimize.id(), MOST_LINKED_BURSTS)
    };
    if switchings.iter().map(|bursts| bursts.len().max(1)).sum::<usize>() > most_bursts {
        return Err(LinkError::Damaged);
    }
    let (problem, routes) =
        (Problem::new(document.scenario(), document.skipped()), stored.routes.into_iter().collect());
    let scenario = problem.scenario.with_routes(&routes).map_err(LinkError::refused)?;
    let routed =
        Routed::of_bursts(author.unwrap_or(name), &scenario, switchings).map_err(LinkError::refused)?;
    check(&routed.scenario, &routed.schedule).map_err(LinkError::refused)?;
    Ok((document, Some(Solution::of_routed(&problem, routed, author))))
}

impl SavedWork {
    pub fn encode(&self) -> String {
        link::pack(&self.file().and_then(|file| serde_json::to_string(&file).ok()).unwrap_or_default())
    }

    fn file(&self) -> Option<File> {
        let (document, scenario) = (&self.document, self.document.scenario());
        let baseline = document.baseline().and_then(|Baseline { solution, weight, rule }| {
            let algorithm = solution.scheduler(*weight).map_or(Exercise::ALGORITHM, |by| by.algorithm.id());
            write_schedule(&solution.whole, algorithm, (*weight, *rule), Some(solution))
        });
        let (choices, pace, picks) = (&self.choices, self.pace, self.picks.clone());
        let view = changed_fields(&StoredView { choices: choices.clone(), pace, picks });
        let own_lesson = document.lesson().filter(|lesson| !lesson.is_built_in());
        let settings = Settings {
            mirror: document.has_equal_links(),
            skip_stranded: scenario
                .stranded()
                .is_some_and(|stranded| stranded.shortages.len() == document.skipped().len()),
            stopped: self.stopped,
            lanes: choices.lanes.id().into(),
            pictures: to_raw_value(&choices.pictures)
                .ok()
                .filter(|_| choices.pictures != Pictures::default()),
            tool: choices.tool.map(Tool::id).unwrap_or_default().into(),
            questions: to_raw_value(&choices.questions).ok(),
            position: self.place.position,
            zoom: self.place.zoom,
            step: self.step,
            lesson: document
                .lesson()
                .filter(|_| own_lesson.is_none())
                .map(|lesson| lesson.name.clone())
                .unwrap_or_default(),
            course: own_lesson.map(|lesson| (lesson.course().json().to_owned(), lesson.index())),
            homework: document.homework().map(|homework| Homework::clone(homework)),
            hints_used: Some(self.hints_used).filter(|&used| used > 0),
            own_schedule: document
                .own_schedule()
                .map(|own| (OwnSchedule::clone(own), document.shows_own_schedule())),
            attempt: document.manual_switchings().to_vec(),
            attempt_routes: document.manual_routes().iter().map(|(&pair, via)| (pair, via.clone())).collect(),
            view: to_raw_value(&view).ok().filter(|_| !view.is_empty()),
        };
        let (orbit, algorithm, weight) = (document.orbit(), document.algorithm().id(), document.weight());
        let mut shown = write_schedule(
            scenario,
            algorithm,
            (weight, document.rule()),
            self.optimized.as_deref().filter(|_| orbit.is_none()),
        )?;
        shown.max_switchings = document.max_switchings();
        // The command marks an exercise by its scenario. Any other link is far shorter without that.
        if orbit.is_some() && choices.tool != Some(Tool::TryIt) && document.manual_switchings().is_empty() {
            shown.scenario = RawValue::NULL.to_owned();
        }
        Some(File { shown, baseline, settings, orbit: orbit.and_then(write_orbit) })
    }

    pub fn decode(text: &str) -> Result<Self, LinkError> {
        let File { shown, baseline, settings, orbit } = File::of_link(text)?;

        // Only a baseline is stored as made by hand. On the page, the switchings of Try it are among the settings.
        if shown.algorithm == Exercise::ALGORITHM {
            return Err(LinkError::Damaged);
        }
        let baseline = baseline
            .map(|baseline| read_schedule(baseline, None, &[Edit::SkipStranded]))
            .transpose()?
            .map(|(pinned, stored)| {
                let scheduler = pinned.scheduler(pinned.algorithm());
                let solution = stored.unwrap_or_else(|| {
                    Solution::by(&Problem::new(pinned.scenario(), pinned.skipped()), scheduler)
                });
                Baseline { solution, weight: pinned.weight(), rule: scheduler.rule }
            });
        let edits = [
            settings.mirror.then_some(Edit::EqualBothWays(true)),
            settings.skip_stranded.then_some(Edit::SkipStranded),
            Some(Edit::ManualRoutes(settings.attempt_routes.into_iter().collect())),
            Some(Edit::ManualSwitchings(settings.attempt.into())),
            baseline.map(|baseline| Edit::Pin(Some(baseline))),
        ];
        let (document, optimized) =
            read_schedule(shown, orbit, &edits.into_iter().flatten().collect::<Vec<_>>())?;
        let StoredView { choices, pace, picks } = read_or_default(settings.view)?;
        let choices = Choices {
            lanes: LaneKind::from_id(&settings.lanes).unwrap_or_default(),
            pictures: read_or_default(settings.pictures)?,
            tool: Tool::from_id(&settings.tool),
            questions: read_or_default(settings.questions)?,
            ..choices
        };
        let lesson = match settings.course {
            Some((file, index)) => {
                Some(Course::read([("", file.get())]).map_err(LinkError::Refused)?.lesson(index))
            }
            None => (!settings.lesson.is_empty()).then(|| lessons::named(&settings.lesson)).flatten(),
        };
        let (own, shows_own) = settings.own_schedule.map(|(own, is_shown)| (own.into(), is_shown)).unzip();
        let document = document.with_own_schedule(own, shows_own == Some(true));
        Ok(Self {
            hints_used: settings.hints_used.unwrap_or(0),
            document: document.with_lesson(lesson).with_homework(settings.homework),
            stopped: settings.stopped && optimized.is_some(),
            optimized,
            choices,
            pace,
            picks,
            place: TimelinePlace { position: settings.position, zoom: settings.zoom },
            step: settings.step,
        })
    }
}
