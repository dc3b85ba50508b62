//! The operations by name, with the JSON of the files as their arguments and results. These are the functions of
//! `core.js` and of the Python package, with nothing of either language in them.

mod options;

use serde::{Serialize, Serializer};
use sstdma::format::{Export, NotCarriedFields, ScheduleFile};
use sstdma::{Proof, Routed, Scenario, Schedule, format, words};
use sstdma_orbit::{Preset, Span, constellation_fields, read_constellation};

use crate::check::{Check, Proven};
use crate::class_list::ClassList;
use crate::context::{Context, Noted};
use crate::failure::{Failure, Remedy, choice};
use crate::homework::SetHomework;
use crate::marks::{Checker, Mark};
use crate::notes::notes_on;
use crate::orbit::{Orbit, Snapshot};
use crate::solve::{Solve, TradeOff};
use crate::what_if::WhatIf;
use options::{CheckOptions, OrbitOptions, ParseConstellationOptions, ParseOptions, SnapshotOptions};
use options::{MarkOptions, SolveOptions, TradeOffOptions, WhatIfOptions};

/// A longer schedule could use up a tab's memory, when it is held beside MDFS's or written out at 90 bytes a burst.
pub const MOST_BURSTS_IN_A_TAB: usize = 2_000_000;

/// The largest file, or result, that is made in a tab. It is held whole, and more than once.
pub const MOST_BYTES_IN_A_TAB: u64 = 256 << 20;

/// One call of a function.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Call {
    /// The function, such as "solve".
    pub name: String,
    /// The JSON of its arguments before the options.
    pub values: Vec<String>,
    /// The JSON of its options, which may be `null`.
    pub options: String,
    /// The file, for a function that reads one.
    pub file: Vec<u8>,
}

impl Call {
    /// A call with no file.
    pub fn new(name: &str, values: Vec<String>, options: String) -> Self {
        Self { name: name.into(), values, options, file: Vec::new() }
    }

    /// The result, as `serializer` writes it.
    pub async fn run<S: Serializer>(
        self,
        context: &Context<'_>,
        serializer: S,
    ) -> Result<Noted<S::Ok>, Failure> {
        let mut on_scenario = Vec::new();
        let Noted { result, notes } = self.answer(context, serializer, &mut on_scenario).await?;
        Ok(Noted::new(result, on_scenario.into_iter().chain(notes)))
    }

