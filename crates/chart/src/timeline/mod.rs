//! The Gantt chart.

mod bars;
mod folded_rows;
mod header;

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;
use sstdma::{Assignment, Resource, Scenario, Schedule, Switching};

use crate::painter::{DrawResult, Painter};
use crate::{Lanes, Layout, Rgb, Row, Subject, Theme, text};

/// Everything that a picture of a schedule shows.
#[derive(Clone, Copy)]
pub struct Timeline<'a> {
    /// The scenario, for its names.
    pub scenario: &'a Scenario,
    /// A valid schedule of it.
    pub schedule: &'a Schedule,
    /// Its bursts' units, as far as [`Lanes::need_units`].
    pub assignment: &'a Assignment,
    /// The rows.
    pub lanes: &'a Lanes,
    /// Where those rows go.
    pub layout: &'a Layout,
    /// The colours.
    pub theme: &'a Theme,
    /// The bound on the frame, to be marked on the axis.
    pub bound: u64,
    /// The resources whose lanes are marked as setting the bound.
    pub bottlenecks: &'a [Resource],
    /// An earlier frame to compare with, to be marked on the axis.
    pub former_frame: Option<u64>,
    /// What is highlighted.
    pub subject: Option<Subject>,
}

/// Switchings narrower than this, in pixels, are not told apart: their boundaries would be a smear.
const NARROWEST_SWITCHING: f64 = 4.0;

/// Where switchings are narrower than this many pixels, the slot in the middle of those pixels stands for
/// them all. This limits the number of shapes in a picture, however long the schedule.
const SAMPLE_WIDTH: f64 = 2.0;

impl Timeline<'_> {
    /// Paints the picture, with `scale` of the backend's pixels to each of the layout's.
    ///
    /// # Errors
    ///
    /// The backend fails.
    pub fn paint<B: DrawingBackend>(&self, backend: &mut B, scale: f64) -> DrawResult<B> {
        Painter::on(backend, scale, |painter| self.draw(painter))
    }

    pub(crate) fn draw(&self, painter: &mut Painter) {
        let layout = self.layout;
        painter.fill((0.0, layout.width + 1.0), (0.0, layout.height + 1.0), self.theme.surface);
        for lane in layout.visible_lanes() {
            painter.fill(layout.span_of(0, self.schedule.frame), self.bar_span(lane), self.theme.track);
        }
        self.boundaries(painter);
        self.bars(painter);
        self.folded_rows(painter);
        self.mark_hidden_bursts(painter);
        self.lane_names(painter);
        // The header is drawn last, because the lanes scroll under it.
        self.header(painter);
    }

    fn bar_span(&self, lane: usize) -> (f64, f64) {
        let (top, bottom) = self.layout.lane_span(lane);
        (top + 1.0, bottom - 1.0)
    }

    /// The switchings in view that are wide enough to see, with their positions in the schedule.
    fn distinct_switchings(&self) -> impl Iterator<Item = (usize, &Switching)> {
        let (viewport, guard) = (self.layout.viewport, f64::from(self.schedule.guard_slots));
        let first = self.schedule.switching_at(viewport.start() as u64).unwrap_or(usize::MAX);
        (self.schedule.switchings.iter().enumerate().skip(first))
            .take_while(move |(_, switching)| (switching.start as f64) < viewport.end())
            .filter(move |(_, switching)| {
                (f64::from(switching.duration) + guard) * self.layout.slot_width() >= NARROWEST_SWITCHING
            })
    }

    /// A line at the start of each switching, and hatching over the guard time at its end.
    fn boundaries(&self, painter: &mut Painter) {
        let (layout, theme) = (self.layout, self.theme);
        let (top, bottom) = (Layout::HEADER, layout.height);
        for (_, switching) in self.distinct_switchings() {
            let end = switching.end() + u64::from(self.schedule.guard_slots);
            let (left, right) = layout.span_of(switching.end(), end);
            painter.fill((left, right), (top, bottom), theme.surface);
            if right > left {
                for y in (top as u32..bottom as u32).step_by(4).map(f64::from) {
                    painter.fill((left, right), (y, y + 1.0), theme.line.mix(theme.muted, 0.3));
                }
            }
            if end as f64 <= layout.viewport.end() {
                painter.fill((right - 1.0, right), (top, bottom), theme.line);
            }
        }
    }

    fn lane_names(&self, painter: &mut Painter) {
        let (layout, theme, size) = (self.layout, self.theme, text::LANE_NAME_SIZE);
        let start = layout.group_width + Layout::STRIPE_SPACE;
        let visible: Vec<usize> = layout.visible_lanes().collect();
        let rows = &self.lanes.rows;
        let names = self.scenario.satellites().map(|satellite| {
            if layout.narrow {
                self.lanes.abbreviations.satellite(satellite)
            } else {
                self.scenario.satellite_name(satellite)
            }
        });
        let groups = text::shortened(names, size, layout.group_width);
        let label = self.lanes.labels_within(self.scenario, layout.left - 8.0 - start);
        for group in visible.chunk_by(|&one, &next| rows[one].satellite == rows[next].satellite) {
            let satellite = rows[group[0]].satellite;
            let (top, bottom) = (self.bar_span(group[0]).0, self.bar_span(group[group.len() - 1]).1);
            painter.fill(
                (start - 10.0, start - 6.0),
                (top, bottom),
                Rgb::of_satellite(self.scenario, satellite),
            );
            let middle = top.max(Layout::HEADER).midpoint(bottom.min(layout.height));
            painter.text(&groups[satellite.index()], (0.0, middle), HPos::Left, size, theme.muted);
        }
        for lane in visible {
            let (shown, (top, bottom)) = (rows[lane], self.bar_span(lane));
            let is_lit = match (shown.row, self.subject) {
                (Row::Unit(resource, _), Some(subject)) => subject.lights_resource(self.scenario, resource),
                (Row::Folded(_), Some(Subject::Pair(pair))) => {
                    self.scenario.resources_of(pair).any(|held| self.lanes.shows(self.scenario, shown, held))
                }
                (Row::Folded(_), Some(Subject::Resource(lit))) => self.lanes.shows(self.scenario, shown, lit),
                (Row::Folded(_), subject) => subject == Some(Subject::Satellite(shown.satellite)),
                (Row::Unit(..), None) => false,
            };
            if is_lit {
                painter.fill((start - 4.0, layout.left - 3.0), (top, bottom), theme.line);
            }
            if let Row::Unit(Resource::Uplink(zone) | Resource::Downlink(zone), _) = shown.row {
                painter.fill((start - 10.0, start - 6.0), (top, bottom), Rgb::of_zone(self.scenario, zone));
            }
            let is_limit =
                self.bottlenecks.iter().any(|&limit| self.lanes.shows(self.scenario, shown, limit));
            let ink = if is_limit { theme.bound } else { theme.ink };
            painter.text(&label(shown.row), (start, top.midpoint(bottom)), HPos::Left, size, ink);
        }
    }
}
