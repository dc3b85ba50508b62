//! The two baseline orders.

mod common;

use common::{any_solvable, cluster, seeded};
use proptest::prelude::*;
use sstdma::{Pair, Schedule, check, links_first, shortest_first};

fn order(schedule: &Schedule) -> Vec<Pair> {
    schedule.switchings.iter().flat_map(|switching| &switching.bursts).map(|burst| burst.pair).collect()
}

#[test]
fn each_baseline_serves_one_beam_in_its_own_order() {
    let scenario = cluster([[2, 1], [1, 2]], [[3, 1, 4, 2], [0; 4], [0; 4], [0; 4]]);
    assert_eq!(order(&links_first(&scenario).unwrap()), [2, 3, 0, 1].map(|to| Pair::new(0, to)));
    assert_eq!(order(&shortest_first(&scenario).unwrap()), [1, 3, 0, 2].map(|to| Pair::new(0, to)));
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn both_baselines_pass_the_checker(scenario in any_solvable()) {
        for schedule in [links_first(&scenario).unwrap(), shortest_first(&scenario).unwrap()] {
            prop_assert_eq!(check(&scenario, &schedule), Ok(()));
        }
    }
}
