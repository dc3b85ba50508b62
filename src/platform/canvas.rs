//! Painting on a canvas at the screen's own resolution.

use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};
use plotters_canvas::CanvasBackend;
use sstdma_chart::Rgb;
use wasm_bindgen::{Clamped, JsCast};
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, ImageData};
use yew::NodeRef;

pub fn context(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

/// A canvas that is not in the page.
pub fn detached(width: f64, height: f64) -> Option<HtmlCanvasElement> {
    let canvas: HtmlCanvasElement = gloo::utils::document().create_element("canvas").ok()?.unchecked_into();
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    Some(canvas)
}

/// Replaces a canvas's picture with rows of this width, at four bytes to the pixel.
pub fn put_pixels(context: &CanvasRenderingContext2d, width: u32, pixels: &[u8]) -> Option<()> {
    context.put_image_data(&ImageData::new_with_u8_clamped_array(Clamped(pixels), width).ok()?, 0.0, 0.0).ok()
}

/// Sizes a canvas so that each of its pixels is one of the screen's.
fn resized(canvas: &NodeRef, (width, height): (f64, f64), ratio: f64) -> Option<HtmlCanvasElement> {
    let canvas: HtmlCanvasElement = canvas.cast()?;
    let (width, height) = ((width * ratio).floor(), (height * ratio).floor());
    // Every picture covers the whole canvas, which need not be made again unless its size changes.
    if (canvas.width(), canvas.height()) != (width as u32, height as u32) {
        canvas.set_width(width as u32);
        canvas.set_height(height as u32);
    }
    canvas.style().set_css_text(&format!("width:{}px;height:{}px", width / ratio, height / ratio));
    Some(canvas)
}

/// A backend that draws on a canvas of this size.
pub fn sized(canvas: &NodeRef, width: f64, height: f64, ratio: f64) -> Option<FastCanvas> {
    FastCanvas::of(resized(canvas, (width, height), ratio)?)
}

/// The context of an empty canvas of this size, which counts in CSS pixels.
pub fn cleared(canvas: &NodeRef, size: (f64, f64), ratio: f64) -> Option<CanvasRenderingContext2d> {
    let context = context(&resized(canvas, size, ratio)?)?;
    context.set_transform(ratio, 0.0, 0.0, ratio, 0.0, 0.0).ok()?;
    context.clear_rect(0.0, 0.0, size.0, size.1);
    Some(context)
}

/// plotters-canvas writes out a colour and a font for every shape, which takes ten times as long as the shape. This
/// draws the rectangles, the lines and the text, of which a timeline has thousands, and sets those only when they change.
pub struct FastCanvas {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
    /// The rectangles that begin a picture are held back, until something else is drawn or the picture ends.
    background: Option<Vec<Rectangle>>,
    fill: Option<(u8, u8, u8)>,
    /// The colour and the width of lines.
    stroke: Option<((u8, u8, u8), u32)>,
    /// The font size's bits, and the alignment.
    font: Option<(u64, &'static str)>,
}

/// The top left corner, the bottom right one, and the colour.
type Rectangle = (BackendCoord, BackendCoord, BackendColor);

/// Filling and copying this many pixels takes about as long as having the browser fill one small rectangle.
const PIXELS_WORTH_ONE_CALL: usize = 400;

type Drawn = Result<(), DrawingErrorKind<<CanvasBackend as DrawingBackend>::ErrorType>>;

impl FastCanvas {
    pub fn of(canvas: HtmlCanvasElement) -> Option<Self> {
        let context = context(&canvas)?;
        context.set_text_baseline("middle");
        let backend = CanvasBackend::with_canvas_object(canvas)?;
        Some(Self { backend, context, background: Some(Vec::new()), fill: None, stroke: None, font: None })
    }

    /// Draws the rectangles that have been held back. Where there are many, filling the pixels here and copying them
    /// in one call is several times quicker than a call for each.
    fn draw_background(&mut self) {
        let (Some(rectangles), (width, height)) = (self.background.take(), self.backend.get_size()) else {
            return;
        };
        // The browser would otherwise copy the last picture, which is still on the screen, before drawing over it.
        self.context.clear_rect(0.0, 0.0, width.into(), height.into());
        if rectangles.len() * PIXELS_WORTH_ONE_CALL < width as usize * height as usize {
            return rectangles.into_iter().for_each(|rectangle| self.fill_rectangle(rectangle));
        }
        let (width, height) = (width as usize, height as usize);
        let mut pixels = vec![[0; 4]; width * height];
        for (from, to, BackendColor { rgb: (red, green, blue), .. }) in rectangles {
            let [left, right] = [from.0, to.0].map(|x| (x.max(0) as usize).min(width));
            let [top, bottom] = [from.1, to.1].map(|y| (y.max(0) as usize).min(height));
            (top..bottom).for_each(|y| pixels[y * width..][left..right].fill([red, green, blue, u8::MAX]));
        }
        put_pixels(&self.context, width as u32, pixels.as_flattened());
    }

    fn fill_rectangle(&mut self, (from, to, colour): Rectangle) {
        self.fill_with(colour);
        self.context.fill_rect(from.0.into(), from.1.into(), (to.0 - from.0).into(), (to.1 - from.1).into());
    }

    fn fill_with(&mut self, colour: BackendColor) {
        if self.fill.replace(colour.rgb) != Some(colour.rgb) {
            self.context.set_fill_style_str(&css_colour(colour));
        }
    }
}

impl Drop for FastCanvas {
    fn drop(&mut self) {
        self.draw_background();
    }
}

fn css_colour(BackendColor { rgb: (red, green, blue), .. }: BackendColor) -> String {
    Rgb(red, green, blue).to_string()
}

/// The charts use opaque colours, filled rectangles, and one font that is centred on its line.
impl DrawingBackend for FastCanvas {
    type ErrorType = <CanvasBackend as DrawingBackend>::ErrorType;

    fn get_size(&self) -> (u32, u32) {
        self.backend.get_size()
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, (x, y): BackendCoord, colour: BackendColor) -> Drawn {
        self.draw_rect((x, y), (x + 1, y + 1), &colour, true)
    }

    fn draw_rect<S: BackendStyle>(
        &mut self,
        from: BackendCoord,
        to: BackendCoord,
        style: &S,
        _: bool,
    ) -> Drawn {
        match &mut self.background {
            Some(background) => background.push((from, to, style.color())),
            None => self.fill_rectangle((from, to, style.color())),
        }
        Ok(())
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.draw_background();
        let stroke = (style.color().rgb, style.stroke_width());
        if self.stroke.replace(stroke) != Some(stroke) {
            self.context.set_stroke_style_str(&css_colour(style.color()));
            self.context.set_line_width(stroke.1.into());
        }
        self.context.begin_path();
        path.into_iter().for_each(|(x, y)| self.context.line_to(x.into(), y.into()));
        self.context.stroke();
        Ok(())
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.draw_background();
        (self.fill, self.stroke) = (None, None);
        self.backend.draw_circle(centre, radius, style, fill)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, (x, y): BackendCoord) -> Drawn {
        self.draw_background();
        let align = match style.anchor().h_pos {
            HPos::Left => "left",
            HPos::Center => "center",
            HPos::Right => "right",
        };
        let font = (style.size().to_bits(), align);
        if self.font.replace(font) != Some(font) {
            self.context.set_font(&format!("{}px {}", style.size(), style.family().as_str()));
            self.context.set_text_align(align);
        }
        self.fill_with(style.color());
        _ = self.context.fill_text(text, x.into(), y.into());
        Ok(())
    }
}
