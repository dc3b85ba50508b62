//! A file or pasted text that is to be opened.

use web_sys::{Blob, DataTransfer};

use crate::platform::download;

#[derive(Clone, PartialEq)]
pub struct Source {
    /// The name of each file. Pasted text has none.
    pub names: Vec<String>,
    /// The file, followed by any that came with it.
    pub content: Blob,
    /// The bytes of each of those but the last.
    pub sizes: Vec<usize>,
}

impl Source {
    /// The names without their endings.
    pub fn stems(&self) -> Vec<String> {
        self.names.iter().map(|name| name.rsplit_once('.').map_or(&**name, |(stem, _)| stem).into()).collect()
    }

    pub fn of_files(files: &web_sys::FileList) -> Option<Self> {
        let files: Vec<_> = (0..files.length()).filter_map(|index| files.get(index)).collect();
        let sizes = files.split_last()?.1.iter().map(|file| file.size() as usize).collect();
        let content = Blob::new_with_blob_sequence(&files.iter().collect::<js_sys::Array>()).ok()?;
        Some(Self { names: files.iter().map(web_sys::File::name).collect(), content, sizes })
    }

    /// Text comes before files, because a spreadsheet puts a picture of the cells beside it.
    pub fn of_clipboard(data: &DataTransfer) -> Option<Self> {
        match data.get_data("text/plain").ok().filter(|text| !text.trim().is_empty()) {
            Some(text) => Some(Self {
                names: Vec::new(),
                content: download::blob(&text, "text/plain")?,
                sizes: Vec::new(),
            }),
            None => Self::of_files(&data.files()?),
        }
    }
}
