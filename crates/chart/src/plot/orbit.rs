//! The frame and its bound over an orbit, or what a fixed frame carries.

use std::cmp::Reverse;

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;
use sstdma::Satellite;
use sstdma::words::{capitalized, number};
use sstdma_orbit::{Span, Step};

use super::axes::{Axes, FONT_SIZE, TrafficUnit};
use super::time_axis::TimeAxis;
use crate::painter::{DrawResult, Painter};
use crate::svg::svg;
use crate::{Rgb, Theme, text};

/// The strip along the foot that has the handovers.
const HANDOVER_HEIGHT: f64 = 12.0;

/// The steps so far, on axes that have room for them all.
#[derive(Clone, Copy)]
pub struct OrbitPlot<'a> {
    /// All the instants.
    pub span: Span,
    /// The steps so far.
    pub steps: &'a [Step],
    /// The steps of another design, to compare.
    pub pinned: &'a [Step],
    /// The size of the picture, in CSS pixels.
    pub size: (f64, f64),
    /// The colours.
    pub theme: &'a Theme,
}

impl OrbitPlot<'_> {
    /// The unit of the traffic, if the frame is fixed.
    fn unit(&self) -> Option<TrafficUnit> {
        let first = self.steps.first().or(self.pinned.first())?;
        first.carried.map(|_| TrafficUnit::of(first.offered_bits_per_second))
    }

    /// A step's frame and its bound, or the traffic that it carries and all the traffic.
    fn values(&self, step: &Step) -> (u64, u64) {
        match self.unit().zip(step.carried) {
            Some((unit, slots)) => (
                unit.amount(slots, step.carried_bits_per_second),
                unit.amount(slots + step.unserved, step.offered_bits_per_second),
            ),
            None => (step.frame, step.frame_bound),
        }
    }

    /// The pinned steps, unless their figures are of another kind.
    fn comparable(&self) -> &[Step] {
        let kind = |step: &Step| (step.carried.is_some(), step.carried_bits_per_second.is_some());
        let differ =
            self.steps.first().zip(self.pinned.first()).is_some_and(|(one, other)| kind(one) != kind(other));
        if differ { &[] } else { self.pinned }
    }

    fn axes(&self) -> Axes<'_> {
        let pinned = self.comparable().iter().map(|step| self.values(step).0);
        let values = self.steps.iter().flat_map(|step| <[u64; 2]>::from(self.values(step))).chain(pinned);
        let (low, high) = (values.clone().min(), values.max());
        let (low, high) = (low.unwrap_or(0) as f64, high.unwrap_or(100) as f64);
        // The lowest value stays clear of the handovers.
        let spread = (high - low).max(high / 20.0).max(4.0);
        Axes::new(self.size, ((low - 0.4 * spread).max(0.0), low + 1.15 * spread), self.theme)
    }

    /// The instant of the step that is nearest to a place in the picture.
    pub fn instant_at(&self, x: f64) -> f64 {
        self.span.nearest(self.axes().share_at(x))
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
        svg(
            self.size,
            if self.unit().is_some() {
                "The traffic carried over an orbit"
            } else {
                "The frame over an orbit"
            },
            |painter| self.draw(painter),
        )
    }

    fn draw(&self, painter: &mut Painter) {
        let (axes, theme) = (self.axes(), self.theme);
        let time = TimeAxis(self.span);
        let title = self.unit().map_or("Slots".into(), |unit| capitalized(&unit.name()));
        axes.paint(painter, &title, time.marks(&axes));
        let x = |at: f64| axes.x(time.share(at).clamp(0.0, 1.0));
        let (gap, half) = (Rgb::of(Satellite(6)), self.span.step() / 2.0);
        let most_handovers = self.steps.iter().map(|step| step.handovers).max().unwrap_or(0).max(1);
        for step in self.steps {
            let across = (x(step.at - half), x(step.at + half));
            if step.unserved > 0 {
                painter.fill(across, (axes.top, axes.bottom), theme.surface.mix(gap, 0.12));
                painter.fill(across, (axes.top, axes.top + 3.0), gap);
            }
            let height = HANDOVER_HEIGHT * f64::from(step.handovers) / f64::from(most_handovers);
            painter.fill(
                (x(step.at) - 1.0, x(step.at) + 1.0),
                (axes.bottom - height, axes.bottom),
                theme.muted,
            );
        }
        let place = |step: &Step| (x(step.at), axes.y(self.values(step).0 as f64));
        let within = self.comparable().iter().filter(|step| time.share(step.at) <= 1.0);
        for step in within.clone().filter(|step| step.unserved > 0 && step.carried.is_none()) {
            painter.dot(place(step), 2.0, gap);
        }
        painter.line(within.map(place), 1.0, theme.muted);
        painter.line(self.steps.iter().map(place), 2.0, axes.stroke());
        for step in self.steps {
            let y = axes.y(self.values(step).1 as f64) - if step.carried.is_some() { 6.0 } else { 0.0 };
            painter.fill((x(step.at - half / 2.0), x(step.at + half / 2.0)), (y + 2.0, y + 4.0), theme.bound);
        }
        if let Some(worst) = self.steps.iter().rev().max_by_key(|step| (Reverse(step.carried), step.frame)) {
            let (at, label) = (place(worst), format!("worst {}", number(self.values(worst).0)));
            // The label stands on the side that the line keeps clear of.
            let y = if worst.carried.is_some() { at.1 + 9.0 } else { (at.1 - 9.0).max(axes.top + 1.0) };
            painter.dot(at, 3.5, theme.ink);
            let fits = at.0 + 8.0 + text::width(&label, FONT_SIZE) < self.size.0;
            let (shift, align) = if fits { (8.0, HPos::Left) } else { (-8.0, HPos::Right) };
            painter.text(&label, (at.0 + shift, y), align, FONT_SIZE, theme.ink);
        }
        self.legend(painter, &axes, gap);
    }

    fn legend(&self, painter: &mut Painter, axes: &Axes, gap: Rgb) {
        let leaves_out = self.steps.iter().chain(self.pinned).any(|step| step.unserved > 0);
        let (limit, line) =
            if self.unit().is_some() { ("all traffic", "carried") } else { ("bound", "frame") };
        let keys = [
            (leaves_out, "not all carried", gap, (10.0, 8.0)),
            (self.steps.iter().any(|step| step.handovers > 0), "handovers", self.theme.muted, (2.0, 10.0)),
            (!self.comparable().is_empty(), "pinned", self.theme.muted, (12.0, 1.0)),
            (true, limit, self.theme.bound, (5.0, 2.0)),
            (true, line, axes.stroke(), (12.0, 2.0)),
        ];
        axes.legend(
            painter,
            keys.into_iter().filter(|key| key.0).map(|(_, name, colour, size)| (name, colour, size)),
        );
    }
}
