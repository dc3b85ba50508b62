//! The search's weights. They rank choices and share out time; no schedule's validity and no proof rests on them.
//!
//! Most were set by an evolution strategy on fresh draws of the paper's rows.
//! Only +, −, ×, ÷ and √ touch them, and those round alike on
//! every platform.

/// How far chance may lift a cell's worth, or a resource's urgency.
pub const NOISE: f32 = 0.18;

/// How fast the worth of finishing a cell falls on a resource that has fewer cells left than the most crowded.
pub const CROWDING: f32 = 0.35;

/// The extra worth of finishing a cell that fills its switching, over one that leaves it idle.
pub const SNUG: f32 = 3.5;

/// The slight preference for cutting the largest cells.
pub const LARGEST: f32 = 0.02;

/// The chance that the first duration tried is the longest on offer.
pub const LONGEST_FIRST: f32 = 0.7;

/// In a switching's merit: for its duration, and against the slack that it wastes.
pub const LENGTH: f32 = 2.1;
pub const WASTE: f32 = 0.17;

/// A packing gets this many repairs, and so many more for each resource that has next to no slack,
/// up to so many of those.
pub const REPAIRS: usize = 5;
pub const REPAIRS_IF_TIGHT: usize = 2;
pub const MOST_TIGHT: usize = 128;

/// In a repair: the say of the cells' worth and of chance, and what a debt gains in pressure each time.
pub const REPAIR_WORTH: f32 = 0.26;
pub const REPAIR_NOISE: f32 = 0.15;
pub const REPAIR_PRESSURE: f32 = 0.7;

/// The packings that may fail before the chooser settles for what it has.
pub const FAILURES: usize = 8;

/// Durations are drawn from the cells of this many of the most pressed resources.
pub const LEADERS: usize = 6;

/// In the beam: what a partial schedule keeps of its past merit, and loses for each switching that it is sure to
/// need and for each switching's worth of time that it is over its aim.
pub const MEMORY: f32 = 0.94;
pub const STEP_AHEAD: f32 = 2.1;
pub const OVERRUN: f32 = 100.0;

/// The widest beam, and the choices at each of its tips.
pub const WIDTH: usize = 26;
pub const CHOICES: usize = 7;

/// The usual thrift in a sweep of the whole traffic; and in the first sweep, one of a part, or one of a large cluster.
pub const THRIFT: f32 = 0.75;
pub const LOW_THRIFT: f32 = 0.15;

/// The most switchings pooled, the most choices in their sweep, and the most switchings looked at for each one pooled.
pub const POOL: usize = 16;
pub const POOL_CHOICES: usize = 17;
pub const POOL_DRAWS: usize = 48;

/// The preference for pooling short switchings.
pub const BREVITY: f32 = 2.4;
