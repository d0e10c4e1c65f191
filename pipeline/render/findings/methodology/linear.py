"""The earthquake, the linear methods, wind and design, in prose. Clauses are the edition's own."""

from collections.abc import Callable, Iterator

import numpy as np

from pipeline.render.document.nodes import Paragraph
from pipeline.render.findings.methodology.scope import Scope, Sentence
from pipeline.render.findings.methodology.values import MOST_LISTED, WORDS, alternatives, either
from pipeline.render.vocabulary.text import number
from pipeline.study.settings import conditions as c
from pipeline.study.settings.conditions import given, method, unless, when, where
from seiscore.codes.is1893 import EDITIONS, common
from seiscore.codes.is1893.edition import Edition, Factors
from seiscore.working import formula_of

_ARTIFICIAL = where("history.record", lambda name: str(name).startswith("artificial_"))
_OWN_SPECTRUM = given("history.own_spectrum")
_SCALED = {
    "everything": "all results",
    "forces": "forces, but not displacements,",
}


def _by_edition(
    study: Scope, sentences: Callable[[Scope, Edition], Iterator[Sentence]]
) -> Iterator[Paragraph]:
    for year in study.values("code.edition"):
        cases = study.where(when("code.edition", year))
        yield from cases.paragraph(*sentences(cases, EDITIONS[year]))


def _clause(edition: Edition, topic: str) -> str:
    """In a paragraph that has named the edition."""
    clause = edition.clauses[topic]
    if not clause[0].isdigit():
        return f"({clause})"
    return f"(clause{'s' * (',' in clause)} {clause})"


def earthquake(study: Scope) -> Iterator[Paragraph]:
    return _by_edition(study, _earthquake)


def _earthquake(cases: Scope, edition: Edition) -> Iterator[Sentence]:
    one = np.ones(1)
    sites = [
        edition.site_symbols(Factors(zone, soil, foundation, one, one, one))
        for zone in cases.values("site.zone")
        for soil in cases.values("site.soil")
        for foundation in cases.values("site.foundation")
        if zone in edition.zones
    ]
    symbols = "; ".join(
        f"${symbol}$ = {either([*map(number, sorted({site[symbol] for site in sites}))])}"
        for symbol in (sites[0] if sites else ())
    )
    footing = ", and the foundation is of the kind “{site.foundation}”" * edition.by_foundation
    yield (
        f"Under {edition.title}, the site is in zone {{site.zone}} on {{site.soil}} soil{footing}"
        f"{f' ({symbols})' * bool(symbols)}. The importance factor $I$ is {{code.importance}}."
    )
    if edition.reductions:
        factors = alternatives("code.reduction", sorted(_reductions(cases, edition)))
        yield f"The response reduction factor $R$ is {factors}."
    else:
        yield "The performance factor $K$ is {code.performance}."
    yield f"The seismic weight $W$ is the sum of the floors' {_clause(edition, 'weight')}."
    fixed = edition.fixed_damping
    damping = f"{number(100 * fixed)} %" if fixed else "{analysis.damping:%}"
    yield f"The code's curves {_clause(edition, 'spectrum')} are taken at {damping} damping."
    if edition.approximate_curves:
        yield (
            given("code.coefficient_curve"),
            "The curve of $C$ is read from {code.coefficient_curve}.",
        )


def static(study: Scope) -> Iterator[Paragraph]:
    """Also where it only gives the base shear to which a dynamic method is scaled."""
    scales = given("code.scale_to_static") & c.in_editions(lambda each: each.scaled != "nothing")
    return _by_edition(study.where(method("static") | c.SPECTRUM & scales), _static)


def _reductions(cases: Scope, edition: Edition) -> set[float]:
    auto = cases.where(when("code.reduction", "auto"))
    stated = cases.where(unless("code.reduction", "auto")).values("code.reduction")
    return {*stated, *map(edition.reduction, auto.values("code.system"))}


def _coefficient(cases: Scope, edition: Edition, site_factor: object, curve: str) -> str:
    # An edition may cap I / R, and its formula shows the cap only where it is reached.
    importance = np.array([max(cases.values("code.importance"))])
    reduction = np.array([min(_reductions(cases, edition))])
    ratio = formula_of(
        edition.design_ratio, Factors("", "", "", importance, reduction, importance)
    ).text
    return f"$A_h = {formula_of(site_factor).text} {ratio} {curve}$"


