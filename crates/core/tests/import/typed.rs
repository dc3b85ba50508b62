//! Tables that were typed, or copied from a console.

use crate::{ZONES, assert_refused, assert_usual};

#[test]
fn tabs_may_line_up_the_columns() {
    assert_usual("0\t\t12\t3\n7\t0\t\t1200\n4\t5\t0", None, "Several tabs");
    let file = "\t\tOslo\tLima\tNew York\nOslo\t\t0\t12\t3\nLima\t\t7\t0\t1200\nNew York\t4\t5\t0";
    assert_usual(file, Some(["Oslo", "Lima", "New York"]), "Several tabs");
    assert_usual("\t12\t3\n7\t\t1200\n4\t5\t", None, "3 empty cells");
    assert_refused("\t1\t2\t3\n4\t\t5\t6\n7\t8\t\t9", "not-square", "3 rows of 4 values");
}

#[test]
fn semicolons_may_end_the_rows() {
    let files = [
        "0 12 3;\n7 0 1200; % Lima\n4 5 0",
        "0, 12, 3;\n7, 0, 1200;\n4, 5, 0;",
        "0 12 3; 7 0 1200; 4 5 0",
        "0;12;3;\n7;0;1200;\n4;5;0;",
    ];
    for file in files {
        assert_usual(file, None, "");
    }
}

#[test]
fn r_prints_indices_in_brackets() {
    let (head, rows) =
        ("     [,1] [,2] [,3]", "[1,]    0   12    3\n[2,]    7    0 1200\n[3,]    4    5    0");
    assert_usual(format!("> m\n{head}\n{rows}"), Some(["1", "2", "3"]), "");
    assert_usual(format!("     Oslo Lima Pune\n{rows}"), Some(ZONES), "");
    assert_usual(format!("{head}\nOslo 0 12 3\nLima 7 0 1200\nPune 4 5 0"), Some(ZONES), "");
}

#[test]
fn a_table_may_be_drawn_in_a_box() {
    let file = "┌──┬──┐\n│ │ Oslo │ Lima │ Pune │\n╞══╪══╡\n│ Oslo │ 0 │ 12 │ 3 │\n│ Lima │ 7 │ 0 │ 1200 │\n\
                │ Pune │ 4 │ 5 │ 0 │\n└──┴──┘";
    assert_usual(file, Some(ZONES), "");
}

#[test]
fn a_printed_list_has_no_heading_for_its_index() {
    let file = "   from    to  slots\n0  Oslo  Lima  12\n1  Oslo  Pune  3\n2  Lima  Oslo  7\n\
                3  Lima  Pune  1200\n4  Pune  Oslo  4\n5  Pune  Lima  5";
    assert_usual(file, Some(ZONES), "Skipped column 1");
}
