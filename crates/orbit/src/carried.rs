//! What a fixed frame carries over some steps.

use serde::Serialize;
use sstdma::words::{count, number, rate_share};
use sstdma::{BitRate, RateUnit, Share};

use crate::{Step, clock};

/// The traffic that a fixed frame carries over some steps.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CarriedSummary {
    /// The share of the steps at which all the traffic is carried, in whole percent. Only all or none is 100 or 0.
    pub fits_percent: u32,
    /// The fewest slots that a step carries.
    pub least_slots: u64,
    /// The mean, to a tenth of a slot.
    pub mean_slots: f64,
    /// All the traffic.
    pub offered_slots: u64,
    /// The least as a bit rate, if the beams have one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub least_bits_per_second: Option<BitRate>,
    /// The mean as a bit rate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mean_bits_per_second: Option<BitRate>,
    /// All the traffic as a bit rate.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub offered_bits_per_second: Option<BitRate>,
}

impl CarriedSummary {
    /// The figures of some steps, if there are any and their frame is fixed.
    pub fn of(steps: &[Step]) -> Option<Self> {
        let (least, all) = (steps.iter().min_by_key(|step| step.carried)?, steps.len() as f64);
        let slots: u64 = steps.iter().map(|step| step.carried).sum::<Option<_>>()?;
        let rate = steps
            .iter()
            .map(|step| Some(step.carried_bits_per_second?.bits_per_second()))
            .sum::<Option<f64>>();
        let fitting = steps.iter().filter(|step| step.unserved == 0).count() as u64;
        Some(Self {
            fits_percent: Share { used: fitting, available: steps.len() as u64 }.percent(),
            least_slots: least.carried?,
            mean_slots: (10.0 * slots as f64 / all).round() / 10.0,
            offered_slots: least.carried? + least.unserved,
            least_bits_per_second: least.carried_bits_per_second,
            mean_bits_per_second: rate.map(|rate| (rate / all).round().into()),
            offered_bits_per_second: least.offered_bits_per_second,
        })
    }

    /// The unit of its [`amounts`](Self::amounts): "Gbit/s" or "slots".
    pub fn unit(self) -> String {
        self.offered_bits_per_second.map_or("slots".into(), |offered| RateUnit::of(offered).to_string())
    }

    /// The least and the mean in its [`unit`](Self::unit), rounded for a table.
    pub fn amounts(self) -> [f64; 2] {
        let Some(offered) = self.offered_bits_per_second else {
            return [self.least_slots as f64, self.mean_slots];
        };
        let amount = |rate: Option<BitRate>| RateUnit::of(offered).amount(rate.unwrap_or_default());
        [self.least_bits_per_second, self.mean_bits_per_second]
            .map(|rate| (amount(rate) * 100.0).round() / 100.0)
    }

    /// The share of the time for which all the traffic fits, the mean, and the worst instant with its cause.
    pub(crate) fn sentence(self, steps: &[Step]) -> String {
        if self.fits_percent == 100 {
            let longest = steps.iter().rev().max_by_key(|step| step.frame);
            let tightest =
                longest.map(|step| format!(" The tightest instant is {}. {}", clock(step.at), step.cause));
            return format!("All the traffic fits, all of the time.{}", tightest.unwrap_or_default());
        }
        let fits = match self.fits_percent {
            0 => "The traffic never all fits.".into(),
            percent => format!("All the traffic fits for {percent}% of the time."),
        };
        let mean = match self.mean_bits_per_second.zip(self.offered_bits_per_second) {
            Some((mean, offered)) => rate_share(mean, offered),
            None => format!("{} of {}", number(self.mean_slots as u64), count(self.offered_slots, "slot")),
        };
        let least = steps.iter().min_by_key(|step| step.carried);
        let worst = least.map(|step| format!(" The worst instant is {}. {}", clock(step.at), step.cause));
        format!("{fits} On average, the frame carries {mean}.{}", worst.unwrap_or_default())
    }
}
