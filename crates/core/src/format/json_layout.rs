//! JSON with one field a line, and one line for each row of a list. Matrices stay readable, unlike in serde's pretty form.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::Serializer;
use serde_json::ser::Formatter;

/// The text of a file whose value is an object.
pub fn write_json(value: &impl Serialize) -> String {
    in_memory(|bytes| stream_json(value, bytes))
}

/// [`write_json`], a part at a time.
pub(super) fn stream_json(value: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    value.serialize(&mut Serializer::with_formatter(&mut *out, Layout::default()))?;
    writeln!(out)
}

/// The text that one of this crate's writers makes.
pub(super) fn in_memory(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    let text = write(&mut bytes).ok().and_then(|()| String::from_utf8(bytes).ok());
    text.unwrap_or_else(|| unreachable!("only maps with keys that are not text can fail"))
}

#[derive(Default)]
struct Layout {
    /// The objects and lists that are open. The file's own object is the first.
    depth: usize,
    /// Whether the present field is a list, and whether that has had a row: an item that is itself a list or an object.
    is_list: bool,
    has_rows: bool,
}

impl Layout {
    fn open<W: Write + ?Sized>(&mut self, writer: &mut W, bracket: &[u8]) -> io::Result<()> {
        self.depth += 1;
        if self.depth == 2 {
            (self.is_list, self.has_rows) = (bracket == b"[", false);
        } else if self.depth == 3 && self.is_list {
            self.has_rows = true;
            writer.write_all(b"\n    ")?;
        }
        writer.write_all(bracket)
    }
}

impl Formatter for Layout {
    fn begin_array<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        self.open(writer, b"[")
    }

    fn end_array<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth -= 1;
        writer.write_all(if self.depth == 1 && self.has_rows { b"\n  ]" } else { b"]" })
    }

    fn begin_object<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        self.open(writer, b"{")
    }

    fn end_object<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        self.depth -= 1;
        writer.write_all(if self.depth == 0 { b"\n}" } else { b"}" })
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, writer: &mut W, first: bool) -> io::Result<()> {
        let separator: &[u8] = if self.depth == 1 { b",\n  " } else { b"," };
        writer.write_all(&separator[usize::from(first)..])
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(if self.depth == 1 { b": " } else { b":" })
    }
}
