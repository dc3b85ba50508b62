//! A web worker. `www/thread.js` makes it, since that takes a wrapper across origins, and a stand-in where workers are
//! blocked.

use gloo::events::EventListener;
use js_sys::Function;
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::{JsCast, JsValue, wasm_bindgen};
use web_sys::{Blob, EventTarget, MessageEvent};
use yew::Callback;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(extends = EventTarget)]
    type Thread;

    #[wasm_bindgen(method, catch)]
    fn send(this: &Thread, request: JsValue, file: Option<&Blob>) -> Result<(), JsValue>;

    #[wasm_bindgen(method)]
    fn terminate(this: &Thread);
}

/// The worker is ended when this is dropped.
pub struct Worker {
    thread: Thread,
    _listeners: [EventListener; 2],
}

impl Worker {
    /// `spawn` is the loader's function that makes a worker, and `program` is "worker" or "reader". `on_reply` gets
    /// each reply, or nothing if the worker has died.
    pub fn spawn<R: DeserializeOwned + 'static>(
        spawn: &Function,
        program: &str,
        on_reply: &Callback<Option<R>>,
    ) -> Option<Self> {
        let thread: Thread = spawn.call1(&JsValue::NULL, &program.into()).ok()?.unchecked_into();
        let listeners = ["message", "error"].map(|name| {
            let on_reply = on_reply.clone();
            EventListener::new(&thread, name, move |event| {
                let message = event.dyn_ref::<MessageEvent>();
                on_reply
                    .emit(message.and_then(|message| serde_wasm_bindgen::from_value(message.data()).ok()));
            })
        });
        Some(Self { thread, _listeners: listeners })
    }

    /// Says whether the request went out.
    pub fn send(&self, request: &impl Serialize, file: Option<&Blob>) -> bool {
        serde_wasm_bindgen::to_value(request).is_ok_and(|request| self.thread.send(request, file).is_ok())
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        self.thread.terminate();
    }
}
