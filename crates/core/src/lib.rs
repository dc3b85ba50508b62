//! Time slot scheduling for SS/TDMA satellite clusters with intersatellite links.
//!
//! Two zones under two satellites talk to themselves and to each other:
//!
//! ```
//! use sstdma::{Bounds, Weight, check, format, mdfs, words};
//!
//! let scenario = format::read_scenario(br#"{
//!     "version": 1,
//!     "satellites": ["Atlantic", "Pacific"],
//!     "zones": [{"name": "London", "satellite": "Atlantic"},
//!               {"name": "Tokyo", "satellite": "Pacific"}],
//!     "capacity": [[1, 1], [1, 1]],
//!     "traffic": [[2, 3], [4, 0]]
//! }"#)?;
//!
//! let schedule = mdfs(&scenario, Weight::default())?;
//! check(&scenario, &schedule)?;
//! assert_eq!((schedule.frame, schedule.proven_optimal), (6, true));
//!
//! let bottleneck = Bounds::of(&scenario)?.length.bottlenecks[0];
//! assert_eq!(words::resource(&scenario, bottleneck), "London’s downlink");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The crate uses no file system or browser, and nothing that it decides depends on a clock or on
//! the platform.

mod analysis;
mod bounds;
mod check;
pub mod format;
#[cfg(feature = "import")]
pub mod import;
pub mod learn;
#[cfg(feature = "link")]
pub mod link;
mod model;
pub mod paper;
mod pause;
mod schedulers;
pub mod words;

pub use analysis::assignment::Assignment;
pub use analysis::crosspoint::{Crosspoint, Port};
pub use analysis::frame_use::FrameUse;
pub use analysis::numbering::Units;
pub use analysis::utilization::Utilization;
pub use analysis::what_if;
pub use bounds::explanation::{Argument, Explanation};
pub use bounds::flow::FlowBound;
pub use bounds::proof::{Proof, Reason};
pub use bounds::stranded::{Shortage, Stranded};
pub use bounds::{Bound, Bounds};
pub use check::{
    Fault, ProofError, Violation, check, check_proof, check_proof_until, check_proof_within, explain_proof,
};
pub use model::index::{Pair, Satellite, Zone};
pub use model::limits;
pub use model::matrix::Matrix;
pub use model::not_carried::NotCarried;
pub use model::per_resource::PerResource;
pub use model::position::Position;
pub use model::quantity::{BitRate, GuardTime, QuantityError, RateUnit, Time};
pub use model::random::random_traffic;
pub use model::resource::Resource;
pub use model::scenario::{
    BurstEnd, Delay, Kind, LongRoutes, RouteFault, Routes, Scenario, ScenarioError, Shape,
};
pub use model::schedule::{Burst, Routed, Schedule, Switching};
pub use model::share::Share;
pub use model::sharing::Sharing;
pub use schedulers::algorithm::Algorithm;
pub use schedulers::baselines::{links_first, shortest_first};
pub use schedulers::classic::{birkhoff, no_split};
pub use schedulers::mdfs::{mdfs, plain_mdfs};
pub use schedulers::optimize::{TradeOff, trade_off, trade_off_paced};
pub use schedulers::options::Options;
pub use schedulers::routing::Routing;
pub use schedulers::rule::{Rule, RuleError};
pub use schedulers::serving::choose_satellites;
pub use schedulers::shorthands::{
    Progress, Sweeping, optimize, optimize_from, optimize_paced, optimize_routed_paced, optimize_routed_with,
    optimize_with, solve, solve_routed,
};
pub use schedulers::solve::{Rounds, rounds, rounds_with, solve_watched};
pub use schedulers::stage::Stage;
pub use schedulers::start::Start;
pub use schedulers::weight::{Weight, WeightError};
