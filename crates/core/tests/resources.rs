//! What a burst holds, as the model says it and as the checker says it again.

mod common;

use common::{any_scenario, any_solvable, seeded};
use proptest::collection::vec;
use proptest::prelude::*;
use sstdma::{Bounds, Burst, Fault, Pair, PerResource, Schedule, check};

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_model_and_the_checker_agree_on_what_fits(
        scenario in any_solvable(),
        picks in vec(any::<(u16, u16)>(), 1..5),
    ) {
        let zones = scenario.zones().len() as u16;
        let pairs = || picks.iter().map(|&(from, to)| Pair::new(from % zones, to % zones));
        let held = PerResource::tally(&scenario, pairs().map(|pair| (pair, 1)));
        let by_model = scenario.resources().find(|&resource| held[resource] > scenario.capacity_of(resource).into());

        let bursts = pairs().map(|pair| Burst { pair, slots: 1 }).collect();
        let schedule = Schedule::from_bursts("test", &scenario, &Bounds::of(&scenario).unwrap(), [bursts]);
        let by_checker = match check(&scenario, &schedule).map_err(|violation| violation.fault) {
            Err(Fault::Overloaded { resource, .. }) => Some(resource),
            _ => None,
        };
        prop_assert_eq!(by_model, by_checker);
    }

    #[test]
    fn the_loads_are_the_sums_of_what_each_burst_holds(scenario in any_scenario()) {
        prop_assert_eq!(scenario.loads(), PerResource::tally(&scenario, scenario.demands()));
        let cells = scenario.demands().map(|(pair, _)| (pair, 1));
        prop_assert_eq!(scenario.cell_counts(), PerResource::tally(&scenario, cells));
    }
}
