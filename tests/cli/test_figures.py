"""From two sweeps to one figure, and to the words of a paper."""

import pytest

from tests.harness.site import tiny_spec


@pytest.fixture(scope="module")
def sweeps(server):
    ids = [
        server.submit(tiny_spec(name=name, parameters={"g_coup": [2, 10], "junction_loss": loss}))
        for name, loss in (("healthy", 0), ("diabetic", 0.5))
    ]
    for each in ids:
        server.wait(each)
    return ids


def test_exports_share_a_figure_and_give_the_same_methods_as_the_server(site, server, sweeps):
    files = [f"{name}.parquet" for name in "ab"]
    for sweep, file in zip(sweeps, files, strict=True):
        site.call("results", sweep, "--url", server.url, "--out", file)
    site.call(
        "plot", *files, "--metric", "mean_signal", "--x", "G", "--by", "g_coup", "-o", "f.svg"
    )
    drawn = (site.folder / "f.svg").read_text()
    assert all(f"<!-- {words} -->" in drawn for words in ("healthy", "diabetic", "g_coup = 2 pS"))
    text = site.call("methods", sweeps[1], "--url", server.url).stdout
    assert "junction_loss = 0.5" in text
    assert site.call("methods", files[1]).stdout == text


def test_results_prints_the_grid_of_a_metric(site, server, sweeps):
    printed = site.call("results", sweeps[0], "--url", server.url, "--metric", "mean_signal").stdout
    assert "mean signal (µM)" in printed
    assert f"{server.rows(sweeps[0])[0]['mean_signal']:.3g}" in printed
    assert "peaks per cell" not in printed
