//! Reads a constellation from the command's files, and the `snapshot` command.

use sstdma::format;
use sstdma_operations::{self as operations, ReadConstellation};
use sstdma_orbit::{Constellation, Preset, elements, write_constellation};

use crate::args::{ConstellationFiles, Snapshot, exit_with_usage};
use crate::input::Source;

pub fn snapshot(Snapshot { at, files }: &Snapshot) -> Result<String, String> {
    let scenario = files.file.result_of(operations::Snapshot::new(files.read()?, *at).run())?;
    Ok(format::write_scenario(&scenario))
}

impl ConstellationFiles {
    /// Exits with 2 if satellites are chosen and there is no element file to choose them from.
    pub fn read(&self) -> Result<Constellation, String> {
        let mut request = ReadConstellation::default();
        (request.selection.name, request.selection.shell) =
            (self.name.clone().unwrap_or_default(), self.shell);
        request.network = self.network.as_ref().map(Source::network).transpose()?;
        request.hints.slot_size.clone_from(&self.slot_size);
        for source in &self.elements {
            source.result_of(request.take_elements(&source.bytes()?))?;
        }
        if let Some((source, Err(failure))) = self.elements.last().zip(request.chosen_elements()) {
            return source.result_of(Err(failure));
        }
        let preset = match &self.file {
            Source::File(path) if !path.is_file() => path.to_str().and_then(Preset::named),
            _ => None,
        };
        let file = match preset {
            Some(preset) => write_constellation(&preset.constellation()).into_bytes(),
            None => self.file.bytes()?,
        };
        let constellation = self.file.result_of(request.run(&file))?;
        let has_element_file = || {
            !self.elements.is_empty() || (!format::is_constellation(&file) && elements::read(&file).is_ok())
        };
        if (self.name.is_some() || self.shell.is_some()) && !has_element_file() {
            exit_with_usage(
                "--name and --shell choose among the satellites of an element file, and there is none",
            );
        }
        Ok(constellation.with_serving(self.serving))
    }
}
