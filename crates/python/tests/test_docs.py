"""The examples in the docs run."""

import doctest
import re

import pytest
import sstdma


@pytest.mark.parametrize("page", ["README.md", "crates/python/README.md", "docs/embed/python.md"])
def test_the_python_of_a_page_runs(root, page, monkeypatch, capsys):
    monkeypatch.chdir(root)
    exec("\n".join(re.findall(r"```python\n(.*?)```", (root / page).read_text(), re.DOTALL)), {})
    assert "Optimizer: 8 slots" in capsys.readouterr().out


def test_the_packages_own_example_is_right():
    assert doctest.testmod(sstdma) == (0, 3)
