"""The static method's worked lines."""

from seiscore.seismic.working import static_steps
from tests.model_files import analysis_of, loaded
from tests.seiscore.io.models.sketch import Sketch


def test_a_stair_head_is_no_storey_in_the_period_of_1984():
    sketch = Sketch().frame(xs=(0, 3, 12, 15), ys=(0, 3, 12), zs=(0, 3, 6))
    sketch.frame((0, 3), (0, 3), (6, 9), held=False)
    analysis = analysis_of(loaded(sketch), code={"edition": 1984}, infill={"pattern": "bare"})
    step, *_ = static_steps(analysis.structure.building, analysis.code, "x", analysis.static["x"])
    assert (step.numbers, step.result) == ("0.1 × 2", "0.2 s")
