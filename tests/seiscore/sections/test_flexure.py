"""Yield moments against concreteproperties, and by hand."""

import numpy as np
import pytest

from seiscore.sections.bars import FOUR_SIDES, RING, BarRows, cage
from seiscore.sections.flexure import LEAST_MOMENT_KNM, moment_knm

INSET, FY = 56.0, 520.0


def independent_section(width, depth, cages, fc, beta):
    """Each cage is its inset and area: twenty bars round a rectangle, or twelve in a circle."""
    pytest.importorskip("concreteproperties")
    from concreteproperties import stress_strain_profile as profiles
    from concreteproperties.concrete_section import ConcreteSection
    from concreteproperties.material import Concrete, SteelBar
    from concreteproperties.pre import add_bar
    from sectionproperties.pre.library import circular_section_by_area, rectangular_section

    block = profiles.RectangularStressBlock(fc, 0.85, beta, 0.003)
    concrete = Concrete("concrete", 2.5e-6, profiles.ConcreteLinear(25_000), "grey", block, 3.5)
    steel = SteelBar("steel", 7.85e-6, profiles.SteelElasticPlastic(FY, 2e5, 1.0), "black")
    if width is None:
        ((inset, area),), radius = cages, depth / 2
        shape = circular_section_by_area(np.pi * radius**2, 48, concrete)
        for angle in np.radians(np.arange(15, 360, 30)):
            place = (radius - inset) * np.cos(angle), (radius - inset) * np.sin(angle)
            shape = add_bar(shape, area / 12, steel, *place)
        return ConcreteSection(shape, moment_centroid=(0, 0))
    shape = rectangular_section(d=depth, b=width, material=concrete)
    for inset, area in cages:
        for i, x in enumerate(np.linspace(inset, width - inset, 6)):
            for j, y in enumerate(np.linspace(inset, depth - inset, 6)):
                if {i, j} & {0, 5}:
                    shape = add_bar(shape, area / 20, steel, x, y)
    return ConcreteSection(shape, moment_centroid=(width / 2, depth / 2))


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(
    ("width", "depth", "cages", "fc", "beta"),
    [
        (300, 450, [(INSET, 1080)], 24, 0.85),
        (500, 400, [(INSET, 7000)], 42, 0.75),
        (None, 500, [(INSET, 3000)], 28, 0.85),
        (500, 650, [(100 + INSET, 1350), (50, 1900)], 24, 0.85),  # in a jacket
    ],
)
def test_columns_agree_with_concreteproperties(width, depth, cages, fc, beta):
    section, round_ = independent_section(width, depth, cages, fc, beta), width is None
    one, layout = np.ones(1), np.array([RING if round_ else FOUR_SIDES])
    first, *more = (cage(depth * one, inset * one, area * one, layout) for inset, area in cages)
    for neutral_axis in (0.1, 0.3, 0.6, 1.0):
        other = section.calculate_ultimate_section_actions(neutral_axis * depth)
        sizes = (width or depth) * one, depth * one
        own = moment_knm(*sizes, round_, sum(more, first), fc * one, FY, other.n / 1e3)
        assert own == pytest.approx(other.m_x / 1e6, rel=3e-3)


def test_a_beam_with_tension_steel_alone_by_hand():
    # The block is 1000 x 500 / (0.85 x 25 x 300) = 78.43 mm deep: 500 kN x (450 - 39.22) mm.
    bars, one = BarRows(np.array([[450.0]]), np.array([[1000.0]])), np.ones(1)
    assert moment_knm(300 * one, 500 * one, False, bars, 25 * one, 500) == pytest.approx(
        205.39, 1e-4
    )


def test_nothing_is_left_beyond_the_squash_load_or_the_yield_of_all_the_bars():
    # 0.85 x 25 x (90,000 - 900) + 900 x 500 = 2,343 kN, and 450 kN in tension.
    one = np.ones(4)
    bars = cage(300 * one, INSET * one, 900 * one, np.full(4, FOUR_SIDES))
    axial = np.array([-451, -440, 2330, 2344])
    found = moment_knm(300 * one, 300 * one, False, bars, 25 * one, 500, axial)
    assert (found > LEAST_MOMENT_KNM).tolist() == [False, True, True, False]
