"""From what a file says to a frame: tidied, with its loads placed and its slips pointed out."""

from dataclasses import fields, replace
from operator import attrgetter

from seiscore.faults import Invalid
from seiscore.io.models.frame import Frame, moved
from seiscore.io.models.loading.approximations import note_approximations
from seiscore.io.models.loading.cells import cells_of
from seiscore.io.models.loading.gravity import gravity_of, placed_loads
from seiscore.io.models.loading.kinds import place_loads
from seiscore.io.models.loading.lumps import lumps_of
from seiscore.io.models.loading.shedding import Shedder
from seiscore.io.models.loading.slips import note_slips
from seiscore.io.models.loading.unit_slips import note_units
from seiscore.io.models.model import Member, Model
from seiscore.io.models.notes import Notes
from seiscore.io.models.tidy.skeleton import Skeleton, tidy
from seiscore.io.models.totals import own_weight, seismic_weights


def survey(model: Model) -> Frame:
    """Raises `Invalid`, with the line, for what matters and cannot be represented."""
    notes = Notes()
    skeleton = tidy(model, notes)
    loading, shedder = place_loads(model, skeleton, notes.base), Shedder(skeleton)
    dead, imposed, seismic = (loading.tallies[kind] for kind in ("dead", "imposed", "seismic"))
    on_dead, on_imposed = gravity_of(dead, shedder), gravity_of(imposed, shedder)
    number = {place: joint for joint, place in enumerate(skeleton.joints)}

    frame = Frame(
        program=model.program,
        points=skeleton.at[skeleton.joints],
        levels=skeleton.levels.floors,
        level_names=skeleton.levels.names,
        plinth=skeleton.levels.plinth,
        columns=_members(skeleton, "column", number),
        beams=_members(skeleton, "beam", number),
        diagonals=_members(skeleton, "diagonal", number),
        walls=tuple(moved(wall, number) for wall in skeleton.walls),
        supports=tuple(
            replace(skeleton.supports[place], joint=joint)
            for place, joint in number.items()
            if place in skeleton.supports
        ),
        cells=tuple(cells_of(loading.placer, on_dead, on_imposed, number)),
        own_weight_in_dead=dead.own,
        own_weight_in_seismic=seismic.own,
        loads=(
            *placed_loads("dead", on_dead, skeleton, number),
            *placed_loads("imposed", on_imposed, skeleton, number),
        ),
        lumps=lumps_of(seismic, skeleton),
        counts_base=bool(model.weights and model.weights.counts_base),
        seismic=model.seismic,
        steel_mpa=model.steel_mpa,
        remarks=(),
        base_level=notes.base,
    )
    weights = seismic_weights(frame)
    if light := [z for z, kn in zip(frame.levels, weights.floors, strict=True) if not kn > 0]:
        line = (model.weights or (model.cases or model.members or model.plates)[0]).line
        raise Invalid(
            f"line {line}: the seismic weight has nothing at {notes.levels(light)}. Every floor "
            "needs some: add the self weight, and check the ranges and signs of the loads."
        )
    if not model.as_solved:
        note_units(frame, notes)
        note_slips(loading, own_weight(frame), notes)
        note_approximations(loading, shedder, weights, notes)
    return replace(
        frame, remarks=model.remarks + notes.remarks(len(model.members), abs(weights.total) or 1.0)
    )


def _members(skeleton: Skeleton, kind: str, number: dict[int, int]) -> tuple[Member, ...]:
    # Several times as quick as `replace`.
    rest = attrgetter(*(field.name for field in fields(Member)[3:]))
    return tuple(
        Member(
            span.member.name,
            span.member.line,
            (number[span.start], number[span.end]),
            *rest(span.member),
        )
        for span in skeleton.spans[: skeleton.framed]
        if span.kind == kind
    )
