"""The topic that stands in for a plugin that a folder records, and that was not imported."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from math import nan
from typing import TYPE_CHECKING, Any, NoReturn

from pipeline.engine.compute.plugin_records import COLUMN_FIELDS, METHOD_FIELDS
from pipeline.engine.compute.result_column import ResultColumn
from pipeline.study.plugins import not_imported
from pipeline.topics.interface import Method, Topic
from seiscore.faults import Invalid

if TYPE_CHECKING:
    from pipeline.engine.store.results import Results
    from pipeline.render.document.nodes import Section
    from pipeline.study.sweep.study import Study


class StandIn(Topic):
    """A topic with a plugin's names and labels but none of its code, to show its stored rows."""

    def __init__(self, record: Mapping[str, Any]) -> None:
        self._name = record["name"]
        self.methods = {
            name: Method(
                **{field: method[field] for field in METHOD_FIELDS},
                demand=_refuse if method["demand"] else None,
                response=_refuse if method["response"] else None,
            )
            for name, method in record["methods"].items()
        }
        self._columns = {
            table: [_column(each) for each in added] for table, added in record["columns"].items()
        }

    def used_in(self, study: Study) -> bool:
        return True

    def columns(self) -> Mapping[str, Iterable[ResultColumn]]:
        return self._columns

    def chapters(self, results: Results) -> Mapping[int, Section | None]:

        from pipeline.render.document.nodes import findings_section

        said = (
            f"The study was run with the plugin {self._name}, which was not imported for this "
            "report. Its stored results are shown, but not its own findings and figures. To have "
            f"those, add {not_imported(results.study.plugins)}."
        )
        return {0: findings_section(f"Without the plugin {self._name}", [said], cautions=[said])}


def _column(record: Mapping[str, Any]) -> ResultColumn:
    find = _no_text if record["dtype"] == "string" else _no_number
    return ResultColumn(meaning="", find=find, **{field: record[field] for field in COLUMN_FIELDS})


def _no_text(*_: object) -> None:
    return None


def _no_number(*_: object) -> float:
    return nan


def _refuse(*_: object) -> NoReturn:
    raise Invalid("its method is that of a plugin, which was not imported.")
