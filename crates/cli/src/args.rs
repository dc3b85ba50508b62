//! The subcommands and their flags. The comments on its items are the help text.

use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::time::Duration;

use clap::builder::ArgPredicate;
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, value_parser};
use sstdma::import::SlotSize;
use sstdma::paper::{MOST_SAMPLES, Settings};
use sstdma::what_if::Prices;
use sstdma::{
    Algorithm, BitRate, GuardTime, Options, RateUnit, Routing, Rule, Sharing, Time, Weight, limits,
};
use sstdma_chart::LaneKind;
use sstdma_operations::Tuning;
use sstdma_orbit::{Serving, Span};

use crate::formats::{CheckFormat, OrbitFormat, PaperFormat, ScheduleFormat, WhatIfFormat};
use crate::input::Source;
use crate::value_parsers::{algorithms, instant, lanes, routings, seconds, servings, sharings};

/// Schedules the time slots of an SS/TDMA satellite cluster.
#[derive(Parser)]
#[command(name = "sstdma", bin_name = "sstdma", version)]
pub enum Command {
    /// Cuts a scenario's traffic into switching matrices
    Solve(Solve),
    /// Confirms that schedules fit the cluster and send exactly its traffic, and marks homework
    Check(Check),
    /// Makes an exercise for each student, with other traffic and the same shortest frame
    Homework(Homework),
    /// Shows what one more, and one fewer, of each link, transponder and channel does to the frame or to what it carries
    WhatIf(WhatIf),
    /// Runs Tables 1 and 2 of Chang's paper again, beside the published figures
    Paper(Paper),
    /// Prints the scenario that a constellation makes at an instant
    Snapshot(Snapshot),
    /// Schedules a constellation at each step of an orbit
    Orbit(Orbit),
}

#[derive(Args)]
pub struct Solve {
    /// A scenario, a matrix, a list of pairs, a workbook, an SNDlib file or a graph, or - for standard input
    pub file: Source,
    /// The scheduler
    #[arg(long, default_value = Algorithm::default().id(), value_parser = algorithms())]
    #[arg(default_value_if("max_switchings", ArgPredicate::IsPresent, Algorithm::Optimize.id()))]
    #[arg(default_value_if("rule", ArgPredicate::IsPresent, Algorithm::Rule.id()))]
    pub algorithm: Algorithm,
    /// Find the shortest frame that has at most N switchings. This chooses the optimizer
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = value_parser!(u32).range(1..))]
    pub max_switchings: Option<u32>,
    #[command(flatten)]
    pub heuristic: HeuristicFlags,
    #[command(flatten)]
    pub solver: SolverFlags,
    /// Stop after this many seconds, and print the best schedule so far
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// How to print the schedule
    #[arg(long, value_enum, default_value_t = ScheduleFormat::Table)]
    pub format: ScheduleFormat,
    /// The rows of the timeline, for --format svg
    #[arg(long, default_value = "uplinks", value_parser = lanes())]
    pub lanes: LaneKind,
    #[command(flatten)]
    pub traffic: TrafficFlags,
}

#[derive(Args)]
pub struct HeuristicFlags {
    /// MDFS's w, from 0 (scarce links first) to 1 (heavy traffic first)
    #[arg(long, default_value_t, allow_negative_numbers = true)]
    pub weight: Weight,
    /// Rank the pairs by a formula of your own, over left, traffic, links, rowLeft, columnLeft, linkLeft, maxTraffic and maxLinks
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    pub rule: Option<Rule>,
    /// The routes that MDFS and the baselines take. The optimizer chooses its own
    #[arg(long, default_value = Routing::default().id(), value_parser = routings())]
    pub routing: Routing,
}

#[derive(Args)]
pub struct SolverFlags {
    /// The optimizer's seed
    #[arg(long, value_name = "N", default_value_t = Options::default().seed)]
    seed: u64,
    /// The optimizer's budget of work, in multiples of the default
    #[arg(long, value_name = "N", default_value_t = Options::default().effort)]
    effort: u32,
    /// Idle time after each switching, in place of the scenario's guardSlots: a number of slots, or a time such as 30us
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    guard: Option<GuardTime>,
    /// How long a slot lasts, such as 15.625us, in place of the scenario's slotSeconds
    #[arg(long, value_name = "TIME")]
    slot_time: Option<Time>,
    #[command(flatten)]
    scenario: ScenarioFlags,
}

