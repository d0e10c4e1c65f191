"""How large a model may be. Each count is checked before anything of that size is made."""

from seiscore.errors import InputError
from seiscore.io.text import MEGABYTE

MOST_BYTES = 20 * MEGABYTE
MOST = {
    "joints": 200_000,
    "members": 200_000,
    "plates": 200_000,
    "storeys": 200,
    "loads": 1_000_000,
    "items in lists": 5_000_000,  # in the whole file, with ranges, groups and ALL written out
}
LARGEST_NUMBER = 1e30  # so that no product of a file's numbers overflows


def refuse_beyond(what: str, count: int, line: int) -> None:
    """Refuse a line after which there would be more of `what` than `MOST` allows."""
    if count > MOST[what]:
        raise InputError(
            f"line {line}: this makes {count:,} {what}, and at most {MOST[what]:,} can be read. "
            "Check the numbers on the line, or use a smaller model."
        )
