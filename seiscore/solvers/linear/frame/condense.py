"""The frame's stiffness condensed to its floors, and how its joints follow them."""

from dataclasses import dataclass

import numpy as np

from seiscore.arrays import Floats, Ints
from seiscore.lanes import register_lanes
from seiscore.solvers.linear.frame import condense_kernel as kernel
from seiscore.solvers.linear.frame.equations import NOWHERE, Equations
from seiscore.solvers.linear.frame.layout import Layout

LANES = register_lanes()
BLOCK_BYTES = 72
# Of a pivot to its diagonal entry. Below this, rounding leaves the softest mode under four digits.
LEAST_PIVOT = 1e-11
# Past this size, buildings are solved one at a time.
SHARED_WORK_BYTES = 256 * 2**20


@dataclass(frozen=True)
class CondensedFrame:
    """The results of static condensation.

    The last axis is a unit movement of each floor freedom, then each load case with the floors
    held. A probe is a group of members whose forces are summed: see `shares.py`.
    """

    stiffness: Floats  # (batch, dof, dof + case): the force that holds each floor freedom
    motion: Floats  # (batch, block, 3, dof + case): of the kept blocks, then of the floors
    probed: Floats  # (batch, probe, 2, dof + case): summed member forces along x and y
    singular: (
        Ints  # (batch,): an inner block that nothing holds, or NOWHERE; only when `check_pivots`
    )


def condense(
    layout: Layout,
    values: Floats,
    kept: Ints,
    probes: Ints | None = None,
    loads: Floats | None = None,
    check_pivots: bool = False,
) -> CondensedFrame:
    """Return the frame condensed to its floors.

    `kept` lists the inner blocks whose movement is wanted.
    `probes` (element,) gives the sum that each element's force goes into, or NOWHERE. `loads` is
    (batch, inner block, 3, case), on the unknowns of the layout's one set of equations.
    """
    batch, floors = len(values), layout.numbering.floors
    probes = np.full(len(layout.fields), NOWHERE) if probes is None else probes
    cases = 0 if loads is None else loads.shape[-1]
    found = CondensedFrame(
        stiffness=np.zeros((batch, 3 * floors, 3 * floors + cases)),
        motion=np.zeros((batch, len(kept) + floors, 3, 3 * floors + cases)),
        probed=np.zeros((batch, probes.max() + 1, 2, 3 * floors + cases)),
        singular=np.full(batch, NOWHERE),
    )
    freedom, floor = np.divmod(np.arange(3 * floors), floors)
    found.motion[:, len(kept) + floor, freedom, np.arange(3 * floors)] = 1.0
    answers = found.stiffness, found.motion, found.probed
    outputs = [each.reshape(batch, -1, 3 * floors + cases) for each in answers]

    solvers = [_Solver(layout, each, kept, probes, cases) for each in layout.equations]
    blocks = max(solver.blocks for solver in solvers)
    width = _lanes_for(blocks)
    work, table = _aligned((blocks, 3, 3, width)), _aligned((values.shape[1], width))
    for begin in range(0, batch, width):
        # Spare lanes repeat the last building.
        chosen = np.minimum(np.arange(begin, begin + width), batch - 1)
        table[...] = values[chosen].T
        for solver in solvers:
            solver.assemble(work, table, None if loads is None else loads[chosen])
            diagonal = solver.diagonal(work) if check_pivots else None
            solver.solve(work, table)
            if diagonal is not None:
                singular = solver.first_singular(diagonal, solver.diagonal(work))
                found.singular[chosen] = np.maximum(found.singular[chosen], singular)
            solver.unpack(work, [output[begin : begin + width] for output in outputs])
    if layout.freedoms == 3:
        return found
    # A plane frame's floors are held against all but x.
    free = np.r_[:floors, 3 * floors : 3 * floors + cases]
    stiffness, motion, probed = (each[..., free].copy(order="C") for each in answers)
    return CondensedFrame(stiffness[:, :floors], motion, probed, found.singular)


