//! The numbers of a schedule's transponders and links, worked out when they are first wanted.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo::timers::callback::Timeout;
use sstdma::Assignment;
use sstdma_state::{Shared, Solution};
use yew::prelude::*;

/// The bursts that are numbered before the page gets a turn.
const SLICE: usize = 20_000;

pub struct Units {
    pub assignment: RefCell<Assignment>,
    /// The slices so far, which tells one picture from the next.
    pub slices: Cell<u32>,
    is_done: Cell<bool>,
}

/// All of a short schedule's at once, and a long one's over the next renders.
#[hook]
pub fn use_units(solution: &Shared<Solution>, is_wanted: bool) -> Rc<Units> {
    let (redraw, Solution { scenario, schedule, .. }) = (use_force_update(), &**solution);
    let units = use_memo(solution.clone(), |_| Units {
        assignment: Assignment::new(scenario).into(),
        slices: 0.into(),
        is_done: false.into(),
    });
    if is_wanted && !units.is_done.get() {
        units.is_done.set(units.assignment.borrow_mut().advance(scenario, schedule, SLICE));
        units.slices.update(|slices| slices + 1);
    }
    let is_unfinished = is_wanted && !units.is_done.get();
    use_effect(move || {
        let timer = is_unfinished.then(|| Timeout::new(0, move || redraw.force_update()));
        move || drop(timer)
    });
    units
}
