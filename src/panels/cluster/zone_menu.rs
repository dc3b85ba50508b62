//! The menu that gives a zone its channels, moves it or removes it.

use sstdma::format::read_count;
use sstdma::words::number;
use sstdma::{Scenario, Zone, limits};
use sstdma_state::{Edit, Shared};
use yew::prelude::*;

use crate::panels::colour::satellite_style;
use crate::panels::glossary::with_terms;
use crate::widgets::controls::IconButton;
use crate::widgets::field::Field;
use crate::widgets::icon::Icon;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub scenario: Shared<Scenario>,
    pub zone: Zone,
    pub edit: Callback<Edit>,
}

#[component]
pub fn ZoneMenu(&Props { ref scenario, zone, ref edit }: &Props) -> Html {
    let others = scenario.satellites().filter(|&satellite| satellite != scenario.satellite_of(zone));
    html! {
        <>
            for satellite in others {
                <button class="item" onclick={edit.reform(move |_| Edit::MoveZone(zone, satellite))}>
                    <span><i class="dot" style={satellite_style(scenario, satellite)} />{ "Move to " }{ scenario.satellite_name(satellite) }</span>
                </button>
            }
            <button class="item danger" onclick={edit.reform(move |_| Edit::RemoveZone(zone))}>
                { format!("Remove {}", scenario.zone_name(zone)) }
            </button>
            { channel_stepper(scenario, zone, edit) }
        </>
    }
}

fn channel_stepper(scenario: &Scenario, zone: Zone, edit: &Callback<Edit>) -> Html {
    let (channels, name) = (scenario.channels(zone), scenario.zone_name(zone));
    let set = |channels| edit.reform(move |_| Edit::Channels(zone, channels));
    let read = move |text: String| match read_count(&text, limits::CHANNELS) {
        Ok(0) => Err("A zone has at least 1 channel.".into()),
        read => read.map(|channels| Edit::Channels(zone, channels)).map_err(|error| error.to_string()),
    };
    html! {
        <div class="channels">
            <span>{ with_terms("Channels") }</span>
            <IconButton icon={Icon::Minus} label={format!("One fewer channel, {name}")} disabled={channels == 1} onclick={set(channels - 1)} />
            <Field<Edit> label={format!("Channels of {name}")} value={number(channels)} numeric=true read={Callback::from(read)} dispatch={edit} />
            <IconButton icon={Icon::Plus} label={format!("One more channel, {name}")} disabled={channels == limits::CHANNELS} onclick={set(channels + 1)} />
        </div>
    }
}

/// What stands on the menu's button: the zone's channels if it has several.
pub fn menu_mark(scenario: &Scenario, zone: Zone) -> Html {
    match scenario.channels(zone) {
        1 => Icon::More.html(),
        channels => html! { <b class="channel-count">{ format!("×{channels}") }</b> },
    }
}
