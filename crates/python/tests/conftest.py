import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[3]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture
def oceans():
    return ROOT / "www/examples/three-oceans.json"


@pytest.fixture
def command():
    """Runs the command that cargo has built, and gives what it prints."""
    program = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "debug/sstdma"
    return lambda *arguments: subprocess.check_output([program, *map(str, arguments)], text=True)
