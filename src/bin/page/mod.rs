//! What both of the page's programs export: `View`, which is a `Figure` for JavaScript.

use js_sys::Function;
use sstdma_jobs::reader::MOST_BYTES_READ;
use sstdma_web::element::{self, Figure};
use wasm_bindgen::prelude::{JsValue, wasm_bindgen};

include!(concat!(env!("OUT_DIR"), "/build_name.rs"));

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

    pub fn constellation(&self) -> Option<JsValue> {
        self.0.constellation()
    }

    #[wasm_bindgen(js_name = setColours)]
    pub fn set_colours(&self, colours: &[i32]) {
        self.0.set_colours(colours);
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

    pub fn scenario(&self) -> Option<JsValue> {
        self.0.scenario()
    }

    #[wasm_bindgen(js_name = isSolved)]
    pub fn is_solved(&self) -> bool {
        self.0.is_solved()
    }

    #[wasm_bindgen(js_name = keepIfLarge)]
    pub fn keep_if_large(&self) -> bool {
        self.0.keep_if_large()
    }

    #[wasm_bindgen(js_name = keptSchedule)]
    pub fn kept_schedule(&self) -> Result<Option<JsValue>, JsValue> {
        Ok(self.0.kept_schedule()?)
    }

    pub fn schedule(&self) -> Result<Option<JsValue>, JsValue> {
        Ok(self.0.schedule()?)
    }
}

#[wasm_bindgen(js_name = reportPanics)]
pub fn report_panics(report: Function) {
    element::on_panic(report);
}

#[wasm_bindgen(js_name = setLoader)]
pub fn set_loader(loader: element::Loader) {
    element::set_loader(loader);
}

/// The most bytes of a file that are worth reading.
#[wasm_bindgen(js_name = mostBytes)]
pub fn most_bytes() -> usize {
    MOST_BYTES_READ
}
