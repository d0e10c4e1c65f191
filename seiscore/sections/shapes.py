"""Gross concrete sections: rectangles and circles."""

from dataclasses import dataclass, fields

import numpy as np

from seiscore.arrays import Bools, Floats, Ints
from seiscore.pooled import Operand, Pooled, apply, joined, where

MODULUS_OVER_SHEAR_MODULUS = 2.4
SHEAR_AREA_RATIO = 5 / 6
CIRCLE_SHEAR_AREA_RATIO = 0.9


@dataclass(frozen=True)
class Sections:
    """Axis 1 of a beam is vertical, so `size_1` is its depth. Axis 1 of a column or wall is x,
    turned anticlockwise from above by `angle_deg`. Both sizes of a circle are its diameter.
    """

    size_1: Pooled
    size_2: Pooled
    angle_deg: Pooled
    fck_mpa: Pooled
    modulus: Pooled  # kN/m2

    def __getitem__(self, rows: Ints | Bools | slice) -> "Sections":
        return Sections(*(getattr(self, field.name)[rows] for field in fields(self)))

    @classmethod
    def joined(cls, parts: list["Sections"]) -> "Sections":
        return cls(*(joined([getattr(part, f.name) for part in parts]) for f in fields(cls)))

    @property
    def axis(self) -> tuple[Pooled, Pooled]:
        """Return the cosine and sine of `angle_deg`, exact at right angles."""
        return apply(_unit_vector, self.angle_deg)

    def area(self, circular: Bools) -> Pooled:
        area: Pooled = self.size_1 * self.size_2 * where(circular, np.pi / 4, 1.0)
        return area

    def inertias(self, circular: Bools) -> tuple[Pooled, Pooled]:
        """Return the inertias against bending in the plane of axis 1, and of axis 2."""
        factor = where(circular, np.pi / 64, 1 / 12)
        return apply(
            lambda k, one, two: (k * two * one * one * one, k * one * two * two * two),
            factor,
            self.size_1,
            self.size_2,
        )

    def torsion_constant(self, circular: Bools) -> Pooled:
        rectangle = apply(rectangle_torsion, self.size_1, self.size_2)
        return where(circular, np.pi / 32 * self.size_1**4, rectangle)

    def shear_area(self, circular: Bools) -> Pooled:
        ratio = where(circular, CIRCLE_SHEAR_AREA_RATIO, SHEAR_AREA_RATIO)
        area: Pooled = self.area(circular) * ratio
        return area

    def width_along(self, circular: Bools, cosine: Operand, sine: Operand) -> Pooled:
        """Return an upright section's width through its centre, along a line in plan."""
        found = apply(_chord, self.size_1, self.size_2, *self.axis, cosine, sine)
        return where(circular, self.size_1, found)

    def inertia_along(self, circular: Bools, cosine: Operand, sine: Operand) -> Pooled:
        """Return an upright section's inertia in the vertical plane of a line in plan."""
        own_cosine, own_sine = self.axis
        share = (own_cosine * cosine + own_sine * sine) ** 2
        one, two = self.inertias(circular)
        inertia: Pooled = one * share + two * (1 - share)
        return inertia

    def inertia_working(
        self, circular: Bools, turn_deg: float
    ) -> tuple[str, float, dict[str, float]]:
        """Return the formula, value and symbols of the first one's I, `turn_deg` from axis 1."""
        depth, width = self.size_1.first[0], self.size_2.first[0]
        one, two = (each.first[0] for each in self.inertias(circular))
        cosine, sine = (each**2 for each in _unit_vector(np.array(turn_deg)))
        text = "(b D^3 cos^2 θ + D b^3 sin^2 θ) / 12" if cosine * sine else "b D^3 / 12"
        if not cosine:
            depth, width = width, depth
        symbols = {"b": width, "D": depth, "cos^2 θ": cosine, "sin^2 θ": sine}
        return "π D^4 / 64" if circular[0] else text, one * cosine + two * sine, symbols


def _unit_vector(angle_deg: Floats) -> tuple[Floats, Floats]:
    angle = np.radians(angle_deg)
    return np.cos(angle).round(15), np.sin(angle).round(15)


def rectangle_torsion(one: Floats, two: Floats) -> Floats:
    long, short = np.maximum(one, two), np.minimum(one, two)
    ratio = short / long
    return long * short**3 * (1 / 3 - 0.21 * ratio * (1 - (ratio**2) ** 2 / 12))


def _chord(one: Floats, two: Floats, c: Floats, s: Floats, cosine: Floats, sine: Floats) -> Floats:
    first, second = np.abs(c * cosine + s * sine), np.abs(c * sine - s * cosine)
    return one * two / np.maximum(two * first, one * second)
