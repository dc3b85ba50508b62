//! One call of a function of `core.js`.

use std::cell::Cell;
use std::pin::Pin;
use std::rc::Rc;

use js_sys::{Array, JSON};
use sstdma_operations::{Context, Failure, InTurn, Next, Noted, Progress, json, poll};
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

use super::{PLAIN_OBJECTS, js_error, now, plain_objects};

type Work = Pin<Box<dyn Future<Output = Result<Noted<JsValue>, Failure>>>>;

/// It works in slices of time, and is stopped by being freed.
#[wasm_bindgen]
pub struct Call {
    work: Work,
    slice: Rc<Slice>,
}

#[derive(Default)]
struct Slice {
    end: Cell<f64>,
    share: Cell<f64>,
}

#[wasm_bindgen]
impl Call {
    #[wasm_bindgen(constructor)]
    pub fn new(
        name: &str,
        values: &Array,
        options: &JsValue,
        file: Option<Vec<u8>>,
    ) -> Result<Self, JsValue> {
        let values = values.iter().zip(["scenario", "schedule"]).map(|(value, place)| json_of(place, &value));
        let mut call = json::Call::new(name, values.collect::<Result<_, _>>()?, json_of("options", options)?);
        call.file = file.unwrap_or_default();
        let slice = Rc::new(Slice::default());
        let watch = {
            let slice = slice.clone();
            move |progress: Progress| {
                slice.share.set(progress.share);
                if now() >= slice.end.get() { Next::Pause } else { Next::Continue }
            }
        };
        let work = async move { call.run(&Context::new(&watch, &InTurn), &PLAIN_OBJECTS).await };
        Ok(Self { work: Box::pin(work), slice })
    }

    /// Works for about this many milliseconds. Once the work has ended, it gives the result and its notes.
    pub fn advance(&mut self, milliseconds: f64) -> Result<Option<Array>, JsValue> {
        self.slice.end.set(now() + milliseconds);
        let pair =
            |Noted { result, notes, .. }: Noted<JsValue>| Ok(Array::of2(&result, &plain_objects(&notes)?));
        poll(self.work.as_mut()).map(|outcome| outcome.and_then(pair)).transpose().map_err(js_error)
    }

    /// The share of the work that is done.
    pub fn share(&self) -> f64 {
        self.slice.share.get()
    }
}

/// An argument as JSON. serde-wasm-bindgen is not used on the way in, because it passes over misspelt fields, and
/// overflows the stack on an object that holds itself.
fn json_of(place: &str, value: &JsValue) -> Result<String, JsValue> {
    let message = || format!("{place} holds itself or a BigInt. Give plain objects and numbers.");
    let json =
        JSON::stringify(value).map_err(|_| js_error(Failure::new("bad-argument", place, message())))?;
    Ok(JsValue::from(json).as_string().unwrap_or_else(|| "null".into()))
}
