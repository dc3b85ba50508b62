//! A latitude or a longitude, as people write one.

use sstdma::import::NumberFormat;
use sstdma::words::quoted;

/// The two sides of the equator, or of the prime meridian, in upper case.
#[derive(Clone, Copy)]
pub struct Sides {
    positive: &'static str,
    negative: &'static str,
}

pub const NORTH_SOUTH: Sides = Sides { positive: "NORTH", negative: "SOUTH" };
pub const EAST_WEST: Sides = Sides { positive: "EAST", negative: "WEST" };

impl Sides {
    /// Whether a word or its first letter names the negative side, if it names either.
    pub fn is_negative(self, text: &str) -> Option<bool> {
        let is = |side: &str| side.eq_ignore_ascii_case(text) || side[..1].eq_ignore_ascii_case(text);
        (is(self.positive) || is(self.negative)).then(|| is(self.negative))
    }

    /// The same for a cell of its own, which may give both sides, as `SW` does.
    pub fn is_negative_in_cell(self, text: &str) -> Option<bool> {
        let is_pair = |&(one, other): &(&str, &str)| {
            NORTH_SOUTH.is_negative(one).and(EAST_WEST.is_negative(other)).is_some()
        };
        let (one, other) = text.split_at_checked(1).filter(is_pair).unwrap_or((text, text));
        self.is_negative(one).or(self.is_negative(other))
    }

    /// Degrees, perhaps with minutes and seconds, and with either a sign or a side: `-0.13`, `0°7′48″W`.
    pub fn angle(self, text: &str) -> Result<f64, String> {
        let letter = &self.negative[..1];
        let refusal =
            || format!("{} is not an angle. Write degrees, such as -33.9 or 33.9 {letter}.", quoted(text));
        let is_word = |sign: char| sign.is_ascii_alphabetic() || sign.is_whitespace();
        let bare = text.trim_matches(is_word);
        let (before, after) = text.split_once(bare).ok_or_else(refusal)?;
        let side = match format!("{before}{after}").trim() {
            "" => None,
            word => Some(self.is_negative(word).ok_or_else(refusal)?),
        };
        let parts = bare.split(|sign: char| {
            sign.is_whitespace() || sign == '-' && side.is_some() || "°º˚′'’″\"”:".contains(sign)
        });
        let numbers = parts.filter(|part| !part.is_empty()).map(|part| NumberFormat::Decimals.parse(part));
        let numbers: Vec<f64> = numbers.collect::<Option<_>>().unwrap_or_default();
        let (&degrees, rest) = numbers.split_first().ok_or_else(refusal)?;
        // The sign is taken from the text, since the degrees of -0°30′ are 0.
        let has_minus = bare.starts_with(['-', '−', '–', '－']);
        if has_minus && side.is_some()
            || rest.len() > 2
            || rest.iter().any(|part| !(0.0..60.0).contains(part))
        {
            return Err(refusal());
        }
        let size =
            degrees.abs() + rest.iter().zip([60.0, 3600.0]).map(|(part, share)| part / share).sum::<f64>();
        Ok(if side.unwrap_or(has_minus) { -size } else { size })
    }
}
