"""A curve over period from a table: a site's spectrum, or the 1984 coefficient C."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from seiscore.arrays import GRAVITY, Floats
from seiscore.io.tables.functions import NamedCurve, find_function
from seiscore.io.tables.numbers import to_number
from seiscore.io.tables.read import parse_one_sheet, read_sheets
from seiscore.io.tables.series import Series, find_series
from seiscore.io.tables.sheet import Sheet
from seiscore.io.text import MEGABYTE
from seiscore.io.units import UNITS, Heading, Unit

MAX_BYTES = 2 * MEGABYTE
MAX_SA_G = 20.0

_AXES = {
    "period": re.compile(r"\bperiods?\b|^(t|tn|time)$"),
    "frequency": re.compile(r"\bfreq|^(f|fn)$"),
}
_NOT_ACCELERATION = re.compile(r"\b(p?s[vd]|vel\w*|disp\w*|damping)\b")
_ACCELERATION = re.compile(r"\b(p?sa|acc\w*|ah)\b")
# The design coefficient, by its symbol, its name or its formula.
_AH = re.compile(
    r"(?<![a-z])(a|alpha|\u03b1)[ _(]?(h|\u2095)k?(?![a-z])"
    r"|(design|horizontal) (horizontal )?seismic coeff|horizontal (acc\w* )?coeff|^seismic coeff"
    r"|base shear coeff|^v_?b? ?/ ?w$"
    r"|(?<![a-z])z(?:[ir/()*.\u00d7\u00b7x 2]|sa|g)*/[ (2]*r(?![a-fh-z])",
    re.IGNORECASE,
)
_PLATEAU = 2.5
_SERIAL = re.compile(r"^((s|sl|sr|serial) )?(no|number|index)$")


@dataclass(frozen=True)
class PeriodCurve:
    """Ordinates at ascending periods, both (point,). A spectrum's `value` is in g.

    `kind` is the site.spectrum_kind that the file shows itself to be, if it does.
    """

    period_s: Floats
    value: Floats
    kind: str | None = None
    notes: tuple[str, ...] = ()

    def describe(self) -> str:
        peak = int(self.value.argmax())
        facts = (
            f"{self.value.size} points from {self.period_s[0]:g} to {self.period_s[-1]:g} s, "
            f"largest {self.value[peak]:.4g} at {self.period_s[peak]:.3g} s"
        )
        return "; ".join((facts, *self.notes))


def read_spectrum(
    path: str | Path,
    units: str | None = None,
    axis: str | None = None,
    column: int | str | None = None,
) -> PeriodCurve:
    """Return a file's spectral accelerations. The options serve a file that does not say."""

    def parse(sheet: Sheet) -> PeriodCurve:
        function = find_function(sheet, column, "site.spectrum_column")
        series = find_series(function.sheet)
        across, kind = _abscissa(series, axis)
        up = _ordinate(series, across, function.column)
        curve = _curve(series, across, kind, series.column(up))
        curve = replace(curve, notes=curve.notes + function.notes)
        if units in (None, "g") and (known := _code_function(curve, function, series.mark)):
            return known
        unit = _unit(series, up, units)
        curve = replace(curve, value=curve.value * (unit.factor / GRAVITY))
        if series.headings and _AH.search(series.headings[up].text):
            note = f"{series.label(up)} is the design coefficient"
            curve = replace(curve, kind="design", notes=(*curve.notes, note))
        if curve.value.max() > MAX_SA_G:
            sheet.refuse(
                None,
                f"read in {unit.name}, its peak is {curve.value.max():.4g} g, above the limit of "
                f"{MAX_SA_G:g} g. Correct the heading's unit or site.spectrum_units.",
            )
        return curve

    return parse_one_sheet(Path(path), read_sheets(Path(path), MAX_BYTES), parse)


def read_coefficient_curve(path: str | Path) -> PeriodCurve:
    """Return the curve in a file of two columns: the period in seconds, and C."""

    def parse(sheet: Sheet) -> PeriodCurve:
        series = find_series(sheet)
        if series.width != 2:
            sheet.refuse(None, f"has {series.width} columns. Give two: the period (s) and C.")
        named = any(map(_axis_of, series.headings))
        across, kind = _abscissa(series, None if named else "period")
        return _curve(series, across, kind, series.column(1 - across))

    return parse_one_sheet(Path(path), read_sheets(Path(path), MAX_BYTES), parse)


def _code_function(curve: PeriodCurve, function: NamedCurve, mark: str) -> PeriodCurve | None:
    """Return IS 1893's spectrum as ETABS lists it beside its factors, or None for any other.

    The height of the plateau shows which of the factors the values already hold.
    """

    def factor(form: str) -> float:
        cells = (cell for name, cell in function.parameters.items() if re.fullmatch(form, name))
        return next(filter(None, (to_number(cell, mark) for cell in cells)), np.nan)

    z = factor(r"z|(seismic )?zone factor( z)?")
    ratio = factor(r"i|importance.*") / factor(r"r|(response )?reduction.*")
    for scale, kind, divisor, note in (
        (z / 2 * ratio, "design", 1.0, "the values hold Z/2 and I/R"),
        (z / 2, "elastic", 1.0, "the values hold Z/2"),
        (z, "shape", z, f"divided by the Z of {z:g} that the values hold, so site.zone gives Z"),
    ):
        if np.isclose(curve.value.max(), _PLATEAU * scale, rtol=0.01):
            return PeriodCurve(curve.period_s, curve.value / divisor, kind, (*curve.notes, note))
    return None


