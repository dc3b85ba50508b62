//! MDFS, a rule or Birkhoff's method, one step at a time.

mod birkhoff;
mod mdfs;
pub mod why;

use sstdma::Algorithm;
use sstdma::words::number;
use sstdma_chart::Subject;
use sstdma_state::{Action, Document, Edit, Phase, Step, StepCommand, Tool, Trace, Transport, ViewAction};
use yew::prelude::*;

use crate::panels::glossary;
use crate::panels::glossary::with_terms;
use crate::panels::timeline::speed_select;
use crate::panels::verdict::{rule_field, weight_slider};
use crate::widgets::controls::{IconButton, segments};
use crate::widgets::icon::Icon;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub step: Step,
    pub playing: bool,
    pub speed: f64,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

/// The choice of what the tab explains: a method, which it then also chooses, or else the bound.
pub fn explanation_choice(tool: Tool, document: &Document, dispatch: &Callback<Action>) -> Html {
    let method = Some(document.algorithm())
        .filter(|chosen| [Algorithm::Birkhoff, Algorithm::Rule].contains(chosen))
        .unwrap_or_default();
    let choices = [
        (Some(Algorithm::Mdfs), "How MDFS works"),
        (Some(Algorithm::Birkhoff), "Birkhoff"),
        (Some(Algorithm::Rule), Algorithm::Rule.title()),
        (None, "Why no shorter?"),
    ];
    let (weight, dispatch) = (document.weight(), dispatch.clone());
    let choose = Callback::from(move |chosen: Option<Algorithm>| {
        if let Some(other) = chosen.filter(|&algorithm| algorithm != method) {
            dispatch.emit(Action::Edit(Edit::Scheduler(other, weight)));
        }
        dispatch.emit(Action::View(ViewAction::Tool(Some(chosen.map_or(Tool::Why, |_| Tool::Steps)))));
    });
    let offered = choices.into_iter().filter(|(algorithm, _)| {
        algorithm.is_none_or(|algorithm| algorithm.refusal(document.scenario()).is_none())
    });
    segments(glossary::meaning, "Explain", offered, (tool == Tool::Steps).then_some(method), &choose)
}

#[component]
pub fn StepsPanel(&Props { ref step, playing, speed, subject, ref dispatch }: &Props) -> Html {
    let (at_start, at_end) = ((step.round, step.step) == (0, 0), step.phase() == Phase::Done);
    let go = |command: StepCommand| dispatch.reform(move |_: MouseEvent| Action::Step(command));
    let (icon, label) = if playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
    let readout = format!(
        "Switching {} of {}",
        number((step.round + 1).min(step.rounds()) as u64),
        number(step.rounds() as u64)
    );
    html! {
        <div class="steps">
            <div class="controls">
                <div class="step-buttons">
                    <IconButton icon={Icon::Rewind} label="Go to the start" disabled={at_start} onclick={go(StepCommand::To(0, 0))} />
                    <IconButton icon={Icon::Previous} label="Previous switching" disabled={at_start} onclick={go(StepCommand::PreviousSwitching)} />
                    <button aria-label="Step back" aria-disabled={at_start.then_some("true")} onclick={go(StepCommand::Back)}>{ "Back" }</button>
                    <IconButton {icon} {label} class="primary play" onclick={dispatch.reform(|_| Action::Transport(Transport::Toggle))} />
                    <button aria-label="Next step" aria-disabled={at_end.then_some("true")} onclick={go(StepCommand::Forward)}>{ "Step" }</button>
                    <IconButton icon={Icon::Next} label="Next switching" disabled={at_end} onclick={go(StepCommand::NextSwitching)} />
                    { speed_select(speed, dispatch) }
                </div>
                <span class="readout">{ readout }</span>
                <span class="outcome">{ with_terms("frame ") }<b>{ number(step.whole.schedule.frame) }</b></span>
                if step.rule.is_some() {
                    { rule_field(step.rule, dispatch) }
                } else if matches!(step.trace, Trace::Mdfs(_)) && step.whole.scenario.satellites().len() > 1 {
                    { weight_slider(step.weight, dispatch) }
                }
            </div>
            { match &step.trace {
                Trace::Mdfs(trace) => mdfs::workings(step, trace, subject, dispatch),
                Trace::Birkhoff(trace) => birkhoff::workings(step, trace, dispatch),
            } }
        </div>
    }
}

/// The present step in words, which begin in bold.
fn narration_line((lead, rest): (String, String)) -> Html {
    html! { <p class="narration" role="status"><b>{ lead }</b>{ " " }{ rest }</p> }
}

/// Each line has the paper's number for its step if there is one, its words, and how deeply it is nested.
fn pseudocode(label: &'static str, lines: &[(&'static str, &'static str, u8)], current: usize) -> Html {
    html! {
        <ol aria-label={label}>
            for (index, &(paper_step, words, depth)) in lines.iter().enumerate() {
                <li aria-current={(index == current).then_some("step")} style={format!("--depth:{depth}")}>
                    { words }
                    <small title="The paper’s number for this step" data-step={paper_step} />
                </li>
            }
        </ol>
    }
}
