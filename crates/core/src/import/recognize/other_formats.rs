//! Names the formats of text that hold traffic or a graph but are not read, so that none is taken for a table.

use crate::format::numeral::{is_digits, is_number};
use crate::import::{ImportError, Result};

pub fn refuse(text: &str) -> Result<()> {
    let first = text.trim_start().lines().next().unwrap_or_default().trim_end();
    let lower = first.get(..first.len().min(80)).unwrap_or_default().to_lowercase();
    let keyword = lower.trim_start_matches("strict ").split([' ', '{']).next();
    if matches!(keyword, Some("graph" | "digraph")) && first.contains('{') && !first.contains('=') {
        return Err(ImportError::other_graph("Graphviz DOT"));
    } else if matches!(keyword, Some("*vertices" | "*network")) {
        return Err(ImportError::other_graph("Pajek"));
    }
    let is_visum = |(letters, _): (&str, &str)| {
        letters.starts_with(['V', 'O', 'E', 'S'])
            && letters.len() <= 4
            && letters.chars().all(|letter| letter.is_ascii_uppercase())
    };
    let name = if text.lines().take(20).any(|line| line.trim_start().starts_with("<NUMBER OF ")) {
        "TNTP"
    } else if first.strip_prefix('$').is_some_and(|rest| is_visum(rest.split_once(';').unwrap_or((rest, ""))))
    {
        "VISUM matrix"
    } else if is_coflow_trace(text) {
        "coflow trace"
    } else {
        return Ok(());
    };
    let message = format!(
        "The file is in the {name} format, which cannot be read. Save it as a list with the columns from, to and amount."
    );
    Err(ImportError::new("unsupported", message))
}

/// A trace starts with its numbers of ports and of coflows. Each coflow's line ends with a receiver and its megabytes.
fn is_coflow_trace(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty()).map(str::split_whitespace);
    let (Some(sizes), Some(mut coflow)) = (lines.next(), lines.next()) else { return false };
    let receiver = coflow.next_back().and_then(|word| word.split_once(':'));
    sizes.map(is_digits).eq([true; 2])
        && receiver.is_some_and(|(port, size)| is_digits(port) && is_number(size))
        && coflow.take(5).map(is_digits).eq([true; 5])
}
