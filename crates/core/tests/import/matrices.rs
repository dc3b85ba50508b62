//! Matrices, with and without labels.

use sstdma::import::Topic;

use crate::common::matrix;
use crate::{LABELLED, ZONES, answering, assert_refused, assert_usual, read, read_with, usual};

#[test]
fn any_separator_and_line_end_serves() {
    for separator in [";", "\t", "|", " ", "   ", ", ", " ; ", "，"] {
        for end in ["\n", "\r\n", "\r", "\r\r\n", "\n\n"] {
            let respell = |text: &str| text.replace(',', separator).replace('\n', end);
            assert_usual(respell(LABELLED), Some(ZONES), "");
            assert_usual(respell("0,12,3\n7,0,1200\n4,5,0"), None, "");
        }
    }
    assert_usual(format!("sep=:\n{}", LABELLED.replace(',', ":")), Some(ZONES), "");
}

#[test]
fn labels_are_found_among_other_things() {
    let files = [
        (
            "| | Oslo | Lima | Pune |\n|---|--:|--:|--:|\n| **Oslo** | 0 | 12 | 3 |\n| Lima | 7 | - | 1,200 |\n| Pune | 4 | 5 | 0 |",
            "",
        ),
        (
            "Plan\nYear,2024\n\n,,Oslo,,Lima,Pune\n,Oslo,0,,12,3\n,,,,,\n,Lima,7,,0,1200\n,Pune,4,,5,0\n\nVersion,2\nAsk me",
            "rows 10 (“Version 2”)",
        ),
        ("From,To,,\n,Oslo,Lima,Pune\nOslo,x,12,3\nLima,7,x,1200\nPune,4,5,x", "3 crossed-out cells"),
        (",,To,,\n,,Oslo,Lima,Pune\nFrom,Oslo,0,12,3\n,Lima,7,0,1200\n,Pune,4,5,0", "column 1"),
        ("\"Oslo\",\"Lima\",\"Pune\"\n\"Oslo\",0,12,3\n\"Lima\",7,0,1200\n\"Pune\",4,5,0", ""),
        ("From \\ To Oslo Lima Pune\nOslo 0 12 3 # north\nLima 7 0 1200\nPune 4 5 0", ""),
        (",PUNE,oslo,Lima ,Notes\nOslo,3,0,12,new\nLima,1200,7,0,\nPune,0,4,5,", "spelt alike"),
        ("#,Pune,Oslo,Lima\nOslo,3,0,12\nLima,1200,7,0\nPune,0,4,5", "another order"),
        ("Pune,Lima,Oslo,From\n3,12,0,Oslo\n1200,0,7,Lima\n0,5,4,Pune", "another order"),
        (",Oslo,Lima,Pune\n,-,(slots),-\nOslo,0,12,3\nLima,7,0,1200\nPune,4,5,0", "Skipped row 2"),
        ("Oslo,Lima,Pune\n0,12,3\n7,0,1200\n4,5,0", "named by row 1"),
        ("Oslo,0,12,3\nLima,7,0,1200\nPune,4,5,0", "named by column 1"),
        (",1,2,3\nOslo,0,12,3\nLima,7,0,1200\nPune,4,5,0", "named by column 1"),
        (",Oslo,Lima,Pune\n0,0,12,3\n1,7,0,1200\n2,4,5,0", "named by row 1"),
        (",A,B,C\nOslo,0,12,3\nLima,7,0,1200\nPune,4,5,0", "labels differ"),
    ];
    for (file, note) in files {
        assert_usual(file, Some(ZONES), note);
    }
    let printed = "          New York  Lima  Pune\nNew York         0    12     3\nLima             7     0  1200\nPune             4     5     0";
    assert_usual(printed, Some(["New York", "Lima", "Pune"]), "");
    assert_usual(LABELLED.replace("Oslo", "#1"), Some(["#1", "Lima", "Pune"]), "");
    assert_usual(
        LABELLED.replacen("Oslo", "Zu\u{308}g", 1).replace("Oslo", "Züg"),
        Some(["Züg", "Lima", "Pune"]),
        "",
    );
    assert_usual(",10,30,20\n10,0,3,12\n20,7,1200,0\n30,4,0,5", Some(["10", "20", "30"]), "");
}

