"""Four frames that Mehrabi and others tested (1996), pushed: python tests/benchmarks/mehrabi.py

The sizes, materials and results are second-hand, from the FRESCO database. The beam's links and
which panels were solid are from memory. Nothing here is held to a bound.
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

import pipeline

HEIGHT_MM = 1422 + 229 / 2  # to the middle of the beam
BAR_MPA = 421
# fc, Ec and fm in MPa; and the test's peak in kN, and the drift at it in per cent.
SPECIMENS = {
    "1, bare": (30.9, 21930, None, 106.3, 4.25),
    "3, solid": (30.9, 21930, 15.1, 277.7, 0.21),
    "8, hollow": (26.8, 17235, 9.5, 190.0, 0.91),
    "9, solid": (26.8, 17235, 14.2, 292.8, 0.48),
}


def pushed(fc: float, modulus: float, fm: float | None, fy: float) -> tuple[float, float]:
    """The peak and its drift. The joints are rigid, so that the columns have their clear height."""
    masonry = {"pattern": "full", "thickness_mm": 92, "modulus_mpa": 550 * (fm or 0)}
    capacity = pipeline.analyse(
        building={
            "storeys": 1,
            "storey_height_m": HEIGHT_MM / 1000,
            "bays_x_m": [2.134 + 0.178],
            "bays_y_m": [],
            "column_mm": 178,
            "beam_mm": [152, 229],
            "fck_mpa": fc / 0.8,
            "modulus_mpa": modulus,
            "roof_loads": [[1, 1, 2 * 147]],
            # A frame must have a strip of slab. This one weighs 1.4 kN.
            "frame_spacing_m": 0.5,
            "slab_mm": 50,
            "roof_finishes_kn_m2": 0,
        },
        infill=masonry if fm else {"pattern": "no_walls"},
        # These covers put the bars' centres where they were.
        design={"fy_mpa": 415, "column_cover_mm": 15.7, "beam_cover_mm": 17.3},
        analysis={"methods": ["pushover"], "rigid_zone": 1},
        pushover={"senses": ["positive"], "roof_drift": 0.08},
        nonlinear={
            "concrete_factor": 1,
            "steel_factor": fy / 415,
            "column_steel_percent": 3.2,
            "beam_top_steel_percent": 1.33,
            "beam_bottom_steel_percent": 1.33,
            "link_mm": 6.35,
            "column_link_spacing_mm": 64,
            "beam_link_spacing_mm": 76,
        },
    ).table("capacity")
    peak = capacity.loc[capacity.base_shear_kn.idxmax()]
    return peak.base_shear_kn, 100 * peak.roof_displacement_mm / HEIGHT_MM


def main() -> None:
    ours = f"{'kN':>8}{'/ test':>8}{'drift %':>9}"
    print(f"{'':<12}{'The test':>17}{'Ours, with fy':>25}{'With 1.1 fy':>25}")
    print(f"{'Specimen':<12}{'kN':>8}{'drift %':>9}{ours}{ours}")
    for name, (*materials, peak, drift) in SPECIMENS.items():
        found = (pushed(*materials, factor * BAR_MPA) for factor in (1.0, 1.1))
        ours = "".join(f"{kn:>8.0f}{kn / peak:>8.2f}{at:>9.2f}" for kn, at in found)
        print(f"{name:<12}{peak:>8.0f}{drift:>9.2f}{ours}")


if __name__ == "__main__":
    main()
