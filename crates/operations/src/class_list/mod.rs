//! A list of the share links that a class has handed in, with a student's name and link on each line.

mod line;

use sstdma::import::{File, Hints};
use sstdma::words::{list, noun, number, quoted};
use sstdma::{limits, link};

use crate::failure::Failure;
use line::Line;

/// The most lines, and the most links. This is far above any class, and bounds the memory that the marks take.
const MOST_ROWS: usize = 100_000;

/// A mail program folds a line at some 72 characters, so a shorter piece of a link is its last.
const SHORTEST_FOLDED: usize = 60;

/// The names and links of a file that holds at least one share link.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct ClassList {
    /// A name for each link. A line with no link is kept too, so that no student is passed over.
    pub links: Vec<(String, Option<String>)>,
    /// Whole sentences on what was skipped or guessed.
    pub notes: Vec<String>,
}

impl ClassList {
    /// Reads text or a workbook, as far as the limit on files. A name is the rest of its line, or else the line's number.
    /// The result is `None` for a file with no share link.
    pub fn read(bytes: &[u8]) -> Option<Result<Self, Failure>> {
        // The start of a schedule may be as large as a file can be, and is not worth a decoded copy.
        if matches!(bytes.trim_ascii_start(), [] | [b'{', ..]) {
            return None;
        }
        let hints = Hints::default();
        let file = File::open(&bytes[..bytes.len().min(limits::FILE_BYTES)], &hints).ok()?;
        let is_json = file.text().is_some_and(|text| text.trim_start().starts_with('{'));
        if is_json || !file.lines().any(|(_, text)| Line::has_link(&text)) {
            return None;
        }
        let mut notes = file.notes().to_vec();
        let texts = || file.lines().filter(|(_, text)| text.contains(char::is_alphanumeric));
        let mut lines = unfolded(texts().take(MOST_ROWS));
        if texts().nth(MOST_ROWS).is_some()
            || lines.iter().map(|line| line.links.len()).sum::<usize>() > MOST_ROWS
        {
            let limit = number(MOST_ROWS as u64);
            let message = format!("The class list is over the limit of {limit} lines or links. Split it.");
            return Some(Err(Failure::new("too-large", "file", message)));
        }
        skip_remarks(&mut lines, &mut notes);
        take_names_from_above(&mut lines, &mut notes);
        Some(Ok(Self { links: lines.into_iter().flat_map(rows).collect(), notes }))
    }
}

/// Reads the lines, and joins a link that a mail program has folded over several.
fn unfolded(texts: impl Iterator<Item = (usize, impl AsRef<str>)>) -> Vec<Line> {
    let (mut texts, mut lines) = (texts.peekable(), Vec::new());
    while let Some((number, text)) = texts.next() {
        let mut line = Line::read(number, text.as_ref());
        let (mut pieces, mut length) = (Vec::new(), text.as_ref().len());
        while !line.links.is_empty()
            && length >= SHORTEST_FOLDED
            && let Some(piece) = texts.next_if(|(_, text)| line::piece_of_link(text.as_ref()).is_some())
        {
            length = piece.1.as_ref().len();
            pieces.push(piece);
        }
        // A name alone on its line looks like a last piece, so the link's checksum decides.
        if let Some(fragment) = line.links.last_mut().filter(|_| !pieces.is_empty()) {
            let joined = |count: usize| {
                let rest = pieces[..count].iter().filter_map(|(_, text)| line::piece_of_link(text.as_ref()));
                Some((count, fragment.clone() + &rest.collect::<String>()))
                    .filter(|(_, link)| link::unpack(link).is_ok())
            };
            if let Some((count, whole)) = [0, pieces.len() - 1, pieces.len()].into_iter().find_map(joined) {
                *fragment = whole;
                pieces.drain(..count);
            }
        }
        lines.push(line);
        lines.extend(pieces.iter().map(|(number, text)| Line::read(*number, text.as_ref())));
    }
    lines
}

/// Leaves out comments, and a header with all that is above it.
fn skip_remarks(lines: &mut Vec<Line>, notes: &mut Vec<String>) {
    let header = lines.iter().take_while(|line| line.links.is_empty()).position(Line::is_header);
    let above: Vec<Line> = lines.drain(..header.map_or(0, |at| at + 1)).collect();
    let comments = lines.extract_if(.., |line| line.is_comment()).collect();
    for (skipped, why) in [(above, "above the list"), (comments, "marked as comment")] {
        if !skipped.is_empty() {
            let each =
                skipped.iter().map(|line| format!("{} ({})", number(line.number as u64), quoted(&line.name)));
            notes.push(format!("Skipped {} {}, {why}.", noun(skipped.len() as u64, "line"), list(each, 3)));
        }
    }
}

/// If every link is alone on its line, under a line with no link, that line holds its name.
fn take_names_from_above(lines: &mut Vec<Line>, notes: &mut Vec<String>) {
    let is_pair =
        |pair: &[Line]| pair[1].links.is_empty() || pair[1].name.is_empty() && pair[0].links.is_empty();
    if lines.first().is_some_and(|line| line.links.is_empty()) && lines.windows(2).all(is_pair) {
        lines.dedup_by(|line, above| {
            let has_links = !line.links.is_empty();
            above.links.append(&mut line.links);
            has_links
        });
        notes.push("Each link is taken to belong to the name on the line above it.".into());
    }
}

fn rows(Line { number, name, mut links }: Line) -> Vec<(String, Option<String>)> {
    let name = if name.is_empty() { format!("line {number}") } else { name };
    if links.len() < 2 {
        return vec![(name, links.pop())];
    }
    (1..).zip(links).map(|(nth, link)| (format!("{name}, link {nth}"), Some(link))).collect()
}
