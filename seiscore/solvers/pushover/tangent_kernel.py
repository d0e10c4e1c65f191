"""The tangent stiffness, kept factorised as hinges start and stop flowing.

A hinge of normal n and slope h that starts to flow takes (t n)(t n)' / a from its pair's tangent
t, where a = n' t n + h. So the frame's matrix K loses v v' / a, with v = B' t n. It stays positive
definite if the hinge's own stiffness in the frame, a - v' K^-1 v, is positive.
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


@routine
def retangent(pairs: Any, laws: Any, state: Any, pair: int) -> None:
    """A pair's tangent and its hinges' gauges, by letting the flowing ones go one at a time."""
    gauge, normal = state.gauge, laws.normal
    one, both, two = pairs.stiffness[pair, 0], 0.0, pairs.stiffness[pair, 1]
    first, stop = pairs.hinges[pair], pairs.hinges[pair + 1]
    for i in range(first, stop):
        if state.side[i] == ELASTIC:
            continue
        x, y = one * normal[i, 0] + both * normal[i, 1], both * normal[i, 0] + two * normal[i, 1]
        own, sign = x * normal[i, 0] + y * normal[i, 1] + state.slope[i], sign_of(state.side[i])
        one, both, two = one - x * x / own, both - x * y / own, two - y * y / own
        gauge[i, 0], gauge[i, 1] = sign * x / own, sign * y / own
        for j in range(first, i):
            if state.side[j] != ELASTIC:
                share = (gauge[j, 0] * normal[i, 0] + gauge[j, 1] * normal[i, 1]) / own
                gauge[j, 0] -= share * x
                gauge[j, 1] -= share * y
    for i in range(first, stop):
        if state.side[i] == ELASTIC:
            gauge[i, 0] = one * normal[i, 0] + both * normal[i, 1]
            gauge[i, 1] = both * normal[i, 0] + two * normal[i, 1]
    tangent = pairs.tangent
    tangent[pair, 0, 0], tangent[pair, 1, 1] = one, two
    tangent[pair, 0, 1] = tangent[pair, 1, 0] = both


@routine
def refactorise(band: Any, pairs: Any) -> bool:
    clear(band.lower)
    clear(band.diagonal)
    strain, tangent, border = pairs.strain, pairs.tangent, RUN * band.border
    for pair in range(len(tangent)):
        for e in range(pairs.entries[pair], pairs.entries[pair + 1]):
            x = tangent[pair, 0, 0] * strain[e, 0] + tangent[pair, 0, 1] * strain[e, 1]
            y = tangent[pair, 1, 0] * strain[e, 0] + tangent[pair, 1, 1] * strain[e, 1]
            for f in range(pairs.entries[pair], pairs.entries[pair + 1]):
                value = x * strain[f, 0] + y * strain[f, 1]
                add_cell(band, int(pairs.unknown[f]), int(pairs.unknown[e]), value)
    for row in range(len(pairs.floors)):
        for column in range(row + 1):
            add_cell(band, border + row, border + column, pairs.floors[row, column])
    for row in range(len(band.diagonal)):
        if band.diagonal[row] == 0.0:  # it only fills a run, or a mirror holds it still
            band.diagonal[row] = 1.0
    return bool(factorise(band))


@part
def _add_forces(pairs: Any, pair: int, x: float, y: float, into: Any) -> None:
    for e in range(pairs.entries[pair], pairs.entries[pair + 1]):
        into[pairs.unknown[e]] += x * pairs.strain[e, 0] + y * pairs.strain[e, 1]


@part
def strains(pairs: Any, pair: int, motion: Any) -> tuple[float, float]:
    x = y = 0.0
    for e in range(pairs.entries[pair], pairs.entries[pair + 1]):
        moved = motion[pairs.unknown[e]]
        x += pairs.strain[e, 0] * moved
        y += pairs.strain[e, 1] * moved
    return x, y


@part
def _pull(pairs: Any, laws: Any, state: Any, i: int, sign: float, into: Any) -> float:
    """Fills `into` with v, for a hinge that is not flowing, and gives a."""
    x, y = state.gauge[i, 0], state.gauge[i, 1]
    clear(into)
    _add_forces(pairs, laws.pair[i], sign * x, sign * y, into)
    return float(x * laws.normal[i, 0] + y * laws.normal[i, 1] + state.slope[i])


@routine
def slope_of(laws: Any, state: Any, i: int, side: int) -> float:
    at, slope = state.segment[i, side], laws.hardening[i]
    if laws.slack[i] and side == 0:
        slope = 0.0
    elif at + 1 < laws.strength.shape[2]:
        rise = laws.strength[i, side, at + 1] - laws.strength[i, side, at]
        run = laws.deformation[i, side, at + 1] - laws.deformation[i, side, at]
        slope = rise / run if run > 0.0 else 0.0
    least = LEAST_HARDENING * laws.elastic[i]
    return float(slope if abs(slope) > least else least)


@routine
def own_stiffness(
    band: Any, pairs: Any, laws: Any, state: Any, i: int, side: int, into: Any
) -> float:
    """In the frame, of a hinge that is not flowing. `backward` then makes `into` the movement
    for a unit of its plastic deformation.
    """
    return _pull(pairs, laws, state, i, sign_of(side), into) - float(forward(band, into))


@routine
def softens(pairs: Any, laws: Any, state: Any, i: int) -> bool:
    """Whether this hinge does, or another that flows in its pair. Then a may not be positive, and
    the factor alone would not show that the pair is unstable.
    """
    for j in range(pairs.hinges[laws.pair[i]], pairs.hinges[laws.pair[i] + 1]):
        if state.slope[j] < 0.0 and (j == i or state.side[j] != ELASTIC):
            return True
    return False


@routine
def set_flow(pairs: Any, laws: Any, state: Any, i: int, side: int) -> None:
    """On a side, or ELASTIC. The factor is not changed."""
    state.side[i], state.flow[i] = side, 0.0
    retangent(pairs, laws, state, laws.pair[i])


@routine
def start_flow(
    band: Any, pairs: Any, laws: Any, state: Any, i: int, side: int, v: Any, doubtful: bool
) -> bool:
    """False, and nothing is changed, if the frame would be unstable. To find that out beforehand
    doubles the work, and is done if it is `doubtful` or the hinge's pair softens.
    """
    state.slope[i] = slope_of(laws, state, i, side)
    least = 0.01 * LEAST_HARDENING * laws.elastic[i]
    doubtful = doubtful or softens(pairs, laws, state, i)
    if doubtful and not own_stiffness(band, pairs, laws, state, i, side, v) > least:
        return False
    if not change(band, v, -_pull(pairs, laws, state, i, 1.0, v), least):
        refactorise(band, pairs)
        return False
    set_flow(pairs, laws, state, i, side)
    return True


@routine
def stop_flow(band: Any, pairs: Any, laws: Any, state: Any, i: int, v: Any) -> None:
    set_flow(pairs, laws, state, i, ELASTIC)
    change(band, v, _pull(pairs, laws, state, i, 1.0, v), 0.0)


@routine
def solve_loading(band: Any, pairs: Any, work: Any, imposed: bool) -> None:
    for row in range(len(work.load)):
        work.loading[row] = work.load[row]
    for pair in range(pairs.hinged if imposed else 0):
        t, x, y = pairs.tangent[pair], pairs.imposed[pair, 0], pairs.imposed[pair, 1]
        lost = (pairs.stiffness[pair, 0] - t[0, 0]) * x - t[0, 1] * y
        also = (pairs.stiffness[pair, 1] - t[1, 1]) * y - t[0, 1] * x
        _add_forces(pairs, pair, lost, also, work.loading)
    forward(band, work.loading)
    backward(band, work.loading)


@routine
def find_rates(
    pairs: Any, laws: Any, state: Any, motion: Any, loading: float, driver: int, side: int
) -> float:
    """Of every hinge, for this motion, so much imposed strain, and a unit of the driver, if any.

    Gives the fastest, as a force over the hinge's strength.
    """
    fastest, driven = 0.0, laws.pair[driver] if driver >= 0 else -1
    for pair in range(pairs.hinged):
        x, y = strains(pairs, pair, motion)
        if loading != 0.0:
            x, y = x + loading * pairs.imposed[pair, 0], y + loading * pairs.imposed[pair, 1]
        if pair == driven:
            x -= sign_of(side) * laws.normal[driver, 0]
            y -= sign_of(side) * laws.normal[driver, 1]
        for i in range(pairs.hinges[pair], pairs.hinges[pair + 1]):
            rate = state.rate[i] = state.gauge[i, 0] * x + state.gauge[i, 1] * y
            speed = abs(rate) * (1.0 if state.side[i] == ELASTIC else laws.elastic[i])
            if speed > fastest * laws.scale[i]:
                fastest = speed / laws.scale[i]
    if driver >= 0:
        fastest = max(fastest, laws.elastic[driver] / laws.scale[driver])
    return fastest
