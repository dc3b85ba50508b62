//! Painting on a canvas at the screen's own resolution.

use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind,
};
use plotters_canvas::CanvasBackend;
use sstdma_chart::Rgb;
use wasm_bindgen::JsCast;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement};
use yew::NodeRef;

/// Device pixels to the CSS pixel.
pub fn pixel_ratio() -> f64 {
    gloo::utils::window().device_pixel_ratio()
}

pub fn context(canvas: &HtmlCanvasElement) -> Option<CanvasRenderingContext2d> {
    Some(canvas.get_context("2d").ok()??.unchecked_into())
}

/// Sizes a canvas so that each of its pixels is one of the screen's, and gives a backend that draws on it.
pub fn sized(canvas: &NodeRef, width: f64, height: f64, ratio: f64) -> Option<FastCanvas> {
    let canvas: HtmlCanvasElement = canvas.cast()?;
    let (width, height) = ((width * ratio).floor(), (height * ratio).floor());
    // Every picture covers the whole canvas, which need not be made again unless its size changes.
    if (canvas.width(), canvas.height()) != (width as u32, height as u32) {
        canvas.set_width(width as u32);
        canvas.set_height(height as u32);
    }
    canvas.style().set_css_text(&format!("width:{}px;height:{}px", width / ratio, height / ratio));
    FastCanvas::of(canvas)
}

/// plotters-canvas writes out a colour and a font for every shape, which takes ten times as long as the shape. This
/// draws the rectangles and the text, of which a timeline has thousands, and sets those only when they change.
pub struct FastCanvas {
    backend: CanvasBackend,
    context: CanvasRenderingContext2d,
    fill: Option<(u8, u8, u8)>,
    /// The font size's bits, and the alignment.
    font: Option<(u64, &'static str)>,
}

type Drawn = Result<(), DrawingErrorKind<<CanvasBackend as DrawingBackend>::ErrorType>>;

impl FastCanvas {
    pub fn of(canvas: HtmlCanvasElement) -> Option<Self> {
        let context = context(&canvas)?;
        context.set_text_baseline("middle");
        Some(Self { backend: CanvasBackend::with_canvas_object(canvas)?, context, fill: None, font: None })
    }

    fn fill_with(&mut self, BackendColor { rgb, .. }: BackendColor) {
        if self.fill.replace(rgb) != Some(rgb) {
            self.context.set_fill_style_str(&Rgb(rgb.0, rgb.1, rgb.2).to_string());
        }
    }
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
        self.fill_with(style.color());
        self.context.fill_rect(from.0.into(), from.1.into(), (to.0 - from.0).into(), (to.1 - from.1).into());
        Ok(())
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: I,
        style: &S,
    ) -> Drawn {
        self.backend.draw_path(path, style)
    }

    fn draw_circle<S: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &S,
        fill: bool,
    ) -> Drawn {
        self.fill = None;
        self.backend.draw_circle(centre, radius, style, fill)
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, (x, y): BackendCoord) -> Drawn {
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
