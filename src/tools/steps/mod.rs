//! MDFS, one pair at a time.

mod free;
mod list;
mod narration;
pub mod why;

use sstdma::words::number;
use sstdma_chart::Subject;
use sstdma_state::{Action, Phase, Step, StepCommand, Tool, Transport, ViewAction};
use yew::prelude::*;

use crate::panels::glossary;
use crate::panels::glossary::with_terms;
use crate::panels::timeline::speed_select;
use crate::panels::verdict::weight_slider;
use crate::widgets::controls::{IconButton, segments};
use crate::widgets::icon::Icon;
use list::List;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub step: Step,
    pub playing: bool,
    pub speed: f64,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

/// The choice between the two tools that share the tab.
pub fn explanation_choice(tool: Tool, dispatch: &Callback<Action>) -> Html {
    let choices = [(Tool::Steps, "How MDFS works"), (Tool::Why, "Why no shorter?")];
    segments(
        glossary::meaning,
        "Explain",
        choices,
        tool,
        &dispatch.reform(|tool| Action::View(ViewAction::Tool(Some(tool)))),
    )
}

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

#[component]
pub fn StepsPanel(&Props { ref step, playing, speed, subject, ref dispatch }: &Props) -> Html {
    let phase = step.phase();
    let line = match phase {
        Phase::Order => 0,
        Phase::Done => 1,
        Phase::Pair(place) => 3 + usize::from(step.trace.list[place].blocked_by.is_some()),
        Phase::Duration => 5,
        Phase::Send => 6,
        Phase::Merge => 7,
    };
    let (at_start, at_end) = (phase == Phase::Order, phase == Phase::Done);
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
                { weight_slider(step.weight, dispatch) }
            </div>
            <p class="narration" role="status">{ narration::sentence(step) }</p>
            <div class="workings">
                <List step={step.clone()} {subject} {dispatch} />
                <div class="method">
                    <ol aria-label="MDFS in pseudocode">
                        for (index, (paper_step, words, depth)) in PSEUDOCODE.into_iter().enumerate() {
                            <li aria-current={(index == line).then_some("step")} style={format!("--depth:{depth}")}>
                                { words }
                                <small title="The paper’s number for this step" data-step={paper_step} />
                            </li>
                        }
                    </ol>
                    { narration::formula(step) }
                </div>
            </div>
            { free::counters(step, dispatch) }
        </div>
    }
}
