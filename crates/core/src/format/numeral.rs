//! The spellings of a number. Digits stay decimal, so that no rounding can hide a fraction.

/// The sign between a number's whole part and its decimals. The other one may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Point,
    Comma,
}

/// The number `digits` × 10^`power`. The digits have no 0 at either end, so 0 has none at all.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Numeral {
    pub negative: bool,
    pub digits: String,
    pub power: i64,
}

impl Numeral {
    /// Reads trimmed text, if it is a number with this decimal mark.
    pub fn parse(text: &str, mark: Mark) -> Option<Self> {
        if !text.starts_with(|first| matches!(plain_character(first), '0'..='9' | '+' | '-' | '.' | ',')) {
            return None;
        }
        let plain: String = text.chars().map(plain_character).collect();
        let unsigned = plain.strip_prefix(['-', '+']).unwrap_or(&plain);
        let (mantissa, exponent) = match unsigned.split_once('e') {
            Some((mantissa, exponent)) => (mantissa, Some(read_exponent(exponent)?)),
            None => (unsigned, None),
        };
        let (point, group) = if mark == Mark::Point { ('.', ',') } else { (',', '.') };
        let (whole, decimals) = mantissa.split_once(point).unwrap_or((mantissa, ""));
        let grouped = || exponent.is_none() && (is_grouped(whole, group) || is_grouped(whole, ' '));
        if !(is_digits(decimals) && whole.len() + decimals.len() > 0 && (is_digits(whole) || grouped())) {
            return None;
        }

        let all = whole.chars().filter(char::is_ascii_digit).chain(decimals.chars());
        let mut digits: String = all.skip_while(|&digit| digit == '0').collect();
        let kept = digits.trim_end_matches('0').len();
        let power = exponent.unwrap_or(0) + (digits.len() - kept) as i64 - decimals.len() as i64;
        digits.truncate(kept);
        Some(if kept == 0 {
            Self::default()
        } else {
            Self { negative: plain.starts_with('-'), digits, power }
        })
    }

    /// The nearest float to this number × 10^`shift`. One that is too large is infinite.
    pub fn to_float(&self, shift: i32) -> f64 {
        let sign = if self.negative { "-" } else { "" };
        format!("{sign}0{}e{}", self.digits, self.power + i64::from(shift)).parse().unwrap_or_default()
    }

    /// The number's size, if that is whole and fits.
    pub fn count(&self) -> Option<u32> {
        if self.digits.is_empty() {
            return Some(0);
        }
        self.digits.parse::<u32>().ok()?.checked_mul(10_u32.checked_pow(self.power.try_into().ok()?)?)
    }
}

/// Whether text is a number with either decimal mark.
pub(crate) fn is_number(text: &str) -> bool {
    !text.is_empty() && is_digits(text)
        || [Mark::Point, Mark::Comma].into_iter().any(|mark| Numeral::parse(text, mark).is_some())
}

/// Whether trimmed text is empty or a lone dash, which people write for 0.
pub(crate) fn is_nothing(text: &str) -> bool {
    matches!(text, "" | "-" | "–" | "—" | "−")
}

/// Whether the text holds nothing but ASCII digits.
pub(crate) fn is_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Folds the look-alikes of digits, signs and separators into ASCII.
fn plain_character(character: char) -> char {
    match character {
        // The full-width forms, which East Asian keyboards type.
        '！'..='～' => char::from((u32::from(character) - 0xFEE0) as u8),
        '−' | '–' => '-',
        '\'' | '’' | '\u{a0}' | '\u{2009}' | '\u{202f}' => ' ',
        other => other.to_ascii_lowercase(),
    }
}

/// An exponent too long to hold is as good as the largest one that is held.
fn read_exponent(text: &str) -> Option<i64> {
    let digits = text.strip_prefix(['-', '+']).unwrap_or(text);
    let size = i64::from(digits.parse().unwrap_or(u32::MAX));
    (!digits.is_empty() && is_digits(digits)).then_some(if text.starts_with('-') { -size } else { size })
}

/// Whether digits stand in groups with `mark` between them: 1,200,000, or India's 12,00,000.
fn is_grouped(text: &str, mark: char) -> bool {
    let Some((head, tail)) = text.split_once(mark) else { return false };
    let groups_of = |size: usize| {
        (1..=size).contains(&head.len())
            && tail.rsplit(mark).enumerate().all(|(at, group)| group.len() == if at == 0 { 3 } else { size })
    };
    !head.starts_with('0') && text.split(mark).all(is_digits) && (groups_of(3) || mark == ',' && groups_of(2))
}
