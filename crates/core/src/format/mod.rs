//! Text in and out: the JSON, CSV and LaTeX files, numbers as people type them, and blocks from spreadsheets.

pub(crate) mod block;
pub(crate) mod count;
mod csv;
mod export;
mod json;
mod json_fields;
mod json_layout;
mod json_stream;
pub(crate) mod label;
mod latex;
mod not_carried;
pub(crate) mod numeral;
mod planning;
mod plans;
mod positions;
mod proof;
mod rows;
mod scenario;
mod schedule;
mod schedule_out;
pub(crate) mod separator;
mod size;
mod switchings;
pub(crate) mod unicode;

pub use block::{BlockError, block_readings, read_block, write_block};
pub use count::{CountError, read_count};
#[cfg(feature = "import")]
pub(crate) use csv::{CORNER, CORNER_OF_RATES, schedule_columns};
pub use csv::{write_schedule_csv, write_traffic_csv};
pub use export::{Export, ExportError, ScheduleFile};
pub use latex::{MatricesError, check_matrix_entries, write_latex};
#[cfg(feature = "import")]
pub(crate) use plans::{BURST_PLAN_COLUMNS, SWITCH_PLAN_COLUMNS};
pub use plans::{write_burst_plan, write_switch_plan};
pub use scenario::{is_constellation, read_scenario, scenario_fields, write_scenario};
pub use schedule::{
    read_routed_schedule, read_schedule, read_schedule_and_proof, stream_routed_schedule,
    stream_schedule_and_proof,
};
pub use schedule_out::{schedule_and_proof_fields, write_schedule, write_schedule_and_proof};
// The exports below let the other crates read and write their files as this one does.
#[doc(hidden)]
pub use {
    csv::BYTE_ORDER_MARK,
    csv::cell as csv_cell,
    json::WholeNumber,
    json::read as read_json,
    json_layout::write_json,
    not_carried::NotCarriedFields,
    planning::{Channels, FrameSlots, PlanningIn, PlanningOut, PriorityRows, RateRows},
    rows::TrafficRows,
    unicode::decode,
};

use crate::words::text::quoted;
use crate::{Kind, ScenarioError, Stranded};

/// The version of the scenario and schedule files that this crate writes, and the newest it reads.
pub const VERSION: u32 = 1;

/// Why a file is refused. Each message names the place and the remedy.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum ReadError {
    #[error("The file is over the limit of {} MB.", limit >> 20)]
    TooLarge { limit: usize },
    #[error("Line {line} is not UTF-8 text. Save the file as UTF-8.")]
    Encoding { line: usize },
    #[error("The file does not hold a JSON object. It should begin like this: {{\"version\": 1, …")]
    NotAnObject,
    #[error(
        "The file is not valid JSON: {reason}. Look there for a missing or extra comma, quote or bracket."
    )]
    Syntax { reason: String },
    #[error("{place}: {reason}.")]
    Field { place: String, reason: String },
    #[error(
        "The file has version {found}, and this sstdma reads version {VERSION}. Correct the number, or use a newer sstdma."
    )]
    Version { found: u64 },
    #[error(
        "The zone {} is under {}, which is not in \"satellites\". Add it there, or correct the name.",
        quoted(zone),
        quoted(satellite)
    )]
    UnknownSatellite { zone: String, satellite: String },
    #[error("Row {} of the {} needs one value for each {kind}, which makes {expected}, but has {found}.", row + 1, kind.matrix())]
    RowLength { kind: Kind, row: usize, found: usize, expected: usize },
    #[error("In switching {}, burst {}: {reason}", switching + 1, burst + 1)]
    Route { switching: usize, burst: usize, reason: String },
    #[error("The schedule takes other routes than the scenario has. Read it with read_routed_schedule.")]
    OtherRoutes,
    #[error(transparent)]
    Scenario(#[from] ScenarioError),
    #[error(transparent)]
    Stranded(#[from] Stranded),
}
