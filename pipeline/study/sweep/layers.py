"""One source of settings: a sweep, a study file or the command line."""

import re
import warnings
from collections.abc import Mapping
from copy import deepcopy
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from pipeline.errors import InputError, shown, typed
from pipeline.paths import absolute
from pipeline.study import plugins
from pipeline.study.readers.study_file import read_config
from pipeline.study.settings import GROUPS, SETTINGS
from pipeline.study.settings.files import locate
from pipeline.study.settings.keys import flatten, require_key
from pipeline.study.settings.parsers import as_list, named, refuse_unknown, text
from pipeline.study.sweep.conf import CHOICES, SearchPath, is_shipped
from pipeline.study.sweep.overrides import can_sweep
from pipeline.study.sweep.references import Interpolation, fixed_value

SWEEP_KEYS = (
    "name",
    "description",
    "grid",
    "together",
    "table",
    "variants",
    "samples",
    "exclude",
    "pinned",
    "baseline",
    "figures",
    "findings",
)
_HYDRA = re.compile(r"hydra\b")


@dataclass
class Layer:
    """One source of settings, with dotted keys and absolute paths.

    settings: parsed values, or an `Interpolation` where one names another setting.
    sweep: as it was typed.
    removed: the keys given as ~key.
    listed: the groups in the defaults list of the layers that follow.
    group, stem: the config group and the name of its file.
    base: whether it is of the primary config, whose values outlast a later choice.
    has_plugins: whether it lists any. They are imported before any layer is read.
    """

    choices: dict[str, str | None] = field(default_factory=dict)
    settings: dict[str, Any] = field(default_factory=dict)
    sweep: dict[str, Any] = field(default_factory=dict)
    removed: list[str] = field(default_factory=list)
    listed: Mapping[str, str | None] = field(default_factory=dict)
    group: str = ""
    stem: str = ""
    shipped: bool = False
    base: bool = False
    path: Path | None = None
    has_plugins: bool = False

    def copy(self) -> "Layer":
        """Return a layer that can be merged without changing this one."""
        return replace(self, choices=dict(self.choices), sweep=deepcopy(self.sweep))


def read_layer(path: Path, group: str, package: str, search: SearchPath) -> Layer:
    """Return the layer of a config file, which may leave out its package, such as building."""
    document, _ = read_config(path)
    document.pop("defaults", None)
    package = "sweep" if group == "sweep" else package
    if package and package not in document:
        outside = {*GROUPS, "hydra"} if package in CHOICES else {*GROUPS, "hydra", "sweep"}
        outside.add(plugins.KEY)
        if own := {k: document.pop(k) for k in list(document) if k.split(".")[0] not in outside}:
            document[package] = own
    layer: Layer = named(str(path), layer_of, document, path.parent, search)
    layer.group, layer.stem, layer.shipped = group, path.stem, is_shipped(path)
    layer.path = path
    if group == "sweep":
        layer.sweep.setdefault("name", path.stem)
    return layer


def layer_of(document: Mapping[str, Any], folder: Path, search: SearchPath) -> Layer:
    """Check a document's keys and fixed values. Its paths start from `folder`."""
    layer = Layer()
    groups: dict[str, Any] = {}
    sweep: dict[str, Any] = {}
    for key, raw in document.items():
        name = key.removeprefix("~")
        is_group = name in CHOICES or bool(re.fullmatch(r"\w[\w/]*", name) and search.options(name))
        if is_group and (isinstance(raw, str) or name != key):
            layer.choices[name] = raw
        elif name != key:
            if name in GROUPS:
                raise InputError(f"{key}: it is a group. Name a setting, as in ~site.zone.")
            if not name.startswith("sweep."):
                require_key(name)
            layer.removed.append(name)
        elif key.partition(".")[0] == "sweep":
            _insert(sweep, key.split("."), raw, "")
        elif key in ("task", "case", "study"):
            raise InputError(f"{key}: it belongs on the command line, as {key}={raw}.")
        elif key in (plugins.KEY, plugins.STORED_KEY):
            layer.has_plugins |= key == plugins.KEY
        elif key == "variant":
            raise InputError(
                "variant: it cannot be pinned. To leave one out, give "
                '"sweep.exclude=[{variant: NAME}]".'
            )
        elif key in SWEEP_KEYS:
            raise InputError(f"{key}: it belongs under sweep. Write sweep.{key}.")
        else:
            groups[key] = raw
    layer.sweep = _sweep(sweep.get("sweep") or {}, folder)
    hydra = [_output_dir(key, groups.pop(key)) for key in list(groups) if _HYDRA.match(key)]
    flat = flatten(groups)
    for raw in hydra:
        if flat.setdefault("output.dir", raw) != raw:
            raise InputError("hydra.run.dir: it is output.dir, which is given too. Keep one.")
    for key, raw in flat.items():
        if "${" in str(raw):
            layer.settings[key] = Interpolation(key, raw, folder)
        elif (values := _expanded(key, raw, folder)) is not None:
            layer.sweep["grid"] = {key: values, **(layer.sweep.get("grid") or {})}
        else:
            layer.settings[key] = _fixed(key, raw, folder)
    if isinstance(executor := layer.settings.get("executor.name"), str):
        layer.choices.setdefault("executor", executor)
    return layer


