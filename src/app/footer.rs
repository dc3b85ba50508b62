//! The line under an embedded figure.

use sstdma_state::{Action, SavedWork};
use yew::prelude::*;

use super::presentation::present_button;
use crate::widgets::icon::Icon;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub work: SavedWork,
    /// The work takes so long to pack that it waits until someone reaches for the link.
    pub is_large: bool,
    pub home: AttrValue,
    /// There is something to undo, and no header to do it from.
    pub offers_undo: bool,
    pub offers_presenting: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Footer(Props { work, is_large, home, offers_undo, offers_presenting, dispatch }: &Props) -> Html {
    let wanted = use_state_eq(|| None);
    let href = if !is_large || wanted.as_ref() == Some(work) {
        format!("{home}#{}", work.encode())
    } else {
        home.to_string()
    };
    let reached_for = work.clone();
    let want = Callback::from(move |()| wanted.set(Some(reached_for.clone())));
    html! {
        <div class="foot">
            if *offers_presenting {
                { present_button(dispatch) }
            }
            if *offers_undo {
                <button class="quiet" onclick={dispatch.reform(|_| Action::Undo)}>{ Icon::Undo.html() }{ "Undo" }</button>
            }
            <a {href} target="_blank" rel="noopener" onpointerover={want.reform(|_| ())} onpointerdown={want.reform(|_| ())} onfocus={want.reform(|_| ())} onkeydown={want.reform(|_| ())}>
                { "Open in the full app" }
            </a>
        </div>
    }
}
