//! Walks through XML, for the formats that are written in it.

use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::import::{ImportError, Result};

/// SNDlib's own files nest their tags seven deep.
const MOST_DEPTH: usize = 32;

/// Whether the text starts with markup, unlike a table whose first cell is `<from>`.
pub fn is_xml(text: &str) -> bool {
    let text = text.trim_start();
    text.starts_with("<?")
        || text.starts_with("<!")
        || text.starts_with('<') && (text.contains("</") || text.starts_with("<network"))
}

/// `path` has the elements around the one that opens or closes. All names are in lower case.
pub trait Visitor {
    fn open(&mut self, path: &[String], name: &str, tag: &BytesStart, line: usize) -> Result<()>;

    /// `text` is what has come since the last tag.
    fn close(&mut self, path: &[String], name: &str, text: String, line: usize) -> Result<()>;
}

pub fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    Some(tag.try_get_attribute(name).ok()??.normalized_value(XmlVersion::Implicit1_0).ok()?.into())
}

pub fn walk(text: &str, visitor: &mut impl Visitor) -> Result<()> {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let (mut path, mut content) = (Vec::new(), String::new());
    let (mut line, mut counted) = (1, 0);
    loop {
        let event = reader.read_event();
        let position = text.len().min(reader.buffer_position() as usize).max(counted);
        line += text.as_bytes()[counted..position].split(|&byte| byte == b'\n').count() - 1;
        counted = position;
        match event {
            Ok(Event::Start(_)) if path.len() == MOST_DEPTH => {
                return Err(bad_xml(line, "its tags are nested too deep"));
            }
            Ok(Event::Start(tag)) => {
                let name = tag.local_name().as_ref().to_lowercase();
                visitor.open(&path, &name, &tag, line)?;
                path.push(name);
                content.clear();
            }
            Ok(Event::End(_)) => {
                let name = path.pop().unwrap_or_default();
                visitor.close(&path, &name, std::mem::take(&mut content), line)?;
            }
            Ok(Event::Text(text)) => content.push_str(&text),
            Ok(Event::CData(text)) => content.push_str(&text),
            Ok(Event::GeneralRef(name)) => {
                match (name.resolve_char_ref(), resolve_predefined_entity(&name)) {
                    (Ok(Some(character)), _) => content.push(character),
                    (_, Some(text)) => content.push_str(text),
                    _ => return Err(bad_xml(line, "an entity is unknown")),
                }
            }
            Ok(Event::Eof) if path.is_empty() => return Ok(()),
            Ok(Event::Eof) => return Err(bad_xml(line, "it stops before its last closing tag")),
            Ok(_) => {}
            Err(_) => return Err(bad_xml(line, "a tag is malformed, or closes another than the open one")),
        }
    }
}

fn bad_xml(line: usize, fault: &str) -> ImportError {
    ImportError::on_line(
        "bad-xml",
        line,
        &format!("the XML is broken: {fault}. Correct it, or copy the file again."),
    )
}
