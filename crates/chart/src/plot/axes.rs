//! What the plots share: a title, a scale of slots up the side, and marks along the foot.

use plotters::style::text_anchor::HPos;
use sstdma::words::number;
use sstdma::{BitRate, RateUnit, Satellite};

use crate::painter::Painter;
use crate::ticks::ticks;
use crate::{Rgb, Theme, text};

pub const FONT_SIZE: f64 = 11.0;

pub struct Axes<'a> {
    pub left: f64,
    pub right: f64,
    pub top: f64,
    pub bottom: f64,
    /// The values at the bottom and at the top.
    range: (f64, f64),
    size: (f64, f64),
    theme: &'a Theme,
}

impl<'a> Axes<'a> {
    pub fn new(size: (f64, f64), range: (f64, f64), theme: &'a Theme) -> Self {
        let left = text::width(&number(range.1 as u64), FONT_SIZE).max(24.0) + 10.0;
        Self { left, right: size.0 - 8.0, top: 22.0, bottom: size.1 - 22.0, range, size, theme }
    }

    /// Where a share of the way along the foot falls.
    pub fn x(&self, share: f64) -> f64 {
        self.left + (self.right - self.left) * share
    }

    /// The share of the way along the foot, from 0 to 1.
    pub fn share_at(&self, x: f64) -> f64 {
        ((x - self.left) / (self.right - self.left)).clamp(0.0, 1.0)
    }

    pub fn y(&self, value: f64) -> f64 {
        let (low, high) = self.range;
        self.bottom - (self.bottom - self.top) * (value - low) / (high - low)
    }

    /// The colour of the main line.
    pub fn stroke(&self) -> Rgb {
        Rgb::of(Satellite(0)).mix(self.theme.ink, 0.35)
    }

    /// Clears the picture, and draws the axes with these marks: each a share of the way along, and a label.
    pub fn paint(&self, painter: &mut Painter, title: &str, marks: impl IntoIterator<Item = (f64, String)>) {
        let &Self { left, right, bottom, range: (low, high), size: (width, height), theme, .. } = self;
        painter.fill((0.0, width + 1.0), (0.0, height + 1.0), theme.surface);
        painter.text(&text::clipped(title, 12.0, width), (0.0, 8.0), HPos::Left, 12.0, theme.muted);
        for value in ticks(low, high, (high - low) / 5.0) {
            let y = self.y(value as f64);
            painter.fill((left, right), (y, y + 1.0), theme.track);
            painter.text(&number(value), (left - 8.0, y), HPos::Right, FONT_SIZE, theme.muted);
        }
        painter.fill((left, right), (bottom, bottom + 1.0), theme.line);
        for (share, label) in marks {
            let x = self.x(share);
            painter.fill((x, x + 1.0), (bottom, bottom + 4.0), theme.muted);
            painter.text(&label, (x, bottom + 14.0), HPos::Center, FONT_SIZE, theme.muted);
        }
    }

    /// Draws keys on the title's line, from the right, while there is room. Each has a name, a colour and its mark's size.
    pub fn legend<'k>(
        &self,
        painter: &mut Painter,
        keys: impl IntoIterator<Item = (&'k str, Rgb, (f64, f64))>,
    ) {
        let mut right = self.right;
        for (name, colour, (width, height)) in keys {
            if right - text::width(name, FONT_SIZE) - 4.0 - width < self.left + 12.0 {
                break;
            }
            painter.text(name, (right, 8.0), HPos::Right, FONT_SIZE, self.theme.muted);
            right -= text::width(name, FONT_SIZE) + 4.0 + width;
            painter.fill((right, right + width), (8.0 - height / 2.0, 8.0 + height / 2.0), colour);
            right -= 10.0;
        }
    }

    /// Draws a level of the bound, as dashes just under that value.
    pub fn bound(&self, painter: &mut Painter, (left, right): (f64, f64), value: u64) {
        let y = self.y(value as f64);
        let dashes = (left as u32..right as u32).step_by(8).map(f64::from);
        dashes.for_each(|x| painter.fill((x, right.min(x + 4.0)), (y + 1.0, y + 3.0), self.theme.bound));
    }
}

/// A unit in which the traffic carried comes to whole numbers that are large enough to mark a scale.
#[derive(Clone, Copy)]
pub struct TrafficUnit(Option<RateUnit>);

impl TrafficUnit {
    /// The unit for traffic of this rate in all. Without a rate, it is the slot.
    pub fn of(offered: Option<BitRate>) -> Self {
        Self(offered.map(|offered| RateUnit::of((offered.bits_per_second() / 100.0).into())))
    }

    pub fn amount(self, slots: u64, rate: Option<BitRate>) -> u64 {
        self.0.zip(rate).map_or(slots, |(unit, rate)| unit.amount(rate).round() as u64)
    }

    pub fn name(self) -> String {
        self.0.map_or("slots".into(), |unit| unit.to_string())
    }
}
