"""An assessment as the lines of a calculation sheet. Each list is empty if there is no curve."""

import numpy as np

from seiscore.arrays import GRAVITY
from seiscore.assessment import capacity_spectrum, coefficient_method, n2, reduction
from seiscore.assessment.assess import Assessment
from seiscore.assessment.sway import effective_period, participation
from seiscore.working import Formula, Step, formula_of, stated, worked

_LINES = "ASCE 41-17, 7.4.3.2.4"
_SPECTRUM = "Elastic spectrum at that period, in g"


def target_steps(assessment: Assessment, earthquake: str, method: str) -> list[Step]:
    """Return the steps to the target of `dbe` or `mce`, by one of the three methods."""
    if not np.isfinite(assessment.targets[earthquake].roof(method)):
        return []
    steps = {"coefficient": _coefficient, "n2": _n2, "capacity_spectrum": _capacity_spectrum}
    return steps[method](assessment, earthquake)


def reduction_steps(assessment: Assessment) -> list[Step]:
    """Return the steps to the overstrength, the ductility and R."""
    if not assessment.capacity.has_strength:
        return []
    ductility, period = assessment.ductility, assessment.period
    corner, factor = assessment.targets["dbe"].hazard.corner_s, assessment.ductility_factor
    rule = formula_of(reduction.ductility_factor, ductility, period, corner)
    overstrength, lines = assessment.overstrength, assessment.bilinear
    return [
        worked(
            reduction.overstrength,
            overstrength,
            V_max=assessment.peak_shear,
            V_B=assessment.design_shear,
        ),
        worked(
            reduction.ductility,
            ductility,
            Δ_u=1000 * assessment.ultimate_roof,
            Δ_y=1000 * lines.yield_roof,
        ),
        worked(rule, factor, μ_Δ=ductility, T_e=period, T_C=corner),
        worked(reduction.reduction_factor, assessment.reduction, Ω=overstrength, R_μ=factor),
    ]


def _coefficient(assessment: Assessment, earthquake: str) -> list[Step]:
    sway, targets = assessment.sway, assessment.targets[earthquake]
    found, site = targets.coefficient, targets.hazard.site_class_factor
    lines, period, ratio = found.bilinear, found.period, found.strength_ratio
    secant = Formula("Effective stiffness", "K_e = <1000> V_y / Δ_y", "kN/m", _LINES)
    c1 = formula_of(coefficient_method.inelastic_factor, ratio, period, site)
    c2 = formula_of(coefficient_method.pinching_factor, ratio, period)
    c0 = formula_of(participation).but(
        name="From the mode to the roof", text="C_0 = Σ m φ / Σ m φ^2"
    )
    return [
        stated("The two lines are fitted as far as", "Δ_d", 1000 * lines.end_roof, "mm", _LINES),
        stated("Yield shear", "V_y", lines.yield_shear, "kN", _LINES),
        worked(secant, lines.stiffness, V_y=lines.yield_shear, Δ_y=1000 * lines.yield_roof),
        worked(effective_period, period, T_i=sway.period, K_i=sway.stiffness, K_e=lines.stiffness),
        stated(_SPECTRUM, "S_a", found.sa_g),
        worked(
            coefficient_method.strength_ratio,
            ratio,
            C_m=found.mass_factor,
            S_a=found.sa_g,
            W=sway.weight,
            V_y=lines.yield_shear,
        ),
        worked(c0, found.c0),
        worked(c1, found.c1, μ=ratio, a=site, T_e=period),
        worked(c2, found.c2, μ=ratio, T_e=period),
        worked(
            coefficient_method.target_roof,
            1000 * found.roof,
            C_0=found.c0,
            C_1=found.c1,
            C_2=found.c2,
            S_a=found.sa_g,
            g=GRAVITY,
            T_e=period,
        ),
    ]


def _n2(assessment: Assessment, earthquake: str) -> list[Step]:
    targets = assessment.targets[earthquake]
    found, corner = targets.n2, targets.hazard.corner_s
    period, ratio, strength = found.period, found.strength_ratio, found.strength
    yielding, elastic = 1000 * found.yield_displacement, 1000 * found.elastic_displacement
    demand = Formula("Its elastic movement", "d_e = <1000> S_a g T^2 / (4 π^2)", "mm")
    weakness = Formula("Its strength ratio", "q = S_a g m / F_y")
    inelastic = formula_of(n2.inelastic_displacement, elastic, ratio, period, corner)
    roof = Formula("Target displacement", "δ_t = Γ d_t", "mm")
    return [
        worked(participation, found.participation),
        stated("Mass of the equivalent oscillator", "m", found.mass, "t"),
        stated("Its strength: the base shear over Γ", "F_y", strength, "kN"),
        worked(
            n2.yield_displacement, yielding, d_m=1000 * found.end, E_m=found.energy, F_y=strength
        ),
        worked(n2.oscillator_period, period, m=found.mass, d_y=yielding, F_y=strength),
        stated(_SPECTRUM, "S_a", found.sa_g),
        worked(demand, elastic, S_a=found.sa_g, g=GRAVITY, T=period),
        worked(weakness, ratio, S_a=found.sa_g, g=GRAVITY, m=found.mass, F_y=strength),
        worked(inelastic, 1000 * found.movement, d_e=elastic, q=ratio, T_C=corner, T=period),
        worked(roof, 1000 * found.roof, Γ=found.participation, d_t=1000 * found.movement),
    ]


def _capacity_spectrum(assessment: Assessment, earthquake: str) -> list[Step]:
    found, gamma = assessment.targets[earthquake].capacity_spectrum, assessment.sway.participation
    roof = Formula("Target displacement", "δ_t = <1000> Γ a_p g T^2 / (4 π^2)", "mm")
    return [
        worked(participation, gamma),
        stated("Where the curve meets the reduced spectrum, in g", "a_p", found.sa_g),
        stated("Secant period there", "T", found.period, "s"),
        worked(
            capacity_spectrum.damping_percent, found.damping_percent, κ=found.kappa, x=found.loop
        ),
        worked(roof, 1000 * found.roof, Γ=gamma, a_p=found.sa_g, g=GRAVITY, T=found.period),
    ]
