//! The row of tabs, and the tool that is open under it. It waits at the foot of the page, and rises while one is open.

use web_sys::Element;
use yew::prelude::*;

use super::icon::Icon;
use super::later::use_rest;
use super::steps::halves;
use super::widgets::IconButton;
use crate::dom;
use crate::state::{Action, Look, Tool};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub tool: Option<Tool>,
    /// The tools that the host has chosen, if it has. One of those is always open.
    pub only: Option<Vec<Tool>>,
    pub dispatch: Callback<Action>,
    /// The open tool.
    pub children: Html,
}

fn words(tool: Tool) -> (&'static str, &'static str) {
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
pub fn Tools(Props { tool, only, dispatch, children }: &Props) -> Html {
    let (panel, clicked) = (use_node_ref(), use_mut_ref(|| false));
    let is_whole = use_rest();
    use_effect_with((*tool, is_whole), {
        let (panel, clicked) = (panel.clone(), clicked.clone());
        move |_| {
            // Of a tool that is taller than the window, the top matters most.
            let panel =
                panel.cast::<Element>().filter(|_| is_whole && clicked.take()).inspect(dom::scroll_to);
            panel.and_then(|panel| dom::find(&panel, ".tabs")).inspect(|tabs| dom::scroll_to(tabs));
        }
    });
    let tab = |own: Tool| {
        let ((title, purpose), open, clicked) = (
            words(own),
            *tool == Some(own) || (own, *tool, only) == (Tool::Steps, Some(Tool::Why), &None),
            clicked.clone(),
        );
        let stays = !open || only.is_some();
        let toggle = move |_| {
            clicked.replace(true);
            Action::Look(Look::Tool(stays.then_some(own)))
        };
        html! {
            <button class="quiet tab" aria-expanded={open.to_string()} data-tip={(!open).then_some(purpose)} onclick={dispatch.reform(toggle)}>
                { title }
            </button>
        }
    };
    html! {
        <section ref={panel} class={classes!("panel", "tools", tool.map(|_| "open"))} aria-label={tool.map_or("Tools", |tool| words(tool).0)}>
            <div class="tabs">
                { for only.clone().unwrap_or_else(|| Tool::ALL.into_iter().filter(|&tool| tool != Tool::Why).collect()).into_iter().map(tab) }
                if let Some(tool) = tool.filter(|_| only.is_none()) {
                    if matches!(tool, Tool::Steps | Tool::Why) {
                        { halves(tool, dispatch) }
                    } else {
                        <small>{ words(tool).1 }</small>
                    }
                    <IconButton icon={Icon::Close} label="Close the tool" onclick={dispatch.reform(|_| Action::Look(Look::Tool(None)))} />
                }
            </div>
            { children.clone() }
        </section>
    }
}
