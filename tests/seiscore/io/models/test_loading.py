"""Loads and seismic weights against hand calculations."""

import pytest

from seiscore.io.models.file_model import FloorLoad, JointLoad, MemberLoad, PlateLoad, SelfWeight
from seiscore.io.models.totals import gravity_load, seismic_weights
from tests.seiscore.io.models.sketch import EVERYWHERE, OWN, Sketch, places, remark


def on_beams(frame, kind="dead"):
    return {
        (*places(frame, frame.beams[load.place].ends), load.between): load.size
        for load in frame.loads
        if not load.on_joint and load.kind == kind
    }


def test_an_l_shaped_slab_has_its_exact_centre_and_inertia():
    sketch = Sketch().frame(zs=(0, 3), slabs=False)
    outline = (0, 0), (10, 0), (10, 2), (4, 2), (4, 5), (0, 5)
    plate = sketch.plate(*((x, y, 3) for x, y in outline), material=None)
    weights = seismic_weights(sketch.clean_model(weights=[PlateLoad(500, plate, 1.0)]))
    # 20 m2 about (2, 2.5) and 12 m2 about (7, 1).
    polar = 20 * (16 + 25) / 12 + 12 * (36 + 4) / 12 + 20 * 12 / 32 * (25 + 2.25)
    found = weights.floors[0], weights.x[0], weights.y[0], weights.polar[0]
    assert found == pytest.approx((32, 124 / 32, 62 / 32, polar))


def test_a_varying_load_follows_its_member_when_that_is_turned_and_split():
    sketch = Sketch().frame(zs=(0, 3), slabs=False)
    (beam,) = sketch.member((10, 2, 3), (0, 2, 3))
    loads = [
        MemberLoad(500, beam, (0.0, 8.0), (0.0, 0.8)),
        MemberLoad(501, beam, (5, 5), (0.9, 0.9)),
    ]
    frame = sketch.clean_model(dead=loads, weights=loads[:1])
    left, right = ((0, 2, 3), (4, 2, 3)), ((4, 2, 3), (10, 2, 3))
    assert on_beams(frame) == {
        (*left, (0.25, 0.25)): (5, 5),
        (*left, (0.5, 1.0)): pytest.approx((8, 6)),
        (*right, (0.0, 1.0)): pytest.approx((6, 0)),
    }
    weights = seismic_weights(frame)
    found = weights.floors[0], weights.x[0], weights.polar[0]
    assert found == pytest.approx((32, 2 + 8 / 3, 32 * 64 / 18))


def test_a_floor_load_takes_only_the_loops_within_its_ranges():
    load = FloorLoad(500, 2.0, ((-1, 7), (-1, 6), (2, 3)))
    frame = Sketch().frame().clean_model(imposed=[load])
    assert [cell.imposed_kn_m2 for cell in frame.cells] == pytest.approx([2, 0, 0, 0])
    assert [(cell.dead_kn_m2, cell.thickness) for cell in frame.cells] == [(5, 0.2)] * 4
    assert places(frame, frame.cells[0].joints) == [(0, 0, 3), (4, 0, 3), (4, 5, 3), (0, 5, 3)]


def test_a_floor_load_on_a_plinth_goes_to_its_beams_by_the_rule_of_45_degrees():
    sketch = Sketch().frame(xs=(0, 4), ys=(0, 6), zs=(0, 1.5, 4.5), slabs=False)
    frame = sketch.clean_model(dead=[FloorLoad(500, 1.0, EVERYWHERE)])
    sizes = sorted(size[0] for size in on_beams(frame).values())
    assert sizes == pytest.approx([4 / 4, 4 / 4, 8 / 6, 8 / 6], rel=0.02)
    assert gravity_load(frame, "dead") == pytest.approx(48)


def test_an_opening_is_cut_out_and_a_balcony_hangs_on_its_beams():
    sketch = Sketch().frame(zs=(0, 3), slabs=False)
    sketch.mesh((0, -1.5, 3), (10, 0, 0), (0, 6.5, 0))
    sketch.mesh((0, 0, 3), (4, 0, 0), (0, 5, 0), material=None, opening=True)
    frame = sketch.clean_model()
    assert [(cell.thickness, cell.dead_kn_m2) for cell in frame.cells] == [(0, 0), (0.2, 5)]
    loads = on_beams(frame)
    for ends in ((0, 0, 3), (4, 0, 3)), ((4, 0, 3), (10, 0, 3)):
        assert loads[*ends, (0.0, 1.0)] == pytest.approx((7.5, 7.5), rel=0.03)
    assert gravity_load(frame, "dead") == pytest.approx(177 + 5 * 45)
    assert remark(frame, "No loop of beams").share == pytest.approx(75 / 402)


def test_a_load_on_a_free_joint_keeps_its_place_as_weight_and_finds_a_beam_under_gravity():
    sketch = Sketch().frame(zs=(0, 3))
    load = JointLoad(500, sketch.joint((7, 0.001, 3)), 100.0, 900.0)
    frame = sketch.clean_model(imposed=[load], weights=[load])
    weights = seismic_weights(frame)
    assert (weights.x[0], weights.y[0], weights.polar[0]) == pytest.approx((7, 0.001, 900))
    assert on_beams(frame, "imposed") == {((4, 0, 3), (10, 0, 3), (0.5, 0.5)): (100, 100)}


def test_self_weight_of_some_members_only():
    sketch = Sketch().frame()
    columns = tuple(range(12))
    frame = sketch.clean_model(
        dead=[SelfWeight(500, 1.0, columns, ())], weights=[SelfWeight(501, 2.0)]
    )
    assert gravity_load(frame, "dead") == pytest.approx(144)
    assert seismic_weights(frame).total == pytest.approx(2 * 854)


def test_with_no_definition_the_weight_is_that_of_is_1893():
    sketch = Sketch().frame(zs=(0, 3, 6))
    sketch.frame((0, 4), zs=(6, 9), held=False)
    light = FloorLoad(500, 2.0, EVERYWHERE)
    heavy = FloorLoad(501, 2.0, ((4, 10), *EVERYWHERE[1:]))
    frame = sketch.clean_model(imposed=[light, heavy], weights=None)
    bare = seismic_weights(sketch.clean_model(weights=[OWN]))
    # A quarter of 2 kN/m2, half of 4, and nothing on the terrace or the roof.
    assert seismic_weights(frame).floors - bare.floors == pytest.approx([10 + 60, 10, 0])
    assert not frame.counts_base
    assert remark(frame, "defines no seismic weight").share == 1
