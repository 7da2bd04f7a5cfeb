"""The page in a real browser. Every test also proves a clean console and a single origin."""

import json
import re
import signal
from contextlib import contextmanager

from playwright.sync_api import expect

from tests.harness.processes import wait_for
from tests.harness.site import tiny_spec

BURSTING = {"t_max": 120_000}
SORTED = {"G": [0.3, 0.5, 0.6], "swaps": [0, "converged"]}


def finished(server, **changes):
    sweep = server.submit(tiny_spec(**changes))
    server.wait(sweep)
    return sweep


@contextmanager
def solver_stopped(server):
    """So that a sweep stays unfinished while the test looks at it. The solver must have started."""
    server.signal_solvers(signal.SIGSTOP)
    try:
        yield
    finally:
        server.signal_solvers(signal.SIGCONT)


def test_a_submitted_sweep_fills_in_and_a_clicked_point_shows_its_trace_and_islet(server, visit):
    known = SORTED | {"G": 0.3}
    finished(server, seed=701, parameters=known, simulation=BURSTING)
    tab = visit(server)
    tab("nav").get_by_text("New sweep").click()
    tab(".examples").get_by_text("quickstart", exact=True).click()
    expect(tab.field("name")).to_have_value("quickstart")
    tab.shows(".network", "1,018")
    tab.field("How G is given").select_option("Values")
    tab.page.get_by_text("Simulation", exact=True).click()
    tab.page.get_by_text("Seed and scheduling").click()
    typed = {"radius": "2", "t_max": "120000", "seed": "701", "swaps": "0 converged"}
    for label, text in (typed | {"G": "0.3, 0.5, 0.6"}).items():
        tab.field(label).fill(text)
    expect(tab(".size")).to_have_text("6 points")
    tab.shows(".verdict", re.compile(r"About \d+ s"))

    with solver_stopped(server):
        sweep = tab.run()
        tab.shows(".progress", "2 of 6 points")
        assert tab.await_map(sweep) == [[0, 0], [None, None], [None, None]]
    expect(tab(".state")).to_have_text("done")
    assert min(tab.await_map(sweep)[2]) > 0
    tab.await_map(sweep, "R", 1)
    (onset,) = server.get(f"/v1/sweeps/{sweep}/boundaries", boundary="P")["boundaries"][0]["lines"]
    wait_for(lambda: tab.plotted(".maps .plot")[-1]["y"] == [*(y for _, y in onset), None])

    tab.click_map(0.9, 0.95)
    expect(tab(".point h2")).to_have_text("G = 0.6, g_coup = 10 pS, swaps = converged")
    trace = server.get(f"/v1/simulations/{server.rows(sweep)[-1]['simulation']}/trace", wait=60)
    raster, *curves = tab.traces()
    assert [curve["y"] for curve in curves[:3]] == [*trace["means"], trace["R"]]
    assert {value for row in raster["z"] for value in row} == {0, 1, 2}
    tab.shows(".populations", f"Population 1{trace['layout'].count(1)} cells")

    before = tab.islet()
    tab(".islet canvas").drag_to(tab(".islet canvas"), target_position={"x": 100, "y": 200})
    wait_for(lambda: tab.islet() != before)


def test_errors_appear_at_their_field_and_go_once_it_is_mended(server, visit):
    tab = visit(server, "/#/new", refusals=["422"])
    tab.field("G to").fill("1.5")
    tab.field("g_coup").fill("0,4")
    tab.shows("[data-field='parameters.G']", "must be between 0 and 1")
    tab.shows("[data-field='parameters.g_coup']", "decimal point")
    expect(tab.field("g_coup")).to_have_attribute("aria-invalid", "true")
    expect(tab.page.get_by_role("button", name="Run sweep")).to_be_disabled()

    tab.field("G to").fill("0.5")
    tab.field("g_coup").fill("1,2,10")
    expect(tab(".size")).to_have_text("108 points")
    expect(tab(".form .error:visible")).to_have_count(0)

    tab.press("Text")
    tab.field("Spec").fill("[parameters]\nG = 0.4\ng_coupp = 1\ng_coup = 1\n")
    tab.shows(".problems", "parameters.g_coupp, line 3")
    expect(tab.page.get_by_role("button", name="Form")).to_be_disabled()


