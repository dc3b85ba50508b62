"""Schedules: ours, and those that a function of the user's has made."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING, Any, Literal

from . import _native
from ._errors import Error
from ._results import Fields, Table
from ._scenarios import Scenario, as_scenario
from ._values import in_order, is_data_frame, options_json, plain, to_file, to_json

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from . import _options
    from ._figure import Figure

# The figure has attributes for these options. It can make no schedule that needs one of the others.
_ATTRIBUTES = ("algorithm", "weight", "rule", "max_switchings")
_ONLY_IN_PYTHON = ("seed", "effort", "routing")


class Schedule(Fields):
    """A frame of switchings, with the fields of a schedule's file. In a notebook, it shows itself."""

    def __init__(
        self, native: _native.Schedule, options: Mapping[str, Any] | None, given: str | None = None
    ) -> None:
        """Use `solve` or `schedule` to make one."""
        self._native, self._options, self._given = native, options, given

    @cached_property
    def _fields(self) -> dict[str, Any]:  # type: ignore[override]
        return dict(json.loads(self._json()))

    def _json(self) -> str:
        # The Rust side keeps a given schedule only up to its fault, and without the proof of one that `as_read` has read.
        if self._given is not None and (self.fault is not None or self._options is not None):
            return self._given
        return self._native.json()

    @property
    def notes(self) -> list[str]:  # type: ignore[override]
        return self.scenario.notes + self._native.notes

    @property
    def frame(self) -> int:
        """The slots that it takes, with its guard times. One that is not valid counts up to its fault."""
        return self._native.frame

    @property
    def fault(self) -> str | None:
        """Why it is not valid, if it is not."""
        return self._native.fault

    @cached_property
    def scenario(self) -> Scenario:
        """What it is a schedule of, with any settings that were given as options."""
        return Scenario(self._native.scenario())

    def matrices(self) -> list[list[list[int]]]:
        """For each switching, the slots that each zone sends to each zone. `numpy.array` takes the whole list.

        A matrix has no routes, and adds up the bursts of a pair that sends on several channels. `bursts` has those.
        """
        size = len(self.scenario.zone_names)
        matrices = [[[0] * size for _ in range(size)] for _ in self._fields["switchings"]]
        for matrix, switching in zip(matrices, self._fields["switchings"], strict=True):
            for burst in switching["bursts"]:
                matrix[burst["from"]][burst["to"]] += burst["slots"]
        return matrices

    @property
    def bursts(self) -> Table:
        """A row for each burst, with its switching's position and start, and its zones' names."""
        names = self.scenario.zone_names
        return Table(
            {
                "switching": position,
                "start": switching.get("start"),
                **burst,
                "from": names[burst["from"]],
                "to": names[burst["to"]],
            }
            for position, switching in enumerate(self["switchings"])
            for burst in switching["bursts"]
        )

    def to_frame(self) -> Any:
        """The `bursts` as a data frame. This needs pandas."""
        return self.bursts.to_frame()

    def to_svg(self, lanes: Literal["uplinks", "downlinks", "transponders", "links"] = "uplinks") -> str:
        """The timeline as a picture."""
        return self._native.svg(lanes)

    def show(self, **attributes: Any) -> Figure:
        """A new live figure. It takes the element's attributes, such as `panels="timeline map"` or `autoplay=True`."""
        from ._figure import Figure

        options = self._options or {}
        is_own = (
            self._options is None
            or any(options.get(name) is not None for name in _ONLY_IN_PYTHON)
            or self._given is not None
        )
        chosen = {} if is_own else {name: options.get(name) for name in _ATTRIBUTES}
        return Figure(
            self.scenario,
            self,
            is_own,
            {"panels": "verdict timeline traffic capacity", **chosen, **attributes},
        )

    @cached_property
    def figure(self) -> Figure:
        """The figure that it shows itself as. Its `scenario` and `schedule` follow the edits that are made there."""
        return self.show()

    def _repr_mimebundle_(self, **_: Any) -> Any:
        return self.figure._repr_mimebundle_()

    def __reduce__(self) -> tuple[Any, ...]:
        return as_read, (self.scenario, self._fields, self._native.method)

    def __repr__(self) -> str:
        return self._native.summary()


