import io
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import matplotlib
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from matplotlib.image import imread
from matplotlib.legend import Legend

from isletsweep.errors import InputError
from isletsweep.results.analysis import boundaries, grid
from isletsweep.results.figures import files, heatmap, overview, render, style, write_set
from tests.results.tables import G, crossed, features, hypercube, searched, slope

SWAPS = [0, 10, 60]


@pytest.fixture(autouse=True)
def _few_pixels(monkeypatch):
    monkeypatch.setattr(style, "DPI", 40)


def keys(figure):
    return {text.get_text() for legend in figure.findobj(Legend) for text in legend.get_texts()}


def test_a_heatmap_draws_the_grid_at_its_true_spacing_with_its_boundaries():
    table = crossed(swaps=SWAPS, options={"units": {"g_coup": "pS"}})
    figure = heatmap(table, levels={"P1": 4})
    axes = figure.axes[0]
    (mesh,) = axes.collections
    assert mesh.get_array().tolist() == grid(table).values
    assert np.asarray(mesh.get_coordinates()[0, :, 0]) == pytest.approx([-0.05, 0.05, 0.35, 0.85])
    lines = [line for found in boundaries(table, levels={"P1": 4}) for line in found.lines]
    assert [list(map(tuple, line.get_xydata())) for line in axes.lines] == lines
    assert keys(figure) == {"L+ (P = 5)", "L1+ (P1 = 4)", "L2+ (P2 = 5)", "L* (R = 0.9)"}
    assert (axes.get_xlabel(), axes.get_title()) == ("sortedness", "g_coup = 10 pS")


def test_a_missing_point_is_hatched_and_counted():
    table = crossed(lambda row: None if row["G"] == G[5] else features(0), swaps=SWAPS)
    figure = heatmap(table)
    image = imread(io.BytesIO(render(figure)))

    def lightness(drive):
        x, y = figure.axes[0].transData.transform((0.3, drive)) * style.DPI / figure.dpi
        return image[-int(y), int(x) - 5 : int(x) + 5, :3].mean()

    assert lightness(G[5]) > 0.7 > 0.3 > lightness(G[2])
    assert "no result" in keys(figure)
    assert "27 of 30 results" in figure.get_suptitle()


def test_progress_counts_only_the_slice_that_is_shown():
    table = crossed(swaps=SWAPS, g_coup=[1, 2])
    table = replace(table, frame=table.frame[table.frame["g_coup"] == 1])
    assert heatmap(table, where={"g_coup": 1}).get_suptitle() == ""
    assert heatmap(table, where={"g_coup": 2}).get_suptitle() == "0 of 30 results."


def test_couplings_that_span_decades_get_a_log_axis_with_their_unit():
    table = crossed(g_coup=[1, 10, 100, 1000, 10000], options={"units": {"g_coup": "pS"}})
    axes = heatmap(table).axes[0]
    assert (axes.get_xscale(), axes.get_xlabel()) == ("log", "g_coup (pS)")


def test_a_hypercube_shows_its_samples():
    table = hypercube(samples=50)
    dots = heatmap(table).axes[0].lines[0].get_xydata()
    assert dots.tolist() == sorted(table.frame[["sortedness", "G"]].to_numpy().tolist())


def test_a_sweep_along_one_axis_is_a_curve_crossed_by_its_boundaries():
    curve, activity, *_ = heatmap(crossed(G=[0.4, 0.6])).axes[0].lines
    assert curve.get_xydata() == pytest.approx(np.array([[0.4, 4], [0.6, 6]]))
    assert activity.get_xdata() == [0.5, 0.5]


def test_the_regime_map_names_the_regimes_that_occur():
    assert {"quiescent", "synchronised", "resonant"} & keys(heatmap(crossed(), "regime")) == {
        "quiescent",
        "synchronised",
    }


def test_the_overview_has_a_row_per_coupling_on_one_colour_scale():
    table = crossed(lambda row: features(10 * row["g_coup"]), swaps=SWAPS, g_coup=[1, 2])
    panels = np.reshape(overview(table).axes[:6], (2, 3))
    assert [axes.get_title() for axes in panels[:, 1]] == ["g_coup = 1", "g_coup = 2"]
    assert [axes.collections[0].get_clim() for axes in panels[:, 0]] == [(0, 20)] * 2


