"""The site and the code, from the seismic patterns and the spectrum functions."""

import re
from collections import Counter
from collections.abc import Hashable
from typing import Any

from seiscore.codes.is1893.common import ZONE_FACTORS
from seiscore.errors import either
from seiscore.io.etabs.file import EtabsFile
from seiscore.io.etabs.records import EtabsRecord, look_up
from seiscore.io.models.file_model import Seismic
from seiscore.io.text import quoted

SOILS = {"I": "hard", "II": "medium", "III": "soft"}
BARE_FRAME_CT = 0.075
# What ETABS calls the editions of IS 1893, in the one static pattern and spectrum that are known.
PATTERN_CODE, SPECTRUM_CODE = "IS1893 2002", "IS 1893:2016"
_INDIAN = re.compile(r"(?:INDIAN )?ISI?[ :-]?1893")
_LABELS = {
    "edition": "the edition",
    "zone_factor": "Z",
    "soil": "the soil",
    "importance": "I",
    "reduction": "R",
    "damping": "the damping",
}
_RULES = {
    "computed": "the computed period",
    "bare_frame": "the bare frame's formula",
    "given": "a given period",
}
Period = str | float  # a rule of `Seismic.period`, or seconds


def read_seismic(file: EtabsFile) -> Seismic | None:
    patterns = _indian(file, list(file.records.merged("SEISMIC").values()))
    functions = _indian(file, _spectra(file))
    if not (records := patterns + functions):
        return None
    sources = [(record, _site_values(record)) for record in records]
    site: dict[str, Any] = {
        key: _agreed(
            file, label, [(each, values[key]) for each, values in sources if key in values]
        )
        for key, label in _LABELS.items()
    }
    if site["importance"] is None or site["reduction"] is None:
        text = "I and R are only within the spectrum case's scale factor, so they are not read."
        file.note("left out", text, *(each.line for each in functions))
    for pattern in patterns:
        _remark_on_range(file, pattern)
    periods = [(pattern, _period(file, pattern)) for pattern in patterns]
    rules = [(each, period if isinstance(period, str) else "given") for each, period in periods]
    site["period"] = _agreed(file, "the period", rules)
    if site["period"] == "given":
        given = [(each, period) for each, period in periods if isinstance(period, float)]
        x, y = (
            _agreed(
                file, f"the period along {way}", [on for on in given if way in on[0].word("DIR")]
            )
            for way in "XY"
        )
        site["period_s"] = (x or y or given[0][1], y or x or given[0][1])
    return Seismic(min(record.line for record in records), **site)


def edition_of(code: str) -> int:
    """Return the year in a code's name. A name with none is from before there were two."""
    found = re.search(r"1893\W+([0-9]{4})", code)
    return int(found[1]) if found else edition_of(PATTERN_CODE)


def _spectra(file: EtabsFile) -> list[EtabsRecord]:
    """Return the spectra that a case uses, or else those that are defined by IS 1893."""
    functions = file.records.merged("FUNCTION").values()
    spectra = [each for each in functions if each.word("FUNCTYPE") == "SPECTRUM"]
    cases = file.records.each("LOADCASE") + file.records.each("RSCASE")
    used = {case.word(key) for case in cases for key in case.values if key.startswith("FUNC")}
    return [each for each in spectra if each.name[0] in used] or [
        each for each in spectra if _INDIAN.match(_code(each).upper())
    ]


def _code(record: EtabsRecord) -> str:
    return record.words[1] if record.keyword == "SEISMIC" else record.values.get("SPECTYPE", "USER")


def _indian(file: EtabsFile, records: list[EtabsRecord]) -> list[EtabsRecord]:
    for record in records:
        if not (_INDIAN.match(_code(record).upper()) or file.written_here):
            what = "seismic pattern" if record.keyword == "SEISMIC" else "spectrum"
            text = f"A {what} by {quoted(_code(record))} is not of IS 1893, and gives no site."
            file.note("left out", text, record.line)
    return [record for record in records if _INDIAN.match(_code(record).upper())]


