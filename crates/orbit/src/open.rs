//! Opens whichever of the three files a user brings: a constellation, element sets, or a table of places.

use sstdma::import::{self, Choice, File, Hints, Topic};
use sstdma::words::count;
use sstdma::{Pair, Scenario, ScenarioError, Zone, format};

use crate::elements::{self, ElementSet, Selection, Shell};
use crate::{City, Constellation, Error, Orbits, Preset, Serving, places, read_constellation};

/// What to say of a file that [`read`] does not know.
pub const UNKNOWN: &str = "The file is no constellation, element file or table of places. A constellation is JSON with \"walker\" \
    or \"elements\". Element sets are TLE, or OMM as CSV, JSON, XML or KVN. Places are a table headed name,lat,lon, a JSON list with those fields, GeoJSON, or a network whose nodes have coordinates.";

const MOST_SHEETS_TRIED: usize = 8;

/// What a file holds.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Content {
    /// A whole constellation.
    Constellation(Box<Constellation>),
    /// Satellites, which need zones.
    Elements(Vec<ElementSet>),
    /// Zones, which need satellites.
    Places(Vec<City>),
}

/// What a file holds, and how it was read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Opened {
    /// The constellation, the satellites or the places.
    pub content: Content,
    /// Whole sentences on all that was skipped or guessed.
    pub notes: Vec<String>,
    /// The encoding or the sheet that was taken, if the file leaves a choice.
    pub choices: Vec<Choice>,
}

/// The content that [`read_with`] gives without hints.
pub fn read(bytes: &[u8]) -> Option<Result<Content, Error>> {
    Some(read_with(bytes, &Hints::default())?.map(|opened| opened.content))
}

/// Reads a file by its content. The result is `None` if it is none of the three, and may be traffic or a scenario.
/// The hints may name its encoding or its sheet.
pub fn read_with(bytes: &[u8], hints: &Hints) -> Option<Result<Opened, Error>> {
    if format::is_constellation(bytes) {
        let content = read_constellation(bytes).map(|whole| Content::Constellation(whole.into()));
        return Some(content.map(|content| Opened { content, notes: Vec::new(), choices: Vec::new() }));
    }
    let (mut file, mut notes) = (File::open(bytes, hints).ok()?, Vec::new());
    let sets = elements::of_file(&mut file, &mut notes).map(|sets| sets.map(Content::Elements));
    let found =
        sets.or_else(|| places::of_file(&mut file, &mut notes).map(|cities| cities.map(Content::Places)));
    let Some(content) = found else { return on_another_sheet(bytes, hints, file.choices()) };
    Some(content.map(|content| Opened {
        content,
        notes: [file.notes(), &notes].concat(),
        choices: file.choices().into(),
    }))
}

/// The sheet that was tried is the likeliest to hold traffic. If it holds none, another may hold places or element sets.
fn on_another_sheet(bytes: &[u8], hints: &Hints, choices: &[Choice]) -> Option<Result<Opened, Error>> {
    let is_chosen = hints.answers.iter().any(|(topic, _)| *topic == Topic::Sheet);
    let sheets = choices.iter().find(|choice| choice.topic == Topic::Sheet && !is_chosen)?;
    import::read(bytes, hints).err().filter(|error| !error.needs_slot_size())?;
    sheets.options.iter().take(MOST_SHEETS_TRIED).find_map(|(sheet, _)| {
        let mut hints = hints.clone();
        hints.answers.push((Topic::Sheet, sheet.clone()));
        read_with(bytes, &hints)
    })
}

impl Content {
    /// The kind of file, in words.
    pub fn form(&self) -> &'static str {
        match self {
            Self::Constellation(_) => "a constellation",
            Self::Elements(_) => "element sets",
            Self::Places(_) => "a table of places",
        }
    }

    /// The constellation, with notes on what was filled in. What the file lacks comes from the constellation that is
    /// `open`, or else from the Iridium-like preset.
    ///
    /// # Errors
    ///
    /// The satellites or the places are too many, or two places of a program's own list share a name.
    pub fn completed(
        &self,
        open: Option<&Constellation>,
        selection: &Selection,
    ) -> Result<(Constellation, Vec<String>), Error> {
        let base = open
            .cloned()
            .unwrap_or_else(|| Preset::IRIDIUM.constellation().with_serving(Some(Serving::Highest)));
        let source = if open.is_some() { "the constellation in use" } else { "the Iridium-like example" };
        match self {
            Self::Constellation(whole) => Ok((Constellation::clone(whole), Vec::new())),
            Self::Elements(sets) => {
                let (mut design, chosen) = (base.design().clone(), selection.of(sets)?);
                // Only planes over the poles have a seam, and links that fail at high latitudes.
                let is_polar = |shell: &Shell| (80.0..100.0).contains(&shell.inclination_deg);
                if open.is_none() && !elements::shells(&chosen).first().is_some_and(is_polar) {
                    (design.links.closed, design.links.max_latitude_deg) = (true, 90.0);
                }
                (design.orbits, design.start) = (Orbits::Elements(chosen.into()), None);
                design.out_of_service.clear();
                let list = design
                    .link_list
                    .take()
                    .map(|_| "The fixed list of links was for other satellites, and is dropped.".into());
                let whole = base.with_design(design)?;
                let note = format!("The cities, the traffic and the equipment are those of {source}.");
                let notes = whole.networks_in_words().into_iter().chain([note]).chain(list).collect();
                Ok((whole.named(None), notes))
            }
            Self::Places(cities) => {
                let (mut whole, former) =
                    (Constellation::over(base.design().clone(), cities)?, base.demand());
                let mut demand = whole.demand().clone();
                let known = |zone| {
                    former
                        .zones()
                        .find(|&old| open.is_some() && former.zone_name(old) == demand.zone_name(zone))
                };
                let kept: Vec<_> = demand.zones().filter_map(|zone| Some((zone, known(zone)?))).collect();
                copy_settings(former, &kept, &mut demand)?;
                whole = whole.with_demand(demand)?;
                let mut notes = vec![format!(
                    "The satellites are those of {source}. The traffic is made up from populations and distances."
                )];
                notes.extend((kept.len() > 1).then(|| {
                    format!(
                        "{} keep the traffic that they had with each other.",
                        count(kept.len() as u64, "place")
                    )
                }));
                Ok((whole, notes))
            }
        }
    }
}

/// Gives a new demand the settings of the former one. Each zone that is `kept` comes with its former number, and keeps its
/// channels, and its traffic and priorities with the others.
fn copy_settings(
    former: &Scenario,
    kept: &[(Zone, Zone)],
    demand: &mut Scenario,
) -> Result<(), ScenarioError> {
    demand.set_guard_slots(former.guard_slots())?;
    demand.set_max_hops(former.max_hops())?;
    demand.set_slot_time(former.slot_time())?;
    demand.set_bit_rate(former.bit_rate())?;
    demand.set_frame_slots(former.frame_slots())?;
    demand.set_link_channels(former.link_channels())?;
    demand.set_sharing(former.sharing());
    for &(from, old_from) in kept {
        demand.set_channels(from, former.channels(old_from))?;
        for &(to, old_to) in kept {
            let (pair, old) = (Pair { from, to }, Pair { from: old_from, to: old_to });
            demand.set_priority(pair, former.priority(old))?;
            match former.rate(old).filter(|_| former.has_rates()) {
                Some(rate) => demand.set_rate(pair, rate)?,
                None => demand.set_traffic(pair, former.traffic()[old])?,
            }
        }
    }
    Ok(())
}
