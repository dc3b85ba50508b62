//! What can happen to the state.

use sstdma::what_if::Change;
use sstdma_chart::Subject;

use super::{Edit, Gesture, Look, Order, Setting, Stride, Transport, Work};
use crate::worker::{Reply, Ticket};

/// Everything that a user, or the clock, can do.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Edit(Edit),
    /// One of a slider's run of edits. Together they are one step to undo.
    Drag(Edit),
    EndDrag,
    /// Gives each missing link or transponder the count that it last had.
    Restore,
    /// Makes the changes that were said to give this frame, or to strand traffic.
    Adopt(Vec<Change>, Option<u64>),
    /// Makes the chosen algorithm's schedule the baseline.
    Pin,
    /// Takes up work from a link or from storage, as one step to undo.
    Open(Box<Work>),
    Notify(Notice),
    Undo,
    Redo,
    Transport(Transport),
    Look(Look),
    Set(Setting),
    Stride(Stride),
    Gesture(Gesture),
    /// Adds the picked cells to the schedule that is being made by hand.
    Commit,
    Rerun(Order),
    /// Takes up what was stopped, or else searches for longer.
    Search,
    StopSearch,
    /// The worker's reply to the job with this ticket.
    Hear(Ticket, Reply),
    Hover(Option<Subject>),
    /// Keeps a subject lit, or lets it go if it is kept already.
    Select(Option<Subject>),
    /// Closes the notice, and lets the selection go.
    Dismiss,
}

/// A message about the last edit.
#[derive(Clone, Debug, PartialEq)]
pub enum Notice {
    /// It was refused, for this reason.
    Refused(String),
    /// It did more than meets the eye.
    Done(String),
}