#[derive(Args)]
pub struct ScenarioFlags {
    /// A beam's bit rate, such as 120.832Mbit/s, in place of the scenario's bitsPerSecond
    #[arg(long, value_name = "RATE")]
    bit_rate: Option<BitRate>,
    /// The most links that a burst may cross, in place of the scenario's maxHops. Above 1, satellites relay
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(limits::HOPS)))]
    max_hops: Option<u32>,
    /// Fix the frame at N slots, in place of the scenario's frameSlots. Traffic that does not fit is dropped
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(limits::SLOTS)))]
    frame_slots: Option<u32>,
    /// Who gives way in a fixed frame: everybody alike, or whoever leaves the greatest total [default: fair]
    #[arg(long, value_name = "RULE", value_parser = sharings())]
    sharing: Option<Sharing>,
    /// The bursts that each link carries at once, in place of the scenario's linkChannels
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(limits::CHANNELS)))]
    link_channels: Option<u32>,
}

#[derive(Args)]
pub struct ThreadsFlag {
    /// The most threads to work on. Any number gives the same results [default: one for each core]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub threads: Option<NonZeroUsize>,
}

impl ScenarioFlags {
    pub fn tuning(&self) -> Tuning {
        let mut tuning = Tuning::default();
        (tuning.bit_rate, tuning.max_hops, tuning.link_channels) =
            (self.bit_rate, self.max_hops, self.link_channels);
        (tuning.frame_slots, tuning.sharing) = (self.frame_slots, self.sharing);
        tuning
    }

    /// The first of these flags that has been given.
    pub fn first_given(&self) -> Option<&'static str> {
        let flags = [
            ("--bit-rate", self.bit_rate.is_some()),
            ("--max-hops", self.max_hops.is_some()),
            ("--frame-slots", self.frame_slots.is_some()),
            ("--sharing", self.sharing.is_some()),
            ("--link-channels", self.link_channels.is_some()),
        ];
        flags.into_iter().find(|&(_, is_given)| is_given).map(|(flag, _)| flag)
    }
}

impl SolverFlags {
    pub fn tuning(&self) -> Tuning {
        let mut tuning = self.scenario.tuning();
        (tuning.slot_time, tuning.guard) = (self.slot_time, self.guard);
        (tuning.options.seed, tuning.options.effort) = (self.seed, self.effort);
        tuning
    }
}

impl HeuristicFlags {
    pub fn tuning(&self, solver: &SolverFlags) -> Tuning {
        let mut tuning = solver.tuning();
        (tuning.options.weight, tuning.options.routing) = (self.weight, self.routing);
        tuning.options.rule = self.rule.unwrap_or_default();
        tuning
    }
}

#[derive(Args)]
pub struct WhatIf {
    /// A scenario, a matrix, a list of pairs, a workbook, an SNDlib file or a graph, or - for standard input
    pub file: Source,
    /// Also find the best places for K more links
    #[arg(long, value_name = "K", allow_negative_numbers = true)]
    pub add: Option<u32>,
    /// Also find the fewest additions that give a frame of N slots
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub frame: Option<u64>,
    /// Also rank the loss of each link and satellite, and find the links that would protect the network
    #[arg(long)]
    pub failures: bool,
    /// Find the cheapest additions for --frame or for a fixed frame, at prices such as link=1,terminal=5,transponder=3,channel=2
    #[arg(long, value_name = "LIST")]
    pub prices: Option<Prices>,
    /// Count links in pairs, one each way
    #[arg(long)]
    pub pairs: bool,
    #[command(flatten)]
    pub solver: SolverFlags,
    /// Stop after this many seconds, and print the answers so far
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: Option<Duration>,
    #[command(flatten)]
    pub pool: ThreadsFlag,
    /// How to print the answers
    #[arg(long, value_enum, default_value_t = WhatIfFormat::Table)]
    pub format: WhatIfFormat,
    #[command(flatten)]
    pub traffic: TrafficFlags,
}

#[derive(Args)]
pub struct Check {
    /// A scenario, other traffic, a share link, or - for standard input. It can be left out before share links, which hold their own
    pub scenario: Source,
    /// Schedule files, share links, or text files with a share link on each line. One may be - for standard input
    pub schedules: Vec<Source>,
    /// Also confirm each schedule's bounds from the proof in its file
    #[arg(long)]
    pub proof: bool,
    /// Stop marking several schedules after this many seconds, and print the rows so far
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// How to print the marks
    #[arg(long, value_enum, default_value_t = CheckFormat::Table)]
    pub format: CheckFormat,
    #[command(flatten)]
    pub changes: ScenarioFlags,
    #[command(flatten)]
    pub traffic: TrafficFlags,
}

