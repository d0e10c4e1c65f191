"""A frame whose ground columns alone can yield. By hand, its 3 x 2 columns of 100 kN m and 3 m
make a sway mechanism at 6 x 2 x 100 / 3 = 400 kN, with a hinge at each end of each.
"""

import numpy as np
import pytest

from pipeline.render.figures.kind import NothingToDraw
from pipeline.render.figures.spec import parse_figures

FRAME = {
    "analysis": {"model": "frame", "methods": ["pushover"], "rigid_zone": 0},
    "building": {"storeys": 2, "storey_height_m": 3, "bays_x_m": [4, 4], "bays_y_m": [5]},
    "infill": {"pattern": "bare"},
    "nonlinear": {
        "hinges": "bilinear",
        "hardening": 0,
        "gravity": False,
        "p_delta": False,
        "column_moment_knm": [100, 1e5],
        "beam_moment_knm": 1e5,
    },
}


@pytest.fixture(scope="module")
def zones(run):
    return run(**FRAME, sweep={"grid": {"site.zone": ["II", "V"]}, "baseline": {"site.zone": "V"}})


def marked(ax, name):
    return [tuple(at) for line in ax.lines if line.get_gid() == name for at in line.get_xydata()]


def test_a_curve_levels_off_at_the_mechanism_and_marks_its_stored_targets(zones, figure):
    plot, caption = figure(zones, kind="capacity_curves", panels=["direction", "sense"])
    assert "Both senses give the same curve" in caption
    assert [ax.get_title() for ax in plot.figure.axes] == ["Along x", "Along y"]
    assert {"Bilinear form", "Design base shear", "MCE target"} <= set(plot.legend)
    assert "Collapse" not in plot.legend
    ax, stored = plot.figure.axes[0], zones.table("performance").query("site_zone == 'V'").iloc[0]
    assert ax.lines[0].get_xydata()[-1] == pytest.approx([0.04 * 6000, 400])
    for each in ("dbe", "mce"):
        ((roof, shear),) = marked(ax, each)
        assert roof == stored[f"target_{each}_mm"]
        assert shear == pytest.approx(np.interp(roof, *ax.lines[0].get_xydata().T))


def test_a_target_beyond_the_curve_lies_on_the_axis(run, figure):
    short = run(**FRAME, pushover={"roof_drift": 0.001, "directions": "y", "senses": "negative"})
    plot, caption = figure(short, kind="capacity_curves")
    ((roof, shear),) = marked(plot.figure.axes[0], "mce")
    assert (roof > 6, shear) == (True, 0)
    assert "along y; negative sense" in caption
    assert "beyond the end of its curve" in caption
    plot, _ = figure(short, kind="level_map", x="direction", y="sense")
    assert list(plot.legend) == ["?: Not known"]
    with pytest.raises(NothingToDraw):
        figure(short, kind="profile", x="drift_ratio_mce")


@pytest.mark.parametrize("sense", ["+", "-"])
def test_the_hinges_stand_at_both_ends_of_the_ground_columns(zones, figure, sense):
    plot, caption = figure(
        zones, kind="hinges", at="end", filter={"direction": "x", "sense": sense}
    )
    (ax,) = plot.figure.axes
    # Nearly 240 mm in one storey is far past any column's limit, and is drawn twice as large.
    assert list(plot.legend) == ["Past CP"]
    assert "magnified 2 times" in caption
    along, up = np.array(marked(ax, "hinge_collapse")).T
    assert ((up < 1).sum(), ((up > 2) & (up < 3)).sum(), len(up)) == (3, 3, 6)
    drift = zones.table("pushover_storeys").query("direction == 'x' and storey == 1")
    lean = float(f"{sense}2") * drift["drift_ratio_end"].iloc[-1] * up
    assert sorted(along - lean) == pytest.approx([0, 0, 4, 4, 8, 8], abs=1e-6)
    with pytest.raises(NothingToDraw, match="lines are 1 to 2"):
        figure(zones, kind="hinges", line=3, filter={"direction": "x"})


def test_across_a_slope_the_frame_of_the_short_columns_is_drawn(run, figure):
    nonlinear = FRAME["nonlinear"] | {"column_shear_kn": [90, 1e5]}
    # The short columns would take 2 x 100 / 1 = 200 kN, and the long ones take 67.
    hill = run(**FRAME | {"nonlinear": nonlinear}, ground={"column_heights_m": [3, 1]})
    plot, caption = figure(hill, kind="hinges", at="end", filter={"direction": "x"})
    assert "at y = 5 m" in caption
    assert [up for _, up in marked(plot.figure.axes[0], "sheared")] == pytest.approx([2.5] * 3)


def test_the_plain_kinds_draw_the_performance_table(zones, figure):
    plot, caption = figure(
        zones, kind="bars", x="site.zone", y=["peak_shear_kn", "reduction_factor"]
    )
    assert [bar.get_height() for bar in plot.figure.axes[0].patches] == pytest.approx([400, 400])
    assert "along x; positive sense" in caption
    assert "is at least what is drawn" in caption
    assert "The code's R (5)" in plot.legend
    plot, _ = figure(zones, kind="heatmap", x="site.zone", y="direction", value="peak_shear_kn")
    assert [text.get_text() for text in plot.figure.axes[0].texts] == ["400"] * 4


def test_a_study_with_a_pushover_gets_its_figures_unasked(zones, grid):
    wanted = {"capacity_curves", "hinges", "levels_mce", "drifts_at_the_targets"}
    assert wanted <= {spec.name for spec in parse_figures([], zones.study)}
    assert not wanted & {spec.name for spec in parse_figures([], grid.study)}
