"""How long a STAAD or ETABS model takes to read: python tests/benchmarks/model_files.py

A frame with a slab in every bay, from its file to the cleaned frame, in CPU time. Exits non-zero
when 1.5 MB takes over two seconds, or ten times the members take over fifteen times as long.
"""

import argparse
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from functools import partial
from itertools import count, product
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[2]))

from pipeline.engine.execution.tuning import tune_process
from seiscore.io.models.read import read_model

BYTES, MOST_SECONDS, MOST_TIMES = 1_500_000, 2.0, 15
STOREYS, BAYS_ALONG_Z = 20, 5


def packed(records: Iterable[str]) -> str:
    """As STAAD.Pro saves them, which is about as dense as a model can be."""
    lines = [""]
    for record in records:
        if len(lines[-1]) + len(record) > 77:
            lines.append("")
        lines[-1] += f"{record}; "
    return "\n".join(line.rstrip() for line in lines)


def staad_file(bays: int, mesh: int = 1) -> str:
    """Each slab is `mesh` plates each way, and the beams are split to suit."""
    storeys = STOREYS // mesh
    places = product(range(storeys + 1), range(mesh * BAYS_ALONG_Z + 1), range(mesh * bays + 1))
    used = ((y, z, x) for y, z, x in places if y or not (x % mesh or z % mesh))
    joints = {place: number for number, place in enumerate(used, 1)}
    above = [(number, *place) for place, number in joints.items() if place[0]]
    columns = [(joints[y - 1, z, x], n) for n, y, z, x in above if not (x % mesh or z % mesh)]
    beams = [(joints[y, z, x - 1], n) for n, y, z, x in above if x and not z % mesh]
    beams += [(joints[y, z - 1, x], n) for n, y, z, x in above if z and not x % mesh]
    slabs = [
        (joints[y, z - 1, x - 1], joints[y, z - 1, x], n, joints[y, z, x - 1])
        for n, y, z, x in above
        if x and z
    ]
    numbers, last = count(1), len(columns) + len(beams)
    members, plates = (
        packed(" ".join(map(str, (next(numbers), *each))) for each in kind)
        for kind in (columns + beams, slabs)
    )
    all_beams = f"{len(columns) + 1} TO {last}"
    return f"""STAAD SPACE\nUNIT METER KN\nJOINT COORDINATES
{packed(f"{n} {4.5 * x / mesh:g} {3.2 * y:g} {4 * z / mesh:g}" for (y, z, x), n in joints.items())}
MEMBER INCIDENCES\n{members}\nELEMENT INCIDENCES SHELL\n{plates}
ELEMENT PROPERTY\n{last + 1} TO {last + len(slabs)} THICKNESS 0.125
MEMBER PROPERTY\n1 TO {len(columns)} PRIS YD 0.6 ZD 0.5\n{all_beams} PRIS YD 0.45 ZD 0.3
CONSTANTS\nMATERIAL CONCRETE ALL\nSUPPORTS\n1 TO {len(joints) - len(above)} FIXED
DEFINE 1893 LOAD\nZONE 0.16 RF 5 I 1 SS 2 ST 1 DM 0.05\nSELFWEIGHT 1
MEMBER WEIGHT\n{all_beams} UNI 12\nFLOOR WEIGHT\nYRANGE 3 99 FLOAD 1.75
LOAD 1 LOADTYPE Dead TITLE DL\nSELFWEIGHT Y -1\nMEMBER LOAD\n{all_beams} UNI GY -12
FLOOR LOAD\nYRANGE 3 99 FLOAD -1 GY
LOAD 2 LOADTYPE Live TITLE LL\nFLOOR LOAD\nYRANGE 3 99 FLOAD -3 GY\nPERFORM ANALYSIS\nFINISH
"""


