//! The options of each function. An unknown one is refused, so that a misspelt one is not silently ignored.

use std::num::NonZeroU64;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};
use sstdma::import::{Hints, Network, SlotSize, Topic, read_network};
use sstdma::what_if::{Prices, Request, Ways};
use sstdma::{Algorithm, GuardTime, RateUnit, Routing, Sharing, limits, words};
use sstdma_orbit::{Serving, read_constellation};

use crate::failure::{Failure, choice};
use crate::read_constellation::ReadConstellation;
use crate::read_scenario::ReadScenario;
use crate::tuning::Tuning;

pub fn read<T: DeserializeOwned + Default>(json: &str) -> Result<T, Failure> {
    from_value(serde_json::from_str(json).map_err(|error| Failure::new("bad-option", "options", error))?)
}

fn from_value<T: DeserializeOwned + Default>(value: Value) -> Result<T, Failure> {
    if value.is_null() {
        return Ok(T::default());
    }
    serde_path_to_error::deserialize(value)
        .map_err(|error| Failure::option(&error.path().to_string(), format!("In the options: {error}.")))
}

/// A number, or text that holds one.
fn spelling(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "an object")]
pub struct TradeOffOptions {
    seed: Option<u64>,
    effort: Option<u32>,
    guard_slots: Option<u32>,
    max_hops: Option<u32>,
    frame_slots: Option<u32>,
    sharing: Option<Sharing>,
    link_channels: Option<u32>,
}

impl TradeOffOptions {
    pub fn tuning(self) -> Tuning {
        let Self { seed, effort, guard_slots, max_hops, frame_slots, sharing, link_channels } = self;
        let guard = guard_slots.map(GuardTime::Slots);
        let mut tuning = Tuning { guard, max_hops, frame_slots, sharing, link_channels, ..Tuning::default() };
        tuning.options.seed = seed.unwrap_or(tuning.options.seed);
        tuning.options.effort = effort.unwrap_or(tuning.options.effort);
        tuning
    }
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "an object")]
pub struct SolveOptions {
    algorithm: Option<String>,
    weight: Option<Value>,
    rule: Option<String>,
    seed: Option<u64>,
    effort: Option<u32>,
    guard_slots: Option<u32>,
    max_hops: Option<u32>,
    frame_slots: Option<u32>,
    sharing: Option<Sharing>,
    link_channels: Option<u32>,
    routing: Option<String>,
    guard_time: Option<String>,
    pub max_switchings: Option<NonZeroU64>,
}

impl SolveOptions {
    pub fn tuning(&self) -> Result<Tuning, Failure> {
        let &Self { seed, effort, guard_slots, max_hops, frame_slots, sharing, link_channels, .. } = self;
        let mut tuning =
            TradeOffOptions { seed, effort, guard_slots, max_hops, frame_slots, sharing, link_channels }
                .tuning();
        if let Some(text) = &self.guard_time {
            tuning.guard = Some(text.parse().map_err(|error| Failure::option("guardTime", error))?);
        }
        if let Some(id) = &self.routing {
            tuning.options.routing = choice(id, Routing::ALL, Routing::id)
                .map_err(|message| Failure::option("routing", message))?;
        }
        if let Some(weight) = &self.weight {
            tuning.options.weight =
                spelling(weight).parse().map_err(|error| Failure::option("weight", error))?;
        }
        if let Some(rule) = &self.rule {
            tuning.options.rule = rule.parse().map_err(|error| Failure::option("rule", error))?;
        }
        Ok(tuning)
    }

    pub fn algorithm(&self) -> Result<Option<Algorithm>, Failure> {
        let find = |id| choice(id, Algorithm::ALL_WITH_BIRKHOFF, Algorithm::id);
        let implied = self.rule.as_ref().map(|_| Algorithm::Rule.id());
        match self.algorithm.as_deref().or(implied).map(find).transpose() {
            Ok(Some(algorithm)) if algorithm != Algorithm::Rule && self.rule.is_some() => {
                Err("A rule is an algorithm of its own. Leave out algorithm, or rule.".into())
            }
            Ok(Some(algorithm)) if algorithm != Algorithm::Optimize && self.max_switchings.is_some() => {
                Err("Only the optimizer can keep to maxSwitchings. Leave out algorithm, or give optimize."
                    .into())
            }
            found => found,
        }
        .map_err(|message| Failure::option("algorithm", message))
    }
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "an object")]
pub struct CheckOptions {
    max_hops: Option<u32>,
    frame_slots: Option<u32>,
    link_channels: Option<u32>,
    proof: Option<bool>,
}

impl CheckOptions {
    /// The settings, and whether the proof is to be checked.
    pub fn split(self) -> (Tuning, bool) {
        let Self { max_hops, frame_slots, link_channels, proof } = self;
        (Tuning { max_hops, frame_slots, link_channels, ..Tuning::default() }, proof == Some(true))
    }
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields, expecting = "an object")]
pub struct MarkOptions {
    pub scenario: Option<Value>,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "an object")]
pub struct WhatIfOptions {
    pairs: Option<bool>,
    add: Option<u32>,
    frame: Option<u64>,
    seed: Option<u64>,
    effort: Option<u32>,
    guard_slots: Option<u32>,
    max_hops: Option<u32>,
    frame_slots: Option<u32>,
    sharing: Option<Sharing>,
    link_channels: Option<u32>,
    failures: Option<bool>,
    prices: Option<Prices>,
}

