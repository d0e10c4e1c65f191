"""The error that a mistake in a file or a setting raises."""

from collections.abc import Iterable


class InputError(ValueError):
    """A mistake in a setting or a file. The command line prints it as one line."""


def either(options: Iterable[object]) -> str:
    """Return the options as a phrase: 'II, III, IV or V'."""
    *first, last = (str(option) for option in options)
    return f"{', '.join(first)} or {last}" if first else last
