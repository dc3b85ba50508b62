//! The link to what is on show.

use sstdma::words::number;
use wasm_bindgen::JsCast;
use web_sys::{HtmlDocument, HtmlInputElement};
use yew::prelude::*;

use super::icon::Icon;
use crate::state::Work;

/// Mail and chat programs are known to cut links that are longer than this.
const PRACTICAL: usize = 2_000;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub work: Work,
    /// The address of the site.
    pub home: AttrValue,
    #[prop_or("The link holds the scenario, the algorithm and this view. Nothing is uploaded.")]
    pub purpose: &'static str,
}

#[component]
pub fn Share(Props { work, home, purpose }: &Props) -> Html {
    let link = use_memo(work.clone(), |work| AttrValue::from(format!("{home}#{}", work.encode())));
    let (field, copied) = (use_node_ref(), use_state(|| None));
    let copy = {
        let (field, copied, link) = (field.clone(), copied.setter(), link.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            field.cast::<HtmlInputElement>().inspect(HtmlInputElement::select);
            // Unlike the newer clipboard, this also works on a page that is not served over HTTPS.
            let done = gloo::utils::document().unchecked_into::<HtmlDocument>().exec_command("copy");
            copied.set(Some((link.clone(), done == Ok(true))));
        }
    };
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <form class="form share" onsubmit={copy}>
            <p>{ *purpose }</p>
            <div class="buttons">
                <input ref={field} class="field" readonly=true aria-label="Link" value={(*link).clone()} onfocus={select} />
                <button class="primary">{ "Copy link" }</button>
            </div>
            <p aria-live="polite">
                { match copied.as_ref().filter(|(text, _)| *text == link) {
                    Some((_, true)) => html! { <span class="copied">{ Icon::Check.html() }{ " Copied" }</span> },
                    Some((_, false)) => html! { "The browser would not copy it. It is selected: press Ctrl + C." },
                    None => html! { format!("{} characters", number(link.len() as u64)) },
                } }
            </p>
            if link.len() > PRACTICAL {
                <div class="complaint" role="alert">
                    { format!(
                        "This link is too long to be practical: mail and chat programs may cut it after {} characters. \
                         Send the scenario’s file from Export instead.",
                        number(PRACTICAL as u64),
                    ) }
                </div>
            }
        </form>
    }
}
