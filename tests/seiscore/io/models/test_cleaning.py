"""Joints, members and floors, on frames small enough to count by hand."""

from dataclasses import replace
from functools import partial
from itertools import pairwise
from math import cos, inf, sin

import numpy as np
import pytest

from seiscore.faults import Invalid
from seiscore.io.models.cleaning.points import snapped
from seiscore.io.models.file_model import NO_RELEASE, FloorLoad, Modifiers, Section
from seiscore.io.models.totals import gravity_load, seismic_weights
from tests.seiscore.io.models.sketch import (
    BEAM,
    CONCRETE,
    EVERYWHERE,
    FIXED,
    OWN,
    PINNED_ENDS,
    Sketch,
    places,
    remark,
)


def counts(frame):
    return len(frame.points), len(frame.columns), len(frame.beams), len(frame.cells)


PLAIN = (18, 12, 14, 4)


def test_noise_goes_to_the_commonest_value_and_exact_values_stay():
    values = np.array([4.00001, 4.0, 3.9995, 1 / 3, 7.0004, 7.0004, 7.0, 4.01])
    assert snapped(values).tolist() == [4.0, 4.0, 4.0, 1 / 3, 7.0004, 7.0004, 7.0004, 4.01]


def test_doubled_joints_become_one():
    sketch = Sketch().frame()
    double = sketch.joint((4.0004, 0, 3), anew=True)
    index = next(i for i, m in enumerate(sketch.members) if m.section is BEAM)
    sketch.members[index] = replace(sketch.members[index], ends=(sketch.joint((0, 0, 3)), double))
    frame = sketch.clean_model()
    assert counts(frame) == PLAIN
    assert remark(frame, "does not connect").lines == (sketch.joints[double].line,)


def test_a_secondary_beam_splits_its_bearers_and_leaves_their_releases_at_their_ends():
    sketch = Sketch().frame(zs=(0, 3), slabs=False)
    sketch.members = [
        replace(m, released=PINNED_ENDS) if m.section is BEAM else m for m in sketch.members
    ]
    sketch.member((7, 5, 3), (7, 0, 3), released=(PINNED_ENDS[0], NO_RELEASE))
    frame = sketch.clean_model()
    released = {tuple(places(frame, beam.ends)): beam.released for beam in frame.beams}
    assert counts(frame) == (14, 6, 10, 3)
    assert released[(4, 0, 3), (7, 0, 3)] == (PINNED_ENDS[0], NO_RELEASE)
    assert released[(7, 0, 3), (10, 0, 3)] == (NO_RELEASE, PINNED_ENDS[0])
    assert released[(7, 0, 3), (7, 5, 3)] == (NO_RELEASE, PINNED_ENDS[0])


def test_beams_that_cross_each_other_or_a_column_get_a_joint():
    sketch = Sketch()
    for x, y in (0, 0), (4, 0), (8, 0), (0, 6), (8, 6):
        sketch.support((x, y, 0))
        sketch.member((x, y, 0), (x, y, 6))
    for z in 3, 6:
        sketch.beams((0, 8), (0, 6), z)
    sketch.member((0, 0, 6), (8, 6, 6))
    sketch.member((8, 0, 6), (0, 6, 6))
    frame = sketch.clean_model()
    assert counts(frame) == (16, 10, 14, 5)
    assert {(4, 0, 3), (4, 3, 6)} <= set(places(frame, range(16)))


def test_pieces_are_not_joined_across_a_change_or_round_a_curve():
    sketch = Sketch().frame(zs=(0, 3), slabs=False)
    sketch.member((10, 0, 3), (11, 0, 3))
    sketch.member((11, 0, 3), (12, 0, 3), replace(BEAM, size_1=0.3))
    arc = [(-2.5 * sin(a), 2.5 - 2.5 * cos(a), 3) for a in np.linspace(0, np.pi, 9)]
    for start, end in pairwise(arc):
        sketch.member(start, end, pieces=3)
    assert len(sketch.clean_model().beams) == 7 + 2 + 8


def test_members_on_one_another_add_up():
    sketch = Sketch().frame()
    sketch.member((4, 0, 3), (0, 0, 3), replace(BEAM, size_1=0.2))
    frame = sketch.clean_model()
    (beam,) = (beam for beam in frame.beams if beam.factors != Modifiers())
    assert counts(frame) == PLAIN
    factors = beam.factors
    assert (factors.area, factors.inertia_1, factors.weight) == pytest.approx((1.5, 1.125, 1.5))
    assert remark(frame, "lie on one another").kind == "warning"


