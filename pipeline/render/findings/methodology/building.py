"""The building and its model, in prose."""

from collections.abc import Iterator

from pipeline.render.document.nodes import Paragraph
from pipeline.render.findings.methodology.scope import Scope, Sentence
from pipeline.study.settings import conditions as c
from pipeline.study.settings.conditions import FRAME, IMPORTED, ON_GRID, given, unless, when, where
from seiscore.codes import infill
from seiscore.codes.is1893 import common
from seiscore.working import formula_of

_MEMBERS = ON_GRID & (c.STIFFNESS_COMPUTED | c.TAKEN_OFF)
_LOADS = ON_GRID & c.WEIGHED
_WEIGHS = (
    unless("infill.pattern", "no_walls") & c.TAKEN_OFF & (ON_GRID | given("infill.add_weight"))
)
_WALLED = _WEIGHS | c.STRUTS & c.STIFFNESS_COMPUTED
_AUTO_COLUMNS, _AUTO_BEAMS = when("building.column_mm", "auto"), when("building.beam_mm", "auto")
_ROUND = when("building.column_shape", "circular")
_SHAPED = where("building.plan", lambda plan: plan not in ("rectangle", ("rectangle",)))


def building(study: Scope) -> Iterator[Paragraph]:
    yield from study.paragraph(
        (
            IMPORTED,
            "The building is read from the model {building.file}. Its geometry, sections, moduli, "
            "stiffness modifiers and loads are the file's, except where a setting replaces them.",
        ),
        (IMPORTED, "It is analysed with {building.storeys} storeys."),
        (
            IMPORTED & unless("building.column_factor", 1),
            "Both sides of every column are multiplied by {building.column_factor}.",
        ),
        (
            IMPORTED & unless("building.fck_mpa", "file"),
            "The concrete has $f_{ck}$ = {building.fck_mpa}.",
        ),
        (ON_GRID, "The building has {building.storeys} storeys of {building.storey_height_m}."),
        (
            ON_GRID & given("building.ground_storey_height_m"),
            "The lowest storey is {building.ground_storey_height_m} high instead.",
        ),
        (
            _MEMBERS & ~c.PLANE,
            "Its reinforced concrete frame has bays of {building.bays_x_m} along x, and of "
            "{building.bays_y_m} along y.",
        ),
        (
            _MEMBERS & c.PLANE,
            "It is a plane frame of reinforced concrete, with bays of {building.bays_x_m}, and "
            "carries a strip of floor {building.frame_spacing_m} wide.",
        ),
        (ON_GRID & _SHAPED, "The floors cover only some of those bays: {building.plan}."),
        (ON_GRID & c.SET_BACK, "It is set back from storey {building.setback_storey} up."),
        (
            ON_GRID & given("building.removed_columns"),
            "Columns are removed: {building.removed_columns}.",
        ),
        (_MEMBERS & ~_AUTO_COLUMNS & ~_ROUND, "Columns are {building.column_mm}."),
        (_MEMBERS & ~_AUTO_COLUMNS & _ROUND, "Columns are circles within {building.column_mm}."),
        (_MEMBERS & _AUTO_COLUMNS, "Columns are sized from their gravity load."),
        (_MEMBERS & ~_AUTO_BEAMS, "Beams are {building.beam_mm}."),
        (_MEMBERS & _AUTO_BEAMS, "Beams are sized from the longest span."),
        (
            _MEMBERS & given("building.perimeter_column_mm"),
            "The outer columns are {building.perimeter_column_mm}.",
        ),
        (
            _MEMBERS & given("building.perimeter_beam_mm"),
            "The outer beams are {building.perimeter_beam_mm}.",
        ),
        (
            c.STIFFNESS_COMPUTED & c.OPEN_STOREY & unless("building.open_storey_column_factor", 1),
            "Both sides of the columns in open storeys are multiplied by "
            "{building.open_storey_column_factor}.",
        ),
        (_MEMBERS & given("building.sections"), "Chosen members differ: {building.sections}."),
        (
            ON_GRID & c.STIFFNESS_COMPUTED & ~given("building.modulus_mpa"),
            "The concrete has $f_{ck}$ = {building.fck_mpa} and a modulus of $5000 √f_{ck}$.",
        ),
        (
            c.STIFFNESS_COMPUTED & given("building.modulus_mpa"),
            "The concrete has a modulus of {building.modulus_mpa}.",
        ),
        (ON_GRID & c.PLINTH, "Plinth beams stand {building.plinth_m} above the footings."),
        (ON_GRID & c.BALCONIES, "Balconies reach out {building.balcony_m}."),
        (
            ON_GRID & c.SECONDARY,
            "The secondary beams in each bay number {building.secondary_beams}.",
        ),
    )
    yield from study.paragraph(
        (
            _LOADS,
            "Slabs are {building.slab_mm} thick, and concrete weighs {building.concrete_kn_m3}. "
            "The floors carry finishes of {building.finishes_kn_m2} and an imposed load of "
            "{building.imposed_kn_m2}; the roof has {building.roof_finishes_kn_m2} and "
            "{building.roof_imposed_kn_m2}.",
        ),
        (_LOADS & given("building.parapet_kn_m"), "Parapets weigh {building.parapet_kn_m}."),
        (
            ON_GRID & c.TAKEN_OFF,
            "The seismic weight is the dead load, with 25 % of an imposed load of up to 3 kN/m² "
            "and 50 % of a larger one, and none of that on the roof.",
        ),
        (
            ON_GRID & ~c.TAKEN_OFF,
            "The floors' seismic weights are given: {building.floor_weights_kn}.",
        ),
    )
    yield from _infill(study)
    yield from _ground(study)
    yield from _additions(study)


