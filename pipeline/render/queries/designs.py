"""The designs of a sampled study, in the statistical sense: this is not member design.

A design is one combination of the settings that are not sampled. Each is run with every sample.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from pipeline.study.sweep.study import Study

SAMPLE = "sample"


def unsampled_columns(study: Study) -> list[str]:
    """Return the table columns that tell designs apart."""
    return [c.name for c in study.columns if not c.sampled]


def naming_columns(study: Study) -> list[str]:
    """Return the columns that name a design. A variant stands for the settings that it bundles."""
    bundled = {c.axis for c in study.columns if c.name == "variant"}
    return [
        c.name
        for c in study.columns
        if not c.sampled and (c.name == "variant" or c.axis not in bundled)
    ]
