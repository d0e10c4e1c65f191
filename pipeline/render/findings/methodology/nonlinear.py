"""The hinges and the nonlinear methods, in prose."""

from collections.abc import Iterator

from pipeline.render.document.nodes import Paragraph
from pipeline.render.findings.methodology.linear import SOFT_STOREY
from pipeline.render.findings.methodology.scope import Scope
from pipeline.study.settings import conditions as c
from pipeline.study.settings.conditions import given, method, unless, when

_ASCE = when("nonlinear.hinges", "asce41")
_FOR_EARTHQUAKE = c.STEEL_DESIGNED & unless("nonlinear.designed_as", "gravity")
_GIVEN = {
    "column_steel_percent": "The columns have {} of main steel.",
    "beam_top_steel_percent": "The beams have {} of top steel.",
    "beam_bottom_steel_percent": "The beams have {} of bottom steel.",
    "wall_steel_percent": "The walls have {} of steel each way.",
    "column_link_spacing_mm": "The columns' links are {} apart.",
    "beam_link_spacing_mm": "The beams' links are {} apart.",
    "column_moment_knm": "The columns yield at {}.",
    "beam_moment_knm": "The beams yield at {}.",
    "wall_moment_knm": "The walls yield at {}.",
    "column_shear_kn": "The columns' shear strength is {}.",
}


def hinges(study: Scope) -> Iterator[Paragraph]:
    cases = study.where(c.NONLINEAR)
    yield from cases.paragraph(
        (c.FRAME, "Members stay elastic between rigid-plastic hinges at their ends."),
        (~c.FRAME, "Each storey is a spring that yields at {nonlinear.storey_strength_kn}."),
        (
            _ASCE & c.FRAME,
            "The hinges have the backbones and acceptance limits of ASCE 41-17: they harden, lose "
            "strength and fail, and a column may fail in shear.",
        ),
        (
            _ASCE & c.FRAME & when("nonlinear.stiffness", "auto"),
            "In the nonlinear analyses the members have ASCE 41's effective stiffness: 0.3 of the "
            "gross inertia for beams, 0.35 for walls, and 0.3 to 0.7 for columns by their gravity "
            "load.",
        ),
        (
            c.FRAME & (~_ASCE | when("nonlinear.stiffness", "linear")),
            "The members are as stiff as in the linear model.",
        ),
        (_ASCE & ~c.FRAME, "The springs lose strength and fail as FEMA 356's ductile column does."),
        (
            ~_ASCE,
            "Yielding is bilinear, with kinematic hardening of {nonlinear.hardening:%} and no "
            "loss of strength.",
        ),
        (
            c.FRAME & c.FROM_MATERIALS,
            "The expected strength of concrete is {nonlinear.concrete_factor} times $0.8 f_{ck}$, "
            "and that of steel {nonlinear.steel_factor} times {design.fy_mpa}. A column's "
            "strength is that at its axial load under gravity.",
        ),
        (
            _ASCE & c.FRAME,
            "A column's rotation capacity is that at its largest compression in sway.",
        ),
        (c.FRAME & given("nonlinear.gravity"), "Gravity is applied first."),
        (c.FRAME & ~given("nonlinear.gravity"), "Gravity puts no force in the hinges."),
        (given("nonlinear.p_delta"), "P-delta is included."),
        (~given("nonlinear.p_delta"), "P-delta is left out."),
    )
    frames = cases.where(c.FRAME)
    yield from frames.paragraph(
        *(
            (given(f"nonlinear.{key}"), text.format(f"{{nonlinear.{key}}}"))
            for key, text in _GIVEN.items()
        ),
        (
            c.STEEL_DESIGNED,
            "Reinforcement that is not given comes from designing the building to IS 456:2000: "
            "{nonlinear.designed_as}.",
        ),
        (
            _FOR_EARTHQUAKE & given("nonlinear.designed_edition"),
            "That design is to {nonlinear.designed_edition}.",
        ),
        (
            _FOR_EARTHQUAKE & given("nonlinear.designed_zone"),
            "That design is for zone {nonlinear.designed_zone}.",
        ),
        (
            _FOR_EARTHQUAKE
            & ~given("nonlinear.designed_zone")
            & ~given("nonlinear.designed_edition"),
            "That design is for the case's own zone and edition.",
        ),
        (_FOR_EARTHQUAKE & given("design.soft_storey_factor") & ~c.DESIGNED, SOFT_STOREY),
        (
            c.STEEL_DESIGNED & given("nonlinear.designed_without") & (c.RC_WALLS | c.BRACES),
            "The frame was designed before its {nonlinear.designed_without} were added.",
        ),
    )
    yield from frames.where(c.STRUTS).paragraph(
        "Each diagonal of an infill panel is a strut that takes compression only.",
        (given("nonlinear.strut_strength_kn"), "Its strength is {nonlinear.strut_strength_kn}."),
        (
            ~given("nonlinear.strut_strength_kn"),
            "Its strength is the least of those in sliding, diagonal cracking and crushing.",
        ),
        (_ASCE, "Past its peak it loses strength, at the drifts of Sassun and others (2016)."),
        (~_ASCE, "It is elastic and perfectly plastic."),
    )


