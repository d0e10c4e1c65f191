"""Meshed walls as wide columns. A wall of 0.2 m weighs 5 kN/m2."""

import numpy as np
import pytest

from seiscore.faults import Invalid
from seiscore.io.models.totals import gravity_load, seismic_weights
from tests.seiscore.io.models.sketch import Sketch, places, remark

BARE_KN = 854  # of the default frame


def walled(pieces, skip=(), start=(4, 0), run=(6, 0), **more):
    sketch = Sketch().frame()
    sketch.mesh((*start, 0), (*run, 0), (0, 0, 6), pieces, skip, **more)
    for share in np.linspace(0, 1, pieces[0] + 1):
        sketch.support((*np.add(start, np.multiply(run, share)), 0))
    return sketch


def outlines(frame):
    return [places(frame, (*wall.feet, *wall.heads)) for wall in frame.walls]


@pytest.mark.parametrize("pieces", [(1, 1), (1, 2), (6, 8), (5, 7)])
def test_any_mesh_gives_one_wall_for_each_storey(pieces):
    frame = walled(pieces).clean_model()
    assert outlines(frame) == [
        [(4, 0, z), (10, 0, z), (4, 0, z + 3), (10, 0, z + 3)] for z in (0, 3)
    ]
    assert (len(frame.points), len(frame.supports), len(frame.beams)) == (18, 6, 14)
    assert seismic_weights(frame).total == pytest.approx(BARE_KN + 180)
    assert remark(frame, "wide column").share == pytest.approx(180 / (BARE_KN + 180))


def test_a_skew_wall_with_rounded_joints_is_one_plane():
    sketch = walled((7, 4), start=(0, 0), run=(4, 5))
    sketch.joints = [
        type(j)(j.name, j.line, tuple(round(each, 3) for each in j.at)) for j in sketch.joints
    ]
    frame = sketch.clean_model()
    assert outlines(frame)[0] == [(0, 0, 0), (4, 5, 0), (0, 0, 3), (4, 5, 3)]
    assert (len(frame.walls), len(frame.cells), len(frame.supports)) == (2, 6, 6)


def test_a_beam_that_meets_a_wall_is_connected_to_it():
    sketch = walled((4, 4))
    sketch.member((6, 0, 3), (6, 5, 3))
    frame = sketch.clean_model()
    lower, upper = frame.walls
    assert places(frame, lower.along_head) == places(frame, upper.along_foot) == [(6, 0, 3)]
    assert not lower.along_foot + upper.along_head


def test_a_wall_is_cut_where_a_landing_meets_it():
    sketch = walled((2, 4))
    sketch.member((7, 0, 1.5), (7, 2, 1.5))
    frame = sketch.clean_model()
    assert frame.levels == (3, 6)
    assert [each[2][2] for each in outlines(frame)] == [1.5, 3, 6]


def test_doors_make_piers_and_spandrels():
    doors = [(i, j) for i in (2, 3) for j in (0, 1, 3, 4)]
    frame = walled((6, 6), doors).clean_model()
    assert [(a[0], b[0]) for a, b, *_ in outlines(frame)] == [(4, 6), (8, 10)] * 2
    lintels = [beam for beam in frame.beams if beam.section.size_1 == 1]
    assert [places(frame, beam.ends) for beam in lintels] == [
        [(6, 0, z), (8, 0, z)] for z in (3, 6)
    ]
    # The frame's own beam lies along each, and adds its area of 0.12 m2.
    assert lintels[0].factors.area == pytest.approx(1.6)
    assert gravity_load(frame, "dead") == pytest.approx(BARE_KN + 5 * 28)
    assert remark(frame, "over and under openings")


def test_a_window_gives_its_sill_to_the_floor_below():
    frame = walled((6, 6), [(i, j) for i in (2, 3) for j in (1, 4)]).clean_model()
    deep = [beam for beam in frame.beams if beam.section.size_1 >= 1]
    assert {frame.points[b.ends[0], 2]: b.section.size_1 for b in deep} == {0: 1, 3: 2, 6: 1}
    # The spandrels hold 1 m of each end of a pier 2 m long, less a quarter of that length.
    assert {wall.rigid_ends for wall in frame.walls} == {(0.5, 0.5)}
    assert seismic_weights(frame).total == pytest.approx(BARE_KN + 5 * 32)


def test_a_small_opening_leaves_the_wall_whole_but_lighter():
    sketch = walled((1, 2))
    sketch.mesh((6, 0, 1), (0.9, 0, 0), (0, 0, 0.5), material=None, opening=True)
    frame = sketch.clean_model()
    assert [wall.weight_factor for wall in frame.walls] == pytest.approx([0.975, 1])
    assert remark(frame, "Small openings")


def test_a_wall_keeps_its_modifiers():
    wall = walled((2, 2), in_plane_factor=0.7, bending_factor=0.25).clean_model().walls[0]
    assert (wall.inertia_factor, wall.area_factor, wall.bending_factor) == (0.7, 0.7, 0.25)
    assert walled((2, 2), bends=False).clean_model().walls[0].bending_factor < 0.01


def test_a_support_part_way_up_a_wall_is_said_to_be_lost():
    sketch = walled((2, 4))
    sketch.support((7, 0, 1.5))
    assert remark(sketch.clean_model(), "hold nothing here").lines == (sketch.supports[-1].line,)


def test_a_change_of_thickness_parts_a_run():
    sketch = walled((2, 2))
    sketch.mesh((0, 0, 0), (4, 0, 0), (0, 0, 6), (2, 2), thickness=0.3)
    assert [wall.thickness for wall in sketch.clean_model().walls] == [0.3, 0.2, 0.3, 0.2]


def test_a_wall_on_a_hill_starts_at_its_own_feet():
    sketch = Sketch().frame()
    sketch.plate((12, 0, 1), (15, 0, 2), (15, 0, 6), (12, 0, 6))
    for at in (12, 0, 1), (15, 0, 2):
        sketch.support(at)
    for z in 3, 6:
        sketch.member((10, 0, z), (12, 0, z))
    frame = sketch.clean_model()
    assert outlines(frame)[0] == [(12, 0, 1), (15, 0, 2), (12, 0, 3), (15, 0, 3)]
    assert seismic_weights(frame).total == pytest.approx(BARE_KN + 12 + 5 * 13.5)


def test_walls_alone_carry_a_slab():
    sketch = Sketch()
    corners = np.array([(0, 0, 0), (4, 0, 0), (4, 5, 0), (0, 5, 0)])
    for start, end in zip(corners, np.roll(corners, -1, axis=0), strict=True):
        sketch.mesh(start, end - start, (0, 0, 6), (2, 4))
        sketch.support(start)
    for z in 3, 6:
        sketch.slabs((0, 4), (0, 5), z, 2)
    frame = sketch.clean_model()
    sketch.slabs((0, 1), (1, 3), 4.5)
    assert sketch.clean_model().levels == (3, 6)
    assert (len(frame.walls), len(frame.cells), len(frame.points)) == (8, 2, 12)
    assert seismic_weights(frame).floors == pytest.approx([100 + 270, 100 + 135])


def test_a_wall_that_reaches_no_floor_is_refused():
    sketch = Sketch().frame()
    sketch.mesh((0, 0, 1), (4, 0, 0), (0, 0, 1))
    with pytest.raises(Invalid, match=r"line (\d+): plate \1 is in a wall that reaches neither"):
        sketch.clean_model()
