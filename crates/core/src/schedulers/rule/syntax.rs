//! Finds the place of the first fault in a rule's text, which the expression crate does not report. It also keeps out that
//! crate's other functions and operators.

use crate::limits;
use crate::words::text::{list, quoted};

/// The names that a rule may use.
pub const NAMES: [&str; 8] =
    ["left", "traffic", "links", "rowLeft", "columnLeft", "linkLeft", "maxTraffic", "maxLinks"];

const FUNCTIONS: [&str; 2] = ["min", "max"];

/// Why a text is no [`Rule`](crate::Rule).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[error("At character {position} of the rule: {reason}")]
pub struct RuleError {
    /// The character where the fault is, counted from 1.
    pub position: usize,
    /// The fault, and its remedy.
    pub reason: String,
}

/// The text in ASCII, with the signs that typeset formulas have for minus and times replaced.
pub fn checked(text: &str) -> Result<String, RuleError> {
    let plain = |sign: char| match sign {
        '−' | '–' => '-',
        '·' | '×' => '*',
        _ if sign.is_whitespace() => ' ',
        _ => sign,
    };
    let text: String = text.trim_end().chars().take(limits::RULE_CHARACTERS + 1).map(plain).collect();
    if text.chars().count() > limits::RULE_CHARACTERS {
        let reason = format!("it is over the limit of {} characters. Shorten it.", limits::RULE_CHARACTERS);
        return Err(RuleError { position: limits::RULE_CHARACTERS + 1, reason });
    }
    // All that comes before a fault is ASCII, so its bytes count its characters.
    find_fault(&text).map_err(|(at, reason)| RuleError { position: at + 1, reason })?;
    Ok(text.trim_start().into())
}

fn find_fault(text: &str) -> Result<(), (usize, String)> {
    // Each bracket that is open has its place, and whether it follows a function.
    let (mut open, mut needs_value, mut last) = (Vec::new(), true, "");
    for (at, token) in tokens(text) {
        let follows_function = FUNCTIONS.contains(&last);
        let is_word = token.starts_with(is_in_word);
        let fault = match token {
            "(" if needs_value => {
                open.push((at, follows_function));
                None
            }
            _ if follows_function => Some(format!("{last} needs brackets, as in {last}(left, traffic).")),
            "^" => Some("there are no powers. Write a product, such as left * left.".into()),
            _ if !is_word && !"()+-*/,".contains(token) => {
                Some(format!("{} is no part of a rule. Use + - * /, brackets, min and max.", quoted(token)))
            }
            _ if is_word && needs_value => unknown_word(token),
            _ if is_word || token == "(" => Some(format!("put + - * or / before {}.", quoted(token))),
            "+" | "-" => None,
            _ if needs_value => Some(format!("put a name or a number before {}.", quoted(token))),
            ")" => open.pop().is_none().then(|| "this bracket was never opened. Remove it.".into()),
            "," if !open.last().is_some_and(|&(_, is_function)| is_function) => {
                Some("a comma belongs only in min or max. Write a fraction with a point, as in 0.5.".into())
            }
            _ => None,
        };
        fault.map_or(Ok(()), |reason| Err((at, reason)))?;
        (needs_value, last) = (FUNCTIONS.contains(&token) || !(is_word || token == ")"), token);
    }
    if needs_value {
        return Err((text.len(), "a name or a number is missing. Add one, such as left.".into()));
    }
    open.pop().map_or(Ok(()), |(at, _)| Err((at, "this bracket is never closed. Add a “)”.".into())))
}

/// What is wrong with a word that stands for a value, if anything is.
fn unknown_word(word: &str) -> Option<String> {
    if word.starts_with(|sign: char| sign.is_ascii_digit() || sign == '.') {
        let is_number = !word.contains(char::is_alphabetic) && word.parse::<f64>().is_ok();
        return (!is_number)
            .then(|| format!("{} is no number. Write one such as 0.5, or 2 * left.", quoted(word)));
    }
    let known = || NAMES.into_iter().chain(FUNCTIONS);
    match known().find(|name| name.eq_ignore_ascii_case(&word.replace('_', ""))) {
        Some(name) if name == word => None,
        Some(name) => Some(format!("{} is unknown. Write {name}.", quoted(word))),
        None => {
            let names = list(known().map(String::from).collect::<Vec<_>>().into_iter(), usize::MAX);
            Some(format!("{} is unknown. The names are {names}.", quoted(word)))
        }
    }
}

fn is_in_word(sign: char) -> bool {
    sign.is_alphanumeric() || sign == '.' || sign == '_'
}

/// Each word and each other sign, with the byte at which it starts.
fn tokens(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start();
        let (at, first) = (text.len() - rest.len(), rest.chars().next()?);
        let word = rest.find(|sign| !is_in_word(sign)).unwrap_or(rest.len());
        let token;
        (token, rest) = rest.split_at(word.max(first.len_utf8()));
        Some((at, token))
    })
}
