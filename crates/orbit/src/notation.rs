//! The usual way to write a Walker pattern: `53:1584/72/1` is the inclination, the satellites, the planes and the phasing.

use sstdma::words::quoted;

use crate::{Error, Walker};

impl Walker {
    /// The pattern as `53:1584/72/1`. That leaves out the altitude and the angle between planes.
    pub fn notation(self) -> String {
        let Self { planes, per_plane, phasing, inclination_deg, .. } = self;
        format!("{inclination_deg}:{}/{planes}/{phasing}", u64::from(planes) * u64::from(per_plane))
    }

    /// The pattern that a text names, at this altitude. Its planes are spread evenly round the equator.
    ///
    /// # Errors
    ///
    /// The text is not of that form, or the satellites cannot be shared evenly among the planes.
    pub fn with_notation(self, text: &str) -> Result<Self, Error> {
        let read = || {
            let (inclination, counts) = text.split_once(':')?;
            let counts: Option<Vec<u32>> = counts.split('/').map(|count| count.trim().parse().ok()).collect();
            let inclination: f64 = inclination.trim().trim_end_matches(['°', ' ']).parse().ok()?;
            Some((inclination, <[u32; 3]>::try_from(counts?).ok()?))
        };
        let Some((inclination_deg, [satellites, planes, phasing])) = read() else {
            return Err(Error::new(format!(
                "{} is not a Walker pattern. Write inclination:satellites/planes/phasing, such as 53:1584/72/1.",
                quoted(text)
            )));
        };
        if satellites.checked_rem(planes) != Some(0) {
            return Err(Error::new(format!(
                "The satellites, {satellites}, cannot be shared evenly among {planes} planes. Change one of the two."
            )));
        }
        let per_plane = satellites / planes;
        Ok(Self { planes, per_plane, phasing, inclination_deg, plane_spacing_deg: None, ..self })
    }
}
