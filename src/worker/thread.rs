//! A web worker, for as long as it is held.

use gloo::events::EventListener;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::Callback;

pub struct Thread {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Thread {
    /// The name tells the script which wasm to load. `hear` gets each message, and nothing for an error.
    pub fn spawn(script: &str, name: &str, hear: &Callback<Option<String>>) -> Option<Self> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        options.set_name(name);
        let worker = Worker::new_with_options(script, &options).ok()?;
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
