//! The menu of lessons.

use yew::prelude::*;

use super::lesson::open;
use crate::lessons::{self, LESSONS};
use crate::state::{Action, Document, Work};

pub fn menu(dispatch: &Callback<Action>) -> Html {
    let opening = |_| Action::Open(Box::new(Work::of(Document::new(lessons::opening()))));
    html! {
        <div class="course">
            for lesson in LESSONS.iter() {
                <button class="item" onclick={open(lesson, dispatch)}>
                    <span>{ &lesson.number }</span>
                    <b>{ &lesson.title }</b>
                    <small>{ &lesson.summary }</small>
                </button>
            }
            <button class="item" onclick={dispatch.reform(opening)}>
                <span />
                <b>{ "Three oceans" }</b>
                <small>{ "The opening example, with no lesson." }</small>
            </button>
        </div>
    }
}
