"""The main bars of columns and walls: axial force with biaxial bending, and strong columns."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.codes import is13920
from seiscore.codes.is456 import compression
from seiscore.design.column_geometry import ColumnGeometry
from seiscore.design.combinations import Combinations, first_largest
from seiscore.design.effects import LoadEffects
from seiscore.design.joints import BeamColumnJoints
from seiscore.design.options import DesignOptions
from seiscore.sections import interaction
from seiscore.sections.bars import inset_mm, layout_of
from seiscore.sections.interaction_kernel import check

STRONG_COLUMN = "strong column"
# The search for steel stops within a millionth of its target, on either side.
_SEARCH_MARGIN = 1.0 + 2e-6


@dataclass(frozen=True)
class ColumnSteel:
    """Arrays are (batch, member), or (batch, plane, member) where stated."""

    ratio: Floats  # as needed, with no upper limit
    governing: Ints  # a combination, or one past the last for the strong-column rule
    axial: Floats  # in the governing combination, compression positive
    moment: Floats  # by plane, in that combination, before least and slender eccentricities
    least_axial: Floats  # over the combinations with earthquake, or all if there are none
    most_axial: Floats
    strength: Floats  # by plane: under the dead load, with the steel that can be built
    strong_column: Floats  # by plane: columns over beams at the worse joint; NaN without one


@dataclass(frozen=True)
class BiaxialCheck:
    """One column's check under its governing load. Arrays are (plane,), and moments in kNm."""

    squash_kn: float
    power: float
    total: float
    least_eccentricity_mm: Floats
    strength: Floats
    added: Floats  # when slender
    acting: Floats  # with that, and with the least eccentricity in the worse plane


def column_forces(
    geometry: ColumnGeometry, effects: LoadEffects, combinations: Combinations
) -> tuple[Floats, Floats, Floats]:
    """Return the axial force under gravity, its reversible part, and the moments at beam faces.

    The forces are (batch, combination, member), and the moments are magnitudes (batch, combination,
    plane, foot or top, member).
    """
    places = geometry.places
    tension, swing = combinations.apply(*effects.force("axial", places))
    moments = []
    for plane in (1, 2):
        at = geometry.faces[:, plane - 1]
        start, end = (effects.force(f"moment_{plane}_{e}", places)[0] for e in ("start", "end"))
        gravity = start[:, :, None] + (end - start)[:, :, None] * at[:, None]
        lateral = effects.reversible(gravity, effects.lateral_moment(plane, places, at))
        steady, reversible = combinations.apply(gravity, lateral)
        moments.append(np.abs(steady) + reversible)
    return -tension, swing, np.stack(moments, axis=2)