#[test]
fn titles_are_not_taken_for_labels_or_traffic() {
    let titles = [
        "Traffic per frame",
        "Traffic from zone to zone",
        "Traffic 2024",
        "Plan for 3 zones in May 2024",
        "3",
        "# a, b",
        "% 1 2 3",
    ];
    for title in titles {
        for rows in ["0 12 3\n7 0 1200\n4 5 0", "0,12,3\n7,0,1200\n4,5,0", "0\t12\t3\n7\t0\t1200\n4\t5\t0"] {
            assert_usual(format!("{title}\n{rows}\nSource: our own, 2024"), None, "Skipped row 1");
        }
    }
}

#[test]
fn totals_are_checked_and_left_out() {
    let file =
        ",Oslo,Lima,Pune,Sum\nOslo,0,12,3,15\nLima,7,0,1200,1207\nPune,4,5,0,9\nGrand Total,11,17,1203,1231";
    assert_usual(file, Some(ZONES), "The totals agree");
    assert_usual(
        file.replace(",17,", ",18,"),
        Some(ZONES),
        "row 5, column 3 has “18”, but its cells add up to 17",
    );
    assert_usual(file.replace("Sum", "").replace("Grand Total", ""), Some(ZONES), "The totals agree");
    let bare = "0,12,3,15\n7,0,1200,1207\n4,5,0,9\n11,17,1203,1231";
    assert_usual(bare, None, "Row 4 holds the sums");
    assert_usual(bare.replace(",1231", ","), None, "Row 4 holds the sums");
    assert_eq!(read_with(bare, &answering(Topic::Layout, "matrix")).0.slots.size(), 4);
    assert_usual("0,12,3,15\n7,0,1200,1207\n4,5,0,9", None, "Column 4 holds the sums");
}

#[test]
fn running_numbers_are_labels_only_where_they_can_be() {
    assert_usual("0,1,2\n0,12,3\n7,0,1200\n4,5,0", Some(["0", "1", "2"]), "named by row 1");
    assert_usual("1,0,12,3\n2,7,0,1200\n3,4,5,0", Some(["1", "2", "3"]), "named by column 1");
    let file = "0,1,2,3\n1,0,12,3\n2,7,0,1200\n3,4,5,0";
    let (traffic, notes) = read(file);
    assert!(traffic.slots.size() == 4 && notes.contains("could be labels"), "{notes}");
    assert_eq!(read_with(file, &answering(Topic::Layout, "labels")).0.slots, usual());
    assert_eq!(read(",12,3\n12,,5\n3,5,").0.slots, matrix([[0, 12, 3], [12, 0, 5], [3, 5, 0]]));
}

#[test]
fn numbers_are_not_taken_for_labels_or_the_reverse_in_silence() {
    assert_eq!(read("x,5,1\n5,x,3\n1,3,x").0.slots, matrix([[0, 5, 1], [5, 0, 3], [1, 3, 0]]));
    assert_eq!(read("x,5\n3,x").0.slots, matrix([[0, 5], [3, 0]]));
    assert_eq!(read("x,5,1\n3,x,1\n1,1,x").0.slots, matrix([[0, 5, 1], [3, 0, 1], [1, 1, 0]]));
    assert_refused("NaN,5\n3,NaN", "not-a-number", "row 1, column 1");
    assert!(read("O,12,3\n12,0,5\n3,5,0").1.contains("taken for labels"));
    let shifted = ",1,2,3\n0,0,12,3\n1,7,0,1200\n2,4,5,0";
    assert_refused(shifted, "unmatched-label", "the empty corner");
    assert_eq!(read_with(shifted, &answering(Topic::Layout, "matrix")).0.slots.size(), 4);
    assert_usual(",12,3\n7,0,1200\n4,5,0", None, "1 empty cell");
    let (small, notes) = read("1,1,2\n1,1,2\n2,2,4");
    assert!(small.slots.size() == 3 && notes.contains("could be totals"), "{notes}");
}

#[test]
fn empty_rows_and_columns_never_shift_the_traffic() {
    assert_eq!(read(",8,2\n,,3\n,,").0.slots, matrix([[0, 8, 2], [0, 0, 3], [0, 0, 0]]));
    assert_eq!(read(",5\n,").0.slots, matrix([[0, 5], [0, 0]]));
    assert_refused(",8,2\n,,3\n", "empty-lines", "Fill it up with 0");
    assert_usual(",,,\n,0,12,3\n,7,0,1200\n,4,5,0", None, "");
    assert_eq!(read(",A,B\nA,,5\nB,,").0.slots, matrix([[0, 5], [0, 0]]));
}

