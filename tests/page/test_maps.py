"""Moving about a sweep's maps, and what they say of their own uncertainty."""

import re

import pytest
from playwright.sync_api import expect

from isletsweep.metrics.registry import METRICS, chosen
from tests.harness.processes import wait_for
from tests.page.test_page import BURSTING, SORTED, finished

ONSET = {
    "G": [0.3, 0.45, 0.47, 0.49, 0.6],
    "g_coup": [1, 10],
    "fraction": 0.3,
    "g_L_spread": 0.2,
    "realisation": {"start": 0, "stop": 7},
}


def ranges(tab, index=0):
    plot = tab(".maps .plot").nth(index)
    return plot.evaluate("({layout}) => [...layout.xaxis.range, ...layout.yaxis.range]")


def named(tab, index, name):
    return [each for each in tab.plotted(".maps .plot", index) if each.get("name") == name]


def test_maps_zoom_together_and_a_click_still_opens_what_is_under_it(server, visit):
    sweep = finished(server, parameters=SORTED, simulation=BURSTING)
    tab = visit(server, f"/#/sweeps/{sweep}")
    tab.await_map(sweep)
    left, right, bottom, top = whole = ranges(tab)
    tab.drag_map((0.6, 0.1), (0.9, 0.3))
    wide, high = right - left, top - bottom
    wanted = [left + 0.6 * wide, left + 0.9 * wide, bottom + 0.1 * high, bottom + 0.3 * high]
    wait_for(lambda: ranges(tab, 2) == pytest.approx(wanted, abs=0.005))
    expect(tab(".point")).to_be_hidden()
    tab.click_map(0.1, 0.9)
    expect(tab(".point h2")).to_have_text("G = 0.3, g_coup = 10 pS, swaps = converged")

    tab.page.reload()
    tab.await_map(sweep)
    assert ranges(tab) == pytest.approx(wanted, abs=0.005)
    tab(".overlay").first.press("ArrowUp")
    wait_for(lambda: ranges(tab)[2] < 0.5 < ranges(tab)[3])
    tab.press("Whole map")
    wait_for(lambda: ranges(tab) == whole)
    expect(tab.page).not_to_have_url(re.compile("zoom"))


def test_back_closes_a_point_and_then_leaves_the_sweep(server, visit):
    sweep = finished(server, name="back and forth", parameters=SORTED, simulation=BURSTING)
    tab = visit(server)
    tab.page.get_by_role("link", name="back and forth").first.click()
    for up, G in ((0.1, 0.3), (0.95, 0.6)):
        tab.click_map(0.1, up)
        tab.shows(".point h2", f"G = {G}")
    tab.field("Cells").select_option(label="population 2")
    tab.page.go_back()
    expect(tab(".point")).to_be_hidden()
    tab.await_map(sweep, "P2")
    tab.page.go_forward()
    tab.shows(".point h2", "G = 0.6")

    tab.press("Close")
    expect(tab.page).not_to_have_url(re.compile("point"))
    tab.page.go_back()
    expect(tab("h1")).to_have_text("Sweeps")


def test_any_metric_is_mapped_in_the_theme_of_the_system(server, visit):
    sweep = finished(server, parameters=SORTED, simulation=BURSTING)
    tab = visit(server, f"/#/sweeps/{sweep}")
    tab.await_map(sweep)
    picker = tab.field("Metric of the middle map")
    mapped = [name for name in chosen() if name != "flags"]
    labels = [re.compile(METRICS[name].label, re.IGNORECASE) for name in mapped]
    expect(picker.locator("option")).to_have_text(labels)
    picker.select_option(index=mapped.index("amplitude"))
    amplitudes = [value for row in tab.await_map(sweep, "amplitude", 1) for value in row]
    assert tab.plotted(".maps .plot", 1)[0]["zmin"] == min(amplitudes)
    expect(tab(".maps .ramp").nth(1)).to_have_text(re.compile(r" µM$"))
    tab.field("Metric of the left map").select_option(index=mapped.index("activity"))
    tab.await_map(sweep, "activity")
    figure = server.http.get(f"/v1/sweeps/{sweep}/figure.svg?metric=activity").content
    assert tab.download("Download", "Left map as SVG")[1] == figure

    def brightness(selector, part):
        colour = tab(selector).first.evaluate(f"each => getComputedStyle(each).{part}")
        return sum(map(int, re.findall(r"\d+", colour)[:3])) / 3

    assert brightness(".results", "backgroundColor") > 200 > 80 > brightness(".xtitle", "fill")
    tab.page.emulate_media(color_scheme="dark")
    wait_for(lambda: brightness(".xtitle", "fill") > 200)
    assert brightness(".results", "backgroundColor") < 80


