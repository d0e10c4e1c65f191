"""A model written for STAAD.Pro and read back is the same structure under the same loads."""

import math
from dataclasses import replace

import numpy as np
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from seiscore.io.models.file_model import (
    FileMaterial,
    FileModel,
    FloorLoad,
    Joint,
    JointLoad,
    LoadCase,
    Member,
    MemberLoad,
    Modifiers,
    Plate,
    PlateLoad,
    Remark,
    Section,
    Seismic,
    SelfWeight,
    Support,
    Weights,
)
from seiscore.io.staad.read import parse_staad
from seiscore.io.staad.write import staad_text

CONCRETE = FileMaterial("M25", 0, 2.5e7, 2.5e7 / 2.4, 25.0, 25.0)
PLAN = [(0, 0), (13 / 3, 0), (13 / 3, math.pi), (0, math.pi)]
JOINTS = [*((x, y, z) for z in (0, 3.1) for x, y in PLAN), (2.1, 1.4, 3.1)]
ENDS = [(0, 4), (5, 1), (2, 6), (3, 7), (4, 5), (5, 6), (6, 7), (7, 4), (0, 5)]
SITE = Seismic(0, 2016, 0.24, "soft", 1.2, 5.0, 0.05, "given", (0.31, 0.42))
BAY = FileModel(
    "STAAD.Pro",
    "Bay",
    tuple(Joint("", 0, at) for at in JOINTS),
    tuple(Member("", 0, ends, Section("", 0, 0.5, 0.3, CONCRETE)) for ends in ENDS),
    (Plate("", 0, (4, 5, 6, 7), 0.125, CONCRETE),),
    tuple(Support(0, joint, (math.inf,) * 6) for joint in range(4)),
    (LoadCase("Dead", 0, "dead", (SelfWeight(0, 1.0),)),),
    Weights(0, (JointLoad(0, 8, 123.4567890123, 987.6543210987),), counts_base=True),
    SITE,
    diaphragms=(3.1,),
    steel_mpa=500.0,
)

sizes, factors = st.floats(0.1, 1.0), st.just(1.0) | st.floats(0.01, 3.0)
releases = st.tuples(st.booleans(), st.booleans(), st.booleans())
materials = st.builds(
    FileMaterial,
    st.sampled_from(["M25", "m25", "ALL", "", "Béton 30"]),
    st.just(0),
    st.floats(1e6, 2e8),
    st.floats(1e6, 1e8),
    st.floats(0, 80).map(lambda value: round(value, 9)),
    st.none() | st.floats(15, 80),
)
members = st.builds(
    Member,
    st.just(""),
    st.just(0),
    st.just((0, 0)),
    st.builds(Section, st.just(""), st.just(0), sizes, sizes, materials, st.booleans()),
    angle_deg=st.integers(-1800, 1800).map(lambda tenths: tenths / 10),
    factors=st.builds(
        Modifiers, *[factors] * 4, factors | st.just(math.inf), st.just(0.0) | factors
    ),
    released=st.tuples(releases, releases),
    rigid_ends=st.tuples(st.just(0.0) | sizes, st.just(0.0) | sizes),
)


def again(model):
    text = staad_text(model)
    assert text.isascii() and max(map(len, text.splitlines())) <= 79
    return parse_staad(text)


def behaviour(member):
    section, factors, material = member.section, member.factors, member.section.material
    return [
        *(*member.ends, *member.released[0], *member.released[1], *member.rigid_ends),
        *(section.size_1, 0 if section.circular else section.size_2, member.angle_deg),
        *(factors.area, factors.inertia_1, factors.inertia_2, factors.torsion, factors.shear_area),
        *(material.modulus, material.shear_modulus, material.fck_mpa or 0),
        material.weight_kn_m3 * factors.weight,
    ]


@given(st.lists(members, min_size=3, max_size=3))
def test_members_come_back(kinds):
    written = [replace(kinds[k % 3], ends=ends) for k, ends in enumerate(ENDS)]
    read = again(replace(BAY, members=tuple(written))).members
    assert list(map(behaviour, read)) == [approx(behaviour(each), rel=1e-10) for each in written]


@given(st.tuples(*[st.sampled_from([0.0, math.inf]) | st.floats(1, 1e9)] * 6))
def test_supports_come_back(stiffness):
    (support,) = again(replace(BAY, supports=(Support(0, 2, stiffness),))).supports
    assert (support.joint, support.stiffness) == (2, approx(stiffness, rel=1e-12))


def test_the_floor_its_mass_and_the_site_come_back():
    read = again(BAY)
    assert np.allclose([joint.at for joint in read.joints], JOINTS, rtol=1e-12, atol=0)
    assert [replace(load, line=0) for load in read.weights.loads] == list(BAY.weights.loads)
    assert (replace(read.seismic, line=0), read.diaphragms, read.steel_mpa) == (SITE, (3.1,), 500)
    assert {remark.kind for remark in read.remarks} == {"left out"}
    lines = staad_text(BAY).splitlines()
    assert "SLAVE ZX MASTER 9 JOINT 5 TO 8" in lines
    assert "SPECTRUM CQC IS1893 2016 Z 0.0288 ACC DAMP 0.05" in lines  # 0.24 / 2 x 1.2 / 5


