"""Time slot scheduling for SS/TDMA satellite clusters with intersatellite links.

>>> import sstdma
>>> cluster = sstdma.scenario([[0, 4, 2], [3, 0, 5], [1, 3, 0]], satellites=3)
>>> sstdma.solve(cluster, algorithm="optimize").frame
8

Options are those of the JavaScript API in snake case, and results have the fields of the command's JSON.
"""

from ._errors import Error
from ._native import VERSION as __version__
from ._operations import (
    check,
    homework,
    mark,
    orbit,
    parse_constellation,
    preset,
    show,
    snapshot,
    trade_off,
    what_if,
)
from ._paper import compare, paper_scenarios
from ._parts import scenario
from ._results import Result, Table
from ._scenarios import Scenario, parse
from ._schedules import Schedule, schedule, solve

__all__ = [
    "Error",
    "Result",
    "Scenario",
    "Schedule",
    "Table",
    "__version__",
    "check",
    "compare",
    "homework",
    "mark",
    "orbit",
    "paper_scenarios",
    "parse",
    "parse_constellation",
    "preset",
    "scenario",
    "schedule",
    "show",
    "snapshot",
    "solve",
    "trade_off",
    "what_if",
]
