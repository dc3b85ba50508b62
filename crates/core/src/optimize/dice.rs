//! The search's luck, and its measure of time.

use oorandom::Rand32;

/// The most items in a [`Dice::sample`].
pub const SAMPLE: usize = 128;

pub struct Dice {
    random: Rand32,
    /// The work done so far. A unit is about one look at one cell.
    pub work: u64,
}

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self { random: Rand32::new(seed), work: 0 }
    }

    #[inline]
    pub fn spend(&mut self, units: usize) {
        self.work += units as u64;
    }

    /// A number from 0 up to `end`, which must fit in 32 bits.
    #[inline]
    pub fn below(&mut self, end: usize) -> usize {
        ((u64::from(self.random.rand_u32()) * end as u64) >> 32) as usize
    }

    /// A number from 0 up to 1.
    #[inline]
    pub fn unit(&mut self) -> f32 {
        self.random.rand_float()
    }

    /// One of the items, of which there must be some.
    #[inline]
    pub fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())]
    }

    /// All of a short list, or a random stretch of a long one, which keeps large clusters affordable.
    #[inline]
    pub fn sample<'a, T>(&mut self, items: &'a [T]) -> &'a [T] {
        let start = if items.len() > SAMPLE { self.below(items.len() - SAMPLE + 1) } else { 0 };
        let sample = &items[start..items.len().min(start + SAMPLE)];
        self.spend(sample.len() + 2);
        sample
    }
}
