//! The work that is too slow for the page's own thread.
//!
//! The page sends a [`Task`], a [`Run`] turns it into an operation of `sstdma-operations`, and the page gets a series of
//! [`Reply`] values back. Reading a file is a request of its own, in [`reader`]. Nothing here touches the browser, so
//! `sstdma-state` tests all of it natively, together with the state that uses it.
#![expect(missing_docs, reason = "only the page uses this crate")]

mod answer;
mod compare;
mod manual;
mod messages;
mod packed;
mod protocol;
mod rates;
pub mod reader;
mod reporter;
mod run;
mod scheduler;
pub mod teaching_files;
mod worker_pool;

pub use manual::{ManualSwitching, replay};
pub use messages::{Delivery, Message, Request, decode, encode};
pub use packed::{ExplainedProof, PackedSchedule};
pub use protocol::{Figures, Reply, SentScenario, Task, orbit_span};
pub use rates::{TrafficUnit, USUAL_FRAME};
pub use run::Run;
pub use scheduler::Scheduler;
pub use serde_bytes::ByteBuf;
pub use sstdma::what_if::{Answer, Question};
