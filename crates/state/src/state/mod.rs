//! The state: its parts, and the one function that changes them.

mod editing;
mod goals;
mod opening;
mod orbit;
mod presenting;
mod teaching;

use std::cell::RefCell;
use std::collections::HashMap;

use sstdma::{Algorithm, Scenario};
use sstdma_chart::{Subject, Viewport};
use sstdma_jobs::teaching_files::Class;

use crate::action::{Action, Notice};
use crate::choices::{Choices, Selected};
use crate::derived::{Derived, Inputs, Memos};
use crate::document::{Document, DocumentId};
use crate::history::History;
use crate::host::{Host, Setting};
use crate::jobs::{Goal, Job, JobTable};
use crate::memo::Memo;
use crate::paste::{Grid, PasteMessage};
use crate::playback::{Pace, Playback, Transport};
use crate::problem::Problem;
use crate::repair::Repair;
use crate::saving::autosave::StorageError;
use crate::saving::work::SavedWork;
use crate::shared::Shared;
use crate::status::Status;
use crate::timeline_view::TimelineView;
use crate::tools::Tool;
use crate::tools::homework::HomeworkForm;
use crate::tools::manual::{ManualEdit, ManualEditor};
use crate::tools::orbit::OrbitClock;
use crate::tools::paper::PaperCommand;
use crate::tools::steps::{StepCommand, Stepper};
use crate::view::{View, ViewAction};

type RepairMemo = Memo<(Shared<Problem>, bool), Option<Shared<Repair>>>;

pub struct State {
    history: History,
    last_edit: editing::LastEdit,
    host: Host,
    view: View,
    /// What the pointer is over.
    hovered: Option<Subject>,
    clock: OrbitClock,
    timeline: TimelineView,
    stepper: Stepper,
    manual: ManualEditor,
    /// How often each exercise's hints have been used. It is kept apart from the documents, so that undo leaves it alone.
    hints_used: HashMap<DocumentId, u32>,
    homework_form: HomeworkForm,
    class: Option<Shared<Class>>,
    jobs: JobTable,
    notice: Option<Notice>,
    paste_message: Option<(Grid, Shared<PasteMessage>)>,
    storage_error: Option<StorageError>,
    derived: Derived,
    memos: Memos,
    /// It follows the problem, and whether there is a step to undo.
    repair: RefCell<RepairMemo>,
}

impl State {
    pub fn new(scenario: Scenario) -> Self {
        let history = History::new(Document::new(scenario));
        let (jobs, stepper, manual, mut memos) = Default::default();
        let inputs = Inputs {
            document: history.present(),
            jobs: &jobs,
            tool: None,
            stepper: &stepper,
            manual: &manual,
            former: None,
        };
        let mut state = Self {
            derived: Derived::new(&inputs, &mut memos),
            history,
            last_edit: editing::LastEdit::default(),
            host: Host::default(),
            view: View::default(),
            hovered: None,
            clock: OrbitClock::Stopped,
            timeline: TimelineView::new(None, Pace::default()),
            stepper,
            manual,
            hints_used: HashMap::new(),
            homework_form: HomeworkForm::default(),
            class: None,
            jobs,
            notice: None,
            paste_message: None,
            storage_error: None,
            memos,
            repair: RefCell::default(),
        };
        state.follow_derived();
        state
    }

    /// The only way that the state changes. The action updates the parts that it is about, and what is on show is
    /// derived from the parts again.
    pub fn apply(&mut self, action: Action) {
        self.update(action);
        self.derive();
        if self.choose_optimizer_if_needed() {
            self.derive();
        }
        self.follow_derived();
    }

    fn derive(&mut self) {
        let inputs = Inputs {
            document: self.history.present(),
            jobs: &self.jobs,
            tool: match self.view.presented {
                _ if self.document().homework().is_some() => Some(Tool::TryIt),
                Some(panels) => panels.into_iter().find_map(|panel| panel?.tool()),
                None => self.host.open_tool(self.choices().tool),
            },
            stepper: &self.stepper,
            manual: &self.manual,
            former: self.last_edit.former,
        };
        self.derived = Derived::new(&inputs, &mut self.memos);
    }

    /// Two parts follow what is on show. Neither reads the other.
    fn follow_derived(&mut self) {
        let Derived { problem, search, .. } = &self.derived;
        self.jobs.want(self.goals(), problem, search.optimized.as_deref(), search.to_beat);
        self.timeline.follow(&self.derived);
    }

