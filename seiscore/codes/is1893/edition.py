"""What an edition must say of itself. Other code asks for these, and never for its year."""

from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass
from math import nan
from typing import Literal, NamedTuple

from seiscore.arrays import Bools, Floats, Shared

# The margin in a comparison with a limit: rounding must not make a storey softer than its twin.
ROUNDING = 1e-7


@dataclass(frozen=True)
class Factors:
    """The site and the use of the building. Arrays are (batch,)."""

    zone: str
    soil: str
    foundation: str
    importance: Floats
    reduction: Floats
    performance: Floats


# Sa/g, or 1984's C, from periods (batch, n), the soil and the damping ratio (batch,).
Spectrum = Callable[[Floats, str, Floats], Floats]


@dataclass(frozen=True)
class Rule:
    """What an edition says of one of `seiscore.checks`."""

    clause: str = ""
    limit: float = nan
    _: KW_ONLY
    variant: str = ""  # where editions measure it differently: one of the check's `variants`
    limit_of_three: float | None = None  # of a soft storey, against the mean of the three above
    zones: tuple[str, ...] | None = None  # where it is checked, when not everywhere
    strict_zones: tuple[str, ...] = ()  # where a check that has two forms takes the stricter
    consequence: str = ""  # what follows from this irregularity, beyond what follows from any


class Cracking(NamedTuple):
    """The factors on the gross moments of inertia."""

    source: str
    column: float
    beam: float


class SoftStoreyDesign(NamedTuple):
    """The factors on the earthquake's forces in a soft or open storey."""

    clause: str
    members: float  # on the bare frame's forces, for its columns and beams
    walls: float  # on the storey shear, where it has RC walls


@dataclass(frozen=True, eq=False, kw_only=True)
class Edition(Shared):
    """A coefficient is the product of a factor for the site, `design_ratio`, and a spectrum.

    No field has a default, so an edition says None of a provision that it does not have.
    """

    year: int
    title: str
    zones: tuple[str, ...]
    static_site_factor: Callable[[Factors], float]
    modal_site_factor: Callable[[Factors], float]
    site_symbols: Callable[[Factors], Mapping[str, float]]  # the values in their formulas
    by_foundation: bool  # whether they depend on the kind of foundation
    design_ratio: Callable[[Factors], Floats]
    ratio_symbol: str
    reductions: Mapping[str, float]  # R, by system. Without any, the performance factor K serves
    static_method: str  # its name
    static_spectrum: Spectrum
    modal_spectrum: Spectrum
    approximate_curves: bool  # read off graphs, so that a user's table may replace the static one
    fixed_damping: float | None
    least_coefficient: Mapping[str, float] | None  # by zone
    floor_below_s: float | None  # up to this period, Ah is at least the site's factor
    bare_period_s: Callable[[Floats, int], Floats]  # from the height and the number of storeys
    wall_period_s: Callable[[Floats, Floats, Floats], Floats] | None
    # What is added to the model's own eccentricity e, in two cases, from e and the plan's width.
    added_eccentricities: Callable[[Floats, Floats], tuple[Floats, Floats]]
    cracked: bool  # whether sections are, unless the user says
    cracking: Cracking
    combination: str
    lateral_modes: int | None  # how many it combines, when not all
    scaled: Literal["everything", "forces", "nothing"]  # to the static base shear
    static_height_limit_m: Callable[[str, bool], float]  # from the zone, and whether it is regular
    static_at_limit: bool  # whether the static method is allowed at that very height
    # For an edition that sets no limits to irregularity: which buildings it counts as irregular,
    # from the storey heights (batch, floor) and whether the layout is other than a plain box.
    irregular: Callable[[Floats, Bools], Bools] | None
    if_irregular: str  # what follows from any irregularity, for the findings
    # Av, from the modal site factor, `design_ratio` and the static method's larger Ah.
    vertical_coefficient: Callable[[float, Floats, Floats], Floats]
    vertical_shaking_required: Callable[[Factors], bool] | None  # None: it never is
    soft_storey_design: SoftStoreyDesign | None
    further_provisions: bool  # whether the tables of `provisions_1984` are part of it
    clauses: Mapping[str, str]  # of the steps of an analysis
    # Every check that has no rule of its own. `seiscore.checks` refuses an edition that omits one.
    checks: Mapping[str, Rule | None]

    @property
    def name(self) -> str:
        return f"IS 1893:{self.year}"

    def reduction(self, system: str) -> float:
        """Return the system's R, and the largest for one that is not named; 1 in an edition without
        R.
        """
        return self.reductions.get(system, max(self.reductions.values(), default=1.0))

    def clause(self, topic: str) -> str:
        """Return the clause of a step of the analysis, or of a check."""
        rule = self.checks.get(topic)
        clause = rule.clause if rule else self.clauses.get(topic)
        return f"{self.title}, {clause}" if clause else self.title
