//! Why a file is refused.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Choice;
use crate::limits;

pub type Result<T, E = ImportError> = std::result::Result<T, E>;

/// A cell as the user sees it in the file. In a literal, rows are those of the matrix.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    /// The row or line, from 1.
    pub row: usize,
    /// The column, from 1.
    pub column: usize,
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "row {}, column {}", self.row, self.column)
    }
}

/// A refusal. Its message names the place and the remedy.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{message}")]
pub struct ImportError {
    code: &'static str,
    message: String,
    place: Option<Place>,
    choices: Vec<Choice>,
}

impl ImportError {
    /// The kind of refusal, in kebab case. Codes do not change between releases.
    pub fn code(&self) -> &'static str {
        self.code
    }

    /// The cell at fault, if there is one.
    pub fn place(&self) -> Option<Place> {
        self.place
    }

    /// Whether giving a slot size, or a larger one, would let the file be read.
    pub fn needs_slot_size(&self) -> bool {
        matches!(self.code, "fraction" | "too-many-slots")
    }

    /// The choices that the file leaves open. One that needs an answer comes first, with nothing chosen.
    pub fn choices(&self) -> &[Choice] {
        &self.choices
    }

    pub(super) fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self { code, message: message.into(), place: None, choices: Vec::new() }
    }

    /// A refusal whose message is "In row 2, column 3, " followed by `rest`.
    pub(super) fn in_cell(code: &'static str, place: Place, rest: &str) -> Self {
        Self::new(code, format!("In {place}, {rest}")).at(place)
    }

    /// A refusal whose message is "On line 2, " followed by `rest`.
    pub(super) fn on_line(code: &'static str, row: usize, rest: &str) -> Self {
        Self::new(code, format!("On line {row}, {rest}")).at(Place { row, column: 1 })
    }

    pub(super) fn too_large(what: &str) -> Self {
        let limit = limits::FILE_BYTES >> 20;
        Self::new("too-large", format!("{what} is over the limit of {limit} MB. Save the traffic alone."))
    }

    /// Refuses a file of the kind `what`, such as "a PDF".
    pub(super) fn unsupported(what: &str) -> Self {
        let message =
            format!("The file is {what}, which cannot be read. Save the traffic as CSV or as .xlsx.");
        Self::new("unsupported", message)
    }

    /// Refuses a graph in a format such as "GEXF".
    pub(super) fn other_graph(format: &str) -> Self {
        let message = format!(
            "The file is a graph in the {format} format, which cannot be read. Save it as GraphML, GML or an edge list."
        );
        Self::new("unsupported", message)
    }

    pub(super) fn too_many_zones() -> Self {
        let message = format!("The file is over the limit of {} zones. Merge or remove some.", limits::ZONES);
        Self::new("too-many-zones", message)
    }

    pub(super) fn no_traffic() -> Self {
        let message = "The file holds no rows of traffic. Give a square matrix of numbers, or a list \
                       with the columns from, to and slots.";
        Self::new("no-traffic", message)
    }

    pub(super) fn at(self, place: Place) -> Self {
        Self { place: Some(place), ..self }
    }

    pub(super) fn prefixed(self, sentence: &str) -> Self {
        Self { message: format!("{sentence} {}", self.message), ..self }
    }

    pub(super) fn with_choices(self, mut choices: Vec<Choice>) -> Self {
        choices.sort_by_key(|choice| choice.chosen.is_some());
        Self { choices, ..self }
    }
}
