//! Files, typed numbers and pasted blocks.

mod common;

use common::{any_scenario, any_solvable, seeded};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use sstdma::format::{
    BlockError, CountError, read_block, read_count, read_scenario, read_schedule, read_schedule_and_proof,
    write_scenario, write_schedule, write_schedule_and_proof,
};
use sstdma::import::{self, Cluster, Content, Hints};
use sstdma::{Pair, Weight, check, check_proof, limits, mdfs};

const SCENARIO: &str = include_str!("cases/scenario-v1.json");

#[test]
fn a_version_1_scenario_opens_whole() {
    let scenario = read_scenario(SCENARIO.as_bytes()).unwrap();
    let cover: Vec<_> = scenario
        .zones()
        .map(|zone| (scenario.zone_name(zone), scenario.satellite_name(scenario.satellite_of(zone))))
        .collect();
    assert_eq!(cover, [("Zürich", "Atlantic"), ("Tokyo", "Pacific"), ("Lagos", "Atlantic")]);
    assert_eq!(scenario.capacity().rows().collect::<Vec<_>>(), [[2, 1], [3, 1]]);
    assert_eq!(scenario.traffic().rows().collect::<Vec<_>>(), [[2, 3, 0], [4, 0, 1], [0, 5, 6]]);
    assert_eq!((scenario.name(), scenario.guard_slots()), (Some("Two oceans"), 1));
}

#[test]
fn a_version_1_schedule_opens_whole() {
    let scenario = read_scenario(SCENARIO.as_bytes()).unwrap();
    let schedule = read_schedule(include_bytes!("cases/schedule-v1.json"), &scenario).unwrap();
    assert_eq!(schedule, mdfs(&scenario, Weight::default()).unwrap());
}

#[test]
fn a_released_schedule_opens_whole_and_its_proof_still_checks() {
    let plain = (include_str!("cases/proof-scenario-v1.json"), include_str!("cases/proof-schedule-v1.json"));
    let relayed =
        (include_str!("cases/relayed-scenario-v1.json"), include_str!("cases/relayed-schedule-v1.json"));
    for ((scenario, file), frame) in [(plain, 15), (relayed, 10)] {
        let scenario = read_scenario(scenario.as_bytes()).unwrap();
        let mut routed = read_schedule_and_proof(file.as_bytes(), &scenario).unwrap();
        assert_eq!(write_schedule_and_proof(&routed.scenario, &routed.schedule, routed.proof.as_ref()), file);
        assert_eq!((check(&routed.scenario, &routed.schedule), routed.schedule.frame_bound), (Ok(()), frame));
        assert!(!check_proof(&routed).unwrap().frame.is_empty());
        routed.schedule.frame_bound += 1;
        assert!(check_proof(&routed).is_err());
    }
}

