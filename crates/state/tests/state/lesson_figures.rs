//! Every number that a lesson states is worked out again here, in the order that it is stated.

use sstdma::learn::{Exercise, Round};
use sstdma::what_if::{Effect, Ways, WhatIf};
use sstdma::{
    Algorithm, Bounds, Options, Pair, Resource, Satellite, Scenario, Schedule, Weight, Zone, paper,
    solve_routed,
};

use sstdma_orbit::{Constellation, Summary, Sweep, Upgrade};
use sstdma_state::lessons::{COURSE, named, opening};
use sstdma_state::{Action, Opening, State};

use crate::{lesson_constellation, lesson_scenario};

/// The numbers in a lesson's sentences. The digits in names such as S2 are not numbers.
fn stated(name: &str) -> Vec<u64> {
    let lesson = named(name).unwrap();
    let text = format!("{} {} {}", lesson.text.join(" "), lesson.task, lesson.answer).to_lowercase();
    let words: Vec<&str> = text.split(|letter: char| !letter.is_alphanumeric()).collect();
    for spelt in ["two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "half", "twice"] {
        assert!(!words.contains(&spelt), "{name} should give {spelt} in digits, to be checked");
    }
    words.iter().filter_map(|word| word.parse().ok()).collect()
}

/// A lesson's scenario, and what can be worked out from it.
#[derive(Clone)]
struct Case(Scenario);

impl Case {
    fn of(name: &str) -> Self {
        Self(lesson_scenario(name))
    }

    fn by(&self, algorithm: Algorithm, weight: &str) -> Schedule {
        let mut options = Options::default();
        options.weight = weight.parse().unwrap();
        solve_routed(&self.0, algorithm, options).unwrap().schedule
    }

    fn mdfs(&self) -> Schedule {
        self.by(Algorithm::Mdfs, "0.5")
    }

    fn best(&self) -> Schedule {
        let schedule = self.by(Algorithm::Optimize, "0.5");
        assert!(schedule.proven_optimal);
        schedule
    }

    fn best_fitting(&self) -> Schedule {
        self.by(Algorithm::Optimize, "0.5")
    }

    fn bounds(&self) -> Bounds {
        Bounds::of(&self.0).unwrap()
    }

    fn sizes(&self) -> [u64; 2] {
        [self.0.satellites().len() as u64, self.0.zones().len() as u64]
    }

    fn count(&self, from: u16, to: u16) -> u64 {
        self.0.capacity()[(Satellite(from), Satellite(to))].into()
    }

    fn with(&self, from: u16, to: u16, delta: i32) -> Self {
        let mut next = self.clone();
        next.0
            .set_capacity(Satellite(from), Satellite(to), (self.count(from, to) as i32 + delta) as u32)
            .unwrap();
        next
    }

    fn with_guard(&self, guard: &str) -> Self {
        let mut next = self.clone();
        next.0.set_guard_time(guard.parse().unwrap()).unwrap();
        next
    }

    fn link_load(&self, from: u16, to: u16) -> u64 {
        self.0.loads()[Resource::Link(Satellite(from), Satellite(to))]
    }

    /// MDFS's frame, which must be the bound.
    fn at_bound(&self) -> u64 {
        assert_eq!(self.mdfs().frame, self.bounds().frame);
        self.bounds().frame
    }

    fn links_are_no_help(&self) -> bool {
        let advice = WhatIf::new(&self.0, Options::default()).unwrap().place(1000, Ways::One);
        advice.proven && advice.changes.is_empty()
    }
}

fn switchings(schedule: &Schedule) -> u64 {
    schedule.switchings.len() as u64
}

fn one_satellite(case: &Case) -> Vec<u64> {
    let (mut edited, cell) = (case.clone(), Pair::new(1, 2));
    edited.0.set_traffic(cell, 8).unwrap();
    assert!(edited.bounds().length.bottlenecks.contains(&Resource::Uplink(Zone(1))));
    vec![
        case.sizes()[1],
        case.0.traffic()[cell].into(),
        switchings(&case.mdfs()),
        case.at_bound(),
        8,
        edited.at_bound(),
    ]
}

