//! `maxHops`, the sparse form and `via`, in the files.

mod common;

use common::shaped;
use serde_json::{Value, json};
use sstdma::format::{
    ReadError, read_routed_schedule, read_scenario, read_schedule, write_scenario, write_schedule,
    write_schedule_csv,
};
use sstdma::{
    Matrix, Pair, Satellite, Scenario, ScenarioError, Shape, Weight, check, limits, mdfs, random_traffic,
};

/// A one-way ring of four, with a shortcut from A to C.
fn ring() -> Value {
    let link = |from, to| json!({"from": from, "to": to, "count": 1});
    json!({
        "version": 1,
        "satellites": ["A", "B", "C", "D"],
        "zones": [{"name": "Oslo", "satellite": "A"}, {"name": "Lima", "satellite": "D"}],
        "transponders": [1, 0, 0, 1],
        "links": [link(0, 1), link(1, 2), link(2, 3), link(3, 0), link(0, 2)],
        "traffic": [[1, 4], [2, 0]],
        "maxHops": 3
    })
}

fn read(file: &Value) -> Result<Scenario, ReadError> {
    read_scenario(file.to_string().as_bytes())
}

#[test]
fn the_sparse_form_is_read_at_any_size_and_written_past_64_satellites() {
    let scenario = read(&ring()).unwrap();
    assert_eq!(
        scenario.capacity().rows().collect::<Vec<_>>(),
        [[1, 1, 1, 0], [0, 0, 1, 0], [0, 0, 0, 1], [1, 0, 0, 1]]
    );
    for (satellites, field) in [(64, "capacity"), (65, "links"), (limits::SATELLITES, "links")] {
        let scenario = shaped(Shape::Ring, satellites, 1, random_traffic(8, 5, 1));
        let text = write_scenario(&scenario);
        assert!(serde_json::from_str::<Value>(&text).unwrap()[field].is_array() && text.len() < 2_000_000);
        assert_eq!(read_scenario(text.as_bytes()).as_ref(), Ok(&scenario));
        check(&scenario, &mdfs(&scenario, Weight::default()).unwrap()).unwrap();
    }
}

