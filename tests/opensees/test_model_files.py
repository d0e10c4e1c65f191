"""An irregular model file against OpenSees, which is given the file's own joints and members."""

from math import inf

import numpy as np
import pytest

from seiscore.io.models.file_model import FileMaterial, JointLoad, MemberLoad, Modifiers, Section
from seiscore.model.gravity import beam_loads, joint_loads
from tests.model_files import analysis_of, loaded
from tests.opensees import product
from tests.seiscore.io.models.sketch import FIXED, PINNED_ENDS, Sketch

PLAN = [(0, 0), (5, -1), (9.5, 0.5), (0.5, 4.5), (5, 5), (9, 6)]
SIDES = [(1, 0), (1, 2), (3, 4), (5, 4), (3, 0), (1, 4), (2, 5)]
LEVELS = (3.5, 6.5)
STIFF = FileMaterial("M40", 4, 31e6, 13.4e6, 24.0)
MASONRY = FileMaterial("brick", 5, 3e6, 1.3e6, 0.0)
STEEL = FileMaterial("steel", 6, 2e8, 7.7e7, 0.0, steel=True)
FEET = [
    (0.0, FIXED),
    (0.0, (inf, inf, inf, 0, 0, 0)),
    (0.8, (4e5, 3e5, 6e5, 9e4, 7e4, 5e4)),
    (0.0, (inf, inf, inf, inf, 0, inf)),
    (0.4, FIXED),
    (1.1, (inf, inf, 5e5, 2e4, 2e4, inf)),
]
HINGED_START = ((False, True, False), (False, False, False))
LINEAR = {"methods": ["static"], "slab": "none"}


def irregular(hinges, diagonals=False):
    """Skew beams, turned columns, modifiers, rigid ends, and six different supports."""
    sketch = Sketch()
    for n, (at, (foot, stiffness)) in enumerate(zip(PLAN, FEET, strict=True)):
        sketch.support((*at, foot), stiffness)
        section = Section("C", 2, 0.55, 0.55 if n == 4 else 0.3, STIFF, circular=n == 4)
        own = {
            "angle_deg": 37.0 * n,
            "factors": Modifiers(area=0.9, inertia_1=0.7, inertia_2=0.55, shear_area=0.8),
            "rigid_ends": (0.0, 0.2 * hinges),
        }
        sketch.member((*at, foot), (*at, LEVELS[0]), section, **own)
        sketch.member((*at, LEVELS[0]), (*at, LEVELS[1]), section, **own)
    for z in LEVELS:
        for n, (a, b) in enumerate(SIDES):
            own = {"factors": Modifiers(inertia_1=0.35 + 0.1 * n, torsion=0.2)}
            if hinges and n in (0, 5):
                own["released"] = PINNED_ENDS if n else HINGED_START
            if hinges and n == 2:
                own["rigid_ends"] = (0.3, 0.15)
            sketch.member((*PLAN[a], z), (*PLAN[b], z), **own)
        sketch.member((*PLAN[2], z), (11, 0, z))  # a cantilever
    if diagonals:
        strut, brace = Section("S", 7, 0.6, 0.23, MASONRY), Section("R", 8, 0.04, 0.04, STEEL)
        for a, b, section in ((3, 4, strut), (4, 3, strut), (2, 5, brace), (0, 3, strut)):
            sketch.member((*PLAN[a], LEVELS[0]), (*PLAN[b], LEVELS[1]), section, axial_only=True)
    beams = [n for n, each in enumerate(sketch.members) if each.section.name == "B"]
    tops = [n for n, joint in enumerate(sketch.joints) if joint.at[2] in LEVELS]
    return sketch.model(
        dead=(
            MemberLoad(9101, beams[1], (12.0, 12.0)),
            MemberLoad(9102, beams[3], (4.0, 19.0), (0.2, 0.9)),
            JointLoad(9103, tops[-1], 30.0),
        ),
        imposed=(
            MemberLoad(9201, beams[4], (40.0, 40.0), (0.3, 0.3)),
            JointLoad(9202, tops[0], 25),
        ),
        weights=[JointLoad(9002, joint, 80.0 + 9 * n) for n, joint in enumerate(tops)],
        diaphragms=LEVELS,
    )


