"""All eigenvalues and vectors of many small symmetric matrices.

    K phi = omega^2 M phi,  with M diagonal
    A = M^-1/2 K M^-1/2 = Q diag(omega^2) Q',  phi = M^-1/2 Q

Householder reflections make a matrix tridiagonal, and implicit QL sweeps make it diagonal. For one
matrix that is a chain of roots and divisions that wait for each other, so several buildings advance
in step, in the lanes of each vector. One that has nothing left to do meets reflections and
rotations that change nothing. Entry (i, j) of a work matrix is its row i * n + j.
"""

import numpy as np

from seiscore.arrays import Floats
from seiscore.compiled import kernel
from seiscore.lanes import (
    if_less,
    in_every_lane,
    inverse_root,
    largest,
    load,
    magnitude,
    minus,
    over,
    plus,
    register_lanes,
    root,
    store,
    times,
    with_sign_of,
)

WIDTH = register_lanes()
_LANES = (0,) * WIDTH
_EPSILON = 2.0**-53
_MOST_SWEEPS = 60

_compiled = kernel(error_model="numpy")


@_compiled
def solve_modes(stiffness: Floats, mass: Floats, values: Floats, shapes: Floats) -> None:
    """Fill `values` (batch, mode), rising, and `shapes` (batch, dof, mode) of unit modal mass.

    A matrix that does not converge has NaN among its values.
    """
    batch, n = mass.shape
    a, rows = np.empty((n * n, WIDTH)), np.empty((n * n, WIDTH))
    d, e, scale = np.empty((n, WIDTH)), np.empty((n, WIDTH)), np.empty((n, WIDTH))
    v, w = np.empty((n, WIDTH)), np.empty((n, WIDTH))
    for first in range(0, batch, WIDTH):
        for z in range(WIDTH):
            b = min(first + z, batch - 1)
            for i in range(n):
                scale[i, z] = mass[b, i]
                for j in range(i + 1):
                    a[i * n + j, z] = stiffness[b, i, j]
        _normalise(a, rows, scale)
        _tridiagonalise(a, rows, d, e, v, w)
        _diagonalise(rows, d, e)
        _rank(d, w)
        for z in range(min(WIDTH, batch - first)):
            for k in range(n):
                values[first + z, k] = np.nan
            for k in range(n):
                mode = int(w[k, z])
                values[first + z, mode] = d[k, z]
                for i in range(n):
                    shapes[first + z, i, mode] = rows[k * n + i, z]


@_compiled
def _normalise(a: Floats, rows: Floats, mass: Floats) -> None:
    """Make M^-1/2 K M^-1/2 from its lower triangle, with `rows` set to M^-1/2."""
    n = len(mass)
    for i in range(n):
        scale = inverse_root(load(mass, i, _LANES))
        for j in range(n):
            store(rows, i * n + j, scale if i == j else in_every_lane(0.0, _LANES))
        for j in range(i + 1):
            both = times(scale, load(rows, j * n + j, _LANES))
            store(a, i * n + j, times(both, load(a, i * n + j, _LANES)))


@_compiled
def _tridiagonalise(a: Floats, rows: Floats, d: Floats, e: Floats, v: Floats, w: Floats) -> None:
    """Make it tridiagonal from the last row up.

    `d` gets the diagonal, and e[i] the entry between i and i + 1.
    Zeros at the start of a row are passed over: all of them in the shear model, and the other
    directions' in a symmetric frame.
    """
    n, zero = len(d), in_every_lane(0.0, _LANES)
    store(e, n - 1, zero)
    store(d, 0, load(a, 0, _LANES))
    for m in range(n - 1, 0, -1):
        last, rest, start = load(a, m * n + m - 1, _LANES), zero, m - 1
        store(d, m, load(a, m * n + m, _LANES))
        for j in range(m - 2, -1, -1):
            entry = load(a, m * n + j, _LANES)
            rest = plus(rest, times(entry, entry))
            start = j if largest(magnitude(entry)) > 0.0 else start
        norm = with_sign_of(root(plus(rest, times(last, last))), last)
        store(e, m - 1, if_less(zero, rest, minus(zero, norm), last))
        if start < m - 1:
            unit = if_less(zero, rest, inverse_root(times(norm, plus(norm, last))), zero)
            for j in range(m - 1):
                store(v, j, times(unit, load(a, m * n + j, _LANES)))
            store(v, m - 1, times(unit, plus(last, norm)))
            _reflect(a, rows, start, m, v, w)
            store(d, 0, load(a, 0, _LANES))


