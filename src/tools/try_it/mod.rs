//! The student makes the schedule.

mod homework;
mod picker;
mod result;
mod routes;

use sstdma::format::read_count;
use sstdma::limits;
use sstdma::words::{self, count, number};
use sstdma_chart::Subject;
use sstdma_state::{
    Action, Edit, HintStatus, HomeworkRun, ManualEdit, ManualStep, Outlook, SavedWork, Shared, Solution,
};
use web_sys::Element;
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::panels::share::Share;
use crate::platform::dom;
use crate::widgets::controls::IconButton;
use crate::widgets::field::{Field, unless_refused};
use crate::widgets::icon::Icon;
use crate::widgets::popover::Popover;
use crate::widgets::tip::term;
use homework::HomeworkPanel;
use picker::Picker;

const FINISHED: &str =
    "Send this link to your teacher. It holds your schedule, which the address bar does not.";
const UNFINISHED: &str = "Some traffic is still to be sent. This link holds your switchings so far.";

#[derive(Properties, Clone, PartialEq)]
pub struct Props {
    pub manual: ManualStep,
    /// What is on show, for the links that set it as homework and hand it in.
    pub work: SavedWork,
    pub homework: HomeworkRun,
    pub home: AttrValue,
    /// MDFS's schedule, once the student's is finished; and the optimizer's.
    pub mdfs: Option<Shared<Solution>>,
    pub optimized: Option<Shared<Solution>>,
    pub subject: Option<Subject>,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn TryItPanel(props: &Props) -> Html {
    let Props { manual, work, home, subject, dispatch, .. } = props;
    let (exercise, made_so_far) = (&manual.exercise, work.document.manual_switchings());
    let back_to = |made: usize| {
        let edit = Edit::ManualSwitchings(made_so_far[..made].into());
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
    let unstarted = made_so_far.is_empty().then_some("true");
    let conceivable = term(
        "best still conceivable",
        "The frame so far, plus the bound on the traffic that is left. No way to finish is shorter, but it may be out of reach.",
    );
    html! {
        <div ref={panel} class="try-it">
            <Picker manual={manual.clone()} subject={*subject} {dispatch} />
            <div class="switching-editor">
                <div class="tally" role="status">
                    <span><b>{ number(exercise.schedule.frame) }</b>{ format!(" {} so far ", words::noun(exercise.schedule.frame, "slot")) }</span>
                    <span><b>{ number(exercise.rest.traffic().total()) }</b>{ " of traffic left " }</span>
                    <span><b>{ number(exercise.conceivable()) }</b>{ " " }{ conceivable }</span>
                </div>
                { props.mdfs.as_ref().filter(|_| exercise.is_finished()).map_or_else(|| next_switching(props), |mdfs| result::result(props, mdfs)) }
                <div class="buttons">
                    <button class="quiet" aria-disabled={unstarted} onclick={back_to(made_so_far.len().saturating_sub(1))}>
                        { Icon::Undo.html() }{ "Undo a switching" }
                    </button>
                    <button class="quiet" aria-disabled={unstarted} onclick={back_to(0)}>{ "Start over" }</button>
                    if work.document.homework().is_some() {
                        <Popover label="Hand in" class={classes!("hand-in", exercise.is_finished().then_some("primary"))} content={html! { "Hand in…" }}>
                            <Share work={work.clone()} {home} purpose={if exercise.is_finished() { FINISHED } else { UNFINISHED }} offers_html=false />
                        </Popover>
                    } else {
                        <Popover label="Set as homework" class="quiet" content={html! { "Set as homework…" }}>
                            <HomeworkPanel run={props.homework.clone()} work={work.clone()} {home} {dispatch} />
                        </Popover>
                    }
                </div>
            </div>
        </div>
    }
}

fn next_switching(Props { manual, optimized, work, dispatch, .. }: &Props) -> Html {
    let homework = work.document.homework();
    let (duration, longest) = (manual.duration(), manual.longest_duration());
    let edit = |edit: ManualEdit| dispatch.reform(move |_: MouseEvent| Action::Manual(edit));
    let read = move |text: String| match read_count(&text, limits::SLOTS) {
        Ok(0) => Err("A switching lasts at least 1 slot.".into()),
        Ok(slots) if longest > 0 && slots > longest => {
            Err(format!("No picked cell has more than {} left.", count(longest, "slot")))
        }
        Ok(slots) => Ok(Action::Manual(ManualEdit::Duration(slots))),
        Err(error) => Err(error.to_string()),
    };
    let (exercise, best) = (&manual.exercise, optimized.as_ref().map(|optimized| optimized.schedule.frame));
    let refusal = manual.refused().and_then(|pair| Some((pair, exercise.obstacle(manual.picked(), pair)?)));
    // In homework, the optimizer's view of each pick would be a hint that nobody counts.
    let outlook = manual.outlook(best.filter(|_| homework.is_none()));
    let (class, message) = match (refusal, outlook) {
        (Some((pair, reason)), _) => {
            ("bad", format!("{} does not fit: {reason}.", words::routed_pair(&exercise.rest, pair)))
        }
        (None, None) => {
            let again = if exercise.rest.has_zone_channels() {
                " Click one again to give it another channel."
            } else {
                ""
            };
            (
                "",
                format!(
                    "Click cells of this table to send them together, as many as fit.{again} Then choose a duration, and add the switching."
                ),
            )
        }
        (None, Some(outlook)) => outlook_message(outlook, exercise.schedule.switchings.is_empty()),
    };
    html! {
        <>
            <p class={classes!("message", class)} aria-live="polite">{ message }</p>
            if exercise.rest.relays() {
                { routes::route_choices(manual, dispatch) }
            }
            <div class="duration">
                { with_terms("Duration") }
                <IconButton icon={Icon::Minus} label="One slot shorter" disabled={duration <= 1} onclick={edit(ManualEdit::Duration(duration.saturating_sub(1)))} />
                <Field<Action> label="Duration" value={if duration == 0 { String::new() } else { number(duration) }} numeric=true read={Callback::from(read)} {dispatch} />
                <IconButton icon={Icon::Plus} label="One slot longer" disabled={duration >= longest} onclick={edit(ManualEdit::Duration(duration + 1))} />
                <button class="primary" aria-disabled={outlook.is_none().then_some("true")} onclick={unless_refused(".duration", dispatch.reform(|_| Action::AddSwitching))}>
                    { "Add the switching" }
                </button>
                if let HintStatus::Given(_) = manual.hint {
                    <button onclick={edit(ManualEdit::TakeHint)}>{ "Show me" }</button>
                } else if homework.is_none_or(|homework| homework.hints) {
                    <button onclick={edit(ManualEdit::AskHint)}>{ "Hint" }</button>
                }
            </div>
            <p class="hint" aria-live="polite">{ hint_text(manual, best) }</p>
        </>
    }
}

/// Only a frame that is known to be in reach is praised. The first of the two texts is the message's class.
fn outlook_message(outlook: Outlook, is_first: bool) -> (&'static str, String) {
    let instead = |best: u64| {
        let remedy = if is_first {
            "Try other cells, or another duration."
        } else {
            "Change this switching, or undo one."
        };
        format!("but {} is possible from the start. {remedy}", number(best))
    };
    match outlook {
        Outlook::Keeps(frame) => (
            "good",
            format!(
                "This keeps a frame of {} in reach, and the optimizer does no better.",
                count(frame, "slot")
            ),
        ),
        Outlook::Loses { least, best } => {
            ("", format!("After this no frame can be under {}, {}", count(least, "slot"), instead(best)))
        }
        Outlook::Trails { found, best } => (
            "",
            format!("After this the optimizer needs a frame of {}, {}", count(found, "slot"), instead(best)),
        ),
        Outlook::AtLeast(least) => {
            ("", format!("After this no frame can be under {}.", count(least, "slot")))
        }
    }
}

fn hint_text(ManualStep { exercise, hint, .. }: &ManualStep, best: Option<u64>) -> String {
    let pressure = exercise.pressure().unwrap_or_default();
    match hint {
        HintStatus::Unasked => String::new(),
        HintStatus::Asked => pressure,
        HintStatus::Failed => format!("{pressure} The optimizer could not run, to say more."),
        HintStatus::Given(hint) => format!(
            "{pressure} From here{} the optimizer can finish in {}, starting with {} for {}.{}",
            if exercise.rest.relays() { ", on the routes as they stand," } else { "" },
            number(hint.frame),
            count(hint.pairs.len() as u64, "cell"),
            count(hint.duration, "slot"),
            best.filter(|&best| best < hint.frame)
                .map_or_else(String::new, |best| format!(" From the start it needs only {}.", number(best)))
        ),
    }
}
