//! Measures what the optimizer carries in a fixed frame, and its time beside that of the plain search.

use microlp::{ComparisonOp, OptimizationDirection, Problem};
use sstdma::{
    Algorithm, Bounds, Options, PerResource, Resource, Scenario, Sharing, check, check_proof, mdfs,
    solve_routed,
};

use crate::{networks, sets, timed};

pub fn report(seed: u64) {
    let known = || {
        sets::read(include_str!("../../tests/cases/fixed-frame.jsonl"))
            .into_iter()
            .map(|(scenario, _)| scenario)
    };
    let overloaded = |mut scenario: Scenario| {
        scenario.set_frame_slots(Some((Bounds::of(&scenario).unwrap().frame * 4 / 5).max(1) as u32)).unwrap();
        scenario
    };
    let guarded = |mut scenario: Scenario| {
        scenario.set_guard_slots(2).unwrap();
        scenario
    };
    let relayed =
        || sets::scaled(&networks::known(), 20).into_iter().map(|(scenario, _)| overloaded(scenario));
    let all: [(&str, Vec<Scenario>); 6] = [
        ("known", known().collect()),
        ("guard", known().map(guarded).collect()),
        ("relay", relayed().collect()),
        ("relay-guard", relayed().map(guarded).collect()),
        ("relay-66", [24, 40].map(|zones| overloaded(networks::torus(6, 11, zones, seed).0)).into()),
        ("64-zones", (0..3).map(|draw| overloaded(sets::even(8, 64, 20, seed + draw))).collect()),
    ];
    println!(
        "| Set | Sharing | Cases | Of the bound, mean | Of the bound, least | MDFS, mean | Time over plain, all cases | Time over plain, most |"
    );
    println!("|{}", " --- |".repeat(8));
    for (name, scenarios) in all {
        let search = |scenario: &Scenario| {
            timed(|| solve_routed(scenario, Algorithm::Optimize, Options::default()).unwrap())
        };
        let plain: Vec<f64> =
            scenarios.iter().map(|scenario| search(&scenario.with_free_frame()).1).collect();
        for &sharing in Sharing::ALL {
            let (mut shares, mut of_mdfs, mut times) = (Vec::new(), 0.0, Vec::new());
            for mut scenario in scenarios.iter().cloned() {
                scenario.set_sharing(sharing);
                let ((routed, time), bound) = (search(&scenario), bound(&scenario) as f64);
                check(&routed.scenario, &routed.schedule).unwrap();
                check_proof(&routed).unwrap();
                shares.push(100.0 * routed.schedule.slots_sent() as f64 / bound);
                of_mdfs +=
                    100.0 * mdfs(&scenario, Options::default().weight).unwrap().slots_sent() as f64 / bound;
                times.push(time);
            }
            let count = scenarios.len() as f64;
            println!(
                "| {name} | {} | {count} | {:.2}% | {:.1}% | {:.1}% | {:.2} | {:.1} |",
                sharing.id(),
                shares.iter().sum::<f64>() / count,
                shares.iter().copied().fold(f64::MAX, f64::min),
                of_mdfs / count,
                times.iter().sum::<f64>() / plain.iter().sum::<f64>(),
                times.iter().zip(&plain).map(|(fixed, plain)| fixed / plain).fold(0.0, f64::max),
            );
        }
    }
}

/// No schedule carries more than this, under either rule. It is a linear programme, in which the traffic may be split over
/// any routes, no slot is lost to a conflict, and one guard time is all that is spent.
fn bound(scenario: &Scenario) -> u64 {
    let mut problem = Problem::new(OptimizationDirection::Maximize);
    let mut rows = PerResource::<Vec<_>>::new(scenario);
    let size = scenario.satellites().len();
    // For each sending satellite, what flows into each satellite less what flows out of it or is delivered there.
    let mut balances = vec![Vec::new(); size * size];
    for (pair, slots) in scenario.demands() {
        let (sent, (up, down)) = (problem.add_var(1.0, (0.0, slots.into())), scenario.route(pair));
        let is_fixed = |resource: &Resource| !scenario.relays() || !matches!(resource, Resource::Link(..));
        scenario.resources_of(pair).filter(is_fixed).for_each(|resource| rows[resource].push((sent, 1.0)));
        if scenario.relays() && up != down {
            balances[up.index() * size + down.index()].push((sent, -1.0));
        }
    }
    for sender in
        scenario.satellites().filter(|&sender| scenario.relays() && scenario.zones_of(sender).count() > 0)
    {
        for ((from, to), _) in scenario.capacity().links().filter(|&((_, to), _)| to != sender) {
            let flow = problem.add_var(0.0, (0.0, f64::INFINITY));
            rows[Resource::Link(from, to)].push((flow, 1.0));
            balances[sender.index() * size + to.index()].push((flow, 1.0));
            if from != sender {
                balances[sender.index() * size + from.index()].push((flow, -1.0));
            }
        }
    }
    for balance in balances.into_iter().filter(|balance| !balance.is_empty()) {
        problem.add_constraint(balance, ComparisonOp::Eq, 0.0);
    }
    let length = f64::from(scenario.frame_slots().unwrap() - scenario.guard_slots());
    for resource in scenario.resources().filter(|&resource| !rows[resource].is_empty()) {
        problem.add_constraint(
            rows[resource].clone(),
            ComparisonOp::Le,
            length * f64::from(scenario.capacity_of(resource)),
        );
    }
    (problem.solve().unwrap().into_solution().ok().unwrap().objective() + 1e-6) as u64
}