def _infill(study: Scope) -> Iterator[Paragraph]:
    struts = c.STRUTS & c.STIFFNESS_COMPUTED
    by_formula = struts & ~given("infill.strut_width_m")
    widths: list[Sentence] = []
    for name in study.where(by_formula).values("infill.strut"):
        rule = formula_of(infill.STRUT_WIDTHS[name])
        text = f"The strut's width is ${rule.printed}$ ({rule.clause})."
        if rule.uses("r"):  # too long for a sentence
            text = f"The strut's width follows from its lengths of contact, in {rule.clause}."
        widths.append((by_formula & when("infill.strut", name), text))
    yield from study.paragraph(
        (c.STRUTS, "Masonry infill stands {infill.pattern}."),
        (
            when("infill.pattern", "open_storey"),
            "Where one storey is open, it is storey {infill.open_storey}.",
        ),
        (
            when("infill.pattern", "bare") & _WEIGHS,
            "Where the frame is bare, its infill is weight alone.",
        ),
        (~c.STRUTS & IMPORTED, "No infill struts are added to the file's members."),
        (when("infill.pattern", "no_walls") & ON_GRID, "There is no masonry infill."),
        (
            _WALLED,
            "Where there are masonry walls, they fill {infill.layout} and are "
            "{infill.thickness_mm} thick.",
        ),
        (_WEIGHS, "The masonry weighs {infill.density_kn_m3}."),
        (c.STRUTS & IMPORTED & ~_WEIGHS, "No weight is added for the masonry."),
        (
            _WALLED & given("infill.inner_thickness_mm"),
            "Inner walls are {infill.inner_thickness_mm} thick.",
        ),
        (
            _WALLED & given("infill.opening_ratio"),
            "Openings take {infill.opening_ratio:%} of them.",
        ),
        (
            _WALLED & unless("infill.height_ratio", 1),
            "Infill in {infill.part_height_storeys} rises to only {infill.height_ratio:%} of its "
            "panel's height.",
        ),
        (
            c.OPEN_STOREY & unless("infill.open_storey_layout", "none"),
            "The corner bays of open storeys are filled.",
        ),
        only=c.STIFFNESS_COMPUTED | c.TAKEN_OFF,
    )
    yield from study.where(struts).paragraph(
        "Infill that adds stiffness is modelled as one equivalent diagonal strut in each panel.",
        *widths,
        (
            by_formula & unless("infill.strut", "hendry", "hendry_gupta"),
            "Here $L_{ds}$ is the clear panel's diagonal, $h$ and $l$ its "
            "height and length, $H$ the storey height, and $λ$ the stiffness of the infill "
            "relative to the column's.",
        ),
        (given("infill.strut_width_m"), "The strut's width is given as {infill.strut_width_m}."),
        *_openings(study.where(struts & given("infill.opening_ratio"))),
        (given("infill.modulus_mpa"), "The masonry's modulus is {infill.modulus_mpa}."),
        (
            ~given("infill.modulus_mpa"),
            "With bricks of {infill.brick_mpa} and mortar of {infill.mortar_mpa}, the masonry has "
            f"${formula_of(infill.prism_strength_mpa).printed}$ and "
            f"${(modulus := formula_of(infill.masonry_modulus_mpa)).printed}$ ({modulus.clause}).",
        ),
    )


def _openings(study: Scope) -> Iterator[Sentence]:
    for factor in study.values("infill.opening_factor"):
        struts: dict[str, list[str]] = {}
        for strut in study.values("infill.strut"):
            struts.setdefault(infill.opening_rule(factor, strut), []).append(strut)
        for name, names in struts.items():
            rule = formula_of(infill.OPENING_FACTORS[name])
            chosen = when("infill.opening_factor", factor) & when("infill.strut", *names)
            yield (
                given("infill.opening_ratio") & chosen,
                f"An opening ratio $a$ narrows it by ${rule.printed}$, after {rule.clause}."
                if rule.text
                else "Openings do not narrow it.",
            )


