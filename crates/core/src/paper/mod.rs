//! Tables 1 and 2 of Chang's paper, run again beside the published figures.
//!
//! The paper's seeds are unknown, so the two agree only statistically.
//!
//! ```
//! use sstdma::paper::{Method, ROWS, Settings, Source};
//!
//! let row = ROWS[0];
//! let measured = row.measure(Settings::default(), |_| ()).of(Method::MdfsHalf);
//! let published = row.published(Source::MdfsHalf).unwrap();
//! assert_eq!(published.length, 25.89);
//! assert!((measured.surplus.mean - published.surplus).abs() < 0.5);
//! ```

mod csv;
mod estimate;
mod measure;
mod method;
mod row;
mod tables;

pub use csv::{incomplete, write_csv, write_run_csv};
pub use estimate::Estimate;
pub use measure::{Figures, MOST_SAMPLES, Measured, Settings};
pub use method::{Method, Source};
pub use row::{Published, Row};
pub use tables::ROWS;
