//! Matrix Market files, and traffic that is written once for both directions.

use sstdma::import::{self, Hints, Topic};

use crate::common::matrix;
use crate::{answering, assert_refused, assert_usual, read, read_with, sized};

fn file(form: &str, lines: &str) -> String {
    format!("%%MatrixMarket matrix {form}\n% A comment\n\n{}\n", lines.replace('/', "\n"))
}

#[test]
fn every_form_gives_its_matrix() {
    assert_usual(
        file("coordinate integer general", "3 3 6/1 2 12/1 3 3/2 1 7/2 3 1200/3 1 4/3 2 5"),
        None,
        "",
    );
    assert_usual(file("ARRAY real General", "3 3/0/7.0/4/1.2e1/0/5/3/1.200e3/0"), None, "");
    let symmetric = matrix([[1, 2, 3], [2, 0, 4], [3, 4, 5]]);
    assert_eq!(read(file("array integer symmetric", "3 3/1/2/3/0/4/5")).0.slots, symmetric);
    assert_eq!(
        read(file("coordinate real symmetric", "3 3 5/1 1 1/2 1 2/1 3 3/3 2 4/3 3 5")).0.slots,
        symmetric
    );
    let (pattern, notes) = read(file("coordinate pattern symmetric", "3 3 1/2 1"));
    assert_eq!(pattern.slots, matrix([[0, 1, 0], [1, 0, 0], [0, 0, 0]]));
    assert!(notes.contains("both directions") && notes.contains("taken for 1"));
    assert_eq!(
        read_with(file("coordinate real general", "1 1 1/1 1 0.07"), &sized("0.01")).0.slots,
        matrix([[7]])
    );
}

#[test]
fn a_faulty_file_is_refused_at_its_line() {
    for (form, lines, words) in [
        ("coordinate complex general", "1 1 1/1 1 2 3", "line 1, the Matrix Market form"),
        ("coordinate real skew-symmetric", "2 2 1/2 1 3", "cannot hold traffic"),
        ("coordinate integer general", "2 2 3/1 2 3/2 1 4", "promises 3 lines of entries, and 2 follow"),
        ("coordinate integer general", "2 2 1/0 1 3", "line 5, “0” is not an index from 1 to 2"),
        ("coordinate integer general", "2 2 1/1 2", "needs a row, a column and a value"),
        ("coordinate integer symmetric", "2 2 2/1 2 3/2 1 3", "in both directions"),
        ("array integer general", "2 2 4/1/2/3/4", "size line is missing"),
    ] {
        assert_refused(file(form, lines), "bad-matrix-market", words);
    }
    let sound = file("coordinate integer symmetric", "3 3 1/2 1 5");
    assert_eq!(read(format!("From the archive:\n{sound}")).0.slots.total(), 10);
    assert_refused(
        format!("\u{1b}[1m{}", sound.replacen('\n', "\u{1b}[0m\n", 1)),
        "bad-matrix-market",
        "line 1",
    );
    assert_refused(file("array integer general", "2 3"), "not-square", "2 × 3");
    assert_refused(file("coordinate integer general", "9999999 9999999 0"), "too-many-zones", "256");
}

#[test]
fn both_ways_is_offered_where_no_pair_is_given_twice() {
    let is_offered = |text: &str| {
        import::read(text.as_bytes(), &Hints::default())
            .unwrap()
            .choices
            .iter()
            .any(|choice| choice.topic == Topic::Direction)
    };
    let both = answering(Topic::Direction, "both-ways");
    for text in ["9 2 3\n0 0 4\n0 0 0", "9 0 0\n2 0 0\n3 4 0", "from,to,slots\nA,A,9\nA,B,2\nC,A,3\nB,C,4"] {
        assert!(is_offered(text) && read(text).0.slots.total() == 18, "{text}");
        assert_eq!(read_with(text, &both).0.slots, matrix([[9, 2, 3], [2, 0, 4], [3, 4, 0]]), "{text}");
    }
    let (traffic, notes) = read_with("0 2\n3 0", &both);
    assert!(!is_offered("0 2\n3 0") && traffic.slots.total() == 5 && notes.contains("was not used"));
}

#[test]
fn unsigned_integers_are_read_as_scipy_writes_them() {
    let file = "%%MatrixMarket matrix array unsigned-integer general\n3 3\n0\n7\n4\n12\n0\n5\n3\n1200\n0\n";
    crate::assert_usual(file, None, "");
}
