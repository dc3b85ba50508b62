//! The sentences that say why a schedule's bounds hold.

use super::{count, list, load, number, pair, resource, route};
use crate::{Argument, Explanation, Reason, Routed, Scenario};

/// A longer list of weights or prices ends in a count of the others.
const MOST_LISTED: usize = 6;

/// For each bound that has been confirmed, the claim and the reasons for it.
pub fn proven(Routed { scenario, schedule, proof }: &Routed, explanation: &Explanation) -> Vec<String> {
    let switchings_bound = proof.as_ref().map_or(0, |proof| proof.switchings_bound);
    // A fixed frame may leave traffic out, and a schedule that leaves out more may be shorter.
    let schedules =
        if scenario.dropped().is_empty() { "schedule" } else { "schedule of the traffic that is carried" };
    let claims = [
        (
            format!("No {schedules} has a frame under {}.", count(schedule.frame_bound, "slot")),
            &explanation.frame,
        ),
        (switchings_claim(schedule.frame, switchings_bound), &explanation.switchings),
    ];
    let text = |(claim, grounds): (String, &Vec<Argument>)| {
        (!grounds.is_empty())
            .then(|| format!("{claim} {}", arguments(scenario, schedule.guard_slots, grounds)))
    };
    claims.into_iter().filter_map(text).collect()
}

/// "No schedule of 26 slots or less has fewer than 9 switchings."
pub fn switchings_claim(frame: u64, switchings_bound: u64) -> String {
    format!(
        "No schedule of {} or less has fewer than {}.",
        count(frame, "slot"),
        count(switchings_bound, "switching")
    )
}

/// The sentences for one half of an [`Explanation`], at the schedule's guard time.
pub fn arguments(scenario: &Scenario, guard_slots: u32, arguments: &[Argument]) -> String {
    let sentences = arguments.iter().map(|argument| match *argument {
        Argument::Quotient { ref reason, counts_cells, total, at_once, least, is_rounded } => {
            let figures = [total, at_once]
                .map(|figure| format!("{}{}", if is_rounded { "about " } else { "" }, number(figure)));
            let need = count(least, if counts_cells { "switching" } else { "slot" });
            format!(
                "{}, so it takes at least {need}.",
                quotient(scenario, reason, counts_cells, total, figures)
            )
        }
        Argument::Search { ref reason, frame, switchings } => {
            search(scenario, reason, guard_slots, frame, switchings)
        }
    });
    let guard = (guard_slots > 0 && matches!(arguments, [_, Argument::Quotient { .. }]))
        .then(|| format!("Each switching adds {} of guard time.", count(guard_slots, "slot")));
    sentences.chain(guard).collect::<Vec<_>>().join(" ")
}

fn quotient(
    scenario: &Scenario,
    reason: &Reason,
    counts_cells: bool,
    sum: u64,
    [total, at_once]: [String; 2],
) -> String {
    let (traffic, time) =
        if counts_cells { ("One slot of each cell", "switching") } else { ("The traffic", "slot") };
    match reason {
        Reason::LinkPrices(prices) => format!(
            "Put a price on the links: {}. {traffic} then pays {total} on its cheapest routes. The links take in at most \
             {at_once} in a {time}",
            values(prices.iter().map(|&((from, to), price)| (route(scenario, from, to), price)))
        ),
        Reason::CellWeights(weights) => format!(
            "Give each slot of these cells a weight: {}. {traffic} then weighs {total}. Cells that fit together weigh at \
             most {at_once}",
            values(weights.iter().map(|&(cell, weight)| (pair(scenario, cell), weight)))
        ),
        &Reason::Resource(loaded) if counts_cells => {
            format!(
                "The traffic has {} for {}, which can send {at_once} at a time",
                count(sum, "cell"),
                resource(scenario, loaded)
            )
        }
        &Reason::Resource(loaded) => {
            format!("The load of {} is {}", resource(scenario, loaded), load(scenario, loaded, sum))
        }
        _ => String::new(),
    }
}

/// "1 for London → Tokyo and 2 for Lagos → Lima", or "1 each for London → Tokyo and Lagos → Lima".
fn values(named: impl Iterator<Item = (String, u64)>) -> String {
    let named: Vec<(String, u64)> = named.filter(|&(_, value)| value > 0).collect();
    let is_uniform = named.len() > 1 && named.iter().all(|(_, value)| *value == named[0].1);
    let each = if is_uniform { format!("{} each for ", number(named[0].1)) } else { String::new() };
    let item = |(name, value): (String, u64)| {
        if is_uniform { name } else { format!("{} for {name}", number(value)) }
    };
    each + &list(named.into_iter().map(item), MOST_LISTED)
}

fn search(
    scenario: &Scenario,
    reason: &Reason,
    guard_slots: u32,
    frame: u64,
    switchings: Option<u64>,
) -> String {
    let slots = count(frame, "slot");
    let Reason::Durations(resources) = reason else {
        let tried = if *reason == Reason::Routes { "choice of routes" } else { "schedule" };
        let within = switchings.map(|most| format!(" and {}", count(most, "switching"))).unwrap_or_default();
        return format!("Trying every {tried} finds none that fits into {slots}{within}.");
    };
    let durations = switchings.map_or_else(|| "durations".into(), |most| count(most, "duration"));
    let sum = if guard_slots == 0 { "" } else { ", with their guard times," };
    let (both, its) = match resources.len() {
        1 => ("", "its"),
        2 => ("both ", "their"),
        _ => ("", "their"),
    };
    let names = list(resources.iter().map(|&listed| resource(scenario, listed)), MOST_LISTED);
    format!("No list of {durations} that adds up to {slots}{sum} lets {both}{names} send {its} cells.")
}