def _site_values(record: EtabsRecord) -> dict[str, Hashable]:
    found: dict[str, Hashable] = {"edition": edition_of(_code(record))}
    if (key := record.first("Z", "INZ")) in record.values:
        found["zone_factor"] = record.positive(key)
    elif (key := record.first("ZONE", "SEISMICZONE")) in record.values:
        found["zone_factor"] = _among(record, key, ZONE_FACTORS)
    if (key := record.first("S", "SOILTYPE", "SOIL", "SITETYPE")) in record.values:
        found["soil"] = _among(record, key, SOILS | dict(zip("123", SOILS.values(), strict=True)))
    for name, key in (("importance", "I"), ("reduction", "R")):
        if key in record.values:
            found[name] = record.positive(key)
    if "DAMPRATIO" in record.values:
        found["damping"] = record.non_negative("DAMPRATIO")
    return found


def _among(record: EtabsRecord, key: str, table: dict[str, Any]) -> Any:
    if record.word(key) not in table:
        raise record.fault(f"has {key} {quoted(record.values[key])}. Use {either(table)}.", key)
    return table[record.word(key)]


def _agreed(file: EtabsFile, label: str, sources: list[tuple[EtabsRecord, Any]]) -> Any:
    """Return the value that most records give, and among equals the first."""
    counts = Counter(value for _, value in sources)
    if not counts:
        return None
    taken, most = counts.most_common(1)[0]
    if len(counts) > 1:
        said = "; ".join(
            f"{_described(value)} in "
            + ", ".join(quoted(record.words[0]) for record, own in sources if own == value)
            for value, _ in counts.most_common(4)
        )
        reason = "most of them give" if most > counts.most_common(2)[1][1] else "comes first"
        text = (
            f"The seismic patterns and spectra disagree on {label}: {said}. "
            f"The file is read as giving {_described(taken)}, which {reason}."
        )
        file.note("warning", text, *(record.line for record, _ in sources))
    return taken


def _described(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else _RULES.get(str(value), str(value))


def _period(file: EtabsFile, pattern: EtabsRecord) -> Period:
    kind = pattern.word("PERIODTYPE", "PROGCALC")
    if kind == "USER":
        return pattern.positive("USERT")
    if kind == "PROGCALC":
        return "computed"
    if kind != "APPROXIMATE":
        raise pattern.fault(f"has PERIODTYPE {quoted(kind)}. Use APPROXIMATE, PROGCALC or USER.")
    bottom, top = _range(file, pattern)
    factor = pattern.positive("CT")
    if (bottom, top) == (0, len(file.storeys) - 1) and factor == BARE_FRAME_CT:
        return "bare_frame"
    return float(factor * (file.storeys[top][1] - file.storeys[bottom][1]) ** 0.75)


def _range(file: EtabsFile, pattern: EtabsRecord) -> tuple[int, int]:
    bottom, top = (
        look_up(
            file.storey_places, pattern.values.get(key, file.storeys[end][0]), "storey", pattern
        )
        for key, end in (("BOTTOMSTORY", 0), ("TOPSTORY", -1))
    )
    if bottom >= top:
        raise pattern.fault("has a TOPSTORY that is not above its BOTTOMSTORY. Check them.")
    return bottom, top


def _remark_on_range(file: EtabsFile, pattern: EtabsRecord) -> None:
    bottom, top = _range(file, pattern)
    if top < len(file.storeys) - 1:
        text = (
            f"The seismic patterns stop at {quoted(file.storeys[top][0])}, below the top storey. "
            "Here every floor takes its force."
        )
        file.note("warning", text, pattern.line)
    if bottom:
        text = (
            f"The seismic patterns start at {quoted(file.storeys[bottom][0])}. Here heights are "
            "from the supports, and the weight at and below that level counts in the base shear."
        )
        file.note("approximated", text, pattern.line)
