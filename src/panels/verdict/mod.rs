//! The answer, in figures and in words.

mod baseline;
mod fixed_frame;
mod not_carried;
mod rule;
mod scheduler;

use sstdma::Schedule;
use sstdma::learn::Flaw;
use sstdma::what_if::Carried;
use sstdma::words::{self, count, noun, number};
use sstdma_orbit::clock;
use sstdma_state::{Action, Baseline, Document, Repair, Search, Shared, Solution, Status, Tool, ViewAction};
use yew::prelude::*;

use crate::panels::glossary::with_terms;
use crate::panels::legend::difference;
use crate::widgets::icon::Icon;
use crate::widgets::tip::term;
use baseline::BaselineLine;
pub use not_carried::not_carried_line;
pub use rule::rule_field;
use scheduler::SchedulerChoice;
pub use scheduler::weight_slider;

const FRAME: &str = "The length of the frame: the time that it takes to send all the traffic once. A slot is the unit of time.";
const UNPROVEN: &str =
    "The frame is this far above the bound. A shorter schedule may exist, or the bound may be out of reach.";

const DELAY: &str = "The time that light takes over a pair’s beams and links, one way: first the mean over all the traffic, and then that of the slowest pair.";

const FEWEST: &str = "No schedule with a frame as short as this one has fewer switchings.";

#[derive(Properties, PartialEq)]
pub struct Props {
    pub document: Document,
    /// The baseline, once it has its schedule.
    pub baseline: Option<Baseline>,
    pub solution: Shared<Solution>,
    pub heuristic: Shared<Solution>,
    /// MDFS's schedule, while a rule or a schedule of the user's is on show.
    pub rival: Option<Shared<Solution>>,
    /// The fault at which `solution` ends, if it has one.
    pub flaw: Option<Shared<Flaw>>,
    pub search: Search,
    /// How the making of the schedule stands, if it is pending.
    pub pending: Option<Status>,
    pub former_frame: Option<u64>,
    pub former_carried: Option<Carried>,
    /// The best bound known on the frame.
    pub frame_bound: u64,
    /// What would mend the stranded traffic, if there is any.
    pub repair: Option<Shared<Repair>>,
    /// The world map shows another instant than the document's.
    pub is_clock_moving: bool,
    /// Whether the tool that works out the bound is there to open.
    pub can_explain: bool,
    pub dispatch: Callback<Action>,
}

