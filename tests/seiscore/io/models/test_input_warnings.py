"""Each slip is found with its line and share, and a sound model has none."""

from dataclasses import replace

import pytest

from seiscore.io.models.file_model import FloorLoad, JointLoad, MemberLoad, PlateLoad, SelfWeight
from seiscore.io.models.totals import seismic_weights
from tests.seiscore.io.models.sketch import CONCRETE, EVERYWHERE, OWN, Sketch, remark, warnings_of


def floors(line, kn_m2, top=100.0):
    return FloorLoad(line, kn_m2, (*EVERYWHERE[:2], (0, top)))


FINISHES, LIVE, SHARE = floors(500, 1.0), floors(501, 3.0), floors(502, 0.75, 4)
WALLS = [MemberLoad(503, beam, (10.0, 10.0)) for beam in range(12, 19)]
DEAD = [OWN, FINISHES, *WALLS]
SOUND = {"dead": DEAD, "imposed": [LIVE], "weights": [*DEAD, SHARE]}
TWICE = SelfWeight(600, 1.0)


def test_a_sound_model_has_no_slip():
    assert not warnings_of(Sketch().frame().clean_model(**SOUND))


def test_weights_given_at_the_joints_are_no_slip():
    sketch = Sketch().frame()
    joints = [JointLoad(600, sketch.joint((4, 0, z)), kn) for z, kn in ((3, 792.5), (6, 405))]
    assert not warnings_of(sketch.clean_model(**SOUND | {"weights": joints}))
    halved = [JointLoad(600, load.joint, load.kn / 2) for load in joints]
    assert remark(sketch.clean_model(**SOUND | {"weights": halved}), "46 % of the dead load")


@pytest.mark.parametrize(
    ("change", "words", "line", "kn"),
    [
        ({"imposed": [floors(600, 3.0, 5.9)]}, "miss the roof at 6 m, in the imposed", 600, 150),
        ({"imposed": [LIVE, floors(600, 3.0, 2)]}, "loads nothing", 600, None),
        ({"weights": [OWN, FINISHES, SHARE]}, "lacks 350 kN of the dead load's walls", 503, 350),
        ({"weights": [OWN, *WALLS]}, "lacks 100 kN of the dead load's slabs", 500, 100),
        ({"weights": DEAD}, "No imposed load is in the seismic weight at 3 m.", 501, 37.5),
        ({"weights": [*DEAD, floors(600, 3.0, 4)]}, "Most or all of the imposed", 600, 75),
        ({"weights": [*DEAD, SHARE, *WALLS]}, "more than all the dead", 503, 237.5),
        ({"weights": [*DEAD, SHARE, TWICE]}, "counts 2 times in the seismic", 600, 854),
        ({"dead": [*DEAD, TWICE]}, "counts 2 times in the dead", 600, 854),
        ({"dead": DEAD[1:]}, "self weight is not in the dead", 9100, 854),
        ({"imposed": [LIVE, TWICE]}, "self weight is in the imposed", 600, 854),
        ({"dead": [*DEAD, floors(600, 5.0)]}, "slab may be counted twice", 600, 500),
        ({"dead": [*DEAD, PlateLoad(600, 0, 5.0)]}, "slab may be counted twice", 600, 100),
        ({"dead": [*DEAD, MemberLoad(600, 0, (9, 9))]}, "on the columns too", 600, 27),
        ({"imposed": [floors(600, -3.0)]}, "act upward", 600, 300),
        ({"dead": [], "imposed": []}, "no dead or imposed load", 9000, None),
        ({"imposed": []}, "has no imposed load", 9100, None),
    ],
)
def test_a_slip_has_its_line_and_its_share(change, words, line, kn):
    frame = Sketch().frame().clean_model(**SOUND | change)
    found = remark(frame, words)
    assert (found.kind, line in found.lines) == ("warning", True)
    assert found.share == (kn and pytest.approx(kn / seismic_weights(frame).total))


def test_slabs_that_are_nowhere_or_doubled():
    assert remark(
        Sketch().frame(slabs=False).clean_model(**SOUND), "seems to be missing at 3 m and 6 m"
    )
    sketch = Sketch().frame()
    sketch.slabs((0, 4), (0, 5), 3)
    assert remark(sketch.clean_model(), "Slabs lie on one another").share == pytest.approx(
        100 / 954
    )


def test_floor_loads_miss_a_bay_that_only_a_wall_closes():
    sketch = Sketch().frame(zs=(0, 3))
    del sketch.members[6]  # the beam from (0, 0) to (4, 0)
    sketch.mesh((0, 0, 0), (4, 0, 0), (0, 0, 3))
    frame = sketch.clean_model(imposed=[LIVE])
    assert [cell.imposed_kn_m2 for cell in frame.cells] == pytest.approx([0, 3])
    assert "20 m2" in remark(frame, "beside walls").text


def test_rigid_floors_are_remarked_on_unless_the_file_has_them():
    frame = Sketch().frame().clean_model(diaphragms=(3.0,))
    assert remark(frame, "rigid in plan at 6 m.").share == pytest.approx(391 / 854)


@pytest.mark.parametrize(
    ("typed", "words"),
    [({"modulus": 25000.0}, "comes to 25 MPa"), ({"weight_kn_m3": 2.5}, "weigh 2.5 kN/m3")],
)
def test_a_material_in_the_wrong_units(typed, words):
    sketch, material = Sketch().frame(), replace(CONCRETE, **typed)
    odd = [replace(m, section=replace(m.section, material=material)) for m in sketch.members]
    sketch.members[0] = odd[0]
    assert not [text for text in warnings_of(sketch.clean_model()) if words in text]
    sketch.members = odd
    assert remark(sketch.clean_model(), words).lines == (CONCRETE.line,)


def test_feet_that_were_read_as_metres():
    frame = Sketch().frame(zs=(0, 10, 20)).clean_model()
    assert remark(frame, "tallest storey is 10 m").kind == "warning"


def test_a_free_post_that_the_floor_takes_in():
    sketch = Sketch().frame()
    (post,) = sketch.member((-3, 0, 0), (-3, 0, 3))
    sketch.support((-3, 0, 0))
    assert remark(sketch.clean_model(), "moves with the floor").lines == (
        sketch.members[post].line,
    )
