"""A whole IDA against what OpenSeesPy would take: python tests/benchmarks/ida.py

Ours is the default frame of five storeys under 22 artificial records along x, on one worker, with
its tables written. OpenSees would need hours, so it shakes the same frame and hinges once, with 1.5
times the first 4 s of El Centro, and its time for a step is multiplied by the steps of our runs.
Both are processor time. Exits non-zero when the two differ by over 3 % in that one history.
"""

import os
import tempfile
import time
from pathlib import Path

import openseespy.opensees as ops
from history import EL_CENTRO
from nonlinear_history import FACTOR, STEP_S, peer_seconds
from speed import Work
from threadpoolctl import threadpool_limits

import pipeline
from seiscore.io.records.read import read_record
from tests.opensees import shakes

RECORDS, SECONDS = 22, 4.0


def main() -> None:
    frame, read = Work("frame", 5).groups(), read_record(EL_CENTRO)
    ground = FACTOR * read.acceleration_m_s2[: round(SECONDS / read.dt_s) + 1]
    ops.logFile(os.devnull, "-noEcho")
    with tempfile.TemporaryDirectory() as folder:
        own = {"free_vibration_s": 0, "step_s": STEP_S}
        once = shakes.under(frame, ground, Path(folder), read.dt_s, **own)
        seconds, gap, step_s = peer_seconds(once, time.process_time)
        asked = {"analysis": {"methods": ["ida"]}, "ida": {"records": RECORDS, "directions": ["x"]}}
        output, start = {"dir": str(Path(folder, "ida")), "report": False}, time.process_time()
        runs = pipeline.run("executor.workers=1", **frame | asked, output=output).ida
        ours = time.process_time() - start
    steps = runs.time_steps.sum()
    theirs = steps * seconds * step_s / SECONDS
    print(f"{len(runs)} runs of {steps:,} steps in all. One history is {gap:.2%} from OpenSees'.")
    print(
        f"Ours {ours:.0f} s; OpenSees about {theirs / 3600:.1f} h, {theirs / ours:.0f} times that."
    )


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
