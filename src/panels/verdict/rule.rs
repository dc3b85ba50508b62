//! The field in which a rule is typed.

use sstdma::{Algorithm, Rule, RuleError};
use sstdma_state::{Action, Edit};
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::widgets::field::Field;
use crate::widgets::tip::term;

/// What each of [`Rule::NAMES`] stands for.
const MEANINGS: [&str; 8] = [
    "The slots that the pair has left: the paper’s t.",
    "The slots that the pair had at first.",
    "The fewest links at any hop of the pair’s route, or under one satellite its transponders: the paper’s l.",
    "The slots that the pair’s sender has left to send.",
    "The slots that the pair’s receiver has left to receive.",
    "The most slots that are left on any hop of the pair’s route. It is 0 under one satellite.",
    "The largest cell of the traffic at first: the paper’s d*.",
    "The largest count of links or transponders: the paper’s l*.",
];

/// An empty field removes the rule.
pub fn rule_field(rule: Option<Rule>, dispatch: &Callback<Action>) -> Html {
    let read = |text: String| {
        let rule = Some(text).filter(|text| !text.trim().is_empty()).map(|text| text.parse()).transpose();
        rule.map(|rule| Action::Edit(Edit::Rule(rule))).map_err(|error: RuleError| error.to_string())
    };
    html! {
        <div class="rule">
            <b>{ with_terms(Algorithm::Rule.title()) }</b>
            <Field<Action>
                label="Your rule"
                value={rule.map(|rule| rule.to_string()).unwrap_or_default()}
                example="max(rowLeft, columnLeft)"
                read={Callback::from(read)}
                {dispatch}
            />
            if rule.is_some() {
                <small class="names">
                    { "+ − * /, min and max, over" }
                    for (name, meaning) in Rule::NAMES.iter().zip(MEANINGS) {
                        { " " }{ term(*name, meaning) }
                    }
                </small>
            }
        </div>
    }
}
