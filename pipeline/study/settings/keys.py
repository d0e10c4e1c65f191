"""Dotted keys: from groups of settings and back, and the nearest key to a mistyped one."""

from collections.abc import Mapping
from difflib import get_close_matches
from typing import Any

from pipeline.errors import InputError, either, shown
from pipeline.study.settings import GROUPS, SETTINGS
from pipeline.study.settings.parsers import named


def parse_setting(key: str, raw: Any, where: str = "") -> Any:
    """Return a setting's checked value. `where` is the place in a sweep that holds it, if any."""
    require_key(key, where)
    return named(_joined(where, key), SETTINGS[key].parse, raw)


def require_key(key: str, where: str = "") -> None:
    """Refuse a key that names no setting, and suggest the nearest that does."""
    if key not in SETTINGS:
        raise InputError(f"{_joined(where, key)}: there is no such setting. {_advice(key)}")


def flatten(raw: Any, where: str = "") -> dict[str, Any]:
    """Return {"site.zone": "V"} for {site: {zone: V}} or {site.zone: V}. Every key is checked."""
    if not isinstance(raw, Mapping):
        raise InputError(f"{where}: found {shown(raw)}. Give settings, as {{site: {{zone: V}}}}.")
    flat: dict[str, Any] = {}
    for name, entry in raw.items():
        if name in GROUPS and not isinstance(entry, Mapping | None):
            raise InputError(
                f"{_joined(where, name)}: found {shown(entry)}, but this is a group. "
                f"Give its settings by name, such as {name}.{_names(name)[0]}."
            )
        if name in GROUPS or (isinstance(entry, Mapping) and entry and "." not in name):
            entries = {f"{name}.{key}": value for key, value in (entry or {}).items()}
        else:
            entries = {name: entry}
        for key, value in entries.items():
            require_key(key, where)
            if key in flat:
                raise InputError(f"{_joined(where, key)}: it is given twice. Keep one.")
            flat[key] = value
    return flat


def nest(flat: Mapping[str, Any]) -> dict[str, Any]:
    """Return dotted keys as groups of settings: the inverse of `flatten`."""
    groups: dict[str, Any] = {}
    for key, value in flat.items():
        group, _, name = key.partition(".")
        groups.setdefault(group, {})[name] = value
    return groups


def _joined(where: str, key: str) -> str:
    return f"{where}.{key}" if where else key


def _names(group: str) -> list[str]:
    return [key.partition(".")[2] for key in SETTINGS if key.startswith(f"{group}.")]


def _advice(key: str) -> str:
    group, _, name = key.lower().rpartition(".")
    for known, setting in SETTINGS.items():
        in_place = len(name) > 1 or group in ("", "code", known.split(".")[0])
        if in_place and name in setting.known_as.split():
            return f"Did you mean {known}?"
    tops = [] if group else [*GROUPS, "sweep", "study", "task", "plugins"]
    # The right name in the wrong group, or without its unit, is nearer than its spelling shows.
    alike = [
        known
        for known in SETTINGS
        if (own := known.partition(".")[2]) == name or own.startswith(f"{name}_")
    ]
    spelt = get_close_matches(name, _names(group), n=1, cutoff=0.7)
    slip = get_close_matches(name, spelt, cutoff=0.9)
    near = (
        [f"{group}.{found}" for found in slip]
        or [known for known in alike if known.startswith(f"{group}.")]
        or [f"{group}.{found}" for found in spelt]
        or [known for known in alike if not group and known.endswith(f".{name}")]
        or get_close_matches(key.lower(), alike, n=1, cutoff=0)
        or get_close_matches(key.lower(), [*SETTINGS, *tops], 1, 0.75)
    )
    if near:
        return f"Did you mean {either(near[:3])}?"
    if group in GROUPS:
        return f"See python -m pipeline --help {group}."
    if close := get_close_matches(group, [*GROUPS, "sweep"], n=1):
        return f"Did you mean the group {close[0]}?"
    return f"Put it under one of the groups {either([*GROUPS, 'sweep'])}."