def _static(cases: Scope, edition: Edition) -> Iterator[Sentence]:
    curve = "C" if edition.approximate_curves else "(S_a/g)"
    yield (
        f"Under {edition.title}, the {edition.static_method.lower()} takes a base shear "
        f"$V_B = A_h W$ {_clause(edition, 'base_shear')}, with "
        f"{_coefficient(cases, edition, edition.static_site_factor, curve)} "
        f"{_clause(edition, 'coefficient')}."
    )
    if least := edition.least_coefficient:
        zones = [zone for zone in cases.values("site.zone") if zone in least]
        shares = [f"{number(100 * least[zone])} % of $W$ in zone {zone}" for zone in zones]
        yield f"It is at least {either(shares)}." if shares else ""
    if edition.floor_below_s:
        yield f"Up to a period of {edition.floor_below_s:g} s, $A_h$ is at least $Z / 2$."
    formulas = {
        "bare": f"${formula_of(edition.bare_period_s).text}$",
        "infilled": f"${formula_of(common.infilled_period_s).text}$",
    }
    walls = f"${formula_of(edition.wall_period_s).text}$" if edition.wall_period_s else ""
    clause = _clause(edition, "period")
    yield (
        when("code.period", "auto"),
        "The period is that which gives most force among the code's formulas that fit the "
        f"building {clause}: {formulas['bare']} for any frame, and {formulas['infilled']} for one "
        + (
            "with infill struts or braces; RC walls have a formula of their own."
            if walls
            else "with infill struts, braces or RC walls."
        ),
    )
    for name, text in {**formulas, "walls": walls or formulas["infilled"]}.items():
        yield when("code.period", name), f"The period is {text} {clause}."
    yield when("code.period", "modal"), "The period is that of the model's dominant mode."
    yield where("code.period", lambda v: not isinstance(v, str)), "The period is {code.period} s."
    yield given("code.period_y"), "Along y it is {code.period_y} s instead."
    yield (
        when("code.period", "auto", *formulas, "walls"),
        "Here $h$ is the height and $d$ the plan's size along the shaking, in metres"
        + (
            ", and $n$ the number of storeys."
            if formula_of(edition.bare_period_s).uses("n")
            else "."
        ),
    )
    for name in ("highest", "lowest"):
        height = when("ground.height_from", f"{name}_footing")
        yield (
            (c.SLOPING | c.IMPORTED) & height,
            f"Where footings differ in level, $h$ starts at the {name}.",
        )
    yield (
        method("static"),
        f"The floors take ${formula_of(common.force_shares).text}$ "
        f"{_clause(edition, 'distribution')}.",
    )


def spectrum(study: Scope) -> Iterator[Paragraph]:
    return _by_edition(study.where(c.SPECTRUM), _spectrum)


def _spectrum(cases: Scope, edition: Edition) -> Iterator[Sentence]:
    yield (
        f"Under {edition.title}, the response spectrum method loads each mode by its own "
        f"coefficient {_clause(edition, 'modal_forces')}."
    )
    coefficient = _coefficient(cases, edition, edition.modal_site_factor, "(S_a/g)")
    yield ~given("site.spectrum") & ~_OWN_SPECTRUM, f"That is {coefficient}, at the mode's period."
    yield (
        given("site.spectrum") & ~_OWN_SPECTRUM,
        "The spectrum is the site's own, from {site.spectrum}. It is {site.spectrum_kind}.",
    )
    yield _OWN_SPECTRUM, "The spectrum is that of the scaled record."
    yield given("analysis.given_modes"), "The periods and shapes are given, not computed."
    modes = f"The first {edition.lateral_modes} modes each way" if edition.lateral_modes else ""
    yield when("analysis.modes", "all"), f"{modes or 'All modes'} are used."
    yield unless("analysis.modes", "all"), "The number of modes used is {analysis.modes}."
    own = WORDS["analysis.combination"][edition.combination]
    chosen = given("analysis.combination")
    yield ~chosen, f"Modes are combined by {own} {_clause(edition, 'combination')}."
    yield chosen, "Modes are combined by {analysis.combination}."
    scaled = given("code.scale_to_static") if edition.scaled in _SCALED else ~c.ALWAYS
    yield ~scaled, "The results are not scaled to the static base shear."
    if edition.scaled in _SCALED:
        yield (
            scaled,
            f"If the base shear is below the static method's, {_SCALED[edition.scaled]} are scaled "
            f"up by the ratio of the two {_clause(edition, 'scaling')}.",
        )


def torsion(study: Scope) -> Iterator[Paragraph]:
    return _by_edition(study.where(c.FRAME & ~c.PLANE & method("static", "spectrum")), _torsion)