#[test]
fn a_bad_max_hops_or_link_list_is_refused_with_its_place() {
    let link = |from, to, count| json!({"from": from, "to": to, "count": count});
    for (field, value, expected) in [
        (
            "maxHops",
            json!(0),
            "In \"maxHops\": invalid value: integer `0`, expected a whole number from 1 to the limit of 16,383",
        ),
        ("maxHops", json!(1.5), "In \"maxHops\""),
        ("maxHops", json!("2"), "In \"maxHops\""),
        ("maxHops", json!(16_384), "the limit of 16,383"),
        (
            "links",
            json!([link(0, 1, 1), link(1, 4, 1)]),
            "In \"links[1]\": there is no satellite 4. Use indexes from 0 to 3.",
        ),
        ("links", json!([link(2, 2, 1)]), "In \"links[0]\": the link leads from satellite 2 to itself"),
        (
            "links",
            json!([link(0, 1, 1), link(1, 0, 1), link(0, 1, 2)]),
            "In \"links[2]\": the link from 0 to 1 is also \"links[0]\"",
        ),
        ("links", json!([link(0, 1, 1001)]), "In \"links[0].count\""),
        ("links", json!([link(-1, 1, 1)]), "In \"links[0].from\""),
        ("links", json!([{"from": 0, "to": 1}]), "In \"links[0]\": missing field `count`"),
        ("links", json!([[0, 1]]), "In \"links[0]\""),
        ("links", json!(null), "missing field `links`"),
        (
            "transponders",
            json!([1, 1]),
            "In \"transponders\": there must be one count for each satellite, which makes 4",
        ),
        ("capacity", json!([[1]]), "the capacity is given twice"),
    ] {
        let mut file = ring();
        file[field] = value;
        let message = read(&file).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[test]
fn too_many_links_are_refused_by_every_way_in() {
    let mut scenario = shaped(Shape::Ring, 320, 1, Matrix::from_fn(1, |_, _| 1));
    let too_many = Err(ScenarioError::TooManyLinks { count: 320 * 319 });
    assert_eq!(scenario.set_shape(Shape::Mesh), too_many);
    assert_eq!(
        Scenario::numbered(Matrix::from_fn(320, |_, _| 1), scenario.traffic().clone()).map(drop),
        too_many
    );
    let mut file = ring();
    file["links"] = vec![json!({"from": 0, "to": 1, "count": 1}); limits::LINKED_PAIRS + 1].into();
    assert!(read(&file).unwrap_err().to_string().contains("the limit is 100,000"));
}

fn schedule(first: &Value, second: &Value) -> Vec<u8> {
    let switching = |from, to, slots, via: &Value| json!({"bursts": [{"from": from, "to": to, "slots": slots, "via": via}]});
    let switchings = [
        switching(0, 0, 1, &json!([])),
        switching(1, 0, 2, &Value::Null),
        switching(0, 1, 1, first),
        switching(0, 1, 3, second),
    ];
    json!({"version": 1, "switchings": switchings}).to_string().into()
}

#[test]
fn a_schedule_is_judged_on_the_routes_that_its_file_gives() {
    let scenario = read(&ring()).unwrap();
    let long_way = schedule(&json!([1, 2]), &json!([1, 2]));
    let routed = read_routed_schedule(&long_way, &scenario).unwrap();
    check(&routed.scenario, &routed.schedule).unwrap();
    assert_eq!(routed.scenario.via(Pair::new(0, 1)), [Satellite(1), Satellite(2)]);
    assert_eq!(read_schedule(&long_way, &scenario), Err(ReadError::OtherRoutes));

    let written: Value = serde_json::from_str(&write_schedule(&routed.scenario, &routed.schedule)).unwrap();
    let burst = |switching: usize| &written["switchings"][switching]["bursts"][0];
    assert_eq!(
        (&burst(3)["via"], &burst(3)["links"], burst(1).get("via")),
        (&json!([1, 2]), &json!([0, 0, 0]), None)
    );
    let csv = write_schedule_csv(&routed.scenario, &routed.schedule);
    assert!(
        csv.contains(",link,via,links\n") && csv.ends_with("3,4,3,Oslo,Lima,A,D,0,0,0,\"B > C\",0 > 0 > 0\n"),
        "{csv}"
    );
}

#[test]
fn a_bad_via_is_refused_with_its_place() {
    let mut file = ring();
    file["maxHops"] = 5.into();
    let scenario = read(&file).unwrap();
    for (via, expected) in [
        (json!([1, 2]), "In switching 4, burst 1: An earlier burst Oslo → Lima has another via."),
        (
            json!([1]),
            "In switching 3, burst 1: The route of Oslo → Lima needs a link from B to D, and there is none.",
        ),
        (json!(null), "needs a link from A to D"),
        (json!([9]), "passes satellite 9, which does not exist"),
        (json!([2, 2]), "visits C twice"),
        (json!([2, 3, 0, 2]), "visits A twice"),
        (json!([1, 2, 3, 0, 2]), "crosses 6 links, and maxHops is 5"),
        (json!([-1]), "In \"switchings[2].bursts[0].via[0]\""),
        (json!("C"), "In \"switchings[2].bursts[0].via\""),
    ] {
        let message = read_routed_schedule(&schedule(&via, &json!([2])), &scenario).unwrap_err().to_string();
        assert!(message.contains(expected), "{message}");
    }
}

#[cfg(feature = "import")]
#[test]
fn a_relayed_schedule_s_csv_opens_as_its_traffic() {
    use sstdma::import::{self, Cluster, Content, Hints};

    let scenario = read(&ring()).unwrap();
    let csv = write_schedule_csv(&scenario, &mdfs(&scenario, Weight::default()).unwrap());
    let Content::Traffic(traffic) = import::read(csv.as_bytes(), &Hints::default()).unwrap().content else {
        panic!("{csv}")
    };
    assert_eq!(traffic.scenario(Cluster::default()).unwrap().traffic(), scenario.traffic());
}
