"""A model as a STAAD.Pro input file, with which a user can check our results."""

from collections.abc import Iterator

from seiscore.arrays import GRAVITY as GRAVITY_M_S2
from seiscore.codes.is1893 import EDITIONS
from seiscore.io.models.comments import periods_comment
from seiscore.io.models.file_model import FileModel, JointLoad, Seismic
from seiscore.io.staad.members import ROLE_GROUPS
from seiscore.io.staad.seismic import SOILS, UNDATED, structure_types
from seiscore.io.staad.write_frame import geometry_lines, property_lines, restraint_lines
from seiscore.io.staad.write_lines import (
    comment,
    continued,
    grouped,
    number,
    packed,
    pairs,
    titled,
)
from seiscore.io.staad.write_loads import GRAVITY, MASSES, WEIGHTS, floor_groups, load_lines
from seiscore.io.staad.write_plates import NumberedModel

_SOIL_NUMBERS = {soil: key for key, soil in SOILS.items()}
_MOST_POINTS = 99  # of a spectrum, in STAAD


def staad_text(model: FileModel) -> str:
    """Return the file's text, all in ASCII."""
    return "\n".join(_lines(NumberedModel(model))) + "\n"


def _lines(file: NumberedModel) -> Iterator[str]:
    model = file.model
    weights = model.weights.loads if model.weights else ()
    groups = floor_groups([*weights, *(load for case in model.cases for load in case.loads)])
    yield "STAAD SPACE"
    for remark in model.remarks:
        yield from comment(remark.text)
    if model.seismic and all(model.seismic.period_s) and not _is_defined(model.seismic):
        yield from comment(periods_comment(model.seismic))
    if model.title:
        yield from ("START JOB INFORMATION", titled("JOB NAME", model.title), "END JOB INFORMATION")
    yield "INPUT WIDTH 79"
    if not file.deforms_in_shear:
        yield "SET SHEAR"
    if any(isinstance(load, JointLoad) and load.polar_kn_m2 for load in weights):
        yield "SET MASS 1"  # or STAAD may leave out the floors' polar inertias
    yield "UNIT METER KN"
    yield from geometry_lines(file)
    roles = grouped("MEMBER", ((n, ROLE_GROUPS.get(m.role, "")) for n, m in file.members), True)
    floors = grouped("FLOOR", ((m + 1, name) for each, name in groups.items() for m in each), True)
    if roles or floors:
        yield from ("START GROUP DEFINITION", *roles, *floors, "END GROUP DEFINITION")
    yield from property_lines(file)
    yield from restraint_lines(file)
    if weights:
        yield f"CUT OFF MODE SHAPE {max(3 * len(model.diaphragms), 6)}"
        yield from ("DEFINE REFERENCE LOADS", "LOAD R1 LOADTYPE Mass TITLE MASSES")
        yield from load_lines(file, weights, MASSES, groups)
        yield "END DEFINE REFERENCE LOADS"
    if model.seismic and _is_defined(model.seismic):
        yield from _definition(model.seismic)
        yield from load_lines(file, weights, WEIGHTS, groups)
    cases = list(_seismic_cases(model)) if weights else []
    cases += [
        (
            "Dead" if case.kind == "dead" else "Live",
            case.name,
            list(load_lines(file, case.loads, GRAVITY, groups)),
        )
        for case in model.cases
    ]
    for count, (kind, title, lines) in enumerate(cases, 1):
        yield from (titled(f"LOAD {count} LOADTYPE {kind} TITLE", title), *lines)
        if count == len(cases):
            yield "PERFORM ANALYSIS PRINT STATICS CHECK"
    if model.steel_mpa:
        yield from ("START CONCRETE DESIGN", "CODE INDIAN")
        grades = ((n, m.section.material.fck_mpa) for n, m in file.members)
        yield from grouped(
            "", ((n, f"FC {number(1e3 * mpa)} MEMB") for n, mpa in grades if mpa), True
        )
        yield from (f"FYMAIN {number(1e3 * model.steel_mpa)} ALL", "END CONCRETE DESIGN")
    yield "FINISH"


def _is_defined(seismic: Seismic) -> bool:
    edition = EDITIONS.get(seismic.edition or 0)
    return bool(edition and edition.reductions and seismic.zone_factor)


def _code(seismic: Seismic) -> str:
    return "1893" if seismic.edition == UNDATED else f"IS1893 {seismic.edition}"


def _definition(seismic: Seismic) -> Iterator[str]:
    types = structure_types(seismic.edition or UNDATED)
    given = {
        "ZONE": seismic.zone_factor,
        "RF": seismic.reduction,
        "I": seismic.importance,
        "SS": _SOIL_NUMBERS[seismic.soil] if seismic.soil else None,
        "ST": next((key for key, name in types.items() if name == seismic.period), None),
        "DM": seismic.damping,
        **dict(zip(("PX", "PZ"), seismic.period_s, strict=True)),
    }
    yield f"DEFINE {_code(seismic)} LOAD"
    yield from continued(pairs({key: value for key, value in given.items() if value}))


def _seismic_cases(model: FileModel) -> Iterator[tuple[str, str, list[str]]]:
    """Yield each case's type, title and lines. STAAD wants those that it generates first."""
    seismic = model.seismic or Seismic(0)
    for letter, coefficient in zip("XZ", seismic.coefficient, strict=True):
        if _is_defined(seismic):
            yield "Seismic", f"STATIC {letter}", [f"1893 LOAD {letter} 1"]
        elif coefficient:
            yield "Seismic", f"STATIC {letter}", _floor_forces(model, letter, coefficient)
    spectra = [(letter, list(_spectrum(seismic, letter))) for letter in "XZ"]
    if spectra[0][1]:
        yield from (("Seismic", f"SPECTRUM {letter}", lines) for letter, lines in spectra)
    else:
        yield "None", "MODES", ["MODAL CALCULATION REQUESTED"]


def _floor_forces(model: FileModel, letter: str, coefficient: float) -> list[str]:
    """Return the base shear shared as W h^2, for an edition or spectrum that STAAD lacks."""
    loads = [w for w in model.weights.loads if isinstance(w, JointLoad)] if model.weights else []
    held = {support.joint for support in model.supports}
    base = min(joint.at[2] for joint in model.joints)
    shares = [
        w.kn * (model.joints[w.joint].at[2] - base) ** 2 * (w.joint not in held) for w in loads
    ]
    scale = coefficient * sum(load.kn for load in loads) / (sum(shares) or 1.0)
    forces = (
        (load.joint + 1, f"F{letter} {number(scale * share)}")
        for load, share in zip(loads, shares, strict=True)
        if share
    )
    return grouped("JOINT LOAD", forces)


def _spectrum(seismic: Seismic, letter: str) -> Iterator[str]:
    damping = f"DAMP {number(seismic.damping or 0.05)}"
    if points := seismic.spectrum:
        last, count = len(points) - 1, min(len(points), _MOST_POINTS)
        kept = (points[round(k * last / max(count - 1, 1))] for k in range(count))
        yield f"SPECTRUM CQC {letter} 1 ACC SCALE {number(GRAVITY_M_S2)} {damping}"
        yield from packed(f"{period:.6g} {size:.6g}" for period, size in kept)
    elif _is_defined(seismic) and seismic.soil and seismic.reduction:
        factor = (seismic.zone_factor or 0) / 2 * (seismic.importance or 1) / seismic.reduction
        yield f"SPECTRUM CQC {_code(seismic)} {letter} {factor:.10g} ACC {damping}"
        yield f"SOIL TYPE {_SOIL_NUMBERS[seismic.soil]}"
