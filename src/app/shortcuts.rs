//! What a key does when no panel has taken it.

use sstdma_state::{Action, StepCommand, Transport, ViewAction, Zoom};
use web_sys::Element;
use yew::prelude::*;

use crate::platform::dom;

pub fn shortcuts(root: NodeRef, dispatch: Callback<Action>) -> Callback<KeyboardEvent> {
    Callback::from(move |event| {
        if let Some(action) = action_of(&event, &root) {
            dom::consume(&event);
            dispatch.emit(action);
        }
    })
}

fn action_of(event: &KeyboardEvent, root: &NodeRef) -> Option<Action> {
    let (origin, key) = (dom::origin(event)?, dom::key(event).to_ascii_lowercase());
    if dom::is_composing(event) || dom::matches(&origin, ".popover *, dialog, dialog *, textarea") {
        return None;
    }
    if dom::is_command(event) {
        return match key.as_str() {
            "z" if !event.shift_key() => Some(Action::Undo),
            "z" | "y" => Some(Action::Redo),
            _ => None,
        };
    }
    let root = root.cast::<Element>()?;
    let (is_presenting, transport) =
        (dom::matches(&root, ".presenting"), |transport| Some(Action::Transport(transport)));
    match key.as_str() {
        // These are the keys that a clicker sends.
        "pagedown" if is_presenting => Some(Action::Advance { is_back: false }),
        "pageup" if is_presenting => Some(Action::Advance { is_back: true }),
        "escape" if is_presenting => Some(Action::View(ViewAction::Present(None))),
        _ if event.alt_key() || dom::matches(&origin, "input:not([type=range]), select") => None,
        " " if !dom::matches(&origin, "button, summary") => transport(Transport::Toggle),
        "arrowright" if event.shift_key() => Some(Action::Step(StepCommand::NextSwitching)),
        "arrowleft" if event.shift_key() => Some(Action::Step(StepCommand::PreviousSwitching)),
        "arrowright" if !dom::matches(&origin, "input") => transport(Transport::Next),
        "arrowleft" if !dom::matches(&origin, "input") => transport(Transport::Previous),
        "+" | "=" => Some(Action::Zoom(Zoom::By(2.0, None))),
        "-" => Some(Action::Zoom(Zoom::By(0.5, None))),
        "0" => Some(Action::Zoom(Zoom::Fit)),
        // An open popover needs the key's default, which closes it.
        "escape" if dom::find(&root, ":popover-open").is_none() => Some(Action::Dismiss),
        "?" => {
            // A selected cell would take it as text.
            event.prevent_default();
            dom::find(&root, "button.help")?.click();
            None
        }
        _ => None,
    }
}
