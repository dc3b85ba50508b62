//! The command line's grammar. The comments on its items are the help text.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, ValueEnum, value_parser};
use sstdma::{Algorithm, Options, Weight, limits};

use crate::input::Source;

/// Schedules the time slots of an SS/TDMA satellite cluster.
#[derive(Parser)]
#[command(name = "sstdma", version)]
pub enum Command {
    /// Cuts a scenario's traffic into switching matrices
    Solve(Solve),
    /// Confirms that a schedule fits the cluster and sends exactly its traffic
    Check(Check),
}

#[derive(Args)]
pub struct Solve {
    /// A scenario file, or - for standard input
    pub file: Source,
    /// The scheduler
    #[arg(long, default_value = Algorithm::default().id(), value_parser = algorithms())]
    pub algorithm: Algorithm,
    /// MDFS's w, from 0 (scarce links first) to 1 (heavy traffic first)
    #[arg(long, default_value_t, allow_negative_numbers = true)]
    pub weight: Weight,
    /// The optimizer's seed
    #[arg(long, value_name = "N", default_value_t = Options::default().seed)]
    pub seed: u64,
    /// The optimizer's budget of work, in multiples of the default
    #[arg(long, value_name = "N", default_value_t = Options::default().effort)]
    pub effort: u32,
    /// Idle slots after each switching, in place of the scenario's guardSlots
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u32).range(..=i64::from(limits::SLOTS)))]
    pub guard: Option<u32>,
    /// How to print the schedule
    #[arg(long, value_enum, default_value_t = Format::Table)]
    pub format: Format,
}

#[derive(Args)]
pub struct Check {
    /// A scenario file, or - for standard input
    pub scenario: Source,
    /// A schedule file, or - for standard input
    pub schedule: Source,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Table,
    Json,
}

fn algorithms() -> impl TypedValueParser<Value = Algorithm> {
    PossibleValuesParser::new(Algorithm::ALL.iter().map(|algorithm| algorithm.id()))
        .try_map(|id| Algorithm::from_id(&id).ok_or("no such algorithm"))
}

/// Reads the arguments, or exits with 2 and the usage.
pub fn parse() -> Command {
    let command = Command::parse();
    if let Command::Check(Check { scenario: Source::Stdin, schedule: Source::Stdin }) = command {
        let message = "only one of the two files can come from standard input";
        Command::command().error(ErrorKind::ArgumentConflict, message).exit();
    }
    command
}
