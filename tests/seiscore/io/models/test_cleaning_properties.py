"""What holds for any model."""

import random
from dataclasses import replace
from itertools import accumulate

import numpy as np
import pytest
from hypothesis import given, reject, settings
from hypothesis import strategies as st

from seiscore.faults import Invalid
from seiscore.io.models.clean_model import clean_model
from seiscore.io.models.file_model import FloorLoad, JointLoad, MemberLoad, PlateLoad
from seiscore.io.models.totals import gravity_load, seismic_weights
from tests.seiscore.io.models.sketch import BEAM, CONCRETE, EVERYWHERE, OWN, Sketch

LINES = st.lists(st.sampled_from([3.0, 3.6, 4.25]), min_size=1, max_size=3).map(
    lambda bays: (0, *accumulate(bays))
)


def loaded(xs, ys, zs, pieces):
    """A frame with a wall and a skew beam, and loads of every kind."""
    sketch = Sketch().frame(xs, ys, zs, pieces=pieces)
    sketch.member((0, ys[1], zs[1]), (xs[1] / 2, 0, zs[1]), pieces=pieces)
    loads = [OWN, FloorLoad(500, 1.5, EVERYWHERE), JointLoad(501, sketch.joint((0, 0, zs[1])), 7.0)]
    loads += [PlateLoad(502, plate, 2.0) for plate in range(len(sketch.plates))]
    loads += [MemberLoad(503, member, (6.0, 6.0)) for member in range(len(sketch.members))]
    sketch.mesh((0, 0, 0), (0, ys[-1], 0), (0, 0, zs[-1]), (pieces, pieces))
    return sketch.model(dead=loads, weights=loads)


def shuffled(model, seed, shift):
    """With its joints renumbered, moved and blurred, and members and plates turned about."""
    chance = random.Random(seed)
    order = chance.sample(range(len(model.joints)), len(model.joints))
    new = np.argsort(order).tolist()

    def turned(joints):
        return tuple(new[each] for each in joints)[:: chance.choice([1, -1])]

    loads = tuple(
        replace(load, joint=new[load.joint]) if isinstance(load, JointLoad) else load
        for load in model.weights.loads
    )
    joints = (model.joints[each] for each in order)
    return replace(
        model,
        joints=tuple(replace(j, at=tuple(np.add(j.at, shift).tolist())) for j in joints),
        members=tuple(replace(m, ends=turned(m.ends)) for m in model.members),
        plates=tuple(replace(p, corners=turned(p.corners)) for p in model.plates),
        supports=tuple(replace(s, joint=new[s.joint]) for s in model.supports),
        cases=(replace(model.cases[0], loads=loads),),
        weights=replace(model.weights, loads=loads),
    )


def topology(frame):
    return (
        [member.ends for member in frame.columns + frame.beams],
        [wall.joints for wall in frame.walls],
        [cell.joints for cell in frame.cells],
        [support.joint for support in frame.supports],
        [(load.on_joint, load.place) for load in frame.loads],
    )


def numbers(frame):
    weights, (x, y, _) = seismic_weights(frame), frame.points[0]
    return np.concatenate(
        [
            (frame.points - (x, y, 0)).ravel(),
            *(weights.floors, weights.x - x, weights.y - y, weights.polar),
            [cell.dead_kn_m2 for cell in frame.cells],
            np.ravel([(*load.size, *load.between) for load in frame.loads]),
        ]
    )


@settings(max_examples=20)
@given(LINES, LINES, LINES, st.integers(2, 3), st.integers(), st.sampled_from([0, -2.1, 1234.5]))
def test_mesh_numbering_direction_and_origin_change_nothing(xs, ys, zs, pieces, seed, shift):
    plain = clean_model(loaded(xs, ys, zs, 1))
    other = clean_model(shuffled(loaded(xs, ys, zs, pieces), seed, shift))
    assert topology(other) == topology(plain)
    assert numbers(other) == pytest.approx(numbers(plain), rel=1e-7, abs=1e-7)


