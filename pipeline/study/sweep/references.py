"""${...} between settings. There are no resolvers, so a study reads nothing but its own values."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from pipeline.errors import InputError, shown, typed
from pipeline.paths import absolute
from pipeline.study.settings import SETTINGS
from pipeline.study.settings.files import locate
from pipeline.study.settings.keys import parse_setting, require_key
from pipeline.study.settings.parsers import named

_REFERENCE = re.compile(r"\$\{ *(\w*\.?[A-Za-z_]\w*)(?:[.\[](\d+)\]?)? *\}")


@dataclass(frozen=True)
class Interpolation:
    """A value as typed that names other settings. Its paths start from `folder`."""

    key: str
    raw: Any
    folder: Path


def fixed_value(key: str, raw: Any, folder: Path) -> Any:
    """Return the parsed value of a setting, with its path made absolute."""
    value = parse_setting(key, locate(key, raw, folder))
    return absolute(value, folder) if key == "output.dir" and value else value


@dataclass
class Resolver:
    """`used` gathers the value of each setting that was named.

    literal: whether text outside the settings stays as it is, as in a stored description.
    """

    settings: Mapping[str, Any]
    sweep_name: str
    literal: bool
    used: dict[str, Any] = field(default_factory=dict)

    def value(self, key: str, within: tuple[str, ...] = ()) -> Any:
        """Return the parsed value of a setting."""
        link = self.settings[key]
        if not isinstance(link, Interpolation):
            return link
        if key in within:
            raise InputError(f"{key}: its ${{...}} leads back to itself. Give it a value.")
        if "${" in _REFERENCE.sub("", str(link.raw)):
            raise InputError(
                f"{key}: found {shown(link.raw)}. ${{...}} can only name a setting, such as "
                "${site.zone}. Nothing is read from the environment or computed."
            )
        return fixed_value(key, named(key, self.resolve, link.raw, (*within, key)), link.folder)

    def resolve(self, raw: Any, within: tuple[str, ...] = ()) -> Any:
        """Return `raw` with its ${...} replaced. Outside a setting, an unknown name stays text."""
        if isinstance(raw, Interpolation):
            pinned = replace(self, settings={**self.settings, raw.key: raw})
            return SETTINGS[raw.key].write(pinned.value(raw.key))
        if isinstance(raw, list):
            return [self.resolve(item, within) for item in raw]
        if isinstance(raw, dict):
            return {name: self.resolve(item, within) for name, item in raw.items()}
        if not isinstance(raw, str) or (self.literal and not within):
            return raw
        if whole := _REFERENCE.fullmatch(raw):
            return self._named(whole, within)
        return _REFERENCE.sub(lambda found: typed(self._named(found, within)), raw)

    def _named(self, found: re.Match[str], within: tuple[str, ...]) -> Any:
        key, index = found.groups()
        if key == "sweep.name":
            return self.sweep_name
        if within and key.startswith("."):
            key = within[-1].partition(".")[0] + key
        if not within and key not in SETTINGS:
            return found[0]
        require_key(key)
        self.used[key] = self.value(key, within)
        value = SETTINGS[key].write(self.used[key])
        if index and not (isinstance(value, list) and int(index) < len(value)):
            raise InputError(f"{found[0]}: {key} is {shown(value)}. Items count from 0.")
        return value[int(index)] if index else value