class _Solver:
    """Where the blocks of one set of equations lie in the work array, and where its answers go."""

    def __init__(
        self, layout: Layout, equations: Equations, kept: Ints, probes: Ints, cases: int
    ) -> None:
        inner, chosen = equations.inner, equations.members
        of_loads = np.full(-(-cases // 3) * 3, NOWHERE)
        of_loads[:cases] = 3 * layout.numbering.floors + np.arange(cases)
        self.columns = np.concatenate([equations.dofs.ravel(), of_loads]).reshape(-1, 3)
        size, sums = inner + len(self.columns), int(probes.max()) + 1

        self.equations, own = equations, np.arange(inner)
        self.first = np.pad(equations.first, (0, size - len(equations.first)))
        lengths = np.r_[own + 1 - self.first[:inner], np.full(size - inner, size + sums)]
        self.blocks = int(lengths.sum())
        self.start = np.cumsum(lengths) - lengths
        self.start[:inner] -= self.first[:inner]
        last = own.copy()
        np.maximum.at(last, self.first[:inner], own)
        self.last = np.maximum.accumulate(last)
        block, place = equations.idle
        self.idle = (self.start[block] + block, place, place)

        self.members = (
            layout.fields[chosen],
            layout.origins,
            layout.numbering.blocks[chosen],
            equations.rows,
            equations.folds,
            equations.weights,
        )
        probed = np.flatnonzero((probes[chosen] != NOWHERE) & any(equations.sums))
        self.probes = np.column_stack([probed, size + probes[chosen[probed]]])
        read = np.concatenate([equations.source[kept], equations.rows[probed].ravel()])
        self.lowest = int(read[read >= 0].min(initial=inner))

        # For each field of `CondensedFrame`: the blocks, and the row and sign of their three cells.
        in_sums = np.where(
            [*equations.sums, False], 2 * np.arange(sums)[:, None] + [0, 1, 2], NOWHERE
        )
        self.answers = [
            (
                np.arange(inner, len(equations.first)),
                equations.dofs.copy(),
                np.ones(equations.dofs.shape),
            ),
            (
                equations.source[kept],
                np.arange(3 * len(kept)).reshape(-1, 3),
                equations.signs[kept],
            ),
            (size + np.arange(sums), in_sums, np.ones((sums, 3))),
        ]

    def assemble(self, work: Floats, table: Floats, loads: Floats | None) -> None:
        inner, lanes = self.equations.inner, (0,) * work.shape[-1]
        work.fill(0.0)
        work[self.idle] = 1.0
        kernel.assemble(work, self.start, table, *self.members, lanes)
        for case, load in enumerate(() if loads is None else loads.transpose(3, 1, 2, 0)):
            row = self.start[len(self.equations.first) + case // 3]
            work[row : row + inner, case % 3] = -load

    def diagonal(self, work: Floats) -> Floats:
        """Return the diagonal (inner block, lane, 3)."""
        own = np.arange(self.equations.inner)
        return work[self.start[own] + own].diagonal(axis1=1, axis2=2)

    def first_singular(self, stiffness: Floats, inverse_factor: Floats) -> Ints:
        """Return the first block (lane,) whose pivot vanished in factorising, which marks a
        mechanism.
        """
        with np.errstate(invalid="ignore", over="ignore"):
            singular = ~(stiffness * inverse_factor**2 < 1 / LEAST_PIVOT).all(axis=2)
        block = np.unique(self.equations.source, return_index=True)[1]
        return np.where(singular.any(axis=0), block[singular.argmax(axis=0)], NOWHERE)

    def solve(self, work: Floats, table: Floats) -> None:
        inner, lanes = self.equations.inner, (0,) * work.shape[-1]
        kernel.factorise(work, self.start, self.first, inner, lanes)
        kernel.substitute(work, self.start, self.first, self.last, self.lowest, lanes)
        kernel.probe(work, self.start, inner, table, *self.members, self.probes, lanes)

    def unpack(self, work: Floats, outputs: list[Floats]) -> None:
        border = self.start[self.equations.inner :]
        for answer, output in zip(self.answers, outputs, strict=True):
            kernel.unpack(work, border, self.columns, *answer, output)


def _lanes_for(blocks: int) -> int:
    return LANES if blocks * BLOCK_BYTES * LANES <= SHARED_WORK_BYTES else 1


def _aligned(shape: tuple[int, ...]) -> Floats:
    """Return an empty array that starts on a cache line, so that no vector straddles two."""
    size = int(np.prod(shape))
    spare = np.empty(size + 8)
    skipped = -spare.ctypes.data % 64 // 8
    return spare[skipped : skipped + size].reshape(shape)
