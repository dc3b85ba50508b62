//! The page's share links. A link's fragment is `v1=`, and then JSON, compressed with zlib and written in base64url.
//! zlib's checksum is what tells a damaged link from a sound one.

mod homework;
mod mailed;
#[doc(hidden)]
pub mod schema;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

use crate::learn::{Exercise, send_picked};
use crate::{
    Algorithm, Burst, Options, Pair, Routed, Scenario, Weight, format, limits, solve_routed, trade_off,
};
pub use homework::Homework;
#[doc(hidden)]
pub use homework::{fingerprint, hash};
pub use mailed::unwrapped;
use schema::{File, Settings, StoredSchedule};

const VERSION: &str = "v1";

/// Why a link cannot be read. Each message follows "The link".
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant means")]
pub enum LinkError {
    #[error("is damaged or cut short.")]
    Damaged,
    #[error("is from a newer version of sstdma.")]
    Newer,
    #[error("unpacks to more than the limit of {} MB.", limits::FILE_BYTES >> 20)]
    TooLarge,
    /// It arrived whole, but what it holds is refused for this reason.
    #[error("cannot be opened. {0}")]
    Refused(String),
}

impl LinkError {
    /// [`Refused`](Self::Refused), for any kind of reason.
    pub fn refused(reason: impl std::fmt::Display) -> Self {
        Self::Refused(reason.to_string())
    }
}

/// The fragment of an address, or the text itself, if that is meant as a share link of this or any later version.
pub fn fragment(text: &str) -> Option<&str> {
    let is_fragment = |text: &&str| {
        let number = split_version(text).and_then(|(version, _)| version.strip_prefix('v'));
        number.is_some_and(|number| number.parse::<u32>().is_ok())
    };
    // A mail service wraps a link in an address of its own, where `#` is `%23`.
    let wrapped = text.rsplit_once("%23").map(|(_, fragment)| fragment);
    text.rsplit('#').next().into_iter().chain(wrapped).find(is_fragment)
}

/// What stands before and after the equals sign, which some mail programs write as `%3D`.
fn split_version(fragment: &str) -> Option<(&str, &str)> {
    let (version, rest) = fragment.split_at(fragment.find(['=', '%'])?);
    ["=", "%3D", "%3d"].into_iter().find_map(|sign| rest.strip_prefix(sign)).map(|packed| (version, packed))
}

/// The fragment that holds this JSON.
pub fn pack(json: &str) -> String {
    // Packing a large scenario well would hold the page up at every save.
    let level = if json.len() < 30_000 { 6 } else { 1 };
    format!("{VERSION}={}", URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(json.as_bytes(), level)))
}

/// The JSON in a link, or in its fragment alone.
///
/// # Errors
///
/// The link is damaged, too large, or of a newer version.
pub fn unpack(link: &str) -> Result<String, LinkError> {
    let link = unwrapped(link);
    let Some((VERSION, packed)) = split_version(fragment(&link).ok_or(LinkError::Damaged)?) else {
        return Err(LinkError::Newer);
    };
    // Mail and chat programs add parameters, fold long lines, and take in the punctuation that follows a link.
    let mut packed = packed.split(['&', '?']).next().unwrap_or_default().to_owned();
    packed.retain(|character| character.is_ascii_alphanumeric() || "-_".contains(character));
    let packed = URL_SAFE_NO_PAD.decode(packed).map_err(|_| LinkError::Damaged)?;
    let json = decompress_to_vec_zlib_with_limit(&packed, limits::FILE_BYTES).map_err(|error| {
        if error.status == TINFLStatus::HasMoreOutput { LinkError::TooLarge } else { LinkError::Damaged }
    })?;
    String::from_utf8(json).map_err(|_| LinkError::Damaged)
}

/// What a share link holds.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Linked {
    /// The scenario, with all its traffic.
    pub scenario: Scenario,
    /// The schedule made in Try it, if there is one or that is open, and otherwise the one on show. It leaves
    /// out any stranded traffic. It may be unfinished or forged, so give it to [`check`](crate::check()).
    pub routed: Routed,
    /// The record of the exercise, if the link is homework.
    pub homework: Option<Homework>,
    /// How often the student has pressed Hint or Show me in it.
    pub hints_used: u32,
}

