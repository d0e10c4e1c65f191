"""Time for each distinct structure against OpenSeesPy: python tests/benchmarks/speed.py

Ours is a whole study on one worker with the default tables written, less a study of one case,
which is the start-up. Exits non-zero when a ten-storey row is under its floor.
"""

import argparse
import os
import platform
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from threadpoolctl import threadpool_limits

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

import peer

import pipeline
from pipeline.engine.compute.case import analyse_case
from pipeline.engine.execution.tuning import keep_freed_memory
from pipeline.study.sweep.compose import study_from_overrides
from seiscore.io.opensees.model_tables import model_tables

FLOOR_AND_AIM = {"frame": (25, 100), "shear": (10, 40)}
STEPPED_FLOOR_AND_AIM = (50, 150)
ZONES = ["II", "III", "IV", "V"]
STRENGTHS = 16


@dataclass(frozen=True)
class Work:
    model: str
    storeys: int
    bays: tuple[int, int] = (4, 3)
    symmetric: bool = True
    stepped: bool = False  # L-shaped, and set back by a bay from storey 7

    def groups(self) -> dict:
        # One shorter bay each way leaves the frame with no plane of symmetry.
        x, y = (
            [span if self.symmetric else span - 0.5, *[span] * (count - 1)]
            for span, count in zip((5, 4), self.bays, strict=True)
        )
        shape = {"plan": "L", "setback_storey": 7} if self.stepped else {}
        return {
            "building": {"storeys": self.storeys, "bays_x_m": x, "bays_y_m": y, **shape},
            "infill": {"pattern": "full", "layout": "perimeter"},
            "analysis": {"model": self.model},
        }

    def structures(self, scale: float) -> int:
        """About two seconds' worth, at a scale of 1."""
        joints = (self.bays[0] + 1) * (self.bays[1] + 1) if self.model == "frame" else 1
        return STRENGTHS * max(2, round(scale * 51_200 / (self.storeys * joints)))

    def title(self) -> str:
        plan = ", L, set back" if self.stepped else "" if self.symmetric else ", unsymmetric"
        return f"{self.model}, {self.storeys} storeys, {self.bays[0]} x {self.bays[1]} bays{plan}"


def best_of(repeats: int, run: Callable[[], object]) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return min(times)


def study_seconds(work: Work, grid: dict, repeats: int) -> float:
    def run() -> None:
        output = {"dir": tempfile.mkdtemp(dir=folder), "report": False}
        sweep = {"name": "speed", "grid": grid}
        results.append(
            pipeline.run("executor.workers=1", **work.groups(), sweep=sweep, output=output)
        )

    results: list = []
    with tempfile.TemporaryDirectory() as folder:
        seconds = best_of(repeats, run)
        if set(results[-1].cases.status) != {"ok"}:
            sys.exit(f"{work.title()}: some cases were not analysed.")
    return seconds


def our_seconds(work: Work, structures: int, repeats: int, zones: bool = False) -> float:
    """For each case. Every structure has its own concrete or masonry."""
    grid = {
        "building": {"fck_mpa": {"start": 20, "stop": 40, "count": structures // STRENGTHS}},
        "infill": {"brick_mpa": {"start": 5, "stop": 15, "count": STRENGTHS}},
    } | ({"site": {"zone": ZONES}} if zones else {})
    start_up = study_seconds(work, {"building": {"fck_mpa": [25]}}, 3)
    cases = structures * (len(ZONES) if zones else 1)
    return (study_seconds(work, grid, repeats) - start_up) / (cases - 1)


def peer_seconds(work: Work, repeats: int) -> float:
    """Having seen that it solves the same building as we do."""
    analysis = analyse_case(study_from_overrides(work.groups()), 0)
    structure = analysis.structure
    ways = peer.ways_to_solve(model_tables(structure.building, structure.masses, structure.model))
    solve = min(ways, key=lambda way: best_of(repeats, way))
    ours = [analysis.responses[d, "spectrum"].displacement[0, -1] for d in "xy"]
    np.testing.assert_allclose(solve(), ours, rtol=1e-3)
    return best_of(repeats * (100 if work.model == "shear" else 3), solve)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small studies; floors are not held")
    quick = parser.parse_args().quick
    scale, repeats = (0.125, 1) if quick else (1.0, 3)
    works = [Work(model, storeys) for model in FLOOR_AND_AIM for storeys in (4, 10, 20)]
    works += [Work("frame", storeys, symmetric=False) for storeys in (4, 10, 20)]
    works += [Work("frame", 10, stepped=True)]
    plans = [(2, 2), (6, 5)] if quick else [(2, 2), (6, 5), (8, 8)]
    works += [Work("frame", 10, bays, even) for even in (True, False) for bays in plans]

    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}.")
    print(f"{'':<44}{'structures':>10}{'ours ms':>10}{'OpenSees ms':>13}{'times':>8}")
    missed, alone = False, {}
    for work in works:
        count = work.structures(scale)
        alone[work], theirs = our_seconds(work, count, repeats), peer_seconds(work, repeats)
        ratio, note = theirs / alone[work], ""
        if (work.storeys, work.bays) == (10, (4, 3)):
            floor, aim = STEPPED_FLOOR_AND_AIM if work.stepped else FLOOR_AND_AIM[work.model]
            missed |= ratio < floor
            note = f"  (floor {floor}, aim {aim}){'  MISSED' if ratio < floor else ''}"
        times = f"{1e3 * alone[work]:>10.3f}{1e3 * theirs:>13.2f}{ratio:>8.1f}"
        print(f"{work.title():<44}{count:>10,}{times}{note}", flush=True)

    print(f"\n{'Each structure in four zones':<44}{'cases':>10}{'ms a case':>10}{'gain':>13}")
    for model in FLOOR_AND_AIM:
        work = Work(model, 10)
        count = work.structures(scale / 2)
        each = our_seconds(work, count, repeats, zones=True)
        print(f"{work.title():<44}{4 * count:>10,}{1e3 * each:>10.3f}{alone[work] / each:>13.2f}")
    return int(missed and not quick)


if __name__ == "__main__":
    keep_freed_memory()  # as the command line does
    with threadpool_limits(1):
        sys.exit(main())
