"""Scenarios: read from files, or built from parts."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._results import Fields
from ._values import call, camel_case, in_order, to_file, to_json, traffic_file

if TYPE_CHECKING:
    import pandas
    from typing_extensions import Unpack

    from . import _options


class Scenario(Fields):
    """A cluster of satellites, and the traffic between its zones. It has the fields of a scenario's file."""

    def __init__(
        self, fields: Mapping[str, Any] | _native.Scenario, notes: Iterable[str] | None = None
    ) -> None:
        """Checks a dict in the file's form."""
        self._native = (
            fields if isinstance(fields, _native.Scenario) else _native.Scenario(to_json(fields, "scenario"))
        )
        self.notes = self._native.notes() if notes is None else list(notes)

    @cached_property
    def _fields(self) -> dict[str, Any]:  # type: ignore[override]
        return dict(json.loads(self._native.json()))

    @property
    def zone_names(self) -> list[str]:
        return [zone["name"] for zone in self._fields["zones"]]

    @property
    def satellite_of(self) -> list[int]:
        """The position of each zone's satellite."""
        return [self._fields["satellites"].index(zone["satellite"]) for zone in self._fields["zones"]]

    def replace(self, **fields: Any) -> Scenario:
        """A copy with other fields, such as `guard_slots=2` or `traffic=array`. None removes a field."""
        changed = {**self._fields, **{camel_case(name): value for name, value in fields.items()}}
        for given, other in [("traffic", "rates"), ("rates", "traffic")]:
            if given in fields and other not in fields:
                changed[other] = None
        for name, labels in [
            ("traffic", self.zone_names),
            ("rates", self.zone_names),
            ("priority", self.zone_names),
            ("capacity", self["satellites"]),
        ]:
            changed[name] = in_order(changed.get(name), labels, name)
        return Scenario({name: value for name, value in changed.items() if value is not None})

    def to_frame(self) -> pandas.DataFrame:
        """The traffic, or the rates, with the zones' names. This needs pandas."""
        import pandas

        return pandas.DataFrame(
            self.get("traffic") or self["rates"], index=self.zone_names, columns=self.zone_names
        )

    def __setattr__(self, name: str, value: Any) -> None:
        if name not in ("_native", "notes"):
            raise AttributeError(f"A scenario cannot be changed. Use replace({name}=…) for a copy that is.")
        super().__setattr__(name, value)

    def __reduce__(self) -> tuple[Any, ...]:
        return Scenario, (self._fields, self.notes)

    def __repr__(self) -> str:
        return " ".join([f"<Scenario: {self._native.summary()}.", *self.notes]) + ">"


def parse(file: Any, **options: Unpack[_options.Parse]) -> Scenario:
    """Reads a scenario, traffic in any form, or a graph's file. An edge list is given as `network`.

    `file` is a path, bytes, an open file, text of several lines, or a value such as an array, a data frame or a graph of links.
    Traffic alone goes under `satellites`, or under the nodes of a `network`. The result's `notes` say what was guessed.
    """
    return Scenario(*call("parse", [], options, to_file(file)))


def as_scenario(given: Any) -> Scenario:
    """A scenario for whatever stands for one: a dict in the file's form, a path, or traffic for one satellite."""
    if isinstance(given, Scenario):
        return given
    return Scenario(given) if isinstance(given, Mapping) else parse(traffic_file(given))
