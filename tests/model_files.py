"""Analyses of a `FileModel`, as if a file held it."""

import warnings
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from pipeline.engine.compute.case import analyse_case
from pipeline.study.sweep.compose import study_from_overrides
from seiscore.io.models.file_model import FloorLoad
from tests.seiscore.io.models.sketch import EVERYWHERE, OWN


def study_of(model, building=(), **groups):
    with TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)  # of a sketch's loads
        path = Path(folder) / "sketch.std"
        path.write_text("STAAD SPACE", encoding="utf-8")
        with patch("seiscore.io.models.read._parse", return_value=model):
            return study_from_overrides(
                {"building": {"file": str(path), **dict(building)}, **groups}
            )


def analysis_of(model, **groups):
    return analyse_case(study_of(model, **groups), 0)


def loaded(sketch, finishes=1.0, imposed=3.0, dead=()):
    """As a grid is: a quarter of the imposed load is in the weight, but not on the roof."""
    levels = sorted({sketch.joints[plate.corners[0]].at[2] for plate in sketch.plates})
    floors = (*EVERYWHERE[:2], (levels[0] - 0.1, levels[-1] + 0.1))
    indoors = (*EVERYWHERE[:2], (levels[0] - 0.1, levels[-1] - 0.1))
    dead = (OWN, FloorLoad(9101, finishes, floors), *dead)
    model = sketch.model(
        dead=dead,
        imposed=(FloorLoad(9201, imposed, floors),),
        weights=(*dead, FloorLoad(9002, imposed / 4, indoors)),
    )
    return replace(model, weights=replace(model.weights, counts_base=False))
