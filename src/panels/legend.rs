//! The small marks that several panels use.

use sstdma::words::number;
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::widgets::memo::memo;

/// One entry of a legend: a swatch of this class, and what it means.
pub fn legend_key(class: &'static str, meaning: &'static str) -> Html {
    memo(
        (class, meaning),
        |&(class, meaning)| html! { <span class="key"><i {class} /><span>{ with_terms(meaning) }</span></span> },
    )
}

/// "+3" or "−3" against the baseline, or nothing for no change.
pub fn difference(now: u64, then: u64) -> Html {
    html! {
        if now != then {
            <small class="since" title="The change from the baseline">
                { format!("{}{} ", if now > then { '+' } else { '−' }, number(now.abs_diff(then))) }
            </small>
        }
    }
}
