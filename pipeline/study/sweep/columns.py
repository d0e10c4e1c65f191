"""The columns that the swept settings add to the tables."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

from pipeline.errors import typed
from pipeline.paths import short_names
from pipeline.study.settings import SETTINGS
from pipeline.study.settings.building import SECTION_KEYS
from pipeline.study.settings.parsers import FilePath
from pipeline.study.settings.setting import column_name
from pipeline.study.sweep.axes import Axis
from pipeline.study.sweep.space import Cases


@dataclass(frozen=True)
class SweptColumn:
    """`values` and `baseline` are as stored. Columns that move together share an `axis`."""

    name: str
    key: str
    label: str
    axis: Hashable
    values: tuple[Any, ...]
    baseline: Any
    sampled: bool
    dtype: str


def columns_of(
    axes: Sequence[Axis], baseline: Cases
) -> tuple[tuple[SweptColumn, ...], dict[str, Any]]:
    """Return the columns, and by column name the stored value of each level."""
    columns, stored = [], {}
    for index, axis in enumerate(axes):
        for key, levels in axis.levels.items():
            if key in axis.derived:
                continue
            name = column_name(key)
            if axis.sampled:
                dtype, stored[name] = "int64" if key == "sample" else "double", levels
            else:
                dtype, stored[name] = _as_stored(key, levels)
            usual = stored[name][baseline.codes[key][0]]
            columns.append(
                SweptColumn(
                    name=name,
                    key=key,
                    label=SETTINGS[key].label if key in SETTINGS else key.capitalize(),
                    axis=index,
                    values=() if axis.sampled else stored[name],
                    baseline=usual.item() if axis.sampled else usual,
                    sampled=axis.sampled,
                    dtype=dtype,
                )
            )
    return tuple(columns), stored


def _as_stored(key: str, levels: Sequence[Any]) -> tuple[str, tuple[Any, ...]]:
    if key in SECTION_KEYS and all(map(_is_square, levels)):
        levels = [level[0] for level in levels]
    kinds = {type(level) for level in levels if level is not None}
    for kind, dtype in ((bool, "bool"), (int, "int64"), (float, "double")):
        if kinds == {kind}:
            return dtype, tuple(levels)
    if key not in SETTINGS:
        return "string", tuple(levels)
    files = [level for level in levels if isinstance(level, FilePath)]
    names = dict(zip(files, short_names(files), strict=True))
    return "string", tuple(names.get(v) or typed(SETTINGS[key].write(v)) for v in levels)


def _is_square(section: Any) -> bool:
    return isinstance(section, tuple) and type(section[0]) is float and section[0] == section[1]
