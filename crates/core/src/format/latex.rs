//! A schedule as a sum of matrices, D = D₁ + D₂ + …, in a LaTeX document.

use crate::words::{self, count, number};
use crate::{Matrix, Pair, Scenario, Schedule, Zone, limits};

/// pdfLaTeX stops at a character that it has no glyph for, so `\glyph` prints its code point there instead.
const PREAMBLE: &str = r"\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,graphicx,iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
  \newcommand\glyph[2]{\ifcsname u8:\detokenize{#1}\endcsname#1\else\textup{[U+#2]}\fi}
\else
  \newcommand\glyph[2]{#1}
\fi
% \term{sign}{name}{columns}{entries} is one matrix. It is scaled down if it is wider than the page.
\newsavebox\termbox
\newcommand\term[4]{%
  \sbox\termbox{$\displaystyle{}#1\underset{#2}{\left[\begin{array}{#3}#4\end{array}\right]}$}%
  \ifdim\wd\termbox>\linewidth\resizebox{\linewidth}{!}{\usebox\termbox}\else\usebox\termbox\fi}
\setlength\arraycolsep{3pt}
\setlength\lineskip{1em}
\setlength\parskip{1em}
\begin{document}
\raggedright
";

/// Why a schedule is not written out as matrices.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[expect(missing_docs, reason = "each message says what its variant and fields mean")]
pub enum MatricesError {
    #[error(
        "The matrices have {} entries, and the limit for writing them out is {}. Write the schedule as CSV instead.",
        number(*entries),
        number(limits::MATRIX_ENTRIES)
    )]
    TooManyEntries { entries: u64 },
    #[error(
        "Matrices of {zones} zones do not fit a page, and the limit for LaTeX is {}. Write the schedule as CSV instead.",
        limits::LATEX_ZONES
    )]
    TooManyZones { zones: usize },
}

/// Whether the traffic and all the switchings can be written out as full matrices.
///
/// # Errors
///
/// The matrices have more entries than [`limits::MATRIX_ENTRIES`].
pub fn check_matrix_entries(scenario: &Scenario, schedule: &Schedule) -> Result<(), MatricesError> {
    let entries = (schedule.switchings.len() as u64 + 1) * (scenario.zones().len() as u64).pow(2);
    if entries <= limits::MATRIX_ENTRIES { Ok(()) } else { Err(MatricesError::TooManyEntries { entries }) }
}

/// Writes a valid schedule as a whole LaTeX document. `method` says what made it.
///
/// # Errors
///
/// [`limits::LATEX_ZONES`] or [`limits::MATRIX_ENTRIES`] is passed.
pub fn write_latex(scenario: &Scenario, schedule: &Schedule, method: &str) -> Result<String, MatricesError> {
    let (scenario, zones) = (&*scenario.carried_by(schedule), scenario.grouped_zones());
    if zones.len() > limits::LATEX_ZONES {
        return Err(MatricesError::TooManyZones { zones: zones.len() });
    }
    check_matrix_entries(scenario, schedule)?;
    let blocks: Vec<&[Zone]> =
        zones.chunk_by(|&one, &next| scenario.satellite_of(one) == scenario.satellite_of(next)).collect();
    let block_names = |block: &&[Zone]| {
        let names: Vec<&str> = block.iter().map(|&zone| scenario.zone_name(zone)).collect();
        format!("{} under {}", names.join(", "), scenario.satellite_name(scenario.satellite_of(block[0])))
    };
    let not_carried = scenario.not_carried();
    let totals = if not_carried.is_all() {
        "nothing is carried".into()
    } else {
        let switchings = count(schedule.switchings.len() as u64, "switching");
        format!("a frame of {} in {switchings}", count(schedule.frame, "slot"))
    };
    let introduction = format!(
        "{}{method}: {totals}. {}Rows send and columns receive, in this order: {}.",
        scenario.name().map(|name| format!("{name}. ")).unwrap_or_default(),
        words::not_carried(&not_carried).map(|sentences| sentences + " ").unwrap_or_default(),
        blocks.iter().map(block_names).collect::<Vec<_>>().join("; "),
    );

    // TeX holds a whole paragraph in memory. These counts fill whole lines of terms.
    let terms_in_a_paragraph = if zones.len() <= 12 { 60 } else { 12 };
    let mut text =
        format!("{PREAMBLE}{}\n\n{}", escaped(&introduction), term("", "D", &blocks, scenario.traffic()));
    for (switching, position) in schedule.switchings.iter().zip(1..) {
        let mut entries = Matrix::from_fn(zones.len(), |_, _| 0);
        switching.bursts.iter().for_each(|burst| entries[burst.pair] += burst.slots);
        let name = format!(r"D_{{{position}}}\text{{, {}}}", count(switching.duration, "slot"));
        if position % terms_in_a_paragraph == 0 {
            text.push('\n');
        }
        text += &term(if position == 1 { "=" } else { "+" }, &name, &blocks, &entries);
    }
    Ok(text + "\\end{document}\n")
}

/// One matrix, with rules between the satellites' blocks.
fn term(sign: &str, name: &str, blocks: &[&[Zone]], entries: &Matrix) -> String {
    let columns: Vec<String> = blocks.iter().map(|block| "r".repeat(block.len())).collect();
    let row = |&from: &Zone| {
        let cells = blocks.iter().copied().flatten().map(|&to| entries[Pair { from, to }].to_string());
        format!("  {} \\\\\n", cells.collect::<Vec<_>>().join(" & "))
    };
    let rows: Vec<String> = blocks.iter().map(|block| block.iter().map(row).collect()).collect();
    format!("\\term{{{sign}}}{{{name}}}{{{}}}{{\n{}}}\n", columns.join("|"), rows.join("  \\hline\n"))
}

/// The text, such that LaTeX prints it and takes none of it for a command or a ligature.
fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '-' | '<' | '>' | '`' | '\'' => format!("{character}{{}}"),
        _ if character.is_control() => " ".into(),
        _ if character.is_ascii() => character.into(),
        _ => format!(r"\glyph{{{character}}}{{{:04X}}}", u32::from(character)),
    };
    text.chars().map(escape).collect()
}
