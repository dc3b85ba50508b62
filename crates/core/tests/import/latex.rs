//! Matrices and tables in LaTeX.

use crate::{ZONES, assert_refused, assert_usual};

const BODY: &str = r"0 & 12 & 3 \\ 7 & 0 & 1200 \\ 4 & 5 & 0";

#[test]
fn latex_in_its_usual_environments() {
    for text in [
        format!(r"$D_1 = \begin{{bmatrix}} {BODY} \end{{bmatrix}}$."),
        format!("\\begin{{equation}}\\label{{eq:2}}\nD = \\left(\\begin{{array}}{{c|@{{ }}cc}}\n{BODY} \\\\\n\\end{{array}}\\right)\\end{{equation}}"),
        format!(r"\[ \begin{{pmatrix*}}[r] {BODY} \end{{pmatrix*}} \]"),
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
fn settings_and_prose_are_no_arithmetic() {
    for (pattern, note) in [
        (r"\centering\setlength{\tabcolsep}{4pt}\begin{tabular}{rrr} @ \end{tabular}", ""),
        (r"\[\setlength\arraycolsep{2pt}\def\arraystretch{1.5} D = \begin{pmatrix} @ \end{pmatrix}\]", ""),
        (r"$\arraycolsep=1.4pt \begin{array}{*{3}{r}} @ \end{array}_{3 \times 3} \in \mathbb{N}^9$", ""),
        (
            r"\resizebox{0.9\textwidth}{!}{\rowcolors{2}{gray!10}{white}\begin{tabular}{rrr} @ \end{tabular}}",
            "",
        ),
        (
            r"\sisetup{table-format=4.0} \begin{tabular*}{0.8\textwidth}{@{\extracolsep{\fill}}SSS} @ \end{tabular*}",
            "",
        ),
        (r"\begin{tabularx}{\linewidth}{XXX} @ \end{tabularx} $^a$ - a footnote", "footnote"),
        (r"\begin {longtable} [c] {rrr} \caption{Slots in 2024}\\ @ \end{longtable}", "Slots in 2024"),
        (
            r"\begin{table}[h]\caption{In thousands}\begin{tabular}{rrr} @ \end{tabular}\end{table}",
            "In thousands",
        ),
        (
            "Exercise 3\n\\begin{pmatrix} @ \\end{pmatrix} \\text{ slots a frame}",
            "“Exercise 3” and “slots a frame”",
        ),
        (r"A & B \\[2pt] D &= \left\{\begin{matrix} @ \end{matrix}\right. , \quad k = 2", ""),
        (r"\begin{bNiceMatrix}[margin] @ \end{bNiceMatrix} \tag{4}", ""),
        (r"\pmatrix{ @ }", ""),
        (r"@ \\ \hline", ""),
    ] {
        // An @ before a brace belongs to the columns.
        let text = pattern.replacen("@ ", &format!("{BODY} "), 1);
        assert_usual(text, None, note);
    }
}

#[test]
fn the_look_of_rows_and_cells_is_dropped() {
    for text in [
        r"\begin{tabular}{llrrr}\toprule[1pt] & \multicolumn{3}{c}{To} \\ \cmidrule(lr){2-4}
          \rowcolor[gray]{0.9} \diagbox{From}{To} & \bfseries Oslo & \rotatebox{90}{Lima} & \textsc{Pune} \\% a & b
          \addlinespace Oslo & -- & \cellcolor[HTML]{FFCCC9}12 & \phantom{0}3 \tabularnewline
          \rowcolor{gray!20} Lima & 7 & --- & 1{,}200 \\* \hhline{=|===} Pune & \multicolumn{1}{c}{4} & 5 & $\times$ \end{tabular}",
        r"\bordermatrix{ & Oslo & Lima & Pune \cr Oslo & 0 & 12 & 3 \cr Lima & 7 & 0 & 1200 \cr Pune & 4 & 5 & 0 \cr}",
        r"\begin{blockarray}{cccc} & Oslo & Lima & Pune \\ \begin{block}{c(ccc)} Oslo & 0 & 12 & 3 \\
          Lima & 7 & 0 & 1200 \\ Pune & 4 & 5 & 0 \\ \end{block} \end{blockarray}",
    ] {
        assert_usual(text, Some(ZONES), "");
    }
}

#[test]
fn names_are_as_they_would_be_printed() {
    for (source, name) in [
        (r"Troms\o", "Tromsø"),
        (r"{\L}\'od\'z", "Łódź"),
        (r"Gie\ss en", "Gießen"),
        (r"Gy\H{o}r", "Győr"),
        (r"Reykjav\'\i k", "Reykjavík"),
        (r"\.Izmir", "İzmir"),
        (r"\r{A}lesund", "Ålesund"),
        (r"R\&D\_1", "R&D_1"),
        (r"\makecell{New\\York}", "New York"),
        (r"\begin{tabular}[c]{@{}c@{}}New\\ York\end{tabular}", "New York"),
    ] {
        let text = format!(r"\begin{{tabular}}{{rrr}} {source} & Lima & Pune \\ {BODY} \end{{tabular}}");
        assert_usual(text, Some([name, "Lima", "Pune"]), "");
    }
}

#[test]
fn arithmetic_is_refused_however_it_is_spaced() {
    let matrix = format!(r"\begin{{matrix}} {BODY} \end{{matrix}}");
    for pattern in [
        r"2\bigl[@\bigr]",
        r"D = k\,@",
        r"D = -@",
        r"\label{a} 10 @",
        r"\alpha @",
        "10 \\,\n\\left(\n@",
        r"D = {}^t@",
        "It is 10 @",
        r"$10 \times$ $@$",
    ] {
        assert_refused(pattern.replace('@', &matrix), "bad-literal", "stands before the matrix");
    }
    for tail in [
        r"\,\times 10^3",
        " × 10",
        " 10^3",
        r"\hspace{1em}\cdot 2",
        "\\right)\n\\times 2",
        r"\right\}^\top",
        r"_{3\times3}^T",
        r"\big/ 2",
        r"\div 2",
        r"\transpose",
        r"$ $\times 10$",
        "'",
        " + I",
    ] {
        assert_refused(format!("{matrix}{tail}"), "bad-literal", "follows the matrix");
    }
}