fn transponders(case: &Case) -> Vec<u64> {
    let (count, total, [three, four]) =
        (case.count(0, 0), case.0.traffic().total(), [1, 2].map(|more| case.with(0, 0, more)));
    assert_eq!(total, count * case.at_bound());
    assert!(four.bounds().length.bottlenecks.iter().all(|resource| resource.capacity_cell().is_none()));
    vec![
        count,
        count,
        total,
        case.at_bound(),
        three.count(0, 0),
        three.at_bound(),
        four.count(0, 0),
        four.at_bound(),
    ]
}

fn matrices(case: &Case) -> Vec<u64> {
    vec![switchings(&case.mdfs()), case.at_bound(), switchings(&case.best()), case.best().frame]
}

fn birkhoff(case: &Case) -> Vec<u64> {
    assert!(case.bounds().length.bottlenecks.contains(&Resource::Uplink(Zone(2))));
    let schedule = case.by(Algorithm::Birkhoff, "0.5");
    vec![case.bounds().frame, 0, switchings(&schedule), schedule.frame]
}

fn two_classics(case: &Case) -> Vec<u64> {
    let both = |guard| {
        [Algorithm::Birkhoff, Algorithm::NoSplit].map(|algorithm| case.with_guard(guard).by(algorithm, "0.5"))
    };
    let ([birkhoff, no_split], [at_1, at_3]) =
        (both("0"), ["1", "3"].map(|guard| both(guard).map(|schedule| schedule.frame)));
    for (guard, frames) in [("1", at_1), ("3", at_3)] {
        assert!(case.with_guard(guard).by(Algorithm::Optimize, "0.5").frame < frames[0].min(frames[1]));
    }
    let first = [birkhoff.frame, switchings(&birkhoff), switchings(&no_split), no_split.frame];
    [&first[..], &[1, 3, 1], &at_1, &[3], &at_3].concat()
}

fn real_units(case: &Case) -> Vec<u64> {
    let (scenario, schedule, slower) = (&case.0, case.mdfs(), case.with_guard("30 us"));
    let time = |schedule: &Schedule| scenario.time_of(schedule.frame).unwrap().to_string();
    let figures = [
        scenario.bit_rate().unwrap().to_string(),
        scenario.slot_time().unwrap().to_string(),
        format!("{} {} {}", schedule.frame, time(&schedule), schedule.frame - schedule.length),
        format!("{} 30 {}", schedule.efficiency().percent(), slower.0.guard_slots()),
        format!("{} {} {}", time(&slower.mdfs()), switchings(&slower.best()), time(&slower.best())),
    ];
    figures.join(" ").split([' ', '.']).filter_map(|word| word.parse().ok()).collect()
}

fn one_link(case: &Case) -> Vec<u64> {
    assert_eq!(case.at_bound(), case.link_load(0, 1));
    let back = case.with(1, 0, 1);
    let frames = [back.mdfs().frame, back.with(0, 1, 1).mdfs().frame];
    [&[case.sizes()[0], case.link_load(0, 1), case.count(0, 1), case.link_load(1, 0)][..], &frames].concat()
}

fn weight(case: &Case) -> Vec<u64> {
    let begins_on_the_link = |thousandths| {
        let first = Round::after(&case.0, Weight::from_thousandths(thousandths), &[]).bursts;
        first.iter().any(|burst| case.0.route(burst.pair) == (Satellite(0), Satellite(1)))
    };
    assert!(begins_on_the_link(0) && !begins_on_the_link(1000));
    assert_eq!(named("weight").unwrap().weight().to_string(), "1");
    assert_eq!(case.by(Algorithm::Mdfs, "0").frame, case.bounds().frame);
    vec![1, 0, 1, case.by(Algorithm::Mdfs, "1").frame, 0, 0, case.bounds().frame]
}

fn own_rule(case: &Case) -> Vec<u64> {
    let by = |rule: &str| {
        let mut options = Options::default();
        options.rule = rule.parse().unwrap();
        solve_routed(&case.0, Algorithm::Rule, options).unwrap().schedule.frame
    };
    let busiest_first = by("max(rowLeft, columnLeft, linkLeft)");
    assert_eq!(busiest_first, case.bounds().length.value);
    vec![0, 5, case.mdfs().frame, busiest_first]
}

