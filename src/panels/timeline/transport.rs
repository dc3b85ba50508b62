//! Play, pause, step, scrub, speed and loop.

use sstdma::Schedule;
use sstdma::words::{number, slot_range};
use sstdma_state::{Action, Playback, SPEEDS, Shared, Solution, Transport};
use yew::prelude::*;

use crate::platform::dom;
use crate::widgets::controls::{IconButton, select};
use crate::widgets::icon::Icon;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub solution: Shared<Solution>,
    pub playback: Playback,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn TransportBar(Props { solution, playback, dispatch }: &Props) -> Html {
    let (schedule, slot) = (&solution.schedule, playback.slot());
    let send = |transport: Transport| dispatch.reform(move |_: MouseEvent| Action::Transport(transport));
    let seek = |event: InputEvent| Action::Transport(Transport::Seek(dom::number(&event)));
    let (icon, label) = if playback.is_playing() { (Icon::Pause, "Pause") } else { (Icon::Play, "Play") };
    let empty = schedule.frame == 0;
    let at_start = playback.position() <= 0.0;
    let stuck = |at_edge: bool| empty || (at_edge && !playback.is_looping());
    let readout = readout(schedule, slot);
    html! {
        <div class="transport">
            <IconButton icon={Icon::Previous} label="Previous switching" disabled={stuck(at_start)} onclick={send(Transport::Previous)} />
            <IconButton {icon} {label} class="primary play" disabled={empty} onclick={send(Transport::Toggle)} />
            <IconButton icon={Icon::Next} label="Next switching" disabled={stuck(slot >= schedule.frame)} onclick={send(Transport::Next)} />
            <input
                type="range"
                min="0"
                max={schedule.frame.to_string()}
                value={slot.to_string()}
                disabled={empty}
                aria-label="Position in the frame"
                aria-valuetext={readout.clone()}
                oninput={dispatch.reform(seek)}
            />
            <span class="readout">{ readout }</span>
            { speed_select(playback.speed(), dispatch) }
            <IconButton icon={Icon::Loop} label="Loop" pressed={playback.is_looping()} onclick={send(Transport::ToggleLoop)} />
        </div>
    }
}

pub fn speed_select(speed: f64, dispatch: &Callback<Action>) -> Html {
    let speeds = SPEEDS.map(|speed| (speed, format!("{speed}×"))).to_vec();
    select("Speed", speeds, speed, &dispatch.reform(|speed| Action::Transport(Transport::Speed(speed))))
}

fn readout(schedule: &Schedule, slot: u64) -> String {
    let Some(index) = schedule.switching_at(slot) else {
        return if schedule.frame == 0 { "Nothing to play" } else { "End of the frame" }.into();
    };
    let switching = &schedule.switchings[index];
    let part = if slot < switching.end() {
        slot_range(switching.start, switching.duration)
    } else {
        "guard time".into()
    };
    format!("Switching {} of {}, {part}", number(index as u64 + 1), number(schedule.switchings.len() as u64))
}