#[derive(Args)]
pub struct Homework {
    /// A scenario, other traffic, a lesson, a share link, or - for standard input
    pub file: Source,
    /// A file with a name on each line, or a table with a column of names
    #[arg(long, value_name = "LIST")]
    pub students: Source,
    /// The address of the site that the links lead to
    #[arg(long, value_name = "ADDRESS")]
    pub site: String,
    /// Another seed gives everybody another exercise
    #[arg(long, value_name = "N", default_value_t = 0, allow_negative_numbers = true)]
    pub seed: u32,
    /// Let the students ask for hints, which are counted
    #[arg(long)]
    pub hints: bool,
    /// What the students are asked [default: a lesson's task, or to find the shortest frame]
    #[arg(long, value_name = "TEXT")]
    pub question: Option<String>,
    #[command(flatten)]
    pub traffic: TrafficFlags,
}

#[derive(Args)]
pub struct Paper {
    /// The seed of the random matrices
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed, allow_negative_numbers = true)]
    pub seed: u32,
    /// The matrices for each row
    #[arg(long, value_name = "N", default_value_t = Settings::default().samples, allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u32).range(1..=i64::from(MOST_SAMPLES)))]
    pub samples: u32,
    /// Also let the optimizer cut its switchings, and report them. This is many times slower
    #[arg(long)]
    pub optimize: bool,
    /// Also run a formula of your own, as solve takes it
    #[arg(long, value_name = "FORMULA", allow_hyphen_values = true)]
    pub rule: Option<Rule>,
    /// Print the matrices themselves, as a scenario on each line, and run nothing
    #[arg(long, conflicts_with_all = ["optimize", "rule", "format"])]
    pub matrices: bool,
    /// Stop after this many seconds, and print the rows that are finished
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: Option<Duration>,
    #[command(flatten)]
    pub pool: ThreadsFlag,
    /// How to print the comparison
    #[arg(long, value_enum, default_value_t = PaperFormat::Table)]
    pub format: PaperFormat,
}

#[derive(Args)]
pub struct ConstellationFiles {
    /// A constellation, element sets, a table of places, a network with coordinates or a preset such as iridium, or - for standard input
    pub file: Source,
    /// Element sets, as TLE or OMM, in place of the constellation's own orbits. Give it again for each further file
    #[arg(long, value_name = "FILE")]
    pub elements: Vec<Source>,
    /// A fixed list of links in place of the constellation's pattern, such as Hypatia's isls.txt
    #[arg(long, value_name = "FILE")]
    pub network: Option<Source>,
    /// Of an SNDlib file, the traffic that fills one slot
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    pub slot_size: Option<SlotSize>,
    /// Which satellite in view serves a zone, in place of the constellation's own rule
    #[arg(long, value_name = "RULE", value_parser = servings())]
    pub serving: Option<Serving>,
    /// Of an element file, take only the satellites whose names have this in them
    #[arg(long, value_name = "TEXT")]
    pub name: Option<String>,
    /// Of an element file, take only one shell. The largest is 1
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub shell: Option<usize>,
}

#[derive(Args)]
pub struct Snapshot {
    /// The instant, in seconds from the start
    #[arg(long, value_name = "SECONDS", default_value_t = 0.0, allow_negative_numbers = true, value_parser = instant)]
    pub at: f64,
    #[command(flatten)]
    pub files: ConstellationFiles,
}

#[derive(Args)]
pub struct Orbit {
    /// The first instant, in seconds from the start
    #[arg(long, value_name = "S", default_value_t = 0.0, allow_negative_numbers = true, value_parser = instant)]
    pub from: f64,
    /// The last instant [default: one orbit after the first]
    #[arg(long, value_name = "S", allow_negative_numbers = true, value_parser = instant)]
    pub to: Option<f64>,
    /// The seconds from one instant to the next
    #[arg(long, value_name = "S", default_value_t = Span::DEFAULT_STEP, allow_negative_numbers = true)]
    pub step: f64,
    #[command(flatten)]
    pub files: ConstellationFiles,
    /// The scheduler
    #[arg(long, default_value = Algorithm::Optimize.id(), value_parser = algorithms())]
    #[arg(default_value_if("rule", ArgPredicate::IsPresent, Algorithm::Rule.id()))]
    pub algorithm: Algorithm,
    #[command(flatten)]
    pub heuristic: HeuristicFlags,
    #[command(flatten)]
    pub solver: SolverFlags,
    /// Also try choosing the best satellite, one more link of each kind, one more transponder, and losing a satellite or a plane
    #[arg(long)]
    pub what_if: bool,
    /// Stop after this many seconds, and print the steps so far
    #[arg(long, value_name = "SECONDS", allow_negative_numbers = true, value_parser = seconds)]
    pub time_limit: Option<Duration>,
    #[command(flatten)]
    pub pool: ThreadsFlag,
    /// How to print the steps
    #[arg(long, value_enum, default_value_t = OrbitFormat::Table)]
    pub format: OrbitFormat,
}

