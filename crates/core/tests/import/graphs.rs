//! The links of a network, in each format.

use sstdma::import::{Network, read_network};
use sstdma::{Satellite, Scenario};

use crate::*;

const FILES: [&str; 3] = [
    include_str!("networks/ring.gml"),
    include_str!("networks/ring.graphml"),
    include_str!("networks/ring.json"),
];

#[track_caller]
fn network(file: &str) -> Network {
    read_network(file.as_bytes(), &Hints::default()).unwrap()
}

fn capacity(scenario: &Scenario) -> Vec<Vec<u32>> {
    scenario.capacity().rows().map(Vec::from).collect()
}

#[test]
fn each_format_gives_the_same_names_places_and_links() {
    for file in FILES {
        let read = network(file);
        let nodes: Vec<_> = read.nodes().iter().map(|node| (&*node.name, node.coordinates)).collect();
        assert_eq!(
            nodes,
            [("Oslo", Some((59.9, 10.7))), ("São Paulo", Some((-23.5, -46.6))), ("Pune [west]", None)]
        );
        let Content::Scenario(scenario) = import::read(file.as_bytes(), &Hints::default()).unwrap().content
        else {
            panic!("{file}");
        };
        assert_eq!(capacity(&scenario), [[1, 2, 0], [2, 3, 3], [0, 3, 1]]);
        assert_eq!((scenario.max_hops(), scenario.traffic().total()), (2, 0));
    }
    assert_eq!(network(FILES[0]).notes.len(), 3, "the weight, the second edge and the loop are noted");
}

#[test]
fn an_edge_list_goes_both_ways_unless_it_lists_some_pair_so() {
    let both_ways = [[1, 1, 0], [1, 1, 2], [0, 2, 1]];
    for (file, expected) in [
        ("a b\nb c 2\n", both_ways),
        ("# made by hand\r\n10 2 2\r\n2 1\r\n", both_ways),
        ("a b {}\nb c {'weight': 0.5, 'count': 2}\n", both_ways),
        ("id;Target;Source;Count\n1;b;a;1\n2;c;b;2\n", both_ways),
        ("New York,Los Angeles\nLos Angeles,Lima\nLos Angeles,Lima\n", both_ways),
        ("sum all\nsum all\nall count\n", [[1, 2, 0], [2, 1, 1], [0, 1, 1]]),
        ("a b\nb a 3\nb c\n", [[1, 1, 0], [3, 1, 1], [0, 0, 1]]),
        (
            "graph [ directed 1 node [ id 0 ] node [ id 1 ] node [ id 2 ] edge [ source 2 target 0 ] ]",
            [[1, 0, 0], [0, 1, 0], [1, 0, 1]],
        ),
    ] {
        assert_eq!(capacity(&network(file).scenario().unwrap().0), expected, "{file}");
    }
}

#[test]
fn sndlib_has_its_links_and_places_and_a_bad_link_leaves_its_traffic_readable() {
    let native = include_str!("networks/native.txt");
    let xml = "<network><nodes><node id='Oslo'><coordinates><x>10.7</x><y>59.9</y></coordinates></node><node id='Lima'/><node id='Idle'/></nodes>\
               <links><link id='L1'><source>Oslo</source><target>Lima</target></link></links></network>";
    for file in [native, xml] {
        assert_eq!(network(file).nodes()[0].coordinates, Some((59.9, 10.7)));
        assert_eq!(capacity(&network(file).scenario().unwrap().0), [[1, 1, 0], [1, 1, 0], [0, 0, 1]]);
    }
    assert_eq!(
        network(&xml.replace("<nodes>", "<nodes coordinatesType='pixel'>")).nodes()[0].coordinates,
        None
    );
    let broken = native.replace("L1 ( Oslo Lima )", "L1 ( Oslo Rome )");
    assert_eq!(read(&broken).0.slots.total(), 19);
    assert!(
        read_network(broken.as_bytes(), &Hints::default())
            .unwrap_err()
            .to_string()
            .starts_with("On line 11, an edge names “Rome”")
    );
}

#[test]
fn nodes_stand_for_satellites_by_name_or_by_number() {
    let names = ["East", "West", "North"].map(String::from);
    let first_link =
        |file| network(file).links_between(&names).map(|(links, _)| links[0].0).map_err(|error| error.code());
    for (file, from, to) in [("north west", 2, 1), ("1 2", 1, 2), ("1 3", 0, 2), ("0 2", 0, 2)] {
        assert_eq!(first_link(file), Ok((Satellite(from), Satellite(to))), "{file}");
    }
    for file in ["0 3", "East South", "East 1", "east EAST"] {
        assert_eq!(first_link(file), Err("bad-network"), "{file}");
    }
}

#[test]
fn zones_go_under_the_nodes_of_their_names_or_are_shared_out() {
    let traffic = read(LABELLED).0.scenario(import::Cluster::default()).unwrap();
    let placed = |file| {
        network(file)
            .over(&traffic, None)
            .map(|(scenario, _)| scenario.zones().map(|zone| scenario.satellite_of(zone).0).collect())
    };
    assert_eq!(placed("pune Hub\nHub Oslo\nHub Lima"), Ok(vec![2, 3, 0]));
    assert_eq!(placed("East West"), Ok(vec![0, 0, 1]));
    assert!(placed("Oslo Lima").unwrap_err().to_string().contains("“Pune” is no node"));
}

#[test]
fn a_fault_is_refused_at_its_place_and_another_format_by_its_name() {
    for (file, reason) in [
        ("graph [\n node [ id 1 ]\n node [ id 1 ]\n]", "On line 3, a node has no id of its own"),
        ("graph [\n node [ id 1 ]\n edge [ source 1 ]\n]", "On line 3, an edge has no target"),
        ("graph [\n node [ id 1 \n", "On line 2, a list opens and never closes"),
        ("graph [ node [ id 1 ] ]\ngraph [ node [ id 1 ] ]", "On line 2, a second graph"),
        (
            "<graphml><graph><node id='a'>\n<graph/></node></graph></graphml>",
            "On line 2, a second or a nested graph",
        ),
        ("<graphml><graph><hyperedge/></graph></graphml>", "hyperedge"),
        (
            r#"{"nodes": [{"id": "a"}], "edges": [{"source": "a", "target": "b"}]}"#,
            "In edge 1, an edge names “b”",
        ),
        (r#"{"nodes": [], "adjacency": []}"#, "adjacency format"),
        (r#"{"nodes": [3], "links": []}"#, "On line 1, at character 12"),
        ("a b\nb c 0.5", "On line 2, “0.5” is no count"),
        ("a b 600\na b 500", "add up to over the limit of 1,000"),
        ("a b\nb c 1 2", "On line 2, an edge has more than"),
        ("strict digraph G {\n a -> b\n}", "Graphviz DOT"),
        ("*Vertices 2\n1 \"a\"", "Pajek"),
        ("<?xml version='1.0'?><gexf></gexf>", "GEXF"),
        ("1 2 3 4\n5 6 7 8", "The file is no network"),
    ] {
        let error = read_network(file.as_bytes(), &Hints::default()).unwrap_err().to_string();
        assert!(error.contains(reason), "{file}: {error}");
    }
}
