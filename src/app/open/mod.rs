//! Every way in for a file: the Open button, a drop, and a paste. All lead to one dialog, and nothing changes
//! until its preview is accepted.

mod assign;
mod preview;
mod source;
mod teaching;

use sstdma::words;
use sstdma_state::{Action, Document};
use web_sys::{ClipboardEvent, HtmlDialogElement, HtmlInputElement};
use yew::prelude::*;

use crate::platform::dom;
use crate::platform::listener::{use_listener, use_window_listener};
use crate::widgets::controls::IconButton;
use crate::widgets::icon::Icon;
use preview::Preview;
use source::Source;

#[derive(Clone, PartialEq)]
enum Stage {
    Closed,
    Choosing,
    /// The number tells one file from the next.
    Reading(Source, u32),
}

#[derive(Properties, PartialEq)]
pub struct Props {
    pub document: Document,
    /// The element that takes drops.
    pub root: NodeRef,
    /// Renders the list of saved work, if this is the site.
    pub saved_list: Option<Callback<Callback<Action>, Html>>,
    pub spawn: js_sys::Function,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Opener(Props { document, root, saved_list, spawn, dispatch }: &Props) -> Html {
    let (dialog, picker, stage) = (use_node_ref(), use_node_ref(), use_state_eq(|| Stage::Closed));
    let (hovering, files_read) = (use_state_eq(|| false), use_mut_ref(|| 0));
    let go = {
        let stage = stage.setter();
        Callback::from(move |next| stage.set(next))
    };
    let read = go.reform(move |source| Stage::Reading(source, files_read.replace_with(|count| *count + 1)));
    use_effect_with((*stage != Stage::Closed, dialog.clone()), |(open, dialog)| {
        match dialog.cast::<HtmlDialogElement>() {
            Some(dialog) if *open => _ = dialog.show_modal(),
            Some(dialog) => dialog.close(),
            None => {}
        }
    });
    use_listener(&dialog, &["close"], go.reform(|_: Event| Stage::Closed));
    use_listener(root, &["dragover", "dragleave", "drop"], on_drag(hovering.setter(), read.clone()));
    use_window_listener(&["paste"], on_paste(root.clone(), saved_list.is_some(), read.clone()));

    let pick = {
        let picker = picker.clone();
        Callback::from(move |_: MouseEvent| {
            _ = picker.cast::<HtmlInputElement>().inspect(|picker| picker.click());
        })
    };
    let picked = move |event: Event| {
        let picker: HtmlInputElement = event.target_unchecked_into();
        picker.files().as_ref().and_then(Source::of_files).into_iter().for_each(|source| read.emit(source));
        // So that the same file can be chosen again, once it has been mended.
        picker.set_value("");
    };
    let finish = {
        let (go, dispatch) = (go.clone(), dispatch.clone());
        Callback::from(move |action| {
            go.emit(Stage::Closed);
            dispatch.emit(action);
        })
    };
    let close = go.reform(|_: MouseEvent| Stage::Closed);
    let title = match &*stage {
        Stage::Reading(Source { names, .. }, _) if names.is_empty() => "Open the pasted text".into(),
        Stage::Reading(Source { names, .. }, _) => format!("Open {}", words::list(names.iter().cloned(), 2)),
        _ => "Open".into(),
    };
    html! {
        <>
            <button onclick={go.reform(|_| Stage::Choosing)}>{ "Open" }</button>
            <dialog ref={dialog} class="dialog" aria-label="Open">
                <input ref={picker} type="file" multiple=true hidden=true onchange={picked} />
                if *stage != Stage::Closed {
                    <div class="bar">
                        <h2>{ title }</h2>
                        <IconButton icon={Icon::Close} label="Close" onclick={&close} />
                    </div>
                }
                if let Stage::Reading(source, number) = &*stage {
                    <key={*number}>
                        <Preview source={source.clone()} present={document.clone()} spawn={spawn.clone()} {pick} {close} {finish} />
                    </>
                } else if *stage == Stage::Choosing {
                    <div class="drop-zone">
                        <button class="primary" autofocus=true onclick={pick}>{ "Choose a file…" }</button>
                        <p>{ "or drop one anywhere on the page, or" }</p>
                        <textarea class="field" rows="1" aria-label="Paste a table" placeholder="paste a table here" value="" />
                        <small>
                            { "A scenario’s JSON; or traffic as a matrix or a from, to, amount list in CSV, text or .xlsx; \
                               a Python or MATLAB matrix; or an SNDlib network. For a constellation: its JSON, element sets as \
                               TLE or OMM (several files at once), or places with latitude and longitude. For a class: a lesson, a course, \
                               a schedule’s JSON, or the links and files that students hand in. Nothing leaves this browser." }
                        </small>
                    </div>
                    if let Some(saved_list) = saved_list {
                        { saved_list.emit(finish) }
                    }
                }
            </dialog>
            if *hovering {
                <div class="drop-hint">{ "Drop the file to see what is in it" }</div>
            }
        </>
    }
}

fn on_drag(hovering: UseStateSetter<bool>, read: Callback<Source>) -> Callback<DragEvent> {
    Callback::from(move |event: DragEvent| {
        let Some(data) = event.data_transfer().filter(|data| data.types().includes(&"Files".into(), 0))
        else {
            return;
        };
        dom::consume(&event);
        hovering.set(event.type_() == "dragover");
        let files = data.files().filter(|_| event.type_() == "drop");
        files.as_ref().and_then(Source::of_files).into_iter().for_each(|source| read.emit(source));
    })
}

/// Takes the pastes that no grid or field wants.
fn on_paste(root: NodeRef, is_site: bool, read: Callback<Source>) -> Callback<ClipboardEvent> {
    Callback::from(move |event: ClipboardEvent| {
        let focused = root.get().and_then(|root| dom::focused(&root));
        let is_ours = focused.map_or(is_site, |element| {
            !dom::matches(&element, "input:not([type=range]), .text-box textarea")
        });
        if let Some(source) = event
            .clipboard_data()
            .filter(|_| is_ours && !event.default_prevented())
            .as_ref()
            .and_then(Source::of_clipboard)
        {
            event.prevent_default();
            read.emit(source);
        }
    })
}
