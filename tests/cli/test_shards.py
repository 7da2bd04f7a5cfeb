"""`isletsweep run --shard` and `isletsweep merge`."""

import json
import signal
import sqlite3
import subprocess
from contextlib import closing, suppress
from dataclasses import replace

import pandas as pd
import pytest
import xarray as xr
from scipy.io import loadmat

import isletsweep
from isletsweep.client.local import Local
from isletsweep.client.specs import surveyed
from isletsweep.runtime.settings import Settings
from isletsweep.store import expanding, queueing
from isletsweep.sweeps.planning.plan import Plan
from isletsweep_cli.merging import merge
from tests.harness.site import Site, tiny_spec
from tests.reference import ROOT

# Text among the swaps, a failed point, and whole and real axes: all that a file could spoil.
SPEC = tiny_spec(
    name="in parts",
    parameters={"G": [0.9, 0.3, 1], "swaps": [0, "converged"], "C_m": [5310, 1e-300]},
)
PARTS = ("parts/part-1.parquet", "parts/part-2.parquet", "odd ?#%41.json")


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    """Two shards from the job script at once, the third by hand, and the whole sweep."""
    with Site(tmp_path_factory.mktemp("cluster"), database_url="sqlite:///shared.db") as site:
        site.write(SPEC)
        jobs = [
            subprocess.Popen(
                [ROOT / "deploy" / "slurm-array.sh", "spec.json", "3"],
                cwd=site.folder,
                env=site.environment() | {"SLURM_ARRAY_TASK_ID": task, "SLURM_CPUS_PER_TASK": "1"},
            )
            for task in "12"
        ]
        assert {job.wait(500) for job in jobs} <= {0, 3}
        site.write(SPEC | {"time_limit": 7200}, "longer.json")
        site.call("run", "longer.json", "--shard", "3/3", "-o", PARTS[2], "--workers", 1, code=3)
        assert (site.folder / f"{PARTS[2]}.db").exists()
        assert not (site.folder / "shared.db").exists()
        site.call("run", "spec.json", "--workers", 1, code=3)
        yield site


@pytest.fixture
def whole(cluster):
    local = Local(Settings(database_url=f"sqlite:///{cluster.folder}/shared.db"))
    return local.sweep(local.sweeps()[0].id)


def content(path):
    """All that a file holds, but the sweep's id."""
    if path.suffix == ".csv":
        return path.read_bytes()
    if path.suffix == ".json":
        head, rows = path.read_text().split("\n", 1)
        return json.loads(head[:-1] + "}")["isletsweep"] | {"sweep": None}, rows
    if path.suffix == ".parquet":
        frame = pd.read_parquet(path)
        return frame.to_csv(), frame.dtypes.to_dict()
    if path.suffix == ".nc":
        with xr.open_dataset(path) as dataset:
            return repr(dataset.drop_attrs(deep=False).to_dict())
    columns = loadmat(path, simplify_cells=True)["results"]
    return repr({name: column.tolist() for name, column in columns.items()})


@pytest.mark.parametrize("format", ["csv", "json", "parquet", "nc", "mat"])
def test_merged_shards_equal_an_unsharded_run(cluster, whole, tmp_path, format):
    parts = [cluster.folder / name for name in reversed(PARTS)]
    assert merge(parts, merged := tmp_path / f"merged.{format}", False) == 3
    whole.export(plain := tmp_path / f"plain.{format}")
    assert content(merged) == content(plain)


def test_results_plot_and_read_table_take_a_merged_file_with_no_database(cluster, whole, site):
    site.call("merge", *(cluster.folder / name for name in PARTS), "-o", "all.parquet", code=3)
    table = isletsweep.read_table(site.folder / "all.parquet")
    pd.testing.assert_frame_equal(table.frame, whole.table().frame)
    shown = site.call("results", "all.parquet", code=3).stdout
    assert "in parts (all.parquet): 12 of 12 points, 6 failed" in shown
    assert "P, peaks per cell" in shown
    point = [each for held in ("G=1", "swaps=converged", "C_m=5310") for each in ("--where", held)]
    drawn = site.call("plot", "all.parquet", "--trace", *point, "-o", "trace.png")
    assert "stored result" not in drawn.stderr
    assert (site.folder / "trace.png").read_bytes().startswith(b"\x89PNG")
    assert not list(site.folder.glob("*.db"))


def problems(cluster, *parts):
    with pytest.raises(isletsweep.InputError) as caught:
        merge([cluster.folder / name for name in parts], out := cluster.folder / "no.csv", False)
    assert not out.exists()
    return str(caught.value)


