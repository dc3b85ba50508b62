//! The page's wasm: a `Figure`, for JavaScript.
#![expect(missing_docs, clippy::missing_errors_doc, reason = "each method is documented on `Figure`")]

use js_sys::Function;
use sstdma_web::Figure;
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
        &mut self,
        root: web_sys::Element,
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
    pub fn set(&mut self, name: &str, value: Option<String>) -> Result<(), JsValue> {
        Ok(self.0.set(name, value.as_deref())?)
    }

    pub fn load(&mut self, bytes: &[u8]) -> Result<(), JsValue> {
        Ok(self.0.load(bytes)?)
    }

    pub fn paint(&mut self, colours: &[i32]) {
        self.0.paint(colours);
    }

    #[wasm_bindgen(js_name = setVisible)]
    pub fn set_visible(&mut self, visible: bool) {
        self.0.set_visible(visible);
    }

    pub fn play(&mut self, playing: bool) {
        self.0.play(playing);
    }

    pub fn seek(&mut self, slot: f64) {
        self.0.seek(slot);
    }

    pub fn scenario(&self) -> Option<String> {
        self.0.scenario()
    }

    pub fn schedule(&self) -> Option<String> {
        self.0.schedule()
    }
}

fn main() {}