    /// `on_scenario` gets the notes on the scenario that is given, if one is.
    async fn answer<S: Serializer>(
        &self,
        context: &Context<'_>,
        serializer: S,
        on_scenario: &mut Vec<String>,
    ) -> Result<Noted<S::Ok>, Failure> {
        let first = self.values.first().map_or("null", String::as_str);
        let mut scenario = || {
            let read =
                format::read_scenario(first.as_bytes()).map_err(|error| Failure::reading("scenario", &error));
            read.inspect(|scenario| *on_scenario = notes_on(scenario))
        };
        match self.name.as_str() {
            "solve" => {
                let request = solve_request(scenario()?, &self.options)?;
                let Noted { result: best, notes } = request.run(context).await.map_err(with_remedies)?;
                write(
                    &schedule_fields(&best.scenario, &best.schedule, best.proof.as_ref())?,
                    notes,
                    serializer,
                )
            }
            "tradeOff" => {
                let request =
                    TradeOff::new(scenario()?, options::read::<TradeOffOptions>(&self.options)?.tuning());
                let curve = request.run(context).await?;
                let mut sizes = curve.points.iter().map(|Routed { scenario, schedule, .. }| {
                    check_export(&Export::new(scenario, schedule), ScheduleFile::Json)
                });
                if sizes.try_fold(0, |sum, size| size.map(|size| sum + size))? > MOST_BYTES_IN_A_TAB {
                    let limit = MOST_BYTES_IN_A_TAB >> 20;
                    let message = format!(
                        "The curve’s schedules are over the limit of {limit} MB together. Give solve a maxSwitchings, for one of them."
                    );
                    return Err(Failure::new("too-large", "result", message));
                }
                let points = curve.points.iter().map(|Routed { scenario, schedule, proof, .. }| {
                    format::schedule_and_proof_fields(scenario, schedule, proof.as_ref())
                });
                write(&points.collect::<Vec<_>>(), Vec::new(), serializer)
            }
            "whatIf" => {
                let (scenario, (tuning, request)) =
                    (scenario()?, options::read::<WhatIfOptions>(&self.options)?.split());
                let Noted { result, notes } = WhatIf::new(scenario, tuning, request).run(context).await?;
                write(&result, notes, serializer)
            }
            "check" => self.check(scenario()?, context, serializer).await,
            "homework" => {
                let Noted { result, notes } =
                    SetHomework::new(scenario()?, options::read(&self.options)?).run(context).await?;
                write(&result, notes, serializer)
            }
            "mark" => self.mark(context, serializer).await,
            "orbit" => {
                let constellation = read_constellation(first.as_bytes())?;
                let given = options::read::<OrbitOptions>(&self.options)?;
                let (algorithm, tuning) = given.scheduler()?;
                let to = given.to.unwrap_or(given.from + constellation.period());
                let span = Span::new(given.from, to, given.step.unwrap_or(Span::DEFAULT_STEP))
                    .map_err(|error| Failure::new("bad-option", "options", error))?;
                let request = Orbit {
                    what_if: given.what_if,
                    ..Orbit::new(constellation.with_serving(given.serving), span, algorithm, tuning)
                };
                let Noted { result, notes } = request.run(context).await?;
                write(&result, notes, serializer)
            }
            "snapshot" => {
                let (constellation, SnapshotOptions { at, serving }) =
                    (read_constellation(first.as_bytes())?, options::read(&self.options)?);
                let Noted { result, notes } = Snapshot::new(constellation.with_serving(serving), at).run()?;
                write(&format::scenario_fields(&result), notes, serializer)
            }
            "preset" => {
                let id = serde_json::from_str(first).unwrap_or_else(|_| first.to_owned());
                let preset = choice(&id, Preset::ALL, |preset| preset.id)
                    .map_err(|message| Failure::new("bad-argument", "id", message))?;
                write(&constellation_fields(&preset.constellation()), Vec::new(), serializer)
            }
            "parse" => {
                let given = options::read::<ParseOptions>(&self.options)?;
                let Noted { result, notes } = given.request()?.run(&self.file)?;
                if result.has_cluster && given.is_for_traffic() {
                    let message = "The file is a whole scenario, and these options are for traffic alone. Leave them out.";
                    return Err(Failure::new("bad-option", "options", message));
                }
                write(&format::scenario_fields(&result.scenario), notes, serializer)
            }
            "parseConstellation" => {
                let request = options::read::<ParseConstellationOptions>(&self.options)?.request()?;
                let Noted { result, mut notes } = request.run(&self.file)?;
                notes.extend(result.served(&result.at(0.0)).shortened_names());
                write(&constellation_fields(&result), notes, serializer)
            }
            name => Err(Failure::new(
                "bad-argument",
                "name",
                format!("There is no function {}.", words::quoted(name)),
            )),
        }
    }

    async fn mark<S: Serializer>(
        &self,
        context: &Context<'_>,
        serializer: S,
    ) -> Result<Noted<S::Ok>, Failure> {
        let given = options::read::<MarkOptions>(&self.options)?.scenario;
        let given = given.map(|file| format::read_scenario(file.to_string().as_bytes())).transpose();
        let given = given.map_err(|error| Failure::reading("scenario", &error))?;
        let no_links = || {
            Failure::new("bad-file", "file", "It holds no share link. Give a name and a link on each line.")
        };
        let ClassList { links, notes: on_list } = ClassList::read(&self.file).ok_or_else(no_links)??;
        let checker = Checker { given: given.as_ref(), ..Checker::default() };
        let answers: Vec<_> =
            links.into_iter().map(|(name, link)| checker.link(name, link.as_deref(), context)).collect();
        let Noted { result, notes } = Mark::all(&answers, context).await?;
        write(&result, [on_list, notes].concat(), serializer)
    }

