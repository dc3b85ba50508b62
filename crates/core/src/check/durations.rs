//! Whether a few durations can serve some resources, by trying every list of them, the longest duration first.
//!
//! Each resource is taken alone, with all the states that its cells can be in after the durations so far. Less traffic is
//! never harder to send, so a state is forgotten if another has no more left in any cell.

use std::cmp::Reverse;

use super::work::{TooLarge, Work};

/// Each duration takes a level of the stack.
const MOST_DURATIONS: u64 = 400;

/// A resource with more choice than this is taken to be served, which can only make a true proof fail.
const MOST_STATES: usize = 96;
const MOST_WAYS: usize = 1_000;

/// The slots that a resource's unfinished cells have left, the most first.
type State = Vec<u64>;

pub(super) struct Sender {
    units: usize,
    states: Vec<State>,
}

/// The rest of a list: the most durations, their greatest sum, and the longest that any may be.
#[derive(Clone, Copy)]
struct Rest {
    count: usize,
    length: u64,
    longest: u64,
}

impl Sender {
    /// It must have some units.
    pub fn new(units: u64, mut cells: State) -> Self {
        cells.sort_by_key(|&slots| Reverse(slots));
        Self {
            units: cells.len().clamp(1, usize::try_from(units).unwrap_or(usize::MAX)),
            states: vec![cells],
        }
    }
}

/// Whether some list of at most `count` durations, which add up to at most `length`, lets each resource send all its cells.
pub(super) fn can_cover(
    senders: Vec<Sender>,
    count: u64,
    length: u64,
    work: &mut Work,
) -> Result<bool, TooLarge> {
    if count > MOST_DURATIONS {
        return Err(TooLarge);
    }
    // No list needs more, and the sums below then cannot overflow.
    let length = length.min(count * u64::from(u32::MAX));
    explore(senders, Rest { count: count as usize, length, longest: u32::MAX.into() }, work)
}

