//! A list of the share links that a class has handed in, with a student's name and link on each line.

use sstdma::import::{File, Hints};
use sstdma::words::{number, quoted};
use sstdma::{limits, link};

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
    pub fn read(bytes: &[u8]) -> Option<Self> {
        // The start of a schedule may be as large as a file can be, and is not worth a decoded copy.
        if matches!(bytes.trim_ascii_start(), [] | [b'{', ..]) {
            return None;
        }
        let hints = Hints::default();
        let file = File::open(&bytes[..bytes.len().min(limits::FILE_BYTES)], &hints).ok()?;
        let is_json = file.text().is_some_and(|text| text.trim_start().starts_with('{'));
        let first_link =
            file.lines().filter(|_| !is_json).position(|(_, line)| !name_and_links(&line).1.is_empty())?;
        let mut list = Self { links: Vec::new(), notes: file.notes().to_vec() };
        let header = file.lines().take(first_link).position(|(_, line)| is_header(&line));
        for (at, (line_number, line)) in
            file.lines().enumerate().filter(|(_, (_, line))| line.contains(char::is_alphanumeric))
        {
            let (name, links) = name_and_links(&line);
            let name = if name.is_empty() { format!("line {line_number}") } else { name };
            match links[..] {
                [] if Some(at) <= header => {
                    list.notes.push(format!(
                        "Skipped line {} ({}), above the list.",
                        number(line_number as u64),
                        quoted(&name)
                    ));
                }
                [] | [_] => list.links.push((name, links.first().map(|&link| link.into()))),
                _ => list.links.extend(
                    (1..).zip(links).map(|(nth, link)| (format!("{name}, link {nth}"), Some(link.into()))),
                ),
            }
        }
        Some(list)
    }
}

/// Lists are gathered from many mails, so each line may have another separator.
fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split(|character: char| character.is_whitespace() || ",;|\"<>".contains(character))
        .filter(|word| !word.is_empty())
}

/// Whether a line heads columns of names and of links. A student's line, such as "Student 4, no link", does not.
fn is_header(line: &str) -> bool {
    let has = |known: &[&str]| words(line).any(|word| known.contains(&&*word.to_lowercase()));
    has(&["name", "names", "student", "students"])
        && has(&["link", "links", "url"])
        && !has(&["no"])
        && !line.contains(char::is_numeric)
}

/// The words of a line that are no link, and the part after `#` of each different link.
fn name_and_links(line: &str) -> (String, Vec<&str>) {
    let (mut name, mut links) = (Vec::new(), Vec::new());
    for word in words(line) {
        // A mail service wraps a link in an address of its own, as the value of one parameter.
        let unwrapped = || word.rsplit_once("%23")?.1.split('&').next();
        let Some(fragment) = link::fragment(word).or_else(|| link::fragment(unwrapped()?)) else {
            name.push(word);
            continue;
        };
        let address = ["https://", "http://", "file://"].iter().filter_map(|scheme| word.find(scheme)).min();
        name.push(word[..address.unwrap_or(0)].trim_matches(['(', '[', ']']));
        if links.last() != Some(&fragment) {
            links.push(fragment);
        }
    }
    (name.join(" ").trim_matches([':', ' ']).replace("  ", " ").replace(char::is_control, "�"), links)
}

#[cfg(test)]
mod tests {
    use super::ClassList;

    const LINK: &str = "https://example.org/#v1=AbC";

    fn links(bytes: impl AsRef<[u8]>) -> Vec<String> {
        let list = ClassList::read(bytes.as_ref()).unwrap();
        list.links.into_iter().map(|(name, link)| format!("{name}: {}", link.unwrap_or_default())).collect()
    }

    #[test]
    fn a_list_is_read_in_any_encoding() {
        let wide: Vec<u8> =
            format!("\u{feff}Zoë\t{LINK}\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(links(wide), ["Zoë: v1=AbC"]);
        assert_eq!(links([b"Ren\xe9e M\xfcller;", LINK.as_bytes()].concat()), ["Renée Müller: v1=AbC"]);
    }

    #[test]
    fn a_header_and_its_titles_are_skipped_but_no_student_is() {
        let text = format!("Week three\n\nName;Share link\nAda;\nBen;{LINK}");
        assert_eq!(links(&text), ["Ada: ", "Ben: v1=AbC"]);
        assert_eq!(
            ClassList::read(text.as_bytes()).unwrap().notes[1],
            "Skipped line 3 (“Name Share link”), above the list."
        );
        assert_eq!(links(format!("Student A, no link\nBen {LINK}")), ["Student A no link: ", "Ben: v1=AbC"]);
    }

    #[test]
    fn every_link_of_a_line_is_found_however_it_was_mailed() {
        assert_eq!(links(format!("Ada {LINK} {LINK}d")), ["Ada, link 1: v1=AbC", "Ada, link 2: v1=AbCd"]);
        assert_eq!(links(format!("Ada:{LINK}\nBen: {LINK} <{LINK}>")), ["Ada: v1=AbC", "Ben: v1=AbC"]);
        let wrapped = "Ada https://mail.example/?url=https%3A%2F%2Fexample.org%2F%23v1%3DAbC&data=05";
        assert_eq!(links(wrapped), ["Ada: v1%3DAbC"]);
        assert_eq!(ClassList::read(format!("{{\"name\": \"{LINK}\"}}").as_bytes()), None);
    }
}
