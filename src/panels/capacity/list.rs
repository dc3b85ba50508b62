//! The links that exist, or the transponders, as a list. It serves a cluster whose square grid would be too large.

use sstdma::words::{self, number};
use sstdma::{Satellite, Scenario};
use sstdma_chart::Rgb;
use sstdma_state::{Action, ViewAction};
use yew::prelude::*;

use super::Props;
use crate::panels::colour::colour_style;
use crate::panels::count_stepper::{Cell, count_stepper, set_counts};
use crate::platform::dom;
use crate::widgets::controls::{segments, select};
use crate::widgets::popover::Popover;

/// The rows that are shown at first, and that each "Show more" adds.
const ROWS_AT_A_TIME: usize = 24;

#[component]
pub fn LinkList(props: &Props) -> Html {
    let Props { problem, subject, dispatch, .. } = props;
    let scenario = &problem.scenario;
    let shows_links = !props.lists_transponders;
    let (sought, most_rows) = (use_state(String::new), use_state(|| ROWS_AT_A_TIME));
    // A row that is being edited stays when its counts fall to 0, so that it keeps the focus and can be raised again.
    let in_hand = use_state_eq(|| None::<Cell>);

    let mut rows: Vec<Cell> = if shows_links {
        scenario.linked_pairs()
    } else {
        scenario.satellites().map(|satellite| (satellite, satellite)).collect()
    };
    if let Some(row) = in_hand
        .filter(|(one, other)| shows_links && one < other && other.index() < scenario.satellites().len())
        && let Err(place) = rows.binary_search(&row)
    {
        rows.insert(place, row);
    }
    let wanted = sought.trim().to_lowercase();
    let is_wanted: Vec<bool> = scenario
        .satellites()
        .map(|satellite| scenario.satellite_name(satellite).to_lowercase().contains(&wanted))
        .collect();
    rows.retain(|(one, other)| is_wanted[one.index()] || is_wanted[other.index()]);

    let row = |&cell @ (one, other): &Cell| {
        let (name, in_hand) = (
            if one == other {
                scenario.satellite_name(one).into()
            } else {
                words::route(scenario, one, other)
            },
            in_hand.setter(),
        );
        let hold = Callback::from(move |()| in_hand.set(Some(cell)));
        html! {
            <tr key={usize::from(one.0) << 16 | usize::from(other.0)} onfocusin={hold.reform(|_| ())} onpointerdown={hold.reform(|_| ())}>
                <th scope="row" style={colour_style(Rgb::of(one))} title={name.clone()}><i class="dot" />{ name }</th>
                <td>{ count_stepper(problem, cell, *subject, dispatch) }</td>
                if one != other {
                    <td>{ count_stepper(problem, (other, one), *subject, dispatch) }</td>
                }
            </tr>
        }
    };
    let (choose_kind, seek) =
        (dispatch.reform(|links: bool| Action::View(ViewAction::ListTransponders(!links))), sought.setter());
    html! {
        <div class="link-list">
            <div class="bar">
                { segments(|_| None, "List", [(true, "Links"), (false, "Transponders")], shows_links, &choose_kind) }
                <input class="field" type="search" aria-label="Find a satellite" placeholder="Find a satellite" oninput={move |event: InputEvent| seek.set(dom::value(&event))} />
                if !props.read_only {
                    <Popover label="Add a link" content={html! { "Add a link…" }}>
                        <NewLink ..props.clone() />
                    </Popover>
                }
            </div>
            <fieldset class="rows" disabled={props.read_only} tabindex="0" aria-label="The list, which scrolls">
                <table aria-label="Links and transponders">
                    <thead>
                        <tr>
                            for heading in if shows_links { &["Satellites", "That way", "Back"][..] } else { &["Satellite", "Transponders"][..] } {
                                <th scope="col">{ *heading }</th>
                            }
                        </tr>
                    </thead>
                    <tbody>{ for rows.iter().take(*most_rows).map(row) }</tbody>
                </table>
                if rows.is_empty() {
                    <small>{ if wanted.is_empty() { "There are no links. Add one, or choose a shape." } else { "Nothing is listed for a satellite of that name." } }</small>
                }
            </fieldset>
            if rows.len() > *most_rows {
                <div class="bar">
                    <small>{ format!("The first {} of {}", number(*most_rows as u64), number(rows.len() as u64)) }</small>
                    <button class="quiet" onclick={move |_| most_rows.set(*most_rows + ROWS_AT_A_TIME)}>{ "Show more" }</button>
                </div>
            }
        </div>
    }
}

#[component]
fn NewLink(Props { problem, dispatch, .. }: &Props) -> Html {
    let (scenario, ends) = (&problem.scenario, use_state(|| [Satellite(0), Satellite(1)]));
    let [one, other] = ends.map(|end| end.min(Satellite(scenario.satellites().len() as u16 - 1)));
    let end = |label: &'static str, side: usize| {
        let ends = ends.clone();
        let choose = Callback::from(move |chosen| {
            ends.set(if side == 0 { [chosen, ends[1]] } else { [ends[0], chosen] });
        });
        html! { <label>{ label }{ select(label, names(scenario), [one, other][side], &choose) }</label> }
    };
    let fault = if one == other {
        Some("Choose two different satellites.")
    } else {
        (scenario.capacity()[(one, other)] + scenario.capacity()[(other, one)] > 0)
            .then_some("These two are linked. Their counts are in the list.")
    };
    let add: Callback<MouseEvent> =
        dispatch.reform(move |_| -> Action { set_counts(&[(one, other), (other, one)], 1) });
    html! {
        <div class="form">
            { end("Between", 0) }
            { end("and", 1) }
            <p aria-live="polite">{ fault.unwrap_or("This adds one link each way.") }</p>
            <button class="primary" aria-disabled={fault.map(|_| "true")} onclick={fault.is_none().then_some(add)}>{ "Add" }</button>
        </div>
    }
}

fn names(scenario: &Scenario) -> Vec<(Satellite, String)> {
    scenario.satellites().map(|satellite| (satellite, scenario.satellite_name(satellite).into())).collect()
}
