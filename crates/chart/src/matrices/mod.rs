//! The traffic as a sum of switching matrices: D = D₁ + D₂ + …

mod layout;

use std::collections::BTreeMap;

use plotters::prelude::DrawingBackend;
use plotters::style::text_anchor::HPos;
use sstdma::words::{count, number};
use sstdma::{Pair, Scenario, Schedule};

pub use layout::MatricesLayout;

use crate::painter::{DrawResult, Painter};
use crate::{Rgb, Subject, Theme, text};
use layout::{CAPTION_SIZE, CODE_SIZE, SIGN_WIDTH};

/// A picture of the terms that are in view.
pub struct Matrices<'a> {
    scenario: &'a Scenario,
    schedule: &'a Schedule,
    layout: &'a MatricesLayout,
    theme: &'a Theme,
    subject: Option<Subject>,
    /// For each zone, its row and column.
    places: Vec<usize>,
    /// For each zone, its name beside the rows.
    names: Vec<String>,
}

/// From left to right, and from top to bottom.
type Rectangle = ((f64, f64), (f64, f64));

impl<'a> Matrices<'a> {
    /// The picture of a valid schedule, in which the `subject` is highlighted.
    pub fn new(
        scenario: &'a Scenario,
        schedule: &'a Schedule,
        layout: &'a MatricesLayout,
        theme: &'a Theme,
        subject: Option<Subject>,
    ) -> Self {
        let mut places = vec![0; layout.zones.len()];
        layout.zones.iter().enumerate().for_each(|(place, zone)| places[zone.index()] = place);
        let names = layout.entry_size.map_or_else(Vec::new, |size| {
            let names = scenario.zones().map(|zone| scenario.zone_name(zone));
            text::shortened(names, size.min(12.0), layout.names_width)
        });
        Self { scenario, schedule, layout, theme, subject, places, names }
    }

    /// Paints the picture, with `scale` of the backend's pixels to each of the layout's.
    ///
    /// # Errors
    ///
    /// The backend fails.
    pub fn paint<B: DrawingBackend>(&self, backend: &mut B, scale: f64) -> DrawResult<B> {
        Painter::on(backend, scale, |painter| self.draw(painter))
    }

    /// All the fills come before any text, which lets a canvas take them in one go.
    pub(crate) fn draw(&self, painter: &mut Painter) {
        let layout = self.layout;
        painter.fill((0.0, layout.width + 1.0), (0.0, layout.height + 1.0), self.theme.surface);
        for term in layout.visible_terms().filter(|&term| term < layout.terms) {
            self.blocks(painter, term);
            self.cells(painter, term);
        }
        layout.visible_terms().for_each(|term| self.words(painter, term));
    }

    /// The entries of a term that are not 0.
    fn entries(&self, term: usize) -> Vec<(Pair, u32)> {
        match term.checked_sub(1) {
            None => self.scenario.demands().collect(),
            Some(index) => {
                // A pair may have a burst on each of several channels.
                let mut entries = BTreeMap::new();
                self.schedule.switchings[index]
                    .bursts
                    .iter()
                    .for_each(|burst| *entries.entry(burst.pair).or_default() += burst.slots);
                entries.into_iter().collect()
            }
        }
    }

    /// A square of a term that is `lines` cells wide, from a row and a column.
    fn area(&self, term: usize, (row, column): (usize, usize), lines: usize) -> Rectangle {
        let ((left, top), (width, height)) = (self.layout.corner(term), self.layout.cell);
        let span = |start: f64, size: f64, first: usize| {
            (start + size * first as f64, start + size * (first + lines) as f64)
        };
        (span(left, width, column), span(top, height, row))
    }

    fn cell(&self, term: usize, pair: Pair) -> Rectangle {
        self.area(term, (self.places[pair.from.index()], self.places[pair.to.index()]), 1)
    }

    /// The brackets, a shade behind each satellite's own block, and rules between the blocks.
    fn blocks(&self, painter: &mut Painter, term: usize) {
        let (Self { scenario, theme, .. }, zones) = (self, &self.layout.zones);
        let (across @ (left, right), down @ (top, bottom)) = self.area(term, (0, 0), zones.len());
        let mut first = 0;
        for block in zones.chunk_by(|&one, &next| scenario.satellite_of(one) == scenario.satellite_of(next)) {
            let (x, y) = self.area(term, (first, first), block.len());
            painter.fill(x, y, theme.track);
            if first > 0 && self.layout.cell.1 * block.len() as f64 >= 8.0 {
                painter.fill((x.0 - 0.5, x.0 + 0.5), down, theme.line);
                painter.fill(across, (y.0 - 0.5, y.0 + 0.5), theme.line);
            }
            first += block.len();
        }
        for (upright, serif) in [
            ((left - 4.0, left - 2.5), (left - 4.0, left + 1.0)),
            ((right + 2.5, right + 4.0), (right - 1.0, right + 4.0)),
        ] {
            painter.fill(upright, (top - 2.0, bottom + 2.0), theme.muted);
            painter.fill(serif, (top - 2.0, top - 1.0), theme.muted);
            painter.fill(serif, (bottom + 1.0, bottom + 2.0), theme.muted);
        }
    }

