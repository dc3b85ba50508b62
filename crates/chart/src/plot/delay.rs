//! The delay over an orbit: the mean and the worst, or that of one pair beside the great circle's.

use plotters::prelude::DrawingBackend;
use sstdma::Pair;
use sstdma_orbit::{Span, Step};

use super::axes::Axes;
use super::time_axis::TimeAxis;
use crate::Theme;
use crate::painter::{DrawResult, Painter};
use crate::svg::svg;

/// The steps so far, on axes that have room for them all.
#[derive(Clone, Copy)]
pub struct DelayPlot<'a> {
    /// All the instants.
    pub span: Span,
    /// The steps so far.
    pub steps: &'a [Step],
    /// The one pair to show, with the milliseconds that light would take along the great circle.
    pub pair: Option<(Pair, f64)>,
    /// The size of the picture, in CSS pixels.
    pub size: (f64, f64),
    /// The colours.
    pub theme: &'a Theme,
}

impl DelayPlot<'_> {
    /// A step's value on the main line and on the other. A line has a gap where nothing is sent.
    fn values(&self, step: &Step) -> [Option<f64>; 2] {
        match self.pair {
            Some((pair, great_circle)) => [step.pair_delay_ms(pair), Some(great_circle)],
            None => [step.mean_delay_ms, step.worst_delay_ms],
        }
    }

    fn axes(&self) -> Axes<'_> {
        let highest = self.steps.iter().flat_map(|step| self.values(step)).flatten().fold(5.0, f64::max);
        Axes::new(self.size, (0.0, 1.1 * highest), self.theme)
    }

    /// The left and the right end of the time axis.
    pub fn ends(&self) -> (f64, f64) {
        (self.axes().left, self.axes().right)
    }

    /// Paints the picture, with `scale` of the backend's pixels to each CSS pixel.
    ///
    /// # Errors
    ///
    /// The backend fails.
    pub fn paint<B: DrawingBackend>(&self, backend: &mut B, scale: f64) -> DrawResult<B> {
        Painter::on(backend, scale, |painter| self.draw(painter))
    }

    /// The picture as an SVG file.
    pub fn svg(&self) -> String {
        svg(self.size, "The delay over an orbit", |painter| self.draw(painter))
    }

    fn draw(&self, painter: &mut Painter) {
        let (axes, time) = (self.axes(), TimeAxis(self.span));
        axes.paint(painter, "ms", time.marks(&axes));
        let names = if self.pair.is_some() { ["route", "great circle"] } else { ["mean", "worst"] };
        let lines = [(1, self.theme.muted, 1.0), (0, axes.stroke(), 2.0)];
        for (line, colour, width) in lines {
            let place = |step: &Step| Some((axes.x(time.share(step.at)), axes.y(self.values(step)[line]?)));
            for unbroken in self.steps.split(|step| place(step).is_none()) {
                match unbroken {
                    [alone] => place(alone).into_iter().for_each(|place| painter.dot(place, width, colour)),
                    _ => painter.line(unbroken.iter().filter_map(place), width, colour),
                }
            }
        }
        axes.legend(painter, lines.map(|(line, colour, width)| (names[line], colour, (12.0, width))));
    }
}
