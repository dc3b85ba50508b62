//! One lesson, with the fields of its file.

use serde::{Deserialize, Deserializer, Serialize};
use serde_json::value::RawValue;
use serde_json::{Map, Value};
use sstdma::words::number;
use sstdma::{Algorithm, Rule, Scenario, Weight, format, limits};
use sstdma_chart::LaneKind;
use sstdma_operations::choice;
use sstdma_orbit::{Constellation, MOST_SECONDS, read_constellation};

use crate::pictures::Pictures;
use crate::tools::Tool;

/// The most characters in a lesson's text, task and answer together.
const MOST_CHARACTERS: usize = 50_000;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "camelCase", expecting = "a lesson, with a title and a scenario")]
pub struct Lesson {
    /// Its name in addresses. Those may also give its `number` or its `alias`, which are never shown.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub name: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) number: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) alias: Option<Value>,
    /// The heading of the part of the course that it begins, if it begins one.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub part: String,
    pub title: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub summary: String,
    #[serde(default, deserialize_with = "paragraphs", skip_serializing_if = "Vec::is_empty")]
    pub text: Vec<String>,
    /// One thing to try, and what should come of it.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub task: String,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub answer: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) algorithm: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) weight: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) rule: Option<Rule>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) max_switchings: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) pictures: Option<Pictures>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) lanes: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) tool: Option<String>,
    /// The page's other choices, under their names in links.
    #[serde(default, skip_serializing_if = "Map::is_empty")]
    pub(crate) view: Map<String, Value>,
    /// The instant that a constellation starts at.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) at: Option<f64>,
    /// The file of a scenario or of a constellation.
    pub(crate) scenario: Box<RawValue>,
}

/// What a teacher writes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Words {
    pub part: String,
    pub title: String,
    /// Each line is a paragraph.
    pub text: String,
    pub task: String,
    pub answer: String,
}

/// What a lesson is about.
pub enum Subject {
    Scenario(Box<Scenario>),
    /// A constellation, at an instant.
    Constellation(Box<Constellation>, f64),
}

/// A list of paragraphs, or one text whose lines they are.
fn paragraphs<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<String>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "text must be a string, or a list of strings")]
    enum Text {
        One(String),
        Several(Vec<String>),
    }
    Ok(match Text::deserialize(deserializer)? {
        Text::One(text) => lines(&text),
        Text::Several(paragraphs) => paragraphs,
    })
}

fn lines(text: &str) -> Vec<String> {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).map(Into::into).collect()
}

/// A number, or text that holds one.
fn spelling(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

impl Lesson {
    /// Names the first field that is wrong. The other methods give defaults for a lesson that has not passed this.
    pub(crate) fn check(&self) -> Result<(), String> {
        fn known<T: Copy>(
            field: &str,
            given: Option<&str>,
            all: &[T],
            id: fn(T) -> &'static str,
        ) -> Result<(), String> {
            given.map_or(Ok(()), |given| {
                choice(given, all, id).map(drop).map_err(|reason| format!("{field}: {reason}"))
            })
        }
        let longest_heading =
            [&self.title, &self.part, &self.summary].map(|text| text.chars().count()).into_iter().max();
        let characters =
            self.text.iter().chain([&self.task, &self.answer]).map(|text| text.chars().count() + 1);
        if self.title.trim().is_empty() {
            return Err("title: It is empty. Give the lesson one.".into());
        } else if longest_heading > Some(limits::NAME_CHARACTERS) {
            return Err(format!(
                "A title, a part or a summary is over the limit of {} characters. Shorten it.",
                limits::NAME_CHARACTERS
            ));
        } else if characters.sum::<usize>() > MOST_CHARACTERS {
            return Err(format!(
                "Its words are over the limit of {} characters. Split it.",
                number(MOST_CHARACTERS as u64)
            ));
        } else if self.at.is_some_and(|at| at.abs() > MOST_SECONDS) {
            return Err(format!(
                "at: Give seconds, up to the limit of {} either way.",
                number(MOST_SECONDS as u64)
            ));
        }
        known("algorithm", self.algorithm.as_deref(), Algorithm::ALL_WITH_BIRKHOFF, Algorithm::id)?;
        known("lanes", self.lanes.as_deref(), &LaneKind::ALL, LaneKind::id)?;
        known("tool", self.tool.as_deref(), &Tool::ALL, Tool::id)?;
        let weight = self.weight.as_ref().map(|weight| spelling(weight).parse::<Weight>());
        weight.transpose().map_err(|error| format!("weight: {error}"))?;
        self.subject().map(drop).map_err(|reason| format!("scenario: {reason}"))
    }

    pub fn subject(&self) -> Result<Subject, String> {
        let file = self.scenario.get().as_bytes();
        if format::is_constellation(file) {
            let constellation = read_constellation(file).map_err(|error| error.to_string())?;
            return Ok(Subject::Constellation(constellation.into(), self.at.unwrap_or(0.0)));
        }
        Ok(Subject::Scenario(format::read_scenario(file).map_err(|error| error.to_string())?.into()))
    }

    pub(super) fn is_named(&self, name: &str) -> bool {
        let mut names = self.number.iter().chain(&self.alias).map(spelling).chain([self.name.clone()]);
        names.any(|known| known.eq_ignore_ascii_case(name.trim()))
    }

    /// A rule with no algorithm beside it is the one on show.
    pub fn algorithm(&self) -> Algorithm {
        let stated = self.algorithm.as_deref().and_then(Algorithm::from_id);
        stated.or(self.rule.map(|_| Algorithm::Rule)).unwrap_or_default()
    }

    pub fn weight(&self) -> Weight {
        self.weight.as_ref().and_then(|weight| spelling(weight).parse().ok()).unwrap_or_default()
    }

    pub(crate) fn lanes(&self) -> LaneKind {
        self.lanes.as_deref().and_then(LaneKind::from_id).unwrap_or_default()
    }

    pub(crate) fn tool(&self) -> Option<Tool> {
        Tool::from_id(self.tool.as_deref()?)
    }

    pub fn words(&self) -> Words {
        let Self { part, title, task, answer, .. } = self.clone();
        Words { part, title, text: self.text.join("\n\n"), task, answer }
    }

    /// A lesson that is being written keeps a title all the time.
    pub(crate) fn with_words(self, Words { part, title, text, task, answer }: &Words) -> Self {
        let ([part, title], [task, answer]) =
            ([part, title].map(|text| lines(text).join(" ")), [task, answer].map(|text| text.trim().into()));
        Self {
            part,
            title: if title.is_empty() { "Untitled".into() } else { title },
            text: lines(text),
            task,
            answer,
            ..self
        }
    }

    /// Whether these words, once they are tidied, are its own.
    pub fn has_words(&self, words: &Words) -> bool {
        Self::default().with_words(words).words() == self.words()
    }

    pub fn file(&self) -> String {
        serde_json::to_string_pretty(self).unwrap_or_default() + "\n"
    }
}
