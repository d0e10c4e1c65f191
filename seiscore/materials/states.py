"""Materials as the kernels see them: a record for each hinge, and the addresses of its rule."""

import inspect
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

import numba
import numpy as np
from numba.extending import register_jitable
from numpy.typing import ArrayLike

from seiscore.arrays import Floats, Ints
from seiscore.compiled import INLINE, NO_ARRAYS_MADE, callback
from seiscore.faults import Invalid
from seiscore.materials import yielding_kernel
from seiscore.materials.backbone import LIMITS
from seiscore.materials.material import Material, on_backbone

# As the kernels that call them are compiled.
_OPTIONS: dict[str, Any] = {**NO_ARRAYS_MADE, "fastmath": {"contract"}}


@dataclass(frozen=True)
class MaterialStates:
    """The initial states of a building's hinges.

    Each row of `records` is the `hinge` that its material sees: the solver's own numbers, the
    material's state, and then its constants.
    """

    records: Floats  # (hinge, number)
    changing: int  # how many numbers of a row, from the peaks on, a step may change
    rules: Ints  # (hinge, 2): the addresses of its `strength` and `commit`

    def fresh(self, time_step: float) -> Floats:
        """Return a copy of the records, for one history."""
        records = self.records.copy()
        records[:, yielding_kernel.TIME_STEP] = time_step
        return records


