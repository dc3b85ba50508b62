//! The panel that adds, removes, renames and moves zones and satellites.

mod zone_menu;

use sstdma::words::count;
use sstdma::{Satellite, Scenario, ScenarioError, Zone};
use sstdma_state::{Action, Edit, Pages, Shared, ViewAction};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlInputElement};
use yew::prelude::*;

use crate::panels::colour::satellite_style;
use crate::panels::glossary::with_terms;
use crate::platform::dom;
use crate::widgets::controls::{IconButton, select};
use crate::widgets::field::Field;
use crate::widgets::icon::Icon;
use crate::widgets::popover::Popover;
pub use zone_menu::{ZoneMenu, menu_mark};

/// A cluster with more zones or satellites is shown a satellite at a time, and this many of its zones.
const MOST_ZONES: usize = 32;
const MOST_SATELLITES: usize = 12;

/// A scenario that is equal to any with the same names and channels in the same places, so that other edits leave the panel alone.
pub struct ClusterNames(pub Shared<Scenario>);

impl PartialEq for ClusterNames {
    fn eq(&self, Self(other): &Self) -> bool {
        let (one, shape) =
            (&self.0, |scenario: &Scenario| (scenario.zones().len(), scenario.satellites().len()));
        shape(one) == shape(other)
            && one
                .satellites()
                .all(|satellite| one.satellite_name(satellite) == other.satellite_name(satellite))
            && one.zones().all(|zone| {
                (one.zone_name(zone), one.satellite_of(zone), one.channels(zone))
                    == (other.zone_name(zone), other.satellite_of(zone), other.channels(zone))
            })
    }
}

/// A satellite, and which run of its zones.
type Page = (Satellite, usize);

