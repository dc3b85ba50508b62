//! The panel that adds, edits and removes a constellation's cities.

use sstdma::words::quoted;
use sstdma::{Scenario, Zone};
use sstdma_orbit::City;
use sstdma_state::{Action, Edit, Orbit, Shared};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::replace;
use crate::panels::cluster::{ZoneMenu, menu_mark, renaming};
use crate::panels::colour::zone_style;
use crate::platform::dom;
use crate::widgets::field::Field;
use crate::widgets::memo::memo;
use crate::widgets::popover::Popover;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub orbit: Orbit,
    /// The scenario of the instant on show.
    pub scenario: Shared<Scenario>,
    pub read_only: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn CitiesPanel(Props { orbit, scenario, read_only, dispatch }: &Props) -> Html {
    let (input, reason) = (use_node_ref(), use_state(|| None));
    let onsubmit = {
        let (input, reason, constellation, dispatch) =
            (input.clone(), reason.setter(), orbit.constellation.clone(), dispatch.clone());
        move |event: SubmitEvent| {
            event.prevent_default();
            let Some(input) = input.cast::<HtmlInputElement>() else { return };
            let unknown = || {
                let like: Vec<_> =
                    City::like(&input.value()).iter().take(3).map(|city| &*city.name).collect();
                let remedy = match &like[..] {
                    [] => "Pick a city from it, or turn on “Click to add a city” over the map.".into(),
                    names => format!("Did you mean {}?", names.join(" or ")),
                };
                format!("{} is not in the list. {remedy}", quoted(&input.value()))
            };
            let city = City::named(&input.value()).ok_or_else(unknown);
            let added =
                city.and_then(|city| constellation.with_city(city).map_err(|error| error.to_string()));
            reason.set(added.clone().err());
            if let Ok(added) = added {
                input.set_value("");
                dispatch.emit(replace(added));
            }
        }
    };
    let chip = |zone: Zone| {
        let shown = (zone, zone_style(scenario, zone), orbit.instant.sightings[zone.index()].is_covered);
        memo(
            (shown, orbit.demand.clone(), input.clone(), dispatch.clone()),
            |(shown, demand, input, dispatch)| {
                let (&(zone, ref style, is_covered), input) = (shown, input.clone());
                let name = demand.zone_name(zone);
                let read = renaming(demand, move |draft, name| {
                    draft.rename_zone(zone, &name).map(|()| Edit::RenameZone(zone, name))
                });
                // The menu goes with its city, so the focus needs somewhere to go.
                let edit = dispatch.reform(move |edit| {
                    input
                        .cast()
                        .filter(|_| matches!(edit, Edit::RemoveZone(_)))
                        .as_ref()
                        .and_then(dom::focus);
                    Action::Edit(edit)
                });
                html! {
                    <div class={classes!("chip", (!is_covered).then_some("uncovered"))} style={style.clone()} title={(!is_covered).then_some("Not covered now")}>
                        <Field<Action> label={format!("Name of city {}", zone.0 + 1)} value={name.to_owned()} {read} {dispatch} />
                        <Popover label={format!("Menu of {name}")} class="quiet square" content={menu_mark(demand, zone)}>
                            <ZoneMenu scenario={demand} {zone} {edit} />
                        </Popover>
                    </div>
                }
            },
        )
    };
    html! {
        <fieldset disabled={*read_only}>
            <section class="panel cluster cities">
                <form class="bar" {onsubmit}>
                    <h2>{ "Cities" }</h2>
                    <input ref={&input} class="field" list="cities" aria-label="City to add" placeholder="Type a city’s name" autocomplete="off" required=true />
                    <button>{ "Add" }</button>
                    { memo((), |()| html! { <datalist id="cities">{ for City::all().iter().map(|city| html! { <option value={city.name.clone()} /> }) }</datalist> }) }
                </form>
                if let Some(reason) = &*reason {
                    <div class="complaint" role="alert">{ reason }</div>
                }
                <div class="chips">{ for orbit.demand.zones().map(chip) }</div>
            </section>
        </fieldset>
    }
}
