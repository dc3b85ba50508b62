"""Scenarios: read from files, or built from parts."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import Error
from ._results import Fields
from ._values import call, camel_case, is_data_frame, plain, to_file, to_json, traffic_file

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
        for name, labels in [
            ("traffic", self.zone_names),
            ("rates", self.zone_names),
            ("priority", self.zone_names),
            ("capacity", self["satellites"]),
        ]:
            changed[name] = _in_order(changed.get(name), labels, name)
        return Scenario({name: value for name, value in changed.items() if value is not None})

    def to_frame(self) -> pandas.DataFrame:
        """The traffic, or the rates, with the zones' names. This needs pandas."""
        import pandas

        return pandas.DataFrame(
            self.get("traffic") or self["rates"], index=self.zone_names, columns=self.zone_names
        )

    def __reduce__(self) -> tuple[Any, ...]:
        return Scenario, (self._fields, self.notes)

    def __repr__(self) -> str:
        return " ".join([f"<Scenario: {self._native.summary()}.", *self.notes]) + ">"


def _in_order(matrix: Any, labels: list[str], field: str) -> Any:
    """A data frame that has names is put in the order of these."""
    if not is_data_frame(matrix) or list(matrix.columns) == list(range(len(labels))):
        return matrix
    matrix = matrix.rename(index=str, columns=str)
    if not set(matrix.index) == set(matrix.columns) == set(labels):
        raise Error(
            f"The rows and the columns of {field} must be {', '.join(labels)}. Correct its labels.",
            "bad-scenario",
            f"scenario, {field}",
        )
    return matrix.loc[labels, labels]


def parse(file: Any, **options: Unpack[_options.Parse]) -> Scenario:
    """Reads a scenario, traffic or a network, in any form that the page opens.

    `file` is a path, bytes, an open file, text of several lines, or a value such as an array, a data frame or a graph of links.
    Traffic alone goes under `satellites`, or under the nodes of a `network`. The result's `notes` say what was guessed.
    """
    return Scenario(*call("parse", [], options, to_file(file)))


def scenario(
    traffic: Any,
    *,
    satellites: int | Iterable[Any] | Mapping[Any, Any] | None = None,
    capacity: Any = None,
    network: Any = None,
    **fields: Any,
) -> Scenario:
    """Builds a scenario from its parts.

    Args:
        traffic: The slots from each zone to each zone: a nested list, an array, a data frame with names or with the columns from,
            to and slots, a graph with weights, or a file.
        satellites: How many share the zones evenly and in order, or each zone's satellite as a list or by the zone's name.
            With `capacity` or `network`, those say how many there are.
        capacity: The transponders on the diagonal, and the links elsewhere. By default, there is a transponder for each zone
            and a link between any two satellites. A data frame's labels name the satellites.
        network: The links, as a graph, a list of edges, a data frame of them, or a file. Satellites then relay.
        fields: Any other fields of the file, such as `guard_slots=2`.
    """
    is_placed = isinstance(satellites, Iterable)
    count = None if is_placed else satellites
    if count is None and network is None and capacity is not None:
        count = len(plain(capacity))
    read, notes = call("parse", [], {"satellites": count, "network": network}, traffic_file(traffic))

    names, above = read["satellites"], Scenario(read).satellite_of
    if network is None and is_data_frame(capacity) and list(capacity.columns) != list(range(len(names))):
        names = [str(name) for name in capacity.columns]
    if is_placed:
        given = _satellite_of_each(satellites, [zone["name"] for zone in read["zones"]])
        if network is None and not is_data_frame(capacity) and all(isinstance(name, str) for name in given):
            names = list(dict.fromkeys(given))
        elif network is None and capacity is None:
            names = [f"S{number + 1}" for number in range(max(given) + 1)]
        above = [_position(satellite, names) for satellite in given]
        notes = [note for note in notes if not note.startswith("Each node is a satellite")]
        if capacity is None:
            capacity = _links(read, len(names), has_network=network is not None)
            for satellite, row in enumerate(capacity):
                row[satellite] = max(1, above.count(satellite))
    zones = [
        {**zone, "satellite": names[satellite]} for zone, satellite in zip(read["zones"], above, strict=True)
    ]
    read.update(satellites=names, zones=zones)
    if capacity is not None:
        read.update(capacity=_in_order(capacity, names, "capacity"), links=None, transponders=None)
    return Scenario(
        Scenario({name: value for name, value in read.items() if value is not None})
        .replace(**fields)
        ._native,
        notes,
    )


def _satellite_of_each(satellites: Any, zones: list[str]) -> list[Any]:
    """A mapping or a series gives each zone's satellite by the zone's name, and a list by its position."""
    by_name = (
        {str(zone): satellite for zone, satellite in satellites.items()}
        if hasattr(satellites, "items")
        else None
    )
    given = plain(satellites if by_name is None else [by_name[zone] for zone in zones if zone in by_name])
    if len(given) != len(zones):
        raise Error(
            f"Give a satellite for each of the zones {', '.join(zones)}.", "bad-argument", "satellites"
        )
    return list(given)


def _position(satellite: Any, names: list[str]) -> int:
    if str(satellite) in names:
        return names.index(str(satellite))
    if satellite in range(len(names)):
        return int(satellite)
    raise Error(
        f"There is no satellite {satellite!r}. Give a position from 0, or one of {', '.join(names)}.",
        "bad-argument",
        "satellites",
    )


def _links(read: dict[str, Any], satellites: int, has_network: bool) -> list[list[int]]:
    """The network's links in either of the file's forms, or else one between any two satellites."""
    if has_network and "capacity" in read:
        return list(read["capacity"])
    links = [[int(not has_network)] * satellites for _ in range(satellites)]
    for link in read.get("links", []):
        links[link["from"]][link["to"]] = link["count"]
    return links


def as_scenario(given: Any) -> Scenario:
    """A scenario for whatever stands for one: a dict in the file's form, a path, or traffic for one satellite."""
    if isinstance(given, Scenario):
        return given
    return Scenario(given) if isinstance(given, Mapping) else parse(traffic_file(given))
