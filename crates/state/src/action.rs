//! Everything that can happen to the state.

use std::rc::Rc;

use sstdma::learn::OwnSchedule;
use sstdma::what_if::HardwareChange;
use sstdma::{Algorithm, Pair, Rule, Satellite, Weight};
use sstdma_chart::Subject;
use sstdma_jobs::Reply;
use sstdma_jobs::teaching_files::Class;

use crate::document::Edit;
use crate::host::Setting;
use crate::jobs::JobId;
use crate::lessons::Words;
use crate::opening::Opening;
use crate::paste::{Grid, Paste};
use crate::playback::Transport;
use crate::saving::autosave::StorageError;
use crate::shared::Shared;
use crate::tools::homework::HomeworkForm;
use crate::tools::manual::ManualEdit;
use crate::tools::orbit::OrbitCommand;
use crate::tools::paper::PaperCommand;
use crate::tools::steps::StepCommand;
use crate::view::ViewAction;
use crate::zoom::Zoom;

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    // These change the document.
    Edit(Edit),
    /// One of a slider's edits. Together they are one step to undo.
    Drag(Edit),
    EndDrag,
    Paste(Grid, Paste),
    /// Gives each missing link or transponder the count that it last had, or else 1.
    Restore,
    /// Makes changes from What if, which said that they would give this frame.
    ApplyChanges(Vec<HardwareChange>, Option<u64>),
    /// Makes the schedule on show the baseline.
    Pin,
    /// Adds the picked cells to the schedule that is being made by hand.
    AddSwitching,
    /// Sends a pair through these satellites in Try it, and picks it if it then fits.
    ChooseRoute(Pair, Vec<Satellite>),
    /// Opens something, as one step to undo.
    Open(Opening),
    Lesson(LessonCommand),
    Undo,
    Redo,

    // These change how it is looked at.
    View(ViewAction),
    /// Begins a presentation of what is in view.
    Present,
    /// Moves what is presented on, or back.
    Advance {
        is_back: bool,
    },
    /// Shows the marks of a class, or closes them.
    Class(Option<Shared<Class>>),
    /// Plays the schedule of the class's row at this position.
    PlayAnswer(usize),
    Transport(Transport),
    Zoom(Zoom),
    Hover(Option<Subject>),
    /// Keeps a subject lit, or lets it go if it is kept already.
    Select(Option<Subject>),
    Notify(Notice),
    /// Closes the notice and a paste's message, and lets the selection go.
    Dismiss,

    // These come from the tools.
    Step(StepCommand),
    Manual(ManualEdit),
    Homework(HomeworkForm),
    Paper(PaperCommand),
    Orbit(OrbitCommand),

    // These are about the worker.
    /// Stops the schedule that is being made, and the search.
    Stop,
    /// Starts again what was stopped or has failed, or else searches for longer.
    Resume,
    Reply(JobId, Reply),

    // These come from the page around the app, and are no step to undo.
    /// Opens something, and forgets the steps to undo.
    Reset(Opening),
    Set(Setting),
    SetAlgorithm(Algorithm),
    SetWeight(Weight),
    SetMaxSwitchings(Option<u32>),
    SetRule(Option<Rule>),
    SetOwnSchedule(Option<Rc<OwnSchedule>>),
    SetPlaying(bool),
    /// Plays in a loop, or stops doing so.
    Autoplay(bool),
    /// Saving has been tried, and has failed for this reason or not at all.
    Saved(Option<StorageError>),
}

/// What a teacher does to their own course. A lesson takes the scenario and the view that are on show when it is written.
#[derive(Clone, Debug, PartialEq)]
pub enum LessonCommand {
    /// Begins a lesson, after the open one if that is the teacher's own.
    New,
    /// Begins to write the open lesson again.
    Edit,
    Write(Words),
    Done,
    /// Moves the lesson this many places further on.
    Move(isize),
    Remove,
}

/// A message about the last edit.
#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    /// It was refused, for this reason.
    Refused(String),
    /// It was made, and had an effect that the user may not expect.
    Done(String),
}
