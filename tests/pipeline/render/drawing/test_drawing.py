from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis.extra.numpy import arrays
from matplotlib import rc_context
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

from pipeline.engine.compute.case import analyse_case
from pipeline.render.drawing.building import all_views, draw_building
from pipeline.render.drawing.geometry import boundary_rings
from pipeline.render.drawing.mode_shapes import first_mode_shapes
from pipeline.render.drawing.modes import draw_mode, page_bounds
from pipeline.render.drawing.outline import outline_of
from pipeline.render.drawing.pen import Pen
from pipeline.render.drawing.views import View, draw_views
from pipeline.render.sheet.building_picture import LOOK, WIDTH_IN
from pipeline.study.sweep.compose import compose_study
from tests.unusual_buildings import UNUSUAL, turned_in_plan


def case_of(settings):
    """The default office, with 4 x 3 bays of 5 x 4 m and four storeys of 3.2 m."""
    return analyse_case(compose_study(settings.split()), 0)


def outline(settings):
    return outline_of(case_of(settings).structure.building)


def test_columns_stand_on_the_slope_and_the_short_ones_are_marked():
    drawn = outline("ground.slope_deg=30 infill.pattern=no_walls")
    grounded = [column for column in drawn.columns if column.grounded]
    assert len(grounded) == 20 and drawn.ground.slopes_along == "y" and not drawn.panels
    for column in grounded:
        assert column.foot == pytest.approx(column.at[1] * np.tan(np.radians(30)))
    # The ground is at 0, 2.31, 4.62 and 6.93 m, under floors at 3.2, 3.2, 6.4 and 9.6 m.
    assert {column.at[1] for column in drawn.columns if column.short_from is not None} == {4, 8}


def test_panels_are_where_the_settings_put_them():
    drawn = outline(
        "infill.pattern=open_ground walls.position=[[x,2,1]] braces.position=[[y,3,5]] "
        "braces.storeys=open"
    )
    walls, braces, infill = (
        [panel for panel in drawn.panels if panel.kind == kind]
        for kind in ("wall", "brace", "infill")
    )
    assert [(wall.floor, wall.ends) for wall in walls] == [(n, ((5, 0), (10, 0))) for n in range(4)]
    assert [(brace.floor, brace.ends) for brace in braces] == [(0, ((20, 8), (20, 12)))]
    assert len(infill) == 3 * 13 and min(panel.floor for panel in infill) == 1


def test_part_height_infill_makes_the_columns_beside_it_short():
    drawn = outline("infill.height_ratio=0.25")
    assert {panel.tops for panel in drawn.panels if panel.floor == 0} == {(0.8, 0.8)}
    short = [column.short_from for column in drawn.columns if column.short_from is not None]
    assert short == pytest.approx([0.8] * 14)


def test_a_mode_swings_the_flexible_downhill_edge_furthest():
    structure = case_of("ground.column_heights_m=[4,3,2,1] infill.pattern=bare").structure
    shape = max(first_mode_shapes(structure, 3), key=lambda each: each.mass_ratio["x"])
    downhill, uphill = np.abs(shape.at(0, np.array([[10.0, 0], [10.0, 12]]))[:, 0])
    assert downhill > 2 * uphill


def test_the_shear_models_modes_are_numbered_together():
    shapes = first_mode_shapes(case_of("analysis.model=shear").structure, 20)
    periods = [shape.period_s for shape in shapes]
    assert len(periods) == 8 and periods == sorted(periods, reverse=True)
    assert sum(shape.mass_ratio["y"] for shape in shapes) == pytest.approx(1)


def unusual(name, analysed):
    """On 3 x 3 bays with lines at x = 0, 5, 9, 13.5 and y = 0, 4, 7.5, 11.5; three storeys."""
    return outline_of(analysed(**UNUSUAL[name]).structure.building)


def area(rings):
    """Clockwise rings count against it."""
    return sum(a[0] * b[1] - a[1] * b[0] for r in rings for a, b in pairwise((*r, r[0]))) / 2


