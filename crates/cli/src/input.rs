//! Files and standard input.

use std::ffi::OsString;
use std::fmt::Display;
use std::fs::File;
use std::io::{self, Read};
use std::path::PathBuf;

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
    /// Reads at most one byte past `limit`, which is enough for `parse` to refuse an endless input.
    pub fn read<T, E: Display>(
        &self,
        limit: usize,
        parse: impl FnOnce(&[u8]) -> Result<T, E>,
    ) -> Result<T, String> {
        let (mut bytes, most) = (Vec::new(), limit as u64 + 1);
        match self {
            Self::Stdin => io::stdin().take(most).read_to_end(&mut bytes),
            Self::File(path) => File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
        }
        .map_err(|error| {
            self.blame(&format!("{error}. Give the path of a file, or - for standard input."))
        })?;
        parse(&bytes).map_err(|error| self.blame(&error))
    }

    /// The message, with this source named as the place.
    pub fn blame(&self, message: &impl Display) -> String {
        match self {
            Self::Stdin => format!("standard input: {message}"),
            Self::File(path) => format!("{}: {message}", path.display()),
        }
    }
}
