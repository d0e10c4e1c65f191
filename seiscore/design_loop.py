"""Design, which the checks send round again when they find that it needs vertical shaking."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from seiscore.arrays import Bools, Direction, Floats
from seiscore.checks.check import CheckInputs
from seiscore.checks.run import irregular_buildings
from seiscore.codes.is1893.common import imposed_share
from seiscore.design.building import Design, design_building
from seiscore.design.combinations import ON_PROJECTIONS
from seiscore.design.effects import lateral_forces, load_effects
from seiscore.design.options import DesignOptions
from seiscore.design.soft_storey import seismic_forces
from seiscore.design.spans import spans_of
from seiscore.model.load_path import floating_posts
from seiscore.seismic.code import Code
from seiscore.seismic.response import Response
from seiscore.seismic.static_method import vertical_coefficient, vertical_required
from seiscore.solvers.linear.floors import FORCES
from seiscore.solvers.linear.frame.model import FrameModel, frame_model


def design_for_loads(
    inputs: Mapping[Direction, CheckInputs],
    method: str | None,
    other_loads: Mapping[str, Response],
    options: DesignOptions,
    vertical: bool | str,
) -> Design:
    """Return the design for the earthquake by this method, if any, and for other loads by name.

    `vertical` says whether the ground also shakes vertically: `auto` leaves that to the edition.
    """
    structure, code = inputs["x"].structure, inputs["x"].code
    model, static = structure.model, {d: each.static for d, each in inputs.items()}
    assert isinstance(model, FrameModel)
    building, spans = model.building, spans_of(model.building)
    lateral: dict[str, Floats] = {}
    if method:
        responses = {d: each.responses[method] for d, each in inputs.items()}
        rebuild = partial(frame_model, options=model.options)
        forces = seismic_forces(structure, code, spans, static, responses, rebuild)
        lateral = {f"E{d}": each for d, each in forces.items()}
    lateral |= {name: lateral_forces(structure, spans, each) for name, each in other_loads.items()}
    effects = load_effects(model, lateral)
    if not method:
        return design_building(building, spans, effects, options)

    # The factors (batch, dead or imposed) that turn gravity into vertical shaking. The imposed load
    # is solved as one, so all of it takes the largest share that any floor has.
    av, share = vertical_coefficient(code, static), building.floor_slabs.imposed_share
    largest = np.maximum(share.pool.max(axis=0, initial=0.0), imposed_share(np.zeros(1)))
    on_gravity: Floats = np.stack([av, av * largest], axis=1)
    if spans.projecting.any() and vertical is not False:
        effects = replace(effects, on_projections=ON_PROJECTIONS * on_gravity)

    def designed(required: Bools) -> Design:
        shaken: Bools = required if vertical == "auto" else np.full(len(required), vertical)
        own = replace(effects, vertical=on_gravity * shaken[:, None] if shaken.any() else None)
        return design_building(building, spans, own, replace(options, needs_vertical=required))

    irregular = irregular_buildings(inputs) | floating_posts(building).any()
    required = vertical_required(code, irregular)
    design = designed(required)
    if required.all() or code.edition.vertical_shaking_required is None:
        return design
    # A weak storey is an irregularity too, and only a first design can show it.
    weak = irregular_buildings({d: replace(each, design=design) for d, each in inputs.items()})
    return designed(required | weak) if (weak & ~required).any() else design


def design_for_gravity(model: FrameModel, options: DesignOptions) -> Design:
    """Return the design for no earthquake or wind, and so without ductile detailing."""
    still = np.zeros((len(model.building), len(model.building.members), len(FORCES)))
    # The combinations need some reversible load: a wind of no force adds nothing to gravity's.
    effects = load_effects(model, {"W": still})
    options = replace(options, ductile=np.zeros(len(still), dtype=bool))
    return design_building(model.building, spans_of(model.building), effects, options)


def needs_ductility(code: Code) -> Bools:
    """Return whether each building claims more than an ordinary frame's response reduction."""
    possible = bool(code.edition.reductions) and code.system != "omrf"
    ordinary = code.edition.reduction("omrf")
    return possible & ((code.factors.reduction > ordinary) | (code.system == "smrf"))
