"""The one error that a user's mistake raises, and the wording of its messages."""

from collections.abc import Iterable
from difflib import get_close_matches

from seiscore.errors import InputError, either

__all__ = ["InputError", "either", "shown", "suggestion", "typed"]


def suggestion(found: object, options: Iterable[str]) -> str:
    """Return ' Did you mean ...?' for the nearest option, or nothing when none is near."""
    near = get_close_matches(str(found).lower(), list(options), n=1)
    return f" Did you mean {near[0]}?" if near else ""


def shown(value: object) -> str:
    """Return a value for a message: as it would be typed, on one line, and short."""
    line = " ".join((f"'{value}'" if isinstance(value, str) else typed(value)).split())
    return line if len(line) <= 80 else f"{line[:77]}..."


def typed(value: object) -> str:
    """Return a value as a study file has it: [450, 450], true, null."""
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(typed, value))}]"
    if isinstance(value, dict):
        return f"{{{', '.join(f'{key}: {typed(item)}' for key, item in value.items())}}}"
    if isinstance(value, bool | None):
        return "null" if value is None else str(value).lower()
    return f"{value:.12g}" if isinstance(value, float) else str(value)
