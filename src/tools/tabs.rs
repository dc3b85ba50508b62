//! The row of tabs, and the panel of the tool that is open.

use sstdma_state::{Action, Tool, ViewAction};
use web_sys::Element;
use yew::prelude::*;

use crate::platform::dom;

/// Of no tool, this is the first tab's.
pub fn title_and_purpose(tool: Option<Tool>) -> (&'static str, &'static str) {
    match tool {
        None => ("Schedule", "The frame, played on a timeline"),
        Some(Tool::WhatIf) => ("What if", "What more or less hardware would do"),
        Some(Tool::Steps) => ("Step by step", "How the algorithm works"),
        Some(Tool::Why) => ("Why no shorter?", "The bound, worked out"),
        Some(Tool::Compare) => ("Compare", "Every algorithm on this scenario"),
        Some(Tool::TryIt) => ("Try it", "Make the schedule yourself"),
        Some(Tool::Paper) => ("Paper", "The paper’s tables, run again here"),
    }
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub tool: Option<Tool>,
    /// The tools that the host has chosen, if it has. One of those is always open.
    pub only: Option<Vec<Tool>>,
    pub dispatch: Callback<Action>,
    /// What stands after the tabs.
    pub children: Html,
}

#[component]
pub fn ToolTabs(Props { tool, only, dispatch, children }: &Props) -> Html {
    let (row, was_chosen_here) = (use_node_ref(), use_mut_ref(|| false));
    use_effect_with(*tool, {
        let (row, was_chosen_here) = (row.clone(), was_chosen_here.clone());
        move |_| _ = row.cast().filter(|_| was_chosen_here.take()).as_ref().map(show_start_of_view)
    });
    let usual = || {
        [None]
            .into_iter()
            .chain(Tool::ALL.into_iter().filter(|&listed| listed != Tool::Why).map(Some))
            .collect()
    };
    let tabs: Vec<Option<Tool>> =
        only.as_ref().map_or_else(usual, |tools| tools.iter().copied().map(Some).collect());
    let open = if tabs.contains(tool) { *tool } else { Some(Tool::Steps) };
    let tab = |listed: Option<Tool>| {
        let ((title, purpose), was_chosen_here) = (title_and_purpose(listed), was_chosen_here.clone());
        let choose = move |event: MouseEvent| {
            // After a click with the mouse, the arrow keys are for the steps and the frame, and not for the tabs.
            if event.detail() > 0 {
                dom::closest(&event, ".app").as_ref().and_then(dom::focus);
            }
            was_chosen_here.replace(listed != open);
            Action::View(ViewAction::Tool(listed))
        };
        html! {
            <button
                class="quiet tab"
                role="tab"
                aria-selected={(listed == open).to_string()}
                tabindex={if listed == open { "0" } else { "-1" }}
                data-tip={(listed != open).then_some(purpose)}
                onclick={dispatch.reform(choose)}
            >
                { title }
            </button>
        }
    };
    html! {
        <div ref={row} class="tabs">
            <div role="tablist" aria-label="Views" onkeydown={|event| _ = move_between_tabs(&event)}>{ for tabs.into_iter().map(tab) }</div>
            { children.clone() }
        </div>
    }
}

fn move_between_tabs(event: &KeyboardEvent) -> Option<()> {
    let list = dom::closest(event, "[role=tablist]")?;
    let (first, last) = (":first-child", ":last-child");
    let selectors = match event.key().as_str() {
        "ArrowRight" => [":focus + *", first],
        "ArrowLeft" => [":has(+ :focus)", last],
        "Home" => [first; 2],
        "End" => [last; 2],
        _ => return None,
    };
    dom::consume(event);
    dom::reveal(&selectors.into_iter().find_map(|selector| dom::find(&list, selector))?)
}

/// The tabs stay in view as the page scrolls, so the start of a tab's view may be above them or far below.
fn show_start_of_view(row: &Element) -> Option<()> {
    const LEAST_IN_VIEW: f64 = 200.0;
    let (window, first) = (gloo::utils::window(), row.next_element_sibling()?);
    let (top, under_tabs) = (first.get_bounding_client_rect().top(), row.get_bounding_client_rect().bottom());
    if dom::matches(row, ".site *")
        && (top < under_tabs || top + LEAST_IN_VIEW > window.inner_height().ok()?.as_f64()?)
    {
        window.scroll_by_with_x_and_y(0.0, top - f64::from(row.client_height()) - 8.0);
    }
    Some(())
}

pub fn tool_panel(tool: Tool, content: Html) -> Html {
    html! { <section class={classes!("panel", "tools", format!("{}-tool", tool.id()))} aria-label={title_and_purpose(Some(tool)).0}>{ content }</section> }
}
