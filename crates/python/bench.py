"""Times a thousand small solves from Python, beside the same in the library. `scripts/bench python` runs it."""

import json
import subprocess
import sys
import time
from typing import Any

import sstdma

ROUNDS = 5


def in_python(scenarios: list[Any], algorithm: Any) -> float:
    began = time.perf_counter()
    for scenario in scenarios:
        sstdma.solve(scenario, algorithm=algorithm)
    return time.perf_counter() - began


def in_the_library(lines: str, algorithm: str) -> float:
    return float(subprocess.check_output([sys.argv[1], algorithm], input=lines, text=True))


def main() -> None:
    scenarios = [
        scenario for scenario in sstdma.paper_scenarios(samples=143) if len(scenario.zone_names) == 6
    ][:1000]
    dicts = [scenario.to_dict() for scenario in scenarios]
    lines = "\n".join(map(json.dumps, dicts))
    print(
        f"| {len(scenarios):,} solves of 6 zones | Library | Python, from a `Scenario` | Python, from a dict |"
    )
    print("| -- | -- | -- | -- |")
    for algorithm in ("optimize", "mdfs"):
        rounds = [
            (in_the_library(lines, algorithm), in_python(scenarios, algorithm), in_python(dicts, algorithm))
            for _ in range(ROUNDS)
        ]
        library, *others = map(min, zip(*rounds, strict=True))
        cells = [f"{1000 * seconds:,.1f} ms ({seconds / library:.2f}×)" for seconds in others]
        print(f"| `{algorithm}` | {1000 * library:,.1f} ms | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