def test_struts_keep_their_role():
    strut = replace(BAY.members[8], axial_only=True, role="infill")
    read = again(replace(BAY, members=(*BAY.members[:8], strut))).members
    assert [(each.axial_only, each.role) for each in read[7:]] == [(False, ""), (True, "infill")]


def test_loads_come_back():
    everywhere = (-math.inf, math.inf)
    loads = (
        SelfWeight(0, 1.1, (0, 1), (0,)),
        JointLoad(0, 5, -3.0),
        MemberLoad(0, 5, (2.0, 2.0)),
        MemberLoad(0, 6, (7.0, 7.0), (0.5, 0.5)),
        PlateLoad(0, 0, 1.5),
        FloorLoad(0, 2.0, ((0.0, 5.0), (-1.0, 4.0), (3.0, 4.0))),
        FloorLoad(0, 3.0, (everywhere,) * 3, (4, 5, 6, 7), one_way=True),
    )
    (case,) = again(replace(BAY, cases=(LoadCase("Q", 0, "imposed", loads),))).cases
    assert (case.name, case.kind, len(case.loads)) == ("Q", "imposed", len(loads))
    for read, written in zip(case.loads, loads, strict=True):
        if isinstance(read, MemberLoad):
            assert read.between == approx(written.between, rel=1e-12)
            read = replace(read, between=written.between)
        assert replace(read, line=0) == written


def test_a_load_on_a_rigid_end_goes_to_its_joint():
    """From nothing to 13 kN/m over 13/3 m is 3 kN/m2 x, and the first and last metre are rigid."""
    members = list(BAY.members)
    members[4] = replace(members[4], rigid_ends=(1.0, 1.0))
    case = LoadCase("", 0, "dead", (MemberLoad(0, 4, (0.0, 13.0)),))
    start, end, beam = again(replace(BAY, members=tuple(members), cases=(case,))).cases[0].loads
    assert (start.joint, start.kn, end.joint, end.kn) == approx((4, 1.5, 5, 11.5))
    assert (*beam.kn_m, *beam.between) == approx((3, 10, 3 / 13, 10 / 13))


def test_a_slab_of_many_corners_is_cut_and_its_factors_go_into_its_material():
    outline = [(0, 0), (1, 0), (4, 0), (4, 1), (1, 1), (1, 3), (0, 3)]  # an L of 6 m2
    joints = (*BAY.joints, *(Joint("", 0, (x, y, 9.0)) for x, y in outline))
    slab = Plate("", 0, tuple(range(9, 16)), 0.1, CONCRETE, bending_factor=0.25, weight_factor=0.5)
    case = LoadCase("", 0, "dead", (PlateLoad(0, 0, 2.0),))
    read = again(replace(BAY, joints=joints, plates=(slab,), cases=(case,)))
    areas = []
    for load in read.cases[0].loads:
        x, y, _ = np.array([read.joints[k].at for k in read.plates[load.plate].corners]).T
        areas.append((x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2)
    assert min(areas) > 0 and sum(areas) == approx(6)
    assert {(p.material.modulus, p.material.weight_kn_m3) for p in read.plates} == {(6.25e6, 12.5)}


def test_an_edition_that_staad_lacks_is_given_as_forces():
    site = Seismic(0, 1984, coefficient=(0.1, 0.2), spectrum=((0.0, 0.04), (4.0, 0.01)))
    weights = Weights(0, (JointLoad(0, 8, 100.0), JointLoad(0, 0, 20.0)), counts_base=True)
    lines = staad_text(replace(BAY, seismic=site, weights=weights)).splitlines()
    assert {"9 FX 12", "9 FZ 24", "0 0.04; 4 0.01;"} <= set(lines)


commands = [
    "; FINISH",
    "\nFINISH\n",
    " -",
    "<!",
    "*",
    "END",
    "LOADTYPE Live TITLE ",
    "x" * 70,
    "\r",
]


@given(st.lists(st.sampled_from(commands) | st.text(max_size=3), max_size=5).map("".join))
def test_no_name_becomes_a_command(name):
    section = Section(name, 0, 0.5, 0.3, replace(CONCRETE, name=name))
    model = replace(
        BAY,
        title=name,
        members=tuple(replace(member, name=name, section=section) for member in BAY.members),
        cases=(replace(BAY.cases[0], name=name),),
        remarks=(Remark("left out", name, ()),),
    )
    read = again(model)
    assert list(map(behaviour, read.members)) == list(map(behaviour, again(BAY).members))
    assert [(case.kind, len(case.loads)) for case in read.cases] == [("dead", 1)]
    assert read.steel_mpa == 500  # the last command was reached
