//! How the page is looked at: the user's choices, and what depends on this screen alone.

use sstdma::Satellite;
use sstdma_chart::{LaneKind, Rgb, Theme};
use sstdma_jobs::TrafficUnit;

use crate::choices::{Choices, Folding, GlobeCentre, LinkEnds, Pages};
use crate::host::Panel;
use crate::pictures::Pictures;
use crate::tools::Tool;
use crate::tools::compare::CompareCommand;
use crate::tools::paper::Measure;
use crate::tools::what_if::Questions;

/// The host's colours in place of the theme's, in the order of the theme's fields.
pub type Colours = [Option<Rgb>; 6];

/// The panels under the verdict in a presentation.
pub type Presented = [Option<Panel>; 2];

/// Most of these set one field of [`Choices`] or of [`View`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum ViewAction {
    Lanes(LaneKind),
    Pictures(Pictures),
    Tool(Option<Tool>),
    Ask(Questions),
    FoldAll(bool),
    ToggleFold(Satellite),
    TrafficUnit(TrafficUnit),
    AsTable(bool),
    ByZone(bool),
    ListTransponders(bool),
    EditLinks(bool),
    LinkEnds(LinkEnds),
    AddCities(bool),
    GlobeCentre(GlobeCentre),
    ShowAnswer(bool),
    Pages(Pages),
    Compare(CompareCommand),
    Measure(Measure),

    /// Presents these panels, or ends the presentation.
    Present(Option<Presented>),
    Dark(bool),
    Printing(bool),
    Colours(Colours),
    Welcome(bool),
    ShowCluster(bool),
    Capturing(bool),
}

/// Only `choices` is saved. The rest belongs to one screen, and a link must not impose it on another.
#[derive(Clone, Debug, Default, PartialEq)]
#[expect(clippy::struct_excessive_bools, reason = "each is a switch of its own")]
pub struct View {
    pub choices: Choices,
    /// The panels of the presentation, if there is one.
    pub presented: Option<Presented>,
    pub prefers_dark: bool,
    /// A newcomer's pointer to the first lesson is on show.
    pub shows_welcome: bool,
    /// The open lesson is being written, if it is the user's own.
    pub writes_lesson: bool,
    /// Pictures are being copied from the page, so canvases are drawn finer than the screen needs.
    pub is_capturing: bool,
    printing: bool,
    colours: Colours,
}

impl View {
    pub(crate) fn apply(&mut self, action: ViewAction) {
        let choices = &mut self.choices;
        match action {
            ViewAction::Lanes(lanes) => choices.lanes = lanes,
            ViewAction::Pictures(pictures) => choices.pictures = pictures,
            ViewAction::Tool(tool) => choices.tool = tool,
            ViewAction::Ask(questions) => choices.questions = questions,
            ViewAction::FoldAll(folded) => {
                choices.folding = Folding { all: Some(folded), ..Folding::default() }
            }
            ViewAction::ToggleFold(satellite) => {
                choices.folding.toggled = &choices.folding.toggled ^ &[satellite].into();
            }
            ViewAction::TrafficUnit(unit) => choices.traffic_unit = unit,
            ViewAction::AsTable(is_on) => choices.as_table = is_on,
            ViewAction::ByZone(is_on) => choices.by_zone = is_on,
            ViewAction::ListTransponders(is_on) => choices.lists_transponders = is_on,
            ViewAction::EditLinks(is_on) => (choices.edits_links, choices.link_ends) = (is_on, None),
            ViewAction::LinkEnds(ends) => choices.link_ends = ends,
            ViewAction::AddCities(is_on) => choices.adds_cities = is_on,
            ViewAction::GlobeCentre(centre) => choices.globe_centre = centre,
            ViewAction::ShowAnswer(is_on) => choices.shows_answer = is_on,
            ViewAction::Pages(pages) => choices.pages = pages,
            ViewAction::Compare(command) => choices.compare.apply(command),
            ViewAction::Measure(measure) => choices.measure = measure,

            ViewAction::Present(presented) => self.presented = presented,
            ViewAction::Dark(is_on) => self.prefers_dark = is_on,
            ViewAction::Printing(is_on) => self.printing = is_on,
            ViewAction::Colours(colours) => self.colours = colours,
            ViewAction::ShowCluster(is_on) => choices.shows_cluster = is_on,
            ViewAction::Capturing(is_on) => self.is_capturing = is_on,
            ViewAction::Welcome(is_on) => self.shows_welcome = is_on,
        }
    }

    /// Whether the page is dark now. It is light while it is printed.
    pub fn is_dark(&self) -> bool {
        self.prefers_dark && !self.printing
    }

    pub fn theme(&self) -> Theme {
        if self.printing {
            return Theme::LIGHT;
        }
        let mut theme = *Theme::of(self.prefers_dark);
        let Theme { surface, track, line, muted, ink, bound } = &mut theme;
        for (colour, host) in [surface, track, line, muted, ink, bound].into_iter().zip(self.colours) {
            *colour = host.unwrap_or(*colour);
        }
        theme
    }
}
