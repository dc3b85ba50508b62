//! A file or pasted text that is to be opened.

use web_sys::{Blob, DataTransfer};

use crate::platform::download;

#[derive(Clone, PartialEq)]
pub struct Source {
    /// The file's name. Pasted text has none.
    pub name: Option<String>,
    pub content: Blob,
    /// The files that came with it, and are not read.
    pub others: u32,
}

impl Source {
    pub fn of_files(files: &web_sys::FileList) -> Option<Self> {
        let file = files.get(0)?;
        Some(Self { name: Some(file.name()), content: file.into(), others: files.length() - 1 })
    }

    /// Text comes before files, because a spreadsheet puts a picture of the cells beside it.
    pub fn of_clipboard(data: &DataTransfer) -> Option<Self> {
        match data.get_data("text/plain").ok().filter(|text| !text.trim().is_empty()) {
            Some(text) => Some(Self { name: None, content: download::blob(&text, "text/plain")?, others: 0 }),
            None => Self::of_files(&data.files()?),
        }
    }
}
