//! The page's wasm: a `Figure`, for JavaScript.
#![expect(missing_docs, clippy::missing_errors_doc, reason = "each is documented in the library")]

use js_sys::Function;
use sstdma_web::{Decoder, Figure, Rest};
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

#[wasm_bindgen]
#[derive(Default)]
pub struct View(Figure);

#[wasm_bindgen]
impl View {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn mount(
        &self,
        root: &web_sys::Element,
        site: bool,
        home: String,
        spawn: Function,
        solved: Function,
    ) {
        self.0.mount(root, site, home, spawn, solved);
    }

    pub fn destroy(self) -> Option<String> {
        self.0.destroy()
    }

    #[expect(clippy::needless_pass_by_value, reason = "wasm-bindgen has no optional borrowed text")]
    pub fn set(&self, name: &str, value: Option<String>) -> Result<(), JsValue> {
        Ok(self.0.set(name, value.as_deref())?)
    }

    pub fn load(&self, bytes: &[u8]) -> Result<(), JsValue> {
        Ok(self.0.load(bytes)?)
    }

    pub fn paint(&self, colours: &[i32]) {
        self.0.paint(colours);
    }

    #[wasm_bindgen(js_name = setVisible)]
    pub fn set_visible(&self, visible: bool) {
        self.0.set_visible(visible);
    }

    pub fn play(&self, playing: bool) {
        self.0.play(playing);
    }

    pub fn seek(&self, slot: f64) {
        self.0.seek(slot);
    }

    pub fn scenario(&self) -> Option<String> {
        self.0.scenario()
    }

    #[wasm_bindgen(js_name = isLarge)]
    pub fn is_large(&self) -> bool {
        self.0.is_large()
    }

    pub fn schedule(&self) -> Result<Option<String>, JsValue> {
        Ok(self.0.schedule()?)
    }
}

#[wasm_bindgen(js_name = onPanic)]
pub fn on_panic(report: Function) {
    sstdma_web::on_panic(report);
}

#[wasm_bindgen(js_name = hasWorkToOpen)]
pub fn has_work_to_open() -> bool {
    sstdma_web::has_work_to_open()
}

#[wasm_bindgen(js_name = fetchDecoder)]
pub async fn fetch_decoder() -> bool {
    Decoder::fetch().await
}

/// `crates/split` cuts a release build at these two functions.
#[cfg(not(debug_assertions))]
fn main() {
    use wasm_split_helpers::{SplitLoaderError, wasm_split};

    #[wasm_split(rest, fallible)]
    fn rest() -> Result<Rest, SplitLoaderError> {
        Ok(Rest::whole())
    }

    #[wasm_split(decoder, fallible)]
    fn decoder() -> Result<Decoder, SplitLoaderError> {
        Ok(Decoder::whole())
    }

    sstdma_web::fetch_with(|| Box::pin(async { rest().await.ok() }));
    Decoder::fetch_with(|| Box::pin(async { decoder().await.ok() }));
}

#[cfg(debug_assertions)]
fn main() {
    sstdma_web::fetch_with(|| Box::pin(async { Some(Rest::whole()) }));
    Decoder::fetch_with(|| Box::pin(async { Some(Decoder::whole()) }));
}