def _torsion(cases: Scope, edition: Edition) -> Iterator[Sentence]:
    rule = formula_of(edition.added_eccentricities).text.replace(", and ", "$ and $")
    yield f"Under {edition.title}, the floors twist by their own eccentricity $e$."
    width = ", where $b$ is the width of the plan" * (" b" in rule)
    yield (
        given("code.accidental_torsion"),
        f"Static torques bring it to the design eccentricities ${rule}$ "
        f"{_clause(edition, 'eccentricity')}{width}. Each member and edge takes the worse.",
    )
    yield ~given("code.accidental_torsion"), "No design eccentricity is added."


def records(study: Scope) -> Iterator[Paragraph]:
    cases = study.where(c.USES_RECORD)
    made, read = (
        len(cases.where(kind).values("history.record")) for kind in (_ARTIFICIAL, ~_ARTIFICIAL)
    )
    names = "the file {history.record}" if read <= MOST_LISTED else f"one of {read} files"
    fitted = c.SCALES_RECORD & when("history.scaling", "spectrum")
    by_peak = c.SCALES_RECORD & when("history.scaling", "pga")
    yield from cases.paragraph(
        (~_ARTIFICIAL, f"The ground motion is from {names}."),
        (
            _ARTIFICIAL,
            f"The ground motion is {'one' if made == 1 else f'a set of {made}'} artificial "
            f"record{'s' * (made > 1)} of {{history.duration_s}}, from seed {{history.seed}}, "
            "matched to the 5 % damped design spectrum.",
        ),
        (c.SCALES_RECORD & when("history.scaling", "none"), "A history takes its record unscaled."),
        (by_peak & given("history.pga_g"), "A record is scaled to a peak of {history.pga_g}."),
        (by_peak & ~given("history.pga_g"), "A record's peak is the spectrum's at zero period."),
        (
            fitted & ~given("history.fit_periods_s"),
            "A record is scaled to the spectrum's geometric mean from 0.2 to 1.5 times the "
            "building's period.",
        ),
        (
            fitted & given("history.fit_periods_s"),
            "A record is scaled to the spectrum's geometric mean between two periods "
            "({history.fit_periods_s}).",
        ),
    )


def history(study: Scope) -> Iterator[Paragraph]:
    yield from study.paragraph(
        "The linear time history is found by modal superposition, exactly for a record that is "
        "straight between its samples, with {analysis.damping:%} damping in every mode.",
        (c.REDUCED, "Its results are reduced to design level as the spectrum method's are."),
        (~c.REDUCED, "Its results are elastic: they are not reduced to design level."),
        only=method("history"),
    )


def wind(study: Scope) -> Iterator[Paragraph]:
    auto = when("wind.force_coefficient", "auto")
    yield from study.paragraph(
        "Wind is a static load by the force coefficient method of IS 875 (Part 3):{wind.edition}, "
        "for a basic speed of {wind.speed_m_s} in terrain of category {wind.terrain}.",
        (
            auto,
            "The force coefficient follows the building's proportions (Fig. 4 of that standard).",
        ),
        (~auto, "The force coefficient is {wind.force_coefficient}."),
        (
            when("wind.topography", "hill"),
            "The speed is raised for a hill of {wind.hill_slope_deg}.",
        ),
        only=c.WIND,
    )


def design(study: Scope) -> Iterator[Paragraph]:
    shaken = method("static", "spectrum")
    yield from study.paragraph(
        "Members, slabs and footings are designed by the limit state method of IS 456:2000, with "
        "steel of {design.fy_mpa} and a safe bearing pressure of {design.bearing_kn_m2}. Gravity "
        "is taken as $1.5 (D + L)$, and a lateral load $E$ as $1.2 (D + L ± E)$, $1.5 (D ± E)$ "
        "and $0.9 D ± 1.5 E$.",
        (c.SPECTRUM, "The earthquake's forces are the response spectrum method's."),
        (method("static") & ~c.SPECTRUM, "The earthquake's forces are the static method's."),
        (c.WIND, "Wind is one of the lateral loads."),
        (shaken & given("design.orthogonal"), "Each direction is taken with 30 % of the other."),
        (shaken & when("design.vertical", True), "Vertical shaking is included."),
        (
            shaken & when("design.vertical", "auto"),
            "Vertical shaking is included wherever the edition requires it.",
        ),
        (when("design.ductile", "true"), "The ductile detailing of IS 13920:2016 applies."),
        (when("design.ductile", "false"), "There is no ductile detailing."),
        (
            shaken & when("design.ductile", "auto") & c.in_editions(lambda each: each.reductions),
            "IS 13920:2016 applies to a special moment frame, and to any but an ordinary one "
            "whose $R$ is over 3.",
        ),
        (shaken & given("design.soft_storey_factor"), SOFT_STOREY),
        only=c.DESIGNED,
    )


SOFT_STOREY = (
    "A soft or open storey is designed for at least {design.soft_storey_factor} times the bare "
    "frame's earthquake forces."
)
