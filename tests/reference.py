"""The authors' results and measured islets, which are kept outside the repository."""

import os
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
DATA = Path(os.environ.get("ISLETSWEEP_TEST_DATA", ROOT.parent / "shared"))


def outside_file(name):
    """The path of `reference/...` or `islets/...`. Skips the test where it is absent."""
    path = DATA / name
    if not path.exists():
        pytest.skip(f"{name} is third-party data; point ISLETSWEEP_TEST_DATA at its folder")
    return path
