//! Networks, native and in XML.

use crate::common::matrix;
use crate::{assert_refused, read};

pub const NATIVE: &str = include_str!("networks/native.txt");
pub const XML: &str = include_str!("networks/network.xml");

#[test]
fn native_files_keep_idle_nodes_and_directions() {
    let (traffic, _) = read(NATIVE);
    assert_eq!(traffic.zones, ["Oslo", "Lima", "Idle"]);
    assert_eq!(traffic.slots, matrix([[0, 12, 0], [7, 0, 0], [0; 3]]));
}

#[test]
fn xml_is_read_in_its_declared_encoding_or_resaved_as_utf_8() {
    for file in [&encoding_rs::ISO_8859_2.encode(XML).0, XML.as_bytes()] {
        let (traffic, _) = read(file);
        assert_eq!(traffic.zones, ["Łódź", "A&B"]);
        assert_eq!(traffic.slots, matrix([[0, 12], [0, 0]]));
    }
    let (traffic, notes) = read(format!("{}</network>", XML.split_once("<demands>").unwrap().0));
    assert!(traffic.slots.total() == 0 && notes.contains("no demands"), "{notes}");
}

#[test]
fn a_faulty_network_is_refused() {
    assert_refused(
        NATIVE.replace("D2 ( Lima", "D2 ( Rome"),
        "bad-network",
        "On line 15, a demand names “Rome”",
    );
    assert_refused(NATIVE.split_once("  D2").unwrap().0, "bad-network", "cut short");
    assert_refused(NATIVE.replace("1 7.000", "7.000"), "bad-network", "On line 15");
    assert_refused(NATIVE.replace("7.000", "7.5"), "fraction", "“7.5”");
    assert_refused(XML.split_once("</demands>").unwrap().0, "bad-xml", "stops before");
    assert_refused(XML.replace("demandValue", "value"), "bad-network", "On line 8");
}