fn explore(mut senders: Vec<Sender>, rest: Rest, work: &mut Work) -> Result<bool, TooLarge> {
    senders.retain(|sender| !sender.states.iter().any(Vec::is_empty));
    if senders.is_empty() {
        return Ok(true);
    }
    let mut needs = vec![(0, 0); rest.count];
    for Sender { units, states } in &mut senders {
        work.spend(states.iter().map(|state| 10 + state.len() + rest.count).sum())?;
        states.retain(|state| fits(state, *units, rest));
        if states.is_empty() {
            return Ok(false);
        }
        let mut least = vec![(u64::MAX, u64::MAX); rest.count];
        for state in states {
            for (least, (duration, sum)) in least.iter_mut().zip(needs_of(state, *units, rest.count)) {
                *least = (least.0.min(duration), least.1.min(sum));
            }
        }
        needs
            .iter_mut()
            .zip(least)
            .for_each(|(need, least)| *need = (need.0.max(least.0), need.1.max(least.1)));
    }
    let mut so_far = 0;
    let add = |(duration, sum): (u64, u64)| {
        so_far = sum.max(so_far + duration);
        so_far
    };
    let least_sums: Vec<u64> = needs.into_iter().map(add).collect();
    if so_far > rest.length {
        return Ok(false);
    }

    // A duration is at least the mean of those that it leads. It is of no use to make it longer than every cell, and a
    // resource cannot idle in it for more than its slack.
    let shortest = least_sums.iter().zip(1..).fold(1, |most, (sum, count)| sum.div_ceil(count).max(most));
    let (mut longest, mut largest_cell) = (rest.longest.min(rest.length), 0);
    for Sender { units, states } in &mut senders {
        let slack = |state: &State| *units as u64 * rest.length - state.iter().sum::<u64>();
        states.retain(|state| can_fill(state, *units, slack(state), &least_sums));
        longest = longest
            .min(states.iter().map(|state| state[0] + slack(state) / *units as u64).max().unwrap_or(0));
        largest_cell = states.iter().fold(largest_cell, |most, state| state[0].max(most));
    }
    'durations: for duration in shortest..=longest.min(largest_cell) {
        let (rest, mut next) =
            (Rest { count: rest.count - 1, length: rest.length - duration, longest: duration }, Vec::new());
        for sender in &senders {
            match after_switching(sender, rest, work)? {
                Some(states) if states.is_empty() => continue 'durations,
                states => next.extend(states.map(|states| Sender { units: sender.units, states })),
            }
        }
        if explore(next, rest, work)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Whether there is time for the state's slots, and there are units for its bursts.
fn fits(state: &State, units: usize, rest: Rest) -> bool {
    let bursts =
        state.iter().map(|&slots| if slots > rest.longest { slots.div_ceil(rest.longest) } else { 1 });
    bursts.sum::<u64>() <= (units * rest.count) as u64
        && state.iter().sum::<u64>() <= units as u64 * rest.length
}

/// For each place in the list, the least that its duration can be, and the least sum up to it. Each cut takes one of the
/// spare bursts, so all but that many of the largest cells are sent whole.
fn needs_of(state: &State, units: usize, count: usize) -> impl Iterator<Item = (u64, u64)> {
    let (spare, mut sum) = (units * count - state.len(), 0);
    (0..count).map(move |place| {
        let [first, end] = [place, place + 1].map(|switchings| (units * switchings).saturating_sub(spare));
        sum += state[first..end].iter().sum::<u64>();
        (state.get(units * place + spare).copied().unwrap_or(0), sum.div_ceil(units as u64))
    })
}

/// Whether the largest cells and the slack together can fill the longest switchings.
fn can_fill(state: &State, units: usize, slack: u64, least_sums: &[u64]) -> bool {
    let (mut filled, mut cells) = (slack, state.iter());
    least_sums.iter().all(|sum| {
        filled += cells.by_ref().take(units).sum::<u64>();
        filled >= units as u64 * sum
    })
}

/// The states that a switching of `rest.longest` slots can leave, or `None` if there are too many. Some units cut cells
/// that are longer than that, and the others finish the largest cells that they can.
fn after_switching(sender: &Sender, rest: Rest, work: &mut Work) -> Result<Option<Vec<State>>, TooLarge> {
    let is_within =
        |one: &State, other: &State| one.len() <= other.len() && one.iter().zip(other).all(|(a, b)| a <= b);
    let (mut kept, mut ways): (Vec<State>, _) = (Vec::new(), 0);
    for state in &sender.states {
        let (long, short) = state.split_at(state.partition_point(|&slots| slots > rest.longest));
        let mut untried: Vec<Vec<usize>> = vec![Vec::new()];
        while let Some(cut) = untried.pop() {
            ways += 1;
            work.spend(20 + 2 * state.len() + 2 * kept.len())?;
            if ways > MOST_WAYS {
                return Ok(None);
            }
            let mut left = [long, short.get(sender.units - cut.len()..).unwrap_or_default()].concat();
            for &cell in cut.iter().rev() {
                let slots = left.remove(cell) - rest.longest;
                left.insert(left.partition_point(|&other| other > slots), slots);
            }
            if fits(&left, sender.units, rest) && !kept.iter().any(|other| is_within(other, &left)) {
                kept.retain(|other| !is_within(&left, other));
                kept.push(left);
            }
            if cut.len() < sender.units {
                let first = cut.last().map_or(0, |last| last + 1);
                let distinct =
                    (first..long.len()).filter(|&cell| cell == first || long[cell] < long[cell - 1]);
                untried.extend(distinct.map(|cell| [&cut[..], &[cell]].concat()));
            }
        }
    }
    Ok((kept.len() <= MOST_STATES).then_some(kept))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Whether the cells can be sent, by trying every set of them in every switching.
    fn can_send(cells: &[u64], units: u32, durations: &[u64]) -> bool {
        let Some((duration, later)) = durations.split_first() else {
            return cells.iter().all(|&slots| slots == 0);
        };
        (0..1_u32 << cells.len()).filter(|set| set.count_ones() == units.min(cells.len() as u32)).any(|set| {
            let send =
                |(cell, slots): (usize, &u64)| slots.saturating_sub(duration * u64::from(set >> cell & 1));
            can_send(&cells.iter().enumerate().map(send).collect::<Vec<_>>(), units, later)
        })
    }

    fn lists(count: u64, length: u64, longest: u64) -> Vec<Vec<u64>> {
        let from = |first| {
            lists(count - 1, length - first, first).into_iter().map(move |rest| [vec![first], rest].concat())
        };
        if count == 0 || length == 0 {
            vec![vec![]]
        } else {
            (1..=longest.min(length)).flat_map(from).collect()
        }
    }

    #[test]
    fn it_agrees_with_trying_every_list_and_every_burst() {
        let (mut random, mut outcomes) = (oorandom::Rand32::new(1), [0; 2]);
        for _ in 0..1500 {
            let mut below = |end| random.rand_range(0..end);
            let mut resources = Vec::new();
            for _ in 0..=below(3) {
                let units = 1 + below(2);
                resources.push((
                    units,
                    (0..=below(3) + units).map(|_| u64::from(1 + below(7))).collect::<Vec<_>>(),
                ));
            }
            let loads =
                resources.iter().map(|(units, cells)| cells.iter().sum::<u64>().div_ceil((*units).into()));
            let (count, length) = (u64::from(2 + below(3)), loads.max().unwrap() + u64::from(below(2)));
            let serves =
                |list: &Vec<u64>| resources.iter().all(|(units, cells)| can_send(cells, *units, list));
            let senders = resources.iter().map(|(units, cells)| Sender::new((*units).into(), cells.clone()));
            let found = can_cover(senders.collect(), count, length, &mut Work::new(u64::MAX, &|| false))
                .ok()
                .unwrap();
            assert_eq!(
                found,
                lists(count, length, length).iter().any(serves),
                "{resources:?} {count} {length}"
            );
            outcomes[usize::from(found)] += 1;
        }
        assert!(outcomes.iter().all(|&count| count > 300), "{outcomes:?}");
    }
}