fn out_of_reach(case: &Case) -> Vec<u64> {
    let (pairs, slots): (Vec<Pair>, Vec<u32>) = case.0.demands().unzip();
    assert!(slots.iter().all(|&each| each == slots[0]));
    let mut exercise = Exercise::new(&case.0).unwrap();
    let sets = (1..1 << pairs.len())
        .map(|set| (0..pairs.len()).filter(|at| set >> at & 1 == 1).map(|at| pairs[at]).collect());
    let fitting: Vec<Vec<Pair>> = sets.filter(|set: &Vec<Pair>| exercise.sending(set, 1).is_ok()).collect();
    let (most, duration) = (fitting.iter().map(Vec::len).max().unwrap(), 2);
    for set in fitting.iter().filter(|set| set.len() == most) {
        exercise = exercise.sending(set, duration).unwrap();
    }
    assert!(exercise.is_finished() && exercise.schedule.frame == case.best().frame);
    let (total, bound) = (case.0.traffic().total(), case.bounds().frame);
    vec![
        pairs.len() as u64,
        slots[0].into(),
        bound,
        case.mdfs().frame,
        most as u64,
        total,
        case.best().frame,
        duration.into(),
    ]
}

fn anomaly(case: &Case) -> Vec<u64> {
    vec![case.at_bound(), case.with(1, 0, 1).mdfs().frame, case.with(1, 0, 1).best().frame]
}

fn guard_time(case: &Case) -> Vec<u64> {
    let (mdfs, best) = (case.mdfs(), case.best());
    vec![
        case.0.guard_slots().into(),
        switchings(&mdfs),
        mdfs.length,
        mdfs.frame,
        switchings(&best),
        best.frame,
    ]
}

fn assert_from_table_2(case: &Case) {
    let has_cluster = |row: &paper::Row| {
        row.table == 2
            && row.instance(0, 0).capacity() == case.0.capacity()
            && u64::from(row.zones) == case.sizes()[1]
    };
    assert!(paper::ROWS.iter().any(has_cluster));
}

fn general_2(case: &Case) -> Vec<u64> {
    assert_from_table_2(case);
    let cells = || case.0.traffic().rows().flatten().map(|&slots| u64::from(slots));
    let ([satellites, zones], best) = (case.sizes(), case.best());
    let cluster = [
        satellites,
        zones,
        case.count(0, 0),
        case.count(1, 1),
        cells().min().unwrap(),
        cells().max().unwrap(),
    ];
    let links_first = case.by(Algorithm::LinksFirst, "0.5").frame;
    [&cluster[..], &[case.at_bound(), links_first, best.frame, switchings(&best), switchings(&case.mdfs())]]
        .concat()
}

fn general_3(case: &Case) -> Vec<u64> {
    assert_from_table_2(case);
    assert!(
        case.links_are_no_help()
            && matches!(case.with(1, 1, 1).bounds().length.bottlenecks[..], [Resource::Link(..)])
    );
    [case.sizes(), [case.mdfs().frame, case.bounds().frame]]
        .concat()
        .into_iter()
        .chain([case.with(1, 1, 1).best().frame])
        .collect()
}

fn general_4(case: &Case) -> Vec<u64> {
    assert_from_table_2(case);
    case.sizes().into_iter().chain([case.at_bound()]).collect()
}

fn around_the_world(case: &Case) -> Vec<u64> {
    let sydney = case.0.zones().find(|&zone| case.0.zone_name(zone) == "Sydney").unwrap();
    let mut what_if = WhatIf::new(&case.0, Options::default()).unwrap();
    let table = what_if.table(Ways::Both, |_| {});
    let (next, all) = (what_if.next_step(&table, Ways::Both), what_if.place(1000, Ways::Both));
    assert!(next.sentence.contains("between Andes and Ghats"), "{}", next.sentence);
    assert_eq!(all.frame, Some(case.0.loads()[Resource::Uplink(sydney)]));
    [case.sizes(), [case.mdfs().frame, case.best().frame], [next.frame.unwrap(), all.frame.unwrap()]].concat()
}