def test_an_uploaded_islet_is_described_and_then_swept(server, visit, tmp_path):
    cells = [f"12;{10 * i},5;0;{i % 2}" for i in range(20)] + ["12;900;0;0", "11;5;5;5"]
    (path := tmp_path / "islet.csv").write_text("\r\n".join(cells), encoding="utf-16")
    tab = visit(server, "/#/new", refusals=["422"])
    tab.field("kind").select_option("Measured islet: coordinates")
    tab.shows("[data-field='network.file']", "required")
    tab.field("file").set_input_files(path)
    typed = {"contact_distance": "12", "columns": "type, x, y, z", "keep_type": "12", "swaps": ""}
    for label, text in (typed | {"G count": "2"}).items():
        tab.field(label).fill(text)
    expect(tab(".size")).to_have_text("2 points")
    expect(tab(".network dd")).to_have_text(["21", "19", "1.8 (0–2)", "2"])  # noqa: RUF001
    tab.shows(".network", "1 cell without contacts")

    tab.press("Text")
    expect(tab.field("Spec")).to_have_value(re.compile('"file": "islet.csv"'))
    sweep = tab.run()
    server.wait(sweep)
    tab.await_map(sweep, x="G", y="g_coup")
    tab.click_map(0.9, 0.5)
    tab.shows(".populations", "Population 219 cells")


def test_a_copy_of_a_sweep_keeps_every_setting(server, visit):
    network = {"radius": 1, "layouts": [[1, 2] * 3]}
    changes = {"seed": 2**63 - 1, "network": network, "silence": {"share": [0.1, 0.2]}}
    sweep = finished(server, **changes, parameters={"g_L1": {"start": 50, "stop": 60, "num": 2}})
    tab = visit(server, f"/#/new?from={sweep}")
    tab.press("Text")
    tab.press("Form")
    copy = tab.run()
    assert copy != sweep
    assert server.get(f"/v1/sweeps/{copy}/spec") == server.get(f"/v1/sweeps/{sweep}/spec")


def test_an_address_restores_its_view(server, visit):
    parameters = SORTED | {"g_coup": [1, 10], "ic": [0, 1]}
    sweep = finished(server, parameters=parameters, simulation=BURSTING)
    tab = visit(server, f"/#/sweeps/{sweep}")
    chosen = {"g_coup": "10 pS", "Across": "swaps", "Over ic": "max", "Cells": "population 2"}
    for label, option in chosen.items():
        tab.field(label).select_option(label=option)
    tab.shows(".below", "Boundaries need numbers on both axes")
    tab.click_map(0.9, 0.95)
    tab.field("Run").select_option(label="ic = 1")
    title = "G = 0.6, g_coup = 10 pS, swaps = converged, ic = 1"
    expect(tab(".point h2")).to_have_text(title)

    shared = visit(server, tab.page.url.removeprefix(server.url))
    expect(shared(".point h2")).to_have_text(title)
    expect(shared(".controls option:checked")).to_have_text(
        ["swaps", "G", "10 pS", "all", "max", "population 2"]
    )
    shared.await_map(sweep, "R2", 1, x="swaps", y="G", g_coup=10, reduce="max")

    shared.go(f"/#/sweeps/{sweep}?x=gone&g_coup=7&point=0.1_9&reduce=mode")
    shared.await_map(sweep, g_coup=1)
    expect(shared(".point")).to_be_hidden()


