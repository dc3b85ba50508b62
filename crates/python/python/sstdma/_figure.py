"""The live figure in a notebook."""

from __future__ import annotations

import json
from base64 import b64encode
from collections.abc import Mapping
from typing import Any, ClassVar
from uuid import uuid4

import anywidget
import traitlets
from IPython.core.getipython import get_ipython

from . import _native
from ._results import Result
from ._scenarios import Scenario
from ._schedules import Schedule, as_read
from ._values import plain


def _address(text: str, kind: str) -> str:
    return f"data:{kind};base64,{b64encode(text.encode()).decode()}"


def _script() -> str:
    figure, starter = _native.SCRIPTS
    return figure.replace("./one-file.js", _address(starter, "text/javascript"))


def _is_unattended() -> bool:
    """Whether a program such as nbconvert runs the notebook. No browser will then talk to this kernel."""
    kernel = getattr(get_ipython(), "kernel", None)
    return kernel is not None and kernel.get_parent().get("content", {}).get("allow_stdin") is False


class Figure(anywidget.AnyWidget):
    """The app's own panels, in a notebook. Use `Schedule.show` or `sstdma.show` to make one.

    To act on each edit, `observe` its trait "scenario_fields".
    """

    _esm = _script()
    _has_written_app: ClassVar[bool] = False

    scenario_fields = traitlets.Dict().tag(sync=True)
    schedule_fields = traitlets.Dict(allow_none=True).tag(sync=True)
    is_own = traitlets.Bool().tag(sync=True)
    attributes = traitlets.Dict().tag(sync=True)
    still = traitlets.Unicode().tag(sync=True)

    def __init__(
        self, scenario: Mapping[str, Any], schedule: Schedule, is_own: bool, attributes: Mapping[str, Any]
    ) -> None:
        given = {
            name.replace("_", "-"): value
            for name, value in attributes.items()
            if value is not None and value is not False
        }
        self._svg, self._summary = schedule.to_svg(given.get("lanes", "uplinks")), repr(schedule)
        super().__init__(
            scenario_fields=plain(scenario),
            schedule_fields=schedule.to_dict(),
            is_own=is_own,
            attributes={name: "" if value is True else str(value) for name, value in given.items()},
            still=_address(self._svg, "image/svg+xml"),
        )
        self.on_msg(lambda *_: self.send("app", [_native.app().encode()]))

    @property
    def scenario(self) -> Scenario | Result:
        """The scenario or the constellation on show, with the edits that have been made there. Set it to show another."""
        fields = self.scenario_fields
        return Scenario(fields) if "satellites" in fields else Result(fields)

    @scenario.setter
    def scenario(self, scenario: Mapping[str, Any]) -> None:
        self.scenario_fields = plain(scenario)

    @property
    def schedule(self) -> Schedule | Result | None:
        """The schedule on show, unless there is none. That of a constellation has only its fields."""
        scenario, fields = self.scenario, self.schedule_fields
        return (
            None
            if fields is None
            else as_read(scenario, fields, "In the figure")
            if isinstance(scenario, Scenario)
            else Result(fields)
        )

    def _repr_mimebundle_(self, **_: Any) -> Any:
        data = {"image/svg+xml": self._svg, "text/plain": self._summary}
        if _is_unattended():
            return {**data, "text/html": self._html()}
        widget, metadata = super()._repr_mimebundle_() or ({}, {})
        return {**widget, **data}, metadata

    def _html(self) -> str:
        """A figure that needs no kernel. The first of a notebook holds the app for all of them."""

        def literal(value: Any) -> str:
            return json.dumps(value).replace("<", "\\u003c")

        shown = {
            "scenario": self.scenario_fields,
            "schedule": self.schedule_fields,
            "is_own": self.is_own,
            "attributes": self.attributes,
        }
        name, app = (
            f"sstdma-{uuid4().hex}",
            "" if Figure._has_written_app else f"load({literal(_native.app())});",
        )
        Figure._has_written_app = True
        return (
            f'<div><img id="{name}" src="{self.still}" alt="The schedule’s timeline"></div>\n<script type="module">\n'
            f'import {{ load, show }} from "{_address(_script(), "text/javascript")}";\n'
            f'show(document.getElementById("{name}"), {literal(shown)});{app}\n</script>'
        )