def build(ops, model, shear):
    """Joint n is node n + 1 and member n is element n + 1. Gives the floors' nodes."""
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    at = np.array([joint.at for joint in model.joints])
    for tag, point in enumerate(at.tolist(), 1):
        ops.node(tag, *point)
    for n, support in enumerate(model.supports):
        ops.fix(support.joint + 1, *(int(k == inf) for k in support.stiffness))
        if springs := {dof: k for dof, k in enumerate(support.stiffness, 1) if 0 < k < inf}:
            ops.node(500 + n, *at[support.joint])
            ops.fix(500 + n, *[1] * 6)
            for dof, k in springs.items():
                ops.uniaxialMaterial("Elastic", 10 * n + dof, k)
            materials = [10 * n + dof for dof in springs]
            ops.element(
                "zeroLength",
                500 + n,
                500 + n,
                support.joint + 1,
                "-mat",
                *materials,
                "-dir",
                *springs,
            )
    for tag, member in enumerate(model.members, 1):
        add_member(ops, tag, member, at, shear)
    for tag, z in enumerate(LEVELS, 900):
        loads = [load for load in model.weights.loads if at[load.joint, 2] == z]
        mass, plan = np.array([load.kn / 9.81 for load in loads]), at[[e.joint for e in loads], :2]
        centre = mass @ plan / mass.sum()
        polar = mass @ np.square(plan - centre).sum(axis=1)
        ops.node(tag, *centre, z, "-mass", mass.sum(), mass.sum(), 0, 0, 0, polar)
        ops.fix(tag, 0, 0, 1, 1, 1, 0)
        ops.rigidDiaphragm(3, tag, *(np.flatnonzero(at[:, 2] == z) + 1).tolist())
    ops.constraints("Transformation")
    ops.system("FullGeneral")
    ops.timeSeries("Constant", 1)
    return 900, 901


def add_member(ops, tag, member, at, shear):
    (i, j), section, factors = np.add(member.ends, 1).tolist(), member.section, member.factors
    d, b, e, g = (
        section.size_1,
        section.size_2,
        section.material.modulus,
        section.material.shear_modulus,
    )
    if member.axial_only:
        ops.uniaxialMaterial("Elastic", 100 + tag, e)
        return ops.element("Truss", tag, i, j, b * d, 100 + tag)
    long, short = max(b, d), min(b, d)
    twist = long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
    area, iz, iy, share = b * d, b * d**3 / 12, d * b**3 / 12, 5 / 6
    if section.circular:
        area, iz, iy, twist, share = (
            *(np.pi * d**2 * np.array([16, d**2, d**2, 2 * d**2]) / 64),
            0.9,
        )
    run = (at[j - 1] - at[i - 1]) / np.linalg.norm(at[j - 1] - at[i - 1])
    turn = np.radians(member.angle_deg)
    axis_1 = (np.cos(turn), np.sin(turn), 0) if run[2] else (0, 0, 1)
    offsets = np.r_[run * member.rigid_ends[0], -run * member.rigid_ends[1]]
    ops.geomTransf(
        "Linear", tag, *np.cross(run, axis_1), *(("-jntOffset", *offsets) if offsets.any() else ())
    )
    own = twist * factors.torsion, iy * factors.inertia_2, iz * factors.inertia_1
    if shear:
        sheared = (area * share * factors.shear_area,) * 2
        return ops.element(
            "ElasticTimoshenkoBeam", tag, i, j, e, g, area * factors.area, *own, *sheared, tag
        )
    start, end = member.released
    hinges = "-releasez", start[1] + 2 * end[1], "-releasey", start[2] + 2 * end[2]
    return ops.element(
        "elasticBeamColumn", tag, i, j, area * factors.area, e, g, *own, tag, *hinges
    )


def solve(ops):
    ops.numberer("Plain")
    ops.algorithm("Linear")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    assert ops.analyze(1) == 0


def sizes_by_name(ops, model, building, forces):
    """Ours and theirs: each member's axial force and torsion, and its larger resultant moment."""
    rows = {name: row for row, name in enumerate(building.members.name)}
    ours, theirs = [], []
    for tag, member in enumerate(model.members, 1):
        f = forces[rows[member.name]]
        ours.append([f[0], abs(f[3]), *sorted([np.hypot(f[4], f[6]), np.hypot(f[5], f[7])])])
        if member.axial_only:
            theirs.append([*ops.eleResponse(tag, "axialForce"), 0, 0, 0])
        else:
            f = ops.eleResponse(tag, "localForce")
            theirs.append([f[6], abs(f[9]), *sorted([np.hypot(*f[4:6]), np.hypot(*f[10:12])])])
    return np.array(ours), np.array(theirs)


