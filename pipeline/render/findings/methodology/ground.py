"""The method text on the ground and the supports."""

from collections.abc import Iterator

from pipeline.render.document.nodes import Paragraph
from pipeline.render.findings.methodology.scope import Assumed, Scope
from pipeline.study.settings import conditions as c
from pipeline.study.settings.conditions import ON_GRID, given, unless, when

_SLOPING = given("ground.slope_deg") & unless("ground.layout", "set_back")


def ground_and_supports(cases: Scope) -> Iterator[Paragraph]:
    yield from cases.paragraph(
        (ON_GRID & ~c.SLOPING, "The ground is level."),
        (
            ON_GRID & given("ground.slope_deg"),
            "The ground rises at {ground.slope_deg} along {ground.direction}.",
        ),
        (
            ON_GRID & c.ON_A_HILL,
            "Where the building stands on a hill, its layout is {ground.layout}.",
        ),
        (
            ON_GRID & given("ground.column_heights_m"),
            "The ground storey's columns are {ground.column_heights_m} long, from downhill up.",
        ),
        (
            ON_GRID & (c.SLOPING & unless("ground.layout", "set_back")),
            "Where the footings are at several levels, the number of storeys leaves out the part "
            "floors at the foot of the slope.",
        ),
        Assumed(
            when("ground.support", "fixed"),
            "The columns are fixed at their feet, which neither move nor turn.",
        ),
        Assumed(
            when("ground.support", "pinned"),
            "The columns are pinned at their feet, which turn freely but do not move. RC walls "
            "stay fixed.",
        ),
        (when("ground.support", "file"), "The supports are those of the file."),
        Assumed(
            c.ON_SPRINGS,
            "Each footing rests on six uncoupled linear springs. The footings have no mass, do "
            "not lift or slide, and add no damping.",
        ),
        Assumed(
            c.FROM_SOIL,
            "The springs follow from the footing's size and the soil: they are the static ones of "
            "a rigid pad in a uniform elastic soil (Pais and Kausel, 1988). IS 1893 gives none.",
        ),
        only=c.STIFFNESS_COMPUTED,
    )
    yield from cases.assumptions(
        (
            _SLOPING & when("ground.stub_column_m", None),
            "On a slope each column runs down to the ground beneath it.",
        ),
        (
            _SLOPING & given("ground.stub_column_m"),
            "With stub columns the slope is cut into benches, and a footing lies a stub's length "
            "under the floor level that is nearest to the ground.",
        ),
        (
            c.SPLIT,
            "A split foundation stands on two level benches, and the cut puts no load on the "
            "frame.",
        ),
        (
            _SLOPING | c.SPLIT,
            "Storeys are numbered from the lowest floor, part floors included, and the hill gives "
            "the floors no support.",
        ),
        (
            when("ground.layout", "set_back"),
            "A set-back building stands on level ground: the slope gives only the steps of its "
            "roof.",
        ),
    )