def _axis_of(heading: Heading) -> str | None:
    if heading.unit:
        return {"time": "period", "frequency": "frequency"}.get(heading.unit.measures)
    return next((kind for kind, words in _AXES.items() if words.search(heading.name)), None)


def _abscissa(series: Series, axis: str | None) -> tuple[int, str]:
    if series.width < 2:
        series.sheet.refuse(None, "has one column. Give the period (s) and the ordinate.")
    for row in series.bare_header():
        if row.text() != str(len(series.rows)):
            series.sheet.refuse(
                row.line,
                f"{len(row.cells)} values stand apart from the curve. "
                "Complete the row, or start it with #.",
            )
    kinds = [_axis_of(heading) for heading in series.headings]
    for kind in [axis] if axis else ["period", "frequency"]:
        if kind in kinds:
            return kinds.index(kind), kind
    if any(kinds):
        stated = next(i for i, kind in enumerate(kinds) if kind)
        series.sheet.refuse(
            None, f"is by {series.label(stated)}, but site.spectrum_axis is {axis}. Leave it out."
        )
    if axis is None:
        series.sheet.refuse(
            None,
            "no heading says what the first column is. Set site.spectrum_axis to period or "
            "frequency (and site.spectrum_units), or head the columns 'period (s), Sa (g)'.",
        )
    return 0, axis


def _ordinate(series: Series, across: int, column: int | str | None) -> int:
    others = [index for index in range(series.width) if index != across]
    if column is not None:
        others = [series.find(column, "site.spectrum_column")]
    fit = [i for i in others if i != across and (not series.headings or _fits(series.headings[i]))]
    if not fit:
        series.sheet.refuse(
            None,
            f"{series.label(others[0])} is not a spectral acceleration. Give Sa, such as in g.",
        )
    if len(fit) > 1:
        series.sheet.refuse(
            None, f"holds several spectra. Set site.spectrum_column to {series.choices(fit)}."
        )
    return fit[0]


def _fits(heading: Heading) -> bool:
    if heading.unit:
        return heading.unit.measures == "acceleration"
    return bool(_ACCELERATION.search(heading.name) or _AH.search(heading.text)) or not (
        _axis_of(heading) or _NOT_ACCELERATION.search(heading.name) or _SERIAL.search(heading.name)
    )


def _unit(series: Series, index: int, units: str | None) -> Unit:
    stated = None
    if series.headings:
        heading = series.headings[index]
        stated = UNITS["g"] if re.search(r"\bp?sa g\b", heading.name) else heading.unit
        if not stated and _AH.search(heading.text):
            stated = UNITS["%g" if "%" in re.sub(r"\d ?%", "", heading.text) else "g"]
    if stated and units and stated.name != units:
        series.sheet.refuse(
            None,
            f"{series.label(index)} is in {stated.name}, but site.spectrum_units is {units}. "
            "Leave the setting out, or correct the heading.",
        )
    if not stated and not units:
        series.sheet.refuse(
            None,
            f"{series.label(index)} states no unit. Set site.spectrum_units to g (also for Sa/g), "
            "m/s2 or cm/s2.",
        )
    return stated or UNITS[str(units)]


def _curve(series: Series, across: int, kind: str, value: Floats) -> PeriodCurve:
    unit = series.headings[across].unit if series.headings else None
    place = series.column(across) * (unit.factor if unit else 1.0)
    lines = np.array([row.line for row in series.rows])
    if (negative := (place < 0) | (value < 0)).any():
        series.sheet.refuse(lines[negative][0], "a negative value. A spectrum has none.")
    if not value.any():
        series.sheet.refuse(None, "every ordinate is zero. Check the column.")
    step = np.diff(place) * np.sign(place[-1] - place[0])
    repeated = (step == 0) & (np.diff(value) == 0)
    if (wrong := (step <= 0) & ~repeated).any():
        index = int(wrong.argmax()) + 1
        series.sheet.refuse(
            lines[index],
            f"the {kind} {place[index]:g} follows {place[index - 1]:g}. "
            "List each once, in rising or falling order.",
        )
    keep = np.append(True, ~repeated)
    if kind == "frequency":
        keep &= place > 0
    period_s = place[keep] if kind == "period" else 1 / place[keep]
    if period_s.size < 2:
        series.sheet.refuse(None, "holds a single point. Give the curve at two periods or more.")
    order = np.argsort(period_s)
    return PeriodCurve(period_s[order], value[keep][order], notes=series.notes)
