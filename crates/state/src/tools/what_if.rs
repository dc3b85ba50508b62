//! The what-if questions, and the answers that have come.

use serde::{Deserialize, Serialize};
use sstdma::Satellite;
use sstdma::what_if::{
    Advice, Alternatives, CarriedCurve, Consequence, Curve, Failures, HardwareChange, Links, Prices,
    Proposal, Table, Ways,
};
use sstdma_jobs::{Answer, Question};

use crate::document::Document;
use crate::shared::Shared;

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
    /// Whether the failures are shown, in place of all the rest.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub failures: bool,
    /// With prices, a target is reached in the cheapest way, and not with the fewest additions.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub prices: Option<Prices>,
}

impl Default for Questions {
    fn default() -> Self {
        Self { in_pairs: false, links: 2, target: None, plotted: None, failures: false, prices: None }
    }
}

impl Questions {
    /// While links are kept equal both ways, they can only come in pairs.
    pub fn ways(self, document: &Document) -> Ways {
        if self.in_pairs || document.has_equal_links() { Ways::Both } else { Ways::One }
    }

    pub fn plotted(self, document: &Document) -> Links {
        let (ways, satellites) = (self.ways(document), document.scenario().satellites().len());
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
        let target =
            self.target.filter(|_| document.scenario().frame_slots().is_none() && self.prices.is_none());
        target.map(|frame| Question::Reach(frame.into(), self.ways(document)))
    }

    /// What to buy, channels among it, so that all the traffic fits a fixed frame or else the target.
    pub fn purchase(self, document: &Document) -> Option<Question> {
        let frame = document.scenario().frame_slots().or(self.target)?;
        Some(Question::Purchase(frame.into(), self.ways(document), self.prices))
    }

    /// The questions in the order that they are answered. A large cluster's table takes long, so it comes last.
    pub(crate) fn list(self, document: &Document) -> Vec<Question> {
        if self.failures {
            return vec![Question::Failures(self.ways(document))];
        }
        let mut list = vec![Question::Table(self.ways(document)), self.place(document)];
        list.extend(self.reach(document));
        list.push(Question::Curve(self.plotted(document)));
        list.extend(self.purchase(document));
        list.extend(
            document.scenario().frame_slots().is_none().then(|| Question::Channels(self.ways(document))),
        );
        list.rotate_left(usize::from(document.scenario().satellites().len() > 8));
        list
    }
}

/// The answers that have come from the worker, whole or in part.
#[derive(Clone, Default, PartialEq)]
pub struct Answers {
    /// With each comes whether it is whole.
    answers: Shared<Vec<(Question, Answer, bool)>>,
    pub failed: bool,
}

impl Answers {
    fn answer(&self, question: Question) -> Option<&Answer> {
        self.answers.iter().find(|(asked, ..)| *asked == question).map(|(_, answer, _)| answer)
    }

    pub fn table(&self, ways: Ways) -> Option<(&Table, Option<&Advice>)> {
        let Answer::Table(table, step) = self.answer(Question::Table(ways))? else { return None };
        Some((table, step.as_ref()))
    }

    pub fn advice(&self, question: Question) -> Option<&Advice> {
        let Answer::Advice(advice) = self.answer(question)? else { return None };
        Some(advice)
    }

    /// The changes to the channels, or in a fixed frame all the changes.
    pub fn alternatives(&self, ways: Ways) -> Option<&Alternatives> {
        let answer = self.answer(Question::Channels(ways)).or(self.answer(Question::Table(ways)));
        if let Answer::Alternatives(alternatives) = answer? { Some(alternatives) } else { None }
    }

    /// The scenario as it is, in the terms of the table.
    pub fn present(&self, ways: Ways) -> Option<Consequence> {
        let frame = self.table(ways).map(|(table, _)| Consequence::Frame(table.present));
        frame.or_else(|| Some(self.alternatives(ways)?.present))
    }

    /// What one more or one fewer comes to, once that is known.
    pub fn consequence(&self, ways: Ways, change: HardwareChange) -> Option<Consequence> {
        match self.table(ways).zip(change.capacity()) {
            Some(((table, _), change)) => table.effect(change.from, change.to, change.delta).map(Into::into),
            None => self.alternatives(ways)?.of(change),
        }
    }

    /// What to add, in answer to any question that says so. For the table, it is the next step.
    pub fn proposal(&self, question: Question) -> Option<Proposal> {
        match self.answer(question)? {
            Answer::Table(_, step) => step.clone().map(Into::into),
            Answer::Advice(advice) => Some(advice.clone().into()),
            Answer::Alternatives(alternatives) => alternatives.next.clone(),
            Answer::Proposal(proposal) => Some(proposal.clone()),
            _ => None,
        }
    }

    pub fn carried_curve(&self, links: Links) -> Option<&CarriedCurve> {
        let Answer::CarriedCurve(curve) = self.answer(Question::Curve(links))? else { return None };
        Some(curve)
    }

    pub fn curve(&self, links: Links) -> Option<&Curve> {
        let Answer::Curve(curve) = self.answer(Question::Curve(links))? else { return None };
        Some(curve)
    }

    pub fn failures(&self, ways: Ways) -> Option<&Failures> {
        let Answer::Failures(failures) = self.answer(Question::Failures(ways))? else { return None };
        Some(failures)
    }

    pub(crate) fn is_open(&self, question: Question) -> bool {
        !self.answers.iter().any(|&(asked, _, is_whole)| asked == question && is_whole)
    }

    pub(crate) fn insert(&mut self, question: Question, answer: Answer, is_whole: bool) {
        let others = self.answers.iter().filter(|(asked, ..)| *asked != question).cloned();
        self.answers = Shared::new(others.chain([(question, answer, is_whole)]).collect());
    }

    /// The answers to these questions. One that is asked again later is answered again, since more may be known by then.
    pub(crate) fn only_to(&self, questions: &[Question]) -> Self {
        let kept = self.answers.iter().filter(|(asked, ..)| questions.contains(asked)).cloned();
        Self { answers: Shared::new(kept.collect()), failed: false }
    }
}
