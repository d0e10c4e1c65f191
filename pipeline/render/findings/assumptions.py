"""What a study's numbers rest on: only the assumptions that its settings bring in."""

from pipeline.study.settings.conditions import (
    ALWAYS,
    APPROXIMATE_CURVES,
    BALCONIES,
    DESIGNED,
    FRAME,
    FROM_SOIL,
    HINGED,
    IMPORTED,
    NONLINEAR,
    ON_GRID,
    ON_SPRINGS,
    PLANE,
    PLINTH,
    SECONDARY,
    SET_BACK,
    SPECTRUM,
    SPLIT,
    STEEL_DESIGNED,
    STIFFNESS_COMPUTED,
    STRUTS,
    TAKEN_OFF,
    Condition,
    Taken,
    given,
    method,
    unless,
    when,
    where,
)
from pipeline.topics.registry import METHODS
from seiscore.codes.is456 import flanges

_HINGED = where(
    "building.sections",
    lambda entries: any(dict(each).get("hinged", "none") != "none" for each in entries),
)
_LOADED = (
    given("building.parapet_kn_m") | given("building.line_loads") | given("building.roof_loads")
)
_SLOPING = given("ground.slope_deg") & unless("ground.layout", "set_back")

SLABS = {
    "none": "Bare beams take no bending stiffness from the slab.",
    "plate": "With analysis.slab=plate, each slab bends as a plate beside its beams, on their "
    "centre line and cracked as they are. That is added to their stiffness in bending and torsion.",
    "flange": "With analysis.slab=flange, a beam bends as a T or an L all along its span, with the "
    f"effective flange ({flanges.CLAUSE}) and the beams' factor for cracking.",
}

