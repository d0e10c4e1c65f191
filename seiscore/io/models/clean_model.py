"""From what a file says to a frame: geometry cleaned, loads placed and mistakes pointed out."""

from dataclasses import fields, replace
from operator import attrgetter

from seiscore.faults import Invalid
from seiscore.io.models.cleaning.geometry import Geometry, clean_geometry
from seiscore.io.models.file_model import FileModel, Member
from seiscore.io.models.frame import Frame, with_joints
from seiscore.io.models.loading.approximations import note_approximations
from seiscore.io.models.loading.cells import cells_of
from seiscore.io.models.loading.gravity import gravity_of, placed_loads
from seiscore.io.models.loading.kinds import place_loads
from seiscore.io.models.loading.load_warnings import warn_of_loads
from seiscore.io.models.loading.lumps import lumps_of
from seiscore.io.models.loading.tributaries import Tributaries
from seiscore.io.models.loading.unit_warnings import warn_of_units
from seiscore.io.models.remarks import Remarks
from seiscore.io.models.totals import own_weight, seismic_weights


def clean_model(model: FileModel) -> Frame:
    """Return the model as a frame. What cannot be represented raises `Invalid`, with its line."""
    remarks = Remarks()
    geometry = clean_geometry(model, remarks)
    loading, tributaries = place_loads(model, geometry, remarks.base), Tributaries(geometry)
    dead, imposed, seismic = (loading.placed[kind] for kind in ("dead", "imposed", "seismic"))
    on_dead, on_imposed = gravity_of(dead, tributaries), gravity_of(imposed, tributaries)
    number = {place: joint for joint, place in enumerate(geometry.joints)}

    frame = Frame(
        program=model.program,
        points=geometry.at[geometry.joints],
        levels=geometry.levels.floors,
        level_names=geometry.levels.names,
        plinth=geometry.levels.plinth,
        columns=_members(geometry, "column", number),
        beams=_members(geometry, "beam", number),
        diagonals=_members(geometry, "diagonal", number),
        walls=tuple(with_joints(wall, number) for wall in geometry.walls),
        supports=tuple(
            replace(geometry.supports[place], joint=joint)
            for place, joint in number.items()
            if place in geometry.supports
        ),
        cells=tuple(cells_of(loading.placer, on_dead, on_imposed, number)),
        own_weight_in_dead=dead.own,
        own_weight_in_seismic=seismic.own,
        loads=(
            *placed_loads("dead", on_dead, geometry, number),
            *placed_loads("imposed", on_imposed, geometry, number),
        ),
        lumps=lumps_of(seismic, geometry),
        counts_base=bool(model.weights and model.weights.counts_base),
        seismic=model.seismic,
        steel_mpa=model.steel_mpa,
        remarks=(),
        base_level=remarks.base,
    )
    weights = seismic_weights(frame)
    if light := [z for z, kn in zip(frame.levels, weights.floors, strict=True) if not kn > 0]:
        line = (model.weights or (model.cases or model.members or model.plates)[0]).line
        raise Invalid(
            f"line {line}: the seismic weight has nothing at {remarks.levels(light)}. Every floor "
            "needs some: add the self weight, and check the ranges and signs of the loads."
        )
    if not model.as_solved:
        warn_of_units(frame, remarks)
        warn_of_loads(loading, own_weight(frame), remarks)
        note_approximations(loading, tributaries, weights, remarks)
    return replace(
        frame,
        remarks=model.remarks + remarks.with_shares(len(model.members), abs(weights.total) or 1.0),
    )


def _members(geometry: Geometry, kind: str, number: dict[int, int]) -> tuple[Member, ...]:
    # Several times as quick as `replace`.
    rest = attrgetter(*(field.name for field in fields(Member)[3:]))
    return tuple(
        Member(
            span.member.name,
            span.member.line,
            (number[span.start], number[span.end]),
            *rest(span.member),
        )
        for span in geometry.spans[: geometry.framed]
        if span.kind == kind
    )
