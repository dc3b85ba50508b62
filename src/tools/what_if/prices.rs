//! The form for the price of each kind of hardware.

use sstdma::what_if::{Price, Prices};
use sstdma_state::{Action, Questions, ViewAction};
use yew::prelude::*;

use crate::widgets::field::Field;
use crate::widgets::popover::Popover;

pub fn price_form(questions: Questions, dispatch: &Callback<Action>) -> Html {
    let prices = questions.prices.unwrap_or_default();
    let field = |(kind, price): (&'static str, Price)| {
        let read = move |text: String| {
            let price = if text.trim().is_empty() { Ok(Price::default()) } else { text.parse::<Price>() };
            let prices = prices
                .with(kind, price.map_err(|error| error.to_string())?)
                .filter(|prices| *prices != Prices::default());
            Ok(Action::View(ViewAction::Ask(Questions { prices, ..questions })))
        };
        let value = if price == Price::default() { String::new() } else { price.to_string() };
        html! {
            <label>
                { format!("A {kind}") }
                <Field<Action> label={format!("Price of a {kind}")} {value} read={Callback::from(read)} {dispatch} />
            </label>
        }
    };
    html! {
        <Popover label="Prices" class="quiet prices" content={html! { "Prices…" }}>
            <div class="form price-form">
                { for prices.each().map(field) }
                <p>{ "Use any one currency. With prices, a target is reached in the cheapest way. A link goes one way, and its two terminals serve the link back too. An empty field is free." }</p>
            </div>
        </Popover>
    }
}
