"""A fragility curve fitted to stripes."""

from collections.abc import Iterator

import numpy as np

from pipeline.validation.row import Row, recomputed
from seiscore.assessment.fragility.lognormal import fit_stripes

SOURCE = "Baker (2015): collapses at eight stripes"
NOTE = "The data are those of his script. No printed answer was seen."
STRIPES_G = (0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9, 1.0)
COLLAPSES, RECORDS = (0, 0, 0, 4, 6, 13, 12, 16), 40


def rows() -> Iterator[Row]:
    fell = (np.arange(RECORDS) < np.array(COLLAPSES)[:, None]).ravel()
    fit = fit_stripes(np.repeat(STRIPES_G, RECORDS), fell, np.arange(len(fell)), 0.9)
    yield from recomputed(SOURCE, "Median (g)", "1.0761", [fit.median], NOTE)
    yield from recomputed(SOURCE, "Dispersion", "0.4292", [fit.dispersion])
