"""A case's files for OpenSees, STAAD.Pro and ETABS."""

import logging
from collections.abc import Callable
from typing import Literal

import numpy as np

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.store.layout import model_files
from pipeline.topics.registry import topics_in
from seiscore.io.etabs.write import etabs_text
from seiscore.io.models.export.model import export_limitations, exported_model
from seiscore.io.models.file_model import FileModel
from seiscore.io.opensees import script
from seiscore.io.staad.write import staad_text

log = logging.getLogger(__name__)

WRITERS: dict[Literal["STAAD.Pro", "ETABS"], Callable[[FileModel], str]] = {
    "STAAD.Pro": staad_text,
    "ETABS": etabs_text,
}


def opensees_script(analysis: Analysis, title: str = "") -> str:
    """Return the text of the case's OpenSeesPy script, with what its topics add."""
    topics = topics_in(analysis.values.study)
    parts = {key: part for topic in topics for key, part in topic.script_parts(analysis).items()}
    return script.opensees_script(analysis.structure, analysis.code, title, **parts)


def has_frame(analysis: Analysis) -> bool:
    """Return false where the storeys are given by their stiffness, and so have no members."""
    return analysis.values["building.storey_stiffness_kn_m"] is None


def case_model(analysis: Analysis, program: Literal["STAAD.Pro", "ETABS"], title: str) -> FileModel:
    notes = []
    if set(analysis.methods) - {"static", "spectrum"}:
        notes.append(
            "The methods' other data, such as records, hinges and wind, are not in the file."
        )
    steel_mpa = float(np.ravel(analysis.values["design.fy_mpa"])[0])
    return exported_model(analysis.structure, analysis.code, program, title, steel_mpa, notes)


def model_texts(analysis: Analysis, title: str) -> dict[str, str]:
    """Return the texts by file name. A warning says what they lack, or why there are none."""
    names = model_files(int(analysis.values.case_id[0]))
    both = " and ".join(names)
    try:
        texts = [write(case_model(analysis, program, title)) for program, write in WRITERS.items()]
    except Exception as error:  # whatever it is, the sheet and the report must not be lost by it
        log.warning("%s are not written: %s", both, error)
        return {}
    if lacking := export_limitations(analysis.structure, analysis.code):
        log.warning("%s: %s", both, " ".join(lacking))
    return dict(zip(names, texts, strict=True))
