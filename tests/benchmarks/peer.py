"""What a loop around OpenSeesPy does for one building, at the fastest settings that we know.

The model's tables are made beforehand, so only the calls to OpenSees and the CQC are timed.
"""

import os
from collections.abc import Callable
from functools import partial

import numpy as np
import openseespy.opensees as ops

from seiscore.io.opensees.model_tables import ModelTables

MODES = 12
GRAVITY = 9.81
# The benchmark takes whichever is fastest for each building.
NUMBERERS_AND_SYSTEMS = (("RCM", "BandSPD"), ("Plain", "BandSPD"), ("Plain", "ProfileSPD"))

ops.logFile(os.devnull, "-noEcho")


def ah(period):
    """IS 1893:2016, zone IV, medium soil, I = 1, R = 5."""
    return 0.024 * np.minimum(np.minimum(1 + 15 * period, 2.5), 1.36 / np.minimum(period, 4))


def cqc(values, omega):
    """For values (mode, quantity), at 5 % damping."""
    b = omega[:, None] / omega
    rho = 0.02 * (1 + b) * b**1.5 / ((1 - b**2) ** 2 + 0.01 * b * (1 + b) ** 2)
    return np.sqrt(np.abs((values * (rho @ values)).sum(axis=0)))


def ways_to_solve(tables: ModelTables) -> list[Callable[[], list[float]]]:
    """Each gives the roof's displacement along x and y."""
    if tables.springs:
        return [partial(shear, tables)]
    return [partial(frame, tables, by_floor(tables), *each) for each in NUMBERERS_AND_SYSTEMS]


def by_floor(tables: ModelTables) -> dict[int, int]:
    """Each node's tag. Numbered floor by floor, the frame has a narrower band than RCM finds."""
    points = dict(enumerate(tables.floors, 1)) | tables.nodes
    order = sorted(points, key=lambda node: (-round(points[node][2], 6), *points[node][:2]))
    return {node: tag for tag, node in enumerate(order, 1)}


def frame(tables: ModelTables, tags: dict[int, int], numberer: str, system: str) -> list[float]:
    """Build, 12 modes, spectrum both ways, floor displacements and ground-column shears."""
    ground = build_frame(tables, tags)
    ops.constraints("Transformation")
    ops.numberer(numberer)
    ops.system(system)
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    floors = [tags[node] for node in range(1, len(tables.floors) + 1)]
    # ARPACK cannot find many more than half of the modes.
    omega = np.sqrt(ops.eigen(min(MODES, 3 * len(floors) // 2)))
    ops.modalProperties()
    periods = np.r_[0.0, 2 * np.pi / omega[::-1], 100.0]
    ops.timeSeries("Path", 1, "-time", *periods, "-values", *GRAVITY * ah(periods + 1e-12))
    roofs = []
    for direction in (1, 2):
        values = []
        for mode in range(1, len(omega) + 1):
            ops.responseSpectrumAnalysis(1, direction, "-mode", mode)
            shears = [ops.eleForce(column, direction) for column in ground]
            values.append(shears + [ops.nodeDisp(floor, direction) for floor in floors])
        roofs.append(cqc(np.array(values), omega)[-1])
    return roofs


def build_frame(tables: ModelTables, tags: dict[int, int]) -> list[int]:
    """Of a frame with fixed feet, and no offsets or hinges. Gives the columns on the ground."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    on_floor = {}
    for node, (x, y, z, held_by) in tables.nodes.items():
        ops.node(tags[node], x, y, z)
        on_floor.setdefault(held_by, []).append(tags[node])
    for tag in on_floor["ground"]:
        ops.fix(tag, 1, 1, 1, 1, 1, 1)
    for node, (x, y, z, mass, inertia) in enumerate(tables.floors, 1):
        tag = tags[node]
        ops.node(tag, x, y, z, "-mass", mass, mass, 0.0, 0.0, 0.0, inertia)
        ops.fix(tag, 0, 0, 1, 1, 1, 0)
        ops.rigidDiaphragm(3, tag, *on_floor[node])
    for local_z, tag in tables.axes.items():
        ops.geomTransf("Linear", tag, *local_z)
    ops.uniaxialMaterial("Elastic", 1, 1.0)
    sections, ground = list(tables.sections), []
    for tag, (kind, start, end, section, axes) in enumerate(tables.members, 1):
        e, area, inertia_1, inertia_2, torsion, shear_area = sections[section - 1]
        ends = tags[start], tags[end]
        if kind == "infill":
            ops.element("Truss", tag, *ends, e, 1)
            continue
        properties = (e, e / 2.4, area, torsion, inertia_2, inertia_1, shear_area, shear_area)
        ops.element("ElasticTimoshenkoBeam", tag, *ends, *properties, axes)
        if tables.nodes[start][3] == "ground":
            ground.append(tag)
    return ground


def shear(tables: ModelTables) -> list[float]:
    """Each way: build, all modes, and CQC of displacements and storey shears in NumPy."""
    mass = np.array([floor[3] for floor in tables.floors])
    floors, roofs = range(1, len(mass) + 1), []
    for direction in (2, 3):
        ops.wipe()
        ops.model("basic", "-ndm", 1, "-ndf", 1)
        ops.node(0, 0.0)
        ops.fix(0, 1)
        for tag, floor, spring in zip(floors, tables.floors, tables.springs, strict=True):
            ops.node(tag, 0.0, "-mass", floor[3])
            ops.uniaxialMaterial("Elastic", tag, spring[direction])
            ops.element("zeroLength", tag, tag - 1, tag, "-mat", tag, "-dir", 1)
        omega = np.sqrt(ops.eigen("-fullGenLapack", len(mass)))
        shapes = np.array([[ops.nodeEigenvector(n, mode, 1) for n in floors] for mode in floors])
        factor = GRAVITY * ah(2 * np.pi / omega) * (shapes @ mass) / (shapes**2 @ mass)
        acceleration = factor[:, None] * shapes
        shears = (acceleration * mass)[:, ::-1].cumsum(axis=1)
        roofs.append(cqc(np.hstack([shears, acceleration / omega[:, None] ** 2]), omega)[-1])
    return roofs
