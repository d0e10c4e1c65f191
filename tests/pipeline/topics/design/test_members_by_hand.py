"""Hand calculations of a wall's stiffness, of shear in members, and of a footing's uplift."""

import numpy as np
import pytest

import pipeline
from pipeline.validation.examples.jain_chandra_paul import OFFICE

# IS 456:2000, Table 19, for M25: tau_c in MPa by the percentage of steel in tension.
TABLE_19 = {1.0: 0.64, 1.25: 0.70, 1.5: 0.74, 1.75: 0.78, 2.0: 0.82, 2.25: 0.85, 2.5: 0.88}


def designed(overrides):
    asked = ("design.enabled=true", "output.tables=[design]", *overrides.split())
    return pipeline.analyse(*asked).table("design")


@pytest.mark.parametrize(("cracked", "factor"), [(True, 0.4), (False, 1.0)])
def test_the_hand_method_cracks_a_wall_in_bending_alone(cracked, factor):
    groups = OFFICE | {"walls": OFFICE["walls"] | {"cracked_factor": 0.4}}
    tables = pipeline.analyse(**groups, analysis={"hand_method": True, "cracked": cracked})
    wall = tables.table("frame_shares").query("kind == 'wall' and storey == 1")
    # Jain, Chandra and Paul's cantilever: 13.8 m tall, I = 5.811 m4, 1.2 m2 in shear, G = 0.4 E.
    flexibility = (13.8**3 / (3 * factor * 5.811) + 13.8 / (0.4 * 1.2)) / 25.5e6
    assert wall.roof_stiffness_kn_m.item() == pytest.approx(1 / flexibility, rel=5e-4)


def test_a_wall_resists_shear_over_four_fifths_of_its_length():
    walls = designed("walls.position=middle infill.pattern=bare").query("kind == 'wall'")
    assert len(walls) == 16
    # IS 456:2000, 32.4.2, with Table 20's 3.1 MPa.
    web_mm2 = 200 * 0.8 * np.where(walls.along == "x", 5000, 4000)
    np.testing.assert_allclose(walls.shear_ratio, 1e3 * walls.shear_kn / web_mm2 / 3.1)


def test_half_of_a_columns_bars_count_towards_the_concretes_shear_strength():
    members = designed(
        "building.storeys=8 infill.layout=all infill.height_ratio=0.75 site.zone=V "
        "code.importance=1.5 design.ductile=false design.vertical=false"
    )
    at = "kind == 'column' and storey == 1 and line_x == 3 and line_y == 2 and piece == 2"
    column = members.query(at).iloc[0]
    assert min(TABLE_19) < column.steel_percent / 2 < max(TABLE_19)
    strength = np.interp(column.steel_percent / 2, list(TABLE_19), list(TABLE_19.values()))
    by_links = 0.87 * 415 * 1e-3 * column.links_mm2_m / 450
    by_concrete = 1e3 * column.shear_kn / (450 * 394) - by_links
    # This inner column carries over the 844 kN at which 40.2.2 reaches its most, 1.5 times tau_c.
    assert by_concrete / 1.5 == pytest.approx(strength, abs=0.01)  # the table's last digit


@pytest.mark.parametrize(("line_x", "share"), [(1, 0.5), (2, 0.6)])
def test_a_slabs_shear_is_taken_at_its_effective_depth_from_the_support(line_x, share):
    """Half of a two-way panel's short span; 0.6 of a one-way end span (IS 456:2000, Table 13)."""
    members = designed("building.bays_x_m=[5,9,5] building.imposed_kn_m2=4")
    slab = members.query(f"kind == 'slab' and storey == 1 and line_y == 1 and line_x == {line_x}")
    assert slab.shear_kn.item() == pytest.approx(1.5 * (3.75 + 1 + 4) * (share * 4 - 0.126))


def test_on_strong_soil_a_footing_is_the_least_whose_edge_does_not_lift():
    overrides = (
        "building.storeys=1 building.bays_x_m=[4,4] building.bays_y_m=[4,4] "
        "building.storey_height_m=7 building.column_mm=650 infill.pattern=no_walls "
        "building.roof_imposed_kn_m2=0 site.zone=V code.importance=1.5 code.reduction=3 "
        "analysis.methods=[static] code.accidental_torsion=false "
        "design.bearing_kn_m2=1000 design.vertical=false"
    )
    # The middle column has no moment from gravity, and no axial force from the earthquake.
    middle = "line_x == 2 and line_y == 2"
    pad = designed(overrides).query(f"kind == 'footing' and {middle}").iloc[0]
    forces = pipeline.analyse(
        "design.enabled=true", "output.tables=[members]", *overrides.split()
    ).table("members")
    column = forces.query(f"kind == 'column' and direction == 'x' and {middle}")
    dead, moment = pad.axial_kn / 1.5, abs(column.moment_1_start_knm.item())

    def least_pressure(side):
        """With 30 kN/m2 of pad and soil."""
        return 0.9 * (dead / side**2 + 30) - 6 * moment / side**3

    side = 1e-3 * pad.size_x_mm
    assert least_pressure(side - 0.1) < 0 <= least_pressure(side)
