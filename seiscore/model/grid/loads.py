"""The loads on the floors of a grid."""

from collections.abc import Iterator

import numpy as np

from seiscore.codes.is1893.common import imposed_share
from seiscore.faults import Invalid
from seiscore.model.description import AddedLoad, Floors
from seiscore.model.grid.choices import Choices, Loads
from seiscore.model.grid.floors import Deck
from seiscore.model.grid.sections import by_floor
from seiscore.model.topology import MemberList
from seiscore.pooled import Pooled, apply, where


def loaded_floors(deck: Deck, choices: Choices) -> Floors:
    slabs, loads, points = deck.slabs, choices.loads, deck.skeleton.points
    imposed = by_floor(loads.imposed, slabs.floor)
    if choices.balconies is not None:
        imposed = where(slabs.role == "balcony", choices.balconies.imposed, imposed)
    one, other = (points.run(slabs.corners[:, n], slabs.corners[:, n + 1]) for n in (0, 1))
    return Floors(
        slabs=slabs,
        spans=(one, other),
        thickness=by_floor(choices.sizes.slab, slabs.floor),
        fck_mpa=by_floor(choices.sizes.fck_mpa, slabs.floor),
        finishes=where(slabs.roof, loads.roof_finishes, by_floor(loads.finishes, slabs.floor)),
        imposed=where(slabs.roof, loads.roof_imposed, imposed),
        imposed_share=where(slabs.roof, 0.0, apply(imposed_share, imposed)),
    )


def added_loads(deck: Deck, members: MemberList, loads: Loads) -> Iterator[AddedLoad]:
    batch = len(loads.parapet_kn_m)

    def load(name: str, on_joints: bool, places: np.ndarray, size: object) -> AddedLoad:
        each = Pooled.alike(np.full(batch, size), len(places))
        return AddedLoad(name, on_joints, tuple(places.tolist()), each)

    if loads.parapet_kn_m.any():
        beams = (members.kind == "beam") & np.isin(members.whole, deck.parapets)
        yield load("parapets", False, np.flatnonzero(beams), loads.parapet_kn_m)
    for entry, (selection, kn_m) in enumerate(loads.lines, 1):
        beams = selection.require_among(members, "building.line_loads", entry)
        yield load("line loads", False, np.flatnonzero(beams), kn_m)
    slabs = deck.slabs
    for bay_x, bay_y, kn in loads.on_roof:
        roof = slabs.roof & (slabs.line_x == bay_x - 1) & (slabs.line_y == bay_y - 1)
        if not roof.any():
            raise Invalid(
                f"building.roof_loads: there is no roof over bay {bay_x} of x and {bay_y} of y. "
                "Bays count from 1."
            )
        yield load("roof loads", True, deck.skeleton.posts.top[slabs.bearers[roof][0]], kn / 4)
