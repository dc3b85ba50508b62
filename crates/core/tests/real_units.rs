//! Times, bit rates, and the files that carry them.

mod common;

use common::cluster;
use sstdma::{BitRate, GuardTime, Scenario, ScenarioError, Time, Weight, format, mdfs, words};

fn textbook() -> Scenario {
    let mut scenario = cluster([[2]], [[0, 126], [63, 0]]);
    scenario.set_slot_time(Some("15.625 µs".parse().unwrap())).unwrap();
    scenario.set_bit_rate(Some("120.832 Mbit/s".parse().unwrap())).unwrap();
    scenario
}

#[test]
fn the_spellings_of_a_time_and_a_rate() {
    for text in
        ["15.625 µs", "15.625μs", " 15.625 US ", "0.015625ms", "1.5625e-5 s", "15625 ns", "0,015625 ms"]
    {
        assert_eq!(text.parse::<Time>().unwrap().to_string(), "15.625 µs", "{text}");
    }
    for text in ["120.832 Mbit/s", "120.832Mbps", "120832 kb/s", "120 832 000 bit/s", "120,832,000 bps"] {
        assert_eq!(text.parse::<BitRate>().unwrap().to_string(), "120.832 Mbit/s", "{text}");
    }
    assert_eq!(format!("{:.3}", Time::from_seconds(0.000_999_6)), "1 ms");
    assert_eq!(Time::from_seconds(0.0).to_string(), "0 s");
}

#[test]
fn a_unit_may_be_spelt_out_in_any_case() {
    for text in ["2", "2 Slots", "2SLOT", "2 time slots", "2 slots."] {
        assert_eq!(text.parse(), Ok(GuardTime::Slots(2)), "{text}");
    }
    for text in ["2 Sec", "2 seconds", "1 second", "2 msec", "2 Microseconds", "2 usec.", "2 nanosecs"] {
        assert_eq!(text.parse(), Ok(GuardTime::Time(text.parse().unwrap())), "{text}");
    }
    assert_eq!("2 Microseconds".parse(), Ok(Time::from_seconds(2e-6)));
    for text in ["2 MBit/s", "2 Mbits/sec", "2 Mbit / s", "2 megabits per second", "2 MBPS"] {
        assert_eq!(text.parse(), Ok(BitRate::from_bits_per_second(2e6)), "{text}");
    }
    assert!(
        ["2 MB/S", "2 MBps", "2 MB per second", "2 Mbytes/s"]
            .iter()
            .all(|text| text.parse::<BitRate>().is_err())
    );
    for text in ["slots", "2 symbols", "2 min"] {
        assert!(
            text.parse::<GuardTime>().unwrap_err().to_string().contains("Give a number of slots, or"),
            "{text}"
        );
    }
}

#[test]
fn what_could_be_misread_is_refused() {
    let refusal = |text: &str| text.parse::<Time>().unwrap_err().to_string();
    assert!(refusal("15").contains("has no unit"));
    assert!(refusal("15 min").contains("unknown unit"));
    assert!(refusal("15,625 µs").contains("decimals or thousands"));
    assert!(refusal("-1 s").contains("0 or more") && refusal("").contains("0 or more"));
    assert!("15 MB/s".parse::<BitRate>().unwrap_err().to_string().contains("unknown unit"));

    let mut scenario = textbook();
    for text in ["0 s", "1e999 s", "1e-999 s"] {
        assert_eq!(scenario.set_slot_time(text.parse().ok()), Err(ScenarioError::BadSlotTime), "{text}");
    }
    assert_eq!(
        scenario.set_bit_rate(Some(BitRate::from_bits_per_second(f64::NAN))),
        Err(ScenarioError::BadBitRate)
    );
    assert_eq!(scenario, textbook());
}

#[test]
fn a_guard_time_is_rounded_up_to_slots() {
    let mut scenario = textbook();
    for (text, slots) in [("3", 3), ("3 slots", 3), ("0 s", 0), ("1 ns", 1), ("31.25 µs", 2), ("31.26 µs", 3)]
    {
        scenario.set_guard_time(text.parse().unwrap()).unwrap();
        assert_eq!(scenario.guard_slots(), slots, "{text}");
    }
    scenario.set_slot_time("0.1 s".parse().ok()).unwrap();
    for slots in 1..200 {
        scenario.set_guard_time(format!("{slots}00 ms").parse().unwrap()).unwrap();
        assert_eq!(scenario.guard_slots(), slots);
    }
    assert_eq!(scenario.set_guard_time("1e30 s".parse().unwrap()), Err(ScenarioError::TooMuchGuard));
    let time: GuardTime = "1 ms".parse().unwrap();
    assert_eq!(cluster([[1]], [[1]]).set_guard_time(time), Err(ScenarioError::NoSlotTime));
}

#[test]
fn the_verdict_has_time_efficiency_and_capacity() {
    let mut scenario = textbook();
    scenario.set_guard_slots(1).unwrap();
    let schedule = mdfs(&scenario, Weight::default()).unwrap();
    assert_eq!(words::duration(&scenario, schedule.frame), "128 slots (2 ms)");
    // 189 slots of traffic in a frame of 128, of which 2 are guard time.
    assert_eq!(
        words::performance(&scenario, &schedule),
        ["98% frame efficiency", "178.4 Mbit/s capacity at this mix of traffic"]
    );
    assert!(words::performance(&cluster([[2]], [[0, 126], [63, 0]]), &schedule).is_empty());
}

#[test]
fn a_file_keeps_the_units_and_leaves_them_out_when_unused() {
    let text = format::write_scenario(&textbook());
    assert_eq!(format::read_scenario(text.as_bytes()), Ok(textbook()));
    assert!(!format::write_scenario(&cluster([[1]], [[1]])).contains("econd"));
    let negative = text.replace("\"slotSeconds\": ", "\"slotSeconds\": -");
    let message = format::read_scenario(negative.as_bytes()).unwrap_err().to_string();
    assert_eq!(message, "In \"slotSeconds\": A slot must last from 1 ps to the limit of 1000000 s.");
}

#[test]
fn any_duration_survives_a_file_and_its_own_spelling() {
    let mut scenario = textbook();
    for step in 0..400 {
        let time = Time::from_seconds(1e-12 * 1.1_f64.powi(step));
        scenario.set_slot_time(Some(time)).unwrap();
        assert_eq!(
            format::read_scenario(format::write_scenario(&scenario).as_bytes()).as_ref(),
            Ok(&scenario)
        );
        let kept = scenario.slot_time();
        scenario.set_slot_time(kept.unwrap().to_string().parse().ok()).unwrap();
        assert_eq!(scenario.slot_time(), kept);
    }
}
