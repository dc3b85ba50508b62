//! The JSON of a report.

use serde::Serialize;

use super::answers::{Consequence, Failures, Loss, Part, Row};
use super::carried::Carried;
use super::change::Change;
use super::hardware::{Hardware, HardwareChange};
use super::prices::{Price, Prices};
use super::proposal::Proposal;
use super::report::Report;
use crate::format::{NotCarriedFields, VERSION};
use crate::{BitRate, Scenario};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct ReportOut {
    version: u32,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    incomplete: bool,
    frame: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    not_carried: Option<NotCarriedFields>,
    proven_optimal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    carried: Option<CarriedOut>,
    changes: Vec<RowOut>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    channel_changes: Vec<RowOut>,
    next_step: AdviceOut,
    #[serde(skip_serializing_if = "Option::is_none")]
    channel_step: Option<AdviceOut>,
    #[serde(skip_serializing_if = "Option::is_none")]
    placement: Option<AdviceOut>,
    #[serde(skip_serializing_if = "Option::is_none")]
    target: Option<AdviceOut>,
    #[serde(skip_serializing_if = "Option::is_none")]
    purchase: Option<AdviceOut>,
    #[serde(skip_serializing_if = "Option::is_none")]
    failures: Option<FailuresOut>,
}

impl Serialize for Report {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (fixed, advice) =
            (self.in_fixed_frame(), |proposal: Proposal| AdviceOut::new(proposal, self.prices));
        let (capacity, channels): (Vec<_>, Vec<_>) = (self.table.rows.iter())
            .map(|&Row { change, effect }| (change.into(), effect.into()))
            .chain(self.alternatives.iter().flat_map(|alternatives| alternatives.rows.iter().copied()))
            .partition(|(change, _)| change.capacity().is_some());
        let rows = |rows: Vec<(HardwareChange, Consequence)>| {
            rows.into_iter().map(|(change, consequence)| RowOut::new(change.into(), consequence)).collect()
        };
        let mut step = self.alternatives.as_ref().and_then(|alternatives| alternatives.next.clone());
        let present = fixed.map_or(Consequence::Frame(self.table.present), |fixed| fixed.present);
        let fields = ReportOut {
            version: VERSION,
            incomplete: self.is_incomplete,
            frame: self.table.present.frame,
            not_carried: NotCarriedFields::of(&self.not_carried),
            proven_optimal: present.is_proven(),
            carried: present.carried().map(Into::into),
            changes: rows(capacity),
            channel_changes: rows(channels),
            next_step: advice(
                step.take_if(|_| fixed.is_some()).unwrap_or_else(|| self.next_step.clone().into()),
            ),
            channel_step: step.map(advice),
            placement: self.placement.clone().map(Into::into).or(self.placement_to_carry.clone()).map(advice),
            target: self.target.clone().map(Into::into).map(advice),
            purchase: self.purchase.clone().map(advice),
            failures: (self.failures.as_ref())
                .map(|failures| FailuresOut::new(failures, self.scenario.as_deref(), self.prices)),
        };
        fields.serialize(serializer)
    }
}

/// A change or a failure, and what it comes to.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct RowOut {
    #[serde(flatten)]
    subject: SubjectOut,
    frame: Option<u64>,
    proven_optimal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    stranded: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    carried: Option<CarriedOut>,
}

impl RowOut {
    fn new(subject: SubjectOut, consequence: Consequence) -> Self {
        let unserved = if let SubjectOut::Satellite { unserved, .. } = subject { unserved } else { 0 };
        let (proven_optimal, stranded) = match consequence {
            Consequence::Strands(slots) => (false, Some(slots)),
            Consequence::Frame(outcome) => (outcome.is_proven(), None),
            Consequence::Carries(carried) => (
                carried.is_proven,
                Some(carried.stranded.saturating_sub(unserved)).filter(|&slots| slots > 0),
            ),
        };
        Self {
            subject,
            frame: consequence.frame(),
            proven_optimal,
            stranded,
            carried: consequence.carried().map(Into::into),
        }
    }
}

#[derive(Serialize)]
#[serde(untagged, rename_all_fields = "camelCase")]
enum SubjectOut {
    Capacity {
        from: u16,
        to: u16,
        delta: i32,
        #[serde(skip_serializing_if = "std::ops::Not::not")]
        both_ways: bool,
    },
    Channels {
        zone: u16,
        delta: i32,
    },
    Satellite {
        satellite: u16,
        unserved: u64,
    },
}

