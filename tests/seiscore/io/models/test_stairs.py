"""Sloping beams are weight where they are stairs, and are refused where they are not."""

import pytest

from seiscore.faults import Invalid
from seiscore.io.models.file_model import MemberLoad
from seiscore.io.models.totals import gravity_load, seismic_weights
from tests.seiscore.io.models.sketch import BEAM, OWN, Sketch, remark


def with_landing():
    sketch = Sketch().frame()
    sketch.member((0, 0, 4.5), (0, 5, 4.5))
    return sketch


@pytest.mark.parametrize("pieces", [1, 3])
def test_flights_give_their_weight_to_the_floors_by_the_lever_rule(pieces):
    plain, sketch = with_landing().clean_model(), with_landing()
    lower = sketch.member((2, 0, 3), (0, 0, 4.5), BEAM, pieces)
    sketch.member((0, 5, 4.5), (2, 5, 6), BEAM, pieces)
    loads = [OWN, *(MemberLoad(500, piece, (8.0, 8.0)) for piece in lower)]
    frame = sketch.clean_model(dead=loads, weights=loads)
    # Each is 2.5 m long and weighs 7.5 kN. The lower has 20 kN more, a quarter of the way up.
    added = seismic_weights(frame).floors - seismic_weights(plain).floors
    assert added == pytest.approx([7.5 + 15, 7.5 + 5])
    assert gravity_load(frame, "dead") - gravity_load(plain, "dead") == pytest.approx(35)
    assert (frame.diagonals, len(frame.beams)) == ((), len(plain.beams))
    assert len(remark(frame, "sloping beams of stairs").lines) == 2 * pieces


def test_a_sloping_sunshade_is_weight():
    sketch = Sketch().frame()
    plain = seismic_weights(sketch.clean_model()).total
    sketch.mesh((0, 0, 3), (4, 0, 0), (0, -0.6, -0.11), thickness=0.1)
    assert seismic_weights(sketch.clean_model()).total - plain == pytest.approx(4 * 0.61 * 2.5)


CROSS = [((x, 0, z), (2, 0, 4.5)) for x in (0, 4) for z in (3, 6)]
RAFTERS = [((x, y, 6), (x, 2.5, 7.5)) for x in (0, 10) for y in (0, 5)]


@pytest.mark.parametrize(
    "lines",
    [
        CROSS,
        [*RAFTERS, ((0, 2.5, 7.5), (10, 2.5, 7.5))],
        [((0, 0, 3), (4, 0, 6))],
        [((0.5, 0, 3), (0, 0, 4.5))],
    ],
)
def test_braces_rafters_and_rakers_are_no_stairs(lines):
    sketch = with_landing()
    for ends in lines:
        sketch.member(*ends)
    with pytest.raises(Invalid, match=r"member \d+ slopes"):
        sketch.clean_model()
