"""Axial force and bending of rectangular and circular sections, by strain compatibility.

At a given neutral axis the force and the moment are both linear in the steel ratio. So a section
is traced once, as a concrete part and a part for each unit of steel, and serves any amount of it.
"""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.codes.is456 import compression
from seiscore.codes.is456.materials import concrete_stress_mpa, steel_stress_mpa
from seiscore.sections import interaction_kernel as kernel
from seiscore.sections.bars import FOUR_SIDES, RING, ROW_PLACES, ROW_SHARES

_NEUTRAL_AXES = np.concatenate(
    [np.linspace(1e-4, 1.0, 96) ** 1.5, 1.0 / np.linspace(1.0, 1e-6, 33)[1:]]
)


@dataclass(frozen=True)
class InteractionCurves:
    """Interaction curves of sections, in MPa: force over the area A, and moment over A D.

    `points` is (curve, neutral axis, 4), from pure tension to pure compression: force and moment
    of the concrete, then of a unit steel ratio. `loads` is (curve, 5): Pb of the concrete and of
    a unit steel ratio, Puz likewise, and the least power of the biaxial sum. That is 2 for a
    circle, which takes the resultant of its moments. `index` is (..., plane): each one's curve.
    """

    points: Floats
    loads: Floats
    index: Ints


def interaction_curves(
    inset_ratio: Floats, fck_mpa: Floats, fy_mpa: float, layout: Ints | int = FOUR_SIDES
) -> InteractionCurves:
    """Return the curves of sections whose bars lie `inset_ratio` = d'/D, (..., plane), inside the
    faces.
    """
    # One number names a curve: the inset is under 1, so the layout can be its whole part.
    keys = inset_ratio + layout + 1j * fck_mpa
    distinct, index = np.unique(keys, return_inverse=True)
    inset, fck = distinct.real[:, None] % 1.0, distinct.imag[:, None]
    layouts = distinct.real.astype(int)
    section = (inset, layouts, fck, fy_mpa)
    farthest = inset + (1.0 - 2.0 * inset) * ROW_PLACES[layouts, :1]
    balanced = _resultants(compression.balanced_neutral_axis(farthest), *section)[:, 0]
    power = np.where(layouts == RING, 2.0, 1.0)
    plain, solid = (compression.squash_stress_mpa(p, fck[:, 0], fy_mpa) for p in (0.0, 1.0))
    return InteractionCurves(
        points=_resultants(_NEUTRAL_AXES[None], *section),
        loads=np.stack([balanced[:, 0], balanced[:, 2], plain, solid - plain, power], axis=-1),
        index=index.reshape(keys.shape),
    )


def moment_strength_mpa(
    curves: InteractionCurves, steel_ratio: Floats, axial_mpa: Floats
) -> Floats:
    """Return Mu1 / (A D) in each plane, (..., plane); 0 where the axial force alone is too much.

    `steel_ratio` and `axial_mpa` broadcast to (..., plane).
    """
    shape = np.broadcast_shapes(curves.index.shape, steel_ratio.shape, axial_mpa.shape)
    flat = (_flat(a, shape, 0) for a in (curves.index, steel_ratio, axial_mpa))
    return kernel.strengths(curves.points, *flat).reshape(shape)


def steel_needed(
    curves: InteractionCurves,
    least_ratio: Floats,
    axial_mpa: Floats,
    moment_mpa: Floats,
    least_eccentricity: Floats,
    slender_eccentricity: Floats,
) -> tuple[Floats, Ints]:
    """Return the steel ratio that carries every load, without upper limit, and the load that
    governs.

    Axial stress is (..., load), compression positive, and moments (..., load, plane). The two
    eccentricities are (..., plane), as fractions of the depth in that plane.
    """
    shape, loads = axial_mpa.shape[:-1], axial_mpa.shape[-1]
    ratio, governing = kernel.steel_ratios(
        curves.points,
        curves.loads,
        _flat(curves.index, (*shape, 2), 1),
        _flat(least_ratio, shape, 0),
        _flat(axial_mpa, (*shape, loads), 1),
        _flat(moment_mpa, (*shape, loads, 2), 2),
        _flat(least_eccentricity, (*shape, 2), 1),
        _flat(slender_eccentricity, (*shape, 2), 1),
    )
    return ratio.reshape(shape), governing.reshape(shape)


def _resultants(
    neutral_axis: Floats, inset: Floats, layouts: Ints, fck_mpa: Floats, fy_mpa: float
) -> Floats:
    depth = (inset + (1.0 - 2.0 * inset) * ROW_PLACES[layouts])[:, None]
    strain = compression.failure_strain(depth, neutral_axis[..., None])
    stress = steel_stress_mpa(strain, fy_mpa) - concrete_stress_mpa(strain, fck_mpa[..., None])
    force, moment = compression.stress_block(neutral_axis)
    if (ring := layouts[:, None] == RING).any():
        circle = compression.circular_stress_block(neutral_axis)
        force, moment = np.where(ring, circle[0], force), np.where(ring, circle[1], moment)
    bars = stress * ROW_SHARES[layouts, None]
    return np.stack(
        [force * fck_mpa, moment * fck_mpa, bars.sum(-1), (bars * (0.5 - depth)).sum(-1)], axis=-1
    )


def _flat(values: np.ndarray, shape: tuple[int, ...], kept: int) -> np.ndarray:
    # Always writable and in C order, so that each kernel is compiled once.
    full = values if values.shape == shape else np.broadcast_to(values, shape)
    return np.require(full.reshape(-1, *shape[len(shape) - kept :]), requirements=["C", "W"])
