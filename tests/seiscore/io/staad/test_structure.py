"""What a STAAD file says of its structure. Expected values are worked by hand."""

import math

import pytest
from pytest import approx

from seiscore.io.models.file_model import Modifiers
from seiscore.io.staad.read import parse_staad

INF = math.inf
PROPERTIES = "MEMB PROP\nALL PRIS YD .3\nCONST\nMATERIAL CONCRETE ALL\nFINISH"


def geometry(joints, members="1 1 2", heading="STAAD SPACE"):
    text = f"{heading}\nUNIT MET KNS\nJOINT COORD{joints}\nMEMB INCI\n{members}\n{PROPERTIES}"
    return parse_staad(text.replace(" / ", "\n"))


def points(model):
    return {int(joint.name): joint.at for joint in model.joints}


def ends(model):
    names = [int(joint.name) for joint in model.joints]
    return {int(m.name): (names[m.ends[0]], names[m.ends[1]]) for m in model.members}


def test_y_is_up_and_the_plan_is_not_mirrored(bay):
    model = bay()
    assert points(model)[7] == (4, -3, 3)
    assert (model.joints[6].line, model.members[7].line, model.plates[0].line) == (4, 6, 8)
    assert (model.plates[0].corners, model.plates[0].thickness) == ((4, 5, 6, 7), 0.12)


def test_z_up_and_plane_frames():
    assert points(geometry(" / 1 0 0 0; 2 1 2 3", heading="STAAD SPACE\nSET Z UP"))[2] == (1, 2, 3)
    model = geometry(" / 1 0 0; 2 1 2", heading="staad plane My frame")
    assert (points(model)[2], model.title) == ((1, 0, 2), "My frame")


def test_joints_are_filled_in_and_repeated():
    found = points(geometry(" / 1 0 0 0 4 12 0 0 / REPEAT 2 0 0 5 / REPEAT ALL 3 0 4 0 3*0 0 3 0"))
    assert len(found) == 48
    assert (found[2], found[12], found[13]) == ((4, 0, 0), (12, -10, 0), (0, 0, 4))
    assert (found[25], found[48]) == ((0, 0, 8), (12, -10, 11))
    assert points(geometry(" / 1 0 0 0 7 6 0 0 3", "1 1 4"))[4] == (3, 0, 0)


def test_repeat_all_copies_its_own_copies_until_a_joint_is_typed():
    """The numbering is that of example 29 in Bentley's manual."""
    model = geometry(
        " / 1 0 0 0 4 0 6 0 / REPEAT ALL 1 9 0 0 / REPEAT ALL 1 0 0 3"
        " / 17 2 6 0; 18 4 6 0; 19 7 6 0 / REPEAT ALL 1 0 0 3"
    )
    found = points(model)
    assert (len(found), found[16], found[20]) == (22, (9, -3, 6), (2, -3, 6))


def test_cylindrical_joints():
    found = points(geometry(" CYL REV / JTORIG 1 0 0 / 1 5 2 0 3 5 2 180"))
    assert [*found[1], *found[2], *found[3]] == approx([6, 0, 2, 1, 5, 2, -4, 0, 2])


def test_members_are_generated_and_repeated():
    members = "1 1 2 3 / REPEAT 1 3 4 / REPEAT ALL 1 6 8 / 20 1 5 24 2 4 / REPEAT ALL 1 10 1"
    found = ends(geometry(" / 1 0 0 0 16 15 0 0", members))
    assert (len(found), found[3], found[4], found[12]) == (18, (3, 4), (5, 6), (15, 16))
    assert (found[24], found[34]) == ((9, 13), (10, 14))


@pytest.mark.parametrize(
    ("listed", "expected"),
    [
        ("1 3 TO 5", [1, 3, 4, 5]),
        ("2 TO 8 BY 3", [2, 5, 8]),
        ("1 TO - / * a comment / 2 - / 8", [1, 2, 8]),
        ("1, 2, 8", [1, 2, 8]),
        ("_ENDS 3", [1, 3, 8]),
        ("ALL", [1, 2, 3, 4, 5, 6, 7, 8]),
        ("Z", [6, 8]),
        ("YR 2.9 3.1 ZRANGE -1 1", [5]),
    ],
)
def test_lists(bay, listed, expected):
    groups = "START GROUP DEFINITION / MEMBER / _ENDS 1 8 / END GROUP DEFINITION"
    model = bay(f"{groups} / MEMBER TRUSS / {listed}")
    assert [int(member.name) for member in model.members if member.axial_only] == expected


def test_a_list_with_a_member_that_is_not_there_is_a_slip(bay, remark):
    assert remark(bay("MEMBER TRUSS 8 70"), "does not have").lines == (17,)


