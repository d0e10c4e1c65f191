"""One hinge in series with a spring of 1,000 kN/m, taken through movements. Values are by hand."""

from dataclasses import dataclass, replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from seiscore.faults import Invalid
from seiscore.materials.backbone import Backbone
from seiscore.materials.bilinear import Bilinear
from seiscore.materials.material import Material, on_backbone
from seiscore.materials.peak_oriented import PeakOriented
from seiscore.materials.registry import register_material
from seiscore.materials.states import check_against_backbone, drive, forces_and_work
from seiscore.materials.strut import Strut

# It yields at 10 kN, holds that for 0.02 m, and falls to 4 kN at 0.05 m.
BACKBONE = Backbone.through([(0.0, 10.0), (0.02, 10.0), (0.05, 4.0)])
PEAK_ORIENTED, STRUT = PeakOriented(BACKBONE), Strut(BACKBONE)


@dataclass(frozen=True)
class Viscoplastic(Material):
    """Perzyna's: the strength rises with the rate of yielding."""

    viscosity: float = 100.0
    state = {"plastic": 1}  # noqa: RUF012

    @staticmethod
    def strength(hinge, side, x):
        strength, slope, end = on_backbone(hinge, side, x)
        stiffer = hinge.viscosity / hinge.time_step
        return strength + stiffer * (x - (1 - 2 * side) * hinge.plastic), slope + stiffer, end

    @staticmethod
    def commit(hinge, side, x):
        hinge.plastic = (1 - 2 * side) * x


def forces_at(material, movements):
    return forces_and_work(material, np.array(movements, float), 1e3, np.inf)


def test_a_bilinear_hinge_hardens_kinematically():
    # After yield 1000 * 250 / 1250 = 200 kN/m; it yields again 20 kN lower.
    forces, _ = forces_at(Bilinear(Backbone.through([(0, 10)], 250.0)), [0.03, 0.01, -0.03])
    assert forces == pytest.approx([14.0, -6.0, -14.0])


def test_a_default_hinge_reloads_towards_its_earlier_peak():
    # From zero force at 0.02 m it aims at the yield point (-0.01, -10), and from zero force at
    # -0.01 m at (0.03, 10). A small reversal on the way is elastic.
    forces, _ = forces_at(PEAK_ORIENTED, [0.03, 0.02, 0.005, -0.02, -0.01, 0.01, 0.008, 0.02])
    assert forces == pytest.approx([10.0, 0.0, -5.0, -10.0, 0.0, 5.0, 3.0, 7.5], abs=1e-9)


def test_strength_that_is_lost_stays_lost_on_that_side_and_after_shear_on_both():
    movements = [0.084, -0.012, -0.084, 0.084]
    assert forces_at(PEAK_ORIENTED, movements)[0] == pytest.approx([4.0, -10.0, -4.0, 4.0])
    # From zero force at 0.08 m towards (-0.084, -4).
    sheared = [4.0, -4.0 * 0.092 / 0.164, -4.0, 4.0]
    brittle = PeakOriented(replace(BACKBONE, limits=np.array(0.0)), fails_in_shear=True)
    assert forces_at(brittle, movements)[0] == pytest.approx(sheared)


@pytest.mark.parametrize(("reached", "back"), [(0.029, -10.0), (0.042, -7.0 * 0.047 / 0.077)])
def test_a_failure_in_shear_spreads_to_the_other_side_once_strength_starts_to_fall(reached, back):
    # At 0.029 m it has slipped 0.019 m and is sound. At 0.042 m it has slipped 0.035 m and holds
    # 7 kN, so it reloads from 0.035 m towards (-0.042, -7).
    limits = np.array([0.005, 0.01, 0.015, 0.02, 0.05])
    material = PeakOriented(replace(BACKBONE, limits=limits), fails_in_shear=True)
    assert forces_at(material, [reached, -0.012])[0][1] == pytest.approx(back)


def test_a_strut_is_slack_until_it_touches_again_and_does_not_recover():
    forces, _ = forces_at(STRUT, [0.05, -0.005, -0.042, 0.02, -0.03, -0.04, -0.1])
    # At -0.042 m: F = 10 - 200 (p - 0.02) and p = 0.042 - F / 1000, so F = 7 and p = 0.035.
    assert forces == pytest.approx([0.0, -5.0, -7.0, 0.0, 0.0, -5.0, -4.0], abs=1e-9)


@given(st.sampled_from([PEAK_ORIENTED, STRUT]), st.lists(st.floats(-0.1, 0.1), max_size=8))
def test_a_path_gives_the_same_forces_in_any_steps_and_never_gives_energy(kind, turns):
    fine = np.interp(np.arange(50 * len(turns) + 1) / 50, np.arange(len(turns) + 1), [0, *turns])
    forces, work = forces_at(kind, fine)
    np.testing.assert_allclose(forces[50::50], forces_at(kind, turns)[0], atol=1e-7)
    assert work >= 0.0 and np.abs(forces).max() <= 10.0 + 1e-9


def test_a_material_sees_the_time_step():
    # At a steady 0.05 m/s the force tends to 10 + 100 * 0.05 kN, with a time constant of 0.1 s.
    material, movements = Viscoplastic(Backbone.through([(0, 10)])), 0.05 * np.arange(2001) * 1e-3
    forces, work = forces_and_work(material, movements, 1e3, 1e-3)
    assert forces[[300, -1]] == pytest.approx([15.0 - 5.0 / np.e, 15.0], rel=1e-3)
    assert work == pytest.approx(np.trapezoid(forces, movements - forces / 1e3), rel=1e-3)
    assert drive(material, movements, 1e3)[-1] == pytest.approx(10.0)


@pytest.mark.parametrize("material", [PEAK_ORIENTED, STRUT, Viscoplastic(BACKBONE)])
def test_a_material_that_follows_its_backbone_is_accepted_and_a_bilinear_one_is_not(material):
    check_against_backbone(material)
    with pytest.raises(
        Invalid, match=r"Bilinear leaves its backbone .* 0.035 it carries 10, not 7"
    ):
        check_against_backbone(Bilinear(material.backbone))


def test_a_bilinear_material_takes_the_first_branch_of_another():
    rising = Backbone.through([(0, 10), (0.02, 11), (0.05, 4)])
    found = Bilinear.in_place_of(PeakOriented(replace(rising, limits=np.arange(5.0)))).backbone
    assert (found.strength.tolist(), found.hardening) == ([[[10.0], [10.0]]], pytest.approx([50]))
    assert found.limits[0, 0].tolist() == [0, 1, 2, np.inf, np.inf]


@pytest.mark.parametrize(
    "points", [[0, 1, 2], [(0.01, 5)], [(0, 5), (0.02, 5), (0.01, 4)], [(0, -5)], [(0, np.nan)]]
)
def test_a_backbone_that_cannot_be_followed_is_refused(points):
    with pytest.raises(Invalid, match="backbone's"):
        Backbone.through(points)


def test_mistakes_in_a_material_are_named():
    class Wordy(Material):
        @staticmethod
        def strength(hinge, side, x):
            return hinge.no_such_thing, 0.0, np.inf

    with pytest.raises(Invalid, match=r"(?s)Wordy cannot be compiled.*no_such_thing"):
        drive(Wordy(BACKBONE), [0.1], 1e3)
    with pytest.raises(Invalid, match="is built in"):
        register_material("strut")
    with pytest.raises(Invalid, match="is not a name"):
        register_material(Wordy)
    with pytest.raises(Invalid, match="define strength"):
        register_material("empty")(type("Empty", (Material,), {}))
