//! The menu of lessons, and the menu of examples.

use sstdma_orbit::Preset;
use sstdma_state::lessons::{COURSE, OpenLesson};
use sstdma_state::{Action, Document, LessonCommand, Opening};
use yew::prelude::*;

use crate::panels::lesson::open_lesson;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub document: Document,
    pub dispatch: Callback<Action>,
}

fn item(title: &str, summary: &str, is_open: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button class="item" aria-current={is_open.then_some("true")} {onclick}>
            <b>{ title }</b>
            <small>{ summary }</small>
        </button>
    }
}

/// It lists the course that is open, and otherwise ours.
#[component]
pub fn Lessons(Props { document, dispatch }: &Props) -> Html {
    let course = document.lesson().map_or(&*COURSE, OpenLesson::course);
    let is_own = *course != *COURSE;
    let write = if is_own { "Add a lesson to this course…" } else { "Write a lesson…" };
    html! {
        <div class={classes!("menu", (course.lessons().len() > 10).then_some("course"))} translate="yes">
            if document.baseline().is_some() || document.pinned_design().is_some() {
                <p class="menu-note">{ "A lesson opens without your baseline." }</p>
            }
            for lesson in course.lessons() {
                if !lesson.part.is_empty() {
                    <h2>{ &lesson.part }</h2>
                }
                { item(&lesson.title, &lesson.summary, document.lesson() == Some(&lesson), open_lesson(&lesson, dispatch)) }
            }
            <h2>{ if is_own { "More" } else { "For teachers" } }</h2>
            { item(write, "From the scenario and the view on show.", false, dispatch.reform(|_| Action::Lesson(LessonCommand::New))) }
            if is_own {
                { item("The built-in course", "From one satellite to whole constellations.", false, open_lesson(&COURSE.lesson(0), dispatch)) }
            }
        </div>
    }
}

#[component]
pub fn Examples(Props { document, dispatch }: &Props) -> Html {
    let open = |title, summary, opening: Callback<(), Opening>| {
        item(title, summary, false, dispatch.reform(move |_| Action::Open(opening.emit(()))))
    };
    html! {
        <div class="menu" translate="yes">
            if document.baseline().is_some() {
                <p class="menu-note">{ "A constellation opens without your baseline." }</p>
            } else if document.pinned_design().is_some() {
                <p class="menu-note">{ "Your pinned design stays only for another constellation." }</p>
            }
            <h2>{ "Clusters" }</h2>
            { open("Three oceans", "The example that the page opens on.", (|()| Opening::default()).into()) }
            { open("The busy hour", "Mbit/s in a fixed frame, and not all of it fits.", (|()| Opening::busy_hour()).into()) }
            <h2>{ "Constellations" }</h2>
            for preset in Preset::ALL {
                { open(preset.title, preset.summary, (|()| preset.constellation().into()).into()) }
            }
        </div>
    }
}
