//! The third step of reading: a parser for each format.
//!
//! Where a file could give several tables, as a workbook's sheets do, its parser tries them on
//! [`layout::read`](super::layout::read) to choose one.

pub mod arrows;
pub mod delimited;
pub mod graph;
pub mod json;
pub mod latex;
pub mod literal;
pub mod matrix_market;
pub mod sndlib;
pub mod workbook;
pub mod xml;
