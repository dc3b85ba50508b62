//! What a key does when no panel has taken it.

use web_sys::Element;
use yew::prelude::*;

use crate::dom;
use crate::state::{Action, Look, Stride, Transport};

pub fn shortcuts(root: NodeRef, dispatch: Callback<Action>) -> Callback<KeyboardEvent> {
    Callback::from(move |event| {
        if let Some(action) = action_of(&event, &root) {
            dom::consume(&event);
            dispatch.emit(action);
        }
    })
}

fn action_of(event: &KeyboardEvent, root: &NodeRef) -> Option<Action> {
    let (origin, key) = (dom::origin(event)?, event.key().to_ascii_lowercase());
    if dom::matches(&origin, ".popover *, dialog, dialog *") {
        return None;
    }
    if dom::is_command(event) {
        return match key.as_str() {
            "z" if !event.shift_key() => Some(Action::Undo),
            "z" | "y" => Some(Action::Redo),
            _ => None,
        };
    }
    if event.alt_key() || dom::matches(&origin, "input:not([type=range]), select") {
        return None;
    }
    let root = root.cast::<Element>()?;
    let transport = |transport| Some(Action::Transport(transport));
    match key.as_str() {
        " " if !dom::matches(&origin, "button, summary") => transport(Transport::Toggle),
        "arrowright" if event.shift_key() => Some(Action::Stride(Stride::NextSwitching)),
        "arrowleft" if event.shift_key() => Some(Action::Stride(Stride::PreviousSwitching)),
        "arrowright" if !dom::matches(&origin, "input") => transport(Transport::Next),
        "arrowleft" if !dom::matches(&origin, "input") => transport(Transport::Previous),
        "+" | "=" => Some(Action::Look(Look::Zoom(2.0, None))),
        "-" => Some(Action::Look(Look::Zoom(0.5, None))),
        "0" => Some(Action::Look(Look::Fit)),
        // An open popover needs the key's default, which closes it.
        "escape" if dom::find(&root, ":popover-open").is_none() => Some(Action::Dismiss),
        "?" => {
            dom::find(&root, "button.help")?.click();
            None
        }
        _ => None,
    }
}
