//! The present step, in words.

use sstdma::learn::{Ranked, Round};
use sstdma::words::{self, count, number};
use sstdma_state::{Phase, Step};
use yew::prelude::*;

/// The words to set in bold, and the rest.
pub fn sentence(step: &Step, trace: &Round) -> (String, String) {
    let (scenario, schedule, list) = (&step.whole.scenario, &step.whole.schedule, &trace.list);
    let named = |keep: &dyn Fn(&Ranked) -> bool| {
        let names: Vec<String> = list
            .iter()
            .filter(|ranked| keep(ranked))
            .map(|ranked| words::pair(scenario, ranked.pair))
            .collect();
        (names.len(), words::list(names.into_iter(), 3))
    };
    let duration = step.duration();
    let (finished, shortest) = named(&|ranked| ranked.blocked_by.is_none() && ranked.left == duration);
    let be = |many: usize| if many == 1 { "is" } else { "are" };
    match step.phase() {
        Phase::Order if step.rule.is_some() => (
            format!("Your rule scores the {} with traffic,", count(list.len() as u64, "pair")),
            "and the highest comes first. Ties break as in MDFS.".into(),
        ),
        Phase::Merge if step.rule.is_some() => (
            "Your rule scores every pair again,".into(),
            "with the traffic that is left now. Everything is free again.".into(),
        ),
        Phase::Order => (
            format!("MDFS lists the {} with traffic,", count(list.len() as u64, "pair")),
            "the highest score C first. It will go down the list once for each switching.".into(),
        ),
        Phase::Pair(place) => {
            let pair = words::routed_pair(scenario, list[place].pair);
            let needs = match scenario.links_of(list[place].pair).count() {
                0 => "both beams and a transponder".into(),
                1 => "both beams, a transponder at each end and a link".into(),
                links => format!("both beams, a transponder at each end and the {links} links of its route"),
            };
            match trace.obstacle(scenario, place) {
                Some(reason) => (format!("{pair} is skipped:"), format!("{reason}.")),
                None => (format!("{pair} is taken:"), format!("{needs} are free.")),
            }
        }
        Phase::Duration => (
            format!("The switching lasts {}:", count(duration, "slot")),
            format!("that is the least left among the pairs taken, in {shortest}."),
        ),
        Phase::Send => (
            format!("Each pair taken sends {}.", count(duration, "slot")),
            format!("{shortest} {} finished, and off the list.", be(finished)),
        ),
        Phase::Merge => match named(&|ranked| ranked.merged_from.is_some()) {
            (0, _) => (
                "Nothing is left to merge back.".into(),
                "The skipped pairs keep their order, and everything is free again.".into(),
            ),
            (many, names) => (
                format!("{names} {} merged back", be(many)),
                "with less traffic left. The others keep their order, and everything is free again.".into(),
            ),
        },
        _ => (
            format!("The list is empty: {}.", step.whole.summary()),
            format!(
                "The bound is {}, so that is {}{}.",
                number(step.whole.bounds.frame),
                if schedule.proven_optimal { "the " } else { "" },
                words::gap(schedule)
            ),
        ),
    }
}

/// C, with the present pair's numbers put in.
pub fn formula(step: &Step, trace: &Round) -> Html {
    let (scenario, w) = (&step.whole.scenario, step.weight);
    let (d_max, l_max) = (number(scenario.traffic().largest()), number(scenario.largest_capacity()));
    let worked = match step.phase() {
        Phase::Pair(place) => {
            let Ranked { left, units, .. } = trace.list[place];
            format!("= {w}·{}/{d_max} + (1 − {w})·(1 − {}/{l_max})", number(left), number(units))
        }
        _ => format!("largest cell d* = {d_max}; largest count l* = {l_max}"),
    };
    html! { <small class="formula">{ "C = w·t/d* + (1 − w)·(1 − l/l*)" }<br />{ worked }</small> }
}
