from tests.pipeline.engine.compute.conftest import shear, swept  # noqa: F401
from tests.pipeline.render.figures.conftest import figure, grid, run  # noqa: F401
