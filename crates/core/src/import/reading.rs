//! What one attempt to read a file gathers besides the content: its form, notes and choices.

use super::table::Row;
use super::{Choice, Content, Hints, Import, ImportError, Result, Topic};
use crate::BitRate;
use crate::words::{count, list, noun, quoted};

pub struct Reading<'h> {
    pub hints: &'h Hints,
    pub form: String,
    pub notes: Vec<String>,
    pub choices: Vec<Choice>,
    /// Whether some totals are too far from the sums for rounding to explain it.
    pub totals_are_off: bool,
    /// If the numbers are rates, each pair's, row by row.
    pub rates: Vec<BitRate>,
}

impl<'h> Reading<'h> {
    pub fn new(hints: &'h Hints) -> Self {
        Self {
            hints,
            form: String::new(),
            notes: Vec::new(),
            choices: Vec::new(),
            totals_are_off: false,
            rates: Vec::new(),
        }
    }

    /// Keeps what another attempt gathered, once that attempt has been chosen.
    pub fn take_over(&mut self, attempt: Reading) {
        (self.form, self.rates) = (attempt.form, attempt.rates);
        self.notes.extend(attempt.notes);
        self.choices.extend(attempt.choices);
    }

    pub fn note(&mut self, sentence: impl Into<String>) {
        self.notes.push(sentence.into());
    }

    /// Notes rows that hold something, but not traffic. `why` reads like "above the table".
    pub fn skip(&mut self, rows: &[Row], why: &str) {
        if !rows.is_empty() {
            let each = rows.iter().map(|row| {
                let words: Vec<&str> = row.cells().take(20).map(|cell| cell.text).collect();
                format!("{} ({})", row.number, quoted(&words.join(" ")))
            });
            self.note(format!("Skipped {} {}, {why}.", noun(rows.len() as u64, "row"), list(each, 3)));
        }
    }

    /// Notes how many cells were taken for 0, if any were. `what` reads like "empty cell".
    pub fn note_zeros(&mut self, cells: u64, what: &str) {
        if cells > 0 {
            self.note(format!("Took {} for 0.", count(cells, what)));
        }
    }

    pub fn answer(&self, topic: Topic) -> Option<&'h str> {
        self.hints.answers.iter().rev().find(|(known, _)| *known == topic).map(|(_, id)| id.trim())
    }

    pub fn has_choice(&self, topic: Topic) -> bool {
        self.choices.iter().any(|choice| choice.topic == topic)
    }

    /// Records a choice, and returns the id of the option that the user gave, or else the `likely` one.
    ///
    /// A topic takes one answer, so a second choice on it adds its options to those of the first.
    pub fn choose<'o>(
        &mut self,
        topic: Topic,
        options: &[(&'o str, &str)],
        likely: Option<&'o str>,
    ) -> Option<&'o str> {
        let mut ids = options.iter().map(|&(id, _)| id);
        let given = self.answer(topic).and_then(|answer| ids.find(|id| is_named(id, answer)));
        let mut options: Vec<(String, String)> =
            options.iter().map(|&(id, title)| (id.into(), title.into())).collect();
        let chosen = given.or(likely);
        match self.choices.iter_mut().find(|choice| choice.topic == topic) {
            None => self.choices.push(Choice { topic, options, chosen: chosen.map(Into::into) }),
            Some(first) => {
                options.retain(|(id, _)| first.options.iter().all(|(known, _)| known != id));
                first.options.extend(options);
                if given.is_some() || likely.is_none() {
                    first.chosen = given.map(Into::into);
                }
            }
        }
        chosen
    }

    /// Refuses an answer that is none of its choice's options. Encodings are exempt, since they have
    /// many more names than the options list.
    pub fn check_answers(&mut self) -> Result<()> {
        for at in 0..self.choices.len() {
            let Choice { topic, options, .. } = &self.choices[at];
            if let Some(answer) = self.answer(*topic).filter(|_| *topic != Topic::Encoding)
                && !options.iter().any(|(id, _)| is_named(id, answer))
            {
                let (title, ids) = (topic.title(), list(options.iter().map(|(id, _)| quoted(id)), 12));
                let message =
                    format!("{title}: {} does not fit this file. Choose among {ids}.", quoted(answer));
                self.choices[at].chosen = None;
                return Err(ImportError::new("unknown-option", message));
            }
        }
        Ok(())
    }

    pub fn finish(mut self, content: Result<Content>) -> Result<Import> {
        let content = match self.check_answers().and(content) {
            Ok(content) => content,
            Err(error) => return Err(error.with_choices(self.choices)),
        };
        for (topic, id) in &self.hints.answers {
            if !self.has_choice(*topic) {
                self.note(format!(
                    "{}: {} was not used, as the file leaves no choice.",
                    topic.title(),
                    quoted(id)
                ));
            }
        }
        Ok(Import { content, form: self.form, notes: self.notes, choices: self.choices })
    }
}

fn is_named(id: &str, answer: &str) -> bool {
    id.trim().eq_ignore_ascii_case(answer)
}
