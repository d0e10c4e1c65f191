import numpy as np
import pytest

from seiscore.codes import is13920


def test_beam_steel_is_raised_to_the_ductile_proportions():
    top, bottom = np.array([[1200.0, 0, 800]]), np.array([[100.0, 500, 450]])
    top, bottom = is13920.ductile_beam_steel_mm2(top[..., None], bottom[..., None])
    assert top.ravel().tolist() == [1200, 300, 800]
    assert bottom.ravel().tolist() == [600, 500, 450]


def test_the_bottom_has_half_the_top_at_the_far_joint_too():
    top, bottom = np.array([[[800.0], [0], [1200]]]), np.zeros((1, 3, 1))
    assert is13920.ductile_beam_steel_mm2(top, bottom)[1].ravel().tolist() == [400, 300, 600]


def test_hinge_shear():
    assert is13920.hinge_shear_kn(200.0 + 120.0, 3.2) == pytest.approx(140.0)


def test_confinement():
    # A 500 mm square with a 420 mm core: 0.18 x 0.4172 x 210 x 25 / 415.
    assert is13920.confining_leg_mm2_per_mm(210.0, (500 / 420) ** 2, 25.0, 415) == pytest.approx(
        0.9501, abs=1e-4
    )
    assert is13920.confining_leg_mm2_per_mm(200.0, 1.1, 25.0, 500) == pytest.approx(0.5)
    found = is13920.confined_length_mm(np.array([300.0, 300, 700]), np.array([2400.0, 3600, 3600]))
    assert found.tolist() == [450, 600, 700]
    assert is13920.hinge_link_spacing_mm(np.array([300.0, 600]), 16.0).tolist() == [75, 96]


def test_a_joint_worked_by_hand():
    # A 450 mm column and 300 mm beams, M25 and Fe500, with 850 and 425 mm2 and 92 kN in the column.
    assert is13920.joint_shear_kn(850.0 + 425.0, 500, 92.0) == pytest.approx(705, abs=0.5)
    assert is13920.confines(np.array([300.0, 337.5]), 450.0).tolist() == [False, True]
    assert is13920.joint_width_mm(np.array([300.0, 200]), 450.0, 450.0).tolist() == [450, 425]
    found = is13920.joint_strength_kn(np.array([0, 2, 3, 4]), 25.0, 450.0, 450.0)
    assert found == pytest.approx([1012.5, 1012.5, 1215, 1518.75])