    fn update(&mut self, action: Action) {
        let (algorithm, weight) = (self.document().algorithm(), self.document().weight());
        match action {
            Action::Edit(edit) => self.edit(&edit, false),
            Action::Drag(edit) => self.edit(&edit, true),
            Action::EndDrag => self.history.end_drag(),
            Action::Paste(grid, paste) => self.paste(grid, paste),
            Action::Restore => self.restore_missing_capacity(),
            Action::ApplyChanges(changes, frame) => self.apply_changes(changes, frame),
            Action::Pin => self.pin(),
            Action::AddSwitching => self.add_switching(),
            Action::ChooseRoute(pair, via) => self.choose_route(pair, via),
            Action::Open(opening) => self.open(opening),
            Action::Lesson(command) => self.write_lesson(&command),
            Action::Undo => self.move_in_history(History::undo),
            Action::Redo => self.move_in_history(History::redo),

            Action::View(action) => {
                // A tool is about the instant that the user sees.
                if matches!(action, ViewAction::Tool(_)) {
                    self.stop_clock();
                }
                self.view.apply(action);
            }
            Action::Present => self.view.presented = Some(self.panels_in_view()),
            Action::Advance { is_back } => self.advance(is_back),
            Action::Class(class) => self.class = class,
            Action::PlayAnswer(row) => _ = self.play_answer(row),
            Action::Transport(transport) => {
                if let Transport::Tick(seconds) = transport {
                    self.run_clock(seconds);
                }
                self.transport(transport);
            }
            Action::Zoom(zoom) => self.timeline.zoom(zoom, &self.derived),
            Action::Hover(subject) => self.hovered = subject,
            Action::Select(subject) => {
                self.view.choices.selected =
                    subject.map(Selected).filter(|&new| Some(new) != self.choices().selected);
            }
            Action::Notify(notice) => self.notice = Some(notice),
            Action::Dismiss => {
                (self.notice, self.paste_message, self.view.choices.selected) = (None, None, None);
            }

            Action::Step(command) => self.step(command),
            Action::Manual(edit) => self.edit_switching(edit),
            Action::Homework(form) => self.homework_form = form,
            Action::Paper(PaperCommand::Run(settings)) => self.view.choices.paper = settings,
            Action::Paper(PaperCommand::Open(row)) => self.open_paper_matrix(row),
            Action::Paper(PaperCommand::Stop) => self.jobs.stop(&self.paper_goal()),
            Action::Paper(PaperCommand::Continue) => _ = self.jobs.resume(&self.paper_goal()),
            Action::Orbit(command) => self.command_orbit(command),

            Action::Stop => self.stop(),
            Action::Resume => self.resume(),
            Action::Reply(id, reply) => {
                // The derived search is one reply behind, which the last reply of a job makes up for.
                let is_last = reply.is_last();
                self.jobs.receive(id, reply);
                is_last.then(|| self.correct_curve());
            }

            Action::Reset(opening) => self.reset(opening),
            Action::Set(setting) => {
                // Undo would change a read-only scenario too.
                if matches!(setting, Setting::ReadOnly(_)) {
                    self.history = History::new(self.document().clone());
                }
                self.host.apply(setting);
            }
            Action::SetAlgorithm(algorithm) => self.set_scheduler(algorithm, weight),
            Action::SetWeight(weight) => self.set_scheduler(algorithm, weight),
            Action::SetMaxSwitchings(limit) => self.amend(|document| document.with_max_switchings(limit)),
            Action::SetRule(rule) => self.amend(|document| {
                document.with_scheduler(rule.map_or(algorithm, |_| Algorithm::Rule), weight).with_rule(rule)
            }),
            Action::SetOwnSchedule(own) => self.amend(|document| document.with_own_schedule(own, true)),
            Action::SetPlaying(playing) if playing == self.playback().is_playing() => {}
            Action::SetPlaying(_) => self.transport(Transport::Toggle),
            Action::Autoplay(playing) => {
                self.timeline.playback_mut().set_looping(playing);
                self.update(Action::SetPlaying(playing));
            }
            Action::Saved(error) => {
                if let Some(error) = error.filter(|_| error != self.storage_error) {
                    self.notice = Some(Notice::Refused(error.message().into()));
                }
                self.storage_error = error;
            }
        }
    }

