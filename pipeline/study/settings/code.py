"""The `code` group: the edition of IS 1893 and its factors."""

from collections.abc import Mapping
from typing import Any

from pipeline.study.settings.conditions import (
    APPROXIMATE_CURVES,
    LINEAR_RECORD,
    REDUCED,
    SPECTRUM,
    in_editions,
    in_either_edition,
)
from pipeline.study.settings.parsers import (
    Parser,
    boolean,
    choice,
    number,
    optional,
    path,
    takes,
    word_or,
)
from pipeline.study.settings.setting import Group, V, uniform, vector
from seiscore.codes.is1893 import EDITIONS
from seiscore.codes.is1893.common import REDUCTIONS
from seiscore.codes.is1893.provisions_1984 import IMPORTANCE, PERFORMANCE, Factor


def _factor(table: Mapping[str, Factor]) -> Parser[float]:
    """Return a parser of a number, or of the name of a row in a table of IS 1893:1984."""
    parse = word_or(tuple(table), number(0.1, 10))

    @takes(parse)
    def parse_factor(raw: Any) -> float:
        return table[found].value if isinstance(found := parse(raw), str) else found

    return parse_factor


_edition = choice(*EDITIONS, what="an edition of IS 1893")
_seconds = number(0.01, 20, "s")
_period = word_or(("auto", "bare", "infilled", "walls", "modal"), _seconds)
_system = choice("auto", *REDUCTIONS, what="a structural system")
_stiffness = choice("held_below", "shear_over_drift", what="a measure of storey stiffness")


_WITH_R = in_either_edition(lambda edition: edition.reductions)
_WITH_K = in_either_edition(lambda edition: not edition.reductions)
_WITH_FLOOR = in_editions(lambda edition: edition.floor_below_s)
_WITH_SCALING = in_editions(lambda edition: edition.scaled != "nothing")
_WITH_SOFT_STOREYS = in_editions(lambda edition: edition.checks["soft_storey"])
_SCALED = (SPECTRUM | LINEAR_RECORD & REDUCED).otherwise(
    "there is no spectrum method, and no history reduced by I/R"
)


class Code(Group[V], name="code", stage="loading"):
    """The edition of IS 1893 and its factors. See [Methods](methods.md)."""

    # It decides whether sections are cracked, and so the modes.
    edition = uniform(_edition, 2016, "Edition of IS 1893", stage="structure", known_as="year")
    """The year of IS 1893. [1984](is1893-1984.md) has a page of its own."""

    importance = vector(_factor(IMPORTANCE), 1, "Importance factor", known_as="i importance_factor")
    """I, or a [row of the 1984 table](is1893-1984.md#factors) by name."""

    reduction = vector(
        word_or(("auto",), number(1, 10)),
        "auto",
        "Response reduction factor",
        when=[_WITH_R],
        known_as="r response_reduction response_reduction_factor reduction_factor",
    )
    """R. `auto` is that of `code.system`: 3 for `omrf`, 4 for `walls`, otherwise 5. Not in 1984."""

    performance = vector(_factor(PERFORMANCE), 1, "Performance factor", when=[_WITH_K])
    """K, in 1984 only: a number, or a [row of its table](is1893-1984.md#factors) by name."""

    period = vector(_period, "auto", "Period for the static method", known_as="t ta time_period")
    """The static method's period: the `bare`, `infilled` or `walls` formula, the `modal` period, or
    seconds. Of the formulas that fit the building, `auto` takes the one that gives most force."""

    period_y = vector(optional(_seconds), None, "Period along y", added=True)
    """Seconds along y, where they differ. Null: as `code.period` says."""

    scale_to_static = uniform(
        boolean, True, "Scaled to the static base shear", when=[_WITH_SCALING, _SCALED]
    )
    """Scale spectrum results up to the static base shear, as the edition says."""

    accidental_torsion = uniform(boolean, True, "Design eccentricity")
    """Apply the design eccentricity. False leaves only the model's own twist."""

    short_period_floor = uniform(
        choice("fundamental", "every_mode"), "fundamental", "Short-period floor", when=[_WITH_FLOOR]
    )
    """In 2002, Ah is at least Z/2 when the `fundamental` period is 0.1 s or less, or in
    `every_mode` that short."""

    system = uniform(_system, "auto", "Structural system")
    """`walls` are ductile, and `dual` is ductile walls with special frames. It gives R, or the most
    that a given R may be."""

    storey_stiffness = uniform(
        _stiffness, "held_below", "Storey stiffness for the checks", when=[_WITH_SOFT_STOREYS]
    )
    """What the soft-storey checks compare. `held_below`: the force on a floor over its movement,
    with the floors below held still. `shear_over_drift`: under the static forces."""

    coefficient_curve = uniform(
        optional(path), None, "Table of the coefficient C", when=[APPROXIMATE_CURVES]
    )
    """In 1984, a table of C against period in place of the approximate curve."""
