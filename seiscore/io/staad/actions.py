"""The lines of load in a load case, and of weight in a seismic definition."""

import math

from seiscore.io.staad.lists import EVERYWHERE, RANGES, listed, read_ranges
from seiscore.io.staad.records import StaadRecord, is_whole, spellings
from seiscore.io.staad.state import Action, ParseState, StaadCase

_GLOBAL = {name: name for name in ("GX", "GY", "GZ")}
_LOCAL = {name: name for name in "XYZ"}
_DIRECTIONS = _GLOBAL | _LOCAL | {name: name for name in ("PX", "PY", "PZ")}
_ON_MEMBERS = spellings("UNIFORM CONCENTRATED LINEAR TRAPEZOIDAL UMOMENT CMOMENT")
_ON_PLATES = spellings("PRESSURE TRAPEZOIDAL JT", PR="PRESSURE")
_ON_FLOORS = spellings("FLOAD ONEWAY ALOAD", FL="FLOAD", OLOA="ONEWAY")
_WORDS = spellings("WEIGHT TOWARDS INCLINED PRINT")


def case_of(state: ParseState, record: StaadRecord) -> StaadCase:
    if state.case is None:
        raise record.fault("this load is in no load case. Put a line such as LOAD 1 above it.")
    return state.case


def _up(state: ParseState) -> str:
    return "GZ" if state.z_up else "GY"


def leave_out(state: ParseState, record: StaadRecord, what: str) -> None:
    """Note a load that is left out. It is remarked on only if its case is used."""
    case_of(state, record).actions.append(Action(record.line, what))


def read_self_weight(state: ParseState, record: StaadRecord, kinds: str = "members plates") -> None:
    case = case_of(state, record)
    record.take(_WORDS)
    letter = record.take(_LOCAL)
    factor = record.number("the factor") if record.has_number() else -1.0
    everything = record.words[record.at :] in ([], ["ALL"], ["LIST", "ALL"])
    numbers = None
    if kinds == "surfaces" or not everything:
        numbers = tuple(listed(state, record, kinds, or_all=True))
        record.end()
    direction = f"G{letter}" if letter else _up(state)
    case.actions.append(Action(record.line, "self", direction, numbers, (factor, factor)))


def read_joint_load(state: ParseState, record: StaadRecord) -> None:
    case, joints = case_of(state, record), tuple(listed(state, record, "joints"))
    if record.next.startswith("INC"):
        return leave_out(state, record, "Inclined joint loads")
    if not record.next:
        raise record.expected("WEIGHT or a force such as FY, with its size")
    while record.next:
        name = "F" + _up(state)[1] if record.take(_WORDS) == "WEIGHT" else record.word()
        if name not in ("FX", "FY", "FZ", "MX", "MY", "MZ"):
            record.at -= 1
            raise record.expected("WEIGHT, FX, FY, FZ, MX, MY or MZ")
        # As a mass, a moment is a weight times the square of a length.
        kind, power = ("joint", 0) if name[0] == "F" else ("polar", 2)
        if size := record.number(name) * state.unit(record, power, 1):
            case.actions.append(Action(record.line, kind, f"G{name[1]}", joints, (size, size)))
    return None


def read_member_load(state: ParseState, record: StaadRecord) -> None:
    case, members = case_of(state, record), tuple(listed(state, record, "members"))
    if not (shape := record.take(_ON_MEMBERS)):
        raise record.expected("UNI, CON, LIN or TRAP")
    if shape.endswith("MOMENT"):
        return leave_out(state, record, "Moments")
    direction = record.take(_DIRECTIONS) or (_up(state) if case.weighs else "")
    if not direction:
        raise record.expected("a direction, such as GY")
    unit = state.unit(record, 0 if shape == "CONCENTRATED" else -1, 1)
    first = record.number("the load") * unit
    second = record.number("the load") * unit if shape in ("LINEAR", "TRAPEZOIDAL") else first
    more = record.numbers()
    record.end()
    kind, between = "line", None
    if shape == "LINEAR":
        if more and more[0]:
            kind, first, second = "triangle", more[0] * unit, more[0] * unit
    elif shape == "CONCENTRATED":
        kind = "point"
        between = (more[0] * state.unit(record),) * 2 if more else None
    elif any(more[:2]):
        start, end = (each * state.unit(record) for each in [*more, 0.0][:2])
        between = (start, end or math.inf)
        if between[1] <= start:
            raise record.fault(f"this load ends at {end:g} m, and starts at {start:g} m.")
    if any(more[1 if shape == "CONCENTRATED" else 2 :]):
        leave_out(state, record, "The moments of loads that are off a member's axis")
    case.actions.append(Action(record.line, kind, direction, members, (first, second), between))
    return None


