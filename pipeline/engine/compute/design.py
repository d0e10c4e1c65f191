"""Member design from the `design` settings and the forces of the loading."""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from pipeline.engine.compute.loading import Loading
from pipeline.engine.compute.structure import model_of
from pipeline.study.settings.design import (
    LEAST_FCK_MPA,
    MOST_FCK_MPA,
    NEEDS_FRAME,
    NEEDS_METHOD,
    no_grade,
)
from seiscore.arrays import Bools, Direction, Floats
from seiscore.checks.check import Evidence
from seiscore.checks.run import irregular_buildings
from seiscore.codes.is1893.common import imposed_share
from seiscore.codes.is1893.provisions_1984 import bearing_pressure_rise
from seiscore.design.building import Design, design_building
from seiscore.design.combinations import ON_PROJECTIONS
from seiscore.design.effects import effects_on, lateral_forces
from seiscore.design.options import DesignOptions
from seiscore.design.soft_storey import seismic_forces
from seiscore.design.spans import spans_of
from seiscore.faults import Invalid, require
from seiscore.model.load_path import floating_posts
from seiscore.seismic.response import Response
from seiscore.seismic.static_method import vertical_coefficient, vertical_required
from seiscore.solvers.linear.floors import FORCES
from seiscore.solvers.linear.frame.model import FrameModel


def design_of(
    loading: Loading,
    evidence: Mapping[Direction, Evidence],
    method: str | None,
    other_loads: Mapping[str, Response],
) -> Design:
    """For the earthquake by this method of the evidence, if any, and for other loads by name."""
    values, model = loading.values, _frame(loading)
    building, spans = model.building, spans_of(model.building)
    lateral: dict[str, Floats] = {}
    structure, code = loading.structure, loading.code
    if method:
        responses = {d: each.responses[method] for d, each in evidence.items()}
        rebuild = partial(model_of, values)
        forces = seismic_forces(structure, code, spans, loading.static, responses, rebuild)
        lateral = {f"E{d}": each for d, each in forces.items()}
    lateral |= {name: lateral_forces(structure, spans, each) for name, each in other_loads.items()}
    if not lateral:
        raise Invalid(NEEDS_METHOD)
    effects = effects_on(model, lateral)
    if method and spans.projecting.any() and values.design.vertical is not False:
        effects = replace(effects, on_projections=ON_PROJECTIONS * _on_gravity(loading))

    def designed(required: Bools) -> Design:
        shaken = replace(effects, vertical=_vertical(loading, required) if method else None)
        return design_building(building, spans, shaken, _options(loading, required, bool(method)))

    if not method:
        return designed(np.zeros(len(values), dtype=bool))
    irregular = irregular_buildings(evidence) | floating_posts(building).any()
    required = vertical_required(code, irregular)
    design = designed(required)
    if required.all() or code.edition.vertical_shaking_required is None:
        return design
    # A weak storey is an irregularity too, and only a first design can show it.
    weak = irregular_buildings({d: replace(each, design=design) for d, each in evidence.items()})
    return designed(required | weak) if (weak & ~required).any() else design


def gravity_design_of(loading: Loading) -> Design:
    """For no earthquake or wind, and so without ductile detailing."""
    model = _frame(loading)
    still = np.zeros((len(model.building), len(model.building.members), len(FORCES)))
    # The combinations need some reversible load: a wind of no force adds nothing to gravity's.
    effects, none = effects_on(model, {"W": still}), np.zeros(len(still), dtype=bool)
    options = replace(_options(loading, none, False), ductile=none)
    return design_building(model.building, spans_of(model.building), effects, options)


def _frame(loading: Loading) -> FrameModel:
    model = loading.structure.model
    if not isinstance(model, FrameModel):
        raise Invalid(NEEDS_FRAME)
    fck = model.building.sections.fck_mpa.pool.T
    graded = (fck >= LEAST_FCK_MPA) & (fck <= MOST_FCK_MPA)
    require(graded, lambda i: no_grade(fck[i, graded[i].argmin()]))
    return model


def _vertical(loading: Loading, required: Bools) -> Floats | None:
    given = loading.values.design.vertical
    shaken = required if given == "auto" else np.full(len(required), given)
    return _on_gravity(loading) * shaken[:, None] if shaken.any() else None


def _on_gravity(loading: Loading) -> Floats:
    """The factors (batch, dead or imposed) that turn gravity into vertical shaking.

    The imposed load is solved as one, so all of it takes the largest share that any floor has.
    """
    av = vertical_coefficient(loading.code, loading.static)
    share = loading.structure.building.floor_slabs.imposed_share.pool.max(axis=0, initial=0.0)
    return np.stack([av, av * np.maximum(share, imposed_share(np.zeros(1)))], axis=1)


def _options(loading: Loading, needs_vertical: Bools, seismic: bool) -> DesignOptions:
    values = loading.values
    return DesignOptions(
        fy_mpa=values.design.fy_mpa,
        beam_cover_mm=values.design.beam_cover_mm,
        column_cover_mm=values.design.column_cover_mm,
        slab_cover_mm=values.design.slab_cover_mm,
        footing_cover_mm=values.design.footing_cover_mm,
        bearing_kn_m2=values.design.bearing_kn_m2,
        # The later editions keep this row of the 1984 table.
        bearing_rise=bearing_pressure_rise("isolated_footings", values.site.soil),
        effective_length_factor=values.design.effective_length_factor,
        lap_allowance=values.design.lap_allowance,
        ductile=_ductile(loading, seismic),
        zone=values.site.zone,
        needs_vertical=needs_vertical,
        orthogonal=values.design.orthogonal,
        continuous_coefficients=values.design.continuous_coefficients,
    )


def _ductile(loading: Loading, seismic: bool) -> Bools:
    """`auto` details for ductility whatever claims more than an ordinary frame's reduction."""
    code, given = loading.code, loading.values.design.ductile
    if given != "auto":
        return np.full(len(loading.values), given == "true")
    possible = seismic and bool(code.edition.reductions) and code.system != "omrf"
    ordinary = code.edition.reduction("omrf")
    return possible & ((code.factors.reduction > ordinary) | (code.system == "smrf"))
