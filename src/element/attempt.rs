//! The `attempt` event, which tells a course page how far its reader has come in Try it.

use std::cell::RefCell;

use serde::Serialize;
use sstdma_state::{Shared, State};
use web_sys::{CustomEvent, CustomEventInit, Element};

use crate::api::plain_objects;
use crate::app::store::{Store, Subscription};

#[derive(Serialize)]
struct Attempt<'a> {
    link: String,
    student: Option<&'a str>,
    finished: bool,
    frame: u64,
    switchings: usize,
    hints: u32,
}

/// Fires the event from the host of `parent` whenever a switching is added or taken back, or a hint is counted.
pub fn report_attempts(store: &Shared<Store>, parent: &Element, home: String) -> Subscription {
    let progress = |state: &State| {
        (state.document().id(), state.document().manual_switchings().clone(), state.hints_used())
    };
    let (watched, parent, last) = (store.clone(), parent.clone(), RefCell::new(progress(&store.state())));
    store.subscribe(move || {
        let (state, parent) = (watched.state(), parent.clone());
        let (before, now) = (last.replace(progress(&state)), progress(&state));
        let event = (before.0 == now.0 && before != now).then(|| event(&state, &home)).flatten();
        // The event waits until the wasm has returned, so that a listener may call into it.
        if let Some(event) = event {
            yew::platform::spawn_local(async move { _ = parent.dispatch_event(&event) });
        }
    })
}

fn event(state: &State, home: &str) -> Option<CustomEvent> {
    let exercise = &state.derived().manual.as_ref()?.exercise;
    let attempt = Attempt {
        link: format!("{home}#{}", state.saved_work().encode()),
        student: state
            .document()
            .homework()
            .map(|homework| &*homework.student)
            .filter(|student| !student.is_empty()),
        finished: exercise.is_finished(),
        frame: exercise.schedule.frame,
        switchings: exercise.schedule.switchings.len(),
        hints: state.hints_used(),
    };
    let options = CustomEventInit::new();
    options.set_detail(&plain_objects(&attempt).ok()?);
    options.set_bubbles(true);
    options.set_composed(true);
    CustomEvent::new_with_event_init_dict("attempt", &options).ok()
}
