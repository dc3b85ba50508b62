//! The form for random traffic.

use sstdma::format::read_count;
use sstdma::limits;
use sstdma_state::{Action, Edit};
use yew::prelude::*;

use crate::platform::dom;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    /// What is typed outlasts the form.
    pub most: UseStateHandle<String>,
    pub seed: UseStateHandle<String>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn RandomForm(props: &Props) -> Html {
    let Props { most: most_text, seed: seed_text, .. } = props;
    let (most, seed) = (read_count(most_text, limits::SLOTS), read_count(seed_text, u32::MAX));
    let fill = |advance: u32| {
        let (dispatch, seed_text) = (props.dispatch.clone(), seed_text.setter());
        let both = most.clone().ok().zip(seed.clone().ok());
        Callback::from(move |()| {
            if let Some((most, seed)) = both.map(|(most, seed)| (most, seed.wrapping_add(advance))) {
                seed_text.set(seed.to_string());
                dispatch.emit(Action::Edit(Edit::RandomTraffic { most, seed }));
            }
        })
    };
    let field = |label: &'static str, text: &UseStateHandle<String>, reason: Option<String>| {
        let setter = text.setter();
        html! {
            <>
                <label>
                    { label }
                    <input
                        class="field numeric"
                        inputmode="numeric"
                        value={(**text).clone()}
                        aria-invalid={reason.is_some().to_string()}
                        oninput={move |event: InputEvent| setter.set(dom::value(&event))}
                    />
                </label>
                if let Some(reason) = reason {
                    <div class="complaint" role="alert">{ reason }</div>
                }
            </>
        }
    };
    let invalid = most.is_err() || seed.is_err();
    html! {
        <form class="form" onsubmit={fill(0).reform(|event: SubmitEvent| event.prevent_default())}>
            <p>{ "As in the paper, every cell is drawn evenly from 0 to u. The same seed gives the same traffic." }</p>
            { field("Most slots, u", most_text, most.as_ref().err().map(ToString::to_string)) }
            { field("Seed", seed_text, seed.as_ref().err().map(ToString::to_string)) }
            <div class="buttons">
                <button class="primary" disabled={invalid}>{ "Fill" }</button>
                <button type="button" disabled={invalid} onclick={fill(1).reform(|_| ())}>{ "Next seed" }</button>
            </div>
        </form>
    }
}
