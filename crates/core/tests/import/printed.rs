//! Matrices from lecture notes, PDFs and the printing of Julia and `SymPy`.

use crate::common::matrix;
use crate::{ZONES, assert_refused, assert_usual, read};

#[test]
fn latex_in_its_usual_environments() {
    let body = r"0 & 12 & 3 \\ 7 & 0 & 1200 \\ 4 & 5 & 0";
    for text in [
        format!(r"$D_1 = \begin{{bmatrix}} {body} \end{{bmatrix}}$."),
        format!("\\begin{{equation}}\\label{{eq:2}}\nD = \\left(\\begin{{array}}{{c|@{{ }}cc}}\n{body} \\\\\n\\end{{array}}\\right)\\end{{equation}}"),
        format!(r"\[ \begin{{pmatrix*}}[r] {body} \end{{pmatrix*}} \]"),
        "\\begin{matrix} % 9 & 9\n\\cdot & \\mathbf{12} & 3 \\\\[2pt] \\hline 7 & 0 & 1\\,200 \\\\ $4$ & {\\color{red}5} & 0 \\end{matrix}".into(),
    ] {
        assert_usual(text, None, "");
    }
    let labelled = r"\begin{tabular}{lrrr}\toprule & Oslo & Lima & Pune \\ \midrule
        \textbf{Oslo} & 0 & 12 & 3 \\ Lima & 7 & 0 & 1200 \\ Pune & 4 & 5 & 0 \\ \bottomrule \end{tabular}";
    assert_usual(labelled, Some(ZONES), "");
    assert_usual(format!("\\renewcommand{{\\arraystretch}}{{1.2}}\n{labelled}"), Some(ZONES), "");
    let accented = labelled
        .replace("Oslo", r#"Bod\"{o}"#)
        .replace("Lima", r"Bras\'{\i}lia")
        .replace("Pune", r"Cura\c cao");
    assert_usual(accented, Some(["Bodö", "Brasília", "Curaçao"]), "");
}

#[test]
fn latex_that_would_have_to_be_worked_out_is_refused() {
    let square = r"\begin{pmatrix} 0 & 3 \\ 4 & 0 \end{pmatrix}";
    assert_refused(format!(r"D = \frac{{1}}{{2}} {square}"), "bad-literal", "stands before the matrix");
    assert_refused(format!("D = 10{square}"), "bad-literal", "“10” stands before");
    assert_refused(format!("{square}^T"), "bad-literal", "“^T” follows");
    assert_refused(format!(r"\bigl({square}\bigr)^T"), "bad-literal", "“^T” follows");
    assert_refused(format!(r"{square}\;\cdot 8"), "bad-literal", "follows the matrix");
    assert_refused(format!("{square} = {square}"), "bad-literal", "more than one matrix");
    assert_refused(square.replace('3', r"\frac{1}{2}"), "not-a-number", "row 1, column 2");
}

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
