//! The lesson under way, and a newcomer's pointer to the first.

mod editor;

use sstdma_state::lessons::{COURSE, OpenLesson};
use sstdma_state::{Action, Edit, LessonCommand, Opening, ViewAction};
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::platform::dom;
use crate::widgets::controls::IconButton;
use crate::widgets::icon::Icon;
pub use editor::LessonEditor;

pub fn open_lesson(lesson: &OpenLesson, dispatch: &Callback<Action>) -> Callback<MouseEvent> {
    let lesson = lesson.clone();
    dispatch.reform(move |_| Action::Open(Opening::lesson(lesson.clone())))
}

/// The button that opens the lesson after this one, if there is one.
pub fn next_lesson_button(lesson: &OpenLesson, dispatch: &Callback<Action>) -> Html {
    html! {
        if let Some(next) = lesson.neighbour(1) {
            <button class="next" title={next.title.clone()} onclick={open_lesson(&next, dispatch)}>{ "Next lesson" }{ Icon::Arrow.html() }</button>
        }
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub lesson: Option<OpenLesson>,
    pub shows_answer: bool,
    pub welcome: bool,
    /// The lesson is the user's own, and the page has the menu that saves it.
    pub can_edit: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn LessonCard(&Props { ref lesson, shows_answer, welcome, can_edit, ref dispatch }: &Props) -> Html {
    let (heading, shown) = (use_node_ref(), use_mut_ref(|| lesson.clone().filter(|_| !can_edit)));
    use_effect_with(lesson.clone(), {
        let heading = heading.clone();
        move |lesson| {
            _ = heading
                .cast::<HtmlElement>()
                .filter(|heading| shown.replace(lesson.clone()) != *lesson && is_in_use(heading))
                .as_ref()
                .map(dom::reveal);
        }
    });
    let Some(lesson) = lesson else {
        return html! {
            if welcome {
                <section class="panel lesson welcome" aria-label="Welcome">
                    <p translate="yes">{ with_terms("New to SS/TDMA?") }</p>
                    <button class="primary" onclick={open_lesson(&COURSE.lesson(0), dispatch)}>{ "Start the course" }</button>
                    <IconButton icon={Icon::Close} label="No, thanks" onclick={dispatch.reform(|_| Action::View(ViewAction::Welcome(false)))} />
                </section>
            }
        };
    };
    let toggle_answer = dispatch.reform(move |event: MouseEvent| {
        event.prevent_default();
        Action::View(ViewAction::ShowAnswer(!shows_answer))
    });
    // The keys have each lesson's text made anew, so that it may be translated.
    let key = format!("{:?}", lesson.words());
    html! {
        <section class="panel lesson" aria-label="Lesson">
            <div class="bar">
                <h2 ref={heading} tabindex="-1">
                    <span key={key.clone()} translate="yes">{ &lesson.title }</span>
                </h2>
                { place(lesson) }
                <IconButton icon={Icon::Close} label="Close the lesson" onclick={dispatch.reform(|_| Action::Edit(Edit::Lesson(None)))} />
            </div>
            <>
                <div {key} translate="yes">
                    for paragraph in &lesson.text {
                        <p class="text">{ with_terms(paragraph) }</p>
                    }
                    <div class="task">
                        if !lesson.task.is_empty() {
                            <p><b>{ "Try this. " }</b>{ &lesson.task }</p>
                        }
                        if !lesson.answer.is_empty() {
                            <details open={shows_answer}>
                                <summary onclick={toggle_answer}>{ "What should happen?" }</summary>
                                { with_terms(&lesson.answer) }
                            </details>
                        }
                    </div>
                </div>
            </>
            <div class="buttons">
                if let Some(previous) = lesson.neighbour(-1) {
                    <button class="quiet" aria-label="Previous lesson" onclick={open_lesson(&previous, dispatch)}>{ "Previous" }</button>
                }
                <button class="quiet" aria-label="Reset the lesson" onclick={open_lesson(lesson, dispatch)}>{ "Reset" }</button>
                if can_edit {
                    <button class="quiet" aria-label="Edit the lesson" onclick={dispatch.reform(|_| Action::Lesson(LessonCommand::Edit))}>{ "Edit" }</button>
                }
                { next_lesson_button(lesson, dispatch) }
            </div>
        </section>
    }
}

/// "Relaying, 2 of 3". A lesson that stands alone has no place.
fn place(lesson: &OpenLesson) -> Html {
    let (part, nth, all) = lesson.place_in_part();
    html! {
        if lesson.course().lessons().len() > 1 {
            <small class="place">
                <span>{ (!part.is_empty()).then(|| format!("{part}, ")) }</span>
                { format!("{nth} of {all}") }
            </small>
        }
    }
}

/// A host that changes the lesson must not lose its focus or its scroll to the figure.
fn is_in_use(heading: &HtmlElement) -> bool {
    dom::focused(heading).is_some() || dom::matches(heading, ".site *")
}
