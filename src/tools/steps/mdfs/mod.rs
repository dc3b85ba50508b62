//! MDFS, one pair at a time.

mod free;
mod list;
mod narration;

use sstdma::learn::Round;
use sstdma_chart::Subject;
use sstdma_state::{Action, Phase, Shared, Step};
use yew::prelude::*;

use super::{narration_line, pseudocode};
use list::List;

/// Each line with the paper's number for its step, and how deeply it is nested. `sstdma::plain_mdfs` has the same numbers.
const PSEUDOCODE: [(&str, &str, u8); 8] = [
    ("0", "order the pairs by C", 0),
    ("3", "while the list is not empty:", 0),
    ("1.1", "for each pair, from the top:", 1),
    ("1.1.0", "if it fits, take it", 2),
    ("1.2", "otherwise, skip it", 2),
    ("1.2", "duration ← the least t taken", 1),
    ("2.0", "send; drop the finished pairs", 1),
    ("2.1", "merge the others back in", 1),
];

pub fn workings(
    step: &Step,
    trace: &Shared<Round>,
    subject: Option<Subject>,
    dispatch: &Callback<Action>,
) -> Html {
    let line = match step.phase() {
        Phase::Order => 0,
        Phase::Pair(_) => 3 + usize::from(step.is_skip()),
        Phase::Duration => 5,
        Phase::Send => 6,
        Phase::Merge => 7,
        _ => 1,
    };
    let mut lines = PSEUDOCODE;
    if step.rule.is_some() {
        (lines[0].1, lines[7].1) = ("order the pairs by score", "score and order them again");
    }
    html! {
        <>
            { narration_line(narration::sentence(step, trace)) }
            <div class="workings">
                <List step={step.clone()} {trace} {subject} {dispatch} />
                <div class="method">
                    { pseudocode("MDFS in pseudocode", &lines, line) }
                    if step.rule.is_none() {
                        { narration::formula(step, trace) }
                    }
                </div>
            </div>
            { free::counters(step, trace, dispatch) }
        </>
    }
}