    /// While Step by step is open, the keys and the clock move through the method's steps and not through the frame.
    fn transport(&mut self, transport: Transport) {
        let Some(step) = &self.derived.step else {
            if self.derived.manual.is_none() {
                self.timeline.transport(transport, &self.derived.solution);
            }
            return;
        };
        let playback = self.timeline.playback_mut();
        match transport {
            Transport::Toggle if playback.is_playing() => playback.set_playing(false),
            Transport::Toggle => {
                playback.set_playing(true);
                self.stepper.advance(step);
            }
            Transport::Tick(seconds) if playback.is_playing() => {
                let is_at_end = self.stepper.play(seconds * playback.speed(), step);
                playback.set_playing(playback.is_looping() || !is_at_end);
            }
            Transport::Seek(time) => {
                self.step(StepCommand::To(
                    step.whole.schedule.switching_at(time as u64).unwrap_or(usize::MAX),
                    0,
                ));
            }
            Transport::Next => self.step(StepCommand::Forward),
            Transport::Previous => self.step(StepCommand::Back),
            Transport::Speed(_) => playback.apply(transport, &step.whole.schedule),
            Transport::Tick(_) | Transport::ToggleLoop => {}
        }
    }

    fn step(&mut self, command: StepCommand) {
        if let Some(step) = &self.derived.step {
            self.timeline.playback_mut().set_playing(false);
            self.stepper.apply(command, step);
        }
    }

    fn edit_switching(&mut self, edit: ManualEdit) {
        if !self.allows(edit) {
            return;
        }
        if let Some(manual) = &self.derived.manual {
            self.manual.apply(edit, manual);
        }
        if edit == ManualEdit::AskHint {
            self.jobs.resume(&Goal::of_hint(&self.derived.problem, self.history.present()));
        }
    }

    pub fn document(&self) -> &Document {
        self.history.present()
    }

    /// What is on show.
    pub fn derived(&self) -> &Derived {
        &self.derived
    }

    pub fn host(&self) -> &Host {
        &self.host
    }

    pub fn view(&self) -> &View {
        &self.view
    }

    pub fn choices(&self) -> &Choices {
        &self.view.choices
    }

    pub fn clock(&self) -> OrbitClock {
        self.clock
    }

    pub fn playback(&self) -> Playback {
        self.timeline.playback()
    }

    pub fn viewport(&self) -> Viewport {
        self.timeline.viewport()
    }

    pub fn notice(&self) -> Option<&Notice> {
        self.notice.as_ref()
    }

    pub fn paste_message(&self, grid: Grid) -> Option<Shared<PasteMessage>> {
        self.paste_message.clone().filter(|&(pasted_on, _)| pasted_on == grid).map(|(_, message)| message)
    }

    /// Why the work is not being saved.
    pub fn storage_error(&self) -> Option<StorageError> {
        self.storage_error
    }

    /// What [`Action::Restore`] would do, while traffic is stranded.
    pub fn repair(&self) -> Option<Shared<Repair>> {
        self.repair.borrow_mut().get((self.derived.problem.clone(), self.can_undo()), |(problem, _)| {
            Some(Shared::new(Repair::of(problem.stranded.as_ref()?, &self.history)))
        })
    }

    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    /// What the worker should be doing.
    pub fn job(&self) -> Option<&Job> {
        self.jobs.job()
    }

    /// What is lit in every panel.
    pub fn subject(&self) -> Option<Subject> {
        let in_step = self.derived.step.as_ref().and_then(|step| step.pair().map(Subject::Pair));
        let selected = self.choices().selected.map(|Selected(subject)| subject);
        let flaw = self.derived.flaw.as_ref().filter(|_| self.derived.partial.is_none());
        let at_fault = flaw.and_then(|flaw| {
            flaw.resource.map(Subject::Resource).or(flaw.pairs.first().copied().map(Subject::Pair))
        });
        // A pointer event can name a zone that an edit has just removed.
        self.hovered
            .or(in_step)
            .or(selected)
            .or(at_fault)
            .filter(|subject| subject.is_in(self.document().scenario()))
    }

    /// Whether the playhead or a constellation's clock needs to be told of the time that passes.
    pub fn is_animating(&self) -> bool {
        let is_playing = self.playback().is_playing() && self.derived.pending.is_none();
        (is_playing || self.clock.is_running()) && self.host.is_visible()
    }

    /// What a link to the page as it stands would hold.
    pub fn saved_work(&self) -> SavedWork {
        let (Derived { search, step, tool, .. }, uses_optimizer) =
            (&self.derived, self.document().uses_optimizer());
        SavedWork {
            document: self.document().clone(),
            optimized: search.chosen.clone().filter(|_| uses_optimizer),
            stopped: uses_optimizer && search.status == Status::Stopped,
            choices: Choices { tool: *tool, ..self.choices().clone() },
            pace: self.playback().pace(),
            picks: self.manual.picks.clone(),
            hints_used: self.hints_used(),
            place: self.timeline.place(),
            step: step.as_ref().map(|step| (step.round, step.step)),
        }
    }
}
