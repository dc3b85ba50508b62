//! Numbers, nouns and lists in English. Nothing here knows of scenarios, so any module may use it.

/// A number, with commas between the thousands from 1,000 up.
pub fn number(value: impl Into<u64>) -> String {
    let mut text = value.into().to_string();
    for place in (1..text.len().saturating_sub(2)).rev().step_by(3) {
        text.insert(place, ',');
    }
    text
}

/// "slot" for 1 and "slots" otherwise, for a noun whose plural adds an s.
pub fn noun(value: impl Into<u64>, singular: &str) -> String {
    format!("{singular}{}", if value.into() == 1 { "" } else { "s" })
}

/// "1 slot", "26 slots".
pub fn count(value: impl Into<u64>, singular: &str) -> String {
    let value = value.into();
    format!("{} {}", number(value), noun(value, singular))
}

/// Somebody's text in quotation marks: cut short if it is long, and safe to print on one line.
pub fn quoted(text: &str) -> String {
    const MOST_CHARACTERS: usize = 40;
    let mut shown: String =
        text.chars().take(MOST_CHARACTERS).map(|c| if c.is_control() { '�' } else { c }).collect();
    if text.chars().nth(MOST_CHARACTERS).is_some() {
        shown.push('…');
    }
    format!("“{shown}”")
}

/// "a", "a and b", "a, b and c", or beyond `most` items "a, b and 4 more".
pub fn list(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let total = items.len();
    let mut shown: Vec<String> = items.take(most).collect();
    if total > most {
        shown.push(format!("{} more", number((total - most) as u64)));
    }
    match shown.split_last() {
        Some((last, rest)) if !rest.is_empty() => format!("{} and {last}", rest.join(", ")),
        _ => shown.concat(),
    }
}

/// The first `most` sentences, and a count of the others.
pub fn first_sentences(sentences: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let total = sentences.len();
    let mut shown: Vec<String> = sentences.take(most).collect();
    if total > most {
        shown.push(format!("({} more like this.)", number((total - most) as u64)));
    }
    shown.join(" ")
}

/// The text with a capital as its first letter.
pub fn capitalized(text: &str) -> String {
    let mut characters = text.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}
