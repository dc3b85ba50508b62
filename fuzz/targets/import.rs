//! The reader of every form. An input is the file itself, unless it starts with `<worksheet`: see [`workbook`].

#![no_main]

use std::io::{Cursor, Write};

use libfuzzer_sys::fuzz_target;
use sstdma::RateUnit;
use sstdma::format::write_traffic_csv;
use sstdma::import::{self, Choice, Cluster, Content, Hints, Import, Topic, Traffic};
use sstdma_fuzz::{assert_readable, assert_sound};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const SLOT_SIZES: [&str; 5] = ["0.01", "3", "1e-30", "1e30", "0.999999999999999999"];

fuzz_target!(|bytes: &[u8]| {
    let packed = bytes.starts_with(b"<worksheet").then(|| workbook(bytes));
    let file = packed.as_deref().unwrap_or(bytes);
    // The hints follow from the input, so that seeds and findings are ordinary files.
    let pick: usize = bytes.iter().copied().map(usize::from).sum();
    let mut hints = Hints::default();
    hints.slot_size = SLOT_SIZES.get(pick % (2 * SLOT_SIZES.len())).map(|size| size.parse().unwrap());

    // Guessing a code page is slow, and so rich in branches that it would take over the corpus.
    let is_long = file.len() > 24;
    hints.answers.extend(is_long.then(|| (Topic::Encoding, "utf-8".into())));

    if pick % 4 == 3 {
        read_as_rates(file, &hints);
    }
    let mut choices = read(file, &hints);
    choices.retain(|choice| !is_long || choice.topic != Topic::Encoding);
    if !choices.is_empty() {
        for Choice { topic, options, .. } in choices {
            hints.answers.push((topic, options[bytes.len() % options.len()].0.clone()));
        }
        read(file, &hints);
    }
});

/// Judges one reading, and returns the choices that it leaves open.
fn read(file: &[u8], hints: &Hints) -> Vec<Choice> {
    let choices = match import::read(file, hints) {
        Ok(import) => {
            import.notes.iter().for_each(assert_readable);
            match import.content {
                Content::Scenario(scenario) => assert_sound(&scenario),
                Content::Traffic(traffic) => assert_usable(traffic),
            }
            import.choices
        }
        Err(error) => {
            assert_readable(&error);
            error.choices().to_vec()
        }
    };
    for (at, choice) in choices.iter().enumerate() {
        assert!(choices[..at].iter().all(|earlier| earlier.topic != choice.topic), "{choices:?}");
        assert!(choice.chosen.iter().all(|chosen| choice.options.iter().any(|(id, _)| id == chosen)));
    }
    choices
}

fn read_as_rates(file: &[u8], hints: &Hints) {
    match import::read_rates(file, hints, RateUnit::MEGABITS) {
        Ok((Import { content: Content::Traffic(traffic), .. }, Some(rates))) => {
            let mut scenario = traffic.scenario(Cluster::default()).unwrap();
            scenario.set_frame_slots(Some(1000)).unwrap();
            scenario.set_bit_rate(Some(RateUnit::MEGABITS.rate(120.0))).unwrap();
            rates.apply(&mut scenario).err().iter().for_each(assert_readable);
            assert_sound(&scenario);
        }
        Ok(_) => {}
        Err(error) => assert_readable(&error),
    }
}

/// Traffic must make a scenario, and come back from its CSV export with nothing guessed.
fn assert_usable(traffic: Traffic) {
    let mut cluster = Cluster::default();
    cluster.satellites = Some(1 + traffic.zones.len() % 3);
    let scenario = traffic.scenario(cluster).unwrap();
    assert_sound(&scenario);
    let export = write_traffic_csv(&scenario);
    let again = import::read(export.as_bytes(), &Hints::default()).expect(&export);
    // A name over the limit has been shortened.
    let zones = scenario.zones().map(|zone| scenario.zone_name(zone).into()).collect();
    assert_eq!(again.content, Content::Traffic(Traffic { labelled: true, zones, ..traffic }), "{export}");
}

/// Packs XML into an archive, since a mutated archive would seldom get past its checksums.
///
/// Form feeds cut the input into parts, in the order below. Those that it lacks are filled in.
fn workbook(bytes: &[u8]) -> Vec<u8> {
    const KINDS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let link =
        |id, kind, target| format!(r#"<Relationship Id="{id}" Type="{KINDS}/{kind}" Target="{target}"/>"#);
    let sheets = link("a", "worksheet", "a.xml") + &link("b", "worksheet", "b.xml");
    let root = link("w", "officeDocument", "xl/workbook.xml");
    let parts = [
        ("xl/a.xml", ""),
        ("xl/sharedStrings.xml", "<sst></sst>"),
        ("xl/styles.xml", "<styleSheet></styleSheet>"),
        ("xl/workbook.xml", r#"<workbook><sheets><sheet name="A" r:id="a"/></sheets></workbook>"#),
        ("xl/b.xml", "<worksheet><sheetData></sheetData></worksheet>"),
        ("xl/_rels/workbook.xml.rels", &format!("<Relationships>{sheets}</Relationships>")),
        ("_rels/.rels", &format!("<Relationships>{root}</Relationships>")),
    ];
    let mut given = bytes.split(|&byte| byte == b'\x0C');
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, usual) in parts {
        zip.start_file(name, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))
            .unwrap();
        zip.write_all(given.next().unwrap_or(usual.as_bytes())).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