fn going_round(case: &Case) -> Vec<u64> {
    let mut relaying = case.clone();
    relaying.0.set_max_hops(2).unwrap();
    let routes =
        solve_routed(&relaying.0, Algorithm::Optimize, Options::default()).unwrap().scenario.routes();
    assert_eq!(Vec::from_iter(routes), [(Pair::new(1, 5), vec![Satellite(1)])]);
    vec![case.link_load(0, 2), 2, relaying.mdfs().frame, relaying.best().frame]
}

fn ring(case: &Case) -> Vec<u64> {
    let chain = case.with(1, 2, -1).with(2, 1, -1);
    let stranding = |case: &Case| -> Vec<bool> {
        let failures = WhatIf::new(&case.0, Options::default()).unwrap().failures(Ways::One, |_| {});
        failures.links.iter().map(|loss| matches!(loss.effect, Effect::Strands(_))).collect()
    };
    assert_eq!((stranding(case), stranding(&chain)), (vec![false; 12], vec![true; 10]));
    vec![case.sizes()[0], case.at_bound(), chain.at_bound()]
}

fn handover(case: &Case) -> Vec<u64> {
    let (constellation, _) = lesson_constellation("handover");
    let over_orbit = |constellation: &Constellation| {
        let span = sstdma_jobs::orbit_span(constellation);
        let sweep = Sweep::new(constellation, span, Algorithm::Optimize, Options::default()).unwrap();
        Summary::of(&span.runs().flat_map(|run| sweep.run(run)).map(|(step, _)| step).collect::<Vec<_>>())
            .unwrap()
    };
    let (present, upgraded) =
        (over_orbit(&constellation), over_orbit(&Upgrade::Transponder.applied(&constellation).unwrap()));
    let serving = |at| {
        constellation
            .at(at)
            .sightings
            .iter()
            .map(|sighting| sighting.serving().unwrap().0)
            .collect::<Vec<_>>()
    };
    assert_eq!((serving(0.0), serving(present.worst_at)), (vec![0, 1, 2, 5], vec![0, 0, 2, 5]));
    vec![
        case.sizes()[0],
        case.count(0, 0),
        case.best().frame,
        present.worst_at as u64 / 60,
        present.worst_frame,
        upgraded.worst_frame,
    ]
}

/// A lesson's case after a change to its constellation.
fn changed(name: &str, change: Upgrade) -> Case {
    let (constellation, at) = lesson_constellation(name);
    let changed = change.applied(&constellation).unwrap();
    Case(changed.served(&changed.at(at)))
}

fn choosing(case: &Case) -> Vec<u64> {
    let chosen = changed("choosing", Upgrade::BestSatellite);
    let [before, after] = [case, &chosen].map(|case| case.0.delay().unwrap().mean_ms);
    assert!((after - before).abs() < 5.0, "{before} {after}");
    vec![case.best().frame, chosen.best().frame]
}

fn delay(case: &Case) -> Vec<u64> {
    let optimized = |case: &Case| solve_routed(&case.0, Algorithm::Optimize, Options::default()).unwrap();
    let (best, doubled) = (optimized(case), optimized(&changed("delay", Upgrade::InPlane)));
    assert_eq!((doubled.schedule.frame, doubled.scenario.delay()), (best.schedule.frame, case.0.delay()));
    let [short, long] = [&case.0, &best.scenario].map(|scenario| scenario.delay().unwrap());
    let [before, worst, after] = [short.mean_ms, long.worst_ms, long.mean_ms].map(|ms| ms.round() as u64);
    vec![case.sizes()[0], case.mdfs().frame, before, best.schedule.frame, worst, after]
}

fn seam(case: &Case) -> Vec<u64> {
    let (constellation, _) = lesson_constellation("seam");
    let linked = changed("seam", Upgrade::Seam);
    let links = |case: &Case| case.0.links_of(Pair::new(0, 3)).count() as u64;
    assert_eq!(case.best().frame, linked.best().frame);
    vec![
        constellation.planes() as u64,
        links(case),
        case.mdfs().frame,
        links(&linked),
        linked.mdfs().frame,
        case.best().frame,
    ]
}

