//! How much room text takes.
//!
//! Widths come from a table, because plotters-canvas measures by adding an element to the page, and an SVG
//! file cannot measure text at all.

mod shortened;

pub use shortened::shortened;

/// The font stack. The page loads Inter under the first name, so as not to disturb its host's fonts.
pub const FONT: &str = "sstdma-inter, Inter, system-ui, sans-serif";

/// The font size of the names beside a timeline's lanes.
pub(crate) const LANE_NAME_SIZE: f64 = 12.0;

/// Inter Medium's advances from the space to the tilde, in hundredths of the font size.
const ADVANCES: [u8; 95] = [
    27, 30, 49, 64, 65, 99, 65, 31, 37, 37, 52, 67, 30, 46, 30, 37, 65, 65, 65, 65, 65, 65, 65, 65, 65, 65,
    30, 32, 67, 67, 67, 53, 98, 71, 66, 73, 72, 60, 59, 75, 74, 27, 58, 69, 57, 91, 76, 77, 64, 77, 65, 65,
    65, 74, 71, 100, 70, 70, 64, 37, 37, 37, 48, 46, 34, 57, 62, 58, 62, 59, 38, 62, 60, 25, 25, 56, 25, 89,
    60, 60, 62, 62, 39, 54, 34, 60, 57, 83, 56, 58, 56, 44, 35, 44, 67,
];

fn advance(character: char, size: f64) -> f64 {
    let hundredths = match character {
        ' '..='~' => ADVANCES[character as usize - 32],
        '\u{300}'..='\u{36f}' => 0,
        ..'\u{1100}' => 68,
        '\u{1f000}'.. => 130,
        _ => 100,
    };
    f64::from(hundredths) * size / 100.0
}

/// The width of a line of text, in the units of its font size.
pub fn width(text: &str, size: f64) -> f64 {
    text.chars().map(|character| advance(character, size)).sum()
}

/// The width of the widest of some lines.
pub fn widest(texts: impl IntoIterator<Item = impl AsRef<str>>, size: f64) -> f64 {
    texts.into_iter().map(|text| width(text.as_ref(), size)).fold(0.0, f64::max)
}

/// The text, or as much of it as fits before an ellipsis. Names that must be told apart are [`shortened`] instead.
pub fn clipped(text: &str, size: f64, space: f64) -> String {
    if width(text, size) <= space + 0.01 {
        return text.into();
    }
    let mut used = advance('…', size);
    let fits = |&character: &char| {
        used += advance(character, size);
        used <= space
    };
    text.chars().take_while(fits).chain(['…']).collect()
}
