//! Lists of pairs.

use sstdma::import::Topic;

use crate::common::matrix;
use crate::{ZONES, answering, assert_refused, assert_usual, read, read_with, sized, usual};

const PAIRS: [(usize, usize, u32); 6] =
    [(0, 1, 12), (0, 2, 3), (1, 0, 7), (1, 2, 1200), (2, 0, 4), (2, 1, 5)];

/// A list whose rows follow `pattern`, in which F, T and N stand for the three values.
pub fn list(header: &str, pattern: &str, zones: [&str; 3]) -> String {
    let row = |(from, to, slots): (usize, usize, u32)| {
        pattern.replace('N', &slots.to_string()).replace('F', zones[from]).replace('T', zones[to])
    };
    format!("{header}\n{}\n", PAIRS.map(row).join("\n"))
}

#[test]
fn columns_are_found_by_name_in_any_order() {
    let forms = [
        ("FROM;TO;SLOTS", "F;T;N", ""),
        ("Mbit/s,Destination zone,sourceNode", "N,T,F", ""),
        ("id,to,cost,from,demand,remark", "1,T,9,F,N,new", "amounts are those of column 5"),
        ("Title\n\nO D Ton", "F T N", "Skipped row 1"),
        ("# to from slots", "T F N", ""),
        ("#,to,from,slots", "1,T,F,N", "Skipped column 1"),
        ("# to,from,slots", "T,F,N", ""),
        ("from,to,slots\n,,(per frame)", "F,T,N", "Skipped row 2"),
        ("Receiving zone,Transmitter,Slots", "T,F,N", ""),
        ("from   to  slots", "F T    N", ""),
        ("", "F,T,N", "from the zone in column 1"),
        ("", "F T N", "from the zone in column 1"),
        ("mistä,minne,määrä", "F,T,N", "from the zone in column 1"),
    ];
    for (header, pattern, note) in forms {
        assert_usual(list(header, pattern, ZONES), Some(ZONES), note);
    }
}

#[test]
fn totals_and_remarks_are_left_out() {
    let file = list("from,to,slots", "F,T,N", ZONES);
    assert_usual(format!("{file}Total,,1231\n\nMade by me, in May"), Some(ZONES), "totals agree");
    assert_usual(format!("{file}Oslo,Total,16"), Some(ZONES), "add up to 15");
}

#[test]
fn numbered_zones_are_sorted() {
    let zones = ["2", "9", "10"];
    assert_usual(list("from,to,slots\n10,9,0", "F,T,N", zones), Some(zones), "Repeated pairs");
    assert_usual(list("", "F,T,N", zones), Some(zones), "from the zone in column 1");
}

#[test]
fn a_few_rows_of_three_numbers_are_open_to_choice() {
    let file = "1,2,50\n2,3,60\n3,1,70";
    let (traffic, notes) = read(file);
    assert_eq!(traffic.slots, matrix([[1, 2, 50], [2, 3, 60], [3, 1, 70]]));
    assert!(notes.contains("could be from, to and an amount"), "{notes}");
    let as_list = answering(Topic::Layout, "list");
    assert_eq!(read_with(file, &as_list).0.slots, matrix([[0, 50, 0], [0, 0, 60], [70, 0, 0]]));
    assert!(read(format!("a,b,w\n{file}")).1.contains("could be from, to and an amount"));
    assert_refused("1,2,50\n2,1,60", "not-square", "choose that layout");
    assert_eq!(read_with("1,2,50\n2,1,60", &as_list).0.slots, matrix([[0, 50], [60, 0]]));
}

#[test]
fn names_spelt_alike_take_their_commonest_spelling() {
    let file = list("from,to,slots", "F,T,N", ZONES).replacen("Oslo", "OSLO.", 1);
    assert_usual(&file, Some(ZONES), "“Oslo” and “OSLO.”");
    assert_eq!(
        read_with(&file, &answering(Topic::Names, "apart")).0.zones,
        ["OSLO.", "Lima", "Oslo", "Pune"]
    );
}

#[test]
fn repeats_add_up_before_rounding() {
    let (traffic, notes) = read_with("from,to,rate\nA,B,0.4\nA,B,0.4\nA,B,0.2\nB,A,0.25", &sized("1"));
    assert_eq!(traffic.slots, matrix([[0, 1], [1, 0]]));
    assert!(notes.contains("2 repeats") && notes.contains("1 pair added 0.75 slots, or 37.5%"), "{notes}");
}

#[test]
fn two_columns_of_amounts_need_a_choice() {
    let file = list("from,to,day,night", "F,T,1,N", ZONES);
    assert_refused(&file, "which-amounts", "3 (“day”) and 4 (“night”)");
    assert_eq!(read_with(&file, &answering(Topic::Layout, "column-4")).0.slots, usual());
}

#[test]
fn a_faulty_row_is_refused() {
    let file = list("from,to,slots", "F,T,N", ZONES);
    assert_refused(file.replace("1200", "1,200"), "ragged", "Row 5 has 4 values");
    assert_refused(file.replace(",1200", ""), "ragged", "Row 5 has 2 values");
    assert_refused(file.replace("Lima,Pune", ",Pune"), "bad-name", "row 5, column 1");
    assert_refused(format!("{file}Rome,Bern,lots"), "not-a-number", "row 8, column 3");
    assert_refused(list("from,to,slots,note", "F,T,N,", ZONES).replace("1200", "1,200"), "ragged", "Row 5");
    assert_refused(format!("{file}\nRome,Bern,n/a"), "not-a-number", "row 9, column 3");
    assert_refused("from,to\nA,B", "no-amounts", "no column of amounts");
}
