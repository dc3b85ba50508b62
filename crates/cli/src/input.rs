//! Files, standard input, and share links given in place of a file.

use std::ffi::OsString;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Path, PathBuf};

use sstdma::format::ReadError;
use sstdma::link;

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
    /// Parses the bytes, unless they are more than `limit`.
    pub fn read<T, E: Display>(
        &self,
        limit: usize,
        parse: impl FnOnce(&[u8]) -> Result<T, E>,
    ) -> Result<T, String> {
        let bytes = self.bytes(limit as u64).map_err(|error| {
            self.prefix_name(&match error.kind() {
                ErrorKind::FileTooLarge => ReadError::TooLarge { limit }.to_string(),
                ErrorKind::OutOfMemory => {
                    format!(
                        "The file does not fit in memory, and may be over the limit of {} MB.",
                        limit >> 20
                    )
                }
                _ => format!("{error}. Give the path of a file, or - for standard input."),
            })
        })?;
        parse(&bytes).map_err(|error| self.prefix_name(&error))
    }

    fn bytes(&self, limit: u64) -> io::Result<Vec<u8>> {
        let source: Box<dyn Read> = match self {
            Self::Stdin => Box::new(io::stdin()),
            Self::File(path) if path.metadata()?.len() > limit => return Err(ErrorKind::FileTooLarge.into()),
            Self::File(path) => Box::new(File::open(path)?),
            Self::Link(text) => Box::new(text.as_bytes()),
        };
        // A pipe has no length, and may have no end.
        let (mut source, mut bytes) = (source.take(limit), Vec::new());
        source.read_to_end(&mut bytes)?;
        if source.into_inner().read(&mut [0])? > 0 { Err(ErrorKind::FileTooLarge.into()) } else { Ok(bytes) }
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
