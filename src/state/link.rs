//! [`Work`] as one line of text, for a link's fragment and for storage: `v1=`, and then JSON, compressed with zlib
//! and written in base64url. zlib's checksum is what tells a damaged line from a sound one.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use sstdma::{Algorithm, Burst, Pair, Scenario, Schedule, Weight, check, format, limits};
use sstdma_chart::LaneKind;

use super::{Baseline, Document, Edit, Move, Questions, Solution, Tool, Work};
use crate::lessons;
use crate::shared::Shared;
use crate::worker::Contender;

const VERSION: &str = "v1";

/// A larger schedule is left out, and searched for again.
const MOST_BURSTS: usize = 20_000;

#[derive(Debug, PartialEq)]
pub enum LinkError {
    Damaged,
    Newer,
    TooLarge,
    /// The decoder could not be fetched.
    Offline,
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
            Self::Offline => "cannot be opened while the page is offline.".into(),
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
    shown: Solved,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    baseline: Option<Solved>,
    #[serde(default)]
    settings: Settings,
}

#[derive(Serialize, Deserialize)]
struct Solved {
    scenario: Box<RawValue>,
    algorithm: String,
    /// In thousandths.
    weight: u16,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    switchings: Option<Vec<Vec<(u16, u16, u32)>>>,
}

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
    attempt: Vec<Move>,
}

/// Whether a fragment is meant as a link of this or any later version, and not as a place in the page.
pub fn is_link(text: &str) -> bool {
    let version = text.split_once('=').and_then(|(version, _)| version.strip_prefix('v'));
    version.is_some_and(|number| number.parse::<u32>().is_ok())
}

impl Solved {
    fn new(
        scenario: &Scenario,
        algorithm: Algorithm,
        weight: Weight,
        best: Option<&Solution>,
    ) -> Option<Self> {
        let schedule = best
            .filter(|best| !best.is_pending())
            .map(|best| &best.schedule)
            .filter(|schedule| schedule.burst_count() <= MOST_BURSTS);
        Some(Self {
            scenario: RawValue::from_string(format::write_scenario(scenario)).ok()?,
            algorithm: algorithm.id().into(),
            weight: weight.thousandths(),
            switchings: schedule.map(|schedule| {
                let burst = |&Burst { pair, slots }: &Burst| (pair.from.0, pair.to.0, slots);
                schedule
                    .switchings
                    .iter()
                    .map(|switching| switching.bursts.iter().map(burst).collect())
                    .collect()
            }),
        })
    }

    /// The document, and the schedule that came with it. A stated bound could not be checked, so none is stored.
    fn open(self, edits: &[Edit]) -> Result<(Document, Option<Solution>), LinkError> {
        let scenario = format::read_scenario(self.scenario.get().as_bytes()).map_err(refused)?;
        let algorithm = Algorithm::from_id(&self.algorithm).ok_or(LinkError::Newer)?;
        let mut document =
            Document { algorithm, weight: Weight::from_thousandths(self.weight), ..Document::new(scenario) };
        for edit in edits {
            document = document.edited(edit).map_err(refused)?.0;
        }
        if self
            .switchings
            .as_ref()
            .is_some_and(|all| all.iter().map(|bursts| bursts.len().max(1)).sum::<usize>() > MOST_BURSTS)
        {
            return Err(LinkError::Damaged);
        }
        let best = self.switchings.map(|switchings| {
            let blank = Solution::unscheduled(&document);
            let burst = |&(from, to, slots): &(u16, u16, u32)| Burst { pair: Pair::new(from, to), slots };
            let bursts = switchings.iter().map(|bursts| bursts.iter().map(burst).collect());
            blank.with(Schedule::from_bursts(
                Algorithm::Optimize.id(),
                &blank.scenario,
                &blank.bounds,
                bursts,
            ))
        });
        best.iter().try_for_each(|best| check(&best.scenario, &best.schedule)).map_err(refused)?;
        Ok((document, best))
    }
}

impl Work {
    pub fn encode(&self) -> String {
        let json = self.file().and_then(|file| serde_json::to_vec(&file).ok()).unwrap_or_default();
        // Packing a large scenario well would hold the page up at every save.
        let level = if json.len() < 30_000 { 6 } else { 1 };
        format!("{VERSION}={}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&json, level)))
    }

    fn file(&self) -> Option<File> {
        let Document { scenario, algorithm, weight, mirror, forgone, baseline, .. } = &self.document;
        let baseline = baseline.as_ref().and_then(|Baseline { solution, maker }| {
            let best = (maker.algorithm == Algorithm::Optimize).then_some(&**solution);
            Solved::new(&solution.scenario, maker.algorithm, maker.weight, best)
        });
        let settings = Settings {
            mirror: *mirror,
            skip_stranded: scenario
                .stranded()
                .is_some_and(|stranded| stranded.shortages.len() == forgone.len()),
            stopped: self.stopped,
            lanes: self.lanes.id().into(),
            tool: self.tool.map(Tool::id).unwrap_or_default().into(),
            questions: self.questions,
            position: self.position,
            zoom: self.zoom,
            step: self.step,
            lesson: self.document.lesson.map(|lesson| lesson.name.clone()).unwrap_or_default(),
            attempt: self.document.attempt.to_vec(),
        };
        Some(File {
            shown: Solved::new(scenario, *algorithm, *weight, self.best.as_deref())?,
            baseline,
            settings,
        })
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

        let edits = [
            settings.mirror.then_some(Edit::Mirror(true)),
            settings.skip_stranded.then_some(Edit::SkipStranded),
            Some(Edit::Attempt(settings.attempt.into())),
        ];
        let (mut document, best) = shown.open(&edits.into_iter().flatten().collect::<Vec<_>>())?;
        document.lesson = lessons::named(&*lessons::LESSONS, &settings.lesson);
        if let Some(baseline) = baseline {
            let (pinned, best) = baseline.open(&[Edit::SkipStranded])?;
            let named = Contender::new(pinned.algorithm, pinned.weight);
            let solution = best.unwrap_or_else(|| Solution::unscheduled(&pinned).by(named));
            let maker = solution.maker(pinned.weight);
            document.baseline = Some(Baseline { solution: Shared::new(solution), maker });
        }
        Ok(Self {
            document,
            stopped: settings.stopped && best.is_some(),
            best: best.map(Shared::new),
            lanes: LaneKind::from_id(&settings.lanes).unwrap_or_default(),
            tool: Tool::from_id(&settings.tool),
            questions: settings.questions,
            position: settings.position,
            zoom: settings.zoom,
            step: settings.step,
        })
    }
}
