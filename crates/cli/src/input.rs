//! Files and standard input.

use std::ffi::OsString;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::PathBuf;

use sstdma::format::ReadError;

#[derive(Clone)]
pub enum Source {
    Stdin,
    File(PathBuf),
}

impl From<OsString> for Source {
    fn from(argument: OsString) -> Self {
        if argument == "-" { Self::Stdin } else { Self::File(argument.into()) }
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
        };
        // A pipe has no length, and may have no end.
        let (mut source, mut bytes) = (source.take(limit), Vec::new());
        source.read_to_end(&mut bytes)?;
        if source.into_inner().read(&mut [0])? > 0 { Err(ErrorKind::FileTooLarge.into()) } else { Ok(bytes) }
    }

    /// Puts the name of this source before a message.
    pub fn prefix_name(&self, message: &impl Display) -> String {
        match self {
            Self::Stdin => format!("standard input: {message}"),
            Self::File(path) => format!("{}: {message}", path.display()),
        }
    }
}