def _output_dir(key: str, raw: Any) -> Any:
    """Return the folder that one of Hydra's names for output.dir gives. Refuse its other keys."""
    while isinstance(raw, Mapping) and len(raw) == 1:
        ((name, raw),) = raw.items()
        key = f"{key}.{name}"
    if key not in ("hydra.run.dir", "hydra.sweep.dir"):
        raise InputError(
            f"{key}: of Hydra's own settings give only hydra.run.dir, which is output.dir. "
            "executor=NAME says where the cases run."
        )
    return raw


def _fixed(key: str, raw: Any, folder: Path) -> Any:
    try:
        return fixed_value(key, raw, folder)
    except InputError as error:
        if not can_sweep(key, raw):
            raise
        grid = f'"sweep.grid.{key}={typed(raw).replace(", ", ",")}"'
        raise InputError(f"{error} To try each value, write {grid}.") from None


def _insert(tree: dict[str, Any], names: list[str], raw: Any, above: str) -> None:
    """Put a value into a tree, in which a dotted key and a nested one may name the same place."""
    first, *rest = names
    where, known = f"{above}{first}", tree.get(first)
    if rest:
        tree[first] = dict(known) if isinstance(known, dict) else {}
        _insert(tree[first], rest, raw, f"{where}.")
    elif isinstance(raw, dict) and isinstance(known, dict):
        tree[first] = dict(known)
        for name, entry in raw.items():
            _insert(tree[first], [name], entry, f"{where}.")
    else:
        if known is not None and known != raw:
            warnings.warn(f"{where} is given twice. The last, {shown(raw)}, is used.", stacklevel=2)
        tree[first] = raw


def _sweep(raw: Any, folder: Path) -> dict[str, Any]:
    if not isinstance(raw, Mapping):
        raise InputError(f"sweep: found {shown(raw)}. Give a sweep's name, or a grid under it.")
    for group in sorted(raw.keys() & set(GROUPS)):
        raise InputError(f"sweep.{group}: a group goes under sweep.grid, or outside the sweep.")
    refuse_unknown("sweep", raw, SWEEP_KEYS)
    sweep = dict(raw)
    for part, entry in raw.items():
        where = f"sweep.{part}"
        if entry is None:
            continue
        if part in ("name", "description"):
            sweep[part] = named(where, text, entry)
        elif part == "table":
            sweep[part] = absolute(named(where, text, entry), folder)
        elif part == "grid":
            sweep[part] = _axes(entry, where, folder)
        elif part == "pinned":
            sweep[part] = _flat_settings(entry, where, folder)
        elif part == "baseline":
            sweep[part] = _selection(entry, where, folder)
        elif part == "together":
            sweep[part] = [_axes(each, where, folder) for each in as_list(entry)]
        elif part == "exclude":
            sweep[part] = [_selection(each, where, folder) for each in as_list(entry)]
        elif part == "variants":
            variants = _mapping(entry, where, "{walled: {walls: {position: corners}}}")
            sweep[part] = {
                named(where, text, name): _flat_settings(each, f"{where}.{name}", folder)
                for name, each in variants.items()
            }
        elif part == "samples":
            sweep[part] = dict(_mapping(entry, where, "{count: 100, settings: ...}"))
            if "settings" in entry:
                sweep[part]["settings"] = _flat_settings(
                    entry["settings"], f"{where}.settings", folder
                )
    return sweep


def _mapping(entry: Any, where: str, example: str) -> Mapping[str, Any]:
    if not isinstance(entry, Mapping):
        raise InputError(f"{where}: found {shown(entry)}. Give names and values, as {example}.")
    return entry


def _flat_settings(raw: Any, where: str, folder: Path) -> dict[str, Any]:
    flat = {} if raw is None else flatten(raw, where)
    return {key: locate(key, value, folder) for key, value in flat.items()}


def _selection(raw: Any, where: str, folder: Path) -> dict[str, Any]:
    """Return the settings, and perhaps the variant, that pick out some cases."""
    rest = dict(_mapping(raw, where, "{site: {zone: V}}"))
    variant = {"variant": rest.pop("variant")} if "variant" in rest else {}
    return {**variant, **_flat_settings(rest, where, folder)}


def _axes(raw: Any, where: str, folder: Path) -> dict[str, Any]:
    axes = {}
    for key, entry in flatten(raw, where).items():
        if SETTINGS[key].expand is not None and not isinstance(entry, Mapping | None):
            entry = [
                value for each in as_list(entry) for value in _expanded(key, each, folder) or [each]
            ]
        axes[key] = locate(key, entry, folder)
    return axes


def _expanded(key: str, raw: Any, folder: Path) -> list[Any] | None:
    expand = SETTINGS[key].expand
    return None if expand is None else locate(key, named(key, expand, raw, folder), folder)
