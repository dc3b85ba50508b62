//! One reader for every file that holds a scenario or traffic.
//!
//! ```
//! use sstdma::import::{self, Cluster, Content, Hints};
//!
//! let file = b"from;to;Mbit/s\nLondon;Tokyo;0,07\nTokyo;London;0,285\n";
//! let mut hints = Hints::default();
//! assert!(import::read(file, &hints).is_err_and(|error| error.needs_slot_size()));
//!
//! hints.slot_size = Some("0.01".parse()?);
//! let Content::Traffic(traffic) = import::read(file, &hints)?.content else { unreachable!() };
//! assert_eq!(traffic.zones, ["London", "Tokyo"]);
//! assert_eq!(traffic.scenario(Cluster::default())?.traffic().total(), 7 + 29);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Text and sheets become a table of cells. Its layout tells which cells are traffic, those cells
//! together tell the decimal mark, and a ledger adds them up and rounds them to slots.

mod amount;
mod amount_column;
mod archive;
mod binary;
mod columns;
mod decode;
mod delimited;
mod direction;
mod error;
mod header;
mod hints;
mod json;
mod labelled;
mod layout;
mod ledger;
mod literal;
mod markup;
mod names;
mod numbers;
mod ornament;
mod pairs;
mod reading;
mod roster;
mod separator;
mod sndlib;
mod sparse;
mod split;
mod square;
mod sums;
mod table;
mod totals;
mod traffic;
mod unlabelled;
mod unmatched;
mod workbook;
mod xml;

pub use amount::{SlotSize, SlotSizeError};
pub use error::{ImportError, Place};
pub use hints::{Choice, Hints, Topic};
pub use traffic::{Cluster, Traffic};

use crate::{Scenario, limits};
use reading::Reading;

/// What a file holds, and how it was read.
#[derive(Clone, Debug, PartialEq)]
pub struct Import {
    /// The scenario or the traffic.
    pub content: Content,
    /// The kind of file, such as "a labelled matrix" or "SNDlib XML".
    pub form: String,
    /// Whole sentences on all that was skipped, guessed, added up or rounded.
    pub notes: Vec<String>,
    /// The choices that this file leaves open, each with the option that was taken.
    pub choices: Vec<Choice>,
}

/// A whole scenario, or traffic that still needs a cluster.
#[derive(Clone, Debug, PartialEq)]
pub enum Content {
    /// From a scenario file.
    Scenario(Scenario),
    /// From any other file.
    Traffic(Traffic),
}

type Result<T, E = ImportError> = std::result::Result<T, E>;

/// Reads a scenario, a matrix, a list of pairs, a workbook or an SNDlib network, by its content.
///
/// # Errors
///
/// The file is none of those, is past the [`limits`], or can be read in two ways and `hints` does
/// not say which.
pub fn read(bytes: &[u8], hints: &Hints) -> Result<Import> {
    let mut reading = Reading::new(hints);
    let content = content(bytes, &mut reading);
    reading.finish(content)
}

fn content(bytes: &[u8], reading: &mut Reading) -> Result<Content> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(ImportError::too_large("The file"));
    }
    if bytes.starts_with(b"PK\x03\x04") {
        return workbook::read(bytes, reading).map(Content::Traffic);
    }
    binary::refuse_known(bytes)?;
    let text = decode::text(bytes, reading)?;
    if text.trim().is_empty() {
        return Err(ImportError::new("empty", "The file is empty. Save or copy the traffic again."));
    }
    if let Some(object) = json::find(&text) {
        return json::read(&object, reading).map(Content::Scenario);
    }
    let traffic = if xml::is_xml(&text) {
        xml::read(&text, reading)
    } else if sndlib::is_native(&text) {
        sndlib::read(&text, reading)
    } else if let Some(start) = literal::find(&text) {
        layout::read(&mut literal::table(&text, start, reading)?, reading)
    } else {
        delimited::read(&text, reading)
    };
    traffic.map(Content::Traffic)
}
