import numpy as np
import pytest

from seiscore.model.grid.sizing import auto_beam_mm, auto_column_mm


def test_beams_follow_the_span():
    sizes = auto_beam_mm(4, np.array([3.0, 5.0, 6.0, 8.0]))
    assert sizes.tolist() == [[250, 400], [300, 450], [300, 500], [450, 700]]


@pytest.mark.parametrize(("floors", "depth"), [(1, 450), (7, 450), (8, 500), (20, 650)])
def test_beams_deepen_with_height(floors, depth):
    assert auto_beam_mm(floors, np.array([5.0])).tolist() == [[300, depth]]


@pytest.mark.parametrize(("floors", "side"), [(1, 300), (3, 400), (10, 700), (20, 950)])
def test_columns_follow_the_load(floors, side):
    # 1.5 x 25 m2 x 12 kN/m2 = 450 kN a floor on 10 MPa: 212, 367, 671 and 949 mm.
    sizes = auto_column_mm(floors, np.array([25.0]), np.array([12.0]), np.array([25.0]))
    assert sizes.tolist() == [[side, side]]
