//! The colours of satellites and zones, for the style sheet.

use sstdma::{Satellite, Scenario, Zone};
use sstdma_chart::Rgb;

/// An inline style that sets `--paint` to a colour, and `--on-paint` to the text that reads on it.
pub fn colour_style(colour: Rgb) -> String {
    format!("--paint:{colour};--on-paint:{}", colour.ink())
}

pub fn satellite_style(scenario: &Scenario, satellite: Satellite) -> String {
    colour_style(Rgb::of_satellite(scenario, satellite))
}

pub fn zone_style(scenario: &Scenario, zone: Zone) -> String {
    colour_style(Rgb::of_zone(scenario, zone))
}
