//! The time axis, the numbered switchings, and the marks for the bound, a fixed frame and an earlier frame.

use plotters::style::text_anchor::HPos;
use sstdma::words::number;

use super::Timeline;
use crate::painter::Painter;
use crate::ticks::ticks;
use crate::{Layout, Rgb, text};

const FONT_SIZE: f64 = 11.0;
const NUMBERS_Y: f64 = 9.0;
/// The least room between two labels.
const GAP: f64 = 6.0;

impl Timeline<'_> {
    pub(super) fn header(&self, painter: &mut Painter) {
        let (layout, theme) = (self.layout, self.theme);
        painter.fill((0.0, layout.width + 1.0), (0.0, Layout::HEADER), theme.surface);
        let strip = (Layout::AXIS + 1.0, Layout::HEADER - 3.0);
        let middle = strip.0.midpoint(strip.1);
        painter.text("Slots", (0.0, NUMBERS_Y), HPos::Left, FONT_SIZE, theme.muted);
        painter.text("Switching", (0.0, middle), HPos::Left, FONT_SIZE, theme.muted);

        painter.fill(layout.span_of(0, self.schedule.frame), strip, theme.track);
        for (index, switching) in self.distinct_switchings() {
            let (left, right) = layout.span_of(switching.start, switching.end());
            painter.fill((left, right - 1.0), strip, theme.line.mix(theme.track, 0.4));
            painter.fill((left.max(right - 1.0), right), strip, theme.surface);
            let label = number(index as u64 + 1);
            if text::width(&label, FONT_SIZE) + 3.0 <= right - left {
                painter.text(&label, (left.midpoint(right), middle), HPos::Center, FONT_SIZE, theme.ink);
            }
        }
        let (left, right) = layout.span_of(self.schedule.frame, self.schedule.period(self.scenario));
        if text::width("spare", FONT_SIZE) + GAP <= right - left && self.bound <= self.schedule.frame {
            painter.text("spare", (left.midpoint(right), middle), HPos::Center, FONT_SIZE, theme.muted);
        }
        let taken = self.marks(painter);
        self.axis(painter, taken);
    }

    /// "32", or "32 (500 µs)" if the slot has a duration.
    fn slot_label(&self, slot: u64) -> String {
        // Slots that are next to each other need one digit more than their numbers have, to differ.
        let digits = (slot.max(1).ilog10() as usize + 2).max(4);
        let time = self.scenario.time_of(slot).filter(|_| slot > 0).map(|time| format!(" ({time:.digits$})"));
        number(slot) + &time.unwrap_or_default()
    }

    /// Draws the marks, and returns the stretches of the axis that their labels take.
    fn marks(&self, painter: &mut Painter) -> Vec<(f64, f64)> {
        let (layout, theme) = (self.layout, self.theme);
        let (frame, fixed) = (self.schedule.frame, self.scenario.frame_slots().map(u64::from));
        let word = if frame < self.bound {
            "so far:"
        } else if fixed.is_some() {
            "used"
        } else {
            "frame"
        };
        let marks = [
            (fixed, "frame ends", theme.ink),
            // Where traffic is dropped, the bound is only that of the traffic that is left.
            (Some(self.bound).filter(|_| self.scenario.dropped().is_empty()), "bound", theme.bound),
            (Some(frame), word, theme.ink),
            (self.former_frame, "was", theme.muted),
        ];
        let mut labels: Vec<(f64, String, Rgb)> = Vec::new();
        for (place, (slot, word, ink)) in marks.into_iter().enumerate() {
            let is_new = |&slot: &u64| slot > 0 && marks[..place].iter().all(|mark| mark.0 != Some(slot));
            let Some(slot) = slot.filter(is_new) else { continue };
            let x = layout.x_of(slot as f64);
            if x < layout.left || x > layout.right + 0.5 {
                continue;
            }
            painter.dashes((x - 1.0, x + 1.0), (Layout::AXIS - 5.0, layout.height), ink);
            let place = labels.partition_point(|&(other, ..)| other < x);
            labels.insert(place, (x, format!("{word} {}", self.slot_label(slot)), ink));
        }
        let preferred = labels.iter().map(|(x, label, _)| (*x, text::width(label, FONT_SIZE)));
        let taken = side_by_side(preferred, (text::width("Slots", FONT_SIZE) + GAP, layout.width));
        for ((_, label, ink), &(start, _)) in labels.iter().zip(&taken) {
            painter.text(label, (start, NUMBERS_Y), HPos::Left, FONT_SIZE, *ink);
        }
        taken
    }

    fn axis(&self, painter: &mut Painter, mut taken: Vec<(f64, f64)>) {
        let (layout, theme, viewport) = (self.layout, self.theme, self.layout.viewport);
        taken.push((0.0, text::width("Slots", FONT_SIZE)));
        painter.fill((layout.left, layout.right), (Layout::AXIS - 1.0, Layout::AXIS), theme.line);
        let space = text::width(&self.slot_label(viewport.end() as u64), FONT_SIZE) + 36.0;
        for slot in ticks(viewport.start(), viewport.end(), space / layout.slot_width()) {
            let (x, label) = (layout.x_of(slot as f64), self.slot_label(slot));
            painter.fill((x - 1.0, x), (Layout::AXIS - 5.0, Layout::AXIS), theme.muted);
            let width = text::width(&label, FONT_SIZE);
            if x + width / 2.0 <= layout.width && is_clear(&taken, x - width / 2.0, width) {
                painter.text(&label, (x, NUMBERS_Y), HPos::Center, FONT_SIZE, theme.muted);
            }
        }
    }
}

/// Places labels of these middles and widths, in order, and returns the stretch of the axis that each takes.
/// Where two would touch, the left one moves.
fn side_by_side(labels: impl Iterator<Item = (f64, f64)>, (mut from, mut to): (f64, f64)) -> Vec<(f64, f64)> {
    let mut stretches: Vec<_> = labels.map(|(x, width)| (x - width / 2.0, x + width / 2.0)).collect();
    for (start, end) in stretches.iter_mut().rev() {
        let over = (*end - to).max(0.0);
        (*start, *end) = (*start - over, *end - over);
        to = *start - GAP;
    }
    for (start, end) in &mut stretches {
        let under = (from - *start).max(0.0);
        (*start, *end) = (*start + under, *end + under);
        from = *end + GAP;
    }
    stretches
}

fn is_clear(taken: &[(f64, f64)], start: f64, width: f64) -> bool {
    taken.iter().all(|&(left, right)| start + width + GAP <= left || right + GAP <= start)
}

#[cfg(test)]
mod tests {
    use super::side_by_side;

    #[test]
    fn close_marks_all_keep_their_labels() {
        let placed = |middles: [f64; 3]| side_by_side(middles.into_iter().map(|x| (x, 40.0)), (30.0, 300.0));
        assert_eq!(placed([100.0, 200.0, 270.0]), [(80.0, 120.0), (180.0, 220.0), (250.0, 290.0)]);
        assert_eq!(placed([290.0, 291.0, 292.0]), [(168.0, 208.0), (214.0, 254.0), (260.0, 300.0)]);
        assert_eq!(placed([40.0, 41.0, 292.0]), [(30.0, 70.0), (76.0, 116.0), (260.0, 300.0)]);
    }
}
