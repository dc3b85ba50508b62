//! What MDFS and the baselines differ in: the order of their pairs.

use crate::Pair;

/// How the traffic that a pair has left moves it in the order.
#[derive(Clone, Copy)]
pub(crate) enum ByTrafficLeft {
    MostFirst,
    LeastFirst,
    Ignored,
}

/// An order of pairs. Two pairs that lose the same traffic must keep their order, since the list relies on
/// it.
pub(crate) trait PairOrder {
    fn by_traffic_left(&self) -> ByTrafficLeft;

    /// The part of a pair's place that never changes, as a level and a tie-break. Pairs sort by level, then
    /// by tie-break, and then by row and column, the lowest first.
    ///
    /// The list moves the level by one for each slot that the pair has left. The level must be under 2⁴⁰ −
    /// 10⁹.
    fn sort_key(&self, pair: Pair) -> (u64, u64);
}
