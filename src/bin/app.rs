//! What `sstdma.js` calls to fill an element.

use sstdma_web::{App, AppProps};
use wasm_bindgen::prelude::wasm_bindgen;
use yew::{AppHandle, Renderer};

/// A running visualizer.
#[wasm_bindgen]
pub struct View(AppHandle<App>);

#[wasm_bindgen]
impl View {
    /// Renders into `root`, an element of an open shadow root. With `site`, the page is the app's own.
    /// `worker` is the address of the worker's script.
    #[wasm_bindgen(constructor)]
    pub fn new(root: web_sys::Element, site: bool, worker: String) -> Self {
        Self(Renderer::<App>::with_root_and_props(root, AppProps { site, worker: worker.into() }).render())
    }

    /// Empties the root, and frees every listener and timer.
    pub fn destroy(self) {
        self.0.destroy();
    }
}

fn main() {}
