//! Shapes in CSS pixels, on a plotters backend that counts in device pixels.

use plotters::prelude::{Color, DrawingAreaErrorKind, DrawingBackend, RGBColor, TextStyle};
use plotters::style::text_anchor::{HPos, Pos, VPos};
use plotters::style::{FontDesc, FontFamily, FontStyle};

use crate::{Rgb, text};

/// The result of drawing on a backend.
pub type DrawResult<B, T = ()> = Result<T, DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

/// Every edge lands on a whole device pixel, which is what keeps the picture sharp.
pub struct Painter<'a, B> {
    backend: &'a mut B,
    scale: f64,
    origin: (f64, f64),
    text_scale: f64,
}

fn colour(Rgb(red, green, blue): Rgb) -> RGBColor {
    RGBColor(red, green, blue)
}

impl<'a, B: DrawingBackend> Painter<'a, B> {
    pub fn new(backend: &'a mut B, scale: f64) -> Self {
        Self { backend, scale, origin: (0.0, 0.0), text_scale: 1.0 }
    }

    /// The same with all text enlarged, for a backend that shrinks it.
    pub fn with_text_scale(self, text_scale: f64) -> Self {
        Self { text_scale, ..self }
    }

    /// Shifts all that is drawn from now on.
    pub fn move_origin(&mut self, right: f64, down: f64) {
        self.origin = (self.origin.0 + right, self.origin.1 + down);
    }

    fn point(&self, (x, y): (f64, f64)) -> (i32, i32) {
        let (x, y) = (x + self.origin.0, y + self.origin.1);
        ((x * self.scale).round() as i32, (y * self.scale).round() as i32)
    }

    /// Fills a rectangle. One that is not empty covers at least a device pixel each way.
    pub fn fill(&mut self, (left, right): (f64, f64), (top, bottom): (f64, f64), fill: Rgb) -> DrawResult<B> {
        if right <= left || bottom <= top {
            return Ok(());
        }
        let (from, to) = (self.point((left, top)), self.point((right, bottom)));
        let to = (to.0.max(from.0 + 1), to.1.max(from.1 + 1));
        self.backend.draw_rect(from, to, &colour(fill), true).map_err(DrawingAreaErrorKind::BackendError)
    }

    /// Draws a frame of this thickness just inside a rectangle.
    pub fn outline(&mut self, x: (f64, f64), y: (f64, f64), thickness: f64, fill: Rgb) -> DrawResult<B> {
        self.fill(x, (y.0, y.0 + thickness), fill)?;
        self.fill(x, (y.1 - thickness, y.1), fill)?;
        self.fill((x.0, x.1.min(x.0 + thickness)), y, fill)?;
        self.fill((x.0.max(x.1 - thickness), x.1), y, fill)
    }

    /// Draws a dashed upright line.
    pub fn dashes(&mut self, x: (f64, f64), (top, bottom): (f64, f64), fill: Rgb) -> DrawResult<B> {
        let starts = (0..).map(|dash| top + f64::from(dash) * 8.0).take_while(|&y| y < bottom);
        starts.into_iter().try_for_each(|y| self.fill(x, (y, bottom.min(y + 5.0)), fill))
    }

    pub fn line(
        &mut self,
        points: impl Iterator<Item = (f64, f64)>,
        thickness: f64,
        stroke: Rgb,
    ) -> DrawResult<B> {
        let points: Vec<(i32, i32)> = points.map(|point| self.point(point)).collect();
        let style = colour(stroke).stroke_width((thickness * self.scale).round().max(1.0) as u32);
        self.backend.draw_path(points, &style).map_err(DrawingAreaErrorKind::BackendError)
    }

    pub fn dot(&mut self, centre: (f64, f64), radius: f64, fill: Rgb) -> DrawResult<B> {
        let (centre, radius) = (self.point(centre), (radius * self.scale).round() as u32);
        self.backend
            .draw_circle(centre, radius, &colour(fill), true)
            .map_err(DrawingAreaErrorKind::BackendError)
    }

    /// Writes a line of text whose middle is at the point's height.
    pub fn text(&mut self, line: &str, at: (f64, f64), align: HPos, size: f64, ink: Rgb) -> DrawResult<B> {
        let size = size * self.scale * self.text_scale;
        let font = FontDesc::new(FontFamily::Name(text::FONT), size, FontStyle::Normal);
        let style =
            TextStyle { font, color: colour(ink).to_backend_color(), pos: Pos::new(align, VPos::Center) };
        let at = self.point(at);
        self.backend.draw_text(line, &style, at).map_err(DrawingAreaErrorKind::BackendError)
    }
}
