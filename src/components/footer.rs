//! The line under an embedded figure.

use yew::prelude::*;

use super::icon::Icon;
use crate::state::{Action, Work};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub work: Work,
    pub home: AttrValue,
    /// There is something to undo, and no header to do it from.
    pub offers_undo: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Footer(Props { work, home, offers_undo, dispatch }: &Props) -> Html {
    html! {
        <footer class="foot">
            if *offers_undo {
                <button class="quiet" onclick={dispatch.reform(|_| Action::Undo)}>{ Icon::Undo.html() }{ "Undo" }</button>
            }
            <a href={format!("{home}#{}", work.encode())} target="_blank" rel="noopener">{ "Open in the full app" }</a>
        </footer>
    }
}