#[test]
fn labels_that_do_not_match_need_a_choice() {
    let file = LABELLED.replacen("Lima", "Lmia", 1);
    let error = assert_refused(
        &file,
        "unmatched-label",
        "the row “Lima” has no column and the column “Lmia” has no row",
    );
    assert_eq!((error.choices()[0].topic, &error.choices()[0].chosen), (Topic::Layout, &None));
    assert_eq!(read_with(&file, &answering(Topic::Layout, "order")).0.slots, usual());
    let (union, _) = read_with(&file, &answering(Topic::Layout, "union"));
    assert_eq!(union.slots, matrix([[0, 0, 3, 12], [7, 0, 1200, 0], [4, 0, 0, 5], [0; 4]]));
}

#[test]
fn a_corner_that_puts_the_receivers_first_is_pointed_out() {
    let file = format!("To/From{LABELLED}");
    assert_usual(&file, Some(ZONES), "The rows are taken for the senders");
    let (traffic, _) = read_with(&file, &answering(Topic::Layout, "columns"));
    assert_eq!(traffic.slots, matrix([[0, 7, 4], [12, 0, 5], [3, 1200, 0]]));
}

#[test]
fn a_faulty_shape_is_refused() {
    assert_refused(LABELLED.replace("1200", "1,200"), "ragged", "Row 3 has 4 values where 3 are needed");
    assert_refused(LABELLED.replace(",1200", ""), "ragged", "Row 3 has 2 values where 3 are needed");
    assert_refused("0,12,3\n7,0,1,200\n4,5,0", "ragged", "Row 2 has 4 values where 3 are needed");
    assert_refused(LABELLED.replace("Pune,4,5,0", ""), "unmatched-label", "the column “Pune” has no row");
    assert_refused(LABELLED.repeat(2), "repeated-name", "“Oslo” comes a second time");
    assert_refused("0,1,2,3\n4,5,6,7", "not-square", "2 rows of 4 values");
    assert_refused("O,12,3\n7,0,1200\n4,5,0", "not-a-number", "row 1, column 1");
    assert_refused("0,\"12,3\n7,0,1200\n4,5,0", "open-quote", "row 1, column 2");
}

#[test]
fn captions_tell_which_side_sends() {
    let prefixed = ",to Lima,to Oslo,to Pune\nfrom Oslo,12,0,3\nfrom Lima,0,7,1200\nfrom Pune,5,4,0";
    assert_usual(prefixed, Some(ZONES), "");
    let turned = ",From Oslo,From Lima,From Pune\nTo Oslo,0,7,4\nTo Lima,12,0,5\nTo Pune,3,1200,0";
    assert_usual(turned, Some(ZONES), "The columns are taken for the senders");
    let pivot = "from Oslo Lima Pune\nto\nOslo 0 7 4\nLima 12 0 5\nPune 3 1200 0";
    assert_usual(pivot, Some(ZONES), "The columns are taken for the senders");
    assert_usual(format!("to{LABELLED}"), Some(ZONES), "The rows are taken for the senders");
}

#[test]
fn a_second_doubt_about_the_layout_can_be_answered() {
    let file = ",5,7\n5,1,2\n7,3,4\n9,5,6\n";
    let error = assert_refused(file, "unmatched-label", "the row “9” has no column");
    let [choice] = error.choices() else { panic!("{error:?}") };
    let ids: Vec<&str> = choice.options.iter().map(|(id, _)| &id[..]).collect();
    assert_eq!((&ids[..], &choice.chosen), (&["labels", "matrix", "union"][..], &None));
    assert_eq!(read_with(file, &answering(Topic::Layout, "union")).0.zones, ["5", "7", "9"]);

    let error = sstdma::import::read(file.as_bytes(), &answering(Topic::Layout, "list")).unwrap_err();
    assert_eq!(error.code(), "unknown-option");
}

#[test]
fn every_layout_that_fits_can_be_chosen() {
    let chosen = |file: &str, id| read_with(file, &answering(Topic::Layout, id)).0.slots;
    let margins = "To/From,A,B,C,Margin\nA,0,1,2,3\nB,3,0,1,4\nC,2,2,0,4\nMargin,5,3,3,11";
    assert_eq!(chosen(margins, "columns"), matrix([[0, 3, 2], [1, 0, 2], [2, 1, 0]]));
    assert_eq!(chosen("0,1,2\n1,0,5\n2,1,3", "list"), matrix([[0, 2, 0], [5, 0, 0], [0, 3, 0]]));
    let lettered = "S,T,U\n0,3,1\n4,0,2\n1,1,0";
    assert!(read(lettered).1.contains("could name the zones of a matrix"));
    assert_eq!(chosen(lettered, "matrix"), matrix([[0, 3, 1], [4, 0, 2], [1, 1, 0]]));
}
