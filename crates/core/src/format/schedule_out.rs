//! Writes the schedule file.

use serde::{Serialize, Serializer};

use super::VERSION;
use super::json_layout::write_json;
use super::not_carried::NotCarriedFields;
use super::size::{PairBursts, bytes, digits, link_digits, pair_bursts, transponder_digits};
use crate::analysis::numbering::Numbering;
use crate::{BitRate, Bounds, Burst, Delay, FrameUse, Proof, Reason, Scenario, Schedule, Switching};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct ScheduleOut<'a> {
    version: u32,
    algorithm: &'a str,
    length: u64,
    frame: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    not_carried: Option<NotCarriedFields>,
    #[serde(flatten)]
    fixed_frame: Option<FixedFrameOut>,
    #[serde(flatten)]
    delay: Option<Delay>,
    guard_slots: u32,
    lower_bound: u64,
    frame_bound: u64,
    proven_optimal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    switchings_bound: Option<u64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    proof: Vec<Reason>,
    #[serde(serialize_with = "serialize_switchings")]
    switchings: (&'a Scenario, &'a [Switching]),
}

/// What a schedule makes of a fixed frame.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct FixedFrameOut {
    frame_slots: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    spare_slots: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    growth: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    carried_bits_per_second: Option<BitRate>,
    #[serde(skip_serializing_if = "Option::is_none")]
    offered_bits_per_second: Option<BitRate>,
    dropped: Vec<(u16, u16, u32)>,
}

impl FixedFrameOut {
    fn of(carried: &Scenario, schedule: &Schedule) -> Option<Self> {
        let (spare_slots, growth) = match FrameUse::of(carried, schedule)? {
            FrameUse::Fits { spare, growth } => (Some(spare), growth),
            FrameUse::Drops { .. } => (None, None),
        };
        Some(Self {
            frame_slots: carried.frame_slots()?,
            spare_slots,
            growth,
            carried_bits_per_second: carried.total_rate(),
            offered_bits_per_second: carried.offered_rate(),
            dropped: carried.dropped().iter().map(|&(pair, slots)| (pair.from.0, pair.to.0, slots)).collect(),
        })
    }
}

#[derive(Serialize)]
struct SwitchingOut {
    start: u64,
    duration: u32,
    bursts: Vec<BurstOut>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct BurstOut {
    from: u16,
    to: u16,
    slots: u32,
    uplink_transponder: u16,
    downlink_transponder: u16,
    link: Option<u16>,
    /// For a relayed burst: the satellites between its ends, and the unit that it holds of each link.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    via: Vec<u16>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    links: Vec<u16>,
    /// Where zones have channels, the ones that it holds of its beams.
    #[serde(skip_serializing_if = "Option::is_none")]
    uplink_channel: Option<u16>,
    #[serde(skip_serializing_if = "Option::is_none")]
    downlink_channel: Option<u16>,
    /// Where links have channels, the one that it holds of each link.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    channels_on_links: Vec<u16>,
}

/// The list can take a gigabyte, so each switching is numbered only when it is written.
fn serialize_switchings<S: Serializer>(
    &(scenario, switchings): &(&Scenario, &[Switching]),
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut numbering = Numbering::new(scenario);
    let switchings = switchings.iter().map(|switching| {
        let units = numbering.next(scenario, &switching.bursts);
        let bursts =
            switching.bursts.iter().zip(units).enumerate().map(|(burst, (&Burst { pair, slots }, units))| {
                let (via, channels) = (scenario.via(pair), numbering.channels.get(burst));
                let hops = numbering.link_units(burst).iter().map(|&unit| scenario.link_and_channel(unit));
                BurstOut {
                    from: pair.from.0,
                    to: pair.to.0,
                    slots,
                    uplink_transponder: units.uplink_transponder,
                    downlink_transponder: units.downlink_transponder,
                    link: hops.clone().next().map(|(link, _)| link),
                    via: via.iter().map(|satellite| satellite.0).collect(),
                    links: if via.is_empty() {
                        Vec::new()
                    } else {
                        hops.clone().map(|(link, _)| link).collect()
                    },
                    uplink_channel: channels.map(|&[uplink, _]| uplink),
                    downlink_channel: channels.map(|&[_, downlink]| downlink),
                    channels_on_links: if scenario.link_channels() == 1 {
                        Vec::new()
                    } else {
                        hops.map(|(_, channel)| channel).collect()
                    },
                }
            });
        SwitchingOut { start: switching.start, duration: switching.duration, bursts: bursts.collect() }
    });
    serializer.collect_seq(switchings)
}

impl<'a> ScheduleOut<'a> {
    pub fn new(scenario: &'a Scenario, schedule: &'a Schedule, proof: Option<&Proof>) -> Self {
        let &Schedule {
            ref algorithm,
            length,
            frame,
            guard_slots,
            lower_bound,
            frame_bound,
            proven_optimal,
            ..
        } = schedule;
        let carried = &*scenario.carried_by(schedule);
        let proof = proof.cloned().or_else(|| Some(Proof::of(carried, &Bounds::of(carried).ok()?)));
        Self {
            version: VERSION,
            algorithm,
            length,
            frame,
            not_carried: NotCarriedFields::of(&carried.not_carried()),
            fixed_frame: FixedFrameOut::of(carried, schedule),
            delay: carried.delay(),
            guard_slots,
            lower_bound,
            frame_bound,
            proven_optimal,
            switchings_bound: proof.as_ref().map(|proof| proof.switchings_bound),
            proof: proof.unwrap_or_default().reasons,
            switchings: (scenario, &schedule.switchings),
        }
    }

