"""What was understood of a STAAD or ETABS file, and what was not, for the console and the pages."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby
from pathlib import PurePath

import numpy as np

from pipeline.render.document.nodes import Column, Table
from pipeline.render.vocabulary.labels import listed
from pipeline.render.vocabulary.lists import number_ranges
from pipeline.render.vocabulary.text import counted, fixed, number
from pipeline.study.settings.conditions import Taken
from pipeline.study.sweep.model_files import KEY, file_settings
from pipeline.study.sweep.study import Study
from seiscore.arrays import GRAVITY
from seiscore.io.models.file_model import Remark, Seismic
from seiscore.io.models.frame import Frame
from seiscore.io.models.generate.prepared import PreparedFrame, prepare
from seiscore.io.models.generate.storeys import typical_floor
from seiscore.io.models.totals import SeismicWeights, gravity_load, seismic_weights

MOST_LINES = 5
KINDS = {"warning": "Check", "left out": "Left out", "approximated": "Approximated"}
_PERIODS = {"bare_frame": "bare", "computed": "modal", "walls": "walls"}
_SITE = {
    "code.edition": "IS 1893:{}",
    "site.zone": "zone {}",
    "site.soil": "{} soil",
    "code.importance": "I = {}",
    "code.reduction": "R = {}",
}


@dataclass(frozen=True)
class ModelSummary:
    """A summary of a model file as it stands, before the study changes anything."""

    name: str
    sentences: list[str]
    floors: Table
    remarks: list[Remark]  # the warnings first

    @property
    def remark_lines(self) -> list[str]:
        return [remark_line(remark) for remark in self.remarks]

    @property
    def tables(self) -> list[Table]:
        columns = [
            Column("Kind", [KINDS[remark.kind] for remark in self.remarks]),
            Column("What", [remark.text for remark in self.remarks]),
            Column("Lines", [_lines(remark, 4 * MOST_LINES) for remark in self.remarks]),
            Column("Share", [_share(remark) for remark in self.remarks]),
        ]
        caption = f"What to check in {self.name}, and what was approximated or left out"
        remarks = Table(caption, columns, note="Nothing in the file has been mended.")
        return [self.floors, *[remarks] * bool(self.remarks)]


@lru_cache(maxsize=2)  # the console, the page and the chapter all ask
def model_summaries(study: Study, taken: Taken | None = None) -> list[ModelSummary]:
    """Return a summary of each file that the study reads, or with `taken` one case of it."""
    taken = taken or study.taken
    files = filter(None, taken(KEY))
    return [_summary(PurePath(path).name, study.inputs[KEY][path], taken) for path in files]


def remark_line(remark: Remark) -> str:
    lines = _lines(remark, MOST_LINES)
    place = f"line{'s' * (len(remark.lines) > 1)} {lines}" * bool(lines)
    about = "; ".join(filter(None, [place, _share(remark)]))
    return f"{KINDS[remark.kind]}{f' ({about})' * bool(about)}: {remark.text}"


def _summary(name: str, frame: Frame, taken: Taken) -> ModelSummary:
    weights = seismic_weights(frame)
    sentences = [_members(frame), _weights(frame, weights), _site(frame, taken)]
    sentences += _of_study(frame, taken)
    remarks = sorted(frame.remarks, key=lambda remark: list(KINDS).index(remark.kind))
    return ModelSummary(name, sentences, _floors(name, frame, weights), remarks)


def _prepared(frame: Frame) -> PreparedFrame:
    return prepare(frame, len(frame.levels), None)


def _of_study(frame: Frame, taken: Taken) -> Iterator[str]:
    """Yield what the study does with this file that its author may not expect."""
    site = frame.seismic or Seismic(0)
    rule = _PERIODS.get(site.period or "")
    stiffened = frame.walls or frame.diagonals
    if rule and (rule != "bare" or stiffened) and "auto" in taken("code.period"):
        yield (
            "The static period is that of the code's formula which gives most force: "
            f"code.period={rule} takes the file's."
        )
    if set(taken("building.storeys")) != {len(frame.levels)}:
        floors = {floor or typical_floor(frame) + 1 for floor in taken("building.typical_floor")}
        which = number_ranges(sorted(floors))
        yield f"Floor {which} is repeated or dropped, and no member is resized."
    if set(taken("infill.pattern")) - {"bare", "no_walls"}:
        if not any(taken("infill.add_weight")):
            yield "Infill adds stiffness but no weight, unless infill.add_weight=true."
        if _prepared(frame).buried:
            yield "Storey 1 is taken as foundation: it has no infill, and the ground storey is 2."


def _members(frame: Frame) -> str:
    counts = {
        "column": len(frame.columns),
        "beam": len(frame.beams),
        "wall panel": len(frame.walls),
        "diagonal": len(frame.diagonals),
        "support": len(frame.supports),
    }
    return (
        f"Read from {frame.program}: {counted(len(frame.levels), 'floor')}"
        f"{' and a plinth' * (frame.plinth is not None)}, {number(frame.levels[-1])} m high, with "
        f"{listed([counted(count, noun) for noun, count in counts.items() if count])}."
    )


def _weights(frame: Frame, weights: SeismicWeights) -> str:
    alike = [(kn, len(list(own))) for kn, own in groupby(fixed(w, 0) for w in weights.floors)]
    floors = [f"{count} \N{MULTIPLICATION SIGN} {kn}" if count > 1 else kn for kn, count in alike]
    lower = weights.total - weights.floors.sum()
    below = f"{fixed(lower, 0)} below the floors; " * (round(lower) > 0)
    return (
        f"Seismic weight {fixed(weights.total, 1)} kN ({below}from floor 1 up, "
        f"{' + '.join(floors)}). Dead load {fixed(gravity_load(frame, 'dead'), 1)} kN, imposed "
        f"{fixed(gravity_load(frame, 'imposed'), 1)} kN."
    )


def _site(frame: Frame, taken: Taken) -> str:
    """Return which of the file's seismic parameters the study keeps, and which it replaces."""
    own = {key: value for key, value in file_settings(frame).items() if key in _SITE}
    if isinstance(zone := own["site.zone"], float):
        own["site.zone"] = f"factor {zone}"

    def words(key: str, values: list[object]) -> str:
        texts = [number(each) if isinstance(each, float) else str(each) for each in values]
        return _SITE[key].format(" or ".join(texts) if len(texts) < 5 else "as swept")

    given = [words(key, [value]) for key, value in own.items() if value is not None]
    used = {key: list(taken(key)) for key in _SITE}
    other = [
        words(key, values).replace("R = auto", "the system's R")
        for key, values in used.items()
        if own[key] not in values
    ]
    said = f"The file gives {listed(given)}." if given else "The file gives no IS 1893 site."
    return f"{said} The study takes {listed(other)}." if other else said


