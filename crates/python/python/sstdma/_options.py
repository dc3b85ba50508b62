"""The types of the options, which are those of `core.js` in snake case. Only type checkers import this."""

from collections.abc import Callable, Mapping
from typing import Any, Literal, TypedDict

Serving = Literal["highest", "best"]


class Watched(TypedDict, total=False):
    on_progress: Callable[[float], object] | None


class Cluster(TypedDict, total=False):
    max_hops: int
    frame_slots: int
    link_channels: int


class Check(Cluster, total=False):
    proof: bool


class Tuning(Cluster, Watched, total=False):
    seed: int
    effort: int
    guard_slots: int
    sharing: Literal["fair", "most"]


class Scheduler(Tuning, total=False):
    algorithm: Literal["mdfs", "optimize", "links-first", "shortest-first", "birkhoff", "no-split", "rule"]
    weight: float
    rule: str
    routing: Literal["fewest-links", "balanced"]
    guard_time: str


class Solve(Scheduler, total=False):
    max_switchings: int


class WhatIf(Tuning, total=False):
    pairs: bool
    add: int
    frame: int
    failures: bool
    prices: Mapping[Literal["link", "terminal", "transponder", "channel"], float]


class Orbit(Scheduler, total=False):
    from_: float
    to: float
    step: float
    serving: Serving
    what_if: bool


class Snapshot(TypedDict, total=False):
    at: float
    serving: Serving


class Homework(Watched, total=False):
    seed: int
    hints: bool
    question: str


class Parse(TypedDict, total=False):
    satellites: int
    links: int
    transponders: int
    network: Any
    own_links: bool
    slot_size: float | str
    rate_unit: str
    frame_slots: int
    bits_per_second: float
    decimal: Literal["point", "comma"]
    encoding: str
    sheet: str
    layout: str
    names: Literal["merge", "apart"]
    both_ways: bool


class ParseConstellation(TypedDict, total=False):
    constellation: Mapping[str, Any]
    name: str
    shell: int
    network: Any
    slot_size: float | str
