//! Decodes bytes in any common encoding to text whose lines end in `\n`.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::binary;
use crate::format::unicode;
use crate::import::reading::Reading;
use crate::import::{Choice, ImportError, Result, Topic};
use crate::words::quoted;

const CODE_PAGES: [(&str, &str); 16] = [
    ("windows-1252", "Western European (Windows)"),
    ("macintosh", "Western European (Mac)"),
    ("windows-1250", "Central European"),
    ("windows-1257", "Baltic"),
    ("windows-1251", "Cyrillic"),
    ("windows-1253", "Greek"),
    ("windows-1254", "Turkish"),
    ("windows-1255", "Hebrew"),
    ("windows-1256", "Arabic"),
    ("windows-874", "Thai"),
    ("windows-1258", "Vietnamese"),
    ("gbk", "Simplified Chinese"),
    ("big5", "Traditional Chinese"),
    ("shift_jis", "Japanese"),
    ("euc-kr", "Korean"),
    ("utf-8", "UTF-8, with stray Western letters"),
];

/// The text, with any code fences blanked out. Lines keep their numbers.
pub fn text(bytes: &[u8], reading: &mut Reading) -> Result<String> {
    let text = match unicode::decode(bytes) {
        Ok(text) => text,
        Err(line) => {
            Cow::Owned(decode_code_page(bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes), line, reading)?)
        }
    };
    // DOS ends a file with Ctrl+Z, and some exports pad it with NULs.
    let text = text.trim_end_matches(['\u{1a}', '\0']);
    binary::refuse_control_characters(text)?;
    let mut plain = String::with_capacity(text.len());
    for line in text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r')) {
        plain.extend([if line.trim_start().starts_with("```") { "" } else { line }, "\n"]);
    }
    Ok(plain)
}

/// Decodes bytes that stop being UTF-8 on `line`.
fn decode_code_page(bytes: &[u8], line: usize, reading: &mut Reading) -> Result<String> {
    let answer = reading.answer(Topic::Encoding);
    let declared_encoding = declared_encoding(bytes).filter(|&encoding| encoding != UTF_8);
    if let (None, Some(encoding)) = (answer, declared_encoding) {
        return Ok(encoding.decode_without_bom_handling(bytes).0.into());
    }
    let encoding = answer.map_or_else(|| Some(guess(bytes)), encoding_named);
    let chosen = encoding.map(|encoding| encoding.name().to_lowercase());
    let mut options: Vec<(String, String)> =
        CODE_PAGES.iter().map(|&(id, title)| (id.into(), title.into())).collect();
    if let Some(id) = chosen.as_ref().filter(|&id| options.iter().all(|(known, _)| known != id)) {
        options.push((id.clone(), id.to_uppercase()));
    }
    let Some(encoding) = encoding else {
        reading.choices.push(Choice { topic: Topic::Encoding, options, chosen });
        let message = format!("{} is not a known encoding. Choose another.", quoted(answer.unwrap_or("")));
        return Err(ImportError::new("unknown-option", message));
    };
    let text: String = if encoding == UTF_8 {
        let western = |invalid| WINDOWS_1252.decode_without_bom_handling(invalid).0;
        bytes
            .utf8_chunks()
            .flat_map(|chunk| [Cow::Borrowed(chunk.valid()), western(chunk.invalid())])
            .collect()
    } else {
        encoding.decode_without_bom_handling(bytes).0.into()
    };
    binary::refuse_control_characters(&text)?;
    reading.choices.push(Choice { topic: Topic::Encoding, options, chosen });
    let name = if encoding == UTF_8 { WINDOWS_1252 } else { encoding }.name();
    reading.note(format!("Line {line} is not UTF-8, and is read as {name}. Check the letters in the names."));
    Ok(text)
}

/// The encoding with a web label, or with a Windows name such as cp932.
fn encoding_named(label: &str) -> Option<&'static Encoding> {
    let label = match &*label.to_lowercase() {
        "cp932" => "shift_jis",
        "cp936" => "gbk",
        "cp949" => "euc-kr",
        "cp950" => "big5",
        "latin-1" => "latin1",
        _ => label,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).filter(|encoding| encoding.is_ascii_compatible())
}

/// The encoding in an XML declaration.
fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let (declaration, _) = head.trim_start().strip_prefix("<?xml")?.split_once("?>")?;
    encoding_named(declaration.split_once("encoding")?.1.split(['"', '\'']).nth(1)?)
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|character| !character.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    // Text in another encoding can hold valid UTF-8 sequences by chance, but fewer than invalid ones.
    if valid >= invalid {
        return UTF_8;
    }
    let start = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0).saturating_sub(16);
    let end = bytes.len().min(start + (1 << 16));
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}
