"""A point's islet: its colours, its functional network and its film."""

from playwright.sync_api import expect

from tests.harness.processes import wait_for
from tests.page.test_page import BURSTING, finished


def one_point(server):
    parameters = {"G": 0.6, "g_L_spread": 0.1}
    hubs = {"metrics": ["hubs"], "hubs": {"mean_degree": 4}}
    sweep = finished(server, parameters=parameters, simulation=BURSTING, **hubs)
    return sweep, f"/v1/simulations/{server.rows(sweep)[0]['simulation']}"


def test_a_population_s_period_has_the_unit_of_the_islet_s(server, visit):
    sweep = finished(server, parameters={"G": 0.7}, simulation={"t_max": 360_000})
    (row,) = server.rows(sweep)
    tab = visit(server, f"/#/sweeps/{sweep}")
    tab.shows("main", f"{row['period'] / 1000:.3g} s")
    expect(tab("[title^='period1,']")).to_have_text(f"period1 = {row['period1'] / 1000:.3g}")


def test_the_islet_shows_any_value_of_its_cells_and_plays_calcium(server, visit):
    sweep, simulation = one_point(server)
    trace = server.get(f"{simulation}/trace", wait=60)
    tab = visit(server, f"/#/sweeps/{sweep}")
    pictures = {tab.islet()}

    def picture_changes():
        wait_for(lambda: tab.islet() not in pictures)
        pictures.add(tab.islet())

    label = {name: trace["per_cell_labels"].get(name, name) for name in trace["per_cell"]}
    expect(tab("#choose-colour option")).to_have_count(len(label) + 2)
    tab.field("Colour by").select_option(label=label["hub"])
    tab.shows(".islet-key", f"Yes{sum(trace['per_cell']['hub']):.0f} cell")
    picture_changes()
    tab.field("Colour by").select_option(label=label["g_L"])
    tab.shows(".islet-key", f"{max(trace['per_cell']['g_L']):.3g} pS")
    picture_changes()
    tab.field("Functional network").check()
    tab.shows(".islet", f"{trace['link_count']} links")
    picture_changes()

    shown = tab.islet()
    tab.page.reload()
    assert tab.islet() == shown
    figure = server.http.get(f"{simulation}/islet.svg?colour=g_L&links=true").content
    assert tab.download("Download trace", "Islet as SVG")[1] == figure
    table = server.http.get(f"{simulation}/cells.csv").content
    assert tab.download("Download trace", "Cells as CSV")[1] == table

    tab.press("Play")
    for _ in range(3):
        picture_changes()
    tab.press("Pause")
    tab.field("Time").fill(str(len(trace["frames"]["t"]) - 1))
    expect(tab(".clock")).to_have_text(f"{trace['frames']['t'][-1] / 1000:.4g} s")


def test_a_name_or_a_unit_never_becomes_markup(server, visit):
    markup = "<a href='#/new'>x</a><b>y</b>"

    def rename(route):
        answer = route.fetch()
        if answer.status != 200:
            return route.fulfill(response=answer)
        trace = answer.json()
        trace["units"] = dict.fromkeys(trace["units"], markup)
        trace["protocol"] = {markup: [[0, 1]]}
        trace["per_cell"][markup] = trace["per_cell"]["g_L"]
        return route.fulfill(json=trace)

    sweep, _ = one_point(server)
    tab = visit(server, "/#/nowhere")
    tab.page.route("**/trace?*", rename)
    tab.go(f"/#/sweeps/{sweep}")
    for text in (f"Protocol: {markup}", f"Mean c ({markup})", f"time ({markup})"):
        tab.shows(".traces", text)
    tab.shows("#choose-colour", markup)
    expect(tab(".point a, .point b")).to_have_count(0)
