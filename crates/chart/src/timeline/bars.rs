//! The bursts.

use plotters::style::text_anchor::HPos;
use sstdma::Pair;

use super::{SAMPLE_WIDTH, Timeline};
use crate::painter::Painter;
use crate::theme::palette_index;
use crate::{Rgb, Row, Subject, text};

const LABEL_SIZE: f64 = 11.0;

/// Half the wavelength of the zigzag that marks a burst as crossing a link.
const ZIGZAG_STEP: f64 = 3.0;

/// A shape narrower than this, in pixels, is drawn as a plain fill, with no edge or outline.
const NARROWEST_DETAILED: f64 = 4.0;

/// A pair that sends on through several switchings is one shape with one label.
#[derive(Clone, Copy)]
struct Shape {
    pair: Pair,
    lane: usize,
    left: f64,
    right: f64,
}

/// What is in view.
#[derive(Default)]
struct Bars {
    shapes: Vec<Shape>,
    /// The lane and the x of each place within a shape where a switching begins.
    inner_boundaries: Vec<(usize, f64)>,
}

impl Timeline<'_> {
    /// Draws the bars one colour at a time, because a canvas takes longer to change its colour than to fill a
    /// bar.
    pub(super) fn bars(&self, painter: &mut Painter) {
        let Bars { shapes, inner_boundaries } = self.find_bars();
        let is_wide = |shape: &&Shape| shape.right - shape.left >= NARROWEST_DETAILED;
        let mut colours = vec![Vec::new(); self.scenario.satellites().len().max(self.scenario.zones().len())];
        for shape in &shapes {
            colours[palette_index(self.scenario, shape.pair.to)].push(shape);
        }
        for (index, shapes) in colours.iter().enumerate() {
            let fill = Rgb::in_palette(index);
            for shape in shapes {
                painter.fill((shape.left, shape.right), self.bar_span(shape.lane), fill);
            }
        }
        for shape in shapes.iter().filter(is_wide) {
            painter.fill((shape.right - 1.0, shape.right), self.bar_span(shape.lane), self.theme.surface);
        }
        for (lane, x) in inner_boundaries {
            let top = self.bar_span(lane).0;
            painter.fill((x - 1.0, x), (top, top + 4.0), self.theme.surface);
        }
        for (index, shapes) in colours.iter().enumerate() {
            let (fill, ink) = (Rgb::in_palette(index), Rgb::in_palette(index).ink());
            for shape in shapes.iter().filter(|shape| {
                self.scenario.satellite_of(shape.pair.from) != self.scenario.satellite_of(shape.pair.to)
            }) {
                self.zigzag(painter, shape, fill.mix(ink, 0.7));
            }
            for shape in shapes {
                self.caption(painter, shape, ink);
            }
        }

        let Some(subject) = self.subject else { return };
        for shape in shapes.iter().filter(|shape| subject.lights_pair(self.scenario, shape.pair)) {
            let (across, down) = ((shape.left, shape.right), self.bar_span(shape.lane));
            if is_wide(&shape) {
                painter.outline((across.0, across.1 - 1.0), down, 2.0, self.theme.ink);
            } else {
                // Only the top and bottom edges are drawn, so that a lane that is highlighted throughout
                // keeps its colours.
                painter.fill(across, (down.0, down.0 + 2.0), self.theme.ink);
                painter.fill(across, (down.1 - 2.0, down.1), self.theme.ink);
            }
        }
    }

    fn find_bars(&self) -> Bars {
        let (layout, schedule, visible) = (self.layout, self.schedule, self.layout.visible_lanes());
        let mut bars = Bars::default();
        if self.lanes.rows[visible.clone()].iter().all(|lane| matches!(lane.row, Row::Folded(_))) {
            return bars;
        }
        // For each lane in view, the position of its last shape.
        let mut last_shapes: Vec<Option<usize>> = vec![None; visible.len()];
        let (mut left, end) = layout.span_of(0, schedule.frame);
        while left < end {
            let middle = layout.time_at(left + (SAMPLE_WIDTH / 2.0).min((end - left) / 2.0)) as u64;
            let Some(index) = schedule.switching_at(middle) else { break };
            let switching = &schedule.switchings[index];
            let next = layout.x_of((switching.end() + u64::from(schedule.guard_slots)) as f64).min(end);
            let is_sample = next - left < SAMPLE_WIDTH;
            let right = if is_sample { end.min(left + SAMPLE_WIDTH) } else { next };
            for (position, burst) in switching.bursts.iter().enumerate() {
                let unit_of = |resource| self.assignment.unit(index, position, resource);
                self.lanes.rows_of(self.scenario, burst.pair, unit_of, |lane| {
                    let Some(last) = last_shapes.get_mut(lane.wrapping_sub(visible.start)) else { return };
                    let finish = switching.start + u64::from(burst.slots);
                    let right = match is_sample {
                        true if finish <= middle => return,
                        true => right,
                        false => right.min(layout.x_of(finish as f64)),
                    };
                    match last.map(|last| &mut bars.shapes[last]) {
                        Some(shape) if shape.pair == burst.pair && shape.right >= left => {
                            bars.inner_boundaries
                                .extend((right - left >= NARROWEST_DETAILED).then_some((lane, left)));
                            shape.right = right;
                        }
                        _ if right > left => {
                            *last = Some(bars.shapes.len());
                            bars.shapes.push(Shape { pair: burst.pair, lane, left, right });
                        }
                        _ => {}
                    }
                });
            }
            left = right;
        }
        bars
    }

    fn zigzag(&self, painter: &mut Painter, shape: &Shape, ink: Rgb) {
        let (width, bottom) = (shape.right - shape.left, self.bar_span(shape.lane).1);
        if width < 3.0 * ZIGZAG_STEP {
            return;
        }
        let corners = (0..=((width - 3.0) / ZIGZAG_STEP) as u32).map(|corner| {
            (shape.left + 1.0 + f64::from(corner) * ZIGZAG_STEP, bottom - 1.5 - f64::from(corner % 2) * 2.0)
        });
        painter.line(corners, 1.0, ink);
    }

    fn caption(&self, painter: &mut Painter, shape: &Shape, ink: Rgb) {
        let (width, (top, bottom)) = (shape.right - shape.left, self.bar_span(shape.lane));
        if width < text::LANE_NAME_SIZE {
            return;
        }
        let fits = |caption: &String| text::width(caption, LABEL_SIZE) + 4.0 <= width;
        let middle = (shape.left.midpoint(shape.right - 1.0), top.midpoint(bottom - 3.0));
        let caption = self.lanes.captions(self.scenario, shape.pair).into_iter().find(fits);
        if let Some(caption) = caption {
            painter.text(&caption, middle, HPos::Center, LABEL_SIZE, ink);
        }
    }

    /// Marks every burst of the highlighted pair that is too short to be seen, or is in a folded row.
    pub(super) fn mark_hidden_bursts(&self, painter: &mut Painter) {
        let (layout, Some(Subject::Pair(pair))) = (self.layout, self.subject) else { return };
        let is_folded = |&lane: &usize| {
            let shown = self.lanes.rows[lane];
            matches!(shown.row, Row::Folded(_))
                && self.scenario.resources_of(pair).any(|held| self.lanes.shows(self.scenario, shown, held))
        };
        let folded: Vec<usize> = layout.visible_lanes().filter(is_folded).collect();
        let mut unsent = self.scenario.traffic()[pair];
        for (index, switching) in self.schedule.switchings.iter().enumerate() {
            if unsent == 0 || switching.start as f64 > layout.viewport.end() {
                break;
            }
            for (position, burst) in
                switching.bursts.iter().enumerate().filter(|(_, burst)| burst.pair == pair)
            {
                unsent = unsent.saturating_sub(burst.slots);
                let (left, right) = layout.span_of(switching.start, switching.start + u64::from(burst.slots));
                let mut lanes = folded.clone();
                if right - left < NARROWEST_DETAILED {
                    let unit_of = |resource| self.assignment.unit(index, position, resource);
                    self.lanes.rows_of(self.scenario, pair, unit_of, |lane| lanes.push(lane));
                }
                for lane in
                    lanes.into_iter().filter(|lane| right > left && layout.visible_lanes().contains(lane))
                {
                    painter.outline(
                        (left, right.max(left + SAMPLE_WIDTH)),
                        self.bar_span(lane),
                        2.0,
                        self.theme.ink,
                    );
                }
            }
        }
    }
}