def column_steel(
    geometry: ColumnGeometry,
    effects: LoadEffects,
    combinations: Combinations,
    joints: BeamColumnJoints,
    options: DesignOptions,
) -> ColumnSteel:
    size, wall, fck = geometry.size, geometry.wall, geometry.fck_mpa
    curves, least_eccentricity, slender_eccentricity = _sections(geometry, options)
    per_kn, per_knm = 1e3 / geometry.area, 1e6 / (geometry.area[:, None] * size)

    steady, swing, moments = column_forces(geometry, effects, combinations)
    # Magnitudes have no signs to pair, so each moment meets the most and the least axial force.
    axial = np.stack([steady + swing, steady - swing], axis=2)
    batch, count, _, members = axial.shape
    loads: Floats = np.empty((batch, members, count, 2, 2))
    loads[..., 0] = loads[..., 1] = (axial * per_kn[:, None, None]).transpose(0, 3, 1, 2)
    bending: Floats = np.empty((batch, members, count, 2, 2, 2))
    stresses = moments * per_knm[:, None, :, None]
    bending[:, :, :, 0] = bending[:, :, :, 1] = stresses.transpose(0, 4, 1, 3, 2)
    loads, bending = loads.reshape(batch, members, -1), bending.reshape(batch, members, -1, 2)

    needed, load = interaction.steel_needed(
        curves,
        np.where(wall, compression.LEAST_WALL_STEEL, compression.LEAST_COLUMN_STEEL),
        loads,
        bending,
        least_eccentricity,
        slender_eccentricity,
    )
    # In a large column the least eccentricity is under the 0.05 D that this formula allows for.
    pressing = axial[:, :, 0] * per_kn[:, None]
    pressed = compression.axial_steel_ratio(pressing.max(axis=1), fck, options.fy_mpa)
    load = np.where(pressed > needed, 4 * first_largest(pressing), load)
    needed = np.maximum(needed, pressed)

    shaken = combinations.seismic | ~combinations.seismic.any()
    least, most = axial[:, shaken, 1].min(axis=1), axial[:, shaken, 0].max(axis=1)
    extremes = np.stack([least, most], axis=-1) * per_kn[..., None]
    ratio = needed
    if options.ductile.any():
        demand = _strong_column_moment(geometry, joints) * options.ductile[:, None, None]
        ratio = _strengthened(curves, needed, extremes, _plane_last(demand * per_knm))
    built = np.minimum(ratio, compression.MOST_COLUMN_STEEL)[..., None]

    def strength(axial_mpa: Floats) -> Floats:
        stress = interaction.moment_strength_mpa(curves, built, axial_mpa[..., None])
        return stress.transpose(0, 2, 1) / per_knm

    weakest = np.minimum(strength(extremes[..., 0]), strength(extremes[..., 1]))
    with np.errstate(divide="ignore", invalid="ignore"):
        strong_column_applies = joints.strong_column_applies & (joints.beams > 0.0)
        over_beams = np.where(strong_column_applies, joints.summed(weakest) / joints.beams, np.nan)
    chosen = (np.arange(batch)[:, None], np.arange(members), load)
    return ColumnSteel(
        ratio=ratio,
        governing=np.where(ratio > needed, count, load // 4),
        axial=loads[chosen] / per_kn,
        moment=bending[chosen].transpose(0, 2, 1) / per_knm,
        least_axial=least,
        most_axial=most,
        strength=strength(-effects.force("axial", geometry.places)[0][:, 0] * per_kn),
        strong_column=np.fmin(over_beams[:, :, 0], over_beams[:, :, 1]),
    )


def biaxial_check(
    geometry: ColumnGeometry, steel: ColumnSteel, options: DesignOptions, member: int
) -> BiaxialCheck:
    """Return the terms of the check by which a member of the first building got its steel."""
    curves, least, slender = _sections(geometry, options)
    at, size = (0, member), geometry.size[0, :, member]
    kn, knm = 1e-3 * geometry.area[at], 1e-6 * geometry.area[at] * size
    planes = zip(
        curves.index[at], steel.moment[0, :, member] / knm, least[at], slender[at], strict=True
    )
    squash, power, total, *moments = check(
        curves.points, curves.loads, steel.ratio[at], steel.axial[at] / kn, *planes
    )
    return BiaxialCheck(squash * kn, power, total, least[at] * size, *(knm * moments))


def _sections(
    geometry: ColumnGeometry, options: DesignOptions
) -> tuple[interaction.InteractionCurves, Floats, Floats]:
    """Return the curves, and the least and slender e / D, each (batch, member, plane)."""
    size, wall, fck = geometry.size, geometry.wall, geometry.fck_mpa
    layout = layout_of(geometry.circular, wall, geometry.in_plane)
    inset = _plane_last(inset_mm(geometry.cover) / size)
    curves = interaction.interaction_curves(inset, fck[..., None], options.fy_mpa, layout.T)
    least = compression.least_eccentricity_mm(1e3 * geometry.unsupported, size)
    slender = compression.slender_eccentricity_mm(1e3 * geometry.effective_length, size)
    return curves, _plane_last(least / size), _plane_last(slender / size)


def _strong_column_moment(geometry: ColumnGeometry, joints: BeamColumnJoints) -> Floats:
    """Return the moment (batch, plane, member) that each must resist.

    A joint's columns share it in proportion to A D.
    """
    modulus = geometry.area[:, None] * geometry.size
    share = modulus[:, :, None] / np.where(
        joints.strong_column_applies, joints.summed(modulus), np.inf
    )
    return _SEARCH_MARGIN * is13920.STRONG_COLUMN_RATIO * (share * joints.beams).max(axis=2)


def _strengthened(
    curves: interaction.InteractionCurves, ratio: Floats, axial_mpa: Floats, moment_mpa: Floats
) -> Floats:
    """Return the steel for a moment (..., plane) in one plane at a time, at both axial stresses."""
    one_plane = np.tile(moment_mpa[..., None, :] * np.eye(2), (2, 1))
    none = np.zeros(2)
    return interaction.steel_needed(
        curves, ratio, axial_mpa.repeat(2, axis=-1), one_plane, none, none
    )[0]


def _plane_last(values: Floats) -> Floats:
    return values.transpose(0, 2, 1)
