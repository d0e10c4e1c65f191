"""One record on one building, at whatever intensities an incremental dynamic analysis asks for."""

from dataclasses import dataclass
from math import inf, nan

import numpy as np

from seiscore.arrays import Direction
from seiscore.assessment.collapse import Collapse, collapse_of
from seiscore.assessment.fragility.curve import IdaPoint
from seiscore.elements.hinges import Hinges
from seiscore.seismic.structure import Structure
from seiscore.solvers.history.history import TransientAnalysis
from seiscore.solvers.modal.history import GroundMotion

REST_PERIODS = 2
"""The calm after a record, in which a building that it left falling can fall."""


@dataclass(frozen=True)
class IdaRun(IdaPoint):
    """What is kept of one history."""

    max_drift: float
    storey: float
    ended_by: str
    steps: int
    collapse: Collapse


@dataclass(frozen=True)
class ScaledRecord:
    analysis: TransientAnalysis
    structure: Structure  # a batch of one
    hinges: Hinges
    direction: Direction
    ground: GroundMotion
    own_g: float  # the record's intensity before it is scaled
    collapse_drift: float
    step: float | None = None

    def run(self, intensity: float) -> IdaRun:
        """Return the run with the record scaled to this intensity."""
        rest = REST_PERIODS * float(self.structure.modes[self.direction].period.max())
        scaled = self.ground.acceleration_m_s2 * (intensity / self.own_g)
        result = self.analysis.run(scaled, self.ground.dt_s, self.collapse_drift, self.step, rest)
        ended_by, steps = result.ended_by, len(result.motion) - 1
        collapse = collapse_of(self.structure, self.hinges, self.direction, result)
        if ended_by == "gravity":
            return IdaRun(0.0, inf, nan, nan, ended_by, 0, collapse)
        if ended_by == "failed":
            return IdaRun(intensity, nan, nan, nan, ended_by, steps, collapse)
        peaks = np.abs(result.motion @ self.analysis.drifts.T).max(axis=0)
        largest, storey = float(peaks.max()), float(peaks.argmax() + 1)
        drift = inf if result.collapsed else largest
        return IdaRun(intensity, drift, largest, storey, ended_by, steps, collapse)
