//! Small controls that several panels use.

use yew::prelude::*;

use super::icon::Icon;
use super::terms::glossed;
use crate::{dom, glossary};

#[derive(Properties, PartialEq)]
pub struct IconButtonProps {
    pub icon: Icon,
    pub label: AttrValue,
    pub onclick: Callback<MouseEvent>,
    #[prop_or_default]
    pub disabled: bool,
    #[prop_or_default]
    pub pressed: Option<bool>,
    #[prop_or_default]
    pub class: Classes,
}

/// A button with an icon for a face. It keeps the focus when it becomes disabled, as Undo does under the user's finger.
#[component]
pub fn IconButton(props: &IconButtonProps) -> Html {
    html! {
        <button
            class={classes!("quiet", "square", props.class.clone())}
            aria-label={&props.label}
            title={&props.label}
            aria-disabled={props.disabled.then_some("true")}
            aria-pressed={props.pressed.map(|pressed| pressed.to_string())}
            onclick={(!props.disabled).then(|| props.onclick.clone())}
        >
            { props.icon.html() }
        </button>
    }
}

/// A row of buttons of which one is down.
pub fn segments<T: Copy + PartialEq + 'static>(
    label: &'static str,
    choices: impl IntoIterator<Item = (T, &'static str)>,
    chosen: T,
    choose: &Callback<T>,
) -> Html {
    let button = |(choice, title): (T, &'static str)| {
        html! {
            <button
                type="button"
                aria-pressed={(choice == chosen).to_string()}
                data-tip={glossary::meaning(title)}
                onclick={choose.reform(move |_| choice)}
            >
                { title }
            </button>
        }
    };
    html! {
        <div class="segments" role="group" aria-label={label}>
            { for choices.into_iter().map(button) }
        </div>
    }
}

/// A drop-down list.
pub fn select<T: Copy + PartialEq + 'static>(
    label: impl Into<AttrValue>,
    choices: Vec<(T, String)>,
    chosen: T,
    choose: &Callback<T>,
) -> Html {
    // An option that the user has touched ignores its `selected` attribute, so a change of choice makes new ones.
    let option = |(choice, title): &(T, String)| {
        let selected = *choice == chosen;
        html! { <option key={format!("{title} {selected}")} value={title.clone()} {selected}>{ title }</option> }
    };
    let (options, choose) = (choices.iter().map(option).collect::<Html>(), choose.clone());
    let onchange = move |event: Event| {
        let value = dom::value(&event);
        if let Some(&(choice, _)) = choices.iter().find(|(_, title)| *title == value) {
            choose.emit(choice);
        }
    };
    html! { <select aria-label={label.into()} {onchange}>{ options }</select> }
}

/// One entry of a legend: a swatch of this class, and what it means.
pub fn key(class: &'static str, meaning: impl Into<String>) -> Html {
    html! { <span class="key"><i {class} /><span>{ glossed(&meaning.into()) }</span></span> }
}

/// "+3" or "−3" against the baseline, or nothing for no change.
pub fn difference(now: u64, then: u64) -> Html {
    html! {
        if now != then {
            <small class="since" title="The change from the baseline">
                { format!("{}{} ", if now > then { '+' } else { '−' }, sstdma::words::number(now.abs_diff(then))) }
            </small>
        }
    }
}
