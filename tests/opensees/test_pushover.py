"""Capacity curves against the reference in OpenSees. tests/benchmarks/curves.py has a wider set."""

import numpy as np
import pytest

from tests.opensees import pushes

SMALL = {"storeys": 2, "bays_x_m": [5, 4], "bays_y_m": [4]}
# Between them: infill, slopes, twist, rigid zones, captive columns, walls, braces, hinged ends,
# a floating column (6), a setback (8), a plane frame on a plinth and springs (9), and an L (11).
BILINEAR = [
    "three sides",
    "step back along y",
    "captive",
    "middle walls",
    "braces on a slope",
    6,
    8,
    9,
    11,
]
SOFTENING = ["three sides", "step back along y", "captive"]


@pytest.mark.parametrize("name", BILINEAR)
def test_bilinear_curves(name, ops):
    groups = pushes.with_given_strengths(pushes.building(name))
    roof, shear, theirs = pushes.bilinear_curves(ops, groups, steps=40)
    assert theirs.finished
    assert shear[-1] < 0.7 * roof[-1] * theirs.shear[1] / theirs.roof[1], "it has hardly yielded"
    assert pushes.gap(roof, shear, theirs) < 0.01


@pytest.mark.parametrize("pattern", ["code", "uniform"])
@pytest.mark.parametrize("p_delta", [True, False])
def test_the_shear_model(pattern, p_delta, ops):
    groups = {
        "building": SMALL | {"storeys": 4, "column_mm": [400, 300]},
        "infill": {"pattern": "open_ground"},
        "analysis": {"model": "shear", "methods": ["pushover"], "p_delta": pattern == "code"},
        "nonlinear": {
            "hinges": "bilinear",
            "hardening": 0.08,
            "storey_strength_kn": [500, 480, 400, 200],
            "p_delta": p_delta,
        },
        "pushover": {"pattern": pattern, "directions": ["y"], "senses": ["negative"]},
    }
    roof, shear, theirs = pushes.bilinear_curves(ops, groups)
    assert theirs.finished
    assert pushes.gap(roof, shear, theirs) < 0.01


@pytest.mark.parametrize("name", SOFTENING)
def test_softening_peaks_and_mechanisms(name, ops):
    """Our backbones are data here, so this vouches for the solver and not for them."""
    found = pushes.softened(ops, pushes.building(name, roof_drift=0.04))
    assert found.peak_gap < 0.02
    assert found.drift_gap < 0.02
    assert found.yielded[0] == found.yielded[1] != set()
    assert found.failing[0] == found.failing[1]


@pytest.mark.parametrize(
    ("more", "most"),
    [
        ({"infill": {"pattern": "bare"}}, 1.1),
        ({"infill": {"pattern": "open_ground"}}, 1.1),
        ({"infill": {"pattern": "full"}}, 1.35),  # its upper struts and beams are never all spent
        ({"infill": {"pattern": "bare"}, "braces": {"position": "middle", "direction": "x"}}, 1.1),
        ({"infill": {"pattern": "bare"}, "nonlinear": {"designed_as": "gravity"}}, 1.1),
    ],
    ids=["bare", "open", "infilled", "braced", "for gravity"],
)
def test_a_columns_ductility_is_for_about_its_most_compression_or_more(more, most, ops):
    """The estimate is for either sense, so the push's forces are taken with their mirror image."""
    groups = more | {
        "building": {"storeys": 4, "bays_x_m": [4, 4, 4], "bays_y_m": []},
        "analysis": {"methods": ["pushover"]},
        "pushover": {"directions": ["x"], "senses": ["positive"], "pattern": "mode"},
    }
    ours, theirs = pushes.ground_compressions(ops, groups)
    ratio = ours / np.maximum(theirs, theirs[::-1])
    assert 0.97 < ratio.min() <= ratio.max() < most
