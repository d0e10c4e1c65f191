"""Assembly and block Cholesky condensation, for several buildings at once in vector lanes.

    K = sum(B' k B) over the elements, with k the springs and B from `_arm`     `assemble`
    K_ii = L L',  K_condensed = K_bb - K_bi K_ii^-1 K_ib                        `factorise`
    u_i = -K_ii^-1 K_ib u_b                                                     `substitute`

where i is the inner freedoms, of the joints, and b the border: the floors and the load cases.

The matrix is held by rows of 3 x 3 blocks: block (i, j) is `work[start[i] + j]`. An inner row
runs from `first[i]` to the diagonal. A border row, one for each floor and each three load cases,
has a place for every block and then for every probe. `condense.py` says what comes out.
"""

from typing import Any

import numpy as np

from seiscore.compiled import inlined, kernel
from seiscore.lanes import in_every_lane, inverse_root, load, minus, plus, times
from seiscore.solvers.linear.frame.blocks import (
    add_block,
    block_in_every_lane,
    block_product,
    less_product,
    load_block,
    negated,
    store_block,
    transposed,
)
from seiscore.solvers.linear.frame.fields import CENTRE, COSINE, ROTATION, SINE, TRANSLATION

_kernel = kernel(error_model="numpy")
_part = inlined(error_model="numpy")


@_part
def _turned(table: Any, fields: Any, member: int, field: int, weight: Any, lanes: Any) -> Any:
    """Return the springs for an element's own x and y, as the cells xx, xy and yy of the
    building's.
    """
    c, s = load(table, fields[member, COSINE], lanes), load(table, fields[member, SINE], lanes)
    x = times(weight, load(table, fields[member, field], lanes))
    y = times(weight, load(table, fields[member, field + 1], lanes))
    cc, ss = times(c, c), times(s, s)
    xy = times(times(c, s), minus(x, y))
    return plus(times(cc, x), times(ss, y)), xy, plus(times(ss, x), times(cc, y))


@_part
def _translation(table: Any, fields: Any, member: int, weight: Any, lanes: Any) -> Any:
    xx, xy, yy = _turned(table, fields, member, TRANSLATION, weight, lanes)
    zz = times(weight, load(table, fields[member, TRANSLATION + 2], lanes))
    leaning = times(weight, load(table, fields[member, TRANSLATION + 3], lanes))
    xz = times(leaning, load(table, fields[member, COSINE], lanes))
    yz = times(leaning, load(table, fields[member, SINE], lanes))
    return (xx, xy, xz, xy, yy, yz, xz, yz, zz)


@_part
def _arm(table: Any, fields: Any, origins: Any, member: int, end: int, at: int, lanes: Any) -> Any:
    """Return B: the translational springs' deformations for unit movements of block `at`'s
    freedoms.
    """
    x = minus(load(table, fields[member, CENTRE], lanes), load(table, origins[at, 0], lanes))
    y = minus(load(table, fields[member, CENTRE + 1], lanes), load(table, origins[at, 1], lanes))
    z = minus(load(table, fields[member, CENTRE + 2], lanes), load(table, origins[at, 2], lanes))
    o, one = in_every_lane(0.0, lanes), in_every_lane(1.0, lanes)
    if end % 2:
        arm = (one, o, minus(o, y), o, one, x, o, o, o)
    else:
        arm = (o, o, z, o, minus(o, z), o, one, y, minus(o, x))
    return arm if end >= 2 else negated(arm)


@_kernel
def assemble(
    work: Any,
    start: Any,
    table: Any,
    fields: Any,
    origins: Any,
    blocks: Any,
    rows: Any,
    folds: Any,
    weights: Any,
    lanes: Any,
) -> None:
    o, one = in_every_lane(0.0, lanes), in_every_lane(1.0, lanes)
    for member in range(len(blocks)):
        weight = in_every_lane(weights[member], lanes)
        spring = _translation(table, fields, member, weight, lanes)
        about_x, both, about_y = _turned(table, fields, member, ROTATION, weight, lanes)
        about_z = times(weight, load(table, fields[member, ROTATION + 2], lanes))
        for a in range(4):
            i = rows[member, a]
            if i < 0:
                continue
            arm = _arm(table, fields, origins, member, a, blocks[member, a], lanes)
            force = block_product(transposed(arm), spring)
            # A tilt block turns the springs about x and y, and a plane block the one about z.
            middle, off, last = (o, o, about_z) if a % 2 else (about_x, both, about_y)
            for b in range(4):
                j = rows[member, b]
                if j < 0 or j > i:
                    continue
                sign = one if a == b else minus(o, one) if a % 2 == b % 2 else o
                cross = times(sign, off)
                k = (o, o, o, o, times(sign, middle), cross, o, cross, times(sign, last))
                arm = _arm(table, fields, origins, member, b, blocks[member, b], lanes)
                k = less_product(k, negated(force), arm)
                if len(folds):
                    k = block_product(
                        transposed(block_in_every_lane(folds, 4 * member + a, lanes)), k
                    )
                    k = block_product(k, block_in_every_lane(folds, 4 * member + b, lanes))
                add_block(work, start[i] + j, k)


