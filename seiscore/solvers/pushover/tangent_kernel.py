"""The tangent stiffness, kept factorised as hinges start and stop flowing.

A hinge of normal n and slope h that starts to flow takes (t n)(t n)' / a from its element's
tangent t, where a = n' t n + h. So the frame's matrix K loses v v' / a, with v = B' t n. It stays
positive definite if the hinge's own stiffness in the frame, a - v' K^-1 v, is positive.
"""

from typing import Any

from seiscore.compiled import part, routine
from seiscore.solvers.pushover.band_kernel import (
    RUN,
    add_cell,
    backward,
    change,
    factorise,
    forward,
)
from seiscore.solvers.pushover.state import ELASTIC, LEAST_HARDENING


@part
def sign_of(side: int) -> float:
    return 1.0 - 2.0 * side


@part
def clear(values: Any) -> None:
    for i in range(len(values)):
        values[i] = 0.0


@part
def dot(elements: Any, rows: Any, row: int, vector: Any) -> float:
    """Return the product of a row and a vector, over an element's deformations."""
    total = rows[row, 0] * vector[0]
    for d in range(1, len(elements.deformations)):
        total += rows[row, d] * vector[d]
    return float(total)


@routine
def update_tangent(elements: Any, hinges: Any, state: Any, element: int) -> None:
    """Find its tangent and its hinges' sensitivities, releasing the flowing hinges one by one."""
    sensitivity, normal, width = state.sensitivity, hinges.normal, len(elements.deformations)
    tangent, pull = elements.tangent[element], elements.spare
    for a in range(width):
        for b in range(width):
            tangent[a, b] = elements.stiffness[element, a] if a == b else 0.0
    first, stop = elements.hinges[element], elements.hinges[element + 1]
    for i in range(first, stop):
        if state.side[i] == ELASTIC:
            continue
        for a in range(width):
            pull[a] = dot(elements, tangent, a, normal[i])
        own, sign = dot(elements, normal, i, pull) + state.slope[i], sign_of(state.side[i])
        for a in range(width):
            sensitivity[i, a] = sign * pull[a] / own
            for b in range(width):
                tangent[a, b] -= pull[a] * pull[b] / own
        for j in range(first, i):
            if state.side[j] != ELASTIC:
                share = dot(elements, sensitivity, j, normal[i]) / own
                for a in range(width):
                    sensitivity[j, a] -= share * pull[a]
    for i in range(first, stop):
        for a in range(width if state.side[i] == ELASTIC else 0):
            sensitivity[i, a] = dot(elements, tangent, a, normal[i])


@routine
def refactorise(band: Any, elements: Any) -> bool:
    clear(band.lower)
    clear(band.diagonal)
    compatibility, forces, border = elements.compatibility, elements.spare, RUN * band.border
    for element in range(len(elements.tangent)):
        for e in range(elements.entries[element], elements.entries[element + 1]):
            for d in range(len(elements.deformations)):
                forces[d] = dot(elements, elements.tangent[element], d, compatibility[e])
            for f in range(elements.entries[element], elements.entries[element + 1]):
                value = dot(elements, compatibility, f, forces)
                add_cell(band, int(elements.unknown[f]), int(elements.unknown[e]), value)
    for row in range(len(elements.floors)):
        for column in range(row + 1):
            add_cell(band, border + row, border + column, elements.floors[row, column])
    for row in range(len(band.diagonal)):
        if band.diagonal[row] == 0.0:  # it only fills a run, or a mirror holds it still
            band.diagonal[row] = 1.0
    return bool(factorise(band))


@part
def _add_forces(elements: Any, element: int, forces: Any, factor: float, into: Any) -> None:
    for e in range(elements.entries[element], elements.entries[element + 1]):
        into[elements.unknown[e]] += factor * dot(elements, elements.compatibility, e, forces)


@part
def deform(elements: Any, element: int, motion: Any, into: Any) -> None:
    """Fill `into` with an element's deformations."""
    for d in range(0, len(elements.deformations), 2):  # they always come in pairs
        one = other = 0.0
        for e in range(elements.entries[element], elements.entries[element + 1]):
            moved = motion[elements.unknown[e]]
            one += elements.compatibility[e, d] * moved
            other += elements.compatibility[e, d + 1] * moved
        into[d], into[d + 1] = one, other


@part
def _pull(elements: Any, hinges: Any, state: Any, i: int, sign: float, into: Any) -> float:
    """Fill `into` with v, for a hinge that is not flowing, and return a."""
    clear(into)
    _add_forces(elements, hinges.element[i], state.sensitivity[i], sign, into)
    return float(dot(elements, hinges.normal, i, state.sensitivity[i]) + state.slope[i])


