"""Results that are the command's JSON, with Python's ways of reading them."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any

from ._values import camel_case

if TYPE_CHECKING:
    import pandas


class Table(list[Any]):
    """A list of rows, each with the same fields."""

    notes: list[str]

    def __init__(self, rows: Iterable[Any], notes: Iterable[str] = ()) -> None:
        super().__init__(rows)
        self.notes = list(notes)

    def to_frame(self) -> pandas.DataFrame:
        """The rows as a data frame. This needs pandas."""
        import pandas

        return pandas.json_normalize([dict(row) for row in self])


class Fields(Mapping[str, Any]):
    """A JSON object that cannot be changed. Its field `frameBound` is `fields["frameBound"]`, and `fields.frame_bound`.

    As attributes, objects are `Result`s, and lists of objects are `Table`s.
    """

    _fields: dict[str, Any]

    notes: list[str]
    """Whole sentences on what was guessed, skipped or left out."""

    def to_dict(self) -> dict[str, Any]:
        """The JSON, as the command prints it."""
        return copy.deepcopy(self._fields)

    def __getitem__(self, field: str) -> Any:
        return copy.deepcopy(self._fields[field])

    def __iter__(self) -> Iterator[str]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or camel_case(name) not in self._fields:
            raise AttributeError(f"This {type(self).__name__} has no {name!r}.")
        value = self[camel_case(name)]
        if isinstance(value, list) and all(isinstance(row, dict) for row in value):
            return Table(map(Result, value))
        return Result(value) if isinstance(value, dict) else value


class Result(Fields):
    """What an operation answers."""

    def __init__(self, fields: dict[str, Any], notes: Iterable[str] = ()) -> None:
        self._fields, self.notes = fields, list(notes)

    def __repr__(self) -> str:
        return repr(self._fields)
