"""Which load cases are dead and which imposed, each counted once."""

import re
from typing import Literal

from seiscore.errors import InputError
from seiscore.io.models.file_model import LoadCase
from seiscore.io.staad.loads import LoadResolver, Scaled
from seiscore.io.staad.records import StaadRecord, is_whole
from seiscore.io.staad.state import ParseState, StaadCase
from seiscore.io.text import quoted

GravityKind = Literal["dead", "imposed"]
_TYPES: dict[str, GravityKind] = {
    "DEAD": "dead",
    "GRAV": "dead",
    "LIVE": "imposed",
    "ROOF": "imposed",
}
_HEADING = re.compile(r"(?:LOADT\w* (\S+)(?:(?: \S+){0,3}? TITLE\b|.*)|TITLE\b)? ?(.*)", re.I)


def _naming(words: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![A-Z])(?:{words})(?![A-Z])", re.I)


_DEAD = _naming(
    r"DEAD\w*|D\.?L|SI?DL|SELF\w*|SW|SLABS?|WALLS?|FINISH\w*|FF|BRICK\w*|PARAPET|PARTITIONS?"
)
_IMPOSED = _naming(r"LIVE\w*|(?<!SUPER )(?<!SUPER-)IMPOSED|R?L\.?LR?|IL|LR")
_NOT_GRAVITY = _naming(
    r"WIND\w*|WL?[XZ]|WL|SEISMIC\w*|EARTH\w*|E[QL]?[XZ]|E[QL]|SNOW|TEMP\w*|MASS\w*"
)
_COMBINED = re.compile(r"COMB|[0-9]\.[0-9]+ ?[(*X]? ?\(?(?:DL|LL|D\b|DEAD|LIVE)", re.I)


def open_case(state: ParseState, record: StaadRecord) -> None:
    mark = "R" if record.next.startswith("R") else ""
    if record.next == "R":
        record.word()
    if not is_whole(record.next.removeprefix("R")):
        raise record.expected("the number of a load case")
    number = f"{mark}{int(record.word().removeprefix('R'))}"
    if number in state.cases:
        raise record.fault(f"load {number} was already given on line {state.cases[number].line}.")
    heading = _HEADING.match(record.rest())
    kind, title = heading.groups("") if heading else ("", "")
    kind = kind.upper()[:4].replace("NONE", "")
    state.case = state.cases[number] = StaadCase(record.line, number, kind, title)
    state.reader = None


def _label(case: StaadCase) -> str:
    return f"{case.number} ({quoted(case.title)})" if case.title else case.number


def _declared_kind(case: StaadCase) -> GravityKind | None:
    if case.lateral:
        return None
    return _TYPES.get(case.type) if case.type else _titled_kind(case)


def _titled_kind(case: StaadCase) -> GravityKind | None:
    if _NOT_GRAVITY.search(case.title) or _COMBINED.search(case.title):
        return None
    imposed = _IMPOSED.search(case.title)
    return "dead" if _DEAD.search(case.title) else "imposed" if imposed else None


def referenced_case(state: ParseState, line: int, number: str) -> StaadCase:
    if number not in state.cases:
        raise InputError(f"line {line}: there is no load {number} to take loads from.")
    return state.cases[number]


