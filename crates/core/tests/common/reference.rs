//! MDFS as the paper prints it: one sorted list, one walk down it for each switching, and a merge. It shares no
//! logic with the crate, and is what the crate's loop is tested and timed against.

use std::cmp::Reverse;

use sstdma::{Burst, Pair, Scenario, Weight};

#[derive(Clone, Copy)]
pub struct Element {
    pub i: usize,
    pub j: usize,
    /// The satellites above i and j.
    pub p: usize,
    pub q: usize,
    pub l: u32,
    pub t: u32,
    pub original: u32,
}

pub fn mdfs(scenario: &Scenario, weight: Weight) -> Vec<Vec<Burst>> {
    let w = u64::from(weight.thousandths());
    let (d_max, l_max) = (u64::from(scenario.traffic().largest()), u64::from(scenario.capacity().largest()));
    in_order(scenario, |&Element { i, j, l, t, original, .. }| {
        let c = w * u64::from(t) * l_max + (1000 - w) * (l_max - u64::from(l)) * d_max;
        (Reverse(c), l, Reverse(t), Reverse(original), i, j)
    })
}

pub fn in_order<Key: Ord>(scenario: &Scenario, key: impl Fn(&Element) -> Key) -> Vec<Vec<Burst>> {
    let capacity: Vec<&[u32]> = scenario.capacity().rows().collect();
    let (zones, satellites) = (scenario.zones().len(), capacity.len());
    let element = |(pair, t): (Pair, u32)| {
        let (p, q) = (scenario.satellite_of(pair.from).index(), scenario.satellite_of(pair.to).index());
        Element { i: pair.from.index(), j: pair.to.index(), p, q, l: capacity[p][q], t, original: t }
    };
    let mut list: Vec<Element> = scenario.demands().map(element).collect();
    list.sort_by_key(&key);

    let (mut switchings, mut rest) = (Vec::new(), Vec::new());
    while !list.is_empty() {
        let (mut sends, mut receives) = (vec![false; zones], vec![false; zones]);
        let (mut up, mut down) = (vec![0; satellites], vec![0; satellites]);
        let mut links = vec![0; satellites * satellites];
        let mut taken = Vec::new();
        rest.clear();
        for &element @ Element { i, j, p, q, l, .. } in &list {
            let link = p * satellites + q;
            if !sends[i]
                && !receives[j]
                && up[p] < capacity[p][p]
                && down[q] < capacity[q][q]
                && (p == q || links[link] < l)
            {
                (sends[i], receives[j]) = (true, true);
                (up[p], down[q], links[link]) = (up[p] + 1, down[q] + 1, links[link] + 1);
                taken.push(element);
            } else {
                rest.push(element);
            }
        }

        let slots = taken.iter().map(|element| element.t).min().expect("nothing is stranded");
        let burst = |element: &Element| Burst { pair: Pair::new(element.i as u16, element.j as u16), slots };
        switchings.push(taken.iter().map(burst).collect());
        for element in &mut taken {
            element.t -= slots;
        }
        taken.retain(|element| element.t > 0);

        list.clear();
        let mut merged = 0;
        for element in &taken {
            let own = key(element);
            let ahead = rest[merged..].iter().take_while(|other| key(other) < own).count();
            list.extend_from_slice(&rest[merged..merged + ahead]);
            list.push(*element);
            merged += ahead;
        }
        list.extend_from_slice(&rest[merged..]);
    }
    switchings
}
