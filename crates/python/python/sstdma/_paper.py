"""Runs schedulers of your own beside ours, on the paper's matrices or on any others."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from . import _native
from ._errors import Error
from ._operations import check
from ._results import Table
from ._scenarios import Scenario, as_scenario
from ._schedules import solve


def paper_scenarios(seed: int = 1, samples: int = 100) -> list[Scenario]:
    """The random matrices of `sstdma paper`: this many samples for each of the 26 rows of the paper's Tables 1 and 2."""
    if seed not in range(2**32) or samples not in range(1, _native.MOST_SAMPLES + 1):
        message = f"Give a seed from 0 to {2**32 - 1:,}, and from 1 to the limit of {_native.MOST_SAMPLES:,} samples."
        raise Error(message, "bad-argument", "samples" if seed in range(2**32) else "seed")
    return [Scenario(scenario) for scenario in _native.paper_scenarios(seed, samples)]


def compare(
    schedulers: Mapping[str, Callable[[Scenario], Any] | Mapping[str, Any]],
    scenarios: Iterable[Any] | None = None,
) -> Table:
    """Runs each scheduler on each scenario, and checks every schedule. By default, the scenarios are the paper's 2,600.

    A scheduler is the options of `solve`, or a function that takes a scenario and returns its switchings. The table has a row for
    each run: `scenario`, `scheduler`, `frame`, `switchings`, the `bound` on the frame, the `surplus` over that in percent, and the
    slots that a fixed frame has `dropped`. A schedule that drops any has no surplus.

    Raises:
        Error: For the first schedule that is not valid, with its scheduler and its scenario in the message.
    """
    if not isinstance(schedulers, Mapping) or not all(
        callable(one) or isinstance(one, Mapping) for one in schedulers.values()
    ):
        raise Error(
            'Give each scheduler a name, as in {"Mine": function, "MDFS": {"algorithm": "mdfs"}}.',
            "bad-argument",
            "schedulers",
        )
    given = (
        paper_scenarios()
        if scenarios is None
        else [scenarios]
        if isinstance(scenarios, Mapping)
        else scenarios
    )
    rows = []
    for position, scenario in enumerate(map(as_scenario, given)):
        name = scenario.get("name", f"Scenario {position + 1}")
        for title, scheduler in schedulers.items():
            try:
                rows.append({"scenario": name, "scheduler": title, **_figures(scheduler, scenario)})
            except Error as error:
                raise Error(
                    f"{title}, on “{name}” at position {position}: {error}", error.code, error.place
                ) from None
    return Table(rows)


def _figures(scheduler: Callable[[Scenario], Any] | Mapping[str, Any], scenario: Scenario) -> dict[str, Any]:
    if callable(scheduler):
        totals = check(scenario, scheduler(scenario))
    else:
        made = solve(scenario, **scheduler)
        totals, scenario = check(made.scenario, made), made.scenario
    # MDFS's is the bound that needs no search, which is the same whoever is compared.
    bound, dropped = solve(scenario).frame_bound, sum(slots for *_, slots in totals.get("dropped", []))
    surplus = None if dropped else 100 * (totals.frame - bound) / max(bound, 1)
    return {
        "frame": totals.frame,
        "switchings": totals.switchings,
        "bound": bound,
        "surplus": surplus,
        "dropped": dropped,
    }