def test_maps_and_curves_show_what_is_uncertain_or_meaningless(server, visit):
    sweep = finished(server, parameters=ONSET, simulation=BURSTING)
    path = f"/v1/sweeps/{sweep}"
    tab = visit(server, f"/#/sweeps/{sweep}")
    tab.await_map(sweep)
    expect(tab.field("Over realisation")).to_be_visible()
    R, regimes = (server.get(f"{path}/grid", metric=name) for name in ("R", "regime"))
    (grey,) = named(tab, 1, "resting")
    assert [[bool(each) for each in row] for row in grey["z"]] == R["resting"]
    assert (R["resting"][0][1], R["resting"][-1][1]) == (True, False)
    split = [
        (x, y)
        for y, row in zip(regimes["y"], regimes["agreement"], strict=True)
        for x, share in zip(regimes["x"], row, strict=True)
        if share < 1
    ]
    (crosses,) = named(tab, 2, "disagreement")
    assert list(zip(crosses["x"], crosses["y"], strict=True)) == split
    onset = server.get(f"{path}/boundaries", boundary="P")["boundaries"][0]
    assert named(tab, 0, "band")[0]["y"][: len(onset["band"][0])] == [
        y for _, y in onset["band"][0]
    ]

    tab.click_map(0.9, 0.05)
    tab.shows(".readout", "(too few cells oscillate) · quiescent")
    expect(tab(".point .resting")).to_have_count(3)

    tab.go(f"/#/sweeps/{sweep}?x=G&y=none&g_coup=1")
    (values,) = tab.await_map(sweep, x="G", y="g_coup", g_coup=1)
    (high,) = server.get(f"{path}/grid", x="G", y="g_coup", g_coup=1)["high"]
    bars = tab.plotted(".maps .plot")[0]["error_y"]["array"]
    assert [value + bar for value, bar in zip(values, bars, strict=True)] == pytest.approx(high)
    assert max(bars) > 0


def test_the_readout_keeps_the_open_point_when_the_pointer_leaves(server, visit):
    """Opening a point scrolls the page, which takes the map from under the pointer."""
    tab = visit(server, f"/#/sweeps/{finished(server, parameters=ONSET, simulation=BURSTING)}")
    tab.click_map(0.9, 0.05)
    expect(tab(".point h2")).to_be_visible()
    tab.page.mouse.move(0, 0)
    assert "G 0.3" in tab(".readout").text_content()


def test_a_click_counts_while_the_maps_wait_for_another_metric(server, visit):
    tab = visit(server, f"/#/sweeps/{finished(server, parameters=ONSET, simulation=BURSTING)}")
    expect(tab(".results")).to_have_attribute("aria-busy", "false")
    waiting = []
    tab.page.route("**/slice*", lambda route: waiting.append(route), times=1)
    with tab.page.expect_request("**/slice*"):
        tab.field("Metric of the left map").select_option(index=2)
    tab(".overlay").first.click()
    assert "point=" in tab.page.evaluate("location.hash")
    waiting[0].continue_()
    tab.shows(".point h2", "G = 0.4")


def test_a_click_that_closely_follows_closing_a_point_counts(server, visit):
    tab = visit(server, f"/#/sweeps/{finished(server, parameters=ONSET, simulation=BURSTING)}")
    tab.click_map(0.9, 0.05)
    tab.shows(".point h2", "G = 0.3")
    tab.page.get_by_role("button", name="Close").evaluate(
        """async (close) => {
          const gone = new Promise((resolve) => addEventListener("hashchange", resolve));
          const map = document.querySelector(".overlay");
          close.click();
          const { left, top } = map.getBoundingClientRect();
          map.dispatchEvent(new MouseEvent("click", { clientX: left + 2, clientY: top + 2 }));
          await gone;
        }"""
    )
    tab.shows(".point h2", "G = 0.6")


def test_flagged_points_are_marked_and_a_sweep_can_be_verified(server, visit):
    sweep = finished(
        server, parameters={"G": [0.2, 0.9], "g_coup": [20, 30]}, simulation={"t_max": 70_000}
    )
    tab = visit(server, f"/#/sweeps/{sweep}")
    tab.await_map(sweep)
    tab.shows(".doubt >> nth=0", 't_max = "auto"')
    flagged = server.get(f"/v1/sweeps/{sweep}/grid")["flagged"]
    assert len(named(tab, 0, "flagged")[0]["x"]) == sum(map(sum, flagged)) > 0
    tab.click_map(0.1, 0.9)
    tab.shows(".point", "Flags")
    tab.press("Verify")
    tab.shows(".verified", "4 points were run again")