def read_plate_load(state: ParseState, record: StaadRecord, kind: str = "plates") -> None:
    case, plates = case_of(state, record), tuple(listed(state, record, kind))
    if not (shape := record.take(_ON_PLATES)):
        raise record.expected("PRESSURE or TRAP")
    local = record.take({"LX": "X", "LY": "Y", "LZ": "Z"})
    direction = local or record.take(_GLOBAL if shape == "TRAPEZOIDAL" else _GLOBAL | _LOCAL)
    direction = direction or (_up(state) if case.weighs else "Z")
    if shape == "TRAPEZOIDAL":
        record.take(_LOCAL | _ON_PLATES)
    sizes = [record.number("the pressure"), *record.numbers()]
    record.end()
    name, power = "plate", -2
    if shape == "TRAPEZOIDAL":
        name, sizes = "varying", [sum(sizes) / len(sizes)]
    elif len(sizes) == 3:  # a force at a point
        name, power = "patch", 0
    elif len(sizes) == 5:  # a pressure between two corners
        name, power = "patch", 0
        sizes = [sizes[0] * abs((sizes[3] - sizes[1]) * (sizes[4] - sizes[2]))]
    elif len(sizes) > 1:
        raise record.fault("a pressure is followed by nothing, by one point, or by two corners.")
    size = sizes[0] * state.unit(record, power, 1)
    case.actions.append(Action(record.line, name, direction, plates, (size, size)))


def read_floor_load(state: ParseState, record: StaadRecord, one_way: bool = False) -> None:
    """Read a FLOOR, ONEWAY or AREA load or weight."""
    case, members, ranges = case_of(state, record), None, EVERYWHERE
    if first := RANGES.get(record.next[:4]):
        ranges = read_ranges(state, record)
    else:
        members = tuple(listed(state, record, "members"))
    if not (word := record.take(_ON_FLOORS)):
        raise record.expected("FLOAD, ONE or ALOAD")
    size = record.number("the load") * state.unit(record, -2, 1)
    direction = _up(state)
    while record.next:
        before = record.at
        ranges = read_ranges(state, record, ranges)
        direction = record.take(_GLOBAL) or direction
        if record.take(_WORDS) == "TOWARDS":
            record.whole("the member")
            text = "TOWARDS is passed over: a one-way load spans the short way."
            state.remark("approximated", text, record.line)
        if record.at == before:
            record.end()
    if first and state.axis(first[0])[0] != 2:
        return leave_out(state, record, "Loads on upright panels")
    if word == "ALOAD" and members is None:
        raise record.fault("ALOAD needs a list of members.")
    kind = "area" if word == "ALOAD" else "one way" if one_way or word == "ONEWAY" else "floor"
    case.actions.append(Action(record.line, kind, direction, members, (size, size), None, ranges))
    return None


def read_references(state: ParseState, record: StaadRecord) -> None:
    """Read the cases and factors under REPEAT LOAD or REFERENCE LOAD."""
    case = case_of(state, record)
    while record.next:
        mark = "R" if record.next.startswith("R") else ""
        if record.next == "R":
            record.word()
        if not is_whole(number := record.next.removeprefix("R")):
            raise record.expected("a load case and its factor, or a command")
        record.word()
        case.references.append((record.line, f"{mark}{int(number)}", record.number("the factor")))
