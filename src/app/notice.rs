//! The message about the last edit.

use sstdma_state::{Action, Notice};
use yew::prelude::*;

use crate::widgets::controls::IconButton;
use crate::widgets::icon::Icon;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub notice: Option<Notice>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn NoticeBar(Props { notice, dispatch }: &Props) -> Html {
    html! {
        <div class="notices" aria-live="polite">
            if let Some(notice @ (Notice::Refused(text) | Notice::Done(text))) = notice {
                <div class="notice">
                    if matches!(notice, Notice::Refused(_)) {
                        { Icon::Warning.html() }
                    }
                    <span>{ text }</span>
                    if matches!(notice, Notice::Done(_)) {
                        <button onclick={dispatch.reform(|_| Action::Undo)}>{ "Take it back" }</button>
                    }
                    <IconButton icon={Icon::Close} label="Dismiss" onclick={dispatch.reform(|_| Action::Dismiss)} />
                </div>
            }
        </div>
    }
}
