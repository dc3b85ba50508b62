//! Prints the marks.

use sstdma::words::number;
use sstdma_operations::Mark;

use crate::formats::CheckFormat;
use crate::table::Align::{Left, Right};
use crate::table::table;

pub fn text(marks: &[Mark], format: CheckFormat) -> String {
    let row = |mark: &Mark| {
        let [frame, switchings, best, gap] = [mark.frame, mark.switchings, mark.best, mark.gap]
            .map(|figure| figure.map(number).unwrap_or_default());
        let hints =
            mark.hints.filter(|&hints| hints > 0).map(|hints| format!(" Hints used: {}.", number(hints)));
        let result = mark.result.clone() + &hints.unwrap_or_default();
        [mark.name.clone(), mark.made_by.clone().unwrap_or_default(), frame, switchings, best, gap, result]
    };
    let columns = [
        ("Schedule", Left),
        ("Made by", Left),
        ("Frame", Right),
        ("Switchings", Right),
        ("Best", Right),
        ("Gap", Right),
        ("Result", Left),
    ];
    match format {
        CheckFormat::Table => table(columns, marks.iter().map(row)),
        CheckFormat::Csv => Mark::csv(marks),
        CheckFormat::Json => serde_json::to_string_pretty(marks).unwrap_or_default() + "\n",
    }
}
