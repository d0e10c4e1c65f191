"""The response reduction factor that a building has: R = Ω R_μ, as in ATC-19."""

from math import log, sqrt

from seiscore.working import Formula, branches, formula

RIGID_S, EQUAL_ENERGY_S = 0.03, 0.125
_RULE = Formula("Ductility factor", "R_μ", "", "Newmark and Hall")


@formula("Overstrength", "Ω = V_{max} / V_B")
def overstrength(peak_shear: float, design_shear: float) -> float:
    return peak_shear / design_shear


@formula("Ductility", "μ_Δ = Δ_u / Δ_y")
def ductility(ultimate: float, yielding: float) -> float:
    return ultimate / yielding


def _branch(ductility: float, period_s: float, corner_s: float) -> Formula:
    """Return the formula that the sheet prints for this period."""
    if period_s < EQUAL_ENERGY_S:
        return _RULE.but(name="Ductility factor, between rigid and equal energy")
    if period_s >= corner_s:
        return _RULE.but(text="R_μ = μ_Δ")
    return _RULE.but(text="R_μ = max(√(2 μ_Δ - 1), μ_Δ T_e / T_C)")


@branches(_branch)
def ductility_factor(ductility: float, period_s: float, corner_s: float) -> float:
    """Return Newmark and Hall's R_μ: 1 if rigid, then by equal energy, then equal displacement."""
    energy = sqrt(2 * ductility - 1)
    if period_s < EQUAL_ENERGY_S:
        share = log(max(period_s / RIGID_S, 1.0)) / log(EQUAL_ENERGY_S / RIGID_S)
        return float(energy**share)
    return max(energy, ductility * min(period_s / corner_s, 1.0))


@formula("R that the building has", "R = Ω R_μ", "", "ATC-19")
def reduction_factor(overstrength: float, ductility_factor: float) -> float:
    """Return the elastic base shear that brings the ultimate displacement, over the design one."""
    return overstrength * ductility_factor