def gravity_cases(resolver: LoadResolver) -> tuple[LoadCase, ...]:
    """Return the dead and imposed cases.

    REPEAT LOAD adds nothing new. A reference load, of Mass too, counts where it is first used.
    """
    state = resolver.state
    chosen: list[tuple[StaadCase, GravityKind, Scaled]] = []
    taken: set[tuple[str, GravityKind]] = set()
    used: dict[str, StaadCase] = {}
    weighed = False
    references = {n: case for n, case in state.cases.items() if n.startswith("R")}
    for case in (case for number, case in state.cases.items() if number not in references):
        actions = [(action, 1.0) for action in case.actions]
        kind = _kind(resolver, case, weighed)
        referenced = [
            (referenced_case(state, line, n), factor)
            for line, n, factor in case.references
            if n[0] == "R"
        ]
        if len(referenced) < len(case.references) and not case.dynamic:
            text = "What REPEAT LOAD takes from other cases is counted there only."
            state.remark("left out", text, case.references[0][0])
        used |= {other.number: other for other, _ in referenced if not case.dynamic}
        if kind and all(_declared_kind(other) in (kind, None) for other, _ in referenced):
            for other, factor in referenced:
                if (other.number, kind) not in taken:
                    taken.add((other.number, kind))
                    actions += [(action, factor) for action in other.actions]
        if kind and actions:
            chosen.append((case, kind, actions))
            weighed |= any(action.kind == "self" for action, _ in actions)
    for number, case in references.items():
        if not taken & {(number, "dead"), (number, "imposed")}:
            if number in used and (kind := _kind(resolver, case, weighed)):
                chosen.append((case, kind, [(action, 1.0) for action in case.actions]))
            elif _declared_kind(case):
                text = "Reference loads that no load case uses are not dead or imposed load."
                state.remark("left out", text, case.line)
    return tuple(_load_case(resolver, *each) for each in chosen)


def _kind(resolver: LoadResolver, case: StaadCase, weighed: bool) -> GravityKind | None:
    """Return a case's kind by its LOADTYPE, else its title, else its loads.

    `weighed` says that an earlier case has the self weight.
    """
    state, kind = resolver.state, _declared_kind(case)
    sideways = any(resolver.acts_along(action, axis) for action in case.actions for axis in (0, 1))
    if case.dynamic and (sideways or case.references):
        kind = None  # it holds masses
    titled = _titled_kind(case)
    if case.type and case.actions and titled not in (None, kind) and not (sideways or case.dynamic):
        text = (
            f"Load {_label(case)} has the title of {titled} load, but not the LOADTYPE. "
            f"By its LOADTYPE it is {kind or 'left out'}."
        )
        state.remark("warning", text, case.line)
    if case.type in _TYPES and kind:
        return kind
    has_self_weight = any(action.kind == "self" for action in case.actions)
    named = case.lateral or case.dynamic or case.type or _NOT_GRAVITY.search(case.title)
    refers = any(number.startswith("R") for _, number, _ in case.references)
    if not (named or case.actions or (kind and refers)):
        return None
    if not kind and (named or sideways):
        text = "Only dead and imposed loads are read, and not wind, seismic or other load cases."
        if case.type != "MASS" and (case.actions or case.lateral):
            state.remark("left out", text, case.line)
        return None
    if (has_self_weight and weighed) or _COMBINED.search(case.title):
        text = "A case with no LOADTYPE that repeats loads from above is taken as a combination."
        state.remark("left out", text, case.line)
        return None
    if kind:
        text = f"Load {_label(case)} has no LOADTYPE. All of it is taken as {kind}, by its title."
        state.remark("approximated", text, case.line)
        return kind
    # A wrong guess here changes the seismic weight of a file that defines none by three quarters.
    kind, why = "imposed", "it has no self weight"
    if has_self_weight:
        kind, why = "dead", "it has self weight"
    elif all(action.kind in ("line", "point", "triangle", "joint") for action in case.actions):
        kind, why = "dead", "it is only on members and joints, like that of walls"
    text = (
        f"Load {_label(case)} has no LOADTYPE, nor a title that tells. All of it is taken as "
        f"{kind}, as {why}. Give it LOADTYPE Dead or LOADTYPE Live."
    )
    state.remark("warning", text, case.line)
    return kind


def _load_case(
    resolver: LoadResolver, case: StaadCase, kind: GravityKind, actions: Scaled
) -> LoadCase:
    loads = resolver.loads(actions)
    for action, _ in actions:
        if resolver.acts_along(action, 0) or resolver.acts_along(action, 1):
            text = "Level forces in a dead or imposed case are left out."
            resolver.state.remark("left out", text, action.line)
    return LoadCase(case.title or f"LOAD {case.number}", case.line, kind, tuple(loads))
