//! How the schedule is looked at. Undo leaves all this alone.

use sstdma_chart::{Folds, LaneKind, Rgb, Theme, Viewport};

use super::Questions;

/// The host's colours in place of the theme's, in the order of its fields.
pub type Colours = [Option<Rgb>; 6];

/// The panels that share a row of tabs, of which one at most is open.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Tool {
    WhatIf,
    Steps,
    /// The bound worked out, which shares the tab of the steps.
    Why,
    Compare,
    TryIt,
    Paper,
}

impl Tool {
    pub const ALL: [Self; 6] =
        [Self::WhatIf, Self::Steps, Self::Why, Self::Compare, Self::TryIt, Self::Paper];

    /// Its name in links.
    pub fn id(self) -> &'static str {
        match self {
            Self::WhatIf => "what-if",
            Self::Steps => "steps",
            Self::Why => "why",
            Self::Compare => "compare",
            Self::TryIt => "try-it",
            Self::Paper => "paper",
        }
    }

    pub fn from_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|tool| tool.id() == id)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Look {
    Lanes(LaneKind),
    Folds(Folds),
    /// Shows the timeline as a table, or as a chart again.
    Table(bool),
    /// Magnifies about a time, or else about the playhead.
    Zoom(f64, Option<f64>),
    /// Moves later by so many slots.
    Pan(f64),
    Fit,
    Dark(bool),
    Printing(bool),
    Colours(Colours),
    Tool(Option<Tool>),
    Ask(Questions),
    Welcomed,
}

#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(clippy::struct_excessive_bools, reason = "each is a switch of its own")]
pub struct View {
    pub lanes: LaneKind,
    pub folds: Folds,
    pub as_table: bool,
    pub viewport: Viewport,
    pub dark: bool,
    /// Paper is light, whatever the theme.
    pub printing: bool,
    pub colours: Colours,
    pub tool: Option<Tool>,
    pub questions: Questions,
    /// A newcomer is pointed to the first lesson.
    pub welcome: bool,
}

impl View {
    pub fn new(frame: u64) -> Self {
        Self {
            lanes: LaneKind::default(),
            viewport: Viewport::whole(frame),
            folds: Folds::default(),
            as_table: false,
            dark: false,
            printing: false,
            colours: Colours::default(),
            tool: None,
            questions: Questions::default(),
            welcome: false,
        }
    }

    pub fn apply(&mut self, look: Look, frame: u64, playhead: f64) {
        match look {
            Look::Lanes(lanes) => self.lanes = lanes,
            Look::Folds(folds) => self.folds = folds,
            Look::Table(as_table) => self.as_table = as_table,
            Look::Printing(printing) => self.printing = printing,
            Look::Zoom(factor, anchor) => {
                self.viewport = self.viewport.zoomed(factor, anchor.unwrap_or(playhead));
            }
            Look::Pan(slots) => self.viewport = self.viewport.panned(slots),
            Look::Fit => self.viewport = Viewport::whole(frame),
            Look::Dark(dark) => self.dark = dark,
            Look::Colours(colours) => self.colours = colours,
            Look::Tool(tool) => self.tool = tool,
            Look::Welcomed => self.welcome = false,
            Look::Ask(questions) => self.questions = questions,
        }
    }

    pub fn is_dark(&self) -> bool {
        self.dark && !self.printing
    }

    pub fn theme(&self) -> Theme {
        if self.printing {
            return Theme::LIGHT;
        }
        let (mut theme, colours) = (*Theme::of(self.dark), self.colours);
        let Theme { surface, track, line, muted, ink, bound } = &mut theme;
        for (own, host) in [surface, track, line, muted, ink, bound].into_iter().zip(colours) {
            *own = host.unwrap_or(*own);
        }
        theme
    }

    pub fn follow(&mut self, playhead: f64) {
        self.viewport = self.viewport.showing(playhead);
    }

    /// Shows the whole of a new frame. The axis keeps room for the former one, so that a shorter frame
    /// looks shorter, unless that would squeeze it to under a third.
    pub fn refit(&mut self, frame: u64, former_frame: Option<u64>) {
        let former = former_frame.filter(|&former| former <= 3 * frame);
        self.viewport = Viewport::whole(frame.max(former.unwrap_or(0)));
    }
}
