//! Our figures beside the published ones.

use sstdma::paper::{Estimate, Measured, Method, ROWS, Row, Source};
use sstdma_state::{Action, Measure, PaperCommand, PaperMatrix, Shared};
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::widgets::tip::term;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub rows: Shared<Vec<Measured>>,
    /// A rule has a column too, at the end, beside those of HI and SCS.
    pub has_rule: bool,
    pub measure: Measure,
    pub opened: Option<PaperMatrix>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Table(&Props { ref rows, has_rule, measure, opened, ref dispatch }: &Props) -> Html {
    let line = |(index, &row): (usize, &Row)| {
        let (measured, shown) = (rows.get(index), opened.filter(|opened| opened.row == index));
        let open = move |_| Action::Paper(PaperCommand::Open(index));
        let is_first = index == 0 || ROWS[index - 1].table != row.table;
        html! {
            <tr class={classes!(is_first.then_some("first"))} aria-current={shown.map(|_| "true")} onclick={dispatch.reform(open)}>
                <th scope="row">
                    <button class="quiet" aria-label={format!("{0} {1} {2} {3}: Open a matrix of Table {0}, S = {1}, M = {2}, u = {3}", row.table, row.satellites, row.zones, row.most)}>
                        for figure in [row.table.into(), row.satellites.into(), row.zones.into(), row.most] {
                            <span>{ u32::to_string(&figure) }{ " " }</span>
                        }
                    </button>
                </th>
                { estimate(measured.map(|measured| measured.bound)) }
                { for Method::ALL.iter().map(|&method| estimate(measured.and_then(|measured| measure.of(measured.of(method))))) }
                { published(Some(row.published_bound)) }
                { for Source::ALL.iter().map(|&source| published(row.published(source).map(|figures| measure.published(figures)))) }
                if has_rule {
                    { estimate(measured.and_then(|measured| measure.of(measured.of_rule()?))) }
                }
            </tr>
        }
    };
    let unit = match measure {
        Measure::Surplus => " the bound, and percent over it",
        Measure::Length => " in slots",
        Measure::Switchings => " the bound, and switchings",
    };
    let heading = |title: &str| html! { <th scope="col">{ with_terms(&title.replace(", w = ", " w\u{a0}=\u{a0}")) }</th> };
    html! {
        <div class="scroll">
            <table aria-label="The paper’s tables">
                <thead>
                    <tr>
                        <th rowspan="2" scope="col">
                            <div class="names">
                                { term("Table", "The paper’s Table 1 has a transponder for each zone and one link each way. Table 2 has unequal counts.") }
                                { term("S", "The satellites.") }
                                { term("M", "The zones.") }
                                { term("u", "Each cell of the traffic is drawn evenly from 0 to u.") }
                            </div>
                        </th>
                        <th colspan="7" scope="colgroup">{ "Measured here" }<small>{ unit }</small></th>
                        <th colspan="6" scope="colgroup" class="published">{ "Published" }<small>{ unit }</small></th>
                        if has_rule {
                            <th rowspan="2" scope="col" class="of-rule">{ with_terms("Your rule") }</th>
                        }
                    </tr>
                    <tr>
                        { heading("Bound") }
                        { for Method::ALL.iter().map(|method| heading(method.title())) }
                        { heading("Bound") }
                        { for Source::ALL.iter().map(|source| heading(source.title())) }
                    </tr>
                </thead>
                <tbody>{ for ROWS.iter().enumerate().map(line) }</tbody>
            </table>
        </div>
    }
}

fn estimate(estimate: Option<Estimate>) -> Html {
    html! {
        <td>
            { estimate.map_or("–".into(), |estimate| format!("{:.2}", estimate.mean)) }
            <small>{ estimate.and_then(|estimate| estimate.error).map(|error| format!(" ±{error:.2}")) }</small>
        </td>
    }
}

fn published(figure: Option<f64>) -> Html {
    html! { <td class="published">{ figure.map_or("–".into(), |figure| format!("{figure:.2}")) }</td> }
}