def pushover(study: Scope) -> Iterator[Paragraph]:
    yield from study.paragraph(
        "The building is pushed by forces at the floors' centres of mass, under control of the "
        "roof's displacement, until it fails or the roof has moved {pushover.roof_drift:%} of "
        "the height. A floor's force follows {pushover.pattern}.",
        (~c.PLANE, "The pushes are along {pushover.directions}, in {pushover.senses}."),
        (c.PLANE, "The pushes are along x, in {pushover.senses}."),
        "Target displacements are by {pushover.target_method}, for the design basis earthquake "
        "(DBE) and for the maximum considered earthquake (MCE), which is twice as strong.",
        (
            unless("pushover.hazard_factor", 1),
            "Both earthquakes are multiplied by {pushover.hazard_factor}.",
        ),
        "The building's performance level is that of its worst hinge at the target: Immediate "
        "Occupancy (IO), Life Safety (LS) or Collapse Prevention (CP). Its overstrength is the "
        "peak base shear over the static design base shear, and its ductility is measured to "
        "where the shear has fallen to 80 % of the peak, or else to the end of the curve.",
        only=method("pushover"),
    )


def shaking(study: Scope) -> Iterator[Paragraph]:
    yield from study.paragraph(
        "The yielding building is followed in time by Newmark's average acceleration method. The "
        "damping matrix is constant, and gives {analysis.damping:%} in every elastic mode.",
        (given("nonlinear.step_s"), "The time step asked for is {nonlinear.step_s}."),
        "A run ends as a collapse when a storey drift reaches {nonlinear.collapse_drift:%}, or "
        "when a column or wall can no longer carry the weight above it.",
        only=c.SHAKEN,
    )


def ida(study: Scope) -> Iterator[Paragraph]:
    spectral, stripes = unless("ida.intensity", "pga"), given("ida.stripes_g")
    yield from study.paragraph(
        "The incremental dynamic analysis (IDA) measures intensity by {ida.intensity}.",
        (spectral & given("ida.period_s"), "The period T is {ida.period_s}."),
        (spectral & ~given("ida.period_s"), "The period T is each building's own."),
        (~c.PLANE, "The records act along {ida.directions}, in one direction at a time."),
        "The damage states are storey drifts of {ida.drift_limits:%}, and collapse.",
        (
            ~stripes,
            "Each record is scaled, up to {ida.highest_g}, until the least intensity that brings "
            "the building to each state is known within {ida.tolerance:%}. A lognormal fragility "
            "curve, $P = Φ(ln(IM / θ) / β)$, is fitted to those intensities: by moments, or by "
            "maximum likelihood if some are not known exactly.",
        ),
        (
            stripes,
            "Each record is run at {ida.stripes_g}. A lognormal fragility curve, "
            "$P = Φ(ln(IM / θ) / β)$, is fitted to the counts by maximum likelihood (Baker, 2015).",
        ),
        "The median $θ$ and the dispersion $β$ have {ida.confidence:%} confidence bounds.",
        (
            given("ida.added_dispersion"),
            "In the probabilities, a dispersion of {ida.added_dispersion} for the model joins "
            "that of the records, by the root of the sum of their squares.",
        ),
        only=method("ida"),
    )