def test_an_overview_of_many_slices_says_that_it_shows_only_some():
    figure = overview(crossed(swaps=[0, 9], G=[0.3, 0.4], g_coup=range(40)))
    titles = [axes.get_title() for axes in figure.axes if axes.get_title()]
    assert (len(titles), titles[0], titles[-1]) == (6, "g_coup = 0", "g_coup = 39")
    assert "6 of 40" in figure.get_suptitle()


AWKWARD = {
    "one point": crossed(G=[0.4]),
    "one line": crossed(lambda row: None if row["G"] == G[3] else slope(row)),
    "nothing done": crossed(lambda row: None, swaps=SWAPS),
    "not planned": replace(crossed(), frame=pd.DataFrame()),
    "one sample": hypercube(samples=1),
    "two samples": hypercube(samples=2),
    "search": searched(slope, [{"G": 0.45}], swaps=SWAPS),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_an_awkward_sweep_is_drawn_without_a_warning(name):
    image = imread(io.BytesIO(render(overview(AWKWARD[name]))))
    assert image[..., :3].std() > 0.05


def test_an_axis_with_text_is_labelled_with_it():
    axes = heatmap(crossed(swaps=[0, 30, "converged"]), x="swaps").axes[0]
    assert [label.get_text() for label in axes.get_xticklabels()] == ["0", "30", "converged"]


def test_a_name_is_only_ever_text():
    figure = heatmap(
        crossed(G=[0.4], options={"name": "$\\frac{$ <script> îlot 膵\x00" + " long" * 999})
    )
    assert figure.get_suptitle().startswith("$\\frac{$ <script> îlot ??")
    assert b"<script>" not in render(figure, "svg")


def uncertain(row):
    return features(slope(row)["P"] + 0.1 * (row["ic"] - 3.5))


def test_a_map_shades_its_bands_and_marks_the_points_whose_runs_disagree():
    table = crossed(uncertain, swaps=SWAPS, ic=range(8))
    figure, regimes = heatmap(table), grid(table, "regime")
    axes = figure.axes[0]
    rows, columns = np.nonzero(np.array(regimes.agreement) < 1)
    marked = [[regimes.x[ix], regimes.y[iy]] for iy, ix in zip(rows, columns, strict=True)]
    assert axes.collections[-1].get_offsets().tolist() == marked != []
    band = [list(point) for ring in boundaries(table)[0].band for point in ring]
    assert axes.patches[0].get_path().vertices.tolist() == band
    assert {"95% band", "runs disagree"} < keys(figure)


def test_a_curve_has_error_bars():
    table = crossed(uncertain, ic=range(8))
    ((_, _, (bars,)),) = heatmap(table).axes[0].containers
    found = grid(table)
    assert np.array(bars.get_segments())[:, :, 1] == pytest.approx(
        np.hstack([found.low, found.high])
    )


def test_r_gets_no_colour_where_nothing_oscillates():
    table = crossed(swaps=SWAPS)
    figure = heatmap(table, "R")
    values, _ = figure.axes[0].collections
    assert values.get_array().mask.tolist() == grid(table, "R").resting
    assert "too few oscillate" in keys(figure)


def test_any_metric_is_drawn_over_its_own_range_with_its_unit_and_its_level():
    def result(row):
        return features(7, amplitude=None if row["G"] == G[0] else row["G"])

    table = crossed(result, swaps=SWAPS, options={"units": {"amplitude": "uM"}})
    figure = heatmap(table, "amplitude", levels={"amplitude": 0.4})
    assert figure.axes[0].collections[0].get_clim() == (G[1], G[-1])
    assert figure.axes[1].get_ylabel().endswith("(uM)")
    assert keys(figure) == {"amplitude = 0.4", "no value"}
    assert "amplitude = 0.4" in keys(overview(table, levels={"amplitude": 0.4}))


def test_a_figure_is_drawn_on_the_axes_that_are_given():
    figure, table = Figure(), crossed(swaps=SWAPS)
    (single, whole, unused), three = figure.subplots(2, 3)
    assert heatmap(table, ax=single) is overview(table, ax=three) is figure
    for axes in single, three[0]:
        assert axes.collections[0].get_array().tolist() == grid(table).values
    before = set(figure.axes)
    overview(table, ax=whole)
    assert sum(axes.get_xlabel() == "sortedness" for axes in set(figure.axes) - before) == 3
    assert not unused.has_data()
    with pytest.raises(InputError, match="1 x 3 panels"):
        overview(table, ax=three[:2])


def test_a_notebook_can_show_a_figure():
    image, _ = heatmap(crossed(G=[0.4]))._repr_png_()
    assert imread(io.BytesIO(image)).shape[1] == 6 * style.DPI


def test_threads_render_the_same_bytes_and_leave_the_settings_alone():
    table, before = crossed(swaps=SWAPS), matplotlib.rcParams.copy()
    with ThreadPoolExecutor(3) as pool:
        first, second, pdf = pool.map(
            lambda kind: render(heatmap(table), kind), ["svg", "svg", "pdf"]
        )
    assert first == second
    assert pdf.startswith(b"%PDF")
    assert b"/Type3" not in pdf
    assert dict.items(matplotlib.rcParams) == dict.items(before)


def test_imports_are_light_and_never_bring_in_pyplot():
    script = """
import sys
import isletsweep.results.analysis, isletsweep.results.trace
import isletsweep.studies, isletsweep.sweeps.search
print(*{"pandas", "scipy", "numba", "matplotlib"} & set(sys.modules), end="")
import isletsweep.results.figures
print(*{"matplotlib.pyplot", "numba"} & set(sys.modules), end="")
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == ""


@pytest.fixture
def _names_only(monkeypatch):
    monkeypatch.setattr(style, "render", lambda figure, format: format.encode())


@pytest.mark.usefixtures("_names_only")
def test_the_set_covers_each_slice_and_the_spread(tmp_path):
    table = crossed(swaps=[0, 9], G=[0.3, 0.4], g_coup=[1.0, 2.5], ic=[0, 1])
    written = write_set(table, tmp_path / "new", formats=["png", "pdf"])
    maps = ["P", "P1", "P2", "R", "R1", "R2", "regime", "P-range", "R-range"]
    stems = ["overview", *(f"{name}_g_coup={g}" for g in (1, 2.5) for name in maps)]
    assert [path.name for path in written] == [f"{s}.{k}" for s in stems for k in ("png", "pdf")]
    assert set((tmp_path / "new").iterdir()) == set(written)


@pytest.mark.usefixtures("_names_only")
def test_the_set_is_bounded_and_its_names_are_safe_and_distinct(tmp_path, monkeypatch, caplog):
    monkeypatch.setattr(files, "MAX_SLICES", 2)
    written = write_set(crossed(swaps=[0, 9], G=[0.3, 0.4], tag=["../a", "b", "..:A"]), tmp_path)
    assert {path.parent for path in written} == {tmp_path}
    assert len({path.name.lower() for path in written}) == 1 + 2 * 7
    assert "2 of 3" in caplog.text


def test_the_set_follows_the_view_that_is_asked_for(tmp_path, monkeypatch):
    drawn = {}
    monkeypatch.setattr(style, "save", lambda figure, _, stem, __: [drawn.setdefault(stem, figure)])
    write_set(crossed(swaps=SWAPS), tmp_path, x="swaps", reduce="std", levels={"P": 4})
    for stem in "overview", "P", "regime":
        assert drawn[stem].axes[0].get_xlabel() == "swaps"
        assert "L+ (P = 4)" in keys(drawn[stem])


def test_a_wrong_format_or_directory_is_reported_before_anything_is_written(tmp_path):
    with pytest.raises(InputError, match="png, svg, pdf"):
        write_set(crossed(), tmp_path / "new", formats=["png", "jpg"])
    assert not list(tmp_path.iterdir())
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot write"):
        write_set(crossed(), tmp_path / "file")


def test_a_curve_ends_near_its_points_and_no_axis_shows_an_impossible_value():
    losses = [0, 0.4, 0.6, 0.7, 0.8]
    curve = heatmap(crossed(G=[0.6], junction_loss=losses)).axes[0]
    assert curve.get_xlim() == pytest.approx((-0.032, 0.832))
    whole = heatmap(crossed(junction_loss=losses), x="junction_loss", y="G").axes[0]
    assert min(curve.get_xticks()) == min(whole.get_xticks()) == 0
    decades = heatmap(crossed(G=[0.6], g_coup=[1, 10, 100])).axes[0]
    assert decades.get_xlim() == pytest.approx((10**-0.08, 10**2.08))
