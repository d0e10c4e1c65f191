"""Buildings from a STAAD or ETABS model, and the settings that change it."""

from dataclasses import replace

import numpy as np

from pipeline.engine.compute.infill_and_braces import bracing_of, partitions_of, placed_storeys
from pipeline.engine.compute.sections import by_floor, jackets_of
from pipeline.engine.compute.supports import with_supports
from pipeline.engine.compute.values import Values
from pipeline.study.settings import SETTINGS
from seiscore.arrays import Bools
from seiscore.io.models.generate.changes import Changes
from seiscore.io.models.generate.generate import generate
from seiscore.io.models.generate.prepared import PreparedFrame, prepare
from seiscore.io.models.generate.supports import file_supports
from seiscore.model.description import Building


def prepared_of(values: Values) -> PreparedFrame:
    given = values.building
    return prepare(values.read("building.file"), given.storeys, given.typical_floor)


def imported_building(values: Values) -> Building:
    prepared = prepared_of(values)
    building = generate(prepared, _changes(values, prepared))
    if values.analysis.cracked is not None:  # the analysis cracks the sections, or does not
        building = building.uncracked()
    if values.ground.support == "file":
        return file_supports(prepared, building)
    return with_supports(values, building)


def _changes(values: Values, prepared: PreparedFrame) -> Changes:
    floors = len(prepared.frame.levels)
    partitions = partitions_of(values, floors, int(prepared.buried))
    if not values.infill.add_weight:
        weightless = replace(partitions.masonry, density=np.zeros(len(values)))
        partitions = replace(partitions, masonry=weightless)
    opened = ~partitions.filled & partitions.infilled[:, None]
    if len(prepared.diagonals.filled):
        own = np.isin(np.arange(floors), prepared.diagonals.filled) | (
            np.arange(floors) < prepared.buried
        )
        opened = ~(partitions.filled & partitions.infilled[:, None] | own)
    in_open = np.where(opened, values.building.open_storey_column_factor[:, None], 1.0)
    own_grades = values.first("building.fck_mpa") == "file"

    def bays(group: str) -> Bools:
        placed = values.walls if group == "walls" else values.braces
        storeys = placed_storeys(values, group, opened[0])
        # What stands on a buried storey goes on down to the footings.
        storeys[0] |= prepared.buried and group == "walls" and storeys[1]
        setting, rises = f"{group}.position", values.ground.direction
        return prepared.bays.placed(setting, placed.position, placed.direction, storeys, rises)

    return Changes(
        column_factor=values.building.column_factor[:, None] * in_open,
        jacket=jackets_of(values, opened),
        fck_mpa=None if own_grades else by_floor(values, "building.fck_mpa", floors),
        usual_fck_mpa=float(SETTINGS["building.fck_mpa"].default),
        keeps_rigid_zones=values.analysis.rigid_zone is None,
        partitions=partitions,
        bracing=bracing_of(values),
        walls=bays("walls"),
        braces=bays("braces"),
    )
