//! Files that the user saves.

use gloo::timers::callback::Timeout;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Blob, BlobPropertyBag, HtmlCanvasElement, HtmlElement, Url};

/// Text as a file of this media type, in UTF-8.
pub fn blob(text: &str, media_type: &str) -> Option<Blob> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    Blob::new_with_str_sequence_and_options(&js_sys::Array::of1(&text.into()), &options).ok()
}

/// Has the browser save some text.
pub fn save_text(text: &str, media_type: &str, name: &str) -> Option<()> {
    save(&blob(text, media_type)?, name)
}

pub fn save_bytes(bytes: &[u8], name: &str) -> Option<()> {
    save(&Blob::new_with_u8_array_sequence(&js_sys::Array::of1(&js_sys::Uint8Array::from(bytes))).ok()?, name)
}

pub async fn save_png(canvas: &HtmlCanvasElement, name: &str) -> Option<()> {
    let made = js_sys::Promise::new(&mut |resolve, reject| {
        _ = canvas.to_blob(&resolve).or_else(|_| reject.call0(&reject).map(drop));
    });
    save(&JsFuture::from(made).await.ok()?.dyn_into().ok()?, name)
}

/// Has the browser save a file under this name.
pub fn save(file: &Blob, name: &str) -> Option<()> {
    let url = Url::create_object_url_with_blob(file).ok()?;
    let anchor: HtmlElement = document().create_element("a").ok()?.unchecked_into();
    anchor.set_attribute("href", &url).and(anchor.set_attribute("download", name)).ok()?;
    anchor.click();
    // Some browsers read the file only after the user has chosen where to put it.
    Timeout::new(120_000, move || _ = Url::revoke_object_url(&url)).forget();
    Some(())
}

/// A scenario's name as the start of a file's name.
pub fn file_stem(name: Option<&str>) -> String {
    let name = String::from(js_sys::JsString::from(name.unwrap_or_default()).to_lower_case())
        .replace(['\'', '’'], "");
    let words: Vec<&str> =
        name.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    if words.is_empty() { "scenario".into() } else { words.join("-").chars().take(60).collect() }
}
