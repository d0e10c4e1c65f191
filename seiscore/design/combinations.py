"""Load combinations: IS 456:2000, Table 18, and IS 1893 (Part 1), 6.3."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seiscore.arrays import Bools, Floats, Ints, Shared
from seiscore.design.envelope_kernel import envelope
from seiscore.sections.interaction_kernel import TIE
from seiscore.working import Formula

ACCOMPANYING = 0.3
"""The share of the other components of shaking: IS 1893 (Part 1), 6.3.2.2 and 6.3.4."""

ON_PROJECTIONS = 5.0
PROJECTION_FORMULA = Formula(
    "On cantilevers and balconies", f"{ON_PROJECTIONS:g} A_v", "", "IS 1893 (Part 1), 7.12.2.2"
)
"""In IS 1893:1984 it is 4.4.2."""
CLAUSE = "IS 456:2000, Table 18"

# Name, then the factors on dead, imposed and reversible load.
_STRENGTH = (
    ("1.2(D+L±{})", 1.2, 1.2, 1.2),
    ("1.5(D±{})", 1.5, 0.0, 1.5),
    ("0.9D±1.5{}", 0.9, 0.0, 1.5),
)
_SERVICE = (("D+L±{}", 1.0, 1.0, 1.0), ("0.9D±{}", 0.9, 0.0, 1.0))


@dataclass(frozen=True, eq=False)
class Combinations(Shared):
    """Load combinations.

    Each is a gravity part, plus or minus a reversible part. The first is gravity alone.
    Reversible loads (Ex, Ey, Ez, Wx, Wy) enter as magnitudes, as a modal combination gives them.
    """

    names: tuple[str, ...]
    gravity: Floats  # (combination, dead or imposed)
    reversible: Floats  # (combination, case)
    cases: tuple[str, ...]

    @cached_property
    def seismic(self) -> Bools:
        shaking = np.array([case.startswith("E") for case in self.cases], dtype=bool)
        return self.reversible[:, shaking].sum(axis=1) > 0.0

    def apply(self, gravity: Floats, reversible: Floats) -> tuple[Floats, Floats]:
        """Return the gravity part and the reversible part, each (batch, combination, ...).

        The arguments are the unfactored effects (batch, case, ...) of those two kinds of load.
        """
        return _factored(self.gravity, gravity), _factored(self.reversible, reversible)

    def envelope(self, gravity: Floats, reversible: Floats) -> tuple[Floats, Floats, Ints]:
        """Return the highest and lowest value (batch, ...), and the combination of largest
        magnitude.
        """
        shape = (len(gravity), *gravity.shape[2:])
        flat = (np.ascontiguousarray(e).reshape(*e.shape[:2], -1) for e in (gravity, reversible))
        highest, lowest, governing = envelope(self.gravity, self.reversible, *flat)
        return highest.reshape(shape), lowest.reshape(shape), governing.reshape(shape)

    def largest(self, gravity: Floats, reversible: Floats) -> Floats:
        """Return the largest magnitude (batch, ...)."""
        highest, lowest, _ = self.envelope(gravity, reversible)
        return np.maximum(highest, -lowest)


def first_largest(values: Floats) -> Ints:
    """Return the index of the largest value on axis 1. Of values that tie, the first is taken."""
    return (TIE * values >= values.max(axis=1, keepdims=True)).argmax(axis=1)


def strength_combinations(cases: Sequence[str], orthogonal: bool) -> Combinations:
    """Return the combinations for the limit state of collapse.

    `orthogonal` adds 30 % of the other level shaking.
    """
    return _combinations(("1.5(D+L)", 1.5), _STRENGTH, cases, orthogonal)


def service_combinations(cases: Sequence[str], orthogonal: bool) -> Combinations:
    """Return the combinations for the pressure under footings."""
    return _combinations(("D+L", 1.0), _SERVICE, cases, orthogonal)


def without_vertical(name: str) -> str:
    """Return the name that a combination has in a building whose Ez is zero."""
    level = name.replace(f"±{ACCOMPANYING}Ez", "")
    return level.replace("(Ex)", "Ex").replace("(Ey)", "Ey")


def _combinations(
    alone: tuple[str, float],
    forms: Sequence[tuple[str, float, float, float]],
    cases: Sequence[str],
    orthogonal: bool,
) -> Combinations:
    names, gravity, reversible = [alone[0]], [(alone[1], alone[1])], [np.zeros(len(cases))]
    for main, *others in _groups(cases, orthogonal):
        shares = np.array([(case == main) + ACCOMPANYING * (case in others) for case in cases])
        text = "".join([main, *(f"±{ACCOMPANYING}{other}" for other in others)])
        for form, dead, imposed, factor in forms:
            names.append(form.format(f"({text})" if others and form.endswith("5{}") else text))
            gravity.append((dead, imposed))
            reversible.append(factor * shares)
    return Combinations(tuple(names), np.array(gravity), np.array(reversible), tuple(cases))


def _groups(cases: Sequence[str], orthogonal: bool) -> list[list[str]]:
    """Return the loads that act at once: the one taken whole comes first.

    Wind never joins an earthquake.
    """
    level = [case for case in cases if case in ("Ex", "Ey")]
    vertical = [case for case in cases if case == "Ez"]
    if orthogonal:
        shaking = level + vertical
        groups = [[main, *(case for case in shaking if case != main)] for main in shaking]
    else:
        groups = [[case, *vertical] for case in level]
        groups += [[main, case] for main in vertical for case in level]
    return groups + [[case] for case in cases if case.startswith("W")]


def _factored(factors: Floats, effects: Floats) -> Floats:
    batch, cases, *rest = effects.shape
    flat = factors @ effects.reshape(batch, cases, int(np.prod(rest)))
    return flat.reshape(batch, len(factors), *rest)


PROJECTION = Combinations(
    tuple(form.format("(5Ez)" if form.endswith("5{}") else "5Ez") for form, *_ in _STRENGTH),
    np.array([each[1:3] for each in _STRENGTH]),
    np.array([each[3:] for each in _STRENGTH]),
    ("5Ez",),
)
"""For cantilevers and balconies alone, beside the others."""
