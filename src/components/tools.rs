//! The row of tabs at the foot of the page, and the tool that is open under it.

use web_sys::Element;
use yew::prelude::*;

use super::icon::Icon;
use super::widgets::IconButton;
use crate::dom;
use crate::state::{Action, Look, Tool};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub tool: Option<Tool>,
    pub dispatch: Callback<Action>,
    /// The open tool.
    pub children: Html,
}

fn words(tool: Tool) -> (&'static str, &'static str) {
    match tool {
        Tool::WhatIf => ("What if", "where the next link goes"),
        Tool::Compare => ("Compare", "every algorithm on this scenario"),
    }
}

#[component]
pub fn Tools(Props { tool, dispatch, children }: &Props) -> Html {
    let (panel, clicked) = (use_node_ref(), use_mut_ref(|| false));
    use_effect_with(*tool, {
        let (panel, clicked) = (panel.clone(), clicked.clone());
        move |_| _ = panel.cast::<Element>().filter(|_| clicked.take()).inspect(dom::scroll_to)
    });
    let tab = |own: Tool| {
        let ((title, purpose), open, clicked) = (words(own), *tool == Some(own), clicked.clone());
        let toggle = move |_| {
            clicked.replace(!open);
            Action::Look(Look::Tool((!open).then_some(own)))
        };
        html! {
            <button class="quiet tab" aria-expanded={open.to_string()} title={purpose} onclick={dispatch.reform(toggle)}>
                { title }
            </button>
        }
    };
    html! {
        <section ref={panel} class="panel tools" aria-label={tool.map_or("Tools", |tool| words(tool).0)}>
            <div class="tabs">
                { for Tool::ALL.map(tab) }
                if let Some(tool) = tool {
                    <small>{ words(*tool).1 }</small>
                    <IconButton icon={Icon::Close} label="Close the tool" onclick={dispatch.reform(|_| Action::Look(Look::Tool(None)))} />
                }
            </div>
            { children.clone() }
        </section>
    }
}
