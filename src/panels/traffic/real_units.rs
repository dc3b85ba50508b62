//! The form for a slot's duration and a beam's bit rate.

use std::error::Error;
use std::str::FromStr;

use sstdma::words::number;
use sstdma::{Scenario, ScenarioError};
use sstdma_state::{Action, Edit, Shared};
use yew::prelude::*;

use crate::widgets::field::Field;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scenario: Shared<Scenario>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn RealUnitsForm(Props { scenario, dispatch }: &Props) -> Html {
    let (time, rate) = (scenario.slot_time(), scenario.bit_rate());
    let bits = time.zip(rate).map(|(time, rate)| (time.seconds() * rate.bits_per_second()).round() as u64);
    html! {
        <div class="form real-units">
            <label>
                { "A slot lasts" }
                <Field<Action>
                    label="A slot lasts"
                    value={time.map(|time| time.to_string()).unwrap_or_default()}
                    example="15.625 µs"
                    read={reader(scenario, Scenario::set_slot_time, Edit::SlotTime)}
                    {dispatch}
                />
            </label>
            <label>
                { "A beam carries" }
                <Field<Action>
                    label="A beam carries"
                    value={rate.map(|rate| rate.to_string()).unwrap_or_default()}
                    example="120.832 Mbit/s"
                    read={reader(scenario, Scenario::set_bit_rate, Edit::BitRate)}
                    {dispatch}
                />
            </label>
            <p>
                { bits.map(|bits| format!("A slot holds {} bits. ", number(bits))) }
                { "These add times and bit rates to the page, and change no schedule. You can type us for µs, or leave either empty." }
            </p>
        </div>
    }
}

/// Reads a field's text, and tries the value on a copy of the scenario. No text clears the value.
fn reader<T: FromStr<Err: Error> + Copy + 'static>(
    scenario: &Shared<Scenario>,
    set: fn(&mut Scenario, Option<T>) -> Result<(), ScenarioError>,
    edit: fn(Option<T>) -> Edit,
) -> Callback<String, Result<Action, String>> {
    let scenario = scenario.clone();
    Callback::from(move |text: String| {
        let value = (!text.trim().is_empty())
            .then(|| text.parse::<T>())
            .transpose()
            .map_err(|error| error.to_string())?;
        set(&mut Scenario::clone(&scenario), value).map_err(|error| error.to_string())?;
        Ok(Action::Edit(edit(value)))
    })
}
