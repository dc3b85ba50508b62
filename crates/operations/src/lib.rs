//! Every task that sstdma offers, put together once. The command, `core.js`, Python and the page's worker only translate.
//!
//! An operation is a request with a `run` method, which returns data or a [`Failure`]. One that can take long is given a
//! [`Context`]. That holds the callback which hears of progress and may stop the work, and the [`Pool`] which runs the
//! work's independent parts.
//!
//! ```
//! use sstdma::{Algorithm, Matrix, Scenario, random_traffic};
//! use sstdma_operations::{Context, Next, Solve, Threads, Tuning, finish};
//!
//! let scenario = Scenario::numbered(Matrix::from_fn(2, |_, _| 2), random_traffic(4, 9, 1))?;
//! let request = Solve::new(scenario, Algorithm::Optimize, Tuning::default());
//! let solved = finish(request.run(&Context::new(&|_| Next::Continue, &Threads::for_every_core())))?;
//! assert!(solved.result.schedule.proven_optimal && solved.notes.is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![expect(
    clippy::missing_errors_doc,
    reason = "every operation fails with a `Failure`, which explains itself"
)]

mod check;
mod class_list;
mod context;
mod failure;
mod future;
mod homework;
pub mod json;
mod lesson_file;
mod marking;
mod marks;
mod notes;
mod orbit;
mod orbit_steps;
mod own_schedule;
mod paper;
mod part;
mod pool;
mod read_constellation;
mod read_scenario;
mod solve;
mod tuning;
mod what_if;

pub use check::{Check, Checked, Proven};
pub use class_list::ClassList;
pub use context::{Context, Next, Noted, Progress, SoFar};
pub use failure::{Failure, Remedy, choice};
pub use future::{finish, pause, poll};
pub use homework::{Assigned, HomeworkOptions, SetHomework, read_students};
pub use lesson_file::LessonFile;
pub use marking::{Best, Marking, difference};
pub use marks::{Checker, HandedIn, KeptSchedule, Mark, link_in_schedule};
pub use notes::notes_on;
pub use orbit::{Orbit, Snapshot};
pub use own_schedule::{is_schedule, read_own_schedule};
pub use paper::Paper;
pub use part::{Part, Piece};
pub use pool::{InTurn, Pieces, Pool, Threads};
pub use read_constellation::ReadConstellation;
pub use read_scenario::{ReadScenario, Reading};
pub use solve::{Solve, TradeOff};
pub use tuning::Tuning;
pub use what_if::{Ask, WhatIf};
