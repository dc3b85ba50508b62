//! Times MDFS against the plain version that follows the paper, and holds their schedules equal.
//!
//! `cargo bench -p sstdma --bench mdfs [-- --worst]`. The traffic is the paper's at u = 20, or with `--worst` up to 10⁹.
//! With `--stdin` it prints only our milliseconds, for the scenario that it is given.

use std::time::Instant;

use sstdma::{Matrix, Scenario, Weight, format, mdfs, plain_mdfs, random_traffic};

/// Zones and satellites.
const CLUSTERS: [(usize, usize); 8] =
    [(12, 4), (64, 8), (120, 12), (256, 1), (256, 4), (256, 8), (256, 16), (256, 64)];

/// A result, and the least milliseconds that it took in a second of tries.
fn timed<T>(run: impl Fn() -> T) -> (T, f64) {
    let (began, mut least) = (Instant::now(), f64::MAX);
    loop {
        let start = Instant::now();
        let result = run();
        least = least.min(start.elapsed().as_secs_f64() * 1000.0);
        if began.elapsed().as_secs() > 0 {
            return (result, least);
        }
    }
}

fn main() {
    if std::env::args().any(|word| word == "--stdin") {
        let text = std::io::read_to_string(std::io::stdin()).unwrap();
        let scenario = format::read_scenario(text.as_bytes()).unwrap();
        return println!("{}", timed(|| mdfs(&scenario, Weight::default())).1);
    }
    let is_worst = std::env::args().any(|word| word == "--worst");
    let (clusters, most) =
        if is_worst { (&[(256, 1), (256, 16)][..], 1_000_000_000) } else { (&CLUSTERS[..], 20) };
    println!("| Zones | Satellites | Switchings | Bursts | Plain | Ours | Ratio |\n|{}", " --- |".repeat(7));
    for &(zones, satellites) in clusters {
        let zones_each = (zones / satellites) as u32;
        let capacity = Matrix::from_fn(satellites, |from, to| if from == to { zones_each } else { 1 });
        let scenario = Scenario::numbered(capacity, random_traffic(zones, most, 1)).unwrap();
        let (expected, plain) = timed(|| plain_mdfs(&scenario, Weight::default()).unwrap());
        let (schedule, ours) = timed(|| mdfs(&scenario, Weight::default()).unwrap());
        assert!(schedule == expected, "the two schedules differ");
        let (switchings, bursts, ratio) = (schedule.switchings.len(), schedule.burst_count(), plain / ours);
        println!(
            "| {zones} | {satellites} | {switchings} | {bursts} | {plain:.2} ms | {ours:.2} ms | {ratio:.1} |"
        );
    }
}
