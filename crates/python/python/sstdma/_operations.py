"""The other functions of `core.js`, under Python's names."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, Literal

from ._results import Result, Table
from ._scenarios import Scenario, as_scenario
from ._schedules import Schedule, as_read, schedule_json, solve
from ._values import call, to_file, to_json

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from . import _options
    from ._figure import Figure

# These options take the place of the scenario's fields of the same names.
_SETTINGS = ("guard_slots", "max_hops", "frame_slots", "sharing", "link_channels")


def check(scenario: Any, schedule: Any, **options: Unpack[_options.Check]) -> Result:
    """Confirms that a schedule fits the cluster and sends exactly its traffic, and gives its totals.

    The schedule may be in any form that `sstdma.schedule` takes. With `proof=True`, its bounds are confirmed too.

    Raises:
        Error: With the code "invalid-schedule" and the first fault, or "unproven".
    """
    whole = as_scenario(scenario)
    return Result(*call("check", [whole._native.json(), schedule_json(whole, schedule)], options))


def trade_off(scenario: Any, **options: Unpack[_options.Tuning]) -> list[Schedule]:
    """The optimizer's shortest frame for each number of switchings, from the fewest switchings to the shortest frame."""
    whole = as_scenario(scenario)
    points, _ = call("tradeOff", [whole._native.json()], options)
    whole = whole.replace(
        **{name: value for name, value in options.items() if name in _SETTINGS and value is not None}
    )
    return [as_read(whole, point, "Optimizer") for point in points]


def what_if(scenario: Any, **options: Unpack[_options.WhatIf]) -> Result:
    """Says what one more, and one fewer, of each link, transponder and channel does to the frame or to what it carries.

    `next_step.sentence` is the advice, and `changes.to_frame()` the table.
    """
    return Result(*call("whatIf", [as_scenario(scenario)._native.json()], options))


def homework(
    scenario: Any, students: Iterable[str], site: str, **options: Unpack[_options.Homework]
) -> Table:
    """Makes an exercise for each student, with other traffic and the same shortest frame. Each row has a name and a link."""
    return Table(
        *call(
            "homework",
            [as_scenario(scenario)._native.json()],
            {**options, "students": students, "site": site},
        )
    )


def mark(file: Any, scenario: Any = None, **options: Unpack[_options.Watched]) -> Table:
    """Marks a file or a data frame of names and share links. With a scenario, each must hold that, or homework made from it."""
    return Table(
        *call(
            "mark",
            [],
            {**options, "scenario": None if scenario is None else as_scenario(scenario)},
            to_file(file),
        )
    )


def preset(name: Literal["geostationary", "o3b", "globalstar", "telesat", "iridium", "starlink"]) -> Result:
    """One of the page's constellations."""
    return Result(*call("preset", [to_json(name, "name")], {}))


def parse_constellation(file: Any, **options: Unpack[_options.ParseConstellation]) -> Result:
    """Reads a constellation, element sets, a table of places, or a network whose nodes have coordinates.

    `constellation` gives what the file lacks, and `network` a fixed list of links in place of the pattern.
    """
    return Result(*call("parseConstellation", [], options, to_file(file)))


def _constellation_json(given: Any) -> str:
    return to_json(given if isinstance(given, Mapping) else parse_constellation(given), "constellation")


def snapshot(constellation: Any, **options: Unpack[_options.Snapshot]) -> Scenario:
    """The scenario `at` this many seconds from the start, without the zones that no satellite covers."""
    return Scenario(*call("snapshot", [_constellation_json(constellation)], options))


def orbit(constellation: Any, **options: Unpack[_options.Orbit]) -> Result:
    """Schedules a constellation at each step of an orbit, on every core. `steps.to_frame()` is the table."""
    return Result(*call("orbit", [_constellation_json(constellation)], options))


def show(shown: Any, **attributes: Any) -> Figure:
    """A live figure of a schedule, a scenario or a constellation, with the element's attributes."""
    from ._figure import Figure

    if isinstance(shown, Schedule):
        return shown.show(**attributes)
    if isinstance(shown, Mapping) and "minElevationDeg" in shown:
        first = solve(snapshot(shown, at=attributes.get("at", 0)))
        return Figure(shown, first, False, {"panels": "verdict world timeline capacity", **attributes})
    return solve(shown).show(**attributes)
