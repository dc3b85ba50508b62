//! Matrices from PDFs, and the printing of Julia and `SymPy`.

use crate::common::matrix;
use crate::{assert_refused, assert_usual, read};

#[test]
fn brackets_names_sizes_and_sums_are_not_traffic() {
    for (text, note) in [
        ("⎛0 12 3⎞\n⎜7 0 1200⎟\n⎝4 5 0⎠", ""),
        ("    ⎡0  12   3  ⎤\n    ⎢           ⎥\nD = ⎢7  0   1200⎥\n    ⎢           ⎥\n    ⎣4  5    0  ⎦", ""),
        ("D =\n\u{f8ee}\n\u{f8f0}\n0 12 3\n7 0 1200\n4 5 0\n\u{f8f9}\n\u{f8fb}", "Skipped row 1"),
        ("D = 0 12 3\n7 0 1200\n4 5 0", ""),
        ("Matrix([\n[0, 12,    3],\n[7,  0, 1200],\n[4,  5,    0]])", ""),
        ("[0  12   3  ]\n[           ]\n[7  0   1200]\n[           ]\n[4  5    0  ]", ""),
        ("3×3 SparseMatrixCSC{Int64, Int64} with 6 stored entries:\n ⋅  12  3\n 7  ⋅  1200\n 4  5  ⋅", ""),
        ("3 3\n0 12 3\n7 0 1200\n4 5 0", "gives the size"),
        ("0 12 3 15\n7 0 1200 1207\n4 5 0 9\n11 17 1203", "taken for totals"),
    ] {
        assert_usual(text, None, note);
    }
    for text in ["2 2\n0 3\n4 0", "0 3 3\n4 0 4\n4 3"] {
        assert_eq!(read(text).0.slots, matrix([[0, 3], [4, 0]]), "{text}");
    }
    let error = assert_refused(
        "0 12 3 15\n7 0 1200 1207\n4 5 0 9\n11 18 1203",
        "ragged",
        "the last row does not add up",
    );
    assert!(!error.to_string().contains("Fill"));
}
