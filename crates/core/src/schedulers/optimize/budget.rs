//! How much work a search may do. It has a large budget for the frame. Once that is proven it has a smaller one for the
//! number of switchings, and it also stops when that number has not fallen for a while.

use super::plan::Cost;

/// The most work that one method does without a chance to report or to stop.
pub const MOST_WORK_AT_ONCE: u64 = 250_000_000;

/// The most for the frame and for the switchings, at an effort of 1.
const MOST_FOR_FRAME: u64 = 400_000_000;
const MOST_FOR_SWITCHINGS: u64 = 250_000_000;

/// A measure of the work that a problem deserves, and the most for one pass. It depends on the number of cells, not on their size.
pub fn base(cells: usize) -> u64 {
    (110_000 * cells as u64).clamp(14_000_000, MOST_WORK_AT_ONCE)
}

pub struct Budget {
    for_frame: u64,
    for_switchings: u64,
    /// For each switching above the bound, the work that may pass without a gain.
    work_without_gain: u64,
    /// The work at which the frame was proven.
    proven_at: Option<u64>,
    /// The best cost so far, and the work at which it was reached.
    last_gain: Option<(Cost, u64)>,
    spent: f64,
}

impl Budget {
    pub fn new(cells: usize, guard: u64, effort: u32) -> Self {
        // With guard time many frames are never proven, and such a search spends all of this. It is smaller for that reason.
        let for_frame = (base(cells) * if guard > 0 { 2 } else { 25 }).min(MOST_FOR_FRAME);
        let effort = u64::from(effort);
        Self {
            for_frame: for_frame * effort,
            for_switchings: (60_000_000 + 50_000 * cells as u64).min(MOST_FOR_SWITCHINGS) * effort,
            work_without_gain: (1_500_000 + 15_000 * cells as u64) * effort,
            proven_at: None,
            last_gain: None,
            spent: 0.0,
        }
    }

    /// The share of the budget that is spent after this much `work`, given the best cost and its bounds. It never falls.
    pub fn spent(&mut self, work: u64, best: Cost, bounds: Cost) -> f64 {
        let share = |part: u64, whole: u64| if part < whole { part as f64 / whole as f64 } else { 1.0 };
        self.last_gain.take_if(|(cost, _)| best < *cost);
        let (_, gained_at) = *self.last_gain.get_or_insert((best, work));
        let spent = if best.frame > bounds.frame {
            share(work, self.for_frame)
        } else {
            let proven_at = *self.proven_at.get_or_insert(work);
            let wait = self
                .work_without_gain
                .saturating_mul(best.switchings.saturating_sub(bounds.switchings).max(1));
            let end = (proven_at + self.for_switchings).min(gained_at.max(proven_at).saturating_add(wait));
            share(work - proven_at, end - proven_at)
        };
        self.spent = self.spent.max(spent);
        self.spent
    }
}
