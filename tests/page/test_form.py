"""The form says all that a spec can: warnings, units, a model file, a protocol and more metrics."""

import re

from playwright.sync_api import expect

from tests.harness.processes import wait_for
from tests.page.test_page import finished

OSCILLATOR = """\
# A relaxation oscillator. Its names do not say which variable is the signal.
par Cm=1, drive=0.5, slow=0.08, G=1
v' = (G*v - v^3/3 - w + drive) / Cm
w' = slow * (v + 0.7 - 0.8*w)
init v=-1, w=0
@ total=600
done
"""


def test_a_warning_shows_before_a_sweep_and_with_it(server, visit):
    sweep = finished(server, simulation={"t_max": 360})
    warnings = server.status(sweep)["warnings"]
    tab = visit(server, f"/#/sweeps/{sweep}")
    wanted = [re.compile(re.escape(each), re.IGNORECASE) for each in warnings]
    assert wanted
    expect(tab(".summary .warning")).to_have_text(wanted)
    tab.shows(".maps .legend >> nth=2", "unresolved")
    tab.page.get_by_text("Edit a copy").click()
    expect(tab(".verdict .warning")).to_have_text(wanted)
    expect(tab.page.get_by_role("button", name="Run sweep")).to_be_enabled()


def test_every_field_that_takes_a_number_shows_its_unit(server, visit):
    schema = server.get("/v1/schema")
    units = server.get("/static/form.json")["units"]

    def options(field):
        branches = field.get("anyOf") or field.get("oneOf")
        return [leaf for each in branches for leaf in options(each)] if branches else [field]

    def lacking(table, prefix):
        for name, field in table.get("properties", {}).items():
            if any(each.get("type") in ("number", "integer") for each in options(field)):
                yield from [prefix + name] * ("unit" not in field and prefix + name not in units)
            elif not prefix:
                for each in filter(None, (each.get("$ref") for each in options(field))):
                    yield from lacking(schema["$defs"][each.rpartition("/")[2]], f"{name}.")

    assert set(lacking(schema, "")) == set()

    tab = visit(server, "/#/new")
    wanted = {"simulation.t_max": "ms", "parameters.g_coup": "pS", "silence.voltage": "mV"}
    for field, unit in wanted.items():
        expect(tab(f"[data-field='{field}'] .unit")).to_have_text(unit)
    tab.page.get_by_text("Simulation", exact=True).click()
    tab.field("t_max").fill("1000")
    expect(tab.field("transient")).to_have_attribute("placeholder", "250")


def test_an_uploaded_model_is_read_and_swept_under_a_protocol(server, visit, tmp_path):
    (path := tmp_path / "oscillator.ode").write_text(OSCILLATOR)
    (delayed := tmp_path / "delayed.ode").write_text("v' = -delay(v, 1)\n")
    tab = visit(server, "/#/new", refusals=["422"])
    tab.field("model").select_option("Your own, from a file")
    tab.field("file").set_input_files(delayed)
    tab.shows("[data-field='model.file']", "line 1")
    tab.field("file").set_input_files(path)
    tab.shows(".reading", "v(0) = -1, w(0) = 0")
    tab.shows(".reading", "4 constants")
    tab.shows("[data-field='model.signal'] .error", "Set signal")
    tab.field("signal").select_option(index=1)
    expect(tab.field("t_max")).to_have_attribute("placeholder", "600")
    expect(tab.field("How G is given")).to_have_count(0)

    for name in ("g", "junction_loss"):
        tab.field("Add a parameter").select_option(name)
    typed = {"g": "1 0.9", "junction_loss": "0 0.5", "g_coup": "0.1", "radius": "2"}
    for label, text in typed.items():
        tab.field(label).fill(text)
    tab.page.get_by_text("Protocol", exact=True).click()
    tab.field("Add to the protocol").select_option("drive")
    tab.press("Add a point to drive")
    tab.field("drive value 3").fill("0.8")
    expect(tab(".size")).to_have_text("4 points")
    tab.shows(".settings", "t_max600")
    tab.press("Text")
    expect(tab.field("Spec")).to_have_value(re.compile('"file": "oscillator.ode"'))
    tab.press("Form")

    sweep = tab.run()
    assert server.wait(sweep)["counts"]["done"] == 4
    spec = server.get(f"/v1/sweeps/{sweep}/spec")
    assert spec["protocol"] == {"drive": [[0, "swept"], [300, "swept"], [300, 0.8]]}
    assert min(map(min, tab.await_map(sweep))) > 0
    tab.click_map(0.1, 0.1)
    assert tab.traces()[-1]["y"] == [0.5, 0.5, 0.5, 0.8, 0.8]
    tab.shows(".traces", "Protocol: drive")


def test_columns_are_named_by_a_table_or_by_a_list_with_quotes(server, visit, tmp_path):
    (path := tmp_path / "cells.csv").write_text("left px,top px,other\n0,0,0\n1,0,9\n2,0,5\n")
    tab = visit(server, "/#/new", refusals=["422"])
    tab.field("kind").select_option("Measured islet: coordinates")
    tab.field("file").set_input_files(path)
    tab.field("contact_distance").fill("1.1")
    for typed, contacts in (('x = "left px", y = "top px"', "2"), ('"left px", other', "0")):
        tab.field("columns").fill(typed)
        expect(tab(".network dd").nth(1)).to_have_text(contacts)
        tab.press("Text")
        tab.press("Form")
        expect(tab.field("columns")).to_have_value(typed)


