"""The bays whose slabs bend with the beams round them. Secondary beams do not divide a bay."""

import numpy as np

from seiscore.arrays import Floats, Ints, linked
from seiscore.io.models.frame import Frame
from seiscore.io.models.generate.beams import Beams
from seiscore.io.models.generate.cells import Cells
from seiscore.model.stated import Plates
from seiscore.model.topology import MOMENT_1, NONE

_SAME_WAY = np.sqrt(0.5)


def plates_of(frame: Frame, beams: Beams, cells: Cells) -> Plates:
    """A slab adds nothing to a beam with a hinge. If no slab bends, all are taken to."""
    edges, listed, plan = cells.edges, beams.listed, frame.points[:, :2]
    role, spans = np.append(beams.spans.role, ""), len(beams.first)
    hinged = np.bincount(listed.whole, listed.released[:, :, MOMENT_1].any(axis=1), spans) > 0
    run = np.diff(plan[beams.ends], axis=1)[:, 0]
    length = np.hypot(*run.T)
    unit = run / length[:, None]
    rigidity = _rigidities(frame)
    divides = (role[edges.span] == "secondary") & (cells.beyond != NONE)
    bay = linked(len(cells.area), edges.cell[divides], cells.beyond[divides])
    area = np.bincount(bay, cells.area)
    stiff = np.array([np.bincount(bay, each * cells.area) for each in rigidity]).reshape(2, -1)
    stiff = stiff / np.where(area > 0, area, 1.0)

    # Each span of each bay once.
    of_edge = bay[edges.cell]
    lying = np.flatnonzero((edges.span != NONE) & (stiff[0, of_edge] > 0))
    keys, pair = np.unique(of_edge[lying] * spans + edges.span[lying], return_inverse=True)
    own, span = np.divmod(keys, spans)
    cover = np.bincount(pair, edges.length[lying], len(keys)) / length[span]
    inner = role[span] == "secondary"
    beside = np.bincount(span[~inner], cover[~inner], spans).astype(float)
    turned = np.flatnonzero(inner & ~hinged[span])
    around = np.flatnonzero(~inner)
    bent = around[~hinged[span[around]] & (role[span[around]] != "balcony")]
    beam, count = span[bent], len(bent)

    row, edge = _in_the_same_bay(own[bent], of_edge)
    reach = (plan[edges.start[edge]] * unit[beam[row]]).sum(axis=1)
    low, high = np.full(count, np.inf), np.full(count, -np.inf)
    np.minimum.at(low, row, reach)
    np.maximum.at(high, row, reach)
    mirrored = np.ones(len(area))
    mirrored[of_edge[lying[::-1]]] += edges.balcony[lying[::-1]]
    width = (mirrored * area)[own[bent]] / (high - low)

    # At each end, the nearest span round the bay that runs the other way.
    row, other = _in_the_same_bay(own[bent], own[around])
    other = span[around[other]]
    crosses = np.abs((unit[other] * unit[beam[row]]).sum(axis=1)) < _SAME_WAY
    row, other = row[crosses], other[crosses]
    cross = np.column_stack([beam, beam])
    for end in (0, 1):
        offset = plan[beams.ends[other]] - plan[beams.ends[beam[row], end], None]
        nearest_last = np.lexsort((other, np.square(offset).sum(axis=2).min(axis=1)))[::-1]
        cross[row[nearest_last], end] = other[nearest_last]

    row, other = _in_the_same_bay(own[bent].repeat(2), own[turned])
    other = span[turned[other]]
    alike = np.abs((unit[other] * unit[beam[row // 2]]).sum(axis=1)) > _SAME_WAY
    sizes = (each.repeat(2).round(9) for each in (width, cover[bent], *stiff[:, own[bent]]))
    width, cover, modified, gross = sizes
    pairs = np.array([row[alike], other[alike]])
    return Plates(beam.repeat(2), cross.ravel(), width, cover, modified, gross, beside, pairs)


def _in_the_same_bay(one: Ints, other: Ints) -> tuple[Ints, Ints]:
    """Every pair of places at which two lists of bays agree."""
    order = np.argsort(other, kind="stable")
    first, last = (np.searchsorted(other[order], one, side) for side in ("left", "right"))
    rows = np.repeat(np.arange(len(one)), last - first)
    return rows, order[first[rows] + np.arange(len(rows)) - np.searchsorted(rows, rows)]


def _rigidities(frame: Frame) -> Floats:
    """(modified or gross, cell): E t^3."""
    whole = np.array(
        [c.material.modulus * c.thickness**3 if c.material else 0 for c in frame.cells]
    )
    factor = np.array([cell.bending_factor for cell in frame.cells])
    if not (whole * factor).any():
        factor = np.ones(len(whole))
    return whole * np.stack([factor, np.maximum(factor, factor > 0)])
