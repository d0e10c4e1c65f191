"""Laying one source of settings over another."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from pipeline.errors import InputError
from pipeline.study.settings import SETTINGS, defaults
from pipeline.study.settings.keys import flatten, nest, parse_setting
from pipeline.study.sweep.conf import CHOICES
from pipeline.study.sweep.layers import Layer
from pipeline.study.sweep.references import Interpolation


@dataclass
class MergedLayers:
    """What the layers say together.

    defaults: every setting, with the shipped building, style and executor that are chosen.
    given: the keys that the user's own layers name.
    below_table: the keys last set in a layer below the one that names the storey table.
    """

    defaults: dict[str, Any]
    settings: dict[str, Any] = field(default_factory=dict)
    sweep: dict[str, Any] = field(default_factory=dict)
    given: set[str] = field(default_factory=set)
    below_table: set[str] = field(default_factory=set)


@cache
def _default_settings() -> dict[str, Any]:
    return {key: parse_setting(key, raw) for key, raw in flatten(defaults()).items()}


def merge(layers: Iterable[Layer]) -> MergedLayers:
    """Return what the layers say together.

    Later layers win, and a value that is fixed in one pins whatever the earlier ones vary.
    """
    merged = MergedLayers(dict(_default_settings()))
    base: dict[str, Any] = {}
    for layer in layers:
        if layer.base:
            layer = _without_defaults(layer, merged)
        for group in () if layer.base else layer.choices.keys() & set(CHOICES[1:]):
            merged.settings = base | {
                key: value
                for key, value in merged.settings.items()
                if not key.startswith(f"{group}.")
            }
        for key in layer.removed:
            _remove(merged, key)
        if "building.table" in layer.settings:
            merged.below_table = set(merged.settings)
        merged.below_table -= layer.settings.keys()
        merged.settings |= layer.settings
        if layer.base:
            base = {k: v for k, v in (base | layer.settings).items() if k in merged.settings}
        varied = _varied(layer.sweep)
        for key, value in layer.settings.items():
            if key not in varied:
                raw = value if isinstance(value, Interpolation) else SETTINGS[key].write(value)
                _pin(merged.sweep, key, raw)
        _merge_sweep(merged.sweep, layer.sweep)
        if not layer.shipped:
            merged.given |= layer.settings.keys() | varied
    if "grid" in merged.sweep:  # as study.yaml will order it, since the order numbers the cases
        merged.sweep["grid"] = flatten(nest(merged.sweep["grid"]))
    return merged


def _without_defaults(layer: Layer, merged: MergedLayers) -> Layer:
    """Return the layer without its shipped or unchanged values, which become the defaults."""
    stated = dict(layer.settings)
    if layer.group != "executor":
        stated.pop("executor.name", None)  # it has chosen the executor, or lost to another choice
    for key, value in list(stated.items()):
        unchanged = layer.stem == "config" and value == merged.defaults[key]
        if (layer.shipped and not isinstance(value, Interpolation)) or (
            unchanged and key not in _varied(merged.sweep)
        ):
            merged.defaults[key] = stated.pop(key)
            merged.settings.pop(key, None)
    return replace(layer, settings=stated)


def _remove(merged: MergedLayers, key: str) -> None:
    """Carry out ~key: a setting goes back to its default, and an entry of the sweep is dropped."""
    sweep, (_, part, *names) = merged.sweep, key.split(".")
    if key in SETTINGS:
        merged.settings.pop(key, None)
        merged.defaults[key] = _default_settings()[key]
        if key in sweep.get("grid", {}):
            _merge_sweep(sweep, {"grid": {key: None}})
        if key in _varied(sweep):
            raise InputError(f"~{key}: the sweep varies it outside its grid. Give it one value.")
        return
    holder, name = sweep, ""
    for word in (part, *names):  # a name in the sweep may itself be dotted
        if isinstance(holder.get(name), dict):
            holder, name = holder[name], ""
        name = f"{name}.{word}".lstrip(".")
    if name not in holder:
        raise InputError(f"~{key}: the sweep has no such entry. --cfg job shows what it has.")
    if holder is sweep or holder is sweep.get("grid"):
        _merge_sweep(sweep, {part: {name: None} if names else None})
    else:
        del holder[name]


def _varied(sweep: Mapping[str, Any]) -> set[str]:
    bundles = [
        {key: raw for key, raw in (sweep.get("grid") or {}).items() if raw is not None},
        *(sweep.get("together") or ()),
        *(sweep.get("variants") or {}).values(),
        (sweep.get("samples") or {}).get("settings", {}),
    ]
    return {key for bundle in bundles for key in bundle}


def _pin(sweep: dict[str, Any], key: str, raw: Any) -> None:
    # A table of cases has not been read yet, and may vary any key.
    may_vary = "table" in sweep and SETTINGS[key].stage != "run"
    if key not in _varied(sweep) and not may_vary:
        return
    sweep.setdefault("pinned", {})[key] = raw
    sampled = sweep.get("samples", {}).get("settings", {})
    if key in sampled or key in sweep.get("grid", {}):
        sweep.setdefault("grid", {})[key] = [raw]
    if sampled.pop(key, None) is not None and not sampled:
        del sweep["samples"]


def _merge_sweep(sweep: dict[str, Any], upper: Mapping[str, Any]) -> None:
    dropped = _varied({part: sweep.get(part) for part, entry in upper.items() if entry is None})
    if "variants" in upper and upper["variants"] is None:
        dropped.add("variant")
    for key in _varied(upper) | set(upper.get("grid") or ()) | dropped:
        sweep.get("pinned", {}).pop(key, None)
        sweep.get("baseline", {}).pop(key, None)
    for part, entry in upper.items():
        lower = sweep.pop(part, None)
        if entry is None:
            continue
        if part == "grid":
            entry = _patched(lower or {}, entry, whole={"start", "stop"})
        elif part == "samples":
            settings = (lower or {}).get("settings", {})
            settings = _patched(settings, entry.get("settings", {}), whole={"distribution"})
            entry = {**(lower or {}), **entry, "settings": settings}
        elif part == "variants":
            lower = lower or {}
            entry = lower | {name: lower.get(name, {}) | each for name, each in entry.items()}
        elif isinstance(lower, dict) and isinstance(entry, dict):
            entry = lower | entry
        sweep[part] = entry


def _patched(lower: dict[str, Any], upper: dict[str, Any], whole: set[str]) -> dict[str, Any]:
    """Return the lower entries under the upper, of which a null drops the one below.

    An upper mapping replaces the lower if it has the keys in `whole`, and else only amends it.
    """
    patched = dict(lower)
    for key, entry in upper.items():
        below = lower.get(key)
        if entry is None and key in lower:
            del patched[key]
        elif isinstance(entry, dict) and isinstance(below, dict) and not whole <= entry.keys():
            patched[key] = below | entry
        else:
            patched[key] = entry
    return patched