fn gateway(case: &Case) -> Vec<u64> {
    let with = |channels: u32| {
        let mut scenario = case.0.clone();
        scenario.set_channels(Zone(0), channels).unwrap();
        Case(scenario).best().frame
    };
    assert_eq!((&case.bounds().length.bottlenecks[..], with(4)), (&[Resource::Uplink(Zone(0))][..], with(3)));
    assert_eq!(with(3) * case.count(0, 0), case.0.traffic().total());
    let (towns, channels) = (case.sizes()[1] - 1, case.0.channels(Zone(0)).into());
    vec![towns, channels, with(1), 2, with(2), 3, with(3), case.0.traffic().total(), case.count(0, 0)]
}

fn short_frame(case: &Case) -> Vec<u64> {
    let (link, best) = (Resource::Link(Satellite(0), Satellite(2)), case.best_fitting());
    assert!(case.0.carried_by(&best).dropped().iter().all(|&(pair, _)| case.0.holds(pair, link)));
    let mut more = case.0.clone();
    more.set_capacity(Satellite(0), Satellite(2), 2).unwrap();
    let (frame, all, after) =
        (case.0.frame_slots().unwrap().into(), case.0.traffic().total(), Case(more).best());
    assert_eq!(after.slots_sent(), all);
    vec![frame, case.0.loads()[link], best.slots_sent(), all, after.frame, frame - after.frame]
}

fn fair_or_most(case: &Case) -> Vec<u64> {
    let (mut scenario, contested) = (case.0.clone(), Pair::new(0, 3));
    let carried =
        |scenario: &Scenario| scenario.carried_by(&Case(scenario.clone()).best_fitting()).traffic().clone();
    let fair = carried(&scenario);
    assert!(case.0.demands().all(|(pair, _)| fair[pair] == fair[contested]));
    scenario.set_sharing(sstdma::Sharing::Most);
    let most = carried(&scenario);
    scenario.set_priority(contested, 1).unwrap();
    assert_eq!((most[contested], carried(&scenario)[contested]), (0, 10));
    let (pairs, frame) = (case.0.demands().count() as u64, case.0.frame_slots().unwrap().into());
    vec![pairs, frame, fair[contested].into(), fair.total(), most.total(), carried(&scenario).total()]
}

#[test]
fn every_number_in_every_lesson_is_right() {
    let workings: [fn(&Case) -> Vec<u64>; 25] = [
        one_satellite,
        matrices,
        transponders,
        birkhoff,
        two_classics,
        one_link,
        weight,
        own_rule,
        out_of_reach,
        anomaly,
        guard_time,
        real_units,
        general_2,
        general_3,
        general_4,
        going_round,
        ring,
        around_the_world,
        handover,
        choosing,
        seam,
        delay,
        gateway,
        short_frame,
        fair_or_most,
    ];
    assert_eq!(workings.len(), COURSE.lessons().len());
    for (lesson, working) in COURSE.lessons().zip(workings) {
        assert_eq!(stated(&lesson.name), working(&Case::of(&lesson.name)), "{}", lesson.name);
    }
}

#[test]
fn every_lesson_opens_under_its_title_and_leads_to_the_next() {
    let (mut state, mut next) = (State::new(opening()), COURSE.lessons().next());
    for lesson in COURSE.lessons() {
        state.apply(Action::Open(Opening::lesson(next.unwrap())));
        assert_eq!(
            (state.document().lesson(), state.document().scenario().name()),
            (Some(&lesson), Some(&*lesson.title))
        );
        sstdma::check(state.document().scenario(), &state.derived().solution.schedule).unwrap();
        next = lesson.neighbour(1);
    }
    assert_eq!(next, None);
}

#[test]
fn the_released_names_and_numbers_open_the_same_lessons() {
    let released = "1 one-satellite, 2 transponders, 3 one-link, 4 weight, 5 out-of-reach, 6 anomaly, 7 guard-time, \
                    8a general-2, 8b general-3, 8c general-4, 8d around-the-world";
    for (number, name) in released.split(", ").filter_map(|entry| entry.split_once(' ')) {
        assert_eq!([number, name].map(|id| named(id).unwrap().name.clone()), [name; 2]);
    }
}
