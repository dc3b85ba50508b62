//! Traffic that is written once for both directions, as in a triangular matrix or a list that names each pair once.

use super::reading::Reading;
use super::{Topic, Traffic};
use crate::{Matrix, Pair};

const OPTIONS: [(&str, &str); 2] = [("one-way", "As written"), ("both-ways", "Each pair sends both ways")];

/// Fewer pairs than this go one way by chance too often for the choice to be worth raising.
const FEWEST_PAIRS: usize = 3;

/// The traffic as it is, unless no pair is given in both directions and the user has chosen both ways.
pub fn offer(traffic: Traffic, reading: &mut Reading) -> Traffic {
    let slots = &traffic.slots;
    let reverse = |Pair { from, to }| slots[Pair { from: to, to: from }];
    let pairs: Vec<Pair> = slots
        .cells()
        .filter(|&(pair, slots)| pair.from != pair.to && slots > 0)
        .map(|(pair, _)| pair)
        .collect();
    let is_triangular = pairs.windows(2).all(|two| (two[0].from < two[0].to) == (two[1].from < two[1].to));
    let is_likely = pairs.len() >= FEWEST_PAIRS && (is_triangular || !reading.form.contains("matrix"));
    if pairs.iter().any(|&pair| reverse(pair) > 0)
        || !(is_likely || reading.answer(Topic::Direction).is_some())
    {
        return traffic;
    }
    if reading.choose(Topic::Direction, &OPTIONS, Some("one-way")) != Some("both-ways") {
        return traffic;
    }
    reading.note("Each pair’s traffic is taken in both directions.");
    let (rates, size) = (&mut reading.rates, slots.size());
    for place in 0..rates.len() {
        if slots.get(place / size, place % size) == Some(0) {
            rates[place] = rates[place % size * size + place / size];
        }
    }
    let both = |from: usize, to: usize| slots.get(from, to).max(slots.get(to, from)).unwrap_or(0);
    Traffic { slots: Matrix::from_fn(slots.size(), both), ..traffic }
}
