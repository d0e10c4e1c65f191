"""The `performance` table, with a row for each push. A column's `find` takes a `Push`."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from math import nan
from typing import TYPE_CHECKING, Any

from pipeline.engine.compute.result_column import ResultColumn, bool_column, int_column, text_column
from pipeline.topics.pushover.tables.push_rows import at_dbe_and_mce, push_table

if TYPE_CHECKING:
    from pipeline.topics.pushover.pushes import Push


def _target_by(method: str, words: str) -> Iterator[ResultColumn]:
    return at_dbe_and_mce(
        f"{method}_target_{{}}_mm",
        "By each method. The capacity spectrum has none if the demand never meets the curve",
        lambda p, e: 1000 * p.assessment.targets[e].roof(method),
        f"{words} target",
    )


def _hinges_in(level: str, words: str) -> Iterator[ResultColumn]:
    return at_dbe_and_mce(
        f"hinges_{level.lower()}_{{}}",
        "How many hinges and struts have yielded and are at each level, at the target or at the "
        "curve's end if that is earlier",
        lambda p, e: p.states[e].hinges[level],
        f"Hinges {words}",
        dtype="int32",
    )


def _margin(limit: str, words: str) -> Iterator[ResultColumn]:
    name = limit.lower()
    yield ResultColumn(
        f"{name}_margin",
        "The [factor by which the MCE may grow](pushover.md#margins) before the building passes "
        "that limit",
        lambda p: p.margins[limit],
        f"Margin to {words}",
    )
    yield ResultColumn(
        f"{name}_displacement_mm",
        "Where the building passes that limit",
        lambda p: 1000 * p.limits[limit].roof,
        f"Roof movement at {words}",
    )
    yield bool_column(
        f"{name}_margin_is_lower_bound",
        "The push stopped before that limit, so the margin and that displacement are at least "
        "what is stored",
        lambda p: p.limits[limit].lower_bound,
        f"Margin to {words} is a lower bound",
    )


def _failure(name: str, meaning: str) -> Iterator[ResultColumn]:
    def of(field: str, absent: Any = nan, scale: int = 1) -> Callable[[Push], Any]:
        return lambda p: scale * getattr(found, field) if (found := getattr(p, name)) else absent

    words = name.replace("_", " ")
    yield text_column(name, meaning, of("failure", "none"))
    for field, label in (("storey", "Storey"), ("line_x", "Line of x"), ("line_y", "Line of y")):
        yield int_column(
            f"{name}_{field}",
            "Where that member starts, from 1",
            of(field),
            f"{label} of the {words}",
        )
    when = "When it came"
    yield ResultColumn(f"{name}_mm", when, of("roof", scale=1000), f"Roof movement at the {words}")
    yield ResultColumn(f"{name}_kn", when, of("shear"), f"Base shear at the {words}")


_BILINEAR = "The corner of the [bilinear form](pushover.md#the-curve); empty if nothing yields"
_STRENGTH = (
    ResultColumn(
        "peak_shear_kn",
        "The top of the curve",
        lambda p: p.assessment.peak_shear,
        "Peak base shear",
    ),
    ResultColumn(
        "peak_displacement_mm",
        "The top of the curve",
        lambda p: 1000 * p.assessment.peak_roof,
        "Roof movement at the peak",
    ),
    bool_column(
        "peak_is_lower_bound",
        "The push stopped while the curve still rose, so the peak and the overstrength are lower "
        "bounds",
        lambda p: p.assessment.peak_is_lower_bound,
    ),
    ResultColumn("yield_shear_kn", _BILINEAR, lambda p: p.assessment.yield_shear),
    ResultColumn("yield_displacement_mm", _BILINEAR, lambda p: 1000 * p.assessment.yield_roof),
    ResultColumn(
        "ultimate_displacement_mm",
        "Where the shear falls below 80 % of the peak for good, or the curve's end",
        lambda p: 1000 * p.assessment.ultimate_roof,
    ),
    bool_column(
        "ultimate_is_lower_bound",
        "The push stopped before that fall, so the ductility and R are lower bounds too",
        lambda p: p.assessment.lower_bound,
    ),
    ResultColumn("effective_period_s", "Of the bilinear form", lambda p: p.assessment.period),
    ResultColumn(
        "roof_share",
        "The roof's movement over the largest of any floor, in the dominant mode. Well under 1, "
        "the roof is a poor gauge of the building",
        lambda p: 1 / p.assessment.sway.shape.max(),
        "Roof / largest movement",
    ),
    ResultColumn(
        "design_shear_kn",
        "The static method's base shear in this case, whatever the steel was designed for",
        lambda p: p.assessment.design_shear,
        "Design base shear",
    ),
    ResultColumn(
        "peak_shear_share",
        "Peak shear over seismic weight",
        lambda p: p.assessment.peak_shear / p.assessment.sway.weight,
        "Peak base shear / weight",
        percent=True,
    ),
    ResultColumn("overstrength", "Peak over design shear", lambda p: p.assessment.overstrength),
    ResultColumn("ductility", "Ultimate over yield displacement", lambda p: p.assessment.ductility),
    ResultColumn(
        "ductility_factor", "Newmark and Hall's Rμ", lambda p: p.assessment.ductility_factor
    ),
    ResultColumn(
        "reduction_factor",
        "[Overstrength times Rμ](pushover.md#the-r-that-the-building-has)",
        lambda p: p.assessment.reduction,
        "R that the building has",
    ),
    ResultColumn(
        "reduction_factor_mce",
        "Half of that: it reaches the code's R if the building lasts to the MCE",
        lambda p: p.assessment.reduction_at_mce,
        "R that the building has, halved for the MCE",
    ),
    ResultColumn(
        "code_reduction_factor",
        "The R in the design shear; 1984 has none",
        lambda p: p.code_reduction,
        "R of the code",
    ),
)

_DRIFT = "At the centres of mass, and at the worse edge; empty if the target is not reached"
_TARGETS = (
    *at_dbe_and_mce(
        "target_{}_mm",
        "The roof's movement, by `pushover.target_method`",
        lambda p, e: 1000 * p.states[e].target,
        "Target displacement",
    ),
    *at_dbe_and_mce(
        "reaches_{}",
        "Whether the curve gets that far. If not, `ended_by` says why",
        lambda p, e: p.states[e].reached,
        "Reaches the target",
        dtype="bool",
    ),
    *at_dbe_and_mce(
        "level_{}",
        "[`IO`, `LS`, `CP` or `collapse`](pushover.md#performance-levels); `unknown` if the push "
        "was stopped too soon to tell",
        lambda p, e: p.states[e].level,
        "Performance level",
        dtype="string",
    ),
    *at_dbe_and_mce(
        "frame_level_{}",
        "The same by the frame's hinges alone: without the infill's limits, or the building's "
        "loss of strength",
        lambda p, e: p.states[e].frame_level,
        "Level of the frame",
        dtype="string",
    ),
    *at_dbe_and_mce(
        "base_shear_{}_kn",
        "At the target; empty if it is not reached",
        lambda p, e: p.states[e].shear,
        "Base shear",
    ),
    *at_dbe_and_mce(
        "max_drift_ratio_{}",
        _DRIFT,
        lambda p, e: p.states[e].drifts.centre.max(),
        "Largest storey drift",
        percent=True,
    ),
    *at_dbe_and_mce(
        "max_edge_drift_ratio_{}",
        _DRIFT,
        lambda p, e: p.states[e].drifts.edge.max(),
        "Largest drift at an edge",
        percent=True,
    ),
    *_margin("LS", "Life Safety"),
    *_margin("CP", "Collapse Prevention"),
    ResultColumn(
        "brace_limit_mm",
        "Where the first brace passes its own CP, which is not the building's; empty if none does",
        lambda p: 1000 * p.brace_limit,
        "Roof movement at a brace's limit",
    ),
    *_hinges_in("IO", "within IO"),
    *_hinges_in("LS", "between IO and LS"),
    *_hinges_in("CP", "between LS and CP"),
    *_hinges_in("collapse", "past CP"),
    *_target_by("coefficient", "Coefficient method's"),
    *_target_by("n2", "N2"),
    *_target_by("capacity_spectrum", "Capacity spectrum's"),
    *at_dbe_and_mce(
        "strength_ratio_{}",
        "Elastic demand over yield shear, in the coefficient method",
        lambda p, e: p.assessment.targets[e].coefficient.strength_ratio,
        "Strength ratio",
    ),
    *at_dbe_and_mce(
        "needs_history_{}",
        "That ratio is over ASCE 41's limit for a curve that falls, so that the target may be far "
        "too small",
        lambda p, e: p.assessment.needs_history(e),
        "Too weak for a pushover",
        dtype="bool",
    ),
)

_FAILURE = (
    int_column(
        "critical_storey",
        "That of the largest drift at the end, from 1",
        lambda p: p.last_drifts.largest_storey,
    ),
    *_failure(
        "first_failure",
        "What first lost strength or broke, such as `column_shear`; or `none`",
    ),
    *_failure("first_frame_failure", "The same, infill apart"),
    *_failure("first_shear_failure", "The first member to fail in shear, which is brittle"),
    int_column(
        "members_yielded_by_gravity",
        "How many members yield under gravity alone, before the push begins",
        lambda p: p.members_yielded_by_gravity,
    ),
    ResultColumn(
        "end_displacement_mm",
        "Where the curve ends",
        lambda p: 1000 * p.curve.roof[-1],
        "Roof movement at the end",
    ),
    text_column(
        "ended_by",
        "[Why](pushover.md#why-a-curve-ends): `roof_drift`, `gravity_support`, `instability`, "
        "`gravity` or `solver`",
        lambda p: p.curve.ended_by,
    ),
    int_column(
        "undesigned_members",
        "How many members design could not make work",
        lambda p: p.undesigned_members,
    ),
)

TABLE = push_table(
    "performance",
    "With a [pushover](pushover.md): one row for each case, `direction` and `sense`.",
    (*_STRENGTH, *_TARGETS, *_FAILURE),
    lambda push: (1, push),
    settings=True,
)
