//! The frame and its bound over an orbit.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;
use sstdma::Satellite;
use sstdma::words::number;
use sstdma_orbit::{Span, Step, clock};

use super::axes::{Axes, FONT_SIZE};
use crate::painter::{DrawResult, Painter};
use crate::svg::svg;
use crate::{Rgb, Theme, text};

/// The strip along the foot that has the handovers.
const HANDOVER_HEIGHT: f64 = 12.0;

/// Marks along the foot are one of these many seconds apart.
const MARK_SECONDS: [f64; 13] =
    [1.0, 10.0, 60.0, 300.0, 600.0, 1200.0, 1800.0, 3600.0, 7200.0, 14400.0, 43200.0, 86400.0, 864_000.0];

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
    fn axes(&self) -> Axes<'_> {
        let low = self
            .steps
            .iter()
            .map(|step| step.frame_bound)
            .chain(self.pinned.iter().map(|step| step.frame))
            .min();
        let high = self.steps.iter().chain(self.pinned).map(|step| step.frame).max();
        let (low, high) = (low.unwrap_or(0) as f64, high.unwrap_or(100) as f64);
        // The lowest value stays clear of the handovers.
        let spread = (high - low).max(high / 20.0).max(4.0);
        Axes::new(self.size, ((low - 0.4 * spread).max(0.0), low + 1.15 * spread), self.theme)
    }

    fn share(&self, at: f64) -> f64 {
        (at - self.span.at(0)) / (self.span.step() * (self.span.count() - 1).max(1) as f64)
    }

    /// The instant of the step that is nearest to a place in the picture.
    pub fn instant_at(&self, x: f64) -> f64 {
        self.span.at((self.axes().share_at(x) * (self.span.count() - 1) as f64).round() as usize)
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
        svg(self.size, "The frame over an orbit", |painter| self.draw(painter))
    }

    fn marks(&self, width: f64) -> impl Iterator<Item = (f64, String)> {
        let (from, to) = (self.span.at(0), self.span.at(self.span.count() - 1));
        let least = (to - from) * 64.0 / width.max(1.0);
        let apart = MARK_SECONDS.into_iter().find(|&seconds| seconds >= least).unwrap_or(least);
        let instants = ((from / apart).ceil() as i64..).map(move |mark| mark as f64 * apart);
        let label = move |at| {
            if apart < 60.0 { clock(at) } else { clock(at).rsplit_once(':').unwrap_or_default().0.into() }
        };
        instants.take_while(move |&at| at <= to).map(move |at| (self.share(at), label(at)))
    }

    fn draw(&self, painter: &mut Painter) {
        let (axes, theme) = (self.axes(), self.theme);
        let marks =
            self.marks(axes.right - axes.left).filter(|&(share, _)| axes.x(share) + 14.0 < self.size.0);
        axes.paint(painter, "Slots", marks);
        let x = |at: f64| axes.x(self.share(at).clamp(0.0, 1.0));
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
        let within = self.pinned.iter().filter(|step| self.share(step.at) <= 1.0);
        for step in within.clone().filter(|step| step.unserved > 0) {
            painter.dot((x(step.at), axes.y(step.frame as f64)), 2.0, gap);
        }
        painter.line(within.map(|step| (x(step.at), axes.y(step.frame as f64))), 1.0, theme.muted);
        painter.line(
            self.steps.iter().map(|step| (x(step.at), axes.y(step.frame as f64))),
            2.0,
            axes.stroke(),
        );
        for step in self.steps {
            let y = axes.y(step.frame_bound as f64);
            painter.fill((x(step.at - half / 2.0), x(step.at + half / 2.0)), (y + 2.0, y + 4.0), theme.bound);
        }
        if let Some(worst) = self.steps.iter().rev().max_by_key(|step| step.frame) {
            let (at, label) =
                ((x(worst.at), axes.y(worst.frame as f64)), format!("worst {}", number(worst.frame)));
            painter.dot(at, 3.5, theme.ink);
            let fits = at.0 + 8.0 + text::width(&label, FONT_SIZE) < self.size.0;
            let (shift, align) = if fits { (8.0, HPos::Left) } else { (-8.0, HPos::Right) };
            painter.text(
                &label,
                (at.0 + shift, (at.1 - 7.0).max(axes.top + 1.0)),
                align,
                FONT_SIZE,
                theme.ink,
            );
        }
        self.legend(painter, &axes, gap);
    }

    /// It stands on the title's line, from the right.
    fn legend(&self, painter: &mut Painter, axes: &Axes, gap: Rgb) {
        let leaves_out = self.steps.iter().chain(self.pinned).any(|step| step.unserved > 0);
        let keys = [
            (leaves_out, "not all carried", gap, (10.0, 8.0)),
            (self.steps.iter().any(|step| step.handovers > 0), "handovers", self.theme.muted, (2.0, 10.0)),
            (!self.pinned.is_empty(), "pinned", self.theme.muted, (12.0, 1.0)),
            (true, "bound", self.theme.bound, (5.0, 2.0)),
            (true, "frame", axes.stroke(), (12.0, 2.0)),
        ];
        let mut right = axes.right;
        for (_, name, colour, (width, height)) in keys.into_iter().filter(|key| key.0) {
            if right - text::width(name, FONT_SIZE) - 4.0 - width < axes.left {
                break;
            }
            painter.text(name, (right, 8.0), HPos::Right, FONT_SIZE, self.theme.muted);
            right -= text::width(name, FONT_SIZE) + 4.0 + width;
            painter.fill((right, right + width), (8.0 - height / 2.0, 8.0 + height / 2.0), colour);
            right -= 10.0;
        }
    }
}