@_part
def _reduced(work: Any, row: int, other: int, begin: int, stop: int, at: int, lanes: Any) -> Any:
    """Return block `at` of a row, less the product of that row and another over begin:stop."""
    total = load_block(work, row + at, lanes)
    for k in range(begin, stop):
        right = transposed(load_block(work, other + k, lanes))
        total = less_product(total, load_block(work, row + k, lanes), right)
    return total


@_part
def _inverse_factor(a: Any, lanes: Any) -> Any:
    """Return the inverse of a block's lower Cholesky factor; NaN unless it is positive definite."""
    o = in_every_lane(0.0, lanes)
    d0 = inverse_root(a[0])
    l10, l20 = times(a[3], d0), times(a[6], d0)
    d1 = inverse_root(minus(a[4], times(l10, l10)))
    l21 = times(minus(a[7], times(l20, l10)), d1)
    d2 = inverse_root(minus(minus(a[8], times(l20, l20)), times(l21, l21)))
    m10 = minus(o, times(times(l10, d0), d1))
    m21 = minus(o, times(times(l21, d1), d2))
    m20 = minus(o, times(plus(times(l20, d0), times(l21, m10)), d2))
    return (d0, o, o, m10, d1, o, m20, m21, d2)


@_kernel
def factorise(work: Any, start: Any, first: Any, inner: int, lanes: Any) -> None:
    """Leave the factor, with its diagonal blocks inverted, and the border's Schur complement."""
    for i in range(inner):
        for j in range(first[i], i):
            total = _reduced(work, start[i], start[j], max(first[i], first[j]), j, j, lanes)
            inverse = load_block(work, start[j] + j, lanes)
            store_block(work, start[i] + j, block_product(total, transposed(inverse)))
        total = _reduced(work, start[i], start[i], first[i], i, i, lanes)
        store_block(work, start[i] + i, _inverse_factor(total, lanes))
        for r in range(inner, len(start)):
            if first[r] <= i:
                total = _reduced(work, start[r], start[i], max(first[r], first[i]), i, i, lanes)
                inverse = load_block(work, start[i] + i, lanes)
                store_block(work, start[r] + i, block_product(total, transposed(inverse)))
    for r in range(inner, len(start)):
        for c in range(inner, r + 1):
            total = _reduced(work, start[r], start[c], max(first[r], first[c]), inner, c, lanes)
            store_block(work, start[c] + r, transposed(total))
            store_block(work, start[r] + c, total)


@_kernel
def substitute(work: Any, start: Any, first: Any, last: Any, lowest: int, lanes: Any) -> None:
    """Turn the border rows into the movements of the inner blocks from `lowest` on."""
    inner = len(last)
    for k in range(inner - 1, lowest - 1, -1):
        for r in range(inner, len(start)):
            total = negated(load_block(work, start[r] + k, lanes))
            for i in range(last[k], k, -1):
                if first[i] <= k:
                    factor = load_block(work, start[i] + k, lanes)
                    total = less_product(total, load_block(work, start[r] + i, lanes), factor)
            inverse = load_block(work, start[k] + k, lanes)
            store_block(work, start[r] + k, block_product(total, inverse))


@_kernel
def probe(
    work: Any,
    start: Any,
    inner: int,
    table: Any,
    fields: Any,
    origins: Any,
    blocks: Any,
    rows: Any,
    folds: Any,
    weights: Any,
    probes: Any,
    lanes: Any,
) -> None:
    """Add the force in each member `probes[n, 0]` to the border's column `probes[n, 1]`."""
    for n in range(len(probes)):
        member, column = probes[n, 0], probes[n, 1]
        spring = _translation(table, fields, member, in_every_lane(weights[member], lanes), lanes)
        for a in range(4):
            i = rows[member, a]
            if i < 0:
                continue
            arm = _arm(table, fields, origins, member, a, blocks[member, a], lanes)
            if len(folds):
                arm = block_product(arm, block_in_every_lane(folds, 4 * member + a, lanes))
            force = block_product(transposed(arm), spring)
            if i >= inner:
                add_block(work, start[i] + column, force)
                continue
            for r in range(inner, len(start)):
                moved = load_block(work, start[r] + i, lanes)
                add_block(work, start[r] + column, block_product(moved, force))


@_kernel
def unpack(
    work: Any, border: Any, columns: Any, wanted: Any, rows: Any, signs: Any, out: Any
) -> None:
    """Copy the wanted blocks of the border out of the lanes, into `out` (lane, row, column)."""
    for n in range(len(wanted)):
        for c in range(3):
            row, sign = rows[n, c], signs[n, c]
            for r in range(len(border) if row >= 0 else 0):
                at = np.uintp(border[r] + wanted[n])
                for a in range(3):
                    column = columns[r, a]
                    for lane in range(len(out) if column >= 0 else 0):
                        out[lane, np.uintp(row), np.uintp(column)] = sign * work[at, a, c, lane]
