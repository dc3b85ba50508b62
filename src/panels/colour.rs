//! Satellites' colours, for the style sheet.

use sstdma::Satellite;
use sstdma_chart::Rgb;

/// An inline style that sets `--paint` to a satellite's colour, and `--on-paint` to the text that reads on it.
pub fn colour_style(satellite: Satellite) -> String {
    let colour = Rgb::of(satellite);
    format!("--paint:{colour};--on-paint:{}", colour.ink())
}
