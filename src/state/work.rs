//! What a share link or a save holds: all that it takes to show the same page again.

use sstdma::Algorithm;
use sstdma_chart::{Folds, LaneKind, Viewport};

use super::{Document, Playback, Questions, Solution, State, Status, Stride, Tool, Transport};
use crate::shared::Shared;

/// It is cheap to make and to compare.
#[derive(Clone, Debug, PartialEq)]
pub struct Work {
    pub document: Document,
    /// The optimizer's schedule, if that is on show. The scenario alone does not settle it, since a search can be
    /// stopped or lengthened, and a later release may search otherwise.
    pub best: Option<Shared<Solution>>,
    pub stopped: bool,
    pub lanes: LaneKind,
    pub tool: Option<Tool>,
    pub questions: Questions,
    /// The playhead, in slots.
    pub position: f64,
    /// The first slot in view and the slots in view, if that is not all.
    pub zoom: Option<(f64, f64)>,
    /// The round and the step, while MDFS is shown step by step.
    pub step: Option<(usize, usize)>,
}

/// The part of some work that means nothing until its schedule is there.
#[derive(Default)]
pub(super) struct Bookmark {
    position: f64,
    zoom: Option<(f64, f64)>,
    step: Option<(usize, usize)>,
}

impl Work {
    /// The same without what moves while it is played.
    pub fn at_rest(&self) -> Self {
        Self { position: 0.0, zoom: None, ..self.clone() }
    }

    /// A document in the usual view.
    pub fn of(document: Document) -> Self {
        let (lanes, questions) = Default::default();
        Self {
            document,
            best: None,
            stopped: false,
            lanes,
            tool: None,
            questions,
            position: 0.0,
            zoom: None,
            step: None,
        }
    }
}

impl State {
    pub fn work(&self) -> Work {
        let (search, view) = (&self.study.search, self.view);
        let optimizing = self.document.algorithm == Algorithm::Optimize;
        Work {
            document: self.document.clone(),
            best: search.best.clone().filter(|_| optimizing),
            stopped: optimizing && search.status == Status::Stopped,
            lanes: view.lanes,
            tool: view.tool,
            questions: view.questions,
            position: (self.playback.position * 100.0).floor() / 100.0,
            step: self.open_walk().map(|walk| (walk.round, walk.step)),
            zoom: view.viewport.is_zoomed().then(|| (view.viewport.start(), view.viewport.span())),
        }
    }

    /// Replaces the document and the view, and leaves the history alone.
    pub fn take_up(&mut self, work: Work) {
        self.document = work.document;
        (self.dragging, self.notice, self.hovered, self.selected) = (false, None, None, None);
        self.make_quick();
        self.study = self.study.successor(&self.quick, self.document.weight);
        self.study.take_up(work.best, work.stopped);
        (self.former_frame, self.promise, self.playback) = (None, None, Playback::default());
        (self.walk, self.desk, self.stage, self.cue) = Default::default();
        self.show();

        (self.view.lanes, self.view.tool, self.view.questions) = (work.lanes, work.tool, work.questions);
        self.view.folds = Folds::default();
        self.view.welcome &= self.document.lesson.is_none();
        self.view.refit(self.extent(), self.reference());
        self.bookmark = Some(Bookmark { position: work.position, zoom: work.zoom, step: work.step });
        self.go_to_bookmark();
    }

    /// A page may say to play or to seek before the schedule is there.
    pub(super) fn put_off(&mut self, transport: Transport) {
        match transport {
            Transport::Toggle => self.playback.playing = !self.playback.playing,
            Transport::Seek(time) => self.bookmark.get_or_insert_default().position = time,
            Transport::Speed(_) | Transport::ToggleLoop => {
                self.playback.apply(transport, &self.solution.schedule);
            }
            Transport::Tick(_) | Transport::Next | Transport::Previous => {}
        }
    }

    pub(super) fn go_to_bookmark(&mut self) {
        let Some(Bookmark { position, zoom, step }) = self.bookmark.take_if(|_| !self.solution.is_pending())
        else {
            return;
        };
        self.playback.apply(Transport::Seek(position), &self.solution.schedule);
        self.set_stage();
        if let Some((round, step)) = step {
            self.stride(Stride::To(round, step));
            self.set_stage();
        }
        if let Some((start, span)) = zoom {
            let whole: Viewport = self.view.viewport;
            self.view.viewport = whole.zoomed(whole.span() / span, 0.0).panned(start);
        }
    }
}
