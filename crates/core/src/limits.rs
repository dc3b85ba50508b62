//! The largest inputs accepted. Within them, no sum or product in this crate overflows.

/// The most zones in a scenario.
pub const ZONES: usize = 256;

/// The most satellites in a scenario.
pub const SATELLITES: usize = 64;

/// The most slots in one cell of the traffic, and in one guard time.
pub const SLOTS: u32 = 1_000_000_000;

/// The most links from one satellite to another, and the most transponders on one satellite.
pub const CAPACITY: u32 = 1_000;

/// The largest scenario file or pasted block, in bytes.
pub const FILE_BYTES: usize = 16 << 20;

/// The largest schedule file, in bytes. A schedule takes far more room than the scenario it serves.
pub const SCHEDULE_BYTES: usize = 2 << 30;
