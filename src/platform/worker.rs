//! A web worker. `www/thread.js` makes it, since that takes a wrapper across origins, and a stand-in where workers are
//! blocked.

use gloo::events::EventListener;
use js_sys::{Function, Uint8Array};
use serde::Serialize;
use serde::de::DeserializeOwned;
use sstdma_jobs::{Delivery, decode, encode};
use wasm_bindgen::prelude::{JsCast, JsValue, wasm_bindgen};
use web_sys::{Blob, EventTarget, MessageEvent};
use yew::Callback;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = EventTarget)]
    type Thread;

    #[wasm_bindgen(method, catch)]
    fn send(this: &Thread, request: Vec<u8>, file: Option<&Blob>) -> Result<(), JsValue>;

    #[wasm_bindgen(method)]
    fn deliver(this: &Thread, delivery: Vec<u8>);

    #[wasm_bindgen(method)]
    fn terminate(this: &Thread);
}

/// The worker is ended when this is dropped.
pub struct Worker {
    thread: Thread,
    _listeners: [EventListener; 2],
}

impl Worker {
    /// `spawn` is the loader's function that makes a worker, and `name` is for the browser's tools. `on_reply` gets
    /// each reply, or nothing if the worker has died.
    pub fn spawn<R: DeserializeOwned + 'static>(
        spawn: &Function,
        name: &str,
        on_reply: &Callback<Option<R>>,
    ) -> Option<Self> {
        let thread: Thread = spawn.call1(&JsValue::NULL, &name.into()).ok()?.unchecked_into();
        let listeners = ["message", "error"].map(|kind| {
            let on_reply = on_reply.clone();
            EventListener::new(&thread, kind, move |event| {
                let bytes = event
                    .dyn_ref::<MessageEvent>()
                    .and_then(|event| event.data().dyn_into::<Uint8Array>().ok());
                on_reply.emit(bytes.and_then(|bytes| decode(&bytes.to_vec())));
            })
        });
        Some(Self { thread, _listeners: listeners })
    }

    /// Says whether the request went out.
    pub fn send(&self, request: &impl Serialize, file: Option<&Blob>) -> bool {
        self.thread.send(encode(request), file).is_ok()
    }

    /// Passes something on to the task that the worker is running.
    pub fn deliver(&self, delivery: &Delivery) {
        self.thread.deliver(encode(delivery));
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.thread.terminate();
    }
}