def states_of(count: int, materials: Sequence[tuple[Ints, Material]]) -> MaterialStates:
    """Return the initial states of `count` hinges. Each material comes with its hinges' rows."""
    packed = [_records(material) for _, material in materials]
    records = np.zeros((count, max((each.itemsize // 8 for each in packed), default=1)))
    rules = np.zeros((count, 2), np.intp)
    for (rows, material), own in zip(materials, packed, strict=True):
        records[rows, : own.itemsize // 8] = own.view(float).reshape(len(rows), -1)
        kind: Any = type(material)
        rules[rows] = [each.address for each in _compiled(kind, own.dtype)]
    remembered = max((sum(material.state.values()) for _, material in materials), default=0)
    return MaterialStates(records, 2 + remembered, rules)


def drive(
    material: Material, deformation: ArrayLike, stiffness: float, time_step: float = np.inf
) -> Floats:
    """Return the forces in a material's first hinge and an elastic spring in series with it, as
    the two are taken from rest through these total deformations.
    """
    return forces_and_work(material, np.asarray(deformation, float), stiffness, time_step)[0]


def forces_and_work(
    material: Material, deformation: Floats, stiffness: float, time_step: float
) -> tuple[Floats, float]:
    """Return the forces of `drive`, and the work that the hinge took in."""
    if deformation.ndim != 1 or not np.isfinite(deformation).all():
        raise Invalid("The deformations must be one list of finite numbers.")
    if not (0.0 < stiffness < np.inf and time_step > 0.0):
        raise Invalid("The elastic stiffness and the time step must be more than 0.")
    count = len(material.backbone)
    states, forces = states_of(count, [(np.arange(count), material)]), np.zeros(len(deformation))
    hinge = np.zeros(1, yielding_kernel.HINGE)
    hinge["rule"], hinge["stiffness"], hinge["multiple"] = states.rules[0], stiffness, 1.0
    work = yielding_kernel.drive(hinge, states.fresh(time_step), deformation.copy(), forces)
    return forces, work


def check_against_backbone(material: Material) -> None:
    """Raise `Invalid` unless the first hinge, loaded slowly one way, follows its backbone.

    Otherwise a pushover and a history would analyse different buildings.
    """
    backbone = material.backbone
    backbone.check()
    for side, sign in enumerate((1.0, -1.0)):
        corners, strengths = backbone.deformation[0, side], backbone.strength[0, side]
        if material.compression_only and side == 0:
            corners, strengths = corners[:1], np.zeros(1)
        beyond = 2.0 * corners[-1] or 0.01
        corners = np.append(corners, beyond)
        strengths = np.append(
            strengths, strengths[-1] + backbone.hardening[0] * (beyond - corners[-2])
        )
        wide = np.diff(corners) > 0.0
        plastic, expected = (0.5 * (each[1:] + each[:-1])[wide] for each in (corners, strengths))
        scale = max(backbone.strength[0].max(), 1e-9)
        stiffness = 1e3 * scale / np.diff(corners)[wide].min()
        found = sign * drive(material, sign * (plastic + expected / stiffness), stiffness)
        if not (right := np.abs(found - expected) <= 1e-3 * scale).all():
            at = right.argmin()
            raise Invalid(
                f"The material {type(material).__name__} leaves its backbone when it is loaded one "
                f"way: at a plastic deformation of {sign * plastic[at]:.3g} it carries "
                f"{found[at]:.4g}, not {expected[at]:.4g}. A pushover follows the backbone, so "
                "give the material the backbone that it has, in its method in_place_of."
            )


def _records(material: Material) -> np.ndarray:
    backbone = material.backbone
    constants = {
        "deformation": backbone.deformation,
        "strength": backbone.strength,
        "hardening": backbone.hardening,
        "failure": backbone.limits[..., LIMITS.index("failure")],
    }
    fields: list[Any] = [("branches", float, (2, 3)), ("time_step", float), ("peak", float, 2)]
    fields += [(name, float, (size,) * (size > 1)) for name, size in material.state.items()]
    given = [*constants.items(), *material.parameters.items()]
    fields += [(name, float, values.shape[1:]) for name, values in given]
    names = [name for name, *_ in fields]
    for name in {name for name in names if names.count(name) > 1}:
        raise Invalid(f"The material {type(material).__name__} has two things called {name!r}.")
    records = np.zeros(len(backbone), np.dtype(fields, align=True))
    for name, values in given:
        records[name] = values
    return records


@cache
def _compiled(kind: Any, record: np.dtype) -> tuple[Any, Any]:
    """Return a material's `strength` and `commit`, compiled to write into a hinge's record.

    The cache keeps their machine code alive.
    """
    signature = numba.void(numba.from_dtype(record), numba.intp, numba.float64)
    strength, update, _ = map(_jitable, (kind.strength, kind.commit, on_backbone))
    has_gap = kind.compression_only

    def branch(hinge: Any, side: int, x: float) -> None:
        found = hinge.branches
        found[side, 0], found[side, 1], found[side, 2] = strength(hinge, side, x)

    def commit(hinge: Any, side: int, x: float) -> None:
        update(hinge, side, x)
        if side or not has_gap:
            hinge.peak[side] = max(hinge.peak[side], x)
        found = hinge.branches
        found[side, 0], found[side, 1], found[side, 2] = strength(hinge, side, x)
        side = 1 - side
        found[side, 0], found[side, 1], found[side, 2] = strength(hinge, side, -x)

    try:
        one, other = (callback(each, signature, kind, **_OPTIONS) for each in (branch, commit))
        return one, other
    except (numba.errors.NumbaError, TypeError, KeyError) as error:
        raise Invalid(
            f"The material {kind.__name__} cannot be compiled. Its strength and commit must be "
            "static methods of (hinge, side, x), in plain arithmetic, and strength must return "
            f"three floats. A hinge has {', '.join((record.names or ())[1:])}. numba says: "
            f"{type(error).__name__}: {error}"
        ) from None


@cache
def _jitable(function: Any) -> Any:
    """Return the function, having let numba compile it and the plain ones that it calls."""
    for name in function.__code__.co_names:
        helper = function.__globals__.get(name)
        if inspect.isfunction(helper) and helper is not function:
            home = helper.__module__
            if home == function.__module__ or home.startswith(f"{__package__}."):
                _jitable(helper)
    return register_jitable(**_OPTIONS, **INLINE)(function)