def test_merge_names_missing_and_repeated_shards(cluster):
    assert problems(cluster, *PARTS[::2]).startswith("shard 2 of 3 is missing")
    said = problems(cluster, PARTS[0], PARTS[0])
    assert "part-1.parquet (shard 1 of 3) is repeated" in said
    assert "shards 2-3 of 3 are missing" in said


@pytest.mark.parametrize(
    ("section", "change", "named"),
    [
        ("spec", {"seed": 5}, "another spec (in seed)"),
        ("versions", {"numerics": 99}, "another numerics version"),
        ("versions", {"equations": "edited"}, "another version of the model's equations"),
        (None, {"shard": [3, 4]}, "another number of shards"),
    ],
)
def test_merge_names_a_foreign_shard_even_when_it_comes_first(cluster, section, change, named):
    document = json.loads((cluster.folder / PARTS[2]).read_text())
    (document["isletsweep"][section] if section else document["isletsweep"]).update(change)
    cluster.write(document, "other.json")
    first, second = problems(cluster, "other.json", *PARTS[:2]).splitlines()
    assert "other.json (shard 3 of" in first
    assert f"is foreign: it has {named}" in first
    assert second.startswith("shard 3 of 3 is missing")


def test_merge_names_what_is_no_whole_shard(cluster, whole, tmp_path):
    plan, _ = surveyed(SPEC)
    local = Local(Settings(database_url=f"sqlite:///{tmp_path}/begun.db"), create=True)
    begun = local.submit(Plan(plan.spec, plan.bulk, replace(plan.facts, shard=(3, 3))))
    begun.export(early := tmp_path / "early.json")
    assert "early.json (shard 3 of 3) is unfinished" in problems(cluster, *PARTS[:2], early)
    with local.database.read() as connection:
        (sweep,) = queueing.active_sweeps(connection)
    expanding.expand(local.database, sweep)
    begun.export(early)
    assert "early.json (shard 3 of 3) is unfinished" in problems(cluster, *PARTS[:2], early)

    whole.export(everything := tmp_path / "everything.json")
    (cut := tmp_path / "cut.parquet").write_bytes((cluster.folder / PARTS[0]).read_bytes()[:-9])
    said = problems(cluster, *PARTS, everything, cut)
    assert "everything.json is no shard" in said
    assert "cut.parquet: it is damaged" in said


def test_more_shards_than_points_of_a_hypercube(site):
    spec = tiny_spec(samples=1, parameters={"G": {"low": 0, "high": 1}, "swaps": {"choice": [3]}})
    site.write(spec)
    for number in (1, 2):
        done = site.call("run", "spec.json", "--shard", f"{number}/2", "-o", f"{number}.parquet")
    assert "done, 0 of 0 points" in done.stdout
    merge([site.folder / "1.parquet", site.folder / "2.parquet"], site.folder / "all.json", False)
    (row,) = json.loads((site.folder / "all.json").read_text())["rows"]
    assert (row["status"], repr(row["swaps"]), repr(row["ic"])) == ("done", "3", "0")


def test_a_killed_shard_carries_on_and_keeps_what_it_had(site):
    def finished():
        location = f"file:{site.folder}/part.json.db?mode=rw"
        with suppress(sqlite3.Error), closing(sqlite3.connect(location, uri=True)) as file:
            return set(file.execute("SELECT key, finished_at, worker FROM results"))

    slow = {"G": 0.9, "g_coup": [10, 11, *range(90_000, 90_004)]}
    site.write(tiny_spec(parameters=slow, simulation={"method": "explicit"}))
    command = ("run", "spec.json", "--shard", "1/2", "--out", "part.json", "--workers", 1)
    first = site.start(*command)
    before = first.until(finished)
    first.stop(signal.SIGKILL)
    assert not (site.folder / "part.json").exists()
    site.call(*command)
    assert before < finished()
    rows = json.loads((site.folder / "part.json").read_text())["rows"]
    assert [row["status"] for row in rows] == ["done"] * 3


@pytest.mark.parametrize(
    ("changes", "options", "message"),
    [
        ({"refine": {"resolution": 0.1}}, ["-o", "a.json"], "a boundary search cannot be split"),
        ({}, ["-o", "a.csv"], "needs a .parquet or .json file"),
    ],
)
def test_a_shard_that_could_not_be_merged_is_refused_at_once(site, changes, options, message):
    spec = site.write(tiny_spec(**changes))
    assert message in site.call("run", spec, "--shard", "1/2", *options, code=2).stderr
    assert list(site.folder.iterdir()) == [spec]
