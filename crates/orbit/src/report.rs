//! What the steps of a sweep come to: in figures, in words and as files.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::fmt::Write;

use serde::Serialize;
use sstdma::Delay;
use sstdma::format::{self, BYTE_ORDER_MARK, VERSION};
use sstdma::what_if::Hardware;
use sstdma::words::{count, list, number};

use crate::{CarriedSummary, Constellation, Step, Upgrade, clock};

/// The figures of some steps.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Summary {
    /// The first instant that has the longest frame or, in a fixed frame, that carries the least.
    #[serde(serialize_with = "crate::time::write_seconds")]
    pub worst_at: f64,
    /// The longest frame.
    pub worst_frame: u64,
    /// The mean frame, to a tenth of a slot.
    pub mean_frame: f64,
    /// The most slots that are not carried at one step.
    pub most_unserved: u64,
    /// What a fixed frame carries.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub carried: Option<CarriedSummary>,
    /// The mean of the steps' mean delays, and the worst delay at any step.
    #[serde(flatten)]
    pub delay: Option<Delay>,
    /// The handovers of all the steps.
    pub handovers: u64,
}

fn worst(steps: &[Step]) -> Option<&Step> {
    steps.iter().rev().max_by_key(|step| (Reverse(step.carried), step.frame))
}

impl Summary {
    /// The figures of some steps, if there are any steps.
    pub fn of(steps: &[Step]) -> Option<Self> {
        let (worst, total) = (worst(steps)?, steps.iter().map(|step| step.frame as f64).sum::<f64>());
        let delays: Vec<Delay> = steps.iter().filter_map(Step::delay).collect();
        Some(Self {
            worst_at: worst.at,
            worst_frame: steps.iter().map(|step| step.frame).max()?,
            mean_frame: (10.0 * total / steps.len() as f64).round() / 10.0,
            most_unserved: steps.iter().map(|step| step.unserved).max()?,
            carried: CarriedSummary::of(steps),
            delay: delays.iter().map(|delay| delay.worst_ms).reduce(f64::max).map(|worst| {
                Delay::new(delays.iter().map(|delay| delay.mean_ms).sum::<f64>() / delays.len() as f64, worst)
            }),
            handovers: steps.iter().map(|step| u64::from(step.handovers)).sum(),
        })
    }

    /// What some hardware gains over the `present` design for each of its terminals, or else each of its transponders or
    /// channels, in a sentence. There is none if it gains nothing.
    pub fn gain_for_each(self, present: Self, hardware: Hardware) -> Option<String> {
        let kinds = [
            (hardware.terminals, "terminal"),
            (hardware.transponders, "transponder"),
            (hardware.channels, "channel"),
        ];
        let (units, kind) = kinds.into_iter().find(|&(units, _)| units > 0)?;
        let (gain, what) = match self.carried.zip(present.carried) {
            Some((now, then)) => (now.amounts()[1] - then.amounts()[1], format!("{} more", now.unit())),
            None if self.most_unserved < present.most_unserved => {
                ((present.most_unserved - self.most_unserved) as f64, "slots more at the worst step".into())
            }
            None => (present.mean_frame - self.mean_frame, "slots off the mean frame".into()),
        };
        let each = gain / units as f64;
        let decimals = (0..8).find(|&decimals| each * f64::from(10_u32.pow(decimals)) >= 10.0)? as usize;
        Some(format!("Each {kind} buys {each:.decimals$} {what}."))
    }
}

/// The steps of a sweep, and what each upgrade would make of them. Its fields are those of the JSON file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Report {
    version: u32,
    /// The sweep was stopped before its end.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub incomplete: bool,
    /// The figures of the steps, if there are any steps.
    #[serde(flatten)]
    pub summary: Option<Summary>,
    /// What a planner needs to know.
    pub sentence: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    free_remedies: Vec<UpgradeResult>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    what_if: Vec<UpgradeResult>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    losses: Vec<UpgradeResult>,
    /// The steps, in order.
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
struct UpgradeResult {
    #[serde(serialize_with = "id")]
    more: Upgrade,
    #[serde(skip_serializing_if = "Option::is_none")]
    hardware: Option<Hardware>,
    #[serde(flatten)]
    summary: Summary,
}

#[expect(clippy::trivially_copy_pass_by_ref, reason = "serde passes a reference")]
fn id<S: serde::Serializer>(upgrade: &Upgrade, serializer: S) -> Result<S::Ok, S::Error> {
    upgrade.id().serialize(serializer)
}

impl Report {
    /// A report with no upgrades.
    pub fn new(steps: Vec<Step>) -> Self {
        let (summary, sentence) = (Summary::of(&steps), Self::sentence(&steps));
        let [free_remedies, what_if, losses] = Default::default();
        Self { version: VERSION, incomplete: false, summary, sentence, free_remedies, what_if, losses, steps }
    }

