//! Everything that the page shows, and the actions that change it. Nothing here knows of Yew or the browser.
//!
//! Start at [`State::apply`].
#![expect(missing_docs, clippy::missing_errors_doc, reason = "only the page uses this crate")]

mod action;
mod baseline;
mod choices;
mod derived;
mod document;
mod history;
mod host;
mod jobs;
pub mod lessons;
mod memo;
mod opening;
mod paste;
mod pictures;
mod placement;
mod playback;
mod problem;
mod repair;
mod saving;
mod shared;
mod solution;
mod state;
mod status;
mod timeline_view;
mod tools;
mod view;
mod zoom;

pub use action::{Action, LessonCommand, Notice};
pub use baseline::{Baseline, Counterparts};
pub use choices::{Choices, GlobeCentre, LinkEnds, Pages};
pub use derived::{Derived, OwnSolution, PartialSchedule, Search};
pub use document::{Document, DocumentId, Edit, GridCell, Orbit, OrbitEdit, lost_by_taking_out};
pub use host::{Host, Panel, Setting};
pub use jobs::{Job, JobId};
pub use opening::Opening;
pub use paste::{Grid, Paste, PasteMessage};
pub use pictures::Pictures;
pub use placement::{Cluster, ImportedTraffic, Placement};
pub use playback::{Pace, Playback, SPEEDS, TimelinePlace, Transport};
pub use problem::Problem;
pub use repair::Repair;
pub use saving::autosave::{Autosave, Entry, Storage, StorageError};
pub use saving::work::SavedWork;
pub use shared::Shared;
pub use solution::{RoutedSchedule, Solution};
pub use state::State;
pub use status::Status;
pub use tools::Tool;
pub use tools::compare::{CompareChoices, CompareCommand, Comparison, Side, compared_schedulers};
pub use tools::homework::{Exercises, HomeworkForm, HomeworkRun};
pub use tools::manual::{HintStatus, ManualEdit, ManualStep, Outlook};
pub use tools::orbit::{OrbitClock, OrbitCommand, OrbitCurve, OrbitCurves};
pub use tools::paper::{Measure, PaperCommand, PaperMatrix, PaperRun};
pub use tools::steps::{MOST_BIRKHOFF_ZONES, Phase, Step, StepCommand, Trace};
pub use tools::what_if::{Answers, Questions};
pub use view::{Colours, Presented, View, ViewAction};
pub use zoom::Zoom;
