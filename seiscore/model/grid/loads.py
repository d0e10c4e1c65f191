"""The slabs of a grid, and the loads on its floors."""

from collections.abc import Iterator

import numpy as np

from seiscore.codes.is1893.common import imposed_share
from seiscore.faults import Invalid
from seiscore.model.description import AddedLoad, FloorCells, FloorSlabs
from seiscore.model.grid.choices import Choices, Loads
from seiscore.model.grid.floors import FloorFraming
from seiscore.model.grid.sections import by_floor
from seiscore.model.topology import NONE, Edges, MemberList
from seiscore.pooled import Pooled, apply, joined, where


def loaded_floors(framing: FloorFraming, choices: Choices) -> FloorSlabs:
    slabs, loads, points = framing.slabs, choices.loads, framing.builder.points
    imposed = by_floor(loads.imposed, slabs.floor)
    if choices.balconies is not None:
        imposed = where(slabs.role == "balcony", choices.balconies.imposed, imposed)
    one, other = (points.run(slabs.corners[:, n], slabs.corners[:, n + 1]) for n in (0, 1))
    return FloorSlabs(
        slabs=slabs,
        spans=(one, other),
        thickness=by_floor(choices.sizes.slab, slabs.floor),
        rigidity=by_floor(choices.sizes.modulus * choices.sizes.slab**3, slabs.floor),
        cracked_factor=Pooled.alike(np.ones(len(loads.parapet_kn_m)), len(slabs)),
        fck_mpa=by_floor(choices.sizes.fck_mpa, slabs.floor),
        finishes=where(slabs.roof, loads.roof_finishes, by_floor(loads.finishes, slabs.floor)),
        imposed=where(slabs.roof, loads.roof_imposed, imposed),
        imposed_share=where(slabs.roof, 0.0, apply(imposed_share, imposed)),
    )


def floor_cells(floors: FloorSlabs) -> FloorCells:
    """Return each slab panel as a cell of four edges."""
    slabs = floors.slabs
    slab, side = np.divmod(np.arange(4 * len(slabs)), 4)
    span = slabs.sides.ravel()
    # Side 0 faces -y in every panel, so the panel beyond has the opposite side on that span.
    on_span = np.full((span.max() + 2, 4), NONE)
    on_span[span, side] = np.where(span != NONE, np.arange(len(span)), NONE)
    edges = Edges(
        cell=slab,
        floor=slabs.floor[slab],
        slab=slab,
        start=slabs.corners.ravel(),
        end=slabs.corners[:, [1, 2, 3, 0]].ravel(),
        span=span,
        side=side,
        beyond=on_span[span, side ^ 2],
        balcony=(slabs.role == "balcony")[slab],
    )
    sizes = joined(floors.spans)
    length, across = (sizes[slab + n % 2 * len(slabs)] for n in (side, side + 1))
    return FloorCells(edges, floors.area, length, across)


def added_loads(framing: FloorFraming, members: MemberList, loads: Loads) -> Iterator[AddedLoad]:
    batch = len(loads.parapet_kn_m)

    def load(name: str, on_joints: bool, places: np.ndarray, size: object) -> AddedLoad:
        each = Pooled.alike(np.full(batch, size), len(places))
        return AddedLoad(name, on_joints, tuple(places.tolist()), each)

    if loads.parapet_kn_m.any():
        beams = (members.kind == "beam") & np.isin(members.whole, framing.parapets)
        yield load("parapets", False, np.flatnonzero(beams), loads.parapet_kn_m)
    for entry, (selection, kn_m) in enumerate(loads.lines, 1):
        beams = selection.select_some(members, "building.line_loads", entry)
        yield load("line loads", False, np.flatnonzero(beams), kn_m)
    slabs = framing.slabs
    for bay_x, bay_y, kn in loads.on_roof:
        roof = slabs.roof & (slabs.line_x == bay_x - 1) & (slabs.line_y == bay_y - 1)
        if not roof.any():
            raise Invalid(
                f"building.roof_loads: there is no roof over bay {bay_x} of x and {bay_y} of y. "
                "Bays count from 1."
            )
        yield load("roof loads", True, framing.builder.posts.top[slabs.bearers[roof][0]], kn / 4)
