//! The two JSON files. An input is read as a scenario, and as a schedule for the sample scenario.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use sstdma::format::{read_scenario, read_schedule, write_schedule};
use sstdma::{Scenario, check};
use sstdma_fuzz::{assert_readable, assert_sound};

static SAMPLE: LazyLock<Scenario> = LazyLock::new(|| {
    read_scenario(include_bytes!("../../crates/core/tests/cases/scenario-v1.json")).unwrap()
});

fuzz_target!(|bytes: &[u8]| {
    match read_scenario(bytes) {
        Ok(scenario) => assert_sound(&scenario),
        Err(error) => assert_readable(&error),
    }
    let schedule = match read_schedule(bytes, &SAMPLE) {
        Ok(schedule) => schedule,
        Err(error) => return assert_readable(&error),
    };
    if let Err(violation) = check(&SAMPLE, &schedule) {
        return assert_readable(&violation);
    }
    let bursts = schedule.switchings.iter().flat_map(|switching| &switching.bursts);
    assert_eq!(bursts.map(|burst| u64::from(burst.slots)).sum::<u64>(), SAMPLE.traffic().total());
    assert!(schedule.lower_bound <= schedule.length && schedule.length <= schedule.frame);
    assert_eq!(read_schedule(write_schedule(&SAMPLE, &schedule).as_bytes(), &SAMPLE), Ok(schedule));
});
