//! Buttons and lists to choose from.

use yew::prelude::*;

use crate::platform::dom;
use crate::widgets::icon::Icon;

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

/// A button that shows only an icon. It keeps the focus when it becomes disabled, as Undo does at the last step.
/// A × acts once on a double click.
#[component]
pub fn IconButton(props: &IconButtonProps) -> Html {
    html! {
        <button
            class={classes!("quiet", "square", props.class.clone())}
            aria-label={&props.label}
            title={&props.label}
            aria-disabled={props.disabled.then_some("true")}
            aria-pressed={props.pressed.map(|pressed| pressed.to_string())}
            data-once={(props.icon == Icon::Close).then_some("")}
            onclick={(!props.disabled).then(|| props.onclick.clone())}
        >
            { props.icon.html() }
        </button>
    }
}

/// A row of buttons of which one is down. `tip` explains a title.
pub fn segments<T: Copy + PartialEq + 'static>(
    tip: fn(&str) -> Option<&'static str>,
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
                data-tip={tip(title)}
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

/// A box for several lines of text, under its label. `change` gets the text as it is typed.
pub fn text_box(
    label: &'static str,
    value: &str,
    rows: u8,
    example: &'static str,
    change: &Callback<String>,
) -> Html {
    html! {
        <label class="text-box">
            <b>{ label }</b>
            <textarea class="field" rows={rows.to_string()} placeholder={example} value={value.to_owned()} oninput={change.reform(|event: InputEvent| dom::value(&event))} />
        </label>
    }
}

/// A switch with its label.
pub fn switch(label: &'static str, is_on: bool, set: &Callback<bool>) -> Html {
    html! { <button class="quiet switch" role="switch" aria-checked={is_on.to_string()} onclick={set.reform(move |_| !is_on)}>{ label }</button> }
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
        // The list goes back to the present choice, where it stays if the new one is refused.
        let present = choices.iter().find(|(choice, _)| *choice == chosen).map_or("", |(_, title)| title);
        let value = dom::replace_value(&event, present);
        if let Some(&(choice, _)) = choices.iter().find(|(_, title)| *title == value) {
            choose.emit(choice);
        }
    };
    html! { <select aria-label={label.into()} {onchange}>{ options }</select> }
}

/// A panel's heading, which is also a choice between its two pictures. `choose` gets whether that is the second.
pub fn heading_with_choice(titles: [&'static str; 2], is_second: bool, choose: &Callback<bool>) -> Html {
    html! {
        <h2 class="choice">
            for (title, stands_second) in titles.into_iter().zip([false, true]) {
                <button class="quiet" aria-pressed={(stands_second == is_second).to_string()} onclick={choose.reform(move |_| stands_second)}>{ title }</button>
            }
        </h2>
    }
}
