//! How much work a search may do. It has a large budget for the frame and, once that is proven, a small one
//! for the number of switchings.

/// The work allowed for the switchings at an effort of 1. It depends on the number of cells, not on their size.
pub fn base(cells: usize) -> u64 {
    (110_000 * cells as u64).clamp(14_000_000, 250_000_000)
}

pub struct Budget {
    for_frame: u64,
    for_switchings: u64,
    proven_at: Option<u64>,
}

impl Budget {
    pub fn new(cells: usize, guard: u64, effort: u32) -> Self {
        // With guard time the frame is seldom proven, so most searches spend all of this. It is smaller for
        // that reason.
        let for_frame = (base(cells) * if guard > 0 { 4 } else { 25 }).min(400_000_000);
        let effort = u64::from(effort);
        Self { for_frame: for_frame * effort, for_switchings: base(cells) * effort, proven_at: None }
    }

    /// The share of the budget that is spent after so much work. It never falls.
    pub fn spent(&mut self, work: u64, proven: bool) -> f64 {
        let share = |part: u64, whole: u64| if part < whole { part as f64 / whole as f64 } else { 1.0 };
        if !proven {
            return share(work, self.for_frame);
        }
        let proven_at = *self.proven_at.get_or_insert(work);
        share(proven_at, self.for_frame).max(share(work - proven_at, self.for_switchings))
    }
}