def _ground(study: Scope) -> Iterator[Paragraph]:
    yield from study.paragraph(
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
        (when("ground.support", "fixed"), "The columns are fixed at their feet."),
        (when("ground.support", "pinned"), "The columns are pinned at their feet."),
        (when("ground.support", "file"), "The supports are those of the file."),
        (c.ON_SPRINGS, "Each footing rests on six uncoupled linear springs."),
        (c.FROM_SOIL, "The springs follow from the footing's size and the soil."),
        only=c.STIFFNESS_COMPUTED,
    )


def _additions(study: Scope) -> Iterator[Paragraph]:
    def resist(group: str) -> str:
        return f"They resist along {{{group}.direction}}."

    def chosen(group: str) -> c.Condition:
        return when(f"{group}.position", "middle", "corners", "downhill", "uphill")

    yield from study.paragraph(
        "Reinforced concrete walls, {walls.thickness_mm} thick, stand {walls.position}. "
        "They are in {walls.storeys}.",
        (chosen("walls"), resist("walls")),
        only=c.RC_WALLS,
    )
    yield from study.paragraph(
        "Steel cross braces, of {braces.area_mm2} a diagonal, stand {braces.position}. "
        "They are in {braces.storeys}.",
        (chosen("braces"), resist("braces")),
        (when("braces.acting", "tension"), "Only the diagonal in tension acts."),
        (when("braces.acting", "both"), "Both diagonals act."),
        only=c.BRACES,
    )
    yield from study.paragraph(
        "The columns of {jackets.storeys} have reinforced concrete jackets, "
        "{jackets.thickness_mm} thick.",
        only=unless("jackets.storeys", "none") & given("jackets.thickness_mm"),
    )


def model(study: Scope) -> Iterator[Paragraph]:
    yield from study.paragraph(
        "The structure is modelled as a frame of beam-column elements on its centre lines, with "
        "floors that are rigid in their plane and carry all the mass.",
        (~c.PLANE, "Each floor moves along x and y, and twists."),
        (given("analysis.shear_deformation"), "Members deform in shear as well as in bending."),
        (~given("analysis.shear_deformation"), "Shear deformation is left out."),
        (
            given("analysis.rigid_zone"),
            "A share of {analysis.rigid_zone:%} of each joint is rigid.",
        ),
        (ON_GRID & ~given("analysis.rigid_zone"), "The joints have no rigid zones."),
        (IMPORTED & when("analysis.rigid_zone", None), "Rigid zones are as the file has them."),
        (IMPORTED & when("analysis.rigid_zone", 0), "The file's rigid zones are left out."),
        (when("analysis.slab", "none"), "The slab adds no bending stiffness."),
        (when("analysis.slab", "plate"), "The slab's bending as a plate stiffens the beams."),
        (when("analysis.slab", "flange"), "The beams are T and L sections."),
        only=FRAME,
    )
    yield from study.paragraph(
        "The structure is modelled as a shear building, with one lateral freedom at each floor in "
        "each direction, and no twist.",
        (
            c.STIFFNESS_COMPUTED,
            "The beams are rigid, so that a column's stiffness is $12 E I / L^3$.",
        ),
        (~c.STIFFNESS_COMPUTED, "The storey stiffnesses are {building.storey_stiffness_kn_m}."),
        (
            given("building.storey_stiffness_y_kn_m"),
            "Along y they are {building.storey_stiffness_y_kn_m}.",
        ),
        only=~FRAME,
    )
    by_default = when("analysis.cracked", None)
    by_edition = ON_GRID & by_default & c.in_editions(lambda each: each.cracked)
    cracked, as_filed = given("analysis.cracked") | by_edition, IMPORTED & by_default
    factors = common.CRACKING
    yield from study.paragraph(
        (
            c.STIFFNESS_COMPUTED & cracked,
            f"Sections are cracked: the gross moment of inertia is multiplied by "
            f"{factors.column:.2f} in columns and by {factors.beam:.2f} in beams "
            f"({factors.source}).",
        ),
        (
            cracked & c.RC_WALLS,
            "Where RC walls are cracked, their factor is {walls.cracked_factor}.",
        ),
        (c.STIFFNESS_COMPUTED & ~cracked & ~as_filed, "Sections have their gross properties."),
        (as_filed, "Sections keep the file's own stiffness modifiers."),
        (given("analysis.p_delta"), "The linear analyses include P-delta from the floor weights."),
        (~given("analysis.p_delta"), "The linear analyses leave out P-delta."),
    )
