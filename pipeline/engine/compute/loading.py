"""What a linear method of analysis is given: solved structures, the code and the site."""

from dataclasses import dataclass

import numpy as np

from pipeline.engine.compute.values import Values
from pipeline.study.settings.rules import require_zone
from seiscore.arrays import Direction
from seiscore.codes.is1893 import EDITIONS
from seiscore.codes.is1893.edition import Factors
from seiscore.seismic.code import Code, SpectrumTable
from seiscore.seismic.static_method import StaticShear, static_shear
from seiscore.seismic.structure import Structure


@dataclass(frozen=True)
class Loading:
    """A batch's settings, its solved structures, its code, and its static shears by direction."""

    values: Values
    structure: Structure
    code: Code
    static: dict[Direction, StaticShear]


def loading_of(values: Values, structure: Structure) -> Loading:
    code = code_of(values)
    return Loading(
        values, structure, code, {d: static_shear(structure, code, d) for d in structure.lateral}
    )


def code_of(values: Values) -> Code:
    require_zone(values.first_case)
    edition, zone = EDITIONS[values.code.edition], values.site.zone
    reduction = values.code.reduction
    if isinstance(reduction, str):
        reduction = np.full(len(values), edition.reduction(values.code.system))
    factors = Factors(
        zone,
        values.site.soil,
        values.site.foundation,
        values.code.importance,
        reduction,
        values.code.performance,
    )
    modes = values.analysis.modes
    return Code(
        edition=edition,
        factors=factors,
        period=values.code.period,
        period_y=values.code.period_y,
        from_lowest_footing=values.ground.height_from == "lowest_footing",
        scale_to_static=values.code.scale_to_static,
        design_eccentricity=values.code.accidental_torsion,
        floor_every_mode=values.code.short_period_floor == "every_mode",
        system=values.code.system,
        may_be_ductile=not (values.design.enabled and values.design.ductile == "false"),
        storey_stiffness=values.code.storey_stiffness,
        combination=values.analysis.combination or edition.combination,
        damping=values.analysis.damping,
        modes=None if isinstance(modes, str) else modes,
        site_spectrum=_curve(values, "site.spectrum"),
        spectrum_kind=values.site.spectrum_kind,
        coefficient_curve=_curve(values, "code.coefficient_curve"),
        soft_storey_factor=values.design.soft_storey_factor,
    )


def _curve(values: Values, key: str) -> SpectrumTable | None:
    table = values.read(key)
    return (
        None
        if table is None
        else SpectrumTable(key, np.asarray(table.period_s), np.asarray(table.value))
    )
