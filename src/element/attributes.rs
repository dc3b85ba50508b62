//! What the element's attributes and methods ask of the state.

use sstdma::format::ReadError;
use sstdma::words::number;
use sstdma::{Algorithm, format, limits};
use sstdma_chart::LaneKind;
use sstdma_operations::{Failure, LessonFile, choice};
use sstdma_orbit::{MOST_SECONDS, Preset, read_constellation};
use sstdma_state::lessons::{COURSE, Course};
use sstdma_state::{Action, Document, Opening, OrbitCommand, Panel, SavedWork, Setting, ViewAction};

/// The action for an attribute's new value. Without a value, it is the default.
pub fn action(name: &str, value: Option<&str>) -> Result<Action, Failure> {
    let read = || -> Result<Action, String> {
        Ok(match name {
            "algorithm" => Action::SetAlgorithm(optional(value, |id| {
                choice(id, Algorithm::ALL_WITH_BIRKHOFF, Algorithm::id)
            })?),
            "weight" => {
                Action::SetWeight(optional(value, |text| text.parse().map_err(|error| format!("{error}")))?)
            }
            "rule" => Action::SetRule(optional(value, |text| {
                text.parse().map(Some).map_err(|error| format!("{error}"))
            })?),
            "max-switchings" => Action::SetMaxSwitchings(optional(value, |text| {
                let limit = text.trim().parse().ok().filter(|&limit| limit > 0);
                limit.map(Some).ok_or_else(|| "Give a whole number of switchings, 1 or more.".into())
            })?),
            "lanes" => Action::View(ViewAction::Lanes(optional(value, |id| {
                choice(id, &LaneKind::ALL, LaneKind::id)
            })?)),
            "panels" => Action::Set(Setting::Panels(optional(value, panels)?)),
            "at" => Action::Orbit(OrbitCommand::Clock(optional(value, seconds)?)),
            "autoplay" => Action::Autoplay(value.is_some()),
            "readonly" => Action::Set(Setting::ReadOnly(value.is_some())),
            "theme" => Action::View(ViewAction::Dark(
                choice(value.unwrap_or_default(), &["light", "dark", "auto"], |id| id)? == "dark",
            )),
            "lesson" => Action::Reset(optional(value, lesson)?),
            "link" => Action::Reset(optional(value, |link| {
                let fragment = link.rsplit('#').next().unwrap_or(link).trim();
                SavedWork::decode(fragment).map(Opening::from).map_err(|error| format!("The link {error}"))
            })?),
            _ => return Err("There is no such attribute.".into()),
        })
    };
    read()
        .map_err(|message| Failure::new("bad-attribute", name, format!("In the {name} attribute: {message}")))
}

/// The action that shows the file of a scenario, a constellation, a lesson or a course.
pub fn load(bytes: &[u8]) -> Result<Action, Failure> {
    if LessonFile::is_meant(bytes) {
        let too_large = ReadError::TooLarge { limit: limits::FILE_BYTES };
        let text = format::decode(bytes)
            .ok()
            .filter(|_| bytes.len() <= limits::FILE_BYTES)
            .ok_or_else(|| Failure::reading("lesson", &too_large))?;
        let course =
            Course::read([("", &*text)]).map_err(|reason| Failure::new("bad-lesson", "lesson", reason))?;
        return Ok(Action::Reset(Opening::lesson(course.lesson(0))));
    } else if format::is_constellation(bytes) {
        return Ok(Action::Reset(read_constellation(bytes)?.into()));
    }
    let scenario = format::read_scenario(bytes).map_err(|error| Failure::reading("scenario", &error))?;
    Ok(Action::Reset(Document::new(scenario).into()))
}

fn optional<T: Default>(
    value: Option<&str>,
    read: impl FnOnce(&str) -> Result<T, String>,
) -> Result<T, String> {
    value.filter(|text| !text.trim().is_empty()).map_or_else(|| Ok(T::default()), read)
}

/// A lesson by its name or its number, or a preset by its name.
fn lesson(id: &str) -> Result<Opening, String> {
    let names: Vec<&'static str> =
        COURSE.names().chain(Preset::ALL.iter().map(|preset| preset.id)).chain(["busy-hour"]).collect();
    Opening::named(id).ok_or_else(|| choice(id, &names, |name| name).err().unwrap_or_default())
}

fn seconds(text: &str) -> Result<f64, String> {
    let seconds =
        text.trim().parse::<i32>().ok().map(f64::from).filter(|seconds| seconds.abs() <= MOST_SECONDS);
    seconds.ok_or_else(|| {
        format!("Give a whole number of seconds, up to {} either way.", number(MOST_SECONDS as u64))
    })
}

fn panels(list: &str) -> Result<Vec<Panel>, String> {
    let mut panels = Vec::new();
    for id in list.split([' ', ',', '\n', '\t']).filter(|id| !id.is_empty()) {
        let panel = choice(id, &Panel::all(), Panel::id)?;
        panels.extend((!panels.contains(&panel)).then_some(panel));
    }
    Ok(panels)
}
