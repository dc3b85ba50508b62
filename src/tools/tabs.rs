//! The row of tabs, and the tool that is open under it. It is at the foot of the page, and moves up while one is open.

use sstdma_state::{Action, Tool, ViewAction};
use web_sys::Element;
use yew::prelude::*;

use super::steps::explanation_choice;
use crate::platform::dom;
use crate::widgets::controls::IconButton;
use crate::widgets::icon::Icon;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub tool: Option<Tool>,
    /// The tools that the host has chosen, if it has. One of those is always open.
    pub only: Option<Vec<Tool>>,
    pub dispatch: Callback<Action>,
    /// The open tool.
    pub children: Html,
}

fn title_and_purpose(tool: Tool) -> (&'static str, &'static str) {
    match tool {
        Tool::WhatIf => ("What if", "where the next link goes"),
        Tool::Steps => ("Step by step", "how MDFS works"),
        Tool::Why => ("Why no shorter?", "the bound, worked out"),
        Tool::TryIt => ("Try it", "make the schedule yourself"),
        Tool::Paper => ("Paper", "its tables, run again here"),
        Tool::Compare => ("Compare", "every algorithm on this scenario"),
    }
}

#[component]
pub fn ToolTabs(Props { tool, only, dispatch, children }: &Props) -> Html {
    let (panel, clicked) = (use_node_ref(), use_mut_ref(|| false));
    use_effect_with(*tool, {
        let (panel, clicked) = (panel.clone(), clicked.clone());
        move |_| {
            // Of a tool that is taller than the window, the top matters most.
            let panel = panel.cast::<Element>().filter(|_| clicked.take()).inspect(dom::scroll_to);
            panel.and_then(|panel| dom::find(&panel, ".tabs")).inspect(|tabs| dom::scroll_to(tabs));
        }
    });
    let tab = |own: Tool| {
        let ((title, purpose), open, clicked) = (
            title_and_purpose(own),
            *tool == Some(own) || (own, *tool, only) == (Tool::Steps, Some(Tool::Why), &None),
            clicked.clone(),
        );
        let stays = !open || only.is_some();
        let toggle = move |_| {
            clicked.replace(true);
            Action::View(ViewAction::Tool(stays.then_some(own)))
        };
        html! {
            <button class="quiet tab" aria-expanded={open.to_string()} data-tip={(!open).then_some(purpose)} onclick={dispatch.reform(toggle)}>
                { title }
            </button>
        }
    };
    html! {
        <section ref={panel} class={classes!("panel", "tools", tool.map(|_| "open"))} aria-label={tool.map_or("Tools", |tool| title_and_purpose(tool).0)}>
            <div class="tabs">
                { for only.clone().unwrap_or_else(|| Tool::ALL.into_iter().filter(|&tool| tool != Tool::Why).collect()).into_iter().map(tab) }
                if let Some(tool) = tool.filter(|_| only.is_none()) {
                    if matches!(tool, Tool::Steps | Tool::Why) {
                        { explanation_choice(tool, dispatch) }
                    } else {
                        <small>{ title_and_purpose(tool).1 }</small>
                    }
                    <IconButton icon={Icon::Close} label="Close the tool" onclick={dispatch.reform(|_| Action::View(ViewAction::Tool(None)))} />
                }
            </div>
            { children.clone() }
        </section>
    }
}
