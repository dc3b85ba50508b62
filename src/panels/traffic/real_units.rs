//! The form for a real system's terms: a slot's duration, the rate of a beam and of a link, and a fixed frame.

use sstdma::format::read_count;
use sstdma::words::number;
use sstdma::{Scenario, Sharing, limits};
use sstdma_state::{Action, Document, Edit, Shared};
use yew::prelude::*;

use crate::panels::glossary::{self, with_terms};
use crate::widgets::controls::segments;
use crate::widgets::field::Field;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub scenario: Shared<Scenario>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn RealUnitsForm(Props { scenario, dispatch }: &Props) -> Html {
    let (time, rate, frame) = (scenario.slot_time(), scenario.bit_rate(), scenario.frame_slots());
    let bits = time.zip(rate).map(|(time, rate)| (time.seconds() * rate.bits_per_second()).round() as u64);
    let field = |label: &'static str,
                 value: Option<String>,
                 example,
                 unit: &'static str,
                 edit: fn(Option<&str>) -> Result<Edit, String>| {
        html! {
            <label class={classes!((!unit.is_empty()).then_some("counted"))}>
                { label }
                <Field<Action> {label} value={value.unwrap_or_default()} {example} numeric={!unit.is_empty()} read={reader(scenario, edit)} {dispatch} />
                if !unit.is_empty() {
                    <span>{ with_terms(unit) }</span>
                }
            </label>
        }
    };
    let share = dispatch.reform(|sharing| Action::Edit(Edit::Sharing(sharing)));
    html! {
        <div class="form real-units">
            { field("A slot lasts", time.map(|time| time.to_string()), "15.625 µs", "", |text| Ok(Edit::SlotTime(read(text, str::parse)?))) }
            { field("A beam carries", rate.map(|rate| rate.to_string()), "120.832 Mbit/s", "", |text| Ok(Edit::BitRate(read(text, str::parse)?))) }
            <p>
                { bits.map(|bits| format!("A slot holds {} bits. ", number(bits))) }
                { "These add times and bit rates to the page. You can type us for µs, or leave either empty." }
            </p>
            { field("A link has", Some(number(scenario.link_channels())), "10", "channels", |text| {
                Ok(Edit::LinkChannels(read(text, |text| read_count(text, limits::CHANNELS))?.unwrap_or(1)))
            }) }
            { field("The frame is fixed at", frame.map(number), "1,024", "slots", |text| {
                Ok(Edit::FrameSlots(read(text, |text| read_count(text, limits::SLOTS))?))
            }) }
            if frame.is_some() {
                <div class="sharing">
                    { "If it does not all fit" }
                    { segments(glossary::meaning, "Sharing", [(Sharing::Fair, "Share fairly"), (Sharing::Most, "Carry the most")], scenario.sharing(), &share) }
                </div>
            }
            <p>
                { match (frame, rate) {
                    (None, _) => "Without a number, the frame is as short as can be. With one, you see what it carries.",
                    (_, None) => "Give the beam’s rate too, and the grid can show and take Mbit/s.",
                    _ if scenario.has_rates() => "The traffic is in rates, so a new frame or beam rate changes its slots.",
                    _ => "The list beside “Traffic” shows it in slots or in rates.",
                } }
            </p>
        </div>
    }
}

fn read<T, E: ToString>(
    text: Option<&str>,
    parse: impl Fn(&str) -> Result<T, E>,
) -> Result<Option<T>, String> {
    text.map(parse).transpose().map_err(|error| error.to_string())
}

/// Turns a field's text into an edit, and tries that on a copy of the scenario. An empty field has no text.
fn reader(
    scenario: &Shared<Scenario>,
    edit: fn(Option<&str>) -> Result<Edit, String>,
) -> Callback<String, Result<Action, String>> {
    let scenario = scenario.clone();
    Callback::from(move |text: String| {
        let edit = edit(Some(&*text).filter(|text| !text.trim().is_empty()))?;
        Document::new(Scenario::clone(&scenario)).edited(&edit).map(|_| Action::Edit(edit))
    })
}
