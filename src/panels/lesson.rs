//! The lesson under way, and a newcomer's pointer to the first.

use sstdma_state::lessons::{LESSONS, Lesson};
use sstdma_state::{Action, Edit, Opening, ViewAction};
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::platform::dom;
use crate::widgets::controls::IconButton;
use crate::widgets::icon::Icon;

pub fn open_lesson(lesson: &'static Lesson, dispatch: &Callback<Action>) -> Callback<MouseEvent> {
    dispatch.reform(move |_| Action::Open(Opening::lesson(lesson)))
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub lesson: Option<&'static Lesson>,
    pub shows_answer: bool,
    pub welcome: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn LessonCard(&Props { lesson, shows_answer, welcome, ref dispatch }: &Props) -> Html {
    let (heading, shown) = (use_node_ref(), use_mut_ref(|| lesson));
    use_effect_with(lesson, {
        let heading = heading.clone();
        move |&lesson| {
            _ = heading
                .cast::<HtmlElement>()
                .filter(|heading| shown.replace(lesson) != lesson && is_in_use(heading))
                .as_ref()
                .map(dom::reveal);
        }
    });
    let Some(lesson) = lesson else {
        return html! {
            if welcome {
                <section class="panel lesson welcome" aria-label="Welcome">
                    <p translate="yes">{ with_terms("New to SS/TDMA? A short course starts here.") }</p>
                    <button class="primary" onclick={open_lesson(&LESSONS[0], dispatch)}>{ "Start lesson 1" }</button>
                    <IconButton icon={Icon::Close} label="No, thanks" onclick={dispatch.reform(|_| Action::View(ViewAction::Welcome(false)))} />
                </section>
            }
        };
    };
    let toggle_answer = dispatch.reform(move |event: MouseEvent| {
        event.prevent_default();
        Action::View(ViewAction::ShowAnswer(!shows_answer))
    });
    html! {
        <section class="panel lesson" aria-label="Lesson">
            <div class="bar">
                <h2 ref={heading} tabindex="-1">
                    <span key={lesson.name.clone()} translate="yes">{ format!("Lesson {}: {}", lesson.number, lesson.title) }</span>
                </h2>
                <IconButton icon={Icon::Close} label="Close the lesson" onclick={dispatch.reform(|_| Action::Edit(Edit::CloseLesson))} />
            </div>
            // The keys have each lesson's text made anew, so that it may be translated.
            <>
                <div key={lesson.name.clone()} translate="yes">
                    for paragraph in &lesson.text {
                        <p class="text">{ with_terms(paragraph) }</p>
                    }
                    <div class="task">
                        <p><b>{ "Try this. " }</b>{ &lesson.task }</p>
                        <details open={shows_answer}>
                            <summary onclick={toggle_answer}>{ "What should happen?" }</summary>
                            { with_terms(&lesson.answer) }
                        </details>
                    </div>
                </div>
            </>
            <div class="buttons">
                if let Some(previous) = lesson.neighbour(-1) {
                    <button class="quiet" aria-label="Previous lesson" onclick={open_lesson(previous, dispatch)}>{ "Previous" }</button>
                }
                <button class="quiet" aria-label="Reset the lesson" onclick={open_lesson(lesson, dispatch)}>{ "Reset" }</button>
                if let Some(next) = lesson.neighbour(1) {
                    <button class="next" title={next.title.clone()} onclick={open_lesson(next, dispatch)}>{ "Next lesson" }{ Icon::Arrow.html() }</button>
                }
            </div>
        </section>
    }
}

/// A host that changes the lesson must not lose its focus or its scroll to the figure.
fn is_in_use(heading: &HtmlElement) -> bool {
    dom::focused(heading).is_some() || dom::matches(heading, ".site *")
}