#[derive(Properties, PartialEq)]
pub struct Props {
    pub names: ClusterNames,
    pub pages: Pages,
    /// Whether the list is unfolded. There is no such choice where the host has asked for this panel.
    pub is_open: Option<bool>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn ClusterPanel(
    Props { names: ClusterNames(scenario), pages: chosen, is_open, dispatch }: &Props,
) -> Html {
    let (panel, chosen) = (use_node_ref(), *chosen);
    let choose = dispatch.reform(move |(satellite, run): Page| {
        Action::View(ViewAction::Pages(Pages { cluster: (satellite.0, run), ..chosen }))
    });
    let pages = pages(scenario);
    let page =
        pages.iter().map(|&(page, _)| page).rfind(|&(satellite, run)| (satellite.0, run) <= chosen.cluster);
    // These edits remove or move the control that made them, so the focus needs somewhere to go.
    let focus_next = use_mut_ref(|| None::<String>);
    let edit = {
        let (scenario, dispatch, focus_next) = (scenario.clone(), dispatch.clone(), focus_next.clone());
        let choose = choose.clone();
        Callback::from(move |edit: Edit| {
            if let Some(page) = page_after(&scenario, &edit) {
                choose.emit(page);
            }
            *focus_next.borrow_mut() = focus_after(&scenario, &edit);
            dispatch.emit(Action::Edit(edit));
        })
    };
    use_effect_with((ClusterNames(scenario.clone()), panel.clone()), move |(_, panel)| {
        let target = focus_next.take().and_then(|selector| dom::find(&panel.cast::<Element>()?, &selector));
        if let Some(target) = target {
            dom::reveal(&target);
            target.dyn_ref().map(HtmlInputElement::select);
        }
    });

    let zone_chip = |zone: Zone| {
        let name = scenario.zone_name(zone);
        let read = renaming(scenario, move |draft, name| {
            draft.rename_zone(zone, &name).map(|()| Edit::RenameZone(zone, name))
        });
        html! {
            <div key={zone.0} class="chip" data-zone={zone.0.to_string()}>
                <Field<Action> label={format!("Name of zone {}", zone.0 + 1)} value={name.to_owned()} {read} {dispatch} />
                <Popover label={format!("Menu of {name}")} class="quiet square" content={menu_mark(scenario, zone)}>
                    <ZoneMenu {scenario} {zone} edit={&edit} />
                </Popover>
            </div>
        }
    };
    let satellite_row = |satellite: Satellite| {
        let name = scenario.satellite_name(satellite);
        let read = renaming(scenario, move |draft, name| {
            draft.rename_satellite(satellite, &name).map(|()| Edit::RenameSatellite(satellite, name))
        });
        html! {
            <li style={satellite_style(scenario, satellite)} data-satellite={satellite.0.to_string()}>
                <div class="chip satellite">
                    <Field<Action> label={format!("Name of satellite {}", satellite.0 + 1)} value={name.to_owned()} {read} {dispatch} />
                    <IconButton
                        icon={Icon::Close}
                        label={format!("Remove {name}")}
                        disabled={scenario.satellites().len() == 1}
                        onclick={edit.reform(move |_| Edit::RemoveSatellite(satellite))}
                    />
                </div>
                <div class="chips">
                    <>{ for scenario.zones_of(satellite).skip(page.map_or(0, |(_, run)| run * MOST_ZONES)).take(MOST_ZONES).map(zone_chip) }</>
                    <IconButton
                        icon={Icon::Plus}
                        class="add"
                        label={format!("Add a zone under {name}")}
                        onclick={edit.reform(move |_| Edit::AddZone(satellite))}
                    />
                </div>
            </li>
        }
    };

    html! {
        <section ref={panel} class="panel cluster">
            <div class="bar">
                <h2>
                    if let Some(is_open) = *is_open {
                        <button class="quiet unfold" aria-expanded={is_open.to_string()} onclick={dispatch.reform(move |_| Action::View(ViewAction::ShowCluster(!is_open)))}>
                            { Icon::Chevron.html() }
                            { "Zones and satellites" }
                        </button>
                    } else {
                        { with_terms("Zones and satellites") }
                    }
                </h2>
                if *is_open == Some(false) {
                    <small>{ "add, rename or move them" }</small>
                } else {
                    <button class="quiet add-satellite" onclick={edit.reform(|_| Edit::AddSatellite)}>{ "Add satellite" }</button>
                }
            </div>
            if *is_open != Some(false) {
                { page.map(|page| select("Satellite shown", pages, page, &choose)).unwrap_or_default() }
                <ul>{ for scenario.satellites().filter(|&satellite| page.is_none_or(|(shown, _)| shown == satellite)).map(satellite_row) }</ul>
            }
        </section>
    }
}

/// Each page in order, with its title. A small cluster has none.
fn pages(scenario: &Scenario) -> Vec<(Page, String)> {
    let mut pages = Vec::new();
    for satellite in scenario.satellites() {
        let (name, zones) = (scenario.satellite_name(satellite), scenario.zones_of(satellite).count());
        if zones <= MOST_ZONES {
            pages.push(((satellite, 0), format!("{name}: {}", count(zones as u64, "zone"))));
            continue;
        }
        for (run, first) in (0..zones).step_by(MOST_ZONES).enumerate() {
            pages.push((
                (satellite, run),
                format!("{name}: zones {} to {} of {zones}", first + 1, zones.min(first + MOST_ZONES)),
            ));
        }
    }
    pages.retain(|_| scenario.zones().len() > MOST_ZONES || scenario.satellites().len() > MOST_SATELLITES);
    pages
}

/// The page that shows what an edit adds or moves.
fn page_after(scenario: &Scenario, edit: &Edit) -> Option<Page> {
    let among = |zone: Zone, satellite| {
        (satellite, scenario.zones_of(satellite).filter(|&other| other < zone).count() / MOST_ZONES)
    };
    match *edit {
        Edit::AddZone(satellite) => Some(among(Zone(u16::MAX), satellite)),
        Edit::MoveZone(zone, satellite) => Some(among(zone, satellite)),
        Edit::AddSatellite => Some((Satellite(scenario.satellites().len() as u16), 0)),
        _ => None,
    }
}

/// Tries a name on a copy of the scenario, so that the field can say what is wrong before anything changes.
pub fn renaming(
    scenario: &Shared<Scenario>,
    rename: impl Fn(&mut Scenario, String) -> Result<Edit, ScenarioError> + 'static,
) -> Callback<String, Result<Action, String>> {
    let scenario = scenario.clone();
    Callback::from(move |name| {
        rename(&mut Scenario::clone(&scenario), name).map(Action::Edit).map_err(|error| error.to_string())
    })
}

/// A selector for the control that should have the focus after an edit.
fn focus_after(scenario: &Scenario, edit: &Edit) -> Option<String> {
    Some(match *edit {
        Edit::AddZone(_) => format!("[data-zone='{}'] input", scenario.zones().len()),
        Edit::AddSatellite => format!("[data-satellite='{}'] input", scenario.satellites().len()),
        Edit::MoveZone(zone, _) => format!("[data-zone='{}'] button", zone.0),
        Edit::RemoveZone(zone) => format!("[data-satellite='{}'] .add", scenario.satellite_of(zone).0),
        Edit::RemoveSatellite(_) => ".add-satellite".into(),
        _ => return None,
    })
}
