//! A schedule as any of its files, written a part at a time and refused beforehand if it would be too large.

use std::io::{self, BufWriter, Write};

use super::csv::{schedule_csv_sizes, stream_schedule_csv};
use super::json_layout::{in_memory, stream_json};
use super::plans::{Owner, Plan};
use super::schedule_out::ScheduleOut;
use crate::words::text::{count, number};
use crate::{Proof, Scenario, Schedule, limits};

/// The files that list every burst, and so can be far larger than their scenario.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ScheduleFile {
    /// The schedule file, as [`write_schedule`](super::write_schedule) writes it.
    Json,
    /// As [`write_schedule_csv`](super::write_schedule_csv) writes it.
    Csv,
    /// As [`write_switch_plan`](super::write_switch_plan) writes it.
    SwitchPlan,
    /// As [`write_burst_plan`](super::write_burst_plan) writes it.
    BurstPlan,
}

/// Why a file is not written. The caller adds the remedy, which depends on where the limit comes from.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum ExportError {
    #[error(
        "The file would be over the limit of {} MB, with {}{}.",
        number(limit >> 20),
        count(*bursts, "burst"),
        if *mean_links > 1 { format!(" on routes of about {}", count(*mean_links, "link")) } else { String::new() }
    )]
    TooLarge { limit: u64, bursts: u64, mean_links: u64 },
    #[error("The schedule has {} {things}, and the limit for a schedule file is {}.", number(*found), number(*limit))]
    TooMany { things: &'static str, found: u64, limit: u64 },
}

/// A valid schedule, with all that its files say.
///
/// ```
/// use sstdma::format::{Export, ScheduleFile};
/// use sstdma::{Matrix, Scenario, Weight, mdfs, random_traffic};
///
/// let scenario = Scenario::numbered(Matrix::from_fn(2, |_, _| 2), random_traffic(4, 9, 1))?;
/// let schedule = mdfs(&scenario, Weight::default())?;
/// let export = Export::new(&scenario, &schedule);
/// assert!(export.check_size(ScheduleFile::SwitchPlan, 100).is_err());
///
/// export.check_size(ScheduleFile::SwitchPlan, 1 << 20)?;
/// export.write(ScheduleFile::SwitchPlan, &mut std::io::stdout().lock())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Export<'a> {
    /// The scenario, with the schedule's routes.
    pub scenario: &'a Scenario,
    /// The schedule.
    pub schedule: &'a Schedule,
    /// The proof that came with it. Without one, the JSON has [`Proof::of`] the scenario.
    pub proof: Option<&'a Proof>,
}

impl<'a> Export<'a> {
    /// A schedule that came with no proof.
    pub fn new(scenario: &'a Scenario, schedule: &'a Schedule) -> Self {
        Self { scenario, schedule, proof: None }
    }

    /// About how many bytes the file would have, which for JSON is never too few. It takes a small part of the time that
    /// writing would, and gives up once it is past `limit`.
    ///
    /// # Errors
    ///
    /// The file would be over `limit` bytes. JSON is also refused if it is over one of the reader's [`limits`].
    pub fn check_size(&self, file: ScheduleFile, limit: u64) -> Result<u64, ExportError> {
        let &Self { scenario, schedule, .. } = self;
        let limit = limit.min(limits::SCHEDULE_BYTES as u64);
        let sum = |mut sizes: &mut dyn Iterator<Item = u64>| {
            (&mut sizes).try_fold(0, |sum, bytes| Some(sum + bytes).filter(|&sum| sum <= limit))
        };
        let of_plan = |owner| sum(&mut Plan::new(owner, scenario, schedule).sizes().map(|(_, bytes)| bytes));
        let size = match file {
            ScheduleFile::Json => {
                self.check_counts()?;
                sum(&mut self.json().sizes(schedule))
            }
            ScheduleFile::Csv => sum(&mut schedule_csv_sizes(scenario, schedule)),
            ScheduleFile::SwitchPlan => of_plan(Owner::Satellite),
            ScheduleFile::BurstPlan => of_plan(Owner::Zone),
        };
        size.ok_or_else(|| ExportError::TooLarge {
            limit,
            bursts: schedule.burst_count() as u64,
            mean_links: scenario.route_links() / scenario.demands().count().max(1) as u64,
        })
    }

    /// The reader's limits, apart from the one on bytes.
    fn check_counts(&self) -> Result<(), ExportError> {
        let counts = [
            ("switchings", self.schedule.switchings.len() as u64, limits::SCHEDULE_SWITCHINGS as u64),
            ("bursts", self.schedule.burst_count() as u64, limits::SCHEDULE_BURSTS as u64),
            ("links in its routes", self.scenario.route_links(), limits::SCHEDULE_VIA_SATELLITES as u64),
        ];
        let passed = counts.into_iter().find(|(_, found, limit)| found > limit);
        passed.map_or(Ok(()), |(things, found, limit)| Err(ExportError::TooMany { things, found, limit }))
    }

    /// Writes a file as it is made, through a buffer.
    ///
    /// # Errors
    ///
    /// `out` fails.
    pub fn write(&self, file: ScheduleFile, out: &mut dyn Write) -> io::Result<()> {
        let (&Self { scenario, schedule, .. }, out) = (self, &mut BufWriter::with_capacity(1 << 16, out));
        match file {
            ScheduleFile::Json => stream_json(&self.json(), out),
            ScheduleFile::Csv => stream_schedule_csv(scenario, schedule, out),
            ScheduleFile::SwitchPlan => Plan::new(Owner::Satellite, scenario, schedule).write(out),
            ScheduleFile::BurstPlan => Plan::new(Owner::Zone, scenario, schedule).write(out),
        }?;
        out.flush()
    }

    /// A whole file in memory.
    pub fn text(&self, file: ScheduleFile) -> String {
        in_memory(|bytes| self.write(file, bytes))
    }

    fn json(&self) -> ScheduleOut<'a> {
        ScheduleOut::new(self.scenario, self.schedule, self.proof)
    }
}
