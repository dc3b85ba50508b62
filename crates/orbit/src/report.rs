//! What the steps of a sweep come to: in figures, in words and as files.

use std::collections::BTreeSet;
use std::fmt::Write;

use serde::Serialize;
use sstdma::format::{self, BYTE_ORDER_MARK, VERSION};
use sstdma::words::{count, list, number};

use crate::{Step, Upgrade, clock};

/// The figures of some steps.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Summary {
    /// The first instant that has the longest frame.
    #[serde(serialize_with = "crate::time::write_seconds")]
    pub worst_at: f64,
    /// The longest frame.
    pub worst_frame: u64,
    /// The mean frame, to a tenth of a slot.
    pub mean_frame: f64,
    /// The most slots that are not carried at one step.
    pub most_unserved: u64,
}

fn worst(steps: &[Step]) -> Option<&Step> {
    steps.iter().rev().max_by_key(|step| step.frame)
}

impl Summary {
    /// The figures of some steps, if there are any steps.
    pub fn of(steps: &[Step]) -> Option<Self> {
        let (worst, total) = (worst(steps)?, steps.iter().map(|step| step.frame as f64).sum::<f64>());
        Some(Self {
            worst_at: worst.at,
            worst_frame: worst.frame,
            mean_frame: (10.0 * total / steps.len() as f64).round() / 10.0,
            most_unserved: steps.iter().map(|step| step.unserved).max()?,
        })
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
    what_if: Vec<UpgradeResult>,
    /// The steps, in order.
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
struct UpgradeResult {
    #[serde(serialize_with = "id")]
    more: Upgrade,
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
        Self { version: VERSION, incomplete: false, summary, sentence, what_if: Vec::new(), steps }
    }

    /// Adds what an upgrade's steps come to.
    pub fn add_upgrade(&mut self, more: Upgrade, steps: &[Step]) {
        self.what_if.extend(Summary::of(steps).map(|summary| UpgradeResult { more, summary }));
    }

    /// The upgrades that have been added.
    pub fn upgrades(&self) -> impl Iterator<Item = (Upgrade, Summary)> {
        self.what_if.iter().map(|result| (result.more, result.summary))
    }

    /// The worst instant, its frame and its cause, and then any gaps in coverage.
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
        let mut text = if steps.len() > 1 && steps.iter().all(|step| step.frame == worst.frame) {
            format!("The frame stays at {frame}.")
        } else {
            format!("The worst instant is {}, with a frame of {frame}.", clock(worst.at))
        };
        // A frame well above the bound is not the bottleneck's doing.
        if 20 * worst.frame > 21 * worst.frame_bound {
            _ = write!(
                text,
                " The cause is the routes and their order, and no one bottleneck: the bound there is {}.",
                number(worst.frame_bound)
            );
        } else {
            _ = write!(text, " {}", worst.cause);
        }
        let uncovered: BTreeSet<&String> = steps.iter().flat_map(|step| &step.uncovered).collect();
        let gaps = steps.iter().filter(|step| step.unserved > 0).count() as u64;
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
            if steps.iter().any(|step| step.unserved > 0 && step.uncovered.is_empty()) {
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

    /// A row for each step. Its last cell has the uncovered zones, with semicolons between them.
    pub fn to_csv(&self) -> String {
        let mut text = format!("{BYTE_ORDER_MARK}at,frame,frameBound,handovers,unserved,uncovered\n");
        for Step { at, frame, frame_bound, handovers, unserved, uncovered, .. } in &self.steps {
            let names = format::csv_cell(&uncovered.join("; "));
            _ = writeln!(text, "{at},{frame},{frame_bound},{handovers},{unserved},{names}");
        }
        if self.incomplete {
            text += "# Incomplete: the sweep was stopped.\n";
        }
        text
    }
}
