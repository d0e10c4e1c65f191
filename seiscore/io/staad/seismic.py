"""Seismic definitions and response spectra: the site, the code and the period."""

import re
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from seiscore.codes.is1893 import EDITIONS
from seiscore.codes.is1893.common import ZONE_FACTORS, bare_frame_period_s, infilled_period_s
from seiscore.codes.is1893.edition_1984 import BASIC_COEFFICIENTS
from seiscore.io.models.file_model import Seismic
from seiscore.io.staad.actions import case_of
from seiscore.io.staad.handlers import skip
from seiscore.io.staad.records import StaadRecord, spellings
from seiscore.io.staad.state import ParseState, StaadCase

SOILS: dict[float, Literal["hard", "medium", "soft"]] = {1: "hard", 2: "medium", 3: "soft"}
# Where a command names no year, it is the first edition with R, or else the one with K.
UNDATED = next(year for year, edition in EDITIONS.items() if edition.reductions)
_WITH_K = next(year for year, edition in EDITIONS.items() if not edition.reductions)
# The basic coefficient of that one, and the later factor of the same zone.
_LATER_FACTORS = {BASIC_COEFFICIENTS[zone]: factor for zone, factor in ZONE_FACTORS.items()}
OTHER_CODES = ("UBC", "IBC", "NRC", "AIJ", "CFE", "NTC", "RPA", "COL", "TUR", "GB", "CHI", "EC8")
_UNUSED = {
    "SA": "a spectral acceleration",
    "DF": "a factor for damping",
    "DT": "the depth of the foundation, for which STAAD lowers the forces",
    "GL": "the ground level, below which STAAD lowers the forces",
    "HT": "a height for the period",
    "DX": "a base dimension for the period",
    "DZ": "a base dimension for the period",
    "B": "the soil and foundation factor of 1984",
    **dict.fromkeys(("CS", "AX", "ES", "CV", "DV"), "a value for a stack"),
}
_SIZES = ("HT", "DX", "DZ")
_KEYS = spellings(f"ZONE RF I SS ST DM PX PZ K {' '.join(_UNUSED)}")


def structure_types(year: int) -> dict[float, Literal["bare_frame", "infilled", "walls"]]:
    """Return the period that ST stands for. Its other values are frames of steel."""
    if EDITIONS[year].wall_period_s:
        return {1: "bare_frame", 4: "walls", 5: "infilled"}
    return {1: "bare_frame", 3: "infilled"}


def _by_formula(
    state: ParseState, record: StaadRecord, year: int, given: dict[str, float]
) -> tuple[float, float] | None:
    """Return the periods along X and Z, where the file gives a height and base of its own."""
    if "HT" not in given:
        return None
    height, *bases = (np.array(given.get(key, 0) * state.unit(record)) for key in _SIZES)
    formula = structure_types(year).get(given.get("ST", 0))
    if formula == "infilled" and all(bases):
        along_x, along_z = (float(infilled_period_s(height, base)) for base in bases)
        return along_x, along_z
    return (float(bare_frame_period_s(height, 0)),) * 2 if formula == "bare_frame" else None


def _edition(record: StaadRecord) -> int | None:
    """Return the year of IS 1893 (Part 1), if the command is of that."""
    text = " ".join(record.words)
    found = re.search(r"\b(?:IS)?1893\b(?:\W+([0-9]{4})\b)?", text)
    year = int(found[1] or UNDATED) if found and not re.search("PART ?4", text) else None
    return year if year in EDITIONS else None


def open_definition(state: ParseState, record: StaadRecord) -> None:
    if state.definition:
        text = "Only the first seismic definition is read."
        state.remark("left out", text, record.line)
    first = state.definition is None
    state.case = StaadCase(record.line, weighs=True)
    state.definition = state.definition or state.case
    if edition := _edition(record):
        state.reader = SeismicParameters(edition, first)
        if "ZONE" in record.words:
            record.at = record.words.index("ZONE")
            state.reader(state, record)
        return
    text = (
        "The seismic definition is not of IS 1893 (Part 1). Its weights are read, and the site and "
        "factors come from the study."
    )
    state.remark("left out", text, record.line)
    state.reader = skip


