"""A nonlinear history against OpenSeesPy: python tests/benchmarks/nonlinear_history.py

The ten-storey infilled frame, under 1.5 times the first 8 s of El Centro, in steps of 0.005 s.
Ours is a whole study on one worker with the default tables written, less a study of one case, for
each of its two directions. Every case has its own concrete, so nothing is shared. The peer is the
model of tests/opensees/reference along x; building it and finding its modes are not timed. Neither
is left to come to rest. Exits non-zero when a floor is missed, or when any storey's peak drift
differs by over 3 %.
"""

import argparse
import os
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from threadpoolctl import threadpool_limits

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from history import EL_CENTRO
from pushover import BILINEAR, ByFloor
from speed import Work

import pipeline
from pipeline.engine.execution.tuning import keep_freed_memory
from seiscore.io.records.read import read_record
from tests.opensees import product, shakes
from tests.opensees.reference import history, pushed_structure_of, settings_of
from tests.opensees.reference.pushover import Solving

FLOOR, AIM = 200, 1000
AGREEMENT = 0.03
FACTOR, SECONDS, STEP_S = 1.5, 8.0, 0.005
OURS = "method == 'nonlinear_history'"
# The fastest way of those tried; and a tighter one, which small movements need in order to agree.
WAYS = [
    Solving(("ProfileSPD",), "Plain", ("ModifiedNewton",), tolerance, unbalance=1e9, iterations=30)
    for tolerance in (1e-3, 1e-4)
]


def our_seconds(groups: dict, structures: int, repeats: int, clock: Callable[[], float]) -> float:
    def study(count: int) -> float:
        grid = {"building": {"fck_mpa": np.linspace(24, 26, count).tolist()}}
        with tempfile.TemporaryDirectory() as folder:
            output, start = {"dir": folder, "report": False}, clock()
            done = pipeline.run("executor.workers=1", **groups, sweep={"grid": grid}, output=output)
            seconds = clock() - start
            if done.summary.query(OURS).ended_by.tolist() != ["record"] * 2 * count:
                sys.exit("Some histories did not run to the end of the record.")
        return seconds

    start_up = min(study(1) for _ in range(repeats + 1))
    return (min(study(structures) for _ in range(repeats)) - start_up) / (structures - 1) / 2


def peer_seconds(groups: dict, clock: Callable[[], float]) -> tuple[float, float, float]:
    """And how far its peak drifts are from ours, and the step of both."""
    tables, settings = product.tables(groups), settings_of(groups)
    along_x = f"{OURS} and direction == 'x'"
    step_s = float(tables.summary.query(along_x).time_step_s.iloc[0])
    ground, dt_s = np.loadtxt(settings["history.record"]), settings["history.dt_s"]
    frame, modes = pushed_structure_of(ops, groups), history.linear_modes(ops, groups)
    ours, length_s = tables.storeys.query(along_x).drift_ratio.to_numpy(), dt_s * (len(ground) - 1)
    for solving in WAYS:
        model = ByFloor(ops, frame, shakes.laws_for(groups, frame))
        history.make_ready(model, modes, settings["analysis.damping"], replace(solving))
        start = clock()
        moved = history.shake(model, 0, ground, dt_s, step_s, length_s, solving)
        seconds = clock() - start
        theirs = np.abs(history.drift_ratios(modes, 0, moved.motion)[0]).max(axis=1)
        gap = np.abs(ours / theirs - 1).max()
        if moved.finished and gap <= AGREEMENT:
            return seconds, gap, step_s
    sys.exit(f"OpenSees did not finish, or a peak drift differs from its own by {gap:.1%}.")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="2 s of the record; no floor is held")
    parser.add_argument("--cpu", action="store_true", help="processor time, for a busy machine")
    parser.add_argument("--record", type=Path, default=EL_CENTRO, help="default: El Centro")
    given = parser.parse_args()
    if not given.record.is_file():
        sys.exit(f"{given.record} is missing. Give --record a file that states its step and units.")
    structures, repeats, seconds = (8, 1, 2.0) if given.quick else (48, 3, SECONDS)
    clock, missed = time.process_time if given.cpu else time.perf_counter, False
    read = read_record(given.record)
    ground = FACTOR * read.acceleration_m_s2[: round(seconds / read.dt_s) + 1]
    ops.logFile(os.devnull, "-noEcho")

    print(f"For {seconds:g} s of {FACTOR:g} times {given.record.name}, along one direction.")
    print(f"The floor is {FLOOR} times and the aim {AIM:,}. OpenSees has the same hinges.")
    print(f"{'':<56}{'ours ms':>9}{'OpenSees s':>12}{'times':>8}{'apart %':>9}{'step s':>9}")
    for symmetric, name, hinges in (
        (True, "bilinear", BILINEAR),
        (False, "bilinear", BILINEAR),
        (True, "default", {}),
    ):
        work = Work("frame", 10, symmetric=symmetric)
        with tempfile.TemporaryDirectory() as folder:
            own = hinges | {"free_vibration_s": 0, "step_s": STEP_S}
            groups = shakes.under(work.groups(), ground, Path(folder), read.dt_s, **own)
            theirs, gap, step_s = peer_seconds(groups, clock)
            ours = our_seconds(groups, structures, repeats, clock)
        missed |= theirs / ours < FLOOR
        times = f"{1e3 * ours:>9.1f}{theirs:>12.1f}{theirs / ours:>8.0f}"
        print(f"{f'{work.title()}, {name}':<56}{times}{100 * gap:>9.2f}{step_s:>9.4f}", flush=True)
    return int(missed and not given.quick)


if __name__ == "__main__":
    keep_freed_memory()  # as the command line does
    with threadpool_limits(1):
        sys.exit(main())
