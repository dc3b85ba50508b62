//! What the readers of the scenario and schedule files share: the version, and errors that name the place.

use std::fmt;

use serde::de::{self, DeserializeOwned, IgnoredAny, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer};
use serde_path_to_error::{Path, Segment};

use super::{ReadError, VERSION, unicode};
use crate::words::text::number;

/// Reads a versioned JSON object from at most `limit` bytes.
///
/// # Errors
///
/// The bytes are too many, or are not such an object of a known version.
pub fn read<T: DeserializeOwned>(bytes: &[u8], limit: usize) -> Result<T, ReadError> {
    #[derive(Deserialize)]
    struct Header {
        version: WholeNumber<{ u64::MAX }>,
    }

    if bytes.len() > limit {
        return Err(ReadError::TooLarge { limit });
    }
    let text = unicode::decode(bytes).map_err(|line| ReadError::Encoding { line })?;
    if !text.trim_start().starts_with('{') {
        return Err(ReadError::NotAnObject);
    }
    // The version comes first, because a newer file's fields would only give a confusing message.
    match parse::<Header>(&text)?.version.0 {
        found if found == u64::from(VERSION) => parse(&text),
        found => Err(ReadError::Version { found }),
    }
}

pub(super) fn parse<T: DeserializeOwned>(text: &str) -> Result<T, ReadError> {
    let mut source = serde_json::Deserializer::from_str(text);
    let value = serde_path_to_error::deserialize(&mut source).map_err(|error| refusal(&error))?;
    source.end().map_err(|error| syntax(&error))?;
    Ok(value)
}

pub(super) fn refusal(error: &serde_path_to_error::Error<serde_json::Error>) -> ReadError {
    if error.inner().is_data() {
        ReadError::Field { place: place(error.path()), reason: shortened(&error.inner().to_string()) }
    } else {
        syntax(error.inner())
    }
}

pub(super) fn syntax(error: &serde_json::Error) -> ReadError {
    ReadError::Syntax { reason: error.to_string() }
}

/// A cell of a matrix as people count it, and anything else as its JSON path.
fn place(path: &Path) -> String {
    match path.iter().collect::<Vec<_>>()[..] {
        [] => "In the file".into(),
        [Segment::Map { key }, Segment::Seq { index: row }, Segment::Seq { index: column }] => {
            format!("In \"{key}\", row {}, column {}", row + 1, column + 1)
        }
        _ => format!("In \"{}\"", shortened(&path.to_string())),
    }
}

/// Serde quotes the offending text whole, however long it is and whatever it holds.
fn shortened(message: &str) -> String {
    const CHARACTERS_KEPT_AT_EACH_END: usize = 120;
    let characters = || message.chars().filter(|character| !character.is_control());
    match characters().count() {
        length if length <= 2 * CHARACTERS_KEPT_AT_EACH_END => characters().collect(),
        length => characters()
            .take(CHARACTERS_KEPT_AT_EACH_END)
            .chain(['…'])
            .chain(characters().skip(length - CHARACTERS_KEPT_AT_EACH_END))
            .collect(),
    }
}

/// A list that keeps its first `MOST` items and only counts the rest, which would take much memory.
pub(super) struct CappedList<T, const MOST: usize> {
    pub items: Vec<T>,
    pub length: usize,
}

impl<'de, T: Deserialize<'de>, const MOST: usize> Deserialize<'de> for CappedList<T, MOST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_seq(Self { items: Vec::new(), length: 0 })
    }
}

impl<'de, T: Deserialize<'de>, const MOST: usize> Visitor<'de> for CappedList<T, MOST> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut source: A) -> Result<Self, A::Error> {
        while self.length < MOST {
            let Some(item) = source.next_element()? else { return Ok(self) };
            self.items.push(item);
            self.length += 1;
        }
        while source.next_element::<IgnoredAny>()?.is_some() {
            self.length += 1;
        }
        Ok(self)
    }
}

/// A whole number from `LEAST` to `MOST`. `3.0` and `1e3` count, since numeric tools write them so.
#[derive(Clone, Copy, Default, serde::Serialize)]
pub struct WholeNumber<const MOST: u64, const LEAST: u64 = 0>(pub u64);

impl<'de, const MOST: u64, const LEAST: u64> Deserialize<'de> for WholeNumber<MOST, LEAST> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_u64(Self(0))
    }
}

impl<const MOST: u64, const LEAST: u64> Visitor<'_> for WholeNumber<MOST, LEAST> {
    type Value = Self;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match MOST {
            u64::MAX => formatter.write_str("a whole number, 0 or more"),
            _ => write!(formatter, "a whole number from {LEAST} to the limit of {}", number(MOST)),
        }
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Self, E> {
        if (LEAST..=MOST).contains(&value) {
            Ok(Self(value))
        } else {
            Err(E::invalid_value(Unexpected::Unsigned(value), &self))
        }
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Self, E> {
        match u64::try_from(value) {
            Ok(value) => self.visit_u64(value),
            Err(_) => Err(E::invalid_value(Unexpected::Signed(value), &self)),
        }
    }

    fn visit_f64<E: de::Error>(self, value: f64) -> Result<Self, E> {
        if (LEAST as f64..=MOST as f64).contains(&value) && value.fract() == 0.0 {
            Ok(Self(value as u64))
        } else {
            Err(E::invalid_value(Unexpected::Float(value), &self))
        }
    }
}
