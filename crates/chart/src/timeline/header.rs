//! The time axis, the numbered switchings, and the marks for the bound and an earlier frame.

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;
use sstdma::words::number;

use super::Timeline;
use crate::brush::{Brush, Drawn};
use crate::ticks::ticks;
use crate::{Layout, text};

const SIZE: f64 = 11.0;
const NUMBERS: f64 = 9.0;

impl Timeline<'_> {
    pub(super) fn header<B: DrawingBackend>(&self, brush: &mut Brush<B>) -> Drawn<B> {
        let (layout, theme) = (self.layout, self.theme);
        brush.fill((0.0, layout.width + 1.0), (0.0, Layout::HEADER), theme.surface)?;
        let strip = (Layout::AXIS + 1.0, Layout::HEADER - 3.0);
        let middle = strip.0.midpoint(strip.1);
        brush.text("Slots", (0.0, NUMBERS), HPos::Left, SIZE, theme.muted)?;
        brush.text("Switching", (0.0, middle), HPos::Left, SIZE, theme.muted)?;

        brush.fill(layout.span_of(0, self.schedule.frame), strip, theme.track)?;
        for (index, switching) in self.distinct_switchings() {
            let (left, right) = layout.span_of(switching.start, switching.end());
            brush.fill((left, right - 1.0), strip, theme.line.mix(theme.track, 0.4))?;
            brush.fill((left.max(right - 1.0), right), strip, theme.surface)?;
            let label = number(index as u64 + 1);
            if text::width(&label, SIZE) + 3.0 <= right - left {
                brush.text(&label, (left.midpoint(right), middle), HPos::Center, SIZE, theme.ink)?;
            }
        }
        let taken = self.marks(brush)?;
        self.axis(brush, taken)
    }

    /// Draws the marks, and returns the stretches of the axis that their labels take.
    fn marks<B: DrawingBackend>(&self, brush: &mut Brush<B>) -> Drawn<B, Vec<(f64, f64)>> {
        let (layout, theme) = (self.layout, self.theme);
        let frame = self.schedule.frame;
        let marks = [
            (Some(self.bound), "bound", theme.bound),
            (
                Some(frame).filter(|&frame| frame != self.bound),
                if frame < self.bound { "so far:" } else { "frame" },
                theme.ink,
            ),
            (self.former_frame.filter(|&former| former != frame && former != self.bound), "was", theme.muted),
        ];
        let mut taken = Vec::new();
        for (slot, word, ink) in marks {
            let Some(slot) = slot.filter(|&slot| slot > 0) else { continue };
            let x = layout.x_of(slot as f64);
            if x < layout.left || x > layout.right + 0.5 {
                continue;
            }
            brush.dashes((x - 1.0, x + 1.0), (Layout::AXIS - 5.0, layout.height), ink)?;
            let label = format!("{word} {}", number(slot));
            let width = text::width(&label, SIZE);
            // A label stands aside for that of a mark close on its right.
            let mut others = marks.iter().filter_map(|&(other, ..)| other.filter(|&other| other > slot));
            let crowded = others.any(|other| layout.x_of(other as f64) - x < 2.0 * width);
            let starts =
                [if crowded { x - width } else { x - width / 2.0 }, x - width, x, layout.width - width];
            let clear = |start: &f64| *start + width <= layout.width && is_clear(&taken, *start, width);
            if let Some(start) =
                starts.into_iter().filter(|&start| start <= x && x <= start + width).find(clear)
            {
                brush.text(&label, (start, NUMBERS), HPos::Left, SIZE, ink)?;
                taken.push((start, start + width));
            }
        }
        Ok(taken)
    }

    fn axis<B: DrawingBackend>(&self, brush: &mut Brush<B>, mut taken: Vec<(f64, f64)>) -> Drawn<B> {
        let (layout, theme, viewport) = (self.layout, self.theme, self.layout.viewport);
        taken.push((0.0, text::width("Slots", SIZE)));
        brush.fill((layout.left, layout.right), (Layout::AXIS - 1.0, Layout::AXIS), theme.line)?;
        let room = text::width(&number(viewport.end() as u64), SIZE) + 36.0;
        for slot in ticks(viewport.start(), viewport.end(), room / layout.slot_width()) {
            let (x, label) = (layout.x_of(slot as f64), number(slot));
            brush.fill((x - 1.0, x), (Layout::AXIS - 5.0, Layout::AXIS), theme.muted)?;
            let width = text::width(&label, SIZE);
            if x + width / 2.0 <= layout.width && is_clear(&taken, x - width / 2.0, width) {
                brush.text(&label, (x, NUMBERS), HPos::Center, SIZE, theme.muted)?;
            }
        }
        Ok(())
    }
}

fn is_clear(taken: &[(f64, f64)], start: f64, width: f64) -> bool {
    taken.iter().all(|&(left, right)| start + width + 6.0 <= left || right + 6.0 <= start)
}
