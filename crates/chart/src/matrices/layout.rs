//! Where each term of D = D₁ + D₂ + … falls, in CSS pixels, and the way back from a point.

use std::ops::Range;

use sstdma::words::{count, number};
use sstdma::{Pair, Scenario, Schedule, Zone};

use crate::{Abbreviations, text};

/// The room before each matrix, for its sign and its opening bracket.
pub(super) const SIGN_WIDTH: f64 = 25.0;
/// The room after each matrix, for its closing bracket.
const BRACKET_WIDTH: f64 = 5.0;
/// The room under each matrix, for its name and its duration.
const CAPTION_HEIGHT: f64 = 26.0;
pub(super) const CAPTION_SIZE: f64 = 12.0;
pub(super) const CODE_SIZE: f64 = 11.0;

/// The heights of a cell that holds a number. A lower cell is only a patch of colour.
const CELL_HEIGHTS: [f64; 7] = [28.0, 25.0, 22.0, 20.0, 18.0, 16.0, 15.0];
/// The tallest matrix on the screen.
const TALLEST: f64 = 420.0;

/// The geometry of the terms, which flow in lines. Term 0 is the traffic, and term k is the kth switching. Only `height`
/// pixels are drawn, and the lines scroll through them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MatricesLayout {
    /// The width of the picture.
    pub width: f64,
    /// The height of the picture.
    pub height: f64,
    /// The height that would show every term.
    pub full_height: f64,
    /// The zones, in the order of the rows and of the columns.
    pub(super) zones: Vec<Zone>,
    pub(super) codes: Abbreviations,
    /// The width and the height of a cell.
    pub(super) cell: (f64, f64),
    /// The font size of the entries, if they are written.
    pub(super) entry_size: Option<f64>,
    pub(super) has_column_codes: bool,
    /// The room at the start of each line, for the rows' names.
    pub(super) names_width: f64,
    pub(super) terms_in_a_line: usize,
    term_size: (f64, f64),
    /// The traffic and the switchings. If those do not yet add up, one more place holds an ellipsis.
    pub(super) terms: usize,
    places: usize,
    scroll: f64,
}

impl MatricesLayout {
    /// The largest cells with which all the terms fit in about this size, or else small ones that scroll.
    pub fn new(scenario: &Scenario, schedule: &Schedule, (width, height): (f64, f64)) -> Self {
        let sent: u64 = schedule.sent_between(0, u64::MAX).map(|(_, slots)| u64::from(slots)).sum();
        let is_partial = sent < scenario.traffic().total();
        let with_numbers =
            CELL_HEIGHTS.map(|cell| Self::with_cell_height(scenario, schedule, is_partial, width, cell));
        let is_whole = |layout: &&Self| {
            layout.names_width + layout.term_size.0 <= width && layout.term_size.1 <= TALLEST
        };
        let mut usable = with_numbers.iter().filter(is_whole);
        let mut layout = usable
            .clone()
            .find(|layout| layout.full_height <= height)
            .or(usable.next_back())
            .cloned()
            .unwrap_or_else(|| {
                let side = (width - SIGN_WIDTH - BRACKET_WIDTH)
                    .clamp(1.0, TALLEST.min(height.max(256.0)) - CAPTION_HEIGHT);
                Self::with_cell_height(
                    scenario,
                    schedule,
                    is_partial,
                    width,
                    (side / scenario.zones().len() as f64).min(14.0),
                )
            });
        // Lines that scroll are shown two at a time if they are low, with the top of a third to show that there is more.
        let line = layout.term_size.1;
        layout.height =
            layout.full_height.min(height.max(if line <= 128.0 { 2.0 * line + 12.0 } else { line }));
        layout
    }

    /// All the terms with their numbers, in a picture of this width, or a wider one if a matrix needs that.
    pub(crate) fn unscaled(scenario: &Scenario, schedule: &Schedule, width: f64) -> Self {
        let layout = Self::with_cell_height(scenario, schedule, false, width, CELL_HEIGHTS[2]);
        Self { width: width.max(layout.names_width + layout.term_size.0).ceil(), ..layout }
    }

