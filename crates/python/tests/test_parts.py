"""Scenarios from arrays, data frames and graphs."""

import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import sstdma

CELLS = [[0, 4, 2], [3, 0, 5], [1, 3, 0]]
CITIES = ["Oslo", "São Paulo", "Washington, D.C."]
FRAME = pd.DataFrame(CELLS, index=CITIES, columns=CITIES)


@pytest.mark.parametrize(
    "traffic",
    [
        CELLS,
        np.array(CELLS),
        np.array(CELLS, dtype=np.longdouble),
        pd.DataFrame(CELLS).loc[[2, 0, 1], [1, 2, 0]],
        pd.DataFrame(CELLS),
        "0 4 2\n3 0 5\n1 3 0",
    ],
)
def test_traffic_without_names(traffic):
    scenario = sstdma.scenario(traffic, satellites=np.int64(3), guard_slots=np.int32(1))
    assert (scenario.traffic, scenario.satellite_of, scenario.guard_slots) == (CELLS, [0, 1, 2], 1)


@pytest.mark.parametrize(
    "traffic",
    [
        FRAME,
        FRAME[CITIES[::-1]],
        FRAME.stack().rename_axis(["from", "to"]).reset_index(name="slots"),
        FRAME.stack().rename_axis(["from", "to"]).reset_index(name="slots").query("slots > 0"),
        FRAME.where(FRAME > 0),
        FRAME.stack().rename_axis(["from", "to"]).to_frame("slots"),
        nx.from_pandas_adjacency(FRAME, create_using=nx.DiGraph),
    ],
)
def test_traffic_with_names(traffic):
    assert sstdma.scenario(traffic).to_frame().loc[CITIES, CITIES].equals(FRAME)


def test_zones_go_under_satellites_by_position_or_by_name():
    by_name = {"São Paulo": "West", "Oslo": "East", "Washington, D.C.": "West"}
    for satellites, names in [
        ([0, 1, 1], ["S1", "S2"]),
        (by_name, ["East", "West"]),
        (pd.Series(by_name), ["East", "West"]),
    ]:
        scenario = sstdma.scenario(FRAME, satellites=satellites)
        assert (scenario.satellites, scenario.satellite_of, scenario.capacity) == (
            names,
            [0, 1, 1],
            [[1, 1], [1, 2]],
        )
    capacity = pd.DataFrame([[7, 1], [3, 2]], index=["East", "West"], columns=["West", "East"])
    scenario = sstdma.scenario(FRAME, satellites=by_name, capacity=capacity)
    assert (scenario.satellites, scenario.satellite_of, scenario.capacity) == (
        ["West", "East"],
        [1, 0, 0],
        [[3, 2], [7, 1]],
    )
    with pytest.raises(sstdma.Error, match="no satellite 'North'"):
        sstdma.scenario(FRAME, satellites=["East", "West", "North"], capacity=capacity)


def test_a_network_gives_the_links_in_each_of_its_forms(tmp_path):
    graph = nx.Graph(
        [("Oslo", "São Paulo", {"count": 2}), ("São Paulo", "Washington, D.C.", {"weight": 0.5})]
    )
    nx.write_gml(graph, tmp_path / "a.gml")
    nx.write_graphml(graph, tmp_path / "a.graphml")
    nx.write_edgelist(graph, tmp_path / "a.txt", delimiter="\t")
    edges = [("Oslo", "São Paulo", 2), ("São Paulo", "Washington, D.C.")]
    for network in (
        graph,
        edges,
        nx.node_link_data(graph),
        nx.to_pandas_edgelist(graph).fillna(1),
        *tmp_path.iterdir(),
    ):
        scenario = sstdma.scenario(FRAME, network=network)
        assert (scenario.satellites, scenario.capacity, scenario.max_hops) == (
            CITIES,
            [[1, 2, 0], [2, 1, 1], [0, 1, 1]],
            2,
        )
    placed = sstdma.scenario(CELLS, network=nx.cycle_graph(4, nx.DiGraph), satellites=[0, 0, 2])
    assert (placed.satellite_of, placed.capacity) == (
        [0, 0, 2],
        [[2, 1, 0, 0], [0, 1, 1, 0], [0, 0, 1, 1], [1, 0, 0, 1]],
    )