impl WhatIfOptions {
    pub fn split(self) -> (Tuning, Request) {
        let (
            &Self { seed, effort, guard_slots, max_hops, frame_slots, sharing, link_channels, .. },
            mut request,
        ) = (&self, Request::default());
        (request.links, request.frame, request.failures) =
            (self.add, self.frame, self.failures == Some(true));
        request.prices = self.prices;
        request.ways = if self.pairs == Some(true) { Ways::Both } else { Ways::One };
        (
            TradeOffOptions { seed, effort, guard_slots, max_hops, frame_slots, sharing, link_channels }
                .tuning(),
            request,
        )
    }
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, expecting = "an object")]
pub struct SnapshotOptions {
    pub at: f64,
    pub serving: Option<Serving>,
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase")]
pub struct OrbitOptions {
    pub from: f64,
    pub to: Option<f64>,
    pub step: Option<f64>,
    pub what_if: bool,
    pub serving: Option<Serving>,
    /// The options that "solve" has too.
    #[serde(flatten)]
    others: Map<String, Value>,
}

impl OrbitOptions {
    pub fn scheduler(&self) -> Result<(Algorithm, Tuning), Failure> {
        let given: SolveOptions = from_value(self.others.clone().into())?;
        if given.max_switchings.is_some() {
            let message = "An orbit has no maxSwitchings. Give it to solve, for one snapshot.";
            return Err(Failure::option("maxSwitchings", message));
        }
        Ok((given.algorithm()?.unwrap_or(Algorithm::Optimize), given.tuning()?))
    }
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase", deny_unknown_fields, expecting = "an object")]
pub struct ParseOptions {
    satellites: Option<usize>,
    links: Option<u32>,
    transponders: Option<u32>,
    slot_size: Option<Value>,
    rate_unit: Option<RateUnit>,
    frame_slots: Option<u32>,
    bits_per_second: Option<f64>,
    decimal: Option<String>,
    encoding: Option<String>,
    sheet: Option<String>,
    layout: Option<String>,
    names: Option<String>,
    both_ways: Option<bool>,
    network: Option<Value>,
    own_links: Option<bool>,
}

/// The text of a network's file, or its node-link JSON as an object.
fn network(given: Option<&Value>) -> Result<Option<Network>, Failure> {
    let read = |given| read_network(spelling(given).as_bytes(), &Hints::default());
    given.map(read).transpose().map_err(|error| Failure::new(error.code(), "options, network", error))
}

fn slot_size(given: Option<&Value>) -> Result<Option<SlotSize>, Failure> {
    given.map(|size| spelling(size).parse()).transpose().map_err(|error| Failure::option("slotSize", error))
}

impl ParseOptions {
    /// Whether any of them is of no use to a whole scenario.
    pub fn is_for_traffic(&self) -> bool {
        self.satellites.is_some()
            || self.links.or(self.transponders).is_some()
            || self.slot_size.is_some()
            || self.rate_unit.is_some()
    }

    pub fn request(&self) -> Result<ReadScenario, Failure> {
        if self.satellites.is_some_and(|count| !(1..=limits::SATELLITES).contains(&count)) {
            let limit = words::number(limits::SATELLITES as u64);
            return Err(Failure::option(
                "satellites",
                format!("Give from 1 to the limit of {limit} satellites."),
            ));
        }
        let mut request = ReadScenario::default();
        if self.rate_unit.is_some() && self.slot_size.is_some() {
            return Err(Failure::option(
                "slotSize",
                "Rates take no slot size. Leave out slotSize, or rateUnit.",
            ));
        } else if self.rate_unit.is_some() != self.frame_slots.is_some()
            || self.rate_unit.is_some() != self.bits_per_second.is_some()
        {
            return Err(Failure::option(
                "rateUnit",
                "Give rateUnit, frameSlots and bitsPerSecond together, or none of them.",
            ));
        }
        (request.network, request.own_links) =
            (network(self.network.as_ref())?, self.own_links == Some(true));
        let ReadScenario { hints, cluster, rate_unit, tuning, .. } = &mut request;
        (*rate_unit, tuning.frame_slots, tuning.bit_rate) =
            (self.rate_unit, self.frame_slots, self.bits_per_second.map(Into::into));
        hints.slot_size = slot_size(self.slot_size.as_ref())?;
        let answers = [
            (Topic::Decimal, &self.decimal),
            (Topic::Encoding, &self.encoding),
            (Topic::Sheet, &self.sheet),
            (Topic::Layout, &self.layout),
            (Topic::Names, &self.names),
            (Topic::Direction, &(self.both_ways == Some(true)).then(|| "both-ways".into())),
        ];
        hints.answers =
            answers.into_iter().filter_map(|(topic, answer)| Some((topic, answer.clone()?))).collect();
        (cluster.satellites, cluster.links, cluster.transponders) =
            (self.satellites, self.links, self.transponders);
        Ok(request)
    }
}

#[derive(Default, Deserialize)]
#[serde(default, rename_all = "camelCase", deny_unknown_fields, expecting = "an object")]
pub struct ParseConstellationOptions {
    network: Option<Value>,
    slot_size: Option<Value>,
    name: String,
    shell: Option<usize>,
    constellation: Option<Value>,
}

impl ParseConstellationOptions {
    pub fn request(self) -> Result<ReadConstellation, Failure> {
        let rest =
            self.constellation.map(|file| read_constellation(file.to_string().as_bytes())).transpose()?;
        let mut request = ReadConstellation::default();
        (request.rest, request.network) = (rest, network(self.network.as_ref())?);
        request.hints.slot_size = slot_size(self.slot_size.as_ref())?;
        (request.selection.name, request.selection.shell) = (self.name, self.shell);
        Ok(request)
    }
}
