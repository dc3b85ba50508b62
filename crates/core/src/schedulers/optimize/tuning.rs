//! The search's tuning constants. They rank choices and share out work. Neither a schedule's validity nor a
//! proof depends on them.
//!
//! Most were set by an evolution strategy on fresh random traffic for the paper's clusters. Only +, −, ×, ÷
//! and √ are applied to them, and those round alike on every platform.

/// The shares of the work that go at first to raising the bounds, to the pass of matchings, and to placing.
pub const PROVING_SHARE: f32 = 0.25;
pub const MATCHING_SHARE: f32 = 0.5;
pub const PLACING_SHARE: f32 = 0.7;

/// The shares after a pass of matchings has come near the best schedule, after a placement has succeeded, and after
/// another method has found a better schedule.
pub const MATCHING_SHARE_NEAR_BEST: f32 = 0.9;
pub const PLACING_SHARE_AFTER_GAIN: f32 = 0.8;
pub const PLACING_SHARE_AFTER_OTHER_GAIN: f32 = 0.25;

/// The work for each cell before raising the bounds begins, and before placing does with guard time. Rebuilding closes
/// most gaps without a higher bound, and makes the first gains with guard time most cheaply.
pub const PROVING_DELAY: u64 = 1_500;
pub const PLACING_DELAY: u64 = 10_000;

/// The largest share by which chance raises a cell's value, or a resource's urgency.
pub const NOISE: f32 = 0.18;

/// How fast the value of finishing a cell falls on a resource that has fewer cells left than the most
/// crowded.
pub const FINISH_FALLOFF: f32 = 0.35;

/// The extra value of finishing a cell that lasts its whole switching, over one that leaves part of it idle.
pub const FULL_LENGTH_BONUS: f32 = 3.5;

/// The slight preference for cutting the largest cells.
pub const LARGE_CELL_BONUS: f32 = 0.02;

/// The chance that the first duration tried is the longest on offer.
pub const LONGEST_FIRST_CHANCE: f32 = 0.7;

/// What a switching's score gains for its duration, and loses for the slack that it wastes.
pub const DURATION_BONUS: f32 = 2.1;
pub const WASTE_PENALTY: f32 = 0.17;

/// A packing gets a base number of repairs, and more for each tight resource, which is one with next to no
/// slack. Only this many tight resources count.
pub const BASE_REPAIRS: usize = 5;
pub const REPAIRS_PER_TIGHT_RESOURCE: usize = 2;
pub const MOST_TIGHT_RESOURCES: usize = 128;

/// How much the cells' values count in a repair, how much chance counts, and how much a shortfall's penalty
/// grows with each repair.
pub const REPAIR_VALUE_WEIGHT: f32 = 0.26;
pub const REPAIR_NOISE: f32 = 0.15;
pub const REPAIR_PENALTY_GROWTH: f32 = 0.7;

/// The packings that may fail before the finder makes do with the candidates that it has.
pub const MOST_FAILED_PACKINGS: usize = 8;

/// Durations are drawn from the cells of this many of the most urgent resources.
pub const DURATION_RESOURCES: usize = 6;

/// In the beam search, a partial schedule keeps this share of its past score at each switching. It pays one
/// penalty for each switching that it is sure to need, and another for each mean duration by which it
/// overruns the target length.
pub const SCORE_DECAY: f32 = 0.94;
pub const SWITCHING_PENALTY: f32 = 2.1;
pub const OVERRUN_PENALTY: f32 = 100.0;

/// The most partial schedules in the beam, and the most candidates for the next switching of each.
pub const MOST_BEAM_WIDTH: usize = 26;
pub const MOST_CANDIDATES: usize = 7;

/// How much finishing cells counts in a pass of the whole traffic. The low weight is for the first pass,
/// for a pass of pooled switchings, and for a large cluster.
pub const FINISH_WEIGHT: f32 = 0.75;
pub const LOW_FINISH_WEIGHT: f32 = 0.15;

/// The share of the slack that a pass reserves, if it reserves any.
pub const SLACK_RESERVED: f32 = 0.9;

/// The most switchings in a pool, the most candidates in its pass, and the most switchings that are looked
/// at for each one that is pooled.
pub const MOST_POOLED: usize = 16;
pub const MOST_POOL_CANDIDATES: usize = 17;
pub const MOST_POOL_DRAWS: usize = 48;

/// The preference for pooling short switchings.
pub const POOL_LENGTH_PENALTY: f32 = 2.4;

/// If the best schedule has more than this many switchings above the bound, the first placement keeps only this share of them.
pub const WIDE_GAP: u64 = 10;
pub const SHARE_OF_WIDE_GAP: f32 = 0.38;

/// The chance that new durations are drawn from the last placement's and not the best schedule's, and the chance of each
/// further split of one.
pub const REUSE_DURATIONS_CHANCE: f32 = 0.3;
pub const EXTRA_SPLIT_CHANCE: f32 = 0.3;

/// A duration under this share of the mean is less often split.
pub const SHORT_DURATION: f32 = 0.8;

/// In a placement, a resource's least price in a switching has one part for the switching's duration, which falls with the
/// resource's slack, and one for the burst, which falls with the bursts that it can spare.
pub const TIME_PRICE: f32 = 0.65;
pub const SLACK_DISCOUNT: f32 = 0.14;
pub const BURST_PRICE: f32 = 0.47;
pub const SPARE_BURST_DISCOUNT: f32 = 0.1;

/// Each clash adds a fixed price, and a multiple of the resource's price.
pub const CLASH_PRICE: f32 = 0.043;
pub const CLASH_MULTIPLE: f32 = 1.4;

/// In each round, a price rises by this much where the resource is overloaded, and falls where it has a unit free.
pub const PRICE_RISE: f32 = 0.05;
pub const PRICE_FALL: f32 = 0.048;

/// In each round, the surcharges on a mean duration and on a burst rise by this much, or fall by a share of themselves.
pub const TIME_SURCHARGE_RISE: f32 = 1.2;
pub const BURST_SURCHARGE_RISE: f32 = 0.084;
pub const SURCHARGE_FALL: f32 = 0.02;

/// The most that chance adds to a price at first. That fades with each round.
pub const PLACEMENT_NOISE: f32 = 0.32;
pub const PLACEMENT_NOISE_FADE: f32 = 0.006;

/// The chance that a cell chooses again although it is in no overload.
pub const FREE_MOVE_CHANCE: f32 = 0.004;

/// A placement is given up after this many rounds, and a multiple of those that it took to reach its fewest overloads.
pub const BASE_ROUNDS: f32 = 70.0;
pub const ROUNDS_MULTIPLE: f32 = 1.5;

/// In the pass of matchings, a cell's difficulty is a constant, the logarithm of its slots, and a share of that squared.
pub const DIFFICULTY_OF_A_CELL: f32 = 6.5;
pub const DIFFICULTY_OF_SQUARE: f32 = 0.5;

/// How much it counts there that the lines' difficulties are even, and that few slots are left to go.
pub const BALANCE_WEIGHT: f32 = 0.02;
pub const TIME_LEFT_WEIGHT: f32 = 0.9;
