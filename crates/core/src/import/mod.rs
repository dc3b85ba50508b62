//! One reader for every file that holds a scenario, traffic or another table.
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
//! A file is read in five steps:
//!
//! 1. **Decode** the bytes, in whichever encoding they are (`recognize`).
//! 2. **Recognize** the format (`recognize`).
//! 3. **Make a table** of cells from text, a literal or a sheet (`formats`). Scenarios, SNDlib networks and
//!    Matrix Market files say for themselves which numbers are traffic, so they need no table.
//! 4. **Settle the number format** from all the numbers together (`numbers`).
//! 5. **Read the table**: find its labels, traffic and totals, add up each pair and round it to slots (`layout`).
//!
//! [`read`] takes all five. A reader of another kind of table takes the first four from [`File`] and [`NumberFormat`],
//! [`read_paste`] reads bare numbers for a grid, and [`read_network`] reads links.

mod amount;
mod both_ways;
mod content;
mod error;
mod file;
mod formats;
mod hints;
mod layout;
mod names;
mod network;
mod numbers;
mod pair_amounts;
mod paste;
mod rates;
mod reading;
mod recognize;
mod table;

pub use amount::{SlotSize, SlotSizeError};
pub use content::{Cluster, Content, Import, Traffic};
pub use error::{ImportError, Place};
pub use file::File;
pub use hints::{Choice, Hints, Topic};
pub use network::{Network, NetworkForm, Node};
pub use numbers::NumberFormat;
pub use paste::{Block, read_paste};
pub use rates::{Rates, stated_rate_unit};
pub use table::{Cell, Row, Table};

use crate::RateUnit;
use crate::format::{BYTE_ORDER_MARK, CORNER_OF_RATES};
use error::Result;
use formats::{arrows, delimited, graph, json, latex, literal, matrix_market, sndlib, workbook};
use reading::Reading;
use recognize::Format;

/// Reads a scenario, a matrix, a list of pairs, a workbook or an SNDlib file's traffic, by its content. A file that holds nothing but
/// a graph gives its [`Network::scenario`].
///
/// # Errors
///
/// The file is none of those, is past the [`limits`](crate::limits), or can be read in two ways and `hints` does
/// not say which.
pub fn read(bytes: &[u8], hints: &Hints) -> Result<Import> {
    let mut reading = Reading::new(hints);
    let content = read_content(bytes, &mut reading);
    if hints.slot_size.is_none()
        && bytes.starts_with(format!("{BYTE_ORDER_MARK}{CORNER_OF_RATES}").as_bytes())
    {
        reading.note("The first cell says Mbit/s, but the numbers are taken for slots. Give that unit to read them as rates.");
    }
    reading.finish(content)
}

/// [`read`], for traffic whose numbers are bit rates in this unit. They take no slot size. The [`Traffic`] has one slot for
/// each pair that sends, until [`Rates::apply`] puts the rates in its place. A scenario file has no such rates.
///
/// ```
/// use sstdma::import::{self, Cluster, Content, Hints};
///
/// let file = b"from,to,Mbit/s\nLondon,Tokyo,12.5\nTokyo,London,40\n";
/// let (import, Some(rates)) = import::read_rates(file, &Hints::default(), "Mbit/s".parse()?)? else { unreachable!() };
/// let Content::Traffic(traffic) = import.content else { unreachable!() };
/// let mut scenario = traffic.scenario(Cluster::default())?;
/// scenario.set_frame_slots(Some(100))?;
/// scenario.set_bit_rate(Some("100 Mbit/s".parse()?))?;
/// rates.apply(&mut scenario)?;
/// assert_eq!(scenario.traffic().total(), 13 + 40);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Any error of [`read`] that is not about slots.
pub fn read_rates(bytes: &[u8], hints: &Hints, unit: RateUnit) -> Result<(Import, Option<Rates>)> {
    let hints = Hints { slot_size: None, rate_unit: Some(unit), ..hints.clone() };
    let mut reading = Reading::new(&hints);
    let content = read_content(bytes, &mut reading);
    let rates = matches!(content, Ok(Content::Traffic(_))).then(|| Rates(std::mem::take(&mut reading.rates)));
    Ok((reading.finish(content)?, rates))
}

/// Reads the nodes and the links of a file, by its content. Any that is in none of the other [forms](NetworkForm) is taken for an
/// edge list. The hints may name its encoding.
///
/// # Errors
///
/// The file is no network, or is past the [`limits`](crate::limits).
pub fn read_network(bytes: &[u8], hints: &Hints) -> Result<Network> {
    let mut hints = hints.clone();
    hints.answers.retain(|(topic, _)| *topic == Topic::Encoding);
    let mut reading = Reading::new(&hints);
    let graph = match recognize::format(bytes, &mut reading)? {
        Format::Graph(form, text) => graph::parse(form, &text)?,
        Format::SndlibXml(text) => sndlib::xml::parse(&text)?.graph,
        Format::SndlibNative(text) => sndlib::native::parse(&text)?.graph,
        _ => graph::edge_list::parse(bytes, &hints)?,
    };
    let mut network = graph.into_network()?;
    network.notes.splice(..0, reading.notes);
    Ok(network)
}

fn read_content(bytes: &[u8], reading: &mut Reading) -> Result<Content> {
    let traffic = match recognize::format(bytes, reading)? {
        Format::Json(text) => return json::read(&text, reading).map(Content::Scenario),
        Format::Graph(form, text) => {
            let network = graph::parse(form, &text)?.into_network()?;
            let (scenario, notes) = network.scenario()?;
            reading.form = form.title().into();
            reading.notes.extend([network.notes, notes].concat());
            return Ok(Content::Scenario(scenario));
        }
        Format::Workbook => workbook::read(bytes, reading),
        Format::SndlibXml(text) => sndlib::xml::parse(&text)?.traffic("SNDlib XML", reading),
        Format::SndlibNative(text) => sndlib::native::parse(&text)?.traffic("SNDlib native", reading),
        Format::MatrixMarket(text) => matrix_market::read(&text, reading),
        Format::Latex(text) => layout::read(&mut latex::table(&text, reading)?, reading),
        Format::Literal { text, start } => layout::read(&mut literal::table(&text, start, reading)?, reading),
        Format::Arrows(text) => layout::read(&mut arrows::table(&text, reading)?, reading),
        Format::Delimited(text) => delimited::read(&text, reading),
    };
    Ok(Content::Traffic(both_ways::offer(traffic?, reading)))
}
