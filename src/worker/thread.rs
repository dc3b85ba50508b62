//! A web worker, for as long as it is held. The loader makes it, since that takes a wrapper across origins, and
//! a stand-in where workers are blocked.

use gloo::events::EventListener;
use js_sys::Function;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, MessageEvent, Worker};
use yew::Callback;

pub struct Thread {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Thread {
    /// The name tells `spawn` which wasm to load. `hear` gets each message, and nothing for an error.
    pub fn spawn(spawn: &Function, name: &str, hear: &Callback<Option<String>>) -> Option<Self> {
        let worker: Worker = spawn.call1(&JsValue::NULL, &name.into()).ok()?.unchecked_into();
        let listeners = ["message", "error"].map(|name| {
            let hear = hear.clone();
            EventListener::new(&worker, name, move |event| {
                hear.emit(event.dyn_ref::<MessageEvent>().and_then(|message| message.data().as_string()));
            })
        });
        Some(Self { worker, _listeners: listeners })
    }

    /// Says whether the request went out.
    pub fn post(&self, request: &str, file: Option<&Blob>) -> bool {
        let file = file.map_or(&JsValue::UNDEFINED, |file| file.as_ref()).clone();
        self.worker.post_message(&js_sys::Array::of2(&request.into(), &file)).is_ok()
    }
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}
