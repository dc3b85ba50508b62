//! Copies parts of the page into one canvas, with their legends and layers. The browser draws them, as HTML inside an SVG image.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use gloo::utils::document;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::JsFuture;
use web_sys::{Element, HtmlCanvasElement, HtmlElement, HtmlImageElement, XmlSerializer};

use super::{canvas, dom};

/// An image may fetch nothing, so the fonts go inside it.
const FONTS: [&[u8]; 2] =
    [include_bytes!("../../www/fonts/inter-extended.woff2"), include_bytes!("../../www/fonts/inter.woff2")];

/// The padding of `.snapshot`, on both sides together.
const MARGINS: i32 = 32;

/// The parts of an app, one under another, with `scale` of the canvas's pixels to each CSS pixel.
pub async fn snapshot(app: &HtmlElement, parts: &[HtmlElement], scale: f64) -> Option<HtmlCanvasElement> {
    let width = parts.iter().map(content_width).max()? + MARGINS;
    let sheet = document().create_element("div").ok()?;
    sheet.set_class_name("snapshot");
    sheet.set_attribute("style", &format!("width:{width}px")).ok()?;
    for part in parts {
        sheet.append_child(&copy_in_panel(part)?.into()).ok()?;
    }
    // The copy of the app keeps the app's width, on which the style sheet depends.
    let copy: HtmlElement = app.clone_node().ok()?.unchecked_into();
    copy.set_class_name(if dom::matches(app, ".dark") { "app dark" } else { "app" });
    copy.style().set_property("width", &format!("{}px", app.offset_width())).ok()?;
    copy.append_with_node_2(&dom::find(app, "style")?.clone_node_with_deep(true).ok()?, &sheet).ok()?;
    app.after_with_node_1(&copy).ok()?;
    let height = sheet.client_height();
    copy.remove();

    let face = |font| {
        let data = STANDARD.encode(font);
        format!(
            "@font-face{{font-family:sstdma-inter;font-weight:400 700;src:url(data:font/woff2;base64,{data})}}"
        )
    };
    let (fonts, html) =
        (FONTS.map(face).concat(), XmlSerializer::new().ok()?.serialize_to_string(&copy).ok()?);
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}'><style>{fonts}</style>\
         <foreignObject width='100%' height='100%'>{html}</foreignObject></svg>"
    );
    let image = HtmlImageElement::new().ok()?;
    image.set_src(&format!("data:image/svg+xml;base64,{}", STANDARD.encode(svg)));
    JsFuture::from(image.decode()).await.ok()?;
    let [width, height] = [width, height].map(|pixels| (f64::from(pixels) * scale).round());
    let canvas = canvas::detached(width, height)?;
    canvas::context(&canvas)?
        .draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height)
        .ok()?;
    Some(canvas)
}

/// The width inside a panel's padding, or else all of an element's.
fn content_width(part: &HtmlElement) -> i32 {
    let inner = dom::find(part, ":scope > .bar").filter(|_| dom::matches(part, ".panel"));
    inner.as_ref().unwrap_or(part).offset_width()
}

/// A copy of an element with pictures in place of its canvases, inside empty copies of all that holds it within its panel.
fn copy_in_panel(part: &Element) -> Option<Element> {
    let mut copy: Element = part.clone_node_with_deep(true).ok()?.unchecked_into();
    for (drawn, blank) in dom::find_all(part, "canvas").into_iter().zip(dom::find_all(&copy, "canvas")) {
        let (drawn, picture) = (drawn.unchecked_into::<HtmlCanvasElement>(), HtmlImageElement::new().ok()?);
        picture.set_src(&drawn.to_data_url().ok()?);
        picture.set_attribute("style", &drawn.style().css_text()).ok()?;
        blank.replace_with_with_node_1(&picture).ok()?;
    }
    let mut original = part.clone();
    while !dom::matches(&original, ".panel") {
        original = original.parent_element()?;
        let holder: Element = original.clone_node().ok()?.unchecked_into();
        holder.set_attribute("data-holder", "").ok()?;
        holder.append_child(&copy).ok()?;
        copy = holder;
    }
    Some(copy)
}