impl From<HardwareChange> for SubjectOut {
    fn from(change: HardwareChange) -> Self {
        match change {
            HardwareChange::Capacity(change @ Change { from, to, delta, .. }) => {
                Self::Capacity { from: from.0, to: to.0, delta, both_ways: change.cells().count() == 2 }
            }
            HardwareChange::Channels(zone, delta) => Self::Channels { zone: zone.0, delta },
        }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct CarriedOut {
    slots: u64,
    offered: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    bits_per_second: Option<BitRate>,
    #[serde(skip_serializing_if = "Option::is_none")]
    offered_bits_per_second: Option<BitRate>,
    #[serde(skip_serializing_if = "Option::is_none")]
    least_share_percent: Option<u32>,
}

impl From<Carried> for CarriedOut {
    fn from(Carried { slots, offered, rates, least_share, .. }: Carried) -> Self {
        let (bits_per_second, offered_bits_per_second) = rates.unzip();
        Self { slots, offered, bits_per_second, offered_bits_per_second, least_share_percent: least_share }
    }
}

#[derive(Serialize)]
struct HardwareOut {
    #[serde(flatten)]
    counts: Hardware,
    #[serde(skip_serializing_if = "Option::is_none")]
    price: Option<Price>,
}

impl HardwareOut {
    fn new(counts: Hardware, prices: Option<Prices>) -> Self {
        Self { counts, price: prices.map(|prices| counts.price(prices)) }
    }
}

#[derive(Serialize)]
struct AdviceOut {
    additions: Vec<SubjectOut>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    channels: Vec<SubjectOut>,
    hardware: HardwareOut,
    frame: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    carried: Option<CarriedOut>,
    proven: bool,
    sentence: String,
}

impl AdviceOut {
    fn new(proposal: Proposal, prices: Option<Prices>) -> Self {
        let hardware = HardwareOut::new(proposal.hardware(), prices);
        let Proposal { changes, frame, carried, proven, sentence } = proposal;
        let (additions, channels) = changes
            .into_iter()
            .map(SubjectOut::from)
            .partition(|change| matches!(change, SubjectOut::Capacity { .. }));
        Self { additions, channels, hardware, frame, carried: carried.map(Into::into), proven, sentence }
    }
}

#[derive(Serialize)]
struct FailuresOut {
    sentence: String,
    links: Vec<RowOut>,
    satellites: Vec<RowOut>,
    protection: Option<ProtectionOut>,
}

#[derive(Serialize)]
struct ProtectionOut {
    additions: Vec<SubjectOut>,
    hardware: HardwareOut,
    proven: bool,
    sentence: String,
}

impl FailuresOut {
    /// The sentences are empty if the failures have been put into the report of a scenario that lacks their satellites.
    fn new(failures: &Failures, scenario: Option<&Scenario>, prices: Option<Prices>) -> Self {
        let lost = failures.links.iter().chain(&failures.satellites).map(|loss| match loss.part {
            Part::Link(change) => change.from.max(change.to),
            Part::Satellite(satellite) => satellite,
        });
        let added = failures.protection.iter().flat_map(|protection| &protection.changes);
        let last = lost.chain(added.map(|change| change.from.max(change.to))).max();
        let scenario = scenario.filter(|scenario| last <= scenario.satellites().last());
        let subject = |&change: &Change| HardwareChange::from(change).into();
        let row = |loss: &Loss| match loss.part {
            Part::Link(change) => RowOut::new(subject(&change), loss.consequence()),
            Part::Satellite(lost) => RowOut::new(
                SubjectOut::Satellite { satellite: lost.0, unserved: loss.unserved },
                loss.consequence(),
            ),
        };
        Self {
            sentence: scenario.map(|scenario| failures.describe(scenario)).unwrap_or_default(),
            links: failures.links.iter().map(row).collect(),
            satellites: failures.satellites.iter().map(row).collect(),
            protection: failures.protection.as_ref().map(|protection| ProtectionOut {
                additions: protection.changes.iter().map(subject).collect(),
                hardware: HardwareOut::new(Hardware::of(protection.changes.iter().copied()), prices),
                proven: protection.proven,
                sentence: scenario.map(|scenario| protection.describe(scenario)).unwrap_or_default(),
            }),
        }
    }
}
