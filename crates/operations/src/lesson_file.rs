//! The part of a lesson's file that means something without the page.

use serde::Deserialize;
use serde_json::value::RawValue;
use sstdma::format;

/// The scenario and the task of a lesson.
#[derive(Debug, Deserialize)]
#[non_exhaustive]
pub struct LessonFile {
    /// The file of its scenario or constellation.
    pub scenario: Box<RawValue>,
    /// What it asks.
    #[serde(default)]
    pub task: String,
}

impl LessonFile {
    /// Whether a file is meant as a lesson or a course. One with a slip in its JSON still is.
    pub fn is_meant(bytes: &[u8]) -> bool {
        format::decode(bytes).is_ok_and(|text| {
            let has_key = |key: &str| {
                text.match_indices(key).any(|(at, _)| text[at + key.len()..].trim_start().starts_with(':'))
            };
            text.trim_start().starts_with(['{', '['])
                && (has_key("\"scenario\"") || (has_key("\"title\"") && has_key("\"task\"")))
        })
    }

    /// The lessons in a file that is meant as one lesson or as a list of them.
    pub fn read(bytes: &[u8]) -> Option<Vec<Self>> {
        let text = format::decode(bytes).ok()?;
        serde_json::from_str(&text).or_else(|_| serde_json::from_str(&text).map(|lesson| vec![lesson])).ok()
    }
}
