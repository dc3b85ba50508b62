"""A scheduler that is a Python function."""

import json

import numpy as np
import pytest
import sstdma


def one_at_a_time(scenario):
    for sender, row in enumerate(scenario.traffic):
        for receiver, slots in enumerate(row):
            if slots:
                yield [{"from": sender, "to": receiver, "slots": slots}]


def test_matrices_make_a_schedule_that_is_shown_up_to_its_fault(oceans):
    matrices = np.array(sstdma.solve(oceans).matrices())
    assert (
        repr(sstdma.schedule(oceans, matrices, name="Mine"))
        == "Mine: 25 slots in 14 switchings, shortest possible."
    )
    matrices[2] += matrices[3]
    broken = sstdma.schedule(oceans, matrices)
    assert broken.fault.startswith("Switching 3")
    assert "not valid" in broken.to_svg()
    with pytest.raises(sstdma.Error) as raised:
        sstdma.check(oceans, broken)
    assert (raised.value.code, raised.value.place) == ("invalid-schedule", "schedule, switching 3")


def test_the_papers_matrices_are_the_commands(command):
    assert [
        json.loads(line) for line in command("paper", "--matrices").splitlines()
    ] == sstdma.paper_scenarios()


def test_a_function_runs_beside_mdfs_on_all_the_papers_matrices():
    runs = sstdma.compare({"Mine": one_at_a_time, "MDFS": {}}).to_frame().groupby("scheduler")
    assert runs.size().to_dict() == {"MDFS": 2600, "Mine": 2600}
    assert list(runs.get_group("Mine").frame) == [
        np.sum(scenario.traffic) for scenario in sstdma.paper_scenarios()
    ]
    assert 0 < runs.surplus.mean()["MDFS"] < 1


def test_a_fault_names_the_scheduler_and_the_matrix():
    with pytest.raises(sstdma.Error, match="Lazy, on “Table 1, S = 2, M = 6, u = 5, matrix 1”"):
        sstdma.compare({"Lazy": lambda scenario: list(one_at_a_time(scenario))[1:]})
    with pytest.raises(sstdma.Error, match="Silent, .* Return or yield"):
        sstdma.compare({"Silent": lambda scenario: None})


def test_each_run_is_measured_against_the_bound_of_its_own_settings(oceans):
    relayed = {"algorithm": "optimize", "max_hops": 2}
    runs = sstdma.compare({"Relayed": relayed, "Short": {"frame_slots": 20}}, sstdma.parse(oceans))
    assert [(run["frame"], run["surplus"], run["dropped"]) for run in runs] == [(19, 0, 0), (20, None, 5)]
    made = sstdma.solve(oceans, **relayed)
    assert sstdma.check(made.scenario, made.switchings).frame == 19
