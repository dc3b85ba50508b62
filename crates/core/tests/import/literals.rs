//! Matrices in brackets.

use crate::{ZONES, assert_refused, assert_usual};

#[test]
fn programs_write_matrices_in_many_ways() {
    let files = [
        "[\n  [\n    0,\n    12,\n    3\n  ],\n  [7, 0, 1.2e3],\n  [4, 5, 0],\n]",
        "array([[   0,   12,    3],\n       [   7,    0, 1200],\n       [   4,    5,    0]], dtype=int32)",
        "import numpy as np\nD = np.array([[0, 12, 3],  # Oslo\n  [7, 0, 1200], [4, 5, 0]], dtype=np.int64)",
        "[[   0.   12.    3.]\n [   7.    0. 1200.]\n [   4.    5.    0.]]",
        "% demand [slots]\nD = [0, 12, 3 % Oslo\n7, 0, ... more\n 1200\n4 5 0];",
        "int d[3][3] = {{0,12,3},{7,0,1200},{4,5,0}};",
        "[(0, 12, 3), (7, 0, 1200), (4, 5, 0)]",
        "Out[3]: [[np.int64(0), np.int64(12), np.int64(3)], [7, 0, np.float64(1200.0)], [4, 5, 0]]",
        "[0, 12, 3]\n[7, 0, 1200]\n[4, 5, 0]",
        "D =\n\n     0    12     3\n     7     0  1200\n     4     5     0\n",
    ];
    for file in files {
        assert_usual(file, None, "");
    }
    let labelled =
        r#"[["", "Oslo", "Lima", "Pune"], ["Oslo", 0, 12, 3], ["Lima", 7, 0, 1200], ["Pune", 4, 5, 0]]"#;
    assert_usual(labelled, Some(ZONES), "");
}

#[test]
fn what_would_change_the_matrix_is_refused() {
    let faults = [
        ("[0 1; 2 0]'", "follows the matrix"),
        ("np.array([[0, 1], [2, 0]]).T", "follows the matrix"),
        ("[0 1; 2 0] * 10", "follows the matrix"),
        ("A = [0 1; 2 0];\nB = [1 1; 1 1];", "another follows"),
        ("[[0 1 ... 2]\n ...\n [3 4 ... 5]]", "left out"),
        ("[[0, 1], [2, 0]", "never closed"),
        ("D =\n 1.0e+03 *\n 0 1.2\n 2 0", "a factor scales"),
        ("Columns 1 through 2\n0 1\n2 0\n3 4\nColumn 3\n5\n6\n0", "blocks of columns"),
        ("[[[0]]]", "three deep"),
        ("[[0,,1], [2,,0]]", "missing"),
    ];
    for (file, words) in faults {
        assert_refused(file, "bad-literal", words);
    }
    assert_refused("[[0, 1], [2]]", "ragged", "Row 2 has 1 value where 2 are needed");
    assert_refused("[[0, null], [2, 0]]", "not-a-number", "row 1, column 2");
}
