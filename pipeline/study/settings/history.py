"""The `history` group: the record, how it is read, and how it is scaled."""

import re
from pathlib import Path
from typing import Any

from pipeline.errors import InputError, shown
from pipeline.paths import absolute
from pipeline.study.settings.conditions import (
    LINEAR_RECORD,
    SCALES_RECORD,
    SPECTRUM,
    USES_RECORD,
    when,
    where,
)
from pipeline.study.settings.parsers import (
    array,
    as_list,
    boolean,
    choice,
    list_of,
    number,
    optional,
    path,
    takes,
    whole,
    word_or,
)
from pipeline.study.settings.reading import acceleration_units, column, file_option
from pipeline.study.settings.setting import Group, V, uniform, vector
from seiscore import defaults

ARTIFICIAL = "artificial"
ARTIFICIAL_SET = 7
MAX_RECORDS = 1000

_periods = list_of(number(0.01, 20, "s"), "periods, such as [0.1, 2]", least=2, most=2)


def artificial_number(record: str) -> int | None:
    """Return 3 for artificial_3, and None for a file."""
    found = re.fullmatch(rf"{ARTIFICIAL}_([1-9][0-9]{{0,2}})", record)
    return int(found[1]) if found else None


def is_reduced(scaling: str, reduced: bool | str) -> bool:
    """Return whether results are multiplied by I / R. `auto` does so for a fit to the spectrum."""
    return scaling == "spectrum" if reduced == "auto" else bool(reduced)


def objection(record: str | None, scaling: str, reduced: bool | str) -> str | None:
    """Return why a method that needs a record cannot be run, or None."""
    if record is None:
        return (
            "history.record: no record is given. Give a file, a list or a folder of them, or "
            f"{ARTIFICIAL} for a set matched to the design spectrum."
        )
    if reduced is True and scaling == "none":
        return (
            "history.reduced: with history.scaling=none the record is taken as it is, and the "
            "results are elastic. Use scaling pga or spectrum."
        )
    return None


@takes(path, array(path))
def _record(raw: Any) -> str:
    if raw == ARTIFICIAL:
        raise InputError(f"found a set where one record is needed. Use {ARTIFICIAL}_1, say.")
    return raw if isinstance(raw, str) and artificial_number(raw) else path(raw)


def _records(raw: Any, folder: Path) -> list[Any] | None:
    """Return the records that a list, a folder or the word artificial stands for."""
    from seiscore.io.records.read import record_files

    def members(item: Any) -> list[Any]:
        if item == ARTIFICIAL:
            return [f"{ARTIFICIAL}_{place}" for place in range(1, ARTIFICIAL_SET + 1)]
        if item is not None and not artificial_number(_record(item)):
            place = Path(absolute(item, folder))
            if place.is_dir():
                return [str(file) for file in record_files(place)]
        return [item]

    found = [each for item in as_list(raw) for each in members(item)]
    if not 0 < len(found) <= MAX_RECORDS:
        raise InputError(f"found {len(found):,} records. Give 1 to {MAX_RECORDS:,}.")
    return None if found == [raw] else found


@takes(_periods)
def _fit_periods(raw: Any) -> tuple[float, float]:
    shortest, longest = _periods(raw)
    if shortest > longest:
        raise InputError(f"found {shown(raw)}. Give the shorter period first.")
    return shortest, longest


_TO_PEAK = when("history.scaling", "pga").otherwise("scaling is not pga")
_TO_SPECTRUM = when("history.scaling", "spectrum").otherwise("history.scaling is not spectrum")
_ARTIFICIAL = where("history.record", lambda name: artificial_number(name or "")).otherwise(
    "no record is artificial"
)
_FROM_FILE = (~_ARTIFICIAL).otherwise("no record is a file")


class History(Group[V], name="history", stage="loading", when=USES_RECORD):
    """See [Time history](history.md)."""

    record = uniform(optional(_record), None, "Record", expand=_records)
    """A file, or `artificial_1`, `artificial_2`, ... A list, a folder or `artificial` (a set of
    seven) becomes an axis."""

    scaling = uniform(
        choice("none", "pga", "spectrum", what="a scaling"), "none", "Scaling", when=[SCALES_RECORD]
    )
    """`none`, to a peak (`pga`), or to the design `spectrum`."""

    pga_g = vector(
        optional(number(0.001, 3, "g")), None, "Peak acceleration", when=[SCALES_RECORD, _TO_PEAK]
    )
    """The peak for `pga`; `null` is the spectrum at zero period, Z/2."""

    fit_periods_s = uniform(
        optional(_fit_periods), None, "Periods of the fit", when=[SCALES_RECORD, _TO_SPECTRUM]
    )
    """The shortest and longest period of the fit for `spectrum`; `null` is 0.2 to 1.5 times the
    building's."""

    reduced = uniform(word_or(("auto",), boolean), "auto", "Reduced by I/R", when=[LINEAR_RECORD])
    """Multiply the results by I/R. `auto` does so only for `spectrum`. A nonlinear history is
    never reduced."""

    own_spectrum = uniform(boolean, False, "Record's own spectrum", when=[SPECTRUM, USES_RECORD])
    """The spectrum method takes the record's spectrum in place of the code's."""

    seed = uniform(whole(0, 10**9), 1, "Seed of the artificial records", when=[_ARTIFICIAL])
    """Seed of the artificial records."""

    duration_s = uniform(
        number(15, 120, "s"),
        defaults.ARTIFICIAL_RECORD_S,
        "Length of the artificial records",
        when=[_ARTIFICIAL],
    )
    """Length of the artificial records."""

    dt_s = file_option(number(1e-5, 0.5, "s"), "Time step of the record", _FROM_FILE)
    """Time step, for a file that does not say."""

    units = file_option(acceleration_units, "Units of the record", _FROM_FILE)
    """Unit of acceleration, for a file that does not say."""

    column = file_option(column, "Column of the record", _FROM_FILE)
    """The column to read, by heading or number from 1."""

    channel = file_option(whole(1, 999), "Channel of the record", _FROM_FILE)
    """The channel to read, in a file with several."""
