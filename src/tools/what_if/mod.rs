//! What one more or one fewer link, transponder or channel would do, and where the next ones should go.

mod failures;
mod orbit;
mod orbit_advice;
mod plot;
mod prices;
mod table;

use sstdma::Scenario;
use sstdma::format::read_count;
use sstdma::what_if::{Hardware, HardwareChange, Proposal, Question, Ways};
use sstdma::words::{count, noun, number};
use sstdma_chart::{Subject, Theme};
use sstdma_state::{Action, Answers, Document, Pages, Questions, Shared, ViewAction};
use yew::prelude::*;

use crate::panels::glossary;
use crate::widgets::controls::segments;
use crate::widgets::field::{Field, unless_refused};
pub use orbit::{over_orbit, span_choice};
use plot::Plot;
use prices::price_form;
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
                <p class="ignored-limit">{ format!("These figures ignore your limit of {}. With it, they may be worse.", count(limit, "switching")) }</p>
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
            <div class="lead">{ props.answer(answers.proposal(Question::Table(ways)), "Apply the next step") }</div>
            if let Some(step) = answers.proposal(Question::Channels(ways)) {
                <div class="lead channels">{ props.answer(Some(step), "Apply the channels") }</div>
            }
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
                        { props.answer(answers.proposal(questions.place(document)), "Apply the placement") }
                    </div>
                }
                <div class="question">
                    <div class="ask">
                        if props.is_fixed() {
                            { "I need to carry it all" }
                        } else {
                            { "I need a frame of" }
                            <Field<Action>
                                label="Frame needed"
                                value={questions.target.map(number).unwrap_or_default()}
                                numeric=true
                                read={Callback::from(read_target)}
                                {dispatch}
                            />
                            { "slots" }
                        }
                        { price_form(questions, dispatch) }
                    </div>
                    if questions.purchase(document).is_some() {
                        { props.answer(props.way_to_target(), "Apply the additions") }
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

    fn answer(&self, proposal: Option<Proposal>, label: &'static str) -> Html {
        self.offer(
            proposal.map(|Proposal { sentence, changes, frame, .. }| (sentence, changes, frame)),
            label,
        )
    }

    /// The action that makes some changes, and expects this frame of them unless the frame is fixed.
    fn applying(&self, changes: Vec<HardwareChange>, frame: Option<u64>) -> Action {
        Action::ApplyChanges(changes, frame.filter(|_| !self.is_fixed()))
    }

    /// What the figures are.
    fn measure(&self) -> &'static str {
        if self.is_fixed() { "the traffic carried" } else { "the optimizer’s frame" }
    }

    fn doubt(&self) -> &'static str {
        if self.is_fixed() {
            "≥ marks traffic not proven the most."
        } else {
            "≤ marks a frame not proven shortest."
        }
    }

    fn is_fixed(&self) -> bool {
        self.document.scenario().frame_slots().is_some()
    }

    /// What reaches the target: links and transponders if they can and there are no prices, and otherwise a purchase.
    fn way_to_target(&self) -> Option<Proposal> {
        let Self { answers, questions, document, .. } = self;
        let purchase = || answers.proposal(questions.purchase(document)?);
        let Some(question) = questions.reach(document) else { return purchase() };
        let advice = answers.proposal(question)?;
        let with_channels =
            advice.frame.is_none().then(purchase).flatten().filter(|purchase| purchase.frame.is_some());
        Some(with_channels.unwrap_or(advice))
    }

    /// A sentence and its hardware, with a button that makes its changes and expects its frame. The button stays while the
    /// sentence changes, so that it keeps the focus.
    fn offer(&self, offer: Option<(String, Vec<HardwareChange>, Option<u64>)>, label: &'static str) -> Html {
        let hardware = offer.as_ref().and_then(|(_, changes, _)| {
            Hardware::of(changes.iter().copied()).describe(self.questions.prices)
        });
        let apply = offer.clone().filter(|(_, changes, _)| !changes.is_empty()).map(|(_, changes, frame)| {
            let action = self.applying(changes, frame);
            unless_refused(".question", self.dispatch.reform(move |_| action.clone()))
        });
        html! {
            <div class={classes!("answer", offer.is_none().then_some("waiting"))}>
                <div>
                    <p aria-live="polite">{ offer.map_or_else(|| self.waiting().into(), |(sentence, ..)| sentence) }</p>
                    if let Some(hardware) = hardware {
                        <small class="hardware">{ glossary::with_terms(&hardware) }</small>
                    }
                </div>
                <button aria-label={label} aria-disabled={apply.is_none().then_some("true")} onclick={apply}>{ "Apply" }</button>
            </div>
        }
    }
}
