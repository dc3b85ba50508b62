//! The comparison for a spreadsheet or a data frame.

use super::{Estimate, Measured, Method, ROWS, Row, Settings, Source};
use crate::Algorithm;

const HEADER: &str = "table,satellites,zones,max_traffic,origin,method,seed,samples,bound,bound_error,\
    length,length_error,surplus_percent,surplus_error,switchings,switchings_error,unproven\n";

/// The matrices behind each of the paper's figures.
const PUBLISHED_SAMPLES: u32 = 100;

/// Writes a line for each row and each method or source. Its origin is `measured` or `published`, and a
/// figure that does not exist is left empty.
pub fn write_csv(settings: Settings, rows: &[(Row, &Measured)]) -> String {
    let mut text = String::from(HEADER);
    for (row, measured) in rows {
        let cluster = format!("{},{},{},{}", row.table, row.satellites, row.zones, row.most);
        let methods = Method::ALL.into_iter().map(|method| (method.id(), measured.of(method)));
        for (id, figures) in methods.chain(measured.of_rule().map(|figures| (Algorithm::Rule.id(), figures)))
        {
            let lead = format!("{cluster},measured,{id},{},{}", settings.seed, measured.samples);
            let cells =
                [Some(measured.bound), Some(figures.length), Some(figures.surplus), figures.switchings];
            let unproven = (id == Method::Optimizer.id()).then(|| measured.unproven.to_string());
            text += &line(lead, cells, 4, &unproven.unwrap_or_default());
        }
        for source in Source::ALL {
            let Some(figures) = row.published(source) else { continue };
            let lead = format!("{cluster},published,{},,{PUBLISHED_SAMPLES}", source.id());
            let means = [row.published_bound, figures.length, figures.surplus, figures.switchings];
            text += &line(lead, means.map(|mean| Some(Estimate { mean, error: None })), 2, "");
        }
    }
    text
}

/// [`write_csv`] for a run through [`ROWS`], whose first rows are `measured`. If those are not all, the last line is a
/// comment that says so.
pub fn write_run_csv(settings: Settings, measured: &[Measured]) -> String {
    let mark = incomplete(measured).map(|sentence| format!("# {sentence}\n"));
    write_csv(settings, &ROWS.into_iter().zip(measured).collect::<Vec<_>>()) + &mark.unwrap_or_default()
}

/// The sentence that marks a run which has not measured all the rows.
pub fn incomplete(measured: &[Measured]) -> Option<String> {
    let (done, all) = (measured.len(), ROWS.len());
    (done < all).then(|| format!("Incomplete: the run was stopped after {done} of the {all} rows."))
}

fn line(mut text: String, estimates: [Option<Estimate>; 4], places: usize, unproven: &str) -> String {
    for estimate in estimates {
        for value in [estimate.map(|estimate| estimate.mean), estimate.and_then(|estimate| estimate.error)] {
            text.push(',');
            text += &value.map(|value| format!("{value:.places$}")).unwrap_or_default();
        }
    }
    text + "," + unproven + "\n"
}