/// The fragment of a link that opens an exercise with nothing done.
pub fn of_homework(exercise: &Scenario, homework: Homework) -> String {
    let shown = StoredSchedule {
        scenario: serde_json::value::to_raw_value(&format::scenario_fields(exercise)).unwrap_or_default(),
        algorithm: Algorithm::default().id().into(),
        weight: Weight::default().thousandths(),
        ..StoredSchedule::default()
    };
    let settings = Settings { tool: "try-it".into(), homework: Some(homework), ..Settings::default() };
    pack(&serde_json::to_string(&File { shown, baseline: None, settings, orbit: None }).unwrap_or_default())
}

/// Reads only the scenario in a share link, which takes no scheduling.
///
/// # Errors
///
/// The link cannot be [unpacked](unpack), or its scenario is refused.
pub fn read_scenario(link: &str) -> Result<Scenario, LinkError> {
    read_file(link).map(|(scenario, _)| scenario)
}

fn read_file(link: &str) -> Result<(Scenario, File), LinkError> {
    let file = File::of_link(link)?;
    let json = file.shown.scenario.get();
    if json == "null" {
        return Err(LinkError::refused("It is a constellation. Open the link, and export that as a file."));
    }
    Ok((format::read_scenario(json.as_bytes()).map_err(LinkError::refused)?, file))
}

/// Reads a share link, and makes its schedule again if the link holds only the way to make it.
///
/// # Errors
///
/// The link cannot be [unpacked](unpack), or its scenario or a route is refused.
pub fn read(link: &str) -> Result<Linked, LinkError> {
    let (scenario, File { shown, settings, .. }) = read_file(link)?;
    let algorithm = Algorithm::from_id(&shown.algorithm).ok_or(LinkError::Newer)?;
    let mut carried = scenario.without_stranded();
    let (homework, hints_used) = (settings.homework, settings.hints_used.unwrap_or(0));
    let own = settings.own_schedule.filter(|(_, is_shown)| *is_shown).map(|(own, _)| own);
    let (name, routes, switchings) = match (&own, shown.bursts()) {
        _ if homework.is_some() || settings.tool == "try-it" || !settings.attempt.is_empty() => {
            // The exercise is to send all the traffic, however long that takes.
            carried = carried.with_free_frame();
            (Exercise::ALGORITHM, settings.attempt_routes, made_by_hand(&carried, &settings.attempt))
        }
        (Some(own), _) => (&*own.name, own.routes.clone(), own.switchings().collect()),
        (_, Some(switchings)) => (algorithm.id(), shown.routes, switchings),
        _ => {
            let (weight, rule) = (Weight::from_thousandths(shown.weight), shown.rule.unwrap_or_default());
            let options = Options { weight, rule, ..Options::default() };
            let routed = match shown.max_switchings {
                None => solve_routed(&carried, algorithm, options).map_err(LinkError::refused)?,
                Some(limit) => {
                    // Where no point keeps to the limit, the page shows the one with the fewest switchings.
                    let curve = trade_off(&carried, Options::default()).map_err(LinkError::refused)?;
                    curve.within(limit.into()).or(curve.points.first()).ok_or(LinkError::Damaged)?.clone()
                }
            };
            return Ok(Linked { scenario, routed, homework, hints_used });
        }
    };
    let carried = carried.with_routes(&routes.into_iter().collect()).map_err(LinkError::refused)?;
    Ok(Linked {
        scenario,
        routed: Routed::of_bursts(name, &carried, switchings).map_err(LinkError::refused)?,
        homework,
        hints_used,
    })
}

fn made_by_hand(scenario: &Scenario, attempt: &[(Vec<Pair>, u32)]) -> Vec<Vec<Burst>> {
    let mut left = scenario.traffic().clone();
    attempt.iter().map(|(picked, duration)| send_picked(&mut left, picked, *duration)).collect()
}
