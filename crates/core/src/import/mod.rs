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
//! A file is read in three steps, each of which is a private module:
//!
//! 1. `recognize` decodes the bytes and tells the file's format.
//! 2. `formats` turns text, a literal or a sheet into a table of cells. Scenarios, SNDlib networks and
//!    Matrix Market files say for themselves which numbers are traffic, so they need no table.
//! 3. `layout` finds which cells of the table are labels, traffic and totals. It adds up the traffic
//!    of each pair, and rounds it to slots.

mod amount;
mod both_ways;
mod content;
mod error;
mod formats;
mod hints;
mod layout;
mod names;
mod numbers;
mod pair_amounts;
mod reading;
mod recognize;
mod table;

pub use amount::{SlotSize, SlotSizeError};
pub use content::{Cluster, Content, Import, Traffic};
pub use error::{ImportError, Place};
pub use hints::{Choice, Hints, Topic};

use crate::limits;
use error::Result;
use formats::{delimited, json, latex, literal, matrix_market, sndlib, workbook};
use reading::Reading;
use recognize::Format;

/// Reads a scenario, a matrix, a list of pairs, a workbook or an SNDlib network, by its content.
///
/// # Errors
///
/// The file is none of those, is past the [`limits`], or can be read in two ways and `hints` does
/// not say which.
pub fn read(bytes: &[u8], hints: &Hints) -> Result<Import> {
    let mut reading = Reading::new(hints);
    let content = read_content(bytes, &mut reading);
    reading.finish(content)
}

fn read_content(bytes: &[u8], reading: &mut Reading) -> Result<Content> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(ImportError::too_large("The file"));
    }
    let traffic = match recognize::format(bytes, reading)? {
        Format::Json(text) => return json::read(&text, reading).map(Content::Scenario),
        Format::Workbook => workbook::read(bytes, reading),
        Format::SndlibXml(text) => sndlib::xml::read(&text, reading),
        Format::SndlibNative(text) => sndlib::native::read(&text, reading),
        Format::MatrixMarket(text) => matrix_market::read(&text, reading),
        Format::Latex(text) => layout::read(&mut latex::table(&text)?, reading),
        Format::Literal { text, start } => layout::read(&mut literal::table(&text, start, reading)?, reading),
        Format::Delimited(text) => delimited::read(&text, reading),
    };
    Ok(Content::Traffic(both_ways::offer(traffic?, reading)))
}