def test_a_later_section_replaces_an_earlier_one_in_the_units_then_in_force(bay):
    model = bay("MEMB PROP / 2 TA ST ISMB300 / UNIT MMS / 1 PR YD 400 / 2 PR YD 600 ZD 230")
    circle, rectangle = (member.section for member in model.members[:2])
    assert (circle.size_1, circle.size_2, circle.circular) == (0.4, 0.4, True)
    assert (rectangle.size_1, rectangle.size_2, rectangle.circular) == (0.6, 0.23, False)
    assert model.members[1].factors == Modifiers()


def test_given_values_and_cracking_are_factors(bay):
    factors = (
        bay(
            "MEMB PROP / 5 PRIS AX 0.3 IZ 0.00625 AY 0.1 AZ 0.1 YD 0.5 ZD 0.3"
            " / MEMBER CRACKED CODE IS1893 2016 / 5 REDUCTION RAX 0.9 RIX 0.1 RIY 0.7 RIZ 0.35"
        )
        .members[4]
        .factors
    )
    assert (factors.area, factors.weight, factors.shear_area) == approx((1.8, 2, 0.8))
    assert (factors.inertia_1, factors.inertia_2, factors.torsion) == approx((0.7, 0.7, 0.1))


def test_a_tee_keeps_its_area_and_inertias(bay, remark):
    model = bay("MEMB PROP / 5 PRIS YD 0.5 ZD 1.0 YB 0.4 ZB 0.25")
    beam = model.members[4]
    assert (beam.section.size_1, beam.section.size_2) == (0.5, 0.25)
    # Flange and web are 0.1 m2 each, and 0.125 m either side of the centroid.
    inertia = 0.1**3 / 12 + 0.25 * 0.4**3 / 12 + 0.2 * 0.125**2
    assert beam.factors.inertia_1 * 0.25 * 0.5**3 / 12 == approx(inertia)
    assert beam.factors.inertia_2 * 0.5 * 0.25**3 == approx(0.1 + 0.4 * 0.25**3)
    assert (beam.factors.weight, remark(model, "tee").share) == approx((1.6, 1 / 8))


def test_a_section_of_bare_values_has_no_shear_deformation(bay):
    beam = bay("MEMB PROP / 5 PRIS AX 0.12 IZ 0.0016 IY 0.0018 IX 0.002").members[4]
    assert (beam.section.size_1, beam.section.size_2) == approx((0.4, 0.3))
    assert (beam.factors.inertia_2, beam.factors.shear_area) == approx((2, INF))
    assert bay("SET SHEAR").members[0].factors.shear_area == INF


def test_beta_turns_about_the_members_own_axis(bay):
    """Column 4 points down."""
    members = bay("CONSTANTS / BETA 30 MEMB 1 4 5 / REF 0 0 0 MEMB 3 / REFJT 3 MEMB 2").members
    assert [members[k].angle_deg for k in (0, 3, 4)] == [30, -30, 30]
    assert members[1].angle_deg % 180 == 90
    assert math.tan(math.radians(members[2].angle_deg)) == approx(-3 / 4)


def test_constants_in_the_old_style(bay):
    model = bay("UNIT MMS NEWT / CONST / E 25000 MEMB 1 / POIS .25 ALL / DEN 25E-6 PLATE")
    first, second = (member.section.material for member in model.members[:2])
    assert (first.modulus, first.shear_modulus, first.weight_kn_m3) == approx((25e6, 1e7, 23.5616))
    assert (second.modulus, model.plates[0].material.weight_kn_m3) == approx((21.7185e6, 25))


def test_the_design_grade_wins_and_leaves_the_modulus_alone(bay, remark):
    model = bay(
        "DEFINE MATERIAL START / ISOTROPIC m20 / E 2e7 / POISSON 0.2 / G 9e6 / DENSITY 25"
        " / STRENGTH FCU 20000 / END DEFINE MATERIAL / CONSTANTS / MATERIAL M20 ALL"
        " / PERFORM ANALYSIS / START CONCRETE DESIGN / CODE INDIAN / FC 35 MEMB 3"
        " / UNIT MMS NEWTON / FC 30 MEMB 1 / FYMAIN 500 ALL / FYMAIN 415 MEMB 2 / CLEAR 25 ALL"
        " / DESIGN BEAM 5 TO 8 / END CONCRETE DESIGN"
    )
    materials = [member.section.material for member in model.members[:3]]
    assert [each.fck_mpa for each in materials] == [30, 20, 20]
    assert {(m.name, m.modulus, m.shear_modulus) for m in materials} == {("m20", 2e7, 9e6)}
    assert (model.steel_mpa, remark(model, "FYMAIN differs").share) == (500, 1 / 8)
    assert remark(model, "0.035 MPa").kind == "warning"


@pytest.mark.parametrize(
    ("support", "expected"),
    [
        ("PINNED", (INF, INF, INF, 0, 0, 0)),
        ("ENFORCED", (INF,) * 6),
        ("FIXED BUT FZ MY", (INF, 0, INF, INF, INF, 0)),
        ("FIX BUT KFY 900 KMZ 100", (INF, INF, 900, INF, 18000 / math.pi, INF)),
        ("FOOTING 2 3 DIRECTION Y SUBGRADE 1000", (INF, INF, 6000, 0, 0, INF)),
    ],
)
def test_supports(bay, support, expected):
    found = bay(f"4 {support}").supports[3]
    assert (found.joint, found.line, found.stiffness) == (3, 17, approx(expected))