def test_the_form_asks_for_hubs_and_silences_them(server, visit):
    tab = visit(server, f"/#/new?from={finished(server)}")
    tab.field("hubs").check()
    tab.field("t_max").fill("120000")
    tab.field("transient").fill("")
    for fold in ("Hubs", "Silencing"):
        tab.page.get_by_text(fold, exact=True).click()
    tab.field("mean_degree").fill("4")
    tab.page.locator("[id='silence.share']").fill("0.1")
    tab.page.locator("[id='silence.pick']").fill("hubs")
    sweep = tab.run()
    server.wait(sweep)
    spec = server.get(f"/v1/sweeps/{sweep}/spec")
    asked = spec["metrics"], spec["hubs"]["mean_degree"], spec["silence"]["pick"]
    assert asked == (["hubs"], 4, "hubs")
    tab.await_map(sweep, "P_free", x="G", y="g_coup")
    tab.go(f"/#/sweeps/{sweep}?left=hub_share")
    tab.await_map(sweep, "hub_share", x="G", y="g_coup")


def test_a_study_goes_from_an_upload_to_lines_and_methods(server, visit, tmp_path):
    many = "".join(f"par spare{k}=1\n" for k in range(12))
    (path := tmp_path / "cell.ode").write_text(many + OSCILLATOR)
    tab = visit(server, "/#/new")
    tab.field("model").select_option("Your own, from a file")
    tab("[id='model.file']").set_input_files(path)
    tab.field("signal").select_option(index=1)
    expect(tab(".lone img")).to_be_visible()
    expect(tab("[data-field='parameters.swaps']")).to_have_count(0)
    tab.field("units").fill("t = ms\ndrive = <b>pA</b>")
    tab.field("units").blur()
    tab.shows(".reading", "drive = 0.5 <b>pA</b>")
    tab.field("Search: parameter").fill("DRIV")
    expect(tab.field("Add a parameter").locator("option")).to_have_count(6)
    tab.field("Search: parameter").press("Enter")
    tab("[id='parameters.drive']").fill("0.5, 0.7, 0.9")
    tab("[id='parameters.g_coup']").fill("0.01, 0.1")
    tab("[id='network.radius']").fill("1")
    tab.page.get_by_text("Read-outs and windows").click()
    tab.field("readouts").fill("power = max(v, 0)^2")
    sweep = tab.run()
    server.wait(sweep)

    tab.go(f"/#/sweeps/{sweep}?x=drive&y=none&left=power_mean")
    grid = server.get(f"/v1/sweeps/{sweep}/grid", metric="power_mean", x="drive", y="g_coup")
    wait_for(lambda: [x["y"] for x in tab.plotted(".maps .plot") or ()][:2] == grid["values"], 240)
    tab.shows(".maps .legend >> nth=0", "g_coup = 0.1")
    tab.shows(".maps .plot >> nth=0", "drive (<b>pA</b>)")
    expect(tab("#choose-population")).to_have_count(0)
    assert tab.download("Download", "Left curves as PDF")[1].startswith(b"%PDF")
    tab.press("Methods")
    expect(tab.field("Methods")).to_have_value(re.compile(r"equations in cell\.ode .* power was"))
    tab.click_map(0.5, 0.5)
    tab.shows(".traces", "Mean power")
    expect(tab(".populations li")).to_have_count(1)


def test_the_form_builds_a_mixed_islet_whose_maps_and_traces_show_the_types(
    server, visit, tmp_path
):
    (path := tmp_path / "oscillator.ode").write_text(OSCILLATOR)
    tab = visit(server, f"/#/new?from={finished(server)}", refusals=["422"])
    tab.field("model").select_option(label="Several types of cell, with hormones")

    def own(k, key):
        return tab.page.locator(f"[id='types[{k}].{key}']")

    own(0, "model").select_option(label="Your own, from a file")
    own(0, "model.file").set_input_files(path)
    own(0, "model.signal").select_option(index=1)
    own(0, "junctions").uncheck()
    for k, key, text in (0, "senses", "insulin = drive"), (1, "releases", "insulin = c"):
        expect(tab(".form")).to_have_attribute("aria-busy", "false")
        own(k, key).fill(text)
        own(k, key).blur()
        tab.shows(".form", "never cleared" if k else "no type releases insulin")
    tab.field("insulin_clearance").fill("1")
    tab.field("Add a parameter").select_option("g_L-beta")
    for label, text in {"g_L-beta": "60", "t_max": "2000", "transient": "500"}.items():
        tab.field(label).fill(text)
    tab.shows(".settings", "signal-alpha")
    sweep = tab.run()
    server.wait(sweep)
    assert server.get(f"/v1/sweeps/{sweep}/spec")["types"][0]["junctions"] is False

    tab.field("Cells").select_option(label="alpha cells")
    tab.await_map(sweep, "P1", y="none")
    tab.click_map(0.1, 0.5)
    tab.traces()
    for text in "Regime of alpha cells", "Mean v of alpha cells", "Mean insulin", "Beta cells":
        tab.shows("main", text)
    still = tab.islet()
    tab.field("Colour by").select_option(index=1)
    tab.shows(".islet-key", "beta c")
    assert tab.islet() != still
