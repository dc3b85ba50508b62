//! A matrix or a table from LaTeX source.

use crate::import::table::{Kind, Origin, Table};
use crate::import::{ImportError, Result};
use crate::words::quoted;

/// The commands that only change the look of their argument, which is kept.
const STYLES: [&str; 12] = [
    "text",
    "textbf",
    "textit",
    "textrm",
    "emph",
    "mathbf",
    "mathrm",
    "mathit",
    "boldsymbol",
    "mbox",
    "bf",
    "num",
];

/// The commands that are dropped, each with the number of arguments that go with it.
const DECORATIONS: [(&str, usize); 11] = [
    ("hline", 0),
    ("toprule", 0),
    ("midrule", 0),
    ("bottomrule", 0),
    ("quad", 0),
    ("cline", 1),
    ("color", 1),
    ("textcolor", 1),
    ("cellcolor", 1),
    ("rowcolor", 1),
    ("phantom", 1),
];

/// The command of each accent, and the character that puts it on the letter before.
const ACCENTS: [(&str, char); 7] = [
    ("`", '\u{300}'),
    ("'", '\u{301}'),
    ("^", '\u{302}'),
    ("~", '\u{303}'),
    ("\"", '\u{308}'),
    ("v", '\u{30c}'),
    ("c", '\u{327}'),
];

/// The spaces and closing brackets that may stand between a matrix and an operator, with bars between them.
const BEFORE_AN_OPERATOR: &str =
    r" |~|)|]|}|\,|\;|\:|\!|\ |\quad|\qquad|\right|\biggr|\Biggr|\bigr|\Bigr|\bigg|\Bigg|\big|\Big";

/// The text before the first matrix, its body, and the text after it.
fn parts(text: &str) -> Option<(&str, &str, &str)> {
    text.match_indices(r"\begin{").find_map(|(at, opening)| {
        let (name, rest) = text[at + opening.len()..].split_once('}').filter(|(name, _)| name.len() < 20)?;
        let name_without_star = name.trim_end_matches('*');
        let has_columns = matches!(name_without_star, "array" | "tabular");
        if !has_columns && !name_without_star.to_ascii_lowercase().ends_with("matrix") {
            return None;
        }
        let rest = after_group(rest, '[', ']');
        let rest = if has_columns { after_group(rest, '{', '}') } else { rest };
        let (body, after) = rest.split_once(&format!(r"\end{{{name}}}")).unwrap_or((rest, ""));
        Some((&text[..at], body, after))
    })
}

pub fn has_matrix(text: &str) -> bool {
    // Looking for the end of each of very many names would take too long.
    text.matches(r"\begin{").count() <= 1000 && parts(text).is_some()
}

/// The text after a group in these brackets, if it starts with one.
fn after_group(text: &str, opening: char, closing: char) -> &str {
    let mut depth = 0;
    let is_end = |character| {
        depth += i32::from(character == opening) - i32::from(character == closing);
        depth == 0
    };
    Some(text)
        .filter(|text| text.starts_with(opening))
        .and_then(|text| text.split_once(is_end))
        .map_or(text, |(_, rest)| rest)
}

pub fn table(text: &str) -> Result<Table> {
    let text: String = text.lines().flat_map(|line| [without_comment(line), "\n"]).collect();
    let (before, body, after) = parts(&text).ok_or_else(ImportError::no_traffic)?;
    refuse_arithmetic(before, after)?;
    let mut table = Table::new(Origin::Code);
    for (line, row) in body.split(r"\\").zip(1..) {
        let line = after_group(line, '[', ']').replace(r"\&", "\0");
        let mut width = 0;
        for cell in line.split('&') {
            width += 1;
            table.push(width, &plain(cell).replace('\0', "&"), Kind::Plain)?;
        }
        table.end_row(row, width)?;
    }
    Ok(table)
}

fn without_comment(line: &str) -> &str {
    line.match_indices('%').find(|&(at, _)| !line[..at].ends_with('\\')).map_or(line, |(at, _)| &line[..at])
}

/// Refuses what would change the matrix, such as a factor or a transpose, and a second matrix.
fn refuse_arithmetic(before: &str, after: &str) -> Result<()> {
    let refuse = |fault: String| Err(ImportError::new("bad-literal", fault));
    let lead = before.trim_end().trim_end_matches(['(', '[']).trim_end_matches(r"\left").trim_end();
    let factor = lead.rsplit(['=', '$', '\n', '[', '&']).next().unwrap_or_default().trim();
    let mut tail = after.trim_start();
    while let Some(rest) = BEFORE_AN_OPERATOR.split('|').find_map(|filler| tail.strip_prefix(filler)) {
        tail = rest;
    }
    if has_matrix(after) {
        refuse("The LaTeX holds more than one matrix. Keep only the traffic in the file.".into())
    } else if factor.contains(|character: char| character.is_ascii_digit())
        && ![r"\label", r"\caption", r"\renewcommand", r"\setlength"]
            .iter()
            .any(|setting| factor.starts_with(setting))
    {
        refuse(format!(
            "{} stands before the matrix, and cannot be worked out. Give the result alone.",
            quoted(factor)
        ))
    } else if tail.starts_with(['^', '\'', '+', '-', '*', '/'])
        || [r"\times", r"\cdot"].iter().any(|sign| tail.starts_with(sign))
    {
        let line = tail.lines().next().unwrap_or_default();
        refuse(format!(
            "{} follows the matrix, and cannot be worked out. Give the result alone.",
            quoted(line)
        ))
    } else {
        Ok(())
    }
}

/// A cell as it would be printed. A command that is not known stays, so that the cell is refused and quoted.
fn plain(cell: &str) -> String {
    let (mut text, mut rest) = (String::new(), cell);
    while let Some((before, command)) = rest.split_once('\\') {
        text += before;
        let after = command.trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
        let name = &command[..command.len() - after.len()];
        rest = after;
        if let Some(&(_, arguments)) = DECORATIONS.iter().find(|(known, _)| *known == name) {
            rest = (0..arguments).fold(after, |rest, _| after_group(rest, '{', '}'));
        } else if let Some(&(_, accent)) =
            ACCENTS.iter().find(|(sign, _)| name.len() < 2 && command.starts_with(sign))
        {
            let mut letters = command[1..].trim_start_matches([' ', '{', '\\']).chars();
            text.extend(letters.next().into_iter().chain([accent]));
            rest = letters.as_str();
        } else if name.is_empty() {
            rest = after.strip_prefix([',', ';', '!', ':']).unwrap_or(after);
        } else if name == "cdot" {
            text.push('-');
        } else if !STYLES.contains(&name) {
            text.extend(["\\", name, " "]);
        }
    }
    (text + rest).replace(['{', '}', '$'], "").replace(['~', '\n'], " ")
}