def test_a_beam_on_its_side_has_its_sizes_exchanged():
    sketch = Sketch().frame()
    sketch.member((2, 0, 3), (2, 5, 3), angle_deg=90.0, factors=Modifiers(inertia_1=0.35))
    (beam,) = (beam for beam in sketch.clean_model().beams if beam.factors != Modifiers())
    assert (beam.section.size_1, beam.angle_deg, beam.factors.inertia_2) == (0.3, 0, 0.35)


def test_a_sunken_slab_and_a_leaning_column_are_put_right():
    sketch = Sketch().frame()
    sketch.beams((10, 12), (0, 5), 2.7)
    sketch.slabs((10, 12), (0, 5), 2.7)
    leaning = sketch.joint((0, 0, 6))
    sketch.joints[leaning] = replace(sketch.joints[leaning], at=(0.02, 0.0, 6.0))
    frame = sketch.clean_model()
    assert frame.levels == (3, 6)
    assert counts(frame) == (20, 12, 17, 5)
    assert "2.7 m" in remark(frame, "is moved").text
    assert "20 mm" in remark(frame, "lean").text


def test_tie_beams_near_the_footings_are_a_plinth_whose_weight_stays_off_the_floors():
    sketch = Sketch().frame(zs=(-1.5, 3, 6))
    sketch.beams((0, 4, 10), (0, 5), 0)
    frame = sketch.clean_model()
    weights = seismic_weights(frame)
    assert (frame.levels, frame.plinth, frame.level_names) == ((4.5, 7.5), 1.5, ("3 m", "6 m"))
    assert weights.floors == pytest.approx([250 + 105 + 72, 250 + 105 + 36])
    assert (weights.plinth, weights.base) == pytest.approx((105 + 18 + 36, 18))
    assert remark(frame, "plinth").share == pytest.approx(159 / 995)
    assert sketch.clean_model(diaphragms=(0.0,)).levels == (1.5, 4.5, 7.5)


@pytest.mark.parametrize(
    ("xs", "z", "upper"), [((0, 4), 4.5, 0.5), ((0, 4, 10), 5.1, 0.7)], ids=["landing", "lintels"]
)
def test_beams_within_a_storey_make_no_floor(xs, z, upper):
    sketch = Sketch().frame()
    before = seismic_weights(sketch.clean_model()).floors
    ys = (0,) if len(xs) == 2 else (0, 5)
    sketch.beams(xs, ys, z)
    frame, kn = sketch.clean_model(), 12 if len(xs) == 2 else 105
    assert frame.levels == (3, 6)
    assert seismic_weights(frame).floors - before == pytest.approx([kn * (1 - upper), kn * upper])
    assert remark(frame, "makes no floor").kind == "approximated"


def test_a_hill_keeps_its_stepped_feet_and_what_rests_on_them():
    sketch = Sketch()
    for x, foot in (0, 0), (4, 2), (8, 4):
        sketch.support((x, 0, foot))
        sketch.member((x, 0, foot), (x, 0, 6))
    sketch.beams((0, 4), (0,), 3)
    sketch.beams((0, 4, 8), (0,), 6)
    weights = seismic_weights(frame := sketch.clean_model())
    assert (frame.levels, frame.plinth, len(frame.columns)) == ((3, 6), None, 5)
    assert weights.floors == pytest.approx([12 + 6 + 2 + 12, 24 + 12 + 4])
    assert weights.base == pytest.approx(6 + 2 + 4)


def test_a_stair_head_and_a_tank_room_share_a_floor_but_towers_do_not():
    def with_heads(*zs):
        sketch = Sketch().frame(xs=(0, 3, 12, 15), ys=(0, 3, 12), zs=(0, 3, 6))
        for xs in (0, 3), (12, 15):
            sketch.frame(xs, (0, 3), zs, held=False)
        return sketch

    frame = with_heads(6, 9).clean_model()
    assert frame.levels == (3, 6, 9)
    assert len(remark(frame, "move as one floor").lines) == 4
    with pytest.raises(Invalid, match=r"line \d+: member \d+ .* 9 m, 12 m and 15 m.*towers"):
        with_heads(6, 9, 12, 15).clean_model()


def test_stubs_and_loose_beams_keep_their_weight():
    sketch = Sketch().frame()
    before = sketch.clean_model()
    sketch.member((0, 0, 6), (0, 0, 7))
    sketch.member((5, 1, 3), (5, 3, 3))
    sketch.joint((50, 50, 50))
    frame = sketch.clean_model()
    assert counts(frame) == PLAIN
    added = seismic_weights(frame).floors - seismic_weights(before).floors
    assert added == pytest.approx([6, 4])
    assert gravity_load(frame, "dead") - gravity_load(before, "dead") == pytest.approx(10)
    assert [each.kind for each in frame.remarks].count("left out") == 3