#[derive(Args)]
#[command(next_help_heading = "Files that hold only traffic")]
pub struct TrafficFlags {
    /// Satellites, which share the zones evenly and in order [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u32).range(1..=limits::SATELLITES as i64))]
    pub satellites: Option<u32>,
    /// Links from each satellite to each other one [default: 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u32).range(..=i64::from(limits::CAPACITY)))]
    pub links: Option<u32>,
    /// The links, from an edge list, GML, GraphML, node-link JSON or SNDlib. Its nodes become the satellites, or name those that there are
    #[arg(long, value_name = "FILE", conflicts_with = "links")]
    pub network: Option<Source>,
    /// Make each node of an SNDlib file a satellite, with the file's own links
    #[arg(long, conflicts_with_all = ["links", "network", "satellites"])]
    pub own_links: bool,
    /// Transponders on each satellite [default: one for each of its zones, and at least 1]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    #[arg(value_parser = value_parser!(u32).range(..=i64::from(limits::CAPACITY)))]
    pub transponders: Option<u32>,
    /// The traffic that fills one slot, in the file's unit. Each pair is rounded up
    #[arg(long, value_name = "X", allow_negative_numbers = true)]
    pub slot_size: Option<SlotSize>,
    /// Read the numbers as bit rates in this unit, such as Mbit/s. It needs --frame-slots and --bit-rate
    #[arg(long, value_name = "UNIT", conflicts_with = "slot_size")]
    pub rate_unit: Option<RateUnit>,
    /// The decimal mark, where numbers such as 1.200 leave it open
    #[arg(long, value_name = "MARK", value_parser = ["point", "comma"])]
    pub decimal: Option<String>,
    /// The code page of a file that is not Unicode, such as windows-1251. It also serves a scenario
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<String>,
    /// The sheet of a workbook
    #[arg(long, value_name = "NAME")]
    pub sheet: Option<String>,
    /// How to read a table that can be read in two ways. The note or the error lists the values
    #[arg(long, value_name = "ID")]
    pub layout: Option<String>,
    /// Whether names such as Seoul and SEOUL in a list are one zone [default: merge]
    #[arg(long, value_name = "HOW", value_parser = ["merge", "apart"])]
    pub names: Option<String>,
    /// Take each pair of a triangular matrix, or of a list that names it once, in both directions
    #[arg(long)]
    pub both_ways: bool,
}

/// Reads the arguments, or exits with 2 and the usage.
pub fn parse(arguments: impl IntoIterator<Item = OsString>) -> Command {
    let command = Command::parse_from(arguments);
    if let Command::Check(Check { scenario, schedules, .. }) = &command
        && schedules.iter().chain([scenario]).filter(|source| matches!(source, Source::Stdin)).count() > 1
    {
        exit_with_usage("only one of the files can come from standard input");
    }
    if let Command::Solve(Solve { algorithm, max_switchings: Some(_), .. }) = &command
        && *algorithm != Algorithm::Optimize
    {
        exit_with_usage(
            "only the optimizer can keep to --max-switchings. Leave out --algorithm, or give optimize",
        );
    }
    if let Command::Solve(Solve { algorithm, heuristic, .. })
    | Command::Orbit(Orbit { algorithm, heuristic, .. }) = &command
        && heuristic.rule.is_some()
        && *algorithm != Algorithm::Rule
    {
        exit_with_usage("--rule is an algorithm of its own. Leave out --algorithm and --max-switchings");
    }
    if let Command::Homework(Homework { file: Source::Stdin, students: Source::Stdin, .. }) = &command {
        exit_with_usage("only one of the files can come from standard input");
    }
    if let Command::Orbit(Orbit {
        what_if: true,
        format: OrbitFormat::Csv | OrbitFormat::Svg | OrbitFormat::DelaySvg,
        ..
    }) = &command
    {
        exit_with_usage("this format has no place for the answers of --what-if. Give --format table or json");
    }
    command
}

/// Exits with 2 and the usage, for arguments that do not go together.
pub fn exit_with_usage(message: &str) -> ! {
    Command::command().error(ErrorKind::ArgumentConflict, message).exit()
}
