//! A text field whose value is checked as it is typed, and taken on Enter or on leaving.

use yew::prelude::*;

use crate::platform::dom;

#[derive(Properties, PartialEq)]
pub struct Props<T: PartialEq> {
    pub label: AttrValue,
    pub value: AttrValue,
    /// The value that some text stands for, or what is wrong with it.
    pub read: Callback<String, Result<T, String>>,
    /// Gets the value once it is taken.
    pub dispatch: Callback<T>,
    #[prop_or_default]
    pub numeric: bool,
    /// Shown while the field is empty.
    #[prop_or_default]
    pub example: Option<&'static str>,
}

/// Selects a field whose text is refused.
pub const REFUSED: &str = ".field[aria-invalid=true]";

/// The click of a button that acts on the fields beside it, within the nearest element that matches `group`. While one
/// of them holds refused text, the click goes to that field, and not to the value that the text was to replace.
pub fn unless_refused(group: &'static str, onclick: Callback<MouseEvent>) -> Callback<MouseEvent> {
    Callback::from(move |event: MouseEvent| {
        match dom::closest(&event, group).and_then(|group| dom::find(&group, REFUSED)) {
            Some(field) => _ = dom::reveal(&field),
            None => onclick.emit(event),
        }
    })
}

#[component]
pub fn Field<T: PartialEq + 'static>(props: &Props<T>) -> Html {
    // What was typed, and over which label and value: an undo, a new scenario or another subject makes it void.
    let (typed, shown) = (use_state(|| None::<(String, _)>), (props.label.clone(), props.value.clone()));
    let draft = typed.as_ref().filter(|(_, over)| *over == shown).map(|(text, _)| text.clone());
    let reason = draft.clone().and_then(|text| props.read.emit(text).err());

    // It reads the field itself, because the last key may not have been rendered yet.
    let commit = {
        let (typed, read, dispatch) = (typed.setter(), props.read.clone(), props.dispatch.clone());
        let value = props.value.clone();
        Callback::from(move |text: String| {
            if text == value {
                typed.set(None);
            } else if let Ok(taken) = read.emit(text) {
                typed.set(None);
                dispatch.emit(taken);
            }
        })
    };
    let oninput = {
        let typed = typed.setter();
        move |event: InputEvent| typed.set(Some((dom::value(&event), shown.clone())))
    };
    let onkeydown = {
        let (commit, drafting) = (commit.clone(), draft.is_some());
        move |event: KeyboardEvent| {
            match event.key().as_str() {
                _ if dom::is_composing(&event) => {}
                "Enter" => commit.emit(dom::value(&event)),
                // There the key closes the popover, which is a way of leaving the field.
                "Escape" if dom::closest(&event, ".popover").is_some() => commit.emit(dom::value(&event)),
                "Escape" => typed.set(None),
                _ => {}
            }
            if drafting {
                // Undo is the field's own while it has a draft.
                event.stop_propagation();
            }
        }
    };
    let value = props.value.clone();
    let onblur = move |event: FocusEvent| {
        let (commit, text) = (commit.clone(), dom::value(&event));
        if text == value { commit.emit(text) } else { dom::after_press(move || commit.emit(text)) }
    };

    html! {
        <>
            <input
                class={classes!("field", props.numeric.then_some("numeric"))}
                value={draft.map_or(props.value.clone(), AttrValue::from)}
                aria-label={&props.label}
                aria-invalid={reason.is_some().to_string()}
                inputmode={props.numeric.then_some("numeric")}
                placeholder={props.example.map(|example| format!("e.g. {example}"))}
                autocomplete="off"
                spellcheck="false"
                {oninput}
                {onkeydown}
                {onblur}
            />
            if let Some(reason) = reason {
                <div class="complaint" role="alert">{ reason }</div>
            }
        </>
    }
}
