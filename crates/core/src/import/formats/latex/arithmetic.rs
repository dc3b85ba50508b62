//! Refuses what would change a matrix, such as a factor or a transpose.
//!
//! A formula may hold anything, so in one only what is known to be harmless may stand beside the matrix. Around a table
//! in text, only a sign of arithmetic is refused.

use super::printed::{BREAK, has_word, plain};
use super::syntax::argument;
use crate::import::{ImportError, Result};
use crate::words::quoted;

/// The signs that are arithmetic wherever they stand.
const OPERATORS: [char; 6] = ['×', '·', '⋅', '÷', '⊗', 'ᵀ'];
/// The signs that prose uses too.
const FORMULA_OPERATORS: [char; 5] = ['+', '-', '−', '*', '/'];

/// The signs after which a factor may begin.
const STARTS: [char; 5] = [BREAK, '\n', '=', '&', ':'];

/// Takes the [printed](super::printed::printed) text on each side.
pub fn refuse(before: &str, after: &str, is_formula: bool) -> Result<()> {
    let (text, place) = match (factor(before, is_formula), operation(after, is_formula)) {
        (Some(factor), _) => (factor, "stands before"),
        (_, Some(operation)) => (operation, "follows"),
        _ => return Ok(()),
    };
    let text = quoted(&plain(text));
    let message =
        format!("{text} {place} the matrix, and cannot be worked out as arithmetic. Give the result alone.");
    Err(ImportError::new("bad-literal", message))
}

fn factor(before: &str, is_formula: bool) -> Option<&str> {
    let is_filler = |sign: char| sign.is_whitespace() || "([{|".contains(sign);
    let far = before.trim_end_matches(is_filler);
    if far.ends_with(OPERATORS) {
        return far.rsplit(STARTS).next();
    }
    let near = before.trim_end_matches(|sign| sign != BREAK && is_filler(sign));
    let line = near.rsplit(STARTS).next()?;
    let is_on_its_line = !before[near.len()..].contains('\n');
    let follows_equals = near[..near.len() - line.len()].trim_end_matches([' ', '\n']).ends_with('=');
    let is_factor = if has_word(line) {
        follows_equals && line.contains(char::is_numeric)
            || is_on_its_line && line.ends_with(char::is_numeric)
    } else {
        // A lone letter is the matrix's name, unless that has come already.
        follows_equals && line.contains(char::is_alphabetic)
            || line.contains(|sign: char| {
                sign.is_numeric() || matches!(sign, '\\' | '^') || OPERATORS.contains(&sign)
            })
            || line.ends_with(FORMULA_OPERATORS)
    };
    (is_formula && is_factor).then_some(line)
}

fn operation(after: &str, is_formula: bool) -> Option<&str> {
    let is_filler = |sign: char| sign.is_whitespace() || ")]{}|".contains(sign);
    let mut near = after.trim_start_matches(|sign| sign != BREAK && is_filler(sign));
    // A subscript gives the size.
    while let Some(subscript) = near.strip_prefix('_') {
        near = argument(subscript).1.trim_start_matches(|sign| sign != BREAK && is_filler(sign));
    }
    let far = near.trim_start_matches(|sign| is_filler(sign) || ",&".contains(sign));
    // After a table, a superscript starts a footnote.
    if far.starts_with(OPERATORS) || is_formula && far.starts_with('^') {
        return far.split([BREAK, '\n']).next();
    }
    let line = near.split([BREAK, '\n']).next()?;
    let is_harmless = line.is_empty()
        || line.starts_with(['.', ',', ';', '=', '&'])
        || has_word(line) && line.starts_with(|first: char| first.is_alphabetic() || first == '(');
    (is_formula && !is_harmless).then_some(line)
}
