//! Files at and past the limits, given to the command under a cap on its memory.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::process::{Command, Stdio};

use sstdma::limits::{FILE_BYTES, SCHEDULE_BYTES};

const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../core/tests/cases/scenario-v1.json");
const ZONE_LIMIT: &str = "over the limit of 256 zones";
const SIZE_LIMIT: &str = "over the limit of 16 MB";

fn run(args: &[&str], input: impl Read) -> (Option<i32>, String) {
    run_within(500, args, input)
}

/// The exit code and standard error. Linux stops the command at so much memory, or if it spins for a minute.
fn run_within(megabytes: u32, args: &[&str], mut input: impl Read) -> (Option<i32>, String) {
    let caps = format!("ulimit -v {megabytes}000 && ulimit -t 60 &&");
    let caps = if cfg!(target_os = "linux") { &caps } else { "" };
    let mut child = Command::new("sh")
        .args(["-c", &format!(r#"{caps} exec "$0" "$@""#), env!("CARGO_BIN_EXE_sstdma")])
        .args(args)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // The pipe breaks once the command has seen enough.
    io::copy(&mut input, &mut child.stdin.take().unwrap()).ok();
    let output = child.wait_with_output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

#[track_caller]
fn assert_ends((code, message): (Option<i32>, String), expected: i32, words: &str) {
    assert!(code == Some(expected) && message.contains(words), "{code:?}: {message}");
}

#[track_caller]
fn assert_refused(file: impl AsRef<[u8]>, words: &str) {
    assert_ends(run(&["solve", "-"], file.as_ref()), 1, words);
}

/// Repeats `unit` between `head` and `tail`, up to the limit of a file.
fn filled(head: &str, unit: &str, tail: &str) -> String {
    [head, &unit.repeat((FILE_BYTES - head.len() - tail.len()) / unit.len()), tail].concat()
}

fn each(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn an_endless_input_is_cut_off() {
    assert_ends(run(&["solve", "-"], io::repeat(b'1')), 1, SIZE_LIMIT);
    let endless_string = br#"{"algorithm": ""#.chain(io::repeat(b'a'));
    assert_ends(run(&["check", SAMPLE, "-"], endless_string), 1, SIZE_LIMIT);
}

#[test]
fn a_schedule_may_be_larger_than_the_memory() {
    let schedule = &include_bytes!("../../core/tests/cases/schedule-v1.json")[..];
    assert_ends(
        run_within(80, &["check", SAMPLE, "-"], io::repeat(b' ').take(90 << 20).chain(schedule)),
        0,
        "",
    );
}

#[test]
fn a_file_may_have_its_limit_and_not_a_byte_more() {
    let file = filled("1", " ", "");
    assert_ends(run(&["solve", "-"], file.as_bytes()), 0, "");
    assert_refused(file + " ", SIZE_LIMIT);

    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("hollow.json");
    File::create(&path).unwrap().set_len(SCHEDULE_BYTES as u64 + 1).unwrap();
    let result = run(&["check", SAMPLE, path.to_str().unwrap()], io::empty());
    std::fs::remove_file(path).unwrap();
    assert_ends(result, 1, "The file is over the limit of 2048 MB");
}

#[test]
fn one_thing_over_and_over_is_refused() {
    let cases = [
        ("[", "nested three deep"),
        (",", "no rows of traffic"),
        ("\n", "is empty"),
        ("1,", ZONE_LIMIT),
        ("1\n", "over the limit of 1,048,576 rows"),
        ("1", "over the limit of 32,767 characters"),
        ("1,1,1,1,1,1,1,1\n", "The limit is 256 zones"),
    ];
    for (unit, words) in cases {
        assert_refused(filled("", unit, ""), words);
    }
}

#[test]
fn one_thing_over_and_over_is_refused_among_orbits_and_places() {
    let cases = [
        ("name,lat,lon\n", ",", "", "no rows under it"),
        ("name,lat,lon\n", "a,1,1\n", "", "1,048,576 rows"),
        ("1 90001U\n2 90001\n", "1 \n", "", "line"),
        ("CCSDS_OMM_VERS = 2.0\n", "A=1\n", "", "line"),
        ("CCSDS_OMM_VERS = 2.0\n", "CCSDS_OMM_VERS=1\n", "", "line"),
        ("[{\"MEAN_MOTION\":1},", "{},", "{}]", "line"),
        ("[{\"MEAN_MOTION\":1,", "\"a\":1,", "\"b\":1}]", "line"),
        ("<omm><segment><MEAN_MOTION>1</MEAN_MOTION>", "<a>1</a>", "</segment></omm>", "line"),
        ("<omm><MEAN_MOTION>1</MEAN_MOTION>", "<segment></segment>", "</omm>", "line"),
        ("{\"version\":1,\"elements\":[", "1,", "1]}", "missing field"),
    ];
    for (head, unit, tail, words) in cases {
        assert_ends(run(&["snapshot", "-"], filled(head, unit, tail).as_bytes()), 1, words);
    }
}

#[test]
fn every_form_names_the_limits_on_zones_and_slots() {
    let forms: [fn(usize, &str) -> Vec<u8>; 6] = [
        |zones, slots| (vec![slots; zones].join(",") + "\n").repeat(zones).into(),
        |zones, slots| format!("[{}]", format!("[{}],", vec![slots; zones].join(",")).repeat(zones)).into(),
        |zones, slots| {
            ("from,to,slots\n".to_owned() + &each(zones, |at| format!("Z0,Z{at},{slots}\n"))).into()
        },
        |zones, slots| {
            let nodes = each(zones, |at| format!("Z{at}\n"));
            format!("NODES (\n{nodes})\nDEMANDS (\nD ( Z0 Z0 ) 1 {slots} 1\n)").into()
        },
        |zones, slots| {
            let nodes = each(zones, |at| format!(r#"<node id="Z{at}"/>"#));
            let demand = format!("<source>Z0</source><target>Z0</target><demandValue>{slots}</demandValue>");
            format!("<network><nodes>{nodes}</nodes><demand>{demand}</demand></network>").into()
        },
        |zones, slots| {
            let row = format!("<row>{}</row>", format!("<c><v>{slots}</v></c>").repeat(zones));
            workbook(&[sheet(&row.repeat(zones))])
        },
    ];
    for form in forms {
        assert_refused(form(257, "1"), ZONE_LIMIT);
        assert_refused(form(1, "1000000001"), "over the limit of 1,000,000,000 slots");
    }
}

#[test]
fn a_list_may_have_a_million_rows_but_not_a_million_names() {
    assert_refused("from,to,slots\n".to_owned() + &each(1_000_000, |at| format!("Z{at},A,1\n")), ZONE_LIMIT);
    // Doubtful totals and runs of tabs have the table read six times over.
    let head = "from\tto\tslots\nAll\tb\t\t1\t1\t1\nTotal x\tb\t1\t1\t1\n";
    assert_refused(filled(head, "Oslo\t\tLima\t0\t1\t1\n", "a\tb\t\tx\t1\t1"), "Row 3 has 5 values");
    let file = filled("from,to,slots\n", "Oslo,Lima,1.0000\n", "");
    assert_ends(run(&["solve", "-"], file.as_bytes()), 0, "986,893 repeats");
}

#[test]
fn long_text_is_not_gone_through_again_and_again() {
    let headers = each(99, |at| format!("x{at},z,q\n")) + "z,";
    assert_refused(filled(&headers, "1", "x"), "over the limit of 32,767 characters");
    assert_refused(filled("[1 ", "np.int(1]", ""), "over the limit of 1,048,576 rows");
}

#[test]
fn a_scenario_names_each_limit() {
    let scenario = |satellites: &str, zones: usize, capacity: &str, traffic: &str| {
        let zones = vec![r#"{"name": "A", "satellite": "S"}"#; zones].join(",");
        format!(
            r#"{{"version": 1, "satellites": [{satellites}], "zones": [{zones}], "capacity": [{capacity}], "traffic": [{traffic}]}}"#
        )
    };
    let many = |item, count| vec![item; count].join(",");
    let cases = [
        (
            scenario(&many("\"S\"", 16_385), 1, "[1]", "[1]"),
            "16,385 satellites are too many: the limit is 16,384",
        ),
        (scenario("\"S\"", 257, "[1]", "[1]"), "257 zones are too many: the limit is 256"),
        (scenario("\"S\"", 1, "[1001]", "[1]"), "the limit of 1,000 "),
        (scenario("\"S\"", 1, "[1]", "[1000000001]"), "the limit of 1,000,000,000 "),
        (scenario("\"S\"", 1, "[1]", &many("[]", 1_000_000)), "the limit is 256"),
        (scenario("\"S\"", 1, &many("[1]", 1_000_000), "[1]"), "the limit is 16,384"),
    ];
    for (file, words) in cases {
        assert_refused(file, words);
    }
}

#[test]
fn json_may_be_deep_or_hold_a_long_text() {
    assert_refused(filled(r#"{"traffic": "#, "[", ""), "not valid JSON");
    // Serde's message spells each of these characters out in six.
    let head = " ".repeat(5000) + r#"{"version": 1, "traffic": ""#;
    assert_refused(filled(&head, "\u{7f}", "\"}"), "invalid type: string");
}

#[test]
fn a_workbook_of_gigabytes_is_refused_whatever_size_it_states() {
    // A deflate block with fixed codes: a byte, and then "the last byte 258 times" over and over.
    let copies = b"\x05\xA3\x60\x14\x8C\x82\x51\x30\x0A\x46\xC1\x28\x18".repeat(1 << 20);
    let bytes = [b"\x4B\x1C", &copies[..]].concat();
    for stated in [2 << 30, u32::MAX - 1] {
        let bomb = Part { name: "xl/a.xml", bytes: bytes.clone(), deflated_size: Some(stated) };
        assert_refused(workbook(&[bomb]), "Unpacked, the workbook is over the limit of 16 MB");
    }
    // Unpacking stops where a part outgrows its stated size.
    let liar = Part { name: "xl/a.xml", bytes, deflated_size: Some(100) };
    assert_refused(workbook(&[liar]), "The workbook is damaged");
}

#[test]
fn the_farthest_cell_takes_no_room() {
    let near = "<row><c><v>0</v></c><c><v>3</v></c></row><row><c><v>4</v></c><c><v>0</v></c></row>";
    let far = r#"<row r="1048576"><c r="XFD1048576" t="str"><v>End</v></c></row>"#;
    let file = workbook(&[sheet(&[near, far].concat())]);
    assert_ends(run(&["solve", "-"], &file[..]), 0, "Skipped row 1048576");
}

#[test]
fn what_a_workbook_shares_counts_each_time_it_is_used() {
    let cells = || sheet(&format!("<row>{}</row>", r#"<c t="s"><v>0</v></c>"#.repeat(200)).repeat(200));
    let sheets = |count| {
        let sheets = each(count, |at| format!(r#"<sheet name="{at}" r:id="a"/>"#));
        part("xl/workbook.xml", format!("<workbook><sheets>{sheets}</sheets></workbook>"))
    };
    for text in ["1".repeat(30_000), " ".repeat(1 << 20)] {
        let strings = format!(r#"<sst><si><t xml:space="preserve">{text}x</t></si></sst>"#);
        assert_refused(workbook(&[cells(), sheets(64), part("xl/sharedStrings.xml", strings)]), SIZE_LIMIT);
    }
    let long = "0".repeat(1 << 20);
    let uses = format!("<cellXfs>{}</cellXfs>", r#"<xf numFmtId="1" fontId="0"/>"#.repeat(1000));
    for styles in [
        format!(r#"<numFmts><numFmt numFmtId="1" formatCode="{long}"/></numFmts>{uses}"#),
        format!(r#"<fonts><font><name val="{long}"/></font></fonts>{uses}"#),
        format!("<cellXfs>{}</cellXfs>", "<xf/>".repeat(2 << 20)),
    ] {
        let styles = part("xl/styles.xml", format!("<styleSheet>{styles}</styleSheet>"));
        assert_refused(workbook(&[cells(), styles]), SIZE_LIMIT);
    }
    let path = link("xl/_rels/workbook.xml.rels", "worksheet", &long);
    assert_refused(workbook(&[sheets(1000), path]), SIZE_LIMIT);
}

struct Part {
    name: &'static str,
    bytes: Vec<u8>,
    /// The unpacked size to state, if the bytes are deflated.
    deflated_size: Option<u32>,
}

fn part(name: &'static str, text: String) -> Part {
    Part { name, bytes: text.into(), deflated_size: None }
}

fn sheet(rows: &str) -> Part {
    part("xl/a.xml", format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"))
}

fn link(name: &'static str, kind: &str, target: &str) -> Part {
    let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
    part(
        name,
        format!(r#"<Relationships><Relationship Id="a" Type="{kind}" Target="{target}"/></Relationships>"#),
    )
}

/// An archive of these parts, and of the usual ones that they leave out. It is written by hand so that it can lie.
fn workbook(parts: &[Part]) -> Vec<u8> {
    let usual = [
        link("_rels/.rels", "officeDocument", "xl/workbook.xml"),
        link("xl/_rels/workbook.xml.rels", "worksheet", "a.xml"),
        part("xl/workbook.xml", r#"<workbook><sheets><sheet name="A" r:id="a"/></sheets></workbook>"#.into()),
    ];
    let missing = usual.iter().filter(|usual| parts.iter().all(|part| part.name != usual.name));
    let words = |words: &[u32]| -> Vec<u8> { words.iter().flat_map(|word| word.to_le_bytes()).collect() };
    let (mut file, mut directory, mut count) = (Vec::new(), Vec::new(), 0);
    for Part { name, bytes, deflated_size } in parts.iter().chain(missing) {
        let (packed, name) = (bytes.len() as u32, name.as_bytes());
        let (method, sum, size) =
            deflated_size.map_or_else(|| (0, crc32(bytes), packed), |size| (8, 0, size));
        let fields =
            [&[20, 0, 0, 0, method, 0], &words(&[0, sum, packed, size, name.len() as u32])[..]].concat();
        directory.extend(
            [b"PK\x01\x02\x14\0", &fields[..], &[0; 10], &words(&[file.len() as u32]), name].concat(),
        );
        file.extend([b"PK\x03\x04", &fields[..], name, bytes].concat());
        count += 1;
    }
    let end = words(&[0, count << 16 | count, directory.len() as u32, file.len() as u32]);
    [&file[..], &directory, b"PK\x05\x06", &end, &[0, 0]].concat()
}

fn crc32(bytes: &[u8]) -> u32 {
    let step = |sum: u32, _| (sum >> 1) ^ (0xEDB8_8320 * (sum & 1));
    let table: Vec<u32> = (0..256).map(|byte| (0..8).fold(byte, step)).collect();
    !bytes.iter().fold(!0, |sum, &byte| (sum >> 8) ^ table[usize::from(sum as u8 ^ byte)])
}
