"""Turns Python's values into the JSON and the files that the operations take.

Arrays, data frames and graphs are known by their methods, so that none of their libraries is imported.
"""

import csv
import io
import json
import numbers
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
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral):
        return plain(float(value))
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
    """A data frame with its headings, and with its row labels unless those only count the rows. A missing value is an empty cell."""
    if getattr(getattr(frame, "index", None), "nlevels", 1) > 1:
        frame = frame.reset_index()
    filled = frame.astype(object).where(frame.notna(), "") if hasattr(frame, "notna") else frame
    headings, labels, rows = list(frame.columns), list(getattr(frame, "index", [])), plain(filled)
    if set(headings) == set(labels) == set(range(len(rows))):
        return list(plain(filled.sort_index().sort_index(axis="columns")))
    is_list = not set(labels) & set(headings) and any(
        isinstance(cell, str) and cell for row in rows[:1] for cell in row
    )
    if (
        is_list
        or not labels
        or all(isinstance(label, int) for label in labels)
        and not set(labels) & set(headings)
    ):
        return [headings, *rows]
    return [["from/to", *headings], *([label, *row] for label, row in zip(labels, rows, strict=True))]


def in_order(matrix: Any, labels: list[str], field: str) -> Any:
    """A data frame is put in the order of these names, or else of its positions."""
    if not is_data_frame(matrix):
        return matrix
    matrix = matrix.rename(index=str, columns=str)
    for order in (labels, [str(position) for position in range(len(labels))]):
        if set(matrix.index) == set(matrix.columns) == set(order):
            return matrix.loc[order, order]
    raise Error(
        f"The rows and the columns of the {field} must be {', '.join(labels)}. Correct its labels.",
        "bad-argument",
        field,
    )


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
    if isinstance(source, list) and source and all(isinstance(row, dict) for row in source):
        return to_csv([source[0].keys(), *(row.values() for row in source)])
    if is_graph(source):
        return to_json(node_link(source), "graph").encode()
    return to_json(source, "file").encode()


def _nodes(graph: Any) -> list[Any]:
    """Nodes that are all integers are in the order of those, as the rows of a matrix are."""
    return (
        sorted(graph.nodes)
        if all(isinstance(node, numbers.Integral) for node in graph.nodes)
        else list(graph.nodes)
    )


def node_link(graph: Any) -> dict[str, Any]:
    def simple(attributes: Mapping[str, Any]) -> dict[str, Any]:
        values = plain(attributes).items()
        # Only NaN differs from itself.
        return {
            name: value for name, value in values if isinstance(value, str | int | float) and value == value
        }

    return {
        "directed": graph.is_directed(),
        "nodes": [{**simple(graph.nodes[node]), "id": str(node)} for node in _nodes(graph)],
        "links": [
            {**simple(data), "source": str(one), "target": str(other)}
            for one, other, data in graph.edges(data=True)
        ],
    }


def traffic_file(traffic: Any) -> bytes:
    """A graph's traffic is its edges' `slots`, `traffic` or `weight`, both ways unless it is directed."""
    if not is_graph(traffic):
        return to_file(traffic)
    rows = {node: dict.fromkeys(_nodes(traffic), 0) for node in _nodes(traffic)}
    for one, other, data in traffic.to_directed().edges(data=True):
        amount = data.get("slots", data.get("traffic", data.get("weight")))
        if amount is None:
            message = f"The edge from {one} to {other} has no traffic. Give it the attribute slots, traffic or weight."
            raise Error(message, "bad-argument", "traffic")
        rows[one][other] += plain(amount)
    return to_csv([["from/to", *map(str, rows)], *([str(node), *row.values()] for node, row in rows.items())])


def _edge_rows(edges: Any) -> list[list[Any]]:
    """Each edge is its two ends, and perhaps a count or a dict of attributes."""
    rows = plain(edges if hasattr(edges, "shape") else list(edges))
    is_edge = all(isinstance(row, list) and len(row) in (2, 3) and row[2:] != [0] for row in rows)
    if not is_edge:
        message = (
            "An edge is its two ends, and perhaps a count above 0. Give a matrix of links as the capacity."
        )
        raise Error(message, "bad-network", "options, network")
    counts = (row[2].get("count", 1) if isinstance(row[-1], dict) else (row[2:] or [1])[0] for row in rows)
    return [
        ["source", "target", "count"],
        *([str(row[0]), str(row[1]), count] for row, count in zip(rows, counts, strict=True)),
    ]


def network_text(network: Any) -> str:
    is_whole = (
        isinstance(network, str | bytes | dict | os.PathLike)
        or hasattr(network, "read")
        or is_graph(network)
        or is_data_frame(network)
    )
    file = to_file(network) if is_whole else to_csv(_edge_rows(network))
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
