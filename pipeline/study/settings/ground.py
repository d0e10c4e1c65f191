"""The `ground` group: level or sloping, and how it holds the footings."""

from pipeline.study.settings.conditions import (
    FROM_SOIL,
    ON_A_HILL,
    ON_GRID,
    ON_SPRINGS,
    SLOPING,
    SPLIT,
    when,
)
from pipeline.study.settings.parsers import (
    MAX_BAYS,
    choice,
    direction,
    list_of,
    number,
    optional,
    pair,
    slope,
    whole,
    word_or,
)
from pipeline.study.settings.setting import Group, V, uniform, vector
from seiscore import defaults
from seiscore.model.grid.ground import LAYOUTS

_length = number(0.01, 50, "m")
_heights = list_of(_length, "heights in m, one for each grid line, downhill first", 2, MAX_BAYS + 1)
_support = choice("fixed", "pinned", "springs", "file", what="a support")
_footing = choice("highest_footing", "lowest_footing")
_along = list_of(number(1, 1e15, "kN/m"), "springs in kN/m, along x, y and z", 3, 3)
_about = list_of(number(0, 1e15, "kNm/rad"), "springs in kNm/rad, about x, y and z", 3, 3)
_pad = pair(number(0.3, 50, "m"), "sizes in m, along x and along y")

_MAY_STEP = (SLOPING | ~ON_GRID).otherwise(SLOPING.reason)
_HAS_UPHILL = (
    SLOPING
    | when("walls.position", "downhill", "uphill")
    | when("braces.position", "downhill", "uphill")
).otherwise(SLOPING.reason)


class Ground(Group[V], name="ground", stage="structure"):
    """Level or sloping ground, and how it holds the footings."""

    slope_deg = vector(slope(45), 0, "Ground slope", when=[ON_GRID], quiet=True)
    """In degrees, or as a gradient: `1:3` and `1 in 3` rise 1 m in 3 m of plan."""

    direction = uniform(direction, "y", "Direction of the slope", when=[_HAS_UPHILL])
    """The ground rises along it."""

    column_heights_m = vector(optional(_heights), None, "Ground column heights", when=[ON_GRID])
    """In place of a slope: the height of the ground storey's columns on each grid line, downhill
    first."""

    layout = uniform(
        choice(*LAYOUTS), "step_back", "Layout on the slope", when=[ON_GRID, ON_A_HILL]
    )
    """How the building meets the [hill](buildings.md#hills)."""

    min_column_m = vector(
        _length, defaults.SHORTEST_COLUMN_M, "Shortest column allowed", when=[ON_GRID, SLOPING]
    )
    """The shortest column. A line reaches a level that is at least this far above the ground."""

    height_from = uniform(
        _footing, "highest_footing", "Height measured from", when=[_MAY_STEP], stage="loading"
    )
    """Where the code's height h starts."""

    stub_column_m = vector(optional(_length), None, "Stub column", when=[ON_GRID, ON_A_HILL])
    """Puts each footing this far under the level nearest to the ground."""

    cut_bay = uniform(whole(2, MAX_BAYS), 2, "Bay of the cut", when=[ON_GRID, SPLIT])
    """The bay along the slope in which a `split` foundation steps up."""

    cut_storeys = uniform(whole(1, 50), 1, "Height of the cut in storeys", when=[ON_GRID, SPLIT])
    """The height of that step, in storeys."""

    support = uniform(_support, "fixed", "Support")
    """How the ground holds the [footings](buildings.md#supports). With a model file the default is
    `file`, which keeps its own supports."""

    springs_kn_m = vector(optional(_along), None, "Footing springs", when=[ON_SPRINGS])
    """Under every footing, along x, y and z. Null: from its size and the soil."""

    springs_knm_rad = vector(optional(_about), None, "Footing rocking springs", when=[ON_SPRINGS])
    """Under every footing, about x, y and z. Null: from its size and the soil."""

    footing_m = vector(word_or(("auto",), _pad), "auto", "Footing size", when=[FROM_SOIL])
    """The pad's size along x and y, such as `2x3`, or one number for a square."""

    embedment_m = vector(number(0, 20, "m"), 0, "Footing embedment", when=[FROM_SOIL])
    """The depth over which the soil holds the pad's sides."""

    shear_wave_m_s = vector(
        optional(number(30, 5000, "m/s")), None, "Shear-wave speed", when=[FROM_SOIL]
    )
    """Null: 400, 300 or 180 for a `site.soil` that is hard, medium or soft."""

    shear_modulus_ratio = vector(
        number(0.01, 1, "fraction"), 1, "Soil modulus ratio", when=[FROM_SOIL]
    )
    """The soil's shear modulus in the earthquake, over that at small strains."""

    soil_kn_m3 = vector(number(8, 35, "kN/m3"), 18, "Soil unit weight", when=[FROM_SOIL])
    """Unit weight of the soil."""

    poisson = vector(
        number(0, 0.5, "fraction"), 0.3, "Poisson's ratio of the soil", when=[FROM_SOIL]
    )
    """Poisson's ratio of the soil."""
