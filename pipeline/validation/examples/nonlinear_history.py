"""Chopra's elastoplastic oscillator under a half sine, by Newmark's average acceleration."""

from collections.abc import Iterator

import numpy as np

from pipeline.engine.compute.case import analyse_case
from pipeline.study.sweep.compose import compose_study
from pipeline.topics.history.runs import solver_of
from pipeline.validation.row import Row, recomputed
from seiscore.arrays import GRAVITY

SOURCE = "Chopra, example 5.5: a yielding oscillator"
# Its kips and inches are read as kN and mm.
MASS, STIFFNESS, DASHPOT, STRENGTH, STEP_S = 0.2533, 10.0, 0.1592, 7.5, 0.1
DISPLACEMENTS = "0.0437 0.2326 0.6121 1.1143 1.6214 1.9891 2.0951 1.9240 1.5602 1.1415"
NOTE = "From a public transcription, which has the first nine and misprints the last as 1.415."


def rows() -> Iterator[Row]:
    settings = (
        f"analysis.model=shear building.storeys=1 building.floor_weights_kn={1e3 * MASS * GRAVITY} "
        f"building.storey_stiffness_kn_m={1e3 * STIFFNESS} analysis.methods=[nonlinear_history] "
        f"analysis.damping={DASHPOT / (2 * np.sqrt(MASS * STIFFNESS))} history.record=artificial_1 "
        f"nonlinear.storey_strength_kn={STRENGTH} nonlinear.hinges=bilinear nonlinear.hardening=0 "
        "nonlinear.p_delta=false"
    )
    solver = solver_of(analyse_case(compose_study(settings.split()), 0), 0, "x")
    time = STEP_S * np.arange(11)
    force = 10 * np.sin(np.pi * time / 0.6) * (time < 0.6)
    shaken = solver.run(-force / (1e3 * MASS), STEP_S, step=STEP_S)
    moved = 1e3 * shaken.motion[1:, 0]
    yield from recomputed(SOURCE, "Displacement after step {} (in)", DISPLACEMENTS, moved, NOTE)
