//! Reads any file as a scenario.

use sstdma::import::{self, Choice, Cluster, Content, Hints, Network, Topic};
use sstdma::words::count;
use sstdma::{RateUnit, Scenario};
use sstdma_orbit::open;

use crate::context::Noted;
use crate::failure::{Failure, Remedy};
use crate::notes::notes_on;
use crate::tuning::Tuning;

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
    pub(crate) fn traffic(&self, file: &[u8]) -> Result<Noted<Reading>, Failure> {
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