def test_a_beam_that_stops_short_is_a_slip():
    sketch = Sketch().frame()
    (short,) = sketch.member((2, 0, 3), (2, 4.9, 3))
    sketch.member((4, 0, 3), (4, -1.5, 3))
    assert remark(sketch.clean_model(), "stops just short").lines == (sketch.members[short].line,)


def test_a_low_stilt_storey_with_floor_loads_is_a_floor():
    sketch = Sketch().frame(zs=(0, 2.5, 5.5), slabs=False)
    assert sketch.clean_model().plinth == 2.5
    assert sketch.clean_model(imposed=[FloorLoad(500, 2.0, EVERYWHERE)]).levels == (2.5, 5.5)


def test_a_column_without_a_support_is_a_slip():
    sketch = Sketch().frame()
    del sketch.supports[0]
    frame = sketch.clean_model()
    assert len(frame.supports) == 5
    assert remark(frame, "no support under").lines == (sketch.members[0].line,)


def test_crossed_diagonals_pass_through_their_middle_joint():
    sketch = Sketch().frame()
    for ends in ((4, 0, 3), (0, 0, 0)), ((4, 0, 0), (0, 0, 3)):
        sketch.member(*ends, pieces=2, axial_only=True)
    frame = sketch.clean_model()
    ends = [places(frame, each.ends) for each in frame.diagonals]
    assert ends == [[(0, 0, 0), (4, 0, 3)], [(4, 0, 0), (0, 0, 3)]]


def test_stairs_give_their_weight_and_say_so():
    sketch = Sketch().frame()
    before = seismic_weights(sketch.clean_model()).floors
    sketch.mesh((0, 0, 3), (4, 0, 3), (0, 1, 0), (4, 1))
    frame = sketch.clean_model()
    assert seismic_weights(frame).floors - before == pytest.approx([12.5, 12.5])
    assert remark(frame, "stairs").share == pytest.approx(25 / 879)


def flat_slab(sketch):
    sketch.support((7, 2, 0))
    sketch.member((7, 2, 0), (7, 2, 3))


def on_slab(z, stiffness, sketch):
    sketch.slabs((-1, 0), (0, 5), z)
    sketch.support((-1, 0, z), stiffness)


def held_sideways(sketch):
    sketch.support((0, 0, 6), (inf, 0, 0, 0, 0, 0))


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (flat_slab, "member 67 is a column that carries a slab with no beam"),
        (lambda s: s.member((0, 0, 3), (4, 0, 4.5)), "member 65 slopes: it rises 1.5 m in 4 m"),
        (lambda s: s.member((2, 0, 3), (2, 5, 3), angle_deg=30.0), "member 66 is a beam rolled"),
        (lambda s: s.mesh((0, 0, 6), (10, 0, 4), (0, 5, 0)), "plate 66 is a sloping slab"),
        (lambda s: s.mesh((10, 0, 6), (6, 0, 0), (0, 5, 0)), "plate 66 is a slab that reaches"),
        (lambda s: s.member((30, 0, 3), (30, 0, 6)), "member 66 has no way down"),
        (lambda s: s.member((0, 0, 3), (1, 1, 4), axial_only=True), "member 65 is a diagonal"),
        (lambda s: s.member((0, 0, 3), (0, 5, 3), Section("S", 7, 450, 300, CONCRETE)), "S is 450"),
        (lambda s: s.plate((0, 0, 3), (4, 5, 3), (4, 0, 3), (0, 2, 3)), "plate 65 has edges that"),
        (lambda s: s.supports.clear(), "no support holds the frame up"),
        (held_sideways, "joint \\d+ is restrained, but not held up"),
        (partial(on_slab, 0, (1e4,) * 6), "is under plates alone, as under a raft"),
        (partial(on_slab, 3, FIXED), "holds the slab at 3 m"),
        (lambda s: s.member((0, 0, 6), (4, 5, 6.3)), "member 65 slopes"),
        (lambda s: s.member((0, 0, 9), (4, 0, 9)), "member 66 is at 9 m, which no column"),
    ],
)
def test_what_cannot_be_represented_is_refused_by_name_and_line(change, words):
    sketch = Sketch().frame()
    change(sketch)
    with pytest.raises(Invalid, match=rf"^line \d+: .*{words}"):
        sketch.clean_model()


def test_a_floor_with_no_weight_is_refused():
    lower = FloorLoad(500, 5.0, (*EVERYWHERE[:2], (0, 4)))
    with pytest.raises(Invalid, match="line 9000: the seismic weight has nothing at 6 m"):
        Sketch().frame().clean_model(dead=[OWN], weights=[lower])
