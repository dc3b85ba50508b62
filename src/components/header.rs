//! The title bar.

use yew::prelude::*;

use super::help::Help;
use super::icon::Icon;
use super::popover::Popover;
use super::widgets::IconButton;
use crate::examples::{EXAMPLES, Example};
use crate::shared::Shared;
use crate::state::{Action, Edit, Look};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub name: Option<AttrValue>,
    pub can_undo: bool,
    pub can_redo: bool,
    pub dark: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Header(props: &Props) -> Html {
    let Props { dispatch, dark, .. } = props;
    let dark = *dark;
    let item = |example: &'static Example| {
        let load = move |_| Action::Edit(Edit::Load(Shared::new(example.scenario())));
        html! {
            <button class="item" onclick={dispatch.reform(load)}>
                <b>{ example.title }</b>
                <small>{ example.summary }</small>
            </button>
        }
    };
    html! {
        <header class="top">
            <h1>{ "SS/TDMA" }<span>{ " scheduler" }</span></h1>
            <Popover label="Examples" face={html! { <>{ "Examples" }{ Icon::Chevron.html() }</> }}>
                { for EXAMPLES.iter().map(item) }
            </Popover>
            <span class="scenario-name">{ props.name.clone() }</span>
            <IconButton icon={Icon::Undo} label="Undo" disabled={!props.can_undo} onclick={dispatch.reform(|_| Action::Undo)} />
            <IconButton icon={Icon::Redo} label="Redo" disabled={!props.can_redo} onclick={dispatch.reform(|_| Action::Redo)} />
            <IconButton
                icon={if dark { Icon::Sun } else { Icon::Moon }}
                label={if dark { "Light theme" } else { "Dark theme" }}
                onclick={dispatch.reform(move |_| Action::Look(Look::Dark(!dark)))}
            />
            <Popover label="Help" class="quiet square help" face={Icon::Help.html()}>
                <Help />
            </Popover>
        </header>
    }
}
