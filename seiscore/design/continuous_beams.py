"""Tables 12 and 13 of IS 456, for lines of like spans under spread loads."""

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.codes.is456 import flexure
from seiscore.design.effects import LoadEffects
from seiscore.design.spans import Spans
from seiscore.faults import require
from seiscore.model.description import Building
from seiscore.model.topology import NONE

COEFFICIENTS = "1.5(D+L) by coefficients"
# An end support, the two sides of a first inner support, and any other.
_MOMENT_PLACES = ("end_support", *["first_inner_support"] * 2, "other_inner_support")
_SHEAR_PLACES = (
    "end_support",
    "first_inner_support_outer_side",
    "first_inner_support_inner_side",
    "other_inner_support",
)


def by_coefficients(
    building: Building, spans: Spans, effects: LoadEffects
) -> tuple[Floats, Floats, Floats]:
    """Return the hogging, sagging and shear (batch, zone, span); none where the clause does not
    apply.
    """
    length = building.length[spans.places.index].dense
    (before, after), line = _continuous_lines(spans)
    applies: Bools = (before + after >= 2) & flexure.spans_alike(length[:, line])
    require(
        applies.sum(axis=1) > 0,
        "design.continuous_coefficients: they need three or more spans within 15 % of the "
        "longest, with no point loads, and no line of beams has them. Set it to false.",
    )
    load = (effects.beam_shear[:, :, -1] - effects.beam_shear[:, :, 0])[
        ..., spans.order[spans.first]
    ]
    dead, imposed = (
        1.5 * applies * load[:, case] / spans.places.pick(effects.flexible) for case in (0, 1)
    )
    loaded = (dead, imposed, length)

    def support(near: Ints, far: Ints) -> tuple[Floats, Floats]:
        """Return the moment and shear at one end of each span.

        `near` counts the spans beyond that end, and `far` those beyond the other.
        """
        which = [near == 0, far == 0, near == 1]
        moments = [flexure.continuous_moment_knm(*loaded, place) for place in _MOMENT_PLACES]
        shears = [flexure.continuous_shear_kn(*loaded, place) for place in _SHEAR_PLACES]
        return np.select(which, moments[:3], moments[3]), np.select(which, shears[:3], shears[3])

    (first, first_shear), (last, last_shear) = support(before, after), support(after, before)
    middle = np.where(
        (before == 0) | (after == 0),
        flexure.continuous_moment_knm(*loaded, "end_span"),
        flexure.continuous_moment_knm(*loaded, "interior_span"),
    )
    none = np.zeros_like(middle)
    return (
        np.stack([-first, none, -last], axis=1),
        np.stack([none, middle, none], axis=1),
        np.stack([first_shear, none, last_shear], axis=1),
    )


def _continuous_lines(spans: Spans) -> tuple[Ints, Ints]:
    """Return the number of spans (2, span) beyond each end, and the spans (span, n) in its line.

    A line stops at a hinge, a cantilever, or a span that carries other members.
    """
    count, own = len(spans.pieces), np.arange(len(spans))
    even = (np.bincount(spans.span) == 1) & ~spans.cantilever
    joins = spans.holds & np.tile(even[spans.span], 2)
    onward = np.where(joins & (spans.onward != NONE) & joins[spans.onward], spans.onward, NONE)
    beyond, line, near = np.zeros_like(spans.ends), [own], onward[spans.ends]
    while (goes := near != NONE).any():
        beyond += goes
        line += list(np.where(goes, spans.span[near % count], own))
        near = np.where(goes, onward[(near + count) % (2 * count)], NONE)
    return beyond, np.column_stack(line)
