//! [`SavedWork`] as one line of text, for a link's fragment and for storage: `v1=`, and then JSON, compressed with zlib
//! and written in base64url. zlib's checksum is what tells a damaged line from a sound one.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use sstdma::learn::Exercise;
use sstdma::{Algorithm, Burst, Pair, Satellite, Scenario, Weight, check, format, limits};
use sstdma_chart::LaneKind;
use sstdma_jobs::{MOST_MANUAL_BURSTS, ManualSwitching, Scheduler};

use super::work::{SavedWork, TimelinePlace};
use crate::baseline::Baseline;
use crate::document::{Document, Edit};
use crate::lessons;
use crate::shared::Shared;
use crate::solution::{RoutedSchedule, Solution};
use crate::tools::Tool;
use crate::tools::what_if::Questions;

const VERSION: &str = "v1";

/// A larger schedule of the optimizer's is left out of a link, and searched for again.
const MOST_LINKED_BURSTS: usize = 20_000;

#[derive(Debug, PartialEq)]
pub enum LinkError {
    Damaged,
    Newer,
    TooLarge,
    /// It arrived whole, but what it holds is refused for this reason.
    Refused(String),
}

impl LinkError {
    /// The cause, to follow "This link" or "The saved work".
    pub fn cause(&self) -> String {
        match self {
            Self::Damaged => "is damaged or cut short.".into(),
            Self::Newer => "is from a newer version of this page.".into(),
            Self::TooLarge => format!("unpacks to more than the limit of {} MB.", limits::FILE_BYTES >> 20),
            Self::Refused(reason) => format!("cannot be opened. {reason}"),
        }
    }
}

fn refused(reason: impl std::fmt::Display) -> LinkError {
    LinkError::Refused(reason.to_string())
}

/// Unknown fields pass, and missing ones have defaults, so that fields can be added within a version.
#[derive(Serialize, Deserialize)]
struct File {
    shown: StoredSchedule,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    baseline: Option<StoredSchedule>,
    #[serde(default)]
    settings: Settings,
}

#[derive(Serialize, Deserialize)]
struct StoredSchedule {
    scenario: Box<RawValue>,
    algorithm: String,
    /// In thousandths.
    weight: u16,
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

/// Whether a fragment is meant as a link of this or any later version, and not as a place in the page.
pub fn is_link(text: &str) -> bool {
    let version = text.split_once('=').and_then(|(version, _)| version.strip_prefix('v'));
    version.is_some_and(|number| number.parse::<u32>().is_ok())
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
        Some(Self { scenario, algorithm: algorithm.into(), weight: weight.thousandths(), switchings, routes })
    }

    /// The document after some edits, and the schedule that came with it. A stated bound could not be checked, so
    /// none is stored.
    fn open(self, edits: &[Edit]) -> Result<(Document, Option<Shared<Solution>>), LinkError> {
        let scenario = format::read_scenario(self.scenario.get().as_bytes()).map_err(refused)?;
        let by_hand = self.algorithm == Exercise::ALGORITHM;
        let algorithm = Algorithm::from_id(&self.algorithm)
            .or(by_hand.then(Algorithm::default))
            .ok_or(LinkError::Newer)?;
        let mut document =
            Document::new(scenario).with_scheduler(algorithm, Weight::from_thousandths(self.weight));
        for edit in edits {
            document = document.edited(edit).map_err(refused)?.0;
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
        check(&unscheduled.scenario.with_routes(&routes).map_err(refused)?, &schedule).map_err(refused)?;
        Ok((document, Some(unscheduled.with_routed(&RoutedSchedule::new(schedule, routes)))))
    }
}

impl SavedWork {
    pub fn encode(&self) -> String {
        let json = self.file().and_then(|file| serde_json::to_vec(&file).ok()).unwrap_or_default();
        // Packing a large scenario well would hold the page up at every save.
        let level = if json.len() < 30_000 { 6 } else { 1 };
        format!("{VERSION}={}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&json, level)))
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
            tool: self.tool.map(Tool::id).unwrap_or_default().into(),
            questions: self.questions,
            position: self.place.position,
            zoom: self.place.zoom,
            step: self.step,
            lesson: document.lesson().map(|lesson| lesson.name.clone()).unwrap_or_default(),
            attempt: document.manual_switchings().to_vec(),
            attempt_routes: document.manual_routes().iter().map(|(&pair, via)| (pair, via.clone())).collect(),
        };
        let optimized = self.optimized.as_deref();
        let shown = StoredSchedule::new(scenario, document.algorithm().id(), document.weight(), optimized)?;
        Some(File { shown, baseline, settings })
    }

    pub fn decode(text: &str) -> Result<Self, LinkError> {
        let Some((VERSION, packed)) = text.split_once('=') else {
            return Err(if is_link(text) { LinkError::Newer } else { LinkError::Damaged });
        };
        // Mail and chat programs fold long lines, and take in the punctuation that follows a link.
        let mut packed = packed.replace("%20", "").replace("%0A", "").replace("%0D", "");
        packed.retain(|character| character.is_ascii_alphanumeric() || "-_".contains(character));
        let packed = URL_SAFE_NO_PAD.decode(packed).map_err(|_| LinkError::Damaged)?;
        let json = decompress_to_vec_zlib_with_limit(&packed, limits::FILE_BYTES).map_err(|error| {
            if error.status == TINFLStatus::HasMoreOutput { LinkError::TooLarge } else { LinkError::Damaged }
        })?;
        let json = String::from_utf8(json).map_err(|_| LinkError::Damaged)?;
        let File { shown, baseline, settings } =
            serde_json::from_str(&json).map_err(|_| LinkError::Damaged)?;

        // Only a baseline is stored as made by hand. On the page, the switchings of Try it are among the settings.
        if shown.algorithm == Exercise::ALGORITHM {
            return Err(LinkError::Damaged);
        }
        let baseline = baseline.map(|baseline| baseline.open(&[Edit::SkipStranded])).transpose()?.map(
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
        let (document, optimized) = shown.open(&edits.into_iter().flatten().collect::<Vec<_>>())?;
        Ok(Self {
            document: document.with_lesson(lessons::named(&settings.lesson)),
            stopped: settings.stopped && optimized.is_some(),
            optimized,
            lanes: LaneKind::from_id(&settings.lanes).unwrap_or_default(),
            tool: Tool::from_id(&settings.tool),
            questions: settings.questions,
            place: TimelinePlace { position: settings.position, zoom: settings.zoom },
            step: settings.step,
        })
    }
}
