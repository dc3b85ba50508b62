//! Editing links on the map. Buttons lie over the satellites and the links, and the chosen pair's counts stand below.

use std::rc::Rc;

use sstdma::{Satellite, words};
use sstdma_chart::Subject;
use sstdma_state::{Action, LinkEnds, Shared, Solution, ViewAction};
use yew::prelude::*;

use super::geometry::Geometry;
use super::links::MOST_DRAWN_SINGLY;
use crate::panels::count_stepper::{Cell, count_stepper, set_counts};
use crate::platform::dom;

#[derive(Properties)]
pub struct Props {
    pub solution: Shared<Solution>,
    pub geometry: Rc<Geometry>,
    pub ends: LinkEnds,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

impl PartialEq for Props {
    fn eq(&self, other: &Self) -> bool {
        (&self.solution, self.ends, self.subject) == (&other.solution, other.ends, other.subject)
            && Rc::ptr_eq(&self.geometry, &other.geometry)
    }
}

#[component]
pub fn LinkEditor(Props { solution, geometry, ends, subject, dispatch }: &Props) -> Html {
    let (scenario, choose) =
        (&solution.scenario, dispatch.reform(|ends| Action::View(ViewAction::LinkEnds(ends))));
    let satellites = scenario.satellites().len();
    let choice = ends.filter(|&(one, other)| one.max(other.unwrap_or(one)).index() < satellites);
    // The satellites are one stop for the Tab key, and the arrows move among them.
    let (active, pressed) = (use_state_eq(|| 0), use_mut_ref(|| None::<Satellite>));

    // Two satellites that have no link get one each way.
    let join = {
        let (scenario, choose, dispatch) = (scenario.clone(), choose.clone(), dispatch.clone());
        Callback::from(move |(one, other): Cell| {
            choose.emit(Some((one, Some(other))));
            if scenario.capacity()[(one, other)] + scenario.capacity()[(other, one)] == 0 {
                dispatch.emit(set_counts(&[(one, other), (other, one)], 1));
            }
        })
    };
    let satellite_button = |satellite: Satellite| {
        let (body, is_chosen) = (
            geometry.satellite(satellite),
            choice.is_some_and(|(one, other)| one == satellite || other == Some(satellite)),
        );
        let (choose, active, press, release) =
            (choose.clone(), active.clone(), pressed.clone(), pressed.clone());
        let (join_on_click, join_on_drop) = (join.clone(), join.clone());
        let onclick = move |_| match choice {
            Some((first, None)) if first == satellite => choose.emit(None),
            Some((first, None)) => join_on_click.emit((first, satellite)),
            _ => choose.emit(Some((satellite, None))),
        };
        let onpointerdown = move |event: PointerEvent| {
            // A finger's events would all go to the button that it began on, wherever it is lifted.
            dom::origin(&event).and_then(|button| button.release_pointer_capture(event.pointer_id()).ok());
            press.replace(Some(satellite));
        };
        let least = if body.size.1 < 10.0 { 0.0 } else { 30.0 };
        html! {
            <button
                class="over-satellite"
                style={place(body.centre, ((body.size.0 + 8.0).max(least), (body.size.1 + 8.0).max(least)))}
                data-satellite={satellite.0.to_string()}
                tabindex={if satellite.index() == (*active).min(satellites - 1) { "0" } else { "-1" }}
                aria-label={scenario.satellite_name(satellite).to_owned()}
                title={scenario.satellite_name(satellite).to_owned()}
                aria-pressed={is_chosen.to_string()}
                onfocus={move |_| active.set(satellite.index())}
                {onpointerdown}
                onpointerup={move |_| release.take().filter(|&first| first != satellite).into_iter().for_each(|first| join_on_drop.emit((first, satellite)))}
                {onclick}
            />
        }
    };
    let link_button = |(one, other): Cell| {
        let is_chosen = [Some((one, Some(other))), Some((other, Some(one)))].contains(&choice);
        html! {
            <button
                class="over-link"
                style={place(geometry.count(one, other), (26.0, 26.0))}
                tabindex="-1"
                aria-label={format!("Links between {} and {}", scenario.satellite_name(one), scenario.satellite_name(other))}
                aria-pressed={is_chosen.to_string()}
                onclick={join.reform(move |_| (one, other))}
            />
        }
    };
    let onkeydown = {
        let (active, choose) = (*active, choose.clone());
        move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowRight" | "ArrowDown" => active + 1,
                "ArrowLeft" | "ArrowUp" => active + satellites - 1,
                "Escape" => return choose.emit(None),
                _ => return,
            };
            dom::consume(&event);
            dom::closest(&event, ".handles").and_then(|all| {
                dom::reveal(&dom::find(&all, &format!("[data-satellite='{}']", next % satellites))?)
            });
        }
    };
    let direction = |(from, to): Cell| {
        html! {
            <div class="direction">
                { words::route(scenario, from, to) }
                { count_stepper(solution, (from, to), *subject, dispatch) }
            </div>
        }
    };
    let linked =
        Some(scenario.linked_pairs()).filter(|linked| linked.len() <= MOST_DRAWN_SINGLY).unwrap_or_default();
    let forget_press = {
        let pressed = pressed.clone();
        Callback::from(move |_| _ = pressed.take())
    };
    html! {
        <>
            <div class="handles" role="group" aria-label="Satellites to link" style={format!("height:{}px", geometry.height())} {onkeydown} onpointerleave={&forget_press} onpointerup={&forget_press}>
                <div>{ for linked.into_iter().map(link_button) }</div>
                <div>{ for scenario.satellites().map(satellite_button) }</div>
            </div>
            <div class="link-editor">
                if let Some((one, Some(other))) = choice {
                    { direction((one, other)) }
                    { direction((other, one)) }
                    <button onclick={dispatch.reform(move |_| set_counts(&[(one, other), (other, one)], 0))}>{ "Remove both" }</button>
                }
                <p aria-live="polite">{ match choice {
                    None => "Choose two satellites to link them, or choose a link to change it.".into(),
                    Some((one, None)) => format!("Now choose the satellite to link with {}.", scenario.satellite_name(one)),
                    Some(_) => String::new(),
                } }</p>
            </div>
        </>
    }
}

fn place((x, y): (f64, f64), (width, height): (f64, f64)) -> String {
    format!(
        "left:{:.1}px;top:{:.1}px;width:{width:.1}px;height:{height:.1}px",
        x - width / 2.0,
        y - height / 2.0
    )
}
