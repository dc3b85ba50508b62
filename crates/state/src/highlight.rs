//! What the user points at or has selected. It is lit in every panel.

use sstdma::Scenario;
use sstdma_chart::Subject;

#[derive(Default)]
pub struct Highlight {
    hovered: Option<Subject>,
    selected: Option<Subject>,
}

impl Highlight {
    pub fn hover(&mut self, subject: Option<Subject>) {
        self.hovered = subject;
    }

    /// Selecting what is selected already lets it go.
    pub fn select(&mut self, subject: Option<Subject>) {
        self.selected = subject.filter(|_| subject != self.selected);
    }

    /// `in_step` is the pair that Step by step is at.
    pub fn subject(&self, in_step: Option<Subject>, scenario: &Scenario) -> Option<Subject> {
        // A pointer event can name a zone that an edit has just removed.
        self.hovered.or(in_step).or(self.selected).filter(|subject| subject.is_in(scenario))
    }
}
