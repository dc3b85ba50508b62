"""The operations give what the command gives."""

import json
import pickle
import subprocess
import sys
from pathlib import Path

import pytest
import sstdma


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({}, []),
        ({"algorithm": "optimize"}, ["--algorithm=optimize"]),
        ({"weight": 0.25, "guard_slots": 2, "max_hops": 2}, ["--weight=0.25", "--guard=2", "--max-hops=2"]),
        ({"rule": "rowLeft", "seed": None}, ["--rule=rowLeft"]),
        ({"max_switchings": 6}, ["--max-switchings=6"]),
        ({"frame_slots": 20, "sharing": "most"}, ["--frame-slots=20", "--sharing=most"]),
    ],
)
def test_a_schedule_is_the_commands(oceans, command, options, flags):
    expected = json.loads(command("solve", oceans, "--format=json", *flags))
    for scenario in (oceans, str(oceans), json.loads(oceans.read_text()), sstdma.parse(oceans.read_bytes())):
        schedule = sstdma.solve(scenario, **options)
        assert schedule.to_dict() == expected
    assert schedule.to_svg() == command("solve", oceans, "--format=svg", *flags) or "rule" in options
    assert sstdma.check(schedule.scenario, schedule, proof=True).frame == schedule.frame == expected["frame"]
    copy = pickle.loads(pickle.dumps(schedule))
    assert (copy, repr(copy).split(":")[0]) == (expected, repr(schedule).split(":")[0])


def test_what_if_snapshot_and_orbit_are_the_commands(oceans, command):
    report = sstdma.what_if(oceans, add=2, failures=True)
    assert report.to_dict() == json.loads(
        command("what-if", oceans, "--add=2", "--failures", "--format=json")
    )
    assert report.next_step.frame == 19
    assert report.changes.to_frame().query("delta == 1").frame.min() == 19

    constellation = sstdma.preset("o3b")
    assert sstdma.snapshot(constellation, at=600).to_dict() == json.loads(
        command("snapshot", "o3b", "--at=600")
    )
    orbit = sstdma.orbit(constellation, from_=60, to=240, algorithm="mdfs")
    assert orbit.to_dict() == json.loads(
        command("orbit", "o3b", "--from=60", "--to=240", "--algorithm=mdfs", "--format=json")
    )
    assert list(orbit.steps.to_frame()["at"]) == [60, 120, 180, 240]


def test_the_trade_off_has_schedules_of_the_scenario_with_its_options(oceans):
    curve = sstdma.trade_off(oceans, guard_slots=1)
    assert [point.fault for point in curve] == [None] * len(curve)
    assert curve[-1].frame == curve[-1]["frame"] == 30
    assert sstdma.check(curve[-1].scenario, curve[-1], proof=True).frame_bound == 30


def test_homework_is_set_and_marked(oceans):
    links = sstdma.homework(oceans, ["Ann", "Bob"], "https://example.org/")
    assert links.notes == ["The shortest frame of every exercise is 25 slots."]
    marks = sstdma.mark(links.to_frame(), scenario=oceans).to_frame()
    assert marks.equals(sstdma.mark(links).to_frame())
    assert marks[["name", "valid", "changed"]].to_numpy().tolist() == [
        ["Ann", False, False],
        ["Bob", False, False],
    ]


@pytest.mark.parametrize(
    ("work", "code", "place"),
    [
        (lambda path: sstdma.solve(path, algorithm="best"), "bad-option", "options, algorithm"),
        (lambda path: sstdma.solve(path, wieght=1), "bad-option", "options, wieght"),
        (lambda path: sstdma.solve({"version": 1}), "bad-scenario", "scenario"),
        (lambda path: sstdma.solve([[0, -1], [1, 0]]), "negative", "file, row 1, column 2"),
        (lambda path: sstdma.solve([[0, float("nan")], [1, 0]]), "bad-argument", "file"),
        (
            lambda path: sstdma.solve(sstdma.scenario([[0, 1], [1, 0]], capacity=[[1, 0], [1, 1]])),
            "stranded",
            "scenario, capacity, row 1, column 2",
        ),
        (lambda path: sstdma.check(path, [[[1]]]), "bad-schedule", "schedule, switching 1"),
        (lambda path: sstdma.paper_scenarios(samples=-1), "bad-argument", "samples"),
    ],
)
def test_an_error_has_a_code_and_a_place(oceans, work, code, place):
    with pytest.raises(sstdma.Error) as raised:
        work(oceans)
    error = pickle.loads(pickle.dumps(raised.value))
    assert (error.code, error.place, str(error)) == (code, place, raised.value.args[0])


def test_the_wheel_has_the_command(oceans, command):
    program = Path(sys.executable).with_name("sstdma")
    assert subprocess.check_output([program, "solve", oceans], text=True) == command("solve", oceans)
    codes = [
        subprocess.run([program, *words], capture_output=True).returncode
        for words in (["solve", "missing"], ["slove"])
    ]
    assert codes == [1, 2]
