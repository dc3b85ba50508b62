//! MDFS's frame against its weight.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;
use sstdma::words::number;
use sstdma::{Satellite, Weight};

use crate::brush::{Brush, Drawn};
use crate::ticks::ticks;
use crate::{Rgb, Theme, text};

const SIZE: f64 = 11.0;

/// A plot of frames, whose axis starts a little under the bound.
#[derive(Clone, Copy)]
pub struct WeightPlot<'a> {
    /// The frame at each weight tried, in order of weight.
    pub frames: &'a [(Weight, u64)],
    /// The weight to mark.
    pub chosen: Weight,
    /// The best bound known on the frame.
    pub bound: u64,
    /// The size of the picture, in CSS pixels.
    pub size: (f64, f64),
    /// The colours.
    pub theme: &'a Theme,
}

impl WeightPlot<'_> {
    fn longest(&self) -> u64 {
        self.frames.iter().map(|&(_, frame)| frame).max().unwrap_or(0).max(self.bound + 1)
    }

    /// Where the weights 0 and 1 fall.
    fn sides(&self) -> (f64, f64) {
        (text::width(&number(self.longest()), SIZE).max(24.0) + 10.0, self.size.0 - 8.0)
    }

    /// The weight under a point of the picture, to the nearest hundredth.
    pub fn weight_at(&self, x: f64) -> Weight {
        let (left, right) = self.sides();
        Weight::from_thousandths((((x - left) / (right - left)).min(1.0) * 100.0).round() as u16 * 10)
    }

    /// Paints the picture, with `scale` of the backend's pixels to each CSS pixel.
    ///
    /// # Errors
    ///
    /// The backend fails.
    pub fn paint<B: DrawingBackend>(&self, backend: &mut B, scale: f64) -> Drawn<B> {
        let (brush, theme, (width, height)) = (&mut Brush::new(backend, scale), self.theme, self.size);
        let ((left, right), (top, bottom)) = (self.sides(), (22.0, height - 22.0));
        let range = (self.longest() - self.bound) as f64;
        let (low, high) = ((self.bound as f64 - range * 0.22).max(0.0), self.longest() as f64 + range * 0.1);
        let x = |weight: Weight| {
            left + (right - left) * f64::from(weight.thousandths()) / f64::from(Weight::SCALE)
        };
        let y = |frame: u64| bottom - (bottom - top) * (frame as f64 - low) / (high - low);

        brush.fill((0.0, width + 1.0), (0.0, height + 1.0), theme.surface)?;
        brush.text("MDFS’s frame in slots, against w", (0.0, 8.0), HPos::Left, 12.0, theme.muted)?;
        for frame in ticks(low, high, (high - low) / 5.0) {
            brush.fill((left, right), (y(frame), y(frame) + 1.0), theme.track)?;
            brush.text(&number(frame), (left - 8.0, y(frame)), HPos::Right, SIZE, theme.muted)?;
        }
        brush.fill((left, right), (bottom, bottom + 1.0), theme.line)?;
        for weight in [0, 250, 500, 750, 1000].map(Weight::from_thousandths) {
            brush.fill((x(weight), x(weight) + 1.0), (bottom, bottom + 4.0), theme.muted)?;
            brush.text(&weight.to_string(), (x(weight), bottom + 14.0), HPos::Center, SIZE, theme.muted)?;
        }

        // Each frame holds until halfway to the next weight that was tried.
        let corners = self.frames.windows(2).flat_map(|two| {
            let middle = x(two[0].0).midpoint(x(two[1].0));
            [
                (x(two[0].0), y(two[0].1)),
                (middle, y(two[0].1)),
                (middle, y(two[1].1)),
                (x(two[1].0), y(two[1].1)),
            ]
        });
        brush.line(corners, 2.0, Rgb::of(Satellite(0)).mix(theme.ink, 0.35))?;
        let level = y(self.bound);
        for dash in (left as u32..right as u32).step_by(8).map(f64::from) {
            brush.fill((dash, right.min(dash + 4.0)), (level + 1.0, level + 3.0), theme.bound)?;
        }
        let label = format!("none is under {}", number(self.bound));
        brush.text(&label, (right, level + 11.0), HPos::Right, SIZE, theme.bound)?;
        if let Some(&(weight, frame)) = self.frames.iter().find(|(weight, _)| *weight == self.chosen) {
            brush.dot((x(weight), y(frame)), 6.0, theme.surface)?;
            brush.dot((x(weight), y(frame)), 4.0, theme.ink)?;
        }
        Ok(())
    }
}