def solve(scenario: Any, **options: Unpack[_options.Solve]) -> Schedule:
    """Schedules a scenario, with MDFS unless `algorithm`, `rule` or `max_switchings` says otherwise.

    The scenario may be a dict in the file's form, a path, or traffic for one satellite. Long work calls `on_progress` with the
    share that is done, lets other threads run, and stops on Ctrl+C.
    """
    on_progress = options.pop("on_progress", None)
    try:
        given = _remembered_json(**options)
    except TypeError:
        given = options_json(options)
    return Schedule(_native.solve(as_scenario(scenario)._native, given, on_progress), options)


@lru_cache(typed=True)
def _remembered_json(**options: Any) -> str:
    """Writing the options takes a third as long as MDFS does on a small scenario. Only hashable ones can be remembered."""
    return options_json(options)


def schedule(scenario: Any, switchings: Any, name: str = "Your schedule") -> Schedule:
    """Makes a schedule of your own, which need not be valid. `fault` says if it is not, and it is shown up to that.

    Each switching is a matrix of slots, or a list of bursts as the file has them. A whole schedule's dict or path also serves.

    Raises:
        Error: If it cannot be read at all, or a pair's route does not exist. A burst names its relays in `via`.
    """
    whole = as_scenario(scenario)
    given = schedule_json(whole, switchings, name)
    return Schedule(_native.Schedule(whole._native, given, name), None, given)


def as_read(scenario: Scenario, fields: Mapping[str, Any], name: str) -> Schedule:
    """One of our own schedules, from its JSON. It keeps its bounds and its proof."""
    given = json.dumps(fields)
    return Schedule(_native.Schedule(scenario._native, given, name), {}, given)


def schedule_json(scenario: Scenario, given: Any, name: str = "") -> str:
    """The file of a schedule that is given in any of its forms."""
    if isinstance(given, Schedule):
        return given._json()
    if isinstance(given, Mapping | str | bytes) or hasattr(given, "__fspath__"):
        return to_file(given).decode("utf-8-sig", "replace")
    if isinstance(given, Iterable) and not is_data_frame(given):
        switchings = [
            {"bursts": _bursts(switching, scenario.zone_names, number)}
            for number, switching in enumerate(given, 1)
        ]
        return to_json({"version": 1, "algorithm": name, "switchings": switchings}, "schedule")
    message = f"The schedule is a {type(given).__name__}. Return or yield a matrix, or a list of bursts, for each switching."
    raise Error(message, "bad-schedule", "schedule")


def _bursts(switching: Any, names: list[str], number: int) -> list[Any]:
    rows = plain(
        switching["bursts"]
        if isinstance(switching, Mapping) and "bursts" in switching
        else in_order(switching, names, f"switching {number}")
    )
    if isinstance(rows, list) and all(isinstance(burst, dict) for burst in rows):
        return [
            {**burst, **{end: names.index(burst[end]) for end in ("from", "to") if burst.get(end) in names}}
            for burst in rows
        ]
    widths = [len(row) for row in rows if isinstance(row, list)] if isinstance(rows, list) else []
    if widths != [len(names)] * len(names):
        message = f"Switching {number} is neither a matrix of {len(names)} × {len(names)} nor a list of bursts. Give one of those."
        raise Error(message, "bad-schedule", f"schedule, switching {number}")
    # A pair's entry is one burst, however many channels its zones have.
    return [
        {"from": sender, "to": receiver, "slots": slots}
        for sender, row in enumerate(rows)
        for receiver, slots in enumerate(row)
        if slots
    ]
