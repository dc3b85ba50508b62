//! The bursts.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;

use super::Timeline;
use crate::brush::{Brush, Drawn};
use crate::{Bar, Layout, Rgb, text};

const LABEL_SIZE: f64 = 11.0;

/// Half the wavelength of the zigzag that marks a burst as crossing a link.
const ZIG: f64 = 3.0;

impl Timeline<'_> {
    pub(super) fn bars<B: DrawingBackend>(&self, brush: &mut Brush<B>) -> Drawn<B> {
        let layout = self.layout;
        for lane in layout.visible_lanes() {
            let bars = self.lanes.rows[lane].bars_between(layout.viewport.start(), layout.viewport.end());
            let mut painted_to = f64::MIN;
            // A pair that sends on through several switchings is one shape with one label.
            for run in bars.chunk_by(|one, next| one.pair == next.pair && one.end() == next.start) {
                let (left, right) = layout.span_of(run[0].start, run[run.len() - 1].end());
                let lit = self.subject.is_some_and(|subject| subject.lights_pair(self.scenario, run[0].pair));
                // Of the bursts that share a pixel, the first stands for all, unless another is lit.
                if right > painted_to || lit {
                    self.run(brush, run, (left, right), self.bar_span(lane), lit)?;
                    painted_to = right.ceil();
                }
            }
        }
        Ok(())
    }

    fn run<B: DrawingBackend>(
        &self,
        brush: &mut Brush<B>,
        run: &[Bar],
        (left, right): (f64, f64),
        (top, bottom): (f64, f64),
        lit: bool,
    ) -> Drawn<B> {
        let pair = run[0].pair;
        let (up, down) = self.scenario.route(pair);
        let (fill, width) = (Rgb::of(down), right - left);
        if width < 4.0 {
            return brush.fill((left, right), (top, bottom), if lit { self.theme.ink } else { fill });
        }
        let ink = fill.ink();
        brush.fill((left, right), (top, bottom), self.theme.surface)?;
        let right = right - 1.0;
        brush.fill((left, right), (top, bottom), fill)?;
        for bar in run.iter().skip(1).filter(|_| width >= 4.0 * run.len() as f64) {
            let x = self.layout.x_of(bar.start as f64).min(right);
            brush.fill((x - 1.0, x), (top, top + 4.0), self.theme.surface)?;
        }
        if up != down && width >= 3.0 * ZIG {
            let corners = (0..=((width - 3.0) / ZIG) as u32).map(|corner| {
                (left + 1.0 + f64::from(corner) * ZIG, bottom - 1.5 - f64::from(corner % 2) * 2.0)
            });
            brush.line(corners, 1.0, fill.mix(ink, 0.7))?;
        }
        if lit {
            brush.outline((left, right), (top, bottom), 2.0, self.theme.ink)?;
        }
        if width < Layout::FONT_SIZE {
            return Ok(());
        }
        let fits = |caption: &String| text::width(caption, LABEL_SIZE) + 4.0 <= width;
        match self.lanes.captions(self.scenario, pair).into_iter().find(fits) {
            Some(caption) => {
                let middle = (left.midpoint(right), top.midpoint(bottom - 3.0));
                brush.text(&caption, middle, HPos::Center, LABEL_SIZE, ink)
            }
            None => Ok(()),
        }
    }
}
