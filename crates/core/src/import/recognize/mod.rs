//! The first two steps of reading: decoding a file, and telling its format from its content.

mod binary;
mod decode;
mod other_formats;

use super::formats::{arrows, graph, json, latex, literal, matrix_market, sndlib, xml};
use super::network::NetworkForm;
use super::reading::Reading;
use super::{ImportError, Result};
use crate::limits;

/// A file's format. The formats that are text hold the decoded text.
pub enum Format {
    Workbook,
    Json(String),
    /// A file that holds nothing but a graph.
    Graph(NetworkForm, String),
    SndlibXml(String),
    SndlibNative(String),
    MatrixMarket(String),
    Latex(String),
    /// A matrix in brackets, of which the first is at the byte `start`.
    Literal {
        text: String,
        start: usize,
    },
    /// A list with lines such as `Oslo -> Lima: 3`.
    Arrows(String),
    /// Any other text, which is taken for rows of cells.
    Delimited(String),
}

/// The decoded text, or `None` for a workbook.
pub fn text(bytes: &[u8], reading: &mut Reading) -> Result<Option<String>> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(ImportError::too_large("The file"));
    } else if bytes.starts_with(b"PK\x03\x04") {
        return Ok(None);
    }
    binary::refuse_by_signature(bytes)?;
    decode::text(bytes, reading).map(Some)
}

pub fn format(bytes: &[u8], reading: &mut Reading) -> Result<Format> {
    let Some(text) = text(bytes, reading)? else { return Ok(Format::Workbook) };
    if text.trim().is_empty() {
        return Err(ImportError::new("empty", "The file is empty. Save or copy the traffic again."));
    }
    other_formats::refuse(&text)?;
    Ok(if let Some(form) = graph::form_of(&text) {
        Format::Graph(form, text)
    } else if let Some(object) = json::find(&text) {
        Format::Json(object)
    } else if xml::is_xml(&text) {
        Format::SndlibXml(text)
    } else if sndlib::native::is_native(&text) {
        Format::SndlibNative(text)
    } else if matrix_market::is_matrix_market(&text) {
        Format::MatrixMarket(text)
    } else if latex::has_matrix(&text) {
        Format::Latex(text)
    } else if let Some(start) = literal::find(&text) {
        Format::Literal { text, start }
    } else if arrows::is_list(&text) {
        Format::Arrows(text)
    } else {
        Format::Delimited(text)
    })
}
