"""Write reference.md from the library's docstrings: `python -m docs.write_reference`."""

import ast
import inspect
import re
import textwrap
from collections.abc import Iterator
from functools import cached_property
from itertools import chain, pairwise
from pathlib import Path
from typing import Any

import isletsweep
from isletsweep.client.sweeps import Sweep
from isletsweep.metrics.summary import Summary
from isletsweep.results.analysis.boundary_lines import Boundary
from isletsweep.results.analysis.grids import Grid
from isletsweep.simulation.recording import Recording
from isletsweep.sorting.history import Sorting

PAGE = Path(__file__).with_name("reference.md")
OPENING = """\
# Library reference

These are the names that `import isletsweep` offers, and the classes of their main results.
[running.md](running.md) shows them in use. `python -m docs.write_reference` writes this page from
the docstrings, so make any change there."""
HEADINGS = {
    "client": "Sweeps",
    "networks": "Networks",
    "sorting": "Sorting",
    "models": "Models",
    "simulation": "Simulation",
    "metrics": "Metrics",
    "results": "Grids, traces and figures",
    "errors": "Errors",
}
"""The heading for each package of the core."""
RETURNED = (Sweep, Sorting, Recording, Summary, Grid, Boundary)
"""Classes that users are handed, but never import."""


def reference() -> str:
    public = [getattr(isletsweep, name) for name in sorted(isletsweep.__all__, key=str.lower)]
    sections = {package: [f"## {heading}"] for package, heading in HEADINGS.items()}
    for each in (*public, *RETURNED):
        sections[_package(each)].extend(_entry(each))
    return "\n\n".join([OPENING, *("\n\n".join(parts) for parts in sections.values())]) + "\n"


def _entry(named: Any) -> Iterator[str]:
    yield f"### `{named.__name__}`"
    is_class = inspect.isclass(named)
    if not (named in RETURNED or (is_class and issubclass(named, Exception))):
        call = textwrap.fill(_call(named.__name__, named), 100, subsequent_indent="    ")
        yield f"```py\n{call}\n```"
    lineage = [each for each in getattr(named, "__mro__", [named]) if _package(each)]
    if not (text := next(filter(None, map(ast.get_docstring, map(_definition, lineage))), None)):
        raise ValueError(f"{named.__name__} has no docstring.")
    yield re.sub(r"^>>> .*(\n.+)*", "```pycon\n\\g<0>\n```", text, flags=re.MULTILINE)
    if is_class and (members := dict(chain(*map(_members, reversed(lineage))))):
        bare = ", ".join(f"`{name}`" for name, about in members.items() if not about)
        lines = [f"`{name}`: {' '.join(about.split())}" for name, about in members.items() if about]
        yield "\n".join(f"- {line}" for line in (bare, *lines) if line)


def _package(named: Any) -> str:
    """Empty for what is not ours."""
    top, *below = named.__module__.split(".")
    return below[0] if top == "isletsweep" else ""


def _definition(named: Any) -> Any:
    return ast.parse(inspect.getsource(named)).body[0]


def _members(kind: type) -> Iterator[tuple[str, str | None]]:
    """Fields and methods. Only the source holds a field's docstring."""
    for node, after in pairwise([*_definition(kind).body, None]):
        match node, after:
            case ast.AnnAssign(target=ast.Name(name)), ast.Expr(ast.Constant(str(about))):
                pass
            case ast.AnnAssign(target=ast.Name(name)), _:
                about = None
            case ast.FunctionDef(name=name), _:
                about = ast.get_docstring(node)
                if not isinstance(method := vars(kind)[name], property | cached_property):
                    name = _call(name, method)
            case _:
                continue
        if not name.startswith("_"):
            yield name, about


def _call(name: str, function: Any) -> str:
    """Without annotations, which name private types and read differently in each Python."""
    parameters = [
        each.replace(annotation=each.empty)
        for each in inspect.signature(function).parameters.values()
        if each.name != "self"
    ]
    return f"{name}{inspect.Signature(parameters)}"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
