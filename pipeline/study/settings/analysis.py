"""The `analysis` group: the model, the methods and their options."""

from collections.abc import Mapping
from typing import Any

from pipeline.errors import InputError, shown
from pipeline.study.settings.conditions import (
    FRAME,
    NONLINEAR_METHODS,
    SPECTRUM,
    USES_RECORD,
    in_editions,
    method,
)
from pipeline.study.settings.parsers import (
    MAX_FLOORS,
    boolean,
    choice,
    list_of,
    named,
    number,
    optional,
    set_of,
    takes,
    whole,
    word_or,
)
from pipeline.study.settings.setting import Group, V, plain, uniform, vector
from seiscore.arrays import Direction

METHODS = ("static", "spectrum", "history", "wind", *NONLINEAR_METHODS)
# Those of the study's plugins, each with whether it is linear. `topics.registry` fills it.
ADDED_METHODS: dict[str, bool] = {}
COMBINATIONS = ("cqc", "srss", "abs", "close_modes", "blend")

GivenModes = tuple[tuple[Direction, tuple[float, ...], tuple[tuple[float, ...], ...]], ...]

_periods = list_of(number(1e-4, 100, "s"), "periods in s, longest first")
_shapes = list_of(list_of(number(-1e9, 1e9), "ordinates from the lowest floor"), "mode shapes")


@takes({"type": "object", "propertyNames": {"enum": ["x", "y"]}})
def _given_modes(raw: Any) -> GivenModes:
    example = "{x: {periods_s: [0.86], shapes: [[0.44, 0.72, 0.9, 1]]}, y: ...}"
    if not (
        isinstance(raw, Mapping)
        and raw
        and set(raw) <= {"x", "y"}
        and all(isinstance(m, Mapping) and set(m) == {"periods_s", "shapes"} for m in raw.values())
    ):
        raise InputError(f"found {shown(raw)}. Give the modes of each direction, as {example}.")
    return tuple((way, *named(way, _modes, raw[way])) for way in sorted(raw))


def _modes(raw: Mapping[str, Any]) -> tuple[Any, Any]:
    periods, shapes = _periods(raw["periods_s"]), _shapes(raw["shapes"])
    if len(periods) != len(shapes):
        raise InputError(f"found {len(periods)} periods and {len(shapes)} shapes. Pair them.")
    if list(periods) != sorted(periods, reverse=True):
        raise InputError(f"found the periods {shown(periods)}. Put the longest first.")
    if len({len(shape) for shape in shapes}) > 1 or not all(map(any, shapes)):
        raise InputError("the shapes differ in length, or one is all zeros. Give a value a floor.")
    if len(shapes) > len(shapes[0]):
        raise InputError(
            f"found {len(shapes)} modes of {len(shapes[0])} floors. Give at most one mode a floor."
        )
    return periods, shapes


def _write_modes(modes: GivenModes | None) -> Any:
    return modes and plain({way: {"periods_s": t, "shapes": shapes} for way, t, shapes in modes})


@takes(set_of(*METHODS))
def _methods(raw: Any) -> tuple[str, ...]:
    """Return the methods, with `static` if none is linear: the others need the code's forces."""
    asked = set_of(*METHODS, *ADDED_METHODS, what="a method")(raw)
    linear = (ADDED_METHODS.get(name, name not in NONLINEAR_METHODS) for name in asked)
    return asked if any(linear) else ("static", *asked)


_combination = optional(choice(*COMBINATIONS, what="a rule for combining modes"))

_DAMPED = (in_editions(lambda edition: edition.fixed_damping is None) | USES_RECORD).otherwise(
    "the 2016 spectrum and the approximate 1984 curves are for 5 % damping"
)
_MODAL = method("spectrum", "history")


class Analysis(Group[V], name="analysis", stage="structure"):
    """The model, the methods and their options."""

    model = uniform(choice("frame", "shear", what="a model"), "frame", "Model")
    """The [space `frame`](frame.md), or the `shear` model with rigid beams."""

    methods = uniform(_methods, ["static", "spectrum"], "Methods", stage="loading")
    """One or a list. A nonlinear method, such as [`pushover`](pushover.md) or
    [`nonlinear_history`](nonlinear-history.md), with no linear one beside it brings `static`."""

    combination = uniform(_combination, None, "Modal combination", when=[SPECTRUM], stage="loading")
    """The rule for combining modes. Null is `cqc`, and `blend` in 1984."""

    damping = vector(
        number(0, 0.5, "fraction"),
        0.05,
        "Damping ratio",
        when=[_DAMPED],
        stage="loading",
        known_as="zeta xi",
    )
    """A fraction of critical. Histories use it in every edition, and the code's spectrum only in
    2002."""

    modes = uniform(
        word_or(("all",), whole(1, 3 * MAX_FLOORS)),
        "all",
        "Modes used",
        when=[_MODAL],
        stage="loading",
    )
    """`all`, or how many to combine."""

    cracked = uniform(optional(boolean), None, "Cracked sections")
    """Cracked sections. Null is true in 2016 and false before; a model file keeps its own
    modifiers, which true and false replace."""

    shear_deformation = uniform(boolean, True, "Shear deformation", when=[FRAME])
    """In the frame's members."""

    rigid_zone = vector(optional(number(0, 1, "fraction")), 0, "Rigid zone factor", when=[FRAME])
    """The fraction of each joint's half size that is rigid. With a model file the default is null,
    which keeps its own."""

    p_delta = uniform(boolean, False, "P-delta")
    """P-delta from the floor weights."""

    slab = uniform(choice("none", "plate", "flange"), "none", "Slab stiffness")
    """The [slab's stiffness](frame.md#slabs): `plate` as a shell slab has it, or `flange` for
    T-beams."""

    given_modes = uniform(optional(_given_modes), None, "Given modes", write=_write_modes)
    """Modes in place of the computed ones: `{x: {periods_s: [0.86], shapes: [[0.44, 0.72, 0.9,
    1]]}, y: ...}`, longest period first."""

    hand_method = uniform(boolean, False, "Hand method", stage="loading")
    """Also share the storey forces among frames and walls [by hand](is1893-1984.md)."""
