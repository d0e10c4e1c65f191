"""Time history against OpenSeesPy, and memory by records: python tests/benchmarks/history.py

Ours is a whole study on one worker, both directions, with the default tables written, less a study
of one case. The peer runs one direction. Exits non-zero when a bound is missed, or when the two
differ by over 1 % in any floor's peak displacement. The peer takes the longest step that agrees.
"""

import argparse
import sys
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from threadpoolctl import threadpool_limits

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT))

import peer  # noqa: E402
from scale import measure  # noqa: E402
from speed import Work, best_of  # noqa: E402

import pipeline  # noqa: E402
from pipeline.engine.compute.case import analyse_case  # noqa: E402
from pipeline.study.sweep.compose import study_from_overrides  # noqa: E402
from seiscore.io.opensees.model_tables import model_tables  # noqa: E402
from seiscore.io.records.read import read_record  # noqa: E402

EL_CENTRO = ROOT.parent / "shared" / "inputs" / "records" / "elcentro_chopra.csv"
FLOOR = 300
AGREEMENT = 0.01
MOST_CUTS = 4  # of the record's step
DAMPING = 0.05
MOST_GROWTH = 1.2


def groups(work: Work, record: Path) -> dict:
    return work.groups() | {
        "analysis": {"methods": ["history"], "damping": DAMPING},
        "history": {"record": str(record)},
    }


def our_seconds(work: Work, record: Path, structures: int, repeats: int) -> float:
    def study(count: int) -> float:
        def run() -> None:
            grid = {"building": {"fck_mpa": np.linspace(20, 40, count).tolist()}}
            output = {"dir": tempfile.mkdtemp(dir=folder), "report": False}
            done.append(
                pipeline.run(
                    "executor.workers=1",
                    **groups(work, record),
                    sweep={"grid": grid},
                    output=output,
                )
            )

        done: list = []
        with tempfile.TemporaryDirectory() as folder:
            seconds = best_of(repeats + (count == 1), run)
            if done[-1].count("summary") != 2 * count:
                sys.exit("Some cases were not analysed.")
        return seconds

    start_up = study(1)
    return (study(structures) - start_up) / (structures - 1)


def transient(tables, dt_s: float, ground_m_s2: np.ndarray, cuts: int) -> np.ndarray:
    """Build, all modes, and `cuts` Newmark steps to a sample; each floor's peak along x.

    The modal damping forces are applied as loads. With rigid floors ops.modalDamping moves this
    roof 15 % too far, and it needs a full matrix, which is slower.
    """
    tags = peer.by_floor(tables)
    peer.build_frame(tables, tags)
    ops.timeSeries("Constant", 2)
    floors = [tags[node] for node in range(1, len(tables.floors) + 1)]
    dofs = [(floor, freedom) for floor in floors for freedom in (1, 2, 6)]
    damping = modal_damping(dofs, np.ravel([(m, m, polar) for *_, m, polar in tables.floors]))
    start_analysis()
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    ops.timeSeries("Path", 1, "-dt", dt_s, "-values", *ground_m_s2)
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    moved, step_s = [], dt_s / cuts
    for _ in range(cuts * (len(ground_m_s2) - 1)):
        force = -damping @ [ops.nodeVel(*dof) + step_s * ops.nodeAccel(*dof) for dof in dofs]
        ops.pattern("Plain", 2, 2)
        for floor, (x, y, twist) in zip(floors, force.reshape(-1, 3).tolist(), strict=True):
            ops.load(floor, x, y, 0.0, 0.0, 0.0, twist)
        if ops.analyze(1, step_s) != 0:
            sys.exit("OpenSees could not take a step.")
        ops.remove("loadPattern", 2)
        moved.append([ops.nodeDisp(floor, 1) for floor in floors])
    return np.abs(moved).max(axis=0)


