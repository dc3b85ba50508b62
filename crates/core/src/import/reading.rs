//! What one pass over a file gathers besides the content: its form, notes and choices.

use super::table::Row;
use super::{Choice, Content, Hints, Import, ImportError, Result, Topic};
use crate::words::{list, noun, quoted};

pub(super) struct Reading<'h> {
    pub hints: &'h Hints,
    pub form: String,
    pub notes: Vec<String>,
    pub choices: Vec<Choice>,
    /// Whether some totals are too far from the sums for rounding to explain it.
    pub totals_are_off: bool,
}

impl<'h> Reading<'h> {
    pub fn new(hints: &'h Hints) -> Self {
        Self { hints, form: String::new(), notes: Vec::new(), choices: Vec::new(), totals_are_off: false }
    }

    /// Takes over what a trial reading gathered.
    pub fn absorb(&mut self, trial: Reading) {
        self.form = trial.form;
        self.notes.extend(trial.notes);
        self.choices.extend(trial.choices);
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

    pub fn answer(&self, topic: Topic) -> Option<&'h str> {
        self.hints.answers.iter().rev().find(|(known, _)| *known == topic).map(|(_, id)| id.trim())
    }

    /// Opens a choice, and returns the id of the option that the user gave, or else the `likely` one.
    pub fn choose<'o>(
        &mut self,
        topic: Topic,
        options: &[(&'o str, &str)],
        likely: Option<&'o str>,
    ) -> Result<Option<&'o str>> {
        let ids = options.iter().map(|&(id, _)| id);
        let answer = self.answer(topic);
        let chosen =
            answer.map_or(likely, |answer| ids.clone().find(|id| id.trim().eq_ignore_ascii_case(answer)));
        self.choices.push(Choice {
            topic,
            options: options.iter().map(|&(id, title)| (id.into(), title.into())).collect(),
            chosen: chosen.map(Into::into),
        });
        match answer {
            Some(answer) if chosen.is_none() => {
                let (title, ids) = (topic.title(), list(ids.map(quoted), 12));
                let message =
                    format!("{title}: {} does not fit this file. Choose among {ids}.", quoted(answer));
                Err(ImportError::new("unknown-option", message))
            }
            _ => Ok(chosen),
        }
    }

    pub fn finish(mut self, content: Result<Content>) -> Result<Import> {
        let content = match content {
            Ok(content) => content,
            Err(error) => return Err(error.with_choices(self.choices)),
        };
        for (topic, id) in &self.hints.answers {
            if self.choices.iter().all(|choice| choice.topic != *topic) {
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
