//! The lesson under way, and a newcomer's pointer to the first.

use web_sys::HtmlElement;
use yew::platform::spawn_local;
use yew::prelude::*;

use super::icon::Icon;
use super::terms::glossed;
use super::widgets::IconButton;
use crate::decoder::Decoder;
use crate::dom;
use crate::lessons::Lesson;
use crate::state::{Action, Edit, Look, Notice};

pub fn open(lesson: &'static Lesson, dispatch: &Callback<Action>) -> Callback<MouseEvent> {
    dispatch.reform(|_| Action::Open(Box::new(lesson.work())))
}

fn begin(dispatch: &Callback<Action>) -> Callback<MouseEvent> {
    let dispatch = dispatch.clone();
    Callback::from(move |_| {
        let dispatch = dispatch.clone();
        spawn_local(async move {
            Decoder::fetch().await;
            let first = Decoder::fetched().course.first().map(|lesson| Action::Open(Box::new(lesson.work())));
            dispatch.emit(first.unwrap_or_else(|| Action::Notify(Notice::Refused(Decoder::OFFLINE.into()))));
        });
    })
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub lesson: Option<&'static Lesson>,
    pub welcome: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn LessonCard(&Props { lesson, welcome, ref dispatch }: &Props) -> Html {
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
                    <p>{ glossed("New to SS/TDMA? A short course starts here.") }</p>
                    <button class="primary" onclick={begin(dispatch)}>{ "Start lesson 1" }</button>
                    <IconButton icon={Icon::Close} label="No, thanks" onclick={dispatch.reform(|_| Action::Look(Look::Welcomed))} />
                </section>
            }
        };
    };
    let course = Decoder::fetched().course;
    html! {
        <section class="panel lesson" aria-label="Lesson">
            <div class="bar">
                <h2 ref={heading} tabindex="-1">{ format!("Lesson {}: {}", lesson.number, lesson.title) }</h2>
                <IconButton icon={Icon::Close} label="Close the lesson" onclick={dispatch.reform(|_| Action::Edit(Edit::CloseLesson))} />
            </div>
            for paragraph in &lesson.text {
                <p class="text">{ glossed(paragraph) }</p>
            }
            <div class="task">
                <p><b>{ "Try this. " }</b>{ &lesson.task }</p>
                <>
                    <details key={lesson.name.clone()}>
                        <summary>{ "What should happen?" }</summary>
                        { glossed(&lesson.answer) }
                    </details>
                </>
            </div>
            <div class="buttons">
                if let Some(previous) = lesson.neighbour(course, -1) {
                    <button class="quiet" aria-label="Previous lesson" onclick={open(previous, dispatch)}>{ "Previous" }</button>
                }
                <button class="quiet" aria-label="Reset the lesson" onclick={open(lesson, dispatch)}>{ "Reset" }</button>
                if let Some(next) = lesson.neighbour(course, 1) {
                    <button class="next" title={next.title.clone()} onclick={open(next, dispatch)}>{ "Next lesson" }{ Icon::Arrow.html() }</button>
                }
            </div>
        </section>
    }
}

/// A host that changes the lesson must not lose its focus or its scroll to the figure.
fn is_in_use(heading: &HtmlElement) -> bool {
    dom::focused(heading).is_some() || dom::matches(heading, ".site *")
}
