//! Moves pairs to shorter routes, wherever the schedule has room for that as it stands.

use std::collections::BTreeMap;

use crate::model::network::{LinkId, Network};
use crate::pause::Pace;
use crate::{Pair, Resource, Routed, Scenario};

/// A limit on the size of the table of links in use, and on the looks at that table.
const MOST_WORK: usize = 20_000_000;

/// The scenario with shorter routes for the same schedule, if any were found. The cost is added to `work`.
pub async fn shorten_routes(
    Routed { scenario, schedule, .. }: &Routed,
    network: &Network,
    work: &mut u64,
) -> Option<Scenario> {
    let (switchings, fewest_links) = (schedule.switchings.len(), scenario.on_fewest_links());
    // With positions, even a route of fewest links may not be the shortest.
    let is_detour = |pair: Pair| match scenario.positions() {
        Some(_) => !scenario.via(pair).is_empty(),
        None => scenario.via(pair).len() > fewest_links.via(pair).len(),
    };
    if switchings * network.links.len() > MOST_WORK || !scenario.demands().any(|(pair, _)| is_detour(pair)) {
        return None;
    }
    let links_of = |pair| -> Vec<LinkId> {
        scenario
            .links_of(pair)
            .filter_map(Resource::capacity_cell)
            .filter_map(|(from, to)| network.link_between(from, to))
            .collect()
    };
    let mut switchings_of = BTreeMap::<Pair, Vec<usize>>::new();
    for (index, switching) in schedule.switchings.iter().enumerate() {
        switching.bursts.iter().for_each(|burst| switchings_of.entry(burst.pair).or_default().push(index));
    }
    // For each link and each switching, the units that are in use.
    let mut used = vec![0_i16; switchings * network.links.len()];
    let add = |used: &mut [i16], route: &[LinkId], sent_in: &[usize], units: i16| {
        for link in route {
            for index in sent_in {
                used[link * switchings + index] += units;
            }
        }
    };
    let mut pace = Pace::default();
    for (&pair, sent_in) in &switchings_of {
        pace.after((4 + sent_in.len()) * scenario.steps_per_pair()).await;
        add(&mut used, &links_of(pair), sent_in, 1);
    }

    let (mut routes, mut looks, mut is_changed) = (scenario.routes(), 0, false);
    for (&pair, sent_in) in switchings_of.iter().filter(|(pair, _)| is_detour(**pair)) {
        let ((from, to), former) = (scenario.route(pair), links_of(pair));
        add(&mut used, &former, sent_in, -1);
        let price = |link: LinkId| {
            looks += 4 + sent_in.len();
            sent_in
                .iter()
                .all(|index| (used[link * switchings + index] as u32) < network.links[link].count)
                .then_some(network.links[link].length.into())
        };
        let found = network.cheapest(from, Some(to), price).route(to);
        let is_shorter = network.length_of(&found) < network.length_of(&former);
        add(&mut used, if is_shorter { &found } else { &former }, sent_in, 1);
        if is_shorter {
            is_changed = true;
            routes.insert(pair, network.via(&found));
        }
        pace.after(network.search_steps()).await;
        if looks > MOST_WORK {
            break;
        }
    }
    *work += (looks + 20 * schedule.burst_count()) as u64;
    is_changed.then(|| scenario.with_valid_routes(routes))
}
