"""The default figure of the modes."""

from collections.abc import Iterable

from pipeline.render.figures.catalogue import Catalogue
from pipeline.render.figures.plotting import Entry, Plotting, SweptAxes
from pipeline.topics.registry import SEISMIC


class LinearPlotting(Plotting):
    def default_figures(self, catalogue: Catalogue, axes: SweptAxes) -> Iterable[Entry]:
        sampled = any(c.sampled and name != "sample" for name, c in catalogue.swept.items())
        if sampled or not any(map(catalogue.study.uses, SEISMIC)):
            return ()
        hue = next((name for name in axes.few if not catalogue.is_loading(name)), None)
        return [{"kind": "mode_shapes", "name": "mode_shapes", "hue": hue}]
