//! The what-if questions, and the answers that have come.

use serde::{Deserialize, Serialize};
use sstdma::Satellite;
use sstdma::what_if::{Advice, Curve, Links, Table, Ways};

use super::Document;
use crate::worker::{Answer, Question};

/// What the user has asked. It outlasts edits, so it may name a satellite that is gone.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Questions {
    pub in_pairs: bool,
    /// The links there are to place.
    pub links: u32,
    /// The frame to reach.
    pub target: Option<u32>,
    /// The cell of the capacity to plot, or else all the links.
    pub plotted: Option<(Satellite, Satellite)>,
}

impl Default for Questions {
    fn default() -> Self {
        Self { in_pairs: false, links: 2, target: None, plotted: None }
    }
}

impl Questions {
    /// While links are kept equal both ways, they can only come in pairs.
    pub fn ways(self, document: &Document) -> Ways {
        if self.in_pairs || document.mirror { Ways::Both } else { Ways::One }
    }

    pub fn plotted(self, document: &Document) -> Links {
        let (ways, satellites) = (self.ways(document), document.scenario.satellites().len());
        match self.plotted.filter(|&(from, to)| from.max(to).index() < satellites) {
            Some((from, to)) if ways == Ways::Both => Links::Between(from.min(to), from.max(to), ways),
            Some((from, to)) => Links::Between(from, to, ways),
            None if satellites == 1 => Links::Between(Satellite(0), Satellite(0), ways),
            None => Links::All,
        }
    }

    pub fn place(self, document: &Document) -> Question {
        Question::Place(self.links, self.ways(document))
    }

    pub fn reach(self, document: &Document) -> Option<Question> {
        self.target.map(|frame| Question::Reach(frame.into(), self.ways(document)))
    }

    /// In the order that they are answered. The table of a large cluster takes long, and must not hold up the others.
    pub fn list(self, document: &Document) -> Vec<Question> {
        let mut list = vec![Question::Table(self.ways(document)), self.place(document)];
        list.extend(self.reach(document));
        list.push(Question::Curve(self.plotted(document)));
        list.rotate_left(usize::from(document.scenario.satellites().len() > 8));
        list
    }
}

#[derive(Default)]
pub struct Planning {
    answers: Vec<(Question, Answer)>,
    pub failed: bool,
}

impl Planning {
    fn answer(&self, question: Question) -> Option<&Answer> {
        self.answers.iter().find(|(asked, _)| *asked == question).map(|(_, answer)| answer)
    }

    pub fn table(&self, ways: Ways) -> Option<(&Table, Option<&Advice>)> {
        let Answer::Table(table, step) = self.answer(Question::Table(ways))? else { return None };
        Some((table, step.as_ref()))
    }

    pub fn advice(&self, question: Question) -> Option<&Advice> {
        let Answer::Advice(advice) = self.answer(question)? else { return None };
        Some(advice)
    }

    pub fn curve(&self, links: Links) -> Option<&Curve> {
        let Answer::Curve(curve) = self.answer(Question::Curve(links))? else { return None };
        Some(curve)
    }

    pub fn is_open(&self, question: Question) -> bool {
        let unfinished = matches!(
            self.answer(question),
            None | Some(Answer::Table(_, None) | Answer::Curve(Curve { enough: None, .. }))
        );
        unfinished && !self.failed
    }

    fn keeping(&self, keep: impl Fn(&Question) -> bool) -> Self {
        Self {
            answers: self.answers.iter().filter(|(asked, _)| keep(asked)).cloned().collect(),
            failed: false,
        }
    }

    pub fn with(&self, question: Question, answer: Answer) -> Self {
        let mut next = self.keeping(|asked| *asked != question);
        next.answers.push((question, answer));
        next
    }

    /// A question that is asked again is answered again, since more may be known by then.
    pub fn about(&self, questions: &[Question]) -> Self {
        self.keeping(|asked| questions.contains(asked))
    }

    pub fn failed(&self) -> Self {
        Self { failed: true, ..self.keeping(|_| true) }
    }
}