def place(chance, noisy=False):
    at = [chance.choice(each) for each in [(0, 2, 4, 10, 11), (0, 2, 5, -1), (0, 1.5, 3, 6, 7)]]
    if noisy and chance.random() < 0.3:
        at[chance.randrange(3)] += chance.choice([0.002, 0.004, 0.008, -0.03, 0.2])
    return np.array(at)


def strewn(chance):
    """A frame with level and upright members and plates all over it, and the weight of it all."""
    sketch, loads, kn = Sketch().frame(), [OWN], 854.0
    for _ in range(chance.randint(1, 4)):
        at, size, kind = place(chance), chance.uniform(0.5, 20), chance.randrange(5)
        dx, dy, dz = place(chance) - at
        if kind < 2 and (length := np.linalg.norm(step := [(dx, dy, 0), (0, 0, dz)][kind])):
            (member,) = sketch.member(at, at + step, BEAM)
            loads.append(MemberLoad(500, member, (0, size), (0.25, 0.75)))
            kn += length * (3 + size / 4)
        elif kind == 2 and dx * dy:
            (plate,) = sketch.mesh(at, (dx, 0, 0), (0, dy, 0))
            loads.append(PlateLoad(501, plate, size))
            kn += abs(dx * dy) * (5 + size)
        elif kind == 3 and (area := np.hypot(dx, dy) * abs(dz)):
            sketch.mesh(at, (dx, dy, 0), (0, 0, dz))
            kn += 5 * area
        else:
            loads.append(JointLoad(502, sketch.joint(at), size))
            kn += size
    return sketch.model(dead=loads, weights=loads), kn


@settings(max_examples=100)
@given(st.integers())
def test_nothing_is_lost_or_counted_twice(seed):
    model, kn = strewn(random.Random(seed))
    try:
        frame = clean_model(model)
    except Invalid:
        reject()
    assert gravity_load(frame, "dead") == pytest.approx(kn)
    assert seismic_weights(frame).total == pytest.approx(kn)


def anything(chance):
    def sometimes():
        return chance.random() < 0.25

    sketch = Sketch() if sometimes() else Sketch().frame(slabs=not sometimes())
    for _ in range(chance.randrange(5)):
        start, end = place(chance, True), place(chance, True)
        same = chance.choice([[2], [2], [0, 1], [0, 2], []])
        end[same] = start[same]
        sketch.member(start, end, axial_only=not same or sometimes())
    for _ in range(chance.randrange(4)):
        corners = np.array([place(chance, True) for _ in range(chance.choice([3, 3, 4]))])
        axis = chance.randrange(3)
        corners[:, axis] = corners[0, axis]
        material = None if sometimes() else CONCRETE
        sketch.plate(*corners, material=material, opening=not material and not sometimes())
    for _ in range(chance.randrange(4)):
        sketch.support(place(chance, True))
    loads = [OWN, FloorLoad(500, 2.0, EVERYWHERE), JointLoad(501, sketch.joint(place(chance)), 1.0)]
    loads += [PlateLoad(502, plate, 1.0) for plate in range(len(sketch.plates))]
    loads += [MemberLoad(503, member, (1.0, 2.0)) for member in range(len(sketch.members))]
    return sketch.model(loads, loads[1:], None if sometimes() else loads, as_solved=sometimes())


@settings(max_examples=200)
@given(st.integers())
def test_any_model_gives_a_frame_or_a_refusal_with_a_line(seed):
    model = anything(random.Random(seed))
    try:
        frame = clean_model(model)
    except Invalid as refusal:
        assert str(refusal).startswith("line ") or not model.members + model.plates
        return
    assert np.isfinite(numbers(frame)).all()
    assert frame.supports and frame.points[:, 2].max() == frame.levels[-1]
    for members, moves in (frame.columns, (False, True)), (frame.beams, (True, False)):
        for member in members:
            (step,) = np.diff(frame.points[list(member.ends)], axis=0)
            assert (step[:2].any(), step[2] > 0) == moves
    assert all(each.share is None or 0 <= each.share <= 1 for each in frame.remarks)
