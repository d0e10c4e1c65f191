"""The weight of one slab panel, member, wall or added load of each kind."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.compute.infill_and_braces import masonry_of
from seiscore.arrays import Floats
from seiscore.model.description import Building
from seiscore.model.weights import UNIT_WEIGHTS, weighed_items
from seiscore.working import Formula, Scalar, Step, worked

MOST_OF_A_NAME = 6
_PANELS = {"bay": "a bay", "strip": "a bay's strip of floor", "balcony": "a balcony"}
_MEMBERS = {
    **{("beam", role): f"{role.capitalize()} beam" for role in ("secondary", "balcony", "plinth")},
    ("column", "plinth"): "Stub under the plinth",
}


def unit_weights(analysis: Analysis) -> list[Step]:
    """Return a line for each distinct sum, up to a few of one name."""
    building = analysis.structure.building
    # The first item of a name lists every one of its kind.
    weights = {item.name: item.weight.first for item in [*weighed_items(building)][::-1]}
    steps = [
        *_floors(building, weights, analysis.code.edition.clause("weight")),
        *_members(building, weights),
        *_panels(analysis, weights),
        *_added(building),
    ]
    named: dict[str, dict[str, Step]] = {}
    for step in steps:
        if float(step.result.split()[0]):
            named.setdefault(step.name, {}).setdefault(step.numbers, step)
    found = []
    for alike in named.values():
        shown = list(alike.values())[:MOST_OF_A_NAME]
        if len(alike) > len(shown):
            shown[-1] = replace(shown[-1], name=f"{shown[-1].name} (the others likewise)")
        found += shown
    return found


def _each(
    item: str | list[str], names: list[str], weight: Floats, clause: str = "", **symbols: Scalar
) -> Iterator[Step]:
    """Yield a worked step for each distinct row.

    The item and each symbol are either one value for all the rows, or one value for each row.
    """
    columns = (
        np.broadcast_to(c, weight.shape).tolist() for c in (item, names, weight, *symbols.values())
    )
    for key, name, value, *sizes in dict.fromkeys(zip(*columns, strict=True)):
        rule = Formula(name, UNIT_WEIGHTS[key], "kN", clause)
        yield worked(rule, value, **dict(zip(symbols, sizes, strict=True)))


def _floors(building: Building, weights: dict[str, Floats], clause: str) -> Iterator[Step]:
    floors, slabs = building.floor_slabs, building.floor_slabs.slabs
    divided = slabs.piece[slabs.role == "bay"].any()
    words = _PANELS | ({"bay": "a panel between beams"} if divided else {})
    at = {"l_x": floors.spans[0].first, "l_y": floors.spans[1].first, "t": floors.thickness.first}
    at |= {"γ": building.concrete_kn_m3[0], "share": floors.imposed_share.first}
    for item, name, on_roof, load in (
        ("slab", "Slab", "Slab", floors.thickness),
        ("finishes", "Finishes", "Roof finishes", floors.finishes),
        ("imposed", "Imposed load", "Imposed load", floors.imposed),
    ):
        places = zip(slabs.role, slabs.roof, strict=True)
        names = [f"{on_roof if roof else name} of {words[role]}" for role, roof in places]
        yield from _each(
            item, names, weights[item], clause * (item == "imposed"), q=load.first, **at
        )


def _members(building: Building, weights: dict[str, Floats]) -> Iterator[Step]:
    for kind in ("beam", "column"):
        rows = building.members.of_kind(kind)
        members, sections = building.members[rows], building.sections[rows]
        sizes, length = (sections.size_2.first, sections.size_1.first), building.length[rows].first
        b, depth = sizes if kind == "beam" else sizes[::-1]
        in_pieces = np.bincount(members.whole)[members.whole] > 1
        names = [
            _MEMBERS.get((kind, role), kind.capitalize())
            + f" along {along}" * (kind == "beam")
            + ", one piece of it" * bool(cut)
            for role, along, cut in zip(members.role, members.along, in_pieces, strict=True)
        ]
        items = np.where(members.circular, "circular", f"{kind}s").tolist()
        at = {"γ": building.concrete_kn_m3[0], "b": b, "D": depth, "l": length, "L": length}
        yield from _each(items, names, weights[f"{kind}s"], **at)


def _panels(analysis: Analysis, weights: dict[str, Floats]) -> Iterator[Step]:
    building, masonry = analysis.structure.building, masonry_of(analysis.values)
    infill, walls = building.infill, building.walls
    at = {"γ": building.concrete_kn_m3[0], "γ_m": masonry.density[0], "a": masonry.opening_ratio[0]}
    for item, name, bays, share, own in (
        (
            "infill",
            "Infill panel",
            infill,
            infill.height_share,
            {"t": infill.clear["thickness"].first},
        ),
        ("walls", "Wall", walls, 1.0, {"t": walls.thickness.first}),
        ("braces", "Pair of braces", building.braces, 1.0, {"w": building.braces.weight_kn_m[0]}),
    ):
        if len(bays):
            names, height = (
                [f"{name} along {d}" for d in bays.panels.along],
                (bays.height * share).first,
            )
            yield from _each(item, names, weights[item], H=height, l=bays.span.first, **at, **own)


def _added(building: Building) -> Iterator[Step]:
    for added in building.added_loads:
        name, size = added.name.removesuffix("s").capitalize(), added.size.first
        if added.on_joints:
            rule = Formula(f"{name}, on each corner of its bay", f"P / {len(size)}", "kN")
            yield worked(rule, size[0], P=size.sum())
        else:
            length = building.length.first[list(added.places)]
            yield from _each("line load", [f"{name} on a beam"], size * length, w=size, l=length)
