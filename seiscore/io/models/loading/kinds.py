"""The file's dead, imposed and seismic loads, each placed on the geometry."""

from collections import defaultdict
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from seiscore.io.models.cleaning.geometry import Geometry
from seiscore.io.models.file_model import FileModel, Load, SelfWeight
from seiscore.io.models.loading.lumps import seismic_share, span_totals
from seiscore.io.models.loading.placing import LoadPlacer, LoadSet

Kind = Literal["dead", "imposed", "seismic"]
ON_COLUMNS = "loads on columns"


@dataclass(frozen=True)
class FileLoads:
    """The file's loads of each kind, as they were `given` and as they are `placed`."""

    placer: LoadPlacer
    given: dict[Kind, list[Load]]
    placed: dict[Kind, LoadSet]

    @cached_property
    def amounts(self) -> dict[Kind, dict[tuple[str, float], float]]:
        """Return the kN by kind, name and level. The frame's own weight is not among them."""
        geometry, found = self.placer.geometry, {}
        for kind, load_set in self.placed.items():
            own: dict[tuple[str, float], float] = defaultdict(float)
            for name, patches, kn_m2 in load_set.areas:
                own[name, patches.z] += float(kn_m2 @ patches.area)
            kn, ends = span_totals(load_set.spans, geometry)
            for load, size, (low, high) in zip(
                load_set.spans, kn.tolist(), ends[..., 2].tolist(), strict=True
            ):
                own[load.name if low == high else ON_COLUMNS, high] += size
            for point in load_set.points:
                own[point.name, point.at[2]] += point.kn
            found[kind] = dict(own)
        return found

    def total(self, kind: Kind, *names: str) -> float:
        return sum(kn for (name, _), kn in self.amounts[kind].items() if name in names)

    def at(self, kind: Kind, z: float, *names: str) -> float:
        return sum(self.amounts[kind].get((name, z), 0.0) for name in names)

    def lines(self, kind: Kind, *types: type) -> list[int]:
        return [load.line for load in self.given[kind] if isinstance(load, types)]


def place_loads(model: FileModel, geometry: Geometry, base: float) -> FileLoads:
    """Return the placed loads. A file with no seismic weight of its own gets that of IS 1893."""
    placer = LoadPlacer(model, geometry, base)
    given: dict[Kind, list[Load]] = {"dead": [], "imposed": []}
    for case in model.cases:
        given[case.kind] += case.loads
    placed = {kind: placer.place(loads) for kind, loads in given.items()}
    given["seismic"] = list(model.weights.loads) if model.weights else []
    if model.weights:
        placed["seismic"] = placer.place(given["seismic"])
    else:
        dead = placed["dead"] if given["dead"] else placer.place([SelfWeight(0, 1.0)])
        share = seismic_share(placed["imposed"], geometry)
        placed["seismic"] = replace(
            dead,
            areas=dead.areas + share.areas,
            spans=dead.spans + share.spans,
            points=dead.points + share.points,
        )
    return FileLoads(placer, given, placed)
