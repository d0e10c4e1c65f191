"""Rules that combine modal values (batch, quantity, mode) into peaks (batch, quantity)."""

import numpy as np

from seiscore.arrays import Bools, Floats
from seiscore.solvers.modal.spectrum_kernel import fill_correlation, fill_quadratic
from seiscore.working import Formula, formula

CLOSE = 0.1
RULES = {
    "cqc": Formula("complete quadratic combination", "√(Σ V_k^2 + 2 Σ_{k < l} V_k ρ_{kl} V_l)"),
    "srss": Formula("square root of the sum of squares", "√(Σ V_k^2)"),
    "abs": Formula("absolute sum", "Σ |V_k|"),
    "close_modes": Formula(
        f"SRSS, with modes within {100 * CLOSE:g} % added first", "√(Σ (Σ_{close} |V_k|)^2)"
    ),
    "blend": Formula("blend of absolute sum and SRSS", "(1 − γ) Σ |V_k| + γ √(Σ V_k^2)"),
}


@formula(
    "Correlation of the modes",
    "ρ_{kl} = 8 ζ^2 (1 + β) β^1.5 / [(1 − β^2)^2 + 4 ζ^2 β (1 + β)^2]; β = ω_l / ω_k",
)
def correlation(omega: Floats, damping: Floats) -> Floats:
    """Return the CQC coefficients (batch, mode, mode) for a damping ratio (batch,)."""
    rho = np.empty((*omega.shape, omega.shape[1]))
    # A trace of damping keeps equal frequencies fully correlated when there is none.
    fill_correlation(np.ascontiguousarray(omega), np.maximum(damping, 1e-12), rho)
    return rho


def closeness(omega: Floats, takes_part: Bools) -> Floats:
    """Return a matrix (batch, mode, mode) with 1 for each pair of closely spaced modes.

    A group is the modes within 10 % of its lowest frequency. A mode that the shaking does not
    excite starts no group.
    """
    group = np.zeros(omega.shape, dtype=int)
    lowest, count = np.zeros(len(omega)), np.zeros(len(omega), dtype=int)
    for mode in range(omega.shape[1]):
        starts = takes_part[:, mode] & (omega[:, mode] > (1 + CLOSE) * lowest)
        lowest, count = np.where(starts, omega[:, mode], lowest), count + starts
        group[:, mode] = count
    return (group[:, :, None] == group[:, None, :]).astype(float)


def quadratic(values: Floats, weights: Floats) -> Floats:
    """Return sqrt(sum of v_i w_ij v_j): CQC, when the weights are `correlation`."""
    roots = np.empty(values.shape[:2])
    fill_quadratic(np.ascontiguousarray(values), weights, roots)
    return roots


def srss(values: Floats) -> Floats:
    return np.sqrt(np.einsum("bqm,bqm->bq", values, values))


def absolute_sum(values: Floats) -> Floats:
    return np.abs(values).sum(axis=-1)


def blend(values: Floats, srss_share: Floats) -> Floats:
    """Return (1 - gamma) times the absolute sum plus gamma (batch,) times SRSS."""
    gamma = srss_share[:, None]
    return (1 - gamma) * absolute_sum(values) + gamma * srss(values)
