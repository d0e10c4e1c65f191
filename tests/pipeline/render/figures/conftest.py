import matplotlib.style
import pytest

import pipeline
from pipeline.render.figures.catalogue import Catalogue
from pipeline.render.figures.render import compose
from pipeline.render.figures.spec import parse_figures
from pipeline.render.figures.style import FigureStyle


@pytest.fixture(scope="session")
def run(tmp_path_factory):
    """Run a study with the shear model, without its report."""

    def run(*overrides, **groups):
        return pipeline.run(
            "executor=serial",
            *overrides,
            analysis={"model": "shear", **groups.pop("analysis", {})},
            output={"dir": tmp_path_factory.mktemp("study"), "report": False},
            **groups,
        )

    return run


@pytest.fixture(scope="session")
def grid(run):
    """Buildings 20 x 12 m with storeys of 3.2 m."""
    return run(
        sweep={
            "grid": {
                "building": {"storeys": [3, 5, 8]},
                "infill": {"pattern": ["open_ground", "bare", "full"]},
                "site": {"zone": ["V", "III"]},
            },
            "baseline": {
                "building": {"storeys": 5},
                "infill": {"pattern": "bare"},
                "site": {"zone": "V"},
            },
        }
    )


@pytest.fixture(scope="session")
def figure():
    """Compose one declared figure, and return its plot and caption."""

    def figure(results, **entry):
        style = FigureStyle.from_settings(results.study.settings)
        (spec,) = parse_figures([entry], results.study)
        with matplotlib.style.context(["default", style.rc()]):
            return compose(results, Catalogue(results.study), spec, style)

    return figure