@_compiled
def _reflect(a: Floats, rows: Floats, start: int, m: int, v: Floats, w: Floats) -> None:
    """Apply I - v v', where v is zero outside start:m, to both sides of `a` and to `rows`."""
    n, zero = len(v), in_every_lane(0.0, _LANES)
    half = zero
    for i in range(m):
        dot = zero
        for j in range(start, m):
            entry = load(a, max(i, j) * n + min(i, j), _LANES)
            dot = plus(dot, times(entry, load(v, j, _LANES)))
        store(w, i, dot)
        half = plus(half, times(dot, load(v, i, _LANES)))
    half = times(half, in_every_lane(0.5, _LANES))
    for i in range(start, m):
        vi = load(v, i, _LANES)
        wi = minus(load(w, i, _LANES), times(half, vi))
        store(w, i, wi)
        for j in range(i + 1):
            change = plus(times(vi, load(w, j, _LANES)), times(wi, load(v, j, _LANES)))
            store(a, i * n + j, minus(load(a, i * n + j, _LANES), change))
    for j in range(n):
        dot = zero
        for i in range(start, m):
            dot = plus(dot, times(load(v, i, _LANES), load(rows, i * n + j, _LANES)))
        for i in range(start, m):
            entry = load(rows, i * n + j, _LANES)
            store(rows, i * n + j, minus(entry, times(dot, load(v, i, _LANES))))


@_compiled
def _diagonalise(rows: Floats, d: Floats, e: Floats) -> None:
    n = len(d)
    zero, one = in_every_lane(0.0, _LANES), in_every_lane(1.0, _LANES)
    for low in range(n - 1):
        for sweep in range(_MOST_SWEEPS + 1):
            # A building's sweep starts at `high`, its first entry that is as good as zero.
            high, far = in_every_lane(n - 1.0, _LANES), load(d, n - 1, _LANES)
            for i in range(n - 2, low - 1, -1):
                own = load(d, i, _LANES)
                size = plus(magnitude(own), magnitude(load(d, i + 1, _LANES)))
                least, entry = times(size, in_every_lane(_EPSILON, _LANES)), load(e, i, _LANES)
                high = if_less(magnitude(entry), least, in_every_lane(float(i), _LANES), high)
                far = if_less(magnitude(entry), least, own, far)
            top, lowest = int(largest(high)), in_every_lane(float(low), _LANES)
            own, entry = load(d, low, _LANES), load(e, low, _LANES)
            if top == low:
                break
            if sweep == _MOST_SWEEPS:
                store(d, low, if_less(lowest, high, in_every_lane(np.nan, _LANES), own))
                break
            slope = over(minus(load(d, low + 1, _LANES), own), plus(entry, entry))
            slope = plus(slope, with_sign_of(root(plus(times(slope, slope), one)), slope))
            g, s, c, p = plus(minus(far, own), over(entry, slope)), one, one, zero
            for i in range(top - 1, low - 1, -1):
                place, entry = in_every_lane(float(i), _LANES), load(e, i, _LANES)
                f, h, upper = times(s, entry), times(c, entry), load(d, i + 1, _LANES)
                r = root(plus(times(f, f), times(g, g)))
                active, inverse = if_less(place, high, r, zero), over(one, r)
                sine = if_less(zero, active, times(f, inverse), zero)
                cosine = if_less(zero, active, times(g, inverse), one)
                next_entry = if_less(plus(place, one), high, r, zero)
                store(e, i + 1, if_less(place, high, next_entry, load(e, i + 1, _LANES)))
                upper = minus(upper, p)
                r = plus(
                    times(minus(load(d, i, _LANES), upper), sine), times(plus(cosine, cosine), h)
                )
                p = if_less(place, high, times(sine, r), zero)
                store(d, i + 1, plus(upper, p))
                g = if_less(place, high, minus(times(cosine, r), h), g)
                s, c = if_less(place, high, sine, one), cosine
                for j in range(i * n, i * n + n):
                    x, y = load(rows, j, _LANES), load(rows, j + n, _LANES)
                    store(rows, j, minus(times(cosine, x), times(sine, y)))
                    store(rows, j + n, plus(times(sine, x), times(cosine, y)))
            store(d, low, minus(own, p))
            store(e, low, if_less(lowest, high, g, zero))


@_compiled
def _rank(d: Floats, rank: Floats) -> None:
    """Return the place of each value among the others; of equal values, the earlier comes first."""
    n, zero, one = len(d), in_every_lane(0.0, _LANES), in_every_lane(1.0, _LANES)
    for i in range(n):
        own, count = load(d, i, _LANES), zero
        for j in range(i):
            count = plus(count, if_less(own, load(d, j, _LANES), zero, one))
        for j in range(i + 1, n):
            count = plus(count, if_less(load(d, j, _LANES), own, one, zero))
        store(rank, i, count)
