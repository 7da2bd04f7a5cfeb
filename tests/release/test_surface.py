"""A program written against a release keeps working. Additions are free."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.release.surface import surface

HERE = Path(__file__).parent
RELEASES = sorted(HERE.glob("*.txt"))


def breaks(released, present):
    """What a caller who relies on the `released` parts of a line would trip over."""
    before, after = (
        {part.partition("=")[0]: part for part in parts} for parts in (released, present)
    )
    found = [f"{name} is gone" for name in before if name not in after]
    for name, part in after.items():
        if name in before and "=" in before[name] and "=" not in part:
            found.append(f"{name} is now required")
        elif name not in before and "=" not in part:
            found.append(f"{name} is new and required")
        # A default that is no longer shown is worked out later, as from the model.
        elif (
            name in before
            and part != before[name]
            and all(each.partition("=")[2] for each in (part, before[name]))
        ):
            found.append(f"{before[name]} became {part}")
    if "*" in before:
        old, new = (list(parts)[: list(parts).index("*")] for parts in (before, after))
        if new[: len(old)] != old:
            found.append(f"the positions were {old}, and are {new}")
    return found


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_every_released_name_argument_flag_key_and_route_remains(release):
    present, lines = surface(), (line.partition(":") for line in release.read_text().splitlines())
    found = {
        name: breaks(parts.split(), present[name]) if name in present else ["it is gone"]
        for name, _, parts in lines
    }
    assert {name: each for name, each in found.items() if each} == {}


@pytest.mark.parametrize(
    ("present", "expected"),
    [
        ("a b=1 e= * c= d=2", []),
        ("a= b= c= *", []),
        ("a b=1 *", ["c is gone"]),
        ("a b=2 * c=", ["b=1 became b=2"]),
        ("a b=1 * c", ["c is now required"]),
        ("a b=1 * c= d", ["d is new and required"]),
        ("a * b=1 c=", ["the positions were ['a', 'b'], and are ['a']"]),
    ],
)
def test_a_break_is_told_from_an_addition(present, expected):
    assert breaks(["a", "b=1", "*", "c="], present.split()) == expected


def test_the_released_program_that_adds_a_model_gives_its_result():
    command = [sys.executable, "-W", "error", HERE / "adding_a_model.py"]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    # The bursts are chaotic, and about 7.3 fit the window. With rtol from 3e-6 to 1.2e-5, the
    # release itself counts 7 or 8.
    assert 7 <= float(done.stdout) <= 8
