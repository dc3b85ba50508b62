//! Cuts names to their room, and keeps them apart.

use std::collections::{BTreeMap, BTreeSet};

use super::{clipped, width};

/// Each name, cut if it is wider than `space`. Different names stay different, since those that would be cut alike keep
/// the part where they differ. If even that leaves some alike, they are numbered, and may then be wider than `space`.
///
/// ```
/// let names = ["Intelsat 901", "Intelsat 902", "Johannesburg", "Lima"];
/// assert_eq!(sstdma_chart::text::shortened(names, 12.0, 50.0), ["Int…901", "Int…902", "Johan…", "Lima"]);
/// ```
pub fn shortened<'a>(names: impl IntoIterator<Item = &'a str>, size: f64, space: f64) -> Vec<String> {
    let names: Vec<&str> = names.into_iter().collect();
    let mut labels: Vec<String> = names.iter().map(|name| clipped(name, size, space)).collect();
    // A whole word or number reads better than its end, so it is tried first. Each round can leave smaller groups alike.
    for keeps_words in [true, true, false, false] {
        let groups = alike(&names, &labels);
        if groups.is_empty() {
            return labels;
        }
        for group in groups {
            let shared = group.iter().fold(names[group[0]], |shared, &at| shared_start(shared, names[at]));
            let start = if keeps_words { word_start(shared) } else { shared.len() };
            for at in group.into_iter().filter(|&at| width(names[at], size) > space + 0.01) {
                labels[at] = keeping(names[at], start, size, space);
            }
        }
    }
    let mut taken: BTreeSet<String> = labels.iter().cloned().collect();
    for group in alike(&names, &labels) {
        let mut numbers = 1..;
        for at in group {
            let numbered = |number: usize| {
                let number = format!("({number})");
                clipped(names[at], size, space - width(&number, size)) + &number
            };
            labels[at] =
                numbers.by_ref().map(numbered).find(|label| taken.insert(label.clone())).unwrap_or_default();
        }
    }
    labels
}

/// The positions of each set of names that differ, but have one label.
fn alike(names: &[&str], labels: &[String]) -> Vec<Vec<usize>> {
    let mut groups = BTreeMap::<&str, Vec<usize>>::new();
    if labels.iter().any(|label| label.contains('…')) {
        labels.iter().enumerate().for_each(|(at, label)| groups.entry(label).or_default().push(at));
    }
    groups.into_values().filter(|group| group.iter().any(|&at| names[at] != names[group[0]])).collect()
}

fn shared_start<'a>(one: &'a str, other: &str) -> &'a str {
    let same = one.chars().zip(other.chars()).take_while(|(one, other)| one == other);
    &one[..same.map(|(character, _)| character.len_utf8()).sum()]
}

/// Where the number or the word at the end of a text begins. A script with no spaces or capitals has no such words.
fn word_start(text: &str) -> usize {
    let before_number = text.trim_end_matches(char::is_numeric);
    let is_letter = |letter: char| letter.is_lowercase() || letter.is_uppercase();
    let before =
        if before_number.len() < text.len() { before_number } else { text.trim_end_matches(is_letter) };
    if before.is_empty() { text.len() } else { before.len() }
}

/// As much of a name from `start` on as fits, after as much of its beginning as then fits.
fn keeping(name: &str, start: usize, size: f64, space: f64) -> String {
    let (head, tail) = name.split_at(start);
    let tail = clipped(tail, size, space - width("…", size));
    let head = clipped(&format!("{head}…"), size, space - width(&tail, size));
    if start == 0 {
        clipped(name, size, space)
    } else {
        format!("{}…{tail}", head.trim_end_matches(['…', ' ']))
    }
}
