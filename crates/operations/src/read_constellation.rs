//! Reads any file as a constellation.

use sstdma::format;
use sstdma::import::{self, Hints, Network, NetworkForm};
use sstdma_orbit::elements::{self, ElementSet, Selection, Shell};
use sstdma_orbit::open::{self, Opened};
use sstdma_orbit::{Constellation, read_with_elements};

use crate::context::Noted;
use crate::failure::{Failure, Remedy};
use crate::read_scenario::ReadScenario;

const PLACES_AND_ELEMENTS: &str = "The equipment is that of the Iridium-like example. The traffic is made up from populations and distances.";

/// Reads a constellation, element sets, a table of places, or a network whose nodes have coordinates. Start from the default, and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadConstellation {
    /// The file's encoding or sheet, if the user has named one, and the slot size for a network's traffic.
    pub hints: Hints,
    /// The satellites to take from element sets.
    pub selection: Selection,
    /// It gives what element sets or places lack. Without it, the Iridium-like preset does.
    pub rest: Option<Constellation>,
    /// A fixed list of links, in place of the constellation's own rules.
    pub network: Option<Network>,
    /// Element sets from other files, which take the place of any orbits in this one.
    elements: Option<Vec<ElementSet>>,
}

impl ReadConstellation {
    /// Reads the element sets that are to take the place of the constellation's orbits. Each further file adds to them.
    pub fn take_elements(&mut self, file: &[u8]) -> Result<Noted<()>, Failure> {
        let (sets, notes) = match self.open(file) {
            Some(Ok(Opened { content: open::Content::Elements(sets), notes, .. })) => (sets, notes),
            _ => (elements::read(file)?, Vec::new()),
        };
        let (all, repeats) = elements::joined(&self.elements.take().unwrap_or_default(), &sets);
        self.elements = Some(all);
        Ok(Noted::new((), notes.into_iter().chain(repeats)))
    }

    /// The notes say what was skipped, guessed or filled in.
    pub fn run(&self, file: &[u8]) -> Result<Noted<Constellation>, Failure> {
        let Noted { result: whole, notes } = self.without_link_list(file)?;
        let Some(network) = &self.network else { return Ok(Noted::new(whole, notes)) };
        // The rules' links are not made after all.
        let rules = whole.networks_in_words();
        let notes =
            notes.into_iter().filter(|note| Some(note) != rules.as_ref()).chain(network.notes.clone());
        let (whole, on_links) = whole
            .with_links_of(network)
            .map_err(|error| Failure::new("bad-network", "options, network", error))?;
        Ok(Noted::new(whole, notes.chain(on_links)))
    }

    fn without_link_list(&self, file: &[u8]) -> Result<Noted<Constellation>, Failure> {
        if format::is_constellation(file) {
            return Ok(Noted::new(read_with_elements(file, self.chosen_elements().transpose()?)?, []));
        }
        match import::read_network(file, &self.hints) {
            Ok(network) if network.form != NetworkForm::EdgeList => self.over_nodes(file, &network),
            _ => self.complete(
                self.open(file).ok_or_else(|| Failure::new("bad-constellation", "file", open::UNKNOWN))??,
            ),
        }
    }

    fn over_nodes(&self, file: &[u8], network: &Network) -> Result<Noted<Constellation>, Failure> {
        let request = ReadScenario { hints: self.hints.clone(), ..ReadScenario::default() };
        let traffic = (network.form == NetworkForm::Sndlib).then(|| request.traffic(file)).transpose()?;
        let (traffic, on_traffic) = traffic.map(|Noted { result, notes }| (result.scenario, notes)).unzip();
        let satellites = self
            .chosen_elements()
            .transpose()?
            .map(|sets| open::Content::Elements(sets).completed(self.rest.as_ref(), &Selection::default()));
        let satellites = satellites.transpose()?.map(|(whole, _)| whole);
        let (whole, notes) =
            Constellation::over_nodes(network, traffic.as_ref(), satellites.as_ref().or(self.rest.as_ref()))?;
        Ok(Noted::new(whole, on_traffic.into_iter().flatten().chain(notes)))
    }

    /// The first half of [`run`](Self::run). The result is `None` for any other kind of file.
    pub fn open(&self, file: &[u8]) -> Option<Result<Opened, Failure>> {
        open::read_with(file, &self.hints).map(|opened| opened.map_err(Failure::from))
    }

    /// The second half of [`run`](Self::run), which fills in what the file lacks.
    pub fn complete(&self, opened: Opened) -> Result<Noted<Constellation>, Failure> {
        let completed = |content: open::Content| content.completed(self.rest.as_ref(), &Selection::default());
        let (whole, notes) = match (opened.content, self.chosen_elements().transpose()?) {
            (open::Content::Places(cities), Some(sets)) => {
                let (satellites, _) = completed(open::Content::Elements(sets))?;
                (Constellation::over(satellites.design().clone(), &cities)?, vec![PLACES_AND_ELEMENTS.into()])
            }
            (_, Some(sets)) => completed(open::Content::Elements(sets))?,
            (open::Content::Elements(sets), None) => completed(open::Content::Elements(self.chosen(&sets)?))?,
            (places, None) => completed(places)?,
        };
        Ok(Noted::new(whole, opened.notes.into_iter().chain(notes)))
    }

    /// The shells that the selection can choose among, the largest first.
    pub fn shells(&self, sets: &[ElementSet]) -> Vec<Shell> {
        elements::shells(&self.selection.by_name(sets))
    }

    /// The selected sets of those that have been [taken](Self::take_elements), if any have.
    pub fn chosen_elements(&self) -> Option<Result<Vec<ElementSet>, Failure>> {
        self.elements.as_ref().map(|sets| self.chosen(sets))
    }

    fn chosen(&self, sets: &[ElementSet]) -> Result<Vec<ElementSet>, Failure> {
        self.selection.of(sets).map_err(|error| {
            Failure::from(error)
                .with([Remedy::Shells(self.shells(sets).iter().map(Shell::to_string).collect())])
        })
    }
}
