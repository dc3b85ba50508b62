//! The frame, or the traffic that a fixed frame carries, against the count of some links.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;
use sstdma::what_if::{Carried, CarriedCurve, Curve, Point};
use sstdma::words::number;

use super::axes::{Axes, FONT_SIZE, TrafficUnit};
use crate::painter::{DrawResult, Painter};
use crate::ticks::ticks;
use crate::{Theme, text};

/// A curve with its bound, on an axis from 0. An unproven frame is a hollow dot.
#[derive(Clone, Copy)]
pub struct LinkPlot<'a> {
    /// The points so far.
    pub curve: &'a Curve,
    /// The count that the scenario has now.
    pub present: Option<u32>,
    /// The frame that it has now. It is drawn as a level where no point stands for it.
    pub frame: Option<u64>,
    /// The size of the picture, in CSS pixels.
    pub size: (f64, f64),
    /// The colours.
    pub theme: &'a Theme,
}

impl<'a> LinkPlot<'a> {
    /// The same picture, as a [`CountPlot`].
    pub fn count_plot(&self) -> CountPlot<'a> {
        let dot = |point: &Point| Dot {
            value: point.outcome.frame,
            limit: point.bound,
            is_proven: point.outcome.is_proven(),
        };
        CountPlot {
            title: "The frame in slots, against the count".into(),
            dots: self.curve.points.iter().map(dot).collect(),
            enough: self.curve.enough,
            present: (self.present, self.frame),
            size: self.size,
            theme: self.theme,
        }
    }

    /// The point whose column is under a place in the picture.
    pub fn point_at(&self, x: f64) -> Option<&Point> {
        self.curve.points.get(self.count_plot().count_at(x)? as usize - 1)
    }

    /// Paints the picture, with `scale` of the backend's pixels to each CSS pixel.
    ///
    /// # Errors
    ///
    /// The backend fails.
    pub fn paint<B: DrawingBackend>(&self, backend: &mut B, scale: f64) -> DrawResult<B> {
        self.count_plot().paint(backend, scale)
    }
}

/// A figure at each count from 1, with dashes for the best that it could be.
pub struct CountPlot<'a> {
    title: String,
    dots: Vec<Dot>,
    enough: Option<u32>,
    /// The count that the scenario has now, and its figure.
    present: (Option<u32>, Option<u64>),
    size: (f64, f64),
    theme: &'a Theme,
}

struct Dot {
    value: u64,
    limit: u64,
    is_proven: bool,
}

impl<'a> CountPlot<'a> {
    /// The traffic carried, under a level for all the traffic. The scenario has this `count` now, and carries `present`.
    pub fn of_carried(
        curve: &CarriedCurve,
        (count, present): (Option<u32>, Option<Carried>),
        size: (f64, f64),
        theme: &'a Theme,
    ) -> Self {
        let unit = TrafficUnit::of(
            curve.points.first().or(present.as_ref()).and_then(|carried| Some(carried.rates?.1)),
        );
        let dot = |carried: &Carried| {
            let (rate, offered) = carried.rates.unzip();
            Dot {
                value: unit.amount(carried.slots, rate),
                limit: unit.amount(carried.offered, offered),
                is_proven: carried.is_proven,
            }
        };
        Self {
            title: format!("The traffic carried in {}, against the count", unit.name()),
            dots: curve.points.iter().map(dot).collect(),
            enough: curve.enough,
            present: (count, present.map(|present| dot(&present).value)),
            size,
            theme,
        }
    }

    fn highest(&self) -> u64 {
        self.dots.first().map_or(1, |dot| dot.value.max(dot.limit).max(1))
    }

    fn axes(&self) -> Axes<'_> {
        Axes::new(self.size, (0.0, self.highest() as f64 * 1.2), self.theme)
    }

    /// The present figure, where no dot stands for it.
    fn level(&self) -> Option<u64> {
        let is_marked = self.present.0.is_some_and(|count| (1..=self.dots.len()).contains(&(count as usize)));
        self.present.1.filter(|&value| !is_marked && !self.dots.is_empty() && value <= self.highest())
    }

    /// Each count has a column of its own.
    fn columns(&self) -> f64 {
        self.dots.len().max(3) as f64
    }

    /// The count whose column is under a place in the picture, if it has a dot.
    pub fn count_at(&self, x: f64) -> Option<u32> {
        let column = (self.axes().share_at(x) * self.columns()) as usize;
        (column < self.dots.len()).then_some(column as u32 + 1)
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
        let (theme, axes) = (self.theme, self.axes());
        let (dots, column) = (|| (1..).zip(&self.dots), (axes.right - axes.left) / self.columns());
        let share = |count: f64| (count - 0.5) / self.columns();
        let place = |(count, dot): (u32, &Dot)| (axes.x(share(count.into())), axes.y(dot.value as f64));
        let marks =
            ticks(1.0, self.columns(), 28.0 / column).map(|count| (share(count as f64), number(count)));
        axes.paint(painter, &self.title, marks);

        if let Some((x, top)) = dots().find(|&(count, _)| Some(count) == self.enough).map(place) {
            painter.dashes((x, x + 1.0), (top, axes.bottom), theme.muted);
            let is_proven = self.dots.last().is_some_and(|dot| dot.is_proven);
            let (label, y) =
                (if is_proven { "more do not help" } else { "no more gain found" }, axes.bottom - 10.0);
            let fits = x + 6.0 + text::width(label, FONT_SIZE) <= self.size.0;
            let (at, align) = if fits { (x + 6.0, HPos::Left) } else { (x - 6.0, HPos::Right) };
            painter.text(label, (at, y), align, FONT_SIZE, theme.muted);
        }
        if let Some(value) = self.level() {
            let y = axes.y(value as f64);
            painter.fill((axes.left, axes.right), (y, y + 1.0), theme.ink);
            let label = format!("now {}", number(value));
            // The curve has its own labels above it.
            let end = dots().last().map_or(y, |dot| place(dot).1);
            let at = if end - y >= 18.0 { y - 8.0 } else { end.max(y) + 12.0 };
            painter.text(&label, (axes.right, at), HPos::Right, FONT_SIZE, theme.ink);
        }
        for (count, dot) in dots() {
            let x = place((count, dot)).0;
            axes.bound(painter, (x - column * 0.4, x + column * 0.4), dot.limit);
        }
        painter.line(dots().map(place), 2.0, axes.stroke());
        for (count, dot) in dots() {
            let ((x, y), is_present) = (place((count, dot)), Some(count) == self.present.0);
            let radius = (column / 3.0).clamp(2.0, 4.5);
            painter.dot((x, y), radius, if is_present { theme.ink } else { axes.stroke() });
            if !dot.is_proven {
                painter.dot((x, y), radius * 0.55, theme.surface);
            }
            let label = if is_present { format!("now {}", number(dot.value)) } else { number(dot.value) };
            let width = text::width(&label, FONT_SIZE);
            if is_present || width + 6.0 <= column {
                // A label keeps off the dashes that are just above its dot.
                let is_under_dashes = (5.0..22.0).contains(&(y - axes.y(dot.limit as f64)));
                let at = (x.max(axes.left + width / 2.0), y + if is_under_dashes { 13.0 } else { -13.0 });
                painter.text(&label, at, HPos::Center, FONT_SIZE, theme.ink);
            }
        }
    }
}
