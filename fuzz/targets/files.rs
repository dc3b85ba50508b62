//! The two JSON files. An input is read as a scenario, and as a schedule with its proof for each of three sample scenarios.

#![no_main]

use std::sync::LazyLock;

use libfuzzer_sys::fuzz_target;
use sstdma::format::{
    read_routed_schedule, read_scenario, read_schedule_and_proof, write_schedule_and_proof,
};
use sstdma::{
    Algorithm, Options, Routed, Routing, Scenario, check, check_proof, check_proof_within, solve_routed,
    words,
};
use sstdma_fuzz::{assert_readable, assert_sound};

/// The first sample does not relay, and the second does. The third has channels, rates and a fixed frame.
static SAMPLES: LazyLock<[Scenario; 3]> = LazyLock::new(|| {
    let files: [&[u8]; 3] = [
        include_bytes!("../../crates/core/tests/cases/scenario-v1.json"),
        include_bytes!("../seeds/files/network.json"),
        include_bytes!("../../crates/core/tests/cases/planning-scenario-v1.json"),
    ];
    files.map(|file| read_scenario(file).unwrap())
});

/// Enough for the searches to go some way, and little enough to keep the fuzzer quick.
const PROOF_STEPS: u64 = 200_000;

fn try_proof(routed @ Routed { scenario, schedule, .. }: &Routed) {
    match check_proof_within(routed, PROOF_STEPS) {
        Ok(explanation) => {
            for arguments in
                [explanation.frame, explanation.switchings].iter().filter(|arguments| !arguments.is_empty())
            {
                assert!(words::arguments(scenario, schedule.guard_slots, arguments).ends_with('.'));
            }
            let carried = scenario.carried_by(schedule).with_free_frame();
            let other = solve_routed(&carried, Algorithm::Mdfs, Options::default()).unwrap().schedule;
            let guard_time = u64::from(schedule.guard_slots) * other.switchings.len() as u64;
            assert!(schedule.frame_bound <= other.length + guard_time);
        }
        Err(error) => assert_readable(&error),
    }
}

fn try_as_schedule(bytes: &[u8], sample: &Scenario) {
    let routed = match read_routed_schedule(bytes, sample) {
        Ok(routed) => routed,
        Err(error) => return assert_readable(&error),
    };
    match read_schedule_and_proof(bytes, sample) {
        Ok(with_proof) => assert_eq!(with_proof, routed),
        Err(error) => assert_readable(&error),
    }
    try_proof(&routed);
    let Routed { scenario, schedule, proof, .. } = &routed;
    if let Err(violation) = check(scenario, schedule) {
        return assert_readable(&violation);
    }
    let dropped =
        sample.carried_by(schedule).dropped().iter().map(|&(_, slots)| u64::from(slots)).sum::<u64>();
    assert_eq!(schedule.slots_sent() + dropped, sample.traffic().total());
    assert!(sample.frame_slots().is_none_or(|frame| schedule.frame <= frame.into()));
    assert!(schedule.lower_bound <= schedule.length && schedule.length <= schedule.frame);
    let file = write_schedule_and_proof(scenario, schedule, proof.as_ref());
    let again = read_schedule_and_proof(file.as_bytes(), sample).unwrap();
    assert_eq!((&again.scenario, &again.schedule), (scenario, schedule));
    assert!(proof.is_none() || again.proof == *proof);
}

fuzz_target!(|bytes: &[u8]| {
    match read_scenario(bytes) {
        Ok(scenario) => {
            assert_sound(&scenario);
            let mut options = Options::default();
            options.routing = Routing::Balanced;
            if let Ok(routed) = solve_routed(&scenario, Algorithm::Mdfs, options) {
                check(&routed.scenario, &routed.schedule).unwrap();
                check_proof(&routed).unwrap();
            }
        }
        Err(error) => assert_readable(&error),
    }
    SAMPLES.iter().for_each(|sample| try_as_schedule(bytes, sample));
});
