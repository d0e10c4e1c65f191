"""Piers and spandrels against the same walls as shells of 0.25 m."""

import numpy as np
import pytest

from pipeline import analyse
from seiscore.io.models.file_model import JointLoad
from seiscore.io.staad.write import staad_text
from tests.seiscore.io.models.sketch import COLUMN, Sketch

FLOORS, FLOOR_KN = (3.0, 6.0, 9.0), 2000.0
MODULUS = 25e6
# The plates left out of each storey's 24 by 12, and how near the periods are said to be.
OPENINGS = {
    "solid": ((), (), 0.02),
    "strip window": (range(4, 20), range(4, 8), 0.05),
    "door": (range(3, 8), range(9), 0.05),
    "wide door": (range(5, 19), range(9), 0.20),
}


def building(across, up):
    """Three bays by two of 6 m, with a wall in the middle bay of each long side."""
    sketch = Sketch()
    for xs in (0, 6), (12, 18):
        sketch.frame(xs, (0, 6, 12), (0, *FLOORS), slabs=False)
    on_wall = {i for i, j in enumerate(sketch.joints) if j.at[0] in (6, 12) and j.at[1] != 6}
    sketch.members = [
        m for m in sketch.members if not (m.section is COLUMN and m.ends[0] in on_wall)
    ]
    sketch.supports = [each for each in sketch.supports if each.joint not in on_wall]
    for z in FLOORS:
        sketch.member((6, 6, z), (12, 6, z))
    skip = {(i, j + 12 * storey) for i in across for j in up for storey in range(3)}
    for y in 0, 12:
        sketch.mesh((6, y, 0), (6, 0, 0), (0, 0, 9), (24, 36), skip)
        for x in np.linspace(6, 12, 25):
            if (x, y, 0) in sketch.places:
                sketch.support((x, y, 0))
    return sketch


def shell_period(ops, sketch):
    """Along x, from the flexibility of the floors."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for tag, joint in enumerate(sketch.joints, 1):
        ops.node(tag, *joint.at)
    for support in sketch.supports:
        ops.fix(support.joint + 1, *[1] * 6)
    ops.geomTransf("Linear", 1, 1, 0, 0)
    ops.geomTransf("Linear", 2, 0, 0, 1)
    for member in sketch.members:
        d, b = member.section.size_1, member.section.size_2
        torsion = d * b**3 * (1 / 3 - 0.21 * b / d * (1 - (b / d) ** 4 / 12))
        section = d * b, torsion, b * d**3 / 12, d * b**3 / 12, d * b / 1.2, d * b / 1.2
        ends, axes = [end + 1 for end in member.ends], 1 if member.section is COLUMN else 2
        moduli = MODULUS, MODULUS / 2.4
        ops.element("ElasticTimoshenkoBeam", member.line, *ends, *moduli, *section, axes)
    ops.section("ElasticMembranePlateSection", 1, MODULUS, 0.2, 0.2, 0.0)
    for plate in sketch.plates:
        ops.element("ShellMITC4", plate.line, *(corner + 1 for corner in plate.corners), 1)
    masters = range(100_000, 100_003)
    for master, z in zip(masters, FLOORS, strict=True):
        ops.node(master, 9.0, 6.0, z)
        ops.fix(master, 0, 0, 1, 1, 1, 0)
        ops.rigidDiaphragm(3, master, *(i for i, j in enumerate(sketch.joints, 1) if j.at[2] == z))
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("UmfPack")
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    ops.timeSeries("Constant", 1)
    moved = [[0.0] * 3]
    for master in masters:
        ops.pattern("Plain", master, 1)
        ops.load(master, 1.0, 0, 0, 0, 0, 0)
        assert ops.analyze(1) == 0
        moved.append([ops.nodeDisp(each, 1) for each in masters])
    flexibility = np.linalg.eigvalsh(np.diff(moved, axis=0)).max()
    return 2 * np.pi * np.sqrt(flexibility * FLOOR_KN / 9.81)


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("kind", OPENINGS)
def test_the_period_is_near_that_of_shells(kind, ops, tmp_path):
    across, up, within = OPENINGS[kind]
    sketch = building(across, up)
    weights = [JointLoad(1, sketch.joint((x, 6, z)), FLOOR_KN / 2) for x in (0, 18) for z in FLOORS]
    file = tmp_path / "walls.std"
    file.write_text(staad_text(sketch.model(weights=weights, diaphragms=FLOORS)), encoding="utf-8")
    modes = analyse(building={"file": str(file)}).modes
    period = modes.period_s[modes.mass_ratio_x.idxmax()]
    assert period == pytest.approx(shell_period(ops, sketch), rel=within)
