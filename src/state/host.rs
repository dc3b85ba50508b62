//! What the page around an element decides.

use sstdma::{Algorithm, Weight};

use super::history::History;
use super::{Edit, State, Status, Tool, Transport, Work};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Panel {
    Lesson,
    Traffic,
    Capacity,
    Cluster,
    Verdict,
    Timeline,
    Map,
    Utilization,
    Tool(Tool),
}

impl Panel {
    pub fn all() -> Vec<Self> {
        use Panel::{Capacity, Cluster, Lesson, Map, Timeline, Traffic, Utilization, Verdict};
        [Lesson, Traffic, Capacity, Cluster, Verdict, Timeline, Map, Utilization]
            .into_iter()
            .chain(Tool::ALL.map(Self::Tool))
            .collect()
    }

    /// Its name in the `panels` attribute.
    pub fn id(self) -> &'static str {
        match self {
            Self::Lesson => "lesson",
            Self::Traffic => "traffic",
            Self::Capacity => "capacity",
            Self::Cluster => "cluster",
            Self::Verdict => "verdict",
            Self::Timeline => "timeline",
            Self::Map => "map",
            Self::Utilization => "utilization",
            Self::Tool(tool) => tool.id(),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Setting {
    /// Starts afresh, with nothing to undo.
    Work(Box<Work>),
    Algorithm(Algorithm),
    Weight(Weight),
    Panels(Vec<Panel>),
    /// Plays in a loop, or stops doing so.
    Autoplay(bool),
    Playing(bool),
    ReadOnly(bool),
    Visible(bool),
}

#[derive(Default)]
pub struct Host {
    /// The panels to show, in order. None means all, in the site's layout.
    pub panels: Vec<Panel>,
    pub read_only: bool,
    pub off_screen: bool,
}

impl Host {
    /// The tools among the chosen panels, if panels are chosen.
    pub fn tools(&self) -> Option<Vec<Tool>> {
        let tools = self
            .panels
            .iter()
            .filter_map(|&panel| if let Panel::Tool(tool) = panel { Some(tool) } else { None });
        (!self.panels.is_empty()).then(|| tools.collect())
    }
}

impl State {
    pub(super) fn set(&mut self, setting: Setting) {
        let (algorithm, weight) = (self.document.algorithm, self.document.weight);
        match setting {
            Setting::Work(work) => {
                self.history = History::default();
                self.take_up(*work);
            }
            Setting::Algorithm(algorithm) => self.schedule_by(algorithm, weight),
            Setting::Weight(weight) => self.schedule_by(algorithm, weight),
            Setting::Panels(panels) => self.host.panels = panels,
            Setting::Autoplay(playing) => {
                self.playback.looping = playing;
                self.set(Setting::Playing(playing));
            }
            Setting::Playing(playing) if playing == self.playback.playing => {}
            Setting::Playing(_) => self.carry_out(super::Action::Transport(Transport::Toggle)),
            Setting::ReadOnly(read_only) => {
                // Undo would change the scenario too.
                (self.history, self.host.read_only) = (History::default(), read_only);
            }
            Setting::Visible(visible) => self.host.off_screen = !visible,
        }
    }

    /// The host's choice is not the reader's edit: there is nothing to undo, and nothing to compare with.
    fn schedule_by(&mut self, algorithm: Algorithm, weight: Weight) {
        if let Ok((document, _)) = self.document.edited(&Edit::Scheduler(algorithm, weight))
            && !document.is_same_as(&self.document)
        {
            self.document = document;
            self.solve(None);
        }
    }

    /// Where the host has chosen the panels, one of its tools is always open, and no other is.
    pub(super) fn keep_to_panels(&mut self) {
        if let Some(tools) = self.host.tools() {
            self.view.tool = self.view.tool.filter(|open| tools.contains(open)).or(tools.first().copied());
        }
    }

    /// Whether the chosen algorithm has answered, or never will.
    pub fn is_solved(&self) -> bool {
        let is_searched_for = self.is_standing_in(&self.document) && self.study.is_searching();
        !is_searched_for && !matches!(self.making(), Some(Status::Running(_)))
    }

    pub fn is_animating(&self) -> bool {
        self.playback.playing && !self.host.off_screen && !self.solution.is_pending()
    }
}
