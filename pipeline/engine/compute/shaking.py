"""A record, and how it is scaled, from the `history` settings."""

from pathlib import PurePath

import numpy as np

from pipeline.engine.compute.values import Values
from pipeline.study.settings.history import artificial_number, is_reduced, objection
from seiscore.faults import Invalid
from seiscore.seismic.code import Code
from seiscore.seismic.shaking import Shaking, artificial_record
from seiscore.solvers.modal.history import GroundMotion


def shaking_of(values: Values, code: Code) -> Shaking:
    record, scaling, reduced = (values[f"history.{k}"] for k in ("record", "scaling", "reduced"))
    if reason := objection(record, scaling, reduced):
        raise Invalid(reason)
    if number := artificial_number(record):
        seed, duration_s = values.history.seed, values.history.duration_s
        ground, amplitude = artificial_record(code, duration_s, seed, number)
    else:
        read = values.read("history.record")
        ground, amplitude = GroundMotion(read.dt_s, read.acceleration_m_s2), np.ones(len(values))
    return Shaking(
        name=PurePath(record).name,
        ground=ground,
        amplitude=amplitude,
        scaling=scaling,
        pga_g=values.history.pga_g,
        fit_s=values.history.fit_periods_s,
        reduced=is_reduced(scaling, reduced),
    )
