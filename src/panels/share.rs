//! The link to what is on show, and the HTML that embeds it.

use sstdma::words::number;
use sstdma_state::SavedWork;
use wasm_bindgen::JsCast;
use web_sys::{HtmlDocument, HtmlInputElement};
use yew::prelude::*;

use super::snippets;
use crate::panels::glossary;
use crate::platform::loader;
use crate::widgets::controls::segments;
use crate::widgets::icon::Icon;

/// Mail and chat programs are known to cut links that are longer than this.
const LONGEST_PRACTICAL_LINK: usize = 2_000;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Link,
    Element,
    WithPicture,
    Iframe,
}

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub work: SavedWork,
    /// The address of the site.
    pub home: AttrValue,
    pub purpose: &'static str,
    /// Draws the timeline as SVG, if there is one to offer.
    #[prop_or_default]
    pub picture: Option<Callback<(), String>>,
    /// Whether it also offers the HTML that embeds the work.
    #[prop_or(true)]
    pub offers_html: bool,
}

#[component]
pub fn Share(Props { work, home, purpose, picture, offers_html }: &Props) -> Html {
    let (chosen, field, copied) = (use_state(|| Form::Link), use_node_ref(), use_state(|| None));
    let (form, folder, is_on_disk) = (*chosen, loader::folder(), snippets::is_on_disk(home));
    let element = |picture| snippets::element(work, folder.as_deref().unwrap_or_default(), picture);
    let text = use_memo((work.clone(), form), |(work, form)| {
        AttrValue::from(match form {
            Form::Link => format!("{home}#{}", work.encode()),
            Form::Element => element(None),
            Form::WithPicture => element(picture.as_ref().map(|picture| picture.emit(()))),
            Form::Iframe => snippets::iframe(work, folder.as_deref(), home),
        })
    });
    // A text area has the same `select` method as an input.
    let copy = {
        let (field, copied, text) = (field.clone(), copied.setter(), text.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            field.cast::<HtmlInputElement>().inspect(HtmlInputElement::select);
            // Unlike the newer clipboard, this also works on a page that is not served over HTTPS.
            let done = gloo::utils::document().unchecked_into::<HtmlDocument>().exec_command("copy");
            copied.set(Some((text.clone(), done == Ok(true))));
        }
    };
    let select = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    let forms = [
        (Form::Link, "Link"),
        (Form::Element, "Element"),
        (Form::WithPicture, "With picture"),
        (Form::Iframe, "Iframe"),
    ]
    .into_iter()
    .filter(|&(form, _)| match form {
        Form::Link | Form::Iframe => true,
        Form::Element => folder.is_some(),
        Form::WithPicture => folder.is_some() && picture.is_some(),
    });
    let warning = match form {
        Form::Link if is_on_disk => Some(
            "This link leads to a file on this computer. To send the work, use “The app with this work” under Export.",
        ),
        Form::Iframe if is_on_disk => Some("Put this file beside your page, under its present name."),
        Form::Element | Form::WithPicture => Some(
            "On another site it loads only if this one allows CORS. If it does not, use Iframe, or copy this site’s folder and change the script’s address.",
        ),
        Form::Link | Form::Iframe => None,
    };
    html! {
        <form class="form share" onsubmit={copy}>
            if *offers_html {
                { segments(glossary::meaning, "Share as", forms, form, &Callback::from(move |form| chosen.set(form))) }
            }
            <p>
                { match form {
                    Form::Link => purpose,
                    Form::Element => "A live figure for your own page.",
                    Form::WithPicture => "The same figure, with a still picture of the timeline that shows until it has loaded.",
                    Form::Iframe if folder.is_some() => "The same figure, for any page, even one that allows no scripts.",
                    Form::Iframe => "The whole app with this work, for your own page. A figure of chosen panels needs the site’s folder, which this copy lacks.",
                } }
            </p>
            { warning.map(|warning| html! { <p class="warning">{ Icon::Warning.html() }{ " " }{ warning }</p> }).unwrap_or_default() }
            <div class="buttons">
                if form == Form::Link {
                    <input ref={field} class="field" readonly=true aria-label="Link" value={(*text).clone()} onfocus={select} />
                } else {
                    <textarea ref={field} class="field" readonly=true aria-label="HTML" value={(*text).clone()} onfocus={select} />
                }
                <button class="primary">{ if form == Form::Link { "Copy link" } else { "Copy HTML" } }</button>
            </div>
            <p aria-live="polite">
                { match copied.as_ref().filter(|(copied_text, _)| *copied_text == text) {
                    Some((_, true)) => html! { <span class="copied">{ Icon::Check.html() }{ " Copied" }</span> },
                    Some((_, false)) => html! { "The browser would not copy it. It is selected: press Ctrl + C." },
                    None => html! { format!("{} characters", number(text.len() as u64)) },
                } }
            </p>
            if form == Form::Link && text.len() > LONGEST_PRACTICAL_LINK {
                <div class="complaint" role="alert">
                    { format!(
                        "This link is too long to be practical: mail and chat programs may cut it after {} characters. \
                         Send the scenario’s file from Export instead.",
                        number(LONGEST_PRACTICAL_LINK as u64),
                    ) }
                </div>
            }
        </form>
    }
}