    /// Adds what an upgrade's steps come to.
    pub fn add_upgrade(&mut self, more: Upgrade, steps: &[Step]) {
        let list = match more {
            Upgrade::BestSatellite => &mut self.free_remedies,
            _ if more.is_loss() => &mut self.losses,
            _ => &mut self.what_if,
        };
        list.extend(Summary::of(&more.compared(steps, &self.steps)).map(|summary| UpgradeResult {
            more,
            hardware: None,
            summary,
        }));
    }

    /// Adds to each upgrade the hardware that it takes on this constellation.
    pub fn count_hardware(&mut self, constellation: &Constellation) {
        self.what_if
            .iter_mut()
            .for_each(|result| result.hardware = Some(result.more.hardware(constellation)));
    }

    /// The hardware of an upgrade, once that has been [counted](Self::count_hardware).
    pub fn hardware(&self, upgrade: Upgrade) -> Option<Hardware> {
        self.what_if.iter().find(|result| result.more == upgrade)?.hardware
    }

    /// The upgrades that have been added, with a free remedy first and the losses last.
    pub fn upgrades(&self) -> impl Iterator<Item = (Upgrade, Summary)> {
        self.free_remedies
            .iter()
            .chain(&self.what_if)
            .chain(&self.losses)
            .map(|result| (result.more, result.summary))
    }

    /// The worst instant, its frame and its cause, and then any gaps in coverage. In a fixed frame, it begins with the share of
    /// the time for which all the traffic fits.
    pub fn sentence(steps: &[Step]) -> String {
        let Some(worst) = worst(steps) else { return String::new() };
        if worst.frame == 0 && worst.unserved > 0 {
            return format!(
                "Nothing is carried at any step, so there is no frame. At {}: {}",
                clock(worst.at),
                worst.cause
            );
        }
        let frame = count(worst.frame, "slot");
        let carried = CarriedSummary::of(steps);
        let mut text = if let Some(carried) = carried {
            carried.sentence(steps)
        } else if steps.len() > 1 && steps.iter().all(|step| step.frame == worst.frame) {
            format!("The frame stays at {frame}.")
        } else {
            format!("The worst instant is {}, with a frame of {frame}.", clock(worst.at))
        };
        // A frame well above the bound is not the bottleneck's doing.
        if carried.is_none() && 20 * worst.frame > 21 * worst.frame_bound {
            _ = write!(
                text,
                " The cause is the routes and their order, and no one bottleneck: the bound there is {}.",
                number(worst.frame_bound)
            );
        } else if carried.is_none() {
            _ = write!(text, " {}", worst.cause);
        }
        let uncovered: BTreeSet<&String> = steps.iter().flat_map(|step| &step.uncovered).collect();
        let unsendable = |step: &Step| step.unserved - step.dropped.unwrap_or(0);
        let gaps = steps.iter().filter(|step| unsendable(step) > 0).count() as u64;
        if gaps > 0 {
            _ = write!(
                text,
                " Some traffic is not carried at {} of {}",
                number(gaps),
                count(steps.len() as u64, "step")
            );
            if !uncovered.is_empty() {
                _ = write!(
                    text,
                    ", with gaps in coverage over {}.",
                    list(uncovered.iter().map(|&name| name.clone()), 3)
                );
            }
            if steps.iter().any(|step| unsendable(step) > 0 && step.uncovered.is_empty()) {
                let lead = if uncovered.is_empty() { "," } else { " Some is also left out" };
                _ = write!(text, "{lead} for want of a route or a transponder.");
            }
            let most = steps.iter().map(|step| step.unserved).max().unwrap_or(0);
            _ = write!(text, " A frame leaves out up to {}.", count(most, "slot"));
        }
        text
    }

    /// The JSON file.
    pub fn to_json(&self) -> String {
        format::write_json(self)
    }

    /// A row for each step. The uncovered zones have semicolons between them. A fixed frame adds what it carries, before
    /// the delays.
    pub fn to_csv(&self) -> String {
        let more_cells = |step: &Step| {
            let rate = step
                .carried_bits_per_second
                .map(|rate| ("carriedBitsPerSecond", rate.bits_per_second().round()));
            step.carried.map(|slots| ("carried", slots as f64)).into_iter().chain(rate)
        };
        let more: String =
            self.steps.iter().take(1).flat_map(more_cells).flat_map(|(name, _)| [",", name]).collect();
        let mut text = format!(
            "{BYTE_ORDER_MARK}at,frame,frameBound,handovers,unserved,uncovered{more},meanDelayMs,worstDelayMs\n"
        );
        for step @ Step { at, frame, frame_bound, handovers, unserved, uncovered, .. } in &self.steps {
            let names = format::csv_cell(&uncovered.join("; "));
            _ = write!(text, "{at},{frame},{frame_bound},{handovers},{unserved},{names}");
            more_cells(step).for_each(|(_, value)| _ = write!(text, ",{value}"));
            let [mean, worst] = [step.mean_delay_ms, step.worst_delay_ms]
                .map(|ms| ms.map(|ms| ms.to_string()).unwrap_or_default());
            _ = writeln!(text, ",{mean},{worst}");
        }
        if self.incomplete {
            text += "# Incomplete: the sweep was stopped.\n";
        }
        text
    }
}
