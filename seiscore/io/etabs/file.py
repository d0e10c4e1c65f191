"""What every part of the reading shares: the records, the units, the storeys and the joints."""

import re
from collections.abc import Collection

from seiscore.errors import InputError, either
from seiscore.io.etabs.records import EtabsRecord, Name, Records, look_up
from seiscore.io.models.comments import is_written_here
from seiscore.io.models.file_model import Joint, Remark, RemarkKind
from seiscore.io.models.limits import refuse_beyond
from seiscore.io.models.remarks import Remarks
from seiscore.io.text import quoted
from seiscore.io.units import UNITS

STANDARD_GRAVITY = 9.80665  # ETABS' own
_FORCES_KN = {
    **{name: UNITS[name.lower()].factor for name in ("N", "KN", "MN", "LB", "KIP")},
    **dict.fromkeys(("KGF", "KG"), STANDARD_GRAVITY / 1000),
    **dict.fromkeys(("TONF", "TON"), STANDARD_GRAVITY),
}
_LENGTHS_M = {name: UNITS[name.lower()].factor for name in ("MM", "CM", "M", "IN", "FT")}
_LENGTHS_M["MICRON"] = 1e-6
# A key or keyword that is not known, and sounds like this, is not safe to pass over.
STRUCTURAL = re.compile(r"SPRING|MASS|MOD|STIFF|FIX|LINK|RELEASE|RESTR|THICK|LOAD|^[URK][XYZ]$")


class EtabsFile:
    """An ETABS file. `kn` and `m` are its units, and storeys count from the base, which is 0."""

    def __init__(self, text: str) -> None:
        self.records = Records(text)
        self.written_here = is_written_here(text)
        self._remarks = Remarks()
        self._weighed: list[Remark] = []
        self.kn, self.m = _units(self.records)
        self.storeys = _storeys(self.records, self.m)
        self.storey_places: dict[Name, int] = {
            (name.upper(),): place for place, (name, _) in enumerate(self.storeys)
        }
        self.joints: list[Joint] = []
        self._points = {
            name: (record, self._position(record))
            for name, record in self.plan_objects("POINT", 3).items()
        }
        self._joint_places: dict[tuple[str, int], int] = {}
        self._joints_at: dict[tuple[float, ...], int] = {}

    def plan_objects(self, keyword: str, least: int) -> dict[Name, EtabsRecord]:
        """Return the points, lines or areas in plan, which exist only where they are assigned."""
        found: dict[Name, EtabsRecord] = {}
        for record in self.records.listed(keyword, least):
            first = found.setdefault((record.words[0].upper(),), record)
            if first.words != record.words:
                raise record.fault(f"was defined otherwise on line {first.line}. Remove one.")
        return found

    def storey_of(self, record: EtabsRecord) -> int:
        return look_up(self.storey_places, record.words[1], "storey", record)

    def joint(self, point: str, storey: int, record: EtabsRecord) -> int:
        """Return the place of a point's joint at a storey. `record` is what asks for it."""
        if (place := self._joint_places.get((point, storey))) is None:
            defined, (x, y, drop) = look_up(self._points, point, "point", record)
            name, level = self.storeys[storey]
            at = (x, y, level - drop)
            place = self._joints_at.setdefault(tuple(round(v, 9) for v in at), len(self.joints))
            if place == len(self.joints):
                refuse_beyond("joints", place + 1, record.line)
                self.joints.append(Joint(f"{defined.words[0]} at {name}", defined.line, at))
            self._joint_places[point, storey] = place
        return place

    def below(self, assign: EtabsRecord, plan_object: EtabsRecord, word: str) -> int:
        """Return the storey that is `word` storeys below an assign's."""
        count = plan_object.parsed(word, "a count of storeys")
        storey = self.storey_of(assign) - count
        if count % 1 or not 0 <= storey < len(self.storeys):
            raise assign.fault(
                f"reaches {count:g} storeys down (line {plan_object.line}), where there is no "
                "storey. Export the whole model from ETABS again."
            )
        return int(storey)

    def note(
        self, kind: RemarkKind, text: str, *lines: int, member: EtabsRecord | None = None
    ) -> None:
        """Add a remark. The assign of a `member` that it concerns counts towards its share."""
        self._remarks.add(kind, text, lines, members=[member.name] if member else [])

    def note_weight(
        self, kind: RemarkKind, text: str, lines: list[int], kn: float, of: float
    ) -> None:
        share = min(abs(kn / of), 1.0) if of else 1.0
        self._weighed.append(Remark(kind, text, tuple(sorted(set(lines))), share, "weight"))

    def remarks(self, members: int) -> tuple[Remark, ...]:
        return (*self._weighed, *self._remarks.with_shares(members))

    def check_unread_keys(self, record: EtabsRecord, read: Collection[str]) -> None:
        """Refuse, or remark on, the record's keys that are not among those `read`."""
        for key in (key for key in record.values if key not in read):
            if STRUCTURAL.search(key):
                raise record.fault(
                    f"has {quoted(key)}, which may change the stiffness or the weight and cannot "
                    "be represented. Remove that assignment in ETABS.",
                    key,
                )
            text = f"The key {quoted(key)} of {record.keyword} is not known, and is passed over."
            self.note("left out", text, record.line_of(key))

    def _position(self, point: EtabsRecord) -> tuple[float, float, float]:
        if len(point.words) > 4:
            raise point.fault("has too many numbers. Give x, y and any drop below the storey.")
        x, y, drop = (point.parsed(word, "a coordinate") for word in [*point.words, "0"][1:4])
        return x * self.m, y * self.m, drop * self.m


def _units(records: Records) -> tuple[float, float]:
    sources = records.listed("UNITS", 2)
    if not sources:
        raise InputError(
            'line 1: no UNITS line was found, such as UNITS "KN" "M", so this is not a whole ETABS '
            "model. In ETABS, use File > Export > ETABS .e2k Text File."
        )
    found = set()
    for record in sources:
        force, length = record.name[:2]
        for word, sizes in ((force, _FORCES_KN), (length, _LENGTHS_M)):
            if word not in sizes:
                raise record.fault(f"has {quoted(word)}. Use {either(sizes)}.")
        found.add((_FORCES_KN[force], _LENGTHS_M[length]))
        if len(found) > 1:
            raise record.fault(f"differ from those of line {sources[0].line}. Keep one of them.")
    return found.pop()


def _storeys(records: Records, metre: float) -> list[tuple[str, float]]:
    towers = list(records.merged("TOWER").values())
    if len(towers) > 1:
        raise towers[1].fault(
            "is a second tower, and towers need floors of their own. Export each as a model."
        )
    listed = list(records.merged("STORY").values())
    if len(listed) < 2:
        line = listed[0].line if listed else 1
        raise InputError(f"line {line}: no storey above a base was found. Export the whole model.")
    *upper, base = listed
    refuse_beyond("storeys", len(upper), base.line)
    level = base.number("ELEV")
    found = [(base.words[0], level * metre)]
    for record in reversed(upper):
        if "HEIGHT" not in record.values and "ELEV" in record.values:
            raise record.fault("is a base, but is not the last storey. List them from the top.")
        level += record.positive("HEIGHT")
        found.append((record.words[0], level * metre))
    return found
