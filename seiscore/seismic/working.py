"""The working of the first building of a batch, from its period to its base shear."""

from seiscore.arrays import Direction
from seiscore.codes.is1893.common import infilled_period_s
from seiscore.codes.is1893.edition_2016 import effective_wall_area_m2
from seiscore.model.description import Building
from seiscore.seismic.code import Code
from seiscore.seismic.period import wall_area
from seiscore.seismic.static_method import BASE_SHEAR, LEAST_BASE_SHEAR, StaticShear
from seiscore.working import Formula, Step, formula_of, n, stated, worked

_HEIGHT = Formula("Height above the highest footing", "h = z_{roof} − z_{footing}", "m")
_TAKEN = {"given": "Period, as given", "modal": "Period of the mode with most mass"}


def static_steps(
    building: Building, code: Code, direction: Direction, shear: StaticShear
) -> list[Step]:
    period, ah = shear.period[0], shear.ah[0]
    rule = LEAST_BASE_SHEAR if shear.least_ah else BASE_SHEAR
    rule = rule.but(clause=code.edition.clause("base_shear"))
    return [
        *_period(building, code, direction, shear),
        *coefficient_steps(code, period, period, shear.sa_g[0], ah, static=True),
        worked(rule, shear.base_shear[0], A_h=ah, ρ_min=shear.least_ah, W=shear.weight[0]),
    ]


def coefficient_steps(
    code: Code, period: float, floor_period: float, sa_g: float, ah: float, static: bool
) -> list[Step]:
    """Return the working of Sa/g or C, and Ah.

    `floor_period` is the one that decides whether Ah has a floor.
    """
    edition, factors = code.edition, code.factors
    curve = edition.static_spectrum if static else edition.modal_spectrum
    branch = formula_of(curve, period, factors.soil, code.spectrum_damping[0], otherwise="S_a/g")
    symbol, at = branch.text.partition(" = ")[0], f"T = {n(period)} s"
    if table := code.static_curve if static else code.site_spectrum:
        read = stated(f"From the table of {table.setting}, at {at}", symbol, sa_g)
    else:
        name = f"{branch.name or 'From the curve'}, {at}"
        read = worked(branch.but(name=name, clause=edition.clause("spectrum")), sa_g, T=period)

    of_site = edition.static_site_factor if static else edition.modal_site_factor
    site = formula_of(of_site, otherwise="f_{site}").text
    kind = "shape" if static or code.site_spectrum is None else code.spectrum_kind
    parts = {"shape": [site, design_ratio(code)], "elastic": [design_ratio(code)], "design": []}
    term = f"({symbol})" if "/" in symbol else symbol
    text = " ".join([*parts[kind], term])
    if edition.floor_below_s and floor_period <= edition.floor_below_s:
        text = f"max({text}, {site})"
    name, clause = f"Design coefficient, zone {factors.zone}", edition.clause("coefficient")
    symbols = {"f_site": of_site(factors), "f_use": code.design_ratio[0], term: sa_g}
    symbols |= {"I": factors.importance[0], "R": factors.reduction[0], "K": factors.performance[0]}
    symbols |= edition.site_symbols(factors)
    return [read, worked(Formula(name, f"A_h = {text}", "", clause), ah, **symbols)]


def design_ratio(code: Code) -> str:
    """Return the design ratio in symbols."""
    return formula_of(code.edition.design_ratio, code.factors, otherwise="f_{use}").text


def _period(building: Building, code: Code, direction: Direction, shear: StaticShear) -> list[Step]:
    edition, clause = code.edition, code.edition.clause("period")
    periods = {rule: each[0] for rule, each in shear.periods.items() if each[0] > 0}
    if taken := periods.keys() & _TAKEN:
        return [stated(_TAKEN[taken.pop()], "T_a", shear.period, "s")]
    height, top, steps = shear.height[0], building.elevation[0, -1], []
    symbols = {"h": height, "d": shear.base[0], "n": building.roof + 1 - building.partial_floors}
    if height < top:
        steps.append(worked(_HEIGHT, height, z_roof=top, z_footing=top - height))
    if "walls" in periods:
        symbols["A_w"] = wall_area(building, direction, shear.height)[0]
        steps.append(worked(formula_of(effective_wall_area_m2).but(clause=clause), symbols["A_w"]))
    functions = {
        "bare": edition.bare_period_s,
        "infilled": infilled_period_s,
        "walls": edition.wall_period_s,
    }
    for rule, seconds in periods.items():
        found = formula_of(functions[rule])
        text = " = ".join(filter(None, ["T_a" if len(periods) == 1 else "T", found.text]))
        steps.append(worked(Formula(found.name or "Period", text, "s", clause), seconds, **symbols))
    if len(periods) > 1:
        steps.append(stated("Of these, the period that gives most force", "T_a", shear.period, "s"))
    return steps
