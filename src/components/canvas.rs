//! Painting on a canvas at the screen's own resolution.

use plotters_canvas::CanvasBackend;
use web_sys::HtmlCanvasElement;
use yew::NodeRef;

/// Device pixels to the CSS pixel.
pub fn pixel_ratio() -> f64 {
    gloo::utils::window().device_pixel_ratio()
}

/// Sizes a canvas so that each of its pixels is one of the screen's, and gives a backend that draws on it.
pub fn sized(canvas: &NodeRef, width: f64, height: f64, ratio: f64) -> Option<CanvasBackend> {
    let canvas: HtmlCanvasElement = canvas.cast()?;
    let (width, height) = ((width * ratio).floor(), (height * ratio).floor());
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    canvas.style().set_css_text(&format!("width:{}px;height:{}px", width / ratio, height / ratio));
    CanvasBackend::with_canvas_object(canvas)
}
