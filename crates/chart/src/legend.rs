//! What an exported timeline's colours and marks mean.

use plotters::style::text_anchor::HPos;
use sstdma::{Scenario, Schedule};

use crate::painter::Painter;
use crate::theme::has_zone_colours;
use crate::{LaneKind, Lanes, Rgb, Theme, text};

const FONT_SIZE: f64 = 12.0;
const LINE_HEIGHT: f64 = 20.0;
const SWATCH_WIDTH: f64 = 18.0;

const FOLDED_CAPTION: &str =
    "A satellite’s folded row is filled as high as the share of its lanes that is busy.";

#[derive(Clone, Copy)]
enum Mark {
    Caption,
    Colour(Rgb),
    Crossing,
    Idle,
    Guard,
    Bound,
}

/// Marks and their meanings, flowed into lines. Each has the place of its left edge and its middle.
pub struct Legend(Vec<(Mark, String, (f64, f64))>);

impl Legend {
    pub fn new(scenario: &Scenario, schedule: &Schedule, lanes: &Lanes, width: f64) -> Self {
        let owner = if has_zone_colours(scenario) { "its receiver" } else { "its receiver’s satellite" };
        let (row, name) = match lanes.kind {
            LaneKind::Uplinks => ("a sender", "its receiver’s name, and "),
            LaneKind::Downlinks => ("a receiver", "its sender’s name, and "),
            LaneKind::Transponders => ("one side of a transponder", ""),
            LaneKind::Links => ("a link", ""),
        };
        let caption = format!("A row is {row}. A burst has {name}the colour of {owner}.");
        let has_bursts = !lanes.is_all_folded();
        let (colours, names): (Vec<Mark>, Vec<&str>) = if has_zone_colours(scenario) && has_bursts {
            scenario
                .zones()
                .map(|zone| (Mark::Colour(Rgb::of_zone(scenario, zone)), scenario.zone_name(zone)))
                .unzip()
        } else {
            let key =
                |above| (Mark::Colour(Rgb::of_satellite(scenario, above)), scenario.satellite_name(above));
            scenario.satellites().map(key).unzip()
        };
        let names = text::shortened(names, FONT_SIZE, width - 2.0 * SWATCH_WIDTH);
        let colours = colours.into_iter().zip(names.iter().map(String::as_str));
        let marks = [
            (scenario.satellites().len() > 1 && has_bursts).then_some((Mark::Crossing, "crosses a link")),
            Some((Mark::Idle, "idle")),
            (schedule.guard_slots > 0).then_some((Mark::Guard, "guard time")),
            Some((Mark::Bound, "bound: no frame is shorter")),
        ];
        let (mut x, mut y) = (0.0, LINE_HEIGHT);
        let place = |(mark, meaning): (Mark, &str)| {
            let meaning = text::clipped(meaning, FONT_SIZE, width - 2.0 * SWATCH_WIDTH);
            let swatch = if matches!(mark, Mark::Caption) { 0.0 } else { SWATCH_WIDTH + 6.0 };
            let space = swatch + text::width(&meaning, FONT_SIZE);
            if x + space > width {
                (x, y) = (0.0, y + LINE_HEIGHT);
            }
            let at = (x, y);
            // The caption has a line to itself, since a viewer's font may be wider than ours.
            x += if matches!(mark, Mark::Caption) { width } else { space + 14.0 };
            (mark, meaning, at)
        };
        Self(
            [has_bursts.then_some(&*caption), lanes.has_folds().then_some(FOLDED_CAPTION)]
                .into_iter()
                .flatten()
                .map(|caption| (Mark::Caption, caption))
                .chain(colours)
                .chain(marks.into_iter().flatten())
                .map(place)
                .collect(),
        )
    }

    pub fn height(&self) -> f64 {
        self.0.last().map_or(0.0, |&(.., (_, y))| y + FONT_SIZE / 2.0)
    }

    pub fn draw(&self, painter: &mut Painter, theme: &Theme) {
        for &(mark, ref meaning, (x, y)) in &self.0 {
            let (across, down) = ((x, x + SWATCH_WIDTH), (y - 6.0, y + 6.0));
            match mark {
                Mark::Caption => {}
                Mark::Colour(colour) => painter.fill(across, down, colour),
                Mark::Crossing => {
                    let corners =
                        (0..=6).map(|at| (x + f64::from(at) * 3.0, y + 1.0 - f64::from(at % 2) * 2.0));
                    painter.line(corners, 1.0, theme.ink);
                }
                Mark::Idle => {
                    painter.fill(across, down, theme.track);
                    painter.outline(across, down, 1.0, theme.line);
                }
                Mark::Guard => {
                    for top in [y - 5.0, y - 1.0, y + 3.0] {
                        painter.fill(across, (top, top + 1.0), theme.muted);
                    }
                }
                Mark::Bound => painter.dashes((x + 14.0, x + 16.0), (y - 6.0, y + 7.0), theme.bound),
            }
            let start = if matches!(mark, Mark::Caption) { x } else { across.1 + 6.0 };
            painter.text(meaning, (start, y), HPos::Left, FONT_SIZE, theme.muted);
        }
    }
}
