//! Networks, native and in XML.

use crate::common::matrix;
use crate::{assert_refused, read};

pub const NATIVE: &str = "?SNDlib native format; type: network; version: 1.0
META (
  origin = made up :-)
)
NODES (
  Oslo ( 10.7 59.9 )
  Lima(-77.0 -12.0)  # far
  Idle
)
LINKS (
  L1 ( Oslo Lima ) 0.00 0.00 0.00 0.00 ( 40.00 9.00 )
)
DEMANDS (
  D1 ( Oslo Lima ) 1 12.000 UNLIMITED
  D2 ( Lima Oslo ) 1 7.000 4
)
ADMISSIBLE_PATHS (
  D1 (
    P_0 ( L1 )
  )
)
";

pub const XML: &str = r#"<?xml version="1.0" encoding="ISO-8859-2"?>
<network xmlns="http://sndlib.zib.de/network" version="1.0">
 <networkStructure>
  <nodes><node id="Łódź"/><node id="A&amp;B"><coordinates><x>1</x><y>2</y></coordinates></node></nodes>
  <links><link id="L"><source>A&amp;B</source><target>Łódź</target></link></links>
 </networkStructure>
 <demands>
  <demand id="D"><source>Łódź</source><target>A&#38;B</target><demandValue> 12.0 </demandValue></demand>
 </demands>
</network>"#;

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