def test_a_graph_with_coordinates_gives_cities_and_another_gives_their_satellites_links():
    cities = nx.Graph()
    cities.add_nodes_from([("Oslo", {"lat": 59.9, "lon": 10.7}), ("Lima", {"lat": -12.0, "lon": -77.0})])
    constellation = sstdma.parse_constellation(
        cities, constellation=sstdma.preset("geostationary"), network=nx.path_graph(3)
    )
    assert [zone.name for zone in constellation.zones] == ["Oslo", "Lima"]
    assert [row[2] for row in sstdma.snapshot(constellation).capacity][:2] == [0, 1]


def test_the_switchings_add_up_to_the_traffic():
    schedule = sstdma.solve(FRAME)
    assert np.sum(schedule.matrices(), axis=0).tolist() == CELLS
    assert schedule.to_frame().groupby(["from", "to"]).slots.sum()["Oslo", "São Paulo"] == 4


def test_no_other_library_is_imported():
    code = "import sstdma, sys; sstdma.solve([[0, 1], [2, 0]]).matrices(); print(set(sys.modules) & {'numpy', 'pandas', 'networkx', 'anywidget'})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "set()\n"


def test_numbered_nodes_are_the_rows_of_a_matrix_in_any_form_of_edges():
    graph = nx.MultiGraph([(0, 2), (0, 2), (2, 1)])
    for network in (graph, graph.edges(), graph.edges(data=True), np.array(list(graph.edges()))):
        for satellites in (None, 3, pd.Series([0, 1, 2])):
            scenario = sstdma.scenario(CELLS, network=network, satellites=satellites)
            assert (scenario.capacity, scenario.max_hops) == ([[1, 0, 2], [0, 1, 1], [2, 1, 1]], 2)


def test_labels_and_stated_counts_are_kept():
    shuffled = pd.DataFrame(CELLS).loc[[2, 0, 1]]
    assert sstdma.scenario(np.ones((3, 3))).replace(traffic=shuffled).traffic == CELLS
    assert sstdma.scenario(CELLS, capacity=pd.DataFrame([[1, 2], [3, 4]]).loc[[1, 0]]).capacity == [
        [1, 2],
        [3, 4],
    ]
    graph = nx.path_graph([1, 2, 3])
    graph.nodes[2]["transponders"] = 7
    placed = sstdma.scenario(CELLS, network=graph, satellites=[0, 0, 2])
    assert (placed.satellite_of, list(np.diagonal(placed.capacity))) == ([0, 0, 2], [2, 7, 1])
    assert sstdma.scenario(np.array(CELLS) / 4, slot_size=0.25, satellites=[0, 0, 1], links=2).capacity == [
        [2, 2],
        [2, 1],
    ]


@pytest.mark.parametrize(
    ("parts", "reason"),
    [
        ({"traffic": nx.DiGraph([(0, 1, {"demand": 4})])}, "has no traffic"),
        ({"traffic": CELLS, "network": [[0, 1, 0], [1, 0, 1], [0, 1, 0]]}, "as the capacity"),
        ({"traffic": CELLS, "satellites": ["A", 1, None]}, "all by position"),
        ({"traffic": CELLS, "satellites": [0, 1]}, "for each of the zones"),
    ],
)
def test_parts_that_could_be_misread_are_refused(parts, reason):
    with pytest.raises(sstdma.Error, match=reason):
        sstdma.scenario(**parts)


def test_a_scenario_is_not_changed_in_place():
    with pytest.raises(AttributeError, match="replace"):
        sstdma.scenario(CELLS).guard_slots = 2
