"""One push to 2 % roof drift against OpenSeesPy: python tests/benchmarks/pushover.py

Ours is a whole study on one worker, along +x alone, with the default tables written, less a study
of one case. Every case has its own concrete, so no push is shared or mirrored. The peer is the
model of tests/opensees/reference in 100 steps, by the fastest way that agrees; building it is not
timed. Exits non-zero when a floor is missed, or when the two curves differ by over 1 %.

The rows with default hinges have no floor. They include design and a path through many drops, which
OpenSees does not follow, so they are set against its bilinear push only for scale.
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

from speed import Work

import pipeline
from pipeline.engine.execution.tuning import keep_freed_memory
from tests.opensees import product, pushes
from tests.opensees.reference import pushed_structure_of, settings_of
from tests.opensees.reference.hinged import Hinged
from tests.opensees.reference.laws import given_laws
from tests.opensees.reference.pushover import Solving, push

FLOOR, AIM = 40, 300
AGREEMENT = 0.01
ROOF_DRIFT, STEPS = 0.02, 100
BILINEAR = {
    "hinges": "bilinear",
    "hardening": 0.05,
    "column_moment_knm": np.linspace(450, 225, 10).tolist(),
    "beam_moment_knm": np.linspace(220, 130, 10).tolist(),
    "strut_strength_kn": 250,
}
# P-delta leaves the matrix indefinite, which stops BandSPD; RCM's order takes five times as long.
WAYS = [
    Solving((system,), "Plain", algorithm, tolerance=1e-2, unbalance=1e9, patience=3)
    for system, algorithm in (
        ("ProfileSPD", ("Linear", "-factorOnce")),
        ("ProfileSPD", ("Linear",)),
        ("ProfileSPD", ("Newton",)),
        ("UmfPack", ("Linear",)),
    )
]


class ByFloor(Hinged):
    """Numbered from the ground up, the frame has a narrower band than RCM finds."""

    def node_tag(self, point):
        return 10**6 * (1 + round(10 * point[2])) + self.new_tag()


def groups_of(work: Work, nonlinear: dict) -> dict:
    asked = {"directions": ["x"], "senses": ["positive"], "roof_drift": ROOF_DRIFT}
    more = {"analysis": {"methods": ["pushover"]}, "pushover": asked, "nonlinear": nonlinear}
    return work.groups() | more


def our_seconds(groups: dict, structures: int, repeats: int, clock: Callable[[], float]) -> float:
    def study(count: int) -> float:
        grid = {"building": {"fck_mpa": np.linspace(24, 26, count).tolist()}}
        with tempfile.TemporaryDirectory() as folder:
            output, start = {"dir": folder, "report": False}, clock()
            done = pipeline.run("executor.workers=1", **groups, sweep={"grid": grid}, output=output)
            seconds = clock() - start
            ended = done.table("performance").ended_by
            if len(ended) != count or (ended == "solver").any():
                sys.exit("Some cases were not pushed to their end.")
        return seconds

    start_up = min(study(1) for _ in range(repeats + 1))
    return (min(study(structures) for _ in range(repeats)) - start_up) / (structures - 1)


def peer_seconds(groups: dict, repeats: int, clock: Callable[[], float]) -> tuple[float, float]:
    """And how far its curve is from ours."""
    curve, frame = (
        product.only_push(product.analysis(groups)).curve,
        pushed_structure_of(ops, groups),
    )
    laws, way = given_laws(frame, settings_of(groups)), pushes.way_of(ops, groups)
    roofs, found = np.linspace(0, ROOF_DRIFT * frame.levels[-1], STEPS + 1)[1:], []
    for solving in WAYS * min(repeats, 2):
        model, start = ByFloor(ops, frame, laws), clock()
        theirs = push(model, way.pattern, way.axis, way.sense, roofs, replace(solving))
        seconds, gap = clock() - start, pushes.gap(curve.roof, curve.shear, theirs)
        if theirs.finished and gap <= AGREEMENT:
            found.append((seconds, gap))
    if not found:
        sys.exit(f"No curve from OpenSees is within {AGREEMENT:.0%} of ours.")
    return min(found)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small studies; floors are not held")
    parser.add_argument("--cpu", action="store_true", help="processor time, for a busy machine")
    given = parser.parse_args()
    structures, repeats = (16, 1) if given.quick else (128, 3)
    clock, missed = time.process_time if given.cpu else time.perf_counter, False
    ops.logFile(os.devnull, "-noEcho")

    print(f"For each push; the floor is {FLOOR} times and the aim {AIM}. OpenSees is bilinear.")
    print(f"{'':<56}{'ours ms':>9}{'OpenSees ms':>13}{'times':>8}{'apart %':>9}{'to drift %':>12}")
    for work in (Work("frame", 10, symmetric=even) for even in (True, False)):
        theirs, gap = peer_seconds(groups_of(work, BILINEAR), repeats, clock)
        for name, nonlinear in (("bilinear", BILINEAR), ("default", {})):
            groups = groups_of(work, nonlinear)
            ours = our_seconds(groups, structures, repeats, clock)
            pushed = product.only_push(product.analysis(groups))
            drift = pushed.curve.roof[-1] / pushed.structure.building.elevation[0, -1]
            missed |= bool(nonlinear) and theirs / ours < FLOOR
            times = f"{1e3 * ours:>9.1f}{1e3 * theirs:>13.0f}{theirs / ours:>8.0f}"
            apart = f"{100 * gap:.2f}" if nonlinear else ""
            print(
                f"{f'{work.title()}, {name}':<56}{times}{apart:>9}{100 * drift:>12.2f}", flush=True
            )
    return int(missed and not given.quick)


if __name__ == "__main__":
    keep_freed_memory()  # as the command line does
    with threadpool_limits(1):
        sys.exit(main())
