//! One line of a class list. Lists are gathered from many mails, so each line may be written in another way.

use sstdma::link;

/// A longer name is cut, since it would widen every row of the marks.
const LONGEST_NAME: usize = 100;
/// With no `#` before it, a shorter fragment is more likely a setting such as `v1=3`.
const SHORTEST_BARE_FRAGMENT: usize = 20;

const SEPARATORS: &str = ",;|\"<>，；、：";
const SCHEMES: [&str; 3] = ["https://", "http://", "file://"];
const NAME_HEADINGS: &str = "name names surname firstname lastname student students email mail timestamp nom nombre nome \
                             naam vorname nachname имя 姓名 氏名 名前 이름";
const LINK_HEADINGS: &str = "link links url address answer submission solution homework response lien enlace ссылка \
                             链接 リンク 링크";

pub struct Line {
    /// Its place in the file, from 1.
    pub number: usize,
    /// The words that are no link.
    pub name: String,
    /// The part after `#` of each link. One that comes twice in a row, as a link's text and its target do, counts once.
    pub links: Vec<String>,
}

impl Line {
    pub fn has_link(text: &str) -> bool {
        // The first test spares the work on a file of traffic.
        text.contains('v') && !Self::read(0, text).links.is_empty()
    }

    pub fn read(number: usize, text: &str) -> Self {
        let (mut name, mut links) = (String::new(), Vec::new());
        for chunk in text.split_whitespace() {
            let is_wrapped = chunk.contains('%') || chunk.contains("://");
            // An escaped separator is the wrapper's own, and must not begin a word of the name.
            let escaped = ["%7C", "%7c", "%2C", "%2c", "%3B", "%3b"];
            let unwrapped = || {
                link::unwrapped(
                    &escaped.iter().fold(chunk.into(), |text: String, sign| text.replace(sign, "&")),
                )
            };
            let chunk = if is_wrapped { unwrapped() } else { chunk.into() };
            for mut word in chunk.split(|sign: char| sign.is_whitespace() || SEPARATORS.contains(sign)) {
                while let Some((before, fragment, after)) = first_link(word) {
                    name.extend([without_address(before), " "]);
                    links.push(fragment.chars().filter(|&sign| sign == '=' || is_packed(sign)).collect());
                    // A wrapper's parameters follow the link.
                    word = if after.starts_with(['&', '?']) {
                        &after[scheme(after).unwrap_or(after.len())..]
                    } else {
                        after
                    };
                }
                name.extend([word, " "]);
            }
        }
        links.dedup();
        let words =
            name.split(' ').filter(|word| word.contains(char::is_alphanumeric) || ["#", "//"].contains(word));
        let name = words.collect::<Vec<_>>().join(" ");
        let name = name.trim_matches([':', '=', '-', ' ']).chars().take(LONGEST_NAME);
        Self { number, name: name.map(|sign| if sign.is_control() { '�' } else { sign }).collect(), links }
    }

    /// Whether it heads columns of names and of links. A student's line, such as "Student 4, no link", does not.
    pub fn is_header(&self) -> bool {
        let name = self.name.to_lowercase();
        let words = || name.split(|sign: char| !sign.is_alphanumeric());
        let has = |known: &str| words().any(|word| known.split(' ').any(|known| known == word));
        has(NAME_HEADINGS)
            && has(LINK_HEADINGS)
            && !has("no not missing late")
            && (has("name timestamp") || !name.contains(char::is_numeric))
    }

    /// A comment has a space after its sign, unlike a student's number. Excel declares its separator with `sep=`.
    pub fn is_comment(&self) -> bool {
        self.links.is_empty()
            && (self.name.starts_with("# ") || self.name.starts_with("//") || self.name == "sep")
    }
}

/// The text of a line, if it could be a piece of a link and nothing else. A reply puts `>` before it.
pub fn piece_of_link(text: &str) -> Option<&str> {
    Some(text.trim_matches([' ', '\t', '>'])).filter(|piece| piece.chars().all(is_packed))
}

fn is_packed(sign: char) -> bool {
    sign.is_ascii_alphanumeric() || sign == '-' || sign == '_'
}

/// The position of the first address that has a scheme.
fn scheme(word: &str) -> Option<usize> {
    word.match_indices("://").find_map(|(at, sign)| {
        let start = |scheme: &&str| {
            let start = (at + sign.len()).checked_sub(scheme.len())?;
            word.get(start..at + sign.len())?.eq_ignore_ascii_case(scheme).then_some(start)
        };
        SCHEMES.iter().find_map(start)
    })
}

/// What stands before the first fragment in a word, the fragment, and what follows it.
fn first_link(word: &str) -> Option<(&str, &str, &str)> {
    let starts = word.match_indices('#').map(|(at, _)| at + 1);
    (word.len() >= SHORTEST_BARE_FRAGMENT).then_some(0).into_iter().chain(starts).find_map(|start| {
        let text = &word[start..];
        let version = text
            .find(|sign: char| !sign.is_ascii_alphanumeric())
            .filter(|&at| text[at..].starts_with('='))?;
        link::fragment(&text[..=version])?;
        // Chat programs put backslashes and invisible breaks into a link.
        let is_end = |sign: char| !(is_packed(sign) || "\\\u{ad}\u{200b}".contains(sign));
        let end = text[version + 1..].find(is_end).map_or(text.len(), |at| version + 1 + at);
        // The next link may follow with nothing between.
        let end = text.get(..end + "://".len()).and_then(scheme).unwrap_or(end);
        Some((&word[..start], &text[..end], &text[end..]))
    })
}

/// The name in `Ada:https://example.org/#`, or in `Ada:example.org/#`.
fn without_address(text: &str) -> &str {
    let text = text.trim_end_matches('#');
    let name = match scheme(text) {
        Some(at) => &text[..at],
        None if text.contains('/') => {
            text.split_once(':').filter(|(name, _)| *name != "localhost").unwrap_or_default().0
        }
        None => text,
    };
    name.trim_matches(['(', ')', '[', ']'])
}