@routine
def slope_of(hinges: Any, state: Any, i: int, side: int) -> float:
    at, slope = state.segment[i, side], hinges.hardening[i]
    if hinges.slack[i] and side == 0:
        slope = 0.0
    elif at + 1 < hinges.strength.shape[2]:
        rise = hinges.strength[i, side, at + 1] - hinges.strength[i, side, at]
        run = hinges.deformation[i, side, at + 1] - hinges.deformation[i, side, at]
        slope = rise / run if run > 0.0 else 0.0
    least = LEAST_HARDENING * hinges.elastic[i]
    return float(slope if abs(slope) > least else least)


@routine
def own_stiffness(
    band: Any, elements: Any, hinges: Any, state: Any, i: int, side: int, into: Any
) -> float:
    """Return the stiffness in the frame of a hinge that is not flowing.

    `backward` then makes `into` the movement for a unit of its plastic deformation.
    """
    return _pull(elements, hinges, state, i, sign_of(side), into) - float(forward(band, into))


@routine
def softens(elements: Any, hinges: Any, state: Any, i: int) -> bool:
    """Return whether this hinge softens, or another that flows in its element.

    Then a may not be positive, and the factor alone would not show that the element is unstable.
    """
    for j in range(elements.hinges[hinges.element[i]], elements.hinges[hinges.element[i] + 1]):
        if state.slope[j] < 0.0 and (j == i or state.side[j] != ELASTIC):
            return True
    return False


@routine
def set_flow(elements: Any, hinges: Any, state: Any, i: int, side: int) -> None:
    """Make a hinge flow on a side, or ELASTIC, without changing the factor."""
    state.side[i], state.flow[i] = side, 0.0
    update_tangent(elements, hinges, state, hinges.element[i])


@routine
def start_flow(
    band: Any, elements: Any, hinges: Any, state: Any, i: int, side: int, v: Any, doubtful: bool
) -> bool:
    """Make a hinge flow. Return False, and change nothing, if the frame would then be unstable.

    To find that out beforehand doubles the work, so that is done only if it is `doubtful` or the
    hinge's element softens.
    """
    state.slope[i] = slope_of(hinges, state, i, side)
    least = 0.01 * LEAST_HARDENING * hinges.elastic[i]
    doubtful = doubtful or softens(elements, hinges, state, i)
    if doubtful and not own_stiffness(band, elements, hinges, state, i, side, v) > least:
        return False
    if not change(band, v, -_pull(elements, hinges, state, i, 1.0, v), least):
        refactorise(band, elements)
        return False
    set_flow(elements, hinges, state, i, side)
    return True


@routine
def stop_flow(band: Any, elements: Any, hinges: Any, state: Any, i: int, v: Any) -> None:
    set_flow(elements, hinges, state, i, ELASTIC)
    change(band, v, _pull(elements, hinges, state, i, 1.0, v), 0.0)


@routine
def solve_loading(band: Any, elements: Any, work: Any, imposed: bool) -> None:
    for row in range(len(work.load)):
        work.loading[row] = work.load[row]
    for element in range(elements.hinged if imposed else 0):
        tangent, strain, lost = elements.tangent[element], elements.imposed[element], elements.spare
        for a in range(len(elements.deformations)):
            lost[a] = (elements.stiffness[element, a] - tangent[a, a]) * strain[a]
            for b in range(len(elements.deformations)):
                lost[a] -= tangent[a, b] * strain[b] if a != b else 0.0
        _add_forces(elements, element, lost, 1.0, work.loading)
    forward(band, work.loading)
    backward(band, work.loading)


@routine
def find_rates(
    elements: Any, hinges: Any, state: Any, motion: Any, loading: float, driver: int, side: int
) -> float:
    """Find every hinge's rate, for this motion, so much imposed strain, and a unit of any driver.

    Return the fastest, as a force over the hinge's strength.
    """
    deformations = elements.spare
    fastest, driven = 0.0, hinges.element[driver] if driver >= 0 else -1
    for element in range(elements.hinged):
        deform(elements, element, motion, deformations)
        for d in range(len(elements.deformations) if loading != 0.0 else 0):
            deformations[d] += loading * elements.imposed[element, d]
        for d in range(len(elements.deformations) if element == driven else 0):
            deformations[d] -= sign_of(side) * hinges.normal[driver, d]
        for i in range(elements.hinges[element], elements.hinges[element + 1]):
            rate = state.rate[i] = dot(elements, state.sensitivity, i, deformations)
            speed = abs(rate) * (1.0 if state.side[i] == ELASTIC else hinges.elastic[i])
            if speed > fastest * hinges.scale[i]:
                fastest = speed / hinges.scale[i]
    if driver >= 0:
        fastest = max(fastest, hinges.elastic[driver] / hinges.scale[driver])
    return fastest
