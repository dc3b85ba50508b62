//! A button that opens a small panel. The browser layers it, and closes it on Escape or a click outside.

use std::sync::atomic::{AtomicU32, Ordering};

use web_sys::{Element, HtmlElement};
use yew::prelude::*;

use crate::platform::dom;
use crate::platform::listener::use_listener;
use crate::widgets::field::REFUSED;

#[derive(Properties, PartialEq)]
pub struct Props {
    /// The name of the button and of the panel.
    pub label: AttrValue,
    /// What the button shows.
    pub content: Html,
    #[prop_or_default]
    pub class: Classes,
    /// Rendered only while the panel is open, or holds refused text, of which the button then tells. A click on an
    /// `.item` closes it, and arrows move between those.
    pub children: Html,
}

#[component]
pub fn Popover(props: &Props) -> Html {
    static COUNT: AtomicU32 = AtomicU32::new(0);
    let id = use_memo((), |()| format!("popover-{}", COUNT.fetch_add(1, Ordering::Relaxed)));
    let (button, panel) = (use_node_ref(), use_node_ref());
    let (open, holds_refusal) = (use_state_eq(|| false), use_state_eq(|| false));

    let setters = (open.setter(), holds_refusal.setter());
    let ontoggle = move |event: Event| {
        let Some(panel) = dom::origin(&event) else { return };
        setters.1.set(dom::find(&panel, REFUSED).is_some());
        setters.0.set(dom::matches(&panel, ":popover-open"));
    };
    use_listener(&panel, &["toggle"], ontoggle.into());
    // Within a shadow root, the browser does not give the focus back by itself.
    let opener = button.clone();
    let return_focus = move |event: Event| {
        let is_focused =
            dom::origin(&event).is_some_and(|panel| dom::matches(&panel, ":popover-open:focus-within"));
        opener.cast().filter(|_| is_focused).as_ref().map(dom::reveal);
    };
    use_listener(&panel, &["beforetoggle"], return_focus.into());
    use_effect_with((*open, button.clone(), panel.clone()), |(open, button, panel)| {
        open.then(|| show_beside(&button.cast()?, &panel.cast()?));
    });
    let onclick = {
        let panel = panel.clone();
        move |event: MouseEvent| {
            dom::closest(&event, ".item").and_then(|_| panel.cast::<HtmlElement>()?.hide_popover().ok());
        }
    };

    html! {
        <>
            <button
                ref={button}
                class={props.class.clone()}
                popovertarget={(*id).clone()}
                aria-label={&props.label}
                title={&props.label}
            >
                { props.content.clone() }
            </button>
            <div
                ref={panel}
                id={(*id).clone()}
                popover="auto"
                class={classes!("popover", open.then_some("open"))}
                role="dialog"
                aria-label={&props.label}
                {onclick}
                onkeydown={|event| _ = move_between_items(&event)}
            >
                if *open || *holds_refusal {
                    { props.children.clone() }
                }
            </div>
        </>
    }
}

/// Places the panel under its button, or above it where there is more room, and moves the focus into it.
fn show_beside(button: &Element, panel: &HtmlElement) -> Option<()> {
    const MARGIN: f64 = 8.0;
    let (window, page) = (gloo::utils::window(), gloo::utils::document_element());
    let (width, height) = (f64::from(page.client_width()), window.inner_height().ok()?.as_f64()?);
    let (anchor, size) = (button.get_bounding_client_rect(), panel.get_bounding_client_rect());
    let left = anchor.left().min(width - size.width() - MARGIN).max(MARGIN);
    let below = anchor.bottom() + size.height() + MARGIN < height || anchor.top() < size.height() + MARGIN;
    let top = if below { anchor.bottom() + 4.0 } else { anchor.top() - 4.0 - size.height() };
    // A popover escapes the transforms around it, but not a zoom.
    let scale = dom::scale(panel);
    let (left, top) = ((left + window.scroll_x().ok()?) / scale, (top + window.scroll_y().ok()?) / scale);
    panel.style().set_css_text(&format!("left:{left}px;top:{top}px"));
    dom::reveal(&dom::find(panel, ".item, input").or_else(|| dom::find(panel, "button, .prose"))?)
}

fn move_between_items(event: &KeyboardEvent) -> Option<()> {
    let item = dom::closest(event, ".item")?;
    let selector = match event.key().as_str() {
        "ArrowDown" => ".item:focus ~ .item",
        "ArrowUp" => ".item:has(+ .item:focus, + h2 + .item:focus)",
        "Home" => ".item",
        "End" => ".item:last-of-type",
        _ => return None,
    };
    dom::consume(event);
    dom::reveal(&dom::find(&item.parent_element()?, selector)?)
}