    /// A dot for each 0, and a patch for each burst. Where the traffic has no room for numbers, it is shaded by size.
    fn cells(&self, painter: &mut Painter, term: usize) {
        let (Self { scenario, theme, layout, .. }, entries) = (self, self.entries(term));
        let has_numbers = layout.entry_size.is_some();
        let rows = layout.zones.iter().take_while(|_| has_numbers);
        for pair in rows.flat_map(|&from| layout.zones.iter().map(move |&to| Pair { from, to })) {
            if term > 0 || scenario.traffic()[pair] == 0 {
                let (x, y) = middle(self.cell(term, pair));
                painter.fill((x - 1.0, x + 1.0), (y - 1.0, y + 1.0), theme.line.mix(theme.muted, 0.3));
            }
        }
        let largest = if term == 0 { f64::from(scenario.traffic().largest()) } else { 0.0 };
        for (pair, slots) in entries {
            // A burst in a large matrix is drawn larger than its cell, to be seen at all.
            let inset = if has_numbers {
                1.0
            } else if term > 0 {
                ((layout.cell.1 - 3.0) / 2.0).min(0.0)
            } else {
                0.0
            };
            let (x, y) = self.cell(term, pair);
            let (x, y) = ((x.0 + inset, x.1 - inset), (y.0 + inset, y.1 - inset));
            if term > 0 {
                painter.fill(x, y, Rgb::of_zone(scenario, pair.to));
            } else if !has_numbers {
                painter.fill(x, y, theme.surface.mix(theme.muted, 0.1 + 0.7 * f64::from(slots) / largest));
            }
            if self.subject.is_some_and(|subject| subject.lights_pair(scenario, pair)) {
                painter.outline(x, y, if has_numbers { 1.5 } else { 1.0 }, theme.ink);
            }
        }
    }

    fn words(&self, painter: &mut Painter, term: usize) {
        let Self { scenario, theme, layout, .. } = self;
        let ((left, _), (top, bottom)) = self.area(term, (0, 0), layout.zones.len());
        let sign = ["", "="].get(term).unwrap_or(&"+");
        painter.text(
            sign,
            (left - SIGN_WIDTH / 2.0 - 2.5, top.midpoint(bottom)),
            HPos::Center,
            15.0,
            theme.ink,
        );

        if term == layout.terms {
            return painter.text("…", (left, top.midpoint(bottom)), HPos::Left, 15.0, theme.ink);
        }

        let (index, about) = match term.checked_sub(1) {
            None => (String::new(), if scenario.dropped().is_empty() { "traffic" } else { "carried" }.into()),
            Some(index) => (term.to_string(), count(self.schedule.switchings[index].duration, "slot")),
        };
        let (x, y) = (left - 2.0, bottom + 13.0);
        let after_name = x + text::width("D", CAPTION_SIZE);
        painter.text("D", (x, y), HPos::Left, CAPTION_SIZE, theme.ink);
        painter.text(&index, (after_name, y + 3.0), HPos::Left, CODE_SIZE, theme.ink);
        painter.text(
            &about,
            (after_name + text::width(&index, CODE_SIZE) + 6.0, y),
            HPos::Left,
            CAPTION_SIZE,
            theme.muted,
        );

        let Some(size) = layout.entry_size else { return };
        for (pair, slots) in self.entries(term) {
            let ink = if term == 0 { theme.ink } else { Rgb::of_zone(scenario, pair.to).ink() };
            let (x, y) = middle(self.cell(term, pair));
            painter.text(&number(slots), (x, y + 0.5), HPos::Center, size, ink);
        }
        for &zone in &layout.zones {
            let (x, y) = middle(self.cell(term, Pair { from: zone, to: zone }));
            if layout.has_column_codes {
                painter.text(layout.codes.zone(zone), (x, top - 9.0), HPos::Center, CODE_SIZE, theme.muted);
            }
            if term.is_multiple_of(layout.terms_in_a_line) {
                painter.text(&self.names[zone.index()], (0.0, y), HPos::Left, size.min(12.0), theme.ink);
            }
        }
    }
}

fn middle((x, y): Rectangle) -> (f64, f64) {
    (x.0.midpoint(x.1), y.0.midpoint(y.1))
}
