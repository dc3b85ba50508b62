//! What the Open dialog says of a lesson, a link or a schedule, and what opens it.

use sstdma::format;
use sstdma::words::{count, list, quoted};
use sstdma_jobs::teaching_files::Content;
use sstdma_state::lessons::Course;
use sstdma_state::{Action, Document, Edit, Opening, SavedWork};
use yew::prelude::*;

/// Something that is ready to open.
pub struct Found {
    pub action: Action,
    heading: String,
    sentences: Vec<String>,
}

impl Found {
    /// There is none for other content.
    pub fn of(content: &Content, present: &Document) -> Option<Result<Self, String>> {
        let replacing = |opening: Opening, heading, mut sentences: Vec<String>| {
            sentences.push("It takes the place of the scenario on show, and Undo brings that back.".into());
            Self { action: Action::Open(opening), heading, sentences }
        };
        Some(match content {
            Content::Data(_) | Content::Class(_) => return None,
            Content::Lessons(files) => {
                Course::read(files.iter().map(|(name, text)| (&**name, &**text))).map(|course| {
                    let titles = list(course.lessons().map(|lesson| quoted(&lesson.title)), 8) + ".";
                    replacing(
                        Opening::lesson(course.lesson(0)),
                        count(course.lessons().len() as u64, "lesson"),
                        vec![titles],
                    )
                })
            }
            Content::Link(text) => {
                SavedWork::decode(text).map_err(|error| format!("The link {error}")).map(|work| {
                    let heading = format!(
                        "A share link to {}",
                        quoted(work.document.scenario().name().unwrap_or("Untitled"))
                    );
                    replacing(work.into(), heading, Vec::new())
                })
            }
            Content::Schedule { own, scenario, notes } => {
                let given = scenario.as_ref().and_then(|file| format::read_scenario(file.as_bytes()).ok());
                let judged = own.judged(&given.as_ref().unwrap_or(present.scenario()).without_stranded());
                let verdict = judged.map(|judged| match judged.flaw {
                    Some(flaw) => {
                        format!("It is not valid, and will be shown up to its fault. {}", flaw.message)
                    }
                    None => format!(
                        "It is valid, with a frame of {}.",
                        count(judged.routed.schedule.frame, "slot")
                    ),
                });
                let (heading, mut sentences) = (
                    format!("The schedule {}", quoted(&own.name)),
                    [Vec::from_iter(verdict), notes.clone()].concat(),
                );
                Ok(if let Some(scenario) = given {
                    replacing(Opening::own_schedule(scenario, own.clone()), heading, sentences)
                } else {
                    sentences.push("It opens beside the scenario on show. If it is for another, open the two files together.".into());
                    Self {
                        action: Action::Edit(Edit::OwnSchedule(Some(own.clone().into()))),
                        heading,
                        sentences,
                    }
                })
            }
        })
    }

    pub fn html(&self) -> Html {
        html! {
            <div class="findings">
                <p><b>{ &self.heading }</b></p>
                <ul>
                    for sentence in &self.sentences {
                        <li>{ sentence }</li>
                    }
                </ul>
            </div>
        }
    }
}