def etabs_file(bays: int) -> str:
    places = list(product(range(3), range(bays + 1)))
    lines = ['PROGRAM "ETABS" VERSION "18.1.0"', 'UNITS "KN" "M" "C"']
    lines += [f'STORY "S{k}" HEIGHT 3.2' for k in range(STOREYS // 4, 0, -1)]
    lines += [
        'STORY "Base" ELEV 0',
        'MATERIAL "M25" TYPE "Concrete" WEIGHTPERVOLUME 25 SYMTYPE "Isotropic" E 2.5E7 U 0.2',
        'FRAMESECTION "C" MATERIAL "M25" SHAPE "Concrete Rectangular" D 0.6 B 0.5',
        'FRAMESECTION "B" MATERIAL "M25" SHAPE "Concrete Rectangular" D 0.45 B 0.3',
        'SHELLPROP "S" PROPTYPE "Slab" MATERIAL "M25" MODELINGTYPE "ShellThin" SLABTHICKNESS 0.125',
        'LOADPATTERN "Dead" TYPE "Dead" SELFWEIGHT 1',
        'LOADPATTERN "Live" TYPE "Live" SELFWEIGHT 0',
        'MASSSOURCE "M" INCLUDEELEMENTS "No" INCLUDELOADS "Yes"',
        'MASSSOURCELOAD "M" "Dead" 1',
        'MASSSOURCELOAD "M" "Live" 0.25',
    ]
    storeys = [f'"S{k + 1}"' for k in range(STOREYS // 4)]
    load = 'TYPE "UNIFF" DIR "GRAV" LC'
    for y, x in places:
        here, left, back, corner = (f'"{x - i}-{y - j}"' for j in (0, 1) for i in (0, 1))
        lines += [f"POINT {here} {4.5 * x:g} {3.75 * y:g}", f"LINE {here} COLUMN {here} {here} 1"]
        lines.append(f'POINTASSIGN {here} "Base" RESTRAINT "UX UY UZ RX RY RZ"')
        lines += [f'LINEASSIGN {here} {storey} SECTION "C"' for storey in storeys]
        for name, start in [(f'"X{x}-{y}"', left)] * bool(x) + [(f'"Y{x}-{y}"', back)] * bool(y):
            lines.append(f"LINE {name} BEAM {start} {here} 0")
            lines += [f'LINEASSIGN {name} {storey} SECTION "B"' for storey in storeys]
            lines += [f'LINELOAD {name} {storey} {load} "Dead" FVAL 12' for storey in storeys]
        if x and y:
            lines.append(f"AREA {here} FLOOR 4 {corner} {back} {here} {left} 0 0 0 0")
            lines += [f'AREAASSIGN {here} {storey} SECTION "S"' for storey in storeys]
            lines += [f'AREALOAD {here} {storey} {load} "Live" FVAL 3' for storey in storeys]
    return "\n".join(lines)


def timed(path: Path, text: str, repeats: int) -> tuple[int, float]:
    """The count of members, and the least time."""
    path.write_text(text, encoding="ascii")
    times = []
    for _ in range(repeats):
        start = time.process_time()
        frame = read_model(path)
        times.append(time.process_time() - start)
    return len(frame.columns) + len(frame.beams), min(times)


def meets_its_bounds(path: Path, file: Callable[[int], str], repeats: int) -> bool:
    bays = 100
    for _ in range(2):
        bays = round(bays * BYTES / len(file(bays)))
    few, short = timed(path, file(round(bays / 10)), repeats + 1)
    many, long = timed(path, file(bays), repeats)
    times = long / short * 10 * few / many
    print(
        f"{path.name}: {path.stat().st_size / 1e6:.2f} MB and {many:,} members in {long:.2f} s "
        f"(at most {MOST_SECONDS:g}); ten times the members take {times:.1f} times as long "
        f"(at most {MOST_TIMES})"
    )
    return long <= MOST_SECONDS and times <= MOST_TIMES


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="read each large file once")
    repeats = 1 if parser.parse_args().quick else 3
    tune_process()  # as the command line does
    with tempfile.TemporaryDirectory() as folder:
        met = [
            meets_its_bounds(Path(folder) / name, file, repeats)
            for name, file in (
                ("meshed.std", partial(staad_file, mesh=4)),
                ("unmeshed.std", staad_file),
                ("model.e2k", etabs_file),
            )
        ]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
