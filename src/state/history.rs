//! Undo and redo.

use std::collections::VecDeque;

/// At 256 zones a step takes about 270 KB, so that this many stay under 140 MB.
const MOST_STEPS: usize = 500;

/// The values before and after a present one, which the caller holds.
pub struct History<T> {
    past: VecDeque<T>,
    future: Vec<T>,
}

impl<T> Default for History<T> {
    fn default() -> Self {
        Self { past: VecDeque::new(), future: Vec::new() }
    }
}

impl<T> History<T> {
    /// Records the value that an edit replaced.
    pub fn push(&mut self, replaced: T) {
        self.future.clear();
        self.past.truncate(MOST_STEPS - 1);
        self.past.push_front(replaced);
    }

    /// Steps `present` back, and says whether there was a step to take.
    pub fn undo(&mut self, present: &mut T) -> bool {
        self.past.pop_front().map(|value| self.future.push(std::mem::replace(present, value))).is_some()
    }

    /// Steps `present` forward, and says whether there was a step to take.
    pub fn redo(&mut self, present: &mut T) -> bool {
        self.future.pop().map(|value| self.past.push_front(std::mem::replace(present, value))).is_some()
    }

    /// The earlier values, the latest first.
    pub fn past(&self) -> impl Iterator<Item = &T> {
        self.past.iter()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
