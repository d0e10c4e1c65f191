"""A STAAD.Pro input file as a model."""

from dataclasses import replace

from seiscore.errors import InputError
from seiscore.io.models.file_model import FileModel, Joint
from seiscore.io.staad.cases import gravity_cases
from seiscore.io.staad.commands import OTHERS, STRUCTURE, command_of
from seiscore.io.staad.handlers import skip
from seiscore.io.staad.loads import LoadResolver
from seiscore.io.staad.materials import Materials, steel_mpa
from seiscore.io.staad.members import left_out, members_of, plates_of
from seiscore.io.staad.records import StaadRecord, records, spellings
from seiscore.io.staad.state import ParseState
from seiscore.io.staad.weights import seismic_weights
from seiscore.io.text import quoted

_KINDS = spellings("SPACE PLANE TRUSS FLOOR")
# No line of data starts so. It is a command that is not known, even among data that are skipped.
_STRUCTURAL = ("MEMB", "ELEM", "JOIN", "SURF", "FLOO")


def parse_staad(text: str) -> FileModel:
    """Return the file's model. A fault, or what cannot be represented, raises `InputError`."""
    state, found = ParseState(), records(text)
    record = next(found, StaadRecord(1, ""))
    _read_heading(state, record)
    for record in found:
        first = record.words[0]
        if state.reader and first[0].isdigit() and first != "1893":
            state.reader(state, record)
        elif state.block:
            _read_in_block(state, record)
        elif first[:4] in ("FIN", "FINI"):
            break
        else:
            _read(state, record)
    else:
        if not state.analyses:
            raise record.fault("the file ends without FINISH, so it may be cut short.")
    if state.block or not state.members:
        missing = "END of the block above" if state.block else "MEMBER INCIDENCES"
        raise record.fault(f"the file ends with no {missing}.")
    return _model(state)


def _read_heading(state: ParseState, record: StaadRecord) -> None:
    if not record.word().startswith("STA") or not (kind := record.take(_KINDS)):
        raise InputError(
            f"line {record.line}: a STAAD.Pro input file starts with STAAD SPACE or STAAD PLANE, "
            f"and this starts with {quoted(record.text)}."
        )
    if kind in ("TRUSS", "FLOOR"):
        raise record.refused(f"A {kind.lower()} alone", "Model the building as STAAD SPACE.")
    state.plane, state.title = kind == "PLANE", record.rest()


def _read_in_block(state: ParseState, record: StaadRecord) -> None:
    if record.next == "END":
        state.block = None
    elif record.next == "UNIT" and state.block is not skip:  # a user's table has its own units
        record.word()
        state.set_units(record)
    elif state.block:
        state.block(state, record)


def _read(state: ParseState, record: StaadRecord) -> None:
    name = command_of(record)
    if name in STRUCTURE and state.analyses:
        text = "The structure is read as it is at the first analysis, without later changes."
        state.remark("left out", text, record.line)
        state.reader = skip
    elif name:
        (STRUCTURE.get(name) or OTHERS[name])(state, record)
    elif state.reader and not record.next.startswith(_STRUCTURAL):
        state.reader(state, record)
    elif state.analyses and not state.case and not record.next[0].isdigit():  # it is of design
        OTHERS["PARAMETER"](state, record)
    else:
        raise record.fault(
            f"{quoted(record.text)} is not a command that is known here, and it may bear on "
            "stiffness or weight. Mend it, or put * before it."
        )


def _model(state: ParseState) -> FileModel:
    unused, materials = left_out(state), Materials(state)
    active = [number for number in state.members if number not in unused]
    state.plates = {number: plate for number, plate in state.plates.items() if number not in unused}
    joints, members, plates = (
        {number: place for place, number in enumerate(numbers)}
        for numbers in (state.joints, active, state.plates)
    )
    resolver = LoadResolver(state, joints, members, plates)
    return FileModel(
        "STAAD.Pro",
        state.title,
        tuple(Joint(str(number), line, at) for number, (line, at) in state.joints.items()),
        members_of(state, active, joints, materials),
        plates_of(state, joints, materials),
        tuple(replace(support, joint=joints[n]) for n, support in state.supports.items()),
        gravity_cases(resolver),
        seismic_weights(resolver),
        state.seismic,
        diaphragms=tuple(sorted(state.diaphragms)),
        steel_mpa=steel_mpa(state),
        remarks=state.remarks.with_shares(len(state.members)),
    )
