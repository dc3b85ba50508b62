"""Builds a scenario from arrays, data frames and graphs."""

from collections.abc import Iterable, Mapping
from typing import Any

from ._errors import Error
from ._scenarios import Scenario
from ._values import call, in_order, is_data_frame, plain, traffic_file

# These are options of `parse`, and no fields of a scenario. Rates need the last two as well.
_FOR_READING = ("links", "transponders", "own_links", "slot_size", "both_ways", "layout", "rate_unit")
_FOR_RATES = ("frame_slots", "bits_per_second")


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
        satellites: How many share the zones evenly and in order, or each zone's satellite as a list or by the zone's name. Give all
            the satellites by name, or all by position from 0. With `capacity` or `network`, those say how many there are.
        capacity: The transponders on the diagonal, and the links elsewhere. By default, there is a transponder for each zone
            and a link between any two satellites. A data frame's labels name the satellites, and otherwise they come in the order
            in which `satellites` first names them.
        network: The links, as a graph, a list of edges, a data frame of them, or a file. Satellites then relay.
        fields: Any other fields of the file, such as `guard_slots=2`, or options of `parse`, such as `slot_size=0.1`.
    """
    reading = _FOR_READING + (_FOR_RATES if "rate_unit" in fields else ())
    options, file = {name: fields.pop(name) for name in reading if name in fields}, traffic_file(traffic)
    count = None if isinstance(satellites, Iterable) else satellites
    if count is None and network is None and capacity is not None:
        count = len(plain(capacity))
    read, notes = call("parse", [], {**options, "satellites": count, "network": network}, file)

    names, above = read["satellites"], Scenario(read).satellite_of
    is_named = network is not None
    if not is_named and is_data_frame(capacity) and set(capacity.columns) != set(range(len(names))):
        names, is_named = [str(name) for name in capacity.columns], True
    if isinstance(satellites, Iterable):
        given = _satellite_of_each(satellites, [zone["name"] for zone in read["zones"]])
        if not is_named and all(isinstance(name, str) for name in given):
            names = list(dict.fromkeys(given))
        elif not is_named and capacity is None and all(isinstance(position, int) for position in given):
            names = [f"S{position + 1}" for position in range(max(given) + 1)]
        above = _positions(given, names)
        notes = [note for note in notes if not note.startswith("Each node is a satellite")]
        if capacity is None:
            capacity = _capacity(file, options, network, len(names), above)

    zones = [
        {**zone, "satellite": names[satellite]} for zone, satellite in zip(read["zones"], above, strict=True)
    ]
    read.update(satellites=names, zones=zones)
    if capacity is not None:
        read = {name: value for name, value in read.items() if name not in ("links", "transponders")}
        read["capacity"] = in_order(capacity, names, "capacity")
    return Scenario(Scenario(read).replace(**fields)._native, notes)


def _satellite_of_each(satellites: Any, zones: list[str]) -> list[Any]:
    """A mapping or a series gives each zone's satellite by the zone's name or position, and a list by its position."""
    known = {
        str(zone): satellite
        for zone, satellite in (satellites.items() if hasattr(satellites, "items") else enumerate(satellites))
    }
    by_position = [str(position) for position in range(len(zones))]
    if hasattr(satellites, "items") and set(zones) <= set(known):
        return list(plain(known[zone] for zone in zones))
    if set(by_position) == set(known):
        return list(plain(known[position] for position in by_position))
    raise Error(f"Give a satellite for each of the zones {', '.join(zones)}.", "bad-argument", "satellites")


def _positions(given: list[Any], names: list[str]) -> list[int]:
    strangers = [satellite for satellite in given if str(satellite) not in names]
    if not strangers:
        return [names.index(str(satellite)) for satellite in given]
    if all(satellite in range(len(names)) for satellite in given):
        return given
    message = f"There is no satellite {strangers[0]!r}. Give them all by position from 0, or all as one of {', '.join(names)}."
    raise Error(message, "bad-argument", "satellites")


def _capacity(
    file: bytes, options: dict[str, Any], network: Any, satellites: int, above: list[int]
) -> list[list[int]]:
    """The cluster that `parse` makes, with a transponder for each zone wherever no count has been given."""
    cluster = {"transponders": 0, "network": network, "satellites": satellites if network is None else None}
    read, _ = call("parse", [], {**cluster, **options}, file)
    capacity: list[list[int]] = read.get("capacity") or [[0] * satellites for _ in range(satellites)]
    for link in read.get("links", []):
        capacity[link["from"]][link["to"]] = link["count"]
    for satellite, row in enumerate(capacity):
        given = read["transponders"][satellite] if "transponders" in read else row[satellite]
        row[satellite] = given or max(1, above.count(satellite))
    return capacity
