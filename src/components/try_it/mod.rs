//! The student makes the schedule.

mod picker;
mod result;

use sstdma::format::read_count;
use sstdma::limits;
use sstdma::words::{self, count, number};
use sstdma_chart::Subject;
use web_sys::Element;
use yew::prelude::*;

use super::field::Field;
use super::icon::Icon;
use super::popover::Popover;
use super::share::Share;
use super::terms::{glossed, term};
use super::widgets::IconButton;
use crate::dom;
use crate::shared::Shared;
use crate::state::{Action, Desk, Document, Edit, Gesture, Help, Solution, Work};
use picker::Picker;

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub desk: Desk,
    /// What is on show, for the link that sets it as homework.
    pub work: Work,
    pub home: AttrValue,
    /// MDFS's schedule, once the student's is finished; and the optimizer's.
    pub mdfs: Option<Shared<Solution>>,
    pub best: Option<Shared<Solution>>,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn TryItPanel(props: &Props) -> Html {
    let Props { desk, work, home, subject, dispatch, .. } = props;
    let (exercise, moves) = (&desk.exercise, &work.document.attempt);
    let back_to = |made: usize| {
        let edit = Edit::Attempt(moves[..made].into());
        dispatch.reform(move |_: MouseEvent| Action::Edit(edit.clone()))
    };
    // The button that ends the exercise goes, and the focus must not go with it.
    let (panel, was_finished) = (use_node_ref(), use_mut_ref(|| exercise.is_finished()));
    use_effect_with((exercise.is_finished(), panel.clone()), move |&(is_finished, ref panel)| {
        let panel = panel.cast::<Element>().filter(|_| !was_finished.replace(is_finished) && is_finished);
        panel
            .filter(|panel| dom::focused(panel).is_none())
            .and_then(|panel| dom::reveal(&dom::find(&panel, ".result button")?));
    });
    let unstarted = moves.is_empty().then_some("true");
    let homework = Work {
        document: Document { attempt: [].into(), ..work.document.clone() },
        best: None,
        stopped: false,
        zoom: None,
        ..work.clone()
    };
    let conceivable = term(
        "best still conceivable",
        "The frame so far, plus the bound on the traffic that is left. A wasteful switching raises it.",
    );
    html! {
        <div ref={panel} class="try-it">
            <Picker desk={desk.clone()} subject={*subject} {dispatch} />
            <div class="desk">
                <div class="tally" role="status">
                    <span><b>{ number(exercise.schedule.frame) }</b>{ format!(" {} so far ", words::noun(exercise.schedule.frame, "slot")) }</span>
                    <span><b>{ number(exercise.rest.traffic().total()) }</b>{ " of traffic left " }</span>
                    <span><b>{ number(exercise.conceivable()) }</b>{ " " }{ conceivable }</span>
                </div>
                { props.mdfs.as_ref().map_or_else(|| making(desk, props.best.as_deref(), dispatch), |mdfs| result::result(props, mdfs)) }
                <div class="buttons">
                    <button class="quiet" aria-disabled={unstarted} onclick={back_to(moves.len().saturating_sub(1))}>
                        { Icon::Undo.html() }{ "Undo a switching" }
                    </button>
                    <button class="quiet" aria-disabled={unstarted} onclick={back_to(0)}>{ "Start over" }</button>
                    <Popover label="Set as homework" class="quiet" face={html! { "Set as homework…" }}>
                        <Share work={homework} {home} purpose="The link opens this exercise with nothing done. Students can hand in their own link from Share, or their schedule’s file." />
                    </Popover>
                </div>
            </div>
        </div>
    }
}

fn making(desk: &Desk, best: Option<&Solution>, dispatch: &Callback<Action>) -> Html {
    let (duration, longest, trial) = (desk.duration(), desk.extremes().1, desk.trial());
    let gesture = |gesture: Gesture| dispatch.reform(move |_: MouseEvent| Action::Gesture(gesture));
    let read = |text: String| match read_count(&text, limits::SLOTS) {
        Ok(0) => Err("A switching lasts at least 1 slot.".into()),
        Ok(slots) => Ok(Action::Gesture(Gesture::Duration(slots))),
        Err(error) => Err(error.to_string()),
    };
    let (exercise, now) = (&desk.exercise, desk.exercise.conceivable());
    let refusal = desk.refused.and_then(|pair| Some((pair, exercise.obstacle(&desk.picked, pair)?)));
    let (class, message) = match (refusal, &trial) {
        (Some((pair, reason)), _) => ("bad", format!("{} does not fit: {reason}.", words::pair(&exercise.rest, pair))),
        (None, None) => ("", "Click cells of this table to send them together, as many as fit. Then choose a duration, and add the switching.".into()),
        (None, Some(trial)) if trial.conceivable() == now => ("good", format!("This keeps a frame of {} conceivable.", count(now, "slot"))),
        (None, Some(trial)) if best.is_some_and(|best| trial.conceivable() <= best.schedule.frame) => (
            "good",
            format!("This raises the best conceivable frame to {}, but the optimizer does no better.", number(trial.conceivable())),
        ),
        (None, Some(trial)) => ("", format!(
            "This would raise the best conceivable frame from {} to {}. Try other cells, or another duration.",
            number(now),
            number(trial.conceivable())
        )),
    };
    html! {
        <>
            <p class={classes!("message", class)} aria-live="polite">{ message }</p>
            <div class="duration">
                { glossed("Duration") }
                <IconButton icon={Icon::Minus} label="One slot shorter" disabled={duration <= 1} onclick={gesture(Gesture::Duration(duration.saturating_sub(1)))} />
                <Field label="Duration" value={if duration == 0 { String::new() } else { number(duration) }} numeric=true read={Callback::from(read)} {dispatch} />
                <IconButton icon={Icon::Plus} label="One slot longer" disabled={duration >= longest} onclick={gesture(Gesture::Duration(duration + 1))} />
                <button class="primary" aria-disabled={trial.is_none().then_some("true")} onclick={dispatch.reform(|_| Action::Commit)}>
                    { "Add the switching" }
                </button>
                if let Help::Given(_) = desk.help {
                    <button onclick={gesture(Gesture::TakeHint)}>{ "Show me" }</button>
                } else {
                    <button onclick={gesture(Gesture::AskHint)}>{ "Hint" }</button>
                }
            </div>
            <p class="hint" aria-live="polite">{ hint(desk) }</p>
        </>
    }
}

fn hint(Desk { exercise, help, .. }: &Desk) -> String {
    let pressure = exercise.pressure().unwrap_or_default();
    match help {
        Help::Unasked => String::new(),
        Help::Asked => pressure,
        Help::Failed => format!("{pressure} The optimizer could not run, to say more."),
        Help::Given(hint) => format!(
            "{pressure} From here the optimizer can finish in {}, starting with {} for {}.",
            number(hint.frame),
            count(hint.pairs.len() as u64, "cell"),
            count(hint.duration, "slot")
        ),
    }
}
