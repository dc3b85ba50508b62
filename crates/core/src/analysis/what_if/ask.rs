//! Passes each question to the method that answers it.

use super::WhatIf;
use super::answers::{Answer, Question};
use super::inquiry::{Inquiry, Runner};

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
        self.so_far = match question {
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
