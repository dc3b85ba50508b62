//! The count of one cell of the capacity, with buttons for one fewer and one more.

use sstdma::format::read_count;
use sstdma::words::{self, number};
use sstdma::{Resource, Satellite, limits};
use sstdma_chart::Subject;
use sstdma_state::{Action, Edit, GridCell, Problem};
use yew::prelude::*;

use crate::widgets::controls::IconButton;
use crate::widgets::field::Field;
use crate::widgets::icon::Icon;
use crate::widgets::memo::{memo, present};

pub type Cell = (Satellite, Satellite);

/// Sets the counts of some cells, as one edit.
pub fn set_counts(cells: &[Cell], count: u32) -> Action {
    let write = |(from, to): &Cell| (GridCell { row: from.index(), column: to.index() }, count);
    Action::Edit(Edit::Capacity(cells.iter().map(write).collect()))
}

pub fn count_stepper(
    problem: &Problem,
    cell @ (from, to): Cell,
    subject: Option<Subject>,
    dispatch: &Callback<Action>,
) -> Html {
    let scenario = &problem.scenario;
    let any = |test: &dyn Fn(Resource) -> bool| Resource::of_capacity(from, to).into_iter().any(test);
    let (unit, place) = if from == to {
        ("transponder", scenario.satellite_name(from).to_owned())
    } else {
        ("link", words::route(scenario, from, to))
    };
    let marks = present([
        (any(&|resource| problem.is_bottleneck(resource)), "limit"),
        (any(&|resource| problem.is_missing(resource)), "missing"),
        (any(&|resource| subject.is_some_and(|subject| subject.lights_resource(scenario, resource))), "lit"),
    ]);
    memo(
        (cell, scenario.capacity()[cell], unit, place, marks, dispatch.clone()),
        |&(cell, count, unit, ref place, ref marks, ref dispatch)| {
            let set = |count: u32| dispatch.reform(move |_| set_counts(&[cell], count));
            let read = move |text: String| {
                read_count(&text, limits::CAPACITY)
                    .map(|count| set_counts(&[cell], count))
                    .map_err(|error| error.to_string())
            };
            html! {
                <div
                    class={classes!("count-stepper", marks.clone())}
                    onpointerenter={dispatch.reform(move |_| Action::Hover(Some(Subject::of_capacity(cell.0, cell.1))))}
                    onpointerleave={dispatch.reform(|_| Action::Hover(None))}
                >
                    <IconButton icon={Icon::Minus} label={format!("One fewer {unit}, {place}")} disabled={count == 0} onclick={set(count.saturating_sub(1))} />
                    <Field<Action> label={format!("Count of {unit}s, {place}")} value={number(count)} numeric=true read={Callback::from(read)} {dispatch} />
                    <IconButton icon={Icon::Plus} label={format!("One more {unit}, {place}")} disabled={count == limits::CAPACITY} onclick={set(count + 1)} />
                </div>
            }
        },
    )
}
