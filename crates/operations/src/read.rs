//! Reads any file as a scenario, or as a constellation.

use sstdma::import::{self, Choice, Cluster, Content, Hints, Network, NetworkForm, Topic};
use sstdma::words::count;
use sstdma::{RateUnit, Scenario, format};
use sstdma_orbit::elements::{self, ElementSet, Selection, Shell};
use sstdma_orbit::open::{self, Opened};
use sstdma_orbit::{Constellation, read_with_elements};

use crate::context::Noted;
use crate::failure::{Failure, Remedy};
use crate::notes::notes_on;
use crate::tuning::Tuning;

const PLACES_AND_ELEMENTS: &str = "The equipment is that of the Iridium-like example. The traffic is made up from populations and distances.";

/// Reads a scenario, or reads traffic and puts it under a cluster. Start from the default, and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadScenario {
    /// What the user has said about the file.
    pub hints: Hints,
    /// The equipment for a file that holds only traffic.
    pub cluster: Cluster,
    /// With a unit, the numbers of such a file are bit rates.
    pub rate_unit: Option<RateUnit>,
    /// Its fixed frame and its bit rate turn those rates into slots.
    pub tuning: Tuning,
    /// Links from another file. Its nodes become the satellites, unless the file or the `cluster` has some already.
    pub network: Option<Network>,
    /// Whether an SNDlib file's own nodes and links are that network.
    pub own_links: bool,
}

/// A scenario, and how its file was understood.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The scenario.
    pub scenario: Scenario,
    /// Whether the file is a whole scenario, and not only traffic.
    pub has_cluster: bool,
    /// Whether the zones' names come from the file.
    pub has_names: bool,
    /// The kind of file, in words.
    pub form: String,
    /// The choices that the file leaves open, each with the option that was taken.
    pub choices: Vec<Choice>,
}

impl ReadScenario {
    /// The notes say what was skipped, guessed, added up or rounded.
    pub fn run(&self, file: &[u8]) -> Result<Noted<Reading>, Failure> {
        let Noted { result: mut reading, mut notes } = self.traffic(file)?;
        let Noted { result: own, notes: offer } = self.own_network(file, &mut reading)?;
        if let Some(network) = self.network.as_ref().or(own.as_ref()) {
            let linked = if reading.has_cluster || self.cluster.satellites.is_some() {
                network.in_place_of_links(&reading.scenario)
            } else {
                network.over(&reading.scenario, self.cluster.transponders)
            };
            let (scenario, on_links) =
                linked.map_err(|error| Failure::new(error.code(), "options, network", error))?;
            let on_network: Vec<_> =
                network.notes.iter().filter(|note| !notes.contains(note)).cloned().collect();
            notes.extend([on_network, on_links].concat());
            reading.scenario = scenario;
            if !reading.has_cluster {
                let hops = (reading.scenario.satellites().len() as u32 - 1).max(1);
                reading.scenario.set_max_hops(hops).map_err(|error| Failure::option("network", error))?;
            }
        }
        let notes = [notes, offer, notes_on(&reading.scenario)].concat();
        Ok(Noted::new(reading, notes))
    }

    /// The file's scenario, or its traffic under the `cluster`.
    fn traffic(&self, file: &[u8]) -> Result<Noted<Reading>, Failure> {
        let read = match self.rate_unit {
            Some(unit) => import::read_rates(file, &self.hints, unit),
            None => import::read(file, &self.hints).map(|import| (import, None)),
        };
        let (import, rates) = read.map_err(|error| {
            Failure::from(error).with(open::read(file).is_some().then_some(Remedy::Constellation))
        })?;
        let (has_cluster, has_names, scenario) = match import.content {
            Content::Scenario(scenario) => (true, true, Ok(scenario)),
            Content::Traffic(traffic) => (false, traffic.labelled, traffic.scenario(self.cluster)),
        };
        let mut scenario = scenario.map_err(|error| Failure::new("bad-option", "options", error))?;
        if let Some(rates) = rates {
            let Tuning { frame_slots, bit_rate, .. } = self.tuning;
            scenario = Tuning { bit_rate, frame_slots, ..Tuning::default() }.applied(scenario)?;
            let missing = [
                frame_slots.is_none().then_some(Remedy::FrameSlots),
                bit_rate.is_none().then_some(Remedy::BitRate),
            ];
            rates
                .apply(&mut scenario)
                .map_err(|error| Failure::option("rateUnit", error).with(missing.into_iter().flatten()))?;
        }
        let reading =
            Reading { scenario, has_cluster, has_names, form: import.form, choices: import.choices };
        Ok(Noted::new(reading, import.notes))
    }

    /// An SNDlib file's links, if they are wanted. Otherwise they are offered.
    fn own_network(
        &self,
        file: &[u8],
        Reading { form, choices, .. }: &mut Reading,
    ) -> Result<Noted<Option<Network>>, Failure> {
        let own = form.starts_with("SNDlib").then(|| import::read_network(file, &self.hints));
        if self.own_links {
            let refusal =
                "Only an SNDlib file has links beside its traffic. Give another file as the network.";
            return Ok(Noted::new(Some(own.ok_or_else(|| Failure::option("ownLinks", refusal))??), []));
        }
        let pairs = own
            .and_then(Result::ok)
            .map(|own| own.linked_pairs())
            .filter(|&pairs| pairs > 0 && self.network.is_none());
        let options = [("traffic", "The traffic alone"), ("network", "The traffic and the links")];
        let options = options.map(|(id, title)| (id.into(), title.into())).into();
        choices.extend(pairs.map(|_| Choice {
            topic: Topic::Links,
            options,
            chosen: Some("traffic".into()),
        }));
        Ok(Noted::new(
            None,
            pairs.map(|pairs| {
                format!(
                    "The file’s own links, between {} of nodes, can be used too.",
                    count(pairs as u64, "pair")
                )
            }),
        ))
    }
}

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