#[component]
pub fn Verdict(props: &Props) -> Html {
    let Props {
        document,
        baseline,
        solution,
        heuristic,
        search,
        pending,
        flaw,
        repair,
        can_explain,
        dispatch,
        ..
    } = props;
    let totals = totals(&solution.schedule, props.frame_bound);
    let earlier_instant =
        document.orbit().filter(|_| props.is_clock_moving).map(|orbit| clock(orbit.instant.at));
    let switchings = solution.schedule.switchings.len() as u64;
    let (heading, frame_use) =
        solution.carried.and_then(|_| words::frame_use(&solution.scenario, &solution.schedule)).unzip();
    // A frame that drops traffic is as long as it is allowed to be, so its bound says nothing.
    let is_bounded = !solution.drops_traffic();
    html! {
        <section class={classes!("panel", "verdict", (solution.blocked || flaw.is_some()).then_some("blocked"))} aria-label="Verdict">
            <div role="status" aria-busy={matches!(pending, Some(Status::Running(_))).then_some("true")}>
                if let Some(flaw) = flaw {
                    { fault(solution, flaw) }
                } else if !solution.blocked {
                    { pending.map_or_else(
                        || figures(props, &totals, heading),
                        |status| pending_figures(solution, status),
                    ) }
                    <p>
                        if let Some(instant) = earlier_instant {
                            <b>{ format!("This frame is for {instant}, and not for the instant on the map. Stop the clock to schedule that.") }</b>
                        } else if let Some(sentence) = frame_use.clone().filter(|_| !is_bounded) {
                            { with_terms(&sentence) }
                        } else if solution.awaits_flow_bound {
                            { "What limits the frame is worked out with the schedule." }
                        } else {
                            { frame_use.map(|sentence| sentence + " ") }
                            { with_terms(&words::bottleneck(&solution.scenario, &solution.bounds)) }
                        }
                        if *can_explain && is_bounded && solution.schedule.frame > 0 {
                            { " " }
                            <button class="why-link" aria-label="Why no shorter?" onclick={dispatch.reform(|_| Action::View(ViewAction::Tool(Some(Tool::Why))))} />
                        }
                    </p>
                    if let Some(sentence) = words::beyond_bound(&totals, &solution.bounds).filter(|_| is_bounded) {
                        <p>{ format!(" {sentence}") }</p>
                    }
                }
                if let Some(limit) = document.max_switchings().map(u64::from).filter(|&limit| search.chosen.is_some() && !search.status.is_running() && switchings > limit) {
                    <p class="partial">{ Icon::Warning.html() }{ " " }{ words::over_switchings_limit(limit, switchings, &solution.bounds) }</p>
                }
                { if flaw.is_none() { not_carried::reasons(solution) } else { Html::default() } }
            </div>
            <div class="options">
                if let Some((stranded, repair)) = solution.stranded.as_ref().zip(repair.as_ref()) {
                    { not_carried::remedies(solution, stranded, repair, dispatch) }
                }
                if !solution.blocked {
                    <SchedulerChoice document={document.clone()} shown={flaw.is_none().then(|| solution.clone())} rival={props.rival.clone()} {heuristic} search={search.clone()} pending={*pending} {dispatch} />
                }
            </div>
            if let Some(baseline) = baseline.clone() {
                <BaselineLine {baseline} scenario={document.scenario()} {dispatch} />
            }
        </section>
    }
}

/// Why a schedule from a file is not valid, in place of its figures.
fn fault(Solution { scenario, author, .. }: &Solution, flaw: &Flaw) -> Html {
    let clashing = flaw.pairs.iter().map(|&pair| words::routed_pair(scenario, pair));
    html! {
        <>
            <div class="figures">
                <span class="frame"><b>{ "Not valid " }</b></span>
                <span class="gap">
                    { Icon::Warning.html() }
                    { words::quoted(author.as_deref().unwrap_or_default()) }
                    { if flaw.slots.is_some() { " is shown up to its fault. " } else { " " } }
                </span>
            </div>
            <p>
                { &flaw.message }
                if flaw.resource.is_some() {
                    <b>{ format!(" The clash: {}.", words::list(clashing, 6)) }</b>
                }
            </p>
        </>
    }
}

/// A schedule's totals under the best bound known, without its switchings.
fn totals(schedule: &Schedule, frame_bound: u64) -> Schedule {
    let mut totals = Schedule { algorithm: String::new(), switchings: Vec::new(), ..*schedule };
    totals.raise_bound(frame_bound);
    totals
}

/// How the frame differs from the former one. It is called better or worse only if both leave out as much traffic.
fn change(solution: &Solution, former_frame: u64, baseline: Option<&Solution>) -> Html {
    let (frame, left_out) = (solution.schedule.frame, solution.slots_not_carried());
    let (class, word) = if frame < former_frame { ("better", "shorter") } else { ("worse", "longer") };
    let than = if baseline.is_some() { " than the baseline" } else { "" };
    let difference = format!("{} {word}{than}", number(frame.abs_diff(former_frame)));
    let (class, text) = match baseline
        .map(|baseline| baseline.slots_not_carried())
        .filter(|&then| then != left_out)
    {
        Some(then) => {
            let more = if left_out > then { "more" } else { "less" };
            (None, format!("{difference}, leaving out {} {more} ", count(left_out.abs_diff(then), "slot")))
        }
        None => (Some(class), difference + " "),
    };
    html! { <span class={classes!("tag", class)}>{ text }</span> }
}

/// "25 of 83 slots not carried", to stand beside the frame.
fn left_out(solution: &Solution) -> Html {
    html! {
        if let Some(share) = solution.not_carried_share() {
            <span class="gap partial">{ Icon::Warning.html() }{ with_terms(&format!("{share} ")) }</span>
        }
    }
}

