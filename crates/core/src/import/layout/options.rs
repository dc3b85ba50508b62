//! The answers to a choice of [layout](crate::import::Topic::Layout), each an id and a title.

pub const MATRIX: (&str, &str) = ("matrix", "Every number is traffic");
pub const LABELS: (&str, &str) = ("labels", "The first row and column are labels");
pub const TOTALS: (&str, &str) = ("totals", "The last row and column are totals");
pub const LIST: (&str, &str) = ("list", "Each row is from, to and an amount");
