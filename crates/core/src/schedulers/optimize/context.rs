//! The two things that every part of the search shares: its random numbers, and its count of the work done.

use oorandom::Rand32;

use crate::pause::{Pace, Pause};

/// The most items in a [`Context::sample`].
pub const SAMPLE_SIZE: usize = 128;

/// The work ran out before the answer was known.
pub struct OutOfWork;

pub struct Context {
    random: Rand32,
    /// The work done so far, in steps. A step is about one read of a traffic cell. The search counts steps
    /// and not seconds, so that its result is the same on every machine.
    pub work: u64,
    /// The work that `pace` has counted.
    paced_work: u64,
    pace: Pace,
    /// See [`Problem::steps_per_work`](super::problem::Problem::steps_per_work).
    pub steps_per_work: usize,
}

impl Context {
    pub fn new(seed: u64) -> Self {
        Self { random: Rand32::new(seed), work: 0, paced_work: 0, pace: Pace::default(), steps_per_work: 1 }
    }

    /// A pause that is due if enough work has been done since the last.
    #[inline]
    pub fn pause_if_due(&mut self) -> Pause {
        let work = self.work - std::mem::replace(&mut self.paced_work, self.work);
        self.pace.after((work as usize).saturating_mul(self.steps_per_work))
    }

    #[inline]
    pub fn add_work(&mut self, steps: usize) {
        self.work += steps as u64;
    }

    /// A number from 0 up to `end`, which must fit in 32 bits.
    #[inline]
    pub fn random_below(&mut self, end: usize) -> usize {
        ((u64::from(self.random.rand_u32()) * end as u64) >> 32) as usize
    }

    /// A number from 0 up to 1.
    #[inline]
    pub fn random_fraction(&mut self) -> f32 {
        self.random.rand_float()
    }

    /// One of the items. The list must not be empty.
    #[inline]
    pub fn random_item<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.random_below(items.len())]
    }

    /// All of a short list, or a random stretch of a long one, which keeps large clusters affordable.
    #[inline]
    pub fn sample<'a, T>(&mut self, items: &'a [T]) -> &'a [T] {
        let start =
            if items.len() > SAMPLE_SIZE { self.random_below(items.len() - SAMPLE_SIZE + 1) } else { 0 };
        let sample = &items[start..items.len().min(start + SAMPLE_SIZE)];
        self.add_work(sample.len() + 2);
        sample
    }
}
