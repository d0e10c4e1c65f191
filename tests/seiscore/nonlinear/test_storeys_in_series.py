"""Pushes of storey springs, whose curves follow from statics. Every value is recomputed here."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seiscore.elements.element import Elements
from seiscore.elements.hinges import STOREY_SHEAR, Hinges
from seiscore.materials.backbone import Backbone
from seiscore.materials.peak_oriented import PeakOriented
from seiscore.solvers.pushover.pushover import push_elements

NEVER = np.inf


def pushed(stiffness, slips, strengths, forces, limit, storey=None, loss=0.0, support=NEVER):
    """Springs with backbones (spring, point), each in a storey of its own unless that is given."""
    count, floors = len(stiffness), len(forces)
    storey = np.arange(count) if storey is None else np.array(storey)
    drift = np.eye(floors) - np.eye(floors, k=-1)
    elements = Elements(
        joint_unknowns=0,
        geometric_stiffness=drift.T @ (np.broadcast_to(loss, floors)[:, None] * drift),
        stiffness=np.column_stack([stiffness, np.zeros(count)]),
        unknowns=np.column_stack([storey - 1, storey]),
        compatibility=np.tile([[-1.0, 1.0], [0.0, 0.0]], (count, 1, 1)),
        diagonals=storey[:0],
        element=np.arange(count),
        normal=np.tile([1.0, 0.0], (count, 1)),
    )
    points = (np.array(each, float)[:, None] for each in (slips, strengths))
    backbone = Backbone(*points, np.zeros(count), np.array([NEVER] * 4 + [support]))
    hinges = Hinges.of(PeakOriented(backbone), storey, STOREY_SHEAR, "storey")
    shares = np.divide(forces, sum(forces))
    return push_elements(elements, hinges, shares, np.eye(floors)[-1], limit)


@given(
    floors=st.integers(1, 8),
    fall=st.sampled_from([0.0, 1e-4, 1e-3, 0.004, 0.01, 0.03, 0.1]),
    leaning=st.sampled_from([0.0, 0.01]),
    seed=st.integers(0, 9999),
)
def test_a_storey_that_softens_while_the_others_unload(floors, fall, leaning, seed):
    """The weak storey's slip fixes the load, and so the roof. Where that falls back as the slip
    grows, a roof that is pushed steadily meets the first slip that brings it as far again.
    """
    rng = np.random.default_rng(seed)
    k, forces, weak = rng.uniform(2e4, 2e5, floors), rng.uniform(1, 3, floors), seed % floors
    share, loss = np.cumsum(forces[::-1])[::-1] / forces.sum(), leaning * k.min()
    slips = np.tile([0.0, 0.01, 0.01 + fall], (floors, 1))
    strengths = np.tile([900.0, 1000.0, 300.0], (floors, 1)) * share[:, None]
    strengths[np.arange(floors) != weak] *= 10.0
    curve = pushed(k, slips, strengths, forces, 0.6, loss=loss)

    slip = np.array([0.0, 0.0, *slips[weak, 1:], 50.0])
    spring = np.array([0.0, *strengths[weak], strengths[weak, -1]])
    drift = slip + spring / k[weak]
    load = (spring - loss * drift) / share[weak]
    roof = drift + load * np.delete(share / (k - loss), weak).sum()
    for at in np.linspace(0.0, curve.roof[-1], 200)[1:-1]:
        past = np.argmax(roof >= at)
        expected = np.interp(at, roof[past - 1 : past + 1], load[past - 1 : past + 1])
        assert np.interp(at, curve.roof, curve.shear) == pytest.approx(expected, abs=0.02)
    assert curve.ended_by == ("roof_drift" if curve.roof[-1] == 0.6 else "instability")
    assert curve.roof[-1] == 0.6 or curve.shear[-1] == 0.0


def test_of_two_storeys_that_reach_their_strength_together_only_one_softens():
    slips, strengths = np.tile([0.0, 0.1], (2, 1)), np.tile([100.0, 0.0], (2, 1))
    curve = pushed([1e4, 1e4], slips, strengths, [0.0, 1.0], 0.06)
    # 0.06 = 2 V / 1e4 + 0.1 (1 - V / 100)
    assert curve.shear[-1] == pytest.approx(50.0, rel=1e-6)
    assert sorted(curve.plastic) == pytest.approx([0.0, 0.05], abs=1e-8)


def test_many_springs_that_yield_and_fall_at_once():
    slips, strengths = np.tile([0.0, 0.01, 0.01], (60, 1)), np.tile([10.0, 10.0, 2.0], (60, 1))
    curve = pushed(np.full(60, 1e3), slips, strengths, [1.0], 0.05, storey=np.zeros(60, int))
    corners = [(0, 0), (0.01, 600), (0.02, 600), (0.02, 120), (0.05, 120)]
    np.testing.assert_allclose(np.column_stack([curve.roof, curve.shear]), corners, rtol=1e-5)


def test_a_brittle_spring_hands_its_force_to_its_neighbour():
    """The upper storey gives back what the lower one slips: 200 / 1e4 + 200 / 2e4 = 0.03 m, and
    then V = 0.03 / (1 / 1e4 + 1 / 1e4) = 150 kN.
    """
    slips, strengths = np.zeros((3, 2)), np.array([[100.0, 0.0], [1e4, 1e4], [1e4, 1e4]])
    curve = pushed([1e4, 1e4, 1e4], slips, strengths, [0.0, 1.0], 0.04, storey=[0, 0, 1])
    corners = [(0, 0), (0.03, 200), (0.03, 150), (0.04, 200)]
    np.testing.assert_allclose(np.column_stack([curve.roof, curve.shear]), corners, rtol=1e-6)


def test_the_curve_ends_where_support_is_lost():
    curve = pushed([1e4], np.zeros((1, 1)), np.array([[100.0]]), [1.0], 1.0, support=0.03)
    assert (curve.ended_by, curve.roof[-1]) == ("gravity_support", pytest.approx(0.04))
    assert curve.reached[0] == pytest.approx([0.01, *[NEVER] * 4, 0.04])


def test_a_frame_that_p_delta_topples_at_once_has_no_curve():
    curve = pushed([1e4], np.zeros((1, 1)), np.array([[100.0]]), [1.0], 1.0, loss=2e4)
    assert curve.ended_by == "instability"
    assert not curve.roof.any()
