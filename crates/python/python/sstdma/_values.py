"""Turns Python's values into the JSON and the files that the operations take.

Arrays, data frames and graphs are known by their methods, so that none of their libraries is imported.
"""

import csv
import io
import json
import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from . import _native
from ._errors import Error


def camel_case(name: str) -> str:
    """A name as the JSON has it. A last underscore, as in `from_`, is dropped."""
    return re.sub(r"_([a-z]|$)", lambda found: found[1].upper(), name)


def is_data_frame(value: Any) -> bool:
    return hasattr(value, "columns") and hasattr(value, "to_numpy")


def is_graph(value: Any) -> bool:
    return hasattr(value, "edges") and hasattr(value, "is_directed")


def plain(value: Any) -> Any:
    """A value as JSON can hold it. An array of floats may hold counts, so a whole float becomes an integer."""
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 2**53 else value
    if value is None or isinstance(value, str | int):
        return value
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    for method in ("to_numpy", "toarray", "tolist"):
        if hasattr(value, method):
            return plain(getattr(value, method)())
    return [plain(item) for item in value] if isinstance(value, Iterable) else str(value)


def to_json(value: Any, place: str) -> str:
    try:
        return json.dumps(plain(value), allow_nan=False)
    except ValueError:
        raise Error(
            f"In the {place}, a number is NaN or infinite. Replace it, as with 0.", "bad-argument", place
        ) from None


def to_csv(rows: Iterable[Iterable[Any]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_NONNUMERIC).writerows(plain(rows))
    return text.getvalue().encode()


def labelled_rows(frame: Any) -> list[list[Any]]:
    """A data frame with its headings, and with its row labels unless those only count the rows."""
    headings, labels, rows = list(frame.columns), list(getattr(frame, "index", [])), plain(frame)
    if headings == list(range(len(headings))) and labels == list(range(len(rows))):
        return list(rows)
    if (
        labels in ([], list(range(len(rows))))
        or not set(labels) & set(headings)
        and len(rows) != len(headings)
    ):
        return [headings, *rows]
    return [["", *headings], *([label, *row] for label, row in zip(labels, rows, strict=True))]


def to_file(source: Any) -> bytes:
    """The bytes of a file that is given by its path or its content, or that would hold a value."""
    if isinstance(source, bytes | bytearray):
        return bytes(source)
    if isinstance(source, str) and (re.search(r"\n|^\s*[{[]|://", source)):
        return source.encode()
    if isinstance(source, str | os.PathLike):
        return Path(source).read_bytes()
    if hasattr(source, "read"):
        content = source.read()
        return content.encode() if isinstance(content, str) else bytes(content)
    if is_data_frame(source):
        return to_csv(labelled_rows(source))
    if is_graph(source):
        return to_json(node_link(source), "graph").encode()
    return to_json(source, "file").encode()


def node_link(graph: Any) -> dict[str, Any]:
    def simple(attributes: Mapping[str, Any]) -> dict[str, Any]:
        values = plain(attributes).items()
        # Only NaN differs from itself.
        return {
            name: value for name, value in values if isinstance(value, str | int | float) and value == value
        }

    return {
        "directed": graph.is_directed(),
        "nodes": [{**simple(data), "id": str(node)} for node, data in graph.nodes(data=True)],
        "links": [
            {**simple(data), "source": str(one), "target": str(other)}
            for one, other, data in graph.edges(data=True)
        ],
    }


def traffic_file(traffic: Any) -> bytes:
    """A graph's traffic is its edges' `slots`, `traffic` or `weight`, both ways unless it is directed."""
    if not is_graph(traffic):
        return to_file(traffic)
    rows = {node: dict.fromkeys(traffic.nodes, 0) for node in traffic.nodes}
    for one, other, data in traffic.to_directed().edges(data=True):
        rows[one][other] += data.get("slots", data.get("traffic", data.get("weight", 1)))
    return to_csv([["", *map(str, rows)], *([str(node), *row.values()] for node, row in rows.items())])


def network_text(network: Any) -> str:
    file = to_csv(network) if isinstance(network, list) else to_file(network)
    try:
        return file.decode("utf-16" if file[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8")
    except UnicodeDecodeError:
        return file.decode("latin-1")


def options_json(options: Mapping[str, Any]) -> str:
    """An option of None is left out."""
    given = {
        camel_case(name): value
        for name, value in options.items()
        if value is not None and name != "on_progress"
    }
    if "network" in given:
        given["network"] = network_text(given["network"])
    return to_json(given, "options")


def call(
    name: str, values: list[str], options: Mapping[str, Any], file: bytes = b""
) -> tuple[Any, list[str]]:
    """The result of one of the functions of `core.js`, and its notes."""
    result, notes = _native.call(name, values, options_json(options), file, options.get("on_progress"))
    return json.loads(result), notes
