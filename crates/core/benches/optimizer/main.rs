//! Measures the optimizer, and checks every schedule and proof that it makes.
//!
//! `cargo bench -p sstdma --bench optimizer -- [SET...] [--seed=N] [--matrices=N] [--effort=N] [FILE.jsonl]` runs those sets,
//! or all. The sets `full` and `fixed-frame` run only when they are named.

mod fixed_frame;
mod networks;
mod sets;

use std::ops::ControlFlow;
use std::time::Instant;

use sets::Case;
use sstdma::{
    Algorithm, Bounds, Options, Progress, Weight, check, check_proof, mdfs, optimize_with, solve_routed,
};

fn main() {
    let (flags, names): (Vec<String>, Vec<String>) =
        std::env::args().skip(1).partition(|word| word.starts_with("--"));
    let flag = |name: &str, default: u64| {
        let value = flags.iter().find_map(|flag| flag.strip_prefix(name));
        value.map_or(default, |value| value.parse().expect("a whole number"))
    };
    let (seed, matrices) = (flag("--seed=", 1), flag("--matrices=", 100));
    let mut options = Options::default();
    options.effort = flag("--effort=", 1) as u32;
    if names == ["full"] {
        return report_full(seed);
    } else if names == ["fixed-frame"] {
        return fixed_frame::report(seed);
    }
    let even = |satellites, zones, count: u64| -> Vec<Case> {
        (0..count).map(|draw| (sets::even(satellites, zones, 20, seed * 100 + draw), None)).collect()
    };
    let sample = || sets::paper(matrices.div_ceil(20), seed);
    let all: [(&str, &dyn Fn() -> Vec<Case>); 26] = [
        ("paper", &|| sets::paper(matrices, seed)),
        ("saturated", &|| sets::known("saturated")),
        ("above-bound", &|| sets::known("above-bound")),
        ("planted", &|| sets::known("planted")),
        ("drawn-saturated", &|| sets::saturated(5 * matrices as usize, seed)),
        ("drawn-planted", &|| sets::planted(matrices as usize, 20, seed)),
        ("drawn-planted-large", &|| sets::planted(matrices.div_ceil(5) as usize, 20_000_000, seed)),
        ("permutation-sums", &|| sets::permutation_sums(3, seed)),
        ("sample", &sample),
        ("sample-million", &|| sets::scaled(&sample(), 1_000_000)),
        ("sample-guard", &|| sets::guarded(sample(), 2)),
        ("above-bound-million", &|| sets::scaled(&sets::known("above-bound"), 1_000_000)),
        ("above-bound-uneven", &|| sets::uneven(sets::scaled(&sets::known("above-bound"), 1_000_000), seed)),
        ("above-bound-guard", &|| sets::guarded(sets::known("above-bound"), 2)),
        ("planted-million", &|| sets::scaled(&sets::known("planted"), 1_000_000)),
        ("64-zones", &|| even(8, 64, matrices.div_ceil(10))),
        ("256-zones", &|| {
            [4, 8, 16, 32, 64].into_iter().flat_map(|satellites| even(satellites, 256, 1)).collect()
        }),
        ("256-zones-billion", &|| vec![(sets::even(16, 256, 1_000_000_000, seed), None)]),
        ("256-zones-one-satellite", &|| even(1, 256, 1)),
        ("channels", &|| sets::read(include_str!("../../tests/cases/channels.jsonl"))),
        ("relay", &networks::known),
        ("relay-million", &|| sets::scaled(&networks::known(), 1_000_000)),
        ("relay-drawn", &|| networks::shaped(2 * matrices as usize, seed)),
        ("relay-tight", &|| networks::tight(2 * matrices as usize, seed)),
        ("relay-66", &|| [24, 40].map(|zones| networks::torus(6, 11, zones, seed)).into()),
        ("relay-1584", &|| vec![networks::torus(72, 22, 40, seed)]),
    ];
    println!(
        "| Set | Cases | Optimal | Proven | Mean gap | Switchings | Fewest possible | Over its bound | Over count bound | Over MDFS's | Time, median | Time, most | Check, most |"
    );
    println!("|{}", " --- |".repeat(13));
    for (name, cases) in
        all.iter().filter(|(name, _)| names.is_empty() || names.iter().any(|asked| asked == name))
    {
        report(name, &cases(), options);
    }
    for path in names.iter().filter(|asked| all.iter().all(|(name, _)| name != asked)) {
        let lines = std::fs::read_to_string(path).expect("the name of a set, or the absolute path of a file");
        for ((kind, zones), cases) in sets::matrices(&lines) {
            report(&format!("{kind}-{zones}"), &cases, options);
        }
    }
    // Only Linux has this file.
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    if let Some(peak) = status.lines().find_map(|line| line.strip_prefix("VmHWM:")) {
        println!("\nPeak memory: {}", peak.trim());
    }
}