def test_releases(bay):
    members = bay("MEMB RELE / 5 START MZ / 5 6 END MX MY / 7 BOTH MPZ 0.99").members
    assert members[4].released == ((False, True, False), (True, False, True))
    assert members[6].released == ((False, True, False),) * 2


@pytest.mark.parametrize(("ends", "expected"), [("BOTH", 0.4), ("END MZ / 5 START", 4 / 7)])
def test_a_spring_at_an_end_softens_the_beam_in_sway(bay, remark, ends, expected):
    """With k = 4 E I / L: 1 / (1 + 6 E I / k L), and 1 / (1 + 3 E I / k L) when propped."""
    per_degree = 4 * 21.7185e6 * 0.3 * 0.5**3 / 12 / 4 * math.pi / 180
    for release in (f"KMZ {per_degree}", "MPZ 0.5"):
        model = bay(f"MEMBER RELEASE / 5 {ends} {release}")
        assert model.members[4].factors.inertia_1 == approx(expected)
        assert remark(model, "partial release").share == 1 / 8


def test_offsets_are_rigid_ends_that_weigh_nothing(bay, remark):
    model = bay("MEMB OFFSET / 5 START 0.25 0 0 / 5 END LOCAL -0.15 -0.2 0 / 7 START -0.2")
    assert (model.members[4].rigid_ends, model.members[6].rigid_ends) == ((0.25, 0.15), (0.2, 0))
    assert model.members[4].factors.weight == approx(0.9)
    assert remark(model, "across it").lines == (19,)


def test_crossed_tension_braces_work_one_at_a_time(bay):
    model = bay(
        "MEMB INCI / 11 1 6; 12 2 5; 13 2 7 / MEMB PROP / 11 TO 13 PRIS AX 0.01"
        " / CONSTANTS / MATERIAL STEEL MEMB 11 TO 13 / MEMBER TENSION / 11 TO 13"
    )
    braces = model.members[8:]
    assert [brace.factors.area for brace in braces] == approx([0.5, 0.5, 1])
    assert all(brace.axial_only and brace.section.material.steel for brace in braces)


def test_only_what_is_never_active_is_left_out(bay, remark):
    model = bay(
        "INACTIVE MEMBER 7 8 9 / LOAD 1 DL / MEMB LOAD / 7 8 UNI GY -1 / ELEM LOAD / 9 PR 1"
        " / PERFORM ANALYSIS / CHANGE / INACTIVE MEMBER 7 9 / MEMBER TRUSS / 1 / PERFORM ANALYSIS"
    )
    assert [member.name for member in model.members] == list("1234568")
    assert (model.plates, [load.member for load in model.cases[0].loads]) == ((), [6])
    assert not model.members[0].axial_only
    assert remark(model, "first analysis").lines == (26,)


@pytest.mark.parametrize(
    "floor",
    [
        "FLOOR DIAPHRAGM / DIA 1 TYPE RIG HEI 3 / CHECK SOFT STORY",
        "FLOOR DIAPHRAGM / DIA 1 TYPE RIG YR 2.9 3.1",
        "SLAVE ZX MASTER 5 JOINT 6 TO 8",
        "DEPENDENT FX FZ MY CONTROL 5 JOINT YRANGE 2.9 3.1",
    ],
)
def test_rigid_floors(bay, floor):
    assert bay(floor).diaphragms == (3,)


def test_surfaces_and_kinds_of_plate(bay):
    model = bay(
        "ELEMENT INCIDENCES / 10 1 2 6 / ELEMENT PROPERTY / 10 TH 0.2 / IGNORE STIFFNESS ELEM 10"
        " / ELEMENT PLANE STRESS / 9 / SURFACE INCIDENCE / 2 3 7 6 SURFACE 9 / SURFACE PROPERTY"
        " / 9 THICKNESS 0.23 / SURFACE CONSTANTS / MATERIAL CONCRETE LIST 9"
        " / LOAD 1 DL / SELFWEIGHT Y -1 / SSELFWT Y -1.5 ALL"
    )
    slab, idle, wall = model.plates
    assert (slab.bends, idle.material, len(idle.corners)) == (False, None, 3)
    assert (wall.name, wall.corners, wall.thickness) == ("surface 9", (1, 2, 6, 5), 0.23)
    found = [(load.factor, load.members, load.plates) for load in model.cases[0].loads]
    assert found == [(1, None, (0, 1)), (1.5, (), (2,))]


def test_cracking_may_take_away_all_torsion(bay):
    factors = bay("MEMBER CRACKED / 5 REDUCTION RIX 0 RIZ 0.35").members[4].factors
    assert (factors.torsion, factors.inertia_1) == (0, 0.35)
