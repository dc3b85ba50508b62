//! Copies some fields of a JSON object while its text goes by, so that they can be read apart from the rest.

pub(super) struct FieldCopier {
    names: &'static [&'static str],
    limit: usize,
    /// The fields so far, each after a comma.
    copy: Vec<u8>,
    /// Where the present field begins in the copy, unless it is known not to be wanted.
    start: Option<usize>,
    has_name: bool,
    depth: usize,
    is_in_string: bool,
    is_escaped: bool,
}

impl FieldCopier {
    pub fn new(names: &'static [&'static str], limit: usize) -> Self {
        Self {
            names,
            limit,
            copy: Vec::new(),
            start: None,
            has_name: false,
            depth: 0,
            is_in_string: false,
            is_escaped: false,
        }
    }

    /// Takes the next part of the text. The copy means something only if the whole is valid JSON.
    pub fn add(&mut self, text: &str) {
        for byte in text.bytes() {
            if self.is_in_string {
                self.is_in_string = byte != b'"' || self.is_escaped;
                self.is_escaped = byte == b'\\' && !self.is_escaped;
            } else if byte.is_ascii_whitespace() {
                continue;
            } else if self.is_between_fields(byte) {
                self.has_name = false;
                self.start = (self.depth == 1 && self.copy.len() <= self.limit).then_some(self.copy.len());
                self.push(b',');
                continue;
            }
            self.push(byte);
        }
    }

    /// Follows the structure, for a byte that is outside a string.
    fn is_between_fields(&mut self, byte: u8) -> bool {
        match byte {
            b'"' => self.is_in_string = true,
            b'[' | b'{' => self.depth += 1,
            b']' | b'}' => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        matches!((byte, self.depth), (b'{' | b',', 1) | (b'}', 0))
    }

    fn push(&mut self, byte: u8) {
        let Some(start) = self.start else { return };
        self.copy.push(byte);
        if self.has_name {
            self.start.take_if(|_| self.copy.len() > self.limit);
            return;
        }
        // The name follows the comma and a quotation mark.
        let Some(name) = self.copy.get(start + 2..) else { return };
        self.has_name = self.names.iter().any(|wanted| name.strip_suffix(b"\"") == Some(wanted.as_bytes()));
        if !(self.has_name || self.names.iter().any(|wanted| wanted.as_bytes().starts_with(name))) {
            self.copy.truncate(start);
            self.start = None;
        }
    }

    /// An object with the wanted fields alone, unless they are over the limit.
    pub fn into_object(self) -> Option<String> {
        let fields = String::from_utf8_lossy(self.copy.get(1..).unwrap_or_default());
        (self.copy.len() <= self.limit).then(|| format!("{{{fields}}}"))
    }
}
