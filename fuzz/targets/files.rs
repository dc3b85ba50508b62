//! The two JSON files. An input is read as a scenario, and as a schedule for each of two sample scenarios.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use sstdma::format::{read_routed_schedule, read_scenario, write_schedule};
use sstdma::{Algorithm, Options, Routed, Routing, Scenario, check, solve_routed};
use sstdma_fuzz::{assert_readable, assert_sound};

/// The first sample does not relay, and the second does.
static SAMPLES: LazyLock<[Scenario; 2]> = LazyLock::new(|| {
    let files: [&[u8]; 2] = [
        include_bytes!("../../crates/core/tests/cases/scenario-v1.json"),
        include_bytes!("../seeds/files/network.json"),
    ];
    files.map(|file| read_scenario(file).unwrap())
});

fn try_as_schedule(bytes: &[u8], sample: &Scenario) {
    let routed = match read_routed_schedule(bytes, sample) {
        Ok(routed) => routed,
        Err(error) => return assert_readable(&error),
    };
    let Routed { scenario, schedule, .. } = &routed;
    if let Err(violation) = check(scenario, schedule) {
        return assert_readable(&violation);
    }
    let bursts = schedule.switchings.iter().flat_map(|switching| &switching.bursts);
    assert_eq!(bursts.map(|burst| u64::from(burst.slots)).sum::<u64>(), sample.traffic().total());
    assert!(schedule.lower_bound <= schedule.length && schedule.length <= schedule.frame);
    assert_eq!(read_routed_schedule(write_schedule(scenario, schedule).as_bytes(), sample), Ok(routed));
}

fuzz_target!(|bytes: &[u8]| {
    match read_scenario(bytes) {
        Ok(scenario) => {
            assert_sound(&scenario);
            let mut options = Options::default();
            options.routing = Routing::Balanced;
            if let Ok(Routed { scenario, schedule, .. }) = solve_routed(&scenario, Algorithm::Mdfs, options) {
                check(&scenario, &schedule).unwrap();
            }
        }
        Err(error) => assert_readable(&error),
    }
    SAMPLES.iter().for_each(|sample| try_as_schedule(bytes, sample));
});
