//! The menu of lessons and presets.

use sstdma_orbit::Preset;
use sstdma_state::lessons::LESSONS;
use sstdma_state::{Action, Document, Opening};
use yew::prelude::*;

use crate::panels::lesson::open_lesson;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub document: Document,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Examples(Props { document, dispatch }: &Props) -> Html {
    let opening = |_| Action::Open(Opening::default());
    let pin = match (document.baseline(), document.pinned_design()) {
        (Some(_), _) => Some("A lesson or a constellation opens without your baseline."),
        (_, Some(_)) => Some("Your pinned design stays for another constellation, but not for a lesson."),
        _ => None,
    };
    html! {
        <div class="course" translate="yes">
            { pin.map(|pin| html! { <p class="menu-note">{ pin }</p> }).unwrap_or_default() }
            for lesson in LESSONS.iter() {
                if let Some(part) = &lesson.part {
                    <h2>{ part }</h2>
                }
                <button class="item" onclick={open_lesson(lesson, dispatch)}>
                    <span>{ &lesson.number }</span>
                    <b>{ &lesson.title }</b>
                    <small>{ &lesson.summary }</small>
                </button>
            }
            <button class="item" onclick={dispatch.reform(|_| Action::Open(Opening::busy_hour()))}>
                <span />
                <b>{ "The busy hour" }</b>
                <small>{ "Mbit/s in a fixed frame, and not all of it fits." }</small>
            </button>
            <h2>{ "Constellations" }</h2>
            for preset in Preset::ALL {
                <button class="item" onclick={dispatch.reform(|_| Action::Open(preset.constellation().into()))}>
                    <span />
                    <b>{ preset.title }</b>
                    <small>{ preset.summary }</small>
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
