"""Units as people spell them, and the splitting of a heading into its name and its unit."""

import re
import unicodedata
from dataclasses import dataclass

from seiscore.arrays import GRAVITY


@dataclass(frozen=True)
class Unit:
    """A unit whose `factor` converts to m, kN, kN/m, m/s2, s or Hz, and a mass to its weight."""

    name: str
    measures: str
    factor: float


_POUND_KN = 4.4482216152605e-3
_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
_FORCES = {
    "kN": 1.0,
    "N": 1e-3,
    "MN": 1e3,
    "t": GRAVITY,
    "kg": GRAVITY / 1e3,
    "kip": 1e3 * _POUND_KN,
    "lb": _POUND_KN,
}
_UNITS = [
    *(Unit(name, "length", size) for name, size in _LENGTHS.items()),
    *(Unit(name, "weight", size) for name, size in _FORCES.items()),
    *(
        unit
        for force, kn in _FORCES.items()
        for length, m in _LENGTHS.items()
        for unit in (
            Unit(f"{force}/{length}", "stiffness", kn / m),
            Unit(f"{force}s2/{length}", "weight", GRAVITY * kn / m),
        )
    ),
    Unit("g", "acceleration", GRAVITY),
    Unit("%g", "acceleration", GRAVITY / 100),
    Unit("mg", "acceleration", GRAVITY / 1000),
    *(Unit(f"{name}/s2", "acceleration", size) for name, size in _LENGTHS.items()),
    *(Unit(f"{name}/s", "velocity", size) for name, size in _LENGTHS.items()),
    Unit("s", "time", 1.0),
    Unit("ms", "time", 1e-3),
    Unit("Hz", "frequency", 1.0),
    Unit("counts", "counts", 1.0),
]
UNITS = {unit.name.lower(): unit for unit in _UNITS}
ACCELERATION_UNITS = tuple(unit.name for unit in _UNITS if unit.measures == "acceleration")

_SPELLINGS = [
    (re.compile(pattern), plain)
    for pattern, plain in (
        (r"\bper\b|_per_|_(?=[a-z])", "/"),
        (r"[\s^*\u00b7.()\[\]{}]|'s", ""),
        (r"kilo(?=newton|gram)", "k"),
        (r"milli(?=met|sec)", "m"),
        (r"centi(?=met)", "c"),
        (r"met(re|er)s?", "m"),
        (r"sec(onds?|s$)?", "s"),
        (r"newtons?", "n"),
        (r"kgrams?|kgf|kgs\b", "kg"),
        (r"^(metric)?(tonnes?|tonf|tons?|tf|mt)(?=$|[-/]|s2)", "t"),
        (r"kips\b", "kip"),
        (r"lbf|lbs\b", "lb"),
        (r"feet|foot", "ft"),
        (r"inch(es)?", "in"),
        (r"/s/s$|/?s[-\u2212]2$", "/s2"),
        (r"^([cm]?m)p?s2$", r"\1/s2"),
        (r"^gals?$", "cm/s2"),
        (r"^count$", "counts"),
        (r"-", ""),
    )
]
_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_SCALE = re.compile(r"(?:[x\u00d7*] *)?(?:10 *(?:\^|\*\*) *|1e)([-+]?\d)(?!\d)[ x\u00d7*]*")
_SCALE_WORDS = re.compile(
    r"\b(10+|0\.0*1|000|lakhs?|crores?|thousands?|millions?)\b|x ?10|e[-+]?\d"
)


def find_unit(text: str) -> Unit | None:
    """Return the unit that `text` spells, such as 'KN/M', 'cm/sec/sec' or 'x10^3 kN'."""
    text = re.sub(r"(?<=10)(?=[\u00b2\u00b3\u2074-\u207b])", "^", text[:60])
    text = unicodedata.normalize("NFKC", text).lower().replace("\u2212", "-")
    text = re.sub(r"^in +(?=[a-z%\d])", "", text.strip(" ()[]{}"))
    if scale := _SCALE.match(text):
        unit = find_unit(text[scale.end() :])
        power = int(scale[1])
        return unit and Unit(f"1e{power} {unit.name}", unit.measures, unit.factor * 10.0**power)
    for pattern, plain in _SPELLINGS:
        text = pattern.sub(plain, text)
    return UNITS.get(text)


def acceleration_unit(text: str) -> str | None:
    """Return the plain name of an acceleration unit: 'gal' gives 'cm/s2'."""
    unit = find_unit(text)
    return unit.name if unit and unit.name in ACCELERATION_UNITS else None


@dataclass(frozen=True)
class Heading:
    """A column's heading in lower case. `scaled` marks a multiplier that no known unit has."""

    text: str
    name: str
    unit: Unit | None
    scaled: bool = False


def read_heading(text: str) -> Heading:
    """Return the name and unit of 'Weight (kN)', 'weight_kn', 'Weight in kN' or 'Sa/g'."""
    name, unit = _split(" ".join(text[:200].split()))
    scaled = bool(_SCALE_WORDS.search(unicodedata.normalize("NFKC", name).lower()))
    words = re.findall(r"[^\W_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", name).lower())
    return Heading(" ".join(text.split()), " ".join(words), unit, scaled)


def _split(text: str) -> tuple[str, Unit | None]:
    if (unit := find_unit(text)) and unit.measures in ("acceleration", "time", "frequency"):
        return "", unit  # a unit alone, unlike m or t, which may be symbols
    for found in reversed(list(_BRACKETED.finditer(text))):
        if unit := find_unit(found[1]):
            return f"{text[: found.start()]} {text[found.end() :]}", unit
    # The longest ending first, so that 'stiffness_kn_m' is not read as metres.
    for gap in re.finditer(r"[ _,/:-]+|(?<=[a-z]{2})(?=[A-Z])", text):
        ending = text[gap.end() :]
        if gap.start() and (unit := find_unit(ending) or find_unit(ending.replace(" ", "/"))):
            return text[: gap.start()], unit
    return text, None
