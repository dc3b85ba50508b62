//! MDFS, one pair at a time.

mod free;
mod list;
mod narration;
pub mod why;

use sstdma::words::number;
use sstdma_chart::Subject;
use yew::prelude::*;

use super::icon::Icon;
use super::terms::glossed;
use super::timeline::speed_select;
use super::verdict::weight_slider;
use super::widgets::{IconButton, segments};
use crate::state::{Action, Look, Phase, Stride, Tool, Transport, Walk};
use list::List;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub walk: Walk,
    pub playing: bool,
    pub speed: f64,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

/// The two halves of the tab.
pub fn halves(tool: Tool, dispatch: &Callback<Action>) -> Html {
    let choices = [(Tool::Steps, "How MDFS works"), (Tool::Why, "Why no shorter?")];
    segments("Explain", choices, tool, &dispatch.reform(|tool| Action::Look(Look::Tool(Some(tool)))))
}

/// Each line, and how deeply it is nested.
const PSEUDOCODE: [(&str, u8); 8] = [
    ("order the pairs by C", 0),
    ("while the list is not empty:", 0),
    ("for each pair, from the top:", 1),
    ("if all it needs is free, take it", 2),
    ("otherwise, skip it", 2),
    ("duration ← the least t taken", 1),
    ("send; drop the finished pairs", 1),
    ("merge the others back in", 1),
];

#[component]
pub fn StepsPanel(&Props { ref walk, playing, speed, subject, ref dispatch }: &Props) -> Html {
    let phase = walk.phase();
    let line = match phase {
        Phase::Order => 0,
        Phase::Done => 1,
        Phase::Pair(place) => 3 + usize::from(walk.trace.list[place].blocked_by.is_some()),
        Phase::Duration => 5,
        Phase::Send => 6,
        Phase::Merge => 7,
    };
    let (at_start, at_end) = (phase == Phase::Order, phase == Phase::Done);
    let go = |stride: Stride| dispatch.reform(move |_: MouseEvent| Action::Stride(stride));
    let (icon, label) = if playing { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
    let readout = format!(
        "Switching {} of {}",
        number((walk.round + 1).min(walk.rounds()) as u64),
        number(walk.rounds() as u64)
    );
    html! {
        <div class="steps">
            <div class="controls">
                <div class="strides">
                    <IconButton icon={Icon::Rewind} label="Go to the start" disabled={at_start} onclick={go(Stride::To(0, 0))} />
                    <IconButton icon={Icon::Previous} label="Previous switching" disabled={at_start} onclick={go(Stride::PreviousSwitching)} />
                    <button aria-label="Step back" aria-disabled={at_start.then_some("true")} onclick={go(Stride::Back)}>{ "Back" }</button>
                    <IconButton {icon} {label} class="primary play" onclick={dispatch.reform(|_| Action::Transport(Transport::Toggle))} />
                    <button aria-label="Next step" aria-disabled={at_end.then_some("true")} onclick={go(Stride::Forward)}>{ "Step" }</button>
                    <IconButton icon={Icon::Next} label="Next switching" disabled={at_end} onclick={go(Stride::NextSwitching)} />
                    { speed_select(speed, dispatch) }
                </div>
                <span class="readout">{ readout }</span>
                <span class="outcome">{ glossed("frame ") }<b>{ number(walk.whole.schedule.frame) }</b></span>
                { weight_slider(walk.weight, dispatch) }
            </div>
            <p class="narration" role="status">{ narration::sentence(walk) }</p>
            <div class="workings">
                <List walk={walk.clone()} {subject} {dispatch} />
                <div class="method">
                    <ol aria-label="MDFS in pseudocode">
                        for (index, (words, depth)) in PSEUDOCODE.into_iter().enumerate() {
                            <li aria-current={(index == line).then_some("step")} style={format!("--depth:{depth}")}>{ words }</li>
                        }
                    </ol>
                    { narration::formula(walk) }
                </div>
            </div>
            { free::counters(walk, dispatch) }
        </div>
    }
}
