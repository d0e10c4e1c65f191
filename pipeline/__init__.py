"""Parametric seismic studies under IS 1893: `analyse` a building, `run` a study, `load` one."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from pipeline.errors import InputError

if TYPE_CHECKING:
    from pipeline.api import Tables, analyse, load, run
    from pipeline.render.document.nodes import findings_section
    from pipeline.results import Results
    from pipeline.study.plugins import register_topic
    from pipeline.topics.interface import Topic
    from pipeline.topics.own_column import register_column

__all__ = [
    "InputError",
    "Results",
    "Tables",
    "Topic",
    "analyse",
    "findings_section",
    "load",
    "register_column",
    "register_topic",
    "run",
]
# Where each name is that is not in pipeline.api.
_MODULES = {
    "Results": "results",
    "Topic": "topics.interface",
    "findings_section": "render.document.nodes",
    "register_column": "topics.own_column",
    "register_topic": "study.plugins",
}


def __getattr__(name: str) -> Any:
    """Import on first use, so that the command line starts at once."""
    if name not in __all__:
        raise AttributeError(f"module 'pipeline' has no attribute {name!r}")
    return getattr(import_module(f"pipeline.{_MODULES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
