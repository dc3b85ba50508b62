//! Jobs and replies as JSON, on the page's side. Most of the code for that serves only the tools, so the first
//! download has a plain codec that knows no more than schedules and searches.

use serde::{Deserialize, Serialize};
use sstdma::format::write_scenario;

use super::{Contender, Found, Job, Reply, Task};

#[derive(Clone, Copy)]
pub struct Codec {
    /// The message that a [`Run`](super::Run) takes. There is none for a job that this codec does not know.
    pub request: fn(&Job) -> Option<String>,
    pub reply: fn(&str) -> Option<Reply>,
}

/// Each variant is written as its namesake in [`Task`] is.
#[derive(Serialize)]
enum PlainTask {
    Schedule(Contender),
    Search { rival: Contender, effort: u32 },
}

/// Each variant is written as its namesake in [`Reply`] is.
#[derive(Deserialize)]
enum PlainReply {
    Part(f64, Found),
    Progress(f64, f64, Option<Found>),
    TooLong,
    Done,
    Failed,
}

impl Task {
    fn plain(&self) -> Option<PlainTask> {
        match *self {
            Self::Schedule(contender) => Some(PlainTask::Schedule(contender)),
            Self::Search { rival, effort } => Some(PlainTask::Search { rival, effort }),
            _ => None,
        }
    }

    pub fn is_plain(&self) -> bool {
        self.plain().is_some()
    }
}

impl Codec {
    pub const WHOLE: Self = Self {
        request: |job| serde_json::to_string(&(write_scenario(&job.scenario), &job.task)).ok(),
        reply: |text| serde_json::from_str(text).ok(),
    };

    pub const PLAIN: Self = Self {
        request: |job| serde_json::to_string(&(write_scenario(&job.scenario), job.task.plain()?)).ok(),
        reply: |text| {
            Some(match serde_json::from_str(text).ok()? {
                PlainReply::Part(share, found) => Reply::Part(share, found),
                PlainReply::Progress(spent, milliseconds, found) => {
                    Reply::Progress(spent, milliseconds, found)
                }
                PlainReply::TooLong => Reply::TooLong,
                PlainReply::Done => Reply::Done,
                PlainReply::Failed => Reply::Failed,
            })
        },
    };
}
