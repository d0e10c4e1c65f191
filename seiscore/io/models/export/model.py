"""A solved case as a `FileModel`, from which it is written for STAAD.Pro or ETABS."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from seiscore.arrays import DIRECTIONS, Direction
from seiscore.codes.is1893.common import ZONE_FACTORS
from seiscore.io.models.comments import (
    SLABS_ON_BEAMS,
    WRITTEN_HERE,
    pier_comments,
    setting_comment,
)
from seiscore.io.models.export.frame import ExportedFrame, rounded
from seiscore.io.models.export.loads import (
    floor_weights,
    gravity_cases,
    on_plates,
    within_beams,
)
from seiscore.io.models.file_model import FileModel, Remark, Seismic
from seiscore.model.description import Building
from seiscore.model.topology import GROUND
from seiscore.seismic.code import Code
from seiscore.seismic.static_method import StaticShear, static_shear
from seiscore.seismic.structure import Structure
from seiscore.solvers.linear.floors import ModelOptions
from seiscore.solvers.linear.frame.rigidities import rigidities_of
from seiscore.solvers.linear.shear import ShearModel
from seiscore.version import __version__

_SPECTRUM_S = np.r_[0:1:0.02, 1:4:0.05, 4:10.1:0.5].round(2)


def exported_model(
    structure: Structure,
    code: Code,
    program: Literal["STAAD.Pro", "ETABS"],
    title: str = "",
    steel_mpa: float = 500.0,
    notes: Sequence[str] = (),
) -> FileModel:
    """Return the model of a batch of one. Its remarks, `notes` among them, head the file.

    ETABS meshes a slab and passes its load to the beams. STAAD does neither, so there the slabs
    are floor loads, and their stiffness is in the beams.
    """
    building, options, meshes = structure.building, structure.model.options, program == "ETABS"
    static = {way: static_shear(structure, code, way) for way in structure.lateral}
    has_panels = _has_panels(building)
    shells = options.slab == "plate" and has_panels and meshes and _shows_its_bays(building)
    rigidities = rigidities_of(building, replace(options, slab="none") if shells else options)
    frame = ExportedFrame(building, rigidities)
    if not has_panels:
        slabs, on_floors = frame.slabs(0.0, weight_factor=0.0), None
    elif meshes:
        slabs = frame.slabs(options.beam_inertia_factor if shells else 0.0, weight_factor=1.0)
        on_floors = on_plates(building, list(slabs))
    else:
        slabs, on_floors = {}, within_beams(frame)
    supports, cases = frame.supports(), gravity_cases(frame, on_floors)
    weights = floor_weights(frame, structure.masses, supports)
    levels = [round(level, 10) for level in building.elevation[0].tolist()]
    names = [name or f"Floor {number}" for number, name in enumerate(building.floor_names, 1)]
    head = [
        f"{WRITTEN_HERE} {__version__}. This file has not been opened in {program}, so look over "
        "the model that it gives.",
        *_results(structure, static),
        *_conventions(frame, options, shells),
        *notes,
        *export_limitations(structure, code),
        *(setting_comment(key, value) for key, value in _carried(structure, code).items()),
        *pier_comments(frame.joints, frame.walls),
    ]
    return FileModel(
        program,
        title,
        tuple(frame.joints),
        tuple(frame.members),
        (*slabs.values(), *frame.walls),
        tuple(supports),
        cases,
        weights,
        _seismic(code, static),
        (*_below_the_floors(building), *zip(names, levels, strict=True)),
        tuple(levels),
        steel_mpa,
        tuple(Remark("approximated", note, ()) for note in head),
        as_solved=True,
    )


def export_limitations(structure: Structure, code: Code) -> list[str]:
    """Return sentences on what the files cannot hold, so that those programs will differ."""
    building, options = structure.building, structure.model.options
    is_shear = isinstance(structure.model, ShearModel)
    lacking = {
        "The case is a shear model. The file holds its frame, whose beams bend, so the program's "
        "periods will be longer.": is_shear,
        "The case has P-delta from the floor weights. ETABS is asked for its own, by mass. The "
        "STAAD.Pro analysis is of the first order.": options.p_delta,
        "Read back, its P-delta leans on other columns, which moves the periods a little.": (
            options.p_delta and not _shows_its_bays(building)
        ),
        "With its braces it reads back as a frame.": is_shear and len(building.braces) > 0,
        "The site spectrum is in the file as a table. To read the file back with it, set "
        "site.spectrum again.": code.site_spectrum is not None,
        "The case's given modes are not in the file.": any(
            each.modes_are_given for each in structure.lateral.values()
        ),
        "The case's own table of C is in the file only by the forces that it gives.": (
            code.static_curve is not None
        ),
    }
    return [note for note, applies in lacking.items() if applies]


def _has_panels(building: Building) -> bool:
    """Return whether the slabs can be written with their loads, for the program to distribute."""
    return bool(len(building.spanning_slabs.slabs)) and not building.has_strips


def _shows_its_bays(building: Building) -> bool:
    """Return whether the file would read back with the same bays.

    It would not if a column is removed, or if a secondary beam rests on a wall.
    """
    on_walls = len(building.walls) and "secondary" in building.members.role
    return bool(building.posts.occupied.all()) and not on_walls


def _results(structure: Structure, static: dict[Direction, StaticShear]) -> Iterator[str]:
    lateral = structure.lateral.values()
    solved = {id(each.own_modes): each.own_modes.period[0] for each in lateral}
    periods = np.sort(np.concatenate(list(solved.values())))[::-1][:3]
    shears = (f"{each.base_shear[0]:.2f} kN along {way}" for way, each in static.items())
    weight = next(iter(static.values())).weight[0]
    yield (
        f"To compare: the longest periods are {', '.join(f'{each:.4f}' for each in periods)} s, "
        f"the seismic weight is {weight:.2f} kN, and the static base shear {' and '.join(shears)}."
    )


def _conventions(frame: ExportedFrame, options: ModelOptions, shells: bool) -> list[str]:
    building, slab = frame.building, options.slab
    roles = {member.role for member in frame.members}
    said = {
        "Floors are rigid. Each has its seismic weight and polar inertia at its centre of mass. "
        "The seismic loads have no design eccentricity.": True,
        "Infill is two pin-ended diagonals, each with half the strut's area. The masonry's weight "
        "is among the loads.": "infill" in roles,
        "Braces are weightless rods of the area that acts. Their weight is among the loads.": (
            "brace" in roles
        ),
        "The diagonals carried no gravity load in the case, and in this model they take some.": (
            roles != {""}
        ),
        "Walls were solved as wide columns. Here each panel is a shell, which must be meshed, and "
        "the periods will differ somewhat.": bool(frame.walls),
        "A wall's springs are at the middle of its foot. Join that to its edges by a stiff beam.": (
            bool(frame.walls) and not building.joints.fixed[building.walls.panels.feet].any()
        ),
        "The slabs' bending was estimated bay by bay. As shells they give periods that differ by "
        "a few per cent.": shells,
        "What the slabs add to the beams is in the beams' modifiers, so no slab bends here.": (
            slab != "none" and not shells
        ),
        SLABS_ON_BEAMS: not _has_panels(building),
    }
    return [note for note, applies in said.items() if applies]


def _carried(structure: Structure, code: Code) -> dict[str, object]:
    """Return the settings that reading the file back needs, and that it has no command for."""
    options = structure.model.options
    found: dict[str, object] = {}
    if isinstance(structure.model, ShearModel) and not len(structure.building.braces):
        found["analysis.model"] = "shear"
    if not options.shear_deformation:
        found["analysis.shear_deformation"] = False
    if options.p_delta:
        found["analysis.p_delta"] = True
    if not code.edition.reductions or code.site_spectrum is not None:
        found["code.edition"] = code.edition.year
        found["site.zone"], found["site.soil"] = code.factors.zone, code.factors.soil
        found["code.importance"] = float(code.factors.importance[0])
        if code.edition.reductions:
            found["code.reduction"] = float(code.factors.reduction[0])
        else:
            found["code.performance"] = float(code.factors.performance[0])
            found["site.foundation"] = code.factors.foundation
    if code.edition.fixed_damping is None and code.damping[0] != 0.05:
        found["analysis.damping"] = float(code.damping[0])
    return found


def _below_the_floors(building: Building) -> list[tuple[str, float]]:
    beams = building.members.start[building.members.of_kind("beam")]
    low = building.points.z.first[beams[building.joints.level[beams] == GROUND]]
    plinths = sorted({round(level, 10) for level in low.tolist() if level > 0})
    return [("Base", 0.0), *(("Plinth", level) for level in plinths[:1])]


def _seismic(code: Code, static: dict[Direction, StaticShear]) -> Seismic:
    factors = code.factors
    x, y = (static.get(way) or next(iter(static.values())) for way in DIRECTIONS)
    with_r = bool(code.edition.reductions)
    has_function = code.edition.fixed_damping is not None and with_r and not code.site_spectrum
    return Seismic(
        0,
        code.edition.year,
        ZONE_FACTORS.get(factors.zone) if with_r else None,
        factors.soil,  # type: ignore[arg-type]
        float(factors.importance[0]),
        float(factors.reduction[0]) if with_r else None,
        float(code.spectrum_damping[0]),
        "given",
        (rounded(x.period[0]), rounded(y.period[0])),
        (rounded(x.base_shear[0] / x.weight[0]), rounded(y.base_shear[0] / y.weight[0])),
        () if has_function else _spectrum(code),
    )


def _spectrum(code: Code) -> tuple[tuple[float, float], ...]:
    periods = _SPECTRUM_S if code.site_spectrum is None else code.site_spectrum.period_s
    ah = code.sa_g(periods[None])[0] * code.ah_over_sa()[0]
    return tuple(zip(periods.tolist(), ah.tolist(), strict=True))
