//! Each method's frame against its number of switchings, and the optimizer's curve.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;
use sstdma::Satellite;
use sstdma::words::number;

use super::axes::{Axes, FONT_SIZE};
use crate::painter::{DrawResult, Painter};
use crate::ticks::ticks;
use crate::{Rgb, Theme, text};

/// One method's result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TradeOffPoint {
    /// The method's name.
    pub label: String,
    /// Its frame and its number of switchings.
    pub cost: (u64, u64),
    /// Whether it is the one on show.
    pub is_chosen: bool,
    /// Whether it is a point of the optimizer's curve. Those have no label, and are joined in the order given.
    pub is_on_curve: bool,
}

impl TradeOffPoint {
    /// A point from its fields.
    pub fn new(label: String, cost: (u64, u64), is_chosen: bool) -> Self {
        Self { label, cost, is_chosen, is_on_curve: false }
    }

    /// A point of the optimizer's curve.
    pub fn on_curve(cost: (u64, u64), is_chosen: bool) -> Self {
        Self { label: String::new(), cost, is_chosen, is_on_curve: true }
    }
}

/// A plot in which the best corner is at the bottom left, where the two bounds meet.
pub struct TradeOffPlot<'a> {
    points: &'a [TradeOffPoint],
    bounds: (u64, u64),
    /// The numbers of switchings at the two ends of the foot.
    across: (f64, f64),
    axes: Axes<'a>,
    title: &'a str,
    theme: &'a Theme,
}

/// The left, the right and the middle height of a line of text.
type TextBox = (f64, f64, f64);

impl<'a> TradeOffPlot<'a> {
    /// `bounds` are those on the frame and on the switchings, and `size` is in CSS pixels.
    pub fn new(points: &'a [TradeOffPoint], bounds: (u64, u64), size: (f64, f64), theme: &'a Theme) -> Self {
        let range = |bound: u64, value: fn(&TradeOffPoint) -> u64| {
            let most = points.iter().map(value).max().unwrap_or(0).max(bound + 2) as f64;
            let spread = most - bound as f64;
            ((bound as f64 - spread * 0.2).max(0.0), most + spread * 0.2)
        };
        let axes = Axes::new(size, range(bounds.0, |point| point.cost.0), theme);
        Self {
            points,
            bounds,
            across: range(bounds.1, |point| point.cost.1),
            axes,
            title: "Frame in slots, against switchings. Dashes are bounds.",
            theme,
        }
    }

    /// This plot under another title, for points that have some other figure in place of the frame.
    #[must_use]
    pub fn titled(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    fn share(&self, switchings: u64) -> f64 {
        (switchings as f64 - self.across.0) / (self.across.1 - self.across.0)
    }

    fn place(&self, (frame, switchings): (u64, u64)) -> (f64, f64) {
        (self.axes.x(self.share(switchings)), self.axes.y(frame as f64))
    }

    fn distance(&self, point: &TradeOffPoint, (x, y): (f64, f64)) -> u32 {
        let place = self.place(point.cost);
        (place.0 - x).hypot(place.1 - y) as u32
    }

    /// The position in the list of the point that is nearest to a place in the picture.
    pub fn nearest(&self, place: (f64, f64)) -> Option<usize> {
        (0..self.points.len()).min_by_key(|&index| self.distance(&self.points[index], place))
    }

    /// Paints the picture, with `scale` of the backend's pixels to each CSS pixel.
    ///
    /// # Errors
    ///
    /// The backend fails.
    pub fn paint<B: DrawingBackend>(&self, backend: &mut B, scale: f64) -> DrawResult<B> {
        Painter::on(backend, scale, |painter| self.draw(painter))
    }

    fn draw(&self, painter: &mut Painter) {
        let &Self { ref axes, theme, across: (low, high), .. } = self;
        let marks = ticks(low, high, (high - low) / 6.0).map(|count| (self.share(count), number(count)));
        axes.paint(painter, self.title, marks);
        let (x, y) = self.place(self.bounds);
        axes.bound(painter, (x, axes.right), self.bounds.0);
        painter.dashes((x - 1.0, x + 1.0), (axes.top, y), theme.bound);

        let curve = || self.points.iter().filter(|point| point.is_on_curve);
        let colour = Rgb::of(Satellite(1)).mix(theme.ink, 0.15);
        painter.line(curve().map(|point| self.place(point.cost)), 2.0, colour);
        curve().for_each(|point| painter.dot(self.place(point.cost), 3.5, colour));

        let mut unlabelled: Vec<&TradeOffPoint> =
            self.points.iter().filter(|point| !point.is_on_curve).collect();
        for point in &unlabelled {
            painter.dot(self.place(point.cost), 6.5, theme.surface);
            painter.dot(self.place(point.cost), 4.5, axes.stroke());
        }
        let mut taken: Vec<TextBox> = self
            .points
            .iter()
            .map(|point| self.place(point.cost))
            .map(|(x, y)| (x - 4.0, x + 4.0, y))
            .collect();
        // A label keeps off the dashes of the frame's bound, which would strike it through.
        taken.push((x, axes.right, y));
        while let Some(place) = unlabelled.first().map(|point| self.place(point.cost)) {
            let touching: Vec<_> =
                unlabelled.extract_if(.., |point| self.distance(point, place) < 13).collect();
            let label = label_of(&touching);
            let (left, _, middle) = self.place_label(place, text::width(&label, FONT_SIZE), &mut taken);
            painter.text(&label, (left, middle), HPos::Left, FONT_SIZE, theme.ink);
        }
        for point in self.points.iter().filter(|point| point.is_chosen) {
            painter.dot(self.place(point.cost), 6.5, theme.ink);
            painter.dot(self.place(point.cost), 4.5, if point.is_on_curve { colour } else { axes.stroke() });
        }
    }

    /// Finds the place beside a dot where a label of this width covers the least, and adds it to those `taken`.
    fn place_label(&self, (x, y): (f64, f64), width: f64, taken: &mut Vec<TextBox>) -> TextBox {
        let axes = &self.axes;
        let offsets = [-12.0, 0.0, 13.0, -24.0].into_iter().flat_map(|down| {
            let gap = if down == 0.0 { 10.5 } else { 4.0 };
            [(gap, down), (-gap - width, down)]
        });
        let boxes = offsets.map(|(across, down)| {
            let left = (x + across).min(axes.right + 6.0 - width).max(axes.left);
            (left, left + width, (y + down).max(axes.top).min(axes.bottom - 6.0))
        });
        let overlaps = |label_box: &TextBox| {
            taken
                .iter()
                .filter(|other| {
                    label_box.0 < other.1 + 6.0
                        && other.0 < label_box.1 + 6.0
                        && (label_box.2 - other.2).abs() < 11.0
                })
                .count()
        };
        let best = boxes.min_by_key(overlaps).unwrap_or((x, x + width, y));
        taken.push(best);
        best
    }
}

/// One label for methods whose dots touch. Those that differ only after a comma, as in w, share their first words.
fn label_of(touching: &[&TradeOffPoint]) -> String {
    let mut names: Vec<&str> = touching.iter().filter_map(|point| point.label.split(',').next()).collect();
    names.dedup();
    if let [only] = touching { only.label.clone() } else { names.join(", ") }
}
