//! Round numbers along an axis.

/// The whole numbers from `low` to `high` that are multiples of the least round step (1, 2 or 5 times a
/// power of ten) of at least `least_step`.
pub fn ticks(low: f64, high: f64, least_step: f64) -> impl Iterator<Item = u64> {
    let steps = (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
    let step = steps.into_iter().find(|&step| step as f64 >= least_step).unwrap_or(u64::MAX);
    ((low / step as f64).ceil() as u64..=(high / step as f64 + 1e-9) as u64).map(move |index| index * step)
}
