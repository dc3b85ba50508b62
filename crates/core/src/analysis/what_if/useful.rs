//! The counts beyond which more links or transponders must always be idle.

use super::change::Cell;
use crate::pause::block_on;
use crate::{PerResource, Resource, Scenario, limits};

pub struct Useful {
    /// The most bursts that can ever want a cell of the capacity at once, if nothing is relayed.
    bursts: PerResource<u32>,
    /// The most that can want any links at once, if they may relay traffic.
    when_relaying: Option<u32>,
    link_channels: u32,
}

impl Useful {
    pub fn of(scenario: &Scenario) -> Self {
        let mut direct = scenario.clone();
        _ = direct.set_max_hops(1);
        let at_once = |(pair, slots): (_, u32)| (pair, slots.min(scenario.channels_between(pair)));
        let of_cells = PerResource::tally(&direct, direct.demands().map(at_once));
        let under: Vec<u32> = scenario.satellites().map(|above| scenario.channels_under(above)).collect();
        let mut bursts = block_on(direct.most_bursts_on_links(|satellite| under[satellite.index()]));
        for (from, to) in scenario.listed_cells() {
            let [one, other] = Resource::of_capacity(from, to);
            let of_ends = if from == to { under[from.index()] } else { bursts[one] };
            bursts[one] = of_ends.min(of_cells[one].max(of_cells[other]) as u32);
        }
        let crossing = scenario
            .demands()
            .filter(|&(pair, _)| scenario.satellite_of(pair.from) != scenario.satellite_of(pair.to));
        let when_relaying = scenario
            .relays()
            .then(|| crossing.map(|cell| at_once(cell).1).sum::<u32>().min(scenario.all_channels()));
        Self { bursts, when_relaying, link_channels: scenario.link_channels() }
    }

    pub fn get(&self, (from, to): Cell) -> u32 {
        let bursts = self.bursts[Resource::of_capacity(from, to)[0]];
        let count = if from == to {
            bursts
        } else {
            self.when_relaying.unwrap_or(bursts).div_ceil(self.link_channels)
        };
        count.min(limits::CAPACITY)
    }
}
