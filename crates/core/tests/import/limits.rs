//! Files that are too large, and files that are garbled.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use sstdma::import::{self, Cluster, Content, Hints, Topic};
use sstdma::limits;

use crate::common::seeded;
use crate::samples::{expected, sample};
use crate::{LABELLED, answering, assert_refused, read, sized, sndlib, workbook};

#[test]
fn each_limit_is_named() {
    let plain = |zones: usize| (vec!["1"; zones].join(",") + "\n").repeat(zones);
    let labelled = |zones: usize| {
        let names: Vec<String> = (0..zones).map(|zone| format!("Z{zone}")).collect();
        let rows: Vec<String> = names.iter().map(|name| name.clone() + &",1".repeat(zones)).collect();
        format!(",{}\n{}", names.join(","), rows.join("\n"))
    };
    let list = |zones: usize| (1..zones).map(|zone| format!("Z0,Z{zone},1")).collect::<Vec<_>>().join("\n");
    for form in [&plain as &dyn Fn(usize) -> String, &labelled, &list] {
        assert_eq!(read(form(256)).0.zones.len(), 256);
        for zones in [257, 600] {
            assert_refused(form(zones), "too-many-zones", "limit of 256 zones");
        }
    }
    assert_eq!(read("1000000000").0.slots.largest(), limits::SLOTS);
    for file in ["1000000001", "1e999999999", "from,to,slots\nA,B,1e9\nA,B,1"] {
        assert!(assert_refused(file, "too-many-slots", "limit of 1,000,000,000").needs_slot_size());
    }
    assert_refused(vec![b'1'; limits::FILE_BYTES + 1], "too-large", "limit of 16 MB");
    assert_refused("1,".repeat(1 << 20), "too-many-zones", "256");
    assert_refused("1\n".repeat(2 << 20), "too-many-rows", "1,048,576 rows");
    assert_refused("[".repeat(1 << 20), "bad-literal", "three deep");
    assert_refused(format!("<network>{}", "<a>".repeat(1 << 18)), "bad-xml", "too deep");
}

/// Edits, each of which replaces a few bytes with something that means much to one reader or another.
fn any_edits() -> impl Strategy<Value = Vec<(Index, usize, &'static str)>> {
    let pieces = "~,~;~\t~ ~\n~\"~'~[~]~(~)~{~<~>~#~-~.~...~e~0~1~2~é~\0~\u{200b}~Total~from~to~Oslo~,,~\n\n~99999999999";
    vec((any::<Index>(), 0..6_usize, select(pieces.split('~').collect::<Vec<_>>())), 1..6)
}

fn edited(mut file: Vec<u8>, edits: &[(Index, usize, &str)]) -> Vec<u8> {
    for (at, length, piece) in edits {
        let at = at.index(file.len() + 1);
        file.splice(at..file.len().min(at + length), piece.bytes());
    }
    file
}

fn any_hints() -> impl Strategy<Value = Hints> {
    let layouts = ["list", "labels", "totals", "union", "order"].map(|id| answering(Topic::Layout, id));
    prop_oneof![Just(Hints::default()), Just(sized("0.3")), select(layouts.to_vec())]
}

fn texts() -> Vec<Vec<u8>> {
    let more = [sndlib::NATIVE, sndlib::XML, "1,2,3\n2,3,5\n3,5,8", ",1\n2,", "A B 1\nB A 2", "A,Total\n1,1"];
    expected().keys().map(|name| sample(name)).chain(more.map(Vec::from)).collect()
}

fn is_valid_or_explained(file: &[u8], hints: &Hints) -> bool {
    match import::read(file, hints).map(|import| import.content) {
        Ok(Content::Traffic(traffic)) => traffic.scenario(Cluster::default()).is_ok(),
        Ok(Content::Scenario(_)) => true,
        Err(error) => error.to_string().ends_with(['.', '…']),
    }
}

proptest! {
    #![proptest_config(seeded(10_000))]

    #[test]
    fn garbled_text_never_panics(file in select(texts()), edits in any_edits(), hints in any_hints()) {
        let file = edited(file, &edits);
        prop_assert!(is_valid_or_explained(&file, &hints), "{:?}", String::from_utf8_lossy(&file));
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn a_garbled_workbook_never_panics(part in 0..6_usize, edits in any_edits(), hints in any_hints()) {
        let mut parts = workbook::parts(&[("A", &workbook::rows(LABELLED))]);
        let file = match parts.get_mut(part) {
            Some((_, text)) => {
                *text = String::from_utf8_lossy(&edited(text.clone().into(), &edits)).into();
                workbook::archive(&parts)
            }
            None => edited(workbook::archive(&parts), &edits),
        };
        prop_assert!(is_valid_or_explained(&file, &hints));
    }
}

#[test]
fn very_long_labels_are_kept_as_written() {
    let name = "e\u{301}".repeat(10_000);
    assert_eq!(read(LABELLED.replace("Oslo", &name)).0.zones[0], name);
}