def test_a_hypercube_and_a_boundary_search_show_their_points(server, visit):
    sampled = {"G": {"low": 0.3, "high": 0.6}, "g_coup": {"low": 1, "high": 10}}
    cube = finished(server, samples=12, parameters=sampled)
    tab = visit(server, f"/#/sweeps/{cube}")
    tab.await_map(cube)
    rows, dots = server.rows(cube), tab.plotted(".maps .plot")[1]
    assert (dots["x"], dots["y"]) == ([r["g_coup"] for r in rows], [r["G"] for r in rows])
    top = max(rows, key=lambda row: row["G"])
    tab.click_map(0.01 + 0.98 * (top["g_coup"] - min(dots["x"])) / _span(dots["x"]), 0.99)
    tab.shows(".point h2", re.compile(f"sample = {top['sample']}$"))

    parameters = {"G": [0.3, 0.6], "g_coup": [1, 10]}
    refine = {"resolution": 0.05}
    search = finished(server, parameters=parameters, simulation=BURSTING, refine=refine)
    tab.go(f"/#/sweeps/{search}?point=10_0.44")
    expect(tab(".point h2")).to_have_text("G = 0.45, g_coup = 10 pS")
    assert tab.plotted(".maps .plot")[1]["y"] == [row["G"] for row in server.rows(search)]


def _span(values):
    return max(values) - min(values)


def test_one_point_of_another_model_with_three_populations_and_no_positions(server, visit):
    name = "<img src=x onerror=alert(1)> <b>bold</b>"
    spec = {
        "name": name,
        "model": "fhn",
        "network": {"kind": "watts_strogatz", "cells": 30, "degree": 4},
        "parameters": {"G": 0.5, "g_coup": 0.1, "fraction2": 0.4, "I3": 0.5},
        "simulation": {"t_max": 400},
    }
    server.wait(server.submit(spec))
    tab = visit(server)
    tab.page.get_by_role("link", name=name).first.click()
    expect(tab("h1")).to_have_text(name)
    expect(tab.page).to_have_title(f"{name} · isletsweep")
    tab.shows(".traces", "Mean v")
    tab.shows(".islet", "no positions")
    tab.shows(".point .facts", "P3 = ")
    expect(tab(".populations .quiet")).to_have_text(["3 cells", "12 cells", "15 cells"])
    expect(tab(".results")).to_be_hidden()
    expect(tab("main b, main img")).to_have_count(0)


def test_failed_points_give_their_reason(server, visit):
    sweep = finished(server, parameters={"kappa_1": [-0.001, 65]})
    first, last = (row["error"] for row in server.rows(sweep) if row["error"])
    tab = visit(server, f"/#/sweeps/{sweep}")
    tab.shows(".summary .notice", f"2 points failed, the first with {first}")
    tab.click_map(0.1, 0.9)
    tab.shows(".point .notice", last)


def test_downloads_hold_what_the_api_gives(server, visit):
    sweep = finished(server, name="my sweep", parameters={"g_coup": [1, 10], "g_L1": [50, 60]})
    tab = visit(server, f"/#/sweeps/{sweep}?g_L1=60&point=10_0.9")
    path = f"/v1/sweeps/{sweep}"
    csv = server.http.get(f"{path}/results?format=csv").content
    assert tab.download("Download", "Results as CSV") == (f"my-sweep-{sweep}.csv", csv)
    figure = server.http.get(f"{path}/figure.svg?g_L1=60").content
    assert tab.download("Download", "Figure as SVG") == (f"{sweep}.svg", figure)
    trace = json.loads(tab.download("Download trace", "Trace as JSON")[1])
    assert trace == server.get(f"/v1/simulations/{server.rows(sweep)[-1]['simulation']}/trace")