def page_of(drawn):
    """What each view shows of each part: markers' points, or the number of shapes."""
    figure = Figure(figsize=(6, 6))
    draw_views(figure, all_views(drawn)[0], Pen(), 8)
    return {
        ax.get_title(): {line.get_gid(): line.get_xydata().tolist() for line in ax.lines}
        | {
            each.get_gid(): len(each.get_paths())
            for each in ax.collections
            if each.get_gid() != "removed"
        }
        for ax in figure.axes
    }


@given(arrays(bool, (5, 4)))
def test_the_rim_of_any_bays_has_their_area_and_no_inner_edge(cover):
    tiles = [
        ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)) for i, j in np.argwhere(cover).tolist()
    ]
    rings, padded = boundary_rings(tiles), np.pad(cover, 1)
    assert area(rings) == cover.sum()
    assert sum(map(len, rings)) == sum(np.diff(padded, axis=axis).sum() for axis in (0, 1))


def test_a_wide_panel_beside_two_narrow_ones_has_no_rim_there():
    wide = (0, 0), (2, 0), (2, 1), (0, 1)
    (ring,) = boundary_rings([wide, *(((i, 1), (i + 1, 1), (i + 1, 2), (i, 2)) for i in (0, 1))])
    assert (1, 1) not in ring and area([ring]) == 4


@pytest.mark.parametrize(
    ("name", "areas"),
    [
        ("courtyard", [13.5 * 11.5 - 4 * 3.5]),
        ("setback", [13.5 * 11.5, 8.5 * 11.5]),
        ("overhang", [9 * 11.5 + 4.5 * 4, 13.5 * 11.5, 9 * 11.5]),
        ("balconies", [13.5 * 11.5 + 1.5 * 50, 13.5 * 11.5]),
        ("secondary", [13.5 * 11.5]),
    ],
)
def test_each_floor_that_differs_has_a_plan(name, areas, analysed):
    drawn = unusual(name, analysed)
    plans = [view for row in all_views(drawn)[0] for view in row if view.kind == "plan"]
    assert [area(drawn.floors[view.floor].rings) for view in plans] == pytest.approx(areas)


def test_a_plan_for_the_whole_building_shows_a_setback_but_not_the_end_of_the_balconies():
    drawn = outline("building.setback_storey=3 building.balcony_m=1.5 building.secondary_beams=1")
    figure = Figure()
    draw_views(figure, [[View(drawn, "plan")]], Pen(), 8)
    (edges,) = (each for each in figure.axes[0].collections if each.get_gid() == "other_floor")
    assert drawn.steps_along == "x" and set(np.vstack(edges.get_segments())[:, 0]) == {15}


def test_too_many_plans_are_thinned_and_the_caption_says_so():
    drawn = outline(
        "building.storeys=12 building.bays_x_m=[4,4,4,4,4,4,4,4,4,4,4,4] building.setback_storey=2 "
        "building.setback_every=1 building.setback_sides=[left]"
    )
    rows, subject = all_views(drawn)
    floors = [view.floor for row in rows[1:] for view in row]
    assert (len(floors), floors[0], floors[-1]) == (9, 0, 11) and "9 of the 12" in subject


def test_removed_and_floating_columns_are_marked_in_their_storeys(analysed):
    page = page_of(unusual("floating", analysed))
    plans = [page[f"Plan, storey {n}"] for n in (1, 2, 3)]
    assert [plan["removed"] for plan in plans] == [[[5, 0]], [[9, 7.5]], [[0, 0]]]
    assert [plan.get("floating") for plan in plans] == [None, [[5, 0]], [[9, 7.5]]]
    assert [plan["column"] for plan in plans] == [15] * 3
    assert page["Along x"]["floating"] == [[5, 3.2], [9, 6.4]]
    assert plans[0]["weight_only"] == 2  # masonry with a column on one side only is no strut


def test_columns_have_their_size_shape_and_angle(analysed):
    turned = np.array(unusual("turned", analysed).columns[0].section)
    np.testing.assert_allclose(turned[1] - turned[0], [0.3 * 3**0.5 / 2, 0.15])
    assert area([turned]) == pytest.approx(0.3 * 0.6)
    round_one = unusual("circular", analysed).columns[0]
    np.testing.assert_allclose(np.hypot(*np.transpose(round_one.section)), 0.225)


