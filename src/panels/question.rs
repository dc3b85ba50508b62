//! What an exercise asks, and the rules of its cluster that the map does not show.

use sstdma::Scenario;
use sstdma::link::Homework;
use sstdma::words::{count, list, number};
use yew::prelude::*;

use crate::panels::glossary::with_terms;

pub fn question(homework: &Homework, scenario: &Scenario, hints_used: u32) -> Html {
    let several: Vec<String> = (scenario.zones().filter(|&zone| scenario.channels(zone) > 1))
        .map(|zone| format!("{} has {} channels", scenario.zone_name(zone), scenario.channels(zone)))
        .collect();
    let rules = [
        (scenario.guard_slots() > 0).then(|| {
            format!("Each switching adds a guard time of {}.", count(scenario.guard_slots(), "slot"))
        }),
        scenario.relays().then(|| {
            let most = scenario.max_hops().min(scenario.satellites().len() as u32 - 1);
            format!("A burst may be relayed over up to {}.", count(most, "link"))
        }),
        (!several.is_empty()).then(|| list(several.into_iter(), usize::MAX) + "."),
        (scenario.link_channels() > 1)
            .then(|| format!("Each link has {} channels.", scenario.link_channels())),
        homework
            .hints
            .then(|| format!("Your teacher sees how many hints you use: {} so far.", number(hints_used))),
    ];
    html! {
        <section class="panel lesson question" aria-label="Question">
            <div class="bar">
                <h2>{ if homework.student.is_empty() { "Exercise".into() } else { format!("Exercise for {}", homework.student) } }</h2>
            </div>
            <p class="asked" translate="yes">{ &homework.question }</p>
            <p>{ with_terms(&rules.into_iter().flatten().collect::<Vec<_>>().join(" ")) }</p>
        </section>
    }
}
