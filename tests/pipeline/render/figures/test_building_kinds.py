import pytest

import pipeline


def test_buildings_side_by_side(grid, figure):
    plot, caption = figure(grid, kind="building", hue="infill.pattern")
    titles = [ax.get_title() for ax in plot.figure.axes]
    assert titles[:3] == ["Bare frame", "Full infill", "Open ground storey"] and len(titles) == 6
    assert set(plot.legend) == {"Infill", "Masonry, as weight only"}
    assert "5 storeys" in caption and "plan of storey 1" in caption


@pytest.mark.parametrize("modes", [1, 4, 6])
def test_3d_modes_are_those_of_the_modes_table(grid, figure, modes):
    plot, _ = figure(grid, kind="mode_shapes_3d", modes=modes)
    table = pipeline.load(grid.folder).modes.query(f"case_id == {grid.study.baseline_id}")
    shown = [float(ax.get_title().split()[2]) for ax in plot.figure.axes]
    assert shown == pytest.approx(table["period_s"].tolist()[:modes], rel=5e-3)
