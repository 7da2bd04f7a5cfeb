"""The README's and the manual's snippets run, and their links lead somewhere.

`bash` and `python` blocks run in order, and specs are checked. A spec that starts with a comment
such as `# islet.toml` is saved under that name first. An `sh` block is a benchmark, needs Docker or
systemd, or is a make target, which has a test of its own.
"""

import re
import shutil
import subprocess
import sys

import pytest

import isletsweep
from docs import write_reference
from isletsweep.sweeps.spec import validate_spec
from isletsweep.sweeps.spec.syntax import parse
from tests.harness.site import Site
from tests.reference import ROOT

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]
LONG = ("running.md", "tutorial.md")
DEFAULT_URL = "http://127.0.0.1:8000"
each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def blocks(page, *languages):
    found = re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(), re.DOTALL | re.MULTILINE)
    return [(language, code) for language, code in found if language in languages]


@pytest.fixture(scope="module")
def quickstart(tmp_path_factory):
    """The output and the database of `make run`. Most snippets then reuse its results."""
    with Site(tmp_path_factory.mktemp("quickstart")) as site:
        # --old-file: whatever runs these tests has done the installing.
        make = ["make", "-C", ROOT, "run", "--old-file", ".venv/installed"]
        done = subprocess.run(
            [*make, f"BIN={site.command.parent}", f"OUT={site.folder}"],
            env=site.environment(database_url=f"sqlite:///{site.folder}/isletsweep.db"),
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        return done.stdout, site.folder


def test_make_run_shows_a_grid_and_draws_a_figure(quickstart):
    output, folder = quickstart
    assert "P, peaks per cell, by sortedness" in output
    assert re.search(r"\d+ quiescent", output)
    assert re.search(r"\d+ synchronised", output)
    assert (folder / "figures" / "overview.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, id=page.name, marks=[pytest.mark.slow] * (page.name in LONG))
        for page in PAGES
        if blocks(page, "bash", "python")
    ],
)
def test_commands_and_programs_run(page, site, quickstart):
    for part in quickstart[1].glob("isletsweep.db*"):
        shutil.copy(part, site.folder)
    for _, spec in blocks(page, "toml"):
        if named := re.match(r"# (\S+\.toml)\n", spec):
            (site.folder / named[1]).write_text(spec)
    shell, program = (
        "\n".join(code for _, code in blocks(page, each)) for each in ("bash", "python")
    )
    url = site.serve("--workers", 1).url if DEFAULT_URL in shell + program else ""
    environment = site.environment()
    for command, code in (
        (["bash", "-eo", "pipefail", "-c"], shell),
        ([sys.executable, "-W", "error", "-c"], program),
    ):
        done = subprocess.run(
            [*command, code.replace(DEFAULT_URL, url)],
            cwd=site.folder,
            env=environment,
            capture_output=True,
            text=True,
        )
        assert done.returncode == 0, done.stderr
        assert "about:blank" not in done.stdout, "a request got a problem document"


def test_every_spec_is_valid(tmp_path):
    documents = [
        parse(code, language) for page in PAGES for language, code in blocks(page, "toml", "yaml")
    ]
    specs = [document for document in documents if "parameters" in document]
    assert len(specs) >= 8
    for model in (ROOT / "examples").glob("*.ode"):
        shutil.copy(model, tmp_path)
    for spec in specs:
        for key in ("file", "positions"):
            (tmp_path / spec.get("network", {}).get(key, "unused")).touch()
        validate_spec(spec, folder=tmp_path)


@each_page
def test_links_lead_to_a_file_and_a_heading(page):
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_readme_lists_every_page_and_every_picture_is_shown():
    for page in PAGES[1:]:
        assert f"]({page.relative_to(ROOT).as_posix()})" in PAGES[0].read_text()
    manual = "".join(page.read_text() for page in PAGES)
    for picture in (ROOT / "docs" / "images").iterdir():
        assert f"images/{picture.name})" in manual


def test_every_public_name_exists_and_is_documented():
    manual = write_reference.PAGE.read_text()
    for name in isletsweep.__all__:
        assert getattr(isletsweep, name).__name__ == name
        assert f"### `{name}`" in manual


def test_the_manual_uses_only_public_names():
    for page in PAGES:
        used = set(re.findall(r"\bisletsweep\.(\w+)\(", page.read_text()))
        assert used <= set(isletsweep.__all__), page.name


def test_the_reference_is_that_of_the_docstrings():
    assert write_reference.PAGE.read_text() == write_reference.reference(), (
        "Run: python -m docs.write_reference"
    )
