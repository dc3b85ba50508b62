//! What only `www/sstdma.js` knows: where the site's files are.

use std::cell::OnceCell;

use js_sys::Promise;
use wasm_bindgen::prelude::{JsCast, wasm_bindgen};
use wasm_bindgen_futures::JsFuture;
use web_sys::Blob;

#[wasm_bindgen]
extern "C" {
    /// The object that the loader hands over before it makes any figure.
    pub type Loader;

    #[wasm_bindgen(method, getter)]
    fn folder(this: &Loader) -> Option<String>;

    #[wasm_bindgen(method, js_name = oneFileWith)]
    fn one_file_with(this: &Loader, work: &str) -> Promise;
}

thread_local! {
    static LOADER: OnceCell<Loader> = const { OnceCell::new() };
}

/// Keeps the loader for all the figures of the page.
#[wasm_bindgen(js_name = setLoader)]
pub fn set_loader(loader: Loader) {
    LOADER.with(|kept| _ = kept.set(loader));
}

/// The address at which another page finds the site's files. The one file and a bundle have none.
pub fn folder() -> Option<String> {
    LOADER.with(|loader| loader.get()?.folder())
}

/// The whole app in one file, which opens with the work of this share link.
pub async fn one_file_with(work: &str) -> Option<Blob> {
    let file = LOADER.with(|loader| Some(loader.get()?.one_file_with(work)))?;
    JsFuture::from(file).await.ok().map(JsCast::unchecked_into)
}
