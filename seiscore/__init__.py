"""Seismic analysis of RC buildings, in kN, m, s and tonne. See docs/reference/python.md.

The names in `__all__` keep working in later releases. The modules beneath them may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from seiscore.version import __version__

if TYPE_CHECKING:
    from seiscore.io import read_building, read_record
    from seiscore.io.records.record import Record
    from seiscore.library.grid import grid_building
    from seiscore.library.linear import LinearModel
    from seiscore.library.nonlinear import NonlinearModel
    from seiscore.library.plots import plot_capacity, plot_fragility
    from seiscore.library.results import Fragility, History, Ida, Pushover
    from seiscore.materials.backbone import Backbone
    from seiscore.materials.bilinear import Bilinear
    from seiscore.materials.material import Material, on_backbone
    from seiscore.materials.peak_oriented import PeakOriented
    from seiscore.materials.registry import register_material
    from seiscore.materials.states import drive
    from seiscore.materials.strut import Strut
    from seiscore.model.description import Building

__all__ = [
    "Backbone",
    "Bilinear",
    "Building",
    "Fragility",
    "History",
    "Ida",
    "LinearModel",
    "Material",
    "NonlinearModel",
    "PeakOriented",
    "Pushover",
    "Record",
    "Strut",
    "__version__",
    "drive",
    "grid_building",
    "on_backbone",
    "plot_capacity",
    "plot_fragility",
    "read_building",
    "read_record",
    "register_material",
]
_NAMES_BY_MODULE = {
    "io": "read_building read_record",
    "io.records.record": "Record",
    "library.grid": "grid_building",
    "library.linear": "LinearModel",
    "library.nonlinear": "NonlinearModel",
    "library.plots": "plot_capacity plot_fragility",
    "library.results": "Fragility History Ida Pushover",
    "materials.backbone": "Backbone",
    "materials.bilinear": "Bilinear",
    "materials.material": "Material on_backbone",
    "materials.peak_oriented": "PeakOriented",
    "materials.registry": "register_material",
    "materials.states": "drive",
    "materials.strut": "Strut",
    "model.description": "Building",
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that the command line starts at once."""
    for module, names in _NAMES_BY_MODULE.items():
        if name in names.split():
            return getattr(import_module(f"seiscore.{module}"), name)
    raise AttributeError(f"module 'seiscore' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
