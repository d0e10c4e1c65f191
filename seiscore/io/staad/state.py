"""What has been read of a STAAD file so far, by STAAD's own numbers, in kN and m with z upward."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

from seiscore.io.models.file_model import RemarkKind, Seismic, Support, Xyz
from seiscore.io.models.limits import refuse_beyond
from seiscore.io.models.remarks import Remarks
from seiscore.io.staad.records import StaadRecord, spellings
from seiscore.io.units import UNITS

Reader = Callable[["ParseState", StaadRecord], None]
Ranges = tuple[tuple[float, float], tuple[float, float], tuple[float, float]]
LinedValues = dict[str, tuple[int, float]]  # values by keyword, each after the line that gave it

_KILOGRAM_KN = 9.80665e-3  # a force, by definition
_LENGTHS = {
    **{"METER": 1.0, "CM": 0.01, "MMS": 0.001, "DME": 0.1, "KM": 1000.0},
    **{"FEET": UNITS["ft"].factor, "INCHES": UNITS["in"].factor},
}
_FORCES = {
    **{"KNS": 1.0, "NEWTON": 0.001, "MNS": 1000.0, "DNS": 0.01},
    **{"KG": _KILOGRAM_KN, "MTON": 1000 * _KILOGRAM_KN},
    **{"KIPS": UNITS["kip"].factor, "POUND": UNITS["lb"].factor},
}
_UNITS = spellings(
    " ".join(_LENGTHS | _FORCES),
    **{"M": "METER", "ME": "METER", "METR": "METER", "MM": "MMS", "CMS": "CM", "DM": "DME"},
    **{"FT": "FEET", "FE": "FEET", "FOOT": "FEET", "IN": "INCHES", "KN": "KNS", "N": "NEWTON"},
    **{"MN": "MNS", "DN": "DNS", "KGS": "KG", "LB": "POUND", "LBS": "POUND"},
)


@dataclass(frozen=True, slots=True)
class Action:
    """One line of load, on the things with these numbers, or on all if there are none to name."""

    line: int
    kind: str
    direction: str = ""  # as STAAD has it: GY is global, PY projected and Y local
    numbers: tuple[int, ...] | None = None
    size: tuple[float, float] = (0.0, 0.0)
    between: tuple[float, float] | None = None  # distances along a member
    ranges: Ranges | None = None


@dataclass
class StaadCase:
    """A load case, a reference load, or the weights of a seismic definition."""

    line: int
    number: str = ""
    type: str = ""
    title: str = ""
    weighs: bool = False  # its loads have no direction
    actions: list[Action] = field(default_factory=list)
    references: list[tuple[int, str, float]] = field(default_factory=list)  # line, case, factor
    references_along: str = ""
    lateral: bool = False
    dynamic: bool = False


@dataclass
class ParseState:
    reader: Reader | None = None  # of the data under the last command
    block: Reader | None = None  # of everything up to an END
    title: str = ""
    plane: bool = False
    z_up: bool = False
    shear_deformation: bool = True
    metres: float | None = None
    kilonewtons: float | None = None
    listed: int = 0
    # The line comes first in each. A surface is a plate with a negative number.
    joints: dict[int, tuple[int, Xyz]] = field(default_factory=dict)
    members: dict[int, tuple[int, tuple[int, ...]]] = field(default_factory=dict)
    plates: dict[int, tuple[int, tuple[int, ...]]] = field(default_factory=dict)
    groups: dict[str, list[int]] = field(default_factory=dict)
    sections: dict[int, StaadRecord] = field(default_factory=dict)
    sizes: dict[StaadRecord, dict[str, float]] = field(default_factory=dict)  # of PRISMATIC
    cracked: dict[int, dict[str, float]] = field(default_factory=dict)
    thicknesses: dict[int, float] = field(default_factory=dict)
    materials: dict[str, LinedValues] = field(default_factory=dict)
    material_names: dict[str, str] = field(default_factory=dict)
    # What each member and plate is made of: a material's name, and constants given since.
    made_of: dict[int, tuple[str, tuple[tuple[str, tuple[int, float]], ...]]] = field(
        default_factory=dict
    )
    betas: dict[int, float] = field(default_factory=dict)
    releases: dict[int, tuple[LinedValues, LinedValues]] = field(default_factory=dict)
    offsets: dict[int, list[float]] = field(default_factory=dict)
    marked: defaultdict[str, dict[int, int]] = field(default_factory=lambda: defaultdict(dict))
    supports: dict[int, Support] = field(default_factory=dict)
    diaphragms: set[float] = field(default_factory=set)
    cases: dict[str, StaadCase] = field(
        default_factory=dict
    )  # a reference load's number starts with R
    case: StaadCase | None = None
    definition: StaadCase | None = None
    seismic: Seismic | None = None
    analyses: list[dict[int, int]] = field(default_factory=list)  # the members inactive in each
    cylinder_strengths: bool = False
    strengths: defaultdict[str, dict[int, tuple[int, float]]] = field(
        default_factory=lambda: defaultdict(dict)
    )
    remarks: Remarks = field(default_factory=Remarks)

    def set_units(self, record: StaadRecord) -> None:
        if not record.next:
            raise record.expected("a unit, such as METER or KN")
        while record.next:
            if not (unit := record.take(_UNITS)):
                raise record.expected(f"a unit ({', '.join(_LENGTHS | _FORCES)})")
            self.metres = _LENGTHS.get(unit, self.metres)
            self.kilonewtons = _FORCES.get(unit, self.kilonewtons)

    def unit(self, record: StaadRecord, length: int = 1, force: int = 0) -> float:
        """Return the size of the current unit of force and length to these powers."""
        if (length and not self.metres) or (force and not self.kilonewtons):
            missing = "length" if length and not self.metres else "force"
            raise record.fault(
                f"no unit of {missing} has been given. Put a line such as UNIT METER KN above."
            )
        return (self.metres or 1.0) ** length * (self.kilonewtons or 1.0) ** force

    def turned(self, x: float, y: float, z: float) -> Xyz:
        """Return a vector in the file's axes as one in ours."""
        return (x, y, z) if self.z_up else (x, 0.0 - z, y)

    def axis(self, letter: str) -> tuple[int, float]:
        """Return which of our axes a global one is, and its sense."""
        found = self.turned(*(float(letter == each) for each in "XYZ"))
        return next((axis, sense) for axis, sense in enumerate(found) if sense)

    def count(self, items: int, line: int) -> None:
        self.listed += items
        refuse_beyond("items in lists", self.listed, line)

    def remark(self, kind: RemarkKind, text: str, line: int, members: Iterable[int] = ()) -> None:
        self.remarks.add(kind, text, [line], members=members)