def test_the_keyboard_reaches_a_point_in_a_narrow_window(server, visit):
    sweep = finished(server, name="long" * 40, parameters=SORTED, simulation=BURSTING)
    tab = visit(server, f"/#/sweeps/{sweep}", width=340)
    tab.await_map(sweep)
    tab.field("Cells").focus()
    for key in ("Tab", "ArrowRight", "ArrowUp"):
        tab.page.keyboard.press(key)
    row = server.rows(sweep)[3]
    tab.shows(".readout", f"G 0.5 → P {row['P']:.1f} · R {row['R']:.2f}")
    tab.page.keyboard.press("Enter")
    expect(tab(".point h2")).to_have_text("G = 0.5, g_coup = 10 pS, swaps = converged")
    tab.traces()
    before = tab.islet()
    tab(".islet canvas").press("ArrowLeft")
    wait_for(lambda: tab.islet() != before)
    assert not tab.overflows()

    tab.page.get_by_role("button", name="Close").press("Enter")
    expect(tab(".overlay").first).to_be_focused()
    for address, ready in (("/#/", ".sweeps"), ("/#/new", ".size")):
        tab.go(address)
        expect(tab(ready)).to_be_visible()
        assert not tab.overflows()


def test_polling_stops_in_a_hidden_tab_and_when_the_sweep_has_ended(server, visit):
    def set_hidden(hidden):
        tab.page.evaluate(
            """value => {
                Object.defineProperty(document, "hidden", { value, configurable: true });
                document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
            }""",
            hidden,
        )

    def polls_in_ten_minutes():
        before = len(tab.requests)
        for _ in range(10):
            tab.page.clock.fast_forward(60_000)
            tab.page.wait_for_timeout(50)
        return tab.requests[before:].count(f"{server.url}/v1/sweeps/{sweep}")

    finished(server, seed=703)
    with solver_stopped(server):
        sweep = server.submit(tiny_spec(seed=702, parameters={"g_coup": [1, 10]}))
        tab = visit(server, "/#/nowhere")
        tab.shows("main", "Nothing here")
        tab.page.clock.install()
        tab.go(f"/#/sweeps/{sweep}")
        tab.await_map(sweep)
        wait_for(lambda: polls_in_ten_minutes() > 1)
        set_hidden(True)
        assert polls_in_ten_minutes() <= 1
    server.wait(sweep)
    set_hidden(False)
    expect(tab(".state")).to_have_text("done")
    assert polls_in_ten_minutes() == 0


def test_a_server_with_a_token_and_no_workers_that_goes_away_and_returns(site, visit):
    token = "a-token-that-is-long-enough-to-be-accepted"
    server = site.serve("--workers", 0, api_token=token)
    tab = visit(server, refusals=["401", "404", "net::ERR_"])
    tab.field("Token").fill("wrong")
    tab.press("Continue")
    tab.shows("dialog", "refused")
    tab.field("Token").fill(token)
    tab.field("Token").press("Enter")
    tab.shows("main", "No sweeps yet")
    tab.shows(".workers", "No worker is running")

    sweep = server.submit(tiny_spec(parameters=SORTED))
    tab.page.reload()
    tab.press("Cancel")
    expect(tab(".sweeps .state")).to_have_text("cancelled")
    assert server.status(sweep)["state"] == "cancelled"
    tab(".sweeps a").click()
    tab.shows(".readout", "No results yet")
    tab.press("Resume")
    tab.shows(".summary", "No worker is running")
    assert server.status(sweep)["state"] == "queued"
    assert tab.download("Download", "Results as CSV")[1].startswith(b"G,g_coup")

    server.kill()
    tab.shows("#away", "not answering")
    server.start()
    expect(tab("#away")).to_be_hidden()

    tab.page.once("dialog", lambda question: question.accept())
    tab.press("Delete")
    tab.shows("main", "No sweeps yet")
    tab.go(f"/#/sweeps/{sweep}")
    tab.shows(".blank", "There is no sweep")

    tab.go("/docs")
    tab("#operations-operations-list_workers .opblock-summary-control").click()
    tab.press("Try it out")
    tab.press("Execute")
    tab.shows(".live-responses-table tbody .response-col_status", "200")
    assert not any(token in url for url in tab.requests)
