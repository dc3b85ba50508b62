//! `sstdma paper` as a user runs it.

use assert_cmd::cargo::cargo_bin_cmd;
use sstdma::paper::{Estimate, Method, ROWS, Settings, write_csv};

fn paper(flags: &str) -> String {
    let run = cargo_bin_cmd!("sstdma").arg("paper").args(flags.split(' ')).assert().success().stderr("");
    String::from_utf8(run.get_output().stdout.clone()).unwrap()
}

/// The headings and the last row of the table with this title, with single spaces.
fn ends(text: &str, title: &str) -> [String; 2] {
    let lines: Vec<&str> = text.lines().skip_while(|line| *line != title).collect();
    [lines[1], lines[1 + ROWS.len()]].map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
}

#[test]
fn the_tables_put_our_figures_beside_the_published_ones() {
    let text = paper("--seed 7 --samples 3");
    let measured = ROWS[25].measure(Settings { seed: 7, samples: 3, fewest_switchings: false }, |_| ());
    let show = |figure: Estimate| format!("{:.2} ± {:.2}", figure.mean, figure.error.unwrap());

    assert_eq!(ends(&text, "Bound in slots")[1], format!("2 4 12 20 {} 190.18", show(measured.bound)));
    let [one, half, zero] =
        [Method::Mdfs1, Method::MdfsHalf, Method::Mdfs0].map(|method| show(measured.of(method).surplus));
    assert_eq!(
        ends(&text, "Surplus over the bound in percent: MDFS"),
        [
            "Table S M u MDFS, w = 1 Published MDFS, w = 0.5 Published MDFS, w = 0 Published".into(),
            format!("2 4 12 20 {one} 0.24 {half} 0.16 {zero} 0.57")
        ]
    );
    let [links, shortest] = [Method::LinksFirst, Method::ShortestFirst]
        .map(|method| show(measured.of(method).switchings.unwrap()));
    assert_eq!(
        ends(&text, "Switchings: the others"),
        [
            "Table S M u Optimizer Links first Shortest first HI, published SCS, published".into(),
            format!("2 4 12 20 - {links} {shortest} - 97.42")
        ]
    );
    assert!(text.contains("All 78 frames of the optimizer are proven shortest."), "{text}");
    assert!(text.lines().all(|line| line.chars().count() <= 120), "{text}");
}

#[test]
fn the_csv_follows_the_flags() {
    let settings = Settings { seed: 5, samples: 1, fewest_switchings: true };
    let last = ROWS[25].measure(settings, |_| ());
    let expected = write_csv(settings, &[(ROWS[25], &last)]);
    let (header, lines) = expected.split_once('\n').unwrap();
    let text = paper("--seed 5 --samples 1 --optimize --format csv");
    assert!(text.starts_with(header) && text.ends_with(lines), "{text}");
    assert_eq!(text.lines().count(), 1 + 17 * 11 + 9 * 10);
}

#[test]
fn bad_flags_exit_with_2() {
    for flags in ["--samples 0", "--samples 10001", "--samples -1", "--seed 4294967296", "--format json"] {
        cargo_bin_cmd!("sstdma").arg("paper").args(flags.split(' ')).assert().code(2).stdout("");
    }
}
