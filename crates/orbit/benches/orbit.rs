//! The frames over an orbit against their bounds, and the time that they take against the full optimizer's.

use std::time::Instant;

use sstdma::{Algorithm, Options, solve_routed};
use sstdma_orbit::{Preset, Span, Step, Sweep, read_constellation};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let wanted: Vec<String> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    println!(
        "| Preset | Steps | Optimizer over bound, mean | Worst | MDFS over bound | ms a step | Full optimizer, ms | Its frame over bound |"
    );
    println!("|---|---|---|---|---|---|---|---|");
    // The first shared case has random traffic, with which its links set most frames.
    let case: serde_json::Value = serde_json::from_str(
        include_str!("../tests/cases/constellations.jsonl").lines().next().unwrap_or_default(),
    )?;
    let random = (
        "random",
        read_constellation(case["constellation"].to_string().as_bytes())?
            .named(Some("Polar, random traffic")),
    );
    let all = Preset::ALL.iter().map(|preset| (preset.id, preset.constellation())).chain([random]);
    for (_, constellation) in all.filter(|(id, _)| wanted.is_empty() || wanted.iter().any(|name| name == id))
    {
        let span = Span::of_orbit(
            &constellation,
            if constellation.satellite_names().len() > 1000 { 6 } else { 120 },
        );
        let sweep = |algorithm| -> Result<Vec<Step>, sstdma_orbit::Error> {
            let sweep = Sweep::new(&constellation, span, algorithm, Options::default())?;
            Ok(span.runs().flat_map(|run| sweep.run(run)).map(|(step, _)| step).collect())
        };
        let ratios = |steps: &[Step]| {
            steps.iter().map(|step| step.frame as f64 / step.frame_bound as f64).collect::<Vec<_>>()
        };
        let mean = |ratios: &[f64]| ratios.iter().sum::<f64>() / ratios.len() as f64;
        let (optimized, milliseconds) = timed(|| sweep(Algorithm::Optimize));
        let optimized = ratios(&optimized?);
        let scenario = || constellation.served(&constellation.at(0.0));
        let (full, full_milliseconds) =
            timed(|| solve_routed(&scenario(), Algorithm::Optimize, Options::default()));
        let full = full?.schedule;
        println!(
            "| {} | {} | {:.3} | {:.3} | {:.2} | {:.0} | {full_milliseconds:.0} | {:.3} |",
            constellation.demand().name().unwrap_or_default(),
            span.count(),
            mean(&optimized),
            optimized.iter().copied().fold(0.0, f64::max),
            mean(&ratios(&sweep(Algorithm::Mdfs)?)),
            milliseconds / span.count() as f64,
            full.frame as f64 / full.frame_bound as f64,
        );
    }
    Ok(())
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let began = Instant::now();
    (work(), began.elapsed().as_secs_f64() * 1000.0)
}
