//! What separates the cells of a text. A paste on a grid and a file are both cut by these rules.

use super::numeral::{is_nothing, is_number};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Separator {
    Mark(char),
    /// Two spaces or more, so that a name may hold one.
    #[cfg_attr(not(feature = "import"), expect(dead_code, reason = "only files hold names"))]
    Gap,
    Space,
}

impl Separator {
    /// A tab, which leaves a line of text with no tabs whole.
    pub const TAB: Self = Self::Mark('\t');

    /// Splits off the field that starts `text`, up to a separator or the end of the line. Quotes mean nothing here.
    pub fn plain_field(self, text: &str) -> (&str, &str) {
        let ends = |&(at, character): &(usize, char)| match self {
            _ if character == '\n' => true,
            Self::Mark(mark) => character == mark,
            Self::Gap => character == '\t' || text[at..].starts_with("  "),
            Self::Space => matches!(character, ' ' | '\t' | '\u{3000}'),
        };
        text.split_at(text.char_indices().find(ends).map_or(text.len(), |(at, _)| at))
    }

    /// Splits off the field that starts `text`, and tells whether it stood in quotes, which may hold separators and
    /// line ends. Doubled quotes stay doubled. There is no field if a quote is never closed.
    pub fn field(self, text: &str) -> Option<(&str, bool, &str)> {
        let mut end = 0;
        while text[end..].starts_with('"') {
            end += 2 + text[end + 1..].find('"')?;
        }
        let (tail, rest) = self.plain_field(&text[end..]);
        let is_quoted = end > 0 && tail.trim().is_empty();
        Some((if is_quoted { &text[1..end - 1] } else { &text[..end + tail.len()] }, is_quoted, rest))
    }

    pub fn skip_padding(self, text: &str) -> &str {
        text.trim_start_matches(|space| matches!(space, ' ' | '\t' | '\u{3000}') && self != Self::Mark(space))
    }

    /// The cells of one line. A tab at its end is followed by an empty cell, as spreadsheets mean it.
    /// Any other separator there just ends the line.
    pub fn cells(self, line: &str) -> impl Iterator<Item = &str> {
        let mut rest = Some(line);
        std::iter::from_fn(move || {
            let text = Some(self.skip_padding(rest?)).filter(|text| self == Self::TAB || !text.is_empty())?;
            let (field, _, after) = self.field(text).unwrap_or((text, false, ""));
            rest = after.chars().next().map(|separator| &after[separator.len_utf8()..]);
            Some(field.trim())
        })
    }

    /// The separator that no number can hold, if the lines have one.
    pub fn unmistakable(lines: &[&str]) -> Option<Self> {
        ['\t', ';', '；']
            .into_iter()
            .find(|&mark| lines.iter().any(|line| line.contains(mark)))
            .map(Self::Mark)
    }

    /// Each likely separator of lines that hold nothing but numbers, the likeliest first. There is none for other lines.
    ///
    /// Commas and spaces also stand inside numbers, so `12,5` may be two cells or one. A lone `1,200` is what
    /// someone would type for one number, so it may be two cells only if the caller `expects_several`.
    pub fn between_numbers(lines: &[&str], expects_several: bool) -> Vec<Self> {
        let cells = |separator: Self| lines.iter().flat_map(move |line| separator.cells(line));
        let gives_numbers =
            |&separator: &Self| cells(separator).all(|cell| is_nothing(cell) || is_number(cell));
        if let Some(separator) = Self::unmistakable(lines) {
            return Some(separator).filter(gives_numbers).into_iter().collect();
        }
        let column = Some(Self::TAB).filter(gives_numbers);
        let is_likely = |&separator: &Self| {
            let mut widths =
                lines.iter().map(|line| separator.cells(line).count()).filter(|&width| width > 0);
            let width = widths.next().unwrap_or(0);
            // Nobody writes a cell as 050.
            let is_padded =
                |cell: &str| cell.len() == 3 && cell.starts_with('0') && !cell.contains(['.', ',']);
            let is_lone_thousands = !expects_several && cells(separator).skip(1).map(str::len).eq([3]);
            width > 1
                && widths.all(|other| other == width)
                && (column.is_none() || !(is_lone_thousands || cells(separator).any(is_padded)))
        };
        let split = [Self::Mark(','), Self::Mark('，'), Self::Space]
            .into_iter()
            .filter(gives_numbers)
            .find(is_likely);
        split.into_iter().chain(column).collect()
    }
}
