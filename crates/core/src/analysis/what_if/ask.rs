//! Passes each question to the method that answers it.

use super::WhatIf;
use super::inquiry::{Inquiry, Runner};
use super::question::{Answer, Question};

impl WhatIf {
    /// Answers a question, with a runner to do the searches. The answer is the same for every runner. It is `None` if
    /// the runner stops the work, and what has been found by then is kept for later questions.
    pub async fn ask(&mut self, question: Question, runner: &mut impl Runner<Answer>) -> Option<Answer> {
        let mut inquiry = Inquiry::new(self, runner);
        inquiry.answer(question).await?;
        Some(inquiry.so_far)
    }
}

impl<R: Runner<Answer>> Inquiry<'_, R> {
    /// Leaves the whole answer in `so_far`.
    pub async fn answer(&mut self, question: Question) -> Option<()> {
        let is_fixed = self.what_if.carried.is_some();
        self.so_far = match question {
            Question::Table(ways) if is_fixed => Answer::Alternatives(self.carried_table(ways).await?),
            Question::Place(links, ways) if is_fixed => {
                Answer::Proposal(self.place_to_carry(links, ways).await?)
            }
            Question::Curve(links) if is_fixed => Answer::CarriedCurve(self.carried_curve(links).await?),
            Question::Channels(ways) => Answer::Alternatives(self.channels(ways).await?),
            Question::Purchase(frame, ways, prices) => {
                Answer::Proposal(self.purchase(frame, ways, prices).await?)
            }
            Question::Table(ways) => {
                self.table(ways).await.map(|(table, step)| Answer::Table(table, step))?
            }
            Question::Place(links, ways) => Answer::Advice(self.place(links, ways).await?),
            Question::Reach(frame, ways) => Answer::Advice(self.reach(frame, ways).await?),
            Question::Curve(links) => Answer::Curve(self.curve(links).await?),
            Question::Failures(ways) => Answer::Failures(self.failures(ways).await?),
        };
        Some(())
    }
}
