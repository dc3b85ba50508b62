//! Commands, their arguments, environments and comments.

use crate::format::label::is_among;

/// The environments of tables, with their arguments as [`skip_arguments`] takes them.
const TABLES: [(&str, &str); 2] = [
    ("tabular longtable supertabular tblr longtblr NiceTabular", "om"),
    ("tabular* tabularx tabulary xltabular NiceTabular* NiceTabularX", "omom"),
];

/// Splits the text after a backslash into the command's name, which is letters or else one sign, and the rest.
pub fn command(text: &str) -> (&str, &str) {
    let letters = text.find(|letter: char| !letter.is_ascii_alphabetic()).unwrap_or(text.len());
    text.split_at(if letters > 0 { letters } else { text.chars().next().map_or(0, char::len_utf8) })
}

/// Splits off a group in these brackets, if the text starts with one. One that is never closed takes all the text.
fn group(text: &str, opening: char, closing: char) -> Option<(&str, &str)> {
    let (inside, mut depth) = (text.trim_start().strip_prefix(opening)?, 1);
    let is_end = |character| {
        depth += i32::from(character == opening) - i32::from(character == closing);
        depth == 0
    };
    Some(inside.split_once(is_end).unwrap_or((inside, "")))
}

/// Splits off a command's argument, which is a group, another command or one character.
pub fn argument(text: &str) -> (&str, &str) {
    let text = text.trim_start();
    group(text, '{', '}').unwrap_or_else(|| match text.strip_prefix('\\') {
        Some(name) => text.split_at(1 + command(name).0.len()),
        None => text.split_at(text.chars().next().map_or(0, char::len_utf8)),
    })
}

/// The text after a command's star and arguments. In `kinds`, `m` stands for a mandatory one, `o` for an optional one in
/// square brackets, `p` for one in parentheses, and `=` for an assignment such as `=3pt`.
pub fn skip_arguments<'t>(text: &'t str, kinds: &str) -> &'t str {
    let text = text.strip_prefix('*').filter(|_| !kinds.is_empty()).unwrap_or(text);
    kinds.chars().fold(text, |text, kind| match kind {
        'm' => argument(text).1,
        'o' => group(text, '[', ']').map_or(text, |(_, rest)| rest),
        'p' => group(text, '(', ')').map_or(text, |(_, rest)| rest),
        _ => {
            let unit = text.trim_start_matches(|sign: char| sign.is_ascii_digit() || " =.-".contains(sign));
            unit.get(2..).filter(|_| unit.starts_with(char::is_alphabetic)).unwrap_or(unit)
        }
    })
}

/// An environment's name after `\begin` or `\end`.
pub struct Environment<'t> {
    name: &'t str,
    rest: &'t str,
}

impl<'t> Environment<'t> {
    pub fn at(text: &'t str) -> Option<Self> {
        let text = text.trim_start().strip_prefix('{')?;
        let (name, rest) = text.split_at(text.find(|sign: char| !sign.is_ascii_alphabetic() && sign != '*')?);
        Some(Self { name, rest: rest.strip_prefix('}')? })
    }

    fn ends_with(&self, ending: &str) -> bool {
        self.name.trim_end_matches('*').to_ascii_lowercase().ends_with(ending)
    }

    fn table_arguments(&self) -> Option<&'static str> {
        TABLES.iter().find(|(names, _)| is_among(names, self.name)).map(|&(_, kinds)| kinds)
    }

    /// Whether it is a matrix in a formula or else a table in text, if it is either.
    pub fn is_formula(&self) -> Option<bool> {
        let is_formula = self.ends_with("matrix") || self.ends_with("array") && !self.ends_with("eqnarray");
        (is_formula || self.table_arguments().is_some()).then_some(is_formula)
    }

    /// Whether its rows are those of the matrix around it, as in a `blockarray`.
    pub fn shares_rows(&self) -> bool {
        self.name == "block"
    }

    /// The text after the arguments of its `\begin`.
    pub fn body(&self) -> &'t str {
        let has_columns = self.shares_rows() || self.is_formula() == Some(true) && self.ends_with("array");
        skip_arguments(self.rest, self.table_arguments().unwrap_or(if has_columns { "omo" } else { "o" }))
    }
}

/// A line up to its comment, and its end. A comment takes the line's end with it if it has the line to itself, since an
/// empty line would end the paragraph.
pub fn without_comment(line: &str) -> [&str; 2] {
    let is_unescaped = |&at: &usize| (at - line[..at].trim_end_matches('\\').len()).is_multiple_of(2);
    match line.match_indices('%').map(|(at, _)| at).find(is_unescaped) {
        Some(at) if line[..at].trim().is_empty() => ["", ""],
        at => [line[..at.unwrap_or(line.len())].trim_end_matches([' ', '\t']), "\n"],
    }
}