ASSUMPTIONS: tuple[tuple[Condition, str], ...] = (
    (~NONLINEAR, "The analysis is linear and elastic, and floors are rigid in their plane."),
    (NONLINEAR, "Floors are rigid in their plane. The checks of the code rest on linear analysis."),
    (
        IMPORTED,
        "The model file gives the geometry, sections, moduli and loads, and the seismic weight by "
        "its program's rules. Its floors are taken as rigid whether or not it says so.",
    ),
    (
        IMPORTED & when("analysis.cracked", None),
        "Sections keep the file's own stiffness modifiers, and are gross where it has none.",
    ),
    (
        IMPORTED & STRUTS & when("infill.add_weight", False),
        "Infill that the study adds has no weight, and an open storey loses none: the file's wall "
        "loads stand as they are.",
    ),
    (when("ground.support", "fixed"), "A fixed foot neither moves nor turns."),
    (
        when("ground.support", "pinned"),
        "A pinned column turns freely at its foot, but does not move. RC walls stay fixed.",
    ),
    (
        ON_SPRINGS,
        "On springs, each footing moves and turns against six linear springs of its own. The "
        "footings have no mass, do not lift or slide, and add no damping.",
    ),
    (
        FROM_SOIL,
        "Springs from the soil are the static ones of a rigid pad in a uniform elastic soil "
        "(Pais and Kausel, 1988). IS 1893 gives none.",
    ),
    (
        unless("building.plan", "rectangle"),
        "Where the plan is not a rectangle, the floor is still one rigid body: its wings do not "
        "flex against each other. The code's formulas take the plan's overall dimensions.",
    ),
    (
        SET_BACK,
        "At a setback, the part of a floor with nothing above it is a roof, with the roof's loads.",
    ),
    (
        PLANE,
        "A plane frame moves along x alone and cannot twist.",
    ),
    (
        ON_GRID & PLANE,
        "A plane frame carries the floor, and takes the wind, of a strip as wide as the spacing of "
        "the frames; beams and walls across it are not weighed.",
    ),
    (
        ON_GRID & TAKEN_OFF,
        "A floor's seismic weight is its slab, finishes and beams, the code's share of its imposed "
        "load (none on the roof), and half of the columns and walls above and below it.",
    ),
    (
        unless("building.floor_weights_kn", None),
        "Given floor weights are used as they are, and spread evenly over each floor.",
    ),
    (
        ON_GRID & FRAME & given("building.bays_y_m"),
        "A space frame has a beam on each side of every bay, and three degrees of freedom a floor.",
    ),
    (
        FRAME,
        "The frame model is on centre lines. Cracking reduces the bending inertias only.",
    ),
    *((FRAME & when("analysis.slab", kind), said) for kind, said in SLABS.items()),
    (
        given("building.removed_columns"),
        "Where a column is removed, the beams carry what stands above it, and a panel of infill "
        "beside the gap has weight but no strut.",
    ),
    (_HINGED, "A hinged end carries no bending moment, but does carry torsion."),
    (
        BALCONIES,
        "A balcony rests on cantilevers from the columns, and moves with its floor.",
    ),
    (
        SECONDARY,
        "Secondary beams divide every bay evenly, and rest on the main beams across them.",
    ),
    (
        PLINTH,
        "A plinth has tie beams but no slab, and is part of storey 1. Weight at its level is "
        "shared between floor 1 and the footings, the nearer taking more.",
    ),
    (
        TAKEN_OFF & _LOADED,
        "Parapets, line loads and loads on the roof count in full, at the level of their floor. "
        "They add no stiffness, and are not checked as appendages.",
    ),
    (
        ~FRAME & STIFFNESS_COMPUTED,
        "The shear model has rigid beams and cannot twist. A storey's stiffness is the sum of "
        "12 E I / L³ over its columns, and that of its struts and braces.",
    ),
    (
        unless("building.storey_stiffness_kn_m", None),
        "Given storey stiffnesses are used as they are: nothing is added for infill or taken off "
        "for cracking.",
    ),
    (
        STIFFNESS_COMPUTED & STRUTS,
        "An infill panel acts as one pin-ended diagonal strut, which in the linear methods neither "
        "cracks nor crushes.",
    ),
    (
        ON_GRID & STIFFNESS_COMPUTED & STRUTS,
        "An open storey has neither the weight nor the stiffness of infill.",
    ),
    (
        ON_GRID & TAKEN_OFF & when("infill.pattern", "bare"),
        "A bare frame carries the weight of full infill, but none of its stiffness.",
    ),
    (
        unless("infill.height_ratio", 1),
        "Part-height infill bears on its columns part-way up, which makes them captive.",
    ),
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
        SPLIT,
        "A split foundation stands on two level benches, and the cut puts no load on the frame.",
    ),
    (
        _SLOPING | SPLIT,
        "Storeys are numbered from the lowest floor, part floors included, and the hill gives the "
        "floors no support.",
    ),
    (
        when("ground.layout", "set_back"),
        "A set-back building stands on level ground: the slope gives only the steps of its roof.",
    ),
    (
        unless("walls.position", "none"),
        "A shear wall is a wide column with rigid arms, in place of the columns at its ends.",
    ),
    (
        unless("braces.position", "none"),
        "Braces are pin-ended steel diagonals. In the linear methods they do not yield or buckle.",
    ),
    (
        unless("jackets.storeys", "none"),
        "A jacket acts as one with its column, and is of the same concrete.",
    ),
    (when("analysis.p_delta", False), "P-delta effects are left out of the linear methods."),
    *((method(name), each.assumption) for name, each in METHODS.items() if each.assumption),
    (
        SPECTRUM & when("code.scale_to_static", True),
        "Spectrum results are scaled up, never down, to the static base shear: forces under "
        "IS 1893:2016, forces and displacements under 2002, and nothing under 1984.",
    ),
    (
        DESIGNED,
        "Members are designed to compare configurations, not for construction: steel is the area "
        "needed, not a choice of bars, and sections keep the sizes given even where they fail. "
        "Gravity acts on the frame without its infill, with the imposed load on every bay.",
    ),
    (
        HINGED & when("nonlinear.hinges", "asce41"),
        "Members yield only at their ends, by ASCE 41, with expected strengths. Joints, lap "
        "splices, anchorages and footings never fail, and infill never falls out of its plane.",
    ),
    (
        HINGED & STEEL_DESIGNED,
        "The hinges have just the steel that design needs, with no rounding up to bars and none "
        "from the slab. Ductile design follows IS 13920:2016 under every edition.",
    ),
    (
        APPROXIMATE_CURVES,
        "The curves of IS 1893:1984 are published only as graphs. Unless a table is given, "
        "those used here are approximate.",
    ),
    (
        ALWAYS,
        "Displacements are those of each floor's centre of mass. A drift is measured along one "
        "vertical line, over the storey's height.",
    ),
    (
        ALWAYS,
        "The code's provisions come from secondary sources, not from the standards' own text. "
        "The manual's page docs/reference/unchecked.md lists those that no source confirms; "
        "check them against the standard before relying on them.",
    ),
)


def assumptions(taken: Taken) -> list[str]:
    return [sentence for applies, sentence in ASSUMPTIONS if applies.may_hold(taken)]
