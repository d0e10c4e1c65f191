"""What a model must have before its geometry means anything."""

from itertools import chain
from math import isfinite

import numpy as np

from seiscore.faults import Invalid
from seiscore.io.models.file_model import (
    FileMaterial,
    FileModel,
    FloorLoad,
    JointLoad,
    Load,
    MemberLoad,
    PlateLoad,
)
from seiscore.io.models.remarks import refusal

LARGEST_M = 1e7  # survey coordinates are allowed
WIDEST_M = 1000.0
LARGEST_SECTION_M = 30.0
LARGEST_NUMBER = 1e15


def require_sound(model: FileModel) -> None:
    if not model.members and not model.plates:
        raise Invalid("the file has no members or walls. Export the whole model.")
    at = np.array([joint.at for joint in model.joints])
    if len(far := np.flatnonzero(~(np.abs(at) < LARGEST_M).all(axis=1))):
        why = f"lies over {LARGEST_M:g} m from the origin. Check the units."
        raise refusal("joint", [model.joints[each] for each in far], why)
    used = [end for member in model.members for end in member.ends]
    used += [corner for plate in model.plates for corner in plate.corners]
    if (off := np.abs(at[used] - np.median(at[used], axis=0)).max(axis=1)).max(
        initial=0
    ) > WIDEST_M:
        why = f"is {off.max():g} m from the middle of the building. Check it, and the units."
        raise refusal("joint", [model.joints[used[off.argmax()]]], why)
    _require_sections(model)
    sizes = np.fromiter(chain.from_iterable(map(load_sizes, model.loads)), dtype=float)
    if not (np.abs(sizes) < LARGEST_NUMBER).all():
        line = next(e.line for e in model.loads if not np.abs(load_sizes(e)).max() < LARGEST_NUMBER)
        raise Invalid(f"line {line}: this load is too large. Check it, and the units.")


def _require_sections(model: FileModel) -> None:
    sections = {id(member.section): member.section for member in model.members}.values()
    for section in sections:
        if not all(1e-4 < size <= LARGEST_SECTION_M for size in (section.size_1, section.size_2)):
            why = f"is {section.size_1:g} by {section.size_2:g} m. Check it, and the units."
            raise refusal("section", [section], why)
    solid = [plate for plate in model.plates if plate.material and not plate.opening]
    if odd := [plate for plate in solid if not 0 < plate.thickness <= LARGEST_SECTION_M]:
        why = f"is {odd[0].thickness:g} m thick. Check it, and the units."
        raise refusal("plate", odd[:1], why)
    materials = [each.material for each in sections] + [each.material for each in solid]
    for material in {id(each): each for each in materials if each}.values():
        if not _possible(material):
            why = "needs moduli above 0 and a unit weight of 0 or more."
            raise refusal("material", [material], why)
    if odd := [plate for plate in model.plates if len(plate.corners) < 3]:
        raise refusal("plate", odd, "has fewer than three corners.")


def _possible(material: FileMaterial) -> bool:
    moduli = (material.modulus, material.shear_modulus)
    return all(each > 0 and isfinite(each) for each in moduli) and (
        0 <= material.weight_kn_m3 < LARGEST_NUMBER
    )


def load_sizes(load: Load) -> tuple[float, ...]:
    if isinstance(load, MemberLoad):
        return load.kn_m + load.between
    if isinstance(load, JointLoad):
        return load.kn, load.polar_kn_m2
    return (load.kn_m2 if isinstance(load, PlateLoad | FloorLoad) else load.factor,)
