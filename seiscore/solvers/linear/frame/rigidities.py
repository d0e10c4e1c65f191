"""The columns, beams and walls as the analysis takes them: cracked, and between rigid zones."""

from dataclasses import dataclass, replace

from seiscore.faults import require
from seiscore.model.description import Building
from seiscore.model.joint_sizes import half_joints
from seiscore.pooled import Pooled, larger, where
from seiscore.solvers.linear.floors import ModelOptions
from seiscore.solvers.linear.frame.slabs import flange_factors, plate_factors

SHORTEST_FLEXIBLE_M = 0.001
_STUB_M = 0.05


@dataclass(frozen=True)
class Rigidities:
    axial: Pooled  # E A
    bending: tuple[Pooled, Pooled]  # E I in the plane of axis 1, and of axis 2
    torsion: Pooled  # G J
    shear_flexibility: Pooled  # 1 / G As, and 0 without shear deformation
    rigid_start: Pooled  # the length next to its start that does not deform
    flexible_length: Pooled


def rigidities_of(building: Building, options: ModelOptions) -> Rigidities:
    count, sections = building.members.prismatic, building.sections
    circular = building.members.circular[:count]
    cracked = sections.modulus * inertia_factors(building, options)
    own, (one, two) = building.properties, sections.inertias(circular)
    start, end = _rigid_ends(building, options)
    length = (building.length[:count] - (start + end)).merged()
    _require_flexible(building, length)
    shear_rigidity = own.shear_modulus * sections.shear_area(circular)
    bare = Rigidities(
        axial=sections.modulus * sections.area(circular) * own.area,
        bending=(cracked * one * own.inertia_1, cracked * two * own.inertia_2),
        torsion=own.shear_modulus * sections.torsion_constant(circular) * own.torsion,
        shear_flexibility=options.shear_deformation / shear_rigidity * own.shear_flexibility,
        rigid_start=start,
        flexible_length=length,
    )
    return _with_slabs(building, bare, options)


def inertia_factors(building: Building, options: ModelOptions) -> Pooled:
    """Return the factor on the gross inertia of each column, beam and wall."""
    if options.inertia_factors is not None:
        return options.inertia_factors
    kind = building.members.kind[: building.members.prismatic]
    wall_factor = building.walls.cracked_factor if options.cracked else 1.0
    upright = where(kind == "wall", wall_factor, options.column_inertia_factor)
    return where(kind == "beam", options.beam_inertia_factor, upright)


def _rigid_ends(building: Building, options: ModelOptions) -> list[Pooled]:
    """Return the rigid lengths at the members' starts and at their ends."""
    own = building.properties
    ends, zone = [own.rigid_start, own.rigid_end], own.rigid_zone + options.rigid_zone
    if not zone.pool.any():
        return ends
    zones = [half * zone for half in half_joints(building)]
    if building.joints_may_overlap:  # a little of a piece within a joint still bends
        room = larger(building.length[: len(zone)] - ends[0] - ends[1] - _STUB_M, 1e-12)
        fits = room / larger(zones[0] + zones[1], room)
        zones = [each * fits for each in zones]
    return [end + each for end, each in zip(ends, zones, strict=True)]


def _with_slabs(building: Building, bare: Rigidities, options: ModelOptions) -> Rigidities:
    (one, two), shear = bare.bending, bare.shear_flexibility
    if options.slab == "flange":
        return replace(bare, bending=(one * flange_factors(building), two))
    if options.slab == "plate":
        cracked, length = options.beam_inertia_factor, bare.flexible_length
        factor = plate_factors(building, cracked, one, bare.torsion, shear, length)
        # The slab bends beside the beam, so the beam's shear strain does not soften it.
        return replace(bare, bending=(one * factor, two), shear_flexibility=shear / factor)
    return bare


def _require_flexible(building: Building, length: Pooled) -> None:
    def message(case: int) -> str:
        member = int(length.pool[length.index, case].argmin())
        return (
            f"A {building.members.kind[member]} has no length left to bend between its joints, in "
            f"{building.members.place(member)}. Use a smaller analysis.rigid_zone or "
            "infill.height_ratio, or a longer member."
        )

    require(length.pool.min(axis=0) >= SHORTEST_FLEXIBLE_M, message)