    /// Numbers of bytes whose sum is never under the file's size, so that the reader takes what passes for small enough.
    pub fn sizes(self, schedule: &'a Schedule) -> impl Iterator<Item = u64> {
        const SWITCHING: &str = "\n    {'start':,'duration':,'bursts':[]},\n  ";
        const BURST: &str =
            "{'from':,'to':,'slots':,'uplinkTransponder':,'downlinkTransponder':,'link':null},";
        const ROUTE: &str = ",'via':[],'links':[]";
        const CHANNELS: &str = ",'uplinkChannel':00,'downlinkChannel':00,'channelsOnLinks':[00]";
        let (scenario, switchings) = self.switchings;
        let has_channels = scenario.has_channels();
        let head = bytes(&write_json(&Self { switchings: (scenario, &[]), ..self }));
        let of_switching =
            |switching: &Switching| bytes(SWITCHING) + digits(switching.start) + digits(switching.duration);
        let of_pair = move |PairBursts { pair, count, bytes: slots }| {
            let relays: u64 = scenario.via(pair).iter().map(|relay| digits(relay.0) + bytes(",,")).sum();
            let route = if relays == 0 { 0 } else { bytes(ROUTE) + relays + link_digits(scenario, pair) };
            let ends = digits(pair.from.0) + digits(pair.to.0) + transponder_digits(scenario, pair);
            let channels = if has_channels {
                bytes(CHANNELS) + bytes(",00") * scenario.via(pair).len() as u64
            } else {
                0
            };
            slots + count * (bytes(BURST) + ends + route + channels)
        };
        let pairs = pair_bursts(scenario, schedule, |_, _, burst| digits(burst.slots));
        [head].into_iter().chain(switchings.iter().map(of_switching)).chain(pairs.into_iter().map(of_pair))
    }
}

/// The fields of a valid schedule's file, for any serde format. If no proof came with the schedule, it gets [`Proof::of`]
/// the scenario.
pub fn schedule_and_proof_fields<'a>(
    scenario: &'a Scenario,
    schedule: &'a Schedule,
    proof: Option<&Proof>,
) -> impl Serialize + use<'a> {
    ScheduleOut::new(scenario, schedule, proof)
}

/// Writes a valid schedule, one switching a line, with each burst's route, transponders and links. Its proof is
/// [`Proof::of`] the scenario, which does not show a bound that the optimizer has raised.
pub fn write_schedule(scenario: &Scenario, schedule: &Schedule) -> String {
    write_schedule_and_proof(scenario, schedule, None)
}

/// [`write_schedule`], with the proof that came with the schedule, if one did: the three fields of a [`Routed`].
pub fn write_schedule_and_proof(scenario: &Scenario, schedule: &Schedule, proof: Option<&Proof>) -> String {
    write_json(&schedule_and_proof_fields(scenario, schedule, proof))
}
