"""The `site` group: zone, soil, foundation and a spectrum of the site's own."""

import re
from typing import Any

from pipeline.errors import InputError, shown
from pipeline.study.settings.conditions import given, in_either_edition
from pipeline.study.settings.parsers import choice, optional, path, spelt, takes
from pipeline.study.settings.reading import acceleration_units, column, file_option
from pipeline.study.settings.setting import Group, V, uniform
from seiscore.codes.is1893 import ZONES
from seiscore.codes.is1893.common import SOILS
from seiscore.codes.is1893.edition_1984 import SOIL_FOUNDATION


@takes(
    choice(*ZONES),
    spelt("(?:[Zz]one|ZONE)?[ -]*(?:[Ii]{1,3}|[Ii]?[Vv]|[1-5])"),
    {"type": "integer"},
)
def seismic_zone(raw: Any) -> str:
    word = str(raw).strip().upper().removesuffix(".0").removeprefix("ZONE").strip(" -")
    for numeral, name in enumerate(ZONES, 1):
        if word in (name, str(numeral)):
            return name
    raise InputError(f"{shown(raw)} is not a zone of IS 1893. Use II, III, IV or V (or I in 1984).")


@takes(choice(*SOILS), spelt("(?:[Tt]ype)?[ -]*(?:I{1,3}|[1-3])|rock"), {"type": "integer"})
def _soil(raw: Any) -> str:
    """Return a soil, given by name or by IS 1893's type: I is rock or hard, II medium, III soft."""
    word = re.sub(r"^TYPE[ -]*| SOIL$|\.0$", "", str(raw).strip().upper())
    for numeral, soil in enumerate(SOILS, 1):
        if word in (ZONES[numeral - 1], str(numeral), soil.upper()):
            return soil
    return "hard" if word == "ROCK" else str(choice(*SOILS, what="a soil type")(raw))


_BY_FOUNDATION = in_either_edition(lambda edition: edition.by_foundation)
_OWN_SPECTRUM = given("site.spectrum").otherwise("there is no site.spectrum")


class Site(Group[V], name="site", stage="loading"):
    """The zone, the soil, and a spectrum of the site's own."""

    zone = uniform(seismic_zone, "IV", "Seismic zone", known_as="z zone_factor seismic_zone")
    """`I` is in 1984 only. Also as `4`, `iv` or `Zone IV`."""

    soil = uniform(_soil, "medium", "Soil")
    """Also by type: `I` is hard, `II` medium and `III` soft."""

    foundation = uniform(
        choice(*SOIL_FOUNDATION, what="a foundation"), "raft", "Foundation", when=[_BY_FOUNDATION]
    )
    """With the soil, it gives the soil-foundation factor of 1984."""

    spectrum = uniform(optional(path), None, "Site spectrum")
    """A [file of Sa/g](inputs.md) that replaces the code's curve."""

    spectrum_kind = uniform(
        choice("shape", "elastic", "design"), "shape", "Kind of site spectrum", when=[_OWN_SPECTRUM]
    )
    """What multiplies it: Z/2 and I/R for a `shape`, I/R for an `elastic` spectrum, nothing for a
    `design` one. Left out, it follows a file that [shows its kind](inputs.md#spectra)."""

    spectrum_units = file_option(acceleration_units, "Units of the site spectrum", _OWN_SPECTRUM)
    """The spectrum's unit, such as `g`, where the file does not say."""

    spectrum_axis = file_option(
        choice("period", "frequency", what="an axis of a spectrum"),
        "Axis of the site spectrum",
        _OWN_SPECTRUM,
    )
    """What the spectrum is listed against."""

    spectrum_column = file_option(column, "Column of the site spectrum", _OWN_SPECTRUM)
    """The spectrum's column, by heading or number from 1."""
