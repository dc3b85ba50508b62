//! The form in which a teacher writes a lesson.

use gloo::timers::callback::Timeout;
use sstdma_state::lessons::{OpenLesson, Words};
use sstdma_state::{Action, LessonCommand};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use crate::platform::dom;
use crate::widgets::controls::text_box;

/// The words go into the document once the typing has paused for this many milliseconds, or their box is left.
const PAUSE: u32 = 1500;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub lesson: OpenLesson,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn LessonEditor(Props { lesson, dispatch }: &Props) -> Html {
    // The text as it was typed, which the lesson holds in a tidier form. An undo makes it void.
    let (typed, panel) = (use_state(|| None::<Words>), use_node_ref());
    let (unwritten, timer) = (use_mut_ref(|| None::<Words>), use_mut_ref(|| None::<Timeout>));
    let is_current = |words: &Words| unwritten.borrow().is_some() || lesson.has_words(words);
    let words = (*typed).clone().filter(is_current).unwrap_or_else(|| lesson.words());
    use_effect_with((lesson.course().lessons().len(), panel.clone()), |(_, panel)| {
        let title = panel.cast::<Element>().and_then(|panel| dom::find(&panel, "textarea"));
        if let Some(title) = title {
            dom::reveal(&title);
            // A text area has the same `select` method as an input.
            title.unchecked_ref::<HtmlInputElement>().select();
        }
    });
    let write = {
        let (unwritten, dispatch) = (unwritten.clone(), dispatch.clone());
        Callback::from(move |()| {
            if let Some(words) = unwritten.take() {
                dispatch.emit(Action::Lesson(LessonCommand::Write(words)));
            }
        })
    };
    let field = |label, rows, example, part: fn(&mut Words) -> &mut String| {
        let (present, typed, unwritten, timer, write) =
            (words.clone(), typed.setter(), unwritten.clone(), timer.clone(), write.clone());
        let change = Callback::from(move |text| {
            let (mut next, write) = (present.clone(), write.clone());
            *part(&mut next) = text;
            unwritten.replace(Some(next.clone()));
            timer.replace(Some(Timeout::new(PAUSE, move || write.emit(()))));
            typed.set(Some(next));
        });
        text_box(label, part(&mut words.clone()), rows, example, &change)
    };
    let command = |command: LessonCommand| {
        let write = write.clone();
        dispatch.reform(move |_: MouseEvent| {
            write.emit(());
            Action::Lesson(command.clone())
        })
    };
    let (nth, all) = (lesson.index() + 1, lesson.course().lessons().len());
    html! {
        <section ref={panel} class="panel lesson lesson-editor" aria-label="Write a lesson" onfocusout={write.reform(|_| ())}>
            <div class="bar">
                <h2>{ if all > 1 { format!("Your course, lesson {nth} of {all}") } else { "Your lesson".into() } }</h2>
                <button class="primary" onclick={command(LessonCommand::Done)}>{ "Done" }</button>
            </div>
            <small>{ "The lesson opens with the scenario and the view that are on show when you click Done. Save it under Export, or send it with Share." }</small>
            { field("Title", 1, "", |words| &mut words.title) }
            { field("Text", 4, "What there is to see. Each line is a paragraph.", |words| &mut words.text) }
            { field("Task", 2, "One thing to try.", |words| &mut words.task) }
            { field("Answer", 2, "What should happen. It stays folded until it is clicked.", |words| &mut words.answer) }
            if all > 1 {
                { field("Heading", 1, "Only if a new part of the course begins here.", |words| &mut words.part) }
            }
            <div class="buttons">
                <button class="quiet" onclick={command(LessonCommand::New)}>{ "Add a lesson" }</button>
                if all > 1 {
                    <button class="quiet" aria-disabled={(nth == 1).then_some("true")} onclick={command(LessonCommand::Move(-1))}>{ "Move up" }</button>
                    <button class="quiet" aria-disabled={(nth == all).then_some("true")} onclick={command(LessonCommand::Move(1))}>{ "Move down" }</button>
                }
                <button class="quiet next" onclick={command(LessonCommand::Remove)}>{ "Remove" }</button>
            </div>
        </section>
    }
}
