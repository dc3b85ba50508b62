//! Files, standard input, and share links given in place of a file.

use std::ffi::OsString;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use sstdma::format::ReadError;
use sstdma::import::{Hints, Network, read_network};
use sstdma::{limits, link};
use sstdma_operations::{Failure, Noted};

use crate::progress::ProgressLine;
use crate::remedies;

#[derive(Clone)]
pub enum Source {
    Stdin,
    File(PathBuf),
    Link(String),
}

impl From<OsString> for Source {
    fn from(argument: OsString) -> Self {
        match argument.to_str() {
            Some("-") => Self::Stdin,
            Some(text) if link::fragment(text).is_some() && !Path::new(text).exists() => {
                Self::Link(text.into())
            }
            _ => Self::File(argument.into()),
        }
    }
}

impl Source {
    /// The whole of a file that is within the limit for scenarios.
    pub fn bytes(&self) -> Result<Vec<u8>, String> {
        let limit = limits::FILE_BYTES;
        let (bytes, _) = self.read_start(limit, limit)?;
        if bytes.len() > limit { Err(self.prefix_name(&ReadError::TooLarge { limit })) } else { Ok(bytes) }
    }

    /// The result of an operation on this source, whose notes go to standard error.
    pub fn result_of<T>(&self, outcome: Result<Noted<T>, Failure>) -> Result<T, String> {
        let Noted { result, notes, .. } = outcome.map_err(|failure| self.explain(&failure))?;
        for note in &notes {
            self.note(note);
        }
        Ok(result)
    }

    /// Its notes go to standard error, under its own name.
    pub fn network(&self) -> Result<Network, String> {
        let mut network =
            read_network(&self.bytes()?, &Hints::default()).map_err(|error| self.prefix_name(&error))?;
        for note in network.notes.drain(..) {
            self.note(&note);
        }
        Ok(network)
    }

    pub fn note(&self, note: &str) {
        eprintln!("sstdma: note: {}", self.prefix_name(&note));
    }

    /// A failure's message, after the flag or the source that it is about, and before the flags that may help.
    pub fn explain(&self, failure: &Failure) -> String {
        format!(
            "{}: {}",
            remedies::refused_flag(failure).map_or_else(|| self.name(), Into::into),
            remedies::message(failure)
        )
    }

    /// The first bytes, which are more than `most` only if the file is longer than that, and a reader of the rest.
    /// An ordinary file of more than `limit` bytes is refused unread.
    pub fn read_start(&self, most: usize, limit: usize) -> Result<(Vec<u8>, impl Read), String> {
        let unreadable = |error| self.unreadable(&error);
        // A pipe has no length, and may have no end.
        let (reader, length): (Box<dyn Read>, u64) = match self {
            Self::Stdin => (Box::new(io::stdin()), 0),
            Self::File(path) => {
                (Box::new(File::open(path).map_err(unreadable)?), path.metadata().map_err(unreadable)?.len())
            }
            Self::Link(text) => (Box::new(text.as_bytes()), 0),
        };
        if length > limit as u64 {
            return Err(self.prefix_name(&ReadError::TooLarge { limit }));
        }
        let mut reader = ProgressReader { reader, length, done: 0, progress: None };
        let mut start = Vec::new();
        reader.by_ref().take(most as u64 + 1).read_to_end(&mut start).map_err(unreadable)?;
        reader.progress = Some(ProgressLine::default());
        Ok((start, reader))
    }

    pub fn unreadable(&self, error: &io::Error) -> String {
        self.prefix_name(&format!("{error}. Give the path of a file, or - for standard input."))
    }

    /// Puts the name of this source before a message.
    pub fn prefix_name(&self, message: &impl Display) -> String {
        format!("{}: {message}", self.name())
    }

    pub fn name(&self) -> String {
        match self {
            Self::Stdin => "standard input".into(),
            Self::File(path) => path.display().to_string(),
            Self::Link(_) => "link".into(),
        }
    }
}

/// Shows how much of a file has been read.
struct ProgressReader<R> {
    reader: R,
    /// The file's length, or 0 if that is unknown.
    length: u64,
    done: u64,
    /// There is none while the start is read, which may be typed on the same terminal.
    progress: Option<ProgressLine>,
}

impl<R: Read> Read for ProgressReader<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.reader.read(buffer)?;
        self.done += count as u64;
        match (&mut self.progress, self.length) {
            (None, _) => {}
            (Some(progress), 0) => _ = progress.show_count(self.done >> 20, " MB read"),
            (Some(progress), length) => _ = progress.show(self.done as f64 / length as f64),
        }
        Ok(count)
    }
}
