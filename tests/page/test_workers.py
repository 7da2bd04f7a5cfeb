"""A sick fleet says so on the page."""

import pytest
from playwright.sync_api import expect

from tests.harness.processes import wait_for
from tests.harness.site import tiny_spec


@pytest.mark.slow
def test_the_page_shows_which_worker_is_sick_and_why(fleet, redis_server, visit):
    server = fleet.serve()
    sick = fleet.worker(broker_url=redis_server.url.replace(redis_server.password, "mistyped-one"))
    wait_for(lambda: any(each["refusal"] for each in server.get("/v1/workers")["workers"]))
    sweep = server.submit(tiny_spec())
    tab = visit(server, f"/#/sweeps/{sweep}")
    tab.shows(".progress .waiting", wait_for(lambda: server.status(sweep)["waiting"])[1:])

    healthy = fleet.worker()
    assert server.wait(sweep)["counts"]["done"] == 2
    expect(tab(".progress .waiting")).to_be_hidden()
    tab("nav").get_by_text("Workers").click()
    expect(tab(".fleet .state")).to_have_text(["sick", "healthy"])
    listed = {each["pid"]: each for each in server.get("/v1/workers")["workers"]}
    tab.shows("[data-health=sick]", f"process {sick.popen.pid}")
    tab.shows("[data-health=sick] .notice", listed[sick.popen.pid]["refusal"][1:])
    tab.shows("[data-health=healthy]", f"process {healthy.popen.pid}")
    tab.shows("[data-health=healthy]", "Points done2Failed attempts0")
    tab.shows(".totals", " MB")

    failed = server.submit(tiny_spec(parameters={"G": 0.4, "kappa_1": -0.001}))
    assert server.wait(failed)["state"] == "failed"
    tab.shows("[data-health=healthy] .error", "Last error")


def test_the_list_shows_owners_and_filters_by_them(site, visit):
    tokens = {name: site.call("token", "add", name).stdout.strip() for name in ("ana", "bo")}
    server = site.serve("--workers", 0)
    for name, token in tokens.items():
        server.http.headers["Authorization"] = f"Bearer {token}"
        server.submit(tiny_spec(name=f"by {name}"))
    tab = visit(server, refusals=["401", "403"])
    tab.field("Token").fill(tokens["ana"])
    tab.press("Continue")
    expect(tab(".sweeps .title .quiet")).to_contain_text(["· bo", "· ana"])
    tab.field("Owner").select_option("bo")
    expect(tab(".sweeps .title a")).to_have_text(["by bo"])
    tab.press("Cancel")
    tab.shows("body", "sweep is bo's")
