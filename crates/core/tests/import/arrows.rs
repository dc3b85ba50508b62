//! Lists with an arrow between the zones.

use crate::common::matrix;
use crate::lists::list;
use crate::{ZONES, assert_refused, assert_usual, read, read_with, sized};

#[test]
fn any_arrow_and_any_separator() {
    for pattern in [
        "F -> T: N",
        "F->T N",
        "F → T,N",
        "F,->,T,N",
        "F => T = N",
        "- F --> T: N slots",
        "F > T;N",
        "T <- F\tN",
        "\"F → T\",N",
        "F\t->\tT:\tN\t# busy, 2 -> 3",
    ] {
        assert_usual(list("", pattern, ZONES), Some(ZONES), "");
    }
    let file = list("Traffic in 2024\nfrom -> to: slots", "F -> T: N", ZONES) + "Total: 1231";
    assert_usual(file, Some(ZONES), "Skipped rows 1 (“Traffic in 2024”), 2 (“from -> to: slots”) and 9");
}

#[test]
fn a_name_may_hold_spaces_and_numbers() {
    for zones in [["New York", "Zone 2", "Zone #3"], ["1", "2", "3"]] {
        assert_usual(list("", "F -> T N", zones), Some(zones), "");
    }
    assert_eq!(read_with("A -> B 0,5\nB -> A 1 200", &sized("0.5")).0.slots, matrix([[0, 1], [2400, 0]]));
    assert_refused("A -> Zone 2 200", "bad-pair", "Put a colon after it");
}

#[test]
fn two_heads_send_both_ways() {
    let (traffic, notes) = read("A <-> B: 3\nA ↔ A: 1\nB -> C: 2");
    assert_eq!(traffic.slots, matrix([[1, 3, 0], [3, 0, 2], [0, 0, 0]]));
    assert!(notes.contains("in each direction"), "{notes}");
}

#[test]
fn a_faulty_line_is_refused_at_its_place() {
    let file = list("", "F -> T: N", ZONES);
    assert_refused(file.replace("1200", "lots"), "not-a-number", "row 5");
    assert_refused(file.replace(": 1200", ""), "bad-pair", "On line 5, “Pune” ends in no amount");
    assert_refused(file.replace("Lima -> Pune", "Lima - Pune"), "bad-pair", "On line 5");
    assert_refused("A -> B -> C 3", "bad-pair", "more than one arrow");
}

#[test]
fn an_arrow_in_a_table_makes_no_such_list() {
    assert_eq!(read(",A->B,C->D\nA->B,0,3\nC->D,4,0").0.zones, ["A->B", "C->D"]);
    assert_usual(list("pair,from,to,slots", "F->T,F,T,N", ZONES), Some(ZONES), "");
    assert_usual(list("from,to,pair,slots", "F,T,F->T,N", ZONES), Some(ZONES), "");
}