def modal_damping(dofs: list[tuple[int, int]], mass: np.ndarray) -> np.ndarray:
    """The matrix that damps every mode alike, on the floors' freedoms.

    The modes come from unit loads, since ARPACK cannot find them all, and those left undamped
    would ring.
    """
    start_analysis()
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    flexibility = []
    for node, freedom in dofs:
        ops.pattern("Plain", 2, 2)
        ops.load(node, *(float(each == freedom) for each in range(1, 7)))
        ops.analyze(1)
        flexibility.append([ops.nodeDisp(*dof) for dof in dofs])
        ops.remove("loadPattern", 2)
    ops.reset()
    root = np.sqrt(mass)[:, None]
    values, vectors = np.linalg.eigh(root * flexibility * root.T)
    return root * vectors * (2 * DAMPING / np.sqrt(values)) @ (root * vectors).T


def start_analysis() -> None:
    ops.wipeAnalysis()
    ops.constraints("Transformation")
    ops.numberer("Plain")
    ops.system("BandSPD")
    ops.algorithm("Linear", "-factorOnce")


def compare(work: Work, record: Path, structures: int, repeats: int) -> bool:
    analysis = analyse_case(study_from_overrides(groups(work, record)), 0)
    structure, read = analysis.structure, read_record(record)
    tables = model_tables(structure.building, structure.masses, structure.model)
    storeys = pipeline.analyse(**groups(work, record)).storeys.query("direction == 'x'")
    for cuts in range(1, MOST_CUTS + 1):
        solve = partial(transient, tables, read.dt_s, read.acceleration_m_s2, cuts)
        gap = np.abs(1e3 * solve() / storeys.displacement_mm.to_numpy() - 1).max()
        if gap <= AGREEMENT:
            break
    else:
        sys.exit(f"{work.title()}: a floor's peak differs from that of OpenSees by {gap:.1%}.")
    ours, theirs = our_seconds(work, record, structures, repeats), best_of(repeats, solve)
    times = f"{1e3 * ours:>9.2f}{1e3 * theirs:>13.0f}{theirs / ours:>8.0f}"
    print(f"{work.title():<44}{times}{100 * gap:>9.2f}{read.dt_s / cuts:>13.4f}")
    return theirs / ours >= FLOOR


def peak_megabytes(record: Path, count: int) -> float:
    """Of a run over 32 structures and a folder of that many records."""
    with tempfile.TemporaryDirectory() as folder:
        for number in range(count):
            Path(folder, f"{number}{record.suffix}").write_bytes(record.read_bytes())
        overrides = [
            "sweep=single",
            "building.storeys=10",
            "sweep.grid.building.fck_mpa={start:20,stop:40,count:32}",
            "analysis.methods=[history]",
            f"history.record='{folder}'",
            "executor.workers=1",
            "output.report=false",
        ]
        return measure(f"{count} records", overrides, None).largest_bytes / 1e6


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="small studies; bounds are not held")
    parser.add_argument("--record", type=Path, default=EL_CENTRO, help="default: El Centro")
    given = parser.parse_args()
    if not given.record.is_file():
        sys.exit(f"{given.record} is missing. Give --record a file that states its step and units.")
    structures, repeats, sets = (128, 1, (4, 16)) if given.quick else (1024, 3, (20, 200))

    print(f"For each building under {given.record.name}; the floor is {FLOOR} times.")
    print(f"{'':<44}{'ours ms':>9}{'OpenSees ms':>13}{'times':>8}", end="")
    print(f"{'apart %':>9}{'its step s':>13}")
    works = [Work("frame", 10, symmetric=even) for even in (True, False)]
    held = [compare(work, given.record, structures, repeats) for work in works]
    print(f"\n{'':<30}{'cases':>10}{'s':>8}{'plan s':>9}{'process GB':>12}{'all GB':>8}", end="")
    print(f"{'disk GB':>9}{'plan GB':>9}")
    few, many = (peak_megabytes(given.record, count) for count in sets)
    print(f"{sets[1]} records take {many / few:.2f} times the peak memory of {sets[0]}.")
    return int(not given.quick and not (all(held) and many <= MOST_GROWTH * few))


if __name__ == "__main__":
    with threadpool_limits(1):
        sys.exit(main())
