//! The menu that moves or removes a zone.

use sstdma::{Scenario, Zone};
use sstdma_state::{Edit, Shared};
use yew::prelude::*;

use crate::panels::colour::satellite_style;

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
        </>
    }
}