#[test]
fn marked_encodings_and_number_spellings_read_alike() {
    let expected = read_scenario(SCENARIO.as_bytes());
    let marked = format!("\u{feff}{SCENARIO}");
    let spellings = [
        marked.clone().into_bytes(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        SCENARIO.replace("[2, 3, 0]", "[2.0, 0.3e1, -0.0]").into_bytes(),
    ];
    for bytes in spellings {
        assert_eq!(read_scenario(&bytes), expected);
    }
}

#[test]
fn a_bad_scenario_is_refused_with_its_place() {
    let faults = [
        ("[4, 0, 1]", "[4, 0, -1]", "In \"traffic\", row 2, column 3: invalid value: integer `-1`"),
        ("[4, 0, 1]", "[4, 0.5, 1]", "In \"traffic\", row 2, column 2: invalid value: floating point `0.5`"),
        (
            "[4, 0, 1]",
            "[\"1O\", 0, 1]",
            "row 2, column 1: invalid type: string \"1O\", expected a whole number",
        ),
        ("[4, 0, 1]", "[4, 0, 1000000001]", "the limit of 1,000,000,000"),
        ("[3, 1]", "[1001, 1]", "the limit of 1,000"),
        (
            "[4, 0, 1]",
            "[4, 0]",
            "Row 2 of the traffic needs one value for each zone, which makes 3, but has 2.",
        ),
        (", [3, 1]", "", "The capacity matrix needs one row for each satellite, which makes 2, but has 1."),
        (
            "\"Pacific\"]",
            "\"Indian\"]",
            "The zone “Tokyo” is under “Pacific”, which is not in \"satellites\".",
        ),
        ("Lagos", "Tokyo", "There is already a zone named “Tokyo”."),
        ("Lagos", " ", "The name of zone 3 is empty."),
        ("guardSlots", "guardslots", "unknown field `guardslots`"),
        ("\"version\": 1", "\"version\": 2, \"orbit\": 1", "The file has version 2"),
        ("\"version\": 1,", "", "missing field `version`"),
        ("[4, 0, 1]", "[4, 0, 1,]", "not valid JSON: expected value at line 11 column 35"),
        (SCENARIO, "", "does not hold a JSON object"),
    ];
    for (good, bad, expected) in faults {
        let message = read_scenario(SCENARIO.replace(good, bad).as_bytes()).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
    let latin_1 = read_scenario(b"{\n\"name\": \"Z\xfcrich\"}").unwrap_err();
    assert_eq!(latin_1.to_string(), "Line 2 is not UTF-8 text. Save the file as UTF-8.");
    let huge = read_scenario(&vec![b' '; limits::FILE_BYTES + 1]).unwrap_err();
    assert_eq!(huge.to_string(), "The file is over the limit of 16 MB.");
}

#[test]
fn a_schedule_may_leave_out_its_totals_but_not_misstate_them() {
    let mut scenario = read_scenario(SCENARIO.as_bytes()).unwrap();
    scenario.retain_traffic(|pair| pair == Pair::new(0, 1));
    let judge = |fields: &str| {
        let text = format!(
            r#"{{"version": 1, {fields} "switchings": [{{"bursts": [{{"from": 0, "to": 1, "slots": 3}}]}}]}}"#
        );
        let schedule = read_schedule(text.as_bytes(), &scenario).unwrap();
        check(&scenario, &schedule).map(|()| schedule.frame).map_err(|violation| violation.message)
    };
    assert_eq!(judge(r#""addedLater": [],"#), Ok(4));
    assert_eq!(judge(r#""guardSlots": 5,"#), Ok(8));
    assert_eq!(judge(r#""frame": 3,"#), Err("The schedule's frame is given as 3. Make it 4.".into()));
}

#[test]
fn counts_are_read_as_people_write_them() {
    let spellings = [
        ("", 0),
        ("–", 0),
        ("-0", 0),
        ("0.000", 0),
        ("007", 7),
        ("+7", 7),
        ("7.", 7),
        ("１２", 12),
        ("12,0", 12),
        ("1,000", 1000),
        ("1\u{202f}000", 1000),
        ("1.000,00", 1000),
        ("1.000.000", 1_000_000),
        ("1.200000000000000000e+01", 12),
        ("1E9", 1_000_000_000),
        ("1200.000", 1200),
    ];
    for (text, value) in spellings {
        assert_eq!(read_count(text, limits::SLOTS), Ok(value), "{text}");
    }
    let refuses = |texts: &[&str], error: fn(String) -> CountError| {
        for &text in texts {
            assert_eq!(read_count(text, 1000), Err(error(text.into())));
        }
    };
    refuses(
        &["1O", ".", "e3", "1e", "1 2", "1,2,3", "NaN", "inf", "--1", "=1+1", "5%"],
        CountError::NotANumber,
    );
    refuses(&["-4", "−4", "-0.5"], CountError::Negative);
    refuses(&["1.5", "1,5", "0,500", "1e-1", "1.0000000000000000001"], CountError::Fraction);
    refuses(&["1.200", "1.000"], CountError::Ambiguous);
    refuses(&["1001", "99999999999999999999", "1e400"], |text| CountError::TooLarge(text, 1000));
}

#[test]
fn blocks_are_cut_as_spreadsheets_copy_them() {
    let square = vec![vec!["1", "2"], vec!["3", "4"]];
    for text in ["1\t2\r\n3\t4\r\n", "1\t2\r3\t4", "1;2\n3;4", "1, 2\n3, 4\n\n", " 1  2\n 3  4"] {
        assert_eq!(read_block(text), Ok(square.clone()), "{text:?}");
    }
    assert_eq!(read_block("\t1,200\n\t\n"), Ok(vec![vec!["", "1,200"], vec!["", ""]]));
    assert_eq!(read_block("1,200\n\n7\n"), Ok(vec![vec!["1,200"], vec![""], vec!["7"]]));
    assert_eq!(read_block("1\t2\n3"), Err(BlockError::Ragged { row: 1, found: 1, expected: 2 }));
    assert_eq!(read_block(""), Err(BlockError::Empty));
    assert_eq!(read_block(&"1\t1\n\n".repeat(256)).unwrap().len(), 256);
    for text in ["1\n".repeat(257), "1\t".repeat(256), "1\n".repeat(100_000)] {
        assert_eq!(read_block(&text), Err(BlockError::TooManyCells));
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn scenarios_round_trip(mut scenario in any_scenario(), name in any::<Option<String>>()) {
        scenario.set_name(name);
        prop_assert_eq!(read_scenario(write_scenario(&scenario).as_bytes()), Ok(scenario));
    }

    #[test]
    fn schedules_round_trip(scenario in any_solvable()) {
        let schedule = mdfs(&scenario, Weight::default()).unwrap();
        prop_assert_eq!(read_schedule(write_schedule(&scenario, &schedule).as_bytes(), &scenario), Ok(schedule));
    }

    #[test]
    fn a_paste_and_a_file_read_bare_numbers_alike(
        rows in (2..5_usize).prop_flat_map(|size| vec(vec(prop_oneof![0..10_u32, 100..1000_u32], size), size)),
        separator in select(["\t", ";", "; ", ",", ", ", " ", "   ", "，", "；", "\u{3000}"].as_slice()),
        ending in select(["\n", "\r\n", " \n", "\n\n"].as_slice()),
    ) {
        let line = |row: &Vec<u32>| row.iter().map(u32::to_string).collect::<Vec<_>>().join(separator) + ending;
        let text: String = rows.iter().map(line).collect();
        let pasted = read_block(&text).unwrap().concat().into_iter().map(|cell| read_count(cell, 1000).unwrap());
        prop_assert_eq!(pasted.collect::<Vec<_>>(), rows.concat());
        let Content::Traffic(opened) = import::read(text.as_bytes(), &Hints::default()).unwrap().content else { panic!() };
        let opened = opened.scenario(Cluster::default()).unwrap();
        prop_assert_eq!(opened.traffic().rows().collect::<Vec<_>>().concat(), rows.concat());
    }

    #[test]
    fn any_text_gives_a_rectangle_of_counts_or_a_reason(text in "[-0-9.,;e \t\r\n’é]{0,24}") {
        for row in read_block(&text).iter().flatten() {
            prop_assert_eq!(row.len(), read_block(&text).unwrap()[0].len());
            for cell in row {
                prop_assert!(read_count(cell, 1000).unwrap_or(0) <= 1000);
            }
        }
    }
}

#[test]
fn a_block_with_commas_or_spaces_inside_its_numbers_has_two_readings() {
    let shapes = |text| -> Vec<(usize, usize)> {
        sstdma::format::block_readings(text)
            .unwrap()
            .iter()
            .map(|block| (block.len(), block[0].len()))
            .collect()
    };
    assert_eq!(shapes("12,5\n7,25\n3,5"), [(3, 2), (3, 1)]);
    assert_eq!(shapes("12,5"), [(1, 2), (1, 1)]);
    assert_eq!(shapes("120 300 500\n400 150 200\n100 600 250"), [(3, 3), (3, 1)]);
    assert_eq!(shapes("1,200\n3,400"), [(2, 2), (2, 1)]);
    for (text, shape) in [
        ("1,200", (1, 1)),
        ("1,050\n2,300", (2, 1)),
        ("1,2,3", (1, 3)),
        ("1,5 2,5\n3 4", (2, 2)),
        ("12 5", (1, 2)),
    ] {
        assert_eq!(shapes(text), [shape], "{text}");
    }
}
