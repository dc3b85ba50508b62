//! Where each lane and each slot falls, in CSS pixels, and the way back from a point.

use std::ops::Range;

use std::ops::RangeInclusive;

use sstdma::Scenario;

use crate::{Lanes, Viewport, text};

/// The geometry of a timeline. Only `height` pixels are drawn; the lanes scroll under the header.
#[derive(Clone, Debug, PartialEq)]
pub struct Layout {
    /// The width of the picture.
    pub width: f64,
    /// The height of the picture.
    pub height: f64,
    /// The height that would show every lane.
    pub full_height: f64,
    /// Where the time axis begins.
    pub left: f64,
    /// Where the time axis ends.
    pub right: f64,
    /// The time in view.
    pub viewport: Viewport,
    pub(crate) lane_height: f64,
    /// The room for satellites' names, and whether it is so little that they are abbreviated.
    pub(crate) group_width: f64,
    pub(crate) narrow: bool,
    scroll: f64,
    tops: Vec<f64>,
}

/// What lies under a point.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Hit {
    /// The header, at this time.
    Axis(f64),
    /// The name of the satellite that the lane at this position is grouped under.
    Group(usize),
    /// The name of the lane at this position.
    Label(usize),
    /// The lane at this position, at this time.
    Lane(usize, f64),
}

impl Layout {
    /// The height of the row of slot numbers.
    pub const AXIS: f64 = 22.0;
    /// The height of the slot numbers and the row of switchings together.
    pub const HEADER: f64 = 42.0;
    /// From the end of a satellite's name to the start of its lanes' names, with its stripe between.
    pub(crate) const STRIPE_SPACE: f64 = 16.0;
    const GROUP_GAP: f64 = 6.0;

    /// Lays out all the lanes in a picture of this width.
    pub fn new(scenario: &Scenario, lanes: &Lanes, viewport: Viewport, width: f64) -> Self {
        Self::with_heights(scenario, lanes, viewport, width, (250.0, 20.0..=28.0), Self::GROUP_GAP)
    }

    /// A layout with lower lanes, for a screen that has little room.
    pub fn compact(scenario: &Scenario, lanes: &Lanes, viewport: Viewport, width: f64) -> Self {
        Self::with_heights(scenario, lanes, viewport, width, (150.0, 14.0..=28.0), 2.0)
    }

    /// A layout whose lanes fill a picture of this size, as far as they can be read.
    pub fn filling(
        scenario: &Scenario,
        lanes: &Lanes,
        viewport: Viewport,
        (width, height): (f64, f64),
    ) -> Self {
        let gaps = lanes.rows.chunk_by(|one, next| one.satellite == next.satellite).skip(1).count() as f64;
        Self::with_heights(
            scenario,
            lanes,
            viewport,
            width,
            (height - Self::HEADER - 2.0 * gaps, 14.0..=64.0),
            2.0,
        )
    }

    /// The lanes share the `room`, within the `heights` that one may have. The `gap` is between two satellites.
    fn with_heights(
        scenario: &Scenario,
        lanes: &Lanes,
        viewport: Viewport,
        width: f64,
        (room, heights): (f64, RangeInclusive<f64>),
        gap: f64,
    ) -> Self {
        let narrow = width < 520.0;
        let names = scenario.satellites().map(|satellite| {
            if narrow { lanes.abbreviations.satellite(satellite) } else { scenario.satellite_name(satellite) }
        });
        let group_width = text::widest(names, text::LANE_NAME_SIZE).min(width * 0.13).ceil();
        let left =
            (group_width + Self::STRIPE_SPACE + lanes.label_width.min(width * 0.2) + 8.0).ceil().max(68.0);

        // A few folded rows have the room to show their levels well.
        let is_all_folded = lanes.is_all_folded();
        let tallest = if is_all_folded { 64.0 } else { *heights.end() };
        let lane_height = (room / lanes.rows.len().max(1) as f64).clamp(*heights.start(), tallest).floor();
        let gap = if is_all_folded { 2.0 } else { gap };
        let mut tops = Vec::with_capacity(lanes.rows.len());
        let mut bottom = Self::HEADER;
        for group in lanes.rows.chunk_by(|one, next| one.satellite == next.satellite) {
            tops.extend((0..group.len()).map(|index| bottom + index as f64 * lane_height));
            bottom += group.len() as f64 * lane_height + gap;
        }
        let full_height = (bottom - gap).max(Self::HEADER + lane_height);
        let right = (width - 10.0).max(left + 1.0);
        let (height, scroll) = (full_height, 0.0);
        Self {
            width,
            height,
            full_height,
            left,
            right,
            viewport,
            lane_height,
            group_width,
            narrow,
            scroll,
            tops,
        }
    }

    /// This layout in a picture of at most `height`, with the lanes scrolled up by `scroll`.
    #[must_use]
    pub fn scrolled(self, height: f64, scroll: f64) -> Self {
        let height = height.min(self.full_height);
        Self { height, scroll: scroll.min(self.full_height - height).max(0.0), ..self }
    }

    /// The pixels that one slot takes.
    pub fn slot_width(&self) -> f64 {
        (self.right - self.left) / self.viewport.span()
    }

    /// Where a time falls, which may be outside the picture.
    pub fn x_of(&self, time: f64) -> f64 {
        self.left + (time - self.viewport.start()) * self.slot_width()
    }

    /// The part of the slots from `start` to `end` that is in view, from left to right.
    pub fn span_of(&self, start: u64, end: u64) -> (f64, f64) {
        let x = |slot: u64| self.x_of(slot as f64).max(self.left).min(self.right);
        (x(start), x(end))
    }

    /// The time at a point of the axis.
    pub fn time_at(&self, x: f64) -> f64 {
        self.viewport.start() + (x - self.left) / self.slot_width()
    }

    /// The top and the bottom of a lane.
    pub fn lane_span(&self, lane: usize) -> (f64, f64) {
        let top = self.tops[lane] - self.scroll;
        (top, top + self.lane_height)
    }

    /// The positions of the lanes that are in view.
    pub fn visible_lanes(&self) -> Range<usize> {
        let first = self.tops.partition_point(|top| top + self.lane_height - self.scroll <= Self::HEADER);
        first..self.tops.partition_point(|top| top - self.scroll < self.height)
    }

    /// What is under a point of the picture.
    pub fn hit(&self, x: f64, y: f64) -> Option<Hit> {
        let time = self.time_at(x);
        if y < Self::HEADER {
            return (x >= self.left).then_some(Hit::Axis(time));
        }
        let lane = self.tops.partition_point(|top| top - self.scroll <= y).checked_sub(1)?;
        if x < self.group_width + Self::STRIPE_SPACE - 4.0 {
            Some(Hit::Group(lane))
        } else if y >= self.lane_span(lane).1 || x > self.right {
            None
        } else if x < self.left {
            Some(Hit::Label(lane))
        } else {
            Some(Hit::Lane(lane, time))
        }
    }
}