@dataclass
class SeismicParameters:
    """The reader of a seismic definition's ZONE, RF, I and other parameters."""

    edition: int
    counts: bool
    given: dict[str, float] | None = None

    def __call__(self, state: ParseState, record: StaadRecord) -> None:
        given = self.given = self.given or {}
        while record.next:
            if not (key := record.take(_KEYS)):
                raise record.expected("ZONE, RF, I, SS, ST, DM, PX or PZ, or a command")
            given[key] = record.number(key)
            if given[key] < 0 and key != "GL":
                raise record.fault(f"{key} is {given[key]:g}. It cannot be negative.")
        if not self.counts:
            return
        nonzero = {key: value for key, value in given.items() if value}
        state.seismic = self._seismic(state, record, nonzero)
        for key in sorted(_UNUSED.keys() & given.keys() & set(record.words)):
            makes_period = key in _SIZES and _by_formula(state, record, self.edition, nonzero)
            if given[key] != (key == "B") and not makes_period:
                text = f"{key} {given[key]:g} is not used. It is {_UNUSED[key]}."
                state.remark("left out", text, record.line)

    def _seismic(self, state: ParseState, record: StaadRecord, given: dict[str, float]) -> Seismic:
        edition, zone = _WITH_K if "K" in given else self.edition, given.get("ZONE")
        if edition == _WITH_K and zone and not (zone := _LATER_FACTORS.get(zone)):
            text = f"ZONE {given['ZONE']:g} is not the coefficient of a zone from II to V in 1984."
            state.remark("left out", f"{text} The zone comes from the study.", record.line)
        if "SS" in given and given["SS"] not in SOILS:
            raise record.fault(f"SS is {given['SS']:g}. Use 1 (hard), 2 (medium) or 3 (soft).")
        along_x, along_z = _by_formula(state, record, edition, given) or (None, None)
        periods = (given.get("PX", along_x), given.get("PZ", along_z))
        formula = structure_types(edition).get(given.get("ST", 0))
        if "ST" in given and not formula and not all(periods):
            text = f"ST {given['ST']:g} is not a concrete building, so the study gives the period."
            state.remark("left out", text, record.line)
        # With neither a type nor a period, STAAD uses Rayleigh's quotient.
        period = "given" if all(periods) else formula if "ST" in given else "computed"
        seismic = Seismic(record.line, edition, zone, SOILS.get(given.get("SS", 0)), given.get("I"))
        return replace(
            seismic,
            reduction=given.get("RF"),
            performance=given.get("K"),
            damping=given.get("DM"),
            period=period,
            period_s=periods,
        )


def read_spectrum(state: ParseState, record: StaadRecord) -> None:
    """Read SPECTRUM, whose loads are masses. Its factor Z I / (2 R) cannot be parted in three."""
    case_of(state, record).dynamic = True
    state.reader = skip  # a table of periods, or the name of its file
    if state.seismic or state.definition:
        return
    text = "A spectrum's scale does not tell the zone, I and R apart, so they come from the study."
    state.remark("left out", text, record.line)
    if edition := _edition(record):
        damping = None
        while word := record.word():
            if word.startswith("DAM"):
                damping = record.number("DAMP") or None
        state.seismic = Seismic(record.line, edition, damping=damping)


def read_soil(state: ParseState, record: StaadRecord) -> None:
    """Read SOIL TYPE, under a spectrum."""
    if not (soil := SOILS.get(record.number("the soil type"))):
        raise record.fault("the soil type must be 1 (hard), 2 (medium) or 3 (soft).")
    if state.seismic and state.seismic.soil is None:
        state.seismic = replace(state.seismic, soil=soil)
    elif state.seismic and state.seismic.soil != soil:
        text = (
            f"The spectrum is for {soil} soil, but {state.seismic.soil} was given first and holds."
        )
        state.remark("warning", text, record.line)
