//! Everything that the page shows, and the one function that changes it. Nothing here knows of Yew or the DOM.

mod action;
mod baseline;
mod desk;
mod document;
mod editing;
mod errands;
mod history;
mod host;
mod link;
mod making;
mod placement;
mod planning;
mod playback;
mod rerun;
mod solution;
mod solving;
mod spares;
mod stage;
mod study;
#[cfg(test)]
mod tests;
mod view;
mod walk;
mod work;

use sstdma::{Algorithm, Scenario};
use sstdma_chart::Subject;

pub use action::{Action, Notice};
pub use baseline::{Baseline, Counterparts};
pub use desk::{Desk, Gesture, Help, MOST_ZONES, Move, replay};
pub use document::{At, Document, Edit, Origin};
pub use host::{Host, Panel, Setting};
pub use link::{LinkError, is_link};
pub use placement::{Arrival, Cluster, Placement};
pub use planning::{Planning, Questions};
pub use playback::{Playback, Transport};
pub use rerun::{Order, Rerun};
pub use solution::Solution;
pub use stage::Stage;
pub use study::{Search, Status, Study, Survey, contenders};
pub use view::{Look, Tool, View};
pub use walk::{Phase, Stride, Walk};
pub use work::Work;

use crate::shared::Shared;
use crate::worker::Contender;
use history::History;
use making::Making;
use work::Bookmark;

const READ_ONLY: &str = "This figure is read-only. Open it in the full app to change it.";

pub struct State {
    pub document: Document,
    /// What is shown: the optimizer's best if that is chosen and has come, and otherwise `quick`.
    pub solution: Shared<Solution>,
    /// The solution of `document` that takes no search, and what makes it.
    pub quick: Shared<Solution>,
    quick_maker: Contender,
    /// The worker's making of that solution, while it is pending; and of a baseline that came without its schedule.
    making: Option<Making>,
    baseline_making: Option<Making>,
    /// What waits for a pending solution: the frame that an edit was said to give, and the place that a link shows.
    promise: Option<u64>,
    bookmark: Option<Bookmark>,
    /// The times that the worker has died since it last finished a job.
    restarts: u8,
    pub study: Study,
    /// The frame before the last edit, to show what the edit did.
    former_frame: Option<u64>,
    pub playback: Playback,
    pub view: View,
    pub notice: Option<Notice>,
    /// Each is kept while its tool is closed, for as long as it holds for the document.
    pub walk: Option<Walk>,
    pub desk: Option<Desk>,
    pub stage: Option<Stage>,
    /// The step or the desk that the stage was set from.
    cue: (Option<Walk>, Option<Desk>),
    pub rerun: Rerun,
    pub host: Host,
    history: History<Document>,
    dragging: bool,
    hovered: Option<Subject>,
    selected: Option<Subject>,
}

impl State {
    pub fn new(scenario: Scenario) -> Self {
        let document = Document::new(scenario);
        let solution = Shared::new(Solution::unscheduled(&document).by(document.quick_maker()));
        Self {
            view: View::new(solution.schedule.frame.max(solution.bounds.frame)),
            study: Study::new(&solution, document.weight),
            quick: solution.clone(),
            quick_maker: document.quick_maker(),
            making: Making::of(&solution, document.quick_maker()),
            baseline_making: None,
            promise: None,
            bookmark: None,
            restarts: 0,
            document,
            solution,
            former_frame: None,
            playback: Playback::default(),
            notice: None,
            walk: None,
            desk: None,
            stage: None,
            cue: (None, None),
            rerun: Rerun::default(),
            host: Host::default(),
            history: History::default(),
            dragging: false,
            hovered: None,
            selected: None,
        }
    }

    pub fn apply(&mut self, action: Action) {
        let aims = |Self { view, document, .. }: &Self| {
            (view.tool, view.questions, document.mirror, document.attempt.clone())
        };
        let (before, is_order) =
            (aims(self), matches!(action, Action::Rerun(_) | Action::Gesture(Gesture::AskHint)));
        self.carry_out(action);
        if self.making.as_ref().is_some_and(Making::is_running) {
            self.baseline_making.iter_mut().for_each(Making::give_way);
        }
        self.keep_to_panels();
        self.set_stage();
        if is_order || aims(self) != before {
            self.study.redirect(&self.view.questions.list(&self.document));
        }
    }