/// A fixed frame has a `heading` in place of its length.
fn figures(props: &Props, totals: &Schedule, heading: Option<String>) -> Html {
    let solution @ Solution { scenario, schedule, utilization, .. } = &*props.solution;
    let (former_frame, baseline) =
        (props.former_frame, props.baseline.as_ref().map(|baseline| &*baseline.solution));
    if scenario.not_carried().is_all() {
        return html! {
            <div class="figures">
                <span class="frame"><b>{ "No frame " }</b></span>
                { left_out(solution) }
            </div>
        };
    }
    let (frame, switchings) = (schedule.frame, schedule.switchings.len() as u64);
    let change =
        former_frame.filter(|&former| former != frame).map(|former| change(solution, former, baseline));
    let since =
        |now: u64, then: fn(&Solution) -> u64| baseline.map(|baseline| difference(now, then(baseline)));
    let figure = |value: String, meaning: String, since: Option<Html>| {
        html! { <span class="figure"><b>{ value }</b>{ with_terms(&format!(" {meaning} ")) }{ since }</span> }
    };
    let is_best = totals.proven_optimal && solution.slots_not_carried() == 0;
    let (used, performance) = (utilization.overall().percent(), words::performance(scenario, schedule));
    let rest = html! {
        <>
            { figure(number(switchings), noun(switchings, "switching"), since(switchings, |then| then.schedule.switchings.len() as u64)) }
            if let Some(fewest) = words::fewest(schedule, solution.switchings_bound()).filter(|_| !solution.drops_traffic()) {
                <span class="fewest">{ term(fewest.to_owned(), FEWEST) }{ " " }</span>
            }
            { figure(format!("{used}%"), "used".into(), since(used.into(), |then| then.utilization.overall().percent().into())) }
            if let Some(delay) = scenario.delay() {
                <span class="figure">
                    <b>{ words::milliseconds(delay.mean_ms) }</b>{ " " }{ term("delay".to_owned(), DELAY) }
                    { format!(", {} at worst ", number(delay.worst_ms.round() as u64)) }
                </span>
            }
        </>
    };
    if let Some(heading) = heading {
        return fixed_frame::figures(solution, heading, props.former_carried, baseline.is_some(), rest);
    }
    html! {
        <div class="figures">
            <span class="frame"><b>{ number(frame) }</b>{ " " }{ term(noun(frame, "slot") + " per frame", FRAME) }{ " " }</span>
            if let Some(time) = scenario.time_of(frame).filter(|_| frame > 0) {
                <span class="time">{ format!("{time:.4} ") }</span>
            }
            { change }
            <span class={classes!("gap", is_best.then_some("proven"))}>
                if is_best {
                    { Icon::Check.html() }
                }
                { if totals.proven_optimal { with_terms(&words::gap(totals)) } else { term(words::gap(totals), UNPROVEN) } }{ " " }
            </span>
            { left_out(solution) }
            <span class="rest">
                { bound(solution.bounds.frame) }
                { rest }
            </span>
            if !performance.is_empty() {
                <span class="performance">{ with_terms(&(performance.join(", ") + ". ")) }</span>
            }
        </div>
    }
}

/// The bound needs no schedule, and is there at once.
fn pending_figures(solution: &Solution, status: Status) -> Html {
    let words = match status {
        Status::Running(_) | Status::Done => "Scheduling… ",
        Status::Stopped => "Stopped ",
        Status::Failed => "No schedule ",
    };
    html! {
        <div class="figures">
            <span class="frame pending"><b>{ words }</b></span>
            if status == Status::Failed {
                <span class="gap">{ Icon::Warning.html() }{ "The worker could not run. " }</span>
            }
            { left_out(solution) }
            if !solution.awaits_flow_bound {
                <span class="rest">{ bound(solution.bounds.frame) }</span>
            }
        </div>
    }
}

fn bound(frame: u64) -> Html {
    html! { <span class="figure bound">{ with_terms("bound ") }<b>{ number(frame) }</b>{ " " }</span> }
}
