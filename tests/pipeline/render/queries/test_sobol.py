import numpy as np
import pytest

from pipeline.render.queries.sobol import NoIndices, sobol_indices
from pipeline.study.sweep.samples import draw_samples


def ishigami(count):
    """sin x + 7 sin² y + 0.1 z⁴ sin x on our own sample design."""
    angle = {"distribution": "uniform", "low": -np.pi, "high": np.pi}
    settings = {"f": dict.fromkeys("xyz", angle)}
    x, y, z = draw_samples({"count": count, "sensitivity": True, "settings": settings}).values()
    return (np.sin(x) + 7 * np.sin(y) ** 2 + 0.1 * z**4 * np.sin(x)).reshape(count, 5)


def test_the_ishigami_function_has_its_closed_form_indices():
    x, y, xz = (1 + 0.1 * np.pi**4 / 5) ** 2 / 2, 49 / 8, 0.01 * np.pi**8 * 8 / 225
    first, total = np.array([[x, y, 0], [x + xz, y, xz]]) / (x + y + xz)
    found = sobol_indices(ishigami(4096))
    np.testing.assert_allclose([found.first, found.total], [first, total], atol=0.015)
    assert (abs(found.first - first) < found.first_margin).all()
    assert (abs(found.total - total) < found.total_margin).all()


def test_intervals_are_seeded_and_narrow_with_the_root_of_the_count():
    few, again, many = (sobol_indices(ishigami(count)) for count in (256, 256, 4096))
    np.testing.assert_array_equal(few.total_margin, again.total_margin)
    np.testing.assert_allclose(few.total_margin / many.total_margin, 4, rtol=0.25)


def test_points_with_an_invalid_case_are_left_out_up_to_a_limit():
    response = ishigami(256)
    response[:3, 2] = np.nan
    found = sobol_indices(response)
    assert (found.points, found.lost) == (253, 3)
    response[:20, 2] = np.nan
    with pytest.raises(NoIndices, match="20 of the 256"):
        sobol_indices(response)


def test_round_off_has_no_indices():
    with pytest.raises(NoIndices, match="do not change it"):
        sobol_indices(1 + 1e-15 * ishigami(64))