def test_a_hinge_is_drawn_just_inside_its_own_end(analysed):
    hinges = page_of(unusual("hinges", analysed))["Plan, storey 1"]["hinge"]
    inside = np.sort([x for x, y in hinges if y == 4]) - [0, 5, 9]
    assert len(hinges) == 9 and ((inside > 0.225) & (inside < 1)).all()


def test_loads_and_supports_are_where_the_settings_put_them(analysed):
    page = page_of(unusual("loads", analysed))
    assert sorted(page["Plan, storey 3"]["point_load_in_plan"]) == [
        [5, 4],
        [5, 7.5],
        [9, 4],
        [9, 7.5],
    ]
    assert "point_load_in_plan" not in page["Plan, storey 1"]
    dots = page["Plan, storey 1"]["line_load_in_plan"]
    assert all(x in (0, 13.5) or y in (0, 11.5) for x, y in dots)
    # Four walls take the place of eight columns, and stay fixed.
    assert [mark.kind for mark in unusual("pinned", analysed).marks] == ["pinned"] * 8
    assert [mark.kind for mark in unusual("springs", analysed).marks] == ["springs"] * 16


def test_a_plinth_has_tie_beams_and_no_short_columns():
    drawn = outline("building.storeys=1 building.plinth_m=1.5")
    assert {line.start[2] for line in drawn.lines if line.kind == "tie"} == {1.5}
    assert {panel.feet for panel in drawn.panels} == {(1.5, 1.5)}
    assert all(column.short_from is None for column in drawn.columns)


def test_a_split_foundation_is_two_benches_and_a_steep_cut(analysed):
    along, level = unusual("split", analysed).ground.profile.T
    (cut,) = np.flatnonzero(np.diff(level))
    assert set(level) == {0, 6.4} and 4 < along[cut] < along[cut + 1] < along[cut] + 1 < 7.5


def test_a_building_turned_in_plan_keeps_its_floor_and_its_beams(analysed):
    drawn = outline_of(turned_in_plan(analysed(**UNUSUAL["courtyard"]).structure.building, 25))
    assert area(drawn.floors[0].rings) == pytest.approx(13.5 * 11.5 - 4 * 3.5)
    plan = page_of(drawn)["Plan, storey 1"]
    assert (plan["beam"], plan["column"], plan["infill"]) == (24, 16, 16)


@pytest.mark.parametrize("name", UNUSUAL)
def test_every_kind_of_building_fits_its_page_and_its_modes_their_frames(name, analysed):
    analysis = analysed(**UNUSUAL[name], style={"colour": False})
    assert_fits(analysis)
    ax, drawn = Figure().add_subplot(), outline_of(analysis.structure.building)
    for shape in first_mode_shapes(analysis.structure, 3):
        draw_mode(ax, drawn, shape, Pen(colour=False))
    points = np.vstack([patch.get_path().vertices for patch in ax.patches])
    low, high = page_bounds(drawn)
    assert (points >= low - 1e-9).all() and (points <= high + 1e-9).all()


@pytest.mark.parametrize(
    "settings",
    [
        "ground.slope_deg=35 ground.direction=x ground.layout=step_back_set_back",
        "building.storeys=30 building.bays_x_m=[5] analysis.model=shear",
        "building.storeys=1 building.bays_y_m=[4,4,4,4,4,4,4,4,4,4,4,4] style=greyscale",
    ],
)
def test_views_share_one_scale_and_fit_the_page(settings):
    assert_fits(case_of(settings))


def assert_fits(analysis):
    with rc_context(LOOK):
        figure = Figure(figsize=(WIDTH_IN, WIDTH_IN))
        canvas = FigureCanvasAgg(figure)
        draw_building(figure, analysis)
        canvas.draw()
    scales = [np.diff(ax.transData.transform([(0, 0), (1, 1)]), axis=0) for ax in figure.axes]
    np.testing.assert_allclose(scales, scales[0][0, 0])
    legend = figure.legends[0].get_window_extent()
    assert legend.x0 >= 0 and legend.x1 <= figure.bbox.x1
    for box in (ax.get_tightbbox() for ax in figure.axes):
        assert figure.bbox.contains(box.x0, box.y0) and figure.bbox.contains(box.x1, box.y1)
        assert box.y1 <= legend.y0
