//! What `jobs.js` calls, in a worker or in its stand-in.

use js_sys::{Function, Uint8Array};
use sstdma_jobs::{decode, encode, teaching_files};
use wasm_bindgen::prelude::{JsError, JsValue, wasm_bindgen};

use super::now;

fn read_message<T: serde::de::DeserializeOwned>(bytes: &[u8]) -> Result<T, JsError> {
    decode(bytes).ok_or_else(|| JsError::new("The message is not one of the page's."))
}

/// Reads a file as the page's request asks, and returns the reply.
#[wasm_bindgen]
pub fn read(request: &[u8], file: &[u8]) -> Result<Vec<u8>, JsError> {
    Ok(encode(&teaching_files::open(read_message(request)?, file)))
}

/// A request from the page, under way.
#[wasm_bindgen]
pub struct Run(sstdma_jobs::Run);

#[wasm_bindgen]
impl Run {
    /// `post` gets each message for the page.
    #[wasm_bindgen(constructor)]
    pub fn new(request: &[u8], has_pool: bool, post: Function) -> Result<Self, JsError> {
        let post = move |message| _ = post.call1(&JsValue::NULL, &Uint8Array::from(&encode(&message)[..]));
        Ok(Self(sstdma_jobs::Run::new(read_message(request)?, has_pool, now, post)))
    }

    pub fn advance(&mut self, milliseconds: f64) -> bool {
        self.0.advance(milliseconds)
    }

    #[wasm_bindgen(js_name = isWaiting)]
    pub fn is_waiting(&self) -> bool {
        self.0.is_waiting()
    }

    pub fn receive(&self, delivery: &[u8]) -> Result<(), JsError> {
        read_message(delivery).map(|delivery| self.0.receive(delivery))
    }
}