def _floors(name: str, frame: Frame, weights: SeismicWeights) -> Table:
    count, found = len(frame.levels), _prepared(frame)
    columns = [
        Column("Floor", range(1, count + 1)),
        *[Column("Name", frame.level_names)] * (frame.program == "ETABS"),
        Column("Level (m)", np.add(frame.levels, frame.base_level), 2),
        Column("Weight (kN)", weights.floors, 1),
        Column("Mass (t)", weights.floors / GRAVITY, 2),
        Column("Centre, x (m)", weights.x, 2),
        Column("Centre, y (m)", weights.y, 2),
    ]
    note = "x is STAAD's X, and y its \N{MINUS SIGN}Z. " * (frame.program != "ETABS")
    note += "Tables and settings count these column lines from 1: " + "; ".join(
        f"{d} = {', '.join(map(number, lines))} m" for d, lines in found.layout.lines.items()
    )
    caption = f"The floors of {name}, as they were read"
    return Table(caption, columns, note=f"{note}.", printed=tuple(reversed(range(count))))


def _lines(remark: Remark, most: int) -> str:
    lines = sorted(set(remark.lines))
    stretches = number_ranges(lines[:200]).split(", ")
    if len(stretches) <= most and len(lines) <= 200:
        return ", ".join(stretches)
    return f"{lines[0]} and {len(lines) - 1:,} more, up to {lines[-1]}"


def _share(remark: Remark) -> str:
    if remark.share is None:
        return ""
    percent = "under 0.1" if 0 < remark.share < 0.001 else number(100 * remark.share, 2)
    return f"{percent} % of the {remark.of}"