/// What a piece of work gives, and its time in milliseconds.
fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let began = Instant::now();
    (work(), began.elapsed().as_secs_f64() * 1000.0)
}

fn report(name: &str, cases: &[Case], options: Options) {
    let (mut optimal, mut proven, mut gaps) = (0, 0, 0.0);
    let (mut switchings, mut fewest_possible, mut of_proof, mut of_count_bound, mut of_mdfs) =
        (0, 0, 0, 0, 0);
    let (mut times, mut longest_check) = (Vec::new(), 0.0_f64);
    for (scenario, optimum) in cases {
        let (routed, time) = timed(|| solve_routed(scenario, Algorithm::Optimize, options).unwrap());
        times.push(time);
        longest_check = longest_check.max(timed(|| check_proof(&routed).unwrap()).1);

        let (schedule, baseline) = (&routed.schedule, mdfs(scenario, Weight::default()).unwrap());
        check(&routed.scenario, schedule).unwrap();
        assert!(
            schedule.frame <= baseline.frame && optimum.is_none_or(|optimum| schedule.frame_bound <= optimum)
        );
        let least = optimum.unwrap_or(schedule.frame_bound);
        optimal += usize::from(schedule.frame == least);
        proven += usize::from(schedule.proven_optimal);
        gaps += (schedule.frame - least) as f64 / least.max(1) as f64;
        let (count, bound) = (schedule.switchings.len(), routed.proof.unwrap().switchings_bound);
        switchings += count;
        fewest_possible += usize::from(count as u64 == bound);
        of_proof += bound;
        of_count_bound += Bounds::of(scenario).unwrap().switchings.value;
        of_mdfs += baseline.switchings.len();
    }
    times.sort_by(f64::total_cmp);
    let (count, switchings) = (cases.len(), switchings as f64);
    println!(
        "| {name} | {count} | {optimal} | {proven} | {:.3}% | {:.2} | {fewest_possible} | {:.3} | {:.3} | {:.3} | {:.1} ms | {:.0} ms | {longest_check:.0} ms |",
        100.0 * gaps / count as f64,
        switchings / count as f64,
        switchings / of_proof as f64,
        switchings / of_count_bound as f64,
        switchings / of_mdfs as f64,
        times[count / 2],
        times[count - 1],
    );
}

/// Times the first and the last schedule for 256 fully loaded zones, beside MDFS.
fn report_full(seed: u64) {
    println!(
        "| Satellites | MDFS | First schedule | Ratio | End | MDFS over bound | Last over bound | MDFS's switchings | Last |"
    );
    println!("|{}", " --- |".repeat(9));
    for satellites in [1, 16] {
        let scenario = sets::full(satellites, 256, seed);
        let ((frame, switchings), of_mdfs) = timed(|| mdfs(&scenario, Weight::default()).unwrap().cost());
        let (began, mut first) = (Instant::now(), None);
        let watch = |progress: Progress| {
            assert!(progress.best.frame <= frame);
            first.get_or_insert_with(|| began.elapsed().as_secs_f64());
            ControlFlow::Continue(())
        };
        let (last, end) = timed(|| optimize_with(&scenario, Options::default(), watch).unwrap());
        check(&scenario, &last).unwrap();
        let (of_mdfs, first, bound) = (of_mdfs / 1000.0, first.unwrap(), last.frame_bound as f64);
        println!(
            "| {satellites} | {of_mdfs:.1} s | {first:.1} s | {:.2} | {:.0} s | {:.4} | {:.4} | {switchings} | {} |",
            first / of_mdfs,
            end / 1000.0,
            frame as f64 / bound,
            last.frame as f64 / bound,
            last.switchings.len(),
        );
    }
}