    async fn check<S: Serializer>(
        &self,
        scenario: Scenario,
        context: &Context<'_>,
        serializer: S,
    ) -> Result<Noted<S::Ok>, Failure> {
        let (tuning, with_proof) = options::read::<CheckOptions>(&self.options)?.split();
        let (whole, schedule) =
            (tuning.applied(scenario)?, self.values.get(1).map_or("null", String::as_str));
        let read = if with_proof { format::read_schedule_and_proof } else { format::read_routed_schedule };
        let routed = read(schedule.as_bytes(), &whole.without_stranded())
            .map_err(|error| Failure::reading("schedule", &error))?;
        let not_carried = NotCarriedFields::of(&routed.scenario.not_carried());
        let Noted { result: checked, notes } = Check::new(whole, routed, with_proof).run(context)?;
        let bound = checked.bound(context).await?;
        let totals = Totals {
            valid: true,
            frame: checked.totals.frame,
            switchings: checked.switchings,
            frame_bound: bound.result,
            stranded: checked.stranded,
            not_carried,
            dropped: checked.solved.frame_slots().map(|_| {
                checked
                    .solved
                    .dropped()
                    .iter()
                    .map(|&(pair, slots)| (pair.from.0, pair.to.0, slots))
                    .collect()
            }),
            proven: checked.proven,
        };
        write(&totals, [notes, bound.notes].concat(), serializer)
    }
}

/// What "check" says of a valid schedule.
#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Totals {
    valid: bool,
    frame: u64,
    switchings: u64,
    frame_bound: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    stranded: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    not_carried: Option<NotCarriedFields>,
    #[serde(skip_serializing_if = "Option::is_none")]
    dropped: Option<Vec<(u16, u16, u32)>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    proven: Option<Proven>,
}

/// The request that "solve" makes of the JSON of its options, for a caller that keeps its scenarios and schedules as they are.
pub fn solve_request(scenario: Scenario, options: &str) -> Result<Solve, Failure> {
    let given = options::read::<SolveOptions>(options)?;
    let request = Solve::new(scenario, given.algorithm()?.unwrap_or_default(), given.tuning()?);
    Ok(Solve { max_switchings: given.max_switchings.map(Into::into), ..request })
}

/// A failure of that request, with its remedy in its message.
pub fn with_remedies(mut failure: Failure) -> Failure {
    if let Some(Remedy::MaxSwitchings(fewest)) = failure.remedies.first() {
        failure.message = format!("{} Give {fewest} or more.", failure.message);
    }
    failure
}

fn write<S: Serializer>(
    value: &impl Serialize,
    notes: Vec<String>,
    serializer: S,
) -> Result<Noted<S::Ok>, Failure> {
    let written = value.serialize(serializer).map_err(|error| Failure::new("too-large", "result", error))?;
    Ok(Noted::new(written, notes))
}

/// The fields of a schedule's file, unless it is too long to write out in a tab.
pub fn schedule_fields<'a>(
    scenario: &'a Scenario,
    schedule: &'a Schedule,
    proof: Option<&'a Proof>,
) -> Result<impl Serialize + 'a, Failure> {
    check_export(&Export::new(scenario, schedule), ScheduleFile::Json)?;
    Ok(format::schedule_and_proof_fields(scenario, schedule, proof))
}

/// About how many bytes a file would have, unless it is too large to make in a tab. This follows the routes, so it is for
/// the moment when the file is asked for.
pub fn check_export(export: &Export, file: ScheduleFile) -> Result<u64, Failure> {
    check_writable(export.schedule)?;
    export.check_size(file, MOST_BYTES_IN_A_TAB).map_err(|error| {
        Failure::new(
            "too-large",
            "schedule",
            format!("{error} Use the sstdma command, which writes larger files."),
        )
    })
}

/// Refuses a schedule that has too many bursts to write out in a tab, without a look at its routes.
pub fn check_writable(schedule: &Schedule) -> Result<(), Failure> {
    let bursts = schedule.burst_count();
    if bursts <= MOST_BURSTS_IN_A_TAB {
        return Ok(());
    }
    let [bursts, limit] = [bursts, MOST_BURSTS_IN_A_TAB].map(|count| words::number(count as u64));
    let message = format!(
        "The schedule has {bursts} bursts, and the limit for writing one out is {limit}. Use the sstdma command, which \
         can write it."
    );
    Err(Failure::new("too-large", "schedule", message))
}