@pytest.mark.parametrize(("hinges", "diagonals"), [(False, False), (True, False), (True, True)])
def test_periods_and_static_forces(hinges, diagonals, ops, assert_agree):
    model = irregular(hinges, diagonals)
    analysis = analysis_of(model, analysis=LINEAR | {"shear_deformation": not hinges})
    structure, floors = analysis.structure, build(ops, model, not hinges)
    periods = 2 * np.pi / np.sqrt(ops.eigen("-fullGenLapack", 6))
    assert_agree(structure.modes["x"].period[0], periods)

    lateral = structure.lateral["y"]
    ops.pattern("Plain", 1, 1)
    for node, share in zip(floors, lateral.force_shares[0], strict=True):
        ops.load(node, 0, share, 0, 0, 0, 0)
    solve(ops)
    assert_agree(lateral.unit_displacement[0], [ops.nodeDisp(node, 2) for node in floors])
    forces = structure.model.member_forces("y", lateral.unit_motion.displacement)[0, :, :, 0]
    assert_agree(*sizes_by_name(ops, model, structure.building, forces))


@pytest.mark.parametrize("case", [0, 1], ids=["dead", "imposed"])
def test_partial_point_and_joint_loads(case, ops, assert_agree):
    model = irregular(hinges=True)
    structure = analysis_of(model, analysis=LINEAR | {"shear_deformation": False}).structure
    build(ops, model, shear=False)
    ops.pattern("Plain", 1, 1)
    places, weights = np.polynomial.legendre.leggauss(3)  # exact for the fixed-end forces
    for load in model.cases[case].loads:
        if isinstance(load, JointLoad):
            ops.load(load.joint + 1, 0, 0, -load.kn, 0, 0, 0)
            continue
        start, end = (model.joints[joint].at for joint in model.members[load.member].ends)
        reach = np.ptp(load.between) * np.linalg.norm(np.subtract(end, start)) or 1.0
        for place, weight in zip(places, weights, strict=True):
            kn, at = (np.interp(place, (-1, 1), each) for each in (load.kn_m, load.between))
            ops.eleLoad(
                "-ele", load.member + 1, "-type", "-beamPoint", -kn * reach * weight / 2, 0, at
            )
    solve(ops)
    building = structure.building
    forces = structure.model.gravity(beam_loads(building), joint_loads(building)).forces[
        0, ..., case
    ]
    assert_agree(*sizes_by_name(ops, model, building, forces))


def real_frame():
    """A floating column, a skew wall with end columns, a tank room, and a pin and a spring."""
    sketch = Sketch().frame(held=False, zs=(0, 3, 6))
    for n, (x, y) in enumerate((x, y) for x in (0, 4, 10) for y in (0, 5)):
        sketch.support((x, y, 0), FEET[(1, 2, 0, 0, 0, 0)[n]][1])
    for z in (0, 3):
        sketch.plate((4, 0, z), (10, 5, z), (10, 5, z + 3), (4, 0, z + 3))
    sketch.frame((0, 2), (0, 5), (6, 8.5), held=False)
    return sketch


@pytest.mark.parametrize("p_delta", [False, True])
def test_the_exported_script_has_our_periods(p_delta, ops, exported, assert_agree, capsys):
    for model in (irregular(True, True), loaded(real_frame())):
        exported(analysis_of(model, analysis={"p_delta": p_delta}))["main"]()
        modes, responses = capsys.readouterr().out.strip().split("\n\n")
        periods = np.array([line.split()[1:3] for line in modes.splitlines()[1:]], float)
        printed = np.array([line.split()[-2:] for line in responses.splitlines()[1:]], float)
        np.testing.assert_allclose(*periods.T, rtol=1e-6, atol=1e-8)
        np.testing.assert_allclose(*printed.T, rtol=1e-6, atol=1e-6)


def test_the_exported_script_pushes_the_roof_under_a_tank_room(exported):
    analysis = analysis_of(
        loaded(real_frame(), dead=[MemberLoad(9102, 12, (20.0, 20.0), (0.4, 0.4))]),
        analysis={"methods": ["pushover"]},
        nonlinear={"hinges": "bilinear"},
        pushover={"directions": ["y"], "senses": ["positive"], "roof_drift": 0.01},
    )
    script, ours = exported(analysis), product.only_push(analysis).curve
    roof, shear = script["capacity_curve"](*script["PUSHES"])[0].T
    assert ours.roof[-1] == pytest.approx(0.01 * 6)
    assert roof[-1] == pytest.approx(ours.roof[-1], rel=0.01)
    np.testing.assert_allclose(shear, np.interp(roof, ours.roof, ours.shear), rtol=0.01)