    fn with_cell_height(
        scenario: &Scenario,
        schedule: &Schedule,
        is_partial: bool,
        width: f64,
        height: f64,
    ) -> Self {
        let (zones, codes) = (scenario.grouped_zones(), Abbreviations::of(scenario));
        let entry_size = (height >= 15.0).then(|| (height * 0.6).clamp(11.0, 14.0).round());
        let widest_entry =
            entry_size.map(|size| text::width(&number(scenario.traffic().largest()), size) + 4.0);
        let cell =
            (widest_entry.map_or(height, |widest| widest.max(height + (height - 15.0) * 0.3).ceil()), height);
        let codes_width = text::widest(zones.iter().map(|&zone| codes.zone(zone)), CODE_SIZE);
        let has_column_codes = entry_size.is_some() && codes_width + 1.0 <= cell.0;
        let names_width = entry_size.map_or(0.0, |size| {
            text::widest(zones.iter().map(|&zone| scenario.zone_name(zone)), size.min(12.0))
                .min(width * 0.16)
                .ceil()
                + 4.0
        });

        let terms = schedule.switchings.len() + 1;
        let longest = schedule.switchings.iter().map(|switching| switching.duration).max().unwrap_or(0);
        let caption_width = text::width(&format!("D{terms}  {}", count(longest, "slot")), CAPTION_SIZE);
        let term_size = (
            (SIGN_WIDTH + cell.0 * zones.len() as f64 + BRACKET_WIDTH).max(caption_width + SIGN_WIDTH - 4.0),
            header_height(has_column_codes) + cell.1 * zones.len() as f64 + CAPTION_HEIGHT,
        );
        let terms_in_a_line = (((width - names_width) / term_size.0) as usize).max(1);
        let places = terms + usize::from(is_partial);
        let full_height = places.div_ceil(terms_in_a_line) as f64 * term_size.1;
        Self {
            width,
            height: full_height,
            full_height,
            zones,
            codes,
            cell,
            entry_size,
            has_column_codes,
            names_width,
            terms_in_a_line,
            term_size,
            terms,
            places,
            scroll: 0.0,
        }
    }

    /// This layout, with the lines scrolled up by `scroll`.
    #[must_use]
    pub fn scrolled(self, scroll: f64) -> Self {
        Self { scroll: scroll.min(self.full_height - self.height).max(0.0), ..self }
    }

    /// The least change to the scroll that brings a term wholly into view, if it is not in view.
    pub fn scroll_to_show(&self, term: usize) -> Option<f64> {
        let top = (term / self.terms_in_a_line) as f64 * self.term_size.1;
        let wanted = self.scroll.max(top + self.term_size.1 - self.height).min(top);
        ((wanted - self.scroll).abs() > 1.0).then_some(wanted)
    }

    /// The left and the top of a term's first cell.
    pub(super) fn corner(&self, term: usize) -> (f64, f64) {
        let (line, place) = ((term / self.terms_in_a_line) as f64, (term % self.terms_in_a_line) as f64);
        let top = line * self.term_size.1 - self.scroll + header_height(self.has_column_codes);
        (self.names_width + place * self.term_size.0 + SIGN_WIDTH, top)
    }

    /// The left, top, width and height of a box around a term's matrix and its caption.
    pub fn term_box(&self, term: usize) -> [f64; 4] {
        let ((left, top), (width, height)) = (self.corner(term), self.term_size);
        [left - 8.0, top - header_height(self.has_column_codes), width - SIGN_WIDTH + 11.0, height - 2.0]
    }

    pub(super) fn visible_terms(&self) -> Range<usize> {
        let line = |y: f64| (self.scroll + y) / self.term_size.1;
        let lines = line(0.0) as usize..line(self.height).ceil() as usize;
        lines.start * self.terms_in_a_line..self.places.min(lines.end * self.terms_in_a_line)
    }

    /// The term under a point of the picture, and the cell if the point is on one.
    pub fn hit(&self, x: f64, y: f64) -> Option<(usize, Option<Pair>)> {
        let place = Some((x - self.names_width) / self.term_size.0).filter(|&place| place >= 0.0)? as usize;
        let term = ((y + self.scroll) / self.term_size.1) as usize * self.terms_in_a_line + place;
        let (left, top) = self.corner(term);
        let zone = |offset: f64, size: f64| {
            self.zones.get((offset / size) as usize).copied().filter(|_| offset >= 0.0)
        };
        let pair =
            zone(y - top, self.cell.1).zip(zone(x - left, self.cell.0)).map(|(from, to)| Pair { from, to });
        (place < self.terms_in_a_line && term < self.terms).then_some((term, pair))
    }
}

/// The room over each matrix.
fn header_height(has_column_codes: bool) -> f64 {
    if has_column_codes { 18.0 } else { 5.0 }
}
