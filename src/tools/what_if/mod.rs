//! What one more or one fewer link would do, and where the next ones should go.

mod failures;
mod orbit;
mod plot;
mod table;

use sstdma::Scenario;
use sstdma::format::read_count;
use sstdma::what_if::{Advice, Change, Ways};
use sstdma::words::{count, noun, number};
use sstdma_chart::{Subject, Theme};
use sstdma_state::{Action, Answers, Document, Pages, Questions, Shared, ViewAction};
use yew::prelude::*;

use crate::panels::glossary;
use crate::widgets::controls::segments;
use crate::widgets::field::{Field, unless_refused};
pub use orbit::{over_orbit, span_choice};
use plot::Plot;
use table::ChangeTable;

/// More links than any cluster within the limits has a use for.
const MOST_LINKS: u32 = 100_000;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub document: Document,
    /// The scenario with the routes of the schedule on show.
    pub routed: Shared<Scenario>,
    pub answers: Answers,
    pub questions: Questions,
    pub pages: Pages,
    pub theme: Theme,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn WhatIfPanel(props: &Props) -> Html {
    let &Props { ref document, ref answers, questions, ref dispatch, .. } = props;
    let (ways, has_links) = (questions.ways(document), document.scenario().satellites().len() > 1);
    let ask = |questions| Action::View(ViewAction::Ask(questions));
    let read_links = move |text: String| {
        read_count(&text, MOST_LINKS)
            .map(|links| ask(Questions { links, ..questions }))
            .map_err(|error| error.to_string())
    };
    let read_target = move |text: String| {
        let target = Some(text.trim()).filter(|text| !text.is_empty()).map(|text| read_count(text, u32::MAX));
        target
            .transpose()
            .map(|target| ask(Questions { target, ..questions }))
            .map_err(|error| error.to_string())
    };
    let pairing = dispatch.reform(move |ways| ask(Questions { in_pairs: ways == Ways::Both, ..questions }));
    let topic = dispatch.reform(move |failures| ask(Questions { failures, ..questions }));
    let choices = html! {
        if has_links || questions.failures {
            <div class="bar">
                { segments(|_| None, "Question", [(false, "More or fewer"), (true, "Failures")], questions.failures, &topic) }
                if document.has_equal_links() {
                    <small>{ "Links come in pairs, since they are kept equal both ways." }</small>
                } else {
                    { segments(glossary::meaning, "Count links", [(Ways::One, "One way"), (Ways::Both, "In pairs")], ways, &pairing) }
                }
            </div>
        }
    };
    let choices = html! {
        <>
            { choices }
            if let Some(limit) = document.max_switchings() {
                <p class="ignored-limit">{ format!("These frames ignore your limit of {}. With it, they may be longer.", count(limit, "switching")) }</p>
            }
        </>
    };
    if questions.failures {
        return html! {
            <div class="what-if">
                { choices }
                { failures::failures(props) }
            </div>
        };
    }
    html! {
        <div class="what-if">
            { choices }
            <div class="lead">{ props.answer(answers.table(ways).and_then(|(_, step)| step), "Apply the next step") }</div>
            <div class="overview">
                <ChangeTable ..props.clone() />
                <Plot ..props.clone() />
            </div>
            <div class="questions">
                if has_links {
                    <div class="question">
                        <div class="ask">
                            { "I can add" }
                            <Field<Action> label="Links to add" value={number(questions.links)} numeric=true read={Callback::from(read_links)} {dispatch} />
                            { match ways {
                                Ways::One => noun(questions.links, "link"),
                                Ways::Both => noun(questions.links, "pair") + " of links",
                            } }
                        </div>
                        { props.answer(answers.advice(questions.place(document)), "Apply the placement") }
                    </div>
                }
                <div class="question">
                    <div class="ask">
                        { "I need a frame of" }
                        <Field<Action>
                            label="Frame needed"
                            value={questions.target.map(number).unwrap_or_default()}
                            numeric=true
                            read={Callback::from(read_target)}
                            {dispatch}
                        />
                        { "slots" }
                    </div>
                    if let Some(question) = questions.reach(document) {
                        { props.answer(answers.advice(question), "Apply the additions") }
                    } else {
                        <p class="answer waiting">{ "Type a number and press Enter, to see the fewest additions that reach it." }</p>
                    }
                </div>
            </div>
        </div>
    }
}

impl Props {
    fn waiting(&self) -> &'static str {
        if self.answers.failed {
            "The optimizer could not run. Choose another tab and come back, to try again."
        } else {
            "Working…"
        }
    }

    fn answer(&self, advice: Option<&Advice>, label: &'static str) -> Html {
        self.offer(advice.map(|advice| (&*advice.sentence, &*advice.changes, advice.frame)), label)
    }

    /// A sentence, with a button that makes its changes and expects its frame. The button stays while the sentence
    /// changes, so that it keeps the focus.
    fn offer(&self, offer: Option<(&str, &[Change], Option<u64>)>, label: &'static str) -> Html {
        let apply = offer.filter(|(_, changes, _)| !changes.is_empty()).map(|(_, changes, frame)| {
            let action = Action::ApplyChanges(changes.to_vec(), frame);
            unless_refused(".question", self.dispatch.reform(move |_| action.clone()))
        });
        html! {
            <div class={classes!("answer", offer.is_none().then_some("waiting"))}>
                <p aria-live="polite">{ offer.map_or(self.waiting(), |(sentence, ..)| sentence) }</p>
                <button aria-label={label} aria-disabled={apply.is_none().then_some("true")} onclick={apply}>{ "Apply" }</button>
            </div>
        }
    }
}
