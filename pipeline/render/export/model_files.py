"""A case's files for STAAD.Pro and ETABS."""

import logging
from collections.abc import Callable
from typing import Literal

from pipeline.engine.compute.analysis import Analysis
from pipeline.engine.store.layout import model_files
from pipeline.render.export.case_model import case_model, not_held
from pipeline.render.export.etabs import etabs_text
from pipeline.render.export.staad import staad_text
from seiscore.imported.model import Model

log = logging.getLogger(__name__)

WRITERS: dict[Literal["STAAD.Pro", "ETABS"], Callable[[Model], str]] = {
    "STAAD.Pro": staad_text,
    "ETABS": etabs_text,
}


def model_texts(analysis: Analysis, title: str) -> dict[str, str]:
    """By file name. What they lack, or why there are none, is told as a warning."""
    names = model_files(int(analysis.values.case_id[0]))
    both = " and ".join(names)
    try:
        texts = [write(case_model(analysis, program, title)) for program, write in WRITERS.items()]
    except Exception as error:  # whatever it is, the sheet and the report must not be lost by it
        log.warning("%s are not written: %s", both, error)
        return {}
    if lacking := not_held(analysis):
        log.warning("%s: %s", both, " ".join(lacking))
    return dict(zip(names, texts, strict=True))
