"""The commands against a server."""

import json

from tests.harness.processes import free_port
from tests.harness.site import tiny_spec


def test_submit_status_results_and_plot(site, server):
    site.settings["url"] = server.url
    (site.folder / "pair.txt").write_text("0 1\n1 0\n")
    spec = tiny_spec(parameters={"fraction": 0.5}) | {
        "network": {"kind": "matrix", "file": "pair.txt"}
    }
    sweep = site.call("submit", site.write(spec), "--out", "rows.csv").stdout.strip()
    assert json.loads(site.call("status", sweep, "--json").stdout) == server.status(sweep)
    assert json.loads(site.call("results", sweep, "--json").stdout)["rows"] == server.rows(sweep)
    assert (site.folder / "rows.csv").read_text().count(",2,1,") == 2
    site.call("plot", sweep, "--out", "figure.pdf")
    assert (site.folder / "figure.pdf").read_bytes().startswith(b"%PDF")
    assert not list(site.folder.glob("*.db"))


def test_exit_codes_tell_the_outcomes_apart(site, server):
    site.settings["url"] = server.url
    failing = site.write(tiny_spec(parameters={"C_m": [5310, 1e-300]}))
    status = json.loads(site.call("submit", failing, "--wait", "--json", code=3).stdout)
    assert status["counts"]["failed"] == 2

    sweep = server.submit(tiny_spec(parameters={"ic": {"start": 0, "stop": 99_999}}, priority=-9))
    assert json.loads(site.call("cancel", sweep, "--json").stdout)["state"] == "cancelled"
    assert "cancelled" in site.call("status", sweep, code=4).stdout
    site.call("delete", sweep)
    assert "there is no sweep" in site.call("status", sweep, code=2).stderr


def test_a_server_that_is_not_there_is_named_without_its_password(site):
    address = f"127.0.0.1:{free_port()}"
    failed = site.call("status", "--url", f"http://me:hunter22@{address}", code=1)
    assert f"cannot reach http://{address}" in failed.stderr
    assert "hunter22" not in failed.stderr