    fn carry_out(&mut self, action: Action) {
        match action {
            Action::Edit(edit) => self.edit(&edit, false),
            Action::Drag(edit) => self.edit(&edit, true),
            Action::EndDrag => self.dragging = false,
            Action::Restore => self.edit(&self.restoration(), false),
            Action::Adopt(changes, promise) => self.adopt(changes, promise),
            Action::Pin if self.solution.schedule.frame == 0 => {}
            Action::Pin => self.pin(),
            Action::Open(_) if self.host.read_only => self.notice = Some(Notice::Refused(READ_ONLY.into())),
            Action::Open(work) => {
                self.history.push(self.document.clone());
                self.take_up(*work);
            }
            Action::Notify(notice) => self.notice = Some(notice),
            Action::Undo => self.travel(History::undo),
            Action::Redo => self.travel(History::redo),
            Action::Stride(stride) => self.stride(stride),
            Action::Gesture(gesture) => self.desk.iter_mut().for_each(|desk| desk.apply(gesture)),
            Action::Set(setting) => self.set(setting),
            Action::Commit => self.commit(),
            Action::Rerun(order) => self.rerun.apply(order),
            Action::Transport(transport) if self.stage.is_some() => self.steer(transport),
            Action::Transport(transport) if self.solution.is_pending() => self.put_off(transport),
            Action::Transport(transport) => {
                self.playback.apply(transport, &self.solution.schedule);
                self.view.follow(self.playback.position);
            }
            Action::Look(look) => {
                let playhead = self.stage.as_ref().map_or(self.playback.position, |stage| stage.slot as f64);
                self.view.apply(look, self.extent(), playhead);
            }
            Action::Search => self.resume(),
            Action::StopSearch => self.stop(),
            Action::Hear(ticket, reply) => self.hear(ticket, reply),
            Action::Hover(subject) => self.hovered = subject,
            Action::Select(subject) => self.selected = subject.filter(|_| subject != self.selected),
            Action::Dismiss => (self.notice, self.selected) = (None, None),
        }
    }

    /// What is lit in every view.
    pub fn subject(&self) -> Option<Subject> {
        // A pointer event can name a zone that an edit has just removed.
        let walked = self.open_walk().and_then(Walk::pair);
        self.hovered
            .or(walked.map(Subject::Pair))
            .or(self.selected)
            .filter(|subject| subject.is_in(&self.document.scenario))
    }

    /// The frame to compare the shown one with. There is none while MDFS stands in for the optimizer.
    pub fn former_frame(&self) -> Option<u64> {
        self.reference().filter(|_| !self.is_standing_in(&self.document) && !self.solution.is_pending())
    }

    /// How the worker's making of the shown solution stands, while that is pending.
    pub fn making(&self) -> Option<Status> {
        self.making.as_ref().map(|making| making.status).filter(|_| self.solution.is_pending())
    }

    /// The baseline, once it has its schedule.
    pub fn baseline(&self) -> Option<Baseline> {
        let pinned = self.document.baseline.clone()?;
        let solution =
            self.baseline_making.as_ref().map_or(Some(pinned.solution), |making| making.made.clone())?;
        Some(Baseline { solution, ..pinned })
    }

    /// The baseline's frame, or else the one before the last edit.
    fn reference(&self) -> Option<u64> {
        let pinned = self.baseline().map(|baseline| baseline.solution.schedule.frame);
        pinned.or(self.former_frame).filter(|_| self.quick.stranded.is_none() || pinned.is_some())
    }

    fn is_standing_in(&self, document: &Document) -> bool {
        document.algorithm == Algorithm::Optimize && self.solution == self.quick
    }

    pub fn can_undo(&self) -> bool {
        self.history.past().next().is_some()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }
}
