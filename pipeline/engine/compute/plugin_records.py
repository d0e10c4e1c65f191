"""What study.yaml records of a plugin, so that its folder can be read without the code."""

from pathlib import PurePath
from typing import Any

from pipeline.study.plugins import Plugin, StoredPlugin
from pipeline.study.sweep.study import Study

METHOD_FIELDS = ("label", "seismic", "dynamic", "in_time", "rank")
COLUMN_FIELDS = ("name", "label", "dtype", "percent", "heading", "depends_on")


def plugin_entry(plugin: Plugin | StoredPlugin, study: Study) -> dict[str, Any]:
    """Return a plugin's entry under `stored_plugins`, as plain values that YAML can hold."""
    methods: dict[str, Any] = {}
    columns: dict[str, list[Any]] = {}
    for topic in plugin.topics():
        for name, method in topic.methods.items():
            rows = {"demand": bool(method.demand), "response": bool(method.response)}
            methods[name] = {field: getattr(method, field) for field in METHOD_FIELDS} | rows
        for table, added in topic.columns().items():
            wanted = (column for column in added if column.wanted(study))
            columns.setdefault(table, []).extend(
                {field: getattr(column, field) for field in COLUMN_FIELDS} for column in wanted
            )
    own = {table.name for topic in plugin.topics() for table in topic.tables()}
    return {
        "name": plugin.name,
        "entry": PurePath(plugin.entry).name,
        "sha256": plugin.digest,
        "methods": methods,
        "columns": {table: added for table, added in columns.items() if table not in own},
    }
