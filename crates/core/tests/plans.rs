//! The switch plan, the burst plan and the LaTeX document.

mod common;

use std::collections::{BTreeMap, BTreeSet};

use common::{any_network, cluster, seeded, without_stranded};
use proptest::prelude::*;
use sstdma::format::{self, MatricesError};
use sstdma::{Matrix, Scenario, Weight, Zone, mdfs, random_traffic};

fn rows(csv: &str) -> Vec<Vec<&str>> {
    csv.lines().skip(1).map(|line| line.split(',').collect()).collect()
}

fn relayed() -> Scenario {
    let mut scenario = cluster([[1, 1, 0], [0, 1, 1], [0, 0, 1]], [[0, 0, 4], [0, 3, 0], [0, 0, 0]]);
    scenario.set_max_hops(2).unwrap();
    scenario
}

#[test]
fn a_relayed_burst_closes_a_crosspoint_in_each_satellite() {
    let mut scenario = relayed();
    scenario.set_slot_time("0.1 ms".parse().ok()).unwrap();
    let schedule = mdfs(&scenario, Weight::default()).unwrap();
    assert_eq!(
        format::write_switch_plan(&scenario, &schedule),
        "\u{feff}satellite,switching,start,slots,input_kind,input,input_link,output_kind,output,output_link,from,to,start_seconds,seconds\n\
         S1,0,0,3,uplink,Z1,,link,S2,0,Z1,Z3,0,0.0003\n\
         S1,1,3,1,uplink,Z1,,link,S2,0,Z1,Z3,0.0003,0.0001\n\
         S2,0,0,3,link,S1,0,link,S3,0,Z1,Z3,0,0.0003\n\
         S2,0,0,3,uplink,Z2,,downlink,Z2,,Z2,Z2,0,0.0003\n\
         S2,1,3,1,link,S1,0,link,S3,0,Z1,Z3,0.0003,0.0001\n\
         S3,0,0,3,link,S2,0,downlink,Z3,,Z1,Z3,0,0.0003\n\
         S3,1,3,1,link,S2,0,downlink,Z3,,Z1,Z3,0.0003,0.0001\n"
    );
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_plans_use_no_port_twice_and_carry_all_the_traffic(scenario in any_network().prop_map(without_stranded)) {
        let schedule = mdfs(&scenario, Weight::default()).unwrap();
        let (switch_plan, burst_plan) =
            (format::write_switch_plan(&scenario, &schedule), format::write_burst_plan(&scenario, &schedule));
        let (mut ports, mut leaving, mut arriving) = (BTreeSet::new(), BTreeSet::new(), BTreeSet::new());
        for row in rows(&switch_plan) {
            prop_assert!(ports.insert([row[0], row[1], "in", row[4], row[5], row[6]]));
            prop_assert!(ports.insert([row[0], row[1], "out", row[7], row[8], row[9]]));
            arriving.extend((row[4] == "link").then(|| [row[1], row[5], row[0], row[6], row[10], row[11]]));
            leaving.extend((row[7] == "link").then(|| [row[1], row[0], row[8], row[9], row[10], row[11]]));
        }
        prop_assert_eq!(leaving, arriving);

        let mut slots = BTreeMap::new();
        for row in rows(&burst_plan) {
            *slots.entry([row[0], row[4], row[5]]).or_insert(0) += row[3].parse::<u32>().unwrap();
        }
        prop_assert_eq!(slots.len(), 2 * scenario.demands().count());
        for (pair, traffic) in scenario.demands() {
            let (from, to) = (scenario.zone_name(pair.from), scenario.zone_name(pair.to));
            prop_assert_eq!((slots[&[from, "send", to]], slots[&[to, "receive", from]]), (traffic, traffic));
        }
    }
}

#[test]
fn a_name_in_a_plan_is_no_formula() {
    let mut scenario = relayed();
    scenario.rename_zone(Zone(1), "＝1").unwrap();
    assert!(format::write_traffic_csv(&scenario).contains("'＝1"));
    scenario.rename_zone(Zone(0), "=1+1, \"x\"").unwrap();
    let schedule = mdfs(&scenario, Weight::default()).unwrap();
    for plan in
        [format::write_switch_plan(&scenario, &schedule), format::write_burst_plan(&scenario, &schedule)]
    {
        assert!(plan.contains("\"'=1+1, \"\"x\"\"\"") && !plan.contains(",="), "{plan}");
    }
}

#[cfg(feature = "import")]
#[test]
fn a_plan_is_not_read_as_traffic() {
    let scenario = relayed();
    let schedule = mdfs(&scenario, Weight::default()).unwrap();
    for plan in
        [format::write_switch_plan(&scenario, &schedule), format::write_burst_plan(&scenario, &schedule)]
    {
        let error = sstdma::import::read(plan.as_bytes(), &sstdma::import::Hints::default()).unwrap_err();
        assert!(error.to_string().contains("a switch plan or a burst plan"), "{error}");
    }
}

#[test]
fn latex_has_a_term_for_each_switching_and_escapes_names() {
    let mut scenario = cluster([[1, 1], [1, 1]], [[2, 0], [0, 3]]);
    scenario.rename_zone(Zone(0), r"\end{document} 50% a_b").unwrap();
    scenario.rename_zone(Zone(1), "東").unwrap();
    let text = format::write_latex(&scenario, &mdfs(&scenario, Weight::default()).unwrap(), "MDFS").unwrap();
    assert!(
        text.contains(r"\textbackslash{}end\{document\} 50\% a\_b under S1; \glyph{東}{6771} under S2."),
        "{text}"
    );
    assert!(text.ends_with(
        "\\term{}{D}{r|r}{\n  2 & 0 \\\\\n  \\hline\n  0 & 3 \\\\\n}\n\
         \\term{=}{D_{1}\\text{, 2 slots}}{r|r}{\n  2 & 0 \\\\\n  \\hline\n  0 & 2 \\\\\n}\n\
         \\term{+}{D_{2}\\text{, 1 slot}}{r|r}{\n  0 & 0 \\\\\n  \\hline\n  0 & 1 \\\\\n}\n\
         \\end{document}\n"
    ));
}

#[test]
fn latex_refuses_what_no_page_can_hold() {
    let refusal = |zones, transponders| {
        let scenario =
            Scenario::numbered(Matrix::from_fn(1, |_, _| transponders), random_traffic(zones, 999, 1))
                .unwrap();
        format::write_latex(&scenario, &mdfs(&scenario, Weight::default()).unwrap(), "").unwrap_err()
    };
    assert_eq!(refusal(33, 33), MatricesError::TooManyZones { zones: 33 });
    assert!(matches!(refusal(32, 1), MatricesError::TooManyEntries { .. }));
}
