//! The limit on the proof checker's work. It counts steps, not seconds, so the verdict is the same on every machine.

/// A search would take more steps or memory than it may.
#[derive(Clone, Copy)]
pub(super) struct TooLarge;

/// Whether a search has ruled out all that it was asked to.
pub(super) type RuledOut = Result<bool, TooLarge>;

/// The steps that each of several searches gets at first, and by how much that grows.
const FIRST_SHARE: u64 = 1 << 16;
const GROWTH: u64 = 8;

/// This many steps take about a millisecond.
const STEPS_BETWEEN_ASKING: u64 = 1 << 20;

pub(super) struct Work<'a> {
    left: u64,
    /// Once this says yes, no steps are left.
    should_stop: &'a dyn Fn() -> bool,
}

impl<'a> Work<'a> {
    pub fn new(steps: u64, should_stop: &'a dyn Fn() -> bool) -> Self {
        Self { left: steps, should_stop }
    }

    pub fn spend(&mut self, steps: usize) -> Result<(), TooLarge> {
        let left = self.left.saturating_sub(steps as u64);
        let is_time_to_ask = left / STEPS_BETWEEN_ASKING < self.left / STEPS_BETWEEN_ASKING;
        self.left = if is_time_to_ask && (self.should_stop)() { 0 } else { left };
        if self.left == 0 { Err(TooLarge) } else { Ok(()) }
    }

    /// The first of the searches to succeed. They take turns, with growing shares of the work, so that a hopeless one
    /// cannot use up what another needs.
    pub fn first_to_succeed<T: Copy>(
        &mut self,
        mut searches: Vec<T>,
        mut run: impl FnMut(T, &mut Self) -> RuledOut,
    ) -> Result<Option<T>, TooLarge> {
        let mut share = FIRST_SHARE;
        while searches.len() > 1 {
            let (mut unfinished, is_last_turn) = (Vec::new(), share >= self.left);
            for search in searches {
                let given = share.min(self.left);
                let mut allowance = Self::new(given, self.should_stop);
                let outcome = run(search, &mut allowance);
                self.left -= given - allowance.left;
                match outcome {
                    Ok(true) => return Ok(Some(search)),
                    Ok(false) => {}
                    Err(TooLarge) if is_last_turn => return Err(TooLarge),
                    Err(TooLarge) => unfinished.push(search),
                }
            }
            (searches, share) = (unfinished, share.saturating_mul(GROWTH));
        }
        let Some(&only) = searches.first() else { return Ok(None) };
        Ok(run(only, self)?.then_some(only))
    }
}
