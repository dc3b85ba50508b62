//! The largest inputs accepted. Within them, no sum or product in this crate overflows.

use std::ops::RangeInclusive;

/// The most zones in a scenario.
pub const ZONES: usize = 256;

/// The most satellites in a scenario.
pub const SATELLITES: usize = 16_384;

/// The most satellites in a cluster that is kept, written and listed as a full square of counts. A larger one is
/// sparse: only the links that exist are stored, so that time and memory follow those.
pub const DENSE_SATELLITES: usize = 64;

/// The most ordered pairs of satellites that have links.
pub const LINKED_PAIRS: usize = 100_000;

/// In a sparse cluster, what-if offers a new link to only this many pairs of satellites: those with the most traffic.
pub const NEW_LINKS_OFFERED: usize = 64;

/// The highest `maxHops`. No route is longer, since it visits no satellite twice.
pub const HOPS: u32 = SATELLITES as u32 - 1;

/// The most links that the routes of all the pairs with traffic may cross together, for the optimizer to search or for
/// routes to be balanced. Both keep every link of every route many times over. With 256 fully loaded zones, this is 76
/// links a route, where a grid of 2,048 satellites needs about 25.
pub const ROUTE_LINKS: u64 = 5_000_000;

/// The most characters in the name of a zone or a satellite.
pub const NAME_CHARACTERS: usize = 256;

/// The most characters in a scenario's title.
pub const TITLE_CHARACTERS: usize = 2_000;

/// The most characters in a [`Rule`](crate::Rule).
pub const RULE_CHARACTERS: usize = 160;

/// The most slots in one cell of the traffic, in one guard time, and in a fixed frame.
pub const SLOTS: u32 = 1_000_000_000;

/// The most links from one satellite to another, and the most transponders on one satellite.
pub const CAPACITY: u32 = 1_000;

/// The most channels on a zone's beam, and on a link.
pub const CHANNELS: u32 = 64;

/// The highest priority that a pair may have. The lowest is 0.
pub const PRIORITY: u32 = 3;

/// The largest scenario file or pasted block, in bytes.
pub const FILE_BYTES: usize = 16 << 20;

/// The largest schedule file that is read or exported, in bytes. A schedule takes far more room than the scenario it serves.
pub const SCHEDULE_BYTES: usize = 2 << 30;

/// The most switchings in a schedule file. This limit and the next three keep a schedule within 1 GB of memory.
pub const SCHEDULE_SWITCHINGS: usize = 2_000_000;

/// The most bursts in a schedule file.
pub const SCHEDULE_BURSTS: usize = 30_000_000;

/// The most bursts that a schedule file may list for one switching, which is one for every pair.
pub const SWITCHING_BURSTS: usize = ZONES * ZONES;

/// The most satellites in all the `via` lists of a schedule file, with each pair's route counted once.
pub const SCHEDULE_VIA_SATELLITES: usize = 100_000_000;

/// The largest proof in a schedule file, in bytes, without its white space.
pub const PROOF_BYTES: usize = 16 << 20;

/// The most steps that it may take to confirm one bound of a proof.
pub const PROOF_STEPS: u64 = 10_000_000_000;

/// The shortest and the longest slot, in seconds.
pub const SLOT_SECONDS: RangeInclusive<f64> = 1e-12..=1e6;

/// The lowest and the highest bit rate of a beam.
pub const BITS_PER_SECOND: RangeInclusive<f64> = 1.0..=1e15;

/// The most entries, over all its matrices, of a schedule that is written out as a sum.
pub const MATRIX_ENTRIES: u64 = 1_000_000;

/// The most zones of a schedule that is written in LaTeX. A larger matrix cannot be read on a page.
pub const LATEX_ZONES: usize = 32;
